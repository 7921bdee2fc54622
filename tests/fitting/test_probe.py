import datetime

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

import porter
from porter import InputError

SPHERE = {"diameter": "12 mm", "density": 2500, "heat_capacity": 900}  # h = 150 at τ = 30 s
OPTIONS = "--diameter '12 mm' --density 2500 --heat-capacity 900 --json"
TIME = np.arange(200.0)


def history(time=TIME, start=295.0, end=470.0, delay=20.5, noise=0.0, seed=0):
    exact = end + (start - end) * np.exp(-np.maximum(time - delay, 0) / 30)
    return exact + np.random.default_rng(seed).normal(0, noise, time.size)


@pytest.mark.parametrize("delay", [0, 0.6, 20.5, 170])
@pytest.mark.parametrize(("start", "end"), [(295, 470), (600, 300)])
@pytest.mark.parametrize("known", [False, True])
def test_exact_logs(delay, start, end, known):
    given = {"bed_temperature": end} if known else {}
    result = porter.probe(
        TIME + 1e9, history(TIME, start, end, delay), conductivity=200, **SPHERE, **given
    )
    found = (result.heat_transfer_coefficient, result.bed_temperature, result.biot)
    assert found == pytest.approx((150, end, 0.0015), rel=1e-5)
    assert result.immersion_time == pytest.approx(delay, abs=1e-3)
    assert not result.warnings


@pytest.mark.slow
@pytest.mark.parametrize(("delay", "length"), [(0, 200), (1.5, 120), (20.5, 200), (20.5, 65)])
def test_interval_covers_95_percent(delay, length):
    results = [
        porter.probe(
            TIME[:length], history(TIME[:length], delay=delay, noise=1.5, seed=s), **SPHERE
        )
        for s in range(150)
    ]
    covered = [
        r.heat_transfer_coefficient_low < 150 < r.heat_transfer_coefficient_high for r in results
    ]
    assert 0.90 <= np.mean(covered) <= 0.995


def test_noise_that_drifts_widens_the_interval():
    def width(noise):
        result = porter.probe(time, history(time, delay=0) + noise / noise.std(), **SPHERE)
        return np.log(result.heat_transfer_coefficient_high / result.heat_transfer_coefficient_low)

    time = np.arange(4000) / 20
    white = np.random.default_rng(0).normal(size=4000)
    # Noise with a lag-one correlation ρ has (1 + ρ)/(1 − ρ) times the variance in its mean.
    assert width(lfilter([1], [1, -0.8], white)) / width(white) == pytest.approx(3, rel=0.15)


def test_plain_noise_is_not_taken_for_stray_readings():
    assert porter.probe(TIME, history(noise=3.0), **SPHERE).readings == TIME.size
    lone = history(noise=3.0) + 40.0 * (TIME == 150)
    assert porter.probe(TIME, lone, **SPHERE).readings == TIME.size - 1


def test_warnings():
    with pytest.warns(porter.RangeWarning, match="Biot"):
        porter.probe(TIME, history(), conductivity=1, **SPHERE)
    with pytest.warns(porter.RangeWarning, match="not one exponential"):
        porter.probe(TIME, 470 - 90 * np.exp(-TIME / 5) - 85 * np.exp(-TIME / 80), **SPHERE)
    with pytest.warns(porter.RangeWarning, match="poorly"):
        porter.probe(TIME, history(TIME / 100, delay=0, noise=0.3), **SPHERE)
    with pytest.warns(porter.RangeWarning, match="heads for"):
        porter.probe(TIME, history(noise=0.2), bed_temperature=475, **SPHERE)


@pytest.mark.parametrize(
    ("time", "temperature", "extra", "words"),
    [
        (TIME, history(end=295, noise=0.5), {}, "does not approach"),
        (TIME, np.full(200, 300.0), {}, "does not approach"),
        (TIME % 120, history(), {}, "runs backwards"),
        (TIME, history(), {"bed_temperature": np.nan}, "single numbers"),
        (TIME[:4], history()[:4], {}, "at least 6"),
        (TIME, history()[1:], {}, "same length"),
        (TIME, history() - 273.15, {"bed_temperature": "197 degC"}, "units"),
    ],
)
def test_refusals(time, temperature, extra, words):
    with pytest.raises(InputError, match=words):
        porter.probe(time, temperature, **SPHERE, **extra)


def clock(start):
    return [datetime.datetime(2026, 1, 2, *start) + datetime.timedelta(seconds=s) for s in TIME]


TIMES = {
    "t": TIME,
    "time [min]": TIME / 60,
    "Time": [f"{t:%H:%M:%S}" for t in clock((23, 59, 0))],
    "clock": [f"{t:%I:%M:%S %p}" for t in clock((12, 59, 0))],
    "timestamp": [f"{t:%d/%m/%Y %H:%M:%S.%f}" for t in clock((23, 59, 0))],
    "Date time": [t.isoformat() for t in clock((9, 0, 0))],
    "clock time": [f"{t:%H:%M:%S} PST" for t in clock((11, 59, 0))],
    "time [mm:ss]": [f"{t:%M:%S}" for t in clock((0, 59, 0))],
    "time (mm:ss)": [f"{t:%M:%S}" for t in clock((0, 0, 0))],
}


@pytest.mark.parametrize("header", TIMES)
def test_times_in_a_log(cli, tmp_path, header):
    frame = pd.DataFrame({header: TIMES[header], "T (°F)": history() * 1.8 - 459.67})
    frame.iloc[50, 1] = np.nan
    frame.to_csv(tmp_path / "log.csv", index=False)
    result = cli(f"probe log.csv {OPTIONS}").json
    assert (result["heat_transfer_coefficient"], result["bed_temperature"]) == pytest.approx(
        (150, 470), rel=1e-5
    )


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["xlsx", "parquet"])
@pytest.mark.parametrize("kind", [lambda t: t, datetime.datetime.time], ids=["date", "time"])
def test_typed_times_and_a_plot(cli, tmp_path, suffix, kind):
    frame = pd.DataFrame({"time": [*map(kind, clock((23, 59, 0)))], "temperature": history()})
    getattr(frame, f"to_{suffix.replace('xlsx', 'excel')}")(tmp_path / f"log.{suffix}")
    assert cli(f"probe log.{suffix} {OPTIONS} --plot a.png").json["time_constant"] == pytest.approx(
        30, rel=1e-4
    )
    assert (tmp_path / "a.png").exists()


def test_logs_that_are_refused(cli, tmp_path):
    pd.DataFrame({"time": TIMES["time (mm:ss)"], "T": history()}).to_csv(tmp_path / "log.csv")
    assert cli(f"probe log.csv {OPTIONS}").refused("hours:minutes or minutes:seconds")
    assert cli("probe log.csv --column 'time=time [mm:ss]'").refused("needs diameter and density")
    assert cli(f"probe log.csv {OPTIONS} --column time=ignore").refused("lacks time")


@pytest.mark.parametrize("stray", [0, -127, 9999])
def test_a_dropout_is_left_out(stray):
    with pytest.warns(porter.RangeWarning, match="stray readings are left out, 60 s"):
        result = porter.probe(TIME, np.where(TIME == 60, stray, history()), **SPHERE)
    assert result.heat_transfer_coefficient == pytest.approx(150)


@pytest.mark.parametrize(
    "time",
    [TIMES["Time"], clock((23, 59, 0)), pd.Series(clock((1, 0, 0))), pd.to_timedelta(TIME, "s")],
)
def test_times_in_python(time):
    assert porter.probe(time, history(), **SPHERE).time_constant == pytest.approx(30)
