"""What a bed is asked to do: from an inlet toward the surface's value, to an outlet or a target."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from porter._basics.roots import rising_root
from porter._beds.approach import Approach
from porter._beds.case import Case, Number
from porter._beds.phase import is_gas
from porter._beds.solute import is_a_label, was_looked_up
from porter._beds.warming import moles_of_gas, tell_of_reaction_heat
from porter._constants import ATMOSPHERE, GAS_CONSTANT
from porter._errors import InputError
from porter._fluids import species
from porter._fluids.vapour import vapour_pressure
from porter._types import Array, Mask

_DILUTE = 0.1
_SATURATED = 1.03  # a saturated feed is typed with few digits
# A dense gas holds more than the vapour pressure allows: natural gas at 70 bar holds about 1.3 to
# 1.5 times as much water. We allow a factor of e for each such pressure, which is on the high side.
_ENHANCING = 1.5e7  # Pa
_WATER = 55_000.0  # mol/m³


@dataclass(frozen=True)
class Ends:
    """The values of a concentration or a temperature. measured is the outlet's."""

    case: Case
    inlet: Number
    surface: Number
    target: Number
    measured: Number

    def value(self, log_left: Array) -> Array:
        return self.inlet.value * np.exp(log_left) - self.surface.value * np.expm1(log_left)

    def _left(self, end: Number) -> tuple[Array, Mask]:
        """The share of the inlet's difference that is left there, and where no bed gives that."""
        inlet = self.inlet.value
        surface = self.surface.value
        left = np.where(end.value == inlet, 1.0, (end.value - surface) / (inlet - surface))
        beyond = (left <= 0.0) | (left > 1.0)
        return np.where(beyond, np.nan, left), beyond

    def required_height(self, approach: Approach) -> Array | None:
        if not self.target:
            return None
        case = self.case
        case.mark_used(self.target)
        left, beyond = self._left(self.target)
        case.refuse(
            self.target,
            beyond,
            lambda at: (
                f"no height reaches {self.target.name} {case.at(self.target.value, at):g}: "
                f"it must lie from the inlet's {case.at(self.inlet.value, at):g} "
                f"toward the surface's {case.at(self.surface.value, at):g}, and short of it"
            ),
        )
        return approach.height_for(left)

    def measured_coefficient(self, with_film: Callable[[Array], Approach]) -> Array:
        """The film coefficient that gives the measured outlet, or NaN where none does."""
        self.case.require(f"a measured {self.measured.name}", self.case.height, self.measured)
        wanted = np.log(self._left(self.measured)[0])
        height = self.case.height.value
        return rising_root(
            lambda film: wanted - with_film(film).log_left(height), np.array(1e-15), np.array(1e12)
        )

    def warn_if_insensitive(
        self, with_film: Callable[[Array], Approach], coefficient: Array
    ) -> None:
        """An outlet near its limit says little about the film."""
        faster = with_film(1.3 * coefficient).log_left(self.case.height.value)
        moved = self.value(faster) - self.measured.value
        is_heat = self.measured.name == "outlet_temperature"
        scale = abs(self.inlet.value - self.surface.value) if is_heat else self.measured.value
        self.case.caution(
            abs(moved) < 0.02 * scale,
            f"an error of 2 % in {self.measured.name} would move the measured coefficient "
            "by over 30 %",
        )

    @property
    def unexplained(self) -> str:
        return (
            f"no film coefficient gives the measured {self.measured.name}: it must lie between "
            "the inlet's and what the surface, the reaction and the dispersion allow"
        )


def concentrations(case: Case) -> Ends | None:
    """With the values that go without saying. None if no outlet is asked for."""
    reacts = case.rate_constant or case.volumetric_rate_constant
    if reacts and case.inlet_concentration and not case.surface_concentration:
        case = case.with_values(surface_concentration=np.array(0.0))  # the reaction is irreversible
    if case.surface_concentration and not case.inlet_concentration:
        case = case.with_values(inlet_concentration=np.array(0.0))
    ends = Ends(
        case,
        inlet=case.inlet_concentration,
        surface=case.surface_concentration,
        target=case.target_concentration,
        measured=case.outlet_concentration,
    )
    if not (ends.inlet or ends.target):
        return None
    for_the_film = [case.diffusivity] if ends.target or not ends.measured else []
    case.require("the outlet concentration", ends.inlet, ends.surface, *for_the_film)
    check_dilute(case, [ends.inlet, ends.surface])
    check_condensation(case, ends.inlet.value)
    if reacts:
        tell_of_reaction_heat(case)
    return ends


def temperatures(case: Case) -> Ends | None:
    """As `concentrations`."""
    if case.surface_temperature and case.temperature and not case.inlet_temperature:
        case.mark_used(case.temperature)
        case = case.with_values(inlet_temperature=case.temperature.value)
    ends = Ends(
        case,
        inlet=case.inlet_temperature,
        surface=case.surface_temperature,
        target=case.target_temperature,
        measured=case.outlet_temperature,
    )
    # The inlet temperature alone may be there to fix the properties, or a standard flow.
    has_other_use = case.fluid or case.flow.kind.si == "mol/s"
    if not (ends.surface or ends.target or (ends.inlet and not has_other_use)):
        return None
    for_the_film = [case.conductivity] if ends.target or not ends.measured else []
    case.require(
        "the outlet temperature", ends.inlet, ends.surface, *for_the_film, case.heat_capacity
    )
    return ends


def whole_fluid(case: Case, ends: Sequence[Number]) -> Array:
    """Return the concentration that would be all of the fluid, in the measure of those ends.

    It is NaN if they have no unit, since they then say nothing.
    """
    kinds = {each.kind.si for each in (*ends, case.target_concentration)} - {None}
    if kinds == {"kg/m³"}:
        return case.density.value
    if kinds - {""}:
        return np.where(is_gas(case), moles_of_gas(case), _WATER)
    return np.array(1.0 if kinds else np.nan)


def warn_if_not_dilute(case: Case, what: str, share: Array) -> None:
    """share is that of the fluid, and what says whose it is, with a verb."""
    case.caution(
        share > _DILUTE * (1.0 + 1e-9),
        f"{what} over {100 * _DILUTE:g} % of the fluid, and the balance is for dilute or equimolar "
        "transfer",
    )


def check_dilute(case: Case, ends: Sequence[Number]) -> None:
    whole = whole_fluid(case, ends)
    for end in ends:
        warn_if_not_dilute(case, f"{end.name} is", end.or_nan / whole)


def _partial_pressure(case: Case, inlet: Array, molar_mass: float) -> Array:
    """Of a solute in an ideal gas. It is NaN if the concentration's unit does not tell."""
    kind = case.inlet_concentration.kind.si
    if kind == "" and case.inlet_concentration.kind.basis != "mass":
        return inlet * (case.pressure.or_nan if case.pressure else ATMOSPHERE)
    if kind == "":
        moles = inlet * case.density.or_nan / molar_mass
    elif kind == "kg/m³":
        moles = inlet / molar_mass
    else:
        moles = inlet if kind == "mol/m³" else np.array(np.nan)
    return moles * GAS_CONSTANT * case.temperature.or_nan


def check_condensation(case: Case, inlet: Array) -> None:
    """A gas carries no more of a named solute than its vapour pressure allows."""
    if not (case.solute and case.temperature and is_gas(case).any()):
        return
    # In a mixture, a name is a label unless a missing value had to be looked up by it.
    if is_a_label(case.solute.text) or (case.competition and not was_looked_up(case)):
        return
    try:
        solute = species.find(case.solute.text, "solute")
        saturated = vapour_pressure(solute, case.temperature.or_nan)
    except InputError:  # beside a given diffusivity, the name may be only a label
        return
    saturation = _partial_pressure(case, inlet, 1e-3 * solute.molar_mass) / saturated
    enhancement = np.exp(case.pressure.otherwise(0.0) / _ENHANCING)
    case.caution(
        is_gas(case) & (saturation > _SATURATED * enhancement),
        f"{solute.name} would condense: at the inlet its partial pressure is {{}} times its vapour "
        "pressure",
        saturation,
    )
