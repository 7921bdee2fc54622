"""Options that several commands share, and their groups in the help."""

import enum
import inspect
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import typer
from typer.core import TyperCommand

from porter._errors import InputError
from porter._files.atomic import PAGE, PLOTS, TABLES, check_target
from porter._quantities import INPUTS, WORDS, key_of, solute_of, taken_by
from porter._quantities.declaration import Command, NumberInput, Section, TableInput
from porter._quantities.groups import OUTLETS

# The sections of the options that are no inputs.
_SECTIONS = {
    **dict.fromkeys(("distribution_index", "constants"), Section.MODELS),
    "settings": Section.SORBENT,
    **dict.fromkeys(("case", "column", "sheet", "encoding"), Section.READING),
    **dict.fromkeys(
        ("units", "json", "plot", "x", "y", "report", "out", "markdown", "help"), Section.OUTPUT
    ),
} | {name: declared.section for name, declared in INPUTS.items()}
_SPELLINGS = {"contact_time": ("--contact-time", "--ebct")}
_REMARKS = {
    "dispersion": ", a correlation's name, or auto; by default none",
    **dict.fromkeys(OUTLETS, ", as measured"),
}


class Grouped(TyperCommand):
    def format_options(self, ctx: Any, formatter: Any) -> None:  # noqa: ANN401 (private to typer)
        records: dict[Section, list[tuple[str, str]]] = {section: [] for section in Section}
        for each in self.get_params(ctx):
            if each.param_type_name == "option" and (record := each.get_help_record(ctx)):
                records[_SECTIONS.get(str(each.name), Section.OTHER)].append(record)
        for section, own in records.items():
            if own:
                with formatter.section(section):
                    formatter.write_dl(own)


def text(description: str, metavar: str, *names: str) -> object:
    return typer.Option(*names, help=description, metavar=metavar, show_default=False)


def output(description: str, metavar: str, suffixes: Sequence[str]) -> object:
    """Declare an option that names a file to write. It is checked before the command begins."""

    def checked(option: typer.CallbackParam, path: Path | None) -> Path | None:
        check_target(path, suffixes, option.opts[0])
        return path

    return typer.Option(help=description, metavar=metavar, show_default=False, callback=checked)


def argument(metavar: str) -> object:
    return typer.Argument(metavar=metavar, show_default=False)


class System(enum.StrEnum):
    si = "si"
    us = "us"


Json = Annotated[bool, typer.Option("--json", help="Print JSON, in SI units.")]
Plot = Annotated[
    Path | None, output("Draw a plot into this .png, .svg, .pdf or .html file.", "FILE", PLOTS)
]
Report = Annotated[Path | None, output("Write a calculation sheet.", "FILE.html", [PAGE])]
Out = Annotated[Path | None, output("Write a .csv, .tsv, .parquet or .xlsx file.", "FILE", TABLES)]
CurveOut = Annotated[Path | None, output("Write the curve as a table, in SI.", "FILE", TABLES)]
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
Settings = Annotated[
    list[str] | None,
    text(
        'Change one solute of a mixture: "TCE.inlet_concentration=50 ug/L". Repeat it.',
        "SOLUTE.INPUT=VALUE",
        "--set",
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


class FileOptions(NamedTuple):
    """The options on how to read a command's files."""

    column: Sequence[str] = ()
    sheet: str | None = None
    encoding: str | None = None


def _option(name: str, description: str | None) -> object:
    """An input's option, with its declared description unless the command has its own."""
    declared = INPUTS[name]
    usual = declared.description
    if isinstance(declared, NumberInput):
        metavar = "VALUE"
        unit = f" [{declared.kind.si}]" if declared.kind.si else ""
        usual += unit + _REMARKS.get(name, "")
    elif isinstance(declared, TableInput):
        metavar = "FILE"
    else:
        is_a_name = name in WORDS and not name.startswith("isotherm")
        metavar = "NAME" if is_a_name or name.endswith("model") else "TEXT"
    shown = description or usual
    return Annotated[
        str | None, text(f"{shown[0].upper()}{shown[1:]}.", metavar, *_SPELLINGS.get(name, ()))
    ]


def takes[Callback: Callable[..., None]](
    command: Command, *others: str, **descriptions: str
) -> Callable[[Callback], Callback]:
    """Give a function an option for each of a command's inputs. They arrive as its **inputs.

    others names more inputs. descriptions has the help that differs from the declared one. An input
    that the function has a parameter for is left to that.
    """

    def decorate(callback: Callback) -> Callback:
        signature = inspect.signature(callback)
        options = []
        for name in (*taken_by(command), *others):
            if name not in signature.parameters:
                annotation = _option(name, descriptions.get(name))
                callback.__annotations__[name] = annotation
                options.append(
                    inspect.Parameter(
                        name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation
                    )
                )
        own = signature.parameters.values()
        arguments = [each for each in own if each.kind == each.POSITIONAL_OR_KEYWORD]
        own_options = [each for each in own if each.kind == each.KEYWORD_ONLY]
        ordered = signature.replace(parameters=[*arguments, *options, *own_options])
        callback.__signature__ = ordered  # type: ignore[attr-defined]
        return callback

    return decorate


def of_solutes(settings: Sequence[str] | None) -> dict[str, str]:
    """The inputs that the options --set give, under names such as TCE.capacity."""
    found = {}
    for setting in settings or ():
        name, _, value = setting.partition("=")
        if not (solute_of(name) and value.strip()):
            raise InputError(
                f'write --set {setting!r:.80} as SOLUTE.INPUT=VALUE, as in "TCE.target_ratio=0.1"'
            )
        key = key_of(name).strip().lower().replace("-", "_")
        found[f"{solute_of(name).strip()}.{key}"] = value.strip()
    return found
