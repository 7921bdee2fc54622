"""How heat moves in a store, and what its flow costs: at each flow and each temperature."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from porter._basics.record import Heading, Record
from porter._beds.case import Case
from porter._beds.film import film
from porter._beds.flow import Packing
from porter._beds.fluid import Properties
from porter._beds.packed import models_of
from porter._catalogue.registry import resolve
from porter._correlations.conduction import QUANTITY
from porter._storage.materials import Materials
from porter._types import Array

_STAGNANT_NUSSELT = 2.0


class HeatTransport(NamedTuple):
    """Each array has a row for each flow, and a column for each temperature."""

    model: str  # the film's
    coefficient: Array  # the film's
    axial_conductivity: Array
    friction_factor: Array
    pressure_gradient: Array
    reynolds: Array


def _in_motion(case: Case) -> Array:
    """Re, or NaN at rest, where a model would only warn of its range."""
    return np.where(case.reynolds.value == 0.0, np.nan, case.reynolds.value)


def _coefficient(case: Case, packing: Packing, prandtl: Array) -> Array:
    model = models_of(case).transfer
    flowing = film(case, model, packing, Properties(prandtl=prandtl), _in_motion(case))
    stagnant = _STAGNANT_NUSSELT * case.conductivity.value / packing.effective_diameter
    at_rest = case.reynolds.value == 0.0
    return np.where(at_rest, stagnant, np.asarray(flowing.heat_transfer_coefficient))


def _axial_conductivity(case: Case, prandtl: Array) -> Array:
    fluid = case.conductivity.value
    return fluid * case.evaluate(
        resolve("wakao-kaguei"),
        QUANTITY,
        reynolds=case.reynolds.value,
        prandtl=prandtl,
        porosity=case.porosity.value,
        conductivity_ratio=case.particle_conductivity.otherwise(fluid) / fluid,
    )


def heat_transport(
    case: Case, packing: Packing, column_ratio: Array | None, fluid: Materials, fluxes: Array
) -> HeatTransport:
    """fluxes is a column of mass fluxes, the first of which is 0."""
    chosen = models_of(case)
    case.mark_used(case.heat_transfer_coefficient, case.axial_conductivity)
    if not (case.heat_transfer_coefficient and case.axial_conductivity):
        case.require(
            "a heat store, unless heat_transfer_coefficient and axial_conductivity are given,",
            case.conductivity,
        )
    if not (case.axial_conductivity or case.particle_conductivity):
        case.note("without particle_conductivity, the bed at rest conducts as its fluid does")
    diameter = packing.effective_diameter
    porosity = case.porosity.value
    reynolds = fluxes * diameter / fluid.viscosity
    prandtl = fluid.heat_capacity * fluid.viscosity / fluid.conductivity

    varied = case.varied(reynolds=reynolds, conductivity=fluid.conductivity)
    coefficient = case.heat_transfer_coefficient.given
    if coefficient is None:
        coefficient = _coefficient(varied, packing, prandtl)
    axial = case.axial_conductivity.given
    if axial is None:
        axial = _axial_conductivity(varied, prandtl)
    friction = varied.evaluate(
        chosen.friction,
        "friction_factor",
        reynolds=_in_motion(varied),
        porosity=porosity,
        column_ratio=column_ratio,
    )
    case.adopt_findings(varied)
    head = np.nan_to_num(friction) * fluxes**2 / (fluid.density * diameter)
    return HeatTransport(
        model="given" if case.heat_transfer_coefficient else chosen.transfer.name,
        coefficient=np.broadcast_to(coefficient, reynolds.shape),
        axial_conductivity=np.broadcast_to(axial, reynolds.shape),
        friction_factor=friction,
        pressure_gradient=head * (1.0 - porosity) / porosity**3,
        reynolds=reynolds,
    )


@dataclass(frozen=True, kw_only=True, eq=False)
class Conduction(Record):
    heading = Heading.TRANSFER
    axial_conductivity: Array
    biot: Array | None = None
