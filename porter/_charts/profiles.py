"""A packed bed's profiles as charts."""

from collections.abc import Callable

import numpy as np

from porter._beds import duty, packed
from porter._beds.approach import Approach
from porter._beds.case import Case
from porter._beds.film import band
from porter._beds.profiles import profiles
from porter._charts import Chart, Series
from porter._types import Array
from porter._units.display import Display


def profile_charts(case: Case, display: Display) -> list[Chart]:
    table = profiles(case, to_target=True)
    bed = packed.PackedBed.of(case)
    case = bed.case
    depth = display.of("height", table["depth"])[0]
    x_label = display.label("height", "depth")

    def chart(title: str, name: str, series: list[Series], log: bool = False) -> Chart:
        if case.height and case.height.value < table["depth"][-1]:
            shown = np.concatenate([np.ravel(each.y) for each in series if each.upper is None])
            shown = shown[shown > 0.0] if log else shown
            end = display.of("height", case.height.value)[0]
            series.append(
                Series("end of the bed", end, [np.nanmin(shown), np.nanmax(shown)], "guide", dash=1)
            )
        return Chart(title, x_label, display.label(name, title.lower()), series, False, log)

    def curve(own: Array, edges: list[Array]) -> list[Series]:
        series = [Series("fluid", depth, own, colour=bed.model.name)]
        if edges and np.isfinite(edges).all():
            low, high = edges
            series.append(
                Series("90 % band", depth, low, "band", colour=bed.model.name, upper=high)
            )
        return series

    def band_of(at_factor: Callable[[Array], Approach | None]) -> list[Array]:
        approaches = filter(None, map(at_factor, band(case, bed.model)))
        return [each.log_left(table["depth"][-1], table["depth"]) for each in approaches]

    charts = []
    if "conversion" in table:
        edges = [-np.expm1(each) for each in band_of(bed.mass)]
        charts.append(chart("Conversion", "conversion", curve(table["conversion"], edges)))
    for variable, ends, at_factor in (
        ("concentration", duty.concentrations(case), bed.mass),
        ("temperature", duty.temperatures(case), bed.heat),
    ):
        if ends is None or variable not in table:
            continue

        def shown(values: Array, name: str = ends.inlet.name) -> Array:
            return display.of(name, values)[0]

        own = table[variable]
        removal = variable == "concentration" and own[0] > ends.surface.value and own[-1] > 1e-300
        series = curve(shown(own), [shown(ends.value(each)) for each in band_of(at_factor)])
        for end in (ends.surface, ends.target):
            if end and (end.value > 0.0 or not removal):
                series.append(Series(end.name.split("_")[0], depth, shown(end.value), "dashed"))
        charts.append(chart(variable.capitalize(), ends.inlet.name, series, bool(removal)))
    drops = {bed.hydraulics.friction_model: "pressure_drop", "ergun": "ergun_pressure_drop"}
    lines = [
        Series(model, depth, display.of("pressure_drop", table[key])[0], colour=model)
        for model, key in drops.items()
    ]
    return [*charts, chart("Pressure drop", "pressure_drop", lines)]
