"""Pešić et al. (2022): the analogy between momentum, heat and mass transfer."""

import numpy as np
from claims import Chart, Claim, Series, pesic_air, publish, span

import porter

SCATTER = 0.158  # of the measurements about equation 5
modified = np.geomspace(20, 130, 100)
reynolds = 0.6 * modified


def group(model: str) -> np.ndarray:
    """ε·j at ε = 0.4."""
    return 0.4 * porter.nusselt(reynolds, 0.7, 0.4, model) / (reynolds * 0.7 ** (1 / 3))


def against_the_fit(text: str, model: str, tolerance: float, everywhere: bool = False) -> Claim:
    error = group(model) / group("pesic") - 1
    measure = np.abs(error).max() if everywhere else np.abs(error).mean()
    evidence = f"{span(error, '+.0%')} from equation 5; mean {np.abs(error).mean():.1%}"
    evidence += f"; within the scatter for Re′ {span(modified[np.abs(error) <= SCATTER], '.0f')}"
    return Claim(text, bool(measure <= tolerance), evidence)


# Figure 2: the gradient at one Reynolds number, for three sizes of bead.
beads = np.array([1.2e-3, 1.94e-3, 2.98e-3])
air = pesic_air(100)
bed = porter.Bed(beads, [0.396, 0.410, 0.411])
gradient = porter.predict(
    bed, air, 30 * air.viscosity / (air.density * beads)
).ergun_pressure_gradient
small, middle = gradient[:2] / gradient[2]
thin = pesic_air(20).density / (101_325 / (287.05 * 293.15)) - 1

claims = [
    against_the_fit(
        "j = f/22 over Re′ 20–130, on average within the 15.8 % scatter", "pesic-analogy", SCATTER
    ),
    against_the_fit(
        "ε·j = f/50 over Re′ 20–130, on average within the scatter",
        "pesic-analogy-porosity",
        SCATTER,
    ),
    against_the_fit(
        "j and f have the same trend: f/22 is within the scatter at both ends",
        "pesic-analogy",
        SCATTER,
        True,
    ),
    against_the_fit(
        "j_H = j_D within 5 %, with Petrovic–Thodos as printed (0.395)",
        "petrovic-thodos-misprint",
        0.05,
    ),
    against_the_fit(
        "j_H = j_D within 5 %, with the true exponent (0.359)", "petrovic-thodos", 0.05
    ),
    Claim(
        "At one Re, 2.98 mm beads lose about 10 and 3 times less pressure than 1.20 and "
        "1.94 mm (±25 %)",
        bool(abs(small / 10 - 1) < 0.25 and abs(middle / 3 - 1) < 0.25),
        f"Ergun at Re = 30: {small:.1f} and {middle:.1f} times",
    ),
    Claim(
        "Table 1's polynomial gives the density of air (±1 %)",
        bool(abs(thin) < 0.01),
        f"{thin:+.1%} from the ideal gas at 20 °C and 1 atm",
    ),
    Claim("Equation 5 has a mean deviation of 15.8 %", None, "It needs the measured points"),
]
curves = {
    "(5) 0.30·Re′^−0.30": "pesic",
    "(6) j = f/22": "pesic-analogy",
    "(7) ε·j = f/50": "pesic-analogy-porosity",
    "Petrovic–Thodos, 0.395": "petrovic-thodos-misprint",
    "Petrovic–Thodos, 0.359": "petrovic-thodos",
    "porter": "porter",
}
series = [
    Series(label, modified, group(m), "bold" if m == "pesic" else "line")
    for label, m in curves.items()
]
publish(
    "pesic_2022",
    "Pešić 2022: the momentum–heat–mass analogy",
    "Equation 5 stands for the measured j, and Ergun's equation, which the authors found to fit "
    "best, for the measured f; ε = 0.4. The tolerances in the claims are ours.",
    claims,
    [Chart("The analogies, ε = 0.4", "Re′ = Re/(1−ε)", "ε·j", series)],
)
