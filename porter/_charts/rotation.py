"""Vessels in series through their first changes, as a chart."""

from collections.abc import Mapping

import numpy as np

from porter._charts import Chart, Series
from porter._types import Array
from porter._units.display import Display


def rotation_chart(outlets: Mapping[str, Array], target: float, display: Display) -> Chart:
    times = display.of("duration", outlets["time"])[0]

    def shown(values: Array) -> Array:
        return display.of("outlet_concentration", values)[0]

    series = [
        Series("after the first vessel", times, shown(outlets["lead_concentration"])),
        Series("after the last", times, shown(outlets["outlet_concentration"]), colour="porter"),
        Series("target", times[[0, -1]], shown(np.full(2, target)), "dashed"),
    ]
    return Chart(
        "Outlets, as the vessels rotate",
        display.label("duration", "time"),
        display.label("outlet_concentration", "concentration"),
        series,
        log_x=False,
        log_y=False,
    )
