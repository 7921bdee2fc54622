import dataclasses
import os

import numba
import numpy as np
import pytest

import porter
from porter import ChannelModel
from porter._kernel import tabulated

TABLE = ChannelModel(quadrature="tabulated")
OTHERS = [
    {},
    {"distribution_index": 0},
    {"distribution_index": 0.8, "turbulence": False},
    {"blend_exponent": 8, "cos_angle": 0.3, "developed": 9, "langhaar_b": 8},
]


def points(count, seed=0):
    """Half in the tested range, and half over the whole stated domain."""
    rng = np.random.default_rng(seed)
    wide = np.arange(count) % 2 == 0
    low, high = (
        np.where(wide, a[:, None], b[:, None])
        for a, b in np.array([[[-6, -2, 0.2], [-2, 0, 0.32]], [[6, 6, 0.95], [4, 4.8, 0.7]]])
    )
    reynolds, schmidt, porosity = rng.uniform(low, high)
    return 10**reynolds, 10**schmidt, porosity


@pytest.mark.slow
@pytest.mark.parametrize("constants", OTHERS, ids=str)
def test_against_the_integral(constants):
    model = dataclasses.replace(TABLE, **constants)
    few = points(300)
    many = points(100_000)
    exact = porter.sherwood(*few, dataclasses.replace(model, quadrature="adaptive"))
    np.testing.assert_allclose(porter.sherwood(*few, model), exact, rtol=1e-6)
    found = porter.sherwood(*many, model)
    fast = porter.sherwood(*many, ChannelModel(**constants))
    np.testing.assert_allclose(found, fast, rtol=5e-8)
    assert 0.2 < np.mean(found != fast) < 0.9  # some from the table, and some from beyond it


@pytest.mark.parametrize("constants", OTHERS, ids=str)
@pytest.mark.parametrize("axis", range(3))
def test_steps_between_cells_and_at_the_tables_edge(constants, axis):
    place = (
        np.random.default_rng(axis).uniform([-7.5, -1.5, -1.2], [12.5, 12.5, 1.2], (50_000, 3)).T
    )
    place[axis] = np.round(place[axis] * (1 + (axis == 2))) / (1 + (axis == 2))
    sides = []
    for nudge in (-1e-11, 1e-11):
        a, b, c = place + nudge * (np.arange(3) == axis)[:, None]
        void = 1 / (1 + np.exp(c))
        arguments = (np.exp(a) * (1 - void) ** 2 / void, np.exp(b), void)
        sides.append(porter.sherwood(*arguments, dataclasses.replace(TABLE, **constants)))
    np.testing.assert_allclose(*sides, rtol=1e-7)


@pytest.mark.slow
def test_a_value_does_not_depend_on_its_batch():
    reynolds, schmidt, porosity = points(70_001)
    whole = porter.sherwood(reynolds, schmidt, porosity, TABLE)
    jitted = TABLE.jitted()
    assert np.array_equal(
        porter.sherwood(reynolds[::-7], schmidt[::-7], porosity[::-7], TABLE), whole[::-7]
    )
    few = list(zip(reynolds[:200], schmidt[:200], porosity[:200], strict=True))
    inside = numba.njit(lambda re, sc, void: jitted(re, sc, void))
    assert (
        [porter.sherwood(*p, "porter-tabulated") for p in few]
        == [inside(*p) for p in few]
        == [*whole[:200]]
    )
    grid = porter.sherwood(reynolds[:9, None], schmidt[:9], porosity[:9, None], TABLE)
    assert np.array_equal(grid.diagonal(), whole[:9])


def test_no_flow_and_no_value():
    found = porter.sherwood(
        [0, np.nan, 1, 1, 1e50], [7, 7, np.nan, 7, 7], [0.4, 0.4, 0.4, np.nan, 0.4], TABLE
    )
    assert found[0] == pytest.approx(2.25 * 1.11965, rel=1e-5)
    assert np.isnan(found).tolist() == [False, True, True, True, False]
    assert porter.sherwood([], 7, 0.4, TABLE).size == 0


def test_the_vector_instructions_against_plain_python():
    table = np.random.default_rng(0).normal(size=124)
    table[24:] = np.random.default_rng(1).normal(size=200).astype(np.float32).view(np.float64)
    compiled = numba.njit(lambda *arguments: tabulated.cell_value(*arguments))
    for place in ((0.5, -0.4, 0.3), (-0.1, 0.5, -0.5)):
        assert compiled(table, 0, *place) == pytest.approx(
            tabulated.cell_value(table, 0, *place), abs=1e-6
        )


@pytest.mark.slow
def test_it_serves_wherever_a_model_does_and_is_not_ranked(cli):
    line = "--diameter 0.01 --porosity 0.4 --velocity 0.01 --density 1000 --viscosity 0.001"
    found = cli(f"predict {line} --diffusivity {1e-6 / 7} --model porter-tabulated --json").json
    assert found["sherwood"] == pytest.approx(38.2144137966, rel=1e-6)  # converged-reference.csv
    assert "mass_transfer_coefficient_low" in found
    assert TABLE.curve(7, 0.4)(100) == pytest.approx(38.2144137966, rel=1e-6)
    assert "porter-tabulated" not in repr(
        porter.compare(reynolds=100, schmidt=7, porosity=0.4, sherwood=38)
    )
    fitted = porter.fit(
        reynolds=[100, 100], schmidt=7, porosity=0.4, sherwood=28.052557, model=TABLE
    )
    assert (fitted.model.quadrature, fitted.model.distribution_index) == (
        "tabulated",
        pytest.approx(0.6, abs=1e-4),
    )


@pytest.mark.slow
def test_on_a_cpu_without_wide_vectors(python, tmp_path):
    code = "import porter; print(porter.sherwood([100] * 20, 7, 0.4, 'porter-tabulated')[3])"
    printed = python(
        code, os.environ | {"NUMBA_CPU_NAME": "generic", "NUMBA_CACHE_DIR": str(tmp_path)}
    )
    assert float(printed) == pytest.approx(38.2144137966, rel=1e-6)
