"""The equations and the assumptions of `predict`."""

from typing import NamedTuple

from porter._quantities.groups import FLOW
from porter._quantities.kinds import PER_MASS
from porter._sheet import bed
from porter._sheet.correlations import correlations
from porter._sheet.equation import Equation, Symbol, Topic
from porter._sheet.facts import Facts
from porter._sheet.symbols import SYMBOLS

_GIVEN_RATE = {"k_v": Symbol("rate constant per volume of pellet", ("volumetric_rate_constant",))}
_ZERO_IF_NOT_GIVEN = {name: SYMBOLS[name]._replace(default="0") for name in ("c_in", "c_surf")}
_OF_HEAT = {
    "Pe_h": Symbol("Péclet number for heat, on the height", ("heat_peclet", "peclet")),
    "D_h": Symbol("axial dispersion coefficient of heat", ("heat_dispersion", "dispersion")),
}


class _Duty(NamedTuple):
    """The symbols of mass transfer, or those of heat transfer."""

    left: str  # the share of the inlet's difference from the surface that is left at the outlet
    units: str
    peclet: str


_MASS = _Duty("y_m", "N_m", "Pe")
_HEAT = _Duty("y_h", "N_h", "Pe_h")


def _disperses(facts: Facts) -> bool:
    return facts.number("dispersion") > 0.0


def _reacts(facts: Facts) -> bool:
    return facts.found("overall_coefficient")


def _reaction(facts: Facts) -> list[Equation]:
    if not _reacts(facts):
        return []
    if facts.given("rate_constant"):
        return [Equation("The film and the reaction in series", "k_o = 1/(1/k_c + 1/k_a)")]
    equations = []
    if facts.kind("volumetric_rate_constant") == PER_MASS:
        equations.append(Equation("The rate constant per volume", "k_v = ρ_p·k_w"))
    rate = {} if equations else _GIVEN_RATE
    if facts.found("thiele_modulus"):
        if not facts.given("effective_diffusivity"):
            equations += bed.in_pores(facts)
            equations.append(Equation("The effective diffusivity", "D_e = ε_p·D_p"))
        equations += [
            Equation("The Thiele modulus", "φ = (d/6)·√(k_v/D_e)", own=rate),
            Equation("The effectiveness factor of a sphere", "η = (coth(3·φ) − 1/(3·φ))/φ"),
        ]
    in_series = "k_o = 1/(1/k_c + 6/(η·k_v·d))"
    return [*equations, Equation("The film and the reaction in series", in_series, own=rate)]


def _dispersion(facts: Facts) -> Topic:
    equations = []
    remarks = []
    if _disperses(facts) and (facts.found("schmidt") or not facts.found("prandtl")):
        equations.append(Equation("The Péclet number", "Pe = u·L/(ε·D_ax)"))
    if _disperses(facts) and facts.found("prandtl"):
        equations.append(Equation("The Péclet number for heat", "Pe_h = u·L/(ε·D_h)", own=_OF_HEAT))
        if not facts.given("dispersion"):
            remarks.append("D_h is the model's D_ax, with Pr for Sc and k/(ρ·c_p) for D_m.")
    return Topic("Axial dispersion", equations, tuple(remarks))


def _left_at_the_outlet(facts: Facts, duty: _Duty) -> list[Equation]:
    left, units, peclet = duty
    meaning = f"{left} is the share of the inlet's difference from the surface that is left"
    if not _disperses(facts):
        return [Equation(f"{meaning} at the outlet", f"{left} = exp(−{units})", [left])]
    danckwerts = (
        f"{left} = 4·β·exp({peclet}·(1 − β)/2)/((1 + β)² − (1 − β)²·exp(−β·{peclet})), "
        f"with β = √(1 + 4·{units}/{peclet})"
    )
    return [Equation(f"{meaning}, by Danckwerts", danckwerts, [left, "β"], _OF_HEAT)]


def _mass_units(facts: Facts) -> Equation:
    if not (_reacts(facts) and bed.expands(facts)):
        return Equation("The number of transfer units", "N_m = L/H_m")
    return Equation(
        "The number of transfer units, for z from 0 to L. p is the pressure over the inlet's. "
        "k_r is the reaction's part of k_o, with D_m/p in place of D_m in the pores",
        "N_m = (a/u)·∫ 1/(1/k_c + 1/(p·k_r)) dz, with p = √(1 − 2·Γ·z/P)",
        local=["p", "k_r"],
    )


def _mass_duty(facts: Facts) -> Topic:
    equations = []
    remarks = []
    if facts.found("mass_transfer_unit_height"):
        overall = "k_o" if _reacts(facts) else "k_c"
        equations.append(Equation("The height of a transfer unit", f"H_m = u/({overall}·a)"))
    has_outlet = facts.found("outlet_concentration", "height_for_concentration")
    if has_outlet or facts.found("mass_transfer_units"):
        equations.append(_mass_units(facts))
    if has_outlet or facts.found("conversion"):
        equations += _left_at_the_outlet(facts, _MASS)
    if has_outlet:
        formula = "c_out = c_surf + (c_in − c_surf)·y_m"
        equations.append(Equation("The outlet", formula, ["y_m"], _ZERO_IF_NOT_GIVEN))
        if not facts.given("surface_concentration"):
            remarks.append("The reaction is irreversible, so c_surf is 0.")
        if not facts.given("inlet_concentration"):
            remarks.append("No inlet concentration is given, so c_in is 0.")
    if facts.found("conversion"):
        formula = "X_c = 1 − c_out/c_in" if has_outlet else "X_c = 1 − y_m"
        equations.append(Equation("The conversion", formula, ["y_m"]))
    if facts.found("height_for_concentration"):
        remarks.append("The height for the wanted concentration is the L that gives that c_out.")
    if facts.found("measured_mass_transfer_coefficient"):
        remarks.append("The k_c from the measured outlet is the one that gives that c_out.")
    return Topic("The mass balance", equations, tuple(remarks))


def _heat_duty(facts: Facts) -> Topic:
    equations = []
    remarks = []
    if facts.found("heat_transfer_unit_height"):
        equations.append(Equation("The height of a transfer unit", "H_h = ρ·c_p·u/(h·a)"))
    has_outlet = facts.found("outlet_temperature", "height_for_temperature")
    if has_outlet or facts.found("heat_transfer_units"):
        equations.append(Equation("The number of transfer units", "N_h = L/H_h"))
    if has_outlet:
        equations += _left_at_the_outlet(facts, _HEAT)
        equations.append(Equation("The outlet", "T_out = T_surf + (T_in − T_surf)·y_h", ["y_h"]))
    if facts.found("height_for_temperature"):
        remarks.append("The height for the wanted temperature is the L that gives that T_out.")
    if facts.found("measured_heat_transfer_coefficient"):
        remarks.append("The h from the measured outlet is the one that gives that T_out.")
    return Topic("The heat balance", equations, tuple(remarks))


def _data_sheet(facts: Facts) -> Topic:
    equations = bed.inventory(facts)
    if facts.found("pumping_power"):
        work = "−u·A_c·P·ln(1 − Δp/P)" if bed.expands(facts) else "u·A_c·Δp"
        equations.append(Equation("The pumping power", f"W_p = {work}"))
    if facts.found("heat_duty"):
        equations.append(Equation("The heat duty", "Q_h = ρ·c_p·u·A_c·|T_out − T_in|"))
    return Topic("The data sheet", equations)


def topics(facts: Facts) -> list[Topic]:
    flow = bed.groups(facts) if facts.found("reynolds") else []
    is_driven = facts.given("pressure_drop") and not facts.given(*FLOW)
    remarks = ("u is the velocity that gives the stated pressure drop.",) if is_driven else ()
    return [
        Topic("The bed and the flow", [*bed.packing(facts), *flow], remarks),
        *correlations(facts),
        Topic("The film", bed.film(facts)),
        Topic("The reaction", _reaction(facts)),
        bed.pressure(facts),
        _dispersion(facts),
        _mass_duty(facts),
        _heat_duty(facts),
        _data_sheet(facts),
    ]


def assumptions(facts: Facts) -> list[str]:
    has_mass = _reacts(facts) or facts.found("outlet_concentration", "height_for_concentration")
    has_heat = facts.found("outlet_temperature", "height_for_temperature")
    is_plug_flow = (has_mass or has_heat) and not _disperses(facts)
    where = "at the inlet"
    if facts.given("temperature") and facts.given("inlet_temperature"):
        where = "at the stated fluid temperature, and at the inlet's pressure"
    holds = {
        "The bed is at steady state, and is uniform across its section.": True,
        f"The fluid's properties and the film's coefficients are those {where}.": True,
        "The fluid moves in plug flow, without axial dispersion.": is_plug_flow,
        "The fluid disperses along the bed, and not before or behind it.": _disperses(facts),
        "The solute is dilute, or the transfer is equimolar.": has_mass,
        "The particles' surface has one concentration throughout.": has_mass and not _reacts(facts),
        "The particles' surface has one temperature throughout.": has_heat,
        "The reaction is of the first order, and changes neither the temperature nor the number "
        "of moles.": _reacts(facts),
        "A pellet is taken as a sphere of the effective diameter.": facts.found("thiele_modulus"),
        "The gas is ideal, and expands at one temperature as its pressure falls.": (
            bed.expands(facts)
        ),
        "The pressure drop is friction alone, without the fluid's weight.": (
            facts.found("pressure_gradient")
        ),
    }
    return [text for text, is_so in holds.items() if is_so]
