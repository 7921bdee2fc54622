"""Table 36, the hydrodesulfurization reactor, as Table 40's listing computes it in US units."""

import math

import numpy as np

from porter._basics.model import compute
from porter._model.channel import ChannelModel
from porter._thesis.appendices import equation_44
from porter._thesis.cells import Table, cell, printed_digits
from porter._thesis.comparisons import converged

# Pounds, feet, hours, Btu and °F.
_VISCOSITY = 0.092
_DENSITY = 1.05
_DIFFUSIVITY = 0.0296
_CONDUCTIVITY = 0.131
_HEAT_CAPACITY = 0.9
_POROSITY = 0.4
_SURFACE = 311.0
_DIAMETER = 0.01285
_VELOCITY = 1320.0
_GRAVITY = 4.17e8
# Equation 44 at ε = 0.4, with the listing's seven digits; Table 37's five are too few.
_CONSTANTS = (
    4.58442,
    1.035827,
    -6.142123e-3,
    4.094915e-3,
    2.363402e-3,
    -1.87284e-4,
    -4.357685e-5,
    6.183554e-6,
    -2.178007e-7,
)
_SCHMIDT = _VISCOSITY / (_DENSITY * _DIFFUSIVITY)
_PRANDTL = _HEAT_CAPACITY * _VISCOSITY / _CONDUCTIVITY
_ACTUAL = _DIAMETER * _VELOCITY * _DENSITY / (_VISCOSITY * (1.0 - _POROSITY))

# Each result: its printed value, the value to expect if that is another, and the erratum.
_PRINTED = {
    "(VY²)_m": (165593.6539, None, ""),
    "Schmidt number": (2.9601, None, ""),
    "actual Re/(1−ε)": (322.6467, None, ""),
    "calculated Re/(1−ε)": (322.1269, None, ""),
    "h on Sc, Btu/(h·ft²·°F)": (
        433.9091,
        None,
        "The listing uses Sc (2.96) for heat transfer, where Pr (0.632) belongs.",
    ),
    "h on Pr, Btu/(h·ft²·°F)": (math.nan, (255.4, 0.05), "The corrected h."),
    "k_c, ft/h": (
        98.0404,
        (98.0436, 1.5e-4),
        "The listing gives 98.0436; an exponent typed as 0.3333 would explain the print. It also "
        "uses both a = 311 /ft and d = 0.01285 ft, though that a means d = 0.01158 ft.",
    ),
    "pressure loss along a passage, psi/ft": (
        0.0397,
        None,
        "Equation 35 is per length of passage. Per depth of bed it is divided by cos θ.",
    ),
    "pressure loss per depth of bed, psi/ft": (
        math.nan,
        (0.0397 / 0.707, 1.5e-4),
        "The corrected pressure gradient.",
    ),
}


def _results(model: ChannelModel, driving_force: float) -> list[float]:
    reynolds = model.reynolds(driving_force, _POROSITY)
    groups = {
        "reynolds": np.array(reynolds),
        "schmidt": np.array([_SCHMIDT, _PRANDTL]),
        "porosity": np.array(_POROSITY),
    }
    # Nu_av·a/(4ε) [37], which is Nu over the diameter that the surface implies.
    on_schmidt, on_prandtl = (
        compute(model, "sherwood", groups) * _SURFACE / (6.0 * (1.0 - _POROSITY))
    )
    along_passage = (  # [35]
        9.0
        * (_SURFACE * _VISCOSITY * (1.0 - _POROSITY)) ** 2
        * (1.0 - model.distribution_index) ** 4
        * driving_force
        / (128.0 * _GRAVITY * _POROSITY**4 * _DENSITY * _DIAMETER * 144.0)
    )
    return [
        driving_force,
        _SCHMIDT,
        _ACTUAL,
        reynolds / (1.0 - _POROSITY),
        on_schmidt * _CONDUCTIVITY,
        on_prandtl * _CONDUCTIVITY,
        on_schmidt * _DIFFUSIVITY,
        along_passage,
        along_passage / model.cos_angle,
    ]


def example_table(model: ChannelModel) -> Table:
    ours = _results(model, float(equation_44(np.array(_ACTUAL), _CONSTANTS)))
    exact = converged(model)
    limit = _results(exact, exact.driving_force(_ACTUAL * (1.0 - _POROSITY), _POROSITY))
    cells = []
    for (row, (printed, corrected, erratum)), value, best in zip(
        _PRINTED.items(), ours, limit, strict=True
    ):
        expected, tolerance = corrected or (printed, printed_digits(printed))
        agrees = abs(value - expected) <= tolerance
        cells.append(cell(row, "value", printed, value, agrees, best, erratum))
    return Table(36, "hydrodesulfurization reactor", cells)
