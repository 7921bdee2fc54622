"""`porter models` and `porter reproduce`."""

from pathlib import Path
from typing import Annotated

import typer

import porter
from porter._cli import options
from porter._cli.options import text
from porter._cli.output import note, print_json

_IN_RANGE = "Only the models whose range holds this {}."


def models(
    name: Annotated[str | None, options.argument("NAME")] = None,
    gives: Annotated[
        str | None, text("Only those that give it: sherwood, friction, …", "WORD")
    ] = None,
    family: Annotated[
        str | None, text("Only those for it: packed, fluidized, sphere, …", "WORD")
    ] = None,
    reynolds: Annotated[float | None, text(_IN_RANGE.format("Re"), "NUMBER")] = None,
    porosity: Annotated[float | None, text(_IN_RANGE.format("porosity"), "NUMBER")] = None,
    schmidt: Annotated[
        float | None, text(_IN_RANGE.format("Sc or Pr"), "NUMBER", "--schmidt", "--prandtl")
    ] = None,
    json: options.Json = False,
    markdown: Annotated[
        bool, typer.Option("--markdown", help="Print the whole catalogue page.")
    ] = False,
) -> None:
    """List the models with their ranges, or show one's formula and source.

    \b
    Example:
      porter models gnielinski
      porter models --gives sherwood --reynolds 10 --porosity 0.4 --schmidt 1000
    """
    from porter._catalogue import listing

    entries = porter.models(
        name, gives=gives, family=family, reynolds=reynolds, porosity=porosity, schmidt=schmidt
    )
    if markdown:
        print(listing.page(entries))
    elif json:
        print_json(entries)
    else:
        print((listing.facts(entries[0]) if name and entries else listing.overview(entries)).text())


def reproduce(
    table: Annotated[
        int | None, text("Show this table: printed, recomputed and converged.", "N")
    ] = None,
    out: Annotated[
        Path | None, text("Write a CSV a table, the figures and a report here.", "DIR")
    ] = None,
) -> None:
    """Check the thesis's tables by recomputing them.

    Exits with 1 if a cell does not match.

    \b
    Example:
      porter reproduce --table 2
    """
    result = porter.reproduce(table)
    if out:
        result.save(out)
        note(f"Wrote the tables and report.md to {out}")
    print(result)
    if not result.ok:
        raise typer.Exit(1)
