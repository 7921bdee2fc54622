"""An active particle in a gas-fluidized bed of inert ones."""

from porter._basics.arrays import Groups
from porter._basics.model import gives, missing_groups, relation_for
from porter._beds import flow
from porter._beds.case import Case, Results
from porter._beds.packed import TRANSFERS
from porter._catalogue.registry import family, resolve, resolve_among
from porter._correlations import active_particle, fluidization
from porter._errors import InputError
from porter._types import Array

# The two limits are reported beside every model, and are not choices themselves.
_LIMITS = {"equal_size_limit": "palchonok", "large_particle_limit": "baskakov"}
MODELS = [m.name for m in family(active_particle.FAMILY) if m.name not in _LIMITS.values()]
_ONSETS = ("aerov-todes", "wen-yu", "ergun")
_INPUT_FOR = {
    "prandtl": "conductivity and heat_capacity",
    "schmidt": "diffusivity",
    "volumetric_heat_ratio": "particle_heat_capacity",
}
_SOURCES = {
    "density_ratio": ("active_density",),
    "heat_capacity_ratio": ("active_heat_capacity", "particle_heat_capacity"),
    "volumetric_heat_ratio": ("particle_heat_capacity",),
}


def archimedes(case: Case, diameter: Array) -> Array:
    case.need("a fluidized bed", "particle_density", "density", "viscosity")
    case.refuse(
        case["particle_density"] <= case["density"],
        "particle_density",
        lambda at: "particle_density must exceed the fluid's density",
    )
    return fluidization.archimedes(
        diameter, case["particle_density"], case["density"], case["viscosity"]
    )


def _onset(case: Case) -> Results:
    """Ar and minimum fluidization, on the inert particles' own diameter."""
    found = {"archimedes": archimedes(case, case["diameter"])}
    shape = ("porosity", "sphericity") if "porosity" in case else ()
    groups = found | {name: case[name] for name in shape if name in case}
    chosen = resolve_among(case.word("fluidization_model", _ONSETS[0]), _ONSETS)
    speed = case["viscosity"] / (case["density"] * case["diameter"])
    quantity = "minimum_fluidization_reynolds"
    found[quantity] = case.evaluate(chosen, quantity, **groups)
    found["minimum_fluidization_velocity"] = found[quantity] * speed
    for name in _ONSETS:
        if not missing_groups(resolve(name), quantity, groups):
            velocity = case.evaluate(resolve(name), quantity, **groups) * speed
            found[f"minimum_fluidization_velocity_{name.replace('-', '_')}"] = velocity
    if shape and chosen.name != "ergun":
        case.note(
            f"the models take minimum fluidization from {chosen.name}, which ignores porosity and "
            "sphericity; --fluidization-model ergun uses them"
        )
    return found


def _groups(case: Case, found: Results) -> Groups:
    groups = case.numbers | found
    if "active_density" in case:
        groups["density_ratio"] = groups["active_density"] / groups["particle_density"]
    if "active_heat_capacity" in case:
        case.need("active_heat_capacity", "particle_heat_capacity")
        groups["heat_capacity_ratio"] = (
            groups["active_heat_capacity"] / groups["particle_heat_capacity"]
        )
    if case.has("particle_heat_capacity", "heat_capacity"):
        solid = groups["particle_heat_capacity"] * groups["particle_density"]
        groups["volumetric_heat_ratio"] = solid / (case["heat_capacity"] * case["density"])
    return groups


def solve(case: Case) -> Results:
    model = resolve_among(case.word("model", MODELS[0]), MODELS)
    case.need("a fluidized bed", "diameter")
    found = flow.looked_up(case) | _onset(case) | flow.fluid_groups(case)
    if "active_diameter" not in case:
        return found
    found["diameter_ratio"] = case["active_diameter"] / case["diameter"]
    groups, lacking = _groups(case, found), []
    for fluid, number, transport, coefficient in TRANSFERS:
        if not gives(model, inert := f"{number}_inert"):
            continue
        if fluid not in found:
            lacking.append(_INPUT_FOR[fluid])
            continue
        if missing := missing_groups(model, inert, groups):
            raise InputError(
                f"model {model.name!r} needs {_INPUT_FOR.get(missing[0], missing[0])}",
                quantity=missing[0],
            )
        for label, each in {"": model, **{f"_{k}": resolve(n) for k, n in _LIMITS.items()}}.items():
            used = {
                name: groups[name]
                for name in (*relation_for(each, inert).arguments(), fluid)
                if name in groups
            }
            for name in used:
                for source in _SOURCES.get(name, (name,)):
                    case.get(source)
            found[inert + label] = case.evaluate(each, inert, **used)
        to_one, to_other = (found[inert] / found[f"{inert}_{limit}"] - 1.0 for limit in _LIMITS)
        case.caution(
            to_one * to_other > 1e-12,
            f"{number} by {model.name} lies outside the Baskakov–Palchonok limits",
            beyond_range=True,
        )
        found[f"{number}_active"] = found[inert] * found["diameter_ratio"]
        found[coefficient] = found[inert] * case[transport] / case["diameter"]
    if not any(coefficient in found for *_, coefficient in TRANSFERS):
        raise InputError(f"model {model.name!r} needs {', or '.join(lacking)}")
    return {"model": model.name} | found
