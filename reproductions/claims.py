"""What the papers' scripts share: a claim with its verdict, and the page that lists them."""

import sys
import warnings
from pathlib import Path
from typing import NamedTuple

import numpy as np

import porter
from porter._charts import Chart
from porter._files.atomic import write_text
from porter._plots import save
from porter._thesis.layout import markdown_table
from porter._types import Array

# The papers' own curves run beyond the correlations' ranges.
warnings.simplefilter("ignore", porter.RangeWarning)


class Claim(NamedTuple):
    text: str
    holds: bool | None  # None if checking it needs the paper's measured points
    evidence: str


def destination() -> Path:
    """The folder named on the command line, or else the one that the repository keeps."""
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent / "reports"
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def publish(name: str, title: str, method: str, claims: list[Claim], charts: list[Chart]) -> None:
    verdicts = {True: "holds", False: "**does not hold**", None: "cannot be checked"}
    table = markdown_table(
        ["Claim", "Verdict", "Evidence"], ([c.text, verdicts[c.holds], c.evidence] for c in claims)
    )
    save(destination() / f"{name}.png", *charts)
    intro = f"Written by `reproductions/{name}.py`. {method}"
    write_text(
        destination() / f"{name}.md", f"# {title}\n\n{intro}\n\n{table}\n\n![Curves]({name}.png)\n"
    )
    print(f"{title}\n{table}\n")


def span(values: Array, style: str = ".2f") -> str:
    return f"{np.min(values):{style}} to {np.max(values):{style}}"


def pesic_air(celsius: float | Array) -> porter.Fluid:
    """Air by the polynomials of Pešić's Table 1, at Pr = 0.7. They serve those papers only."""
    viscosity = 1e-6 * np.polyval([1.05249e-8, -2.6739e-5, 0.047641, 17.05643], celsius)
    conductivity = np.polyval([-2e-11, -1e-8, 8e-5, 0.0244], celsius)
    return porter.Fluid(
        density=np.polyval([-2.97565e-9, 4.83985e-6, -3.17322e-3, 1.20163], celsius),
        viscosity=viscosity,
        conductivity=conductivity,
        heat_capacity=0.7 * conductivity / viscosity,
    )
