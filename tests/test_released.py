"""What was released keeps working. The record in data/release-0.1.0 was made by that release.

To record a later release, run this file as a script with a new folder's name.
"""

import contextlib
import inspect
import io
import json
import pickle
import shlex
import sys
from pathlib import Path

import numpy as np
import pytest
import typer

import porter
from porter._cli.main import app, run

RELEASE = Path(__file__).parent / "data" / "release-0.1.0"
EXAMPLES = Path(__file__).parents[1] / "examples"
WATER = "--density 998 --viscosity 0.001 --conductivity 0.6 --heat-capacity 4200"
BEADS = "--diameter 0.0012 --particle-density 2641"
JSON_LINES = [
    "predict {}/dissolving-bed.toml",
    "predict {}/hot-air-bed.toml",
    "predict {}/hydrodesulfurization.toml --height 0.3 --inlet-concentration 2% --rate-constant 1",
    "compare {}/synthetic-measurements.csv --porosity 0.4",
    "compare --reynolds 100 --schmidt 7 --porosity 0.4",
    "fit {}/synthetic-measurements.csv --porosity 0.4",
    "probe {}/synthetic-probe-log.csv --diameter 0.012 --density 2670 --heat-capacity 910",
    f"analogy --pressure-gradient 9e3 --diameter 0.002 --porosity 0.4 --velocity 0.01 {WATER}",
    f"active-particle {BEADS} --porosity 0.44 --active-diameter 0.006 {WATER}",
    f"fluidized-wall {BEADS} --velocity 0.08 --column-diameter 0.0254 {WATER}",
    "models ergun",
]


def arguments(function):
    found = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in found]


def signatures():
    found = {}
    for name in set(porter.__all__) - {"InputError", "RangeWarning"}:
        found[name] = arguments(value := getattr(porter, name))
        for method, function in inspect.getmembers(value, inspect.isfunction):
            if not method.startswith("_"):
                found[f"{name}.{method}"] = arguments(function)
    return found


def options():
    return {
        name: [
            each if p.param_type_name == "option" else "ARGUMENT"
            for p in command.params
            for each in p.opts
        ]
        for name, command in typer.main.get_command(app).commands.items()
    }


def json_keys(line):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        assert run(shlex.split(f"{line.format(EXAMPLES)} --json")) == 0
    found = json.loads(printed.getvalue())
    return list(found[0] if isinstance(found, list) else found)


def objects():
    bed = porter.Bed("10 mm", "40 %", height=0.2, column_diameter=np.array([0.5, 1.0]))
    fluid = porter.Fluid(density=1000, viscosity="1 cP", diffusivity=1e-6 / 7)
    reynolds = np.array([1.0, 10, 100])
    time = np.arange(60.0)
    return {
        "model": porter.ChannelModel(0.6, leveque=1.5, friction_index=0.3),
        "curve": porter.ChannelModel().curve(7, 0.4),
        "passages": porter.ChannelModel().passages(100, 7, 0.4, 3),
        "bed": bed,
        "fluid": fluid,
        "named": porter.Fluid("air", temperature="200 degC", pressure="2 bar"),
        "error": porter.InputError("a message"),
        "prediction": porter.predict(
            porter.Bed(0.01, 0.4, height=0.2), fluid, 0.01, surface_concentration="1 g/L"
        ),
        "analogy": porter.analogy(bed, fluid, 0.01, pressure_gradient=281.25),
        "probe": porter.probe(
            time, 400 - 100 * np.exp(-time / 20), diameter=0.012, density=2500, heat_capacity=900
        ),
        "fit": porter.fit(reynolds=reynolds, schmidt=7, porosity=0.4, sherwood=[5.2, 14, 38]),
    }


@pytest.fixture(scope="module")
def record():
    return json.loads((RELEASE / "interface.json").read_text("utf-8"))


def test_names_and_models(record):
    assert set(record["names"]) <= set(porter.__all__)
    assert set(record["models"]) <= {entry["name"] for entry in porter.models()}


def test_arguments_keep_their_places_and_defaults(record):
    today = signatures()
    for name, released in record["signatures"].items():
        placed = [each for each in released if each[1] == "POSITIONAL_OR_KEYWORD"]
        assert [each[:2] for each in today[name][: len(placed)]] == [e[:2] for e in placed], name
        now = {each[0]: each for each in today[name]}
        for argument, kind, default in released:
            assert now[argument][1:] == [kind, default or now[argument][2]], (name, argument)
        required = [each for each in today[name] if each[2] is None and "VAR" not in each[1]]
        assert [each for each in required if each not in released] == [], name


def test_options(record):
    today = options()
    for command, released in record["options"].items():
        assert set(released) <= set(today[command]), command


@pytest.mark.parametrize("line", JSON_LINES, ids=lambda line: line.split()[0])
def test_json_keys(record, line):
    assert set(record["json"][line]) <= set(json_keys(line))


def test_pickles_open_whole():
    old = pickle.loads((RELEASE / "objects.pickle").read_bytes())
    sherwood = 38.2144137966  # converged-reference.csv, at Re = 100, Sc = 7 and ε = 0.4
    assert old["model"] == porter.ChannelModel(0.6, leveque=1.5, friction_index=0.3)
    assert old["curve"](100) == pytest.approx(sherwood, rel=1e-6)
    assert old["passages"].flow_share.sum() == pytest.approx(1)
    assert old["named"] == porter.Fluid("air", temperature=473.15, pressure=2e5)
    assert isinstance(old["error"], porter.InputError) and str(old["error"]) == "a message"
    again = porter.predict(old["bed"], old["fluid"], 0.01)
    np.testing.assert_allclose(again.sherwood, [sherwood] * 2, rtol=1e-6)
    stored = old["prediction"]
    assert stored.sherwood == stored["sherwood"] == pytest.approx(sherwood, rel=1e-6)
    assert (stored.outlet_temperature, stored.warnings) == (None, ())
    assert stored.profile()["concentration"][-1] == pytest.approx(stored.outlet_concentration)
    np.testing.assert_allclose(old["analogy"].friction_factor, [3, 3])
    assert old["probe"].heat_transfer_coefficient == pytest.approx(2500 * 900 * 0.002 / 20)
    assert old["probe"].log["time"].size == 60
    assert old["fit"].constants["distribution_index"] == old["fit"].model.distribution_index
    assert all(repr(each) for each in old.values()) and "friction factor" in repr(old["analogy"])


def test_pickled_beds_in_time_open_whole(tmp_path):
    """Release 4f2af2a made them, from langmuir.toml and schumann.toml with measurements."""
    adsorber, store = pickle.loads((RELEASE / "in-time.pickle").read_bytes())
    assert adsorber.stoichiometric_bed_volumes == pytest.approx(12.4, rel=1e-4)
    assert adsorber.time_in_service is None
    assert store.cycles["charge_time"].to_list() == pytest.approx([500, 500])
    for result in (adsorber, store):
        labels = [text.get_text() for text in result.plot().axes[0].get_legend().texts]
        assert {"inlet", "outlet", "measured"} <= set(labels)
        result.report(tmp_path / "sheet.html")
        assert "time to the target" in (tmp_path / "sheet.html").read_text("utf-8")


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    interface = {
        "names": porter.__all__,
        "models": [entry["name"] for entry in porter.models()],
        "signatures": signatures(),
        "options": options(),
        "json": {line: json_keys(line) for line in JSON_LINES},
    }
    (folder / "interface.json").write_text(json.dumps(interface, sort_keys=True) + "\n", "utf-8")
    (folder / "objects.pickle").write_bytes(pickle.dumps(objects()))
