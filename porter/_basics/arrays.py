"""Take numbers in whatever container a user holds them, and answer in the same kind."""

import numbers
import sys
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, TypeGuard, cast

import numpy as np

from porter._basics.domains import group_domain
from porter._errors import InputError
from porter._types import Array, Value

if TYPE_CHECKING:
    import pandas
    import pint
    import xarray

Groups = dict[str, Array]
Relabel = Callable[[Array, str | None], Value]


def is_a(value: object, library: str, *classes: str) -> bool:
    """isinstance for an optional library, which a user who passes its objects has imported."""
    module = sys.modules.get(library)
    return any(isinstance(value, getattr(module, name, ())) for name in classes)


def is_pandas(value: object) -> "TypeGuard[pandas.Series | pandas.DataFrame]":
    return is_a(value, "pandas", "Series", "DataFrame")


def is_cube(value: object) -> "TypeGuard[xarray.DataArray]":
    return is_a(value, "xarray", "DataArray")


def pint_quantity(value: object) -> "pint.Quantity[Array] | None":
    """The pint quantity that value is, or that it holds as an xarray or pandas object."""
    if is_a(value, "xarray", "DataArray", "Variable"):
        value = getattr(value, "data", None)
    elif is_pandas(value) and value.ndim == 1:
        value = getattr(value.array, "quantity", None)  # pint-pandas
    return cast("pint.Quantity[Array]", value) if is_a(value, "pint", "Quantity") else None


def _may_be_nan(item: object) -> bool:
    return item is None or isinstance(item, numbers.Number)


def as_floats(name: str, value: object) -> Array:
    """A float array. Text, complex numbers, dates and quantities with a dimension are refused."""
    if (quantity := pint_quantity(value)) is not None:
        if not quantity.dimensionless:
            raise InputError(
                f"{name} is dimensionless, but has the unit {quantity.units}", quantity=name
            )
        value = quantity.m_as("")
    elif isinstance(value, np.ndarray) and (hasattr(value, "unit") or hasattr(value, "units")):
        # astropy's and unyt's arrays, whose unit NumPy would drop
        unit = str(getattr(value, "unit", None) or getattr(value, "units", ""))
        if unit not in ("", "dimensionless"):
            raise InputError(
                f"{name} is in {unit}, and only pint's quantities are converted", quantity=name
            )
    try:
        if is_pandas(value) and value.ndim == 1 and value.dtype.kind in "iuf":
            value = value.to_numpy(dtype=float, na_value=np.nan)
        elif is_a(value, "numpy.ma", "MaskedArray"):
            value = np.ma.filled(np.ma.asarray(value, dtype=float), np.nan)
        array = np.asarray(value)
        objects = array.dtype.kind == "O" and not any(isinstance(x, str) for x in array.flat)
        if value is not None and (array.dtype.kind in "iuf" or objects):
            floats = array.astype(np.float64, copy=False)
            # A symbol, such as CasADi's, turns into NaN without complaint.
            if not objects or all(map(_may_be_nan, array[np.isnan(floats)])):
                return floats
    except TypeError, ValueError, OverflowError:
        pass
    raise InputError(
        f"{name} must be a number or an array of numbers, but is {value!r:.60}", quantity=name
    )


def common_shape(arrays: Mapping[str, Array]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {a.shape}" for name, a in arrays.items() if a.ndim)
        raise InputError(f"these shapes do not broadcast together: {shapes}") from None


def checked(arguments: Mapping[str, object]) -> Groups:
    groups = {name: as_floats(name, value) for name, value in arguments.items()}
    for name, values in groups.items():
        group_domain(name).check(name, values)
    common_shape(groups)
    return groups


def elementwise(function: Callable[[Groups], Array], label: str, **arguments: object) -> Value:
    """Apply function to the checked arguments.

    Scalars give a float, and lists and arrays an array. pandas and xarray objects come back
    with their labels, and a dask-backed one stays lazy.
    """

    def on_arrays(*values: object) -> Array:
        return function(checked(dict(zip(arguments, values, strict=True))))

    values = list(arguments.values())
    if any(is_cube(value) for value in values):
        return _on_xarray(on_arrays, label, arguments)
    plain, relabel = without_labels(arguments)
    result = on_arrays(*plain.values())
    return float(result) if result.ndim == 0 else relabel(result, label)


def _refuse_unlabelled(arguments: Mapping[str, object], shape: tuple[int, ...]) -> None:
    """Beside xarray objects, another array may broadcast only within their shape."""
    for name, value in arguments.items():
        if not is_cube(value):
            own = as_floats(name, value).shape
            fits = len(own) <= len(shape) and all(
                n in (1, m) for n, m in zip(own[::-1], shape[::-1], strict=False)
            )
            if not fits or is_pandas(value):
                raise InputError(
                    f"{name} does not line up with the xarray arguments: make it a DataArray too",
                    quantity=name,
                )


def _on_xarray(
    function: Callable[..., Array], label: str, arguments: Mapping[str, object]
) -> Value:
    sizes: dict[str, int] = {}
    for name, value in arguments.items():
        if is_cube(value):
            sizes |= value.sizes
        else:
            checked({name: value})  # now, not when a lazy result is computed
    _refuse_unlabelled(arguments, tuple(sizes.values()))
    try:
        result = sys.modules["xarray"].apply_ufunc(
            function,
            *arguments.values(),
            dask="parallelized",
            output_dtypes=[np.float64],
            keep_attrs=False,
        )
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f"the xarray arguments do not line up: {error}") from error
    return result.rename(label)


def without_labels(arguments: Mapping[str, object]) -> tuple[dict[str, object], Relabel]:
    """The arguments lined up, and a function(result, name) that puts their labels on a result."""
    plain = dict(arguments)
    if cubes := {n: v for n, v in plain.items() if is_cube(v)}:
        xarray = sys.modules["xarray"]
        try:
            lined_up = xarray.broadcast(*xarray.align(*cubes.values(), join="exact"))
        except ValueError as error:
            raise InputError(f"the xarray arguments do not line up: {error}") from error
        _refuse_unlabelled(arguments, lined_up[0].shape)
        plain |= {name: cube.to_numpy() for name, cube in zip(cubes, lined_up, strict=True)}
        like = {"coords": lined_up[0].coords, "dims": lined_up[0].dims}
        return plain, lambda result, name: xarray.DataArray(result, name=name, **like)
    labelled = [value for value in plain.values() if is_pandas(value)]
    for other in labelled[1:]:
        if other.ndim != labelled[0].ndim or not all(
            mine.equals(theirs) for mine, theirs in zip(labelled[0].axes, other.axes, strict=True)
        ):
            raise InputError("pandas arguments must share one index")
    return (
        plain,
        lambda result, name: _like_pandas(result, name, labelled[0]) if labelled else result,
    )


def _like_pandas(result: Array, name: str | None, first: "pandas.Series") -> Value:
    if first.shape != result.shape:
        raise InputError("a pandas argument must have the shape of the result")
    pandas = sys.modules["pandas"]
    if first.ndim == 1:
        return pandas.Series(result, index=first.index, name=name)
    return pandas.DataFrame(result, index=first.index, columns=first.columns)
