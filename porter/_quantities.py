"""Every named quantity, once: its units, its allowed and plausible values, and its other names.

Options, case files, columns and printed results all come from this table.
"""

from typing import NamedTuple

Span = tuple[float, float]
ATMOSPHERE = 101_325.0
GAS_CONSTANT = 8.314462618
ZERO_CELSIUS = 273.15


def rounded(value: float) -> str:
    """Four significant digits, or the whole of a large number."""
    return f"{value:.0f}" if 1e3 <= abs(value) < 1e7 else f"{value:.4g}"


def time_in_words(seconds: float) -> str:
    """In the unit that suits it, as "4.3 h"."""
    for unit, size in (("days", 86_400.0), ("h", 3600.0), ("min", 60.0)):
        if abs(seconds) >= 2.0 * size:
            return f"{rounded(seconds / size)} {unit}"
    return f"{rounded(seconds)} s"


class Quantity(NamedTuple):
    si: str
    us: str
    plausible: Span  # in SI, whatever the sign. A value outside it gets a warning.
    likely: str = ""  # the units that an implausible number may have been meant in
    plain: Span | None = None  # a narrower span, for a number without a unit
    allowed: str = "positive"  # a value that is not is an error
    also: tuple[str, ...] = ()  # SI units of other dimensions that the same word may have
    family: str = ""  # a result is shown in the unit typed for the first input of its family
    description: str = ""
    aliases: str = ""  # the other names that a column may have, with commas between them
    with_unit: str = ""  # those that count only with a unit: "column ID" may be a label

    @property
    def si_units(self) -> tuple[str, ...]:
        return (self.si, *self.also)

    def named(self, description: str, aliases: str = "", with_unit: str = "") -> "Quantity":
        return self._replace(description=description, aliases=aliases, with_unit=with_unit)


_SIZE = Quantity("m", "in", (1e-6, 0.3), "mm µm in", (1e-6, 0.1), family="size")
_LENGTH = Quantity("m", "ft", (1e-4, 100.0), "cm mm in", (1e-4, 30.0), family="length")
_WIDTH = Quantity("m", "ft", (2e-5, 50.0), "cm mm in", (2e-5, 15.0), family="length")
_SPEED = Quantity("m/s", "ft/h", (1e-9, 100.0), "cm/s m/h mm/s ft/h", (1e-9, 30.0), family="speed")
_FILM = Quantity("m/s", "ft/h", (1e-9, 10.0), "cm/s mm/s µm/s", family="speed")
_DENSITY = Quantity("kg/m³", "lb/ft³", (1e-4, 25e3), "g/cm³ g/m³", family="density")
_SOLID_DENSITY = Quantity("kg/m³", "lb/ft³", (25.0, 25e3), "g/cm³", family="density")
_TEMPERATURE = Quantity("K", "°F", (4.0, 3500.0), "°C °F", family="temperature")
_DIFFERENCE = Quantity("K", "", (1e-6, 3500.0))
_PRESSURE = Quantity("Pa", "psi", (100.0, 2e8), "bar kPa psi MPa", (2e3, 2e8), family="pressure")
_DROP = Quantity("Pa", "psi", (1e-3, 2e8), "bar kPa Pa", family="pressure")
_GRADIENT = Quantity("Pa/m", "psi/ft", (1e-3, 1e10), "bar/m kPa/m")
_HEAT = Quantity("W/(m²·K)", "Btu/(h·ft²·°F)", (0.5, 1e6), "kW/(m²·K) W/(cm²·K)", family="heat")
_HEAT_CAPACITY = Quantity("J/(kg·K)", "Btu/(lb·°F)", (90.0, 3e4), "kJ/(kg·K) Btu/(lb·°F) J/(kg·K)")
_CONCENTRATION = Quantity(
    "mol/m³",
    "",
    (0.0, 1e6),
    allowed="non-negative",
    also=("kg/m³", "", "eq/m³"),
    family="concentration",
)
_DIFFUSIVITY = Quantity("m²/s", "ft²/h", (1e-14, 1e-2), "cm²/s mm²/s µm²/s")
_DISPERSION = Quantity("m²/s", "ft²/h", (1e-12, 10.0), "cm²/s mm²/s", (1e-12, 0.05), "non-negative")
_POWER = Quantity("W", "Btu/h", (0.0, 1e10))
_TIME = Quantity("s", "s", (0.0, 1e10))
_NUMBER = Quantity("", "", (1e-12, 1e12))
_PERIOD = Quantity("s", "h", (1e-3, 1e10), family="period")
_IN_PARTICLE = Quantity("m²/s", "ft²/h", (1e-20, 1e-3), "cm²/s", allowed="non-negative")
_LOADING = Quantity("mol/kg", "", (1e-12, 1e3), also=("", "eq/kg", "mol/m³", "eq/m³", "kg/m³"))
_ENERGY = Quantity("J", "Btu", (0.0, 1e18), family="energy")
_CONDUCTIVITY = Quantity("W/(m·K)", "Btu/(h·ft·°F)", (2e-3, 500.0), "mW/(m·K) kW/(m·K)")
_REYNOLDS = Quantity("", "", (1e-8, 1e7))
_FLUID_GROUP = Quantity("", "", (1e-3, 1e8))
_TRANSFER_GROUP = Quantity("", "", (1e-5, 1e6))
_J_FACTOR = Quantity("", "", (1e-4, 1e5))
_SHARE = Quantity("", "", (0.0, 1.0), "%")
_SPHERICITY = Quantity("", "", (0.1, 1.0), allowed="up to one")
US_UNITS = {"mol/m³": "lbmol/ft³", "kg/m³": "lb/ft³"}
MASS_FLUX, BED_VOLUMES, PER_MASS = "kg/(m²·s)", "BV/s", "m³/(kg·s)"


def _each(things: str, measures: str) -> str:
    return ", ".join(f"{a} {b}" for a in things.split() for b in measures.split(","))


_PARTICLES = "particle pellet sphere bead grain granule media resin catalyst adsorbent sorbent sand"
_VESSELS = "column bed tube vessel reactor tank"

QUANTITIES = {
    # The bed
    "diameter": _SIZE.named(
        "particle diameter",
        "particle diameter, particle size, pellet diameter, sphere diameter, bead diameter, dia, "
        "diam, d, dp, d particle",
        "d sv, d32, sauter diameter, sauter mean diameter, mesh size, sieve size, "
        + _each(_PARTICLES, "size, diameter, dia"),
    ),
    "porosity": Quantity("", "", (0.05, 0.995), allowed="fraction").named(
        "void fraction",
        "voidage, void fraction, voids fraction, bed porosity, bed voidage, bed void fraction, "
        "void, ε, eps, epsilon, varepsilon, e, phi, φ",
    ),
    "sphericity": _SPHERICITY.named("sphericity", "shape factor, phi, φ, psi, ψ"),
    "cylinder_diameter": _SIZE.named("diameter of cylindrical pellets"),
    "cylinder_length": _SIZE.named(
        "length of cylindrical pellets", "cylinder height, pellet length"
    ),
    "specific_surface": Quantity("1/m", "1/ft", (10.0, 5e6), "1/cm 1/mm").named(
        "surface per volume of bed", "specific surface area"
    ),
    "height": _LENGTH.named("bed height", "bed height, bed length, bed depth, length, depth, l, h"),
    "column_diameter": _WIDTH.named(
        "column diameter",
        "bed diameter, tube diameter, vessel diameter, d column, d col, dc",
        "inner diameter, inside diameter, internal diameter, "
        + _each(_VESSELS, "id, diameter, dia, bore, inner diameter, inside diameter"),
    ),
    "particle_density": _SOLID_DENSITY.named(
        "particle density", "solid density, rho p, rho s, ρp, ρs"
    ),
    "bulk_density": _SOLID_DENSITY.named(
        "mass of particles per volume of bed", "bed density, packing density, rho b, ρb"
    ),
    "particle_porosity": Quantity("", "", (0.01, 0.99), allowed="below one").named(
        "void fraction inside a particle", "pellet porosity, intraparticle porosity"
    ),
    "tortuosity": Quantity("", "", (1.0, 30.0)).named("tortuosity of the pores"),
    # The fluid
    "density": _DENSITY.named(
        "fluid density", "fluid density, gas density, liquid density, rho, rho f, ρ, ρf"
    ),
    "viscosity": Quantity(
        "Pa·s", "lb/(ft·h)", (1e-6, 1e4), "cP µPa·s", (1e-6, 0.2), also=("m²/s",)
    ).named(
        "dynamic viscosity",
        "dynamic viscosity, fluid viscosity, liquid viscosity, gas viscosity, visc, mu, μ, eta, η",
        "kinematic viscosity, nu, ν",
    ),
    "diffusivity": _DIFFUSIVITY.named(
        "diffusivity", "diffusion coefficient, mass diffusivity, molecular diffusivity, d ab, d"
    ),
    "solute_molar_volume": Quantity("m³/mol", "ft³/lbmol", (1e-5, 5e-3), "cm³/mol m³/kmol").named(
        "the solute's molar volume at its boiling point, for the diffusivity in a liquid"
    ),
    "conductivity": _CONDUCTIVITY.named(
        "thermal conductivity", "thermal conductivity, k, lambda, λ"
    ),
    "heat_capacity": _HEAT_CAPACITY.named(
        "specific heat capacity", "specific heat, specific heat capacity, cp"
    ),
    "temperature": _TEMPERATURE.named(
        "fluid temperature",
        "fluid temperature, gas temperature, liquid temperature, operating temperature, "
        "sphere temperature, probe temperature, temp, t",
    ),
    "pressure": _PRESSURE.named(
        "absolute pressure at the inlet",
        "inlet pressure, operating pressure, p",
        "absolute pressure, p in, p inlet, p abs",
    ),
    # The flow
    "velocity": _SPEED._replace(allowed="any").named(
        "superficial velocity", "superficial velocity, u superficial, u, u0, v, vel"
    ),
    "flow": Quantity(
        "m³/s",
        "ft³/h",
        (1e-14, 2e3),
        "m³/h L/min mL/min",
        allowed="any",
        also=("kg/s", MASS_FLUX, "mol/s", BED_VOLUMES, "m/s"),
    ).named(
        "flow by volume, mass, standard volume, mass flux or bed volumes",
        "flow rate, volume flow, volume flow rate, volumetric flow, volumetric flow rate, q",
        "mass flux, mass velocity, g, gas flow, air flow, water flow, hydraulic loading",
    ),
    "mass_flow": Quantity(
        "kg/s", "lb/h", (1e-12, 1e4), "kg/h g/s", allowed="any", also=(MASS_FLUX,)
    ).named("mass flow", "mass flow rate, m dot"),
    # The duty
    "inlet_concentration": _CONCENTRATION.named("inlet concentration", "c in"),
    "surface_concentration": _CONCENTRATION.named("surface concentration", "solubility"),
    "target_concentration": _CONCENTRATION.named("wanted outlet concentration"),
    "rate_constant": Quantity("m/s", "ft/h", (1e-15, 1e3)).named(
        "first-order rate constant of the surface"
    ),
    "volumetric_rate_constant": Quantity("1/s", "1/s", (1e-9, 1e8), also=(PER_MASS,)).named(
        "first-order rate constant per volume of pellet, or per mass if its unit says so"
    ),
    "effective_diffusivity": _DIFFUSIVITY.named("effective diffusivity in a pellet", "d eff"),
    "dispersion": _DISPERSION.named(
        "axial dispersion", "axial dispersion, dispersion coefficient, axial dispersion coefficient"
    ),
    "inlet_temperature": _TEMPERATURE.named("inlet temperature", "t in"),
    "surface_temperature": _TEMPERATURE.named("surface temperature"),
    "target_temperature": _TEMPERATURE.named("wanted outlet temperature"),
    # Results, which a file of measurements may also hold
    "effective_diameter": _SIZE.named("effective diameter, 6(1−ε)/a"),
    "column_ratio": Quantity("", "", (1.0, 1e6), allowed="over one").named(
        "column diameter over particle diameter"
    ),
    "reynolds": _REYNOLDS._replace(allowed="non-negative").named(
        "Reynolds number", "re, re p, reynolds number, particle reynolds number, re superficial"
    ),
    "schmidt": _FLUID_GROUP.named("Schmidt number", "sc, schmidt number"),
    "prandtl": _FLUID_GROUP.named("Prandtl number", "pr, prandtl number"),
    "sherwood": _TRANSFER_GROUP.named("Sherwood number", "sh, sh p, sherwood number"),
    "nusselt": _TRANSFER_GROUP.named("Nusselt number", "nu, nu p, nusselt number"),
    "friction_factor": Quantity("", "", (0.05, 1e10)).named("friction factor", "f, f p, f k"),
    "mass_transfer_coefficient": _FILM.named("mass transfer coefficient k_c", "kc, kl, kg, kf"),
    "heat_transfer_coefficient": _HEAT.named("heat transfer coefficient h", "h, htc, alpha, α"),
    "pressure_gradient": _GRADIENT.named("pressure gradient", "dp dz, dp dl, dp l, δp l"),
    "pressure_drop": _DROP.named(
        "pressure drop", "pressure loss, dp, delta p, δp", "differential pressure, head loss"
    ),
    "ergun_pressure_gradient": _GRADIENT.named("pressure gradient by Ergun"),
    "ergun_pressure_drop": _DROP.named("pressure drop by Ergun"),
    "outlet_pressure": _PRESSURE.named("outlet pressure"),
    "minimum_fluidization_velocity": _SPEED.named("minimum fluidization velocity"),
    "overall_coefficient": _FILM.named("film and reaction in series"),
    "film_resistance_share": _SHARE.named("film's share of the resistance"),
    "pore_resistance_share": _SHARE.named("pores' share of the resistance"),
    "reaction_resistance_share": _SHARE.named("reaction's share of the resistance"),
    "thiele_modulus": _NUMBER.named("Thiele modulus, on V/A"),
    "effectiveness_factor": _SHARE.named("effectiveness factor"),
    "conversion": _SHARE.named("conversion"),
    "diffusivity_error": _SHARE.named("usual error of the diffusivity, as a share"),
    "peclet": _NUMBER.named("Péclet number, on the height"),
    "heat_dispersion": _DISPERSION.named("axial dispersion of heat"),
    "heat_peclet": _NUMBER.named("Péclet number for heat, on the height"),
    "measured_mass_transfer_coefficient": _FILM.named("k_c from the measured outlet"),
    "measured_heat_transfer_coefficient": _HEAT.named("h from the measured outlet"),
    "pressure_drop_for_concentration": _DROP.named("pressure drop for the wanted concentration"),
    "pressure_drop_for_temperature": _DROP.named("pressure drop for the wanted temperature"),
    "bed_volume": Quantity("m³", "ft³", (1e-12, 1e5)).named("bed volume"),
    "bed_mass": Quantity("kg", "lb", (1e-9, 1e9)).named("mass of the particles"),
    "contact_time": _TIME.named("empty-bed contact time"),
    "pumping_power": _POWER._replace(us="hp").named("pumping power, without losses"),
    "heat_duty": _POWER.named("heat duty"),
    "mass_transfer_unit_height": _LENGTH.named("height of a mass transfer unit"),
    "mass_transfer_units": _NUMBER.named("number of mass transfer units"),
    "outlet_concentration": _CONCENTRATION.named("outlet concentration", "c out"),
    "height_for_concentration": _LENGTH.named("height for the wanted concentration"),
    "heat_transfer_unit_height": _LENGTH.named("height of a heat transfer unit"),
    "heat_transfer_units": _NUMBER.named("number of heat transfer units"),
    "outlet_temperature": _TEMPERATURE.named("outlet temperature"),
    "height_for_temperature": _LENGTH.named("height for the wanted temperature"),
    "implied_velocity": _SPEED.named("velocity that the pressure drop implies"),
    # Measurements
    "modified_reynolds": _REYNOLDS.named(
        "Re/(1−ε)",
        "re', re' p, rm, re m, re mod, re/(1-ε), re/(1-e), re/(1-eps), re/(1-porosity), "
        "reynolds/(1-porosity), re over one minus eps, modified reynolds number",
    ),
    "j_factor": _J_FACTOR.named("Colburn j-factor", "j, colburn factor"),
    "j_mass": _J_FACTOR.named("j-factor for mass transfer", "j d, j m"),
    "j_heat": _J_FACTOR.named("j-factor for heat transfer", "j h"),
    "relative_error": _SHARE.named(
        "a measurement's standard error, as a share of it", "relative uncertainty, rel error"
    ),
    "uncertainty": _NUMBER.named(
        "a measurement's standard error",
        "error, sigma, σ, std, sd, standard error, standard deviation, sherwood error, "
        "sh error, nusselt error, nu error, friction factor error",
    ),
    # The bed in time
    "distribution_coefficient": Quantity("m³/kg", "ft³/lb", (1e-7, 1e6), "L/kg", (1e-7, 1.0)).named(
        "a linear isotherm's loading over concentration"
    ),
    "capacity": _LOADING.named("Langmuir's highest loading, by moles, mass or equivalents"),
    "affinity": Quantity(
        "m³/mol", "ft³/lbmol", (1e-8, 1e12), also=("m³/kg", "m³/eq", "1/Pa")
    ).named("Langmuir's b, per concentration or partial pressure"),
    "freundlich_k": _NUMBER.named("Freundlich's K, in isotherm_units"),
    "freundlich_exponent": Quantity("", "", (0.05, 10.0)).named("Freundlich's exponent, 1/n"),
    "molar_mass": Quantity("kg/mol", "lb/lbmol", (1e-3, 1e3), "g/mol", (1e-3, 1.0)).named(
        "the solute's molar mass, to set moles beside masses"
    ),
    "pore_diffusivity": _IN_PARTICLE.named("diffusivity in the pores"),
    "surface_diffusivity": _IN_PARTICLE.named("diffusivity of what is adsorbed"),
    "initial_concentration": _CONCENTRATION.named(
        "initial concentration, with which the particles are in equilibrium"
    ),
    "duration": _PERIOD.named("duration"),
    "points": _NUMBER.named("number of equally spaced times"),
    "cycles": _NUMBER.named("how often the schedule runs"),
    "tolerance": _NUMBER.named("tolerance of the outlet, over the inlet's step"),
    "concentration": _CONCENTRATION._replace(also=(*_CONCENTRATION.also, "Pa")).named(
        "concentration",
        "c, conc, ce, c eq, equilibrium concentration, partial pressure, effluent, "
        "effluent concentration",
    ),
    "loading": _LOADING.named("loading", "qe, q eq, uptake, equilibrium loading"),
    "outlet_over_inlet": _SHARE.named("outlet over inlet", "c/c0, c/co, c/c in, ct/c0"),
    "bed_volumes": _NUMBER.named("bed volumes", "bv, bvs"),
    "breakthrough_time": _PERIOD.named("time to the target"),
    "time_in_service": _PERIOD.named("time of forward flow to the target"),
    "bed_volumes_treated": _NUMBER.named("bed volumes to the target"),
    "stoichiometric_time": _PERIOD.named("stoichiometric time"),
    "stoichiometric_bed_volumes": _NUMBER.named("stoichiometric bed volumes"),
    "capacity_used": _SHARE.named("share of the capacity used by then"),
    "sorbent_use_rate": Quantity("kg/m³", "lb/ft³", (1e-9, 1e5)).named(
        "sorbent used per volume treated"
    ),
    "transfer_zone_length": _LENGTH.named("length of the transfer zone, from 5 to 95 %"),
    "particle_resistance_share": _SHARE.named("particles' share of the resistance"),
    "dispersion_resistance_share": _SHARE.named("dispersion's share of the resistance"),
    "error_estimate": _SHARE.named("estimated error of the outlet, over the step"),
    "balance_error": _SHARE.named("error of the balance"),
    "rms_residual": _SHARE.named("RMS residual, over the step"),
    # A heat store
    "particle_conductivity": _CONDUCTIVITY.named("the particles' thermal conductivity"),
    "axial_conductivity": _CONDUCTIVITY._replace(
        plausible=(2e-3, 1e5), allowed="non-negative"
    ).named("axial conductivity of the bed, with dispersion"),
    "wall_coefficient": _HEAT._replace(plausible=(1e-3, 1e4), allowed="non-negative").named(
        "overall coefficient U of the wall"
    ),
    "ambient_temperature": _TEMPERATURE.named("ambient temperature"),
    "charge_time": _PERIOD.named("time of a charge"),
    "rest_time": _PERIOD._replace(allowed="non-negative").named(
        "rest after each charge and discharge"
    ),
    "discharge_time": _PERIOD.named("time of a discharge"),
    "discharge_temperature": _TEMPERATURE.named("inlet temperature of a discharge"),
    "charge_cutoff": _TEMPERATURE.named("outlet temperature that ends a charge"),
    "discharge_cutoff": _TEMPERATURE.named("outlet temperature that ends a discharge"),
    "cutoff_temperature": _TEMPERATURE.named("cut-off temperature", "cutoff"),
    "time_to_target": _PERIOD.named("time to the target"),
    "energy_stored": _ENERGY.named("energy stored"),
    "energy_returned": _ENERGY.named("energy returned"),
    "energy_lost": _ENERGY.named("energy lost through the wall"),
    "pumping_energy": _ENERGY.named("pumping energy, without losses"),
    "storage_capacity": _ENERGY.named("capacity over the whole step"),
    "energy_density": Quantity("J/m³", "Btu/ft³", (0.0, 1e12)).named("capacity per volume of bed"),
    "round_trip_efficiency": _SHARE.named("round-trip efficiency, of the last cycle"),
    "thermocline_thickness": _LENGTH.named("thermocline's thickness, from 10 to 90 %"),
    "cycles_run": _NUMBER.named("cycles"),
    "periodic_from_cycle": _NUMBER.named("periodic from cycle"),
    # An immersed sphere
    "time": _TIME._replace(allowed="any").named(
        "time", "t, elapsed, elapsed time, timestamp, clock, clock time, date time, seconds"
    ),
    "bed_temperature": _TEMPERATURE.named("bed temperature"),
    "initial_temperature": _TEMPERATURE.named("initial temperature"),
    "immersion_time": _TIME.named("immersion, from the log's start"),
    "time_constant": _TIME.named("time constant"),
    "biot": _NUMBER.named("Biot number, h·(d/6)/k"),
    "residual": _DIFFERENCE.named("RMS residual"),
    # A gas-fluidized bed
    "active_diameter": _SIZE.named("diameter of the active particle"),
    "active_density": _SOLID_DENSITY.named("density of the active particle"),
    "active_sphericity": _SPHERICITY.named("sphericity of the active particle"),
    "active_heat_capacity": _HEAT_CAPACITY.named("heat capacity of the active particle"),
    "particle_heat_capacity": _HEAT_CAPACITY.named("heat capacity of the inert particles"),
    "optimum_reynolds": _REYNOLDS.named("Re_opt, for Shah's correlation"),
    "archimedes": _NUMBER.named("Archimedes number, on the inert diameter"),
    "diameter_ratio": _NUMBER.named("active over inert diameter"),
    "minimum_fluidization_reynolds": _REYNOLDS.named(
        "Re at minimum fluidization, on the inert diameter"
    ),
    **{
        f"minimum_fluidization_velocity_{name}": _SPEED.named(
            f"minimum fluidization velocity by {authors}"
        )
        for name, authors in (
            ("aerov_todes", "Aerov–Todes"),
            ("wen_yu", "Wen–Yu"),
            ("ergun", "Ergun"),
        )
    },
    **{
        f"{number}_{suffix}": _TRANSFER_GROUP.named(description.format(number.capitalize()))
        for number in ("nusselt", "sherwood")
        for suffix, description in (
            ("inert", "{} number, on the inert diameter"),
            ("inert_equal_size_limit", "{} number's limit for equal sizes"),
            ("inert_large_particle_limit", "{} number's limit for a large particle"),
            ("active", "{} number, on the active diameter"),
        )
    },
    # A liquid-fluidized bed
    "terminal_velocity": _SPEED.named("a free particle's terminal velocity"),
    "expansion_exponent": Quantity("", "", (1.5, 15.0)).named("Richardson–Zaki exponent"),
    "wall_factor": _SHARE.named("wall factor K"),
    "collision_distance": _SIZE.named("distance between collisions"),
    "thermal_layer_thickness": _SIZE.named("thermal boundary layer"),
    "free_area_share": _SHARE.named("share of the wall free of particles"),
    "single_phase_coefficient": _HEAT.named("h without particles"),
    "enhancement": _NUMBER.named("h over h without particles"),
    "particle_area_share": _SHARE.named("share of the wall that particles affect"),
    "particle_coefficient": _HEAT.named("h where particles affect the wall, for the area split"),
    "liquid_coefficient": _HEAT.named("h elsewhere, by default that without particles"),
    "area_split_coefficient": _HEAT.named("h by the area split"),
    "wall_inlet_temperature": _TEMPERATURE.named("wall temperature at the inlet"),
    "wall_outlet_temperature": _TEMPERATURE.named("wall temperature at the outlet"),
    "log_mean_temperature_difference": _DIFFERENCE.named("log-mean temperature difference"),
    "measured_coefficient": _HEAT.named("h from the measured temperatures"),
}


def described(name: str) -> tuple[str, str]:
    """A result's description and SI unit. A concentration's unit is that of the inputs."""
    base, _, end = name.rpartition("_")
    if end in ("low", "high") and base in QUANTITIES:
        return f"{described(base)[0]}, {end} end", described(base)[1]
    if name not in QUANTITIES:
        return _TEXTS.get(name, name.replace("_", " ")), ""
    quantity = QUANTITIES[name]
    unit = "concentration_unit" if quantity.family == "concentration" else quantity.si
    return quantity.description.strip(), unit


_TEXTS = {
    "model": "the name of the model that was used",
    "friction_model": "the name of the model for pressure drop",
    "diffusivity_method": "the name of the method that estimated the diffusivity",
    "controlling_resistance": "film, pore diffusion, surface diffusion or dispersion",
    "phase": "gas, which expands, or liquid",
    "concentration_unit": (
        "the concentrations' SI unit, or fraction, if they were given with a unit"
    ),
    "readings": "the number of readings that were used",
    "warning": "the doubts about the row",
    "error": "why the row could not be used",
}
