"""The equations and the assumptions of `heat_store`."""

from porter._quantities.kinds import MASS_FLUX
from porter._sheet import bed
from porter._sheet.correlations import correlations
from porter._sheet.equation import Equation, Symbol, Topic, added, renamed
from porter._sheet.facts import Facts

_PROPERTIES = ("density", "viscosity", "conductivity", "heat_capacity")
_ENERGIES = {
    "E": Symbol("heat that a stage brings: stored if it is over 0, and returned if it is under"),
    "E_w": Symbol("energy lost through the wall", ("energy_lost",)),
    "E_c": Symbol("heat of the last cycle's charge", ("charge_heat",)),
    "E_d": Symbol("heat of the last cycle's discharge", ("discharge_heat",)),
    "η_r": Symbol("round-trip efficiency", ("round_trip_efficiency",)),
    "η_e": Symbol("effectiveness", ("effectiveness",)),
    "m_min": Symbol("smaller of the masses of the charge and the discharge", ("least_mass",)),
    "i_hot": Symbol(
        "mean enthalpy of the hotter inlet, over the lowest of the run", ("hot_enthalpy",)
    ),
    "i_cold": Symbol(
        "mean enthalpy of the colder inlet, over the lowest of the run", ("cold_enthalpy",)
    ),
}


def properties_vary(facts: Facts) -> bool:
    return facts.given("fluid") and not all(map(facts.given, _PROPERTIES))


def _melts(facts: Facts) -> bool:
    return facts.number("latent_heat") > 0.0


def _flow(facts: Facts) -> list[Equation]:
    purpose = "The mass flux, which is the same at every depth"
    kind = bed.flow_kind(facts)
    if kind == "kg/s":
        equations = [bed.AREA, Equation(purpose, "G = W/A_c")]
    elif kind == MASS_FLUX:
        equations = []
    else:
        stated = {"u": "u_0", "ρ": "ρ_0"} if properties_vary(facts) else {}
        equations = [
            each._replace(formula=renamed(each.formula, stated))
            for each in (*bed.velocity(facts), Equation(purpose, "G = ρ·u"))
        ]
    flux = bed.GIVEN_FLUX if kind == MASS_FLUX else {}
    return [*equations, Equation("The Reynolds number", "Re = G·d/μ", own=flux)]


def _film(facts: Facts) -> list[Equation]:
    equations = []
    if not (facts.given("heat_transfer_coefficient") and facts.given("axial_conductivity")):
        equations.append(Equation("The Prandtl number", "Pr = c_p·μ/k"))
    if not facts.given("heat_transfer_coefficient"):
        equations.append(Equation("The film's coefficient of heat transfer", "h = Nu·k/d"))
    if facts.found("biot"):
        equations.append(Equation("The Biot number", "Bi = h·d/(6·k_s)"))
    return equations


def _fluid(facts: Facts) -> list[Equation]:
    surface = "T_surf" if facts.given("particle_conductivity") else "T_s"
    in_wall = facts.number("wall_heat_capacity") > 0.0 and "(4·C_w/D_c)·∂T/∂t"
    gained = added("ε·ρ·∂i/∂t", in_wall, "G·∂i/∂z")
    brought = f"∂(k_ax·∂T/∂z)/∂z − a·h·(T − {surface})"
    if facts.number("wall_coefficient"):
        brought += " − (4·U/D_c)·(T − T_a)"
    return [
        Equation("The fluid's enthalpy", "i = ∫ c_p dT"),
        Equation("The fluid between the particles", f"{gained} = {brought}"),
        Equation("Where the fluid enters, by Danckwerts", "G·i_in = G·i − k_ax·∂T/∂z"),
        Equation("Where it leaves", "∂T/∂z = 0"),
    ]


def _particle(facts: Facts) -> list[Equation]:
    gained = added("ρ_p·c_s·∂T_s/∂t", _melts(facts) and "ρ_p·Λ·∂f_m/∂t")
    if facts.given("particle_conductivity"):
        at_surface = "At its surface, where r = d/2, what crosses the film is conducted in"
        equations = [
            Equation("Inside a particle", f"{gained} = k_s·∇²T_s"),
            Equation(at_surface, "h·(T − T_surf) = k_s·∂T_s/∂r"),
        ]
    else:
        equations = [Equation("A particle of one temperature", f"{gained} = 6·h·(T − T_s)/d")]
    if _melts(facts) and facts.number("melting_range"):
        purpose = "The melted share, which stays between 0 and 1"
        equations.append(Equation(purpose, "f_m = 1/2 + (T_s − T_m)/δ_m"))
    elif _melts(facts):
        equations.append(Equation("The melted share", "f_m = 0 below T_m, and 1 above it"))
    return equations


def _capacity(facts: Facts) -> list[Equation]:
    in_wall = facts.number("wall_heat_capacity") > 0.0 and "4·C_w/D_c"
    formula = f"e_V = ∫ ({added('ε·ρ·c_p', '(1 − ε)·ρ_p·c_s', in_wall)}) dT"
    purpose = "The capacity per volume, from the coldest to the hottest of the inlets and the bed"
    if _melts(facts):
        formula += " + (1 − ε)·ρ_p·Λ·f_a"
        purpose += ". f_a is the share that melts between those"
    equations = [Equation(purpose, formula)]
    if facts.found("storage_capacity"):
        equations += [bed.AREA, Equation("The whole bed's capacity", "E_max = e_V·A_c·L")]
    return equations


def _energies(facts: Facts) -> Topic:
    steps = {}
    if facts.found("energy_stored"):
        purpose = "The heat of one stage, in which the inlet and the flow stay the same"
        steps[purpose] = "E = A_c·∫ |G|·(i_in − i_out) dt"
    if facts.number("energy_lost"):
        steps["The loss, over the height and the run"] = "E_w = π·D_c·U·∫∫ (T − T_a) dz dt"
    if facts.found("round_trip_efficiency"):
        steps["The round-trip efficiency"] = "η_r = E_d/E_c"
    if facts.found("effectiveness"):
        steps["The effectiveness"] = "η_e = E_d/(m_min·(i_hot − i_cold))"
    equations = [Equation(purpose, formula, "π", _ENERGIES) for purpose, formula in steps.items()]
    of_cycles = "The results list each cycle's heats and times of flow."
    remarks = (of_cycles,) if facts.found("cycles_run") else ()
    return Topic("The energies", [*_capacity(facts), *equations], remarks)


def topics(facts: Facts) -> list[Topic]:
    remarks = []
    if facts.found("required_height"):
        remarks.append("L is the least height whose periodic cycle gives the wanted energy.")
    if properties_vary(facts):
        remarks.append(
            "The properties, and so Re, h and k_ax, follow the local temperature. The values among "
            "the symbols are for the temperature that the notes give."
        )
    drop = Equation(
        "The pressure drop, for z from 0 to L. The result is its highest value in the run",
        "Δp = ∫ f·G²·(1 − ε)/(ρ·ε³·d) dz",
        own={"L": Symbol("bed height", ("required_height", "height"))},
    )
    return [
        Topic("The bed and the flow", [*bed.packing(facts), *_flow(facts)], tuple(remarks)),
        *correlations(facts),
        Topic("The film", _film(facts)),
        Topic("The balances, which are solved in time", [*_fluid(facts), *_particle(facts)]),
        _energies(facts),
        Topic("The pressure drop", [drop]),
    ]


def assumptions(facts: Facts) -> list[str]:
    has_loss = facts.number("wall_coefficient") > 0.0
    holds_heat = facts.number("wall_heat_capacity") > 0.0
    is_lumped = not facts.given("particle_conductivity")
    holds = {
        "The bed is uniform across its section. There is no radiation and no buoyancy.": True,
        "The particles are spheres of the effective diameter, all alike.": True,
        "A particle conducts so well that it has one temperature.": is_lumped,
        "In the axial conductivity, k_s is taken to be the fluid's k.": (
            is_lumped and not facts.given("axial_conductivity")
        ),
        "The fluid's properties follow the local temperature, at the inlet's pressure.": (
            properties_vary(facts)
        ),
        "The fluid's properties are constant.": not properties_vary(facts),
        "The fluid that thermal expansion pushes out is left out.": properties_vary(facts),
        "The film's coefficient follows the flow. At rest, Nu is 2.": (
            facts.has_schedule and not facts.given("heat_transfer_coefficient")
        ),
        "The side wall loses no heat.": not has_loss,
        "The side wall holds no heat.": not holds_heat,
        "The side wall has the temperature of the fluid beside it, without a lag.": holds_heat,
        "The lids neither hold nor lose heat.": True,
        "Convection in the melt, supercooling and a capsule's shell are left out.": _melts(facts),
    }
    return [text for text, is_so in holds.items() if is_so]
