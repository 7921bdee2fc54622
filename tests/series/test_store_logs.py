"""Loggers' files for `heat-store`. The thermocouples' files are fitted by h = 24.6 W/(m²·K)."""

import datetime as dt
import shutil
from pathlib import Path

import numpy as np
import polars as pl
import pytest
from scipy.stats import ncx2

import porter
from porter import InputError

TESTS = Path(__file__).parents[1]
DATA = TESTS / "data" / "logs"
SCHUMANN = TESTS / "data" / "transient" / "schumann.toml"
STORE = "heat-store rig.toml --json"
DEPTHS = (0.25, 0.5, 0.75, 1.0)


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    shutil.copytree(DATA, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def rig(**changes):
    return porter.heat_store(**porter.load_case(DATA / "rig.toml", **changes))


def water_store(**changes):
    return porter.heat_store(**porter.load_case(SCHUMANN) | {"duration": None} | changes)


def schumann(time, depth, slower=1):
    """The step's response in schumann.toml, or in a bed that is slower in every way."""
    late = np.asarray(time) / slower - 400 * depth
    reduced = 2 * 36000 / (0.6 * 2600 * 900) * abs(late) + 1e-12
    return np.where(late >= 0, ncx2.sf(2 * depth * 36000 / 4200, 2, reduced), 0)


@pytest.mark.slow
def test_a_days_log_goes_to_a_fitted_h_and_a_plot(cli):
    """A charge of ten hours, then cold water. The bed is linear, so the two steps add."""
    seconds = np.arange(600, 86401, 600)
    inlets = np.where(seconds <= 36000, 80, 20)  # each is the mean of the ten minutes before
    noise = np.random.default_rng(0).normal(0, 0.2, (4, seconds.size))
    responses = [schumann(seconds, z, 50) - schumann(seconds - 36000, z, 50) for z in DEPTHS]
    lines = [
        '"TOA5","Rig","CR1000"',
        '"TIMESTAMP","RECORD","T_in_Avg","TC1","TC2","TC3","TC4","BattV"',
        '"TS","RN","Deg C","Deg C","Deg C","Deg C","Deg C","Volts"',
        '"","","Avg","Smp","Smp","Smp","Smp","Min"',
    ]
    for row, sensed in enumerate((20 + 60 * np.array(responses) + noise).T):
        stamp = dt.datetime(2024, 6, 3, 8) + dt.timedelta(seconds=int(seconds[row]))
        cells = ",".join('"NAN"' if row == 70 else f"{each:.2f}" for each in sensed)
        lines.append(f'"{stamp}",{row},{inlets[row]},{cells},12.6')
    Path("day.dat").write_text("\r\n".join(lines))
    Path("day.toml").write_text(SCHUMANN.read_text().replace("duration", "# duration"))
    columns = " ".join(f"--column 'TC{k + 1}=temperature at {z} m'" for k, z in enumerate(DEPTHS))
    found = cli(
        f"heat-store day.toml --velocity 2e-5 --measured day.dat {columns} --json --plot day.png "
        "--fit heat_transfer_coefficient --tolerance 0.003"
    ).json
    low, high = found["intervals"]["heat_transfer_coefficient"]
    assert low < 200 / 50 < high < 1.03 * low
    assert found["duration"] == 86400
    assert [text for text in found["warnings"] if "ergun" not in text] == []
    assert "time 0 is 10 min before 2024-06-03 08:10:00" in str(found["notes"])
    assert Path("day.png").stat().st_size > 50_000


TIMES = np.arange(0, 1201, 60.0)
SENSED = {depth: 20 + 60 * schumann(TIMES, depth) for depth in DEPTHS}
LONG = {"time [s]": np.tile(TIMES, 4), "temperature (°C)": np.concatenate([*SENSED.values()])}
MATCHES = 2e-3


@pytest.mark.parametrize(
    "headers",
    [
        ("T at 25 cm (°C)", "T at 50 cm (°C)", "T at 75 cm (°C)", "T_out (°C)"),
        ("TC1 @ 0.25m [degC]", "TC2 @ 0,5 m [degC]", "T(z=750 mm) [°C]", "Outlet (°C)"),
        ("T_25cm_C", "T_50cm_C", "0.75 m (°C)", "Tout (°C)"),
    ],
)
def test_a_wide_table_names_its_depths(headers):
    result = water_store(
        measured={"time [s]": TIMES} | dict(zip(headers, SENSED.values(), strict=True))
    )
    assert result.rms_residual < MATCHES
    assert not result.warnings
    sensors = result.plot().axes[2]
    assert [text.get_text() for text in sensors.get_legend().texts] == [
        f"at {depth} m" for depth in DEPTHS[:3]
    ]
    points, line = sensors.lines[2:4]
    np.testing.assert_allclose(points.get_ydata(), SENSED[0.5])
    np.testing.assert_allclose(line.get_ydata(), SENSED[0.5], atol=0.3)


@pytest.mark.parametrize(
    "header", ["T1 in °C", "T_0_3m (°C)", "Wall at 30 cm (°C)", "T2 (°C)", "T at 1,100 mm (°C)"]
)
def test_a_sensor_without_a_sure_depth_is_not_read(header):
    with pytest.raises(InputError, match=r"temperature at 0\.3 m"):
        water_store(measured={"time [s]": TIMES, header: SENSED[0.5]})
    result = water_store(measured={"time [s]": TIMES, header: SENSED[0.5], "T_out (°C)": SENSED[1]})
    assert result.rms_residual < MATCHES
    assert repr(header) in result.warnings[0]


@pytest.mark.parametrize(
    "header", ["z (cm)", "x [cm]", "position (cm)", "Sensor depth (cm)", "z_cm"]
)
def test_a_long_table_has_a_column_of_depths(header):
    measured = LONG | {header: 100 * np.repeat(DEPTHS, TIMES.size)}
    assert water_store(measured=measured).rms_residual < MATCHES


@pytest.mark.parametrize(("begins", "is_doubted"), [("23:55:00", False), ("00:05:00", True)])
def test_a_sensor_that_may_begin_on_the_next_day(begins, is_doubted):
    measured = {
        "time": ["23:50:00", "00:10:00", begins, "00:10:00"],
        "depth [m]": [0.5, 0.5, 1.0, 1.0],
        "temperature [°C]": [20, 70, 20, 60],
    }
    warnings = water_store(measured=measured, tolerance=0.1).warnings
    assert any(f"begins at {begins} and another at 23:50" in w for w in warnings) == is_doubted
    assert any("give the dates" in w for w in warnings) == is_doubted


def test_the_outlets_rows_in_a_long_table_pass_midnight_too():
    """The outlet has no depth, and its rows follow those of the sensor."""
    seconds = np.arange(0, 1801, 300)
    first = dt.datetime(2024, 6, 13, 23, 50)
    clock = [f"{first + dt.timedelta(seconds=int(each)):%H:%M:%S}" for each in seconds]
    blank = [None] * seconds.size
    measured = {
        "time": clock + clock,
        "depth [m]": [0.5] * seconds.size + blank,
        "temperature [°C]": [*(20 + 60 * schumann(seconds, 0.5)), *blank],
        "T_out [°C]": [*blank, *(20 + 60 * schumann(seconds, 1.0))],
    }
    assert water_store(measured=measured).rms_residual < MATCHES


@pytest.mark.parametrize(
    "column",
    [{"Sensor": list("ABCD")}, {"position": [1, 2, 3, 4]}, {"z/L": DEPTHS}, {"Tiefe (m)": DEPTHS}],
    ids=str,
)
@pytest.mark.parametrize("stagger", [0, 1])
def test_sensors_are_never_all_taken_for_the_outlet(column, stagger):
    measured = LONG | {name: np.repeat(values, TIMES.size) for name, values in column.items()}
    measured["time [s]"] = LONG["time [s]"] + stagger * np.repeat(range(4), TIMES.size)
    with pytest.raises(InputError, match="holds 4 series"):
        water_store(measured=measured)


def test_a_height_is_counted_from_the_end_that_the_user_names():
    measured = LONG | {"Height (m)": 1 - np.repeat(DEPTHS, TIMES.size)}
    with pytest.raises(InputError, match="either end"):
        water_store(measured=measured)
    assert (
        water_store(measured=measured, column="Height=distance_from_outlet").rms_residual < MATCHES
    )


@pytest.mark.slow
def test_a_profile_by_height(cli):
    line = f"{STORE} --initial-profile profile-by-height.csv --duration 1 --out a.csv"
    assert cli(line).refused("either end")
    for end, outlet in (("depth", 150), ("distance_from_outlet", 20)):
        assert cli(f"{line} --column Height={end}").status == 0
        assert pl.read_csv("a.csv")["outlet_temperature"][0] == pytest.approx(
            273.15 + outlet, abs=1
        )


@pytest.mark.parametrize(
    "inputs",
    [
        {"initial_profile": {"depth": [0, 0.5, 1], "T [°C]": [20, None, 30]}},
        {"initial_profile": {"depth": [0, None, 1], "T [°C]": [20, 25, 30]}},
        {"particle_heat_capacity": {"T [°C]": [0, 50, 100], "cp": [800, None, 900]}},
    ],
)
def test_a_gap_is_an_error_with_its_line(inputs):
    with pytest.raises(InputError, match="line 3"):
        water_store(**inputs)


def test_a_broken_sensor_costs_only_its_cell():
    broken = [*map(str, SENSED[0.5][:5]), "-9999", "OVER", "9.9e37", *map(str, SENSED[0.5][8:])]
    result = water_store(measured={"time [s]": TIMES, "T at 0.5 m (°C)": broken})
    assert result.rms_residual < MATCHES
    assert "line 7" in result.warnings[0] and "2 more" in result.warnings[0]


@pytest.mark.slow
def test_the_thermocouples_files_give_the_same_h(cli):
    fit = f"{STORE} --fit heat_transfer_coefficient --tolerance 0.003 --measured"
    wide = " ".join(f"--column 'T{k}=temperature at {30 * k} cm'" for k in range(1, 5))
    for table in ("thermocouples-long.csv", f"thermocouples-wide.csv {wide}"):
        fitted = cli(f"{fit} {table}").json["fitted"]
        assert fitted["heat_transfer_coefficient"] == pytest.approx(24.6, abs=0.1)


@pytest.mark.slow
def test_a_run_past_the_last_row_is_a_warning(cli):
    result = cli(f"{STORE} --schedule day.csv").json
    (warning,) = result["warnings"]
    assert (
        f"{result['duration'] / 3600 - 4:.4g} h past" in warning and '--duration "4 h"' in warning
    )
    ended = cli(f"{STORE} --schedule day.csv --duration 4h").json
    assert ended["round_trip_efficiency"] == pytest.approx(0.90, abs=0.005)
    assert not ended["warnings"]


@pytest.mark.parametrize("file", ["durations.xlsx", "campbell.dat"])
def test_the_same_day_from_other_files(file):
    result = rig(schedule=file)
    assert result.duration == 4 * 3600
    assert result.round_trip_efficiency == pytest.approx(0.90, abs=0.005)


@pytest.mark.slow
def test_a_log_with_stamps_ends_at_its_last_row():
    stamped = rig(schedule="date-and-time.csv")
    by_hours = rig(schedule="air-inlet.csv", duration="48 h")
    assert stamped.duration == 48 * 3600
    assert not stamped.warnings and not by_hours.warnings
    assert by_hours.energy_returned == pytest.approx(stamped.energy_returned)
    assert by_hours.energy_returned > 0.99 * by_hours.energy_stored  # it discharges with cold air


def test_a_redundant_row_leaves_the_thermocline():
    for file in ("split-rows.csv", "whole-rows.csv"):
        result = rig(schedule=file, duration="8 h")
        assert result.thermocline_thickness == pytest.approx(0.60, abs=0.005)


def test_a_meters_noise_leaves_the_thermocline_and_the_coefficients():
    noise = np.random.default_rng(0).normal(size=(2, 120))
    flows = np.where(np.arange(120) < 10, 0, 1e-3) + 2e-6 * noise[0]
    log = {"time [s]": 10 * np.arange(120), "velocity": flows, "T_in [°C]": 80 + 0.05 * noise[1]}
    noisy = water_store(schedule=log, duration=1200, axial_conductivity=50, tolerance=0.01)
    steady = water_store(axial_conductivity=50)
    assert noisy.thermocline_thickness == pytest.approx(steady.thermocline_thickness, rel=0.02)
    assert noisy.reynolds == pytest.approx(steady.reynolds, rel=0.01)


@pytest.mark.parametrize("column", ["Heater (°C)", "T1 [K]", "Fan (m3/h)"])
def test_a_schedule_with_an_unread_inlet_or_flow_is_refused(column):
    known = {"T_in (°C)": [80, 20]} if "Fan" in column else {"velocity": [1e-3, -1e-3]}
    with pytest.raises(InputError, match="is not read, though its unit"):
        water_store(schedule={"time [s]": [0, 500], column: [300, 310]} | known)


def test_one_file_is_both_the_schedule_and_the_measurements():
    log = pl.DataFrame({"time [s]": TIMES, "velocity": 1e-3, "Temperature (°C)": SENSED[1]})
    assert water_store(schedule=log, measured=log).rms_residual < MATCHES


@pytest.mark.parametrize("wall", [{}, {"wall_coefficient": 0.1, "ambient_temperature": "20 °C"}])
@pytest.mark.parametrize("inlet", ["12 °C", "30 °C", "90 °C"])
def test_the_first_step_is_the_charge(inlet, wall):
    result = rig(
        initial_temperature="35 °C",
        inlet_temperature=inlet,
        charge_time="1 h",
        discharge_time=1800,
        **wall,
    )
    assert result.cycles.select("charge_time", "discharge_time").row(0) == pytest.approx(
        (3600, 1800)
    )
    assert 0.3 < result.round_trip_efficiency < 0.7


def test_a_hot_bed_that_is_only_emptied_is_discharging():
    result = rig(initial_temperature="200 °C", inlet_temperature="100 °C", duration=600)
    assert result.cycles.select("charge_time", "discharge_time").row(0) == pytest.approx((0, 600))


def test_no_efficiency_is_over_1():
    schedule = {"time": [0, 100, 1500], "velocity": [1e-3, -1e-3, 0], "T_in [°C]": [80, 20, 20]}
    result = water_store(schedule=schedule, initial_temperature="60 °C")
    assert result.round_trip_efficiency is None
    assert result.cycles["round_trip_efficiency"].to_list() == [None]
    assert "no round_trip_efficiency" in result.warnings[0]


def test_the_headline_says_that_it_is_a_total():
    assert "energy stored, total over all cycles" in repr(rig(charge_time="1 h", cycles=3))
    assert "total" not in repr(rig(charge_time="1 h"))


@pytest.mark.parametrize(
    ("options", "limit"),
    [
        ("--charge-time 1h --cycles 220000", "100,000"),
        ("--schedule date-and-time.csv --cycles 90000", "1,000,000"),
        ("--duration 1e30", "1e+11 s"),
        ("--charge-time 1e30", "1e+11 s"),
        ("--schedule long.csv", "1,000,000"),
    ],
)
def test_what_would_never_end_is_refused(cli, options, limit):
    Path("long.csv").write_text("time,velocity\n" + "1,1\n" * 2_000_000 * ("long" in options))
    assert cli(f"{STORE} {options}").refused(f"limit is {limit}")
