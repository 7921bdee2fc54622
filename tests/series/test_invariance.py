"""Results depend on the physics, and not on how a schedule is written down."""

import datetime as dt
from pathlib import Path

import numpy as np
import pytest

import porter

CASES = Path(__file__).parents[1] / "data" / "transient"
SEEDS = range(6)
ERRORS = ("error_estimate", "balance_error")
SHARES = ("capacity_used", "round_trip_efficiency", "film_resistance_share")


class Adsorber:
    inlet = "c [mol/m3]"
    other_inlet = "c [umol/L]"
    levels = (0.0, 0.2, 0.6, 1.0)

    @staticmethod
    def in_other_unit(values):
        return 1000 * values

    @staticmethod
    def run(**inputs):
        case = porter.load_case(CASES / "langmuir.toml", diffusivity=1e-9)
        changes = {"duration": None, "mass_transfer_coefficient": None, "tolerance": 5e-3}
        return porter.breakthrough(**case | changes | inputs)


class Store:
    inlet = "T_in [°C]"
    other_inlet = "T_in [°F]"
    levels = (20.0, 5.0, 50.0, 80.0)

    @staticmethod
    def in_other_unit(values):
        return 32 + 1.8 * values

    @staticmethod
    def run(**inputs):
        case = porter.load_case(CASES / "schumann.toml", column_diameter=1, axial_conductivity=50)
        return porter.heat_store(**case | {"duration": None, "tolerance": 5e-3} | inputs)


def random_rows(bed, rng):
    """Rows of times, inlets and velocities. The first is a forward flow that changes the bed."""
    count = rng.integers(3, 6)
    times = np.append(0, np.cumsum(60 * rng.integers(2, 12, count - 1)))
    inlets = np.append(bed.levels[-1], rng.choice(bed.levels, count - 1))
    velocities = np.append(1e-3, rng.choice([-1e-3, 0, 5e-4, 1e-3, 2e-3], count - 1))
    return np.array([times, inlets, velocities])


def table(bed, rows):
    return {"time [s]": rows[0], bed.inlet: rows[1], "velocity [m/s]": rows[2]}


def split(rows, rng, linear):
    for _ in range(3):
        row = rng.integers(rows.shape[1] - 1)
        share = rng.uniform(0.02, 0.98) * np.array([1, linear, linear])
        between = rows[:, row] + share * (rows[:, row + 1] - rows[:, row])
        rows = np.insert(rows, row + 1, between, axis=1)
    return rows


def rewritings(bed, rows, rng, linear):
    """The same schedule in other words."""
    repeated = rng.integers(rows.shape[1])
    first = dt.datetime(2024, 2, 28, 23, 50) + dt.timedelta(days=int(rng.integers(400)))
    stamps = [f"{first + dt.timedelta(seconds=each):%d.%m.%Y %H:%M}" for each in rows[0]]
    yield table(bed, split(rows, rng, linear))
    yield table(bed, np.insert(rows, repeated, rows[:, repeated], axis=1))
    yield {
        "time [h]": rows[0] / 3600,
        bed.other_inlet: bed.in_other_unit(rows[1]),
        "velocity [ft/min]": rows[2] * 60 / 0.3048,
    }
    yield table(bed, rows) | {"time [s]": rows[0] + rng.integers(1, 10**4)}
    yield {"Date": stamps, bed.inlet: rows[1], "velocity [m/s]": rows[2]}


def figures(result):
    numbers = {name: value for name, value in result.items() if isinstance(value, float)}
    found = {name: value for name, value in numbers.items() if name not in ERRORS}
    return found | {"outlet": result.curve[:, 1].to_numpy()}


def assert_same(result, other):
    expected = figures(result)
    found = figures(other)
    assert np.isfinite(expected["outlet"]).all()
    np.testing.assert_allclose(found.pop("outlet"), expected.pop("outlet"), rtol=1e-3, atol=1e-3)
    assert found == pytest.approx(expected, rel=1e-3, nan_ok=True)


def assert_within_bounds(result):
    """A figure may be NaN only if the outlet never reached the target that it is for."""
    is_reached = not np.isnan(result.get("breakthrough_time", 0))
    for name in set(SHARES) & set(result):
        assert 0 <= result[name] <= 1 or (not is_reached and name == "capacity_used"), name
    if "breakthrough_time" not in result:
        return
    if not is_reached:
        assert result.curve["outlet_concentration"].max() < result.target_concentration
        return
    for name in ("breakthrough_time", "bed_volumes_treated"):
        assert result[f"{name}_low"] <= result[name] <= result[f"{name}_high"]
    assert result.time_in_service <= result.breakthrough_time * (1 + 1e-12)


@pytest.mark.slow
@pytest.mark.parametrize("bed", [Adsorber, Store])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_schedule_in_other_words(bed, seed):
    rng = np.random.default_rng(seed)
    rows = random_rows(bed, rng)
    linear = seed % 3 == 2
    options = {"interpolation": "linear" if linear else "hold"}
    options |= {"cycles": 2} if seed % 2 else {"duration": rows[0, -1] * rng.uniform(0.6, 1.5)}
    result = bed.run(schedule=table(bed, rows), **options)
    assert_within_bounds(result)
    for schedule in rewritings(bed, rows, rng, linear):
        assert_same(result, bed.run(schedule=schedule, **options))


@pytest.mark.slow
@pytest.mark.parametrize("bed", [Adsorber, Store])
@pytest.mark.parametrize("seed", SEEDS)
def test_rows_that_are_not_run_change_nothing(bed, seed):
    """Those are a cycle's end marker, a row beyond the duration, and the inlet of a rest."""
    rng = np.random.default_rng(100 + seed)
    rows = random_rows(bed, rng)
    other = rows.copy()
    other[1:, -1] = (3 * bed.levels[-1], rng.choice([-5e-3, 0, 0.5]))
    other[1, rows[2] == 0] = 2 * bed.levels[-1]
    end = rows[0, -1]
    for options in ({"cycles": 2}, {"cycles": 1, "duration": 1.5 * end}, {"duration": end}):
        result = bed.run(schedule=table(bed, rows), **options)
        assert_within_bounds(result)
        assert_same(result, bed.run(schedule=table(bed, other), **options))


def test_a_marker_does_not_set_a_gass_mass_flow():
    case = porter.load_case(CASES.parent / "logs" / "rig.toml", velocity=0.3)
    stored = []
    for marker in (20, 600):
        schedule = {
            "time [h]": [0, 0.25, 0.5],
            "T_in [°C]": [200, 20, marker],
            "u": [0.3, -0.3, 0.3],
        }
        stored.append(porter.heat_store(**case, schedule=schedule, cycles=1).energy_stored)
    # Air has 0.746 kg/m³ at 200 °C, and takes 182.4 kJ/kg to get there. None of it leaves yet.
    assert stored == pytest.approx([0.746 * 0.3 * 0.04 * np.pi * 900 * 182.4e3] * 2, rel=3e-3)


def test_a_split_row_does_not_undo_a_cut_off():
    def charged(times):
        schedule = {"time": times, "velocity": [1e-3] * (len(times) - 1) + [0]}
        return Store.run(schedule=schedule, charge_cutoff="50 °C")

    assert_same(charged([0, 2000]), charged([0, 900, 1200, 2000]))


def test_a_split_row_is_still_one_step():
    """At 50 °C the flow first brings heat, and then pushes the hotter layer out."""

    def store(times, inlets):
        return Store.run(schedule={"time": times, "T_in [°C]": inlets}, duration=2000)

    assert_same(store([0, 200], [80, 50]), store([0, 200, 600], [80, 50, 50]))
    steady = {"time": [0, 100], "c [mol/m3]": [1, 1]}
    assert_same(Adsorber.run(), Adsorber.run(schedule=steady))
