"""Mixtures against other solvers, and against the single solute to which they reduce."""

import numpy as np
import pytest

import porter
from porter import Solute
from tests.mixtures.cases import (
    DATA,
    FEEDS,
    NITRATE,
    THREE_FREUNDLICH,
    TWO_LANGMUIR,
    outlet,
    reference,
    run,
)

pytestmark = pytest.mark.slow

LANGMUIR = DATA / "langmuir.toml"
FREUNDLICH = DATA / "freundlich.toml"


@pytest.mark.parametrize(
    ("case", "good_to", "displaced", "peak"),
    [
        (TWO_LANGMUIR, 5e-5, "weak", None),
        (THREE_FREUNDLICH, 2e-4, "middle", 1.92),
        (NITRATE, 2e-4, "nitrate", 1.99),
    ],
    ids=["two-langmuir", "three-freundlich", "nitrate"],
)
def test_reference(case, good_to, displaced, peak):
    times, exact = reference(case)
    result = run(case, points=times.size + 1)
    for name, feed in FEEDS[case].items():
        error = abs(outlet(result, name)[1:] / feed - exact[name]).max()
        assert error < 1e-3
        assert error < result.error_estimate + good_to
        assert result.solutes[name].balance_error < 1e-4
    assert result.error_estimate <= 1e-3
    found = result.solutes[displaced].peak_concentration / FEEDS[case][displaced]
    assert found == pytest.approx(peak or exact[displaced].max(), abs=6e-3)
    assert any(each.startswith(f"{displaced}: its outlet rises to") for each in result.warnings)


@pytest.mark.parametrize("tolerance", [3e-2, 1e-4])
def test_a_given_tolerance_is_kept(tolerance):
    times, exact = reference(TWO_LANGMUIR)
    result = run(TWO_LANGMUIR, points=times.size + 1, tolerance=tolerance)
    for name, feed in FEEDS[TWO_LANGMUIR].items():
        error = abs(outlet(result, name)[1:] / feed - exact[name]).max()
        assert error < result.error_estimate + 5e-5 < tolerance + 5e-5


SCHEDULE = {
    "time (s)": [0, 1200, 1500, 2200, 2600],
    "concentration (mol/m3)": [1.0, 1.0, 0.0, 0.3, 1.0],
    "velocity (mm/s)": [1.0, 0.0, -1.5, 0.7, 1.0],
}


@pytest.mark.parametrize(
    ("case", "competition", "changes"),
    [
        (DATA / "linear.toml", "ideal", {}),
        (LANGMUIR, "langmuir", {}),
        (LANGMUIR, "ideal", {"isotherm": "toth", "toth_exponent": 0.6}),
        (LANGMUIR, "langmuir", {"initial_concentration": 1, "inlet_concentration": 0.1}),
        (LANGMUIR, "none", {"schedule": SCHEDULE}),
        (FREUNDLICH, "ideal", {"mass_transfer_coefficient": None, "diffusivity": 9e-10}),
    ],
)
def test_one_solute_is_the_released_calculation(case, competition, changes):
    alone = run(case, **changes)
    mixed = run(case, **changes, solutes=[Solute("only")], competition=competition)
    assert outlet(mixed) == pytest.approx(outlet(alone), abs=1e-3 * outlet(alone).max())
    for name in ("breakthrough_time", "bed_volumes_treated", "capacity_used"):
        assert getattr(mixed, name) == pytest.approx(getattr(alone, name), rel=2e-3)
    for name in ("stoichiometric_bed_volumes", "mass_transfer_coefficient", "pressure_drop"):
        assert getattr(mixed, name) == pytest.approx(getattr(alone, name), rel=1e-5)
    assert mixed.controlling_resistance == alone.controlling_resistance


@pytest.mark.parametrize(
    ("case", "competition", "feed"),
    [(LANGMUIR, "langmuir", "{} mol/m3"), (FREUNDLICH, "ideal", "{}e-1 mg/L")],
)
def test_two_identical_solutes_are_one(case, competition, feed):
    alone = run(case, inlet_concentration=feed.format(2))
    twins = [
        Solute("lesser", inlet_concentration=feed.format(0.5)),
        Solute("greater", inlet_concentration=feed.format(1.5)),
    ]
    mixed = run(case, solutes=twins, competition=competition, molar_mass="131 g/mol")
    allowed = 1e-3 * outlet(alone).max()
    assert outlet(mixed, "lesser") * 4 == pytest.approx(outlet(alone), abs=allowed)
    assert outlet(mixed, "greater") * 4 / 3 == pytest.approx(outlet(alone), abs=allowed)
    assert not any("rises" in each for each in mixed.warnings)


def test_the_ideal_solution_is_extended_langmuir_at_equal_capacities():
    equal = {"weak.capacity": "21.45 mmol/kg"}
    extended = run(TWO_LANGMUIR, equal, tolerance=3e-4)
    ideal = run(TWO_LANGMUIR, equal, tolerance=3e-4, competition="ideal")
    for name, feed in FEEDS[TWO_LANGMUIR].items():
        assert outlet(ideal, name) == pytest.approx(outlet(extended, name), abs=3e-4 * feed)
    unequal = [run(TWO_LANGMUIR, competition=each) for each in ("ideal", "langmuir")]
    assert abs(outlet(unequal[0], "weak") - outlet(unequal[1], "weak")).max() > 0.01


def test_without_competition_each_solute_is_alone():
    mixed = run(TWO_LANGMUIR, competition="none")
    keywords = porter.load_case(TWO_LANGMUIR)
    del keywords["competition"]
    for solute in keywords.pop("solutes"):
        own = {key: each for key, each in vars(solute).items() if each and key != "name"}
        alone = outlet(porter.breakthrough(**keywords, **own))
        assert outlet(mixed, solute.name) == pytest.approx(alone, abs=1e-3 * alone.max())


def test_ions_of_one_charge_exchange_by_a_langmuir_isotherm():
    # Two ions with a total C: q = Q·K·c/(C + (K − 1)·c).
    total, selectivity, capacity = 3.2, 3.2, 1300.0
    ions = [
        Solute("chloride", inlet_concentration="2 meq/L"),
        Solute("nitrate", inlet_concentration="1.2 meq/L", selectivity=selectivity),
    ]
    mixed = run(NITRATE, solutes=ions)
    alone = run(
        NITRATE,
        without=["solutes", "competition"],
        isotherm="langmuir",
        capacity=f"{capacity * selectivity / (selectivity - 1)} eq/m3",
        affinity=f"{(selectivity - 1) / total} m3/eq",
        inlet_concentration="1.2 meq/L",
        particle_density=1100,
    )
    assert outlet(mixed, "nitrate") == pytest.approx(outlet(alone), abs=1.2e-3)
    assert outlet(mixed, "chloride") == pytest.approx(total - outlet(alone), abs=2e-3)


def test_an_isotherm_may_be_a_table_or_a_function():
    def loading(c):
        return 0.03 * 2 * c / (1 + 2 * c)

    points = np.geomspace(1e-4, 300, 60)
    named = run(TWO_LANGMUIR, competition="ideal")
    for isotherm in (loading, {"c [mol/m3]": points, "q [mol/kg]": loading(points)}):
        found = run(TWO_LANGMUIR, {"weak.isotherm": isotherm}, competition="ideal")
        assert outlet(found, "weak") == pytest.approx(outlet(named, "weak"), abs=1e-3)
    few = np.geomspace(1e-4, 1.0, 30)  # up to the feed, and no further
    short = {"c [mol/m3]": few, "q [mol/kg]": loading(few)}
    found = run(TWO_LANGMUIR, {"weak.isotherm": short}, competition="ideal")
    assert any(each.startswith("weak: beside the other solutes") for each in found.warnings)
