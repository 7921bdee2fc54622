"""A mixture's tables on the way in, and its files on the way out."""

import html
import pickle
import re
from pathlib import Path

import numpy as np
import polars as pl
import pytest

import porter
from tests.mixtures.cases import NITRATE, THREE_FREUNDLICH, TWO_LANGMUIR, outlet, reference, run

pytestmark = pytest.mark.slow


def samples(case=TWO_LANGMUIR):
    """Every tenth point of the reference: the times, and each solute's C/C₀."""
    times, exact = reference(case)
    return times[9::10], {name: own[9::10] for name, own in exact.items()}


@pytest.mark.parametrize(
    ("weak", "strong", "column"),
    [
        ("weak (mM)", "strong C/C0", []),
        ("Effluent WEAK [mmol/L]", "C/C0 (strong)", []),
        ("weak_out_mM", "strong_C/C0", []),
        ("A", "B", ["A=weak outlet [mM]", "B=strong C/C0"]),
    ],
)
def test_measurements_with_a_column_for_each_solute(weak, strong, column):
    times, ratios = samples()
    table = {"time (s)": times, weak: ratios["weak"] + 0.01, strong: ratios["strong"]}
    keywords = porter.load_case(TWO_LANGMUIR)
    result = porter.breakthrough(**keywords, measured=table, column=column)
    assert result.solutes["weak"].rms_residual == pytest.approx(0.01, abs=3e-4)
    assert result.solutes["strong"].rms_residual < 3e-4


def test_a_fit_to_measurements_with_a_row_for_each_sample(cli):
    times, ratios = samples()
    lines = ["time (s),compound,concentration (mM)"]
    for time, weak, strong in zip(times, ratios["weak"], ratios["strong"], strict=True):
        lines += [f"{time},Weak,{weak}", f"{time},strong,{0.5 * strong}", f"{time},other,9"]
    Path("lab.csv").write_text("\n".join(lines))
    done = cli(
        f"breakthrough {TWO_LANGMUIR} --measured lab.csv --json --set weak.affinity=1 "
        "--set strong.pore_diffusivity=2e-9 --fit weak.affinity,strong.pore_diffusivity"
    )
    fitted = done.json["fitted"]
    assert fitted == pytest.approx({"weak.affinity": 2, "strong.pore_diffusivity": 5e-10}, rel=3e-3)
    assert "50 rows name no solute of the case, and are left out: 'other'" in done.err


def test_a_shared_input_is_fitted_for_all():
    times, ratios = samples(NITRATE)
    table = {"time (s)": times, "nitrate C/C0": ratios["nitrate"]}
    result = run(NITRATE, capacity="1 eq/L", measured=table, fit="capacity", tolerance=0.01)
    assert np.mean(result.intervals["capacity"]) == pytest.approx(1300, rel=5e-3)


def test_a_header_with_another_word_is_not_the_solute():
    times, ratios = samples(NITRATE)
    table = {
        "time (s)": times,
        "effluent nitrate nitrogen (mg/L)": ratios["nitrate"] * 1.2 * 14.007,
        "sulfate as CaCO3 (mg/L)": ratios["sulfate"] * 1.5 * 50.04,
        "chloride (meq/L)": ["n/a"] * times.size,
    }
    result = run(NITRATE, measured=table, tolerance=0.01)
    assert result.solutes["sulfate"].rms_residual < 0.01
    assert result.solutes["nitrate"].rms_residual is None
    assert any("'effluent nitrate nitrogen (mg/L)' is not read" in each for each in result.warnings)
    assert any("'chloride (meq/L)' has no numbers" in each for each in result.warnings)


def test_an_ion_goes_by_its_name_or_its_formula():
    times, ratios = samples(NITRATE)
    table = {"t (s)": times, "NO₃⁻ C/C0": ratios["nitrate"], "Sulphate C/C0": ratios["sulfate"]}
    result = run(NITRATE, measured=table, tolerance=0.01)
    assert all(result.solutes[ion].rms_residual < 0.01 for ion in ("nitrate", "sulfate"))


def test_rows_without_a_name_are_no_solutes():
    times, ratios = samples()
    table = {
        "time (s)": np.tile(times, 2),
        "analyte": [None] * times.size + ["weak"] * times.size,
        "concentration (mM)": np.append(np.full(times.size, 0.3), ratios["weak"]),
    }
    result = run(TWO_LANGMUIR, measured=table)
    assert result.rms_residual < 3e-4
    assert any("50 rows name no solute" in each for each in result.warnings)


@pytest.mark.parametrize("name", ["2-MIB", "1,4-dioxane", "U"])
def test_a_name_that_looks_like_a_number_or_a_symbol(cli, name):
    Path("case.toml").write_text(TWO_LANGMUIR.read_text().replace('"weak"', f'"{name}"'))
    Path("feed.csv").write_text(f'time (h),strong (mmol/L),"{name} (mmol/L)"\n0,0.5,2\n9,0.5,2\n')
    found = cli("breakthrough case.toml --schedule feed.csv --json").json["solutes"][name]
    assert found["stoichiometric_bed_volumes"] == pytest.approx(0.4 + 0.6 * (0.5 + 60 / 10))


def test_a_column_of_qualifiers_is_one_solutes():
    marks = ["U", "U", "U"]
    table = {"time (s)": [1, 2, 3], "weak (mM)": [0.2] * 3, "strong (mM)": [0.2] * 3}
    result = run(TWO_LANGMUIR, measured=table | {"weak flag": marks})
    assert result.solutes["weak"].rms_residual == 0
    assert result.solutes["strong"].rms_residual == pytest.approx(0.2 / 0.5, rel=1e-2)
    assert not any("not read" in each for each in result.notes)
    with pytest.raises(porter.InputError, match="does not say of which solute"):
        run(TWO_LANGMUIR, measured=table | {"flag": marks})


def solutes_table(constant):
    keywords = porter.load_case(THREE_FREUNDLICH)
    header = (
        f"Compound,C0,MW,{constant},1/n,Ds (m2/s),mass transfer coefficient (m/s),"
        "isotherm,isotherm_units"
    )
    keys = ["name", "inlet_concentration", "molar_mass", "freundlich_k", "freundlich_exponent"]
    keys += ["surface_diffusivity", "mass_transfer_coefficient", "isotherm"]
    units = '"ug/g, ug/L"' if constant == "K" else ""
    rows = [[str(getattr(each, key)) for key in keys] + [units] for each in keywords["solutes"]]
    return "\n".join([header, *map(",".join, rows)])


@pytest.mark.parametrize("constant", ["K", "K ((ug/g)(L/ug)^(1/n))", "KF (UG/G)(L/UG)^(1/N)"])
def test_a_table_of_solutes_is_their_sections(cli, constant):
    Path("solutes.csv").write_text(solutes_table(constant))
    line = f"breakthrough {THREE_FREUNDLICH} --duration '1 h' --json"
    expected = cli(line).json["solutes"]
    found = cli(f"{line} --solutes solutes.csv").json["solutes"]
    assert list(found) == ["light", "middle", "heavy"]
    for name, own in found.items():
        for key in ("stoichiometric_time", "particle_resistance_share"):
            assert own[key] == pytest.approx(expected[name][key])


def test_a_table_of_ions_with_a_row_of_units(cli):
    Path("ions.csv").write_text("ion,feed,selectivity\n,meq/L,-\nNa,2,\nK,1,1.5\n")
    found = cli(f"breakthrough {NITRATE} --solutes ions.csv --duration '1 min' --json").json
    held = 0.36 + 1300 * 1.5 / (2 + 1.5)
    assert found["solutes"]["K"]["stoichiometric_bed_volumes"] == pytest.approx(held)


def test_a_table_of_solutes_needs_units_and_names(cli):
    Path("solutes.csv").write_text("name,C0\nTCE,300\n")
    assert cli(f"breakthrough {TWO_LANGMUIR} --solutes solutes.csv").refused("'C0' has no unit")
    Path("solutes.csv").write_text("name,C0 (mM),MW\nTCE,3,131\n")
    assert cli(f"breakthrough {TWO_LANGMUIR} --solutes solutes.csv").refused("'MW (g/mol)'")
    Path("solutes.csv").write_text("name,C0 (mM)\nTCE,3\n,4\n")
    assert cli(f"breakthrough {TWO_LANGMUIR} --solutes solutes.csv").refused("line 3 has no name")


def test_json_and_the_curve(cli):
    found = cli(f"breakthrough {TWO_LANGMUIR} --json --out curve.csv").json
    _, exact = reference(TWO_LANGMUIR)
    assert found["limiting_solute"] == "weak"
    peak = found["solutes"]["weak"]["peak_concentration"]
    assert peak == pytest.approx(exact["weak"].max(), abs=1e-3)
    curve = pl.read_csv("curve.csv")
    assert curve.columns == ["time", "solute", "outlet_concentration", "bed_volumes"]
    strong = curve.filter(solute="strong")["outlet_concentration"].to_numpy()
    assert strong[1:] / 0.5 == pytest.approx(exact["strong"], abs=1e-3)


def test_a_curve_in_units_of_several_kinds_is_read_back(cli):
    line = f"breakthrough {NITRATE} --set 'sulfate.inlet_concentration=72 mg/L' --tolerance 0.01"
    assert cli(f"{line} --out curve.csv").status == 0
    assert pl.read_csv("curve.csv")["concentration_unit"].n_unique() == 2
    assert cli(f"{line} --measured curve.csv --json").json["rms_residual"] < 0.01


def test_a_pickle_keeps_every_solute():
    result = run(TWO_LANGMUIR)
    copy = pickle.loads(pickle.dumps(result))
    assert str(copy) == str(result)
    assert copy.profiles.equals(result.profiles)
    assert outlet(copy, "strong").tolist() == outlet(result, "strong").tolist()


AWKWARD = "1,4-<b>$x$.\"'"


def awkward_case(folder):
    text = TWO_LANGMUIR.read_text().replace('"weak"', '"{}"'.format(AWKWARD.replace('"', '\\"')))
    (folder / "case.toml").write_text(text)
    return folder / "case.toml"


def test_the_plot_shows_each_outlet_over_its_feed(tmp_path):
    figure = run(awkward_case(tmp_path)).plot(tmp_path / "outlets.png")
    _, strong = figure.axes[0].lines
    _, exact = reference(TWO_LANGMUIR)
    assert strong.get_ydata()[1:] == pytest.approx(exact["strong"], abs=1e-3)
    assert figure.axes[0].get_legend().texts[0].get_text().replace("\\", "") == AWKWARD


def test_the_sheet_holds_a_case_that_runs_again(cli, tmp_path):
    first = cli(f"breakthrough {awkward_case(tmp_path)} --report sheet.html --json").json
    sheet = Path("sheet.html").read_text("utf-8")
    assert "<b>$" not in sheet
    assert "<caption>The bed, and 1,4-&lt;b&gt;" in sheet
    stored = re.search(r"<pre[^>]*>([^<]*\[\[solutes.*?)</pre>", sheet, re.S)[1]
    Path("again.toml").write_text(html.unescape(stored), "utf-8")
    assert cli("breakthrough again.toml --json").json["solutes"] == first["solutes"]
