"""The inputs that each command takes, by the names in the table of quantities."""

# Inputs that are words.
WORDS = {
    "fluid": "a CoolProp fluid, such as air or water, for the properties that are not given",
    "solute": "the substance that is transferred, for an estimate of its diffusivity",
    "phase": "gas or liquid; by default, a gas if the density is below 200 kg/m³",
    "model": "the model for mass and heat transfer; by default porter",
    "friction_model": "the model for pressure drop; by default Porter's",
}
# More of them, which no table has as a column.
IN_TIME = {
    "isotherm": "none, linear, langmuir, freundlich, or a table of concentration and loading",
    "isotherm_units": 'the units of the loading and the concentration, as in "mg/g, mg/L"',
    "schedule": "a table of time, the inlet's value and the flow",
    "start": "the stamp or time in the tables at which the run begins; by default the first row's",
    "interpolation": "hold, the default, or linear between a schedule's rows",
    "initial_profile": "a table of depth and temperature",
    "measured": "a table of measurements over time",
    "fit": "the inputs to fit to the measurements, with commas",
}

PACKING = (
    "diameter",
    "porosity",
    "sphericity",
    "cylinder_diameter",
    "cylinder_length",
    "specific_surface",
)
BED = (*PACKING, "height", "column_diameter", "particle_density", "bulk_density")
PELLET = ("particle_porosity", "tortuosity", "effective_diffusivity")
SOLUTE = ("solute", "solute_molar_volume")
FLUID = (
    "density",
    "viscosity",
    "diffusivity",
    "conductivity",
    "heat_capacity",
    "fluid",
    "temperature",
    "pressure",
)
FLOW = ("velocity", "flow", "mass_flow")
CONCENTRATIONS = tuple(
    f"{end}_concentration" for end in ("inlet", "surface", "target", "outlet", "initial")
)
TEMPERATURES = tuple(f"{end}_temperature" for end in ("inlet", "surface", "target", "outlet"))
OUTLETS = ("outlet_concentration", "outlet_temperature")
# In a table, a bad cell of one of these costs a warning, and not its row.
OPTIONAL = (*OUTLETS, *PELLET, "bulk_density", "solute_molar_volume")
DUTY = (*CONCENTRATIONS[:4], "rate_constant", "volumetric_rate_constant", *PELLET, *TEMPERATURES)
CASE = (
    *BED,
    *FLOW,
    "pressure_drop",
    *FLUID,
    *SOLUTE,
    "phase",
    *DUTY,
    "model",
    "friction_model",
    "dispersion",
)
ISOTHERM = (
    "distribution_coefficient",
    "capacity",
    "affinity",
    "freundlich_k",
    "freundlich_exponent",
)
PARTICLE = ("particle_porosity", "tortuosity", "pore_diffusivity", "surface_diffusivity")
SORBENT = ("isotherm", *ISOTHERM, "isotherm_units", "molar_mass", *PARTICLE)
FITTABLE = (
    *BED,
    *FLOW,
    "diffusivity",
    *ISOTHERM,
    *PARTICLE,
    "mass_transfer_coefficient",
    "dispersion",
)
BREAKTHROUGH = (
    *BED,
    *FLOW,
    *(name for name in FLUID if name not in ("conductivity", "heat_capacity")),
    *SOLUTE,
    "phase",
    *SORBENT,
    "inlet_concentration",
    "initial_concentration",
    "target_concentration",
    "schedule",
    "start",
    "interpolation",
    "cycles",
    "duration",
    "points",
    "tolerance",
    "measured",
    "fit",
    "model",
    "friction_model",
    "mass_transfer_coefficient",
    "dispersion",
)
CYCLE = ("charge_time", "rest_time", "discharge_time", "discharge_temperature")
_THERMAL = (
    "particle_heat_capacity",
    "particle_conductivity",
    "wall_coefficient",
    "heat_transfer_coefficient",
    "axial_conductivity",
)
STORE_FITTABLE = (*BED, *FLOW, *_THERMAL)
HEAT_STORE = (
    *BED,
    *FLOW,
    *(name for name in FLUID if name != "diffusivity"),
    "phase",
    *_THERMAL,
    *(f"{which}_temperature" for which in ("inlet", "initial", "target", "ambient")),
    "initial_profile",
    *CYCLE,
    "charge_cutoff",
    "discharge_cutoff",
    *BREAKTHROUGH[BREAKTHROUGH.index("schedule") : BREAKTHROUGH.index("friction_model") + 1],
)
CONDITIONS = (
    "reynolds",
    "schmidt",
    "prandtl",
    *PACKING,
    "height",
    "column_diameter",
    "column_ratio",
    *FLOW,
    *FLUID,
    *SOLUTE,
    "phase",
    *CONCENTRATIONS[:2],
    *TEMPERATURES[:2],
    "rate_constant",
    "volumetric_rate_constant",
    *PELLET,
    "particle_density",
    "dispersion",
)
MEASURED = (
    "sherwood",
    "nusselt",
    "j_factor",
    "j_mass",
    "j_heat",
    "mass_transfer_coefficient",
    "heat_transfer_coefficient",
    "friction_factor",
    "pressure_gradient",
    "pressure_drop",
    *OUTLETS,
)
