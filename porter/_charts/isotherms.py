"""Equilibrium points and the isotherms that were fitted to them, as charts."""

from collections.abc import Sequence

import numpy as np

from porter._adsorption.equilibrium import IsothermPoints
from porter._adsorption.isotherms import Isotherm
from porter._charts import Chart, Series
from porter._types import Array

_POINTS = 200


def isotherm_charts(
    points: IsothermPoints,
    isotherms: Sequence[Isotherm],
    loading_unit: str,
    concentration_unit: str,
) -> list[Chart]:
    """The best isotherm comes first. A logarithmic scale shows how they differ at the low end."""
    concentrations, loadings = points

    def chart(title: str, across: Array, limits: Array, log: bool) -> Chart:
        best, *others = isotherms
        series = [
            Series(f"{best.name}, the best", across, best.loading(across), "bold", colour="porter"),
            *(Series(each.name, across, each.loading(across), "dashed") for each in others),
            Series("measured", concentrations, loadings, "points", colour="porter"),
        ]
        labels = (f"concentration, {concentration_unit}", f"loading, {loading_unit}")
        return Chart(title, *labels, series, log, log, (float(limits[0]), float(limits[1])))

    evenly = 1.1 * concentrations.max() * np.linspace(0.0, 1.0, _POINTS) ** 2
    in_ratio = np.geomspace(0.5 * concentrations.min(), 2.0 * concentrations.max(), _POINTS)
    return [
        chart("Isotherms", evenly, np.array([0.0, 1.2 * loadings.max()]), log=False),
        chart(
            "On logarithmic scales",
            in_ratio,
            np.array([0.5 * loadings.min(), 2.0 * loadings.max()]),
            log=True,
        ),
    ]
