"""Statistics of the models against third-party measurements, which lie in ../shared/measured.

It rewrites the tables in docs/accuracy.md and the bands that `porter predict` shows.
"""

import json
import re
from pathlib import Path

import numpy as np

from porter._api.measured import from_table
from porter._files.atomic import write_text
from porter._files.reader import Source, read_table
from porter._fitting.comparison import rank
from porter._fitting.measurements import Measurements
from porter._quantities import CONDITIONS, MEASURED
from porter._thesis.layout import markdown_table

ROOT = Path(__file__).resolve().parent.parent
FEWEST = 40  # points in range for a band: two of them then lie beyond each end


def load(name: str, *columns: str, **options: float) -> Measurements:
    path = ROOT.parent / "shared" / "measured" / name
    table = read_table(Source(path, columns), (*CONDITIONS, *MEASURED, "modified_reynolds"))
    if "state" in table.own.columns:  # an expanded bed is fluidized, and no test of a packed one
        table.faults |= dict.fromkeys(np.flatnonzero(table.own["state"] != "fixed").tolist(), "")
    return from_table(table, options)[0]


def ranking(data: Measurements, fewest: int = 1) -> str:
    rows = [
        [
            s.model,
            f"{100 * s.bias:+.1f} %",
            f"{100 * s.mean_absolute_error:.1f} %",
            f"{s.points_in_range} of {s.points}",
        ]
        for s, _ in rank(data)
        if s.points_in_range >= fewest
    ]
    return markdown_table(["Model", "Bias", "Mean absolute error", "Points in range"], rows)


def outputs() -> dict[Path, str]:
    gas = load("wakao-funazkri-1978-gas.csv", "Sh_dispersion_corrected=sherwood", porosity=0.4)
    liquid = load("wakao-funazkri-1978-liquid.csv", porosity=0.4)
    bands: dict[str, dict[str, dict[str, float]]] = {}
    for phase, data in (("gas", gas), ("liquid", liquid)):
        for score, curve in rank(data):
            if score.points_in_range >= FEWEST:
                ratios = (data.values / curve.values)[curve.inside]
                low, high = np.percentile(ratios, [5, 95]).round(2).tolist()
                bands.setdefault(score.model, {})[phase] = {"low": low, "high": high}
    own = [
        [name, *(f"{end['low']:.2f} to {end['high']:.2f}" for end in bands[name].values())]
        for name in ("porter", "porter-calibrated", "porter-1973")
    ]
    tables = {
        "gas": ranking(gas),
        "liquid": ranking(liquid),
        "drag": ranking(load("metelkin-2025-simulated-drag.csv"), fewest=0),
        "ergun": ranking(load("ergun-1952.csv", porosity=0.4)),
        "beads": ranking(load("glass-beads-water.csv", "dp_derived_Pa=pressure_drop")),
        "bands": markdown_table(["Model", "Gases", "Liquids"], own),
    }
    page = (ROOT / "docs" / "accuracy.md").read_text("utf-8")
    for name, table in tables.items():
        page = re.sub(rf"(<!-- {name} -->).*?(<!-- end -->)", rf"\1\n{table}\n\2", page, flags=re.S)
    return {
        ROOT / "docs" / "accuracy.md": page,
        ROOT / "porter" / "_catalogue" / "scatter.json": json.dumps(bands, indent=2, sort_keys=True)
        + "\n",
    }


if __name__ == "__main__":
    for path, text in outputs().items():
        write_text(path, text)
