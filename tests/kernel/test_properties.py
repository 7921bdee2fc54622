import math
import multiprocessing
import os
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import porter
from porter import ChannelModel
from porter._kernel import threads

RNG = np.random.default_rng(3)
POINTS = (
    10 ** RNG.uniform(-2, 4, 70_001),
    10 ** RNG.uniform(0, 4, 70_001),
    RNG.uniform(0.33, 0.7, 70_001),
)


@pytest.mark.slow
@given(st.floats(-2, 6), st.floats(0.2, 0.95), st.floats(0, 0.9))
def test_sherwood_is_finite_rising_and_smooth(log_schmidt, porosity, index):
    reynolds = np.geomspace(1e-6, 1e6, 2000)
    log_sherwood = np.log(porter.sherwood(reynolds, 10**log_schmidt, porosity, ChannelModel(index)))
    assert np.isfinite(log_sherwood).all()
    assert np.diff(log_sherwood).min() > -1e-13
    # A step of 1e-7 anywhere would show as 1e-6 in the sixth difference.
    assert np.abs(np.diff(log_sherwood, 6)).max() < 1e-8


@pytest.mark.parametrize("model", ["porter", "porter-1973", ChannelModel(0.7, blend_exponent=3)])
def test_same_bits_wherever_a_point_stands(model):
    whole = porter.sherwood(*POINTS, model)
    for piece in (slice(3, None), slice(None, None, -7), slice(5, 8)):
        assert np.array_equal(porter.sherwood(*(a[piece] for a in POINTS), model), whole[piece])
    assert [porter.sherwood(*(a[i] for a in POINTS), model) for i in range(300)] == list(
        whole[:300]
    )


@pytest.mark.parametrize("order", [(0, 1, 2), (1, 0, 2), (2, 1, 0), (0, 2, 1)])
@pytest.mark.parametrize("sizes", [(37, 300, 5), (2, 9, 3)])
def test_same_bits_on_a_grid_in_any_layout(order, sizes):
    axes = np.meshgrid(
        *(a[:n] for a, n in zip(POINTS, sizes, strict=True)), indexing="ij", sparse=True
    )
    axes = [axis.transpose(order) for axis in axes]
    full = np.broadcast_arrays(*axes)
    scattered = porter.sherwood(*(a.ravel() for a in full)).reshape(full[0].shape)
    assert np.array_equal(porter.sherwood(*axes), scattered)
    assert np.array_equal(porter.sherwood(*map(np.asfortranarray, full)), scattered)


def test_a_schmidt_array_may_vary_along_every_axis():
    reynolds = POINTS[0][:50]
    schmidt = POINTS[1][:150].reshape(3, 50)
    by_row = [porter.sherwood(reynolds, row, 0.4) for row in schmidt]
    assert np.array_equal(porter.sherwood(reynolds, schmidt, 0.4), by_row)


def test_same_bits_on_any_number_of_threads(monkeypatch):
    results = []
    for count in (1, 2, 5):
        monkeypatch.setattr(threads, "thread_count", lambda count=count: count)
        results.append(porter.sherwood(*POINTS).tobytes())
    assert len(set(results)) == 1


@pytest.mark.slow
def test_thread_count_follows_numba(python):
    code = (
        "import numba; from porter._kernel.threads import thread_count\n"
        "print(thread_count()); numba.set_num_threads(1); print(thread_count())"
    )
    assert python(code, os.environ | {"NUMBA_NUM_THREADS": "3"}).split() == ["3", "1"]


def test_calls_from_many_threads():
    models = [ChannelModel(0.01 * k + 0.123) for k in range(8)]
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(lambda model: porter.sherwood(*POINTS, model), models))
    assert np.array_equal(together, [porter.sherwood(*POINTS, model) for model in models])


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_calls_after_a_fork():
    before = porter.sherwood(*POINTS)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert np.array_equal(pool.apply_async(porter.sherwood, POINTS).get(60), before)


@pytest.mark.slow
def test_without_the_compiler(python):
    code = "import porter; print(porter.sherwood([100] * 20, 7, 0.4)[3])"
    printed = python(code, os.environ | {"NUMBA_DISABLE_JIT": "1"})
    assert float(printed) == pytest.approx(38.2144137966, rel=1e-6)  # converged-reference.csv


@pytest.mark.slow
def test_call_from_users_jitted_code():
    sherwood = ChannelModel().jitted()

    @numba.njit
    def doubled(reynolds, porosity):
        return 2.0 * sherwood(reynolds, 7, porosity)

    assert doubled(100.0, 0.4) == pytest.approx(2 * 38.2144137966, rel=1e-6)
    assert math.isnan(doubled(math.nan, 0.4))
    with pytest.raises(porter.InputError, match="porosity"):
        doubled(100.0, 40.0)
    with pytest.raises(porter.InputError, match="adaptive"):
        ChannelModel(quadrature="adaptive").jitted()
