"""From a packing, a fluid and a flow rate to the dimensionless groups."""

import math
from collections.abc import Container
from typing import Any

from porter._basics.domains import NON_NEGATIVE
from porter._beds import pairs, properties
from porter._beds.case import Case, Results
from porter._errors import InputError
from porter._quantities import ATMOSPHERE, BED_VOLUMES, GAS_CONSTANT, MASS_FLUX
from porter._types import Array

# Each is a list of ways to say one thing. A case takes one, or two that agree.
_PACKINGS = (
    ("diameter", "sphericity"),
    ("cylinder_diameter", "cylinder_length"),
    ("specific_surface",),
)
_FLOWS = (("velocity",), ("flow",), ("mass_flow",))
_NARROW = 10.0


def merge(strong: dict[str, Any], weak: dict[str, Any]) -> dict[str, Any]:
    """Inputs from two places. A way to give the packing or the flow displaces the other ways."""
    displaced: set[str] = set()
    for ways in (_PACKINGS, _FLOWS):
        if taken := [way for way in ways if any(name in strong for name in way)]:
            displaced.update(name for way in ways if way not in taken for name in way)
    return {name: value for name, value in weak.items() if name not in displaced} | strong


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
    needed = ("porosity",) if "fluid" in given else ("porosity", "density", "viscosity")
    return missing + [name for name in needed if name not in given]


def needs(purpose: str, missing: list[str]) -> InputError:
    return InputError(f"{purpose} {', '.join(missing)}", quantity=missing[0].split()[0])


def _one_way(case: Case, what: str, ways: tuple[tuple[str, ...], ...]) -> None:
    taken = [next(n for n in way if n in case) for way in ways if any(n in case for n in way)]
    if len(taken) > 1:
        raise InputError(
            f"give the {what} in one way only, not by both {taken[0]} and {taken[1]}",
            quantity=taken[1],
        )


def _must_agree(case: Case, name: str, implied: Array, source: str) -> None:
    """A sheet may hold a quantity and what it was worked out from, if the two agree."""
    if name in case:
        case.refuse(
            abs(case[name] - implied) > 0.01 * abs(implied),
            name,
            lambda at: (
                f"{name} is {case.at(case[name], at):.4g}, but {source} gives "
                f"{case.at(implied, at):.4g}: give it in one way only"
            ),
        )


def effective_diameter(case: Case) -> Array:
    """d = 6(1−ε)/a: six times a particle's volume over its surface."""
    _one_way(case, "packing", _PACKINGS[:2])
    solid = 6.0 * (1.0 - case["porosity"])
    if any(name in case for name in _PACKINGS[0]):
        case.need("sphericity", "diameter")
        diameter = case["diameter"] * case.get("sphericity", 1.0)
    elif any(name in case for name in _PACKINGS[1]):
        case.need("a packing of cylinders", *_PACKINGS[1])
        across, along = case["cylinder_diameter"], case["cylinder_length"]
        diameter = 3.0 * across * along / (2.0 * along + across)
    else:
        return solid / case["specific_surface"]
    _must_agree(case, "specific_surface", solid / diameter, "the particles' size")
    return diameter


def _molar_volume(case: Case) -> Array:
    """Of the gas at the inlet, for a flow in standard volumes or in moles."""
    purpose = "a flow in standard volumes or in moles"
    case.refuse(
        ~properties.is_gas(case), "flow", lambda at: f"{purpose} is for a gas, not a liquid"
    )
    if "temperature" not in case and "inlet_temperature" in case:
        temperature = case["inlet_temperature"]
    else:
        case.need(purpose, "temperature")
        temperature = case["temperature"]
    at = "pressure" if "pressure" in case else "1 atm, since no pressure is given"
    case.note(f"flow is converted to the inlet's temperature and {at}")
    ideal = GAS_CONSTANT * temperature / case.get("pressure", ATMOSPHERE)
    return ideal * case.get("compressibility", 1.0)


def _from_flow(case: Case, name: str) -> Array:
    """The velocity from a flow of any kind, which its unit tells."""
    rate, kind = case[name], case.kinds.get(name, "m³/s" if name == "flow" else "kg/s")
    if kind in ("kg/s", MASS_FLUX):
        rate = rate / case["density"]
    elif kind == "mol/s":
        rate = rate * _molar_volume(case)
    elif kind == BED_VOLUMES:
        case.need("a flow in bed volumes", "height")
        return rate * case["height"]
    if kind in (MASS_FLUX, "m/s"):
        return rate
    case.need("a flow rate", "column_diameter")
    return rate / (math.pi / 4.0 * case["column_diameter"] ** 2)


def superficial_velocity(case: Case) -> Array:
    name = next((name for name in ("flow", "mass_flow") if name in case), None)
    if name is None:
        return case["velocity"]
    per_area = case.kinds.get(name) in (MASS_FLUX, BED_VOLUMES, "m/s")
    _one_way(case, "flow", _FLOWS[1:] if per_area or "column_diameter" in case else _FLOWS)
    implied = _from_flow(case, name)
    _must_agree(case, "velocity", implied, "the flow")
    return case.get("velocity", implied)


def column_ratio(case: Case, diameter: Array) -> Array:
    ratio = case["column_diameter"] / diameter
    case.refuse(
        ratio <= 1.0,
        "column_diameter",
        lambda at: (
            f"column_diameter ({case.at(case['column_diameter'], at):g} m) must exceed the "
            f"particles' diameter ({case.at(diameter, at):g} m)"
        ),
    )
    return ratio


def fluid_groups(case: Case) -> Results:
    """Sc and Pr, as far as the properties allow."""
    found = {}
    if "diffusivity" in case:
        found["schmidt"] = case["viscosity"] / (case["density"] * case["diffusivity"])
    if case.has("conductivity", "heat_capacity"):
        found["prandtl"] = case["heat_capacity"] * case["viscosity"] / case["conductivity"]
    return found


def looked_up(case: Case) -> Results:
    """Fill in a named fluid's properties, and return them for the report."""
    found = {name: case.numbers[name] for name in properties.fill_in(case)}
    pairs.check_fluid(case)
    return found


def packing(case: Case, with_flow: bool) -> Results:
    """The packing's size, and the fluid's properties and groups."""
    if missing := lacking({*case.numbers, *case.words}, with_flow):
        raise needs("the bed needs", missing)
    found, diameter = looked_up(case), effective_diameter(case)
    surface = 6.0 * (1.0 - case["porosity"]) / diameter
    return (
        found | {"effective_diameter": diameter, "specific_surface": surface} | fluid_groups(case)
    )


def conditions(case: Case) -> Results:
    """The packing, the velocity and the groups of a packed bed."""
    found = packing(case, with_flow=True)
    diameter, velocity = found["effective_diameter"], superficial_velocity(case)
    reynolds = case["density"] * abs(velocity) * diameter / case["viscosity"]
    case.refuse(
        NON_NEGATIVE.excludes(reynolds),
        "velocity",
        lambda at: NON_NEGATIVE.complaint("reynolds", case.at(reynolds, at)),
    )
    found |= {"velocity": velocity, "reynolds": reynolds}
    pairs.check_bed(case, diameter, velocity)
    if "column_diameter" in case:
        found["column_ratio"] = column_ratio(case, diameter)
        case.caution(
            found["column_ratio"] < _NARROW,
            f"the column is under {_NARROW:g} particle diameters wide, so wall effects matter",
        )
    return found


def inertial_gradient(case: Case, bed: Results) -> Array:
    """The pressure gradient at a friction factor of 1, with the velocity's sign."""
    porosity, velocity = case["porosity"], bed["velocity"]
    head: Array = case["density"] * velocity * abs(velocity) / bed["effective_diameter"]
    return head * (1.0 - porosity) / porosity**3
