"""The catalogue's formulas that a result rests on, in the sheet's own symbols."""

import re
from collections.abc import Mapping, Sequence

from porter._catalogue.listing import LEGEND, Cited
from porter._sheet.equation import Equation, Topic, renamed, symbols_in
from porter._sheet.facts import Facts
from porter._sheet.symbols import SYMBOLS

_PURPOSES = {
    "sherwood": "The film, for mass",
    "nusselt": "The film, for heat",
    "friction_factor": "The friction factor",
    "particle_peclet": "Axial dispersion",
    "relative_axial_conductivity": "The axial conductivity",
    "minimum_fluidization_reynolds": "Minimum fluidization",
}
_FOR_HEAT = {"j": "j_h", "Sh": "Nu", "Sc": "Pr", "Sh_t": "Nu_t"}
# The catalogue's symbols that mean something else on a sheet, by the quantity.
_NEW_NAMES = {
    "nusselt": _FOR_HEAT,
    "friction_factor": {"D": "D_c"},
    "particle_peclet": {"D": "D_ax"},
}
_DEFINITIONS = {
    "j": Equation("Colburn's factor", "Sh = j·Re·Sc^⅓"),
    "Rm": Equation("The Reynolds number over the solid fraction", "Rm = Re/(1 − ε)"),
    "Ri": Equation("The Reynolds number between the particles", "Ri = Re/ε"),
    "v": Equation("The velocity between the particles", "v = u/ε"),
}
_DEFINED_WITHIN = re.compile(r"(?:, |with |and )(\w+) = ")
_OF_THE_TUBES = ("x", "s", "XS", "θ", "F", "w", "Y", "Re_t", "I", "Sh_t", "Nu_t", "n", "N")
_RANGE_WORDS = {
    "reynolds/(1-porosity)": "Re/(1 − ε)",
    "reynolds/porosity": "Re/ε",
    "reynolds": "Re",
    "porosity": "ε",
    "schmidt": "Sc",
    "prandtl": "Pr",
    "column_ratio": "D_c/d",
    "diameter_ratio": "the ratio of the diameters",
}


def _tubes_flow(constants: Mapping[str, float]) -> list[Equation]:
    entry = f"{constants['langhaar_b']:.6g}/(w^¼ + {constants['langhaar_a']:.6g}/w^¼)"
    steps = {
        "A layer is a bundle of tubes. x is a tube's diameter over the widest one's, and s is the "
        "share of the flow area that lies in narrower tubes. XS is the distribution index": (
            f"x = s^XS, with XS = {constants['distribution_index']:.6g}"
        ),
        "w is a tube's dimensionless pressure drop, and F is the widest tube's": "w = F·x⁴",
        "Y is a tube's Reynolds number times its diameter over its length, by Langhaar": (
            f"Y = w·(1 − {entry})/(√(w + 1024) + 32)"
        ),
        "Re_t is a tube's Reynolds number": "Re_t = 1.5·Y·(1 − XS)·(1 − ε)/(ε·x)",
        "I is the flow through the layer, for s from 0 to 1": "I = ∫ Re_t/x ds",
        "F is found from the bed's Reynolds number. θ is the tubes' angle to the axis": (
            f"Re = 1.5·(1 − ε)·(1 − XS)·cos θ·I, with cos θ = {constants['cos_angle']:.6g}"
        ),
    }
    return [
        Equation(purpose, formula, _OF_THE_TUBES, is_a_step=True)
        for purpose, formula in steps.items()
    ]


def _tubes_transfer(constants: Mapping[str, float], is_of_heat: bool) -> list[Equation]:
    regimes = {
        "developed": "{:.6g}",
        "leveque": "({:.6g}·(Y·Sc)^⅓)",
        "pohlhausen": "({:.6g}·√(2·Y)·Sc^⅓)",
        "colburn": "({:.6g}·Re_t^0.6·Sc^⅓)",
    }
    power = f"{constants['blend_exponent']:.6g}"
    terms = [term.format(constants[name]) for name, term in regimes.items() if constants[name]]
    blend = " + ".join(f"{term}^{power}" for term in terms)
    number = "Nusselt" if is_of_heat else "Sherwood"
    steps = {
        f"Sh_t is a tube's {number} number, blended from those of the regimes": (
            f"Sh_t = ({blend})^(1/{power})"
        ),
        "n is a tube's number of transfer units": "n = 4·Sh_t/(Y·Sc)",
        "N is the layer's, once the tubes' outflows have mixed": (
            "N = −ln((∫ exp(−n)·Re_t/x ds)/I)"
        ),
        f"The bed's {number} number": "Sh = Re·Sc·N/(6·(1 − ε)·cos θ)",
    }
    names = _FOR_HEAT if is_of_heat else {}
    return [
        Equation(renamed(purpose, names), renamed(formula, names), _OF_THE_TUBES, is_a_step=True)
        for purpose, formula in steps.items()
    ]


def _of_porters_model(cited: Sequence[Cited]) -> list[Equation]:
    """The flow through the tubes is written once, unless friction has an XS of its own."""
    equations = []
    flow: list[Equation] = []
    for each in cited:
        constants = each["constants"]
        if (own_flow := _tubes_flow(constants)) != flow:
            flow = own_flow
            equations += flow
        if each["gives"] == ["friction_factor"]:
            formula = "f = 324·(1 − ε)³·(1 − XS)⁴·F/(128·ε·Re²·cos θ)"
            equations.append(Equation("The friction factor", formula, _OF_THE_TUBES))
        else:
            equations += _tubes_transfer(constants, is_of_heat=each["gives"] == ["nusselt"])
    return equations


def _apart_from_the_sheets(formula: str) -> dict[str, str]:
    """New names for the symbols that a formula defines, and that the sheet has for other things."""
    own = set(_DEFINED_WITHIN.findall(formula)) - _DEFINITIONS.keys()
    return {symbol: f"{symbol}_1" for symbol in own & SYMBOLS.keys()}


def _of_a_correlation(cited: Cited, is_for_comparison: bool) -> list[Equation]:
    """With the definitions that it needs."""
    quantity = cited["gives"][0]
    names = _NEW_NAMES.get(quantity, {}) | ({"f": "f_E"} if is_for_comparison else {})
    formula = renamed(cited["formula"], names)
    if quantity == "minimum_fluidization_reynolds":  # the sphericity is in the effective diameter
        formula = re.sub(r"/\(ε³φ²?\)", "/ε³", formula)
    formula = renamed(formula, _apart_from_the_sheets(formula))
    local = {*_DEFINED_WITHIN.findall(formula), "e"} - _DEFINITIONS.keys()
    needed = [
        definition._replace(formula=renamed(definition.formula, names))
        for symbol, definition in _DEFINITIONS.items()
        if names.get(symbol, symbol) in symbols_in(formula) and f"{symbol} = u" not in formula
    ]
    purpose = _PURPOSES.get(quantity, "The formula")
    if "log" in formula:
        purpose += ", where log is to the base 10"
    return [*needed, Equation(purpose, formula, local)]


def _range(cited: Cited) -> str:
    text = cited["range"]
    for name, symbol in _RANGE_WORDS.items():
        text = text.replace(name, symbol)
    quantity = cited["gives"][0]
    text = text.replace("Sc", "Pr") if quantity == "nusselt" else text
    return f"{_PURPOSES.get(quantity, 'The formula')}. Tested range: {text}."


def _of_an_earlier_release(cited: Cited) -> Topic:
    """Its results hold a model's whole entry, and not the part that was used."""
    purpose = "As the catalogue words it"
    equations = [
        Equation(purpose, line, symbols_in(line)) for line in cited["formula"].splitlines()
    ]
    remarks = (
        f"Source: {cited['source']}.",
        f"Tested range: {cited['range']}.",
        LEGEND,
        "This result was stored with all of the model's formulas. To see only those that were "
        "used, run the case file again.",
    )
    return Topic(f"The model {cited['name']}", equations, remarks)


def correlations(facts: Facts) -> list[Topic]:
    """A topic for each model."""
    by_name: dict[str, list[Cited]] = {}
    for each in facts.models:
        by_name.setdefault(each["name"], []).append(each)
    topics = []
    for name, cited in by_name.items():
        if len(cited[0]["gives"]) > 1:
            topics.append(_of_an_earlier_release(cited[0]))
            continue
        if "constants" in cited[0]:
            equations = _of_porters_model(cited)
        else:
            is_for_comparison = name == "ergun" and facts.word("friction_model") not in ("", name)
            found = (e for each in cited for e in _of_a_correlation(each, is_for_comparison))
            equations = list({each.formula: each for each in found}.values())
        notes = renamed(cited[0]["notes"], _apart_from_the_sheets(cited[0]["formula"]))
        remarks = [f"Source: {cited[0]['source']}.", notes, *map(_range, cited)]
        topics.append(Topic(f"The model {name}", equations, tuple(filter(None, remarks))))
    return topics
