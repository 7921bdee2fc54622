"""The wall of a liquid-fluidized bed. Equation numbers are those of Jaćimovski (2022)."""

import math

import numpy as np

from porter._basics.model import Model
from porter._basics.record import Record, V
from porter._beds import flow, pressure
from porter._beds.case import Case, need
from porter._beds.fluid import properties
from porter._beds.gas_fluidized import archimedes
from porter._catalogue.registry import resolve, resolve_among
from porter._correlations import fluidized_wall
from porter._correlations.fluidization import GRAVITY
from porter._errors import InputError
from porter._types import Array

MODELS = ("jacimovski", "muroyama")
_EXPANSIONS = ("richardson-zaki", "khan-richardson")


class Expansion(Record[V]):
    _group = "Flow"
    terminal_velocity: V | None = None
    expansion_exponent: V | None = None
    wall_factor: V | None = None


class Suspension(flow.Flow[V]):
    porosity: V


class WallFilm(Record[V]):
    _group = "Transfer"
    model: str | None = None
    nusselt: V | None = None
    heat_transfer_coefficient: V | None = None
    collision_distance: V | None = None
    thermal_layer_thickness: V | None = None
    free_area_share: V | None = None
    single_phase_coefficient: V | None = None
    enhancement: V | None = None
    particle_area_share: V | None = None
    area_split_coefficient: V | None = None
    log_mean_temperature_difference: V | None = None
    measured_coefficient: V | None = None


def _expansion(case: Case, ratio: Array | None, found: Expansion[Array]) -> tuple[Array, Array]:
    """The velocity at which the bed is carried out, and n, in ε = (u/(K·u_t))^(1/n) (17–19)."""
    speed = flow.speed_per_reynolds(case, case.diameter.value)
    if case.terminal_velocity:
        terminal = case.terminal_velocity.value
    else:
        need("the bed's expansion, without terminal_velocity,", case.particle_density)
        shape = case.sphericity.otherwise(1.0)
        terminal = speed * case.evaluate(
            resolve("drag-curve"),
            "terminal_reynolds",
            archimedes=archimedes(case),
            sphericity=shape,
        )
    if case.expansion_exponent:
        exponent = case.expansion_exponent.value
    else:
        exponent = case.evaluate(
            resolve(_EXPANSIONS[0]),
            "expansion_exponent",
            terminal_reynolds=terminal / speed,
            column_ratio=ratio,
        )
    found.terminal_velocity, found.expansion_exponent = terminal, exponent
    chosen = resolve_among(case.expansion_model.word(_EXPANSIONS[ratio is not None]), _EXPANSIONS)
    if chosen.name == _EXPANSIONS[0]:
        return terminal, exponent
    need(chosen.name, case.column_diameter)
    found.wall_factor = case.evaluate(chosen, "wall_factor", column_ratio=ratio)
    case.column_diameter.refuse(
        found.wall_factor <= 0.0, "column_diameter is too narrow for the particles to fluidize"
    )
    return terminal * found.wall_factor, exponent


def _state(case: Case, ratio: Array | None, found: Expansion[Array]) -> tuple[Array, Array]:
    """Velocity and porosity: both as given, or one from the other."""
    if case.pressure_drop:
        if case.porosity:
            raise InputError("give porosity or pressure_drop, not both", quantity="porosity")
        archimedes(case)  # which checks the densities
        weight = (case.particle_density.value - case.density.value) * GRAVITY
        case.porosity.supply(1.0 - pressure.measured_gradient(case) / weight)  # (14)
        case.pressure_drop.refuse(
            case.porosity.value <= 0.0,
            "pressure_drop is more than a solid column of the particles weighs",
        )
    if not flow.has_flow(case.given):
        if not case.porosity:
            raise InputError(
                "the bed needs velocity (or flow), porosity or pressure_drop", quantity="velocity"
            )
        limit, exponent = _expansion(case, ratio, found)
        return limit * case.porosity.value**exponent, case.porosity.value
    velocity = flow.superficial_velocity(case)
    case.velocity.refuse(velocity <= 0.0, "velocity must be upward, and greater than 0")
    if case.porosity:
        return velocity, case.porosity.value
    limit, exponent = _expansion(case, ratio, found)
    case.velocity.refuse(
        velocity >= limit,
        lambda at: (
            f"velocity {case.at(velocity, at):.4g} m/s would carry the particles out: "
            f"the limit is {case.at(limit, at):.4g} m/s"
        ),
    )
    return velocity, (velocity / limit) ** (1.0 / exponent)


def _from_temperatures(case: Case, velocity: Array) -> tuple[Array, Array]:
    """The log-mean difference, and h, from the heat balance of a heated length (15, 16)."""
    ends = (case.inlet_temperature, case.outlet_temperature)
    walls = (case.wall_inlet_temperature, case.wall_outlet_temperature)
    need("h from measured temperatures", *ends, *walls, case.height, case.column_diameter)
    first, last = (wall.value - end.value for wall, end in zip(walls, ends, strict=True))
    rise = case.outlet_temperature.value - case.inlet_temperature.value
    case.outlet_temperature.refuse(
        (first * last <= 0.0) | (first * rise <= 0.0),
        "the liquid's temperature must move toward the wall's, and reach it at neither end",
    )
    change = last / first - 1.0
    mean = first * np.where(change == 0.0, 1.0, change / np.log1p(change))
    heat = (
        case.density.value * velocity * flow.cross_section(case) * case.heat_capacity.value * rise
    )
    return mean, heat / (math.pi * case.column_diameter.value * case.height.value * mean)


def _wall(case: Case, model: Model, bed: Suspension[Array], prandtl: Array) -> WallFilm[Array]:
    groups = {"reynolds": bed.reynolds, "prandtl": prandtl, "porosity": bed.porosity}
    diameter, nusselt = case.diameter.value, case.evaluate(model, "nusselt", **groups)
    scale = case.conductivity.value / diameter
    found = WallFilm(model=model.name, nusselt=nusselt, heat_transfer_coefficient=nusselt * scale)
    if model.name == MODELS[0]:
        found.collision_distance = diameter * fluidized_wall.collision_distance(bed.porosity)
        found.thermal_layer_thickness = diameter / fluidized_wall.local_nusselt(**groups)
        found.free_area_share = fluidized_wall.free_area(bed.porosity)
    if split := case.particle_coefficient or case.liquid_coefficient:
        need("the area split", case.particle_coefficient, case.column_diameter)
    if bed.column_ratio is not None:
        groups["column_ratio"] = bed.column_ratio
        alone = case.evaluate(resolve("jacimovski-single-phase"), "nusselt", **groups)
        share = case.evaluate(resolve("jamialahmadi"), "particle_area_share", **groups)
        found.single_phase_coefficient, found.enhancement = alone * scale, nusselt / alone
        found.particle_area_share = share
        if split:
            liquid = case.liquid_coefficient.otherwise(alone * scale)
            found.area_split_coefficient = (1.0 - share) * liquid + share * split.value
    if case.outlet_temperature or case.wall_inlet_temperature or case.wall_outlet_temperature:
        measured = _from_temperatures(case, bed.velocity)
        found.log_mean_temperature_difference, found.measured_coefficient = measured
    return found


def solve(case: Case) -> list[Record[Array]]:
    model = resolve_among(case.model.word(MODELS[0]), MODELS)
    fluid, expansion = properties(case, mass=False), Expansion[Array]()
    need("a fluidized bed", case.diameter, case.density, case.viscosity)
    ratio = flow.column_ratio(case, case.diameter.value)
    velocity, porosity = _state(case, ratio, expansion)
    case.caution(porosity < 0.4, "the porosity is below 0.4, so the bed is probably not fluidized")
    reynolds = velocity / flow.speed_per_reynolds(case, case.diameter.value)
    bed = Suspension(velocity=velocity, reynolds=reynolds, column_ratio=ratio, porosity=porosity)
    if fluid.prandtl is None:
        case.note("the wall's coefficient needs conductivity and heat_capacity, and is left out")
        return [fluid, expansion, bed]
    return [fluid, expansion, bed, _wall(case, model, bed, fluid.prandtl)]
