"""Porter's models along porosity and Schmidt number, beside theory, simulation and measurement.

It draws two figures, and rewrites their tables in docs/accuracy.md. It needs no measurements.
"""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from claims import ACCURACY_PAGE, destination, markdown_table, span, with_tables
from numpy.typing import ArrayLike

import porter
from porter._basics.model import in_range
from porter._catalogue.registry import resolve
from porter._charts import Chart, Series
from porter._plots import draw

PORTERS = ("porter", "porter-calibrated", "porter-1973")
USUAL = ("wakao-funazkri", "gnielinski", "gunn")
REFERENCES = {
    "pfeffer": "theory",
    "deen": "simulation",
    "wilson-geankoplis-low": "measurement",
    "wilson-geankoplis-high": "measurement",
}
CREEPING_LIQUID = ("pfeffer", "wilson-geankoplis-low")
POROSITIES = np.linspace(0.3, 0.8, 101)
SCHMIDTS = np.geomspace(0.6, 70_000, 121)
GAS = 0.7  # Sc or Pr
LIQUID = 1000.0


def curve(model: str, x: ArrayLike, point: dict[str, ArrayLike], scale: ArrayLike) -> Series:
    """Sh over the scale, drawn faintly where the point is outside the model's range."""
    groups = {name: np.asarray(value, dtype=float) for name, value in point.items()}
    sherwood = porter.sherwood(**groups, model=model) / scale
    inside = in_range(resolve(model), "sherwood", groups)
    if model in REFERENCES:
        colour = model.replace("-high", "-low")  # one colour for Wilson and Geankoplis's two
        return Series(f"{model} ({REFERENCES[model]})", x, sherwood, "bold", inside, colour)
    return Series(model, x, sherwood, "dashed" if model in USUAL else "line", inside, model)


def along_porosity(title: str, reynolds: float, schmidt: float, references: Sequence[str]) -> Chart:
    point = {"reynolds": reynolds, "schmidt": schmidt, "porosity": POROSITIES}
    series = [curve(model, POROSITIES, point, 1.0) for model in (*references, *PORTERS, *USUAL)]
    return Chart(f"{title}: Re = {reynolds:g}, Sc = {schmidt:g}", "ε", "Sh", series, log_x=False)


def along_schmidt(reynolds: float, references: Sequence[str], scaled: bool) -> Chart:
    point = {"reynolds": reynolds, "schmidt": SCHMIDTS, "porosity": 0.4}
    scale = np.cbrt(SCHMIDTS) if scaled else 1.0
    series = [curve(model, SCHMIDTS, point, scale) for model in (*references, *PORTERS, *USUAL)]
    return Chart(f"Re = {reynolds:g}, ε = 0.4", "Sc", "Sh/Sc^⅓" if scaled else "Sh", series)


def draw_figures(folder: Path) -> None:
    porosity_charts = [
        along_porosity("A liquid in creeping flow", 0.1, LIQUID, CREEPING_LIQUID),
        along_porosity("A liquid in faster flow", 100, LIQUID, ["wilson-geankoplis-high"]),
        along_porosity("A gas", 10, GAS, ["deen"]),
        along_porosity("A gas", 100, GAS, ["deen"]),
    ]
    draw(porosity_charts, folder / "along-porosity.png")
    flows = {1: CREEPING_LIQUID, 100: ("deen", "wilson-geankoplis-high")}
    schmidt_charts = [
        along_schmidt(reynolds, references, scaled)
        for scaled in (False, True)
        for reynolds, references in flows.items()
    ]
    draw(schmidt_charts, folder / "along-schmidt.png")


def against_pfeffer() -> str:
    schmidt = np.geomspace(1000, 70_000, 30)
    porosity = np.linspace(0.35, 0.7, 36)[:, None]
    rows = []
    for model in ("pfeffer", "wilson-geankoplis-low", *PORTERS, *USUAL):
        ratios = [
            porter.sherwood(reynolds, schmidt, porosity, model)
            / porter.sherwood(reynolds, schmidt, porosity, "pfeffer")
            for reynolds in (0.1, 1)
        ]
        spans = ["1" if model == "pfeffer" else span(ratio) for ratio in ratios]
        dense, loose = porter.sherwood(0.1, LIQUID, [0.35, 0.7], model)
        rows.append([model, *spans, f"{loose / dense:.2f}"])
    header = ["Model", "Over Pfeffer's, Re = 0.1", "Over Pfeffer's, Re = 1", "Loose over dense"]
    return markdown_table(header, rows)


def against(reference: str, schmidt: float, flows: Sequence[float]) -> str:
    """How far each model is above the reference, in a dense bed and in a loose one."""
    points = [(reynolds, porosity) for porosity in (0.4, 0.7) for reynolds in flows]
    reynolds, porosity = np.transpose(points)
    expected = porter.sherwood(reynolds, schmidt, porosity, reference)
    rows = []
    for model in (*PORTERS, *USUAL):
        excess = porter.sherwood(reynolds, schmidt, porosity, model) / expected - 1
        rows.append([model, *(f"{round(100 * each):+d} %" for each in excess)])
    return markdown_table(["Model", *(f"ε = {void}, Re = {re}" for re, void in points)], rows)


def creeping_friction() -> str:
    porosity = [0.36, 0.4, 0.55, 0.7, 0.8, 0.9]
    reynolds = 1e-3
    ours = porter.friction_factor(reynolds, porosity)
    rows = []
    for model in ("beetstra", "carman", "ergun"):
        ratio = ours / porter.friction_factor(reynolds, porosity, model)
        rows.append([model, *(f"{each:.2f}" for each in ratio)])
    return markdown_table(["Porter's over", *(f"ε = {void}" for void in porosity)], rows)


def page() -> str:
    tables = {
        "pfeffer": against_pfeffer(),
        "wilson-geankoplis": against("wilson-geankoplis-high", LIQUID, flows=(100, 1000)),
        "deen": against("deen", GAS, flows=(10, 100)),
        "creeping-friction": creeping_friction(),
    }
    return with_tables(ACCURACY_PAGE.read_text("utf-8"), tables)


if __name__ == "__main__":
    draw_figures(destination())
    ACCURACY_PAGE.write_text(page(), "utf-8")
