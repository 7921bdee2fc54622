"""Every way to write a time gives the same seconds."""

import datetime as dt
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pint
import polars as pl
import pytest

import porter
from porter import InputError

LINEAR = Path(__file__).parents[1] / "data" / "transient" / "linear.toml"
SECONDS = [0, 5400, 9000, 14400]
FIRST = dt.datetime(2024, 6, 13, 22)  # the rows pass midnight
STAMPS = [FIRST + dt.timedelta(seconds=each) for each in SECONDS]
SPANS = [each - FIRST for each in STAMPS]


def run(**changes):
    case = porter.load_case(LINEAR) | {"duration": None, "tolerance": 0.1, "points": 2}
    return porter.breakthrough(**case | changes)


def flows(count):
    """Each row has its own flow, and the last is a rest."""
    return [*(1e-5 * (1 + np.arange(count - 1))), 0.0]


def assert_times(schedule, seconds=SECONDS, **options):
    """The run's length and its throughput hold the time of every row."""
    result = run(schedule=schedule, **options)
    volumes = np.diff(seconds) @ flows(len(seconds))[:-1] / 0.1
    assert result.duration == pytest.approx(seconds[-1], abs=1e-3)
    assert result.curve["bed_volumes"][-1] == pytest.approx(volumes, rel=1e-6)
    return result


def table(columns):
    return columns | {"velocity [m/s]": flows(len(next(iter(columns.values()))))}


def spelled(form):
    return [f"{each:{form}}" for each in STAMPS]


@pytest.mark.parametrize(
    "form",
    [
        "%Y-%m-%d %H:%M:%S",
        "%Y-%m-%dT%H:%M:%S.%fZ",
        "%Y-%m-%dT%H:%M+02:00",
        "%Y/%m/%d %H:%M",
        "%Y%m%dT%H%M%S",
        "%m/%d/%Y %H:%M",
        "%m/%d/%y %I:%M:%S %p",
        "%m/%d/%Y %H:%M:%S:000",
        "%d/%m/%Y %H:%M",
        "%d.%m.%Y %H:%M:%S",
        "%d.%m.%y, %H:%M Uhr",
        "%d-%b-%Y %H:%M",
        "%d-%b-%y %H:%M",
        "%B %d, %Y %I:%M %p",
        "%a %b %d %H:%M:%S %Y",
        "%H:%M %d/%m/%Y",
        "%H:%M",
        "%H:%M:%S",
        "%I:%M %p",
    ],
)
def test_stamps_as_text(form, tmp_path):
    pl.DataFrame(table({"Time": spelled(form)})).write_csv(tmp_path / "a.csv")
    result = assert_times(tmp_path / "a.csv")
    assert any(text.startswith("time 0 is") for text in result.notes)
    assert not [text for text in result.warnings if "a.csv" in text]


@pytest.mark.parametrize(
    "columns",
    [
        {"Hour": [0, 1.5, 2.5, 4]},
        {"Minutes": [600, 690, 750, 840]},
        {"t_min": [0, 90, 150, 240]},
        {"Run time (h)": [0, 1.5, 2.5, 4]},
        {"time": ["0:00", "1:30", "2:30", "4:00"]},
        {"time (min)": ["0:00", "90:00", "150:00", "240:00"]},
        {"time": ["23:00:00", "24:30:00", "25:30:00", "27:00:00"]},
        {"time": ["23:00:00", "1 day, 0:30:00", "1 days 01:30:00", "1.03:00:00"]},
        {"time": ["0 s", "1 h 30 min", "PT2H30M", "4 h"]},
        {"Date": spelled("%Y-%m-%d"), "Time": spelled("%H:%M")},
        {"Uhrzeit": spelled("%H:%M:%S"), "Datum": spelled("%d.%m.%Y")},
        {"Date": ["13/06/2024", None, "14/06/2024", None], "Time": spelled("%H:%M")},
        {"Date": spelled("%Y-%m-%d"), "Hour": [22, 23.5, 0.5, 2]},
        {"Day": [1, 1, 2, 2], "Time": spelled("%H:%M")},
        {"Date": [each.date() for each in STAMPS], "Time": [each.time() for each in STAMPS]},
        {"Date": spelled("%Y-%m-%d"), "Time": spelled("%I:%M"), "AM/PM": spelled("%p")},
        {"Year": spelled("%Y"), "Month": spelled("%m"), "Day": spelled("%d")}
        | {"Hour": spelled("%H"), "Minute": spelled("%M")},
        {"Timestamp": STAMPS, "Elapsed (s)": SECONDS},
        {"when": STAMPS},
        {"time": SPANS},
        {"time": np.array(STAMPS, dtype="datetime64[ns]")},
        {"time": np.array(SPANS, dtype="timedelta64[ns]")},
        {"time": pint.UnitRegistry().Quantity([0, 1.5, 2.5, 4], "hour")},
        {"timestamp": [1718316000 + each for each in SECONDS]},
        {"timestamp": [1000 * (1718316000 + each) for each in SECONDS]},
        {"Date": [45456 + 22 / 24 + each / 86400 for each in SECONDS]},
        {"Time [yy/mm/dd]": spelled("%y/%m/%d %H:%M")},
    ],
    ids=lambda columns: " ".join(columns),
)
def test_other_ways(columns):
    assert_times(table(columns))


@pytest.mark.parametrize("times", [STAMPS, SPANS, [each.time() for each in STAMPS]])
@pytest.mark.parametrize("units_row", [False, True])
def test_a_workbooks_own_types(times, units_row, tmp_path):
    book = openpyxl.Workbook()
    rows = [["Time", "velocity"], ["hh:mm", "m/s"]] if units_row else [["Time", "velocity"]]
    for row in [*rows, *zip(times, flows(4), strict=True)]:
        book.active.append(list(row))
    book.save(tmp_path / "a.xlsx")
    assert_times(tmp_path / "a.xlsx")


@pytest.mark.parametrize("times", [STAMPS, SPANS])
def test_data_frames_and_parquet(times, tmp_path):
    frame = pd.DataFrame(table({"time": times}))
    frame.to_parquet(tmp_path / "a.parquet")
    indexed = frame.set_index("time")
    for schedule in (
        frame,
        pl.DataFrame(table({"time": times})),
        tmp_path / "a.parquet",
        indexed,
        indexed.rename_axis(None),
        indexed["velocity [m/s]"],
    ):
        assert_times(schedule)


def test_pandass_periods():
    periods = pd.PeriodIndex(STAMPS, freq="min", name="time")
    assert_times(pd.DataFrame({"velocity [m/s]": flows(4)}, index=periods))
    with pytest.raises(InputError, match="not times"):
        run(schedule=pd.DataFrame(table({"time": periods})))


def test_a_clock_may_jump_forward_by_over_half_a_day():
    assert_times(table({"time": ["06:00", "20:00", "08:00"]}), [0, 14 * 3600, 26 * 3600])


def test_the_newest_row_may_come_first():
    assert_times({name: values[::-1] for name, values in table({"time": STAMPS}).items()})


HALF_HOURS = [0, 1800, 3600, 5400, 7200, 9000]


@pytest.mark.parametrize("first", ["2024-03-31 01:00", "2024-10-27 01:30"])
def test_daylight_saving_is_honoured(first):
    stamps = pd.date_range(first, periods=6, freq="30min", tz="Europe/Berlin")
    for times in (stamps, stamps.map(pd.Timestamp.isoformat), stamps.strftime("%d.%m.%Y %H:%M %Z")):
        assert_times(pd.DataFrame(table({"time": times})), HALF_HOURS)
    local = table({"time": stamps.strftime("%Y-%m-%d %H:%M")})
    assert_times(local | {"Zone": stamps.strftime("%Z")}, HALF_HOURS)
    assert_times(local, HALF_HOURS, column="time=time [Europe/Berlin]")


def test_local_stamps_over_a_change_of_the_clock_are_doubted():
    def local(first):
        stamps = pd.date_range(first, periods=6, freq="30min", tz="America/New_York")
        return table({"time": stamps.strftime("%Y-%m-%d %H:%M")})

    assert "daylight saving" in run(schedule=local("2024-03-10 01:00")).warnings[0]
    with pytest.raises(InputError, match=r"daylight saving.*Europe/Berlin"):
        run(schedule=local("2024-11-03 00:30"))


def test_day_and_month_are_refused_only_where_they_matter():
    assert_times(table({"time": ["6/3/2024 8:00", "6/3/2024 9:30"]}), [0, 5400])
    two_days = table({"Date": ["6/3/2024 8:00", "6/4/2024 8:00"]})
    with pytest.raises(InputError, match=r"day and the month could be swapped.*dd/mm/yyyy"):
        run(schedule=two_days)
    assert_times(two_days, [0, 86400], column="Date=time [mm/dd/yyyy]")
    assert_times(two_days, [0, 31 * 86400], column="Date=time [dd/mm/yyyy]")
    assert_times(table({"Date": ["06.03.2024", "07.03.2024"]}), [0, 86400])


@pytest.mark.parametrize(
    ("times", "words"),
    [
        (["24/06/13 23:00", "24/06/14 01:00"], "could be swapped"),
        (["13/06/2024", "06/14/2024"], "day first, and others the month"),
        (["2024-06-13 08:00", "2024-06-13 25:00", "2024-06-14 09:00"], "line 3.*not a time"),
        (["2024-06-13 08:00", None, "2024-06-14 09:00"], "line 3.*missing"),
        (["08:00", "07:30", "09:00"], "line 3.*must rise"),
        ([45456.25, 45456.5], "seconds, or a spreadsheet's dates"),
    ],
)
def test_times_that_are_refused(times, words):
    with pytest.raises(InputError, match=words):
        run(schedule=table({"time": times}))


def test_two_columns_of_time_must_agree():
    with pytest.raises(InputError, match="do not agree"):
        run(schedule=table({"Hour": [8, 8, 9], "Minute": [0, 30, 0]}))


@pytest.mark.parametrize(
    "start",
    [
        "2024-06-13 23:00",
        "13.06.2024 23:00",
        "23:00",
        "1 h",
        3600,
        dt.datetime(2024, 6, 13, 23),
        dt.time(23),
        dt.timedelta(hours=1),
        np.datetime64("2024-06-13T23:00"),
        pd.Timestamp("2024-06-13 23:00"),
    ],
    ids=repr,
)
def test_start_cuts_the_schedule(start):
    assert_times(table({"time": STAMPS}), [0, 1800, 5400, 10800], start=start)


def test_start_after_midnight_and_in_a_case_file(tmp_path):
    assert run(schedule=table({"time": STAMPS}), start="00:15").duration == 6300
    (tmp_path / "a.toml").write_text("start = 2024-06-14T00:15:00\n" + LINEAR.read_text())
    start = porter.load_case(tmp_path / "a.toml")["start"]
    assert run(schedule=table({"time": STAMPS}), start=start).duration == 6300


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"schedule": table({"time": SECONDS}), "start": "2024-06-13 08:00"}, "have none"),
        ({"schedule": table({"time": SECONDS}), "start": "soon"}, "start must be"),
        ({"schedule": table({"time": STAMPS}), "start": "2024-06-15"}, "starts at its last row"),
        ({"start": "1 h"}, "start is for"),
    ],
)
def test_starts_that_are_refused(inputs, words):
    with pytest.raises(InputError, match=words):
        run(**inputs)


TIMES, RESPONSE = np.loadtxt(LINEAR.with_suffix(".csv"), delimiter=",", skiprows=1)[24::25].T


@pytest.mark.parametrize(
    ("schedule", "first", "form"),
    [
        (["2024-06-03 23:50", "2024-06-04 01:00"], "2024-06-03 23:50", "%d.%m.%Y %H:%M:%S"),
        (["2024-06-03 23:58", "2024-06-04 02:00"], "2024-06-03 23:58", "%H:%M:%S"),
        (["23:59", "02:00"], "2024-06-03 23:59", "%Y-%m-%d %H:%M:%S"),
        (["2024-06-03 08:00", "2024-06-03 10:00"], "2024-06-03 08:00", "%m/%d/%Y %H:%M:%S"),
        (["2024-06-03 10:00+02:00", "2024-06-03 12:00+02:00"], "2024-06-03 08:00", "%FT%TZ"),
    ],
)
def test_measurements_share_the_schedules_time_0(schedule, first, form):
    stamps = (pd.Timestamp(first) + pd.to_timedelta(TIMES, "s")).strftime(form)
    result = run(
        schedule={"time": schedule, "velocity": [1e-3, 1e-3]},
        measured={"time": stamps, "c/c0": RESPONSE},
        tolerance=1e-3,
    )
    assert result.rms_residual < 1e-3


def test_a_stopwatch_counts_from_zero_and_a_clock_from_its_first_row():
    stopwatch = [str(dt.timedelta(seconds=each)) for each in TIMES]
    clock = [str(dt.timedelta(hours=9, seconds=each)) for each in (0, *TIMES)]
    for measured in ({"t": stopwatch, "c/c0": RESPONSE}, {"t": clock, "c/c0": [0, *RESPONSE]}):
        assert run(measured=measured, tolerance=1e-3).rms_residual < 1e-3
