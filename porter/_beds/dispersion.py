"""Axial dispersion: its coefficient, and Danckwerts's solution for a closed vessel."""

from dataclasses import dataclass

import numpy as np

from porter._basics.model import compute, gives
from porter._basics.record import Heading, Record
from porter._beds.case import Case
from porter._beds.flow import Flow, Packing
from porter._beds.phase import is_gas
from porter._catalogue.registry import family, resolve, resolve_among
from porter._correlations.dispersion import FAMILY, QUANTITY
from porter._types import Array

_NAMES = [model.name for model in family(FAMILY) if gives(model, QUANTITY)]
_FOR_GASES = "edwards-richardson"
_FOR_LIQUIDS = "chung-wen"


@dataclass(frozen=True, kw_only=True, eq=False)
class Dispersion(Record):
    heading = Heading.FLOW
    dispersion: Array | None = None
    peclet: Array | None = None
    heat_dispersion: Array | None = None
    heat_peclet: Array | None = None


def log_remaining(units: Array, peclet: Array, place: Array | float = 1.0) -> Array:
    """ln of the share of the inlet's difference that is left, at a place from 0 to 1.

    Every exponent is negative and nothing cancels, so it holds for any Péclet number.
    """
    q = np.sqrt(1.0 + 4.0 * units / peclet)
    excess = 4.0 * units / (peclet * (1.0 + q))  # q − 1
    returned = excess * np.expm1(-peclet * q * (1.0 - place)) / (2.0 * q)
    mixed = -(excess**2) * np.expm1(-peclet * q) / (4.0 * q)
    return -2.0 * units * place / (1.0 + q) + np.log1p(returned) - np.log1p(mixed)


def automatic_length(
    case: Case, bed: Packing, flow: Flow, group: Array | None, quiet: bool = False
) -> Array:
    """D/v by the correlation for each point's phase. group is Sc, or Pr for heat."""
    gas = is_gas(case)
    peclet = np.array(np.nan)
    for name, where in ((_FOR_GASES, gas), (_FOR_LIQUIDS, ~gas)):
        if where.any():
            groups = {
                "reynolds": np.where(where, flow.reynolds, np.nan),
                "porosity": case.porosity.value,
            }
            groups |= {"schmidt": group} if group is not None and name == _FOR_GASES else {}
            model = resolve(name)
            own = (
                compute(model, QUANTITY, groups)
                if quiet
                else case.evaluate(model, QUANTITY, **groups)
            )
            peclet = np.where(where, own, peclet)
    return bed.effective_diameter / peclet


def mixing_length(case: Case, bed: Packing, flow: Flow, group: Array | None) -> Array | None:
    """D/v as the case asks for it, or None for plug flow."""
    case.mark_used(case.dispersion or case.dispersion_model)
    if case.dispersion:
        return case.dispersion.value * case.porosity.value / abs(flow.velocity)
    name = case.dispersion_model.text.lower() if case.dispersion_model else "none"
    if name in ("none", "plug"):
        return None
    if name == "auto":
        return automatic_length(case, bed, flow, group)
    model = resolve_among(name, [*_NAMES, "auto"], "dispersion")
    groups = {"reynolds": flow.reynolds, "porosity": case.porosity.value, "schmidt": group}
    return bed.effective_diameter / case.evaluate(model, QUANTITY, **groups)
