"""Straight lines between a schedule's rows, against integrals and finite volumes."""

from pathlib import Path

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from scipy.integrate import cumulative_simpson, solve_ivp, trapezoid

import porter

DATA = Path(__file__).parents[1] / "data"
LINEAR = DATA / "transient" / "linear.toml"


def outlet(result):
    return result.curve[:, 1].to_numpy()


def test_a_triangle_and_a_jump_by_duhamels_integral():
    step = np.r_[0, np.loadtxt(LINEAR.with_suffix(".csv"), delimiter=",", skiprows=1)[:, 1]]
    ramp = cumulative_simpson(step, dx=8, initial=0)

    def later(response, time):
        return np.r_[np.zeros(time // 8), response][:501]

    exact = ramp / 800 - later(ramp, 800) * (1 / 800 + 1 / 1600) + later(ramp, 1600) / 1600
    schedule = {"time": [0, 400, 800, 1600, 1600], "c [mol/m3]": [0, None, 1, 0.5, 0]}
    result = porter.breakthrough(
        **porter.load_case(LINEAR, tolerance=1e-5), schedule=schedule, interpolation="linear"
    )
    assert abs(outlet(result) - exact + 0.5 * later(step, 1600)).max() < 2e-5
    assert result.balance_error < 1e-5


def test_what_a_ramp_has_brought_by_breakthrough():
    schedule = {"time": [0, 4000], "c [mol/m3]": [0, 1]}
    case = porter.load_case(LINEAR, target_concentration=0.1, points=4001)
    result = porter.breakthrough(**case, schedule=schedule, interpolation="linear")
    times = np.linspace(0, result.breakthrough_time, 500)
    kept = trapezoid(times / 4000 - np.interp(times, np.arange(4001), outlet(result)), times)
    # The mean feed is 0.5, and the bed holds 1240 s of any feed.
    assert result.capacity_used == pytest.approx(kept / (0.5 * 1240), rel=1e-3)


@pytest.mark.slow
def test_a_flow_that_slows_and_turns_against_finite_volumes():
    count = 200
    times = [0, 60, 120]
    velocities = [2e-3, 0.5e-3, -1e-3]

    def rates(time, c):
        speed = np.interp(time, times, velocities) / 0.4 / 0.1
        c = c if speed >= 0 else c[::-1]
        between = abs(speed) * (c[1:] + c[:-1]) / 2 - 1e-5 / 0.01 * np.diff(c) * count
        change = -np.diff(np.r_[abs(speed), between, abs(speed) * c[-1]]) * count
        return change if speed >= 0 else change[::-1]

    shown = np.linspace(0, 120, 14)
    found = solve_ivp(rates, (0, 120), np.zeros(count), "BDF", shown, rtol=1e-7, atol=1e-9).y
    case = porter.load_case(LINEAR, isotherm="none", particle_porosity=0, dispersion=1e-5)
    result = porter.breakthrough(
        **case | {"duration": 120, "points": 14, "pore_diffusivity": None},
        schedule={"time": times, "velocity": velocities},
        interpolation="linear",
    )
    assert abs(outlet(result) - np.where(shown < 80, found[-1], found[0])).max() < 1e-3


def test_a_stores_inlet_runs_straight_in_temperature():
    schedule = {"time [min]": [0, 10], "T_in [°C]": [20, 900]}
    case = porter.load_case(DATA / "logs" / "rig.toml", duration=600)
    result = porter.heat_store(**case, schedule=schedule, interpolation="linear")
    enthalpies = PropsSI("H", "T", np.linspace(293.15, 1173.15, 401), "P", 101325, "Air")
    brought = 100 / 3600 * 600 * trapezoid(enthalpies - enthalpies[0], dx=1 / 400)
    assert result.energy_stored == pytest.approx(brought, rel=3e-4)


def test_an_unknown_interpolation():
    with pytest.raises(porter.InputError, match="Did you mean linear"):
        porter.breakthrough(**porter.load_case(LINEAR), interpolation="lineer")
