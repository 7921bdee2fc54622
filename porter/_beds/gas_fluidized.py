"""An active particle in a gas-fluidized bed of inert ones."""

from collections.abc import Callable

from porter._basics.model import Model, gives, relation_for
from porter._basics.record import Record, V
from porter._beds.case import Case, Rank, need
from porter._beds.film import Coefficients
from porter._beds.flow import speed_per_reynolds
from porter._beds.fluid import properties
from porter._catalogue.registry import family, resolve, resolve_among
from porter._correlations import active_particle, fluidization
from porter._errors import InputError
from porter._types import Array

# The two limits are reported beside every model, and are not choices themselves.
_LIMITS = ("palchonok", "baskakov")
MODELS = tuple(m.name for m in family(active_particle.FAMILY) if m.name not in _LIMITS)
_ONSETS = ("aerov-todes", "wen-yu", "ergun")


class Onset(Record[V]):
    _group = "Fluidization"
    archimedes: V
    minimum_fluidization_reynolds: V
    minimum_fluidization_velocity: V
    minimum_fluidization_velocity_aerov_todes: V
    minimum_fluidization_velocity_wen_yu: V
    minimum_fluidization_velocity_ergun: V | None = None


class ActiveFilm(Coefficients[V]):
    model: str | None = None
    diameter_ratio: V | None = None
    sherwood_inert: V | None = None
    sherwood_inert_equal_size_limit: V | None = None
    sherwood_inert_large_particle_limit: V | None = None
    sherwood_active: V | None = None
    nusselt_inert: V | None = None
    nusselt_inert_equal_size_limit: V | None = None
    nusselt_inert_large_particle_limit: V | None = None
    nusselt_active: V | None = None


def archimedes(case: Case) -> Array:
    need("a fluidized bed", case.particle_density, case.density, case.viscosity)
    solid, density = case.particle_density.value, case.density.value
    case.particle_density.refuse(
        solid <= density, "particle_density must exceed the fluid's density"
    )
    return fluidization.archimedes(case.diameter.value, solid, density, case.viscosity.value)


def _onset(case: Case) -> Onset[Array]:
    """Ar and minimum fluidization, on the inert particles' own diameter."""
    groups = {"archimedes": archimedes(case)}
    if case.porosity:
        groups |= {"porosity": case.porosity.value, "sphericity": case.sphericity.otherwise(1.0)}
    chosen = resolve_among(case.fluidization_model.word(_ONSETS[0]), _ONSETS).name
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


def _with_limits(
    case: Case, model: Model, quantity: str, onset: Onset[Array], **known: Array
) -> tuple[Array, Array, Array]:
    """Nu or Sh on the inert diameter, and its two limits. Only what a formula takes is read."""
    solid, capacity = case.particle_density.value, case.particle_heat_capacity

    def heat_capacity_ratio() -> Array | None:
        if not case.active_heat_capacity:
            return None
        need("active_heat_capacity", capacity)
        return case.active_heat_capacity.value / capacity.value

    def volumetric_heat_ratio() -> Array:
        need(f"model {model.name!r}", capacity)
        return capacity.value * solid / (case.heat_capacity.value * case.density.value)

    sources: dict[str, Callable[[], Array | None]] = {
        "archimedes": lambda: onset.archimedes,
        "minimum_fluidization_reynolds": lambda: onset.minimum_fluidization_reynolds,
        "porosity": lambda: case.porosity.value if case.porosity else None,
        "optimum_reynolds": lambda: case.optimum_reynolds.value if case.optimum_reynolds else None,
        "active_sphericity": lambda: case.active_sphericity.otherwise(1.0),
        "density_ratio": lambda: case.active_density.otherwise(solid) / solid,
        "heat_capacity_ratio": heat_capacity_ratio,
        "volumetric_heat_ratio": volumetric_heat_ratio,
    }

    def by(each: Model) -> Array:
        taken = relation_for(each, quantity).arguments()
        groups = {name: source() for name, source in sources.items() if name in taken}
        given = {
            name: value
            for name, value in known.items()
            if name in taken or name != "diameter_ratio"
        }
        return case.evaluate(each, quantity, **groups, **given)

    value, equal, large = by(model), by(resolve(_LIMITS[0])), by(resolve(_LIMITS[1]))
    case.caution(
        (value / equal - 1.0) * (value / large - 1.0) > 1e-12,
        f"{quantity.removesuffix('_inert')} by {model.name} lies outside the "
        "Baskakov–Palchonok limits",
        rank=Rank.MODEL_RANGE,
    )
    return value, equal, large


def solve(case: Case) -> list[Record[Array]]:
    model = resolve_among(case.model.word(MODELS[0]), MODELS)
    need("a fluidized bed", case.diameter)
    fluid, onset = properties(case), _onset(case)
    if not case.active_diameter:
        return [fluid, onset]
    diameter = case.diameter.value
    ratio = case.active_diameter.value / diameter
    found = ActiveFilm(model=model.name, diameter_ratio=ratio)
    mass, heat = gives(model, "sherwood_inert"), gives(model, "nusselt_inert")
    if mass and fluid.schmidt is not None:
        (
            sherwood,
            found.sherwood_inert_equal_size_limit,
            found.sherwood_inert_large_particle_limit,
        ) = _with_limits(
            case, model, "sherwood_inert", onset, schmidt=fluid.schmidt, diameter_ratio=ratio
        )
        found.sherwood_inert, found.sherwood_active = sherwood, sherwood * ratio
        found.mass_transfer_coefficient = sherwood * case.diffusivity.value / diameter
    if heat and fluid.prandtl is not None:
        nusselt, found.nusselt_inert_equal_size_limit, found.nusselt_inert_large_particle_limit = (
            _with_limits(
                case, model, "nusselt_inert", onset, prandtl=fluid.prandtl, diameter_ratio=ratio
            )
        )
        found.nusselt_inert, found.nusselt_active = nusselt, nusselt * ratio
        found.heat_transfer_coefficient = nusselt * case.conductivity.value / diameter
    if found.sherwood_inert is None and found.nusselt_inert is None:
        lacking = ["diffusivity"] * mass + ["conductivity and heat_capacity"] * heat
        raise InputError(
            f"model {model.name!r} needs {', or '.join(lacking)}", quantity=lacking[0].split()[0]
        )
    return [fluid, onset, found]
