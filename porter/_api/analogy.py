"""`porter.analogy`."""

from porter._api.bed_and_fluid import Bed, Fluid, inputs_of
from porter._api.papers import OneOfSeveral
from porter._beds import analogy as _analogy
from porter._beds.film import Film
from porter._beds.flow import Packing
from porter._beds.fluid import Properties
from porter._beds.pressure import Friction
from porter._catalogue.registry import ModelLike
from porter._drivers.solving import calculate
from porter._reports.results import COEFFICIENTS
from porter._types import Given, Value, Words


class Analogy(OneOfSeveral):
    """What `analogy` gives.

    The results are in SI, as attributes and by key. One that the inputs do not allow is None as an
    attribute, and absent as a key.

    Attributes
    ----------
    effective_diameter : float or array
        The effective diameter d = 6(1−ε)/a, on which Re, Sh and Nu are based [m].
    specific_surface : float or array
        The particles' outer surface a, per volume of bed [1/m].
    porosity : float, array or None
        The void fraction, if it was worked out [-].
    reynolds : float or array
        The Reynolds number [-].
    velocity : float, array or None
        The superficial velocity [m/s].
    implied_velocity : float, array or None
        The velocity that the pressure drop implies [m/s].
    column_ratio : float, array or None
        The column diameter over particle diameter [-].
    mass_transfer_coefficient : float, array or None
        The mass transfer coefficient k_c [m/s].
    heat_transfer_coefficient : float, array or None
        The heat transfer coefficient h [W/(m²·K)].
    model : str
        The name of the model that was used.
    sherwood : float, array or None
        The Sherwood number [-].
    nusselt : float, array or None
        The Nusselt number [-].
    friction_factor : float or array
        The friction factor, in Ergun's form [-].
    pressure_gradient : float or array
        The pressure gradient [Pa/m].
    temperature : float, array or None
        The fluid's temperature, if it was looked up or worked out [K].
    density : float, array or None
        The fluid's density, if it was looked up or worked out [kg/m³].
    viscosity : float, array or None
        The fluid's dynamic viscosity, if it was looked up or worked out [Pa·s].
    conductivity : float, array or None
        The fluid's thermal conductivity, if it was looked up or worked out [W/(m·K)].
    heat_capacity : float, array or None
        The fluid's specific heat capacity, if it was looked up or worked out [J/(kg·K)].
    diffusivity : float, array or None
        The diffusivity, if it was estimated [m²/s].
    diffusivity_method : str or None
        The name of the method that estimated the diffusivity.
    diffusivity_error : float, array or None
        The usual error of the diffusivity, as a share [-].
    schmidt : float, array or None
        The Schmidt number [-].
    prandtl : float, array or None
        The Prandtl number [-].
    warnings : tuple of str
        The doubts about the results, the most serious first.
    notes : tuple of str
        The conventions that were applied, and how any table was read.

    References
    ----------
    .. [1] Pešić et al., Momentum-heat-mass transfer analogy in gas-solid packed bed at
           elevated temperatures (2022).

    Examples
    --------
    >>> import porter
    >>> bed = porter.Bed("2 mm", 0.4, height=0.2)
    >>> air = porter.Fluid(density=1, viscosity=2e-5, conductivity=0.02, heat_capacity=1000)
    >>> result = porter.analogy(bed, air, velocity=0.5, pressure_drop=825)
    >>> result.model, "porter" in result.by_model()
    ('pesic-analogy', True)
    """

    __module__ = "porter"
    _solver = _analogy.solve
    _model_names = _analogy.MODELS
    _records = (Properties, Packing, _analogy.Implied, Friction, Film)
    _answers = (*COEFFICIENTS, "implied_velocity")

    # Flow
    effective_diameter: Value
    specific_surface: Value
    porosity: Value | None = None
    reynolds: Value
    velocity: Value | None = None
    implied_velocity: Value | None = None
    column_ratio: Value | None = None

    # Transfer
    mass_transfer_coefficient: Value | None = None
    heat_transfer_coefficient: Value | None = None
    model: str
    sherwood: Value | None = None
    nusselt: Value | None = None

    # Pressure drop
    friction_factor: Value
    pressure_gradient: Value

    # Properties
    temperature: Value | None = None
    density: Value | None = None
    viscosity: Value | None = None
    conductivity: Value | None = None
    heat_capacity: Value | None = None
    diffusivity: Value | None = None
    diffusivity_method: Words | None = None
    diffusivity_error: Value | None = None
    schmidt: Value | None = None
    prandtl: Value | None = None


def analogy(
    bed: Bed,
    fluid: Fluid,
    velocity: Given | None = None,
    *,
    flow: Given | None = None,
    mass_flow: Given | None = None,
    pressure_drop: Given | None = None,
    pressure_gradient: Given | None = None,
    model: ModelLike | None = None,
) -> Analogy:
    """h and k_c of a packed bed, from its measured pressure drop.

    A quantity is a number in SI, text with a unit such as "6 mm", or a pint quantity, or an array
    of them.

    Parameters
    ----------
    bed : Bed
        The packing, and the column that holds it.
    fluid : Fluid
        The fluid. It must be given.
    velocity : quantity, optional
        The superficial velocity: the flow over the empty column's cross-section [m/s].
    flow : quantity, optional
        The flow, in place of `velocity` [m³/s, or kg/s, kg/(m²·s), mol/s or BV/s if its unit says
        so]. Most kinds need the bed's `column_diameter`.
    mass_flow : quantity, optional
        The mass flow, in place of `velocity` [kg/s, or kg/(m²·s) if its unit says so].
    pressure_drop : quantity, optional
        The measured pressure drop over the bed's height [Pa].
    pressure_gradient : quantity, optional
        The measured pressure gradient, in place of `pressure_drop` [Pa/m].
    model : str, path or ChannelModel, optional
        If it is left out, it is "pesic-analogy", j = f/22. Without a flow it is "porter", whose
        equation 36 gives the coefficients and the velocity that the pressure drop implies. With
        "porter", a flow that is given is only checked against that velocity.

    Returns
    -------
    Analogy
        The results, in SI.

    References
    ----------
    .. [1] Pešić et al., Momentum-heat-mass transfer analogy in gas-solid packed bed at
           elevated temperatures (2022).
    .. [2] R. L. Porter, Physical Model for Mass Transfer in a Packed Bed, Ph.D. thesis,
           Michigan State University (1973).

    Examples
    --------
    >>> import porter
    >>> bed = porter.Bed("2 mm", 0.4, height=0.2)
    >>> air = porter.Fluid(density=1, viscosity=2e-5, conductivity=0.02, heat_capacity=1000)
    >>> result = porter.analogy(bed, air, velocity=0.5, pressure_drop=825)
    >>> round(result.friction_factor, 2), round(result.nusselt, 1)  # Nu = Re·Pr^⅓·f/22
    (3.52, 8.0)
    """
    return Analogy(calculate(_analogy.solve, inputs_of(locals())))
