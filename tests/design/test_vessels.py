"""Vessels in series that rotate, against finite volumes and against a balance."""

import pickle

import numpy as np
import pytest
from scipy import sparse
from scipy.integrate import solve_ivp

import porter
from tests.design.cases import CARBON, LANGMUIR, LINEAR, run

CELLS = 80
FILM = 2e-5 * 3600 / 0.4  # k_c·a/ε, in 1/s
CAPACITY = 1.5 * (0.5 + 19.5)  # the particles' over the fluid's


def finite_volumes(vessels, services):
    """Each vessel has Danckwerts's ends, and particles of one concentration. It gives each time."""
    speed = 1e-3 / 0.4 * CELLS / 0.1
    mixing = 1e-6 * (CELLS / 0.1) ** 2
    count = vessels * CELLS
    faces = sparse.lil_array((count + 1, count))  # the flux through each, over a cell's length
    for face in range(1, count + 1):
        if face % CELLS:
            faces[face, face - 1 : face + 1] = [speed / 2 + mixing, speed / 2 - mixing]
        else:
            faces[face, face - 1] = speed
    faces = faces.tocsr()
    film = FILM * sparse.eye_array(count)
    rows = [[faces[:-1] - faces[1:] - film, film], [film / CAPACITY, -film / CAPACITY]]
    matrix = sparse.block_array(rows, format="csc")
    source = speed * (np.arange(2 * count) == 0)

    def at_target(_, state):
        return state[count - 1] - 0.05

    at_target.terminal = True
    state = np.zeros(2 * count)
    for _ in range(services):
        found = solve_ivp(
            lambda _, y: matrix @ y + source,
            (0, 1e5),
            state,
            "BDF",
            jac=matrix,
            events=at_target,
            rtol=1e-6,
            atol=1e-8,
        )
        yield found.t[-1]
        by_vessel = np.roll(found.y[:, -1].reshape(2, vessels, CELLS), -1, axis=1)
        by_vessel[:, -1] = 0.0
        state = by_vessel.ravel()


@pytest.mark.slow
@pytest.mark.parametrize("vessels", [2, 3])
def test_against_finite_volumes(vessels):
    (alone,) = finite_volumes(1, 1)
    first, *_, periodic = finite_volumes(vessels, 9)
    quick_particles = {"pore_diffusivity": 1e-4, "dispersion": 1e-6, "duration": 6000}
    result = run(LINEAR, vessels=vessels, column_diameter=1, **quick_particles)
    assert result.breakthrough_time == pytest.approx(first, rel=2e-3)
    assert result.changeout_time == pytest.approx(periodic, rel=2e-3)
    assert result.sorbent_saved == pytest.approx(1 - alone / periodic, abs=3e-3)
    assert result.sorbent_saved_by_rotation == pytest.approx(
        1 - first / vessels / periodic, abs=2e-3
    )
    assert result.bed_mass == pytest.approx(600 * 0.1 * np.pi / 4)
    assert result.sorbent_use_rate == pytest.approx(600 * 0.1 / (1e-3 * periodic), rel=2e-3)
    assert result.bed_volumes_treated == pytest.approx(first / 100, rel=2e-3)
    assert result.stoichiometric_bed_volumes == pytest.approx(vessels * 12.4)
    assert result.contact_time == pytest.approx(100)
    assert result.pressure_drop == pytest.approx(vessels * 0.1 * result.pressure_gradient)


@pytest.mark.slow
def test_a_lead_vessel_that_is_longer_than_the_front_leaves_full():
    result = run(CARBON, vessels=2)
    held = 0.42 + 0.58 * (
        0.6 + 800e3 * 1200 * 200**0.45 / 200e3
    )  # over the feed, per volume of bed
    assert result.transfer_zone_length < 1.5
    assert result.capacity_used == pytest.approx(1, abs=1e-3)
    assert result.changeout_time == pytest.approx(held * 1.5 / 10 * 3600, rel=1.5e-3)


def test_a_short_lead_vessel_leaves_with_what_it_was_fed():
    """Less what passed the last one, which is under the target's 2.5 % and over nothing."""
    result = run(CARBON, vessels=2, height=0.2)
    fed = result.changeout_time / (result.stoichiometric_time / 2)
    assert fed < 0.9
    assert 0.975 * fed < result.capacity_used < fed


@pytest.mark.slow
def test_sized_vessels_are_changed_at_the_wanted_time():
    sized = run(CARBON, vessels=2, service_time="20 days")
    again = run(CARBON, vessels=2, height=sized.required_height)
    assert again.changeout_time == pytest.approx(20 * 86400, rel=2e-3)


def test_one_vessel_saves_nothing():
    result = run(LINEAR, vessels=1)
    assert (result.changeout_time, result.sorbent_saved) == (run(LINEAR).breakthrough_time, 0)


@pytest.mark.slow
def test_the_plot_has_both_outlets_also_from_a_pickle():
    result = pickle.loads(pickle.dumps(run(LANGMUIR, vessels=2, height=0.6, duration=2e4)))
    lead, last, _ = result.plot().axes[2].lines
    assert last.get_ydata().max() == pytest.approx(0.05, abs=1e-3)
    assert lead.get_ydata().max() > 0.9
    assert "time between changes" in repr(result).splitlines()[0]


def test_mixing_between_short_vessels_is_warned_of():
    assert "Péclet" in " ".join(run(LANGMUIR, vessels=2, dispersion=1e-4).warnings)
    assert not run(LANGMUIR, vessels=2).warnings


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"vessels": 2.5}, "whole number"),
        ({"vessels": 9}, "from 1 to 8"),
        ({"isotherm": "none"}, "not a tracer"),
        ({"initial_concentration": "2 mol/m3"}, "above the initial"),
        ({"schedule": {"time [s]": [0, 5], "velocity [mm/s]": [1, 2]}}, "no schedule"),
        ({"measured": {"time [s]": [1, 2], "c/c0": [0, 1]}}, "for one vessel"),
    ],
)
def test_what_cannot_rotate(changes, cause):
    with pytest.raises(porter.InputError, match=cause):
        run(LINEAR, **{"vessels": 2} | changes)
