"""A case's isotherm, as a loading per mass of particle against the case's own concentration."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from porter._adsorption.amounts import Amount, of_concentration, of_loading
from porter._beds.case import Case, UnitKind
from porter._errors import InputError, unknown
from porter._types import Array

Isotherm = Callable[[Array], Array]
NAMES = ("none", "linear", "langmuir", "freundlich")
_BY_AFFINITY = {"m³/mol": "mol/m³", "m³/kg": "kg/m³", "m³/eq": "eq/m³", "1/Pa": "Pa", None: None}


class Units(NamedTuple):
    """Those of an isotherm's loading and concentration, with their sizes in SI."""

    loading: UnitKind
    concentration: UnitKind
    loading_size: float = 1.0
    concentration_size: float = 1.0


class Points(NamedTuple):
    concentrations: Array
    loadings: Array


def _interpolated(case: Case, points: Points, highest: float) -> Isotherm:
    """Monotone cubics in the logarithms, and a straight line from the first point to zero."""
    from scipy.interpolate import PchipInterpolator

    order = np.argsort(points.concentrations, kind="stable")
    c, q = (each[order] for each in points)
    c, q = (each[(c != 0.0) | (q != 0.0)] for each in (c, q))
    if c.size < 2 or not ((c > 0.0) & (q > 0.0) & np.isfinite(c + q)).all():
        raise InputError(
            "an isotherm needs two points or more, all above 0 but for the origin",
            quantity="isotherm",
        )
    if (wrong := (np.diff(c) == 0.0) | (np.diff(q) < 0.0)).any():
        raise InputError(
            "the isotherm's loading must rise with the concentration, and at its point "
            f"{order[-c.size :][wrong.argmax() + 1] + 1} "
            "it does not. Smooth the points, or fit langmuir or freundlich to them",
            quantity="isotherm",
        )
    if highest > c[-1] * (1.0 + 1e-9):
        raise InputError(
            f"the case goes to {highest / c[-1]:.3g} times the isotherm's last concentration",
            quantity="isotherm",
        )
    case.refuse(
        case.isotherm,
        highest < c[0],
        "the isotherm's points all lie above the inlet's concentration",
    )
    text = (
        "the isotherm's first point is at {} % of the inlet, and a straight line is taken below it"
    )
    case.caution(c[0] > 0.1 * highest, text, 100.0 * c[0] / np.array(highest))
    curve = PchipInterpolator(np.log(c), np.log(q))
    return lambda at: np.exp(curve(np.log(np.maximum(at, c[0])))) * np.minimum(at / c[0], 1.0)


def _checked(function: Callable[..., object]) -> Isotherm:
    def loading(concentrations: Array) -> Array:
        try:
            found = np.asarray(function(concentrations.copy()), dtype=float)
        except (TypeError, ValueError):  # it takes one number at a time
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


def _freundlich(case: Case) -> Isotherm:
    case.require("a Freundlich isotherm", case.freundlich_k, case.freundlich_exponent)
    if not case.isotherm_units:
        raise InputError(
            "freundlich_k means nothing without isotherm_units: give those of the loading and the "
            'concentration, as in "mg/g, mg/L"',
            quantity="isotherm_units",
        )
    factor, exponent = case.freundlich_k.value, case.freundlich_exponent.value
    case.caution(
        exponent > 1.0,
        "freundlich_exponent is over 1, which is rare. It is the 1/n of q = K·c^(1/n)",
    )
    return lambda c: factor * c**exponent


def isotherm_of(case: Case, own: Amount, highest: float) -> Isotherm | None:
    """Both sides are in the measure own, so their ratio is m³/kg. None is for a tracer."""
    case.require("a breakthrough curve", case.isotherm)
    given = case.isotherm.given
    name = given.strip().lower() if isinstance(given, str) else ""
    if name == "none":
        return None
    if name == "linear":
        case.require("a linear isotherm", case.distribution_coefficient)
        return lambda c: case.distribution_coefficient.value * c
    if name == "langmuir":
        case.require("a Langmuir isotherm", case.capacity, case.affinity)
        for each in (case.capacity, case.affinity):
            if each.kind.si is None and (case.molar_mass or own.unit != "mol"):
                raise InputError(
                    f"give {each.name} a unit, to say whether it is by moles or by mass",
                    quantity=each.name,
                )
        most = case.capacity.value * of_loading(case, case.capacity.kind, "capacity").per(
            own, case, "capacity"
        )
        affinity = case.affinity.value / of_concentration(
            case, UnitKind(_BY_AFFINITY[case.affinity.kind.si])
        ).per(own, case, "affinity")
        return lambda c: most * affinity * c / (1.0 + affinity * c)
    case.mark_used(case.isotherm_units)
    units, (up, across) = case.isotherm_units.given, (1.0, 1.0)
    if isinstance(units, Units):
        up = units.loading_size * of_loading(case, units.loading, "the isotherm's loading").per(
            own, case, "the isotherm's loading"
        )
        across = units.concentration_size * of_concentration(case, units.concentration).per(
            own, case, "the isotherm's concentration"
        )
    else:  # a function in SI, of an amount per m³
        up = across = 1.0 / own.size
    if name == "freundlich":
        plain = _freundlich(case)
    elif isinstance(given, Points):
        plain = _interpolated(case, given, highest / across)
    elif callable(given):
        plain = _checked(given)
    else:
        raise unknown(
            "isotherm", given, NAMES, f"Give {', '.join(NAMES)} or a table's file", "isotherm"
        )
    return lambda c: up * plain(c / across)
