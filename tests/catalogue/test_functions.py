"""The edge cases and containers that the public functions promise to handle."""

import dataclasses
import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import porter
from porter import ChannelModel, InputError, RangeWarning

AT_100 = 38.2144137966  # Re = 100, Sc = 7, ε = 0.4, from converged-reference.csv
MODELS = ["porter", "porter-1973", ChannelModel(quadrature="adaptive"), "jolls-hanratty"]


def test_containers():
    assert type(porter.sherwood(100, 7, 0.4)) is float
    assert type(porter.sherwood(np.float32(1e5), 7, 0.4)) is float
    assert porter.nusselt([100], 7, 0.4) == pytest.approx([AT_100], rel=1e-6)
    assert porter.sherwood([], 7, 0.4).shape == (0,)
    assert porter.sherwood([[1], [2]], [1, 2, 3], 0.4).shape == (2, 3)
    assert porter.sherwood(50, 900, [0.4, 0.5], "jolls-hanratty").shape == (2,)
    masked = porter.sherwood(np.ma.array([100, -1], mask=[0, 1]), 7, 0.4)
    np.testing.assert_allclose(masked, [AT_100, np.nan], rtol=1e-6)


def test_pandas_keeps_its_labels():
    reynolds = pd.Series([100, None], index=["a", "b"], dtype="Int64")
    expected = pd.Series([AT_100, np.nan], index=["a", "b"], name="sherwood")
    pd.testing.assert_series_equal(porter.sherwood(reynolds, 7, 0.4), expected, rtol=1e-6)
    with pytest.raises(InputError, match="share one index"):
        porter.sherwood(reynolds, pd.Series([7, 8], index=["b", "a"]), 0.4)


def test_xarray_broadcasts_by_name():
    reynolds = xr.DataArray([10.0, 100.0], coords={"flow": ["low", "high"]})
    schmidt = xr.DataArray([1.0, 7.0, 9.0], coords={"fluid": ["a", "b", "c"]})
    result = porter.sherwood(reynolds, schmidt, 0.4)
    assert result.sel(flow="high", fluid="b") == pytest.approx(AT_100, rel=1e-6)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("argument", range(3))
def test_nan_stays_in_its_place(model, argument):
    arguments = [100.0, 7.0, 0.4]
    expected = porter.sherwood(*arguments, model)
    arguments[argument] = [np.nan, arguments[argument]]
    np.testing.assert_array_equal(porter.sherwood(*arguments, model), [np.nan, expected])


def test_no_flow():
    model = ChannelModel()
    assert model.driving_force(0, 0.4) == model.reynolds(0, 0.4) == 0
    assert porter.friction_factor(0, 0.4) == np.inf


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((-1, 7, 0.4), "reynolds.*-1"),
        (([1, np.nan, np.inf], 7, 0.4), "reynolds.*inf at index 2"),
        ((1e200, 7, 0.4), "reynolds.*floating-point"),
        ((1, [[1, 2], [0, 3]], 0.4), r"schmidt.*0 at index \(1, 0\)"),
        ((1, 7, 40), "porosity.*40.*0.40"),
        ((1, 7, 0.0), "porosity"),
        ((1, 7, 1.0), "porosity"),
        (("100", 7, 0.4), "reynolds must be a number"),
        ((None, 7, 0.4), "reynolds must be a number"),
        ((10**400, 7, 0.4), "reynolds must be a number"),
        ((True, 7, 0.4), "reynolds must be a number"),
        ((xr.DataArray([1, 2]), pd.Series([1, 2]), 0.4), "schmidt does not line up"),
        ((xr.DataArray([1, 2]), [[1], [2]], 0.4), "schmidt does not line up"),
        ((1j, 7, 0.4), "reynolds must be a number"),
        (([1, 2], [1, 2, 3], 0.4), "do not broadcast"),
        ((1, 7, 0.4, "portre"), "Did you mean porter"),
        ((1, 7, 0.4, 5), "unknown model"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        porter.sherwood(*arguments)


def test_errors_name_the_callers_words():
    with pytest.raises(ValueError, match="prandtl"):
        porter.nusselt(1, -1, 0.4)
    with pytest.raises(InputError, match="does not give friction_factor"):
        porter.friction_factor(1, 0.4, "jolls-hanratty")


@pytest.mark.parametrize(
    "field",
    [
        {"distribution_index": 0.95},
        {"distribution_index": -0.1},
        {"distribution_index": np.nan},
        {"cos_angle": 45},
        {"quadrature": "simpson"},
        {"turbulence": "no"},
        {"leveque": "1.6"},
    ],
    ids=str,
)
def test_bad_constants(field):
    with pytest.raises(InputError, match=next(iter(field))):
        ChannelModel(**field)


def test_one_warning_a_call_at_the_callers_line():
    with pytest.warns(RangeWarning) as caught:
        porter.nusselt([1e5, 1e6, 100], 0.1, 0.4)
    assert len(caught) == 1
    assert caught[0].filename == __file__
    flow, fluid = str(caught[0].message).split("; ")
    assert flow.startswith("reynolds") and flow.endswith("2 of 3 points")
    assert fluid.startswith("prandtl") and fluid.endswith("3 of 3 points")
    with pytest.warns(RangeWarning, match="porosity"):
        porter.sherwood(100.0, 7.0, 0.8)
    with pytest.warns(RangeWarning, match="reynolds"):
        ChannelModel().curve(7, 0.4)(1e6)


def test_no_warning_on_the_limits():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        porter.nusselt([0.003 * 0.68, 33_000 * 0.3, np.nan], [0.6, 70_600, 1], [0.32, 0.7, 0.4])
    assert not caught


def test_model_is_an_immutable_value():
    model = ChannelModel(0.25)
    porter.sherwood(1, 1, 0.4, model)
    with pytest.raises(dataclasses.FrozenInstanceError):
        model.cos_angle = 1
    assert {pickle.loads(pickle.dumps(model)), ChannelModel(0.25)} == {model}
    curve = pickle.loads(pickle.dumps(ChannelModel().curve(7, 0.4)))
    assert curve(100) == pytest.approx(AT_100, rel=1e-6)
    assert model.name == "porter(distribution_index=0.25)"


def test_passages_add_up_to_the_layer():
    inside = ChannelModel().passages(100, 7, 0.4, count=20_000)
    assert inside.flow_share.sum() == pytest.approx(1)
    np.testing.assert_allclose(
        inside.developed + inside.leveque + inside.pohlhausen + inside.colburn, 1
    )
    np.testing.assert_allclose(inside.developed, (3.656 / inside.nusselt) ** 4)
    # Equations 2 and 38: the hydraulic mean diameter.
    assert 1 / np.mean(1 / inside.diameter) == pytest.approx(0.4 / (1.5 * 0.6), rel=1e-3)
    units = -np.log(inside.flow_share @ np.exp(-inside.transfer_units))
    assert 100 * 7 * units / (6 * 0.6 * 0.707) == pytest.approx(AT_100, rel=1e-3)


@pytest.mark.slow
def test_import_stays_light(python):
    code = (
        "import sys, porter; porter.sherwood\n"
        "heavy = 'matplotlib pint polars typer rich scipy.integrate scipy.optimize pandas'\n"
        "print([name for name in heavy.split() if name in sys.modules])"
    )
    assert python(code).strip() == "[]"
    assert python("import sys, porter._cli.main; print('numpy' in sys.modules)").strip() == "False"
