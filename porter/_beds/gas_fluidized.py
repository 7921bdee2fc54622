"""An active particle in a gas-fluidized bed of inert ones."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from porter._basics.model import Model, gives, relation_for
from porter._basics.record import Heading, Record
from porter._beds.case import Case
from porter._beds.flow import speed_per_reynolds
from porter._beds.fluid import Properties, resolve_fluid
from porter._catalogue.registry import family, resolve, resolve_among
from porter._correlations import active_particle, fluidization
from porter._errors import InputError
from porter._messages import Rank
from porter._types import Array

# The two limits are reported beside every model, and are not choices themselves.
_EQUAL_SIZE = "palchonok"
_LARGE_PARTICLE = "baskakov"
MODELS = tuple(
    m.name for m in family(active_particle.FAMILY) if m.name not in (_EQUAL_SIZE, _LARGE_PARTICLE)
)
_ONSETS = ("aerov-todes", "wen-yu", "ergun")


@dataclass(frozen=True, kw_only=True, eq=False)
class Onset(Record):
    heading = Heading.FLUIDIZATION
    archimedes: Array
    minimum_fluidization_reynolds: Array
    minimum_fluidization_velocity: Array
    minimum_fluidization_velocity_aerov_todes: Array
    minimum_fluidization_velocity_wen_yu: Array
    minimum_fluidization_velocity_ergun: Array | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class ActiveFilm(Record):
    heading = Heading.TRANSFER
    model: str | None = None
    diameter_ratio: Array | None = None
    sherwood_inert: Array | None = None
    sherwood_inert_equal_size_limit: Array | None = None
    sherwood_inert_large_particle_limit: Array | None = None
    sherwood_active: Array | None = None
    mass_transfer_coefficient: Array | None = None
    nusselt_inert: Array | None = None
    nusselt_inert_equal_size_limit: Array | None = None
    nusselt_inert_large_particle_limit: Array | None = None
    nusselt_active: Array | None = None
    heat_transfer_coefficient: Array | None = None


def check_particles_sink(case: Case) -> None:
    case.require("a fluidized bed", case.particle_density, case.density, case.viscosity)
    floating = case.particle_density.value <= case.density.value
    case.refuse(case.particle_density, floating, "particle_density must exceed the fluid's density")


def archimedes(case: Case) -> Array:
    check_particles_sink(case)
    return fluidization.archimedes(
        case.diameter.value, case.particle_density.value, case.density.value, case.viscosity.value
    )


def _onset(case: Case) -> Onset:
    """Ar and minimum fluidization, on the inert particles' own diameter."""
    groups = {"archimedes": archimedes(case)}
    case.mark_used(case.fluidization_model)
    if case.porosity:
        case.mark_used(case.porosity, case.sphericity)
        groups |= {"porosity": case.porosity.value, "sphericity": case.sphericity.otherwise(1.0)}
    chosen = resolve_among(case.fluidization_model.otherwise(_ONSETS[0]), _ONSETS).name
    if case.porosity and chosen != "ergun":
        case.note(
            f"the models take minimum fluidization from {chosen}, which ignores porosity and "
            "sphericity; --fluidization-model ergun uses them"
        )

    def reynolds(name: str) -> Array:
        return case.evaluate(resolve(name), "minimum_fluidization_reynolds", **groups)

    speed = speed_per_reynolds(case, case.diameter.value)
    return Onset(
        archimedes=groups["archimedes"],
        minimum_fluidization_reynolds=reynolds(chosen),
        minimum_fluidization_velocity=reynolds(chosen) * speed,
        minimum_fluidization_velocity_aerov_todes=reynolds("aerov-todes") * speed,
        minimum_fluidization_velocity_wen_yu=reynolds("wen-yu") * speed,
        minimum_fluidization_velocity_ergun=reynolds("ergun") * speed if case.porosity else None,
    )


class _WithLimits(NamedTuple):
    """Nu or Sh on the inert diameter."""

    value: Array
    equal_size_limit: Array
    large_particle_limit: Array


def _particle_groups(case: Case, model: Model, taken: Collection[str]) -> dict[str, Array | None]:
    """Those of the particles' own groups that a model's formula takes."""
    solid = case.particle_density.value
    capacity = case.particle_heat_capacity
    groups: dict[str, Array | None] = {}
    if "porosity" in taken:
        groups["porosity"] = case.porosity.given
    if "optimum_reynolds" in taken:
        case.mark_used(case.optimum_reynolds)
        groups["optimum_reynolds"] = case.optimum_reynolds.given
    if "active_sphericity" in taken:
        case.mark_used(case.active_sphericity)
        groups["active_sphericity"] = case.active_sphericity.otherwise(1.0)
    if "density_ratio" in taken:
        case.mark_used(case.active_density)
        groups["density_ratio"] = case.active_density.otherwise(solid) / solid
    if "heat_capacity_ratio" in taken and case.active_heat_capacity:
        case.require("active_heat_capacity", capacity, case.active_heat_capacity)
        groups["heat_capacity_ratio"] = case.active_heat_capacity.value / capacity.value
    if "volumetric_heat_ratio" in taken:
        case.require(f"model {model.name!r}", capacity)
        of_fluid = case.heat_capacity.value * case.density.value
        groups["volumetric_heat_ratio"] = capacity.value * solid / of_fluid
    return groups


def _with_limits(
    case: Case, model: Model, quantity: str, onset: Onset, **fluid_group: Array
) -> _WithLimits:
    """fluid_group is Sc or Pr."""
    of_bed = {
        "archimedes": onset.archimedes,
        "minimum_fluidization_reynolds": onset.minimum_fluidization_reynolds,
        "diameter_ratio": case.active_diameter.value / case.diameter.value,
    }

    def by(each: Model) -> Array:
        taken = relation_for(each, quantity).arguments()
        groups = {name: value for name, value in of_bed.items() if name in taken}
        of_particles = _particle_groups(case, each, taken)
        return case.evaluate(each, quantity, **groups, **of_particles, **fluid_group)

    value = by(model)
    equal = by(resolve(_EQUAL_SIZE))
    large = by(resolve(_LARGE_PARTICLE))
    case.caution(
        (value / equal - 1.0) * (value / large - 1.0) > 1e-12,
        f"{quantity.removesuffix('_inert')} by {model.name} lies outside the "
        "Baskakov–Palchonok limits",
        rank=Rank.MODEL_RANGE,
    )
    return _WithLimits(value, equal, large)


def _active_film(case: Case, model: Model, fluid: Properties, onset: Onset) -> ActiveFilm:
    case.mark_used(case.active_diameter)
    diameter = case.diameter.value
    ratio = case.active_diameter.value / diameter
    gives_mass = gives(model, "sherwood_inert")
    gives_heat = gives(model, "nusselt_inert")
    mass = heat = None
    if gives_mass and fluid.schmidt is not None:
        mass = _with_limits(case, model, "sherwood_inert", onset, schmidt=fluid.schmidt)
    if gives_heat and fluid.prandtl is not None:
        heat = _with_limits(case, model, "nusselt_inert", onset, prandtl=fluid.prandtl)
    if not (mass or heat):
        lacking = ["diffusivity"] * gives_mass + ["conductivity and heat_capacity"] * gives_heat
        raise InputError(
            f"model {model.name!r} needs {', or '.join(lacking)}", quantity=lacking[0].split()[0]
        )
    return ActiveFilm(
        model=model.name,
        diameter_ratio=ratio,
        sherwood_inert=mass.value if mass else None,
        sherwood_inert_equal_size_limit=mass.equal_size_limit if mass else None,
        sherwood_inert_large_particle_limit=mass.large_particle_limit if mass else None,
        sherwood_active=mass.value * ratio if mass else None,
        mass_transfer_coefficient=mass.value * case.diffusivity.value / diameter if mass else None,
        nusselt_inert=heat.value if heat else None,
        nusselt_inert_equal_size_limit=heat.equal_size_limit if heat else None,
        nusselt_inert_large_particle_limit=heat.large_particle_limit if heat else None,
        nusselt_active=heat.value * ratio if heat else None,
        heat_transfer_coefficient=heat.value * case.conductivity.value / diameter if heat else None,
    )


def solve(case: Case) -> list[Record]:
    case.mark_used(case.model)
    model = resolve_among(case.model.otherwise(MODELS[0]), MODELS)
    case.require("a fluidized bed", case.diameter)
    case, fluid = resolve_fluid(case)
    onset = _onset(case)
    if not case.active_diameter:
        return [fluid, onset]
    return [fluid, onset, _active_film(case, model, fluid, onset)]
