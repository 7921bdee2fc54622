"""A sweep's rows as labelled curves, or as maps where two axes are long."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence

import numpy as np
import polars as pl

from porter._charts import KEY, SYMBOLS, Chart, Cube, Map, Scale, Series
from porter._charts.cube import cube
from porter._errors import InputError, unknown
from porter._quantities import QUANTITIES, key_of
from porter._sweeps.axis import LOGARITHMIC, LONG, MOST_PANELS, TOO_MANY
from porter._types import Array

_MOST_COLOURS = 24
_MOST_DASHES = 4
_MOST_CELLS = 10**7
_WIDE = 100.0  # a span beyond which an axis is logarithmic
_OF_THE_GIVEN_HEIGHT = {"pumping_power", "bed_volume", "bed_mass", "contact_time", "heat_duty"}
_RESULTS = ("sherwood", "nusselt", "friction_factor", "j_factor")
_ANSWERS = (
    "required_height",
    "changeout_time",
    "mean_residence_time",
    "breakthrough_time",
    "sorbent_use_rate",
    "bed_volumes_treated",
    "peak_concentration",
    "cycle_energy",
    "energy_stored",
    "round_trip_efficiency",
    "time_to_target",
    "height_for_concentration",
    "height_for_temperature",
    "conversion",
    "outlet_concentration",
    "outlet_temperature",
    "mass_transfer_coefficient",
    "heat_transfer_coefficient",
    "pressure_drop",
    "velocity",
    "pressure_gradient",
    "minimum_fluidization_velocity",
)
_SCALES = {
    name: Scale(symbol, name in (*LOGARITHMIC, *_RESULTS)) for name, symbol in SYMBOLS.items()
}
MOST_SHOWN = 6  # results of a real bed on a page


def _labels(point: Mapping[str, object], scales: Mapping[str, Scale]) -> list[str]:
    return [
        f"{scales[name].symbol} = {value:.6g} {scales[name].unit}".rstrip()
        if name in scales
        else str(value)
        for name, value in point.items()
        if value is not None
    ]


def _curves(
    rows: pl.DataFrame, x: str, y: str, along: str, keys: Sequence[str], scales: Mapping[str, Scale]
) -> list[Series]:
    """Colour follows the first key and line style the second."""
    values = [rows[key].unique(maintain_order=True).to_list() for key in keys]
    values = [
        each if key == "model" else sorted(each, key=lambda v: v or 0.0)
        for key, each in zip(keys, values, strict=True)
    ]

    others = "words" in rows.columns  # labels that are not models have no colours of their own

    def colour(value: object) -> str | float:
        return (
            str(value)
            if keys[0] == "model" and not others
            else values[0].index(value) / max(len(values[0]) - 1, 1)
        )

    series = []
    for point, part in rows.sort(along).group_by(keys or ["model"], maintain_order=True):
        part = part.gather_every(1 + part.height // 5000)
        series.append(
            Series(
                "" if keys else str(point[0]),
                part[x].to_numpy(),
                part[y].to_numpy(),
                inside=part["inside"].to_numpy(),
                colour=colour(point[0]) if keys else str(point[0]),
                dash=values[1].index(point[1]) if len(keys) > 1 else 0,
                name=", ".join(_labels(dict(zip(keys, point, strict=False)), scales)),
            )
        )
    for order, (key, each) in enumerate(zip(keys, values, strict=True)):
        for place, value in enumerate(each):
            label = "".join(_labels({key: value}, scales))
            series.append(
                Series(label, [], [], colour=KEY if order else colour(value), dash=place * order)
            )
    return series


def _map(
    rows: pl.DataFrame, title: str, x: str, y: str, z: str, scales: Mapping[str, Scale]
) -> Map:
    (xs, across), (ys, down) = (np.unique(rows[n].to_numpy(), return_inverse=True) for n in (x, y))
    if xs.size * ys.size > _MOST_CELLS or min(xs.size, ys.size) < 2:
        raise InputError(f"{x} and {y} do not form a grid that can be drawn. Sweep fewer values")
    values = np.full((ys.size, xs.size), np.nan)
    inside = np.ones((ys.size, xs.size), dtype=bool)
    values[down, across] = rows[z].to_numpy()
    inside[down, across] = rows["inside"].to_numpy()
    labels = (scales[x].label, scales[y].label, scales[z].label)
    return Map(title, *labels, xs, ys, values, inside, scales[x].log, scales[y].log)


def panels(
    rows: pl.DataFrame,
    y: str,
    axes: Sequence[str],
    scales: Mapping[str, Scale],
    x: str | None = None,
) -> list[Chart | Map]:
    """y over the axes. rows also has the columns model and inside. x may be another result."""
    sizes = {name: rows[name].drop_nulls().n_unique() for name in ("model", *axes)}
    long = [name for name in axes if sizes[name] > LONG and name != x]
    if x and x in axes:
        long = [x, *long]
        x = None
    long = long or [max(axes, key=sizes.__getitem__)]
    stepped = [name for name, size in sizes.items() if size > 1 and name not in long]
    fixed = {n: rows[n].drop_nulls()[0] for n, size in sizes.items() if size == 1 and n not in long}
    keys = stepped[:1] if len(long) == 1 else []
    if keys == stepped[:1] != ["model"] and keys:  # without models, colour takes the most values
        keys = [max(stepped, key=sizes.__getitem__)]
    keys += [n for n in stepped if keys and n not in keys and sizes[n] <= _MOST_DASHES][:1]
    apart = [name for name in stepped if name not in keys]
    crowded = math.prod(sizes[name] for name in apart) > MOST_PANELS or (
        keys and sizes[keys[0]] > _MOST_COLOURS
    )
    if len(long) > (1 if x else 2) or crowded:
        raise InputError(TOO_MANY)
    for name in long:
        if scales[name].log and not (rows[name] > 0).any():
            raise InputError(f"{name} has too few values to plot along", quantity=name)
    found: list[Chart | Map] = []
    for point, part in rows.group_by(apart, maintain_order=True) if apart else [((), rows)]:
        title = ", ".join(_labels(fixed | dict(zip(apart, point, strict=True)), scales))
        if len(long) == 2:
            found.append(_map(part, title, long[0], long[1], y, scales))
        else:
            across = scales[x or long[0]]
            up = scales[y]
            series = _curves(part, x or long[0], y, long[0], keys, scales)
            found.append(Chart(title, across.label, up.label, series, across.log, up.log))
    return found


def _offered(rows: pl.DataFrame, quantity: str | None) -> list[str]:
    if missing := [n for n in ("model", "reynolds", "porosity") if n not in rows.columns]:
        raise InputError(f"this is not a sweep's table: it has no column {missing[0]}")
    offered = [name for name in _RESULTS if name in rows.columns and rows[name].count()]
    if not offered or quantity not in (None, *offered):
        raise unknown("quantity", quantity, offered or _RESULTS, quantity="quantity")
    return offered


def _axes(rows: pl.DataFrame, with_fluid: bool) -> list[str]:
    axes = ["reynolds", *["schmidt", "prandtl"] * with_fluid, "porosity"]
    index = "distribution_index"
    if index in rows.columns and rows.n_unique(["model", index]) > rows["model"].n_unique():
        axes.append(index)
    return [name for name in axes if name in rows.columns]


def _check_flows(rows: pl.DataFrame) -> None:
    if not (rows["reynolds"] > 0).any():
        raise InputError("a logarithmic plot cannot show reynolds = 0: it has too few values")


def _flags(rows: pl.DataFrame, y: str) -> str | None:
    names = ("friction_in_range",) * (y == "friction_factor") + ("in_range",)
    return next((name for name in names if name in rows.columns), None)


def dimensionless(rows: pl.DataFrame, quantity: str | None = None) -> list[Chart | Map]:
    """By default, transfer for the models that give it, and friction if any gives nothing else."""
    offered = _offered(rows, quantity)
    wanted = [quantity or offered[0]]
    if quantity is None and rows[offered[0]].has_nulls() and "friction_factor" in offered:
        wanted.append("friction_factor")
    found = []
    for y in wanted:
        axes = _axes(rows, y != "friction_factor")
        flags = _flags(rows, y)
        own = rows.drop_nulls(y).unique(["model", *axes], keep="first", maintain_order=True)
        _check_flows(own)
        found += panels(
            own.with_columns(inside=pl.col(flags).cast(bool) if flags else True), y, axes, _SCALES
        )
    return found


def dimensionless_cube(rows: pl.DataFrame, quantity: str | None = None) -> Cube:
    offered = sorted(_offered(rows, quantity), key=lambda name: name != quantity)
    _check_flows(rows)
    return cube(rows, _axes(rows, True), {name: _flags(rows, name) for name in offered}, _SCALES)


def first_of(whole: Cube) -> Chart:
    """The curves that a page opens with, for each model."""
    scale, values, inside = whole.results[0]
    _, across, x = whole.axes[whole.along]
    at = [
        slice(None) if k == whole.along else (axis.values.size - 1) // 2
        for k, axis in enumerate(whole.axes)
    ]
    point = {
        axis.name: axis.values[k]
        for axis, k in zip(whole.axes, at, strict=True)
        if isinstance(k, int)
    }
    series = [
        Series(name, x, values[m, *at], inside=inside[m, *at], colour=name)
        for m, name in enumerate(whole.models)
    ]
    title = ", ".join(_labels(point, {axis.name: axis.scale for axis in whole.axes}))
    return Chart(title, across.label, scale.label, series, across.log, scale.log)


def in_brief(rows: pl.DataFrame) -> pl.DataFrame:
    """A real bed's swept inputs, and as many of its answers as fit on a screen."""
    swept = rows.columns[: rows.columns.index("model") + 1]
    answers = [n for n in ("limiting_solute", *_ANSWERS) if n in rows.columns and n not in swept]
    return rows.select(*swept, *answers[:3])


def _as_a_column(typed: str) -> str:
    """A hyphen stands for an underscore, but not in a solute's name."""
    key = key_of(typed)
    return typed.removesuffix(key) + key.replace("-", "_")


def of_a_bed(
    rows: pl.DataFrame,
    x: str | None,
    y: str | None,
    shown: Callable[[str, Array], tuple[Array, str]],
    logs: Collection[str],
    explore: bool = False,
) -> list[Chart | Map] | Cube:
    """The axes are the columns before model. shown gives values in their unit, with its name.

    explore asks for a cube, which there is unless x is a result.
    """
    swept = rows.columns[: rows.columns.index("model")] if "model" in rows.columns else []
    if not (axes := [name for name in swept if rows[name].dtype.is_numeric()]):
        raise InputError("a plot needs a sweep over some number, whose column comes before model")
    offered = [
        n
        for n in rows.columns
        if key_of(n).removesuffix("_low").removesuffix("_high") in QUANTITIES
        and rows[n].dtype.is_numeric()
        and rows[n].count()
    ]
    x, y = (name and _as_a_column(name) for name in (x, y))
    y = y or next((name for name in _ANSWERS if name in offered and name not in (*axes, x)), "")
    # The pressure drop that goes with a required height is the one through that height.
    for own, other in ((x, y), (y, x)):
        if own == "pressure_drop" and own not in axes and other and other.startswith("height_for"):
            x, y = (other.replace("height", own) if name == own else name for name in (x, y))
    if any(n and n.startswith("height_for") for n in (x, y)) and (
        fixed := {x, y} & _OF_THE_GIVEN_HEIGHT
    ):
        raise InputError(
            f"{fixed.pop()} is that of the case's own height, not of the required one. Sweep "
            "the height instead"
        )
    for option, name in (("x", x), ("y", y)):
        if name in QUANTITIES and name not in offered:
            raise InputError(f"these inputs do not give {name}", quantity=option)
        if name is not None and name not in offered:
            raise unknown("result", name, offered, quantity=option)
    assert y
    scales = {}
    words = [name for name in swept if name not in axes]
    explore = explore and x in (None, *axes)
    ys = [y, *(n for n in _ANSWERS if explore and n in offered and n not in (y, *axes))][
        :MOST_SHOWN
    ]
    for name in dict.fromkeys([*axes, *ys, x or y]):
        values, unit = shown(
            name if key_of(name) in QUANTITIES else name.rpartition("_")[0],
            rows[name].cast(pl.Float64).to_numpy(),
        )
        if f"{name}_unit" in swept and unit == QUANTITIES[key_of(name)].si:
            unit = rows[f"{name}_unit"][0]
        wide = np.nanmin(values) > 0.0 and np.nanmax(values) > _WIDE * np.nanmin(values)
        scales[name] = Scale(name.replace("_", " "), name in logs or bool(wide), unit)
        rows = rows.with_columns(pl.Series(name, values))
    labels = [name for name in ("model", *words) if rows[name].drop_nulls().n_unique() > 1] or [
        "model"
    ]
    rows = rows.with_columns(
        model=pl.concat_str(labels, separator=", ", ignore_nulls=True),
        inside=pl.col("in_range").cast(bool).fill_null(True),
    )
    if explore:
        return cube(rows, axes, dict.fromkeys(ys, "inside"), scales, x)
    return panels(
        rows.with_columns(words=True) if labels != ["model"] else rows, y, axes, scales, x
    )
