"""What a quantity is, and the kinds that many quantities share."""

from typing import NamedTuple

Span = tuple[float, float]

# The SI units of the other kinds that some quantities may be of.
MASS_FLUX = "kg/(m²·s)"
BED_VOLUMES = "BV/s"
SPACE_VELOCITY = "mol/(m³·s)"  # standard volumes of gas, per volume of bed
PER_MASS = "m³/(kg·s)"
THROUGHPUT = "BV"  # in place of a duration
HUMIDITY = "RH"  # water's partial pressure over its vapour pressure
RELATIVE = "relative"  # the basis of a HUMIDITY that is any solute's p/p0, and not only water's
PER_STANDARD_VOLUME = "kg/mol"  # as g/Nm³ is
OF_A_GAS = ("Pa", HUMIDITY, PER_STANDARD_VOLUME)  # the concentrations that only an adsorber takes
# Not a unit: it marks a constant that is kept in the units of its own isotherm.
OWN_UNITS = "own units"


class Quantity(NamedTuple):
    si: str  # its SI unit; empty for a pure number
    us: str  # the unit that it is shown in with --units us
    plausible: Span  # in SI, whatever the sign. A value outside it gets a warning.
    likely: str = ""  # the units that an implausible number may have been meant in
    plain: Span | None = None  # a narrower span, for a number without a unit
    allowed: str = "positive"  # a key of `domains.ALLOWED`. Any other value is an error.
    also: tuple[str, ...] = ()  # SI units of other dimensions that the same word may have
    family: str = ""  # a result is shown in the unit typed for the first input of its family
    is_difference: bool = False  # of temperatures, so that 2 °C is 2 K
    description: str = ""
    aliases: str = ""
    with_unit: str = ""

    @property
    def si_units(self) -> tuple[str, ...]:
        return (self.si, *self.also)

    def named(self, description: str, aliases: str = "", with_unit: str = "") -> "Quantity":
        """The last two are other headers for its column, as in `NumberInput`."""
        return self._replace(description=description, aliases=aliases, with_unit=with_unit)


SIZE = Quantity(
    "m", "in", plausible=(1e-6, 0.3), likely="mm µm in", plain=(1e-6, 0.1), family="size"
)
LENGTH = Quantity(
    "m", "ft", plausible=(1e-4, 100.0), likely="cm mm in", plain=(1e-4, 30.0), family="length"
)
WIDTH = Quantity(
    "m", "ft", plausible=(2e-5, 50.0), likely="cm mm in", plain=(2e-5, 15.0), family="length"
)
SPEED = Quantity(
    "m/s",
    "ft/h",
    plausible=(1e-9, 100.0),
    likely="cm/s m/h mm/s ft/h",
    plain=(1e-9, 30.0),
    family="speed",
)
FILM = Quantity("m/s", "ft/h", plausible=(1e-9, 10.0), likely="cm/s mm/s µm/s", family="speed")
DENSITY = Quantity("kg/m³", "lb/ft³", plausible=(1e-4, 25e3), likely="g/cm³ g/m³", family="density")
SOLID_DENSITY = Quantity(
    "kg/m³", "lb/ft³", plausible=(25.0, 25e3), likely="g/cm³", family="density"
)
TEMPERATURE = Quantity("K", "°F", plausible=(4.0, 3500.0), likely="°C °F", family="temperature")
DIFFERENCE = Quantity("K", "", plausible=(1e-6, 3500.0), is_difference=True)
PRESSURE = Quantity(
    "Pa",
    "psi",
    plausible=(100.0, 2e8),
    likely="bar kPa psi MPa",
    plain=(2e3, 2e8),
    family="pressure",
)
DROP = Quantity("Pa", "psi", plausible=(1e-3, 2e8), likely="bar kPa Pa", family="pressure")
GRADIENT = Quantity("Pa/m", "psi/ft", plausible=(1e-3, 1e10), likely="bar/m kPa/m")
HEAT = Quantity(
    "W/(m²·K)", "Btu/(h·ft²·°F)", plausible=(0.5, 1e6), likely="kW/(m²·K) W/(cm²·K)", family="heat"
)
HEAT_CAPACITY = Quantity(
    "J/(kg·K)", "Btu/(lb·°F)", plausible=(90.0, 3e4), likely="kJ/(kg·K) Btu/(lb·°F) J/(kg·K)"
)
CONCENTRATION = Quantity(
    "mol/m³",
    "",
    plausible=(0.0, 1e6),
    allowed="non-negative",
    also=("kg/m³", "", "eq/m³", *OF_A_GAS),
    family="concentration",
)
DIFFUSIVITY = Quantity("m²/s", "ft²/h", plausible=(1e-14, 1e-2), likely="cm²/s mm²/s µm²/s")
DISPERSION = Quantity(
    "m²/s",
    "ft²/h",
    plausible=(1e-12, 10.0),
    likely="cm²/s mm²/s",
    plain=(1e-12, 0.05),
    allowed="non-negative",
)
POWER = Quantity("W", "Btu/h", plausible=(0.0, 1e10))
TIME = Quantity("s", "s", plausible=(0.0, 1e10))
NUMBER = Quantity("", "", plausible=(1e-12, 1e12))
PERIOD = Quantity("s", "h", plausible=(1e-3, 1e10), family="period")
IN_PARTICLE = Quantity(
    "m²/s", "ft²/h", plausible=(1e-20, 1e-3), likely="cm²/s", allowed="non-negative"
)
LOADING = Quantity(
    "mol/kg", "", plausible=(1e-12, 1e3), also=("", "eq/kg", "mol/m³", "eq/m³", "kg/m³")
)
AFFINITY = Quantity(
    "m³/mol",
    "ft³/lbmol",
    plausible=(1e-8, 1e12),
    also=("m³/kg", "m³/eq", "1/Pa", "", f"1/{HUMIDITY}", "mol/kg"),
)
ENERGY = Quantity("J", "Btu", plausible=(0.0, 1e18), family="energy")
CONDUCTIVITY = Quantity(
    "W/(m·K)", "Btu/(h·ft·°F)", plausible=(2e-3, 500.0), likely="mW/(m·K) kW/(m·K)"
)
REYNOLDS = Quantity("", "", plausible=(1e-8, 1e7))
FLUID_GROUP = Quantity("", "", plausible=(1e-3, 1e8))
TRANSFER_GROUP = Quantity("", "", plausible=(1e-5, 1e6))
J_FACTOR = Quantity("", "", plausible=(1e-4, 1e5))
SHARE = Quantity("", "", plausible=(0.0, 1.0), likely="%")
SPHERICITY = Quantity("", "", plausible=(0.1, 1.0), allowed="up to one")
US_UNITS = {"mol/m³": "lbmol/ft³", "kg/m³": "lb/ft³"}


class TradeUnits(NamedTuple):
    loading: str
    affinity: str
    thomas_rate: str


# Those that a laboratory reports in, by what its solute is counted in.
TRADE_UNITS = {
    "kg": TradeUnits("mg/g", "L/mg", "mL/(mg·min)"),
    "mol": TradeUnits("mmol/g", "L/mmol", "mL/(mmol·min)"),
    "eq": TradeUnits("meq/g", "L/meq", "mL/(meq·min)"),
}
