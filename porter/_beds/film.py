"""The film coefficients k_c and h, and the band of measured scatter about them."""

import numpy as np

from porter._basics.model import Model
from porter._basics.record import Record, V
from porter._beds.case import Case
from porter._beds.flow import Packing
from porter._beds.fluid import Properties, is_gas
from porter._catalogue import scatter
from porter._types import Array


class Coefficients(Record[V]):
    _group = "Transfer"
    mass_transfer_coefficient: V | None = None
    heat_transfer_coefficient: V | None = None


class Film(Coefficients[V]):
    model: str
    sherwood: V | None = None
    nusselt: V | None = None


def film(
    case: Case,
    model: Model,
    bed: Packing[Array],
    fluid: Properties[Array],
    reynolds: Array,
    friction_factor: Array | None = None,
) -> Film[Array]:
    """Sh and k_c, and Nu and h, as far as the fluid's properties allow."""
    groups = {
        "reynolds": reynolds,
        "porosity": case.porosity.value,
        "friction_factor": friction_factor,
    }
    found = Film[Array](model=model.name)
    if fluid.schmidt is not None:
        found.sherwood = case.evaluate(model, "sherwood", **groups, schmidt=fluid.schmidt)
        scale = case.diffusivity.value / bed.effective_diameter
        found.mass_transfer_coefficient = found.sherwood * scale
    if fluid.prandtl is not None:
        found.nusselt = case.evaluate(model, "nusselt", **groups, prandtl=fluid.prandtl)
        scale = case.conductivity.value / bed.effective_diameter
        found.heat_transfer_coefficient = found.nusselt * scale
    return found


def band(case: Case, model: Model) -> list[Array]:
    """The low and the high factor on a coefficient, NaN for a phase that has none; or nothing.

    The band takes in the model's own value, even if all the measurements lie to one side of it.
    """
    if not (bands := scatter.bands(model.name)):
        return []
    gas, liquid = (bands.get(phase, {}) for phase in ("gas", "liquid"))
    low, high = (
        np.where(is_gas(case), gas.get(end, np.nan), liquid.get(end, np.nan))
        for end in ("low", "high")
    )
    return [np.minimum(low, 1.0), np.maximum(high, 1.0)]
