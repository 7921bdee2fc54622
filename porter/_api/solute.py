"""`porter.Solute`."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING

from porter._adsorption.mixture.members import concerning
from porter._basics.domains import ALLOWED
from porter._drivers.solutes import solutes_of
from porter._quantities import QUANTITIES, solute_of
from porter._series.requests import ReadOptions
from porter._types import Array, Given
from porter._units.values import Arguments, as_typed, to_si

if TYPE_CHECKING:
    from porter._api.in_time import Tabular
    from porter._api.isotherm import IsothermFit

    type Pairs = Sequence[Sequence[float]]
    type IsothermLike = str | IsothermFit | Tabular | Pairs | Callable[[Array], Array]


@dataclass(frozen=True)
class Solute:
    """One solute of a mixture, for `breakthrough`. What it lacks comes from that call.

    A quantity is a number in SI, text with a unit such as "50 ug/L", or a pint quantity. Each is
    checked as the solute is made, and kept as it was given.

    Parameters
    ----------
    name : str
        A label, for the results and for the columns of a table. It is looked up only if a molar
        mass, a diffusivity or a charge is needed and not given.
    inlet_concentration : quantity, optional
        Its concentration in the feed [mol/m³, kg/m³, eq/m³ or a fraction].
    initial_concentration : quantity, optional
        The concentration with which the bed is in equilibrium at first; 0 if it is left out
        [mol/m³, kg/m³, eq/m³ or a fraction]. For a resin's first ion, it is what the others leave
        of the feed's total.
    target_concentration : quantity, optional
        Its concentration at the outlet that ends the service [mol/m³, kg/m³, eq/m³ or a fraction].
        It may lie above the feed. If any solute has a target, only those that have one count.
    target_ratio : float, optional
        The target as C/C₀, in place of `target_concentration` [-].
    isotherm : str, path, IsothermFit, table or callable, optional
        Its loading when it is alone, in any of the forms that `breakthrough` takes.
    distribution_coefficient : quantity, optional
        A linear isotherm's loading over the concentration [m³/kg].
    capacity : quantity, optional
        The isotherm's highest loading [mol/kg, or by mass if its unit says so]. A resin's capacity
        is an input of `breakthrough`.
    affinity : quantity, optional
        The isotherm's b [m³/mol, or m³/kg, 1/Pa or 1/ppmv if its unit says so].
    freundlich_k : float or str, optional
        Freundlich's K, as text with its unit, or else a plain number [-] that holds in
        `isotherm_units`.
    freundlich_exponent : float, optional
        Freundlich's 1/n [-].
    sips_exponent : float, optional
        Sips's m [-].
    toth_exponent : float, optional
        Tóth's t [-].
    second_capacity : quantity, optional
        The highest loading of a second site [mol/kg, or as for `capacity`].
    second_affinity : quantity, optional
        That site's b [m³/mol, or as for `affinity`].
    isotherm_units : str, optional
        The units of the loading and of the concentration, as in "mg/g, mg/L".
    charge : int, optional
        An ion's charge, from 1 to 3, with either sign [-]. A common ion's follows from its name.
    selectivity : float, optional
        An ion's preference by the resin, against the first ion [-]. If that one has a single
        charge, it is (q/c)·(c₁/q₁)^charge, with q in equivalents per volume of bead and c in
        equivalents per volume of liquid.
    molar_mass : quantity, optional
        Its molar mass [kg/mol]. The ideal adsorbed solution needs it, unless the concentration is
        in moles.
    diffusivity : quantity, optional
        Its molecular diffusivity in the fluid [m²/s].
    solute_molar_volume : quantity, optional
        Its molar volume at its boiling point, for an estimate of that in a liquid [m³/mol].
    pore_diffusivity : quantity, optional
        Its diffusivity in the pores, in place of `diffusivity` over the bed's tortuosity [m²/s].
    surface_diffusivity : quantity, optional
        Its diffusivity when it is adsorbed, or in a resin's bead [m²/s].
    mass_transfer_coefficient : quantity, optional
        Its film's k_c, in place of the model's [m/s].

    References
    ----------
    .. [1] The manual, `docs/how-to/mixtures.md`.

    Examples
    --------
    >>> import porter
    >>> porter.Solute("nitrate", inlet_concentration="1.2 meq/L", selectivity=3.2)
    Solute('nitrate', inlet_concentration='1.2 meq/L', selectivity=3.2)
    """

    __module__ = "porter"
    name: str
    _: KW_ONLY
    inlet_concentration: Given | None = None
    initial_concentration: Given | None = None
    target_concentration: Given | None = None
    target_ratio: Given | None = None
    isotherm: "IsothermLike | None" = None
    distribution_coefficient: Given | None = None
    capacity: Given | None = None
    affinity: Given | None = None
    freundlich_k: Given | None = None
    freundlich_exponent: Given | None = None
    sips_exponent: Given | None = None
    toth_exponent: Given | None = None
    second_capacity: Given | None = None
    second_affinity: Given | None = None
    isotherm_units: str | None = None
    charge: int | None = None
    selectivity: Given | None = None
    molar_mass: Given | None = None
    diffusivity: Given | None = None
    solute_molar_volume: Given | None = None
    pore_diffusivity: Given | None = None
    surface_diffusivity: Given | None = None
    mass_transfer_coefficient: Given | None = None

    def __post_init__(self) -> None:
        for key, value in vars(self).items():
            if key in QUANTITIES and value is not None:
                with concerning(self.name):
                    ALLOWED[QUANTITIES[key].allowed].check(key, to_si(key, value).floats(key))

    def __repr__(self) -> str:
        _, *inputs = vars(self).items()
        own = [f"{key}={value!r}" for key, value in inputs if value is not None]
        return f"Solute({', '.join([repr(self.name), *own])})"


def with_solutes_listed(inputs: Arguments, reading: ReadOptions) -> dict[str, object]:
    """With a `Solute` for each of a case's solutes, and with its changes such as TCE.capacity.

    A table of solutes to which nothing is changed is left for `breakthrough` to read.
    """
    if not (isinstance(inputs.get("solutes"), list) or any(map(solute_of, inputs))):
        return dict(inputs)
    solutes, shared = solutes_of(inputs, reading)
    listed = [
        Solute(name, **{key: as_typed(value) for key, value in own.items()})  # type: ignore[arg-type]
        for name, own in solutes.items()
    ]
    return shared | {"solutes": listed}
