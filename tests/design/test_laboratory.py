"""A measured curve without an isotherm, against the curves that made it."""

import pickle
import shlex
from pathlib import Path

import numpy as np
import pytest

import porter

LOGS = Path(__file__).parents[1] / "data" / "logs"
MINUTES = np.arange(2.0, 301.0, 2.0)
TEST = {"inlet_concentration": "50 mg/L", "flow": "5 mL/min", "bed_mass": "2 g"}


def logistic(minutes=MINUTES):
    return {"time [min]": minutes, "C/C0": 1 / (1 + np.exp(0.08 * (120 - minutes)))}


def report(measured, **changes):
    return porter.breakthrough(**porter.load_case(None, measured=measured, **TEST | changes))


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"height": "5 cm", "column_diameter": "1 cm"},
        {
            "bed_mass": None,
            "flow": None,
            "contact_time": "48 s",
            "height": 0.3,
            "bulk_density": 500,
        },
        {
            "bed_mass": None,
            "flow": "75 BV/h",
            "height": 0.3,
            "particle_density": 1000,
            "porosity": 0.5,
        },
    ],
)
def test_a_logistic_curve_gives_its_own_constants(changes):
    """It takes 50 mg/L × 5 mL/min × 120 min over 2 g, or 15 mg/g."""
    result = report(logistic(), **changes)
    half_width = 60 * np.log(19) / 0.08
    assert (result.yoon_nelson_rate, result.yoon_nelson_time) == pytest.approx((0.08 / 60, 7200))
    assert (result.thomas_rate, result.thomas_capacity) == pytest.approx((0.08 / 60 / 0.05, 0.015))
    assert result.measured_capacity == pytest.approx(0.015, rel=1e-4)
    assert result.measured_breakthrough_time == pytest.approx(7200 - half_width, rel=1e-3)
    assert result.measured_exhaustion_time == pytest.approx(7200 + half_width, rel=1e-3)
    assert (result.amount_unit, result.breakthrough_time, result.warnings) == ("kg", None, ())
    assert "do not scale up" in result.notes[-1]


def test_the_area_is_not_thomass_capacity_and_follows_the_flow():
    """The outlet rises in a line from 100 to 200 min, and the flow doubles at 100 min."""
    curve = {"time [min]": MINUTES, "C/C0": np.clip(MINUTES / 100 - 1, 0, 1)}
    schedule = {"time [min]": [0, 100], "flow [mL/min]": [5, 10]}
    result = report(curve, schedule=schedule, target_ratio=0.2, inlet_concentration="2 mmol/L")
    assert (result.measured_capacity, result.amount_unit) == (pytest.approx(1.0), "mol")
    assert result.measured_breakthrough_time == pytest.approx(120 * 60)
    assert "varies by 50 %" in result.warnings[0] and "mmol/g" in repr(result)


def test_a_curve_that_ends_early_or_starts_late_is_warned_of():
    early = report(logistic(MINUTES[:60]))
    assert np.isnan(early.measured_exhaustion_time) and "ends at 50 %" in early.warnings[0]
    late = report(logistic(MINUTES[59:]))
    assert (
        np.isnan(late.measured_breakthrough_time) and "first point is at 50 %" in late.warnings[1]
    )


def test_a_high_limit_of_detection_is_no_breakthrough():
    cells = ["<1", "<20", "<1", "4.5", "25", "50"]
    result = porter.breakthrough(measured={"time [h]": range(1, 7), "Ct [mg/L]": cells}, **TEST)
    assert result.measured_breakthrough_time == pytest.approx(3.5 * 3600)


@pytest.mark.parametrize("size", [{"contact_time": "48 s"}, {"bulk_density": 500}])
def test_a_curve_by_bed_volumes_needs_no_height(size):
    result = report({"BV": MINUTES * 1.25, "C/C0": logistic()["C/C0"]}, **size)
    assert result.measured_capacity == pytest.approx(0.015, rel=1e-4)
    assert result.measured_bed_volumes == pytest.approx(1.25 * (120 - np.log(19) / 0.08), rel=1e-3)


def test_a_gass_capacity_is_from_its_standard_flow():
    """100 sccm at 1 % is 1 standard cm³ a minute, for 120 min, on 2 g."""
    gas = {"flow": "100 sccm", "inlet_concentration": "1 vol%", "density": 3, "temperature": 320}
    result = report(logistic(), pressure="3 bar", **gas)
    assert result.measured_capacity == pytest.approx(120 / 22414 / 2e-3, rel=2e-4)


def test_without_a_mass_there_are_still_times():
    result = report(logistic(), bed_mass=None)
    assert result.measured_capacity is None and result.yoon_nelson_time == pytest.approx(7200)


@pytest.mark.slow
def test_the_fit_that_is_offered_finds_the_sorbent(cli, tmp_path):
    """lab-clean.csv was made with 20 mg/g, 0.1 L/mg and 3e-12 m²/s, which hold 16.67 mg/g."""
    lines = (LOGS / "lab.toml").read_text("utf-8").splitlines()
    of_the_bed = [each for each in lines if not each.startswith(("iso", "cap", "aff", "surf"))]
    (tmp_path / "bed.toml").write_text("\n".join(of_the_bed))
    line = f"breakthrough bed.toml --measured {shlex.quote(str(LOGS / 'lab-clean.csv'))} --json"
    found = cli(f"{line} --report sheet.html").json
    assert found["measured_capacity"] == pytest.approx(0.02 * 5 / 6, rel=3e-3)
    fitted = cli(f"{line} {found['notes'][-1].partition('add: ')[2]}").json["fitted"]
    assert [*fitted.values()] == pytest.approx([0.02, 100, 3e-12], rel=0.02, abs=0)


@pytest.mark.slow
def test_it_is_drawn_from_a_pickle():
    (axes,) = pickle.loads(pickle.dumps(report(logistic()))).plot().axes
    assert axes.get_legend().texts[0].get_text() == "Thomas and Yoon–Nelson"


@pytest.mark.parametrize(
    ("measured", "changes", "cause"),
    [
        (logistic(MINUTES[:3]), {}, "4 times"),
        (logistic(MINUTES[:9]), {}, "no curve"),
        (logistic(), {"initial_concentration": "80 mg/L"}, "fresh bed"),
        (logistic(), {"schedule": {"time [min]": [0, 5], "c [mg/L]": [50, 0]}}, "pulse"),
        (logistic(), {"fit": "capacity"}, "needs"),
        ({"time [s]": [1, 2, 3, 4], "c [g/L]": [1, 2, 3, 4]}, {}, "more has left"),
    ],
)
def test_what_is_refused(measured, changes, cause):
    with pytest.raises(porter.InputError, match=cause):
        report(measured, **changes)
