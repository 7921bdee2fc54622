"""The extended Langmuir isotherm, with f for the share of the sites that are free:

q_s = (p_s + a_s·f)·v_s        f·(1 + Σ b_s·v_s) = 1

A content below 0, which is a ripple of the grid, takes no sites.
"""

from porter._column.mixture.operators import LangmuirLaw, LoadLine
from porter._jit.policy import part
from porter._types import Array

_MOST_ITERATIONS = 100
_CLOSE = 1e-4  # a step of Newton's, as a share of f, after which the error is about its square


@part
def solve_langmuir(law: LangmuirLaw, pores: Array, line: LoadLine, room: Array) -> None:
    """The sites' balance is concave in f, so Newton's method converges from any f of 0 or more."""
    fields, nodes = line.totals.shape
    free = line.roots[0, 0]
    excess = room[0]
    derivative = room[1]
    for _ in range(_MOST_ITERATIONS):
        for j in range(nodes):
            excess[j] = free[j] - 1.0
            derivative[j] = 1.0
        for s in range(fields):
            totals = line.totals[s]
            dissolved = pores[s] + line.units[s]
            slope = law.slopes[s]
            affinity = law.affinities[s]
            for j in range(nodes):
                per_total = 1.0 / (dissolved + slope * free[j])
                taken = affinity * max(totals[j], 0.0) * per_total
                excess[j] += taken * free[j]
                derivative[j] += taken * dissolved * per_total
        unsettled = 0
        for j in range(nodes):
            change = excess[j] / derivative[j]
            unsettled += abs(change) > _CLOSE * free[j]
            free[j] = max(free[j] - change, 0.0)
        if not unsettled:
            break
    for s in range(fields):
        dissolved = pores[s] + line.units[s]
        slope = law.slopes[s]
        for j in range(nodes):
            line.values[s, j] = line.totals[s, j] / (dissolved + slope * free[j])


@part
def langmuir_slopes(
    law: LangmuirLaw, pores: Array, line: LoadLine, slopes: Array, room: Array
) -> None:
    """J at the point that was found: each field's own slope, and that by the sites it takes."""
    fields, nodes = line.totals.shape
    free = line.roots[0, 0]
    damping = room[0]
    loss_of_sites = room[1]  # −∂f/∂q_r
    for j in range(nodes):
        damping[j] = 1.0
    own = room[2:]
    for s in range(fields):
        weight = law.affinities[s] * pores[s]
        for j in range(nodes):
            own[s, j] = 1.0 / (pores[s] + law.slopes[s] * free[j])
            damping[j] += weight * max(line.values[s, j], 0.0) * own[s, j]
    for r in range(fields):
        for j in range(nodes):
            affinity = law.affinities[r] if line.values[r, j] >= 0.0 else 0.0
            loss_of_sites[j] = free[j] * affinity * own[r, j] / damping[j]
        for s in range(fields):
            slope = law.slopes[s]
            for j in range(nodes):
                slopes[s, r, j] = slope * line.values[s, j] * own[s, j] * loss_of_sites[j]
        for j in range(nodes):
            slopes[r, r, j] += own[r, j]
