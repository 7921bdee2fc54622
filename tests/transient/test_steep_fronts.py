"""Fronts that sharpen themselves, against constant patterns that owe nothing to the solver.

Far enough along a bed, such a front keeps its shape. The flow then carries just the share of the
feed that the particles hold, so one particle tells the whole curve. Times are over the
stoichiometric time.
"""

import functools
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import solve_ivp, trapezoid
from scipy.sparse import diags

import porter
from porter._column import accuracy, refinement, work
from porter._column.stepping import Grid

pytestmark = pytest.mark.slow
CASES = Path(__file__).parents[1] / "data" / "transient"
NATURAL_GAS = CASES / "natural-gas-dryer.toml"
ZEOLITE = Path(__file__).parents[2] / "examples" / "zeolite-dryer.toml"
IN_TIME = 1e-3  # what the note promises


def run(case, **changes):
    return porter.breakthrough(**porter.load_case(case, **changes))


def outlet(result):
    return result.curve["outlet_concentration"].to_numpy()


def has_stopped_in_time(result):
    return any("breakthrough time was good to 0.1 %" in text for text in result.notes)


def film_pattern(x, units, bc):
    """Hall, Eagleton, Acrivos and Vermeulen's, for Langmuir's isotherm with that b·c."""
    factor = 1 / (1 + bc)
    return 1 + (1 + (np.log(x) - factor * np.log1p(-x)) / (1 - factor)) / units


def core_pattern(x, film_units, pore_units):
    """Cooper and Liberman's, for a rectangular isotherm."""
    core = np.cbrt(1 - x)
    root = np.sqrt(3)
    in_pores = 15 / root * np.arctan((2 * core + 1) / root) - 7.5 * np.log(1 + core + core**2)
    return 1 + (in_pores + 2.5 - 2.5 * np.pi / root) / pore_units + (np.log(x) + 1) / film_units


def pore_pattern(x, film_units, pore_units, peclet, bc, cells=150):
    """Langmuir's isotherm with pore diffusion and dispersion, by finite volumes in one particle."""
    faces = 1 - np.linspace(1, 0, cells + 1) ** 2
    centres = (faces[1:] + faces[:-1]) / 2
    volumes = np.diff(faces**3)
    conductances = pore_units / 5 * faces[1:-1] ** 2 / np.diff(centres)
    outermost = 1 / (1 / film_units + 5 / pore_units * (1 - centres[-1]))

    def rates(_, state):
        loadings = state[:cells]
        fluid, held = state[cells:]
        in_pores = loadings / (1 + bc * (1 - loadings))
        uptake = outermost * (fluid - in_pores[-1])
        inward = np.r_[0, conductances * np.diff(in_pores), uptake]
        return np.r_[np.diff(inward) / volumes, peclet * (held - fluid), uptake]

    size = cells + 2
    times = np.linspace(0, 40 / film_units + 8 / pore_units, 5001)
    found = solve_ivp(
        rates,
        (0, times[-1]),
        np.full(size, 1e-9),
        "BDF",
        times,
        rtol=1e-6,
        atol=1e-13,
        jac_sparsity=diags([1.0] * 5, range(-2, 3), shape=(size, size)),
    )
    held = found.y[-1]
    assert held[-1] > 0.9999
    is_rising = held < 0.999
    ages = times - trapezoid(1 - held, times)
    return 1 + np.interp(np.log(x), np.log(held[is_rising]), ages[is_rising])


def dryer_pattern(x, result, height, pore_diffusivity, bc):
    contact = result.specific_surface * height / result.velocity
    film_units = result.mass_transfer_coefficient * contact
    pore_units = 10 * pore_diffusivity / result.effective_diameter * contact
    return result.stoichiometric_time * pore_pattern(x, film_units, pore_units, result.peclet, bc)


def test_the_two_references_for_pores_agree():
    x = np.array([0.01, 0.5, 0.9])
    by_volumes = pore_pattern(x, 400, 30, peclet=1e7, bc=3e3, cells=60)
    np.testing.assert_allclose(by_volumes, core_pattern(x, 400, 30), atol=3e-4)


def long_bed(**changes):
    """Without a given tolerance. It has 72 units in the film for each metre."""
    keywords = porter.load_case(CASES / "langmuir.toml", dispersion=0, **changes)
    return porter.breakthrough(**keywords | {"duration": None})


@pytest.mark.parametrize(("bc", "target"), [(10, 0.05), (300, 1e-4), (1e4, 0.5)])
def test_a_long_bed_with_a_film(bc, target):
    result = long_bed(
        capacity=1e2,
        affinity=bc,
        height=20,
        particle_porosity=0,
        surface_diffusivity=1e-5,
        target_concentration=f"{target} mol/m3",
    )
    ideal = result.stoichiometric_time
    # To a hundredth of the time by which it comes early, which is itself under 1 % of the whole.
    assert result.breakthrough_time / ideal == pytest.approx(
        film_pattern(target, 1440, bc), abs=5e-5
    )
    width = film_pattern(0.95, 1440, bc) - film_pattern(0.05, 1440, bc)
    assert result.transfer_zone_length == pytest.approx(20 * width, rel=0.03)


@pytest.mark.parametrize("target", [1e-4, 0.05])
def test_a_long_bed_of_shrinking_cores(target):
    result = long_bed(
        capacity=10,
        affinity=1e4,
        height=3,
        pore_diffusivity=5e-10,
        target_concentration=f"{target} mol/m3",
    )
    units = (216, 27)
    ideal = result.stoichiometric_time
    assert result.breakthrough_time == pytest.approx(ideal * core_pattern(target, *units), IN_TIME)
    shares = np.linspace(1e-9, 1, 20001)
    exact = np.interp(result.curve["time"] / ideal, core_pattern(shares, *units), shares)
    assert 1e-3 < result.error_estimate < 0.03
    assert abs(outlet(result) - exact).max() <= result.error_estimate
    assert has_stopped_in_time(result) and not result.warnings


@pytest.mark.parametrize(("height", "affinity"), [(1.24, 96.3), (3.0, 4000.0)])
def test_a_zeolite_dryer(height, affinity):
    result = run(ZEOLITE, height=height, affinity=affinity)
    exact = dryer_pattern(0.05, result, height, 3.86e-6 * 0.31 / 2.5, affinity * 0.629)
    early = result.stoichiometric_time - result.breakthrough_time
    assert early == pytest.approx(result.stoichiometric_time - exact, rel=0.01)
    assert has_stopped_in_time(result)


@functools.cache
def natural_gas_time():
    """To 0.1 ppm, by the constant pattern. The short run only gives the film and the like."""
    result = run(NATURAL_GAS, duration=60, tolerance=0.1)
    bc = 30 * 1200e-6 * (900 * 6.894757 + 101.325)
    return dryer_pattern(0.1 / 1200, result, 15 * 0.3048, result.diffusivity * 0.35 / 3, bc)


def test_a_natural_gas_dryer():
    assert run(NATURAL_GAS).breakthrough_time == pytest.approx(natural_gas_time(), IN_TIME)


def test_a_poor_first_grid_is_refined_until_the_time_is_good(monkeypatch):
    """Over so long a duration, the outlet of any grid is good on average."""
    exact = natural_gas_time()
    monkeypatch.setattr(accuracy, "_QUICK", 0.0)
    monkeypatch.setattr(refinement, "first_grid", lambda *_: Grid(3, 6, 1e-3, 0.05))
    result = run(NATURAL_GAS, duration="10000 h")
    assert result.breakthrough_time == pytest.approx(exact, IN_TIME)


def test_a_tolerance_that_is_given_is_met():
    result = run(ZEOLITE, tolerance=1e-3)
    assert result.error_estimate <= 1e-3 and not has_stopped_in_time(result)
    shares = np.linspace(1e-6, 0.998, 5000)
    times = dryer_pattern(shares, result, 1.24, 3.86e-6 * 0.31 / 2.5, 96.3 * 0.629)
    # The pattern knows nothing of the bed's end, where dispersion stops.
    assert abs(outlet(result) / 0.629 - np.interp(result.curve["time"], times, shares)).max() < 3e-3


def test_a_steep_front_is_drawn_without_ripples_and_within_the_bed():
    result = run(ZEOLITE, height=3, affinity=8000)
    time, profile = next(iter(result.profiles.partition_by("time", as_dict=True).items()))
    saturations = profile["saturation"].to_numpy()
    assert np.diff(saturations).max() <= 0
    filled = trapezoid(saturations, profile["depth"]) + profile["depth"][0]
    assert filled == pytest.approx(3 * time[0] / result.stoichiometric_time, rel=0.01)
    for line in result.plot().axes[1].lines:
        assert line.get_xdata()[[0, -1]] == pytest.approx([0, 3])


def test_a_flow_that_is_only_reversed_meets_the_same_front():
    schedule = {"time": [0], "inlet_concentration [mol/m3]": [0.629], "velocity": [-0.162]}
    result = run(ZEOLITE, schedule=schedule)
    forward = run(ZEOLITE)
    assert result.breakthrough_time == pytest.approx(forward.breakthrough_time, 1e-7)
    backward = result.profiles.partition_by("time")[0]["saturation"]
    first = forward.profiles.partition_by("time")[0]["saturation"]
    np.testing.assert_allclose(backward[::-1], first, atol=1e-4)


def test_washing_out_is_no_steep_front(monkeypatch):
    """Near equilibrium, a concentration c leaves at the time that the isotherm's slope gives."""
    monkeypatch.setattr(work, "MOST_WORK", 1e8)
    result = run(
        ZEOLITE,
        height=5,
        affinity=3000,
        initial_concentration="0.629 mol/m3",
        inlet_concentration="0 mol/m3",
        target_concentration="0.001 mol/m3",
    )
    slope = 13 * 3000 / (1 + 3000 * 0.001) ** 2
    assert result.breakthrough_time == pytest.approx(5 / 0.162 * 0.604 * 1090 * slope, rel=0.03)
    assert result.balance_error < 1e-4 and not any("work" in text for text in result.warnings)
