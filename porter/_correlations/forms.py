"""The power laws that many correlations share. Each writes its formula from its own constants.

Every one is computed as Sh, with a positive power of Re, so that Re = 0 gives its limit.
"""

import numpy as np

from porter._basics.limits import Limit
from porter._basics.model import Relation, transfer
from porter._types import Array


def _power(base: str, exponent: float) -> str:
    names = {1.0: "", 1 / 3: "^⅓", 2 / 3: "^⅔", 0.5: "^½"}
    return base + names.get(exponent, f"^{exponent:g}")


def j_factor(
    coefficient: float,
    exponent: float,
    *limits: Limit,
    porosity_power: float = 0.0,
    solid_power: float = 0.0,
    modified: bool = False,
) -> dict[str, Relation]:
    """ε^porosity_power·j = coefficient·(1−ε)^solid_power/Re^exponent, or the same on Rm."""

    def sherwood(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
        solid = (1.0 - porosity) ** (solid_power + exponent * modified)
        flow = reynolds ** (1.0 - exponent) + 0.0 * (reynolds + porosity)  # NaN⁰ would be 1
        return coefficient * solid * flow * np.cbrt(schmidt) / porosity**porosity_power

    left = f"{_power('ε', porosity_power)}·j" if porosity_power else "j"
    solid = f"·{_power('(1−ε)', solid_power)}" if solid_power else ""
    right = f"{coefficient:g}{solid}/{_power('Rm' if modified else 'Re', exponent)}"
    return transfer(f"{left} = {right}", sherwood, *limits)


def sphere(
    conduction: float, coefficient: float, exponent: float, *limits: Limit
) -> dict[str, Relation]:
    """Sh = conduction + coefficient·Re^exponent·Sc^⅓."""

    def sherwood(reynolds: Array, schmidt: Array) -> Array:
        return conduction + coefficient * reynolds**exponent * np.cbrt(schmidt)

    still = f"{conduction:g} + " if conduction else ""
    return transfer(f"Sh = {still}{coefficient:g}·{_power('Re', exponent)}·Sc^⅓", sherwood, *limits)
