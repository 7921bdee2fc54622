"""`porter sweep` and `porter passages`: a grid of operating points, and the inside of one."""

import functools
from pathlib import Path
from typing import Annotated

import typer

import porter
from porter._cli import options
from porter._cli.options import text
from porter._cli.output import deliver
from porter._quantities.declaration import WITH_CASE_FILES


@options.takes(WITH_CASE_FILES)
def sweep(
    case: Annotated[Path | None, options.argument("CASE.toml")] = None,
    *,
    reynolds: Annotated[
        str | None, text("Reynolds number ρ·u·d/μ, with u superficial.", "VALUES")
    ] = None,
    porosity: Annotated[
        str | None, text("Void fraction; beside --reynolds, by default 0.4.", "VALUES")
    ] = None,
    schmidt: Annotated[str | None, text("Schmidt number, for mass transfer.", "VALUES")] = None,
    prandtl: Annotated[str | None, text("Prandtl number, for heat transfer.", "VALUES")] = None,
    distribution_index: Annotated[
        str | None, text("XS, for Porter's model.", "VALUES", "--distribution-index", "--xs")
    ] = None,
    model: options.Models = None,
    settings: options.Settings = None,
    out: options.Out = None,
    plot: options.Plot = None,
    x: Annotated[
        str | None, text("What a real bed's plot has across: an input or a result.", "NAME", "--x")
    ] = None,
    y: Annotated[
        str | None, text("The result that a real bed's plot shows.", "NAME", "--y")
    ] = None,
    column: options.Column = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    **inputs: str | None,
) -> None:
    """Compute a grid of operating points, a row each.

    With --reynolds, the grid is dimensionless. VALUES is a number, a list such as 1,10,100, or
    low:high:count, which is logarithmic for Re, Sc and Pr and linear for the others. Without Sc or
    Pr, only friction is computed.

    Otherwise it is a real bed, as for `porter predict`, and any VALUE may be a list or a range with
    a unit: "2,3,5 mm", "0.1:2:50 m/s" or "0.1:2:50:log m/s". The limit is 1,000,000,000 points.

    A case of `porter breakthrough` or `porter heat-store` is run in time at each point, on all the
    cores. The limit is then 100,000 points.

    \b
    Example:
      porter sweep --reynolds 0.01:1e4:200 --porosity 0.35,0.4 --schmidt 1,1000 --plot sweep.png
      porter sweep examples/catalyst-bed.toml --velocity "0.1:2:50 m/s" --diameter "2,3,5 mm" \\
        --x pressure_drop --y height_for_concentration --plot sizing.png
      porter sweep examples/carbon-bed.toml --contact-time "5:20:4 min" --plot life.png
    """
    inputs |= options.of_solutes(settings)
    send = functools.partial(deliver, out=out, plot=plot)
    groups = {
        "reynolds": reynolds,
        "schmidt": schmidt,
        "prandtl": prandtl,
        "distribution-index": distribution_index,
    }
    bed = {
        "a case file": case,
        **{f"--{n.replace('_', '-')}": v for n, v in {**inputs, "x": x, "y": y}.items()},
    }
    if real := [name for name, value in bed.items() if value is not None]:
        if given := [name for name, value in groups.items() if value is not None]:
            raise porter.InputError(
                f"--{given[0]} is for a dimensionless sweep, and {real[0]} for a real bed's"
            )
        from porter._charts.sweeps import in_brief

        send = functools.partial(send, on_screen=in_brief, warns_at_end=True)
        porter.sweep_case(
            case,
            out=send,
            plot=plot,
            x=x,
            y=y,
            porosity=porosity,
            model=model or None,
            column=column or (),
            sheet=sheet,
            encoding=encoding,
            **inputs,
        )
    elif reynolds is None:
        raise porter.InputError("give --reynolds, or a case file", quantity="reynolds")
    else:
        porter.sweep(
            reynolds,
            schmidt,
            "0.4" if porosity is None else porosity,
            model or "porter",
            prandtl=prandtl,
            distribution_index=distribution_index,
            out=send,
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
