"""A packed bed's concentration, temperature and pressure, layer by layer."""

import numpy as np

from porter._beds import duty, pressure
from porter._beds.case import Case
from porter._beds.packed import PackedBed
from porter._errors import InputError
from porter._model.channel import ChannelModel
from porter._types import Array

_MOST_ROWS = 2000


def profiles(case: Case, to_target: bool = False) -> dict[str, Array]:
    """Values at the end of each layer: through the bed, or through one that reaches its target."""
    if case.shape:
        raise InputError("a profile is for one bed, and these inputs are arrays")
    bed = PackedBed.of(case)
    case = bed.case
    kinds = {
        "concentration": (duty.concentrations(case), bed.mass()),
        "temperature": (duty.temperatures(case), bed.heat()),
    }
    duties = {
        name: (ends, approach) for name, (ends, approach) in kinds.items() if ends and approach
    }
    required = (ends.required_height(approach) for ends, approach in duties.values())
    needed = [float(each) for each in required if each is not None and each > 0.0]
    own = [float(case.height.value)] if case.height else []
    height = max([*own, *(needed if to_target or not own else [])], default=0.0)
    if not height > 0.0:
        raise InputError("a profile needs the bed's height, or a target outlet", quantity="height")
    cosine = getattr(bed.model, "cos_angle", ChannelModel.cos_angle)
    layer = float(bed.contactor.packing.effective_diameter) * cosine
    layers_a_row = np.ceil(height / layer / _MOST_ROWS)
    depth = np.append(np.arange(0.0, height * (1.0 - 1e-12), layer * layers_a_row), height)
    table = {"depth": depth}
    for name, (ends, approach) in duties.items():
        table[name] = ends.value(approach.log_left(np.array(height), depth))
    if bed.contactor.reaction and "concentration" not in table and (mass := bed.mass()):
        table["conversion"] = -np.expm1(mass.log_left(np.array(height), depth))
    friction = bed.hydraulics
    table["pressure_drop"] = pressure.pressure_loss(case, friction.pressure_gradient, depth)
    table["ergun_pressure_drop"] = pressure.pressure_loss(
        case, friction.ergun_pressure_gradient, depth
    )
    if case.pressure:
        table["pressure"] = case.pressure.value - abs(table["pressure_drop"])
    return table
