"""The ideal adsorbed solution, from each solute's own isotherm of any kind.

A solute's spreading pressure, in mol/kg, is the integral of its loading over the logarithm of its
concentration. `_column/mixture/ideal.py` has the equations of the mixture.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, override

import numpy as np

from porter._adsorption.mixture.fields import UNUSED, Law
from porter._adsorption.mixture.members import concerning
from porter._column.mixture.operators import IDEAL, NO_SURFACE, Competition, IdealLaw
from porter._errors import InputError
from porter._types import Array

# The logarithms of the values at which an isotherm is read. Beyond them it goes on as a power.
_LOWEST = -40.0
_HIGHEST = 25.0
_READ_EVERY = 0.005
_BELOW = -4000.0
_ABOVE = np.geomspace(_READ_EVERY, 400.0, 1500)
_WIDEST = 200.0  # a logarithm beyond this is cut, so that no product overflows
_LEAST_POWER = 0.01  # at which a loading must fall to 0
# The kernel's table is over the logarithm of the spreading pressure, which is about 0 at the feed.
_FIRST = -36.0
_SPACING = 0.04
_OVERSHOOT = 8.0  # the logarithm of how far above its highest a solute's value may go
_HALVINGS = 45


class OwnIsotherm(NamedTuple):
    """One solute alone."""

    adsorbed: Callable[[Array], Array]  # as `Law.adsorbed`, from its values
    moles: float  # in a cubic metre, at a value of 1
    highest: float  # of the values that it is fed
    known_up_to: float  # the last value of a table


class _Spreading(NamedTuple):
    """Logarithms, over a very wide range."""

    values: Array
    loadings: Array  # in moles
    pressures: Array


def _spreading_of(own: OwnIsotherm) -> _Spreading:
    top = min(_HIGHEST, np.log(own.known_up_to))
    values = np.linspace(_LOWEST, top, round((top - _LOWEST) / _READ_EVERY))
    read = own.adsorbed(np.exp(values))
    # A loading that is 0 over some range gets a very small slope there.
    least = 1e-30 * read[np.searchsorted(values, 0.0) - 1] * np.exp(np.minimum(values, 0.0))
    loadings = np.log(own.moles * np.maximum.accumulate(read + least))
    if not np.isfinite(loadings).all():
        raise InputError("the isotherm gives no loading at the inlet", quantity="isotherm")
    powers = np.diff(loadings) / np.diff(values)
    if powers[0] < _LEAST_POWER:
        text = "in a mixture, the isotherm's loading must fall to 0 with the concentration"
        raise InputError(text, quantity="isotherm")
    values = np.concatenate([[_BELOW], values, top + _ABOVE])
    below = loadings[0] + powers[0] * (_BELOW - _LOWEST)
    loadings = np.concatenate([[below], loadings, loadings[-1] + powers[-1] * _ABOVE])
    # Between two points the loading is a power, whose integral is exact.
    rises = np.maximum(np.diff(loadings), 1e-300)
    parts = loadings[1:] + np.log(np.diff(values) * -np.expm1(-rises) / rises)
    pressures = np.logaddexp.accumulate(np.append(below - np.log(powers[0]), parts))
    return _Spreading(values, loadings, pressures)


class IdealSolution(Law):
    """A solute that is not adsorbed has None. Unless they compete, each is on its own surface."""

    def __init__(
        self, names: Sequence[str], solutes: Sequence[OwnIsotherm | None], competes: bool
    ) -> None:
        self._solutes = {place: own for place, own in enumerate(solutes) if own}
        self._spreading = {}
        for place, own in self._solutes.items():
            with concerning(names[place]):
                self._spreading[place] = _spreading_of(own)
        self._surfaces = np.full(len(solutes), NO_SURFACE)
        for place in self._solutes:
            self._surfaces[place] = min(self._solutes) if competes else place

    def _sharing(self) -> list[list[int]]:
        """The solutes on each surface."""
        surfaces = np.unique(self._surfaces[self._surfaces != NO_SURFACE])
        return [np.flatnonzero(self._surfaces == each).tolist() for each in surfaces]

    def _pressure(self, place: int, log_values: Array | float) -> Array:
        own = self._spreading[place]
        return np.asarray(np.interp(log_values, own.values, own.pressures))

    def _alone(self, place: int, pressures: Array) -> Array:
        """The logarithm of the value that gives the solute those pressures."""
        own = self._spreading[place]
        return np.asarray(np.interp(pressures, own.pressures, own.values))

    def _loading(self, place: int, pressures: Array) -> Array:
        """Its logarithm."""
        own = self._spreading[place]
        return np.asarray(np.interp(pressures, own.pressures, own.loadings))

    def _shared_pressure(self, places: list[int], log_values: Array) -> Array:
        """At which the adsorbed fractions sum to 1. The largest lies between 1/n and 1."""
        own = list(zip(places, log_values, strict=True))
        low = np.max([self._pressure(place, at) for place, at in own], axis=0)
        high = np.max([self._pressure(place, at + np.log(len(own))) for place, at in own], axis=0)
        for _ in range(_HALVINGS if len(own) > 1 else 0):
            middle = np.asarray(0.5 * (low + high), dtype=np.float64)
            is_low = sum(np.exp(at - self._alone(place, middle)) for place, at in own) > 1.0
            low, high = np.where(is_low, middle, low), np.where(is_low, high, middle)
        return np.asarray(low)

    @override
    def adsorbed(self, values: Array) -> Array:
        found = np.zeros(values.shape)
        for places in self._sharing():
            log_values = np.log(np.maximum(values[places], 1e-100))
            pressures = self._shared_pressure(places, log_values)
            fractions = np.exp(log_values - [self._alone(place, pressures) for place in places])
            areas = np.exp([-self._loading(place, pressures) for place in places])
            moles = np.array([[self._solutes[place].moles] for place in places])
            found[places] = fractions / np.sum(fractions * areas, axis=0) / moles
        return np.where(values > 0.0, found, 0.0)

    def values_alone(self, values: Array) -> Array:
        """At which each solute's own isotherm is read, for one set of values."""
        found = np.zeros(values.size)
        for places in self._sharing():
            pressure = self._shared_pressure(places, np.log(np.maximum(values[places], 1e-100)))
            found[places] = np.exp([self._alone(place, pressure) for place in places])
        return found

    @override
    def for_kernel(self, units: Array) -> Competition:
        """On each surface, pressures and loadings are over a pressure near the feed's."""
        from scipy.interpolate import PchipInterpolator

        usual: dict[int, float] = {}
        last = 1.0
        for places in self._sharing():
            usual |= dict.fromkeys(places, max(float(self._pressure(p, 0.0)) for p in places))
            for place in places:
                highest = np.log(max(self._solutes[place].highest, 1.0)) + _OVERSHOOT
                last = max(last, float(self._pressure(place, highest)) - usual[place])
        knots = _FIRST + _SPACING * np.arange(np.ceil((last - _FIRST) / _SPACING) + 1)
        log_values = np.zeros((knots.size, units.size))
        areas = np.ones((knots.size, units.size))
        moles = np.ones(units.size)
        for place, level in usual.items():
            log_values[:, place] = np.clip(self._alone(place, knots + level), -_WIDEST, _WIDEST)
            areas[:, place] = np.exp(level - self._loading(place, knots + level))
            moles[place] = units[place] * self._solutes[place].moles * np.exp(-level)

        def pieces(table: Array) -> Array:
            return np.ascontiguousarray(PchipInterpolator(knots, table).c[::-1].transpose(1, 2, 0))

        law = IdealLaw(self._surfaces, moles, pieces(log_values), pieces(areas), _FIRST, _SPACING)
        return UNUSED._replace(law=IDEAL, ideal=law)
