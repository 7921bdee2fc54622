"""The equilibrium of an adsorber: each solute's isotherm, and how the solutes compete."""

from porter._adsorption.isotherms import TRACER, Dimension, Isotherm, isotherm_called
from porter._quantities import label_of
from porter._quantities.kinds import OWN_UNITS
from porter._sheet.equation import Equation, Symbol, Topic, renamed, symbols_in
from porter._sheet.facts import Facts

_HEADING = "The isotherm"
_PER_VOLUME_OF_BED = ("mol/m³", "kg/m³", "eq/m³")
_CONVERTED = (
    "Where the isotherm's units differ in kind from the feed's, they are converted: by the molar "
    "mass, the fluid's density or the gas law. c_V and q_in are the feed and its loading in one "
    "measure."
)
_IDEAL = ("Π", "c_i", "c_j", "q_i", "q_j", "c_alone", "q_alone", "x_i", "x_j")
_IN_MOLES = Equation("The moles n in a mass m of a solute", "n = m/M", ["n", "m"])
_COMPETITIONS = {
    "ideal": [
        Equation(
            "In the ideal adsorbed solution, all the solutes have one spreading pressure Π. "
            "c_alone is the concentration at which a solute would have that alone, and q_alone is "
            "its loading there. The integral of its own isotherm runs from 0 to c_alone, in moles",
            "Π = ∫ q/c dc",
            _IDEAL,
        ),
        Equation(
            "x_i is solute i's share of what is adsorbed, where its concentration in the pores is "
            "c_i. The shares add up to 1, which fixes Π",
            "x_i = c_i/c_alone",
            _IDEAL,
        ),
        Equation(
            "q_i is its loading. The sum is over all the solutes j, each with its share x_j",
            "q_i = x_i/∑ (x_j/q_alone)",
            _IDEAL,
        ),
    ],
    "langmuir": [
        Equation(
            "By the extended Langmuir isotherm, q_i is the loading of solute i, where its "
            "concentration in the pores is c_i. The sum is over all the solutes j, each with its "
            "own b",
            "q_i = q_max·b·c_i/(1 + ∑ b·c_j)",
            [*_IDEAL, "q_max", "b"],
        )
    ],
}


def isotherm_name(facts: Facts) -> str:
    """It is empty for an isotherm from Python."""
    return str(facts.inputs.get("isotherm") or facts.sources.get("isotherm") or "")


def adsorbs(facts: Facts) -> bool:
    """Whether the solute is anything but a tracer."""
    return facts.is_on_a_resin or isotherm_name(facts).strip().lower() != TRACER


def has_pores(facts: Facts) -> bool:
    return facts.number("particle_porosity") > 0.0 and not facts.is_on_a_resin


def _named(facts: Facts, kind: type[Isotherm]) -> Equation:
    parameters = kind.parameters()
    own = {each.symbol: Symbol(label_of(name), (name,)) for name, each in parameters.items()}
    purpose = f"The loading is by {kind.title}"
    lacks_units = any(
        each.dimension is Dimension.IN_ISOTHERM_UNITS and facts.kind(name) != OWN_UNITS
        for name, each in parameters.items()
    )
    if lacks_units and (units := facts.sources.get("isotherm_units")):
        purpose += f", with the loading and the concentration in {units}"
    formula = renamed(kind.formula, {"c": "c_pore"})
    return Equation(purpose, formula, symbols_in(" ".join(own)), own)


def _by_mass_action(facts: Facts) -> Topic:
    is_per_volume = facts.kind("capacity") in _PER_VOLUME_OF_BED
    per_bead = "q_tot/(1 − ε)" if is_per_volume else "ρ_p·q_tot"
    meaning = f"resin's capacity, per {'volume of bed' if is_per_volume else 'mass'}"
    sites = Equation(
        "The ions' q add up to the capacity per volume of bead",
        f"∑ q = {per_bead}",
        local="q",
        own={"q_tot": Symbol(meaning, ("capacity",))},
    )
    mass_action = Equation(
        "Mass action against the first ion, whose q, c_surf and z_i are q_1, c_1 and z_1. "
        "Concentrations are in equivalents: a mass is divided by the molar mass, and multiplied by "
        "the charge",
        "K_i = (q/c_surf)·(c_1/q_1)^(z_i/z_1)",
        local=["q", "c_1", "q_1", "z_1"],
        own={
            "K_i": Symbol("selectivity against the first ion", ("selectivity",), default="1"),
            "z_i": Symbol("ion's charge", ("charge",)),
        },
    )
    return Topic(_HEADING, [sites, mass_action])


def isotherm(facts: Facts) -> Topic:
    """That of one solute, as if it were alone."""
    if facts.is_on_a_resin:
        return _by_mass_action(facts)
    if not adsorbs(facts):
        return Topic(_HEADING, [Equation("A tracer is not adsorbed", "q = 0")])
    if kind := isotherm_called(isotherm_name(facts)):
        remarks = [_CONVERTED]
        if facts.kind("capacity") in _PER_VOLUME_OF_BED:
            remarks.append("A capacity per volume of bed is divided by ρ_p·(1 − ε).")
        return Topic(_HEADING, [_named(facts, kind)], tuple(remarks))
    purpose = "The loading is by a function that was given in Python, which this sheet cannot show"
    if "isotherm" in facts.points or facts.sources.get("isotherm"):
        purpose = (
            "The loading is from the table of the isotherm: by monotone cubics in the logarithms, "
            "and by a straight line from the first point to the origin"
        )
    return Topic(_HEADING, [Equation(purpose, "q = q(c_pore)")], (_CONVERTED,))


def competition(facts: Facts) -> Topic:
    is_competing = adsorbs(facts) and not facts.is_on_a_resin
    equations = _COMPETITIONS.get(facts.word("competition"), []) if is_competing else []
    has_molar_mass = facts.given("molar_mass") or "molar_mass" in facts.working
    if equations and facts.word("competition") == "ideal" and has_molar_mass:
        equations = [_IN_MOLES, *equations]
    return Topic("The competition among the solutes", equations)
