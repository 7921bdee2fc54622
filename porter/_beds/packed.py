"""A packed bed with its flow, its film coefficients and its pressure drop."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from porter._basics.model import Model, gives, relation_for
from porter._beds import flow, pressure
from porter._beds.approach import Approach, slowing_by_pressure
from porter._beds.case import Case
from porter._beds.dispersion import mixing_length
from porter._beds.film import Film, film
from porter._beds.fluid import Properties, resolve_fluid
from porter._beds.phase import is_gas
from porter._beds.reaction import Reaction, reaction_of
from porter._catalogue.registry import resolve_packed
from porter._errors import InputError
from porter._model.channel import ChannelModel
from porter._types import Array


class Models(NamedTuple):
    transfer: Model
    friction: Model


def models(transfer: object, friction: object) -> Models:
    """The transfer model, and the friction model: by default the same, if it is Porter's."""
    model = resolve_packed("porter" if transfer is None else transfer)
    if not gives(model, "nusselt") and gives(model, "friction_factor"):
        raise InputError(
            f"model {model.name!r} does not give heat or mass transfer, only pressure drop. "
            f"Select it with --friction-model {model.name}",
            quantity="model",
        )
    relation_for(model, "nusselt" if gives(model, "nusselt") else "sherwood")
    if friction is None:
        friction = model if isinstance(model, ChannelModel) else "porter"
    try:
        relation_for(chosen := resolve_packed(friction), "friction_factor")
    except InputError as error:
        raise InputError(str(error), quantity="friction_model") from None
    return Models(model, chosen)


def models_of(case: Case) -> Models:
    """They are checked even if the case has no call for them, since each has a default."""
    case.mark_used(case.model, case.friction_model)
    return models(case.model.given, case.friction_model.given)


@dataclass(frozen=True)
class Contactor:
    """All that turns a film coefficient into an outlet, or an outlet into a film coefficient."""

    case: Case
    fluid: Properties
    packing: flow.Packing
    flow: flow.Flow
    reaction: Reaction | None = None
    gradient: Array | None = None

    def _unit_height(self, conductance: Array) -> Array:
        speed = abs(self.flow.velocity)
        return np.where(speed == 0.0, 0.0, speed / (conductance * self.packing.specific_surface))

    def mixing(self, group: Array | None) -> Array | None:
        return mixing_length(self.case, self.packing, self.flow, group)

    def mass(self, coefficient: Array) -> Approach:
        """With this k_c, in series with any reaction."""
        case = self.case
        reaction = self.reaction
        slowing = None
        overall = 1.0 / (1.0 / coefficient + 1.0 / reaction.apparent()) if reaction else coefficient
        if reaction and case.pressure and self.gradient is not None and is_gas(case).any():
            case.mark_used(case.pressure)
            reach = np.where(is_gas(case), 0.5 * case.pressure.value / abs(self.gradient), np.inf)
            slowing = slowing_by_pressure(coefficient, reaction, reach)
        return Approach(self._unit_height(overall), self.mixing(self.fluid.schmidt), slowing)

    def heat(self, coefficient: Array) -> Approach:
        self.case.mark_used(self.case.heat_capacity)
        capacity = self.case.density.value * self.case.heat_capacity.value
        return Approach(self._unit_height(coefficient / capacity), self.mixing(self.fluid.prandtl))


@dataclass(frozen=True)
class PackedBed:
    contactor: Contactor
    model: Model
    film: Film
    hydraulics: pressure.Hydraulics

    @classmethod
    def of(cls, case: Case) -> "PackedBed":
        chosen = models_of(case)
        is_driven = case.pressure_drop and not flow.has_flow(case.given)
        flow.need_bed(case, with_flow=not is_driven)
        case, fluid = resolve_fluid(case)
        case, packing = flow.resolve_packing(case)
        if is_driven:
            case = case.with_values(
                velocity=pressure.driven_velocity(case, packing, chosen.friction)
            )
        moving = flow.through(case, packing)
        transfer = film(case, chosen.transfer, packing, fluid, moving.reynolds)
        hydraulics = pressure.hydraulics(case, packing, moving, chosen.friction)
        reaction = reaction_of(case, packing)
        contactor = Contactor(case, fluid, packing, moving, reaction, hydraulics.pressure_gradient)
        return cls(contactor, chosen.transfer, transfer, hydraulics)

    @property
    def case(self) -> Case:
        """With all that was worked out from the user's inputs."""
        return self.contactor.case

    def mass(self, factor: Array | float = 1.0) -> Approach | None:
        """With the film's coefficient times a factor. None if there is no coefficient."""
        coefficient = self.film.mass_transfer_coefficient
        return None if coefficient is None else self.contactor.mass(factor * coefficient)

    def heat(self, factor: Array | float = 1.0) -> Approach | None:
        coefficient = self.film.heat_transfer_coefficient
        return None if coefficient is None else self.contactor.heat(factor * coefficient)
