from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from scipy import optimize, stats

import porter
from porter import ChannelModel, InputError

FORMAT_1 = Path(__file__).parents[1] / "data" / "model-format-1.toml"


def synthetic(model, points=60, noise=0.05, seed=0):
    rng = np.random.default_rng(seed)
    data = {
        "reynolds": 10 ** rng.uniform(-1, 4, points),
        "schmidt": 10 ** rng.uniform(0, 3, points),
        "porosity": rng.uniform(0.35, 0.6, points),
    }
    return data | {
        "sherwood": porter.sherwood(**data, model=model) * rng.lognormal(0, noise, points)
    }


@pytest.mark.parametrize(
    "truth",
    [
        {"distribution_index": 0.12},
        {"distribution_index": 0.7},
        {"distribution_index": 0.4, "leveque": 1.3, "pohlhausen": 0.8, "colburn": 0.4},
        {"cos_angle": 0.85, "developed": 4.5, "blend_exponent": 2.5},
    ],
    ids=str,
)
def test_known_constants_are_recovered(truth):
    result = porter.fit(synthetic(ChannelModel(**truth), 500, 0.01), constants=list(truth))
    assert result.constants == pytest.approx(truth, rel=0.03)
    assert result.rms == pytest.approx(0.01, rel=0.15)
    assert not result.warnings


@pytest.mark.slow
@pytest.mark.parametrize(
    ("truth", "errors"),
    [
        ({"leveque": 1.4}, {}),
        ({"leveque": 1.4, "colburn": 0.4}, {"relative_error": 0.05}),
    ],
    ids=["one", "two, with errors"],
)
def test_intervals_cover_95_percent(truth, errors):
    model = ChannelModel(**truth)
    covered = []
    for seed in range(200):
        intervals = porter.fit(
            synthetic(model, 30, seed=seed), constants=list(truth), **errors
        ).intervals
        covered += [low <= truth[name] <= high for name, (low, high) in intervals.items()]
    assert 0.91 <= np.mean(covered) <= 0.99  # 95 % ± 2.6 standard deviations of 200 trials


@pytest.mark.slow
def test_the_interval_of_xs_is_that_of_curve_fit():
    """Each trial of XS builds its own tables, so counting its coverage would take half a minute."""
    data = synthetic(ChannelModel(0.4), 30)
    groups = {name: data[name] for name in ("reynolds", "schmidt", "porosity")}

    def logarithms(_, xs):
        return np.log(porter.sherwood(**groups, model=ChannelModel(xs)))

    (xs,), covariance = optimize.curve_fit(
        logarithms, None, np.log(data["sherwood"]), [0.4], epsfcn=1e-7
    )
    half = stats.t.ppf(0.975, 29) * covariance.item() ** 0.5
    low, high = porter.fit(data).intervals["distribution_index"]
    assert ((low + high) / 2, (high - low) / 2) == pytest.approx((xs, half), rel=2e-3)


@pytest.mark.slow
def test_intervals_follow_the_larger_of_the_scatter_and_the_stated_errors():
    def width(**errors):
        return np.ptp(porter.fit(data, **errors).intervals["distribution_index"])

    data = synthetic(ChannelModel(0.4))
    assert width(relative_error=0.005) == pytest.approx(width(), rel=1e-3)
    assert width(relative_error=0.4) == pytest.approx(2 * width(relative_error=0.2), rel=1e-3)


@pytest.mark.slow
def test_errors_weight_the_points():
    data = synthetic(ChannelModel(0.5), noise=0.01)
    data["sherwood"][:20] *= 2
    errors = np.where(np.arange(60) < 20, 5.0, 0.01)
    for given in ({"relative_error": errors}, {"uncertainty": errors * data["sherwood"]}):
        assert porter.fit(data, **given).model.distribution_index == pytest.approx(0.5, abs=0.005)
    assert porter.fit(data).model.distribution_index < 0.47
    assert "times the stated errors" in porter.fit(data, relative_error=0.01).warnings[0]


@pytest.mark.slow
def test_it_says_what_the_data_cannot_determine():
    reynolds = np.geomspace(1, 1000, 20)
    friction = {
        "reynolds": reynolds,
        "porosity": 0.4,
        "friction_factor": porter.friction_factor(reynolds, 0.4),
    }
    with pytest.warns(porter.RangeWarning, match="cannot determine colburn"):
        assert porter.fit(friction, constants="xs,colburn").constants[
            "distribution_index"
        ] == pytest.approx(0.3, abs=1e-6)
    one_point = {"reynolds": 100, "schmidt": 7, "porosity": 0.4, "sherwood": [38, 39, 40, 41]}
    assert len(porter.fit(one_point, constants="leveque,colburn").warnings) == 2


def test_it_says_when_it_ends_on_a_bound():
    data = synthetic(ChannelModel(0.9))
    data["sherwood"] /= 3
    assert "distribution_index ended on its bound, 0.9" in porter.fit(data).warnings[0]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"sherwood": 38}, "needs more than 1"),
        ({"sherwood": [38, -1]}, "sherwood.*index 1"),
        ({"sherwod": [38, 39]}, "Did you mean sherwood"),
        ({}, "no measured value"),
        ({"sherwood": [38, 39], "constants": "levec"}, "Did you mean leveque"),
        ({"sherwood": [38, 39], "model": "gunn"}, "correlation"),
        ({"sherwood": [38, 39], "relative_error": [0.1, np.nan]}, "1 of 2"),
    ],
)
def test_refusals(arguments, words):
    with pytest.raises(InputError, match=words):
        porter.fit(reynolds=100, schmidt=7, porosity=0.4, **arguments)


@pytest.mark.slow
def test_a_saved_model_serves_everywhere(cli, tmp_path):
    frame = pd.DataFrame(synthetic(ChannelModel(0.6), noise=1e-9)).rename(
        columns={"reynolds": "Re"}
    )
    frame.to_csv(tmp_path / "data.csv")
    assert cli("fit data.csv --out m.toml --plot m.png --json").json[
        "distribution_index"
    ] == pytest.approx(0.6)
    assert porter.fit(frame).model.distribution_index == pytest.approx(0.6)
    expected = pytest.approx(28.052557074, rel=1e-5)  # converged-reference.csv
    assert porter.sherwood(100, 7, 0.4, tmp_path / "m.toml") == expected
    assert porter.sweep(100, 7, 0.4, "m.toml")["sherwood"][0] == expected
    bed = "--diameter 0.01 --porosity 0.4 --velocity 0.01 --density 1000 --viscosity 0.001"
    bed += " --diffusivity 1.42857143e-7"
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub" / "case.toml").write_text('model = "../m.toml"')
    assert cli(f"predict sub/case.toml {bed} --json").json["sherwood"] == expected
    assert cli("compare data.csv --model gunn,m.toml --json").json[0]["mean_absolute_error"] < 1e-5


def test_format_1_opens():
    assert porter.sherwood(100, 7, 0.4, FORMAT_1) == pytest.approx(28.052557074, rel=1e-6)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("format_version = 1", "format_version = 2", "format_version 2"),
        ("leveque", "levesque", "Did you mean leveque"),
        ("= 0.6\n", "= 6\n", "distribution_index must be"),
        ("[model]", "", r"\[model\]"),
    ],
)
def test_bad_model_files(tmp_path, old, new, words):
    (tmp_path / "m.toml").write_text(FORMAT_1.read_text().replace(old, new))
    with pytest.raises(InputError, match=f"m.toml.*{words}"):
        porter.sherwood(1, 1, 0.4, str(tmp_path / "m.toml"))


def test_calibration_leaves_pressure_drop_alone():
    reynolds = np.geomspace(1e-3, 1e5, 50)[:, None]
    porosity = [0.3, 0.7]
    assert np.array_equal(
        porter.friction_factor(reynolds, porosity, "porter-calibrated"),
        porter.friction_factor(reynolds, porosity),
    )


def test_labelled_arrays_are_matched_by_label():
    flow = xr.DataArray([1.0, 10, 100], dims="flow")
    fluid = xr.DataArray([1.0, 7, 70], dims="fluid")
    result = porter.fit(
        reynolds=flow, schmidt=fluid, porosity=0.4, sherwood=porter.sherwood(flow, fluid, 0.4).T
    )
    assert result.model.distribution_index == pytest.approx(0.3)
    frame = pd.DataFrame(synthetic(ChannelModel()))
    with pytest.raises(InputError, match="share one index"):
        porter.fit(dict(frame) | {"sherwood": frame["sherwood"][::-1]})
    with pytest.raises(InputError, match="single values"):
        porter.fit(frame, relative_error=[0.1, 0.2])


@pytest.mark.slow
def test_the_data_go_before_keywords_and_a_percentage_is_relative():
    data = synthetic(ChannelModel())
    mixed = ["5%" if k % 2 else str(0.05 * value) for k, value in enumerate(data["sherwood"])]
    expected = porter.fit(data, relative_error=0.05).intervals["distribution_index"]
    for result in (
        porter.fit(data, uncertainty="5%", porosity=0.9),
        porter.fit(pd.DataFrame(data | {"uncertainty": mixed}), porosity=0.9),
    ):
        assert result.intervals["distribution_index"] == pytest.approx(expected)


def test_a_fit_to_transfer_data_leaves_pressure_drop_alone():
    fitted = porter.fit(synthetic(ChannelModel(0.6))).model
    assert porter.friction_factor(100, 0.4, fitted) == pytest.approx(2.59687673073)  # at XS = 0.3


@pytest.mark.parametrize("function", [porter.fit, porter.compare])
def test_what_was_said_of_the_table_is_in_the_result(function, tmp_path):
    (tmp_path / "a.csv").write_text("Re,Sh,batch\n1,5.2,7\n10,x,7\n30,22,7\n100,38,7\n")
    result = function(tmp_path / "a.csv", schmidt=7, porosity=0.4, skip_bad_rows=True)
    assert "line 3" in result.warnings[0]
    assert "not read: 'batch'" in result.notes[0]
