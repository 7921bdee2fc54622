"""Every value that is given is used or reported, and two that disagree are refused."""

import io
import json
from pathlib import Path

import polars as pl
import pytest

import porter

pytestmark = pytest.mark.slow
DAY = 86400
MIXTURE = "examples/three-solutes.toml"


def test_a_column_of_units_applies_to_its_quantity(cli):
    beside = cli("breakthrough ion-bed.toml --solutes ions-unit-columns.csv --json").json
    in_headers = cli("breakthrough ion-bed.toml --solutes ions-unit-headers.csv --json").json
    assert beside["breakthrough_time"] == pytest.approx(0.92 * 3600, rel=2e-3)
    assert beside["breakthrough_time"] == pytest.approx(in_headers["breakthrough_time"])


def test_each_row_of_a_batch_has_its_own_unit(write):
    rows = write("b.csv", "diameter,diameter unit,velocity [m/s]", "3,mm,0.01", "0.5,cm,0.01")
    found = porter.batch(rows, porosity=0.4, density=1000, viscosity=1e-3)
    assert found["reynolds"].to_list() == pytest.approx([30, 50])


def test_an_isotherms_columns_of_units(write):
    rows = [f"{c},ug/L,{4 * 2 * c / (1 + 2 * c)},mg/g" for c in (0.1, 0.2, 0.5, 1, 2, 5, 10)]
    fit = porter.fit_isotherm(write("i.csv", "Ce,Ce units,qe,qe units", *rows), isotherm="langmuir")
    assert fit.fitted == pytest.approx({"capacity": 4e-3, "affinity": 2e6}, rel=1e-4)


def test_a_rows_unit_that_disagrees_with_the_header(cli):
    done = cli(f"breakthrough {MIXTURE} --solutes unit-column.csv")
    assert done.refused("line 4", "ug/L", "mg/L", "disagree")


def test_a_dose_that_disagrees_with_the_options(cli):
    done = cli("isotherm dose.csv --sorbent-mass 0.5g --solution-volume 50mL")
    assert done.refused("2 g/L", "10 g/L")
    alone = porter.fit_isotherm("dose.csv", isotherm="langmuir")
    assert alone.fitted["capacity"] == pytest.approx(0.120, rel=0.02)


def test_a_rows_height_goes_before_the_cases_service_time(cli):
    done = cli("batch heights.csv --case sized.toml")
    days = pl.read_csv(io.StringIO(done.out))["breakthrough_time"] / DAY
    assert days.round().to_list() == [99, 225]
    assert "take the place of service_time" in done.err


def test_a_shared_target_that_no_solute_takes(cli):
    found = cli(f"breakthrough {MIXTURE} --target-ratio 0.01 --json").json
    assert "given and not used: target_ratio" in found["warnings"]


def test_the_units_of_an_isotherms_file_are_its_own(cli):
    found = cli("breakthrough two-fits.toml --isotherm tce.toml --json").json
    assert found["breakthrough_time"] == pytest.approx(119.9 * DAY, rel=1e-3)


def test_megagrams_are_doubted(cli):
    assert "Warning: title-case.csv: column 'Mass (Mg)'" in cli("isotherm title-case.csv").err


@pytest.mark.parametrize("label", ["B", "Ba", "naphthalene"])
def test_a_label_is_not_looked_up_if_nothing_is_missing(cli, label):
    case = Path("four-gases.toml")
    case.write_text(case.read_text().replace('"B"', f'"{label}"'))
    found = cli("breakthrough four-gases.toml --json").json
    assert label in found["solutes"]
    assert "condense" not in str(found["warnings"])


def test_a_name_that_is_looked_up_is_checked_for_condensation(cli):
    case = Path("four-gases.toml")
    lines = [line for line in case.read_text().splitlines() if not line.startswith("diffusivity")]
    text = "\n".join(lines)
    for label, name in zip("ABCD", ["methane", "naphthalene", "ethane", "propane"], strict=True):
        text = text.replace(f'"{label}"', f'"{name}"')
    case.write_text(text)
    assert "naphthalene would condense" in cli("breakthrough four-gases.toml --fluid air").err


def test_a_batchs_column_of_competition(write):
    """Without competition, each solute lasts as long as it would alone."""
    rows = write("b.csv", "competition", "none")
    found = porter.batch(rows, case=MIXTURE, tolerance=0.02)["breakthrough_time"]
    alone = porter.breakthrough(**porter.load_case(MIXTURE, competition="none", tolerance=0.02))
    assert found[0] == pytest.approx(alone.breakthrough_time) != pytest.approx(119.9 * DAY, 0.1)


def test_a_batchs_column_of_solutes(cli, write):
    command = f"batch {write('b.csv', 'solutes', 'ions-unit-headers.csv')} --case ion-bed.toml"
    found = pl.read_csv(io.StringIO(cli(command).out))
    assert found["breakthrough_time"][0] == pytest.approx(0.92 * 3600, rel=2e-3)
    assert cli(f"{command} --out ions-unit-headers.csv").refused("is the input file")


def test_a_file_in_a_column_of_numbers_is_not_overwritten(cli, write):
    rows = write("b.csv", "height (m),particle_heat_capacity", "4,heights.csv")
    done = cli(f"batch {rows} --case examples/rock-store.toml --out heights.csv")
    assert done.refused("is the input file")


def test_what_a_schedule_displaces_is_said(cli, write):
    schedule = write("s.csv", "time (days),inlet (ug/L),velocity (m/h)", "0,200,10", "5,100,10")
    done = cli(f"breakthrough examples/carbon-bed.toml --schedule {schedule} --tolerance 0.02")
    assert "the schedule takes the place of inlet_concentration and velocity" in done.err


def test_units_beyond_a_reporting_limit(cli, write):
    rows = write("s.csv", "time (days),inlet (ug/L),RL,Units", "0,200,1,ug/L", "50,0.4,1,mg/L")
    assert cli(f"breakthrough examples/carbon-bed.toml --schedule {rows}").refused("disagree")


def test_units_beyond_a_column_that_is_not_known(write):
    rows = write("b.csv", "diameter (mm),spread,units,velocity (m/s)", "3,1,cm,0.01")
    with pytest.warns(porter.RangeWarning, match="is read in mm, though column 'units' has cm"):
        porter.batch(rows, porosity=0.4, density=1000, viscosity=1e-3)


def test_a_column_that_says_as_nitrogen(cli, write):
    rows = ["name,Result,Units,Basis,selectivity", "chloride,35,mg/L,,", "nitrate,14,mg/L,as N,4"]
    assert cli(f"breakthrough nitrate.toml --solutes {write('s.csv', *rows)}").refused("'as N'")


@pytest.mark.parametrize(("gas", "is_another"), [("carbon dioxide", True), ("H2O", False)])
def test_an_isotherm_of_another_gas(cli, write, gas, is_another):
    units = ["_units_pressure kPa", "_units_loading mmol/g", f"_exptl_adsorptive '{gas}'"]
    points = ["loop_", "_adsorp_pressure", "_adsorp_amount", "0.1 1", "1 4", "10 8", "100 9"]
    done = cli(
        "breakthrough --diameter 2mm --porosity 0.4 --height 0.1 --velocity 0.2 --fluid air "
        "--temperature 25C --solute water --particle-density 800 --surface-diffusivity 1e-9 "
        f"--inlet-concentration 200Pa --isotherm {write('a.aif', 'data_a', *units, *points)}"
    )
    assert done.status == 0 and "labels" not in done.err
    assert (f"a.aif is of {gas}, and the solute is water" in done.err) == is_another


def test_a_gas_that_was_diluted(cli, write):
    point = {"pressure": 1, "species_data": [{"composition": 0.15, "adsorption": 2}]}
    document = {"pressureUnits": "bar", "adsorptionUnits": "mmol/g", "isotherm_data": [point]}
    assert cli(f"isotherm {write('n.json', json.dumps(document))}").refused("a mixture of gases")
