"""Every value that is given is used or reported, and two that disagree are refused."""

import io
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
