"""The fluid of a case: its properties, whether given, looked up or estimated."""

from dataclasses import dataclass, replace

from porter._basics.record import Heading, Record
from porter._beds import solute
from porter._beds.case import Case, Number, UnitKind
from porter._beds.named_fluid import KINEMATIC, looked_up, named, with_temperature
from porter._beds.phase import is_gas
from porter._errors import InputError
from porter._quantities.groups import CONCENTRATIONS
from porter._types import Array, Words


@dataclass(frozen=True, kw_only=True, eq=False)
class Properties(Record):
    """The fluid's groups, and those of its properties that were looked up or worked out."""

    heading = Heading.PROPERTIES
    temperature: Array | None = None
    density: Array | None = None
    viscosity: Array | None = None
    conductivity: Array | None = None
    heat_capacity: Array | None = None
    diffusivity: Array | None = None
    diffusivity_method: Words | None = None
    diffusivity_error: Array | None = None
    schmidt: Array | None = None
    prandtl: Array | None = None


def _check_pairs(case: Case) -> None:
    """Gases and liquids lie orders of magnitude apart, and so do the units that get left out."""
    gas = is_gas(case)
    density = case.density.or_nan
    viscosity = case.viscosity.or_nan
    diffusivity = case.diffusivity.or_nan
    schmidt = viscosity / (density * diffusivity)
    for where, text in (
        (
            gas & (viscosity > 2e-4),
            "a gas's density goes with a liquid's viscosity. Is density in g/cm³, or "
            "viscosity in cP?",
        ),
        ((density > 650.0) & (viscosity < 3e-5), "a liquid's density goes with a gas's viscosity"),
        (
            ~gas & (diffusivity > 1e-6) & (schmidt < 1.0),
            "diffusivity is too high for a liquid. Is it in cm²/s?",
        ),
        (gas & (schmidt > 50.0), "diffusivity is too low for a gas. Is it that in a liquid?"),
        (
            gas & (case.conductivity.or_nan > 2.0),
            "conductivity is too high for a gas. Is it in mW/(m·K), or the solid's?",
        ),
    ):
        case.caution(where, text)


def _with_diffusivity(case: Case) -> tuple[Case, solute.Estimate | None]:
    """With an estimate from the solute, unless the diffusivity is given."""
    if case.diffusivity or not (case.solute or case.solute_molar_volume):
        return case, None
    try:
        if fluid := named(case):
            case = with_temperature(case)
        estimate = solute.estimate(case, is_gas(case), fluid)
    except InputError as error:
        # A table's column of solutes may be a label, in rows that ask for no mass transfer.
        asks_for_it = case.given & {*CONCENTRATIONS, "rate_constant", "volumetric_rate_constant"}
        if asks_for_it or not case.forgiving:
            raise
        case.caution(True, f"mass transfer is left out: {error}")
        return case, None
    return case.with_values(diffusivity=estimate.value), estimate


def _with_dynamic_viscosity(case: Case) -> Case:
    case.require("a kinematic viscosity", case.density, case.viscosity)
    dynamic = case.with_values(viscosity=case.viscosity.value * case.density.value)
    return replace(dynamic, kinds={**case.kinds, "viscosity": UnitKind("Pa·s")})


def resolve_fluid(given: Case, mass: bool = True, heat: bool = True) -> tuple[Case, Properties]:
    """The case with all the properties of its fluid that can be had, and the record of those.

    mass and heat say whether Sc and Pr are wanted.
    """
    case = given
    is_complete = case.density and case.viscosity and case.conductivity and case.heat_capacity
    if not is_complete and (fluid := named(case)):
        case = looked_up(with_temperature(case), fluid)
    is_kinematic = case.viscosity.kind.si == KINEMATIC
    if is_kinematic:
        case = _with_dynamic_viscosity(case)
    schmidt = prandtl = estimate = None
    if case.density and case.viscosity:
        case.mark_used(case.phase or case.density)  # it tells a gas from a liquid
        if mass:
            case, estimate = _with_diffusivity(case)
        _check_pairs(case)
        if mass and case.diffusivity:
            case.mark_used(case.viscosity, case.density, case.diffusivity)
            schmidt = case.viscosity.value / (case.density.value * case.diffusivity.value)
        if heat and case.conductivity and case.heat_capacity:
            case.mark_used(case.heat_capacity, case.viscosity, case.conductivity)
            prandtl = case.heat_capacity.value * case.viscosity.value / case.conductivity.value

    def if_new(number: Number) -> Array | None:
        return None if number.name in given.numbers else number.given

    return case, Properties(
        temperature=if_new(case.temperature),
        density=if_new(case.density),
        viscosity=case.viscosity.value if is_kinematic else if_new(case.viscosity),
        conductivity=if_new(case.conductivity),
        heat_capacity=if_new(case.heat_capacity),
        diffusivity=estimate.value if estimate else None,
        diffusivity_method=estimate.method if estimate else None,
        diffusivity_error=estimate.error if estimate else None,
        schmidt=schmidt,
        prandtl=prandtl,
    )
