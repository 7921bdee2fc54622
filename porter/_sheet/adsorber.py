"""The equations and the assumptions of `breakthrough`."""

from porter._sheet import bed
from porter._sheet.correlations import correlations
from porter._sheet.equation import Equation, Symbol, Topic, added
from porter._sheet.facts import Facts
from porter._sheet.isotherm import adsorbs, competition, has_pores, isotherm
from porter._sheet.service import service

_OF_A_REPORT = {
    "q_m": Symbol("measured capacity", ("measured_capacity",)),
    "k_YN": Symbol("Yoon–Nelson rate constant", ("yoon_nelson_rate",)),
    "t_YN": Symbol("Yoon–Nelson time to half the feed", ("yoon_nelson_time",)),
    "k_Th": Symbol("Thomas rate constant", ("thomas_rate",)),
    "q_Th": Symbol("Thomas capacity", ("thomas_capacity",)),
    "c_out": Symbol("outlet concentration, at a time"),
    "c_in": Symbol("inlet concentration", ("feed_per_volume", "inlet_concentration")),
    "Q_m": Symbol("flow by volume, per mass of sorbent", ("flow_per_mass",)),
}
_IN_A_BEAD = {"q": Symbol("an ion's equivalents per volume of bead")}


def _is_a_report(facts: Facts) -> bool:
    """Of a measured curve, without a model of the bed."""
    return facts.found("yoon_nelson_rate")


def _report(facts: Facts) -> Topic:
    steps = {
        "Yoon and Nelson's curve, fitted by least squares on C/C₀": (
            "c_out/c_in = 1/(1 + exp(k_YN·(t_YN − t)))"
        ),
        "Thomas's rate constant": "k_Th = k_YN/c_in",
    }
    is_as_given = bed.flow_kind(facts) == "m³/s" and facts.given("bed_mass")
    if facts.found("thomas_capacity"):
        steps["Thomas's capacity"] = f"q_Th = c_in·t_YN·{'Q/m_b' if is_as_given else 'Q_m'}"
    if facts.found("measured_capacity"):
        purpose = "The capacity, by the trapezoidal rule from time 0 to the last point"
        integral = "(∫ Q·(c_in − c_out) dt)/m_b" if is_as_given else "∫ Q_m·(c_in − c_out) dt"
        steps[purpose] = f"q_m = {integral}"
    equations = [Equation(purpose, formula, own=_OF_A_REPORT) for purpose, formula in steps.items()]
    return Topic("The measured curve", equations)


def _takes_up(facts: Facts) -> bool:
    return adsorbs(facts) or has_pores(facts)


def _fluid(facts: Facts) -> list[Equation]:
    if facts.is_first_ion:
        return []
    disperses = facts.number("dispersion") > 0.0
    mixing = "ε·D_ax·∂²c/∂z²" if disperses else ""
    uptake = "− a·k_c·(c − c_surf)" if _takes_up(facts) else ""
    balance = f"ε·∂c/∂t + u·∂c/∂z = {f'{mixing} {uptake}'.strip() or 0}"
    equations = [Equation("The fluid between the particles", balance)]
    if not disperses:
        return [*equations, Equation("Where the fluid enters", "c = c_in")]
    return [
        *equations,
        Equation("Where the fluid enters, by Danckwerts", "u·c_in = u·c − ε·D_ax·∂c/∂z"),
        Equation("Where it leaves", "∂c/∂z = 0"),
        Equation("The Péclet number", f"Pe = u·{facts.whole_height}/(ε·D_ax)"),
    ]


def _particle(facts: Facts) -> list[Equation]:
    if facts.is_first_ion or not _takes_up(facts):
        return []
    at_surface = "At its surface, where r = d/2, what crosses the film diffuses in"
    if facts.is_on_a_resin:
        return [
            Equation("Inside a bead", "∂q/∂t = D_s·∇²q", own=_IN_A_BEAD),
            Equation(at_surface, "k_c·(c − c_surf) = D_s·∂q/∂r", own=_IN_A_BEAD),
        ]
    is_porous = has_pores(facts)
    is_by_tortuosity = is_porous and not facts.given("pore_diffusivity")
    through_pores = is_by_tortuosity or (is_porous and facts.number("pore_diffusivity") > 0.0)
    along_walls = adsorbs(facts) and facts.number("surface_diffusivity") > 0.0
    content = added(is_porous and "ε_p·c_pore", adsorbs(facts) and "ρ_p·q")
    potential = added(through_pores and "ε_p·D_p·c_pore", along_walls and "ρ_p·D_s·q")
    return [
        *(bed.in_pores(facts) if is_by_tortuosity else []),
        Equation("Inside a particle", f"∂({content})/∂t = ∇²({potential})"),
        Equation(at_surface, f"k_c·(c − c_surf) = ∂({potential})/∂r"),
    ]


def topics(facts: Facts) -> list[Topic]:
    """Those of one solute."""
    if _is_a_report(facts):
        return [_report(facts)]
    size = []
    if facts.found("required_height"):
        size.append("L is the least height that gives the wanted service time.")
    if facts.has_several_vessels:
        size.append("L, V, m_b and the bed volumes are those of one vessel.")
    film = [] if facts.is_first_ion else bed.film(facts)
    return [
        Topic(
            "The bed and the flow",
            [*bed.packing(facts), *bed.groups(facts), *bed.inventory(facts)],
            tuple(size),
        ),
        *correlations(facts),
        Topic("The film", film),
        isotherm(facts),
        competition(facts),
        Topic("The balances, which are solved in time", [*_fluid(facts), *_particle(facts)]),
        service(facts),
        bed.pressure(facts),
    ]


def assumptions(facts: Facts) -> list[str]:
    if _is_a_report(facts):
        return [
            "The bed is fresh at time 0, and its outlet is then 0.",
            "The capacity includes the solute in the bed's voids.",
            "A non-detect counts as half its limit in the capacity.",
            "The constants describe this one curve, and do not scale up.",
        ]
    solutes = facts.each_solute.values()
    is_resin = facts.is_on_a_resin
    is_fresh = not any(each.number("initial_concentration") for each in solutes)
    is_by_model = any(each.found("sherwood") for each in solutes)
    holds = {
        "The bed is uniform across its section, and has one temperature.": True,
        "The feed is dilute, so the velocity is the same at every depth.": True,
        "The particles are spheres of the effective diameter, all alike.": True,
        "At each place in a particle, the loading is in equilibrium with the fluid there.": (
            any(map(adsorbs, solutes))
        ),
        "The bed does not foul, and no solute reacts.": True,
        "The bed holds no solute at time 0.": is_fresh and not is_resin,
        "At time 0, the bed is in equilibrium with the initial concentrations.": not is_fresh,
        "At time 0, the resin holds the first ion alone.": is_fresh and is_resin,
        "Each solute diffuses on its own.": bool(facts.solutes) and not is_resin,
        "The selectivities are constant, and there is no electric field in a bead. The first ion "
        "moves so that the bead stays neutral.": is_resin,
        "The film's coefficient follows the flow. At rest, Sh is 2.": (
            facts.has_schedule and is_by_model
        ),
        "The dispersion follows the flow. At rest, it is 0.73 times the molecular diffusivity.": (
            facts.has_schedule
            and facts.number("dispersion") > 0.0
            and not facts.given("dispersion")
        ),
        "The vessels are one bed, without pipes between them. When the last one's outlet reaches "
        "the target, the first is refilled and moved to the back.": facts.has_several_vessels,
        "The pressure drop is friction alone, and has no effect on the curve.": True,
    }
    return [text for text, is_so in holds.items() if is_so]
