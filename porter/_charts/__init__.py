"""Every plot, described as plain data. `_plots` draws one with matplotlib, and `_pages` as HTML.

The types are here, where the pickles of a released `Fit` look for them.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from numpy.typing import ArrayLike

from porter._types import Array, Mask

KEY = "key"  # the colour of a legend's entry that explains a line style


class Series(NamedTuple):
    """One with no points is an entry in the legend alone."""

    label: str
    x: ArrayLike
    y: ArrayLike
    style: Literal["line", "bold", "dashed", "points", "guide", "band", "spread"] = "line"
    inside: Mask | None = None  # a line is faint where this is false
    # A model's name, for its own colour; C0, C1 and so on for those of a fixed cycle; a place from
    # 0 to 1 on a ramp; or None for the next one.
    colour: str | float | None = None
    dash: int = 0  # which line style, or which marker
    upper: Array | None = None  # the top of a band or a spread, whose bottom is y
    name: str = ""  # for a page, if the image's legend explains it by other entries


class Chart(NamedTuple):
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    log_x: bool = True
    log_y: bool = True
    y_limits: tuple[float, float] | None = None
    frames: Sequence[Series] = ()  # on one x, for a page's slider


class Map(NamedTuple):
    """z[j, i] over x[i] and y[j], hatched where inside is false."""

    title: str
    x_label: str
    y_label: str
    z_label: str
    x: Array
    y: Array
    z: Array
    inside: Mask
    log_x: bool
    log_y: bool


class Scale(NamedTuple):
    """How a column is shown."""

    symbol: str
    log: bool
    unit: str = ""

    @property
    def label(self) -> str:
        return ", ".join(filter(None, [self.symbol, self.unit]))


class CubeAxis(NamedTuple):
    name: str
    scale: Scale
    values: Array


class CubeResult(NamedTuple):
    """The arrays' first dimension is the model, and the others are the axes."""

    scale: Scale
    values: Array
    inside: Mask


class Cube(NamedTuple):
    """A whole grid, which opens on its first result over the axis at the place along."""

    models: Sequence[str]
    axes: Sequence[CubeAxis]
    results: Sequence[CubeResult]
    along: int


SYMBOLS = {
    "reynolds": "Re",
    "schmidt": "Sc",
    "prandtl": "Pr",
    "porosity": "ε",
    "distribution_index": "XS",
    "column_ratio": "D/d",
    "sherwood": "Sh",
    "nusselt": "Nu",
    "j_factor": "j",
    "friction_factor": "friction factor f",
}
