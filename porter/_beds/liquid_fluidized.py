"""The wall of a liquid-fluidized bed. Equation numbers are those of Jaćimovski (2022)."""

import math

import numpy as np

from porter._beds import flow, pressure
from porter._beds.case import Case, Results
from porter._beds.gas_fluidized import archimedes
from porter._catalogue.registry import resolve, resolve_among
from porter._correlations import fluidized_wall
from porter._correlations.fluidization import GRAVITY
from porter._errors import InputError
from porter._types import Array

MODELS = ("jacimovski", "muroyama")
_EXPANSIONS = ("richardson-zaki", "khan-richardson")
_MEASURED = (
    "inlet_temperature",
    "outlet_temperature",
    "wall_inlet_temperature",
    "wall_outlet_temperature",
)


def _expansion(case: Case, found: Results) -> tuple[Array, Array]:
    """The velocity at which the bed is carried out, and n, in ε = (u/(K·u_t))^(1/n) (17–19)."""
    diameter = case["diameter"]
    speed = case["viscosity"] / (case["density"] * diameter)
    wall = {"column_ratio": found["column_ratio"]} if "column_ratio" in found else {}
    terminal = case.get("terminal_velocity")
    if terminal is None:
        case.need("the bed's expansion, without terminal_velocity,", "particle_density")
        terminal = speed * case.evaluate(
            resolve("drag-curve"),
            "terminal_reynolds",
            archimedes=archimedes(case, diameter),
            sphericity=case.get("sphericity", np.array(1.0)),
        )
    exponent = case.get("expansion_exponent")
    if exponent is None:
        exponent = case.evaluate(
            resolve(_EXPANSIONS[0]),
            "expansion_exponent",
            terminal_reynolds=terminal / speed,
            **wall,
        )
    found |= {"terminal_velocity": terminal, "expansion_exponent": exponent}
    chosen = resolve_among(case.word("expansion_model", _EXPANSIONS[bool(wall)]), _EXPANSIONS)
    if chosen.name == _EXPANSIONS[1]:
        case.need(chosen.name, "column_diameter")
        found["wall_factor"] = case.evaluate(chosen, "wall_factor", **wall)
        case.refuse(
            found["wall_factor"] <= 0.0,
            "column_diameter",
            lambda at: "column_diameter is too narrow for the particles to fluidize",
        )
    return terminal * found.get("wall_factor", 1.0), exponent


def _state(case: Case, found: Results) -> tuple[Array, Array]:
    """Velocity and porosity: both as given, or one from the other."""
    porosity = case.get("porosity")
    if "pressure_drop" in case:
        if porosity is not None:
            raise InputError("give porosity or pressure_drop, not both", quantity="porosity")
        archimedes(case, case["diameter"])  # which checks the densities
        weight = (case["particle_density"] - case["density"]) * GRAVITY
        porosity = 1.0 - pressure.measured_gradient(case) / weight  # (14)
        case.refuse(
            porosity <= 0.0,
            "pressure_drop",
            lambda at: "pressure_drop is more than a solid column of the particles weighs",
        )
    if not flow.has_flow(case):
        if porosity is None:
            raise InputError(
                "the bed needs velocity (or flow), porosity or pressure_drop", quantity="velocity"
            )
        limit, exponent = _expansion(case, found)
        return limit * porosity**exponent, porosity
    velocity = flow.superficial_velocity(case)
    case.refuse(
        velocity <= 0.0, "velocity", lambda at: "velocity must be upward, and greater than 0"
    )
    if porosity is None:
        limit, exponent = _expansion(case, found)
        case.refuse(
            velocity >= limit,
            "velocity",
            lambda at: (
                f"velocity {case.at(velocity, at):.4g} m/s would carry the particles out: "
                f"the limit is {case.at(limit, at):.4g} m/s"
            ),
        )
        porosity = (velocity / limit) ** (1.0 / exponent)
    return velocity, porosity


def _from_temperatures(case: Case, velocity: Array) -> Results:
    """h from the heat balance of a heated length (15, 16)."""
    case.need("h from measured temperatures", *_MEASURED, "height", "column_diameter")
    inlet, outlet, wall_inlet, wall_outlet = (case[name] for name in _MEASURED)
    first, last = wall_inlet - inlet, wall_outlet - outlet
    case.refuse(
        (first * last <= 0.0) | (first * (outlet - inlet) <= 0.0),
        "outlet_temperature",
        lambda at: (
            "the liquid's temperature must move toward the wall's, and reach it at neither end"
        ),
    )
    change = last / first - 1.0
    mean = first * np.where(change == 0.0, 1.0, change / np.log1p(change))
    mass_flow = case["density"] * velocity * math.pi / 4.0 * case["column_diameter"] ** 2
    heat = mass_flow * case["heat_capacity"] * (outlet - inlet)
    area = math.pi * case["column_diameter"] * case["height"]
    return {"log_mean_temperature_difference": mean, "measured_coefficient": heat / (area * mean)}


def solve(case: Case) -> Results:
    model = resolve_among(case.word("model", MODELS[0]), MODELS)
    found: Results = {"model": model.name} | flow.looked_up(case)
    case.need("a fluidized bed", "diameter", "density", "viscosity")
    diameter = case["diameter"]
    if "column_diameter" in case:
        found["column_ratio"] = flow.column_ratio(case, diameter)
    velocity, porosity = _state(case, found)
    case.caution(porosity < 0.4, "the porosity is below 0.4, so the bed is probably not fluidized")
    reynolds = case["density"] * velocity * diameter / case["viscosity"]
    if not case.has("conductivity", "heat_capacity"):
        case.note("the wall's coefficient needs conductivity and heat_capacity, and is left out")
        del found["model"]
        return found | {"velocity": velocity, "reynolds": reynolds, "porosity": porosity}
    groups = {
        "reynolds": reynolds,
        "prandtl": flow.fluid_groups(case)["prandtl"],
        "porosity": porosity,
    }
    scale, nusselt = case["conductivity"] / diameter, case.evaluate(model, "nusselt", **groups)
    found |= {
        "velocity": velocity,
        **groups,
        "nusselt": nusselt,
        "heat_transfer_coefficient": nusselt * scale,
    }
    if model.name == MODELS[0]:
        found["collision_distance"] = diameter * fluidized_wall.collision_distance(porosity)
        found["thermal_layer_thickness"] = diameter / fluidized_wall.local_nusselt(**groups)
        found["free_area_share"] = fluidized_wall.free_area(porosity)
    if "column_ratio" in found:
        groups["column_ratio"] = found["column_ratio"]
        alone = case.evaluate(resolve("jacimovski-single-phase"), "nusselt", **groups)
        found |= {"single_phase_coefficient": alone * scale, "enhancement": nusselt / alone}
        found["particle_area_share"] = case.evaluate(
            resolve("jamialahmadi"), "particle_area_share", **groups
        )
    if "particle_coefficient" in case or "liquid_coefficient" in case:
        case.need("the area split", "particle_coefficient", "column_diameter")
        share = found["particle_area_share"]
        liquid = case.get("liquid_coefficient", found["single_phase_coefficient"])
        found["area_split_coefficient"] = (1.0 - share) * liquid + share * case[
            "particle_coefficient"
        ]
    if any(name in case for name in _MEASURED[1:]):
        found |= _from_temperatures(case, velocity)
    return found
