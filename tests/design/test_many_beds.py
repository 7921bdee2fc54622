"""`sweep` and `batch` on beds in time: each row must be that bed's own run."""

import logging
import threading

import numpy as np
import polars as pl
import pytest

import porter
from porter import _progress
from porter._drivers import many_runs
from porter._kernel import threads
from porter._quantities.declaration import Command
from tests.design.cases import CARBON, LANGMUIR, LINEAR, ROOT, run

STORE = LINEAR.with_name("schumann.toml")


def test_a_sweep_has_each_beds_own_results():
    table = porter.sweep_case(
        CARBON, contact_time="5,10 min", freundlich_k="900,1200 (ug/g)(L/ug)^(1/n)"
    )
    assert table.columns[:4] == ["freundlich_k", "contact_time", "freundlich_k_unit", "model"]
    for row in table.to_dicts():
        alone = run(
            CARBON, height=row["contact_time"] * 10 / 3600, freundlich_k=row["freundlich_k"]
        )
        numbers = {name: value for name, value in alone.items() if isinstance(value, float)}
        assert {name: row[name] for name in numbers} == pytest.approx(numbers, rel=1e-4, abs=1e-8)


def test_a_store_is_swept():
    table = porter.sweep_case(STORE, height="0.5,1 m", column_diameter=1)
    assert table["storage_capacity"].to_list() == pytest.approx(
        np.pi / 4 * 3.084e6 * 60 * np.array([0.5, 1])
    )


def test_commas_that_are_a_words_own_make_no_axis():
    table = porter.sweep_case(
        CARBON, isotherm_units="ug/g, ug/L", isotherm="freundlich,none", duration=1
    )
    assert table["isotherm"].to_list() == ["freundlich", "none"]
    assert table["stoichiometric_bed_volumes"][1] == pytest.approx(0.42 + 0.58 * 0.6)


def test_a_bad_point_keeps_its_row_and_each_warning_comes_once():
    with pytest.warns(porter.RangeWarning) as caught:
        table = porter.sweep_case(LINEAR, target_concentration="0.5,0.6,2 mol/m3", duration=10)
    said = [str(each.message) for each in caught]
    assert table["error"].is_null().to_list() == [True, True, False]
    assert len(said) == 2 and said[0].startswith("2 of 3 points have this warning")
    assert said[1].startswith("1 of 3 points have no result")


@pytest.mark.slow
def test_the_plot_is_in_the_units_that_were_typed(cli, tmp_path):
    assert (
        cli(f"sweep {CARBON} --contact-time '5,10 min' --plot life.svg --out life.csv").status == 0
    )
    assert pl.read_csv(tmp_path / "life.csv")["contact_time"].to_list() == [300, 600]
    drawing = (tmp_path / "life.svg").read_text("utf-8")
    assert "contact time, min" in drawing and "breakthrough time, days" in drawing


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--height 1:2:200000", "100,000"),
        ("--height 1,2 --service-time 60", "height cannot be swept"),
        ("--height 1,2 --fit capacity", "fit is for one bed"),
        ("--height 1,2 --isotherm langmuir", "no point of the sweep has a result"),
        ("--height 1,2 --rate-constant 1", "input of `porter predict`"),
        ("--height 1,2 --y lifetime --plot a.png", "unknown result"),
    ],
)
def test_sweeps_that_are_refused(cli, options, cause):
    assert cli(f"sweep {LINEAR} {options}").refused(cause)


def test_a_batch_takes_a_case_and_files_beside_its_table(cli, tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "feed.csv").write_text("time [s],inlet_concentration [mol/m3]\n0,1\n9,0")
    rows = ["name,EBCT (min),schedule,dispersion", "a,2,,none", "b,-1,,", "c,,feed.csv,"]
    (tmp_path / "site" / "beds.csv").write_text("\n".join(rows))
    assert cli(f"batch site/beds.csv --case {LINEAR} --out all.csv").refused(
        "line 3", "1 of 3 rows"
    )
    first, bad, pulsed = pl.read_csv(tmp_path / "all.csv").to_dicts()
    alone = run(LINEAR, height=0.12, dispersion="none")
    assert first["breakthrough_time"] == pytest.approx(alone.breakthrough_time, rel=1e-6)
    assert bad["breakthrough_time"] is None and "EBCT" in bad["error"]
    assert (pulsed["contact_time"], pulsed["mean_residence_time"]) == pytest.approx(
        (100, 1240), 1e-3
    )


def test_a_batchs_feed_is_headed_as_in_a_log_and_other_numbers_are_warned_of():
    rows = pl.DataFrame({"Influent (mmol/L)": [0.1, 0.9], "Limit (mmol/L)": [0.01, 0.01]})
    with pytest.warns(porter.RangeWarning, match="not read: 'Limit") as caught:
        table = porter.batch(rows, case=LANGMUIR)
    assert [each.category for each in caught] == [porter.RangeWarning]
    loadings = 21.45 * 10 / (1 + 10 * np.array([0.1, 0.9]))
    assert table["stoichiometric_bed_volumes"].to_list() == pytest.approx(0.7 + 0.6 * loadings)


def test_a_table_is_run_in_time_only_if_it_describes_such_a_bed():
    bed = {"diameter": 1e-3, "porosity": 0.4, "height": 0.1, "velocity": 1e-3, "density": 998.0}
    bed |= {"viscosity": 1e-3, "diffusivity": 1e-9, "inlet_concentration": 1.0, "isotherm": "none"}
    tracer = porter.batch(pl.DataFrame([bed]))
    assert tracer["stoichiometric_time"][0] == pytest.approx(40)
    steady = porter.batch(pl.DataFrame([bed | {"surface_concentration": 0.0, "duration": "long"}]))
    assert "mass_transfer_units" in steady.columns and "stoichiometric_time" not in steady.columns


@pytest.mark.slow
def test_a_steady_batch_takes_a_case():
    case = ROOT / "examples" / "catalyst-bed.toml"
    table = porter.batch(pl.DataFrame({"diameter [mm]": [5]}), case=case)
    assert (
        table["conversion"][0]
        == porter.predict(**porter.load_case(case, diameter="5 mm")).conversion
    )


def test_two_runs_solve_at_once_and_tell_of_their_progress(monkeypatch, caplog):
    """Neither run could pass the barrier alone."""
    barrier = threading.Barrier(2, timeout=20)
    simulate = many_runs._SIMULATORS[Command.BREAKTHROUGH]

    def meeting(inputs, reading):
        found = simulate(inputs, reading)
        barrier.wait()
        return found

    monkeypatch.setitem(many_runs._SIMULATORS, Command.BREAKTHROUGH, meeting)
    monkeypatch.setattr(threads, "thread_count", lambda: 2)
    monkeypatch.setattr(_progress, "_BETWEEN_LINES", 0.0)
    with caplog.at_level(logging.INFO, "porter"):
        porter.sweep_case(LINEAR, height="0.1,0.2")
    assert caplog.messages[0] == "Solving 2 beds: 0 %" and caplog.messages[-1].endswith("100 %")
