"""A bed that is sized is run anew, and must do what was wanted."""

import html
import re

import numpy as np
import pytest

import porter
from porter._transient.height_search import OutOfReach, least_height
from tests.design.cases import CARBON, LANGMUIR, LINEAR, run


def store(**changes):
    inputs = {
        "diameter": "20 mm",
        "porosity": 0.4,
        "column_diameter": "1 m",
        "particle_density": 2600,
        "particle_heat_capacity": 900,
        "velocity": "1 mm/s",
        "density": 1000,
        "viscosity": "1 cP",
        "heat_capacity": 4200,
        "heat_transfer_coefficient": 200,
        "axial_conductivity": 2,
        "initial_temperature": "20 degC",
        "inlet_temperature": "80 degC",
        "charge_time": "1000 s",
    }
    return porter.heat_store(**porter.load_case(None, **inputs | changes))


CARRIED = 1e-3 * np.pi / 4 * 1000 * 4200 * 60 * 1000  # by the flow in one charge, in J


@pytest.mark.parametrize("days", [2, 365])
def test_the_sized_bed_lasts_the_wanted_time(days):
    sized = run(CARBON, service_time=f"{days} days")
    again = run(CARBON, height=sized.required_height, tolerance=1e-4)
    assert again.breakthrough_time == pytest.approx(days * 86400, rel=3e-3)
    assert sized.bed_volume == pytest.approx(np.pi * sized.required_height)
    assert "in place of the given height" in " ".join(sized.notes) and not sized.warnings


@pytest.mark.slow
def test_a_bed_is_sized_for_a_low_target():
    sized = run(LANGMUIR, service_time=2000, target_ratio=1e-3)
    assert sized.breakthrough_time == pytest.approx(2000, rel=3e-3)


def test_rests_count_in_the_service_time():
    """The flow stops for 500 s, so the bed need only treat 1,500 s of it."""
    schedule = {"time [s]": [0, 500, 1000], "velocity [mm/s]": [1, 0, 1]}
    rested = run(LINEAR, schedule=schedule, service_time=2000)
    assert rested.breakthrough_time == pytest.approx(2000, rel=2e-3)
    assert rested.time_in_service == pytest.approx(1500, rel=2e-3)


def test_a_time_within_a_rest_gives_the_least_bed_that_outlasts_it():
    schedule = {"time [s]": [0, 500, 3000], "velocity [mm/s]": [1, 0, 1]}
    rested = run(LINEAR, schedule=schedule, service_time=1000)
    assert rested.required_height == pytest.approx(
        run(LINEAR, service_time=500).required_height, 3e-3
    )
    assert "exceeds service_time" in " ".join(rested.notes)


def test_the_sheet_of_a_sized_bed_runs_again(cli, tmp_path):
    first = cli(f"breakthrough {LINEAR} --service-time '25 min' --report sheet.html --json").json
    page = html.unescape((tmp_path / "sheet.html").read_text("utf-8"))
    case = re.search(r"format_version = 1[^<]*", page)[0]
    (tmp_path / "again.toml").write_text(case, "utf-8")
    assert "height" not in case
    assert cli("breakthrough again.toml --json").json["required_height"] == first["required_height"]
    assert "required_height" not in cli("breakthrough again.toml --height 0.2 --json").json


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"flow": "10 BV/h"}, "does not depend on the height"),
        ({"height": 0.1, "contact_time": 100}, "does not depend on the height"),
        ({"duration": 900}, "ends after 15 min"),
        ({"duration": "90 BV"}, "duration as a time"),
        ({"initial_concentration": "2 mol/m3"}, "washed out"),
        ({"measured": {"time [s]": [1, 2], "c/c0": [0, 1]}}, "Fit first"),
        ({"schedule": {"BV": [0, 5], "inlet_concentration [mol/m3]": [1, 2]}}, "does not depend"),
    ],
)
def test_what_cannot_be_sized(changes, cause):
    with pytest.raises(porter.InputError, match=cause):
        run(LINEAR, service_time=1000, **changes)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "discharge"),
    [
        ({"charge_cutoff": "30 degC", "discharge_cutoff": "70 degC"}, "energy_returned"),
        (
            {"initial_temperature": "80 degC", "inlet_temperature": "20 degC"}
            | {"wall_coefficient": 30, "ambient_temperature": "80 degC"},
            "energy_stored",
        ),
    ],
)
def test_the_sized_store_gives_the_wanted_energy_in_its_sixtieth_cycle(changes, discharge):
    sized = store(required_energy=0.6 * CARRIED, **changes)
    again = store(height=sized.required_height, cycles=60, **changes)
    assert again.cycles[discharge][-1] == pytest.approx(0.6 * CARRIED, rel=3e-3)
    assert sized.cycle_energy == pytest.approx(0.6 * CARRIED, rel=3e-3)
    assert sized.periodic_from_cycle <= sized.cycles_run


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"required_energy": 1.001 * CARRIED}, f"at most {CARRIED / 3.6e6:.4g} kWh"),
        ({"required_energy": 2}, "Is its unit right"),
        ({"charge_time": None}, "needs a cycle"),
        ({"column_diameter": None}, "needs column_diameter"),
        ({"duration": "1 h"}, "no duration"),
        pytest.param(
            {
                "required_energy": 0.97 * CARRIED,
                "wall_coefficient": 100,
                "ambient_temperature": 293,
            },
            "no height gives",
            marks=pytest.mark.slow,
        ),
    ],
)
def test_stores_that_cannot_be_sized(changes, cause):
    with pytest.raises(porter.InputError, match=cause):
        store(**{"required_energy": 0.5 * CARRIED} | changes)


@pytest.mark.parametrize("first", [1e-3, 2.9, 1e3])
def test_the_search_finds_a_root_and_a_jump_from_any_start(first):
    assert least_height(lambda h: h**2, 9.0, first) == pytest.approx(3.0, rel=3e-4)
    assert 3.0 <= least_height(lambda h: 0.0 if h < 3.0 else np.inf, 9.0, first) < 3.003


def test_the_search_gives_up_on_what_levels_off():
    with pytest.raises(OutOfReach) as raised:
        least_height(np.tanh, 1.1, 0.5)
    assert raised.value.achieved == pytest.approx(1.0, rel=1e-3)
