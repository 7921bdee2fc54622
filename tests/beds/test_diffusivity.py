import numpy as np
import polars as pl
import pytest

import porter
from porter import Bed, Fluid, InputError, predict
from porter._fluids.species import counted_rings


def estimate(fluid, solute=None, temperature=298.15, **more):
    return predict(
        Bed(0.003, 0.4), Fluid(fluid, solute=solute, temperature=temperature, **more), 0.01
    )


@pytest.mark.parametrize(
    ("celsius", "atmospheres", "printed"), [(0, 1, 7.73e-6), (25.9, 1, 9.05e-6), (0, 2, 3.865e-6)]
)
def test_geankoplis_example_6_2_5(celsius, atmospheres, printed):
    result = estimate("air", "1-butanol", f"{celsius} °C", pressure=f"{atmospheres} atm")
    assert result.diffusivity == pytest.approx(printed, rel=3e-3)
    assert (result.diffusivity_method, result.diffusivity_error) == ("fuller", 0.05)
    assert result.schmidt == pytest.approx(result.viscosity / result.density / printed, rel=3e-3)
    assert "71-36-3" in result.notes[0]


def test_liquids_by_hand():
    given = {"solute_molar_volume": "100 cm3/mol", "viscosity": "2 cP"}
    water = estimate("water", **given)
    ethanol = estimate("ethanol", **given)
    assert water.diffusivity == pytest.approx(13.26e-9 / (2**1.14 * 10**1.178))
    assert ethanol.diffusivity == pytest.approx(
        7.4e-12 * (1.5 * 46.07) ** 0.5 * 298.15 / (2 * 10**1.2), rel=1e-4
    )
    assert (water.diffusivity_method, ethanol.diffusivity_method) == (
        "hayduk-laudie",
        "wilke-chang",
    )


# Measured at 25 °C, from the tables in Cussler's Diffusion.
@pytest.mark.parametrize(
    ("fluid", "solute", "measured"),
    [
        ("water", "benzene", 1.02e-9),
        ("water", "acetone", 1.16e-9),
        ("water", "CO2", 1.92e-9),
        ("benzene", "cyclohexane", 2.09e-9),
    ],
)
def test_liquids_by_name_are_near_their_usual_error(fluid, solute, measured):
    result = estimate(fluid, solute)
    assert result.diffusivity == pytest.approx(measured, rel=1.2 * result.diffusivity_error)


def test_each_point_takes_its_phases_method():
    assert estimate("water", "oxygen", [300, 400]).diffusivity_method.tolist() == [
        "hayduk-laudie",
        "fuller",
    ]


@pytest.mark.parametrize(
    ("smiles", "rings"),
    [
        ("C1=CC=CC=C1", 1),
        ("C1CCCCC1", 0),
        ("C1=CCCCC1", 0),
        ("C1CCNCC1", 1),
        ("C1=CC=C2C=CC=CC2=C1", 2),
        ("C1CCC2=CC=CC=C2C1", 1),
        ("C1=CC=C(C=C1)[N+](=O)[O-]", 1),
        ("CCO", 0),
    ],
)
def test_aromatic_and_heterocyclic_rings(smiles, rings):
    assert counted_rings(smiles) == rings


@pytest.mark.parametrize(
    ("fluid", "solute", "message"),
    [
        ("water", "Na+", "an ion.*Give the diffusivity"),
        ("water", "sodium chloride", "a salt"),
        ("air", "CH3COCH3", "several substances"),
        ("air", "C2H5OH", "several substances"),
        ("air", "c2h6o", "several substances|no data"),
        ("air", "BTX", "several substances"),
        ("water", "DO", "several substances"),
        ("air", "Cl", "free atom"),
        ("water", "H2", "twice as fast"),
        ("water", "HCl", "ions in water"),
        ("ethanol", "water", "water as the solute"),
        ("water", "no such thing", "CAS number"),
        ("air", "fluorobenzene", "no diffusion volume"),
        ("INCOMP::MEG-30%", "oxygen", "mixture"),
    ],
)
def test_what_cannot_be_estimated_says_what_to_give(fluid, solute, message):
    with pytest.raises(InputError, match=message):
        estimate(fluid, solute)


@pytest.mark.parametrize(
    ("typed", "cas"),
    [
        ("H2S", "7783-06-4"),
        ("CH3OH", "67-56-1"),
        ("urea", "57-13-6"),
        ("pce", "127-18-4"),
        ("Phenol", "108-95-2"),
        ("67-64-1", "67-64-1"),
    ],
)
def test_names_that_leave_no_doubt(typed, cas):
    assert cas in estimate("air", typed).notes[-1]


def test_a_given_diffusivity_wins():
    result = estimate("water", "Na+", diffusivity=1.3e-9)
    assert result.diffusivity_method is None and "not used: solute" in result.warnings[-1]


def test_a_column_of_solutes():
    table = pl.DataFrame({"solute": ["1-butanol", "Na+"]})
    found = porter.batch(
        table,
        fluid="air",
        temperature=273.15,
        diameter=0.003,
        porosity=0.4,
        velocity=1,
        surface_concentration=1,
    )
    np.testing.assert_allclose(found["diffusivity"].to_numpy(), [7.73e-6, np.nan], rtol=3e-3)
    assert "ion" in found["error"][1]
