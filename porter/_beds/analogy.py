"""h and k_c from a measured pressure drop."""

from dataclasses import dataclass

import numpy as np

from porter._basics.model import compute
from porter._basics.record import Heading, Record
from porter._beds import flow, pressure
from porter._beds.case import Case
from porter._beds.film import film
from porter._beds.fluid import resolve_fluid
from porter._catalogue.registry import resolve, resolve_among
from porter._correlations.friction import FROM_ERGUN, strays
from porter._errors import InputError
from porter._messages import Rank
from porter._model.channel import ChannelModel
from porter._types import Array

MODELS = ("pesic-analogy", "pesic-analogy-porosity", "pesic-analogy-mass", "pesic", "porter")


@dataclass(frozen=True, kw_only=True, eq=False)
class Implied(Record):
    heading = Heading.FLOW
    reynolds: Array
    velocity: Array | None = None
    implied_velocity: Array | None = None
    column_ratio: Array | None = None


def _by_porter(
    case: Case, bed: flow.Packing, model: ChannelModel
) -> tuple[Implied, pressure.Friction]:
    """Equation 36. The gradient fixes (VY²)_m, and the forward model then gives the flow."""
    porosity = case.porosity.value
    gradient = pressure.measured_gradient(case)
    speed = flow.speed_per_reynolds(case, bed.effective_diameter)
    drag = gradient / flow.inertial_gradient(case, bed, speed)  # f·Re²
    reynolds = model._for_friction._reynolds(drag / model._friction_scale(porosity), porosity)
    velocity = reynolds * speed
    friction = drag / reynolds**2
    if flow.has_flow(case.given):
        case.caution(
            np.abs(velocity / np.abs(flow.superficial_velocity(case)) - 1.0) > 0.25,
            "the velocity that the pressure drop implies is over 25 % from the given one",
        )
    case.caution(
        strays(friction, {"reynolds": reynolds, "porosity": porosity}),
        f"Porter's friction factor is over {100 * FROM_ERGUN:g} % from Ergun's here, so the "
        "implied velocity is in doubt",
        rank=Rank.MODEL_RANGE,
    )
    return (
        Implied(reynolds=reynolds, implied_velocity=velocity),
        pressure.Friction(friction_factor=friction, pressure_gradient=gradient),
    )


def _by_pesic(case: Case, bed: flow.Packing) -> tuple[Implied, pressure.Friction]:
    moving = flow.through(case, bed)
    case.refuse(
        case.velocity, moving.velocity == 0.0, "a friction factor needs a velocity that is not 0"
    )
    friction = pressure.measured_friction(case, bed, moving.velocity)
    groups = {"reynolds": moving.reynolds, "porosity": case.porosity.value}
    ratio = friction.friction_factor / compute(resolve("ergun"), "friction_factor", groups)
    case.caution(
        (ratio < 0.5) | (ratio > 2.0), "the pressure drop is over a factor of 2 from Ergun's"
    )
    found = Implied(
        reynolds=moving.reynolds, velocity=moving.velocity, column_ratio=moving.column_ratio
    )
    return found, friction


def solve(case: Case) -> list[Record]:
    case.mark_used(case.model)
    model = resolve(case.model.otherwise(MODELS[0] if flow.has_flow(case.given) else "porter"))
    flow.need_bed(case, with_flow=not isinstance(model, ChannelModel))
    case, fluid = resolve_fluid(case)
    case, bed = flow.resolve_packing(case)
    if isinstance(model, ChannelModel):
        moving, friction = _by_porter(case, bed, model)
    else:
        model = resolve_among(model, MODELS)
        moving, friction = _by_pesic(case, bed)
    if fluid.schmidt is None and fluid.prandtl is None:
        raise InputError(
            "the analogy needs diffusivity, or conductivity and heat_capacity",
            quantity="diffusivity",
        )
    transfer = film(case, model, bed, fluid, moving.reynolds, friction.friction_factor)
    return [fluid, bed, moving, friction, transfer]
