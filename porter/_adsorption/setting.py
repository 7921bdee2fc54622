"""The bed, the fluid and the flow, as one solute meets them. The sorbent has no part in this."""

from typing import NamedTuple

import numpy as np

from porter._adsorption import lead_lag, transport, vessel
from porter._adsorption.amounts import is_exchanged
from porter._adsorption.transport import MassTransport
from porter._adsorption.vessel import Vessel
from porter._basics.model import compute
from porter._basics.record import Record
from porter._beds import flow, pressure
from porter._beds.case import Case
from porter._beds.dispersion import Dispersion
from porter._beds.film import band
from porter._beds.flow import Flow, Packing
from porter._beds.fluid import Properties, resolve_fluid
from porter._beds.packed import models_of
from porter._beds.pressure import Hydraulics
from porter._column.column import Periods
from porter._errors import InputError
from porter._transient.bed import Interval
from porter._transient.schedule import SAME_FLOW, Schedule


class Surroundings(NamedTuple):
    case: Case  # with all that was worked out. Its height is that of all the vessels together.
    vessels: int
    fluid: Properties
    packing: Packing
    moving: Flow
    hydraulics: Hydraulics
    usual: MassTransport  # at the case's own flow
    size: Vessel

    @property
    def radius(self) -> float:
        """Of the spheres that stand for the particles."""
        return float(self.packing.effective_diameter / 2.0)

    @property
    def interstitial(self) -> float:
        """The fluid's velocity between the particles, at the case's own flow."""
        return float(self.moving.velocity) / float(self.case.porosity.value)

    @property
    def speed(self) -> float:
        """The same in bed lengths a second."""
        return self.interstitial / float(self.case.height.value)

    @property
    def records(self) -> list[Record]:
        """The results that need no run."""
        peclet = abs(self.interstitial) * self.case.height.value / self.usual.dispersion
        dispersion = Dispersion(dispersion=self.usual.dispersion, peclet=peclet)
        return [
            self.size,
            self.usual.film,
            dispersion,
            self.fluid,
            self.packing,
            self.moving,
            self.hydraulics,
        ]

    @property
    def film_factors(self) -> list[float]:
        """The ends of the band on the film's coefficient, if it has one."""
        case = self.case
        if case.mass_transfer_coefficient:
            return []
        return [float(each) for each in band(case, models_of(case).transfer) if np.isfinite(each)]

    def periods(self, schedule: Schedule, scale: Interval) -> Periods:
        case = self.case
        rates = self.usual
        if schedule.flow is not None:
            rates = transport.at_multiples(
                case, self.packing, self.fluid.schmidt, self.moving, schedule.flows
            )
        porosity = float(case.porosity.value)
        height = float(case.height.value)
        inlet = schedule.inlet_or(float(case.inlet_concentration.value))
        each = np.ones(schedule.times.size)
        periods = Periods(
            starts=schedule.times,
            inlets=scale.share(inlet.values),
            speeds=schedule.flows * self.interstitial / height,
            dispersions=each * rates.dispersion / height**2,
            films=each * rates.coefficient * self.packing.specific_surface / porosity,
        )
        if not np.isfinite(periods).all():
            raise InputError(
                "the model gives no film coefficient or dispersion at one of the flows"
            )
        return periods


def _require_inputs(case: Case) -> None:
    """A contact time stands for the height or the flow, and a mass for the height or a density."""
    implied = ["bulk_density"] if case.bed_mass and case.height else []
    flow.need_bed(case, with_flow=not case.contact_time, implied=implied)
    height = case.contact_time or case.bed_mass or case.height
    case.require("a breakthrough curve", height, case.inlet_concentration)


def _tell_of_other_flows(case: Case, schedule: Schedule, packing: Packing, moving: Flow) -> None:
    """The results that need no run are for one flow, and a pump must suit the greatest."""
    sizes = abs(schedule.flows[schedule.flows != 0.0])
    if np.allclose(sizes, 1.0, rtol=SAME_FLOW):
        return
    which = "flow in service" if is_exchanged(case) else "first flow"
    text = (
        "the velocity, the contact time, the coefficients and the pressure drop that are shown are "
        f"those at the schedule's {which}"
    )
    drop = np.nan
    if (greatest := sizes.max()) > 1.0 + SAME_FLOW:
        groups = {"reynolds": greatest * moving.reynolds, "porosity": case.porosity.value}
        groups |= {} if moving.column_ratio is None else {"column_ratio": moving.column_ratio}
        friction = compute(models_of(case).friction, "friction_factor", groups)
        gradient = friction * flow.inertial_gradient(case, packing, greatest * moving.velocity)
        drop = abs(float(pressure.pressure_loss(case, gradient, case.height.value)))
        at_greatest = "its inlet pressure would not suffice"
        if np.isfinite(drop):
            at_greatest = "the pressure drop is {drop} Pa"
        text += ". At its greatest flow, which is {greatest:.3g} times that, " + at_greatest
    case.note(text, greatest=greatest, drop=drop)


def surroundings_of(case: Case, schedule: Schedule, estimates: bool = True) -> Surroundings:
    """estimates says whether the solute's name is to give a diffusivity that is not given."""
    _require_inputs(case)
    case, fluid = resolve_fluid(case, mass=estimates or bool(case.diffusivity), heat=False)
    case = vessel.with_size(case)
    case.require("a breakthrough curve", case.height)
    case, packing = flow.resolve_packing(case)
    moving = flow.through(case, packing)
    case.refuse(case.velocity, moving.velocity == 0.0, "a breakthrough curve needs a flow")
    size = vessel.vessel_of(case, moving.velocity)
    vessels = lead_lag.count_of(case, schedule)
    case = case.with_values(height=vessels * case.height.value)
    hydraulics = pressure.hydraulics(case, packing, moving, models_of(case).friction)
    _tell_of_other_flows(case, schedule, packing, moving)
    usual = transport.at_flow(case, packing, fluid.schmidt, moving)
    return Surroundings(case, vessels, fluid, packing, moving, hydraulics, usual, size)
