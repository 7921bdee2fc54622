"""The layer's integrals by SciPy's adaptive quadrature, over the jitted passage equations.

The variable is ln u, with u = −ln(D/D_m). In it the thin layer at the widest passage, which
holds all of the integral at low Péclet number, is as wide as any other feature.
"""

import math

from porter._jit.policy import jit
from porter._kernel.passage import (
    Constants,
    describe_passage,
    langhaar_flow,
    unpack,
)
from porter._kernel.rules import UNIFORM
from porter._types import Array

_FLOW, _REMAINDER, _UPTAKE = range(3)
_TOLERANCE = 1e-12
_MOST_EXTRA_UNITS = 100.0  # e^−100 adds nothing to an integral, and is far from subnormal


@jit
def _integrand(
    log_narrowness: float,
    kind: int,
    root: float,
    prandtl: float,
    porosity: float,
    widest: float,
    constants: Array,
) -> float:
    k = unpack(constants)
    narrowness = math.exp(log_narrowness)
    diameter = math.exp(-narrowness)
    flow = langhaar_flow(root * diameter, k.langhaar_a, k.langhaar_b)
    area = narrowness / k.distribution_index  # −ln s
    carried = flow * area * math.exp(2.0 * narrowness - area)  # Y/x²·ds/d(ln u)
    if kind == _FLOW or carried == 0.0:
        return carried
    units = max(widest, describe_passage(root, diameter, prandtl, porosity, constants)[2])
    extra = min(units - widest, _MOST_EXTRA_UNITS)
    return carried * (-math.expm1(-extra) if kind == _UPTAKE else math.exp(-extra))


def _integrate(
    kind: int,
    root: float,
    prandtl: float,
    porosity: float,
    widest: float,
    constants: Array,
    negligible: float = 0.0,
) -> float:
    from scipy.integrate import quad

    index = Constants(*constants).distribution_index
    # N = n₁ − ln(mean), so a large n₁ needs few digits of the mean, and rounding leaves few.
    scale = max(1.0, widest)
    layer = math.log(min(index, 1.0 / scale))
    end = math.log(60.0 * index)
    breaks = sorted({layer - 12.0, layer - 4.0, layer, layer + 2.0, math.log(index)})
    value: float = quad(
        _integrand,
        layer - 32.0,
        end,
        args=(kind, root, prandtl, porosity, widest, constants),
        points=breaks,
        epsabs=negligible,
        epsrel=_TOLERANCE * scale,
        limit=200,
    )[0]
    return value


def layer_flow(root: float, constants: Array) -> float:
    """J = ∫ Y/x² ds at root = F^¼."""
    if math.isnan(root):
        return root
    if Constants(*constants).distribution_index < UNIFORM:
        return describe_passage(root, 1.0, 1.0, 0.5, constants)[0]
    return _integrate(_FLOW, root, 1.0, 0.5, 0.0, constants)


def layer_units(root: float, prandtl: float, porosity: float, constants: Array) -> float:
    """N, the transfer units of the mixed layer [14]."""
    if math.isnan(root + prandtl + porosity):
        return math.nan
    widest = describe_passage(root, 1.0, prandtl, porosity, constants)[2]
    # ln(mean) is about −ln n₁: beyond 1e13 it is lost in n₁.
    if Constants(*constants).distribution_index < UNIFORM or widest > 1e13:
        return widest
    flow = layer_flow(root, constants)
    if widest > 1.0:
        remainder = _integrate(_REMAINDER, root, prandtl, porosity, widest, constants)
        return widest - math.log(remainder / flow)
    uptake = _integrate(
        _UPTAKE, root, prandtl, porosity, widest, constants, _TOLERANCE * widest * flow
    )
    return widest - math.log1p(-uptake / flow)
