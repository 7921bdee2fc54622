"""What a quantity is, and the kinds that many quantities share."""

from typing import NamedTuple

Span = tuple[float, float]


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


SIZE = Quantity("m", "in", (1e-6, 0.3), "mm µm in", (1e-6, 0.1), family="size")
LENGTH = Quantity("m", "ft", (1e-4, 100.0), "cm mm in", (1e-4, 30.0), family="length")
WIDTH = Quantity("m", "ft", (2e-5, 50.0), "cm mm in", (2e-5, 15.0), family="length")
SPEED = Quantity("m/s", "ft/h", (1e-9, 100.0), "cm/s m/h mm/s ft/h", (1e-9, 30.0), family="speed")
FILM = Quantity("m/s", "ft/h", (1e-9, 10.0), "cm/s mm/s µm/s", family="speed")
DENSITY = Quantity("kg/m³", "lb/ft³", (1e-4, 25e3), "g/cm³ g/m³", family="density")
SOLID_DENSITY = Quantity("kg/m³", "lb/ft³", (25.0, 25e3), "g/cm³", family="density")
TEMPERATURE = Quantity("K", "°F", (4.0, 3500.0), "°C °F", family="temperature")
DIFFERENCE = Quantity("K", "", (1e-6, 3500.0))
PRESSURE = Quantity("Pa", "psi", (100.0, 2e8), "bar kPa psi MPa", (2e3, 2e8), family="pressure")
DROP = Quantity("Pa", "psi", (1e-3, 2e8), "bar kPa Pa", family="pressure")
GRADIENT = Quantity("Pa/m", "psi/ft", (1e-3, 1e10), "bar/m kPa/m")
HEAT = Quantity("W/(m²·K)", "Btu/(h·ft²·°F)", (0.5, 1e6), "kW/(m²·K) W/(cm²·K)", family="heat")
HEAT_CAPACITY = Quantity("J/(kg·K)", "Btu/(lb·°F)", (90.0, 3e4), "kJ/(kg·K) Btu/(lb·°F) J/(kg·K)")
CONCENTRATION = Quantity(
    "mol/m³",
    "",
    (0.0, 1e6),
    allowed="non-negative",
    also=("kg/m³", "", "eq/m³"),
    family="concentration",
)
DIFFUSIVITY = Quantity("m²/s", "ft²/h", (1e-14, 1e-2), "cm²/s mm²/s µm²/s")
DISPERSION = Quantity("m²/s", "ft²/h", (1e-12, 10.0), "cm²/s mm²/s", (1e-12, 0.05), "non-negative")
POWER = Quantity("W", "Btu/h", (0.0, 1e10))
TIME = Quantity("s", "s", (0.0, 1e10))
NUMBER = Quantity("", "", (1e-12, 1e12))
PERIOD = Quantity("s", "h", (1e-3, 1e10), family="period")
IN_PARTICLE = Quantity("m²/s", "ft²/h", (1e-20, 1e-3), "cm²/s", allowed="non-negative")
LOADING = Quantity("mol/kg", "", (1e-12, 1e3), also=("", "eq/kg", "mol/m³", "eq/m³", "kg/m³"))
ENERGY = Quantity("J", "Btu", (0.0, 1e18), family="energy")
CONDUCTIVITY = Quantity("W/(m·K)", "Btu/(h·ft·°F)", (2e-3, 500.0), "mW/(m·K) kW/(m·K)")
REYNOLDS = Quantity("", "", (1e-8, 1e7))
FLUID_GROUP = Quantity("", "", (1e-3, 1e8))
TRANSFER_GROUP = Quantity("", "", (1e-5, 1e6))
J_FACTOR = Quantity("", "", (1e-4, 1e5))
SHARE = Quantity("", "", (0.0, 1.0), "%")
SPHERICITY = Quantity("", "", (0.1, 1.0), allowed="up to one")
US_UNITS = {"mol/m³": "lbmol/ft³", "kg/m³": "lb/ft³"}
MASS_FLUX, BED_VOLUMES, PER_MASS = "kg/(m²·s)", "BV/s", "m³/(kg·s)"
