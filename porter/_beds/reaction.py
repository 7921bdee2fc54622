"""A first-order reaction, on the particles' outer surface or throughout porous pellets."""

from dataclasses import dataclass

import numpy as np

from porter._basics.record import Heading, Record
from porter._beds.case import Case
from porter._beds.flow import Packing, particle_density
from porter._beds.pores import Pores, pores_of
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
    knudsen_diffusivity: Array | None = None


def effectiveness(thiele: Array) -> Array:
    """Of a sphere, with the modulus on V/A. On that length, a slab is within 17 %."""
    x = 3.0 * thiele
    return np.where(
        x < 0.03, 1.0 - x**2 / 15.0 + 2.0 * x**4 / 315.0, (1.0 / np.tanh(x) - 1.0 / x) / thiele
    )


@dataclass(frozen=True)
class Pellet:
    """A porous one, in which diffusion and the reaction set the effectiveness factor."""

    rate: Array  # the constant, per volume of pellet
    depth: Array  # its volume over its outer surface
    effective_diffusivity: Array  # at the inlet's pressure
    pores: Pores | None = None  # if that was worked out from them

    def thiele(self, pressure_ratio: Array | float = 1.0) -> Array:
        diffusivity = self.effective_diffusivity
        if self.pores:
            growth = self.pores.diffusivity(pressure_ratio) / self.pores.diffusivity()
            diffusivity = diffusivity * growth
        return self.depth * np.sqrt(self.rate / diffusivity)


@dataclass(frozen=True)
class Reaction:
    """With neither a pellet nor a given factor, it takes place on the outer surface."""

    intrinsic: Array  # the rate per outer area, with no gradient in the pellet
    pellet: Pellet | None = None
    given_factor: Array | None = None

    def effectiveness_factor(self, pressure_ratio: Array | float = 1.0) -> Array | None:
        if self.pellet is None:
            return self.given_factor
        return effectiveness(self.pellet.thiele(pressure_ratio))

    def apparent(self, pressure_ratio: Array | float = 1.0) -> Array:
        """The rate constant that the film sees, per outer area."""
        factor = self.effectiveness_factor(pressure_ratio)
        return self.intrinsic if factor is None else self.intrinsic * factor

    def resistances(self, film: Array) -> Resistances:
        overall = 1.0 / (1.0 / film + 1.0 / self.apparent())
        factor = self.effectiveness_factor()
        in_pores = None if factor is None else overall / self.apparent() * (1.0 - factor)
        pellet = self.pellet
        return Resistances(
            overall_coefficient=overall,
            film_resistance_share=overall / film,
            reaction_resistance_share=overall / self.intrinsic,
            effective_diffusivity=pellet.effective_diffusivity if pellet else None,
            thiele_modulus=pellet.thiele() if pellet else None,
            effectiveness_factor=factor,
            pore_resistance_share=in_pores,
            knudsen_diffusivity=pellet.pores.knudsen if pellet and pellet.pores else None,
        )


def _pellet(case: Case, rate: Array, depth: Array) -> Pellet:
    if case.effective_diffusivity:
        case.mark_used(case.effective_diffusivity)
        given = case.effective_diffusivity.value
        text = "effective_diffusivity exceeds the fluid's own"
        case.caution(given > case.diffusivity.or_nan, text)
        return Pellet(rate, depth, given)
    if not (case.particle_porosity or case.tortuosity):
        raise InputError(
            "a porous pellet needs particle_porosity and tortuosity, or effective_diffusivity. If "
            "the rate constant was observed on these same pellets, give effectiveness_factor 1",
            quantity="particle_porosity",
        )
    purpose = "a porous pellet without effective_diffusivity"
    case.require(purpose, case.particle_porosity, case.tortuosity, case.diffusivity)
    porosity = case.particle_porosity.value
    text = "a pellet without pores has a rate_constant"
    case.refuse(case.particle_porosity, porosity == 0.0, text)
    pores = pores_of(case, purpose)
    return Pellet(rate, depth, porosity * pores.diffusivity(), pores)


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
        case.show_working("rate_per_volume", rate, "1/s")
    if case.effectiveness_factor:
        case.mark_used(case.effectiveness_factor)
        return Reaction(rate * depth, given_factor=case.effectiveness_factor.value)
    return Reaction(rate * depth, pellet=_pellet(case, rate, depth))
