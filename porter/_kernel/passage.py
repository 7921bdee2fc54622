"""One passage, and the mixing of a layer of them. All three quadratures use these equations.

A passage's Nusselt number blends four regimes by their p-th powers, with p = 4 in the thesis:

    Nu^p = 3.656^p + (1.615·(Y·Pr)^⅓)^p + (0.664·√(2Y)·Pr^⅓)^p + (0.33·Re^0.6·Pr^⅓)^p   [22]

The flow's part of each term is kept apart from the fluid's, so that a grid computes it once for
all its Schmidt numbers. Pr stands for Pr or Sc.
"""

import math
from typing import NamedTuple

import numpy as np

from porter._jit.policy import inline, jit
from porter._kernel.elementary import exp, log, log1p, multiply_add, quick_expm1
from porter._types import Array

# The flow's terms of [22] are then under 1e-100 of the first. Less would make them subnormal.
_LEAST_BASE = 1e-16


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
def _langhaar(root: float, a: float, b: float) -> tuple[float, float]:
    """(√(v + 1024) − 32)·(1 − B/(t + A/t)), as one fraction that does not cancel at small v."""
    square = root * root
    drive = square * square
    lower = square + a
    return drive * multiply_add(-b, root, lower), (np.sqrt(drive + 1024.0) + 32.0) * lower


@inline
def langhaar_flow(root: float, a: float, b: float) -> float:
    """Flow number Y = D·Re/L of a tube under the pressure drop VY² = root⁴ [20, 21]."""
    above, below = _langhaar(root, a, b)
    return above / below


@inline
def flow_and_inverse(root: float, k: Constants) -> tuple[float, float]:
    """Y and 1/Y, for one division."""
    above, below = _langhaar(root, k.langhaar_a, k.langhaar_b)
    shared = 1.0 / (above * below)
    return above * shared * above, below * shared * below


@inline
def widest_turbulence(porosity: float, k: Constants) -> float:
    """Colburn's coefficient times (L/D_m)^0.6p, the shape's part, since Re = Y·L/D [32]."""
    length_ratio = 1.5 * (1.0 - k.distribution_index) * (1.0 - porosity) / porosity
    return k.colburn * exp(0.6 * k.blend * log(length_ratio))


@inline
def flow_base(flow: float, k: Constants) -> float:
    """Y^(p/30), of which Y^(p/3), Y^(p/2) and Y^0.6p are the 10th, 15th and 18th powers."""
    return exp(log(flow) * (k.blend / 30.0))


@inline
def flow_terms(base: float, turbulence: float, k: Constants) -> tuple[float, float]:
    """The flow's part of [22]: Y^(p/3) for Lévêque, and Pohlhausen's term plus Colburn's."""
    base = _LEAST_BASE if base < _LEAST_BASE else base
    second = base * base
    third = second * base
    fifth = third * second
    tenth = fifth * fifth
    return tenth, tenth * fifth * multiply_add(turbulence, third, k.pohlhausen)


@inline
def is_truncated(k: Constants) -> bool:
    """Whether Lévêque's exponent is the 1973 program's, which stops at five decimals."""
    return k.leveque_exponent != k.blend / 3.0


@inline
def truncation(flow: float, k: Constants) -> float:
    """Y^δ to 1e-8, for the δ = −3e-6 of the 1973 exponent. Loops skip it where δ = 0."""
    return 1.0 + (k.leveque_exponent - k.blend / 3.0) * log(flow)


@inline
def fluid_terms(prandtl: float, k: Constants) -> tuple[float, float]:
    """The rest of Lévêque's term, and Pr^(p/3) for the two boundary-layer terms."""
    log_prandtl = log(prandtl)
    on_layers = exp(k.prandtl_exponent * log_prandtl)
    # The two exponents differ only in the 1973 program, and there by 1e-5.
    excess = (k.leveque_exponent - k.prandtl_exponent) * log_prandtl
    return k.leveque * on_layers * (1.0 + excess + 0.5 * excess * excess), on_layers


@inline
def regime_sum(
    leveque: float, layers: float, on_leveque: float, on_layers: float, k: Constants
) -> float:
    """Nu^p, from `flow_terms` and `fluid_terms` [22]."""
    return multiply_add(layers, on_layers, multiply_add(leveque, on_leveque, k.developed))


@inline
def as_fourth_power(power: float, k: Constants) -> float:
    """Nu⁴ from Nu^p. Loops skip it when p = 4."""
    return power if k.blend == 4.0 else exp(log(power) * (4.0 / k.blend))


@inline
def transfer_units(nusselt: float, inverse_flow: float, four_over_prandtl: float) -> float:
    """n = 4·Nu/(Y·Pr): a passage leaves e^−n of the inlet's difference from the wall [12]."""
    return nusselt * (inverse_flow * four_over_prandtl)


@inline
def extra_uptake(extra_units: float) -> float:
    """1 − e^−(n − n₁). Factoring out the widest passage's n₁ keeps e^−n from underflowing."""
    # Where n is vast and the passages are all but equal, rounding can put n below n₁.
    return -quick_expm1(0.0 if extra_units < 0.0 else -extra_units)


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
    turbulence = widest_turbulence(porosity, k) * diameter ** (-0.6 * k.blend)
    on_leveque, on_layers = fluid_terms(prandtl, k)
    leveque = on_leveque * flow ** (k.blend / 3.0) * truncation(flow, k)
    pohlhausen = on_layers * k.pohlhausen * flow ** (k.blend / 2.0)
    colburn = on_layers * turbulence * flow ** (0.6 * k.blend)
    total = k.developed + leveque + pohlhausen + colburn
    nusselt = math.sqrt(math.sqrt(as_fourth_power(total, k)))
    return (
        flow,
        nusselt,
        transfer_units(nusselt, 1.0 / flow, 4.0 / prandtl),
        k.developed / total,
        leveque / total,
        pohlhausen / total,
        colburn / total,
    )
