"""Everything that a packed bed's inputs allow, and its profiles."""

import numpy as np

from porter._basics.model import Model, gives, relation_for
from porter._beds import duty, flow, pairs, pressure
from porter._beds.case import Case, Results
from porter._beds.properties import is_gas
from porter._catalogue import scatter
from porter._catalogue.registry import resolve_packed
from porter._errors import InputError
from porter._model.channel import ChannelModel
from porter._types import Array

_MOST_ROWS = 2000
# For each kind of transfer: the fluid's group, the result's group, the property, the coefficient.
TRANSFERS = (
    ("schmidt", "sherwood", "diffusivity", "mass_transfer_coefficient"),
    ("prandtl", "nusselt", "conductivity", "heat_transfer_coefficient"),
)


def models(transfer: object, friction: object) -> tuple[Model, Model]:
    """The transfer model, and the friction model: by default the same, if it is Porter's."""
    model = resolve_packed("porter" if transfer is None else transfer)
    if not gives(model, "nusselt") and gives(model, "friction_factor"):
        raise InputError(
            f"model {model.name!r} does not give heat or mass transfer, only pressure drop. "
            f"Select it with --friction-model {model.name}",
            quantity="model",
        )
    relation_for(model, "nusselt" if gives(model, "nusselt") else "sherwood")
    if friction is None:
        friction = model if isinstance(model, ChannelModel) else "porter"
    try:
        relation_for(chosen := resolve_packed(friction), "friction_factor")
    except InputError as error:
        raise InputError(str(error), quantity="friction_model") from None
    return model, chosen


def coefficients(case: Case, bed: Results, model: Model, **others: Array) -> Results:
    """Sh and k_c, and Nu and h, as far as the fluid's properties allow."""
    groups, found = {"reynolds": bed["reynolds"], "porosity": case["porosity"], **others}, {}
    for fluid, number, transport, coefficient in TRANSFERS:
        if fluid in bed:
            found[number] = case.evaluate(model, number, **groups, **{fluid: bed[fluid]})
            found[coefficient] = found[number] * case[transport] / bed["effective_diameter"]
    return found


def _band(case: Case, found: Results, model: Model) -> Results:
    """The coefficients, and what follows from them, at the two ends of the measured scatter."""
    if not (bands := scatter.bands(model.name)):
        return {}
    gas, coefficients = is_gas(case), [name for *_, name in TRANSFERS if name in found]
    ends = []
    for end in ("low", "high"):
        for_gas, for_liquid = (bands.get(each, {}).get(end, np.nan) for each in ("gas", "liquid"))
        scaled = {name: found[name] * np.where(gas, for_gas, for_liquid) for name in coefficients}
        ends.append(scaled | duty.approach(case, found | scaled))
    answers = [f"{start}_{each}" for each in duty.KINDS for start in ("outlet", "height_for")]
    return {
        f"{name}_{end}": pick(ends[0][name], ends[1][name])
        for name in (*coefficients, *answers)
        if name in found
        for end, pick in (("low", np.minimum), ("high", np.maximum))
    }


def solve(case: Case) -> Results:
    model, friction_model = models(case.word("model"), case.word("friction_model"))
    if "particle_density" in case and not flow.has_flow(case):
        found = flow.packing(case, with_flow=False)
        return found | {"minimum_fluidization_velocity": pressure.minimum_fluidization(case, found)}
    found = {"model": model.name, "friction_model": friction_model.name}
    found |= flow.conditions(case)
    found |= coefficients(case, found, model)
    case.caution(
        ("conductivity" in case) != ("heat_capacity" in case) and "fluid" not in case.words,
        "heat transfer needs both conductivity and heat_capacity, and is left out",
    )
    found |= pressure.hydraulics(case, found, friction_model)
    found |= duty.approach(case, found)
    found |= _band(case, found, model)
    pairs.check_dilute(case)
    for variable in duty.KINDS:
        if (needed := found.get(f"height_for_{variable}")) is not None:
            gradient = found["pressure_gradient"]
            case.caution(
                np.isnan(pressure.pressure_loss(case, gradient, needed))
                & ~np.isnan(gradient * needed),
                f"the inlet pressure cannot drive this flow through height_for_{variable}",
            )
    if case.has("rate_constant", "pressure", "height"):
        case.caution(
            is_gas(case) & (found["outlet_pressure"] < 0.9 * case["pressure"]),
            "the gas expands by over 10 %, and the reaction is taken at the inlet pressure",
        )
    return found


def profiles(case: Case, found: Results) -> dict[str, Array]:
    """Values at the end of each layer, down to the bed's height or the height for its target."""
    if case.shape:
        raise InputError("a profile is for one bed, and these inputs are arrays")
    if "velocity" not in found:
        raise InputError("a profile needs velocity (or flow)", quantity="velocity")
    heights = [found[key] for kind in duty.KINDS if (key := f"height_for_{kind}") in found]
    height = float(case["height"] if "height" in case else max(heights, default=0.0))
    if not height > 0.0:
        raise InputError("a profile needs the bed's height, or a target outlet", quantity="height")
    cosine = getattr(models(case.word("model"), None)[0], "cos_angle", ChannelModel.cos_angle)
    layer = float(found["effective_diameter"]) * cosine
    layers_a_row = np.ceil(height / layer / _MOST_ROWS)
    depth = np.append(np.arange(0.0, height * (1.0 - 1e-12), layer * layers_a_row), height)
    table = {"depth": depth}
    for variable, kind in duty.KINDS.items():
        if f"surface_{variable}" in case:
            table[variable] = duty.value_at(
                case, variable, found[f"{kind}_transfer_unit_height"], depth
            )
    for prefix in ("", "ergun_"):
        gradient = found[f"{prefix}pressure_gradient"]
        table[f"{prefix}pressure_drop"] = pressure.pressure_loss(case, gradient, depth)
    if "pressure" in case:
        table["pressure"] = case["pressure"] - abs(table["pressure_drop"])
    return table
