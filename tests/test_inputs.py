"""An input is declared once. These hold the signatures and the calculations to the declarations."""

import ast
import dataclasses
import inspect
import math
import re
import warnings
from functools import partial
from pathlib import Path

import numpy as np
import polars as pl
import pytest

import porter
from porter._api.bed_and_fluid import keywords_of
from porter._beds import design
from porter._beds.case import Case
from porter._quantities import INPUTS, NUMBER_INPUTS, taken_by
from porter._quantities.declaration import Command
from porter._quantities.groups import OF_A_SOLUTE

OF_BED_AND_FLUID = {
    "fluid" if field.name == "name" else field.name
    for kind in (porter.Bed, porter.Fluid)
    for field in dataclasses.fields(kind)
}
NO_INPUTS = {"bed", "title", "column", "sheet", "encoding", "skip_bad_rows"}
WATER = {
    "density": 998,
    "viscosity": 1e-3,
    "diffusivity": 1e-9,
    "conductivity": 0.6,
    "heat_capacity": 4200,
}
BED = {
    "diameter": 0.003,
    "porosity": 0.4,
    "height": 0.1,
    "column_diameter": 0.1,
    "particle_density": 2500,
}
IN_TIME = {"velocity": 0.002, "tolerance": 0.02, "duration": 300}
CASES = {
    Command.PREDICT: {"velocity": 0.002, "inlet_concentration": 1, "surface_concentration": 0.1},
    Command.BREAKTHROUGH: IN_TIME
    | {
        "isotherm": "linear",
        "distribution_coefficient": 1e-3,
        "surface_diffusivity": 1e-9,
        "inlet_concentration": 1,
    },
    Command.HEAT_STORE: IN_TIME
    | {"particle_heat_capacity": 800, "inlet_temperature": 350, "initial_temperature": 300},
    Command.ANALOGY: {"velocity": 0.002, "pressure_drop": 30},
    Command.ACTIVE_PARTICLE: {"active_diameter": 0.006},
    Command.FLUIDIZED_WALL: {"velocity": 0.05},
}
# These are marked under another name, such as a variable's.
MARKED_INDIRECTLY = {
    "discharge_time",
    "outlet_temperature",
    "particle_heat_capacity",
    "rest_time",
    "specific_surface",
}
# These are read, and yet change nothing in those cases.
IDLE_HERE = {
    "bulk_density",  # it is checked against the porosity
    "charge_time",  # the value that is tried outlasts the duration
    "pressure",  # it would matter to a gas
}
STORED_ISOTHERM = Path(__file__).parent / "data" / "isotherm-format-1.toml"


def function_of(command):
    return getattr(porter, command.name.lower())


def test_the_fields_of_a_bed_and_a_fluid_are_declared():
    assert OF_BED_AND_FLUID - set(INPUTS) == set()


@pytest.mark.parametrize("command", CASES, ids=lambda command: command.typed)
def test_a_signature_has_its_commands_inputs_and_no_others(command):
    keywords = set(inspect.signature(function_of(command)).parameters) - NO_INPUTS
    declared = set(taken_by(command))
    assert declared - keywords - OF_BED_AND_FLUID == set(), "declared, and not in the signature"
    assert keywords - declared == set(), "in the signature, and not declared for this command"


def inputs_in(node):
    """The names that follow `case.` in a piece of source."""
    attributes = [each for each in ast.walk(node) if isinstance(each, ast.Attribute)]
    return {each.attr for each in attributes if ast.unparse(each.value).endswith("case")}


def test_an_input_that_is_read_is_marked_somewhere():
    read = set()
    marked = set(MARKED_INDIRECTLY)
    for path in Path(porter.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Attribute) and node.attr in ("value", "otherwise", "text"):
                read |= inputs_in(node) & set(INPUTS)
            if isinstance(node, ast.Call) and getattr(node.func, "attr", "") in (
                "mark_used",
                "require",
            ):
                marked |= inputs_in(node)
    assert len(read) > 50
    assert read - marked == set(), "these need `case.mark_used` or `case.require`"


def outcome(command, inputs):
    """The results, and the inputs that are reported as not used."""
    result = function_of(command)(**keywords_of(inputs))
    surplus = [text for text in result.warnings if text.startswith("given and not used: ")]
    unused = surplus[0].partition(": ")[2].split(", ") if surplus else []
    curve = result.curve.to_numpy().tolist() if hasattr(type(result), "curve") else None
    return repr([dict(result), curve]), unused


def another_value(name, case):
    declared = NUMBER_INPUTS[name]
    if name in case:
        return 1.01 * case[name]
    low, high = declared.kind.plausible
    return declared.first_guess or math.sqrt(max(low, 1e-12) * high)


def check_each_is_used_or_reported(run, case, values):
    """Change one input at a time. It must change the outcome, be called unused, or be refused."""
    before, _ = run(case)
    silent = []
    slandered = []
    refused = []
    for name, value in values.items():
        try:
            after, unused = run(case | {name: value})
        except porter.InputError:
            refused.append(name)
            continue
        if after == before and name not in unused:
            silent.append(name.rpartition(".")[2])
        if after != before and name in unused:
            slandered.append(name)
    assert slandered == [], "these need `case.mark_used` or `case.require`"
    assert set(silent) - IDLE_HERE == set(), "these are marked as used, and change nothing"
    assert not set(refused) & set(case), "a change of 1 % is no cause to refuse"
    assert len(refused) < len(values) / 2, f"too many are refused: {refused}"


def other_values(command, case):
    return {name: another_value(name, case) for name in taken_by(command) if name in NUMBER_INPUTS}


@pytest.mark.parametrize("command", CASES, ids=lambda command: command.typed)
def test_no_input_is_ignored_in_silence_and_none_that_counts_is_called_unused(command):
    case = BED | WATER | CASES[command]
    values = other_values(command, case)
    check_each_is_used_or_reported(partial(outcome, command), case, values)


@pytest.mark.slow
@pytest.mark.parametrize("competition", ["none", "ideal"])
def test_nor_is_an_input_of_a_mixture_or_of_one_of_its_solutes(competition):
    def of_a_mixture(inputs):
        own = {name[2:]: value for name, value in inputs.items() if name.startswith("B.")}
        shared = {name: value for name, value in inputs.items() if "." not in name}
        solutes = [{"name": "A", "inlet_concentration": "2 mol/m3"}, {"name": "B"} | own]
        return outcome(Command.BREAKTHROUGH, shared | {"solutes": solutes})

    case = BED | WATER | CASES[Command.BREAKTHROUGH] | {"competition": competition}
    values = other_values(Command.BREAKTHROUGH, case)
    values |= {f"B.{name}": values[name] for name in OF_A_SOLUTE if name in values}
    case |= {"inlet_concentration": "1 mol/m3"}
    values |= dict.fromkeys(["inlet_concentration", "B.inlet_concentration"], "1.01 mol/m3")
    check_each_is_used_or_reported(of_a_mixture, case, values)


@pytest.mark.slow
@pytest.mark.parametrize("command", [Command.PREDICT, Command.BREAKTHROUGH, Command.HEAT_STORE])
def test_nor_is_a_column_of_a_batch(command):
    def of_a_row(inputs):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            row = porter.batch(pl.DataFrame([inputs])).row(0, named=True)
        if row["error"]:
            raise porter.InputError(row["error"])
        said = [row["warning"] or "", *(str(each.message) for each in caught)]
        unused = re.findall(
            r"\w+", " ".join(re.findall("not (?:used|read): ([^;]*)", "; ".join(said)))
        )
        return repr([row[name] for name in row if name not in {*inputs, "warning"}]), unused

    case = BED | WATER | CASES[command]
    values = other_values(command, case)
    check_each_is_used_or_reported(of_a_row, case, values)


@pytest.mark.slow
def test_nor_is_an_input_beside_an_isotherms_file():
    case = BED | WATER | CASES[Command.BREAKTHROUGH] | {"isotherm": STORED_ISOTHERM}
    del case["distribution_coefficient"]
    values = other_values(Command.BREAKTHROUGH, case)
    case |= {"inlet_concentration": "200 ug/L"}
    values |= {"inlet_concentration": "202 ug/L"}
    run = partial(outcome, Command.BREAKTHROUGH)
    check_each_is_used_or_reported(run, case, values)


@pytest.mark.slow
def test_a_calculation_leaves_its_case_as_it_was():
    """This one works out the fluid's properties, the porosity, the velocity and two inlets."""
    numbers = {
        "diameter": 0.003,
        "height": 0.1,
        "particle_density": 2500,
        "bulk_density": 1500,
        "pressure_drop": 30,
        "temperature": 300,
        "surface_temperature": 320,
        "surface_concentration": 1,
    }
    words = {"fluid": "water", "solute": "benzene"}
    arrays = {name: np.array(float(value)) for name, value in numbers.items()}
    case = Case.checked(arrays, words, {})
    assert case.diameter.value == 0.003 and case.unused == [*numbers, *words]
    with np.errstate(all="ignore"):
        design.solve(case)
    assert (case.numbers, case.words, case.unused) == (numbers, words, [])
    with pytest.raises(dataclasses.FrozenInstanceError):
        case.numbers = {}
