"""The film coefficients k_c and h, and the band of measured scatter about them."""

from dataclasses import dataclass

import numpy as np

from porter._basics.model import Model
from porter._basics.record import Heading, Record
from porter._beds.case import Case
from porter._beds.flow import Packing
from porter._beds.fluid import Properties
from porter._beds.phase import is_gas
from porter._catalogue import scatter
from porter._types import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Film(Record):
    heading = Heading.TRANSFER
    model: str
    sherwood: Array | None = None
    mass_transfer_coefficient: Array | None = None
    nusselt: Array | None = None
    heat_transfer_coefficient: Array | None = None


def show_j_factor(case: Case, duty: str, sherwood: Array, reynolds: Array, schmidt: Array) -> None:
    """Keep Colburn's factor for the sheet. duty is "mass", or "heat" with Nu and Pr."""
    if np.size(sherwood) == 1:
        case.show_working(f"{duty}_j_factor", sherwood / (reynolds * np.cbrt(schmidt)))


def film(
    case: Case,
    model: Model,
    bed: Packing,
    fluid: Properties,
    reynolds: Array,
    friction_factor: Array | None = None,
) -> Film:
    """Sh and k_c, and Nu and h, as far as the fluid's properties allow."""
    groups = {
        "reynolds": reynolds,
        "porosity": case.porosity.value,
        "friction_factor": friction_factor,
    }
    sherwood = nusselt = of_mass = of_heat = None
    if fluid.schmidt is not None:
        sherwood = case.evaluate(model, "sherwood", **groups, schmidt=fluid.schmidt)
        show_j_factor(case, "mass", sherwood, reynolds, fluid.schmidt)
        of_mass = sherwood * (case.diffusivity.value / bed.effective_diameter)
    if fluid.prandtl is not None:
        nusselt = case.evaluate(model, "nusselt", **groups, prandtl=fluid.prandtl)
        show_j_factor(case, "heat", nusselt, reynolds, fluid.prandtl)
        of_heat = nusselt * (case.conductivity.value / bed.effective_diameter)
    return Film(
        model=model.name,
        sherwood=sherwood,
        mass_transfer_coefficient=of_mass,
        nusselt=nusselt,
        heat_transfer_coefficient=of_heat,
    )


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
