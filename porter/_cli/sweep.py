"""`porter sweep` and `porter passages`: the dimensionless model over a grid, and at one point."""

import functools
from typing import Annotated

import typer

import porter
from porter._cli import options
from porter._cli.options import text
from porter._cli.output import deliver


def sweep(
    reynolds: Annotated[str, text("Reynolds number ρ·u·d/μ, with u superficial.", "VALUES")],
    porosity: Annotated[str, typer.Option(metavar="VALUES", help="Void fraction.")] = "0.4",
    schmidt: Annotated[str | None, text("Schmidt number, for mass transfer.", "VALUES")] = None,
    prandtl: Annotated[str | None, text("Prandtl number, for heat transfer.", "VALUES")] = None,
    distribution_index: Annotated[
        str | None, text("XS, for Porter's model.", "VALUES", "--distribution-index", "--xs")
    ] = None,
    model: options.Models = None,
    out: options.Out = None,
    plot: options.Plot = None,
) -> None:
    """Compute a grid of operating points, a row each.

    VALUES is a number, a list such as 1,10,100, or low:high:count, which is logarithmic for Re,
    Sc and Pr and linear for the others. Without Sc or Pr, only friction is computed. The limit is
    1,000,000,000 points.

    \b
    Example:
      porter sweep --reynolds 0.01:1e4:200 --porosity 0.35,0.4 --schmidt 1,1000 --plot sweep.png
    """
    options.check_outputs(None, plot, out)
    porter.sweep(
        reynolds,
        schmidt,
        porosity,
        model or "porter",
        prandtl=prandtl,
        distribution_index=distribution_index,
        out=functools.partial(deliver, out=out, plot=plot),
        plot=plot,
    )


def passages(
    reynolds: Annotated[float, text("Reynolds number ρ·u·d/μ, with u superficial.", "NUMBER")],
    schmidt: Annotated[
        float, text("Schmidt or Prandtl number.", "NUMBER", "--schmidt", "--prandtl")
    ],
    porosity: Annotated[float, text("Void fraction.", "NUMBER")],
    count: Annotated[int, typer.Option(help="How many passages, of equal cross-section.")] = 16,
    model: Annotated[
        str, typer.Option(help="One of Porter's models, or a fitted file.")
    ] = "porter",
) -> None:
    """Show the passages inside one operating point.

    For each: its diameter over the particle's, its share of the flow, its Nusselt number and
    transfer units, and the four regimes' shares of Nu⁴.

    \b
    Example:
      porter passages --reynolds 100 --schmidt 7 --porosity 0.4
    """
    from porter._catalogue.registry import resolve_channel

    print(resolve_channel(model).passages(reynolds, schmidt, porosity, count))
