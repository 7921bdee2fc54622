"""Pešić et al. (2014): a sphere immersed in a packed bed."""

import numpy as np
from claims import Chart, Claim, Series, pesic_air, publish, span

import porter

EQUATIONS = {
    1: "handley-heggs",
    2: "petrovic-thodos-misprint",
    3: "dwivedi-upadhyay",
    4: "boskovic-vragolovic",
    5: "ranz-marshall",
    6: "kunii-levenspiel",
}
# The experiments' conditions, an axis each.
sphere, bead, velocity, celsius = np.meshgrid(
    [6e-3, 12e-3, 20e-3],
    [1.2e-3, 1.94e-3, 2.98e-3],
    [0.3, 0.55, 0.8],
    [100, 200, 300],
    indexing="ij",
)
air = pesic_air(celsius)
reynolds = air.density * velocity * bead / air.viscosity
nusselt = {name: porter.nusselt(reynolds, 0.7, 0.4, name) for name in EQUATIONS.values()}
nusselt["collier"] = porter.evaluate(
    "collier", "nusselt", reynolds=reynolds, diameter_ratio=sphere / bead
)
h = nusselt["collier"] * air.conductivity / bead

fit = porter.nusselt(reynolds, 0.7, 0.4, "pesic")
errors = {name: np.mean(np.abs(values / fit - 1)) for name, values in nusselt.items()}
ranked = sorted(errors, key=errors.get)
by_sphere, by_bead, by_velocity, by_temperature = (
    h.take(-1, axis) / h.take(0, axis) for axis in range(4)
)
biot = h * sphere / 6 / 215
claims = [
    Claim(
        "h rises with the gas velocity",
        bool(by_velocity.min() > 1),
        f"Collier: {span(by_velocity)} times, from 0.3 to 0.8 m/s",
    ),
    Claim(
        "h is larger for smaller spheres",
        bool(by_sphere.max() < 1),
        f"Collier: {span(by_sphere)} times, from 6 to 20 mm",
    ),
    Claim(
        "Temperature has only a slight effect (taken as under 10 %)",
        bool(np.abs(by_temperature - 1).max() < 0.1),
        f"Collier: {span(by_temperature)} times, from 100 to 300 °C",
    ),
    Claim(
        "The beads' size has no significant effect (taken as under the 12.7 % mean error)",
        bool(np.abs(by_bead - 1).max() < 0.127),
        f"Collier: {span(by_bead)} times, from 1.2 to 2.98 mm",
    ),
    Claim(
        "The aluminium spheres are lumped (Bi < 0.1)",
        bool(biot.max() < 0.1),
        f"Bi is {span(biot, '.4f')}",
    ),
    Claim(
        "Collier and Handley–Heggs fit the measurements best, Collier within 12.7 %",
        None,
        "Mean distance from the authors' 2022 fit to them: "
        + ", ".join(f"{n} {errors[n]:.0%}" for n in ranked),
    ),
]

line = np.geomspace(10, 80, 50)
curves = [
    Series(f"({n}) {name}", line, porter.nusselt(line, 0.7, 0.4, name))
    for n, name in EQUATIONS.items()
]
curves.append(
    Series("(2) with 0.359", line, porter.nusselt(line, 0.7, 0.4, "petrovic-thodos"), "dashed")
)
curves += [
    Series(
        f"(7) collier, D/d = {r}",
        line,
        porter.evaluate("collier", "nusselt", reynolds=line, diameter_ratio=r),
        "bold",
    )
    for r in (2, 16)
]
publish(
    "pesic_2014",
    "Pešić 2014: a sphere immersed in a packed bed",
    "The trends that the paper reports of its measurements are tested on Collier's correlation, "
    "which it recommends, over the paper's conditions at ε = 0.4. A verdict is on that "
    "correlation, not on the measurements, which we do not have.",
    claims,
    [
        Chart(
            "Equations 1–7, Pr = 0.7, ε = 0.4",
            "Re on the bed particles",
            "Nu on the bed particles",
            curves,
        )
    ],
)
