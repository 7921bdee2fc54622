"""From a user's value, in whatever holds it, to SI."""

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from porter._basics.arrays import as_floats, is_a, is_cube, is_pandas, pint_quantity
from porter._errors import InputError
from porter._quantities import QUANTITIES
from porter._telling import warn
from porter._types import Array
from porter._units import sizes
from porter._units.convert import SIEVED, Unit, conversion, reduced, wrong_dimension

if TYPE_CHECKING:
    import pandas
    import pint
    import xarray

_VALUE = re.compile(r"\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*(.*?)\s*", re.S)
_LONGEST = 200
_INCH_AND_FOOT = (0.0254, 0.3048)


class Measure(NamedTuple):
    """Values in SI. The unit is None for plain numbers, which do not say what they measure."""

    values: object
    unit: Unit | None = None

    def floats(self, name: str) -> Array:
        return as_floats(name, self.values)

    @property
    def si(self) -> str | None:
        return None if self.unit is None else self.unit.si


class OfItsKind(float):
    """An SI number that remembers which SI unit, for an input that may have several."""

    unit: Unit | None = None

    @classmethod
    def of(cls, name: str, measure: Measure) -> "OfItsKind":
        number = cls(measure.floats(name))
        number.unit = measure.unit
        return number

    def __reduce__(self) -> tuple[type[float], tuple[float]]:
        return float, (float(self),)


def trade_size(name: str, text: str, unit: str = "") -> Measure | None:
    """A sieve size or a fraction of an inch; None for other text. unit is the column's."""
    if name in SIEVED and (sieved := sizes.sieve(name, text, unit)):
        return Measure(sieved[0] * 1e-3, Unit("m", 1e-3, note=sieved[1], text="mm"))
    if found := sizes.fraction(text):
        own = conversion(name, found[1] or unit) if found[1] or unit else None
        if own is None or own.scale not in _INCH_AND_FOOT or own.si != "m":
            raise InputError(
                f"{name}: {text!r} is a fraction, which is read in inches or feet only",
                quantity=name,
            )
        return Measure(found[0] * own.scale, own)
    return None


def _from_text(name: str, text: str) -> Measure:
    text = text.replace("−", "-")
    short = len(text) <= _LONGEST
    if short and (size := trade_size(name, text)):
        return size._replace(unit=size.unit and size.unit._replace(whole=text))
    found = _VALUE.fullmatch(text) if short else None
    unit = conversion(name, found[2]) if found and found[2][:1] not in ("", ",") else None
    if not found or found[2].startswith(",") or (unit and unit.is_sieve):
        advice = "Write it like 0.4 or '6 mm'"
        if found and not unit:
            advice = "Write a decimal point, and no commas"
        raise InputError(f"{name}: {text!r:.80} is not a number. {advice}", quantity=name)
    number = float(found[1])
    return Measure(
        number * unit.scale + unit.offset if unit else number, unit and unit._replace(whole=text)
    )


def _of_a_fraction(quantity: "pint.Quantity[Array]", unit: Unit) -> Unit:
    """A ratio such as g/kg says what it is of."""
    for base, basis in (("kg", "mass"), ("mol", "mole"), ("m^3", "volume")):
        if any(
            type(quantity)([1.0], name).is_compatible_with(base)
            for name, _ in quantity.unit_items()
        ):
            return unit._replace(basis=basis, text=f"{base}/{base}")
    return unit


def _from_pint(name: str, quantity: "pint.Quantity[Array]") -> Measure:
    """The quantity is of the user's own registry, and is converted by that."""
    if name == "freundlich_k" and (units := f"{quantity.units:~}"):
        conversion(name, units)  # it is refused, as that text would be
    for si in QUANTITIES[name].si_units:
        powers = dict(reduced(si).powers)
        if {"equivalent", "bedvolume", "saturation"} & set(powers) or (name, si) == ("flow", "m/s"):
            continue
        target = " * ".join(f"{base} ** {power:g}" for base, power in powers.items())
        if quantity.is_compatible_with(target):
            unit = Unit(si, text=si, whole="" if np.ndim(quantity.magnitude) else f"{quantity:~}")
            values = quantity.m_as(target)
            if QUANTITIES[name].is_difference:
                values = values - type(quantity)([0.0], quantity.units).m_as(target)[0]
            return Measure(values, unit if si else _of_a_fraction(quantity, unit))
    raise wrong_dimension(name, quantity.units)


def _from_items(name: str, items: NDArray[np.object_]) -> Measure:
    """An object array, each of whose items may have its own unit."""
    each = [to_si(name, item) for item in items.flat]
    values = np.array([np.nan if m.values is None else as_floats(name, m.values) for m in each])
    kinds = {
        m.unit and (m.unit.si, m.unit.basis)
        for m, value in zip(each, values, strict=True)
        if np.nan_to_num(value).any() or m.unit
    }
    if len(kinds) > 1:
        raise InputError(
            f"{name}: give every value a unit, all of one kind, or give none", quantity=name
        )
    units = [m.unit for m in each if m.unit]
    noted = max(units, key=lambda unit: bool(unit.note), default=None)
    return Measure(values.reshape(items.shape + values.shape[1:]), noted)


def _has_units(value: object) -> bool:
    if isinstance(value, list | tuple):
        return any(type(item) not in (float, int) and _has_units(item) for item in value)
    if isinstance(value, np.ndarray):
        return value.dtype.kind == "U" or (value.dtype.kind == "O" and _has_units([*value.flat]))
    return isinstance(value, str) or pint_quantity(value) is not None


def _from_labelled(name: str, value: "pandas.Series | xarray.DataArray") -> Measure:
    """A pandas or xarray object keeps its labels."""
    held = pint_quantity(value)
    plain = to_si(name, np.asarray(value) if held is None else held)
    if plain.unit is None:
        stated = str(value.attrs.get("units", ""))
        # Arithmetic keeps such an attribute, so it may no longer be true.
        if stated and not _is_si(name, stated):
            warn(f"{name} is taken as SI, though its attribute units says {stated!r}")
        return Measure(value)
    if is_a(value, "xarray", "DataArray"):
        return plain._replace(values=value.copy(data=plain.values))
    axes = dict(zip(("index", "columns"), value.axes, strict=False))
    return plain._replace(values=type(value)(plain.values, **axes))


def _is_si(name: str, text: str) -> bool:
    try:
        return conversion(name, text)[:3] == (QUANTITIES[name].si, 1.0, 0.0)
    except InputError:
        return False


def to_si(name: str, value: object) -> Measure:
    """From numbers, text such as "6.375 mm", or pint quantities: alone, or in any container."""
    if isinstance(value, Measure):
        return value
    if isinstance(value, OfItsKind):
        return Measure(float(value), value.unit)
    if isinstance(value, str):
        return _from_text(name, value)
    if is_cube(value) or is_pandas(value):
        return _from_labelled(name, value)
    if (quantity := pint_quantity(value)) is not None:
        return _from_pint(name, quantity)
    listed = np.asarray(value) if is_a(value, "polars", "Series") else value
    if not (isinstance(listed, list | tuple | np.ndarray) and _has_units(listed)):
        return Measure(value)
    # One by one, since NumPy would strip a quantity of its unit.
    items = listed if isinstance(listed, np.ndarray) else np.fromiter(listed, dtype=object)
    try:
        return _from_items(name, items)
    except InputError:
        raise
    except ValueError:
        raise InputError(f"{name} has rows of different lengths", quantity=name) from None


def as_typed(value: object) -> object:
    """A Measure's first value, in its own unit; and anything else as it is."""
    if not isinstance(value, Measure):
        return value
    number = float(value.floats("").flat[0])
    unit = value.unit
    if unit is None:
        return number
    return f"{(number - unit.offset) / unit.scale:.15g} {unit.text or unit.si or 'fraction'}"


Arguments = Mapping[str, object]  # a function's, by name


def measures(inputs: Arguments) -> dict[str, Measure]:
    return {name: value for name, value in inputs.items() if isinstance(value, Measure)}
