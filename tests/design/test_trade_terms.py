"""The trades' terms, each against the same case in plain SI or against a balance by hand."""

import re

import numpy as np
import pytest
from scipy import constants as c

import porter
from tests.design.cases import CARBON, LANGMUIR, LINEAR, ROOT, run

WATER = 18.015e-3
# Water's vapour pressure in Pa, from steam tables; at −40 °C it is over ice.
AT_25 = 3169.9
AT_10 = 1228.2
AT_MINUS_40 = 12.84
BRIEF = {"duration": 1, "tolerance": 0.1}
GAS = {
    "diameter": "3 mm",
    "porosity": 0.4,
    "height": "10 cm",
    "particle_density": 1000,
    "velocity": 0.1,
    "density": 2.3,
    "viscosity": 1.8e-5,
    "diffusivity": 1e-5,
    "temperature": "25 degC",
    "pressure": "2 bar",
    "molar_mass": WATER,
    "isotherm": "langmuir",
    "capacity": "30 g/100 g",
    "affinity": "1 1/kPa",
    "surface_diffusivity": 1e-9,
} | BRIEF


def gas(**changes):
    return run(None, **GAS | changes)


def bed_volumes_for(pascals, loading):
    """loading is in kg/kg."""
    return 0.4 + 600 * loading / (pascals * WATER / (c.R * 298.15))


def test_contact_time_stands_for_the_height_or_the_flow():
    by_height = run(LINEAR, height=0.15)
    for changes in ({"contact_time": "2.5 min"}, {"contact_time": 150, "height": 0.15}):
        result = run(LINEAR, **changes)
        assert result.breakthrough_time == pytest.approx(by_height.breakthrough_time, rel=1e-6)
    assert run(LINEAR, contact_time=150).height == pytest.approx(0.15)
    assert run(LINEAR, contact_time=50, height=0.15).velocity == pytest.approx(3e-3)
    assert (by_height.contact_time, by_height.height) == (pytest.approx(150), None)


def test_a_contact_time_holds_at_the_cases_flow_and_not_the_schedules():
    schedule = {"time [s]": [0, 10], "velocity [mm/s]": [0.5, 1]}
    assert run(LINEAR, contact_time=150, schedule=schedule, **BRIEF).contact_time == pytest.approx(
        300
    )


def test_a_mass_stands_for_the_height_or_the_density():
    mass = 600 * 0.2 * np.pi / 4 * 0.05**2
    assert run(LINEAR, bed_mass=mass, column_diameter=0.05).height == pytest.approx(0.2)
    weighed = gas(
        bed_mass=mass, column_diameter=0.05, particle_density=None, inlet_concentration="1 kPa"
    )
    assert weighed.stoichiometric_bed_volumes == pytest.approx(bed_volumes_for(1000, 0.3), 1e-4)


def test_a_ratio_is_a_target_and_displaces_the_cases():
    assert run(CARBON, target_ratio="10 %", **BRIEF).target_concentration == pytest.approx(20e-6)


def test_a_duration_in_bed_volumes_follows_the_schedule():
    assert run(LINEAR, duration="20 BV").duration == pytest.approx(2000)
    doubled = run(
        LINEAR, duration="20 BV", schedule={"time [s]": [0, 1000], "velocity [mm/s]": [1, 2]}
    )
    assert doubled.duration == pytest.approx(1500)
    assert doubled.curve["bed_volumes"][-1] == pytest.approx(20)


def test_ppb_goes_beside_micrograms_and_is_printed_as_typed():
    measured = {"time [s]": [0.5, 1], "outlet [ppb]": [0, 100]}
    result = run(CARBON, target_concentration="5 ppb", measured=measured, **BRIEF)
    assert (result.target_concentration, result.concentration_unit) == (
        pytest.approx(5e-9 * 999),
        "kg/m³",
    )
    assert result.rms_residual == pytest.approx(0.4995 / 2**0.5, rel=1e-4)
    assert re.search(r"wanted outlet concentration +5 +ppb", repr(result))


def test_hardness_as_calcium_carbonate_is_in_equivalents():
    resin = {
        "capacity": "2 eq/L",
        "affinity": "1 L/meq",
        "particle_porosity": 0,
        "surface_diffusivity": 1e-11,
    }
    result = run(LANGMUIR, inlet_concentration="200.17 mg/L as CaCO3", **resin | BRIEF)
    assert result.stoichiometric_bed_volumes == pytest.approx(0.4 + 2000 * 0.8 / 4, rel=1e-4)


@pytest.mark.parametrize(
    "typed",
    [
        "1200 (µg/g)(L/µg)^(1/n)",
        f"{1.2 * 1000**0.45} (mg/g)*(L/mg)**(1/n)",
        "1.2 (mg/g)/(ug/L)^(1/n)",
        "1.2 (mg/g)(ug/L)^(-1/n)",
        "1200 ug^(1-1/n) L^(1/n)/g",
    ],
)
def test_freundlichs_k_is_typed_with_its_unit(typed):
    result = run(CARBON, freundlich_k=typed, **BRIEF)
    held = 0.42 + 0.58 * (0.6 + 800 * 1200 * 200**0.45 / 200)
    assert result.stoichiometric_bed_volumes == pytest.approx(held, rel=1e-5)


PFAS = {"PFOA": 414.07, "pfos": 500.13, "PFHxS": 400.11, "PFNA": 464.08, "PFBS": 300.10}
PFAS |= {"PFBA": 214.04, "PFPeA": 264.05, "PFHxA": 314.05, "PFHpA": 364.06, "PFDA": 514.08}
PFAS |= {"PFUnA": 564.09, "PFDoA": 614.10, "GenX": 330.05}


@pytest.mark.slow
@pytest.mark.parametrize(("name", "molar_mass"), PFAS.items())
def test_pfas_go_by_their_abbreviations(name, molar_mass):
    result = run(CARBON, solute=name, target_concentration="1 nmol/L", **BRIEF)
    assert result.target_concentration == pytest.approx(1e-9 * molar_mass, rel=1e-4)


def test_us_output_is_in_days_and_pounds_a_thousand_gallons(cli):
    si = cli(f"breakthrough {CARBON} --json").json
    printed = cli(f"breakthrough {CARBON} --units us").out
    days = float(re.search(r"time to the target +(\S+) +days", printed)[1])
    pounds = float(re.search(r"treated +(\S+) +lb/1000 gal", printed)[1])
    assert days == pytest.approx(si["breakthrough_time"] / c.day, rel=1e-3)
    assert pounds == pytest.approx(si["sorbent_use_rate"] * 1000 * c.gallon / c.pound, rel=1e-3)


SCF = c.foot**3 * c.atm / (c.R * 288.706)  # in mol
NORMAL = c.atm / (c.R * 273.15)


@pytest.mark.parametrize(
    ("feed", "pascals"),
    [
        ({"relative_humidity": "40 %"}, 0.4 * AT_25),
        ({"relative_humidity": 0.4, "molar_mass": None}, 0.4 * AT_25),
        ({"inlet_concentration": "40 %RH"}, 0.4 * AT_25),
        ({"dew_point": "10 degC"}, AT_10),
        ({"dew_point": "-40 degF"}, AT_MINUS_40),
        ({"inlet_concentration": "5 mbar"}, 500),
        ({"inlet_concentration": "2 g/Nm³"}, 2e5 * 2e-3 / WATER / NORMAL),
        ({"inlet_concentration": "100 lb/MMscf"}, 2e5 * 100 * c.pound / WATER / (1e6 * SCF)),
        ({"schedule": {"time [s]": [0, 5], "Inlet RH (%)": [40, 40]}}, 0.4 * AT_25),
        ({"schedule": {"time [s]": [0, 5], "dew point (°C)": [10, 10]}}, AT_10),
    ],
)
def test_a_gass_feed(feed, pascals):
    result = gas(**feed)
    loading = 0.3 * pascals / (1000 + pascals)
    assert result.stoichiometric_bed_volumes == pytest.approx(
        bed_volumes_for(pascals, loading), 3e-4
    )
    assert not [text for text in result.warnings if "not used" in text]


def test_a_dew_point_is_a_target_beside_any_feed():
    target = {"target_dew_point": "-40 degC"}
    by_moles = gas(relative_humidity=0.4, **target)
    assert by_moles.target_concentration == pytest.approx(AT_MINUS_40 / 2e5, rel=1e-3)
    assert re.search(r"wanted outlet concentration +64.2\d* +ppmv", repr(by_moles))
    by_mass = gas(inlet_concentration="2 g/Nm3", **target)
    assert by_mass.target_concentration == pytest.approx(AT_MINUS_40 * WATER / (c.R * 298.15), 1e-3)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("RH (%)", [1, 100 * AT_10 / AT_25, 90]),
        ("relative humidity", [0.01, AT_10 / AT_25, 0.9]),
        ("Dew point (°C)", [-40, 10, 20]),
        ("partial pressure (Pa)", [10, AT_10, 2000]),
        ("c (g/Nm3)", np.array([10, AT_10, 2000]) / 2e5 * NORMAL * WATER * 1000),
    ],
)
def test_an_isotherms_table_is_in_a_gass_terms(header, cells):
    table = {header: cells, "uptake (g/100 g)": [1, 20, 30]}
    result = gas(isotherm=table, dew_point="10 degC", capacity=None, affinity=None)
    assert result.stoichiometric_bed_volumes == pytest.approx(bed_volumes_for(AT_10, 0.2), 3e-4)


def test_ghsv_is_at_standard_conditions():
    result = gas(flow="3600 GHSV", velocity=None, relative_humidity=0.4)
    assert result.velocity == pytest.approx(0.1 * (298.15 / 273.15) * (c.atm / 2e5))


@pytest.mark.slow
def test_a_dense_gas_brings_all_its_water():
    """50 MMscfd at 40 lb/MMscf is 2,000 lb a day, whatever the gas's compressibility."""
    result = run(
        LINEAR.with_name("natural-gas-dryer.toml"), inlet_concentration="40 lb/MMscf", **BRIEF
    )
    sieve = np.pi / 4 * 6**2 * 15 * 44  # lb
    bc = 30 * 40 * c.pound / WATER / (1e6 * SCF) * (900 * c.psi + c.atm) / 1000
    days = sieve * 0.21 * bc / (1 + bc) / 2000
    assert result.stoichiometric_time == pytest.approx(days * c.day, rel=1e-3)
    # This is 0.97 of saturation, which an ideal gas of that density would put at 1.06.
    near = run(
        LINEAR.with_name("natural-gas-dryer.toml"), inlet_concentration="48 lb/MMscf", **BRIEF
    )
    assert "condense" not in " ".join(near.warnings)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"relative_humidity": 40}, "from 0 to 1"),
        ({"inlet_concentration": "40 RH"}, "over saturation"),
        ({"dew_point": "30 degC"}, "above the gas's temperature"),
        ({"dew_point": "10 degC", "relative_humidity": 0.4}, "not both"),
        ({"relative_humidity": 0.4, "molar_mass": "92 g/mol"}, "not water"),
        ({"relative_humidity": 0.4, "temperature": "-5 degC"}, "over ice or over water"),
        ({"relative_humidity": 0.4, "density": 1000}, "is for a gas"),
        ({"relative_humidity": 0.4, "target_concentration": "0.1 %"}, "target_ratio"),
        ({"relative_humidity": 0.4, "contact_time": 5}, "one way only"),
        ({"relative_humidity": 0.4, "bed_mass": 5, "column_diameter": 0.1}, "one way only"),
        ({"relative_humidity": 0.4, "velocity": None, "flow": "3000 1/h"}, "GHSV for standard"),
        ({"relative_humidity": 0.4, "freundlich_k": "28 mg/g"}, "both the loading's and"),
        ({"relative_humidity": 0.4, "initial_concentration": "0.1 g/100 g"}, "like a loading"),
        ({"relative_humidity": 0.1, "target_dew_point": "20 degC"}, "target_dew_point must lie"),
        ({"inlet_concentration": "3 bar"}, "more than the whole gas"),
    ],
)
def test_what_is_refused(changes, cause):
    with pytest.raises(porter.InputError, match=cause):
        gas(**changes)


def test_a_steady_bed_takes_no_partial_pressure(cli):
    case = ROOT / "examples" / "dissolving-bed.toml"
    assert cli(f"predict {case} --inlet-concentration '1 kPa'").refused("porter breakthrough")
