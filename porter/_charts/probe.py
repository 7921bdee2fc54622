"""An immersed sphere's log beside its fit, as charts."""

from collections.abc import Mapping

from porter._charts import Chart, Series
from porter._types import Array
from porter._units.display import Display


def probe_charts(log: Mapping[str, Array], display: Display) -> list[Chart]:
    seconds = log["time"] - log["time"][0]
    logged, unit = display.of("temperature", log["temperature"])
    fitted, _ = display.of("temperature", log["fitted"])
    curves = [Series("log", seconds, logged, "points"), Series("fit", seconds, fitted)]
    errors = [Series("", seconds, logged - fitted, "points"), Series("", seconds, 0.0, "guide")]
    return [
        Chart("The sphere's temperature", "time, s", unit, curves, log_x=False, log_y=False),
        Chart("Log less fit", "time, s", unit, errors, log_x=False, log_y=False),
    ]
