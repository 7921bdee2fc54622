"""Stamps, zones and a logger's averages."""

import datetime as dt

import numpy as np
import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

import porter

pytestmark = pytest.mark.slow
HOUR = 3600
WAX = "heat-store examples/wax-store.toml --tolerance 0.02 --schedule"


def report(table, **options):
    return porter.breakthrough(measured=table, inlet_concentration="1 mg/L", **options)


def hours(stamps, header="time", **options):
    """Return the time from the first of some stamps, or from the start, to the last."""
    table = {header: stamps, "C/C0": np.linspace(0, 1, len(stamps))}
    return report(table, **options).duration / HOUR


def test_the_tutorials_log_gives_the_coefficient_that_it_was_made_with(cli):
    depths = enumerate([0.2, 0.5, 0.8, 1.1], 1)
    columns = " ".join(f"--column 'TC{k}=temperature at {depth} m'" for k, depth in depths)
    found = cli(
        f"heat-store examples/lab-store.toml --measured examples/synthetic-rig-log.dat {columns} "
        "--fit heat_transfer_coefficient --json"
    ).json
    assert found["fitted"]["heat_transfer_coefficient"] == pytest.approx(22, rel=0.02)


@pytest.mark.parametrize(("mark", "first_hot_hour"), [("Avg", 1), ("Smp", 2)])
def test_an_average_covers_the_interval_that_ends_at_its_stamp(cli, write, mark, first_hot_hour):
    rows = [f'"2024-06-03 0{hour}:00:00",{40 if hour < 2 else 70}' for hour in range(5)]
    head = ['"TOA5","Rig"', '"TIMESTAMP","T_in"', '"TS","Deg C"', f'"","{mark}"']
    plain = write("plain.csv", "time (h),inlet temperature (C)", "0,40", f"{first_hot_hour},70")
    span = "--duration 3h --json"
    logged = cli(f"{WAX} {write('log.dat', *head, *rows)} {span} --start '2024-06-03 00:00'").json
    assert logged["energy_stored"] == pytest.approx(
        cli(f"{WAX} {plain} {span}").json["energy_stored"], rel=5e-3
    )


@pytest.mark.parametrize("first", [8, 22])
def test_times_of_day_in_the_1904_system(first):
    book = openpyxl.Workbook()
    book.epoch = CALENDAR_MAC_1904
    book.active.append(["time", "C/C0"])
    for hour in range(6):
        book.active.append([dt.time((first + hour) % 24), hour / 5])
    book.save("mac.xlsx")
    assert report("mac.xlsx").duration == pytest.approx(5 * HOUR)


def test_stamps_that_are_a_run_of_digits(cli):
    assert cli(f"{WAX} hourly-stamps.csv --cycles 1 --json").json["duration"] == 12 * HOUR
    assert hours([f"2024060308{minute}0" for minute in range(4)]) == 0.5


def test_unix_times_are_still_seconds():
    assert hours([1717400000 + 1200 * k for k in range(4)], "unix time") == 1


def test_a_year_of_two_digits_is_ambiguous(cli):
    assert cli(f"{WAX} yy-dates.csv").refused("ambiguous", "[yy.mm.dd]")


@pytest.mark.parametrize(
    ("zone", "east"), [("CET", 2), ("europe/berlin", 2), ("EST5EDT", -4), ("Etc/GMT+5", -5)]
)
def test_a_zone_of_the_tz_database(zone, east):
    stamps = [f"2024-06-03 {hour:02}:00" for hour in (9, 10, 11, 12)]
    assert hours(stamps, f"time [{zone}]", start="2024-06-03 00:00 UTC") == 12 - east


def test_a_log_that_runs_backward_across_the_change_of_the_clock():
    clock = ["01:00", "01:30", "02:00", "02:30", "02:00", "02:30", "03:00", "03:30"]
    ratios = [0, 0.01, 0.02, 0.03, 0.2, 0.6, 0.9, 1]
    rising = {"time [Europe/Berlin]": [f"2024-10-27 {each}" for each in clock], "C/C0": ratios}
    found = report({name: cells[::-1] for name, cells in rising.items()})
    assert found.duration == 3.5 * HOUR
    assert found.measured_breakthrough_time == pytest.approx((1.5 + 0.5 * 2 / 17) * HOUR)


@pytest.mark.parametrize(
    "form",
    [
        "0{}:00 2024-06-13",
        "0{}:00 01 OCT 2024",
        "1 Sept 2024 0{}:00",
        "Mon, 03 Jun 2024 0{}:00:00 +0200",
    ],
)
def test_other_spellings_of_a_stamp(form):
    assert hours([form.format(hour) for hour in (4, 5, 7, 9)]) == 5
