"""What a unit means for a quantity, and back from SI. pint loads only if it is needed."""

import functools
import math
import re
from typing import NamedTuple

from porter._constants import ATMOSPHERE
from porter._errors import InputError
from porter._quantities import QUANTITIES
from porter._quantities.kinds import OWN_UNITS, PER_MASS, RELATIVE
from porter._units import isotherm_constants, sizes
from porter._units.isotherm_constants import UnitPair
from porter._units.registry import Reduced, reduce
from porter._units.spelling import advice, readings

NO_UNIT = ("", "-", "–", "—", "1", "fraction", "dimensionless", "none")
SIEVED = ("diameter", "active_diameter")
_ELEMENTS = {"ofN": "N", "ofP": "P", "ofS": "S"}
_STANDARDS = {"zeroC": "0 °C", "fifteenC": "15 °C", "sixtyF": "60 °F"}
_BASES = {"kilogram": "mass", "mole": "mole", "meter": "volume"}
_FIRST_ORDER = (
    ". Only a first-order reaction is handled, whose rate is this constant times the concentration."
    " If a second reactant is in large excess, multiply the constant by its concentration"
)
# For the inputs whose names are also used for quantities of other dimensions.
_WHAT_IT_IS = {
    "rate_constant": _FIRST_ORDER,
    "volumetric_rate_constant": _FIRST_ORDER,
    "wall_heat_capacity": ". It is the wall's density times its specific heat times its thickness",
}


class Unit(NamedTuple):
    """SI value = scale·value + offset."""

    si: str
    scale: float = 1.0
    offset: float = 0.0
    basis: str = ""  # what a fraction is of, if it says: mass, mole or volume. Or "absolute".
    note: str = ""  # a convention that the user should be told of
    text: str = ""  # as it was typed
    whole: str = ""  # a single value with it, as that was typed
    is_per_trillion: bool = False  # whether it is ppt, which some write for per thousand
    element: str = ""  # the symbol of the element that a mass is counted as, as in mg/L as N

    @property
    def is_sieve(self) -> bool:
        """A sieve's number has no scale: `sizes.sieve` looks it up."""
        return math.isnan(self.scale)


@functools.cache
def reduced(unit: str) -> Reduced:
    """One of the units in our own table."""
    found = reduce(readings(unit)[0] if unit else "")
    assert found is not None
    return found


def wrong_dimension(name: str, unit: object, more: str = "") -> InputError:
    examples = " or ".join(filter(None, QUANTITIES[name].si_units[:2]))
    wanted = f"a unit like {examples}" if examples else "a plain number or a percentage"
    more = more or _WHAT_IT_IS.get(name, "")
    return InputError(
        f"{name} needs {wanted}, and {str(unit)!r} has the wrong dimension{more}", quantity=name
    )


def _basis(found: Reduced, expression: str) -> str:
    """From a mark, as in wt%, or from the upper half of a ratio such as mg/kg."""
    upper = reduce(re.split("[/ ]", expression)[0])
    of = [_BASES.get(base, "") for base, _ in upper.powers] if upper else []
    return next(iter([*found.marks & set(_BASES.values()), *of]), "")


def _with_marks(name: str, text: str, si: str, found: Reduced, expression: str) -> Unit:
    unit = Unit(si, found.scale, found.offset, text=text)
    if "trillion" in found.marks:
        if QUANTITIES[name].family != "concentration":
            raise InputError(
                f"{name}: {text!r} is ambiguous here. Write a percentage", quantity=name
            )
        note = "ppt is taken as parts per trillion, and not per thousand"
        unit = unit._replace(note=note, is_per_trillion=True)
    if element := next((_ELEMENTS[mark] for mark in found.marks if mark in _ELEMENTS), ""):
        note = f"a mass in {text} is taken as moles of that, with one in each molecule or ion"
        return unit._replace(note=note, element=element)
    if "relative" in found.marks:
        return unit._replace(basis=RELATIVE)
    if not si:
        basis = _basis(found, expression)
        if name == "porosity" and basis in ("mass", "mole"):
            raise InputError(f"porosity is a share of volume, not {text!r}", quantity=name)
        return unit._replace(basis=basis)
    if QUANTITIES[name].is_difference:
        return unit._replace(offset=0.0)
    if name == "pressure" and "differential" in found.marks:
        raise InputError(
            f"pressure is the inlet's own, and {text!r} is a difference", quantity=name
        )
    if name == "pressure" and "mPa" in expression:
        raise InputError(f"pressure: {text!r} is in millipascals. Is MPa meant?", quantity=name)
    if name == "pressure" and "gauge" in found.marks:
        note = f"pressure in {text} is gauge, so 1 atm is added"
        return unit._replace(offset=ATMOSPHERE, note=note)
    if name == "pressure" and "absolute" in found.marks:
        return unit._replace(basis="absolute")
    if si == "Pa" and QUANTITIES[name].family == "concentration" and "gauge" in found.marks:
        raise InputError(f"{name}: a partial pressure is absolute, not {text!r}", quantity=name)
    if re.match(r"mls\b", text):
        return unit._replace(note=f"{name} in {text} is taken as actual millilitres, not standard")
    if name == "pressure" and "_water" in expression:
        return unit._replace(note=f"pressure in {text} is taken as absolute")
    if standard := [_STANDARDS[mark] for mark in found.marks if mark in _STANDARDS]:
        return unit._replace(note=f"{name} in {text} is taken at {standard[0]} and 1 atm")
    return unit


def _suits(si: str, found: Reduced, expression: str, name: str) -> bool:
    if found.powers != reduced(si).powers or (si and found.marks & set(_BASES.values())):
        return False
    # A flow may be per area, as in gpm/ft². A flow in m/h is likelier to have lost its 3.
    return (name, si) != ("flow", "m/s") or bool(re.search(r"/.*\^2|\^-2|LMH", expression))


def _in_own_units(name: str, text: str, pair: UnitPair | None) -> Unit:
    """For an isotherm's constant. The number stays as it was typed, and basis has its units."""
    if pair is None:
        raise InputError(
            f"{name}: the unit {text!r:.80} must give both the loading's and the concentration's. "
            "Write it like (mg/g)(L/mg)^(1/n), or give a plain number and isotherm_units",
            quantity=name,
        )
    try:
        conversion("loading", pair.loading)
        conversion("concentration", pair.concentration)
    except InputError as error:
        raise InputError(f"{name}: in {text!r:.80}, {error}", quantity=name) from None
    return Unit(OWN_UNITS, basis=str(pair), text=text)


def _other_meaning(name: str, text: str, found: Reduced) -> str:
    """Advice on a unit of the wrong dimension."""
    if QUANTITIES[name].si == "Pa" and found.powers == reduced("m").powers:
        return f". For a head, write '{text} H2O' or '{text} Hg'"
    if name == "flow" and found.powers == reduced("1/s").powers:
        return ". For a space velocity, write BV/h for actual volumes, or GHSV for standard ones"
    if name == "rate_constant" and found.powers in (
        reduced("1/s").powers,
        reduced(PER_MASS).powers,
    ):
        return ". For a constant per volume or mass of pellet, give volumetric_rate_constant"
    return ""


@functools.lru_cache(maxsize=4096)
def conversion(name: str, text: str) -> Unit:
    allowed = QUANTITIES[name].si_units
    if text in allowed or (text.lower() in NO_UNIT and "" in allowed):
        return Unit(text if text in allowed else "", text=text)
    if name in SIEVED and sizes.MESH.fullmatch(text):
        return Unit("m", math.nan, text=text)
    if name == "freundlich_k":  # in mg/g alone, it would pass for a fraction
        return _in_own_units(name, text, isotherm_constants.of_freundlich_k(text))
    expressions = readings(text, viscosity=name == "viscosity")
    if allowed[0] in ("Pa", "Pa/m"):  # gauges are marked in kg/cm² and lb/in²
        expressions += [re.sub(r"^(kg|lb|pound)/", r"\1f/", each) for each in expressions]
        expressions = [each.replace("poundf/", "lbf/") for each in expressions]
    understood = [(each, found) for each in expressions if (found := reduce(each))]
    for expression, found in understood:
        for si in allowed:
            if _suits(si, found, expression, name):
                return _with_marks(name, text, si, found, expression)
    if name == "distribution_coefficient" and (pair := isotherm_constants.of_linear_slope(text)):
        return _in_own_units(name, text, pair)
    if understood:
        raise wrong_dimension(name, text, _other_meaning(name, text, understood[0][1]))
    if name == "melting_range" and re.match(r"(?:[-–…:]|\.\.|to)", text):
        raise InputError(
            "melting_range is the range's width, and not its two ends. For 59 to 61 °C, give "
            "melting_temperature 60 °C and melting_range 2 K",
            quantity=name,
        )
    why = advice(text) or f"It takes units like {allowed[0] or '%'}"
    raise InputError(f"{name}: cannot read the unit {text!r:.80}. {why}", quantity=name)


def is_unit(text: str) -> bool:
    return bool(sizes.MESH.fullmatch(text)) or any(map(reduce, readings(text)))
