"""From an adsorber's inputs to its column."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from porter._adsorption.equilibrium import Loading, loading_of
from porter._basics.record import Record
from porter._beds import flow, pressure
from porter._beds.case import Case, UnitKind
from porter._beds.dispersion import Dispersion, mixing_length
from porter._beds.duty import check_condensation, check_dilute
from porter._beds.film import Film, band, film
from porter._beds.fluid import Properties, is_gas, resolve_fluid
from porter._beds.packed import models, models_of
from porter._column import grids
from porter._column.column import Column, Periods
from porter._errors import InputError
from porter._quantities.groups import CONCENTRATIONS
from porter._transient.schedule import Schedule
from porter._types import Array

_STAGNANT_SHERWOOD, _STAGNANT_DISPERSION = 2.0, 0.73
_WARM = 0.003  # of a gas: at 45 kJ/mol, its heat of adsorption would warm air by 5 K


class ConcentrationScale(NamedTuple):
    """The case's lowest concentration, and the step from it to the highest."""

    low: float
    step: float

    def share(self, concentration: Array | float) -> Array:
        return (np.asarray(concentration) - self.low) / self.step

    def concentration(self, share: Array) -> Array:
        return self.low + self.step * np.clip(share, 0.0, 1.0)


@dataclass(frozen=True)
class Adsorber:
    case: Case
    column: Column
    scale: ConcentrationScale
    feed: float  # the share of the inlet that the figures are for
    porosity: float
    bulk_density: float | None  # None for a tracer
    factors: list[float]  # the band on the film's coefficient
    film: Film[Array]
    dispersion: Dispersion[Array]
    records: list[Record[Array]]  # the bed's other results, at the case's own flow


def _transport(
    case: Case, bed: flow.Packing[Array], fluid: Properties[Array], moving: flow.Flow[Array]
) -> tuple[Film[Array], Array]:
    """The film, and the dispersion, at each flow. At rest, diffusion alone acts."""
    resting, diffusivity = moving.velocity == 0.0, case.diffusivity.or_nan
    moving = flow.Flow(
        velocity=moving.velocity, reynolds=np.where(resting, np.nan, moving.reynolds)
    )
    if case.mass_transfer_coefficient:
        found = Film(model="given", mass_transfer_coefficient=case.mass_transfer_coefficient.value)
        case.mark_used(case.mass_transfer_coefficient)
    else:
        case.require("the film, unless mass_transfer_coefficient is given,", case.diffusivity)
        found = film(
            case,
            models(case.model.given, None)[0],
            bed,
            Properties(schmidt=fluid.schmidt),
            moving.reynolds,
        )
        stagnant = _STAGNANT_SHERWOOD * diffusivity / bed.effective_diameter
        found.mass_transfer_coefficient = np.where(
            resting, stagnant, np.asarray(found.mass_transfer_coefficient)
        )
    if case.dispersion:
        case.mark_used(case.dispersion)
        return found, case.dispersion.value
    if is_gas(case) and case.dispersion_model.given not in ("none", "chung-wen"):
        case.require("a gas's dispersion, unless it is given,", case.diffusivity)
    if (length := mixing_length(case, bed, moving, fluid.schmidt)) is None:
        return found, np.array(0.0)
    flowing = length * abs(moving.velocity) / case.porosity.value
    return found, np.where(resting, _STAGNANT_DISPERSION * np.nan_to_num(diffusivity), flowing)


def _at_each_flow(
    case: Case,
    bed: flow.Packing[Array],
    fluid: Properties[Array],
    moving: flow.Flow[Array],
    multiples: Array,
) -> list[Array]:
    """k_c and the dispersion in each period."""
    distinct, place = np.unique(abs(multiples), return_inverse=True)
    velocity = distinct * abs(moving.velocity)
    each = case.varied(velocity=velocity)
    found, dispersion = _transport(
        each, bed, fluid, flow.Flow(velocity=velocity, reynolds=distinct * moving.reynolds)
    )
    case.adopt_findings(each)
    return [
        np.broadcast_to(np.asarray(v), distinct.shape)[place]
        for v in (found.mass_transfer_coefficient, dispersion)
    ]


def _diffusion(case: Case, isotherm: Loading | None) -> tuple[float, float, float]:
    """The particle's porosity, and its pore and surface diffusivities."""
    case.mark_used(case.particle_porosity, case.pore_diffusivity)
    if isotherm:
        case.mark_used(case.surface_diffusivity)
    pores = float(case.particle_porosity.otherwise(0.0))
    surface = float(case.surface_diffusivity.otherwise(0.0)) if isotherm else 0.0
    in_pores = 0.0
    if case.pore_diffusivity:
        case.require("pore_diffusivity", case.particle_porosity)
        in_pores = float(case.pore_diffusivity.value)
    elif pores:
        case.require(
            "a porous particle without pore_diffusivity", case.tortuosity, case.diffusivity
        )
        in_pores = float(case.diffusivity.value / case.tortuosity.value)
    if (isotherm or pores) and not (pores * in_pores or surface):
        raise InputError(
            "nothing can enter the particle. Give particle_porosity with pore_diffusivity or "
            "tortuosity, or give surface_diffusivity",
            quantity="particle_porosity",
        )
    return pores, in_pores, surface


def _doubt(case: Case, hydraulics: pressure.Hydraulics[Array], in_gas: float, sorbs: bool) -> None:
    """in_gas is the solute's share of the fluid."""
    check_dilute(case, [case.inlet_concentration, case.initial_concentration])
    if is_gas(case):
        case.mark_used(case.pressure)
        text = (
            f"the solute is over {100 * _WARM:g} % of the gas, so its heat of adsorption may "
            "warm the bed, which is taken as isothermal"
        )
        case.caution(sorbs and in_gas > _WARM * (1.0 + 1e-9), text)
        text = "the gas loses over 10 % of its pressure, and its expansion is left out of the curve"
        case.caution(
            abs(np.asarray(hydraulics.pressure_drop)) > 0.1 * case.pressure.otherwise(1e5), text
        )


def build(case: Case, schedule: Schedule, tolerance: float) -> Adsorber:
    flow.need_bed(case)
    case.require("a breakthrough curve", case.height, case.inlet_concentration)
    case.mark_used(case.initial_concentration)
    case, fluid = resolve_fluid(case, heat=False)
    case, bed = flow.resolve_packing(case)
    moving = flow.through(case, bed)
    case.refuse(case.velocity, moving.velocity == 0.0, "a breakthrough curve needs a flow")
    hydraulics = pressure.hydraulics(case, bed, moving, models_of(case).friction)
    transfer, dispersion = _transport(case, bed, fluid, moving)
    rows = np.ones(schedule.times.size)
    initial = float(case.initial_concentration.otherwise(0.0))
    feed = float(case.inlet_concentration.value)
    multiples = schedule.flows
    inlet = schedule.inlet_or(feed)
    films, dispersions = np.asarray(transfer.mass_transfer_coefficient) * rows, dispersion * rows
    if schedule.flow is not None:
        films, dispersions = _at_each_flow(case, bed, fluid, moving, multiples)
    reached = np.append(schedule.fed(feed), initial)
    low, high = reached.min(), reached.max()
    case.refuse(
        case.inlet_concentration,
        high - low <= 1e-9 * high,
        "inlet_concentration is the same as the initial one, so nothing happens",
    )
    scale = ConcentrationScale(float(low), float(high - low))

    named = [name for name in CONCENTRATIONS if name in case.kinds]
    kind = (
        UnitKind(case.kinds[named[0]].si, max(case.kinds[name].basis for name in named))
        if named
        else UnitKind(None)
    )
    if (
        kind.basis == "mass"
        and is_gas(case)
        and any(case.kinds[name].basis != "mass" for name in named)
    ):
        raise InputError(
            "a gas's fractions must all be by mass, or all by volume", quantity=named[-1]
        )
    isotherm = loading_of(case, kind, high)
    density = float(flow.particle_density(case, "a sorbent")) if isotherm else 0.0
    pores, in_pores, surface = _diffusion(case, isotherm)

    def content(share: Array) -> Array:
        concentration = scale.concentration(share)
        return pores * concentration + (density * isotherm(concentration) if isotherm else 0.0)

    ratio = float(np.diff(content(np.array([0.0, 1.0])))[0]) / scale.step
    porosity, height, area = (
        float(case.porosity.value),
        float(case.height.value),
        float(bed.effective_diameter / 2.0) ** 2,
    )
    speed = float(moving.velocity) / porosity
    periods = Periods(
        schedule.times,
        scale.share(inlet.values),
        multiples * speed / height,
        dispersions / height**2,
        films * bed.specific_surface / porosity,
    )
    if not np.isfinite([*periods, ratio * rows]).all():
        raise InputError("the model gives no film coefficient or dispersion at one of the flows")
    column = Column(
        periods,
        float(scale.share(initial)),
        grids.tabulate(content, 0.01 * tolerance) if ratio and isotherm else grids.STRAIGHT,
        ratio * (1.0 - porosity) / porosity,
        pores * (in_pores - surface) / (ratio * area) if ratio else 0.0,
        surface / area,
        ramps=inlet.slopes / scale.step,
    )
    by_kind = {"": 1.0, "kg/m³": float(case.density.value), None: np.inf}
    whole = by_kind.get(kind.si, float(case.density.value) / 0.029)  # else moles, as of air
    _doubt(case, hydraulics, float(high / whole), bool(isotherm))
    check_condensation(case, np.array(high))
    washing = (
        "the feed is below the initial concentration, so the figures are for washing the bed out"
    )
    case.caution(feed < initial and schedule.inlet is not None, washing)
    factors = (
        [] if case.mass_transfer_coefficient else band(case, models(case.model.given, None)[0])
    )
    return Adsorber(
        case,
        column,
        scale,
        float(scale.share(feed)),
        porosity,
        density * (1.0 - porosity) if isotherm else None,
        [float(each) for each in factors if np.isfinite(each)],
        transfer,
        Dispersion(dispersion=dispersion, peclet=abs(speed) * height / dispersion),
        [fluid, bed, moving, hydraulics],
    )
