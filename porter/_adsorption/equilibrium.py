"""A case's isotherm, as a loading per mass of particle against the case's own concentration."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from porter._adsorption.amounts import Amount, of_concentration, of_loading
from porter._adsorption.isotherms import (
    ISOTHERMS,
    TRACER,
    Dimension,
    Isotherm,
    Langmuir,
    isotherm_called,
)
from porter._beds.case import NO_KIND, Case, Number, UnitKind
from porter._constants import ZERO_CELSIUS
from porter._errors import InputError, unknown
from porter._quantities.kinds import HUMIDITY, OWN_UNITS, PER_STANDARD_VOLUME
from porter._types import Array

Loading = Callable[[Array], Array]  # from concentrations
# The kind of concentration that each kind of affinity is the reciprocal of.
_BY_AFFINITY = {
    "m³/mol": "mol/m³",
    "m³/kg": "kg/m³",
    "m³/eq": "eq/m³",
    "1/Pa": "Pa",
    "": "",
    f"1/{HUMIDITY}": HUMIDITY,
    "mol/kg": PER_STANDARD_VOLUME,
    None: None,
}


_SAME_TEMPERATURE = 5.0  # K


class IsothermUnits(NamedTuple):
    """Those of an isotherm's loading and concentration, with their sizes in SI."""

    loading: UnitKind
    concentration: UnitKind
    loading_size: float = 1.0
    concentration_size: float = 1.0


class IsothermPoints(NamedTuple):
    concentrations: Array
    loadings: Array


class DataRange(NamedTuple):
    """The concentrations of the points that an isotherm was fitted to, in SI."""

    lowest: float
    highest: float
    kind: UnitKind
    temperature: float  # NaN if it is not known


def _interpolated(case: Case, points: IsothermPoints, highest: float) -> Loading:
    """Monotone cubics in the logarithms, and a straight line from the first point to zero."""
    from scipy.interpolate import PchipInterpolator

    order = np.argsort(points.concentrations, kind="stable")
    order = order[((points.concentrations != 0.0) | (points.loadings != 0.0))[order]]
    concentrations = points.concentrations[order]
    loadings = points.loadings[order]
    is_sound = (concentrations > 0.0) & (loadings > 0.0) & np.isfinite(concentrations + loadings)
    if order.size < 2 or not is_sound.all():
        raise InputError(
            "an isotherm needs two points or more, all above 0 but for the origin",
            quantity="isotherm",
        )
    if (wrong := (np.diff(concentrations) == 0.0) | (np.diff(loadings) < 0.0)).any():
        raise InputError(
            "the isotherm's loading must rise with the concentration, and at its point "
            f"{order[wrong.argmax() + 1] + 1} "
            "it does not. Fit an isotherm to them with `porter isotherm FILE --out fitted.toml`, "
            "and give that file as the isotherm",
            quantity="isotherm",
        )
    first, last = concentrations[[0, -1]]
    if highest > last * (1.0 + 1e-9):
        raise InputError(
            f"the case goes to {highest / last:.3g} times the isotherm's last concentration",
            quantity="isotherm",
        )
    text = "the isotherm's points all lie above the inlet's concentration"
    case.refuse(case.isotherm, highest < first, text)
    text = (
        "the isotherm's first point is at {} % of the inlet, and a straight line is taken below it"
    )
    case.caution(first > 0.1 * highest, text, 100.0 * first / np.array(highest))
    curve = PchipInterpolator(np.log(concentrations), np.log(loadings))
    return lambda at: np.exp(curve(np.log(np.maximum(at, first)))) * np.minimum(at / first, 1.0)


def _checked(function: Callable[..., object]) -> Loading:
    def loading(concentrations: Array) -> Array:
        try:
            found = np.asarray(function(concentrations.copy()), dtype=float)
        except TypeError, ValueError:  # it takes one number at a time
            found = np.array([function(each) for each in concentrations.tolist()], dtype=float)
        if found.shape != concentrations.shape or not (np.isfinite(found) & (found >= 0.0)).all():
            raise InputError(
                "the isotherm must give one finite loading, not below 0, for each concentration",
                quantity="isotherm",
            )
        if (np.diff(found) < -1e-9 * found.max()).any():
            raise InputError(
                "the isotherm's loading must not fall as the concentration rises",
                quantity="isotherm",
            )
        return found

    return loading


def _in_measure(case: Case, number: Number, dimension: Dimension, measure: Amount) -> float:
    """A parameter's value, for loadings and concentrations that are in that measure."""
    if dimension not in (Dimension.LOADING, Dimension.PER_CONCENTRATION):
        return float(number.value)
    if number.kind.si is None and (case.molar_mass or measure.unit != "mol"):
        raise InputError(
            f"give {number.name} a unit, to say whether it is by moles or by mass",
            quantity=number.name,
        )
    if dimension is Dimension.LOADING:
        own = of_loading(case, number.kind, number.name)
        return float(number.value) * own.per(measure, case, number.name)
    own = of_concentration(case, UnitKind(_BY_AFFINITY[number.kind.si], number.kind.basis))
    return float(number.value) / own.per(measure, case, number.name)


def _named(case: Case, kind: type[Isotherm], measure: Amount) -> Isotherm:
    """With the case's values of its parameters."""
    case.require(kind.title, *map(case.number, kind.parameters()))
    values = {}
    for name, parameter in kind.parameters().items():
        number = case.number(name)
        is_beyond = not parameter.lowest <= number.value <= parameter.highest
        bounds = f"from {parameter.lowest:g} to {parameter.highest:g}"
        case.refuse(number, is_beyond, f"in {kind.title}, {name} must be {bounds}")
        if parameter.dimension is Dimension.IN_ISOTHERM_UNITS and not case.isotherm_units:
            raise InputError(
                f'{name} means nothing without isotherm_units, such as "mg/g, mg/L", or a unit of '
                'its own, as in "28 (mg/g)(L/mg)^(1/n)"',
                quantity="isotherm_units",
            )
        values[name] = _in_measure(case, number, parameter.dimension, measure)
    isotherm = kind(**values)
    for text in isotherm.warnings():
        case.caution(True, text)
    return isotherm


class _Factors(NamedTuple):
    """From an isotherm's own units to the measure of the concentration."""

    loading: float
    concentration: float

    def applied_to(self, own: Loading) -> Loading:
        return lambda concentration: self.loading * own(concentration / self.concentration)


def _factors(case: Case, measure: Amount) -> _Factors:
    units = case.isotherm_units.given
    if not isinstance(units, IsothermUnits):  # a function in SI, of an amount per m³
        return _Factors(1.0 / measure.size, 1.0 / measure.size)
    case.mark_used(case.isotherm_units)
    name = "the isotherm's loading"
    loading = of_loading(case, units.loading, name).per(measure, case, name)
    name = "the isotherm's concentration"
    concentration = of_concentration(case, units.concentration).per(measure, case, name)
    return _Factors(units.loading_size * loading, units.concentration_size * concentration)


def _loading_of(case: Case, measure: Amount, highest: float) -> Loading:
    """Both sides are in the measure of the concentration, so their ratio is in m³/kg."""
    given = case.isotherm.given
    if isinstance(given, IsothermPoints):
        factors = _factors(case, measure)
        return factors.applied_to(_interpolated(case, given, highest / factors.concentration))
    if callable(given):
        return _factors(case, measure).applied_to(_checked(given))
    if (kind := isotherm_called(given)) is None:
        names = [TRACER, *ISOTHERMS]
        advice = f"Give {', '.join(names)} or a table's file that exists"
        raise unknown("isotherm", given, names, advice, "isotherm")
    isotherm = _named(case, kind, measure)
    if _is_in_own_units(case, kind):
        return _factors(case, measure).applied_to(isotherm.loading)
    return isotherm.loading


def _dimensions(kind: type[Isotherm]) -> set[Dimension]:
    return {parameter.dimension for parameter in kind.parameters().values()}


def _is_in_own_units(case: Case, kind: type[Isotherm]) -> bool:
    """Whether its whole formula is in isotherm_units."""
    is_typed_so = any(case.number(name).kind.si == OWN_UNITS for name in kind.parameters())
    return is_typed_so or Dimension.IN_ISOTHERM_UNITS in _dimensions(kind)


def _warn_if_implausible(case: Case, loading: float, unit: str) -> None:
    """loading is per kg of particle, in that unit of solute."""
    text = f"the loading at the inlet is {{}} {unit}/kg, which is implausible. Are the units right?"
    case.caution(loading > (2.0 if unit == "kg" else 100.0), text, np.array(loading))


def show_equilibrium(
    case: Case, measure: Amount, state: str, concentration: float, loading: float
) -> None:
    """Keep a concentration and its loading for the sheet. state is "feed" or "initial"."""
    case.show_working(f"{state}_per_volume", concentration * measure.size, f"{measure.unit}/m³")
    case.show_working(f"{state}_loading", loading * measure.size, f"{measure.unit}/kg")


def _show_alone(case: Case, loading: Loading, measure: Amount) -> None:
    """Keep the loadings that the solute would have without any other."""
    for state, given in (
        ("feed", case.inlet_concentration),
        ("initial", case.initial_concentration),
    ):
        if (value := float(given.or_nan)) >= 0.0:
            show_equilibrium(case, measure, state, value, loading(np.array([value])).item())


def loading_of(case: Case, concentration: UnitKind, highest: float) -> Loading | None:
    """The case's isotherm, for its concentrations up to highest. None is for a tracer."""
    case.require("a breakthrough curve", case.isotherm)
    if case.isotherm.text.lower() == TRACER:
        return None
    kind = isotherm_called(case.isotherm.given)
    is_a_ratio = kind and _dimensions(kind) == {Dimension.VOLUME_PER_MASS}
    if kind and is_a_ratio and not _is_in_own_units(case, kind):
        return _loading_of(case, of_concentration(case, NO_KIND), highest)  # any measure will do
    measure = of_concentration(case, concentration)
    loading = _loading_of(case, measure, highest)
    _warn_if_implausible(case, float(loading(np.array([highest]))[0]) * measure.size, measure.unit)
    _show_alone(case, loading, measure)
    return loading


def warn_if_extrapolated(case: Case, data: DataRange, kind: UnitKind, highest: float) -> None:
    """highest is the case's greatest concentration, in that kind of unit."""
    over = np.array(highest / highest_of(case, data, kind))
    under = over * data.highest / data.lowest
    text = "the feed lies beyond the isotherm's data, at {} times their %s, so it is extrapolated"
    case.caution(over > 1.001, text % "highest concentration", over)
    case.caution(under < 0.999, text % "lowest concentration", under)
    is_other = abs(case.temperature.or_nan - data.temperature) > _SAME_TEMPERATURE
    text = "the isotherm was measured at {} °C, and is not corrected to the bed's temperature"
    case.caution(is_other, text, np.array(data.temperature - ZERO_CELSIUS))


def langmuir_of(case: Case, concentration: UnitKind) -> Langmuir | None:
    """The case's isotherm for its own concentrations, if that is Langmuir's."""
    if isotherm_called(case.isotherm.given) is not Langmuir:
        return None
    isotherm = _named(case, Langmuir, of_concentration(case, concentration))
    assert isinstance(isotherm, Langmuir)
    return isotherm


def last_point(case: Case, concentration: UnitKind) -> float:
    """The concentration up to which the isotherm is known. It is infinite, unless for a table."""
    if not isinstance(points := case.isotherm.given, IsothermPoints):
        return np.inf
    factors = _factors(case, of_concentration(case, concentration))
    return float(points.concentrations.max() * factors.concentration)


def highest_of(case: Case, data: DataRange, kind: UnitKind) -> float:
    """The data's highest concentration, in that kind of unit."""
    factor = of_concentration(case, data.kind).per(of_concentration(case, kind), case, "the data")
    return data.highest * factor
