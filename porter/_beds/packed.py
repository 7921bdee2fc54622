"""Everything that a packed bed's inputs allow, and its profiles."""

from dataclasses import dataclass

import numpy as np

from porter._basics.model import Model, gives, relation_for
from porter._basics.record import Record, V
from porter._beds import duty, flow, pressure
from porter._beds.case import Case, need
from porter._beds.duty import Approach
from porter._beds.film import Film, band, film
from porter._beds.fluid import Properties, is_gas, properties
from porter._catalogue.registry import resolve_packed
from porter._errors import InputError
from porter._model.channel import ChannelModel
from porter._types import Array

_MOST_ROWS = 2000


class Duty(Record[V]):
    _group = "Transfer"
    overall_coefficient: V | None = None
    film_resistance_share: V | None = None
    mass_transfer_unit_height: V | None = None
    mass_transfer_units: V | None = None
    outlet_concentration: V | None = None
    height_for_concentration: V | None = None
    heat_transfer_unit_height: V | None = None
    heat_transfer_units: V | None = None
    outlet_temperature: V | None = None
    height_for_temperature: V | None = None


class Band(Record[V]):
    """Each result at the two ends of the measured scatter about the film coefficient."""

    mass_transfer_coefficient_low: V | None = None
    mass_transfer_coefficient_high: V | None = None
    outlet_concentration_low: V | None = None
    outlet_concentration_high: V | None = None
    height_for_concentration_low: V | None = None
    height_for_concentration_high: V | None = None
    heat_transfer_coefficient_low: V | None = None
    heat_transfer_coefficient_high: V | None = None
    outlet_temperature_low: V | None = None
    outlet_temperature_high: V | None = None
    height_for_temperature_low: V | None = None
    height_for_temperature_high: V | None = None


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


@dataclass(frozen=True)
class PackedBed:
    """A bed with its flow, its film coefficients and its pressure drop."""

    case: Case
    model: Model
    fluid: Properties[Array]
    packing: flow.Packing[Array]
    flow: flow.Flow[Array]
    film: Film[Array]
    hydraulics: pressure.Hydraulics[Array]

    @classmethod
    def of(cls, case: Case) -> "PackedBed":
        model, friction_model = models(case.model.word(), case.friction_model.word())
        flow.need_bed(case)
        fluid, packing = properties(case), flow.packing(case)
        moving = flow.through(case, packing)
        transfer = film(case, model, packing, fluid, moving.reynolds)
        hydraulics = pressure.hydraulics(case, packing, moving, friction_model)
        return cls(case, model, fluid, packing, moving, transfer, hydraulics)

    def _approach(self, ends: duty.Ends | None, conductance: Array) -> Approach:
        speed = abs(self.flow.velocity)
        unit_height = speed / (conductance * self.packing.specific_surface)
        return Approach(self.case, ends, np.where(speed == 0.0, 0.0, unit_height))

    def overall(self, factor: Array | float = 1.0) -> Array | None:
        """The film's k_c times a factor, in series with any reaction on the surface."""
        if self.case.rate_constant:
            need("a surface reaction", self.case.diffusivity)
        if (coefficient := self.film.mass_transfer_coefficient) is None:
            return None
        return 1.0 / (
            1.0 / (factor * coefficient) + 1.0 / self.case.rate_constant.otherwise(np.inf)
        )

    def mass(self, factor: Array | float = 1.0) -> Approach | None:
        overall, ends = self.overall(factor), duty.concentrations(self.case)
        return None if overall is None else self._approach(ends, overall)

    def heat(self, factor: Array | float = 1.0) -> Approach | None:
        ends, case = duty.temperatures(self.case), self.case
        if (coefficient := self.film.heat_transfer_coefficient) is None:
            return None
        capacity = case.density.value * case.heat_capacity.value
        return self._approach(ends, factor * coefficient / capacity)


def _duty(bed: PackedBed, factor: Array | float = 1.0) -> Duty[Array]:
    found = Duty[Array]()
    if mass := bed.mass(factor):
        found.mass_transfer_unit_height, found.mass_transfer_units = mass.unit_height, mass.units
        found.outlet_concentration, found.height_for_concentration = (
            mass.outlet,
            mass.required_height,
        )
    if heat := bed.heat(factor):
        found.heat_transfer_unit_height, found.heat_transfer_units = heat.unit_height, heat.units
        found.outlet_temperature, found.height_for_temperature = heat.outlet, heat.required_height
    overall, coefficient = bed.overall(factor), bed.film.mass_transfer_coefficient
    if bed.case.rate_constant and overall is not None and coefficient is not None:
        found.overall_coefficient, found.film_resistance_share = overall, overall / coefficient
    return found


def _ordered(first: Array | None, second: Array | None) -> tuple[Array | None, Array | None]:
    if first is None or second is None:
        return None, None
    return np.minimum(first, second), np.maximum(first, second)


def _band(bed: PackedBed) -> Band[Array]:
    found = Band[Array]()
    if not (factors := band(bed.case, bed.model)):
        return found
    if (k_c := bed.film.mass_transfer_coefficient) is not None:
        found.mass_transfer_coefficient_low = factors[0] * k_c
        found.mass_transfer_coefficient_high = factors[1] * k_c
    if (h := bed.film.heat_transfer_coefficient) is not None:
        found.heat_transfer_coefficient_low = factors[0] * h
        found.heat_transfer_coefficient_high = factors[1] * h
    poor, good = (_duty(bed, factor) for factor in factors)
    found.outlet_concentration_low, found.outlet_concentration_high = _ordered(
        poor.outlet_concentration, good.outlet_concentration
    )
    found.outlet_temperature_low, found.outlet_temperature_high = _ordered(
        poor.outlet_temperature, good.outlet_temperature
    )
    found.height_for_concentration_low = good.height_for_concentration
    found.height_for_concentration_high = poor.height_for_concentration
    found.height_for_temperature_low = good.height_for_temperature
    found.height_for_temperature_high = poor.height_for_temperature
    return found


def solve(case: Case) -> list[Record[Array]]:
    if case.particle_density and not flow.has_flow(case.given):
        models(case.model.word(), case.friction_model.word())
        flow.need_bed(case, with_flow=False)
        fluid, packing = properties(case, mass=False, heat=False), flow.packing(case)
        return [fluid, packing, pressure.lifting(case, packing, np.array(0.0))]
    bed = PackedBed.of(case)
    case.caution(
        bool(case.conductivity) != bool(case.heat_capacity) and not case.fluid,
        "heat transfer needs both conductivity and heat_capacity, and is left out",
    )
    lifting, found = pressure.lifting(case, bed.packing, bed.flow.velocity), _duty(bed)
    gradient, outlet = bed.hydraulics.pressure_gradient, bed.hydraulics.outlet_pressure
    for needed in (found.height_for_concentration, found.height_for_temperature):
        if needed is not None:
            case.caution(
                np.isnan(pressure.pressure_loss(case, gradient, needed))
                & ~np.isnan(gradient * needed),
                "the inlet pressure cannot drive this flow through the height for the target",
            )
    if case.rate_constant and outlet is not None:
        case.caution(
            is_gas(case) & (outlet < 0.9 * case.pressure.value),
            "the gas expands by over 10 %, and the reaction is taken at the inlet pressure",
        )
    return [bed.fluid, bed.packing, bed.flow, bed.film, bed.hydraulics, lifting, found, _band(bed)]


def profiles(case: Case, to_target: bool = False) -> dict[str, Array]:
    """Values at the end of each layer: through the bed, or as far as its target needs."""
    if case.shape:
        raise InputError("a profile is for one bed, and these inputs are arrays")
    bed = PackedBed.of(case)
    approaches = {"concentration": bed.mass(), "temperature": bed.heat()}
    needed = [float(h) for a in approaches.values() if a and (h := a.required_height) is not None]
    own = [float(case.height.value)] if case.height else []
    height = max([*own, *(needed if to_target or not own else [])], default=0.0)
    if not height > 0.0:
        raise InputError("a profile needs the bed's height, or a target outlet", quantity="height")
    cosine = getattr(bed.model, "cos_angle", ChannelModel.cos_angle)
    layer = float(bed.packing.effective_diameter) * cosine
    layers_a_row = np.ceil(height / layer / _MOST_ROWS)
    depth = np.append(np.arange(0.0, height * (1.0 - 1e-12), layer * layers_a_row), height)
    table = {"depth": depth}
    for name, approach in approaches.items():
        if approach and (values := approach.at(depth)) is not None:
            table[name] = values
    friction = bed.hydraulics
    table["pressure_drop"] = pressure.pressure_loss(case, friction.pressure_gradient, depth)
    table["ergun_pressure_drop"] = pressure.pressure_loss(
        case, friction.ergun_pressure_gradient, depth
    )
    if case.pressure:
        table["pressure"] = case.pressure.value - abs(table["pressure_drop"])
    return table
