"""`porter.breakthrough`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from porter._adsorption.lead_lag import Changeout
from porter._adsorption.measured import LaboratoryReport
from porter._adsorption.pulse import Pulse
from porter._adsorption.service import CYCLE_OF_TARGET, FIT_FACTOR, Control, Limiting, ServiceLife
from porter._adsorption.vessel import Vessel
from porter._api.bed_and_fluid import Bed, Fluid, inputs_of
from porter._api.of_solutes import OfSolutes
from porter._beds.dispersion import Dispersion
from porter._beds.film import Film
from porter._beds.flow import Flow, Packing
from porter._beds.fluid import Properties
from porter._beds.pores import Knudsen
from porter._beds.pressure import Hydraulics
from porter._catalogue.registry import ModelLike
from porter._drivers.breakthrough import simulate_adsorber
from porter._drivers.in_time import Sized
from porter._quantities.declaration import Command
from porter._quantities.groups import TARGETS
from porter._reports.results import ResultLayout
from porter._series.requests import ReadOptions
from porter._transient.simulation import Quality
from porter._types import Given, Words

if TYPE_CHECKING:
    from porter._api.in_time import Moment, Tabular
    from porter._api.solute import IsothermLike, Solute


# What is printed first for a pulse, a measured curve and several vessels; and a train's labels.
_OF_A_PULSE = ("peak_concentration", "peak_time", "mean_residence_time", "residence_time_variance")
_OF_A_REPORT = (
    "measured_capacity",
    "measured_breakthrough_time",
    "measured_bed_volumes",
    "measured_exhaustion_time",
)
_OF_A_TRAIN = (
    "limiting_solute",
    "required_height",
    "changeout_time",
    "sorbent_use_rate",
    "sorbent_saved",
)
_IN_A_TRAIN = {
    "required_height": "required height of each vessel",
    "breakthrough_time": "time to the first change",
    "bed_volumes_treated": "one vessel's bed volumes to the first change",
    "capacity_used": "share of its capacity that a vessel has used",
    "contact_time": "empty-bed contact time of each vessel",
    "bed_volume": "bed volume of each vessel",
    "bed_mass": "mass of the particles in each vessel",
    "pressure_drop": "pressure drop of all the vessels",
}


_IN_A_LATER_CYCLE = {
    "breakthrough_time": "time to the target, which falls in cycle {}",
    "bed_volumes_treated": "bed volumes to the target, over {} cycles",
}
_OF_A_FIT = "In brackets: the 95 % interval that follows from the fit."
_OF_FIT_AND_FILM = "In brackets: the fit's 95 % interval and the film's 90 % band, combined."


class Breakthrough(OfSolutes):
    """What `breakthrough` gives.

    The results are in SI, as attributes and by key. One that the inputs do not allow is None as an
    attribute, and absent as a key. The coefficients are those at the first flow.

    A measured curve without an isotherm has only the results that begin with measured, thomas or
    yoon_nelson, with the target, the contact time and the duration.
    Its `curve` is that of those constants.

    A range is with the film's coefficient at the ends of the band that holds 90 % of its
    measurements. After a fit, it takes in the fit's 95 % interval too.

    For a mixture, the results are those of the solute that limits the bed, and `solutes` has each
    one's. If none reaches its target, they are those of the first that has one.

    Attributes
    ----------
    limiting_solute : str or None
        For a mixture, the name of the solute that is first to reach its target.
    breakthrough_time : float
        The time until the outlet of a forward flow first reaches the target [s]. If it never does,
        this is NaN, and so are the other results at breakthrough.
    breakthrough_time_low : float or None
        The low end of the range of `breakthrough_time` [s].
    breakthrough_time_high : float or None
        The high end of the range of `breakthrough_time` [s].
    time_in_service : float
        The time of forward flow up to then [s].
    bed_volumes_treated : float
        The forward flow up to then, in volumes of one vessel's bed [-].
    bed_volumes_treated_low : float or None
        The low end of the range of `bed_volumes_treated` [-].
    bed_volumes_treated_high : float or None
        The high end of the range of `bed_volumes_treated` [-].
    target_concentration : float
        The target [concentration_unit].
    stoichiometric_time : float or None
        When a perfectly sharp front would come through, at a steady flow [s].
    stoichiometric_bed_volumes : float
        The same in volumes of the bed [-].
    capacity_used : float
        What the bed has taken up at breakthrough, over what it would in equilibrium with the feed
        [-]. With several vessels, it is that of each vessel as it leaves the periodic rotation.
    sorbent_use_rate : float or None
        The sorbent used per volume treated [kg/m³]. With several vessels, it is that of the
        periodic rotation.
    transfer_zone_length : float or None
        The length of the transfer zone, from 5 to 95 % [m].
    required_height : float or None
        The height of each vessel that gives `service_time` [m].
    changeout_time : float or None
        With `vessels`, the time between two changes of a vessel, once the rotation is periodic [s].
    sorbent_saved : float or None
        With `vessels`, the share of sorbent that is saved, against one such vessel alone [-].
    sorbent_saved_by_rotation : float or None
        With `vessels`, the share that is saved against changing all of them at each breakthrough
        [-].
    peak_concentration : float or None
        For a pulse, the outlet where it is farthest from the initial concentration
        [concentration_unit]. In a mixture, the solute's highest outlet in service.
    peak_time : float or None
        The time of that peak, from the run's start [s].
    mean_residence_time : float or None
        For a pulse, its mean time at the outlet less that at the inlet [s].
    residence_time_variance : float or None
        For a pulse, its variance in time at the outlet less that at the inlet [s²].
    measured_capacity : float or None
        Without an isotherm: the loading from the area above the measured curve [mol/kg, or kg/kg or
        eq/kg by `amount_unit`]. It needs the flow and the sorbent's mass.
    measured_breakthrough_time : float or None
        When the line between the measurements first reaches the target [s].
    measured_exhaustion_time : float or None
        When it first reaches 95 % of the feed [s]. Either is NaN if no two points lie about it.
    measured_bed_volumes : float or None
        The flow up to `measured_breakthrough_time`, in volumes of the bed, if those are known [-].
    yoon_nelson_rate : float or None
        The k of Yoon and Nelson's C/C₀ = 1/(1 + exp(k·(τ − t))) [1/s].
    yoon_nelson_time : float or None
        Its τ [s].
    thomas_rate : float or None
        Thomas's rate constant, k/C₀ [m³/(mol·s), or per kg or eq by `amount_unit`].
    thomas_capacity : float or None
        Thomas's capacity, C₀·τ times the flow over the sorbent's mass [mol/kg, or as
        `measured_capacity`].
    amount_unit : str or None
        What those count the solute in: "kg", "mol" or "eq".
    duration : float
        How long the run lasts [s].
    concentration_unit : str or None
        The SI unit of the concentrations, or "fraction", if they were given with a unit.
    height : float or None
        The height of one vessel's bed, if it was worked out from a contact time or a mass [m].
    contact_time : float or None
        The empty-bed contact time (EBCT) of one vessel [s].
    bed_volume : float or None
        The volume of one vessel's bed, if the column's diameter is known [m³].
    bed_mass : float or None
        The mass of its particles [kg].
    effective_diameter : float
        The effective diameter d = 6(1−ε)/a, on which Re, Sh and Nu are based [m].
    specific_surface : float
        The particles' outer surface a, per volume of bed [1/m].
    porosity : float or None
        The void fraction, if it was worked out [-].
    velocity : float
        The superficial velocity [m/s].
    reynolds : float
        The Reynolds number [-].
    column_ratio : float or None
        The column diameter over particle diameter [-].
    dispersion : float or None
        The axial dispersion [m²/s].
    peclet : float or None
        The Péclet number, on the height [-].
    heat_dispersion : float or None
        The axial dispersion of heat [m²/s]. It is always None, since an adsorber has no heat
        transfer.
    heat_peclet : float or None
        The Péclet number for heat, on the height [-]. It is always None, since an adsorber has no
        heat transfer.
    mass_transfer_coefficient : float or None
        The mass transfer coefficient k_c [m/s].
    heat_transfer_coefficient : float or None
        The heat transfer coefficient h [W/(m²·K)]. It is always None, since an adsorber has no heat
        transfer.
    model : str
        The name of the model for the film, or "given".
    sherwood : float or None
        The Sherwood number [-].
    nusselt : float or None
        The Nusselt number [-]. It is always None, since an adsorber has no heat transfer.
    knudsen_diffusivity : float or None
        A gas's Knudsen diffusivity in a straight pore of `pore_diameter` [m²/s].
    controlling_resistance : str
        Which step limits the uptake: film, pore diffusion, surface diffusion or dispersion.
    film_resistance_share : float
        The film's share of the resistance [-].
    particle_resistance_share : float
        The particles' share of the resistance [-].
    dispersion_resistance_share : float
        The dispersion's share of the resistance [-].
    friction_factor : float
        The friction factor, in Ergun's form [-].
    pressure_gradient : float
        The pressure gradient [Pa/m].
    friction_model : str
        The name of the model for pressure drop.
    ergun_pressure_gradient : float
        The pressure gradient by Ergun [Pa/m].
    pressure_drop : float or None
        The pressure drop [Pa].
    ergun_pressure_drop : float or None
        The pressure drop by Ergun [Pa].
    outlet_pressure : float or None
        The absolute pressure at the outlet [Pa].
    phase : str or None
        "gas" or "liquid", if a pressure or a fluid's name is given.
    temperature : float or None
        The fluid's temperature, if it was looked up or worked out [K].
    density : float or None
        The fluid's density, if it was looked up or worked out [kg/m³].
    viscosity : float or None
        The fluid's dynamic viscosity, if it was looked up or worked out [Pa·s].
    conductivity : float or None
        The fluid's thermal conductivity, if it was looked up or worked out [W/(m·K)].
    heat_capacity : float or None
        The fluid's specific heat capacity, if it was looked up or worked out [J/(kg·K)].
    diffusivity : float or None
        The diffusivity, if it was estimated [m²/s].
    diffusivity_method : str or None
        The name of the method that estimated the diffusivity.
    diffusivity_error : float or None
        The usual error of the diffusivity, as a share [-].
    schmidt : float or None
        The Schmidt number [-].
    prandtl : float or None
        The Prandtl number [-]. It is always None, since an adsorber has no heat transfer.
    error_estimate : float
        The estimated error of the outlet, over the step [-].
    balance_error : float
        The error of the balance, over all that changed hands [-].
    rms_residual : float or None
        The root mean square of the misses of the measurements, over the step [-].
    intervals : dict
        For each fitted input, the two ends of its 95 % interval, in SI.
    warnings : tuple of str
        The doubts about the results, the most serious first.
    notes : tuple of str
        The conventions that were applied, and how any table was read.

    References
    ----------
    .. [1] The manual, `docs/how-to/adsorbers.md`.

    Examples
    --------
    >>> import porter
    >>> bed = porter.Bed("1 mm", 0.4, height="10 cm", particle_density=1000)
    >>> water = porter.Fluid(density=1000, viscosity="1 cP", diffusivity=1e-9)
    >>> result = porter.breakthrough(
    ...     bed,
    ...     water,
    ...     "1 mm/s",
    ...     isotherm="linear",
    ...     distribution_coefficient="100 L/kg",
    ...     surface_diffusivity=1e-10,
    ...     inlet_concentration="1 mg/L",
    ... )
    >>> result.curve.columns
    ['time', 'outlet_concentration', 'bed_volumes']
    >>> round(result.stoichiometric_time), result.concentration_unit
    (6040, 'kg/m³')
    """

    __module__ = "porter"
    _command = Command.BREAKTHROUGH
    _records = (
        Limiting,
        Sized,
        Changeout,
        ServiceLife,
        Pulse,
        LaboratoryReport,
        Vessel,
        Control,
        Quality,
        Film,
        Knudsen,
        Dispersion,
        Properties,
        Packing,
        Flow,
        Hydraulics,
    )
    _answers = (
        "limiting_solute",
        "required_height",
        "changeout_time",
        "breakthrough_time",
        "bed_volumes_treated",
        "controlling_resistance",
    )
    _footnote = "In brackets: with the film coefficient at the ends of its 90 % band."
    _target_names = ("target_concentration", "breakthrough_time")
    _profile_columns = ("concentration", "saturation")

    # Service
    limiting_solute: str | None = None
    breakthrough_time: float
    breakthrough_time_low: float | None = None
    breakthrough_time_high: float | None = None
    time_in_service: float
    bed_volumes_treated: float
    bed_volumes_treated_low: float | None = None
    bed_volumes_treated_high: float | None = None
    target_concentration: float
    stoichiometric_time: float | None = None
    stoichiometric_bed_volumes: float
    capacity_used: float
    sorbent_use_rate: float | None = None
    transfer_zone_length: float | None = None
    required_height: float | None = None
    changeout_time: float | None = None
    sorbent_saved: float | None = None
    sorbent_saved_by_rotation: float | None = None
    peak_concentration: float | None = None
    peak_time: float | None = None
    mean_residence_time: float | None = None
    residence_time_variance: float | None = None
    measured_capacity: float | None = None
    measured_breakthrough_time: float | None = None
    measured_exhaustion_time: float | None = None
    measured_bed_volumes: float | None = None
    yoon_nelson_rate: float | None = None
    yoon_nelson_time: float | None = None
    thomas_rate: float | None = None
    thomas_capacity: float | None = None
    amount_unit: str | None = None
    duration: float
    concentration_unit: str | None = None

    # Data sheet
    height: float | None = None
    contact_time: float | None = None
    bed_volume: float | None = None
    bed_mass: float | None = None

    # Flow
    effective_diameter: float
    specific_surface: float
    porosity: float | None = None
    velocity: float
    reynolds: float
    column_ratio: float | None = None
    dispersion: float | None = None
    peclet: float | None = None
    heat_dispersion: float | None = None
    heat_peclet: float | None = None

    # Transfer
    mass_transfer_coefficient: float | None = None
    heat_transfer_coefficient: float | None = None
    model: str
    sherwood: float | None = None
    nusselt: float | None = None
    knudsen_diffusivity: float | None = None
    controlling_resistance: str
    film_resistance_share: float
    particle_resistance_share: float
    dispersion_resistance_share: float

    # Pressure drop
    friction_factor: float
    pressure_gradient: float
    friction_model: str
    ergun_pressure_gradient: float
    pressure_drop: float | None = None
    ergun_pressure_drop: float | None = None
    outlet_pressure: float | None = None
    phase: Words | None = None

    # Properties
    temperature: float | None = None
    density: float | None = None
    viscosity: float | None = None
    conductivity: float | None = None
    heat_capacity: float | None = None
    diffusivity: float | None = None
    diffusivity_method: Words | None = None
    diffusivity_error: float | None = None
    schmidt: float | None = None
    prandtl: float | None = None

    # Solver
    error_estimate: float
    balance_error: float
    rms_residual: float | None = None

    def _layout(self) -> ResultLayout:
        layout = super()._layout()
        if self.amount_unit:
            return layout._replace(answers=_OF_A_REPORT)
        if FIT_FACTOR in self._working:
            has_band = self.get("model") != "given"
            layout = layout._replace(footnote=_OF_FIT_AND_FILM if has_band else _OF_A_FIT)
        if CYCLE_OF_TARGET in self._working:
            cycle = f"{self._working[CYCLE_OF_TARGET][0]:.0f}"
            labels = {name: label.format(cycle) for name, label in _IN_A_LATER_CYCLE.items()}
            layout = layout._replace(labels=labels)
        in_service = self.get("time_in_service", np.nan)
        if np.isclose(in_service, self.breakthrough_time, rtol=1e-9, equal_nan=True):
            layout = layout._replace(repeats=(*layout.repeats, "time_in_service"))
        if self.changeout_time and self.changeout_time != self.breakthrough_time:
            return layout._replace(answers=_OF_A_TRAIN, labels=_IN_A_TRAIN)
        is_of_a_mixture = self.solutes or self._is_a_part
        if (
            self.peak_time
            and not is_of_a_mixture
            and not self._inputs.keys() & {*TARGETS, "service_time"}
        ):
            return layout._replace(answers=_OF_A_PULSE)
        return layout


def breakthrough(
    bed: Bed | None = None,
    fluid: Fluid | None = None,
    velocity: Given | None = None,
    *,
    flow: Given | None = None,
    mass_flow: Given | None = None,
    contact_time: Given | None = None,
    bed_mass: Given | None = None,
    isotherm: "IsothermLike | None" = None,
    distribution_coefficient: Given | None = None,
    capacity: Given | None = None,
    affinity: Given | None = None,
    freundlich_k: Given | None = None,
    freundlich_exponent: Given | None = None,
    sips_exponent: Given | None = None,
    toth_exponent: Given | None = None,
    second_capacity: Given | None = None,
    second_affinity: Given | None = None,
    isotherm_units: str | None = None,
    molar_mass: Given | None = None,
    particle_density: Given | None = None,
    particle_porosity: Given | None = None,
    tortuosity: Given | None = None,
    pore_diameter: Given | None = None,
    pore_diffusivity: Given | None = None,
    surface_diffusivity: Given | None = None,
    solutes: "Sequence[Solute] | Tabular | None" = None,
    competition: str | None = None,
    inlet_concentration: Given | None = None,
    relative_humidity: Given | None = None,
    dew_point: Given | None = None,
    initial_concentration: Given | None = None,
    target_concentration: Given | None = None,
    target_ratio: Given | None = None,
    target_dew_point: Given | None = None,
    service_time: Given | None = None,
    vessels: int | None = None,
    schedule: "Tabular | None" = None,
    start: "Moment | None" = None,
    interpolation: str = "hold",
    cycles: int | None = None,
    duration: Given | None = None,
    points: int | None = None,
    tolerance: float | None = None,
    model: ModelLike = "porter-calibrated",
    friction_model: ModelLike = "ergun",
    mass_transfer_coefficient: Given | None = None,
    dispersion: Given | None = None,
    measured: "Tabular | None" = None,
    fit: str | Sequence[str] | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    skip_bad_rows: bool = False,
    title: str = "",
) -> Breakthrough:
    """The outlet of an adsorber or an ion exchanger over time, and how long the bed lasts.

    There is one solute, or a mixture of `solutes`. They are dilute, and the bed has one
    temperature. The step is the difference between the inlet's concentration and the initial one;
    in a mixture, each solute's own feed takes its place. A solute that is adsorbed needs a way into
    the particles: `particle_porosity` with `pore_diffusivity` or `tortuosity`; or
    `surface_diffusivity`; or both.

    A quantity is a number in SI, text with a unit such as "6 mm", or a pint quantity. A table is a
    file's path, a data frame, or a dict of columns.

    Parameters
    ----------
    bed : Bed, optional
        The packing, with its height. Only a measured curve without an isotherm can do without it.
    fluid : Fluid, optional
        The fluid. Only such a curve can do without it.
    velocity : quantity, optional
        The superficial velocity: the flow over the empty column's cross-section [m/s].
    flow : quantity, optional
        The flow, in place of `velocity` [m³/s, or kg/s, kg/(m²·s), mol/s, BV/s or GHSV if its unit
        says so]. Most kinds need the bed's `column_diameter`.
    mass_flow : quantity, optional
        The mass flow, in place of `velocity` [kg/s, or kg/(m²·s) if its unit says so].
    contact_time : quantity, optional
        The empty-bed contact time (EBCT), which is the height over the superficial velocity [s]. It
        stands in place of the bed's height, or of the flow.
    bed_mass : quantity, optional
        The mass of dry sorbent [kg]. With the bed's `column_diameter`, it stands in place of the
        height, or of the particles' density.
    isotherm : str, path, IsothermFit, table or callable, optional
        The loading at equilibrium: "none" for a tracer, "linear", "langmuir", "freundlich", "sips",
        "toth" or "two-site-langmuir"; the result of `fit_isotherm`, or the .toml file that it
        saves; a table of concentration and loading, or a list of such pairs; or a function from
        concentration to loading. It may be left out only beside `measured`, which then gives a
        laboratory's report of that curve.
    distribution_coefficient : quantity, optional
        A linear isotherm's loading over the concentration [m³/kg].
    capacity : quantity, optional
        The highest loading, as in Langmuir's q = capacity·b·c/(1 + b·c) [mol/kg, or by mass or
        equivalents, or per volume of bed, if its unit says so]. Sips's and Tóth's isotherms have it
        too. For ions that exchange, it is the resin's, as in "2 eq/L" of bed.
    affinity : quantity, optional
        The b of those isotherms [m³/mol, or m³/kg, m³/eq, 1/Pa or 1/ppmv if its unit says so].
    freundlich_k : float or str, optional
        The K in Freundlich's q = K·c^(1/n). It is text with its unit, such as "1200
        (µg/g)(L/µg)^(1/n)", or else a plain number [-] that holds in `isotherm_units`.
    freundlich_exponent : float, optional
        Freundlich's 1/n [-].
    sips_exponent : float, optional
        The m in Sips's q = capacity·(b·c)^m/(1 + (b·c)^m) [-].
    toth_exponent : float, optional
        The t in Tóth's q = capacity·b·c/(1 + (b·c)^t)^(1/t) [-].
    second_capacity : quantity, optional
        The highest loading of a two-site Langmuir isotherm's second site [mol/kg, or as for
        `capacity`].
    second_affinity : quantity, optional
        That site's b [m³/mol, or as for `affinity`].
    isotherm_units : str, optional
        The units of the loading and of the concentration, as in "mg/g, mg/L". They are for
        Freundlich's K, a table without units, or a function. A function is otherwise in SI.
    molar_mass : quantity, optional
        The solute's molar mass, in place of that of `solute` [kg/mol]. It is for Knudsen diffusion,
        or if some inputs are by moles and others by mass.
    particle_density : quantity, optional
        The density of a dry particle with its pores [kg/m³]. It overrides the bed's.
    particle_porosity : quantity, optional
        The void fraction inside a particle [-]. It overrides the bed's.
    tortuosity : quantity, optional
        The diffusivity in a straight pore over that in the particle's winding ones [-]. It
        overrides the bed's.
    pore_diameter : quantity, optional
        The pores' mean diameter, for a gas's Knudsen diffusion [m]. It overrides the bed's.
    pore_diffusivity : quantity, optional
        The diffusivity in the pores, in place of the fluid's over `tortuosity` [m²/s].
    surface_diffusivity : quantity, optional
        The diffusivity of what is adsorbed [m²/s].
    solutes : sequence of Solute, or table, optional
        The solutes of a mixture, up to 12; or a table with a row for each, whose columns are name
        and the inputs of `Solute`. What a solute lacks comes from the other arguments.
    competition : str, optional
        How they compete: "ideal", the ideal adsorbed solution, if it is left out; "langmuir", the
        extended Langmuir isotherm; "exchange", for ions on a resin whose first solute fills it at
        first; or "none".
    inlet_concentration : quantity, optional
        The solute's concentration in the feed [mol/m³, kg/m³, eq/m³ or a fraction]. In a gas, any
        concentration may also be a partial pressure, a mass per standard volume or "% RH". It must
        be given, unless a humidity or a table stands for it.
    relative_humidity : quantity, optional
        The feed's relative humidity, from 0 to 1, in place of `inlet_concentration` [-]. The solute
        is then water.
    dew_point : quantity, optional
        The feed's dew point at the bed's pressure, in place of `inlet_concentration` [K]. Below 0
        °C it is over ice.
    initial_concentration : quantity, optional
        The concentration with which the bed is in equilibrium at first; 0 if it is left out
        [mol/m³, kg/m³, eq/m³ or a fraction].
    target_concentration : quantity, optional
        The concentration at the outlet that ends the service [mol/m³, kg/m³, eq/m³ or a fraction].
        If it is left out, it lies 5 % of the step above the lower of the inlet and the initial one.
    target_ratio : float, optional
        The target as C/C₀, in place of `target_concentration` [-]. C₀ is the feed, or the initial
        concentration if the bed is washed out.
    target_dew_point : quantity, optional
        The target as a dew point at the bed's pressure, in place of `target_concentration` [K].
    service_time : quantity, optional
        The wanted `breakthrough_time`, or with several vessels the wanted `changeout_time` [s]. The
        height is then found, and the results are for that height.
    vessels : int, optional
        The number of vessels in series, from 1 to 8, each of the bed's height [-]. When the last
        one's outlet reaches the target, the first is refilled and moved to the back.
    schedule : table, optional
        The inlet and the flow over time. A negative flow is reversed.
    start : str, float or datetime, optional
        The stamp, or the time in s, in the tables at which the run begins. If it is left out, it
        begins at the schedule's first row.
    interpolation : str, default "hold"
        "hold" keeps each row of the schedule until the next, and "linear" joins the rows by
        straight lines.
    cycles : int, optional
        How often the schedule runs [-].
    duration : quantity, optional
        How long the run lasts [s, or bed volumes if its unit is BV]. If it is left out, the run
        goes on to the schedule's end, or until the outlet has settled.
    points : int, optional
        The number of equally spaced times in the curve [-]. If it is left out, there are 501, or 48
        for each cycle if that is more.
    tolerance : float, optional
        The greatest error of the outlet, as a share of the step, from 1e-5 to 0.1 [-]. If it is
        left out, it is 1e-3, or finer for a target near an end of the step, a high spike or a short
        pulse. A steep front may then stop short of that, with a note, once the breakthrough time is
        good to 0.1 %.
    model : str, path or ChannelModel, default "porter-calibrated"
        The model for the film around the particles: a name from `models`, a fitted model's file, or
        a `ChannelModel`.
    friction_model : str, path or ChannelModel, default "ergun"
        The model for the pressure drop.
    mass_transfer_coefficient : quantity, optional
        The film's k_c, in place of the model's [m/s].
    dispersion : quantity or str, optional
        The axial dispersion coefficient [m²/s]. It may be a correlation's name, or "none". If it is
        left out, it is "auto", the correlation that suits the phase.
    measured : table, optional
        The outlet's measured concentration, or C/C₀, against the time or the throughput.
    fit : str or sequence of str, optional
        The names of the inputs to fit to `measured`, in a list or with commas between them. One
        solute's own has its name before it, as in "TCE.surface_diffusivity".
    column : sequence of str, default ()
        What some of a table's columns hold, by header or by position from 1, as in "dp=diameter
        [mm]" or "2=time [min]".
    sheet : str, optional
        The worksheet to read, if the file is a workbook.
    encoding : str, optional
        The encoding of a text file, such as "cp1251". If it is left out, it is detected.
    skip_bad_rows : bool, default False
        Whether a bad row of the measurements is left out with a warning. Otherwise it is an error.
    title : str, default ""
        A heading for the printed result, its plot and its calculation sheet.

    Returns
    -------
    Breakthrough
        The service life, the curve and the profiles, in SI.

    References
    ----------
    .. [1] `docs/explanation/adsorbers.md` has the equations, and `docs/reference/logs.md` the
           tables.
    .. [2] `docs/explanation/solver.md` has the method and its checks.
    .. [3] R. L. Porter, Physical Model for Mass Transfer in a Packed Bed, Ph.D. thesis,
           Michigan State University (1973).

    Examples
    --------
    >>> import porter
    >>> bed = porter.Bed("1 mm", 0.4, height="10 cm", particle_density=1000)
    >>> water = porter.Fluid(density=1000, viscosity="1 cP", diffusivity=1e-9)
    >>> result = porter.breakthrough(
    ...     bed,
    ...     water,
    ...     "1 mm/s",
    ...     isotherm="linear",
    ...     distribution_coefficient="100 L/kg",
    ...     surface_diffusivity=1e-10,
    ...     inlet_concentration="1 mg/L",
    ... )
    >>> round(result.stoichiometric_bed_volumes, 1)  # ε + (1−ε)·ρ·K
    60.4
    >>> result.bed_volumes_treated < result.stoichiometric_bed_volumes
    True
    """
    if measured is not None and isotherm is None:
        bed = bed or Bed()
        fluid = fluid or Fluid()
    inputs = inputs_of(locals())
    reading = ReadOptions(column, sheet, encoding, skip_bad_rows)
    return Breakthrough(simulate_adsorber(inputs, reading), title=title)
