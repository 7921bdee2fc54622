"""A seeded set of realistic beds in time, for `design_times.py`.

Each family draws its sizes, flows and properties from the ranges in which such beds are built.
"""

import inspect
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

import porter

SEED = 1973
HOUR = 3600.0
HOURS = np.arange(8761)  # of a year, and its end
WATER = {"density": 999.0, "viscosity": 1.1e-3}


class Design(NamedTuple):
    name: str
    family: str
    inputs: dict[str, object]  # by the names of a case file

    def solve(self, **more: object) -> porter.Breakthrough | porter.HeatStore:
        """The whole public call."""
        inputs = self.inputs | more

        def taken_for(kind: type) -> object:
            names = inputs.keys() & inspect.signature(kind).parameters
            return kind(**{name: inputs.pop(name) for name in names})

        command = porter.heat_store if "particle_heat_capacity" in inputs else porter.breakthrough
        return command(taken_for(porter.Bed), taken_for(porter.Fluid), **inputs)


class Draw:
    def __init__(self, *seed: int) -> None:
        self.random = np.random.default_rng(seed)

    def even(self, low: float, high: float) -> float:
        return float(self.random.uniform(low, high))

    def logarithmic(self, low: float, high: float) -> float:
        return math.exp(self.even(math.log(low), math.log(high)))

    def one_of(self, *choices: object) -> object:
        return choices[self.random.integers(len(choices))]

    def wander(self, spread: float, hours: float) -> np.ndarray:
        """A factor for each hour of a year, which forgets its past over that many hours."""
        memory = math.exp(-1.0 / hours)
        kicks = self.random.normal(0.0, spread * math.sqrt(1.0 - memory**2), HOURS.size)
        for hour in HOURS[1:]:
            kicks[hour] += memory * kicks[hour - 1]
        return np.exp(kicks)


def carbon_bed(draw: Draw, least: float = 3e3, most: float = 1e6) -> dict[str, object]:
    """A trace organic in water. least and most bound the bed volumes that the carbon holds."""
    feed = draw.logarithmic(0.05, 500.0)  # µg/L
    exponent = draw.even(0.25, 0.85)
    porosity = draw.even(0.36, 0.45)
    density = draw.even(650.0, 850.0)
    loading = draw.logarithmic(least, most) * feed / (density * (1.0 - porosity))  # µg/g
    height = draw.even(0.8, 3.5)
    return WATER | {
        "diameter": draw.even(0.6e-3, 1.7e-3),
        "porosity": porosity,
        "height": height,
        "velocity": height / (60.0 * draw.even(6.0, 25.0)),
        "diffusivity": draw.even(4e-10, 1e-9),
        "isotherm": "freundlich",
        "freundlich_k": loading / feed**exponent,
        "freundlich_exponent": exponent,
        "isotherm_units": "ug/g, ug/L",
        "particle_density": density,
        "particle_porosity": draw.even(0.5, 0.7),
        "tortuosity": draw.even(1.0, 4.0),
        "surface_diffusivity": draw.one_of(0.0, *[draw.logarithmic(1e-16, 3e-13)] * 3),
        "inlet_concentration": f"{feed} ug/L",
        "target_concentration": f"{feed * draw.logarithmic(0.005, 0.5)} ug/L",
    }


def dryer(draw: Draw) -> dict[str, object]:
    """Water from a compressed gas, on a zeolite."""
    bars = draw.logarithmic(3.0, 70.0)
    ppm = draw.logarithmic(2e3, 4e4) / bars
    moles = 40.0 * bars  # of gas, per m³
    feed = 1e-6 * ppm * moles
    target = min(draw.logarithmic(0.1, 20.0), 0.05 * ppm)
    return {
        "diameter": draw.even(1.5e-3, 4e-3),
        "porosity": draw.even(0.35, 0.42),
        "height": draw.even(0.5, 5.0),
        "velocity": draw.even(0.4, 1.0) / math.sqrt(bars),
        "density": moles * draw.one_of(0.017, 0.029),
        "viscosity": draw.even(1.2e-5, 1.9e-5),
        "diffusivity": 2.6e-5 / bars,
        "isotherm": "langmuir",
        "capacity": f"{draw.even(10.0, 15.0)} mol/kg",
        "affinity": f"{draw.logarithmic(20.0, 1e4) / feed} m3/mol",
        "particle_density": draw.even(1050.0, 1200.0),
        "particle_porosity": draw.even(0.28, 0.4),
        "tortuosity": draw.even(2.0, 4.0),
        "inlet_concentration": f"{feed} mol/m3",
        "target_concentration": f"{1e-6 * target * moles} mol/m3",
    }


def cycled_dryer(draw: Draw) -> dict[str, object]:
    """Loaded most of the way, and then purged with dry gas from its far end."""
    bed = dryer(draw)
    feed = float(bed.pop("inlet_concentration").split()[0])
    holds = float(bed["capacity"].split()[0]) * bed["particle_density"] * (1.0 - bed["porosity"])
    velocity = bed.pop("velocity")
    loading = draw.even(0.4, 0.7) * holds * bed["height"] / (feed * velocity)
    schedule = {
        "time": [0.0, loading, 2.0 * loading],
        "inlet_concentration [mol/m3]": [feed, 0.0, 0.0],
        "velocity": [velocity, -velocity, 0.0],
    }
    return bed | {"schedule": schedule, "cycles": 3}


def washed_dryer(draw: Draw) -> dict[str, object]:
    """Full at first, and swept with dry gas until its outlet is down to the target."""
    bed = dryer(draw)
    return bed | {
        "initial_concentration": bed["inlet_concentration"],
        "inlet_concentration": "0 mol/m3",
    }


def resin(draw: Draw) -> dict[str, object]:
    """One ion on a gel resin, which it enters by diffusion in the solid."""
    feed = draw.logarithmic(0.05, 8.0)  # eq/m³
    return WATER | {
        "diameter": draw.even(0.45e-3, 0.9e-3),
        "porosity": draw.even(0.33, 0.4),
        "height": draw.even(0.7, 2.5),
        "velocity": draw.even(8.0, 45.0) / HOUR,
        "diffusivity": draw.even(0.7e-9, 2e-9),
        "isotherm": "langmuir",
        "capacity": f"{draw.even(1.0, 2.2)} eq/L",
        "affinity": f"{draw.logarithmic(0.5, 300.0) / feed} m3/eq",
        "particle_density": 1200.0,
        "surface_diffusivity": draw.logarithmic(1e-12, 1e-10),
        "inlet_concentration": f"{feed} eq/m3",
        "target_concentration": f"{feed * draw.logarithmic(0.003, 0.1)} eq/m3",
    }


def chromatography(draw: Draw) -> dict[str, object]:
    """A pulse or a front, on a linear isotherm or in overload."""
    diameter = draw.logarithmic(5e-6, 100e-6)
    height = draw.even(0.1, 0.3)
    velocity = draw.logarithmic(3e-4, 2e-3)
    peclet = min(1e5, height / (diameter * draw.even(0.5, 2.0)))
    retention = draw.logarithmic(1e-3, 1e-2)  # m³/kg
    overload = draw.logarithmic(0.1, 10.0)  # b·c
    linear = {"isotherm": "linear", "distribution_coefficient": retention}
    langmuir = {
        "isotherm": "langmuir",
        "capacity": f"{retention / overload} mol/kg",
        "affinity": f"{overload} m3/mol",
    }
    elution = height / velocity * (0.7 + 600.0 * retention)
    width = elution * draw.logarithmic(1e-4, 0.2)
    pulse = {"time": [0.0, width], "inlet_concentration [mol/m3]": [1.0, 0.0]}
    return (
        WATER
        | draw.one_of(linear, langmuir)
        | draw.one_of({}, {"schedule": pulse, "duration": 1.4 * elution + width})
        | {
            "diameter": diameter,
            "porosity": 0.4,
            "height": height,
            "velocity": velocity,
            "diffusivity": draw.logarithmic(1e-10, 1e-9),
            "dispersion": velocity / 0.4 * height / peclet,
            "particle_density": 1000.0,
            "particle_porosity": 0.5,
            "tortuosity": draw.even(2.0, 5.0),
            "inlet_concentration": "1 mol/m3",
        }
    )


def s_shaped(draw: Draw) -> dict[str, object]:
    """Water from air, on a sorbent whose pores fill at some humidity."""
    filling = draw.even(0.2, 0.7)  # the concentration at which they do, over the feed's
    steepness = draw.even(2.0, 10.0)
    on_walls = draw.even(0.03, 0.3)
    shares = np.linspace(0.02, 1.0, 50)
    in_pores = shares**steepness / (shares**steepness + filling**steepness)
    loadings = 20.0 * (on_walls * shares / (0.2 + shares) + (1.0 - on_walls) * in_pores)
    return {
        "diameter": draw.even(1e-3, 4e-3),
        "porosity": 0.4,
        "height": draw.even(0.2, 2.0),
        "velocity": draw.even(0.1, 0.5),
        "density": 1.2,
        "viscosity": 1.85e-5,
        "diffusivity": 2.6e-5,
        "isotherm": {"concentration [mol/m3]": 0.8 * shares, "loading [mol/kg]": loadings},
        "particle_density": draw.even(700.0, 1100.0),
        "particle_porosity": 0.45,
        "tortuosity": draw.even(3.0, 10.0),
        "inlet_concentration": "0.8 mol/m3",
    }


def _store(draw: Draw, hours: float) -> dict[str, object]:
    """A store that its flow would fill in about that many hours."""
    air = ("air", 1050.0, 293.15, draw.even(400.0, 900.0), draw.even(0.015, 0.05))
    water = ("water", 4190.0, 293.15, draw.even(330.0, 365.0), draw.even(0.01, 0.04))
    fluid, heat_capacity, cold, hot, diameter = draw.one_of(air, air, water)
    height = draw.even(2.0, 10.0)
    width = height * draw.even(0.6, 1.5)
    per_kelvin = 0.62 * 2650.0 * 900.0 + (0.38 * 4.15e6 if fluid == "water" else 0.0)
    volume = math.pi / 4.0 * width**2 * height
    return {
        "name": fluid,
        "diameter": diameter,
        "porosity": 0.38,
        "height": height,
        "column_diameter": width,
        "mass_flow": volume * per_kelvin / (heat_capacity * hours * HOUR),
        "particle_density": 2650.0,
        "particle_heat_capacity": 900.0,
        "particle_conductivity": draw.even(1.5, 3.5),
        "initial_temperature": cold,
        "inlet_temperature": hot,
        "wall_coefficient": draw.even(0.1, 0.8),
        "ambient_temperature": 288.15,
    }


def cycled_store(draw: Draw) -> dict[str, object]:
    hours = draw.even(4.0, 10.0)
    store = _store(draw, hours * draw.even(0.9, 1.6))
    cold = store["initial_temperature"]
    step = store["inlet_temperature"] - cold
    cutoffs = {"charge_cutoff": cold + 0.15 * step, "discharge_cutoff": cold + 0.8 * step}
    cycles = {
        "charge_time": hours * HOUR,
        "rest_time": (12.0 - hours) * HOUR,
        "cycles": round(draw.logarithmic(5.0, 60.0)),
    }
    return store | cycles | draw.one_of({}, cutoffs)


def carbon_year(draw: Draw) -> dict[str, object]:
    """A well whose concentration wanders, and whose pump follows the day's demand."""
    bed = carbon_bed(draw, 1e4, 6e4)
    feed = float(bed.pop("inlet_concentration").split()[0])
    demand = (1.0 + 0.3 * np.sin(2.0 * np.pi * HOURS / 24.0)) * draw.wander(0.1, 3.0)
    schedule = {
        "time [h]": HOURS,
        "inlet_concentration [ug/L]": feed * draw.wander(0.25, 24.0),
        "velocity": bed.pop("velocity") * demand,
    }
    return bed | {"schedule": schedule, "duration": "365 d"}


def store_year(draw: Draw) -> dict[str, object]:
    """Charged by the sun, through clouds and seasons, and drawn on each evening."""
    store = _store(draw, draw.even(6.0, 10.0))
    cold = store["initial_temperature"]
    hour = HOURS % 24
    season = 0.8 - 0.2 * np.cos(2.0 * np.pi * HOURS / 8760.0)
    sky = np.minimum(draw.wander(0.4, 12.0), 1.1)
    sun = np.maximum(np.sin(np.pi * (hour - 6.5) / 10.0), 0.0) * (hour < 17) * season * sky
    demand = 0.7 * (hour >= 18) * draw.wander(0.15, 3.0)
    step = store.pop("inlet_temperature") - cold
    schedule = {
        "time [h]": HOURS,
        "inlet_temperature [K]": cold + np.where(sun > 0.0, step * (0.9 + 0.09 * sun), 0.0),
        "mass_flow": store.pop("mass_flow") * (sun - demand),
    }
    return store | {"schedule": schedule, "duration": "365 d"}


FAMILIES: dict[str, tuple[Callable[[Draw], dict[str, object]], int]] = {
    "carbon": (carbon_bed, 28),
    "dryer": (dryer, 28),
    "resin": (resin, 22),
    "chromatography": (chromatography, 22),
    "S-shaped": (s_shaped, 14),
    "cycled store": (cycled_store, 22),
    "carbon year": (carbon_year, 3),
    "store year": (store_year, 3),
    "cycled dryer": (cycled_dryer, 4),
    "washed dryer": (washed_dryer, 4),
}


def designs(seed: int = SEED) -> list[Design]:
    return [
        Design(f"{family} {number}", family, make(Draw(seed, place, number)))
        for place, (family, (make, count)) in enumerate(FAMILIES.items())
        for number in range(1, count + 1)
    ]
