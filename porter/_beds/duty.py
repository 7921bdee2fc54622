"""The approach to the surface's concentration and temperature, in plug flow through the layers."""

from dataclasses import dataclass

import numpy as np

from porter._beds.case import Case, Number, need
from porter._beds.fluid import is_gas
from porter._quantities import ATMOSPHERE, GAS_CONSTANT
from porter._types import Array

_DILUTE = 0.1
_WATER, _AIR = 55_000.0, 0.029  # mol/m³, and kg/mol


@dataclass(frozen=True)
class Ends:
    """The inlet's, the surface's and the wanted value of a concentration or a temperature."""

    inlet: Number
    surface: Number
    target: Number


@dataclass(frozen=True)
class Approach:
    """The difference from the surface's value falls by a factor e in each unit height."""

    case: Case
    ends: Ends | None
    unit_height: Array

    @property
    def units(self) -> Array | None:
        return self.case.height.value / self.unit_height if self.case.height else None

    def at(self, depth: Array) -> Array | None:
        if self.ends is None:
            return None
        units = np.where(depth == 0.0, 0.0, depth / self.unit_height)
        return self.ends.inlet.value * np.exp(-units) - self.ends.surface.value * np.expm1(-units)

    @property
    def outlet(self) -> Array | None:
        return self.at(self.case.height.value) if self.case.height else None

    @property
    def required_height(self) -> Array | None:
        if self.ends is None or not (ends := self.ends).target:
            return None
        inlet, surface, target = ends.inlet.value, ends.surface.value, ends.target.value
        left = np.where(target == inlet, 1.0, (target - surface) / (inlet - surface))
        ends.target.refuse(
            (left <= 0.0) | (left > 1.0) | ((target == surface) & (target != inlet)),
            lambda at: (
                f"no height reaches {ends.target.name} {ends.target.at(at):g}: it must lie from "
                f"the inlet's {ends.inlet.at(at):g} toward the surface's {ends.surface.at(at):g}, "
                "and short of it"
            ),
        )
        return self.unit_height * np.abs(np.log(left))


def concentrations(case: Case) -> Ends | None:
    """With the values that go without saying. None if no outlet is asked for."""
    ends = Ends(case.inlet_concentration, case.surface_concentration, case.target_concentration)
    if case.rate_constant and ends.inlet and not ends.surface:
        ends.surface.supply(np.array(0.0))  # an irreversible reaction
    if ends.surface and not ends.inlet:
        ends.inlet.supply(np.array(0.0))
    if not (ends.inlet or ends.target):
        return None
    need("the outlet concentration", ends.inlet, ends.surface, case.diffusivity)
    _check_dilute(case, ends)
    return ends


def temperatures(case: Case) -> Ends | None:
    ends = Ends(case.inlet_temperature, case.surface_temperature, case.target_temperature)
    if ends.surface and case.temperature and not ends.inlet:
        ends.inlet.supply(case.temperature.value)
    # The inlet temperature alone may be there to fix the properties, or a standard flow.
    alone = case.fluid or case.flow.kind == "mol/s"
    if not (ends.surface or ends.target or (ends.inlet and not alone)):
        return None
    need("the outlet temperature", ends.inlet, ends.surface, case.conductivity, case.heat_capacity)
    return ends


def _check_dilute(case: Case, ends: Ends) -> None:
    """Without a unit a concentration says nothing, so it is let through."""
    kinds = {each.kind for each in (ends.inlet, ends.surface, ends.target)} - {None}
    whole: Array | float = 1.0 if kinds else np.nan
    if kinds == {"kg/m³"}:
        whole = case.density.value
    elif kinds - {""}:
        pressure = case.pressure.peek() if case.pressure or not case.fluid else ATMOSPHERE
        ideal = pressure / (GAS_CONSTANT * case.temperature.peek())
        in_gas = np.where(np.isnan(ideal), case.density.value / _AIR, ideal)
        whole = np.where(is_gas(case), in_gas, _WATER)
    for end in (ends.inlet, ends.surface):
        case.caution(
            end.peek() > _DILUTE * whole * (1.0 + 1e-9),
            f"{end.name} is over {100 * _DILUTE:g} % of the fluid, and the balance is for dilute "
            "or equimolar transfer",
        )
