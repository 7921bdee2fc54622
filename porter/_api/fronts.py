"""A bed's outlet over time, and the front inside it, as charts."""

from collections.abc import Mapping

import numpy as np

from porter._charts import Chart, Series
from porter._tables import figure
from porter._types import Array
from porter._units.display import Display

_VALUE = "outlet_concentration"


def front_charts(
    outlet: Array,
    inlets: Array,
    measured: Array | None,
    target: tuple[float, float],
    depths: Array,
    profiles: Mapping[float, Array],
    display: Display,
) -> list[Chart]:
    """The first three each have a row of times and a row of values."""
    from scipy.interpolate import PchipInterpolator

    def shown(pair: Array) -> tuple[Array, Array]:
        return display.of("duration", pair[0])[0], display.of(_VALUE, pair[1])[0]

    end, (time, level) = outlet[0, -1], target
    series = [Series("outlet", *shown(outlet), colour="porter")]
    if (inlets := inlets[:, inlets[0] < end]).size:
        steps = [np.append(np.repeat(inlets[0], 2)[1:], end), np.repeat(inlets[1], 2)]
        series.insert(0, Series("inlet", *shown(np.array(steps))))
    if measured is not None:
        series.append(Series("measured", *shown(measured), "points"))
    series.append(Series("target", *shown(np.array([[0.0, end], [level, level]])), "dashed"))
    if not np.isnan(time):
        series.append(Series("", *shown(np.array([[time, time], [0.0, level]])), "guide"))
    smooth, fronts = np.linspace(0.0, depths[0] + depths[-1], 201), []
    for place, (moment, (_, held)) in enumerate(profiles.items()):
        value, unit = display.of("duration", moment)
        curve = np.clip(PchipInterpolator(depths, held)(smooth), 0.0, 1.0)
        fronts.append(
            Series(
                f"{figure(value)} {unit}",
                display.of("height", smooth)[0],
                curve,
                colour=place / (len(profiles) - 1),
            )
        )
    return [
        Chart(
            "Outlet",
            display.label("duration", "time"),
            display.label(_VALUE, "concentration"),
            series,
            False,
            False,
        ),
        Chart(
            "The front in the bed",
            display.label("height", "depth"),
            "particles' saturation",
            fronts,
            False,
            False,
            (-0.03, 1.03),
        ),
    ]
