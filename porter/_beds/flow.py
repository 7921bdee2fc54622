"""From a packing and a flow rate to the Reynolds number."""

import math
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from porter._basics.domains import NON_NEGATIVE
from porter._basics.record import Heading, Record
from porter._beds.case import Case, Number
from porter._beds.named_fluid import fluid_temperature
from porter._beds.phase import is_gas
from porter._constants import ATMOSPHERE, GAS_CONSTANT
from porter._errors import InputError
from porter._quantities import QUANTITIES
from porter._quantities.groups import FEEDS, FLOW, TARGETS
from porter._quantities.kinds import BED_VOLUMES, MASS_FLUX, SPACE_VELOCITY
from porter._types import Array

# Each is a list of ways to say one thing. A case takes one, or two that agree.
_PACKINGS = (
    ("diameter", "sphericity"),
    ("cylinder_diameter", "cylinder_length"),
    ("specific_surface",),
)
_FLOWS = (("velocity",), ("flow",), ("mass_flow",))
_DISPERSIONS = (("dispersion",), ("dispersion_model",))
_FEEDS = tuple((name,) for name in FEEDS)
_TARGETS = tuple((name,) for name in TARGETS)
_NARROW = 10.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Packing(Record):
    heading = Heading.FLOW
    effective_diameter: Array
    specific_surface: Array
    porosity: Array | None = None  # if it was worked out


@dataclass(frozen=True, kw_only=True, eq=False)
class Flow(Record):
    heading = Heading.FLOW
    velocity: Array
    reynolds: Array
    column_ratio: Array | None = None


def _one_too_many(strong: Container[str], kept: Container[str]) -> set[str]:
    """Any two of the height, the flow and the contact time give the third.

    So do the height, the bed's mass and its density. kept has the weak inputs that are still in.
    """

    def is_strong(*names: str) -> bool:
        return any(name in strong for name in names)

    def has(*names: str) -> bool:
        return is_strong(*names) or any(name in kept for name in names)

    surplus: set[str] = set()
    has_all_three = has("height") and has("contact_time") and has(*FLOW)
    if has_all_three and is_strong("height", "contact_time", *FLOW):
        if not is_strong("contact_time"):
            surplus.add("contact_time")
        elif not is_strong("height"):
            surplus.add("height")
        elif not is_strong(*FLOW):
            surplus.update(FLOW)
    has_density = has("particle_density", "bulk_density")
    if has_density and is_strong("bed_mass"):
        surplus |= {"height", "contact_time"} if has(*FLOW) else {"height"}
    elif has_density and is_strong("height", "contact_time"):
        surplus.add("bed_mass")
    return surplus


def merge[Input](strong: Mapping[str, Input], weak: Mapping[str, Input]) -> dict[str, Input]:
    """Inputs from two places. A way to give one thing, such as the flow, displaces the others."""
    displaced: set[str] = set()
    for ways in (_PACKINGS, _FLOWS, _DISPERSIONS, _FEEDS, _TARGETS):
        if taken := [way for way in ways if any(name in strong for name in way)]:
            displaced.update(name for way in ways if way not in taken for name in way)
    displaced |= _one_too_many(strong, weak.keys() - displaced)
    return {name: value for name, value in weak.items() if name not in displaced} | dict(strong)


def has_packing(given: Container[str]) -> bool:
    return any(way[0] in given for way in _PACKINGS)


def has_flow(given: Container[str]) -> bool:
    return any(way[0] in given for way in _FLOWS)


def lacking(given: Container[str], with_flow: bool = True) -> list[str]:
    """What a packed bed still needs before anything can be computed."""
    missing = []
    if not has_packing(given):
        missing.append("diameter (or cylinder_diameter, or specific_surface)")
    if with_flow and not has_flow(given):
        missing.append("velocity (or flow)")
    if "porosity" not in given and not ("bulk_density" in given and "particle_density" in given):
        missing.append("porosity" + " (or particle_density)" * ("bulk_density" in given))
    needed = () if "fluid" in given else ("density", "viscosity")
    return missing + [name for name in needed if name not in given]


def need_bed(
    case: Case, opening: str = "the bed needs", with_flow: bool = True, implied: Iterable[str] = ()
) -> None:
    """implied names the inputs that will follow from the case's others."""
    if missing := lacking(case.given.union(implied), with_flow):
        raise InputError(f"{opening} {', '.join(missing)}", quantity=missing[0].split()[0])


def _one_way(case: Case, what: str, ways: tuple[tuple[str, ...], ...]) -> None:
    taken = [names[0] for way in ways if (names := [n for n in way if n in case.given])]
    if len(taken) > 1:
        raise InputError(
            f"give the {what} in one way only, not by both {taken[0]} and {taken[1]}",
            quantity=taken[1],
        )


def must_agree(case: Case, stated: Number, implied: Array, source: str) -> None:
    """A sheet may hold a quantity and what it was worked out from, if the two agree."""
    case.mark_used(stated)
    case.refuse(
        stated,
        abs(stated.or_nan - implied) > 0.01 * abs(implied),
        lambda at: (
            f"{stated.name} is {case.at(stated.value, at):.4g}, but {source} gives "
            f"{case.at(implied, at):.4g}, in {QUANTITIES[stated.name].si}: give it in one way only"
        ),
    )


def _density_from_bulk(case: Case) -> Array:
    return case.bulk_density.value / (1.0 - case.porosity.value)


def particle_density(case: Case, purpose: str) -> Array:
    if case.bulk_density and not case.particle_density:
        case.mark_used(case.bulk_density)
        return _density_from_bulk(case)
    case.require(purpose, case.particle_density)
    return case.particle_density.value


def bulk_density(case: Case) -> Array | None:
    """The mass of particles per volume of bed, if the case's densities give it."""
    if case.particle_density and case.porosity:
        case.mark_used(case.particle_density, case.porosity)
        return case.particle_density.value * (1.0 - case.porosity.value)
    case.mark_used(case.bulk_density)
    return case.bulk_density.given


def _porosity_by_weight(case: Case) -> Array | None:
    """The porosity from the two densities, or None. A given one is checked against them."""
    if not (case.bulk_density and case.particle_density):
        return None
    case.mark_used(case.bulk_density, case.particle_density)
    porosity = 1.0 - case.bulk_density.value / case.particle_density.value
    if case.porosity:
        text = "porosity is used, and not bulk_density, which with particle_density would give {}"
        case.caution(
            (abs(porosity - case.porosity.value) > 0.01) & (porosity > 0.0), text, porosity
        )
        case.caution(
            porosity <= 0.0, "bulk_density is not less than particle_density, and is not used"
        )
        return None
    case.refuse(
        case.bulk_density, porosity <= 0.0, "bulk_density must be less than particle_density"
    )
    case.caution(
        porosity > 0.6,
        "the densities give a porosity of {}. particle_density must be that of a whole particle "
        "with its pores, not of its skeleton",
        porosity,
    )
    return np.where(porosity <= 0.0, np.nan, porosity)


def _effective_diameter(case: Case) -> Array:
    """d = 6(1−ε)/a is six times a particle's volume over its surface."""
    if case.diameter or case.sphericity:
        case.require("sphericity", case.diameter)
        case.mark_used(case.sphericity)
        return case.diameter.value * case.sphericity.otherwise(1.0)
    if case.cylinder_diameter or case.cylinder_length:
        case.require("a packing of cylinders", case.cylinder_diameter, case.cylinder_length)
        across = case.cylinder_diameter.value
        along = case.cylinder_length.value
        return 3.0 * across * along / (2.0 * along + across)
    return 6.0 * (1.0 - case.porosity.value) / case.specific_surface.value


def resolve_packing(case: Case) -> tuple[Case, Packing]:
    """The case with its porosity, which may follow from two densities; and its packing."""
    _one_way(case, "packing", _PACKINGS[:2])
    if (weighed := _porosity_by_weight(case)) is not None:
        case = case.with_values(porosity=weighed)
    case.mark_used(case.porosity)
    if case.bulk_density and not case.particle_density:
        case.show_working("particle_density", _density_from_bulk(case), "kg/m³")
    diameter = _effective_diameter(case)
    surface = 6.0 * (1.0 - case.porosity.value) / diameter
    must_agree(case, case.specific_surface, surface, "the particles' size")
    case.caution(
        case.height.or_nan < diameter,
        "the bed's height is less than one particle's diameter. Is diameter the column's?",
    )
    return case, Packing(effective_diameter=diameter, specific_surface=surface, porosity=weighed)


def cross_section(case: Case) -> Array:
    return math.pi / 4.0 * case.column_diameter.value**2


def bed_volume(case: Case) -> Array:
    return cross_section(case) * case.height.value


def _molar_volume(case: Case) -> Array:
    """Of the gas at the inlet, for a flow in standard volumes or in moles."""
    purpose = "a flow in standard volumes or in moles"
    case.refuse(case.flow, ~is_gas(case), f"{purpose} is for a gas, not a liquid")
    temperature = fluid_temperature(case)
    case.require(purpose, temperature)
    case.mark_used(case.pressure)
    at = "pressure" if case.pressure else "1 atm, since no pressure is given"
    case.note(f"flow is converted to the inlet's temperature and {at}")
    ideal = GAS_CONSTANT * temperature.value / case.pressure.otherwise(ATMOSPHERE)
    case.show_working("compressibility", case.compressibility)
    return ideal * case.compressibility


def superficial_velocity(case: Case) -> Array:
    """From a flow of any kind, which its unit tells."""
    flow = case.flow or case.mass_flow
    case.mark_used(flow or case.velocity)
    if not flow:
        return case.velocity.value
    kind = flow.kind.si or ("m³/s" if case.flow else "kg/s")
    per_area = kind in (MASS_FLUX, BED_VOLUMES, SPACE_VELOCITY, "m/s")
    _one_way(case, "flow", _FLOWS[1:] if per_area or case.column_diameter else _FLOWS)
    implied = flow.value
    if kind in ("kg/s", MASS_FLUX):
        case.mark_used(case.density)
        implied = implied / case.density.value
    if kind in ("mol/s", SPACE_VELOCITY):
        implied = implied * _molar_volume(case)
    if kind in (BED_VOLUMES, SPACE_VELOCITY):
        case.require("a flow in bed volumes", case.height)
        implied = implied * case.height.value
    if not per_area:
        case.require("a flow rate", case.column_diameter)
        implied = implied / cross_section(case)
    must_agree(case, case.velocity, implied, "the flow")
    case.caution(
        abs(implied) > 100.0, "the flow means a velocity of over 100 m/s. Is its unit right?"
    )
    return case.velocity.otherwise(implied)


def column_ratio(case: Case, diameter: Array) -> Array | None:
    if not case.column_diameter:
        return None
    case.mark_used(case.column_diameter)
    ratio = case.column_diameter.value / diameter
    case.refuse(
        case.column_diameter,
        ratio <= 1.0,
        lambda at: (
            f"column_diameter ({case.at(case.column_diameter.value, at):g} m) must exceed the "
            f"particles' diameter ({case.at(diameter, at):g} m)"
        ),
    )
    return ratio


def speed_per_reynolds(case: Case, diameter: Array) -> Array:
    case.mark_used(case.viscosity, case.density)
    return case.viscosity.value / (case.density.value * diameter)


def _outer_size(case: Case, bed: Packing) -> Array:
    """Return the size by which particles pack against a wall. A ring's 6·V/A is far smaller."""
    size = bed.effective_diameter
    for given in (case.diameter, case.cylinder_diameter, case.cylinder_length):
        size = np.maximum(size, given.otherwise(0.0))
    return size


def show_flow(case: Case, velocity: Array, reynolds: Array) -> None:
    """Keep the other forms of the velocity and of Re, in which some correlations are written."""
    if np.size(reynolds) > 1:  # only one bed has a sheet
        return
    porosity = case.porosity.value
    case.show_working("interstitial_velocity", velocity / porosity, "m/s")
    case.show_working("interstitial_reynolds", reynolds / porosity)
    case.show_working("modified_reynolds", reynolds / (1.0 - porosity))
    if case.column_diameter:
        case.show_working("cross_section", cross_section(case), "m²")


def through(case: Case, bed: Packing) -> Flow:
    """The flow through a packed bed."""
    case.mark_used(case.viscosity, case.density)
    velocity = superficial_velocity(case)
    reynolds = case.density.value * abs(velocity) * bed.effective_diameter / case.viscosity.value
    case.refuse(
        case.velocity,
        NON_NEGATIVE.excludes(reynolds),
        lambda at: NON_NEGATIVE.complaint("reynolds", case.at(reynolds, at)),
    )
    too_fast = ~is_gas(case) & (abs(velocity) > 3.0)
    case.caution(too_fast, "velocity is over 3 m/s, which is implausible for a liquid")
    ratio = column_ratio(case, bed.effective_diameter)
    case.caution(
        case.column_diameter.or_nan / _outer_size(case, bed) < _NARROW,
        f"the column is under {_NARROW:g} particle diameters wide, so wall effects matter",
    )
    show_flow(case, velocity, reynolds)
    return Flow(velocity=velocity, reynolds=reynolds, column_ratio=ratio)


def inertial_gradient(case: Case, bed: Packing, velocity: Array) -> Array:
    """The pressure gradient at a friction factor of 1, with the velocity's sign."""
    porosity = case.porosity.value
    head = case.density.value * velocity * abs(velocity) / bed.effective_diameter
    return head * (1.0 - porosity) / porosity**3
