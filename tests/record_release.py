"""Record a release's interface, with pickles of its objects, for `test_released.py`.

Run it with that release installed: `python tests/record_release.py tests/data/release-COMMIT`.
"""

import contextlib
import inspect
import io
import json
import pickle
import shlex
import sys
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import typer

import porter
from porter._cli.main import app, run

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
    "breakthrough {}/carbon-bed.toml",
    "heat-store {}/rock-store.toml --cycles 2",
    "breakthrough {}/three-solutes.toml --tolerance 0.02",
    "isotherm {}/synthetic-batch-tests.csv",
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
        "solute": porter.Solute("TCE", inlet_concentration="300 ug/L", freundlich_k=1500),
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


def results():
    """One of each public class of results, with and without what is optional in it."""
    water = porter.Fluid(
        density=998, viscosity="1 cP", diffusivity=1e-9, conductivity=0.6, heat_capacity=4200
    )
    beads = porter.Bed("1 mm", 0.6, particle_density=2600, column_diameter=0.05, height=1)
    carbon = EXAMPLES / "carbon-bed.toml"
    rock = EXAMPLES / "rock-store.toml"
    measurements = EXAMPLES / "synthetic-measurements.csv"
    sensors = {"time [h]": [2, 2, 3], "depth [m]": [1, 2, 2], "temperature [K]": [700, 400, 600]}
    return {
        "prediction": porter.predict(**porter.load_case(EXAMPLES / "catalyst-bed.toml")),
        "predictions": porter.predict(beads, water, [0.001, 0.002], model=porter.ChannelModel(0.2)),
        "analogy": porter.analogy(beads, water, 0.01, pressure_drop=1e3),
        "active particle": porter.active_particle(beads, water, "1 cm"),
        "fluidized wall": porter.fluidized_wall(beads, water, particle_coefficient=1e3),
        "probe": porter.probe(
            EXAMPLES / "synthetic-probe-log.csv", diameter=0.012, density=2670, heat_capacity=910
        ),
        "adsorber": porter.breakthrough(**porter.load_case(carbon, points=21)),
        "fitted adsorber": porter.breakthrough(
            **porter.load_case(carbon, height="5 cm", points=21),
            measured=EXAMPLES / "synthetic-lab-column.csv",
            fit="surface_diffusivity,freundlich_k",
        ),
        "vessels": porter.breakthrough(**porter.load_case(carbon, vessels=2, points=21)),
        "mixture": porter.breakthrough(
            **porter.load_case(EXAMPLES / "three-solutes.toml", points=21)
        ),
        "resin": porter.breakthrough(**porter.load_case(EXAMPLES / "softener.toml", points=21)),
        "isotherm fit": porter.fit_isotherm(EXAMPLES / "synthetic-batch-tests.csv"),
        "store": porter.heat_store(**porter.load_case(rock, cycles=2, points=21)),
        "measured store": porter.heat_store(
            **porter.load_case(rock, cycles=1, points=21), measured=sensors
        ),
        "fit": porter.fit(measurements, porosity=0.4),
        "fitted packing": porter.fit(
            EXAMPLES / "synthetic-pressure-drops.csv",
            constants="porosity",
            friction_model="ergun",
            diameter="2 mm",
            height="30 cm",
            column_diameter="5 cm",
            density=998,
            viscosity="1 cP",
        ),
        "ranking": porter.compare(reynolds=[10, 90], schmidt=8, porosity=0.4, sherwood=[14, 38]),
        "comparison": porter.compare(reynolds=[10, 100], schmidt=7, prandtl=7, porosity=0.4),
        "reproduction": porter.reproduce(2),
    }


def members(result):
    """The names that a program may read from a result."""
    declared = [name for owner in type(result).__mro__ for name in inspect.get_annotations(owner)]
    return sorted({name for name in (*dir(result), *declared) if not name.startswith("_")})


def contents(result, names):
    """What a result holds under those names, and by key, as JSON has it."""
    held = {name: getattr(result, name) for name in names}
    held = {name: value for name, value in held.items() if not inspect.ismethod(value)}
    if isinstance(result, Mapping):
        held["by key"] = dict(result)
    return json.loads(json.dumps(held, default=_plain), parse_constant=str)


def _plain(value):
    if isinstance(value, Mapping):  # one solute's result
        return dict(value)
    if hasattr(value, "to_dict"):  # a data frame, of which some 20 rows will do
        return value.gather_every(1 + value.height // 20).to_dict(as_series=False)
    return value.tolist() if hasattr(value, "tolist") else value.name


def record(folder):
    interface = {
        "names": porter.__all__,
        "models": [entry["name"] for entry in porter.models()],
        "signatures": signatures(),
        "options": options(),
        "json": {line: json_keys(line) for line in JSON_LINES},
    }
    made = results()
    held = {
        name: {"members": members(result), "contents": contents(result, members(result))}
        for name, result in made.items()
    }
    for name, content in (("interface", interface), ("results", held)):
        (folder / f"{name}.json").write_text(json.dumps(content, sort_keys=True) + "\n", "utf-8")
    (folder / "objects.pickle").write_bytes(pickle.dumps(objects()))
    (folder / "results.pickle").write_bytes(pickle.dumps(made))
    made["isotherm fit"].save(folder / "isotherm.toml")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
