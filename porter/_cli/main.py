"""The commands, and how every one of them ends."""

import contextlib
import functools
import io
import itertools
import logging
import os
import re
import signal
import sys
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Annotated

import typer

from porter import InputError, RangeWarning, __version__
from porter._cli import (
    beds,
    catalogue,
    examples,
    in_time,
    measured,
    options,
    papers,
    progress,
    sweep,
)
from porter._cli.output import note
from porter._errors import BadRows, Note
from porter._jit import mode
from porter._quantities import QUANTITIES
from porter._run_files import one_run

_ONE_POINT = (
    "predict",
    "analogy",
    "active-particle",
    "fluidized-wall",
    "passages",
    "models",
    "isotherm",
)
app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for command in (
    beds.predict,
    beds.batch,
    in_time.breakthrough,
    measured.isotherm,
    in_time.heat_store,
    sweep.sweep,
    sweep.passages,
    catalogue.models,
    measured.compare,
    measured.fit,
    measured.probe,
    papers.analogy,
    papers.active_particle,
    papers.fluidized_wall,
    catalogue.reproduce,
    examples.examples,
):
    app.command(command.__name__.replace("_", "-"), cls=options.Grouped)(command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"porter {__version__}")
        raise typer.Exit


@app.callback()
def _porter(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Mass transfer, heat transfer and pressure drop in packed beds.

    \b
    Example:
      porter reproduce
    """


@contextlib.contextmanager
def _reporting() -> Iterator[None]:
    """Print the library's warnings and notes. Bad rows end the command, once its work is done."""
    endings: list[str] = []

    def show(message: object, category: type[Warning], *_details: object, **_named: object) -> None:
        if category is BadRows:
            count, _, rows = str(message).partition("\n")
            endings.append(count)
            note(rows)
        elif category is Note:
            note(f"Note: {message}")
        else:
            for line in getattr(message, "_lines", None) or [message]:
                note(f"Warning: {line}")

    logger = logging.getLogger("porter")
    handler = logging.StreamHandler()
    level = logger.level
    logger.addHandler(handler)
    logger.setLevel(logging.INFO)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", RangeWarning)
            warnings.showwarning = show
            yield
    except SystemExit as ending:
        if ending.code or not endings:
            raise
        raise InputError(endings[0]) from None
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)


def _check_quotes(arguments: list[str]) -> None:
    """In --diameter 3 mm, the unit would be taken for a file's name."""
    for place in range(2, len(arguments)):
        option, value, word = arguments[place - 2 : place + 1]
        if value.startswith("--"):
            option, _, value = value.partition("=")
        name = option.removeprefix("--").replace("-", "_")
        if option.startswith("--") and name in QUANTITIES and re.fullmatch(r"[-+\d./eEx]+", value):
            if word.startswith("-") or Path(word).exists():
                continue
            from porter._units.convert import is_unit

            words = [*itertools.takewhile(lambda w: not w.startswith("-"), arguments[place:])]
            for count in range(len(words), 0, -1):
                if is_unit(unit := " ".join(words[:count])) or re.fullmatch(r"\d+/\d+ \w+", unit):
                    raise InputError(
                        f'a value with a unit needs quotes: {option} "{value} {unit}"',
                        quantity=name,
                    )


@functools.cache
def _parser() -> Callable[..., object]:
    """Calling app itself would build every command's options anew, at each run in a process."""
    return typer.main.get_command(app)


def run(arguments: list[str]) -> int:
    """The exit status: 0 done, 1 a check failed, 2 bad input, 130 interrupted."""
    try:
        with _reporting(), one_run(), progress.bar_on_a_terminal():
            _check_quotes(arguments)
            _parser()(arguments, prog_name="porter")
    except SystemExit as ending:
        return int(ending.code or 0)
    except InputError as error:
        note(f"Error: {error}")
    except MemoryError:
        note("Error: there is not enough memory for this input")
    except OSError as error:
        name = f"{error.filename}: " if error.filename else ""
        note(f"Error: {name}{error.strerror or error}")
    return 2


def _start_quickly(arguments: list[str]) -> None:
    """Skip what this process of our own does not need. None of it is for a user's process."""
    if arguments and arguments[0] in _ONE_POINT:
        mode.compiled = False
    named = [c for c in app.registered_commands if [c.name] == arguments[:1]]
    app.registered_commands = named or app.registered_commands  # typer would build every one
    os.environ.setdefault("COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY", "1")
    for unused in ("dask", "xarray"):  # pint would import them, to see whether they are there
        sys.modules.setdefault(unused, None)  # type: ignore[arg-type]


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    for name in ("SIGTERM", "SIGHUP", "SIGQUIT"):  # so that temporary files go
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), signal.default_int_handler)
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # end quietly under `| head`
    _start_quickly(sys.argv[1:])
    sys.exit(run(sys.argv[1:]))
