"""One passage, and the mixing of a layer of them. All three quadratures use these equations.

A passage's Nusselt number blends four regimes by their p-th powers, with p = 4 in the thesis:

    Nu^p = 3.656^p + (1.615·(Y·Pr)^⅓)^p + (0.664·√(2Y)·Pr^⅓)^p + (0.33·Re^0.6·Pr^⅓)^p   [22]

The flow's part of each term is kept apart from the fluid's, so that a grid computes it once for
all its Schmidt numbers. Pr stands for Pr or Sc.
"""

import math
from typing import NamedTuple

from porter._kernel.elementary import exp, expm1, log, log1p
from porter._kernel.jit import inline, jit
from porter._types import Array


class Constants(NamedTuple):
    """A model's constants, as the equations use them. Python passes them as one array."""

    distribution_index: float
    cos_angle: float
    blend: float  # p
    developed: float  # this and the next three: a regime's coefficient, to the power p
    leveque: float
    pohlhausen: float
    colburn: float
    leveque_exponent: float  # p/3, which the 1973 program writes as 1.33333
    prandtl_exponent: float  # p/3, which the 1973 program writes as 4 × 0.33333
    langhaar_a: float  # 175
    langhaar_b: float  # 5.8


@inline
def unpack(c: Array) -> Constants:
    return Constants(c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8], c[9], c[10])


@inline
def langhaar_flow(root: float, a: float, b: float) -> float:
    """Flow number Y = D·Re/L of a tube under the pressure drop VY² = root⁴ [20, 21]."""
    square = root * root
    drive = square * square
    # (√(v + 1024) − 32)·(1 − B/(t + A/t)), in one division that does not cancel at small v.
    return (drive * (square + a - b * root)) / ((math.sqrt(drive + 1024.0) + 32.0) * (square + a))


@inline
def widest_slenderness(porosity: float, k: Constants) -> float:
    """(L/D_m)^0.6p, the shape's part of the turbulent term, since Re = Y·L/D [32]."""
    length_ratio = 1.5 * (1.0 - k.distribution_index) * (1.0 - porosity) / porosity
    return exp(0.6 * k.blend * log(length_ratio))


@inline
def flow_base(log_flow: float, k: Constants) -> float:
    """Y^(p/30), of which Y^(p/3), Y^(p/2) and Y^0.6p are the 10th, 15th and 18th powers."""
    return exp(log_flow * (k.blend / 30.0))


@inline
def flow_terms(
    log_flow: float, first: float, slenderness: float, k: Constants
) -> tuple[float, float, float]:
    """The Lévêque, Pohlhausen and Colburn terms of [22] without Pr.

    first is `flow_base`, and slenderness is (L/D)^0.6p.
    """
    second = first * first
    third = second * first
    fifth = third * second
    tenth = fifth * fifth
    fifteenth = tenth * fifth
    # Y^δ = 1 + δ·ln Y to 1e-8, for the δ = −3e-6 of the 1973 exponent. Otherwise δ = 0.
    truncation = 1.0 + (k.leveque_exponent - k.blend / 3.0) * log_flow
    return (
        k.leveque * tenth * truncation,
        k.pohlhausen * fifteenth,
        k.colburn * slenderness * (fifteenth * third),
    )


@inline
def fluid_terms(prandtl: float, k: Constants) -> tuple[float, float]:
    """Pr^(p/3) for the Lévêque term, and for the two boundary-layer terms."""
    log_prandtl = log(prandtl)
    return exp(k.leveque_exponent * log_prandtl), exp(k.prandtl_exponent * log_prandtl)


@inline
def regime_sum(leveque: float, boundary_layers: float, k: Constants) -> float:
    """Nu^p from the terms of [22]; boundary_layers is Pohlhausen's plus Colburn's."""
    return k.developed + leveque + boundary_layers


@inline
def as_fourth_power(power: float, k: Constants) -> float:
    """Nu⁴ from Nu^p. Loops skip it when p = 4."""
    return power if k.blend == 4.0 else exp(log(power) * (4.0 / k.blend))


@inline
def fourth_root(power: float) -> float:
    return math.sqrt(math.sqrt(power))


@inline
def transfer_units(nusselt: float, inverse_flow: float, inverse_prandtl: float) -> float:
    """n = 4·Nu/(Y·Pr): a passage leaves e^−n of the inlet's difference from the wall [12]."""
    return 4.0 * nusselt * (inverse_flow * inverse_prandtl)


@inline
def extra_uptake(units: float, widest_units: float) -> float:
    """1 − e^−(n − n₁). Factoring out the widest passage's n₁ keeps e^−n from underflowing."""
    return -expm1(widest_units - units)


@inline
def mixed_units(widest_units: float, mean_extra_uptake: float) -> float:
    """N = −ln of the flow-weighted mean of e^−n: the layer's units after mixing [14]."""
    return widest_units - log1p(-mean_extra_uptake)


@jit
def describe_passage(
    root: float, diameter: float, prandtl: float, porosity: float, constants: Array
) -> tuple[float, float, float, float, float, float, float]:
    """Y, Nu, n and the four regimes' shares of Nu^p, for the passage with D/D_m = diameter."""
    k = unpack(constants)
    flow = langhaar_flow(root * diameter, k.langhaar_a, k.langhaar_b)
    slenderness = widest_slenderness(porosity, k) * diameter ** (-0.6 * k.blend)
    log_flow = log(flow)
    leveque, pohlhausen, colburn = flow_terms(log_flow, flow_base(log_flow, k), slenderness, k)
    on_leveque, on_layers = fluid_terms(prandtl, k)
    leveque, pohlhausen, colburn = leveque * on_leveque, pohlhausen * on_layers, colburn * on_layers
    total = regime_sum(leveque, pohlhausen + colburn, k)
    nusselt = fourth_root(as_fourth_power(total, k))
    return (
        flow,
        nusselt,
        transfer_units(nusselt, 1.0 / flow, 1.0 / prandtl),
        k.developed / total,
        leveque / total,
        pohlhausen / total,
        colburn / total,
    )
