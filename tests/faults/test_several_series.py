"""Several series in one table are never taken for one."""

import polars as pl
import pytest

import porter

pytestmark = pytest.mark.slow
LANGMUIR = {"capacity": 4.0, "affinity": 2e-5}  # 4 mmol/g and 2 /bar


@pytest.mark.parametrize("is_labelled", [False, True])
def test_only_the_rising_branch_of_a_loop_is_fitted(is_labelled):
    loop = pl.read_csv("loop.csv")
    if is_labelled:  # then the order of the rows tells nothing
        loop = loop.with_columns(branch=pl.Series(["ads"] * 10 + ["des"] * 9)).sort(loop.columns[0])
    fit = porter.fit_isotherm(loop, isotherm="langmuir")
    assert fit.fitted == pytest.approx(LANGMUIR, rel=1e-3)
    assert "9 points are of desorption" in fit.warnings[0]


def test_two_compounds_are_refused_with_the_way_to_choose_one(lab):
    done = lab("two-compounds-offset.csv")
    assert done.refused("'copper', 'lead'", '--column "compound=only copper"')
    assert "not read" not in done.err


@pytest.mark.parametrize("choice", ["--column 'compound=only copper'", "--solute copper"])
def test_one_of_two_compounds_is_chosen(lab, choice):
    """Its curve is symmetric about 170 minutes, by when 8.5 mg have been fed."""
    found = lab(f"two-compounds-offset.csv {choice}").json
    assert found["measured_capacity"] == pytest.approx(0.0085, rel=1e-3)


def test_a_label_that_no_row_has(lab):
    assert lab("two-compounds-offset.csv --column 'compound=only zinc'").refused("zinc", "copper")


def test_influent_rows_are_no_effluent(lab):
    found = lab("both-ends.csv --column 'concentration=outlet_concentration [mg/L]'").json
    assert found["measured_capacity"] == pytest.approx(0.010, rel=2e-3)


@pytest.mark.parametrize(("header", "lag"), [("well", 1), ("tag", 0)])
def test_a_schedule_of_two_wells(cli, write, header, lag):
    rows = [
        f"{10 * k + lag * n},{well},{200 - 150 * n}"
        for k in range(5)
        for n, well in enumerate("AB")
    ]
    schedule = write("wells.csv", f"time (days),{header},inlet (ug/L)", *rows)
    command = f"breakthrough examples/carbon-bed.toml --schedule {schedule}"
    assert cli(command).refused("'A', 'B'", f"{header}=only A")
    found = cli(f"{command} --column 'schedule:{header}=only A' --json").json
    steady = cli("breakthrough examples/carbon-bed.toml --json").json  # its feed is 200 µg/L
    assert found["breakthrough_time"] == pytest.approx(steady["breakthrough_time"], rel=2e-3)


def test_a_temperature_chooses_an_isotherms_rows(cli):
    assert cli("isotherm three-temperatures.csv").refused("--temperature")
    fit = porter.fit_isotherm("three-temperatures.csv", isotherm="langmuir", temperature="300 K")
    rows = pl.read_csv("three-temperatures.csv").filter(pl.col("T [K]") == 300)
    assert fit.fitted == pytest.approx(porter.fit_isotherm(rows, isotherm="langmuir").fitted)
    assert cli("isotherm three-temperatures.csv --temperature 999K").refused("no row", "300 K")


def test_two_initial_profiles(cli, write):
    rows = ["depth (m),temperature (C),run", "0,500,A", "4,20,A", "1,300,B", "3,20,B"]
    command = f"heat-store examples/rock-store.toml --initial-profile {write('p.csv', *rows)}"
    assert cli(command).refused("'A', 'B'", "run=only A")


def test_the_zones_of_one_profile(cli, write):
    rows = ["depth (m),temperature (C),zone", "0,500,top", "1,300,top", "3,30,low", "4,20,low"]
    store = "heat-store examples/rock-store.toml --cycles 1 --tolerance 0.02"
    assert cli(f"{store} --initial-profile {write('p.csv', *rows)}").status == 0


def test_two_wells_in_a_table_of_solutes(cli, write):
    rows = [f"{well},{ion},2,1" for well in ("W1", "W2") for ion in ("chloride", "nitrate")]
    table = write("s.csv", "Well,name,feed (meq/L),selectivity", *rows)
    assert cli(f"breakthrough nitrate.toml --solutes {table}").refused("Well=only W1")


def test_a_laboratorys_spike_is_no_sample(lab, write):
    rows = [f"{60 * k},N,{k / 5}" for k in range(6)]
    table = write("m.csv", "time (min),Sample Type,C/C0", *rows, "90,Matrix Spike,0.9")
    assert lab(table).refused("'Matrix Spike'", "Sample Type=only N")
