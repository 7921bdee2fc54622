"""h and k_c from a measured pressure drop."""

import numpy as np

from porter._basics.model import compute
from porter._beds import flow, pressure
from porter._beds.case import Case, Results
from porter._beds.packed import coefficients
from porter._catalogue.registry import resolve, resolve_among
from porter._correlations.friction import FROM_ERGUN, strays
from porter._errors import InputError
from porter._model.channel import ChannelModel

MODELS = ("pesic-analogy", "pesic-analogy-porosity", "pesic-analogy-mass", "pesic", "porter")


def _by_porter(case: Case, model: ChannelModel) -> Results:
    """Equation 36. The gradient fixes (VY²)_m, and the forward model then gives the flow."""
    found = flow.packing(case, with_flow=False)
    diameter, porosity = found["effective_diameter"], case["porosity"]
    gradient = pressure.measured_gradient(case)
    drag = (
        gradient
        * case["density"]
        * (diameter * porosity) ** 3
        / (case["viscosity"] ** 2 * (1.0 - porosity))
    )
    force = drag / model._friction_scale(porosity)  # drag is f·Re²
    reynolds = model._for_friction._reynolds(force, porosity)
    velocity = reynolds * case["viscosity"] / (case["density"] * diameter)
    found |= {"pressure_gradient": gradient, "implied_velocity": velocity, "reynolds": reynolds}
    if flow.has_flow(case):
        case.caution(
            np.abs(velocity / np.abs(flow.superficial_velocity(case)) - 1.0) > 0.25,
            "the velocity that the pressure drop implies is over 25 % from the given one",
        )
    found["friction_factor"] = drag / reynolds**2
    case.caution(
        strays(found["friction_factor"], {"reynolds": reynolds, "porosity": porosity}),
        f"Porter's friction factor is over {100 * FROM_ERGUN:g} % from Ergun's here, so the "
        "implied velocity is in doubt",
        beyond_range=True,
    )
    return found | coefficients(case, found, model)


def solve(case: Case) -> Results:
    model = resolve(case.word("model", MODELS[0] if flow.has_flow(case) else "porter"))
    if isinstance(model, ChannelModel):
        found = _by_porter(case, model)
    else:
        model, found = resolve_among(model, MODELS), flow.conditions(case)
        case.refuse(
            found["velocity"] == 0.0,
            "velocity",
            lambda at: "a friction factor needs a velocity that is not 0",
        )
        found |= pressure.measured_friction(case, found)
        groups = {"reynolds": found["reynolds"], "porosity": case["porosity"]}
        ratio = found["friction_factor"] / compute(resolve("ergun"), "friction_factor", groups)
        case.caution(
            (ratio < 0.5) | (ratio > 2.0), "the pressure drop is over a factor of 2 from Ergun's"
        )
        found |= coefficients(case, found, model, friction_factor=found["friction_factor"])
    if "sherwood" not in found and "nusselt" not in found:
        raise InputError(
            "the analogy needs diffusivity, or conductivity and heat_capacity",
            quantity="diffusivity",
        )
    return {"model": model.name} | found
