"""The front inside a bed, along its depth and at its sensors, as charts."""

from collections.abc import Mapping

import numpy as np

from porter._charts import Chart, Series
from porter._tables import figure
from porter._types import Array
from porter._units.display import Display

_MOST_SENSORS = 30
_MOST_MARKERS = 150  # of one sensor: more would hide the model's line


def sensor_charts(measured: Array, modelled: Array, display: Display) -> list[Chart]:
    """Each sensor's readings over time, with the model's curve; none if the readings are profiles.

    measured has rows of times, temperatures and depths, and modelled the model's value for each.
    """
    times, temperatures, depths = measured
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
        read = display.of("temperature", temperatures[own])[0]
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
