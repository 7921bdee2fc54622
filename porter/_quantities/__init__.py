"""Every named quantity, once: its units, its allowed and plausible values, and its other names.

Options, case files, columns and printed results all come from this table.
"""

from porter._quantities import kinds
from porter._quantities.kinds import BED_VOLUMES, MASS_FLUX, PER_MASS, Quantity


def _each(things: str, measures: str) -> str:
    return ", ".join(f"{a} {b}" for a in things.split() for b in measures.split(","))


_PARTICLES = "particle pellet sphere bead grain granule media resin catalyst adsorbent sorbent sand"
_VESSELS = "column bed tube vessel reactor tank"

QUANTITIES = {
    # The bed
    "diameter": kinds.SIZE.named(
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
    "sphericity": kinds.SPHERICITY.named("sphericity", "shape factor, phi, φ, psi, ψ"),
    "cylinder_diameter": kinds.SIZE.named("diameter of cylindrical pellets"),
    "cylinder_length": kinds.SIZE.named(
        "length of cylindrical pellets", "cylinder height, pellet length"
    ),
    "specific_surface": Quantity("1/m", "1/ft", (10.0, 5e6), "1/cm 1/mm").named(
        "surface per volume of bed", "specific surface area"
    ),
    "height": kinds.LENGTH.named(
        "bed height", "bed height, bed length, bed depth, length, depth, l, h"
    ),
    "column_diameter": kinds.WIDTH.named(
        "column diameter",
        "bed diameter, tube diameter, vessel diameter, d column, d col, dc",
        "inner diameter, inside diameter, internal diameter, "
        + _each(_VESSELS, "id, diameter, dia, bore, inner diameter, inside diameter"),
    ),
    "particle_density": kinds.SOLID_DENSITY.named(
        "particle density", "solid density, rho p, rho s, ρp, ρs"
    ),
    "bulk_density": kinds.SOLID_DENSITY.named(
        "mass of particles per volume of bed", "bed density, packing density, rho b, ρb"
    ),
    "particle_porosity": Quantity("", "", (0.01, 0.99), allowed="below one").named(
        "void fraction inside a particle", "pellet porosity, intraparticle porosity"
    ),
    "tortuosity": Quantity("", "", (1.0, 30.0)).named("tortuosity of the pores"),
    # The fluid
    "density": kinds.DENSITY.named(
        "fluid density", "fluid density, gas density, liquid density, rho, rho f, ρ, ρf"
    ),
    "viscosity": Quantity(
        "Pa·s", "lb/(ft·h)", (1e-6, 1e4), "cP µPa·s", (1e-6, 0.2), also=("m²/s",)
    ).named(
        "dynamic viscosity",
        "dynamic viscosity, fluid viscosity, liquid viscosity, gas viscosity, visc, mu, μ, eta, η",
        "kinematic viscosity, nu, ν",
    ),
    "diffusivity": kinds.DIFFUSIVITY.named(
        "diffusivity", "diffusion coefficient, mass diffusivity, molecular diffusivity, d ab, d"
    ),
    "solute_molar_volume": Quantity("m³/mol", "ft³/lbmol", (1e-5, 5e-3), "cm³/mol m³/kmol").named(
        "the solute's molar volume at its boiling point, for the diffusivity in a liquid"
    ),
    "conductivity": kinds.CONDUCTIVITY.named(
        "thermal conductivity", "thermal conductivity, k, lambda, λ"
    ),
    "heat_capacity": kinds.HEAT_CAPACITY.named(
        "specific heat capacity", "specific heat, specific heat capacity, cp"
    ),
    "temperature": kinds.TEMPERATURE.named(
        "fluid temperature",
        "fluid temperature, gas temperature, liquid temperature, operating temperature, "
        "sphere temperature, probe temperature, temp, t",
    ),
    "pressure": kinds.PRESSURE.named(
        "absolute pressure at the inlet",
        "inlet pressure, operating pressure, p",
        "absolute pressure, p in, p inlet, p abs",
    ),
    # The flow
    "velocity": kinds.SPEED._replace(allowed="any").named(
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
    "inlet_concentration": kinds.CONCENTRATION.named("inlet concentration", "c in"),
    "surface_concentration": kinds.CONCENTRATION.named("surface concentration", "solubility"),
    "target_concentration": kinds.CONCENTRATION.named("wanted outlet concentration"),
    "rate_constant": Quantity("m/s", "ft/h", (1e-15, 1e3)).named(
        "first-order rate constant of the surface"
    ),
    "volumetric_rate_constant": Quantity("1/s", "1/s", (1e-9, 1e8), also=(PER_MASS,)).named(
        "first-order rate constant per volume of pellet, or per mass if its unit says so"
    ),
    "effective_diffusivity": kinds.DIFFUSIVITY.named("effective diffusivity in a pellet", "d eff"),
    "dispersion": kinds.DISPERSION.named(
        "axial dispersion", "axial dispersion, dispersion coefficient, axial dispersion coefficient"
    ),
    "inlet_temperature": kinds.TEMPERATURE.named("inlet temperature", "t in"),
    "surface_temperature": kinds.TEMPERATURE.named("surface temperature"),
    "target_temperature": kinds.TEMPERATURE.named("wanted outlet temperature"),
    # Results, which a file of measurements may also hold
    "effective_diameter": kinds.SIZE.named("effective diameter, 6(1−ε)/a"),
    "column_ratio": Quantity("", "", (1.0, 1e6), allowed="over one").named(
        "column diameter over particle diameter"
    ),
    "reynolds": kinds.REYNOLDS._replace(allowed="non-negative").named(
        "Reynolds number", "re, re p, reynolds number, particle reynolds number, re superficial"
    ),
    "schmidt": kinds.FLUID_GROUP.named("Schmidt number", "sc, schmidt number"),
    "prandtl": kinds.FLUID_GROUP.named("Prandtl number", "pr, prandtl number"),
    "sherwood": kinds.TRANSFER_GROUP.named("Sherwood number", "sh, sh p, sherwood number"),
    "nusselt": kinds.TRANSFER_GROUP.named("Nusselt number", "nu, nu p, nusselt number"),
    "friction_factor": Quantity("", "", (0.05, 1e10)).named("friction factor", "f, f p, f k"),
    "mass_transfer_coefficient": kinds.FILM.named(
        "mass transfer coefficient k_c", "kc, kl, kg, kf"
    ),
    "heat_transfer_coefficient": kinds.HEAT.named(
        "heat transfer coefficient h", "h, htc, alpha, α"
    ),
    "pressure_gradient": kinds.GRADIENT.named("pressure gradient", "dp dz, dp dl, dp l, δp l"),
    "pressure_drop": kinds.DROP.named(
        "pressure drop", "pressure loss, dp, delta p, δp", "differential pressure, head loss"
    ),
    "ergun_pressure_gradient": kinds.GRADIENT.named("pressure gradient by Ergun"),
    "ergun_pressure_drop": kinds.DROP.named("pressure drop by Ergun"),
    "outlet_pressure": kinds.PRESSURE.named("outlet pressure"),
    "minimum_fluidization_velocity": kinds.SPEED.named("minimum fluidization velocity"),
    "overall_coefficient": kinds.FILM.named("film and reaction in series"),
    "film_resistance_share": kinds.SHARE.named("film's share of the resistance"),
    "pore_resistance_share": kinds.SHARE.named("pores' share of the resistance"),
    "reaction_resistance_share": kinds.SHARE.named("reaction's share of the resistance"),
    "thiele_modulus": kinds.NUMBER.named("Thiele modulus, on V/A"),
    "effectiveness_factor": kinds.SHARE.named("effectiveness factor"),
    "conversion": kinds.SHARE.named("conversion"),
    "diffusivity_error": kinds.SHARE.named("usual error of the diffusivity, as a share"),
    "peclet": kinds.NUMBER.named("Péclet number, on the height"),
    "heat_dispersion": kinds.DISPERSION.named("axial dispersion of heat"),
    "heat_peclet": kinds.NUMBER.named("Péclet number for heat, on the height"),
    "measured_mass_transfer_coefficient": kinds.FILM.named("k_c from the measured outlet"),
    "measured_heat_transfer_coefficient": kinds.HEAT.named("h from the measured outlet"),
    "pressure_drop_for_concentration": kinds.DROP.named(
        "pressure drop for the wanted concentration"
    ),
    "pressure_drop_for_temperature": kinds.DROP.named("pressure drop for the wanted temperature"),
    "bed_volume": Quantity("m³", "ft³", (1e-12, 1e5)).named("bed volume"),
    "bed_mass": Quantity("kg", "lb", (1e-9, 1e9)).named("mass of the particles"),
    "contact_time": kinds.TIME.named("empty-bed contact time"),
    "pumping_power": kinds.POWER._replace(us="hp").named("pumping power, without losses"),
    "heat_duty": kinds.POWER.named("heat duty"),
    "mass_transfer_unit_height": kinds.LENGTH.named("height of a mass transfer unit"),
    "mass_transfer_units": kinds.NUMBER.named("number of mass transfer units"),
    "outlet_concentration": kinds.CONCENTRATION.named("outlet concentration", "c out"),
    "height_for_concentration": kinds.LENGTH.named("height for the wanted concentration"),
    "heat_transfer_unit_height": kinds.LENGTH.named("height of a heat transfer unit"),
    "heat_transfer_units": kinds.NUMBER.named("number of heat transfer units"),
    "outlet_temperature": kinds.TEMPERATURE.named("outlet temperature"),
    "height_for_temperature": kinds.LENGTH.named("height for the wanted temperature"),
    "implied_velocity": kinds.SPEED.named("velocity that the pressure drop implies"),
    # Measurements
    "modified_reynolds": kinds.REYNOLDS.named(
        "Re/(1−ε)",
        "re', re' p, rm, re m, re mod, re/(1-ε), re/(1-e), re/(1-eps), re/(1-porosity), "
        "reynolds/(1-porosity), re over one minus eps, modified reynolds number",
    ),
    "j_factor": kinds.J_FACTOR.named("Colburn j-factor", "j, colburn factor"),
    "j_mass": kinds.J_FACTOR.named("j-factor for mass transfer", "j d, j m"),
    "j_heat": kinds.J_FACTOR.named("j-factor for heat transfer", "j h"),
    "relative_error": kinds.SHARE.named(
        "a measurement's standard error, as a share of it", "relative uncertainty, rel error"
    ),
    "uncertainty": kinds.NUMBER.named(
        "a measurement's standard error",
        "error, sigma, σ, std, sd, standard error, standard deviation, sherwood error, "
        "sh error, nusselt error, nu error, friction factor error",
    ),
    # The bed in time
    "distribution_coefficient": Quantity("m³/kg", "ft³/lb", (1e-7, 1e6), "L/kg", (1e-7, 1.0)).named(
        "a linear isotherm's loading over concentration"
    ),
    "capacity": kinds.LOADING.named("Langmuir's highest loading, by moles, mass or equivalents"),
    "affinity": Quantity(
        "m³/mol", "ft³/lbmol", (1e-8, 1e12), also=("m³/kg", "m³/eq", "1/Pa")
    ).named("Langmuir's b, per concentration or partial pressure"),
    "freundlich_k": kinds.NUMBER.named("Freundlich's K, in isotherm_units"),
    "freundlich_exponent": Quantity("", "", (0.05, 10.0)).named("Freundlich's exponent, 1/n"),
    "molar_mass": Quantity("kg/mol", "lb/lbmol", (1e-3, 1e3), "g/mol", (1e-3, 1.0)).named(
        "the solute's molar mass, to set moles beside masses"
    ),
    "pore_diffusivity": kinds.IN_PARTICLE.named("diffusivity in the pores"),
    "surface_diffusivity": kinds.IN_PARTICLE.named("diffusivity of what is adsorbed"),
    "initial_concentration": kinds.CONCENTRATION.named(
        "initial concentration, with which the particles are in equilibrium"
    ),
    "duration": kinds.PERIOD.named("duration"),
    "points": kinds.NUMBER.named("number of equally spaced times"),
    "cycles": kinds.NUMBER.named("how often the schedule runs"),
    "tolerance": kinds.NUMBER.named("tolerance of the outlet, over the inlet's step"),
    "concentration": kinds.CONCENTRATION._replace(also=(*kinds.CONCENTRATION.also, "Pa")).named(
        "concentration",
        "c, conc, ce, c eq, equilibrium concentration, partial pressure, effluent, "
        "effluent concentration",
    ),
    "loading": kinds.LOADING.named("loading", "qe, q eq, uptake, equilibrium loading"),
    "outlet_over_inlet": kinds.SHARE.named("outlet over inlet", "c/c0, c/co, c/c in, ct/c0"),
    "bed_volumes": kinds.NUMBER.named("bed volumes", "bv, bvs"),
    "breakthrough_time": kinds.PERIOD.named("time to the target"),
    "time_in_service": kinds.PERIOD.named("time of forward flow to the target"),
    "bed_volumes_treated": kinds.NUMBER.named("bed volumes to the target"),
    "stoichiometric_time": kinds.PERIOD.named("stoichiometric time"),
    "stoichiometric_bed_volumes": kinds.NUMBER.named("stoichiometric bed volumes"),
    "capacity_used": kinds.SHARE.named("share of the capacity used by then"),
    "sorbent_use_rate": Quantity("kg/m³", "lb/ft³", (1e-9, 1e5)).named(
        "sorbent used per volume treated"
    ),
    "transfer_zone_length": kinds.LENGTH.named("length of the transfer zone, from 5 to 95 %"),
    "particle_resistance_share": kinds.SHARE.named("particles' share of the resistance"),
    "dispersion_resistance_share": kinds.SHARE.named("dispersion's share of the resistance"),
    "error_estimate": kinds.SHARE.named("estimated error of the outlet, over the step"),
    "balance_error": kinds.SHARE.named("error of the balance"),
    "rms_residual": kinds.SHARE.named("RMS residual, over the step"),
    # A heat store
    "particle_conductivity": kinds.CONDUCTIVITY.named("the particles' thermal conductivity"),
    "axial_conductivity": kinds.CONDUCTIVITY._replace(
        plausible=(2e-3, 1e5), allowed="non-negative"
    ).named("axial conductivity of the bed, with dispersion"),
    "wall_coefficient": kinds.HEAT._replace(plausible=(1e-3, 1e4), allowed="non-negative").named(
        "overall coefficient U of the wall"
    ),
    "ambient_temperature": kinds.TEMPERATURE.named("ambient temperature"),
    "charge_time": kinds.PERIOD.named("time of a charge"),
    "rest_time": kinds.PERIOD._replace(allowed="non-negative").named(
        "rest after each charge and discharge"
    ),
    "discharge_time": kinds.PERIOD.named("time of a discharge"),
    "discharge_temperature": kinds.TEMPERATURE.named("inlet temperature of a discharge"),
    "charge_cutoff": kinds.TEMPERATURE.named("outlet temperature that ends a charge"),
    "discharge_cutoff": kinds.TEMPERATURE.named("outlet temperature that ends a discharge"),
    "cutoff_temperature": kinds.TEMPERATURE.named("cut-off temperature", "cutoff"),
    "time_to_target": kinds.PERIOD.named("time to the target"),
    "energy_stored": kinds.ENERGY.named("energy stored"),
    "energy_returned": kinds.ENERGY.named("energy returned"),
    "energy_lost": kinds.ENERGY.named("energy lost through the wall"),
    "pumping_energy": kinds.ENERGY.named("pumping energy, without losses"),
    "storage_capacity": kinds.ENERGY.named("capacity over the whole step"),
    "energy_density": Quantity("J/m³", "Btu/ft³", (0.0, 1e12)).named("capacity per volume of bed"),
    "round_trip_efficiency": kinds.SHARE.named("round-trip efficiency, of the last cycle"),
    "thermocline_thickness": kinds.LENGTH.named("thermocline's thickness, from 10 to 90 %"),
    "cycles_run": kinds.NUMBER.named("cycles"),
    "periodic_from_cycle": kinds.NUMBER.named("periodic from cycle"),
    # An immersed sphere
    "time": kinds.TIME._replace(allowed="any").named(
        "time", "t, elapsed, elapsed time, timestamp, clock, clock time, date time, seconds"
    ),
    "bed_temperature": kinds.TEMPERATURE.named("bed temperature"),
    "initial_temperature": kinds.TEMPERATURE.named("initial temperature"),
    "immersion_time": kinds.TIME.named("immersion, from the log's start"),
    "time_constant": kinds.TIME.named("time constant"),
    "biot": kinds.NUMBER.named("Biot number, h·(d/6)/k"),
    "residual": kinds.DIFFERENCE.named("RMS residual"),
    # A gas-fluidized bed
    "active_diameter": kinds.SIZE.named("diameter of the active particle"),
    "active_density": kinds.SOLID_DENSITY.named("density of the active particle"),
    "active_sphericity": kinds.SPHERICITY.named("sphericity of the active particle"),
    "active_heat_capacity": kinds.HEAT_CAPACITY.named("heat capacity of the active particle"),
    "particle_heat_capacity": kinds.HEAT_CAPACITY.named("heat capacity of the inert particles"),
    "optimum_reynolds": kinds.REYNOLDS.named("Re_opt, for Shah's correlation"),
    "archimedes": kinds.NUMBER.named("Archimedes number, on the inert diameter"),
    "diameter_ratio": kinds.NUMBER.named("active over inert diameter"),
    "minimum_fluidization_reynolds": kinds.REYNOLDS.named(
        "Re at minimum fluidization, on the inert diameter"
    ),
    **{
        f"minimum_fluidization_velocity_{name}": kinds.SPEED.named(
            f"minimum fluidization velocity by {authors}"
        )
        for name, authors in (
            ("aerov_todes", "Aerov–Todes"),
            ("wen_yu", "Wen–Yu"),
            ("ergun", "Ergun"),
        )
    },
    **{
        f"{number}_{suffix}": kinds.TRANSFER_GROUP.named(description.format(number.capitalize()))
        for number in ("nusselt", "sherwood")
        for suffix, description in (
            ("inert", "{} number, on the inert diameter"),
            ("inert_equal_size_limit", "{} number's limit for equal sizes"),
            ("inert_large_particle_limit", "{} number's limit for a large particle"),
            ("active", "{} number, on the active diameter"),
        )
    },
    # A liquid-fluidized bed
    "terminal_velocity": kinds.SPEED.named("a free particle's terminal velocity"),
    "expansion_exponent": Quantity("", "", (1.5, 15.0)).named("Richardson–Zaki exponent"),
    "wall_factor": kinds.SHARE.named("wall factor K"),
    "collision_distance": kinds.SIZE.named("distance between collisions"),
    "thermal_layer_thickness": kinds.SIZE.named("thermal boundary layer"),
    "free_area_share": kinds.SHARE.named("share of the wall free of particles"),
    "single_phase_coefficient": kinds.HEAT.named("h without particles"),
    "enhancement": kinds.NUMBER.named("h over h without particles"),
    "particle_area_share": kinds.SHARE.named("share of the wall that particles affect"),
    "particle_coefficient": kinds.HEAT.named(
        "h where particles affect the wall, for the area split"
    ),
    "liquid_coefficient": kinds.HEAT.named("h elsewhere, by default that without particles"),
    "area_split_coefficient": kinds.HEAT.named("h by the area split"),
    "wall_inlet_temperature": kinds.TEMPERATURE.named("wall temperature at the inlet"),
    "wall_outlet_temperature": kinds.TEMPERATURE.named("wall temperature at the outlet"),
    "log_mean_temperature_difference": kinds.DIFFERENCE.named("log-mean temperature difference"),
    "measured_coefficient": kinds.HEAT.named("h from the measured temperatures"),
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
