"""Inputs that the calculations treat alike."""

PACKING = (
    "diameter",
    "porosity",
    "sphericity",
    "cylinder_diameter",
    "cylinder_length",
    "specific_surface",
)
BED = (*PACKING, "height", "column_diameter", "particle_density", "bulk_density")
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
# Each of these has the ways to give one thing.
FEEDS = ("inlet_concentration", "relative_humidity", "dew_point")
TARGETS = ("target_concentration", "target_ratio", "target_dew_point")
SIZES = ("height", "contact_time", "bed_mass")  # each of these would fix the height
SIZED_BY = ("service_time", "required_energy")  # what the height may be found from
OUTLETS = ("outlet_concentration", "outlet_temperature")
# What makes a heat store's cycle, in place of a schedule.
CYCLE = ("charge_time", "rest_time", "discharge_time", "discharge_temperature")
# The forms in which `compare` and `fit` take a measurement.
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
