"""The quadratures against closed forms, reference values, mpmath and each other."""

import dataclasses
from pathlib import Path

import mpmath as mp
import numpy as np
import pytest

import porter
from porter import ChannelModel
from tests.kernel.points import domain

REFERENCE = np.genfromtxt(
    Path(__file__).parents[1] / "data" / "converged-reference.csv", delimiter=",", names=True
)


@pytest.mark.parametrize(("quadrature", "tolerance"), [("fast", 1e-6), ("adaptive", 1e-10)])
def test_converged_reference(quadrature, tolerance):
    assert len(REFERENCE) == 36
    for reynolds, schmidt, porosity, index, force, sherwood, friction in REFERENCE:
        model = ChannelModel(index, quadrature=quadrature)
        ours = (
            porter.sherwood(reynolds, schmidt, porosity, model),
            porter.friction_factor(reynolds, porosity, model),
            model.driving_force(reynolds, porosity),
            model.reynolds(force, porosity),
        )
        np.testing.assert_allclose(ours, (sherwood, friction, force, reynolds), rtol=tolerance)


@pytest.mark.parametrize("quadrature", ["fast", "adaptive"])
@pytest.mark.parametrize("index", [0, 0.1, 0.3, 0.6, 0.9])
def test_limit_of_no_flow(index, quadrature):
    expected = 1.5 * (0.6 / 0.4) * 3.656 * (1 - index) ** 2 / (1 + 2 * index)
    model = ChannelModel(index, quadrature=quadrature)
    np.testing.assert_allclose(
        porter.sherwood([0, 1e-300, 1e-40], 7, 0.4, model), expected, rtol=1e-8
    )


@pytest.mark.parametrize("quadrature", ["fast", "strips"])
def test_limit_of_no_flow_when_the_tubes_differ_by_rounding_alone(quadrature):
    """n is then vast, and rounding can put a narrower tube's below the widest one's."""
    porosity = np.linspace(0.2, 0.95, 500)
    found = porter.sherwood([[0], [1e-20]], 7, porosity, ChannelModel(1e-15, quadrature=quadrature))
    np.testing.assert_allclose(found / (1.5 * 3.656 * (1 - porosity) / porosity), 1, rtol=1e-8)


def test_creeping_friction_of_uniform_tubes_is_poiseuille():
    # Tubes at θ, with u = ε·w·cos θ and a pressure loss of 32·μ·w/D² along them: 72/cos²θ.
    f = porter.friction_factor(1e-40, 0.4, ChannelModel(0))
    assert f * 1e-40 / 0.6 == pytest.approx(72 / 0.707**2, rel=1e-9)


def exact(force, prandtl, porosity, model):
    """Re and Sh from the equations as the thesis writes them, in 30 digits."""
    with mp.workdps(30):
        force, prandtl, porosity = map(mp.mpf, (force, prandtl, porosity))
        index = mp.mpf(model.distribution_index)
        p = model.blend_exponent
        third = mp.mpf(1) / 3
        ratio = (1 - porosity) / porosity

        def passage(x):
            v = force * x**4
            t = mp.root(v, 4)
            y = v / (mp.sqrt(v + 1024) + 32) * (1 - model.langhaar_b / (t + model.langhaar_a / t))
            re = 1.5 * y * (1 - index) * ratio / x
            regimes = (
                mp.mpf(model.developed),
                model.leveque * (y * prandtl) ** third,
                model.pohlhausen * mp.sqrt(2 * y) * prandtl**third,
                model.colburn * re ** mp.mpf("0.6") * prandtl**third * model.turbulence,
            )
            return re / x, 4 * sum(r**p for r in regimes) ** (1 / mp.mpf(p)) / (y * prandtl)

        flow, units = passage(mp.mpf(1))
        if index:
            first = units

            def integral(weight):
                def integrand(x):
                    g, n = passage(x)
                    return g * weight(n) * x ** (1 / index - 1) / index

                breaks = [
                    0,
                    1e-5,
                    1e-4,
                    1e-3,
                    0.01,
                    0.1,
                    0.5,
                    *(1 - 100.0**-k for k in range(1, 6)),
                    1,
                ]
                return mp.quad(integrand, breaks, maxdegree=5)

            flow = integral(lambda _: 1)
            units -= mp.log(integral(lambda n: mp.exp(max(first - n, -200))) / flow)
        mean = (1 - index) * model.cos_angle * flow
        nusselt = mean * prandtl * units / (6 * ratio * model.cos_angle)
        return float(1.5 * (1 - porosity) * mean), float(1.5 * ratio * nusselt)


OTHER_CONSTANTS = {
    "cos_angle": 0.8,
    "developed": 4.0,
    "leveque": 1.3,
    "pohlhausen": 0.5,
    "colburn": 0.4,
    "blend_exponent": 2.5,
    "langhaar_a": 150,
    "langhaar_b": 5.0,
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("force", "prandtl", "porosity", "constants"),
    [
        (0.25, 1, 0.4, {}),  # a plain quad returns infinity here,
        (2, 1, 0.4, {}),  # and is wrong in the fifth digit here
        (1e-3, 0.01, 0.2, {}),
        (1e15, 1e6, 0.95, {}),
        (1e12, 1e6, 0.4, {"distribution_index": 0.9}),
        (1e5, 0.7, 0.4, {"distribution_index": 0.6, "turbulence": False}),
        (1e5, 7, 0.4, {"distribution_index": 0}),
        (1e5, 7, 0.5, OTHER_CONSTANTS),
    ],
)
def test_adaptive_against_mpmath(force, prandtl, porosity, constants):
    model = ChannelModel(quadrature="adaptive", **constants)
    reynolds, sherwood = exact(force, prandtl, porosity, model)
    assert porter.sherwood(reynolds, prandtl, porosity, model) == pytest.approx(sherwood, rel=1e-10)
    assert model.driving_force(reynolds, porosity) == pytest.approx(force, rel=1e-10)


@pytest.mark.slow
@pytest.mark.parametrize(
    "constants",
    [{"distribution_index": xs} for xs in (0, 1e-9, 0.01, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.75, 0.9)]
    + [{"turbulence": False}, {"blend_exponent": 1}, {"blend_exponent": 8}, OTHER_CONSTANTS]
    # The corners of what the fitted rule serves.
    + [{"leveque": 1.3, "pohlhausen": 0.54, "colburn": 0.41}, {"leveque": 2, "colburn": 0.27}],
    ids=str,
)
def test_fast_against_adaptive(constants):
    points = domain(400, seed=1)
    fast = ChannelModel(**constants)
    adaptive = dataclasses.replace(fast, quadrature="adaptive")
    np.testing.assert_allclose(
        porter.sherwood(*points, fast), porter.sherwood(*points, adaptive), rtol=1e-6
    )


@pytest.mark.parametrize(("index", "tolerance"), [(0.3, 1e-9), (0.9, 1e-7)])
def test_strips_against_the_1973_programs_own_arithmetic(index, tolerance):
    """Its strips lie farther apart than any other rule's nodes, which tries the kernel's steps."""
    force = np.geomspace(1e3, 1e14, 50)[:, None]
    prandtl = 700
    porosity = 0.4
    diameter = (np.arange(16, 0, -1) / 16) ** index
    drive = force * diameter**4
    root = drive**0.25
    flow = (np.sqrt(drive + 1024) - 32) * (1 - 5.8 / (root + 175 / root))
    tube_reynolds = 1.5 * flow * (1 - index) * (1 - porosity) / porosity / diameter
    layers = (0.664**4 * (2 * flow) ** 2 + 0.33**4 * tube_reynolds**2.4) * prandtl ** (4 * 0.33333)
    nusselt = (3.656**4 + 1.615**4 * (flow * prandtl) ** 1.33333 + layers) ** 0.25
    units = 4 * nusselt / (flow * prandtl)
    carried = tube_reynolds / diameter / 16 * np.array([0.5, *[1] * 15])
    end_correction = 0.5 * carried[:, -1]
    total = carried.sum(axis=1) + end_correction
    left = (carried * np.exp(units[:, :1] - units)).sum(axis=1) + end_correction
    reynolds = 1.5 * (1 - porosity) * (1 - index) * 0.707 * total
    mixed = units[:, 0] - np.log(left / total)
    expected = reynolds * prandtl * mixed / (6 * (1 - porosity) * 0.707)
    found = porter.sherwood(reynolds, prandtl, porosity, ChannelModel(index, quadrature="strips"))
    np.testing.assert_allclose(found, expected, rtol=tolerance)


@pytest.mark.parametrize("quadrature", ["fast", "adaptive", "strips"])
@pytest.mark.parametrize("index", [0, 0.017, 0.3, 0.55, 0.9])
def test_inversion_round_trip(index, quadrature):
    reynolds, _, porosity = domain(200 if quadrature == "adaptive" else 20_000, seed=2)
    model = ChannelModel(index, quadrature=quadrature)
    back = model.reynolds(model.driving_force(reynolds, porosity), porosity)
    np.testing.assert_allclose(back, reynolds, rtol=1e-10)


@pytest.mark.parametrize("quadrature", ["fast", "strips"])
@pytest.mark.parametrize(("schmidt", "porosity"), [(0.01, 0.2), (0.7, 0.4), (1e6, 0.95)])
def test_curve_follows_the_model(schmidt, porosity, quadrature):
    model = ChannelModel(quadrature=quadrature)
    reynolds = np.array([0, np.nan, *np.geomspace(1e-9, 1e9, 3000)])
    expected = porter.sherwood(reynolds, schmidt, porosity, model)
    np.testing.assert_allclose(model.curve(schmidt, porosity)(reynolds), expected, rtol=1e-8)
