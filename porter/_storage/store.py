"""From a heat store's inputs to its column."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from porter._basics.record import Record, V
from porter._beds import flow
from porter._beds.case import Case
from porter._beds.film import Film, film
from porter._beds.fluid import Properties
from porter._beds.packed import models_of
from porter._catalogue.registry import resolve
from porter._column import grids
from porter._column.column import Column, Medium, Periods
from porter._column.equations import DISPERSION, FILM
from porter._constants import ZERO_CELSIUS
from porter._correlations.conduction import QUANTITY
from porter._errors import InputError
from porter._storage.materials import Materials, materials
from porter._transient.schedule import Schedule
from porter._types import Array

_STAGNANT_NUSSELT, _MOST_CELLS = 2.0, 3 * 10**6
_MOST_HALVINGS = 12


class Tables(NamedTuple):
    """A store's inputs that are not single numbers. The last two each have two rows."""

    schedule: Schedule
    profile: Array | None  # depths and temperatures
    solid: Array | None  # temperatures and heat capacities


class Conduction(Record[V]):
    _group = "Transfer"
    axial_conductivity: V
    biot: V | None = None


class _Transport(NamedTuple):
    """Each array has a row for each flow, and a column for each temperature."""

    model: str
    film: Array
    conductivity: Array
    gradient: Array
    reynolds: Array


@dataclass(frozen=True)
class Store:
    case: Case
    column: Column
    schedule: Schedule  # with a row for each of the column's periods
    materials: Materials
    step: tuple[float, float]  # the lowest and the highest of the inlet's and initial temperatures
    energy: float  # per volume of bed, for one unit of the column's content
    pumped: float  # the superficial velocity of the coldest fluid, for one unit of its speed
    film: Film[Array]
    conduction: Conduction[Array]
    records: list[Record[Array]]

    def share(self, temperature: Array | float) -> Array:
        low, high = self.materials.temperatures[[0, -1]]
        return np.asarray((temperature - low) / (high - low))

    def temperature(self, share: Array) -> Array:
        low, high = self.materials.temperatures[[0, -1]]
        return np.asarray(low + share * (high - low))

    @property
    def step_share(self) -> float:
        """Under 1 if the scale goes on to the ambient temperature."""
        return float(self.share(self.step[1]) - self.share(self.step[0]))


def _transport(
    case: Case, bed: flow.Packing[Array], ratio: Array | None, fluid: Materials, fluxes: Array
) -> _Transport:
    """fluxes is a column of mass fluxes, the first of which is 0."""
    model, friction_model = models_of(case)
    case.mark_used(case.heat_transfer_coefficient, case.axial_conductivity)
    diameter, porosity = bed.effective_diameter, case.porosity.value
    reynolds, prandtl = (
        fluxes * diameter / fluid.viscosity,
        fluid.heat_capacity * fluid.viscosity / fluid.conductivity,
    )
    moving = np.where(reynolds == 0.0, np.nan, reynolds)
    if not (case.heat_transfer_coefficient and case.axial_conductivity):
        case.require(
            "a heat store, unless heat_transfer_coefficient and axial_conductivity are given,",
            case.conductivity,
        )
    each = case.varied(
        reynolds=reynolds, **({"conductivity": fluid.conductivity} if case.conductivity else {})
    )
    if case.heat_transfer_coefficient:
        name, coefficient = "given", case.heat_transfer_coefficient.value
    else:
        found = film(
            each, model, bed, Properties(prandtl=prandtl), moving
        ).heat_transfer_coefficient
        stagnant = _STAGNANT_NUSSELT * fluid.conductivity / diameter
        name, coefficient = model.name, np.where(reynolds == 0.0, stagnant, np.asarray(found))
    if case.axial_conductivity:
        axial = case.axial_conductivity.value
    else:
        if not case.particle_conductivity:
            case.note("without particle_conductivity, the bed at rest conducts as its fluid does")
        groups = {"reynolds": reynolds, "prandtl": prandtl, "porosity": porosity}
        solid = case.particle_conductivity.otherwise(fluid.conductivity) / fluid.conductivity
        axial = fluid.conductivity * each.evaluate(
            resolve("wakao-kaguei"), QUANTITY, **groups, conductivity_ratio=solid
        )
    friction = each.evaluate(
        friction_model, "friction_factor", reynolds=moving, porosity=porosity, column_ratio=ratio
    )
    gradient = (
        np.nan_to_num(friction)
        * fluxes**2
        / (fluid.density * diameter)
        * (1.0 - porosity)
        / porosity**3
    )
    case.adopt_findings(each)
    return _Transport(
        name, coefficient + 0.0 * reynolds, axial + 0.0 * reynolds, gradient, reynolds
    )


def _cutoffs(
    case: Case, schedule: Schedule, multiples: Array, inlets: Array, step: tuple[float, float]
) -> Array:
    """A row's own, or else that for its direction."""
    found = np.full(multiples.size, np.nan) if schedule.cutoffs is None else schedule.cutoffs
    for cutoff, rows in (
        (case.charge_cutoff, multiples > 0.0),
        (case.discharge_cutoff, multiples < 0.0),
    ):
        if cutoff and not rows.any():
            raise InputError(
                "charge_cutoff is for forward flow and discharge_cutoff for reversed, so "
                f"no step takes {cutoff.name}",
                quantity=cutoff.name,
            )
        if cutoff and (rows := rows & np.isnan(found)).any():
            case.mark_used(cutoff)
            found = np.where(rows, cutoff.value, found)
    if ((found <= step[0]) | (found >= step[1]) | (found == inlets)).any():
        raise InputError(
            "a cut-off must lie between the store's coldest and hottest temperature, and "
            "short of the inlet's"
        )
    return found


def _at_first(case: Case, profile: Array | None) -> Array:
    """Rows of shares of the height, and of temperatures."""
    if profile is None:
        case.require("a heat store without initial_profile", case.initial_temperature)
        return np.array([[1.0], [case.initial_temperature.value]])
    if profile[0, -1] > 1.01 * case.height.value:
        raise InputError(
            "initial_profile goes deeper than the bed's height", quantity="initial_profile"
        )
    return np.array([profile[0] / case.height.value, profile[1]])


def _straight_in_enthalpy(schedule: Schedule, fluid: Materials, error: float) -> Schedule:
    """The column's inlet runs straight in enthalpy, and a schedule's in temperature.

    Halve the rows in which the two differ by more than a small part of error, in kelvin.
    """
    enthalpies = fluid.integral(fluid.heat_capacity)
    for _ in range(_MOST_HALVINGS):
        if schedule.inlet is None or not schedule.inlet.slopes.any():
            break
        ends = np.array([schedule.inlet.values, schedule.inlet.ends(schedule.times)])
        halfway = np.interp(ends, fluid.temperatures, enthalpies).mean(axis=0)
        miss = abs(np.interp(halfway, enthalpies, fluid.temperatures) - ends.mean(axis=0))
        is_bent = (miss > 0.05 * error) & (schedule.flows != 0.0) & (schedule.inlet.slopes != 0.0)
        if not (rows := np.flatnonzero(is_bent)).size:
            break
        middles = (schedule.times[rows] + schedule.times[rows + 1]) / 2.0
        schedule = schedule.with_rows_at(np.union1d(schedule.times, middles))
    return schedule


def build(case: Case, tables: Tables, tolerance: float) -> Store:
    flow.need_bed(case)
    case.require(
        "a heat store",
        case.height,
        case.inlet_temperature,
        case.particle_density,
        *[case.particle_heat_capacity] * (tables.solid is None),
    )
    first = _at_first(case, tables.profile)
    used = np.append(tables.schedule.fed(float(case.inlet_temperature.value)), first[1])
    low, high = float(used.min()), float(used.max())
    case.refuse(
        case.inlet_temperature,
        high - low < 1e-6,
        "inlet_temperature is the same as the initial one, so nothing happens",
    )
    case.mark_used(case.wall_coefficient, case.particle_conductivity)
    wall = 0.0
    if case.wall_coefficient.otherwise(0.0):
        case.require("a loss through the wall", case.column_diameter, case.ambient_temperature)
        wall = float(4.0 * case.wall_coefficient.value / case.column_diameter.value)
    ambient = float(case.ambient_temperature.value) if wall else low
    case, fluid = materials(case, low, high, ambient, tables.solid)
    case, bed = flow.resolve_packing(case)
    schedule = _straight_in_enthalpy(tables.schedule, fluid, tolerance * (high - low))
    inlet = schedule.inlet_or(float(case.inlet_temperature.value))
    inlets = inlet.values
    multiples = schedule.flows
    moving = flow.through(case, bed)
    case.refuse(
        case.velocity,
        moving.velocity <= 0.0,
        "a heat store needs a flow above 0. A schedule can reverse it",
    )
    if (
        np.ptp(fluid.density)
        and (case.velocity or case.flow.kind.si in (None, "m³/s"))
        and not case.mass_flow
    ):
        case.note(
            f"the flow's volume is that at {float(case.temperature.value) - ZERO_CELSIUS:.4g} °C, "
            "in either direction"
        )
    flux = float(case.density.value * moving.velocity)
    distinct, kinds = np.unique(np.append(0.0, abs(multiples)), return_inverse=True)
    if distinct.size * fluid.temperatures.size > _MOST_CELLS:
        raise InputError(
            f"the schedule has {distinct.size:,} different flows: round them", quantity="schedule"
        )
    transport = _transport(case, bed, moving.column_ratio, fluid, flux * distinct[:, None])

    porosity, height, span = (
        float(case.porosity.value),
        float(case.height.value),
        np.ptp(fluid.temperatures),
    )
    held, carried, solid = (
        fluid.integral(each)
        for each in (fluid.density * fluid.heat_capacity, fluid.heat_capacity, fluid.solid)
    )
    energy, values = porosity * held[-1], (fluid.temperatures - fluid.temperatures[0]) / span
    pushed = (
        porosity * np.ptp(fluid.density) * carried[-1] / (energy + (1.0 - porosity) * solid[-1])
    )
    text = "the fluid's expansion changes the flow by about {} %, and is left out"
    case.caution(pushed > 0.03, text, np.round(100.0 * pushed))
    by_temperature = np.broadcast_arrays(
        carried / carried[-1],
        values,
        transport.film * bed.specific_surface * span / energy,
        transport.conductivity / fluid.heat_capacity * carried[-1] / (energy * height**2),
        transport.gradient,
    )
    if not np.isfinite(by_temperature).all():
        raise InputError("the model gives no heat transfer coefficient at one of the flows")
    place = np.interp(np.linspace(0.0, held[-1], held.size), held, np.arange(held.size))
    below, stacked = np.minimum(place.astype(int), held.size - 2), np.stack(by_temperature, axis=-1)
    by_content = stacked[:, below] + (place - below)[:, None] * (
        stacked[:, below + 1] - stacked[:, below]
    )

    def carried_at(temperatures: Array) -> Array:
        return np.interp(temperatures, fluid.temperatures, carried / carried[-1])

    speed, typical = flux * carried[-1] / (energy * height), by_content[kinds[1:], held.size // 2]
    profile = np.array([first[0], (first[1] - fluid.temperatures[0]) / span])
    rises = carried_at(inlet.ends(schedule.times)) - carried_at(inlets)
    column = Column(
        Periods(
            schedule.times,
            carried_at(inlets),
            multiples * speed,
            typical[:, DISPERSION],
            typical[:, FILM],
        ),
        float(profile[1, -1]),
        grids.tabulate(lambda share: np.interp(share, values, solid), 0.01 * tolerance)
        if np.ptp(fluid.solid)
        else grids.STRAIGHT,
        float((1.0 - porosity) * solid[-1] / energy),
        float(
            case.particle_conductivity.otherwise(0.0)
            * span
            / solid[-1]
            / (bed.effective_diameter / 2.0) ** 2
        ),
        0.0,
        Medium(np.ascontiguousarray(by_content), kinds[1:]),
        None if tables.profile is None else profile,
        float(wall * span / energy),
        float((ambient - fluid.temperatures[0]) / span),
        carried_at(_cutoffs(case, schedule, multiples, inlets, (low, high))),
        rises / np.diff(schedule.times, append=np.inf),
    )

    def midway(values: Array) -> Array:
        return np.asarray(
            np.interp((low + high) / 2.0, fluid.temperatures, values[kinds[1:][schedule.usual_row]])
        )

    coefficient, moving.reynolds = midway(transport.film), midway(transport.reynolds)
    if np.ptp(fluid.viscosity):
        moving.velocity = np.asarray(
            flux / np.interp((low + high) / 2.0, fluid.temperatures, fluid.density)
        )
        case.note(
            "the velocity, Re and the coefficients that are shown are those at "
            f"{(low + high) / 2.0 - ZERO_CELSIUS:.4g} °C"
        )
    biot = (
        coefficient * bed.effective_diameter / 6.0 / case.particle_conductivity.value
        if case.particle_conductivity
        else None
    )
    return Store(
        case,
        column,
        schedule,
        fluid,
        (low, high),
        float(energy),
        float(flux / np.interp(low, fluid.temperatures, fluid.density) / speed),
        Film(model=transport.model, heat_transfer_coefficient=coefficient),
        Conduction(axial_conductivity=midway(transport.conductivity), biot=biot),
        [bed, moving],
    )
