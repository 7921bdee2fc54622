"""The front inside a bed, along its depth and at its sensors, as charts."""

from collections.abc import Mapping
from typing import Literal

import numpy as np

from porter._charts import Chart, Series
from porter._tables import figure
from porter._transient.readings import Readings
from porter._types import Array
from porter._units.display import Display

_MOST_SENSORS = 30
_MOST_MARKERS = 150  # of one sensor: more would hide the model's line
_DISPLACED = 1.05  # a saturation that only a solute which others displace can pass
_FAINT = 0.1  # a saturation


def sensor_charts(measured: Readings, modelled: Array, display: Display) -> list[Chart]:
    """Each sensor's readings over time, with the model's curve; none if the readings are profiles.

    modelled has the model's value for each reading.
    """
    times = measured.times
    depths = measured.depths
    distinct = np.unique(depths)
    if not 0 < distinct.size <= min(_MOST_SENSORS, np.unique(times).size):
        return []
    series = []
    for place, depth in enumerate(distinct):
        own = np.flatnonzero(depths == depth)
        own = own[np.argsort(times[own], kind="stable")]
        across = display.of("duration", times[own])[0]
        shown, unit = display.of("height", float(depth))
        label = f"at {figure(shown)} {unit}"
        colour = place / max(distinct.size - 1, 1)
        every = slice(None, None, 1 + own.size // _MOST_MARKERS)
        read = display.of("temperature", measured.values[own])[0]
        model = display.of("temperature", modelled[own])[0]
        series.append(
            Series(
                "", across[every], read[every], "points", colour=colour, name=f"measured {label}"
            )
        )
        series.append(Series(label, across, model, colour=colour))
    title = "Sensors: measured points, and the model's lines"
    labels = (display.label("duration", "time"), display.label("temperature", "temperature"))
    return [Chart(title, *labels, series, log_x=False, log_y=False)]


def melting_chart(times: Array, melted: Array, display: Display) -> Chart:
    """The whole bed's melted share over time."""
    return Chart(
        title="Melting of the whole bed",
        x_label=display.label("duration", "time"),
        y_label="melted share",
        series=[Series("", display.of("duration", times)[0], melted, name="melted share")],
        log_x=False,
        log_y=False,
        y_limits=(-0.03, 1.03),
    )


def front_chart(
    name: str | None,
    height: float,
    depths: Array,
    profiles: Mapping[float, Array],
    frames: Mapping[float, Array],
    measured: Readings,
    display: Display,
) -> Chart:
    """name is the quantity, or None for the particles' saturation. frames are for a slider."""
    from scipy.interpolate import PchipInterpolator

    smooth = np.linspace(0.0, height, 201)
    highest = max(float(each.max()) for each in profiles.values())
    fullest = max(1.0, highest)
    # A trace on a resin fills a tiny share of it, and its front would lie flat.
    scale = highest if name is None and 0.0 < highest < _FAINT else 1.0

    def shown(depth: Array, values: Array) -> tuple[Array, Array]:
        up = display.of(name, values)[0] if name else np.clip(values / scale, 0.0, fullest)
        return display.of("height", depth)[0], up

    def curve(time: float, values: Array, colour: float | None = None) -> Series:
        moment, unit = display.of("duration", time)
        points = shown(smooth, PchipInterpolator(depths, values)(smooth))
        style: Literal["bold", "line"] = "bold" if colour is None else "line"
        return Series(f"{figure(moment)} {unit}", *points, style, colour=colour)

    saturation = "particles' saturation"
    if fullest > _DISPLACED:
        saturation = "loading over that in equilibrium with the feed"
    elif scale < 1.0:
        saturation = f"saturation over its highest, which is {scale:.2g}"
    series = []
    for place, (time, values) in enumerate(profiles.items()):
        colour = place / max(len(profiles) - 1, 1)
        series.append(curve(time, values, colour))
        if (then := measured.only(measured.times == time)).times.size:
            series.append(Series("", *shown(then.depths, then.values), "points", colour=colour))
    return Chart(
        title="The front in the bed",
        x_label=display.label("height", "depth"),
        y_label=display.label(name, name) if name else saturation,
        series=series,
        log_x=False,
        log_y=False,
        y_limits=None if name else (-0.03 * fullest, 1.03 * fullest),
        frames=[curve(time, values) for time, values in frames.items()],
    )
