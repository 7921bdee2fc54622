"""A first-order reaction, on the particles' outer surface or throughout porous pellets."""

from dataclasses import dataclass

import numpy as np

from porter._basics.record import Heading, Record
from porter._beds.case import Case
from porter._beds.flow import Packing, particle_density
from porter._errors import InputError
from porter._quantities.kinds import PER_MASS
from porter._types import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Resistances(Record):
    heading = Heading.REACTION
    overall_coefficient: Array | None = None
    film_resistance_share: Array | None = None
    reaction_resistance_share: Array | None = None
    effective_diffusivity: Array | None = None
    thiele_modulus: Array | None = None
    effectiveness_factor: Array | None = None
    pore_resistance_share: Array | None = None


def effectiveness(thiele: Array) -> Array:
    """Of a sphere, with the modulus on V/A. On that length, a slab is within 17 %."""
    x = 3.0 * thiele
    return np.where(
        x < 0.03, 1.0 - x**2 / 15.0 + 2.0 * x**4 / 315.0, (1.0 / np.tanh(x) - 1.0 / x) / thiele
    )


@dataclass(frozen=True)
class Reaction:
    intrinsic: Array  # the rate per outer area, with no gradient in the pellet
    thiele: Array | None = None
    effective_diffusivity: Array | None = None
    pores_are_molecular: bool = False  # so that a gas diffuses faster in them as it expands

    def apparent(self, pressure_ratio: Array | float = 1.0) -> Array:
        """The rate constant that the film sees, per outer area."""
        if self.thiele is None:
            return self.intrinsic
        eased = np.sqrt(pressure_ratio) if self.pores_are_molecular else 1.0
        return self.intrinsic * effectiveness(self.thiele * eased)

    def resistances(self, film: Array) -> Resistances:
        overall = 1.0 / (1.0 / film + 1.0 / self.apparent())
        factor = None if self.thiele is None else effectiveness(self.thiele)
        in_pores = None if factor is None else overall / self.apparent() * (1.0 - factor)
        return Resistances(
            overall_coefficient=overall,
            film_resistance_share=overall / film,
            reaction_resistance_share=overall / self.intrinsic,
            effective_diffusivity=self.effective_diffusivity,
            thiele_modulus=self.thiele,
            effectiveness_factor=factor,
            pore_resistance_share=in_pores,
        )


def reaction_of(case: Case, bed: Packing) -> Reaction | None:
    volumetric = case.volumetric_rate_constant
    if case.rate_constant and volumetric:
        raise InputError(
            f"give rate_constant or {volumetric.name}, not both", quantity=volumetric.name
        )
    case.mark_used(case.rate_constant, volumetric)
    if not volumetric:
        return Reaction(case.rate_constant.value) if case.rate_constant else None
    rate = volumetric.value
    depth = bed.effective_diameter / 6.0
    if volumetric.kind.si == PER_MASS:
        rate = rate * particle_density(case, "a rate per mass of pellet")
    if case.effective_diffusivity:
        case.mark_used(case.effective_diffusivity)
        in_pores = case.effective_diffusivity.value
        case.caution(
            in_pores > case.diffusivity.or_nan, "effective_diffusivity exceeds the fluid's own"
        )
    else:
        purpose = "a porous pellet without effective_diffusivity"
        case.require(purpose, case.particle_porosity, case.tortuosity, case.diffusivity)
        case.refuse(
            case.particle_porosity,
            case.particle_porosity.value == 0.0,
            "a pellet without pores has a rate_constant",
        )
        in_pores = case.particle_porosity.value * case.diffusivity.value / case.tortuosity.value
    return Reaction(
        intrinsic=rate * depth,
        thiele=depth * np.sqrt(rate / in_pores),
        effective_diffusivity=in_pores,
        pores_are_molecular=not case.effective_diffusivity,
    )
