"""A pulse's peak and moments, and a bed that is washed out."""

import numpy as np
import pytest

from tests.design.cases import CARBON, LINEAR, run


def pulse(length, height=1, base=0, begins=0):
    times = [0, begins, begins + length] if begins else [0, length]
    inlets = [base, height, base][-len(times) :]
    return {"time [s]": times, "inlet_concentration [mol/m3]": inlets}


def kubin_kucera():
    """The mean and the variance for linear.toml, with Danckwerts's ends."""
    passage = 0.1 / 2.5e-3
    capacity = 1.5 * 20.0
    peclet = 2.5e-3 * 0.1 / 2e-6
    lag = 20.0 * (0.5e-3 / (3 * 2e-5) + 0.5e-3**2 / (15 * 0.5 * 5e-10))
    mean = passage * (1 + capacity)
    return mean, mean**2 * (2 / peclet - 2 / peclet**2) + 2 * passage * capacity * lag


@pytest.mark.parametrize(
    "changes",
    [
        {"schedule": pulse(1)},
        {"schedule": pulse(2000, begins=300)},
        {"schedule": pulse(10), "duration": 100},
        {"schedule": pulse(50, height=0, base=1, begins=20), "initial_concentration": "1 mol/m3"},
        {"schedule": pulse(200, begins=200), "interpolation": "linear"},
    ],
)
def test_the_moments_are_the_beds_own(changes):
    result = run(LINEAR, **changes)
    mean, variance = kubin_kucera()
    assert result.mean_residence_time == pytest.approx(mean, rel=2e-4)
    assert result.residence_time_variance == pytest.approx(variance, rel=3e-3)
    assert "target" not in " ".join(result.warnings)


def test_a_narrow_peak_is_a_gaussians():
    """At a Péclet number of 2,500 a tracer's peak is within 0.1 % of one. Few points miss it."""
    tracer = {"isotherm": "none", "particle_porosity": 0, "dispersion": 1e-7}
    result = run(LINEAR, schedule=pulse(0.01), points=3, **tracer)
    spread = 40 * (2 / 2500) ** 0.5
    assert result.peak_concentration == pytest.approx(0.01 / (spread * (2 * np.pi) ** 0.5), 5e-3)
    assert result.peak_time == pytest.approx(40, rel=3e-3)
    assert repr(result).startswith("peak concentration")


@pytest.mark.slow
def test_a_tail_that_never_ends_has_no_moments():
    result = run(CARBON, schedule={"time [d]": [0, 50], "inlet_concentration [ug/L]": [200, 0]})
    assert result.mean_residence_time is None and 0 < result.peak_concentration < 200e-6
    assert "tail is too long" in " ".join(result.notes)


def test_a_step_and_a_changing_flow_are_no_pulse():
    assert run(LINEAR).peak_time is None
    assert run(LINEAR, schedule=pulse(10) | {"velocity [mm/s]": [1, 2]}).peak_time is None


def test_a_pulse_that_misses_a_given_target_is_warned_of():
    result = run(LINEAR, schedule=pulse(10), target_ratio=0.5)
    assert "does not reach the target" in result.warnings[0]


@pytest.mark.slow
def test_a_wash_is_followed_to_its_tail():
    result = run(
        CARBON, inlet_concentration="0 ug/L", initial_concentration="200 ug/L", target_ratio=0.1
    )
    assert result.target_concentration == pytest.approx(20e-6)
    assert result.profiles["time"].min() < result.breakthrough_time < result.profiles["time"].max()
    assert result.plot().axes[2].get_yscale() == "log"
