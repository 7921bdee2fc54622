"""Jaćimovski et al. (2022): from a wall to a liquid-fluidized bed."""

import numpy as np
from claims import Chart, Claim, Series, publish, span

import porter

WATER = porter.Fluid(density=993, viscosity=6.9e-4, conductivity=0.625, heat_capacity=4178)
# Table I, a row for each size.
beads, density, terminal = np.array(
    [[0.8e-3, 1.2e-3, 1.52e-3, 1.94e-3], [2923, 2641, 2710, 2507], [0.148, 0.188, 0.260, 0.288]]
)[..., None]
porosity = np.linspace(0.5, 0.99, 491)
bed = porter.Bed(beads, porosity, column_diameter=25.4e-3)
options = {"terminal_velocity": terminal, "expansion_model": "richardson-zaki"}
model = porter.fluidized_wall(bed, WATER, **options)
muroyama = porter.fluidized_wall(bed, WATER, model="muroyama", **options)
slowed = porter.fluidized_wall(bed, WATER, terminal_velocity=terminal)

h = model.heat_transfer_coefficient
usual = (porosity >= 0.6) & (porosity <= 0.87)
peaks = porosity[h.argmax(axis=1)]
gain = model.enhancement[:, usual]
layer = model.thermal_layer_thickness[:, usual]
drift = layer.max(axis=1) / layer.min(axis=1) - 1
share = (h / muroyama.heat_transfer_coefficient)[2, usual]
haid = (  # equation 2, as printed
    0.1493
    * model.reynolds**0.729
    * model.prandtl**0.52
    * (density / 993 - 1) ** 0.03
    * (beads / 25.4e-3)
    * porosity**-1.41
    * (1 - porosity) ** 0.271
) / muroyama.nusselt
claims = [
    *(
        Claim(
            f"The maximum is at ε = 0.87 ± 0.02, for {1e3 * d:g} mm",
            bool(abs(at - 0.87) <= 0.02),
            f"At ε = {at:.3f}",
        )
        for d, at in zip(beads.ravel(), peaks, strict=True)
    ),
    *(
        Claim(
            f"It is 4–5 times the single-phase value, for {1e3 * d:g} mm",
            bool(4 <= g.mean() <= 5),
            f"{span(g)}; mean {g.mean():.2f}",
        )
        for d, g in zip(beads.ravel(), gain, strict=True)
    ),
    Claim(
        "The thermal layer is nearly constant up to ε = 0.87 (within 15 %)",
        bool(drift.max() < 0.15),
        f"It varies by {span(drift, '.0%')}",
    ),
    Claim(
        "Smaller particles give a higher coefficient",
        bool((np.diff(h.max(axis=1)) < 0).all()),
        "The maxima, from 0.8 to 1.94 mm: "
        + ", ".join(f"{x:.0f}" for x in h.max(axis=1))
        + " W/(m²·K)",
    ),
    Claim(
        "The liquid's convection is 60 % of h for 1.52 mm (±10 points)",
        bool(abs(share.mean() - 0.6) < 0.1),
        f"{span(share, '.0%')} of Muroyama's correlation, which the paper puts within 3.5 % "
        "of those measurements",
    ),
    Claim(
        "Haid's equation 2 overpredicts, as Muroyama's does, for 0.8 mm",
        bool(haid[0].min() > 0.5),
        f"As printed it is {span(1 / haid[0, usual], '.0f')} times below Muroyama's",
    ),
    Claim("The model matches the measurements for 0.8 mm", None, "It needs the measured points"),
]


def by_size(values: np.ndarray, suffix: str = "", style: str = "line") -> list[Series]:
    return [
        Series(f"{1e3 * d:g} mm{suffix}", porosity, row, style)
        for d, row in zip(beads.ravel(), values, strict=True)
    ]


lengths = [
    Series("between collisions", porosity, 1e3 * model.collision_distance[1]),
    Series("thermal layer", porosity, 1e3 * model.thermal_layer_thickness[1]),
]
panels = [
    (
        "Figure 3. Expansion, equations 17 and 19",
        "velocity, m/s",
        by_size(model.velocity) + by_size(slowed.velocity, ", wall", "dashed"),
    ),
    (
        "Figures 5 and 9. Against Muroyama",
        "h, W/(m²·K)",
        by_size(h) + by_size(muroyama.heat_transfer_coefficient, ", Muroyama", "dashed"),
    ),
    (
        "Figure 6. With and without particles",
        "h, W/(m²·K)",
        by_size(h) + by_size(model.single_phase_coefficient, ", none", "dashed"),
    ),
    ("Figure 8. Free area", "θ", [Series("", porosity, model.free_area_share[0])]),
]
publish(
    "jacimovski_2022",
    "Jaćimovski 2022: from a wall to a liquid-fluidized bed",
    "Table I's particles and terminal velocities, with equation 17 and Richardson and Zaki's "
    "exponent. The water is at 37 °C, which Table I's Reynolds numbers suggest. Ranges are over "
    "ε 0.60 to 0.87, and the tolerances in the claims are ours.",
    claims,
    [Chart(title, "ε", label, series, False, False) for title, label, series in panels]
    + [Chart("Figure 7. Lengths, 1.2 mm", "ε", "mm", lengths, log_x=False)],
)
