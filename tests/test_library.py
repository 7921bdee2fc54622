"""Every command's job from Python, and results that are typed and that show themselves."""

import inspect
import pickle
import re
import subprocess
import sys
import warnings
from collections import Counter
from pathlib import Path

import fluids
import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pytest

import porter
from porter import Bed, Fluid, InputError, RangeWarning

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "examples"
WATER = {"density": 998, "viscosity": "1 cP"}


@pytest.mark.slow
def test_a_users_mypy_knows_the_fields(tmp_path):
    (tmp_path / "mine.py").write_text(
        "import porter\n"
        "result = porter.predict(**porter.load_case('a.toml'))\n"
        "print(result.sherwod)\n"
        "print(porter.predikt)\n"
        "porter.predict(porter.Bed('3 mm', 0.4), porter.Fluid('air'), velocty=1)\n"
        "one: float = porter.sherwood(100, 7, 0.4)\n"
        "print(result.sherwood, result.reynolds * 2, porter.sherwood([1, 2], 7, 0.4).max())\n"
        "print(porter.sweep('1:9:9', 7).height, porter.batch('a.csv').height, "
        "porter.reproduce().ok)\n"
    )
    # With the options of `make lint`, it shares that one's cache.
    line = [sys.executable, "-m", "mypy", tmp_path / "mine.py"]
    printed = subprocess.run(line, cwd=ROOT, capture_output=True, text=True).stdout
    assert re.findall(r"mine.py:(\d+): error", printed) == ["3", "4", "5"], printed
    assert (ROOT / "porter" / "py.typed").exists()


def test_reproduce_gives_frames():
    table = porter.reproduce(2)
    last = [frame["model"][-1] for frame in (table.printed, table.recomputed, table.converged)]
    assert table.ok and last == [
        78.0956,
        pytest.approx(78.0956, abs=3e-4),
        pytest.approx(85.0, abs=0.05),
    ]
    assert table.conditions.row(0) == (2, "chu-kalil-wetteroth", 0.38, 2.57, True, "gas")
    assert porter.reproduce().cells.filter(pl.col("table") <= 33, status="match").height == 2434


def test_load_case_with_changes():
    path = EXAMPLES / "dissolving-bed.toml"
    result = porter.predict(**porter.load_case(path))
    assert result.mass_transfer_coefficient == pytest.approx(4.92e-6, abs=5e-9)  # as Geankoplis's
    assert result.title == "Benzoic acid spheres dissolving in water"
    with pytest.warns(RangeWarning, match="take the place of flow"):
        changed = porter.load_case(path, velocity="1 cm/s", height="2 m")
    assert (porter.predict(**changed).velocity, changed["bed"].height) == (0.01, 2)
    with pytest.raises(InputError, match="Did you mean height"):
        porter.load_case(path, hieght=1)


def test_batch_from_a_path_and_from_frames():
    expected = [fluids.Ergun(d, 0.4, 0.01, 998, 1e-3) for d in (0.003, 0.006)]
    own = pd.DataFrame({"Diameter (mm)": [3, 6, -1], "voidage": 0.4}, index=["a", "b", "c"])
    with pytest.warns(RangeWarning) as caught:
        frame = porter.batch(own, velocity="1 cm/s", **WATER)
    assert "1 of 3 rows" in str(caught[-1].message) and caught[-1].filename == __file__
    assert frame["ergun_pressure_gradient"][["a", "b"]].tolist() == pytest.approx(expected)
    assert "diameter must be" in frame["error"]["c"] and list(own) == ["Diameter (mm)", "voidage"]
    again = porter.batch(pl.from_pandas(own[:2]), velocity=0.01, **WATER)
    assert again["ergun_pressure_gradient"].to_list() == pytest.approx(expected)
    assert porter.batch(EXAMPLES / "beds.csv", **WATER)["Diameter (mm)"][0] == 3.25
    with pytest.raises(InputError, match="Did you mean density"):
        porter.batch(own, densty=1)


def test_a_batchs_workbook_states_its_units(cli, tmp_path):
    assert cli(f"batch {EXAMPLES}/beds.csv --density 998 --viscosity 1cP --out a.xlsx").status == 0
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    units = {row[0]: row[2] for row in book["units"].values}
    assert (units["pressure_drop"], units["mass_transfer_coefficient_low"]) == ("Pa", "m/s")
    header = {cell.value: cell for cell in book.worksheets[0][1]}
    assert header["pressure_gradient"].comment.text == "pressure gradient, Pa/m"
    assert cli("batch a.xlsx --density 998 --viscosity 1cP").out.count("\n") == 5


def test_compare_in_python():
    ranking = porter.compare(reynolds=100, schmidt=8, porosity=0.4, sherwood=38)
    assert ranking.table.row(0)[:3] == ("kunii-levenspiel", "sherwood", pytest.approx(0))
    assert pickle.loads(pickle.dumps(ranking)).table.equals(ranking.table)
    models = porter.compare(reynolds=[100, 400], schmidt=8, porosity=0.4, model="kunii-levenspiel")
    assert models.table["value"].to_list() == pytest.approx([38, 74])
    bad = pl.DataFrame({"Re": [100, 100], "Sh": [38, -1]})
    with pytest.raises(InputError, match="line 3"):
        porter.compare(bad, schmidt=8, porosity=0.4)
    assert porter.compare(bad, schmidt=8, porosity=0.4, skip_bad_rows=True).table["points"][0] == 1


def test_models_can_be_filtered(cli):
    def names(**filters):
        return {entry["name"] for entry in porter.models(**filters)}

    assert {"ergun", "porter"} <= names(gives="friction") and "gunn" not in names(gives="friction")
    liquids = names(gives="sherwood", reynolds=10, porosity=0.4, schmidt=1000)
    assert "wilson-geankoplis-low" in liquids
    assert not liquids & {"wilson-geankoplis-high", "petrovic-thodos", "ergun"}
    assert names(family="liquid-fluidized", gives="nusselt") == {
        "jacimovski",
        "jacimovski-single-phase",
        "muroyama",
    }
    assert re.search(r"ergun .*Rm 1.2 to 4200", cli("models --gives friction").out)
    assert cli("models --gives sherwod").refused("Did you mean sherwood")


@pytest.fixture(scope="module")
def results():
    liquid = Fluid(**WATER, diffusivity=1e-9, conductivity=0.6, heat_capacity=4200)
    beads = Bed(1e-3, 0.6, particle_density=2600, column_diameter=0.05, height=1)
    with warnings.catch_warnings(action="ignore"):
        return [
            porter.predict(**porter.load_case(EXAMPLES / "hot-air-bed.toml", title="<b>$x$</b>")),
            porter.predict(
                beads,
                liquid,
                np.geomspace(1e-3, 0.1, 9),
                inlet_concentration="1 mM",
                rate_constant=1,
            ),
            porter.analogy(beads, liquid, pressure_drop=1e3),
            porter.active_particle(beads, liquid, 0.01),
            porter.fluidized_wall(beads, liquid, particle_coefficient=1e3),
            porter.probe(
                EXAMPLES / "synthetic-probe-log.csv",
                diameter=0.012,
                density=2670,
                heat_capacity=910,
                conductivity=215,
            ),
        ]


def test_every_result_is_declared(results):
    for result in results:
        assert set(result) <= set(inspect.get_annotations(type(result)))
        assert all(getattr(result, key) is result[key] for key in result)
        with pytest.raises(AttributeError, match="sherwod"):
            result.sherwod  # noqa: B018
        again = pickle.loads(data := pickle.dumps(result))
        assert repr(again) == repr(result) and b"porter._" not in data
        assert "<td" in result._repr_html_()


def test_a_title_stays_text(results):
    assert repr(results[0]).startswith("<b>$x$</b>\n")
    assert "&lt;b&gt;$x$" in results[0]._repr_html_() and "<b>" not in results[0]._repr_html_()


def rows_of(text):
    cells = [re.split(r"\s{2,}", line.strip()) for line in text.splitlines() if line]
    return {row[0]: row[1:] for row in cells}


def test_the_answer_comes_first_and_the_rest_in_groups(cli):
    rows = rows_of(cli(f"predict {EXAMPLES}/hot-air-bed.toml").out)
    assert list(rows)[:2] == ["Hot air entering a cold bed of glass beads", "outlet temperature"]
    headings = [name for name, rest in rows.items() if not rest][1:-1]
    assert headings == ["Flow", "Transfer", "Pressure drop", "Data sheet", "Properties"]


@pytest.mark.parametrize(
    ("options", "name", "key", "unit", "shown"),
    [
        ("", "outlet temperature", "outlet_temperature", "°C", lambda k: k - 273.15),
        (
            "--temperature 392F",
            "outlet temperature",
            "outlet_temperature",
            "°F",
            lambda k: 1.8 * k - 459.67,
        ),
        ("--units si", "outlet temperature", "outlet_temperature", "K", float),
        (
            "--units us",
            "heat transfer coefficient h",
            "heat_transfer_coefficient",
            "Btu/(h·ft²·°F)",
            lambda h: h / 5.678263,
        ),
        (
            "--height 6in",
            "height for the wanted temperature",
            "height_for_temperature",
            "in",
            lambda m: m / 0.0254,
        ),
        (
            "--pressure 15psig",
            "outlet pressure",
            "outlet_pressure",
            "psig",
            lambda p: (p - 101325) / 6894.757,
        ),
        ("--pressure 15psig", "pressure drop", "pressure_drop", "psi", lambda p: p / 6894.757),
        ("--pressure 2bara", "pressure drop", "pressure_drop", "bar", lambda p: p / 1e5),
        (
            "--diffusivity 3e-5 --surface-concentration 5mg/L",
            "outlet concentration",
            "outlet_concentration",
            "mg/L",
            lambda c: 1e3 * c,
        ),
        (
            "--diffusivity 3e-5 --surface-concentration 5ppm",
            "outlet concentration",
            "outlet_concentration",
            "ppm",
            lambda c: 1e6 * c,
        ),
    ],
)
def test_answers_come_in_the_units_that_were_typed(cli, options, name, key, unit, shown):
    line = f"predict {EXAMPLES}/hot-air-bed.toml {options}"
    value, printed_unit, *_ = rows_of(cli(line).out)[name]
    assert (float(value), printed_unit) == (
        pytest.approx(shown(cli(f"{line} --json").json[key]), rel=1e-3),
        unit,
    )


def test_a_case_in_us_units_is_answered_in_them(cli):
    assert "Btu/(h·ft²·°F)" in cli(f"predict {EXAMPLES}/hydrodesulfurization.toml").out


def test_the_help_has_its_options_in_groups(cli):
    text = cli("predict --help").out
    assert re.findall(r"(?m)^(\w[\w ]*):$", text) == [
        "Bed",
        "Flow",
        "Fluid",
        "Inputs",
        "Models",
        "Reading the file",
        "Output",
    ]
    assert text.index("Fluid:") < text.index("  --viscosity") < text.index("Inputs:")


@pytest.mark.parametrize("function", [porter.predict, porter.breakthrough, porter.heat_store])
@pytest.mark.parametrize("case", ["case.toml", Path("case.toml"), {"bed": None}])
def test_a_case_file_in_place_of_a_bed_names_load_case(function, case):
    with pytest.raises(porter.InputError, match="load_case"):
        function(case)


def test_each_class_has_a_name_of_its_own():
    sources = [path.read_text("utf-8") for path in (ROOT / "porter").rglob("*.py")]
    names = Counter(name for text in sources for name in re.findall(r"(?m)^class ([A-Z]\w+)", text))
    assert len(names) > 100 and [name for name, count in names.items() if count > 1] == []
