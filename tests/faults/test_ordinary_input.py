"""What laboratories, instruments and engineers usually write is read."""

from pathlib import Path

import polars as pl
import pytest

import porter

pytestmark = pytest.mark.slow
DAY = 86400
CARBON = "breakthrough examples/carbon-bed.toml --tolerance 0.02"


def test_a_laboratorys_export(cli):
    """Its influent rows are left out here, since the other file has none."""
    export = pl.read_csv("pilot-export.csv", infer_schema=False)
    export.filter(pl.col("Location") == "Effluent").write_csv("effluent.csv")
    plain, exported, whole = (
        cli(f"breakthrough pilot.toml --measured {name} --json").json
        for name in ("pilot-effluent.csv", "effluent.csv", "pilot-export.csv")
    )
    for name, own in plain["solutes"].items():
        assert exported["solutes"][name]["rms_residual"] == pytest.approx(own["rms_residual"])
    assert whole["breakthrough_time"] == pytest.approx(plain["breakthrough_time"], rel=0.1)


@pytest.mark.parametrize(
    ("header", "non_detect", "row"),
    [
        ("Result,RL,Units", "<2,2,mg/L", "{},2,mg/L"),
        ("Units,Result", "mg/L,<2", "mg/L,{}"),
        ("Result,Detected,Units", "2,N,mg/L", "{},Y,mg/L"),
    ],
)
def test_other_layouts_of_an_export(lab, write, header, non_detect, row):
    """The non-detect counts as 1 mg/L, so the area above the curve is 190 minutes of the feed."""
    rows = [f"{100 * k},{row.format(value)}" for k, value in ((2, 5), (3, 10), (4, 10))]
    table = write("m.csv", f"time (min),{header}", f"100,{non_detect}", *rows)
    assert lab(table).json["measured_capacity"] == pytest.approx(190 * 0.05e-3)


def test_nitrate_as_nitrogen(cli):
    found = cli("breakthrough nitrate.toml --solutes nitrate-as-n.csv --json").json
    assert found["bed_volumes_treated"] == pytest.approx(355, abs=1)


@pytest.mark.parametrize(
    "feed", ["31 mg/L as NO3", "7.0035 mg/L as N", "7.0035 mg N/L", "7.0035 mg NO3-N/L"]
)
def test_a_mass_as_nitrogen(feed):
    """Nitrogen has 14.007 g/mol, so that is the 0.5 meq/L of ions-unit-headers.csv."""
    nitrate = {"selectivity": 4, "surface_diffusivity": 3e-12, "mass_transfer_coefficient": 3e-5}
    solutes = [
        {"name": "chloride", "inlet_concentration": "2 meq/L"},
        {"name": "nitrate", "inlet_concentration": feed, **nitrate},
    ]
    found = porter.breakthrough(**porter.load_case("ion-bed.toml", solutes=solutes))
    assert found.breakthrough_time == pytest.approx(0.9205 * 3600, rel=1e-3)


def test_parts_per_trillion(cli):
    found, by_mass = (
        cli(f"breakthrough pfas-linear.toml --target-concentration '{target}' --json").json
        for target in ("4 ppt", "4 ng/L")
    )
    assert found["breakthrough_time"] == pytest.approx(by_mass["breakthrough_time"], rel=2e-3)


def test_ppt_of_a_salt_may_be_per_thousand(cli):
    assert cli(f"{CARBON} --solute NaCl --inlet-concentration 35ppt").refused("ambiguous")


def test_the_key_ebct(cli):
    case = Path("pfas-linear.toml")
    before = cli(f"breakthrough {case} --json").json["breakthrough_time"]
    assert "contact_time" in case.read_text()
    case.write_text(case.read_text().replace("contact_time", "ebct"))
    assert cli(f"breakthrough {case} --json").json["breakthrough_time"] == before


def test_ions_in_capitals(cli):
    found = cli("breakthrough softener.toml --solutes ions-upper.csv --json").json
    assert list(found["solutes"]) == ["NA", "CA", "MG"]
    assert "Na, Ca and Mg, at 22.99, 40.08 and 24.3 g/mol" in str(found["notes"])


def test_pfoa_is_known_on_a_resin(cli):
    by_name, stated = (
        cli(f"breakthrough {name}.toml --tolerance 0.05 --json").json["breakthrough_time"]
        for name in ("pfas-resin-by-name", "pfas-resin")
    )
    assert by_name == pytest.approx(stated, rel=0.03)


@pytest.mark.parametrize("name", ["points.aif", "points.json", "spaces.dat", "capital-q.csv"])
def test_an_isotherms_format(name):
    fit = porter.fit_isotherm(name, isotherm="langmuir")
    assert fit.fitted == pytest.approx({"capacity": 4, "affinity": 2e-5}, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "plain_header"),
    [
        ("upper-headers.csv", "bottle,C0 (ug/L),mass (mg),volume (mL),Ce (ug/L)"),
        ("fullwidth.csv", "bottle,C0 (ug/L),mass (mg),volume (mL),Ce (ug/L)"),
        ("alumina-datasheet.csv", "relative_humidity (%),loading (wt%)"),
    ],
)
def test_an_isotherms_headers(write, name, plain_header):
    plain = write("plain.csv", plain_header, *Path(name).read_text("utf-8").splitlines()[1:])
    found, expected = (porter.fit_isotherm(each, isotherm="langmuir") for each in (name, plain))
    assert found.fitted == pytest.approx(expected.fitted, rel=1e-6)


def test_a_relative_pressure_is_of_the_solutes_own_vapour_pressure(cli):
    """Toluene's is 3.79 kPa at 25 °C. The points were made with 4 mmol/g and 10 per unit."""
    bed = (
        "breakthrough --diameter 2mm --porosity 0.4 --height 0.1 --velocity 0.2 --fluid air "
        "--temperature 25C --solute toluene --particle-density 800 --surface-diffusivity 1e-9 "
        "--inlet-concentration 379Pa --tolerance 0.02 --json --isotherm fit.toml"
    )
    assert cli("isotherm relative-pressure.csv --isotherm langmuir --out fit.toml").status == 0
    feed = 379 / (8.314 * 298.15)  # mol/m³, which loads half the capacity
    expected = 0.4 + 0.6 * 800 * 2 / feed
    assert cli(bed).json["stoichiometric_bed_volumes"] == pytest.approx(expected, rel=0.01)


def test_a_mole_fraction(cli):
    found = cli(
        "breakthrough --measured mole-fraction.csv --inlet-concentration 5% --fluid nitrogen "
        "--temperature 300K --target-concentration 2.5% --json"
    ).json
    assert found["measured_breakthrough_time"] == pytest.approx(300)


def test_a_workbook_of_two_sheets(lab):
    done = lab("two-sheets.xlsx")
    assert done.refused("'samples'", "'bed'", "--sheet", "as in 'concentration [mg/L]'")


def test_a_transposed_table(lab):
    assert lab("across.csv").refused("is transposed")


def test_a_week_that_begins_with_nothing_to_discharge(cli):
    found = cli("heat-store rock-bin.toml --schedule week.csv --discharge-cutoff 25C --json").json
    assert found["duration"] > 6 * DAY and found["energy_returned"] > 0.5 * found["energy_stored"]
    assert "the first step has no flow" in str(found["notes"])


def test_glycol_below_its_data(cli):
    done = cli(
        "predict --diameter 3mm --porosity 0.4 --velocity 0.01 --temperature '-40 C' "
        "--fluid '60 vol% ethylene glycol'"
    )
    assert done.refused("-35 °C", "data end") and "solid" not in done.err
