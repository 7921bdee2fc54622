"""The units that results are shown in: those that the user typed, or those of a system."""

import math
from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from porter._errors import unknown
from porter._quantities import QUANTITIES
from porter._quantities.kinds import SPACE_VELOCITY, US_UNITS
from porter._types import Array
from porter._units.convert import Unit, conversion

_DEGREES = ("K", "°C", "°F", "°R")
_DIFFERENCES = ("Pa", "mbar", "kPa", "bar", "MPa", "atm", "psi", "kgf/cm²", "in H2O", "mm H2O")


def _is_metric(unit: Unit | None) -> bool:
    """Whether its scale is a power of ten, apart from minutes, hours, days and calories."""
    if unit is None or unit.text.startswith("atm") or unit.si in ("mol/s", SPACE_VELOCITY):
        return True
    digits = (math.log10(unit.scale * other) for other in (1.0, 60.0, 3600.0, 86400.0, 1 / 4.184))
    return any(abs(each - round(each)) < 1e-9 for each in digits)


class Display(NamedTuple):
    typed: Mapping[str, Unit | None]  # every input's unit, or None for a plain number
    system: str | None = None
    kept: tuple[str, ...] = ()  # the families that stay as they were typed, whatever the system
    chosen: Mapping[str, str] = MappingProxyType({})  # the units of some results, whatever else

    @property
    def is_customary(self) -> bool:
        """Whether US units are asked for, or most of the inputs were typed in them."""
        units = [unit for name, unit in self.typed.items() if QUANTITIES[name].si]
        is_mostly_typed = 2 * sum(map(_is_metric, units)) < len(units)
        return self.system == "us" or (self.system is None and is_mostly_typed)

    def _typed_for(self, name: str) -> Unit | None:
        """The quantity's own unit, or else that of the first input of its family."""
        quantity = QUANTITIES[name]
        is_drop = quantity.si == "Pa" and quantity.plain is None
        kin = [name, *["pressure_drop"] * is_drop] + [
            n for n, q in QUANTITIES.items() if q.family and q.family == quantity.family
        ]
        for unit in (self.typed[each] for each in kin if each in self.typed):
            if quantity.family == "concentration":
                if unit:
                    return unit
            elif unit is None or unit.si == quantity.si:
                return unit or Unit(quantity.si, text=quantity.si)
        return None

    def unit(self, name: str) -> Unit:
        if self.system not in (None, "si", "us"):
            raise unknown("units", self.system, ("si", "us"), quantity="units")
        if name in self.chosen:
            return conversion(name, self.chosen[name])
        quantity = QUANTITIES[name]
        own = self._typed_for(name)
        si = quantity.si
        if quantity.family == "concentration":  # plain ones are in whatever the user had in mind
            si = own.si if own else ""
        is_fraction_in_us = self.system == "us" and quantity.family == "concentration" and not si
        if (
            own
            and own.text
            and (self.system is None or quantity.family in self.kept or is_fraction_in_us)
            and (si or quantity.family)
        ):
            is_drop = quantity.si == "Pa" and quantity.plain is None
            if si != "K" and not (
                is_drop
                and (own.offset or own.basis or (own.text.endswith("g") and "Hg" not in own.text))
            ):
                return own
            usual = (conversion(name, text) for text in (_DEGREES if si == "K" else _DIFFERENCES))
            same = (
                each
                for each in usual
                if math.isclose(each.scale, own.scale)
                and (is_drop or math.isclose(each.offset, own.offset))
            )
            if found := next(same, None):
                return found
        if self.is_customary:
            return conversion(name, quantity.us or US_UNITS.get(si, si))
        return Unit(si, text=si)

    def of[Shown: (float, Array)](self, name: str, values: Shown) -> tuple[Shown, str]:
        """SI values as they are shown, with the unit's name."""
        unit = self.unit(name)
        return (values - unit.offset) / unit.scale, unit.text

    def label(self, name: str, words: str) -> str:
        return ", ".join(filter(None, [words, self.unit(name).text]))
