"""Laboratories' and plants' tables for `breakthrough`.

The lab-*.csv files were made with a capacity of 20 mg/g and a surface diffusivity of 3e-12 m²/s,
and tracer-out.csv with a porosity of 0.4 and a dispersion of 2e-7 m²/s.
"""

import shutil
from pathlib import Path

import numpy as np
import polars as pl
import pytest

import porter
from porter import InputError

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data" / "logs"
EXAMPLES = ROOT / "examples"
FIT = "breakthrough lab.toml --fit capacity,surface_diffusivity --json --measured"
MINUTES, OUTLET = np.loadtxt(DATA / "lab-clean.csv", delimiter=",", skiprows=1).T
CLEAN = {"time [min]": MINUTES, "outlet_concentration [mg/L]": OUTLET}
MATCHES = 1e-3  # the RMS residual of data that were rounded to 0.01 mg/L


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    shutil.copytree(DATA, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def lab(without=(), **changes):
    case = porter.load_case(DATA / "lab.toml")
    return porter.breakthrough(**{k: v for k, v in case.items() if k not in without} | changes)


def said(result, words):
    return [text for text in result.warnings if words in text]


def assert_the_labs_values(fitted):
    assert fitted == pytest.approx({"capacity": 0.02, "surface_diffusivity": 3e-12}, 5e-3, abs=0)


@pytest.mark.slow
@pytest.mark.parametrize(
    "file",
    [
        "lab-both-ends.csv",
        "lab-volume.csv",
        "lab-no-header.csv --column '1=time [min]' --column '2=outlet_concentration [mg/L]'",
    ],
)
def test_the_labs_files_give_its_values(cli, file):
    assert_the_labs_values(cli(f"{FIT} {file}").json["fitted"])


def test_a_missing_header_is_named(cli):
    assert cli(f"{FIT} lab-no-header.csv").refused("no header", '--column "1=')


def test_an_early_point_is_dropped_with_its_line():
    result = lab(measured="lab-early-point.csv")
    assert result.rms_residual < MATCHES
    assert said(result, "line 2 is before time 0")


@pytest.mark.slow
def test_a_run_that_began_at_noon(cli):
    columns = "--column 'clock [day]=time [day]' --column 'dye [mg/L]=outlet_concentration'"
    late = cli(f"breakthrough lab.toml --json --measured lab-clock.tsv {columns}").json
    assert "poor fit" in late["warnings"][0]
    assert any("is late" in text and "--start" in text for text in late["warnings"])
    right = cli(f"{FIT} lab-clock.tsv {columns} --start '0.5 day'").json
    assert_the_labs_values(right["fitted"])
    assert [text for text in right["warnings"] if "ergun" not in text] == [
        "lab-clock.tsv: words without a value are not read: line 3 (pump on)"
    ]


VOLUMES = 5 * MINUTES / (5 * np.pi / 4)  # 5 mL/min through 5 cm of a column 1 cm wide


@pytest.mark.parametrize(
    "measured",
    [
        *(
            {"t (min)": MINUTES, name: OUTLET / 50}
            for name in ("Ce/C0", "Ct/Co", "C/C₀", "C_t/C_0")
        ),
        {"t (min)": MINUTES, "C/C0 (%)": 2 * OUTLET},
        *(
            {"t (min)": MINUTES, f"{name} (mg/L)": OUTLET}
            for name in ("Ct", "C_eff", "Cout", "Effluent", "Dye effluent", "C(t)")
        ),
        {"BV (x1000)": VOLUMES / 1000, "C/C0": OUTLET / 50},
        {"Bed volumes (×10³)": VOLUMES / 1000, "C/C0": OUTLET / 50},
        {"Throughput (L)": MINUTES / 200, "C/C0": OUTLET / 50},
        {"Date": ["2024-06-03"] * 15, "BV": VOLUMES, "C/C0": OUTLET / 50},
    ],
    ids=lambda measured: " ".join(measured),
)
def test_the_names_that_laboratories_use(measured):
    assert lab(measured=measured).rms_residual < MATCHES


def test_throughput_follows_a_schedules_flow():
    # A fast flush of 40 mL changes nothing in a clean bed.
    flushed = {"time [min]": [0, 2], "flow [mL/min]": [20, 5], "c [mg/L]": [0, 50]}
    measured = {"Volume (mL)": 40 + 5 * MINUTES, "C/C0": OUTLET / 50}
    assert lab(schedule=flushed, measured=measured).rms_residual < MATCHES
    with pytest.raises(InputError, match="to fit flow, give the measurements by time"):
        lab(measured=measured, fit="flow")


def test_the_influent_is_the_feed():
    wide = CLEAN | {"Influent (mg/L)": [50, *[None] * 14]}
    for measured in (wide, "lab-both-ends.csv"):
        result = lab(inlet_concentration="5 mg/L", measured=measured)
        assert result.rms_residual < MATCHES
        assert result.target_concentration == pytest.approx(0.05 * 0.05)
    unused = lab(measured=wide, schedule={"time": [0], "c [mg/L]": [50]})
    assert said(unused, "not that of 'Influent (mg/L)'")


def test_labelled_rows_by_the_clock_each_count_from_the_same_day():
    def clock(minutes):
        return [f"{(22 + each // 60) % 24:02.0f}:{each % 60:02.0f}" for each in minutes]

    measured = {
        "Location": ["INF"] * 2 + ["EFF"] * 15 + ["blank"],
        "Time": clock([0, 300, *MINUTES, 100]),
        "Conc (mg/L)": [50, 50, *OUTLET, 0],
    }
    result = lab(measured=measured)
    assert result.rms_residual < MATCHES
    assert said(result, "'blank' is neither")


@pytest.mark.parametrize("marks", [("<5", "< 5"), ("<5", "ND"), ("5 U", "BDL"), ("ND (5)", "n.d.")])
def test_a_non_detect_is_a_bound(marks):
    cells = [*marks, *marks, *map(str, OUTLET[4:-1]), ">40"]
    result = lab(measured=CLEAN | {"outlet_concentration [mg/L]": cells})
    assert result.rms_residual < MATCHES
    assert any(text.startswith("5 of the measurements are only bounds") for text in result.notes)


def test_a_model_above_a_non_detect_misses_it():
    cells = [*map(str, OUTLET[:5]), "<2.41", *map(str, OUTLET[6:])]  # it is 22.41 there
    result = lab(measured=CLEAN | {"outlet_concentration [mg/L]": cells})
    assert result.rms_residual == pytest.approx(20 / 50 / np.sqrt(15), rel=0.01)


def test_a_column_of_qualifiers_and_the_labs_own_file():
    qualified = {
        "outlet_concentration [mg/L]": [5] * 4 + [*OUTLET[4:]],
        "Flag": ["U"] * 4 + [""] * 11,
    }
    assert lab(measured=CLEAN | qualified).rms_residual < MATCHES
    assert "2 of the measurements are only bounds" in str(lab(measured="non-detects.csv").notes)


@pytest.mark.slow
@pytest.mark.parametrize(("porosity", "dispersion"), [(0.45, 1e-7), (0.9, 1e-9), (0.15, 1e-5)])
def test_a_tracer_is_fitted_from_any_start(porosity, dispersion):
    case = porter.load_case("tracer.toml", porosity=porosity, dispersion=dispersion)
    result = porter.breakthrough(
        **case, schedule="tracer-in.csv", measured="tracer-out.csv", fit="porosity,dispersion"
    )
    assert result.fitted == pytest.approx({"porosity": 0.4, "dispersion": 2e-7}, 0.01, abs=0)
    assert [text for text in result.warnings if "ergun" not in text] == []
    low, high = result.breakthrough_time_low, result.breakthrough_time_high
    assert low <= result.breakthrough_time <= high < 1.00001 * low  # a tracer has no film


@pytest.mark.slow
def test_a_fit_needs_no_first_guess():
    names = ["capacity", "affinity", "surface_diffusivity"]
    fitted = lab(names, measured=CLEAN, fit=names).fitted
    assert fitted.pop("affinity") == pytest.approx(100, rel=5e-3)
    assert_the_labs_values(fitted)


@pytest.mark.slow
def test_a_poor_fit_is_said_first(cli):
    hump = 50 * np.sin(np.pi * MINUTES / 300) ** 2
    pl.DataFrame(
        CLEAN | {"outlet_concentration [mg/L]": hump, "Influent TOC (mg/L)": OUTLET}
    ).write_csv("a.csv")
    done = cli("breakthrough lab.toml --measured a.csv --fit capacity --json")
    warnings = done.json["warnings"]
    assert "poor fit" in warnings[0] and "TOC" in warnings[1] and "ergun" in warnings[-1]
    assert [line for line in done.err.splitlines() if line.startswith("Warning")] == [
        f"Warning: {text}" for text in warnings
    ]


def test_the_last_day_does_not_set_the_feed(cli):
    line = f"breakthrough {EXAMPLES}/carbon-bed.toml --json --duration '365 days'"
    steady = cli(line).json
    found = cli(f"{line} --schedule last-day.csv").json
    assert found["capacity_used"] == pytest.approx(0.86, abs=0.005)
    assert found["stoichiometric_time"] == pytest.approx(steady["stoichiometric_time"])


def test_capacity_used_is_at_most_1_after_a_strong_feed():
    steady = lab(target_concentration="1 mg/L")
    weak_later = {"time [min]": [0, 100], "c [mg/L]": [50, 1.5]}
    result = lab(schedule=weak_later, duration="400 min", target_concentration="1 mg/L")
    assert result.capacity_used == pytest.approx(steady.capacity_used, rel=5e-3)
    assert "strongest feed" in str(result.notes)


def test_a_noisy_feed_is_its_mean_and_an_open_run_weighs_its_last_row():
    noisy = {"time [min]": np.arange(11) * 10, "c [mg/L]": [*range(45, 55), 54]}
    assert lab(schedule=noisy, duration="100 min").target_concentration == pytest.approx(0.002475)
    early_change = {"time [min]": [0, 10], "c [mg/L]": [60, 50]}
    assert lab(schedule=early_change).target_concentration == pytest.approx(0.0025)
    late_change = {"time [min]": [0, 400], "c [mg/L]": [50, 49.99]}
    assert lab(schedule=late_change).target_concentration == pytest.approx(0.0025, rel=1e-6)


def test_rests_count_in_the_time_and_not_in_the_service():
    steady = lab()
    assert steady.time_in_service == steady.breakthrough_time
    assert "forward flow" not in repr(steady)
    waiting = {"time [min]": [0, 20, 30], "flow [mL/min]": [0, -5, 5], "c [mg/L]": [0, 0, 50]}
    result = lab(schedule=waiting)
    assert result.time_in_service == pytest.approx(steady.breakthrough_time, rel=2e-3)
    assert result.breakthrough_time == pytest.approx(result.time_in_service + 1800)
    assert "forward flow" in repr(result)


def test_washing_out_aims_at_a_twentieth():
    """In a linear bed, that takes as long as loading it up to 95 %."""
    case = porter.load_case(ROOT / "tests" / "data" / "transient" / "linear.toml", duration=9000)
    washed = porter.breakthrough(**case | {"inlet_concentration": 0, "initial_concentration": 1})
    loaded = porter.breakthrough(**case | {"target_concentration": 0.95})
    assert washed.target_concentration == pytest.approx(0.05)
    assert washed.breakthrough_time == pytest.approx(loaded.breakthrough_time, rel=1e-3)


def test_ergun_is_printed_once():
    assert "by Ergun" not in repr(lab())
    assert "by Ergun" in repr(lab(friction_model="carman"))


@pytest.mark.slow
def test_hot_regeneration_is_refused(cli):
    line = f"breakthrough {EXAMPLES}/gas-dryer.toml --schedule hot-regeneration.csv"
    assert cli(line).refused("isothermal", "180")
    assert cli(f"{line} --column temperature=ignore").refused("pressure", "1.1 to 8 bar")


@pytest.mark.parametrize(
    ("column", "values", "words"),
    [
        ("Temp (°C)", [10, 20], "isothermal"),
        ("p (bar)", [1, 3], "case's pressure"),
        ("Pump (L/h)", [0.3, 0.3], "unit is that of flow"),
        ("Sulfate (mg/L)", [9, 9], "unit is that of concentration"),
    ],
)
def test_a_column_that_could_matter_is_a_warning(column, values, words):
    schedule = {"time [h]": [0, 1], "c [mg/L]": [50, 50], "flow [mL/min]": [5, 5], column: values}
    assert said(lab(schedule=schedule), words)
    assert not said(lab(schedule=schedule, column=f"{column}=ignore"), words)


def test_a_column_that_cannot_matter_is_a_note():
    extra = {"pH": [7] * 15, "Head loss (kPa)": MINUTES, "Temp (°C)": [20] * 15}
    result = lab(measured=CLEAN | extra)
    assert [text for text in result.warnings if "ergun" not in text] == []
    assert "'pH', 'Head loss (kPa)', 'Temp (°C)'" in str(result.notes)


@pytest.mark.slow
def test_two_columns_of_a_plant_are_not_one_curve():
    both = {"Column": ["A"] * 15 + ["B"] * 15, "time [min]": [*MINUTES] * 2}
    with pytest.raises(InputError, match="2 series, which column 'Column' tells apart"):
        lab(measured=both | {"C/C0": [*OUTLET / 50, *OUTLET / 500]})
    assert lab(measured=both | {"C/C0": [*OUTLET / 50, *OUTLET / 49.99]}).rms_residual < MATCHES


@pytest.mark.slow
def test_an_isotherms_gap_and_its_other_names(cli):
    line = "breakthrough lab.toml --json --isotherm"
    assert cli(f"{line} isotherm-gap.csv").refused("line 3", "missing")
    assert cli(f"{line} isotherm-other-names.csv").refused("lacks loading. Not read")
    for column in ("uptake_A=loading", "2=loading", "isotherm:2=loading"):
        found = cli(
            f"{line} isotherm-other-names.csv --inlet-concentration '20 mg/L' --column {column}"
        )
        assert found.json["stoichiometric_bed_volumes"] == pytest.approx(0.4 + 500 * 33 / 20)


def test_column_goes_to_the_tables_that_it_means(cli):
    Path("in.csv").write_text("Uhr,Zulauf\n0,50\n600,50\n")
    pl.DataFrame({"Uhr": MINUTES, "Ablauf": OUTLET}).write_csv("out.csv")
    line = "breakthrough lab.toml --json --schedule in.csv --measured out.csv"
    columns = "--column 'Uhr=time [min]' --column 'Zulauf=inlet_concentration [mg/L]'"
    found = cli(f"{line} {columns} --column 'measured:2=outlet_concentration [mg/L]'").json
    assert (found["rms_residual"] < MATCHES, found["duration"]) == (True, 36000)
    assert cli(f"{line} {columns} --column '2=concentration [mg/L]'").refused("several tables")
    assert cli(f"{line} --column Zeit=time").refused("no column 'Zeit'", "Ablauf, Zulauf")


def test_a_unit_for_the_measurements_leaves_the_schedules_alone():
    schedule = {"time [h]": [0, 10], "flow [mL/min]": [5, 0]}
    result = lab(
        schedule=schedule, measured={"time": MINUTES, "c/c0": OUTLET / 50}, column="time=time [min]"
    )
    assert (result.rms_residual < MATCHES, result.duration) == (True, 36000)
    assert said(result, '--column "schedule:time=time [min]"')


@pytest.mark.parametrize(
    "text",
    [
        '{"time": [1, 2]}',
        '[\n{"c": 1}]',
        "data_raw\n_exptl_temperature 77\nloop_\n_adsorp_pressure\n1\n",
    ],
)
@pytest.mark.parametrize("option", ["isotherm", "measured"])
def test_other_formats_are_named(cli, text, option):
    Path("a.aif").write_text(text)
    done = cli(f"breakthrough lab.toml --{option} a.aif")
    is_an_isotherm = option == "isotherm" and text.startswith("data_")
    assert done.refused("_adsorp_amount" if is_an_isotherm else "This format is not read")


@pytest.mark.slow
def test_what_was_said_of_a_table_reaches_the_json_and_the_sheet(cli):
    Path("a.csv").write_text(Path("lab-clean.csv").read_text().replace("60,1.82", "6o,1.82"))
    done = cli("breakthrough lab.toml --measured a.csv --json --report a.html")
    assert done.refused("1 of 15 rows")
    assert done.err.count("line 4") == 1
    assert "left out: a.csv, line 4" in done.out
    assert '<li class="warning">Warning: left out: a.csv, line 4' in Path("a.html").read_text()


def test_a_case_file_in_another_encoding(cli):
    Path("a.toml").write_bytes('title = "Уголь"\n'.encode("cp1251") + Path("lab.toml").read_bytes())
    assert "--encoding" in str(cli("breakthrough a.toml --json").json["notes"])
    assert cli("breakthrough a.toml --encoding cp1251").out.startswith("Уголь")


def test_a_case_that_is_a_table_takes_column(cli):
    Path("a.csv").write_text("Korn,porosity,velocity,density,viscosity\n3,0.4,0.01,1000,0.001\n")
    found = cli("predict a.csv --column '1=diameter [mm]' --json").json
    assert found["reynolds"] == pytest.approx(30)
    assert "'Korn', is taken for diameter" in str(found["notes"])
