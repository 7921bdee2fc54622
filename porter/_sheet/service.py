"""The figures of an adsorber's service, which follow from its curve."""

from porter._adsorption.isotherms import Linear, isotherm_called
from porter._sheet.equation import Equation, Symbol, Topic, added
from porter._sheet.facts import Facts
from porter._sheet.isotherm import adsorbs, has_pores, isotherm_name

_WITH_OTHERS = {"q_in": Symbol("loading in equilibrium with the whole feed", ("feed_loading",))}
_OF_AN_ION = {
    "q_in": Symbol(
        "an ion's equivalents per volume of bead, in equilibrium with the whole feed",
        ("feed_loading",),
    ),
    "q_0": Symbol("an ion's equivalents per volume of bead, at the start", ("initial_loading",)),
    "c_V": Symbol("inlet concentration, in equivalents per volume of fluid", ("feed_per_volume",)),
}
_SAVED = {
    "S_1": Symbol("share of sorbent saved, against one vessel", ("sorbent_saved",)),
    "S_r": Symbol("share saved, against changing all at once", ("sorbent_saved_by_rotation",)),
    "t_1": Symbol("time that one vessel alone would last", ("time_alone",)),
}
_CAPACITY_USED = (
    "The share of the capacity used is what the bed has taken up by t_b, over what it would take "
    "up in equilibrium with the feed. Of vessels that rotate, it is that of the one that leaves."
)
_RESISTANCES = (
    "The shares of the resistance are those that the film, the particles and the dispersion would "
    "have in the variance of the front, if the isotherm were straight."
)


def _competes(facts: Facts) -> bool:
    return facts.word("competition") not in ("", "none")


def _on_the_sorbent(facts: Facts) -> str:
    """What a volume of particle holds there, over what that volume of feed does."""
    if facts.is_on_a_resin:
        return "q_in/c_V"
    is_linear = isotherm_called(isotherm_name(facts)) is Linear
    is_a_ratio = is_linear and "feed_loading" not in facts.working
    return "ρ_p·K_d" if is_a_ratio else "ρ_p·q_in/c_V"


def _sharp_front(facts: Facts) -> list[Equation]:
    held = added(has_pores(facts) and "ε_p", adsorbs(facts) and _on_the_sorbent(facts))
    volumes = f"ε + (1 − ε)·({held})" if held else "ε"
    purpose = "The bed volumes of the feed that a perfectly sharp front would treat"
    if facts.number("initial_concentration"):
        purpose += ". For this bed, which starts loaded, q and c count from their initial values"
        volumes = volumes.replace("q_in/c_V", "(q_in − q_0)/(c_V − c_0)")
    own = _OF_AN_ION if facts.is_on_a_resin else _WITH_OTHERS if _competes(facts) else {}
    formula = f"B_s = N_v·({volumes})" if facts.has_several_vessels else f"B_s = {volumes}"
    equations = [Equation(purpose, formula, ["K_d"], own)]
    if facts.found("stoichiometric_time"):
        equations.append(Equation("The time that they take", "t_s = B_s·L/u"))
    return equations


def _treated(facts: Facts) -> Equation:
    purpose = "The bed volumes treated by t_b, when the outlet first reaches its target"
    if not facts.has_schedule:
        return Equation(purpose, "B_b = u·t_b/L")
    until = {"t_b": Symbol("time to the target", ("breakthrough_time",))}
    return Equation(f"{purpose}. Only the flow in service counts", "B_b = (∫ u dt)/L", own=until)


def _use_of_sorbent(facts: Facts) -> list[Equation]:
    purpose = "The sorbent used per volume treated"
    if not facts.found("changeout_time") or not facts.has_several_vessels:
        is_known = facts.found("sorbent_use_rate")
        return [Equation(purpose, "U_s = ρ_p·(1 − ε)/B_b")] if is_known else []
    equations = [
        Equation("The share saved against one vessel", "S_1 = 1 − t_1/t_c", own=_SAVED),
        Equation("The share saved by rotating", "S_r = 1 − t_b/(N_v·t_c)", own=_SAVED),
    ]
    if facts.found("sorbent_use_rate"):
        purpose += ". t_c is the time between two changes, once that repeats"
        equations.insert(0, Equation(purpose, "U_s = ρ_p·(1 − ε)·L/(u·t_c)"))
    return equations


def _transfer_zone(facts: Facts) -> list[Equation]:
    if not facts.found("transfer_zone_length"):
        return []
    purpose = "The transfer zone. The outlet passes 5 and 95 % of the step at t_5 and t_95"
    time = "t_s"
    if facts.word("competition"):
        purpose += ", and the feed takes t_max to bring the most of the solute that the bed holds"
        time = "t_max"
    formula = f"L_z = {facts.whole_height}·(t_95 − t_5)/{time}"
    return [Equation(purpose, formula)]


def service(facts: Facts) -> Topic:
    if facts.is_first_ion:
        return Topic("The service", [])
    equations = [
        *_sharp_front(facts),
        _treated(facts),
        *_use_of_sorbent(facts),
        *_transfer_zone(facts),
    ]
    return Topic("The service", equations, (_CAPACITY_USED, _RESISTANCES))
