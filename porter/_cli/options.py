"""Options that several commands share, and their groups in the help."""

import enum
import inspect
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Any, NamedTuple, TypeVar

import typer
from typer.core import TyperCommand

from porter._errors import InputError
from porter._files.atomic import PAGE, PLOTS, TABLES, check_target
from porter._quantities import QUANTITIES
from porter._quantities.groups import (
    BED,
    FLOW,
    FLUID,
    IN_TIME,
    OUTLETS,
    PELLET,
    SOLUTE,
    SORBENT,
    WORDS,
)

_GROUPS = {
    "Bed": (*BED, *PELLET, "particle_heat_capacity", "particle_conductivity", "column_ratio"),
    "Flow": (*FLOW, "pressure_drop", "reynolds"),
    "Fluid": (*FLUID, *SOLUTE, "phase", "schmidt", "prandtl"),
    "Sorbent": SORBENT,
    "Inputs": (),
    "Models": (
        "model",
        "friction_model",
        "dispersion",
        "distribution_index",
        "fluidization_model",
        "expansion_model",
        "constants",
    ),
    "Reading the file": ("column", "sheet", "encoding", "start", "interpolation"),
    "Output": ("units", "json", "plot", "x", "y", "report", "out", "markdown", "help"),
}
_REMARKS = {
    "dispersion": ", a correlation's name, or auto; by default none",
    **dict.fromkeys(OUTLETS, ", as measured"),
}


class Grouped(TyperCommand):
    def format_options(self, ctx: Any, formatter: Any) -> None:  # noqa: ANN401 (private to typer)
        groups: dict[str, list[tuple[str, str]]] = {}
        for each in self.get_params(ctx):
            if each.param_type_name == "option" and (record := each.get_help_record(ctx)):
                own = next((title for title, names in _GROUPS.items() if each.name in names), None)
                groups.setdefault(own or "Inputs", []).append(record)
        for title in sorted(groups, key=[*_GROUPS].index):
            with formatter.section(title):
                formatter.write_dl(groups[title])


def text(description: str, metavar: str, *names: str) -> object:
    return typer.Option(*names, help=description, metavar=metavar, show_default=False)


def argument(metavar: str) -> object:
    return typer.Argument(metavar=metavar, show_default=False)


class System(enum.StrEnum):
    si = "si"
    us = "us"


Json = Annotated[bool, typer.Option("--json", help="Print JSON, in SI units.")]
Plot = Annotated[Path | None, text("Draw a plot into this .png, .svg, .pdf or .html file.", "FILE")]
Report = Annotated[Path | None, text("Write a calculation sheet.", "FILE.html")]
Out = Annotated[Path | None, text("Write a .csv, .tsv, .parquet or .xlsx file.", "FILE")]
Models = Annotated[
    list[str] | None, text("Names or fitted model files, with commas or repeated.", "MODELS")
]
Column = Annotated[
    list[str] | None,
    text(
        'Say what a column holds, by its header or its position from 1: "dp=diameter [mm]", '
        '"2=time [min]" or "T=ignore". Repeat it.',
        "HEADER=QUANTITY",
    ),
]
Sheet = Annotated[str | None, text("The worksheet to read.", "NAME")]
Encoding = Annotated[str | None, text("The text's encoding, such as cp1251.", "NAME")]
Units = Annotated[
    System | None,
    typer.Option(
        case_sensitive=False, help="The units to print; by default, those that you typed."
    ),
]
Command = TypeVar("Command", bound=Callable[..., None])


class FileOptions(NamedTuple):
    """The options on how to read a command's files."""

    column: Sequence[str] = ()
    sheet: str | None = None
    encoding: str | None = None


def check_outputs(
    source: Path | None, plot: Path | None, out: Path | None = None, report: Path | None = None
) -> None:
    check_target(plot, PLOTS, source)
    check_target(report, (PAGE,), source)
    if plot and report and plot.resolve() == report.resolve():
        raise InputError("--plot and --report name the same file")
    check_target(out, TABLES, source)


def _describe(name: str) -> tuple[str, str]:
    if name in WORDS:
        return WORDS[name], "NAME"
    if name in IN_TIME:
        return IN_TIME[name], "FILE" if name in (
            "schedule",
            "measured",
            "initial_profile",
        ) else "TEXT"
    quantity = QUANTITIES[name]
    unit = f" [{quantity.si}]" if quantity.si else ""
    return quantity.description + unit + _REMARKS.get(name, ""), "VALUE"


def takes(*names: str, **descriptions: str) -> Callable[[Command], Command]:
    """Give a command an option for each named quantity. They arrive as its **inputs."""

    def decorate(command: Command) -> Command:
        signature, added = inspect.signature(command), []
        for name in dict.fromkeys((*names, *descriptions)):
            description, metavar = (
                (descriptions[name], "VALUE") if name in descriptions else _describe(name)
            )
            option = text(description[0].upper() + description[1:] + ".", metavar)
            command.__annotations__[name] = annotation = Annotated[str | None, option]
            added.append(
                inspect.Parameter(
                    name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation
                )
            )
        own = [p for p in signature.parameters.values() if p.kind != p.VAR_KEYWORD]
        arguments = [p for p in own if p.kind != p.KEYWORD_ONLY]
        ordered = [*arguments, *added, *own[len(arguments) :]]
        command.__signature__ = signature.replace(parameters=ordered)  # type: ignore[attr-defined]
        return command

    return decorate
