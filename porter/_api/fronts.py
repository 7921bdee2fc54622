"""A bed's outlet over time, and the front inside it, as charts."""

from collections.abc import Mapping

import numpy as np

from porter._charts import Chart, Series
from porter._tables import figure
from porter._types import Array
from porter._units.display import Display


def outlet_chart(
    variable: str,
    outlet: Array,
    inlets: Array,
    measured: Array | None,
    target: tuple[float, float],
    display: Display,
) -> Chart:
    """The three arrays each have a row of times and a row of values."""
    name, end, (time, level) = f"outlet_{variable}", outlet[0, -1], target

    def shown(pair: Array) -> tuple[Array, Array]:
        return display.of("duration", pair[0])[0], display.of(name, pair[1])[0]

    series = [Series("outlet", *shown(outlet), colour="porter")]
    if (inlets := inlets[:, inlets[0] < end]).size:
        steps = [np.append(np.repeat(inlets[0], 2)[1:], end), np.repeat(inlets[1], 2)]
        series.insert(0, Series("inlet", *shown(np.array(steps))))
    if measured is not None and measured.size:
        series.append(Series("measured", *shown(measured), "points"))
    series.append(Series("target", *shown(np.array([[0.0, end], [level, level]])), "dashed"))
    if not np.isnan(time):
        series.append(Series("", *shown(np.array([[time, time], [outlet[1, 0], level]])), "guide"))
    return Chart(
        "Outlet",
        display.label("duration", "time"),
        display.label(name, variable),
        series,
        False,
        False,
    )


def front_chart(
    name: str | None,
    depths: Array,
    profiles: Mapping[float, Array],
    display: Display,
    frames: Mapping[float, Array],
    measured: Array | None = None,
) -> Chart:
    """name is the quantity, or None for a share. measured has rows of times, values and depths."""
    from scipy.interpolate import PchipInterpolator

    def shown(depth: Array, values: Array) -> tuple[Array, Array]:
        return display.of("height", depth)[0], display.of(name, values)[0] if name else np.clip(
            values, 0.0, 1.0
        )

    def curve(time: float, values: Array, colour: float | None = None) -> Series:
        smooth, (moment, unit) = (
            np.linspace(0.0, depths[0] + depths[-1], 201),
            display.of("duration", time),
        )
        return Series(
            f"{figure(moment)} {unit}",
            *shown(smooth, PchipInterpolator(depths, values)(smooth)),
            "line" if colour is not None else "bold",
            colour=colour,
        )

    series = []
    for place, (time, values) in enumerate(profiles.items()):
        series.append(curve(time, values, colour := place / max(len(profiles) - 1, 1)))
        if measured is not None and (own := measured[:, measured[0] == time]).size:
            series.append(Series("", *shown(own[2], own[1]), "points", colour=colour))
    across, up = (
        display.label("height", "depth"),
        display.label(name, name) if name else "particles' saturation",
    )
    return Chart(
        "The front in the bed",
        across,
        up,
        series,
        False,
        False,
        None if name else (-0.03, 1.03),
        [curve(*each) for each in frames.items()],
    )
