"""Tables with the faults of real ones: noise, codes, gaps, and columns that contradict the case."""

import datetime as dt
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import porter
from porter import InputError

DATA = Path(__file__).parents[1] / "data"
MINUTES, OUTLET = np.loadtxt(DATA / "logs" / "lab-clean.csv", delimiter=",", skiprows=1).T
RATIOS = {"time [min]": MINUTES, "C/C0": OUTLET / 50}
MATCHES = 1e-3
# A charge, a rest and a discharge, logged every minute.
ROWS = np.arange(31)
FLOWS = np.select([ROWS < 10, ROWS < 20], [1e-3, 0], -1e-3)
LOG = {"time [min]": ROWS, "velocity [m/s]": FLOWS, "T_in [°C]": np.where(ROWS < 10, 80.0, 20)}


def lab(**inputs):
    return porter.breakthrough(**porter.load_case(DATA / "logs" / "lab.toml") | inputs)


def store(**inputs):
    case = porter.load_case(
        DATA / "transient" / "schumann.toml", column_diameter=1, axial_conductivity=50
    )
    return porter.heat_store(**case | {"duration": 1800, "tolerance": 0.01} | inputs)


def said(result, words):
    return any(words in text for text in result.warnings)


def test_c0_is_the_feed_while_the_samples_were_taken():
    later = {"time [min]": [0, 320], "c [mg/L]": [50, 30]}
    result = lab(measured=RATIOS, schedule=later, duration="20 h")
    assert result.rms_residual < MATCHES
    assert "in 'C/C0', C0 is taken as 50 mg/L" in result.notes


def test_times_without_a_sample_do_not_change_c0():
    later = {"time [min]": [0, 320], "c [mg/L]": [50, 30]}
    prepared = {"time [min]": [*MINUTES, 1000], "C/C0": [*(OUTLET / 50), None]}
    result = lab(measured=prepared, schedule=later, duration="20 h")
    assert result.rms_residual < MATCHES
    assert "in 'C/C0', C0 is taken as 50 mg/L" in result.notes


def test_c0_is_a_varying_influents_own():
    # Only the last sample has another influent, which has not reached the outlet by then.
    influent = np.where(MINUTES < 300, 50, 25)
    result = lab(measured=RATIOS | {"C/C0": OUTLET / influent, "Influent (mg/L)": influent})
    assert result.rms_residual < MATCHES
    assert said(result, "influent at its own time")


def test_c0_of_a_wash_is_the_initial_concentration():
    linear = DATA / "transient" / "linear"
    times, response = np.loadtxt(f"{linear}.csv", delimiter=",", skiprows=1)[::25].T
    case = porter.load_case(f"{linear}.toml", inlet_concentration=0, initial_concentration=2)
    result = porter.breakthrough(**case, measured={"time": times, "C/C0": 1 - response})
    assert result.rms_residual < MATCHES


@pytest.mark.parametrize(
    ("column", "agrees", "words"),
    [
        ("Ct (mg/L)", OUTLET, "the feed was 40 mg/L"),
        ("Volume (mL)", 5 * MINUTES, "the flow was 0.8 times"),
        ("Bed height (cm)", np.full(15, 5), "differs from the case's height"),
    ],
)
def test_a_table_that_contradicts_its_case(column, agrees, words):
    assert len(lab(measured=RATIOS | {column: agrees}).warnings) == 1  # Ergun's range
    assert said(lab(measured=RATIOS | {column: 0.8 * agrees}), words)


def test_a_second_run_below_the_first():
    two = {"time [min]": [*MINUTES, *MINUTES + 5], "C/C0": [*OUTLET / 50] * 2}
    assert said(lab(measured=two), "line 17: the time starts again")


@pytest.mark.parametrize("labels", [("Raw", "Treated"), ("GAC-IN", "GAC-OUT")])
def test_other_labels_and_an_estimated_value(labels):
    cells = ["50", *(f"{each} J" for each in OUTLET)]
    measured = {"Port": [labels[0]] + [labels[1]] * 15, "t [min]": [0, *MINUTES], "c [mg/L]": cells}
    assert lab(measured=measured, inlet_concentration="5 mg/L").rms_residual < MATCHES


def test_one_workbook_holds_every_table(tmp_path):
    points = np.geomspace(0.1, 50, 30).repeat(2)
    sheets = {
        "Effluent": RATIOS | {"pH": 7},
        "Isotherm": {"Ce (mg/L)": points, "qe (mg/g)": 2 * points / (1 + 0.1 * points)},
        "Feed": {"time [h]": [0, 6], "Influent (mg/L)": 50},
    }
    book = tmp_path / "lab.xlsx"
    with pd.ExcelWriter(book) as writer:
        for name, columns in sheets.items():
            pd.DataFrame(columns).to_excel(writer, sheet_name=name, index=False)
    result = lab(measured=book, schedule=book, isotherm=book, inlet_concentration="5 mg/L")
    assert result.rms_residual < MATCHES


def test_a_guess_of_ours_is_not_doubted_for_its_unit():
    linear = {"isotherm": "linear", "capacity": None, "affinity": None}
    result = lab(
        **linear, measured=RATIOS | {"time [min]": 20 * MINUTES}, fit="distribution_coefficient"
    )
    assert result.fitted["distribution_coefficient"] > 1
    assert not said(result, "no unit")


@pytest.mark.parametrize(
    "column",
    [
        {"Pump": ["ON", "OFF", "ON"]},
        {"Direction": [1, -1, 1]},
        {"Step": ["charge", "discharge", "charge"]},
    ],
)
def test_a_column_of_states_is_a_warning_unless_the_flow_repeats_it(column):
    schedule = {"time": [0, 600, 1200], "T_in [°C]": [80, 20, 80]} | column
    assert said(store(schedule=schedule | {"velocity": [1e-3] * 3}), "is not read")
    assert not store(schedule=schedule | {"velocity": [1e-3, -1e-3, 1e-3]}).warnings


def test_a_meters_offset_at_rest_does_not_set_the_inlet():
    def result(offset):
        schedule = {
            "time [h]": [0, 0.25, 5],
            "flow [m3/h]": [100, offset, 0],
            "T_in [°C]": [200, 35, 35],
        }
        return porter.heat_store(**porter.load_case(DATA / "logs" / "rig.toml"), schedule=schedule)

    assert result(0.1).energy_stored == pytest.approx(result(0).energy_stored, rel=5e-3)


def test_a_meter_that_wavers_at_rest_is_at_rest():
    noise = 1e-5 * (-1) ** ROWS * (FLOWS == 0)
    noisy = store(schedule=LOG | {"velocity [m/s]": FLOWS + noise})
    assert said(noisy, "wavers about 0")
    assert noisy.curve.equals(store(schedule=LOG).curve)


@pytest.mark.parametrize(("name", "code"), [("velocity [m/s]", -999), ("T_in [°C]", -127)])
def test_a_loggers_code_is_no_feed(name, code):
    broken = LOG | {name: np.where(ROWS == 5, code, LOG[name])}
    with pytest.raises(InputError, match=r"line 7.*broken sensor"):
        store(schedule=broken)
    logged = store(measured=broken | {"T_out [°C]": np.where(ROWS < 3, 20, np.nan)})
    assert said(logged, "line 7")
    assert logged.energy_stored == pytest.approx(store(schedule=LOG).energy_stored, rel=1e-3)


def test_a_gap_in_a_regular_log_is_a_warning():
    kept = (ROWS < 8) | (ROWS > 12)
    assert said(
        store(schedule={name: each[kept] for name, each in LOG.items()}), "for 6 min, from 7 min"
    )
    dead = LOG | {"T_in [°C]": np.where(ROWS < 15, LOG["T_in [°C]"], np.nan)}
    assert said(store(schedule=dead), "'T_in [°C]' has no value for 16 min")
    assert not store(schedule=LOG).warnings


@pytest.mark.parametrize(
    "rows",
    [
        ([0, 100, 150], [1e-3, 0, 1e-3], [20, 20, 80]),  # a test of the fan
        ([0, 30, 40], [1e-3, 0, 1e-3], [80, 80, 80]),  # a brief stop
    ],
)
def test_the_thermocline_is_that_of_the_charge(rows):
    result = store(schedule=dict(zip(("time", "velocity", "T_in [°C]"), rows, strict=True)))
    assert result.thermocline_thickness == pytest.approx(store().thermocline_thickness, rel=0.02)


def test_a_store_may_be_charged_in_reverse():
    mirrored = store(schedule=LOG | {"velocity [m/s]": -FLOWS})
    assert mirrored.round_trip_efficiency == pytest.approx(
        store(schedule=LOG).round_trip_efficiency
    )
    assert "last cycle" not in repr(mirrored)


def test_a_logs_profile_is_that_at_the_start():
    log = {
        "time": ["08:00", "08:15", "08:30"],
        "T at 0 m (°C)": [20, 50, 80],
        "T at 1 m (°C)": [20, 50, 80],
    }
    result = store(
        measured=log, initial_profile=log, start="08:15", duration=dt.timedelta(minutes=15)
    )
    assert result.curve.row(0) == pytest.approx((0, 323.15))
    assert result.duration == 900


@pytest.mark.parametrize(
    ("text", "column"),
    [
        (
            "LabVIEW Measurement\t\nDate\t2024/06/03\nX_Dimension\tTime\tTime\n"
            "***End_of_Header***\n"
            "X_Value\tUntitled\tComment\n0,0\t80,0\n600,0\t20,0\tvalve\n1800,0\t20,0\n",
            "Untitled=inlet_temperature [°C]",
        ),
        (
            "Channel,Name,Function,Label\n101,Inlet,Temp (Type K),C\nScan,Time,101 <Inlet> (C)\n"
            "1,06/13/2024 20:00:00:123,+ 80.0\n2,06/13/2024 20:10:00:123,+ 20.0\n"
            "3,06/13/2024 20:30:00:123,+ 20.0\n",
            (),
        ),
    ],
    ids=["LabVIEW", "Keysight"],
)
def test_loggers_header_blocks(text, column, tmp_path):
    (tmp_path / "log.txt").write_text(text)
    plain = store(schedule={"time": [0, 600], "T_in [°C]": [80, 20]})
    assert store(schedule=tmp_path / "log.txt", column=column).curve.equals(plain.curve)


@pytest.mark.parametrize("volume", ["Volume (mL)", "Bed volume (mL)"])
def test_the_volume_of_a_sample_or_of_the_bed_is_no_throughput(volume):
    stamps = pd.Timestamp("2024-06-03 08:00") + pd.to_timedelta([0, *MINUTES], "min")
    measured = {"Date": stamps, volume: [40] * 16, "C/C0": pd.array([pd.NA, *OUTLET / 50])}
    assert lab(measured=measured).rms_residual < MATCHES
    with pytest.raises(InputError, match="lacks time"):
        lab(measured=measured, column="Date=ignore")


def test_a_tanks_level_leaves_the_inlet_alone():
    schedule = {"time": [0, 600], "Temperature (°C)": [50, 20], "velocity": [1e-3] * 2}
    with_level = store(schedule=schedule | {"Level (m)": [2.5, 2.4]})
    assert with_level.curve.equals(store(schedule=schedule).curve)
