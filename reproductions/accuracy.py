"""Statistics of the models against third-party measurements: `accuracy.py [FOLDER]`.

It rewrites the tables in docs/accuracy.md, which says how to get the measurements, and the bands
that `porter predict` shows.
"""

import json
import re
import sys
from pathlib import Path

import numpy as np
import polars as pl
from claims import markdown_table

import porter

ROOT = Path(__file__).resolve().parent.parent
FEWEST = 40  # points in range for a band: two of them then lie beyond each end


def ranking(result: porter.Comparison, fewest: int = 1) -> str:
    rows = [
        [
            s["model"],
            f"{round(100 * s['bias']):+d} %",
            f"{100 * s['mean_absolute_error']:.0f} %",
            f"{s['points_in_range']} of {s['points']}",
        ]
        for s in result.table.to_dicts()
        if s["points_in_range"] >= fewest
    ]
    return markdown_table(["Model", "Bias", "Mean absolute error", "Points in range"], rows)


def outputs(folder: Path) -> dict[Path, str]:
    gas = porter.compare(
        folder / "wakao-funazkri-1978-gas.csv",
        column=["Sh_dispersion_corrected=sherwood"],
        porosity=0.4,
    )
    liquid = porter.compare(folder / "wakao-funazkri-1978-liquid.csv", porosity=0.4)
    # An expanded bed is fluidized, and no test of a packed one.
    beads = pl.read_csv(folder / "glass-beads-water.csv").filter(state="fixed")
    bands: dict[str, dict[str, dict[str, float]]] = {}
    for phase, result in (("gas", gas), ("liquid", liquid)):
        for (model,), points in result.points.filter("in_range").group_by("model"):
            if points.height >= FEWEST:
                low, high = (
                    np.percentile(points["measured"] / points["value"], [5, 95]).round(2).tolist()
                )
                bands.setdefault(model, {})[phase] = {"low": low, "high": high}
    own = [
        [name, *(f"{end['low']:.2f} to {end['high']:.2f}" for end in bands[name].values())]
        for name in ("porter", "porter-calibrated", "porter-1973")
    ]
    tables = {
        "gas": ranking(gas),
        "liquid": ranking(liquid),
        "drag": ranking(porter.compare(folder / "metelkin-2025-simulated-drag.csv"), fewest=0),
        "ergun": ranking(porter.compare(folder / "ergun-1952.csv", porosity=0.4)),
        "beads": ranking(porter.compare(beads, column=["dp_derived_Pa=pressure_drop"])),
        "bands": markdown_table(["Model", "Gases", "Liquids"], own),
    }
    page = (ROOT / "docs" / "accuracy.md").read_text("utf-8")
    for name, table in tables.items():
        page = re.sub(rf"(<!-- {name} -->).*?(<!-- end -->)", rf"\1\n{table}\n\2", page, flags=re.S)
    scatter = json.dumps(bands, indent=2, sort_keys=True) + "\n"
    return {
        ROOT / "docs" / "accuracy.md": page,
        ROOT / "porter" / "_catalogue" / "scatter.json": scatter,
    }


if __name__ == "__main__":
    source = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT.parent / "shared" / "measured"
    if not source.is_dir():
        sys.exit(f"There is no folder {source}. docs/accuracy.md says how to get the measurements.")
    for path, text in outputs(source).items():
        path.write_text(text, "utf-8")
