"""The outlet against references, closed forms and an independent solver."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad, solve_ivp, trapezoid
from scipy.sparse import diags, eye, kron
from scipy.stats import invgauss

import porter
from porter._column import grids

CASES = Path(__file__).parents[1] / "data" / "transient"


def run(name, **changes):
    return porter.breakthrough(**porter.load_case(CASES / f"{name}.toml", **changes))


def outlet(result):
    return result.curve["outlet_concentration"].to_numpy()


@pytest.mark.parametrize(
    ("name", "tolerance", "good_to"),
    [
        ("linear", 1e-2, 0),
        ("linear", 1e-3, 0),
        ("linear", 1e-5, 0),
        ("langmuir", 1e-3, 0),
        ("langmuir", 1e-5, 1e-6),
        ("freundlich", 1e-3, 3e-4),
    ],
)
def test_reference_cases(name, tolerance, good_to):
    times, exact = np.loadtxt(CASES / f"{name}.csv", delimiter=",", skiprows=1).T
    result = run(name, points=times.size + 1, tolerance=tolerance)
    np.testing.assert_allclose(result.curve["time"][1:], times)
    error = abs(outlet(result)[1:] / (2e-4 if name == "freundlich" else 1) - exact).max()
    assert error - good_to <= result.error_estimate <= tolerance and result.balance_error < 1e-4
    level = 0.025 if name == "freundlich" else 0.05
    assert np.interp(result.breakthrough_time, times, exact) == pytest.approx(level, abs=2e-3)


@pytest.mark.parametrize("count", [2, 12, 300])
def test_shells_hold_a_spheres_volume_and_mean_time(count):
    volumes, links = grids.shells(count)
    within = np.cumsum(volumes[::-1])[::-1][1:]
    assert (volumes.sum(), np.sum(within**2 / links)) == pytest.approx((1, 1 / 15))


def laplace(times, peclet, ratio=20.0, diffusion=5e-4):
    """linear.toml's step response, by Fourier series. diffusion is D_e/(ratio·R²)."""
    period = 4 * times[-1]
    shift = 4 / times[-1]
    s = shift + 2j * np.pi / period * np.arange(40_000)
    root = np.sqrt(s / diffusion)
    inside = 3 * diffusion * ratio * 1.5 * (root / np.tanh(root) - 1)
    q = np.sqrt(1 + 4 * 40 * (s + 1 / (1 / 0.18 + 1 / inside)) / peclet)
    terms = (
        4
        * q
        * np.exp(peclet * (1 - q) / 2)
        / ((1 + q) ** 2 - (1 - q) ** 2 * np.exp(-peclet * q))
        / s
    )
    terms[0] /= 2
    return np.exp(shift * times) * 2 / period * (np.exp(1j * np.outer(times, s.imag)) @ terms).real


@pytest.mark.slow
@pytest.mark.parametrize("peclet", [1, 5000])
def test_a_linear_case_at_other_peclet_numbers(peclet):
    result = run("linear", dispersion=2.5e-4 / peclet, duration=400, points=101)
    exact = laplace(result.curve["time"].to_numpy(), peclet, diffusion=5e-5)
    assert abs(outlet(result) - exact).max() < 1e-3


def test_moments_of_a_tracer_pulse():
    pulse = {"time": [0, 2], "inlet_concentration": ["1 mol/m3", "0 mol/m3"]}
    result = run(
        "linear", isotherm="none", schedule=pulse, duration=900, points=9001, tolerance=1e-5
    )
    times = result.curve["time"].to_numpy()
    values = outlet(result)
    area = trapezoid(values, times)
    mean = trapezoid(values * times, times) / area
    variance = trapezoid(values * (times - mean) ** 2, times) / area
    # Kubín and Kučera, with the closed vessel's term: 40 s in the fluid, and Pe = 125.
    lag = 2 * 40 * 0.75 * 0.5 * (5e-4 / (3 * 2e-5) + 2.5e-7 / (15 * 2.5e-10))
    assert (area, mean) == pytest.approx((2, 70 + 1), rel=1e-3)
    assert variance == pytest.approx(70**2 * (2 / 125 - 2 / 125**2) + lag + 4 / 12, rel=5e-3)


@pytest.mark.slow
def test_the_constant_pattern_of_a_film():
    # Hall, Eagleton, Acrivos and Vermeulen: N·(T − 1) = 1 + (ln x − R·ln(1−x))/(1 − R).
    result = run(
        "langmuir",
        capacity=1e2,
        height=1,
        particle_porosity=0,
        surface_diffusivity=1e-6,
        dispersion=0,
        duration=6e7,
        points=3001,
    )
    x = outlet(result)
    times = result.curve["time"].to_numpy()
    middle = (x > 0.05) & (x < 0.95)
    factor = 1 / 11
    capacity = 600 * 1e2 * 10 / 11
    units = 72 * ((times[middle] - 400) / (1000 * capacity) - 1)
    pattern = 1 + (np.log(x[middle]) - factor * np.log(1 - x[middle])) / (1 - factor)
    assert middle.sum() > 50 and abs(units - pattern).max() < 0.02
    assert result.stoichiometric_time == pytest.approx(1000 * (capacity + 0.4))
    width = (1 + factor) / (1 - factor) * np.log(19) / 72
    assert result.transfer_zone_length == pytest.approx(width, rel=0.01)
    assert result.controlling_resistance == "film"


@pytest.mark.slow
def test_nearly_a_shrinking_core():
    # A rectangular isotherm's constant pattern, with 43.2 units in the film and 21.6 in the pores.
    result = run(
        "langmuir",
        capacity=1,
        affinity=300,
        height=0.6,
        pore_diffusivity=2e-9,
        dispersion=0,
        duration=4.5e5,
        tolerance=1e-2,
    )
    x = outlet(result)
    times = result.curve["time"].to_numpy()

    def age(x):
        return quad(lambda y: (1 / 43.2 + 5 / 21.6 * ((1 - y) ** (-1 / 3) - 1)) / y, 0.5, x)[0]

    shares = [0.1, 0.3, 0.7, 0.9]
    found = (np.interp(shares, x, times) - np.interp(0.5, x, times)) / result.stoichiometric_time
    np.testing.assert_allclose(found, [age(each) for each in shares], rtol=0.03)


def by_finite_volumes(rows, duration, every, film, dispersion, count):
    """The Langmuir bed with fast particles, so that each needs one unknown.

    Each row has its start, inlet and velocity. The outlet is returned every so many seconds.
    """
    width = 0.1 / count

    def rates(_, state, inlet, speed):
        c, q = state.reshape(2, count)[:, :: -1 if speed < 0 else 1]
        v = abs(speed) / 0.4
        flux = film * 3600 * (c - q / (10 * (21.45 - q)))
        inner = v * (c[1:] + c[:-1]) / 2 - dispersion * np.diff(c) / width
        faces = np.r_[v * inlet, inner, v * c[-1]]
        found = np.array([-np.diff(faces) / width - flux / 0.4, flux / 0.6])
        return found[:, :: -1 if speed < 0 else 1].ravel()

    pattern = kron(np.ones((2, 2)), eye(count) + diags([1.0, 1.0], [-1, 1], shape=(count, count)))
    state = np.zeros(2 * count)
    outlets = [0.0]
    ends = [*(row[0] for row in rows[1:]), duration]
    for (start, inlet, speed), end in zip(rows, ends, strict=True):
        states = solve_ivp(
            rates,
            (start, end),
            state,
            "BDF",
            np.arange(start + every, end + 1, every),
            args=(inlet, speed),
            rtol=1e-6,
            atol=1e-8,
            jac_sparsity=pattern,
        ).y
        state = states[:, -1]
        outlets += [*states[0 if speed < 0 else count - 1]]
    return np.array(outlets)


def run_rows(rows, duration, every, film, dispersion):
    times, inlets, speeds = zip(*rows, strict=True)
    return run(
        "langmuir",
        schedule={"time": times, "inlet_concentration [mol/m3]": inlets, "velocity": speeds},
        particle_porosity=0,
        surface_diffusivity=1e-4,
        mass_transfer_coefficient=film,
        dispersion=dispersion,
        duration=duration,
        points=duration // every + 1,
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("film", "dispersion", "count"),
    [(2e-5, 2e-5, 400), (5e-4, 4e-6, 1000)],
    ids=["on equal elements", "on elements that shrink"],
)
def test_rests_and_reversal_against_finite_volumes(film, dispersion, count):
    rows = [(0, 1, 1e-3), (900, 0.3, 2e-3), (1200, 0, 0), (1500, 0, -1e-3), (2100, 1, 1e-3)]
    result = run_rows(rows, 3000, 100, film, dispersion)
    expected = by_finite_volumes(rows, 3000, 100, film, dispersion, count)
    assert max(expected) > 0.5 and abs(outlet(result) - expected).max() < 1e-3
    assert result.curve["bed_volumes"][-1] == pytest.approx(9 + 6 + 6 + 9)


@pytest.mark.slow
def test_many_short_rows_against_finite_volumes():
    random = np.random.default_rng(7)
    speeds = random.choice([0, 5e-4, 1e-3, 2e-3], 60)
    rows = [*zip(range(0, 2400, 40), random.uniform(0.2, 1, 60), speeds, strict=True)]
    result = run_rows(rows, 2400, 20, 2e-5, 2e-5)
    expected = by_finite_volumes(rows, 2400, 20, 2e-5, 2e-5, 150)
    assert max(expected) > 0.5 and abs(outlet(result) - expected).max() < 1e-3


def logarithmic(low, high):
    return st.floats(np.log(low), np.log(high)).map(np.exp)


@pytest.mark.slow
@settings(max_examples=40)
@given(
    isotherm=st.one_of(
        st.fixed_dictionaries(
            {"isotherm": st.just("linear"), "distribution_coefficient": logarithmic(1e-4, 100)}
        ),
        st.fixed_dictionaries(
            {"capacity": logarithmic(1e-3, 100), "affinity": logarithmic(0.1, 100)}
        ),
        st.fixed_dictionaries(
            {
                "isotherm": st.just("freundlich"),
                "freundlich_k": logarithmic(1e-3, 100),
                "freundlich_exponent": st.floats(0.3, 1.3),
                "isotherm_units": st.just("mol/kg, mol/m3"),
            }
        ),
    ),
    others=st.fixed_dictionaries(
        {
            "diameter": logarithmic(3e-4, 5e-3),
            "height": logarithmic(0.02, 1),
            "mass_transfer_coefficient": logarithmic(3e-6, 1e-4),
            "surface_diffusivity": logarithmic(1e-16, 1e-11),
            "dispersion": logarithmic(5e-7, 1e-3),
            "initial_concentration": st.sampled_from([0, 0, 0.5, 2]),
        }
    ),
)
def test_balance_bounds_and_a_monotone_step(isotherm, others):
    keywords = porter.load_case(CASES / "langmuir.toml", **isotherm, **others) | {"duration": None}
    result = porter.breakthrough(**keywords)
    initial = others["initial_concentration"]
    share = (outlet(result) - initial) / (1 - initial)
    assert result.error_estimate <= 1e-3 and result.balance_error <= 1e-4
    assert abs(share[0]) < 1e-12 and 0.995 < share[-1] < 1 + 1e-12 and np.diff(share).min() > -1e-3
    assert 0 < result.capacity_used < 1.001


@pytest.mark.slow
def test_pore_and_surface_diffusion_add():
    result = run(
        "linear", distribution_coefficient=5e-4, surface_diffusivity=1e-9, duration=400, points=101
    )
    exact = laplace(result.curve["time"].to_numpy(), 125, ratio=1, diffusion=7.5e-10 / 2.5e-7)
    assert abs(outlet(result) - exact).max() < 1e-3
    parts = np.array([0.36 / (40 * 0.18), 0.36 / (40 * 15 * 1.5 * 3e-3), 1 / 125])
    shares = [result[f"{part}_resistance_share"] for part in ("film", "particle", "dispersion")]
    np.testing.assert_allclose(shares, parts / parts.sum())


def test_at_rest_the_film_is_that_of_diffusion():
    inputs = {
        "diffusivity": 1e-9,
        "dispersion": 1e-2,
        "distribution_coefficient": 100,
        "surface_diffusivity": 1e-8,
    }
    case = porter.load_case(CASES / "linear.toml", **inputs, height=0.01, duration=200, points=3)
    rest = {"time": [0, 100], "velocity": [1e-3, 0]}
    _, before, after = outlet(
        porter.breakthrough(**case | {"mass_transfer_coefficient": None}, schedule=rest)
    )
    assert after / before == pytest.approx(np.exp(-2e-6 * 3600 / 0.4 * 100), rel=0.01)


def test_at_rest_the_dispersion_is_that_of_diffusion():
    """A tracer's slowest mode in a closed bed decays at π²·D/L²."""
    case = porter.load_case(
        CASES / "linear.toml", isotherm="none", particle_porosity=0, diffusivity=1e-9, height=0.01
    )
    time_constant = 0.01**2 / (np.pi**2 * 0.73e-9)
    result = porter.breakthrough(
        **case
        | {"dispersion": None, "pore_diffusivity": None, "tolerance": 1e-4}
        | {"duration": 4 * time_constant, "points": 5},
        schedule={"time": [0, 1.5], "velocity": [1e-3, 0]},
    )
    rises = np.diff(outlet(result))
    assert rises[3] / rises[2] == pytest.approx(np.exp(-1), rel=0.02)


def test_an_outlet_that_has_not_moved_is_not_claimed_to_be_exact():
    result = run("langmuir", height=1, duration=100)
    assert outlet(result).max() <= result.error_estimate and 1e-8 < result.error_estimate < 1e-6


@pytest.mark.slow
@pytest.mark.parametrize("width", [1e-5, 1e-2])
def test_a_very_short_pulse_leaves_one_peak_of_the_right_height(width):
    """A tracer that only disperses, whose pulse leaves as the inverse Gaussian distribution."""
    result = run(
        "linear",
        isotherm="none",
        particle_porosity=0,
        dispersion=2.5e-8,
        schedule={"time": [0, width], "inlet_concentration [mol/m3]": [1, 0]},
        duration=50,
    )
    peclet = 2.5e-3 * 0.1 / 2.5e-8
    exact = width * invgauss.pdf(result.curve["time"], 2 / peclet, scale=40 * peclet / 2)
    assert abs(outlet(result) - exact).max() < 0.015 * exact.max()


@pytest.mark.slow
@pytest.mark.parametrize("tolerance", [None, 1e-3])
def test_a_high_spike_does_not_blur_the_usual_feed(tolerance):
    """The spike brings next to nothing, so the bed lasts as long as without it."""
    keywords = porter.load_case(CASES / "freundlich.toml", tolerance=tolerance)
    feeds = [200, 2e6, 200]
    schedule = {"time": [0, 1e5, 1e5 + 1e-2], "inlet_concentration [ug/L]": feeds}
    spiked = porter.breakthrough(**keywords | {"inlet_concentration": None}, schedule=schedule)
    times, exact = np.loadtxt(CASES / "freundlich.csv", delimiter=",", skiprows=1).T
    found = np.interp(times, spiked.curve["time"], outlet(spiked)) / 2e-4
    bed_volumes = 0.42 + 0.58 * (0.6 + 800 * 1200 * 200**0.45 / 200)
    assert spiked.stoichiometric_time == pytest.approx(360 * bed_volumes, rel=2e-4)
    assert abs(found - exact).max() < 0.01
