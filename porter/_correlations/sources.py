"""The sources that entries in several files cite."""

from porter._basics import limits
from porter._basics.limits import Limit
from porter._basics.model import Correlation
from porter._correlations.forms import j_factor

PESIC_2014 = "Pešić et al., Int. J. Heat Mass Transfer 78 (2014) 130"
PESIC_2022 = "Pešić et al., Momentum-heat-mass transfer analogy in gas-solid packed bed (2022)"
LECKNER = "Leckner, Heat and mass transfer to particles in fluidized bed, IEA meeting, Skive (2017)"


def via_thesis(source: str) -> str:
    return f"{source}, as given by Porter (1973)"


def galloway(
    name: str, coefficient: float, exponent: float, low: float, high: float, fluid: Limit
) -> Correlation:
    return Correlation(
        f"galloway-{name}",
        via_thesis("Galloway, Ph.D. thesis, California Institute of Technology (1967)"),
        j_factor(coefficient, exponent, limits.reynolds(low, high), fluid, porosity_power=1),
        f"Porter's estimate from Galloway's graph for "
        f"{'spheres' if 'spheres' in name else 'commercial packing'}.",
        is_for_spheres=name.startswith("spheres"),
    )
