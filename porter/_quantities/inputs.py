"""Every input, declared once.

The options and their help, the keys of a case file, the headers that a table may have, the checks
of a value and the inputs that can be fitted all follow from these declarations.
"""

from porter._quantities import kinds
from porter._quantities.declaration import (
    Command,
    InputHolder,
    NumberInput,
    Section,
    TableInput,
    WordInput,
)
from porter._quantities.kinds import BED_VOLUMES, MASS_FLUX, PER_MASS, Quantity

PREDICT = Command.PREDICT
BREAKTHROUGH = Command.BREAKTHROUGH
HEAT_STORE = Command.HEAT_STORE
COMPARE = Command.COMPARE
ANALOGY = Command.ANALOGY
ACTIVE_PARTICLE = Command.ACTIVE_PARTICLE
FLUIDIZED_WALL = Command.FLUIDIZED_WALL
PROBE = Command.PROBE
ISOTHERM = Command.ISOTHERM

IN_TIME = BREAKTHROUGH | HEAT_STORE
PACKED_BEDS = PREDICT | IN_TIME | COMPARE | ANALOGY
FLUIDIZED_BEDS = ACTIVE_PARTICLE | FLUIDIZED_WALL
EVERY_BED = PACKED_BEDS | FLUIDIZED_BEDS
NO_OPTION = Command(0)  # such as what only a table of measurements holds


def _each(things: str, measures: str) -> str:
    return ", ".join(f"{a} {b}" for a in things.split() for b in measures.split(","))


_PARTICLES = (
    "particle pellet sphere bead grain granule media resin catalyst adsorbent sorbent sand capsule"
)
_VESSELS = "column bed tube vessel reactor tank"


class Inputs(InputHolder):
    """A `Case` inherits these, so that `case.porosity` is that case's porosity.

    A result is shown in the unit that was typed for the first input of its family, in this order.
    """

    # The bed
    diameter = NumberInput(
        "particle diameter",
        kinds.SIZE,
        commands=EVERY_BED | PROBE,
        section=Section.BED,
        aliases=(
            "particle diameter, particle size, pellet diameter, sphere diameter, bead diameter, "
            "dia, diam, d, dp, d particle"
        ),
        with_unit="d sv, d32, sauter diameter, sauter mean diameter, mesh size, sieve size, "
        + _each(_PARTICLES, "size, diameter, dia"),
        fittable=True,
    )
    porosity = NumberInput(
        "void fraction",
        Quantity("", "", plausible=(0.05, 0.995), allowed="fraction"),
        label="void fraction of the bed",
        commands=EVERY_BED,
        section=Section.BED,
        aliases=(
            "voidage, void fraction, voids fraction, bed porosity, bed voidage, bed void "
            "fraction, void, ε, eps, epsilon, varepsilon, e, phi, φ"
        ),
        fittable=True,
        first_guess=0.4,
    )
    sphericity = NumberInput(
        "sphericity",
        kinds.SPHERICITY,
        commands=EVERY_BED,
        section=Section.BED,
        aliases="shape factor, phi, φ, psi, ψ",
        fittable=True,
        first_guess=0.8,
    )
    cylinder_diameter = NumberInput(
        "diameter of cylindrical pellets",
        kinds.SIZE,
        commands=PACKED_BEDS,
        section=Section.BED,
        fittable=True,
    )
    cylinder_length = NumberInput(
        "length of cylindrical pellets",
        kinds.SIZE,
        commands=PACKED_BEDS,
        section=Section.BED,
        aliases="cylinder height, pellet length",
        fittable=True,
    )
    specific_surface = NumberInput(
        "surface per volume of bed",
        Quantity("1/m", "1/ft", plausible=(10.0, 5e6), likely="1/cm 1/mm"),
        commands=PACKED_BEDS,
        section=Section.BED,
        aliases="specific surface area",
        fittable=True,
    )
    height = NumberInput(
        "bed height",
        kinds.LENGTH,
        commands=PACKED_BEDS | FLUIDIZED_WALL,
        section=Section.BED,
        aliases="bed height, bed length, bed depth, length, depth, l, h",
        fittable=True,
    )
    column_diameter = NumberInput(
        "column diameter",
        kinds.WIDTH,
        commands=PACKED_BEDS | FLUIDIZED_WALL,
        section=Section.BED,
        aliases="bed diameter, tube diameter, vessel diameter, d column, d col, dc",
        with_unit="inner diameter, inside diameter, internal diameter, "
        + _each(_VESSELS, "id, diameter, dia, bore, inner diameter, inside diameter"),
        fittable=True,
    )
    particle_density = NumberInput(
        "particle density",
        kinds.SOLID_DENSITY,
        commands=IN_TIME | FLUIDIZED_BEDS | PREDICT | COMPARE,
        section=Section.BED,
        aliases="solid density, rho p, rho s, ρp, ρs",
        fittable=True,
        first_guess=2000.0,
    )
    bulk_density = NumberInput(
        "mass of particles per volume of bed",
        kinds.SOLID_DENSITY,
        label="bulk density",
        commands=IN_TIME | PREDICT,
        section=Section.BED,
        aliases="bed density, packing density, rho b, ρb",
        fittable=True,
        is_dispensable=True,
    )
    bed_mass = NumberInput(
        "mass of the particles",
        Quantity("kg", "lb", plausible=(1e-9, 1e9)),
        commands=BREAKTHROUGH,
        section=Section.BED,
    )
    particle_porosity = NumberInput(
        "void fraction inside a particle",
        Quantity("", "", plausible=(0.01, 0.99), allowed="below one"),
        commands=PREDICT | BREAKTHROUGH | COMPARE,
        section=Section.BED,
        aliases="pellet porosity, intraparticle porosity",
        fittable=True,
        first_guess=0.4,
        is_dispensable=True,
    )
    tortuosity = NumberInput(
        "tortuosity of the pores",
        Quantity("", "", plausible=(1.0, 30.0)),
        commands=PREDICT | BREAKTHROUGH | COMPARE,
        section=Section.BED,
        fittable=True,
        first_guess=3.0,
        is_dispensable=True,
    )
    pore_diameter = NumberInput(
        "mean diameter of the pores, for a gas's Knudsen diffusion",
        Quantity("m", "nm", plausible=(2e-10, 1e-4), likely="nm Å µm"),
        label="mean pore diameter",
        commands=PREDICT | BREAKTHROUGH | COMPARE,
        section=Section.BED,
        aliases="mean pore diameter, average pore diameter, d pore",
        with_unit="pore width",
        fittable=True,
        first_guess=1e-8,
        is_dispensable=True,
    )

    # The fluid
    fluid = WordInput(
        "a name such as air, water, solar salt, Therminol 66 or 30 wt% ethylene glycol, for the "
        "properties that are not given",
        label="fluid",
        commands=EVERY_BED,
        section=Section.FLUID,
        may_be_column=True,
    )
    phase = WordInput(
        "gas or liquid; by default, a gas if the density is below 200 kg/m³",
        label="phase",
        commands=PACKED_BEDS,
        section=Section.FLUID,
        may_be_column=True,
    )
    density = NumberInput(
        "fluid density",
        kinds.DENSITY,
        commands=EVERY_BED | PROBE,
        section=Section.FLUID,
        aliases="fluid density, gas density, liquid density, rho, rho f, ρ, ρf",
    )
    viscosity = NumberInput(
        "dynamic viscosity",
        Quantity(
            "Pa·s",
            "lb/(ft·h)",
            plausible=(1e-6, 1e4),
            likely="cP µPa·s",
            plain=(1e-6, 0.2),
            also=("m²/s",),
        ),
        commands=EVERY_BED,
        section=Section.FLUID,
        aliases=(
            "dynamic viscosity, fluid viscosity, liquid viscosity, gas viscosity, visc, mu, μ, "
            "eta, η"
        ),
        with_unit="kinematic viscosity, nu, ν",
    )
    diffusivity = NumberInput(
        "diffusivity",
        kinds.DIFFUSIVITY,
        label="molecular diffusivity",
        commands=PREDICT | BREAKTHROUGH | COMPARE | ANALOGY | ACTIVE_PARTICLE,
        section=Section.FLUID,
        aliases="diffusion coefficient, mass diffusivity, molecular diffusivity, d ab, d",
        fittable=True,
        first_guess=1e-7,  # midway between a liquid's and a gas's
    )
    solute = WordInput(
        "the substance that is transferred, for an estimate of its diffusivity",
        label="solute",
        commands=PREDICT | BREAKTHROUGH | COMPARE,
        section=Section.FLUID,
        may_be_column=True,
    )
    solute_molar_volume = NumberInput(
        "the solute's molar volume at its boiling point, for the diffusivity in a liquid",
        Quantity("m³/mol", "ft³/lbmol", plausible=(1e-5, 5e-3), likely="cm³/mol m³/kmol"),
        label="solute's molar volume at its boiling point",
        commands=PREDICT | BREAKTHROUGH | COMPARE,
        section=Section.FLUID,
        is_dispensable=True,
    )
    conductivity = NumberInput(
        "thermal conductivity",
        kinds.CONDUCTIVITY,
        label="fluid's thermal conductivity",
        commands=FLUIDIZED_BEDS | PREDICT | HEAT_STORE | COMPARE | ANALOGY | PROBE,
        section=Section.FLUID,
        aliases="thermal conductivity, k, lambda, λ",
    )
    heat_capacity = NumberInput(
        "specific heat capacity",
        kinds.HEAT_CAPACITY,
        label="fluid's heat capacity",
        commands=FLUIDIZED_BEDS | PREDICT | HEAT_STORE | COMPARE | ANALOGY | PROBE,
        section=Section.FLUID,
        aliases="specific heat, specific heat capacity, cp",
    )
    temperature = NumberInput(
        "fluid temperature",
        kinds.TEMPERATURE,
        commands=EVERY_BED | ISOTHERM,
        section=Section.FLUID,
        aliases="fluid temperature, gas temperature, liquid temperature, operating temperature, "
        "sphere temperature, probe temperature, temp, t",
    )
    pressure = NumberInput(
        "absolute pressure at the inlet",
        kinds.PRESSURE,
        commands=EVERY_BED,
        section=Section.FLUID,
        aliases="inlet pressure, operating pressure, p",
        with_unit="absolute pressure, p in, p inlet, p abs",
    )

    # The flow
    velocity = NumberInput(
        "superficial velocity",
        kinds.SPEED._replace(allowed="any"),
        commands=PACKED_BEDS | FLUIDIZED_WALL,
        section=Section.FLOW,
        aliases="superficial velocity, u superficial, u, u0, v, vel",
        fittable=True,
    )
    flow = NumberInput(
        "flow by volume, mass, standard volume, mass flux, bed volumes or GHSV",
        Quantity(
            "m³/s",
            "ft³/h",
            plausible=(1e-14, 2e3),
            likely="m³/h L/min mL/min",
            allowed="any",
            also=("kg/s", MASS_FLUX, "mol/s", BED_VOLUMES, "m/s", kinds.SPACE_VELOCITY),
        ),
        label="flow",
        commands=PACKED_BEDS | FLUIDIZED_WALL,
        section=Section.FLOW,
        aliases=(
            "flow rate, volume flow, volume flow rate, volumetric flow, volumetric flow rate, q"
        ),
        with_unit="mass flux, mass velocity, g, gas flow, air flow, water flow, hydraulic loading",
        fittable=True,
    )
    mass_flow = NumberInput(
        "mass flow",
        Quantity(
            "kg/s",
            "lb/h",
            plausible=(1e-12, 1e4),
            likely="kg/h g/s",
            allowed="any",
            also=(MASS_FLUX,),
        ),
        commands=PACKED_BEDS | FLUIDIZED_WALL,
        section=Section.FLOW,
        aliases="mass flow rate, m dot",
        fittable=True,
    )
    contact_time = NumberInput(
        "empty-bed contact time",
        kinds.TIME._replace(plausible=(1e-3, 1e7)),
        commands=BREAKTHROUGH,
        section=Section.FLOW,
        aliases="ebct, empty bed contact time",
    )

    # The duty
    inlet_concentration = NumberInput(
        "inlet concentration",
        kinds.CONCENTRATION,
        commands=PREDICT | BREAKTHROUGH | COMPARE,
        aliases="c in",
    )
    surface_concentration = NumberInput(
        "surface concentration",
        kinds.CONCENTRATION,
        commands=PREDICT | COMPARE,
        aliases="solubility",
    )
    target_concentration = NumberInput(
        "wanted outlet concentration", kinds.CONCENTRATION, commands=PREDICT | BREAKTHROUGH
    )
    target_ratio = NumberInput(
        "the target as C/C₀",
        kinds.SHARE._replace(allowed="fraction"),
        label="wanted outlet over the feed, C/C₀",
        commands=BREAKTHROUGH,
    )
    relative_humidity = NumberInput(
        "relative humidity of the feed",
        kinds.SHARE._replace(allowed="non-negative"),
        commands=BREAKTHROUGH,
    )
    rate_constant = NumberInput(
        "first-order rate constant of the surface",
        Quantity("m/s", "ft/h", plausible=(1e-15, 1e3)),
        commands=PREDICT | COMPARE,
    )
    volumetric_rate_constant = NumberInput(
        "first-order rate constant per volume of pellet, or per mass if its unit says so",
        Quantity("1/s", "1/s", plausible=(1e-9, 1e8), also=(PER_MASS,)),
        label="first-order rate constant of the pellets",
        commands=PREDICT | COMPARE,
    )
    effective_diffusivity = NumberInput(
        "effective diffusivity in a pellet",
        kinds.DIFFUSIVITY,
        commands=PREDICT | COMPARE,
        section=Section.BED,
        aliases="d eff",
        is_dispensable=True,
    )
    effectiveness_factor = NumberInput(
        "effectiveness factor",
        Quantity("", "", plausible=(1e-6, 1.0), allowed="up to one"),
        commands=PREDICT | COMPARE,
        is_dispensable=True,
    )
    dispersion = NumberInput(
        "axial dispersion",
        kinds.DISPERSION,
        commands=PREDICT | BREAKTHROUGH | COMPARE,
        section=Section.MODELS,
        aliases="axial dispersion, dispersion coefficient, axial dispersion coefficient",
        fittable=True,
        named_by="dispersion_model",
    )
    inlet_temperature = NumberInput(
        "inlet temperature",
        kinds.TEMPERATURE,
        commands=PREDICT | HEAT_STORE | COMPARE | FLUIDIZED_WALL,
        aliases="t in",
    )
    surface_temperature = NumberInput(
        "surface temperature", kinds.TEMPERATURE, commands=PREDICT | COMPARE
    )
    target_temperature = NumberInput(
        "wanted outlet temperature", kinds.TEMPERATURE, commands=PREDICT | HEAT_STORE
    )
    dew_point = NumberInput(
        "dew point of the feed, at the bed's pressure",
        kinds.TEMPERATURE,
        label="dew point of the feed",
        commands=BREAKTHROUGH,
    )
    target_dew_point = NumberInput(
        "wanted dew point of the outlet, at the bed's pressure",
        kinds.TEMPERATURE,
        label="wanted dew point of the outlet",
        commands=BREAKTHROUGH,
    )

    # Measurements, and their conditions
    column_ratio = NumberInput(
        "column diameter over particle diameter",
        Quantity("", "", plausible=(1.0, 1e6), allowed="over one"),
        commands=COMPARE,
        section=Section.BED,
    )
    reynolds = NumberInput(
        "Reynolds number",
        kinds.REYNOLDS._replace(allowed="non-negative"),
        commands=COMPARE,
        section=Section.FLOW,
        aliases="re, re p, reynolds number, particle reynolds number, re superficial",
    )
    schmidt = NumberInput(
        "Schmidt number",
        kinds.FLUID_GROUP,
        commands=COMPARE,
        section=Section.FLUID,
        aliases="sc, schmidt number",
    )
    prandtl = NumberInput(
        "Prandtl number",
        kinds.FLUID_GROUP,
        commands=COMPARE,
        section=Section.FLUID,
        aliases="pr, prandtl number",
    )
    sherwood = NumberInput(
        "Sherwood number",
        kinds.TRANSFER_GROUP,
        commands=NO_OPTION,
        aliases="sh, sh p, sherwood number",
    )
    nusselt = NumberInput(
        "Nusselt number",
        kinds.TRANSFER_GROUP,
        commands=NO_OPTION,
        aliases="nu, nu p, nusselt number",
    )
    friction_factor = NumberInput(
        "friction factor",
        Quantity("", "", plausible=(0.05, 1e10)),
        commands=NO_OPTION,
        aliases="f, f p, f k",
    )
    mass_transfer_coefficient = NumberInput(
        "mass transfer coefficient k_c",
        kinds.FILM,
        label="mass transfer coefficient",
        commands=BREAKTHROUGH,
        aliases="kc, kl, kg, kf",
        fittable=True,
    )
    heat_transfer_coefficient = NumberInput(
        "heat transfer coefficient h",
        kinds.HEAT,
        label="heat transfer coefficient",
        commands=HEAT_STORE,
        aliases="h, htc, alpha, α",
        fittable=True,
    )
    pressure_gradient = NumberInput(
        "pressure gradient", kinds.GRADIENT, commands=ANALOGY, aliases="dp dz, dp dl, dp l, δp l"
    )
    pressure_drop = NumberInput(
        "pressure drop",
        kinds.DROP,
        commands=PREDICT | ANALOGY | FLUIDIZED_WALL,
        section=Section.FLOW,
        aliases="pressure loss, dp, delta p, δp",
        with_unit="differential pressure, head loss",
    )
    outlet_concentration = NumberInput(
        "outlet concentration",
        kinds.CONCENTRATION,
        label="measured outlet concentration",
        commands=PREDICT,
        aliases="c out",
        is_dispensable=True,
    )
    outlet_temperature = NumberInput(
        "outlet temperature",
        kinds.TEMPERATURE,
        label="measured outlet temperature",
        commands=PREDICT | FLUIDIZED_WALL,
        is_dispensable=True,
    )
    modified_reynolds = NumberInput(
        "Re/(1−ε)",
        kinds.REYNOLDS,
        commands=NO_OPTION,
        aliases="re', re' p, rm, re m, re mod, re/(1-ε), re/(1-e), re/(1-eps), re/(1-porosity), "
        "reynolds/(1-porosity), re over one minus eps, modified reynolds number",
    )
    j_factor = NumberInput(
        "Colburn j-factor", kinds.J_FACTOR, commands=NO_OPTION, aliases="j, colburn factor"
    )
    j_mass = NumberInput(
        "j-factor for mass transfer", kinds.J_FACTOR, commands=NO_OPTION, aliases="j d, j m"
    )
    j_heat = NumberInput(
        "j-factor for heat transfer", kinds.J_FACTOR, commands=NO_OPTION, aliases="j h"
    )
    relative_error = NumberInput(
        "a measurement's standard error, as a share of it",
        kinds.SHARE,
        commands=NO_OPTION,
        aliases="relative uncertainty, rel error",
    )
    uncertainty = NumberInput(
        "a measurement's standard error",
        kinds.NUMBER,
        commands=NO_OPTION,
        aliases="error, sigma, σ, std, sd, standard error, standard deviation, sherwood error, "
        "sh error, nusselt error, nu error, friction factor error",
    )

    # The sorbent
    isotherm = WordInput(
        "none, linear, langmuir, freundlich, sips, toth or two-site-langmuir; a file from `porter "
        "isotherm`; or a table of concentration and loading",
        label="isotherm",
        commands=BREAKTHROUGH | ISOTHERM,
        section=Section.SORBENT,
        may_be_table=True,
        may_be_column=True,
    )
    distribution_coefficient = NumberInput(
        "a linear isotherm's loading over concentration",
        Quantity("m³/kg", "ft³/lb", plausible=(1e-7, 1e6), likely="L/kg", plain=(1e-7, 1.0)),
        label="distribution coefficient",
        commands=BREAKTHROUGH,
        section=Section.SORBENT,
        fittable=True,
        first_guess=0.1,
    )
    capacity = NumberInput(
        "the isotherm's highest loading, by moles, mass or equivalents",
        kinds.LOADING,
        label="capacity",
        commands=BREAKTHROUGH,
        section=Section.SORBENT,
        fittable=True,
    )
    affinity = NumberInput(
        "the isotherm's b, per concentration or partial pressure",
        kinds.AFFINITY,
        label="affinity",
        commands=BREAKTHROUGH,
        section=Section.SORBENT,
        fittable=True,
    )
    freundlich_k = NumberInput(
        "Freundlich's K, with a unit such as (mg/g)(L/mg)^(1/n), or else in isotherm_units",
        kinds.NUMBER,
        label="Freundlich's K",
        commands=BREAKTHROUGH,
        section=Section.SORBENT,
        fittable=True,
        first_guess=10.0,
    )
    freundlich_exponent = NumberInput(
        "Freundlich's exponent, 1/n",
        Quantity("", "", plausible=(0.05, 10.0)),
        commands=BREAKTHROUGH,
        section=Section.SORBENT,
        fittable=True,
        first_guess=0.5,
    )
    sips_exponent = NumberInput(
        "Sips's exponent, the power of b·c",
        Quantity("", "", plausible=(0.05, 10.0)),
        label="Sips's exponent",
        commands=BREAKTHROUGH,
        section=Section.SORBENT,
        fittable=True,
        first_guess=0.7,
    )
    toth_exponent = NumberInput(
        "Tóth's exponent t",
        Quantity("", "", plausible=(0.05, 10.0)),
        label="Tóth's exponent",
        commands=BREAKTHROUGH,
        section=Section.SORBENT,
        fittable=True,
        first_guess=0.7,
    )
    second_capacity = NumberInput(
        "the second site's highest loading",
        kinds.LOADING,
        label="capacity of the second site",
        commands=BREAKTHROUGH,
        section=Section.SORBENT,
        fittable=True,
    )
    second_affinity = NumberInput(
        "the second site's b",
        kinds.AFFINITY,
        label="affinity of the second site",
        commands=BREAKTHROUGH,
        section=Section.SORBENT,
        fittable=True,
    )
    isotherm_units = WordInput(
        'the units of the loading and the concentration, as in "mg/g, mg/L"',
        label="units of the isotherm",
        commands=BREAKTHROUGH | ISOTHERM,
        may_be_column=True,
        section=Section.SORBENT,
    )
    molar_mass = NumberInput(
        "the solute's molar mass, for Knudsen diffusion and to set moles beside masses",
        Quantity("kg/mol", "lb/lbmol", plausible=(1e-3, 1e3), likely="g/mol", plain=(1e-3, 1.0)),
        label="solute's molar mass",
        commands=PREDICT | BREAKTHROUGH | COMPARE,
        section=Section.FLUID,
        is_dispensable=True,
    )
    pore_diffusivity = NumberInput(
        "diffusivity in the pores",
        kinds.IN_PARTICLE,
        commands=BREAKTHROUGH,
        section=Section.SORBENT,
        fittable=True,
        first_guess=1e-9,
    )
    surface_diffusivity = NumberInput(
        "diffusivity of what is adsorbed",
        kinds.IN_PARTICLE,
        label="surface diffusivity",
        commands=BREAKTHROUGH,
        section=Section.SORBENT,
        fittable=True,
        first_guess=1e-13,
    )
    initial_concentration = NumberInput(
        "initial concentration, with which the particles are in equilibrium",
        kinds.CONCENTRATION,
        label="initial concentration",
        commands=BREAKTHROUGH | ISOTHERM,
    )

    # A feed of several solutes
    solutes = TableInput(
        "a table with a row for each solute of a mixture",
        label="table of solutes",
        commands=BREAKTHROUGH,
        section=Section.SORBENT,
    )
    competition = WordInput(
        "how the solutes compete: ideal, the default, langmuir, exchange or none",
        label="competition among the solutes",
        commands=BREAKTHROUGH,
        may_be_column=True,
        section=Section.SORBENT,
    )
    charge = NumberInput(
        "an ion's charge",
        Quantity("", "", plausible=(0.0, 10.0), allowed="any"),
        label="charge",
        commands=NO_OPTION,
        aliases="valence",
    )
    selectivity = NumberInput(
        "an ion's selectivity against the first ion",
        Quantity("", "", plausible=(1e-6, 1e6)),
        label="selectivity against the first ion",
        commands=NO_OPTION,
        fittable=True,
        first_guess=1.0,
    )

    # Batch tests of a sorbent
    sorbent_mass = NumberInput(
        "mass of dry sorbent in each test",
        Quantity("kg", "lb", plausible=(1e-9, 1e3), allowed="non-negative"),
        commands=ISOTHERM,
    )
    solution_volume = NumberInput(
        "volume of liquid in each test",
        Quantity("m³", "gal", plausible=(1e-9, 10.0)),
        commands=ISOTHERM,
    )
    sorbent_dose = NumberInput(
        "mass of dry sorbent per volume of liquid",
        Quantity("kg/m³", "lb/ft³", plausible=(1e-6, 2e3), allowed="non-negative"),
        commands=ISOTHERM,
    )
    weighting = WordInput(
        "equal, the default, if the points' errors are alike; or relative, if they grow with the "
        "loading",
        commands=ISOTHERM,
    )

    # The run of a bed in time
    schedule = TableInput(
        "a table of time, the inlet's value and the flow",
        label="schedule",
        commands=IN_TIME,
        may_be_column=True,
    )
    start = WordInput(
        "the stamp or time in the tables at which the run begins; by default the first row's",
        label="start of the run",
        commands=IN_TIME,
        section=Section.READING,
    )
    interpolation = WordInput(
        "hold, the default, or linear between a schedule's rows",
        label="interpolation of the schedule",
        commands=IN_TIME,
        section=Section.READING,
    )
    duration = NumberInput(
        "duration", kinds.PERIOD._replace(also=(kinds.THROUGHPUT,)), commands=IN_TIME
    )
    service_time = NumberInput(
        "wanted time to the target, for which the height is found",
        kinds.PERIOD,
        label="wanted service time",
        commands=BREAKTHROUGH,
    )
    vessels = NumberInput(
        "number of vessels in series, which rotate from lag to lead",
        kinds.NUMBER,
        label="number of vessels in series",
        commands=BREAKTHROUGH,
        section=Section.BED,
    )
    points = NumberInput("number of equally spaced times", kinds.NUMBER, commands=IN_TIME)
    cycles = NumberInput(
        "how often the schedule runs", kinds.NUMBER, label="number of cycles", commands=IN_TIME
    )
    tolerance = NumberInput(
        "tolerance of the outlet, over the inlet's step",
        kinds.NUMBER,
        label="solver's tolerance",
        commands=IN_TIME,
    )
    measured = TableInput(
        "a table of measurements over time", label="measurements", commands=IN_TIME
    )
    fit = WordInput(
        "the inputs to fit to the measurements, with commas",
        label="inputs to fit",
        commands=IN_TIME,
    )

    # A heat store
    particle_conductivity = NumberInput(
        "the particles' thermal conductivity",
        kinds.CONDUCTIVITY,
        label="particles' thermal conductivity",
        commands=HEAT_STORE,
        section=Section.BED,
        fittable=True,
        first_guess=2.0,
    )
    latent_heat = NumberInput(
        "the particles' heat of melting",
        Quantity(
            "J/kg", "Btu/lb", plausible=(3e3, 5e6), likely="kJ/kg J/kg", allowed="non-negative"
        ),
        label="latent heat",
        commands=HEAT_STORE,
        section=Section.BED,
        aliases="heat of fusion, latent heat of fusion, enthalpy of fusion, melting enthalpy",
        fittable=True,
        first_guess=1.5e5,
    )
    melting_temperature = NumberInput(
        "the particles' melting temperature, in the middle of the range",
        kinds.TEMPERATURE,
        label="melting temperature",
        commands=HEAT_STORE,
        section=Section.BED,
        aliases="melting point, t melt, phase change temperature",
        fittable=True,
    )
    melting_range = NumberInput(
        "width of the range over which they melt",
        kinds.DIFFERENCE._replace(plausible=(1e-6, 30.0), allowed="non-negative"),
        label="melting range",
        commands=HEAT_STORE,
        section=Section.BED,
        fittable=True,
        first_guess=3.0,
    )
    axial_conductivity = NumberInput(
        "axial conductivity of the bed, with dispersion",
        kinds.CONDUCTIVITY._replace(plausible=(2e-3, 1e5), allowed="non-negative"),
        label="axial conductivity of the bed",
        commands=HEAT_STORE,
        fittable=True,
    )
    wall_coefficient = NumberInput(
        "overall coefficient U of the wall",
        kinds.HEAT._replace(plausible=(1e-3, 1e4), allowed="non-negative"),
        label="overall coefficient of the wall",
        commands=HEAT_STORE,
        fittable=True,
        first_guess=1.0,
    )
    wall_heat_capacity = NumberInput(
        "heat capacity of the side wall, per area",
        Quantity(
            "J/(m²·K)",
            "Btu/(ft²·°F)",
            plausible=(200.0, 2e6),
            likely="kJ/(m²·K) J/(m²·K)",
            allowed="non-negative",
        ),
        commands=HEAT_STORE,
        fittable=True,
        first_guess=1e4,
    )
    ambient_temperature = NumberInput("ambient temperature", kinds.TEMPERATURE, commands=HEAT_STORE)
    required_energy = NumberInput(
        "energy wanted from each periodic cycle, for which the height is found",
        kinds.ENERGY,
        label="wanted energy of a cycle",
        commands=HEAT_STORE,
    )
    charge_time = NumberInput("time of a charge", kinds.PERIOD, commands=HEAT_STORE)
    rest_time = NumberInput(
        "rest after each charge and discharge",
        kinds.PERIOD._replace(allowed="non-negative"),
        commands=HEAT_STORE,
    )
    discharge_time = NumberInput("time of a discharge", kinds.PERIOD, commands=HEAT_STORE)
    discharge_temperature = NumberInput(
        "inlet temperature of a discharge", kinds.TEMPERATURE, commands=HEAT_STORE
    )
    charge_cutoff = NumberInput(
        "outlet temperature that ends a charge",
        kinds.TEMPERATURE,
        label="cut-off of a charge",
        commands=HEAT_STORE,
    )
    discharge_cutoff = NumberInput(
        "outlet temperature that ends a discharge",
        kinds.TEMPERATURE,
        label="cut-off of a discharge",
        commands=HEAT_STORE,
    )

    # An immersed sphere, and a store at its start
    bed_temperature = NumberInput("bed temperature", kinds.TEMPERATURE, commands=PROBE)
    initial_temperature = NumberInput("initial temperature", kinds.TEMPERATURE, commands=HEAT_STORE)
    initial_profile = TableInput(
        "a table of depth and temperature", label="initial temperature profile", commands=HEAT_STORE
    )

    # A gas-fluidized bed
    active_diameter = NumberInput(
        "diameter of the active particle", kinds.SIZE, commands=ACTIVE_PARTICLE
    )
    active_density = NumberInput(
        "density of the active particle", kinds.SOLID_DENSITY, commands=ACTIVE_PARTICLE
    )
    active_sphericity = NumberInput(
        "sphericity of the active particle", kinds.SPHERICITY, commands=ACTIVE_PARTICLE
    )
    active_heat_capacity = NumberInput(
        "heat capacity of the active particle", kinds.HEAT_CAPACITY, commands=ACTIVE_PARTICLE
    )
    particle_heat_capacity = NumberInput(
        "heat capacity of the inert particles",
        kinds.HEAT_CAPACITY,
        label="particles' heat capacity",
        commands=HEAT_STORE | ACTIVE_PARTICLE,
        section=Section.BED,
        fittable=True,
        first_guess=900.0,
        may_be_table=True,
    )
    optimum_reynolds = NumberInput(
        "Re_opt, for Shah's correlation", kinds.REYNOLDS, commands=ACTIVE_PARTICLE
    )

    # A liquid-fluidized bed
    terminal_velocity = NumberInput(
        "a free particle's terminal velocity", kinds.SPEED, commands=FLUIDIZED_WALL
    )
    expansion_exponent = NumberInput(
        "Richardson–Zaki exponent", Quantity("", "", plausible=(1.5, 15.0)), commands=FLUIDIZED_WALL
    )
    particle_coefficient = NumberInput(
        "h where particles affect the wall, for the area split", kinds.HEAT, commands=FLUIDIZED_WALL
    )
    liquid_coefficient = NumberInput(
        "h elsewhere, by default that without particles", kinds.HEAT, commands=FLUIDIZED_WALL
    )
    wall_inlet_temperature = NumberInput(
        "wall temperature at the inlet", kinds.TEMPERATURE, commands=FLUIDIZED_WALL
    )
    wall_outlet_temperature = NumberInput(
        "wall temperature at the outlet", kinds.TEMPERATURE, commands=FLUIDIZED_WALL
    )

    # The models
    model = WordInput(
        "the model for mass and heat transfer; by default porter",
        label="model of the film",
        commands=IN_TIME | FLUIDIZED_BEDS | PREDICT | ANALOGY,
        section=Section.MODELS,
        may_be_column=True,
    )
    friction_model = WordInput(
        "the model for pressure drop; by default Porter's",
        label="model of the pressure drop",
        commands=IN_TIME | PREDICT,
        section=Section.MODELS,
        may_be_column=True,
    )
    dispersion_model = WordInput(
        "the name that is given as dispersion",
        label="model of axial dispersion",
        commands=NO_OPTION,
    )
    fluidization_model = WordInput(
        "aerov-todes (the default), wen-yu or ergun",
        commands=ACTIVE_PARTICLE,
        section=Section.MODELS,
    )
    expansion_model = WordInput(
        "khan-richardson (the default in a column) or richardson-zaki",
        commands=FLUIDIZED_WALL,
        section=Section.MODELS,
    )
