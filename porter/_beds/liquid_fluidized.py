"""The wall of a liquid-fluidized bed. Equation numbers are those of Jaćimovski (2022)."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from porter._basics.arrays import Groups
from porter._basics.model import Model
from porter._basics.record import Heading, Record
from porter._beds import flow, pressure
from porter._beds.case import Case
from porter._beds.fluid import Properties, resolve_fluid
from porter._beds.gas_fluidized import archimedes, check_particles_sink
from porter._catalogue.registry import resolve, resolve_among
from porter._correlations import fluidized_wall
from porter._correlations.fluidization import GRAVITY
from porter._errors import InputError
from porter._types import Array

MODELS = ("jacimovski", "muroyama")
_WITHOUT_WALL = "richardson-zaki"
_WITH_WALL = "khan-richardson"


@dataclass(frozen=True, kw_only=True, eq=False)
class Expansion(Record):
    heading = Heading.FLOW
    terminal_velocity: Array
    expansion_exponent: Array
    wall_factor: Array | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Suspension(flow.Flow):
    porosity: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class WallFilm(Record):
    heading = Heading.TRANSFER
    model: str
    nusselt: Array
    heat_transfer_coefficient: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Collisions(Record):
    """What Jaćimovski's model says of the particles at the wall."""

    heading = Heading.TRANSFER
    collision_distance: Array
    thermal_layer_thickness: Array
    free_area_share: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Enhancement(Record):
    """The wall's coefficient beside that of the liquid alone."""

    heading = Heading.TRANSFER
    single_phase_coefficient: Array
    enhancement: Array
    particle_area_share: Array
    area_split_coefficient: Array | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class HeatBalance(Record):
    heading = Heading.TRANSFER
    log_mean_temperature_difference: Array
    measured_coefficient: Array


RECORDS = (Properties, Expansion, Suspension, WallFilm, Collisions, Enhancement, HeatBalance)


def _expansion(case: Case, ratio: Array | None) -> Expansion:
    """The constants of ε = (u/(K·u_t))^(1/n) (17–19). ratio is the column's width over d."""
    case.mark_used(case.terminal_velocity, case.expansion_exponent, case.expansion_model)
    speed = flow.speed_per_reynolds(case, case.diameter.value)
    if case.terminal_velocity:
        terminal = case.terminal_velocity.value
    else:
        case.require("the bed's expansion, without terminal_velocity,", case.particle_density)
        case.mark_used(case.sphericity)
        terminal = speed * case.evaluate(
            resolve("drag-curve"),
            "terminal_reynolds",
            archimedes=archimedes(case),
            sphericity=case.sphericity.otherwise(1.0),
        )
    if case.expansion_exponent:
        exponent = case.expansion_exponent.value
    else:
        exponent = case.evaluate(
            resolve(_WITHOUT_WALL),
            "expansion_exponent",
            terminal_reynolds=terminal / speed,
            column_ratio=ratio,
        )
    usual = _WITHOUT_WALL if ratio is None else _WITH_WALL
    chosen = resolve_among(case.expansion_model.otherwise(usual), (_WITHOUT_WALL, _WITH_WALL))
    wall_factor = None
    if chosen.name == _WITH_WALL:
        case.require(chosen.name, case.column_diameter)
        wall_factor = case.evaluate(chosen, "wall_factor", column_ratio=ratio)
        text = "column_diameter is too narrow for the particles to fluidize"
        case.refuse(case.column_diameter, wall_factor <= 0.0, text)
    return Expansion(
        terminal_velocity=terminal, expansion_exponent=exponent, wall_factor=wall_factor
    )


def _washout_velocity(expansion: Expansion) -> Array:
    """K·u_t, at which the bed is carried out."""
    wall_factor = 1.0 if expansion.wall_factor is None else expansion.wall_factor
    return expansion.terminal_velocity * wall_factor


def _porosity_by_pressure(case: Case) -> Array:
    """The pressure drop carries the particles' weight, less their buoyancy (14)."""
    if case.porosity:
        raise InputError("give porosity or pressure_drop, not both", quantity="porosity")
    check_particles_sink(case)
    weight = (case.particle_density.value - case.density.value) * GRAVITY
    porosity = 1.0 - pressure.measured_gradient(case) / weight
    text = "pressure_drop is more than a solid column of the particles weighs"
    case.refuse(case.pressure_drop, porosity <= 0.0, text)
    return porosity


class _State(NamedTuple):
    velocity: Array
    porosity: Array
    expansion: Expansion | None  # if one of the two came from the other


def _state(case: Case, ratio: Array | None) -> _State:
    case.mark_used(case.porosity)
    porosity = _porosity_by_pressure(case) if case.pressure_drop else case.porosity.given
    if not flow.has_flow(case.given):
        if porosity is None:
            raise InputError(
                "the bed needs velocity (or flow), porosity or pressure_drop", quantity="velocity"
            )
        expansion = _expansion(case, ratio)
        velocity = _washout_velocity(expansion) * porosity ** np.asarray(
            expansion.expansion_exponent
        )
        return _State(velocity, porosity, expansion)
    velocity = flow.superficial_velocity(case)
    case.refuse(case.velocity, velocity <= 0.0, "velocity must be upward, and greater than 0")
    if porosity is not None:
        return _State(velocity, porosity, None)
    expansion = _expansion(case, ratio)
    limit = _washout_velocity(expansion)
    case.refuse(
        case.velocity,
        velocity >= limit,
        lambda at: (
            f"velocity {case.at(velocity, at):.4g} m/s would carry the particles out: "
            f"the limit is {case.at(limit, at):.4g} m/s"
        ),
    )
    return _State(velocity, (velocity / limit) ** (1.0 / expansion.expansion_exponent), expansion)


def _from_temperatures(case: Case, velocity: Array) -> HeatBalance:
    """The log-mean difference, and h, from the heat balance of a heated length (15, 16)."""
    ends = (case.inlet_temperature, case.outlet_temperature)
    walls = (case.wall_inlet_temperature, case.wall_outlet_temperature)
    case.require("h from measured temperatures", *ends, *walls, case.height, case.column_diameter)
    first, last = (wall.value - end.value for wall, end in zip(walls, ends, strict=True))
    rise = case.outlet_temperature.value - case.inlet_temperature.value
    case.refuse(
        case.outlet_temperature,
        (first * last <= 0.0) | (first * rise <= 0.0),
        "the liquid's temperature must move toward the wall's, and reach it at neither end",
    )
    change = last / first - 1.0
    mean = first * np.where(change == 0.0, 1.0, change / np.log1p(change))
    heat = (
        case.density.value * velocity * flow.cross_section(case) * case.heat_capacity.value * rise
    )
    area = math.pi * case.column_diameter.value * case.height.value
    return HeatBalance(
        log_mean_temperature_difference=mean, measured_coefficient=heat / (area * mean)
    )


def _enhancement(case: Case, groups: Groups, nusselt: Array) -> Enhancement:
    scale = case.conductivity.value / case.diameter.value
    alone = case.evaluate(resolve("jacimovski-single-phase"), "nusselt", **groups)
    share = case.evaluate(resolve("jamialahmadi"), "particle_area_share", **groups)
    area_split = None
    if case.particle_coefficient:
        case.mark_used(case.liquid_coefficient)
        liquid = case.liquid_coefficient.otherwise(alone * scale)
        area_split = (1.0 - share) * liquid + share * case.particle_coefficient.value
    return Enhancement(
        single_phase_coefficient=alone * scale,
        enhancement=nusselt / alone,
        particle_area_share=share,
        area_split_coefficient=area_split,
    )


def _wall(case: Case, model: Model, bed: Suspension, prandtl: Array) -> list[Record]:
    groups = {"reynolds": bed.reynolds, "prandtl": prandtl, "porosity": bed.porosity}
    diameter = case.diameter.value
    nusselt = case.evaluate(model, "nusselt", **groups)
    coefficient = nusselt * (case.conductivity.value / diameter)
    records: list[Record] = [
        WallFilm(model=model.name, nusselt=nusselt, heat_transfer_coefficient=coefficient)
    ]
    if model.name == "jacimovski":
        collisions = Collisions(
            collision_distance=diameter * fluidized_wall.collision_distance(bed.porosity),
            thermal_layer_thickness=diameter / fluidized_wall.local_nusselt(**groups),
            free_area_share=fluidized_wall.free_area(bed.porosity),
        )
        records.append(collisions)
    if case.particle_coefficient or case.liquid_coefficient:
        case.require("the area split", case.particle_coefficient, case.column_diameter)
    if bed.column_ratio is not None:
        records.append(_enhancement(case, groups | {"column_ratio": bed.column_ratio}, nusselt))
    if case.outlet_temperature or case.wall_inlet_temperature or case.wall_outlet_temperature:
        records.append(_from_temperatures(case, bed.velocity))
    return records


def solve(case: Case) -> list[Record]:
    case.mark_used(case.model)
    model = resolve_among(case.model.otherwise(MODELS[0]), MODELS)
    case, fluid = resolve_fluid(case, mass=False)
    case.require("a fluidized bed", case.diameter, case.density, case.viscosity)
    ratio = flow.column_ratio(case, case.diameter.value)
    velocity, porosity, expansion = _state(case, ratio)
    case.caution(porosity < 0.4, "the porosity is below 0.4, so the bed is probably not fluidized")
    reynolds = velocity / flow.speed_per_reynolds(case, case.diameter.value)
    bed = Suspension(velocity=velocity, reynolds=reynolds, column_ratio=ratio, porosity=porosity)
    records: list[Record] = [fluid, expansion, bed] if expansion else [fluid, bed]
    if fluid.prandtl is None:
        case.note("the wall's coefficient needs conductivity and heat_capacity, and is left out")
        return records
    return [*records, *_wall(case, model, bed, fluid.prandtl)]
