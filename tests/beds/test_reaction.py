"""Porous catalysts and axial dispersion, against solvers of the equations themselves."""

import mpmath
import numpy as np
import pytest
from scipy.integrate import solve_bvp, solve_ivp

from porter import Bed, Fluid, InputError, predict

# Re = 100, Sc = Pr = 7 and ε = 0.4 at u = 0.01 m/s: a row of converged-reference.csv.
LIQUID = Fluid(
    density=1000, viscosity=1e-3, diffusivity=1e-6 / 7, conductivity=0.6, heat_capacity=4200
)
BED = Bed(0.01, 0.4, height=0.2)
K_C = 38.2144137966e-4 / 7
UNITS = K_C * 360 * 0.2 / 0.01
REMOVAL = {"inlet_concentration": 1, "surface_concentration": 0}


def uptake(rate, in_pores, film, radius=0.005):
    """The flux into a sphere from a fluid at unit concentration."""
    x = np.linspace(0, 1, 200)
    solved = solve_bvp(
        lambda _, y: [y[1], rate * radius**2 / in_pores * y[0]],
        lambda a, b: [a[1], in_pores / radius / film * b[1] - (1 - b[0])],
        x,
        np.ones((2, x.size)),
        S=np.array([[0, 0], [0, -2.0]]),
        tol=1e-8,
        max_nodes=10**5,
    )
    return film * (1 - solved.y[0, -1]), solved.y[0, -1]


@pytest.mark.parametrize("rate", [1e-7, 1e-3, 0.1, 5])
def test_a_porous_pellet_behind_its_film(rate):
    result = predict(BED, LIQUID, 0.01, volumetric_rate_constant=rate, effective_diffusivity=2e-8)
    flux, at_surface = uptake(rate, 2e-8, result.mass_transfer_coefficient)
    assert result.overall_coefficient == pytest.approx(flux, rel=1e-5)
    assert result.conversion == pytest.approx(-np.expm1(-flux * 360 * 20), rel=1e-5)
    assert result.thiele_modulus == pytest.approx(0.01 / 6 * (rate / 2e-8) ** 0.5)
    assert result.effectiveness_factor == pytest.approx(
        flux / (rate * 0.01 / 6 * at_surface), rel=1e-5
    )
    assert result.film_resistance_share == pytest.approx(1 - at_surface, rel=1e-5)
    assert result.reaction_resistance_share == pytest.approx(flux / (rate * 0.01 / 6), rel=1e-5)
    shares = (result[f"{part}_resistance_share"] for part in ("film", "pore", "reaction"))
    assert sum(shares) == pytest.approx(1)


@pytest.mark.parametrize("density", [{"particle_density": 2000}, {"bulk_density": 1200}])
def test_a_rate_per_mass_and_a_pellets_structure(density):
    bed = Bed(0.01, 0.4, height=0.2, particle_porosity=0.42, tortuosity=3, **density)
    result = predict(bed, LIQUID, 0.01, volumetric_rate_constant="0.05 cm3/(g s)")
    assert result.overall_coefficient == pytest.approx(uptake(0.1, 2e-8, K_C)[0], rel=1e-5)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"volumetric_rate_constant": 1}, "particle_porosity and tortuosity"),
        ({"volumetric_rate_constant": 1, "rate_constant": 1}, "not both"),
        ({"volumetric_rate_constant": "1 L/(kg s)"}, "needs particle_density"),
        ({"dispersion": "gun"}, "gunn-dispersion"),
        ({"dispersion": "ergun"}, "chung-wen"),
        ({"model": "chung-wen"}, "--dispersion chung-wen"),
    ],
)
def test_what_is_refused(inputs, message):
    with pytest.raises(InputError, match=message):
        predict(BED, LIQUID, 0.01, **inputs)


GAS = Fluid(density=2.4, viscosity=2e-5, diffusivity=1e-5, pressure=2e5)


def test_a_slow_reaction_follows_foglers_closed_form():
    # −ln(1−X) = (k·W/v₀)·(2/(3αW))·(1 − (1−αW)^1.5), with P/P₀ = √(1−αW).
    result = predict(
        Bed(0.002, 0.4, height=6), GAS, 0.6, rate_constant=1e-7, friction_model="ergun"
    )
    used = (
        2
        * 6
        * (150 * 2e-5 * 0.6 * 0.36 / (0.064 * 4e-6) + 1.75 * 2.4 * 0.36 * 0.6 / 0.064 / 0.002)
        / 2e5
    )
    units = 1e-7 * 1800 * 10 * 2 / (3 * used) * (1 - (1 - used) ** 1.5)
    assert used > 0.3 and result.conversion == pytest.approx(1 - np.exp(-units), rel=1e-5)


def test_a_gas_converts_as_its_pressure_falls():
    bed = Bed(0.002, 0.4, height=9, particle_porosity=0.5, tortuosity=500)
    feed = {"volumetric_rate_constant": 0.3, "inlet_concentration": 1, "target_concentration": 0.5}
    result = predict(bed, GAS, 0.6, **feed)

    def slopes(_, state):
        p, left = state
        phi = 0.002 / 6 * (0.3 / (1e-8 / p)) ** 0.5
        apparent = 0.3 * 0.002 / 6 * (1 / np.tanh(3 * phi) - 1 / (3 * phi)) / phi
        overall = 1 / (p / result.mass_transfer_coefficient + 1 / apparent)
        return [-result.pressure_gradient / 2e5 / p, -overall * 1800 * left * p / 0.6]

    along = solve_ivp(slopes, (0, 9), [1, 1], rtol=1e-10, atol=1e-12, dense_output=True).sol
    assert along(9)[0] < 0.6 and result.outlet_concentration == pytest.approx(along(9)[1], rel=1e-7)
    assert along(result.height_for_concentration)[1] == pytest.approx(0.5, rel=1e-7)
    assert result.pressure_drop_for_concentration == pytest.approx(
        2e5 * (1 - along(result.height_for_concentration)[0]), rel=1e-7
    )
    profile = result.profile()
    np.testing.assert_allclose(profile["concentration"], along(profile["depth"])[1], rtol=1e-7)


def danckwerts(units, peclet):
    """The textbook's form, which overflows in floats."""
    with mpmath.workdps(60):
        q = mpmath.sqrt(1 + 4 * mpmath.mpf(units) / peclet)
        half = mpmath.mpf(peclet) / 2
        ends = (1 + q) ** 2 * mpmath.exp(q * half) - (1 - q) ** 2 * mpmath.exp(-q * half)
        return float(4 * q * mpmath.exp(half) / ends)


@pytest.mark.parametrize("peclet", [1e-3, 0.1, 3, 100, 1e4, 1e6])
def test_outlet_and_height_with_dispersion(peclet):
    result = predict(
        BED, LIQUID, 0.01, **REMOVAL, target_concentration=1e-3, dispersion=0.005 / peclet
    )
    assert result.peclet == pytest.approx(peclet)
    assert result.outlet_concentration == pytest.approx(danckwerts(UNITS, peclet), rel=1e-5)
    longer = result.height_for_concentration / 0.2
    assert danckwerts(UNITS * longer, peclet * longer) == pytest.approx(1e-3, rel=1e-5)


def test_profiles_with_dispersion():
    x = np.linspace(0, 1, 50)
    solved = solve_bvp(
        lambda _, y: [y[1], 3 * (y[1] + UNITS * y[0])],
        lambda a, b: [a[0] - a[1] / 3 - 1, b[1]],
        x,
        np.ones((2, x.size)),
        tol=1e-8,
    )
    heat = {"inlet_temperature": 300, "surface_temperature": 350}
    result = predict(BED, LIQUID, 0.01, **REMOVAL, **heat, dispersion="1.6666666667e-3 m2/s")
    profile = result.profile()
    left = solved.sol(profile["depth"] / 0.2)[0]
    np.testing.assert_allclose(profile["concentration"], left, rtol=1e-5)
    np.testing.assert_allclose(profile["temperature"], 350 - 50 * left, rtol=1e-6)
    assert result.plot().axes[0].lines[0].get_ydata()[0] == pytest.approx(left[0], rel=1e-5)


def test_auto_follows_each_points_phase():
    fluids = Fluid(density=[1000, 1], viscosity=[1e-3, 1e-5], diffusivity=[1e-9, 1e-5])
    result = predict(BED, fluids, 0.01, dispersion="auto")
    by_hand = [1e-4 / (0.2 + 0.011 * 100**0.48), 0.73e-5 + 1.25e-4 / (1 + 9.7 / 25)]
    np.testing.assert_allclose(result.dispersion, by_hand)


@pytest.mark.parametrize("diffusivity", np.geomspace(1e-9, 1e-7, 7))
def test_plug_flow_is_doubted_from_ten_percent(diffusivity):
    fluid = Fluid(density=1000, viscosity=1e-3, diffusivity=diffusivity)
    plug, mixed = (
        predict(Bed(0.01, 0.4), fluid, 0.01, **REMOVAL, target_concentration=0.01, dispersion=each)
        for each in (None, "auto")
    )
    longer = mixed.height_for_concentration > 1.1 * plug.height_for_concentration
    assert longer == (diffusivity > 4e-8) == any("dispersion" in text for text in plug.warnings)
    assert not mixed.warnings
