"""Tables that were once misread, and others of their kinds."""

import csv
import datetime
import io
from pathlib import Path

import fluids
import openpyxl
import pytest

FAULTS = Path(__file__).parents[1] / "data" / "faults"
W = "--density 998 --viscosity '1 cP'"
A = "--density 1.2 --viscosity 1.8e-5"
REST = f"{W} --porosity 0.4 --velocity 0.01"


def column(done, name):
    assert done.status == 0, done.err
    return [float(row[name]) for row in csv.DictReader(io.StringIO(done.out))]


@pytest.fixture
def batch(cli, tmp_path):
    def run(content, options=REST):
        (tmp_path / "a.csv").write_text(content, "utf-8")
        return cli(f"batch a.csv {options}")

    return run


@pytest.mark.parametrize(
    ("line", "name", "expected"),
    [
        (f"sauter-header.csv {A}", "ergun_pressure_gradient", [8001, 3542]),
        (
            f"us-plant.csv {W}",
            "ergun_pressure_drop",
            [fluids.Ergun(0.003175, 0.4, 0.0048036, 998, 1e-3, 1.2192)] * 2,
        ),
        (
            f"latex-header.csv --diameter 4mm --column-diameter 50mm {W}",
            "velocity",
            [0.01019, 0.02037],
        ),
        (f"parameter-sheet.csv {W}", "ergun_pressure_drop", [8671]),
        (f"powders.csv {A}", "minimum_fluidization_velocity", [0.00584, 0.0801]),
    ],
)
def test_batches(cli, line, name, expected):
    assert column(cli(f"batch {FAULTS}/{line}"), name) == pytest.approx(expected, rel=5e-4)


@pytest.mark.slow
def test_what_is_reported(cli):
    plain = cli(f"batch {FAULTS}/unitless-columns.csv {A}")
    assert "taken as SI: 'rho_s' in kg/m³, 'U_0' in m/s" in plain.err
    assert "line 3: the particles are lighter" in plain.err
    assert next(csv.DictReader(io.StringIO(plain.out)))["minimum_fluidization_velocity"] == ""
    assert cli(f"batch {FAULTS}/bead-and-vessel.csv {W}").refused(
        "'Bead size (mm)' and 'Diameter (m)'"
    )
    assert (
        "not read: 'D_cm'"
        in cli(f"batch {FAULTS}/two-diameters.csv {W} --column d_cm=diameter").err
    )


def test_comparisons(cli):
    marks = cli(f"compare {FAULTS}/thousands.csv --porosity 0.4 --model kunii-levenspiel --json")
    points = [(972.32, 0.7, 55.17), (1394.5, 2.5, 103), (2000, 0.7, 90.5)]
    bias = sum((2 + 1.8 * re**0.5 * sc ** (1 / 3)) / sh - 1 for re, sc, sh in points) / 3
    assert marks.json[0]["bias"] == pytest.approx(bias)
    gauge = f"compare {FAULTS}/gauge-tag.csv --diameter 2mm --porosity 0.4 --height 0.7 {A}"
    assert "+26.1 %" in cli(f"{gauge} --column 'PT-101 psig=pressure_drop' --model ergun").out
    powder = cli(
        f"compare {FAULTS}/fine-powder.csv --diameter 80um --porosity 0.4 --height 0.5 {A}"
    )
    first = powder.out.splitlines()[4]
    assert first.startswith("carman") and "0.1 %" in first and first.endswith("out of range")


def test_the_ranking_takes_errors_without_their_sign(cli, tmp_path):
    (tmp_path / "a.csv").write_text(f"Re,f\n100,{2.65 / 1.1}\n100,{2.65 / 0.7}\n1e4,1.759\n")
    (score,) = cli("compare a.csv --porosity 0.4 --model ergun --json").json
    assert (score["bias"], score["mean_absolute_error"]) == pytest.approx((-0.2 / 3, 0.4 / 3))
    assert (score["points_in_range"], score["mean_absolute_error_in_range"]) == (
        2,
        pytest.approx(0.2),
    )


@pytest.mark.parametrize(
    ("content", "millimetres"),
    [
        ("d32 (µm)\n850", [0.85]),
        ("Grain size [mm]\n2", [2]),
        ("$d_p$ ($\\mu$m)\n850", [0.85]),
        ("Particle size (mesh)\n200\n12x40\n12/40", [0.075, 0.85, 0.85]),
        ("diameter\n8x30 mesh\n1/4 in\n2 mm", [(2.36 * 0.6) ** 0.5, 6.35, 2]),
        ("diameter (in)\n⅛\n1 1/2", [3.175, 38.1]),
        ("diameter [um];x\n1.394,5;a\n2.000;b", [1.3945, 2]),
        ('diameter [um],flow [mL/h],column_diameter\n"2,000","282,743.3",0.1', [2]),
    ],
)
def test_sizes(batch, content, millimetres):
    assert column(batch(content), "effective_diameter") == pytest.approx(
        [1e-3 * x for x in millimetres]
    )


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("diameter (mm)\n1/8", "inches or feet"),
        ("diameter (mesh)\n48", "no US sieve 48"),
        ("diameter (mesh)\n40\nfine", "not a number"),
        ("diameter (in)\n2026-01-08", "a date"),
        ("diameter [mm],D_AB\n3,1e13", "absurd"),
        ("diameter [mm],D_gpm_um\n3,150", "absurd"),
        ("d\n600", "absurd"),
        ('diameter [um]\n"1,394.5"\n"1,25"\n"2,000"', "'2,000' is ambiguous"),
    ],
)
def test_cells_that_are_refused(batch, content, words):
    assert batch(content).refused(words)


@pytest.mark.parametrize(
    "header",
    [
        "pressure_barg",
        "Pressure (bar(g))",
        "P bar(g)",
        "Gauge pressure (bar)",
        "pressure_gauge_bar",
    ],
)
def test_gauge_columns(batch, header):
    done = batch(f"{header}\n2", f"{A} --diameter 3mm --porosity 0.4 --velocity 0.01 --height 1")
    outlet = column(done, "outlet_pressure")[0] + column(done, "pressure_drop")[0]
    assert outlet == pytest.approx(301_325) and "1 atm is added" in done.err


def test_names_that_count_only_with_a_unit(batch):
    both = batch(
        "Column ID,viscosity (cP),kinematic viscosity (cSt),T_R,d_St\n7,2,9,500,1",
        f"{REST} --diameter 3mm",
    )
    assert column(both, "reynolds") == pytest.approx([14.97])
    assert "not read: 'Column ID', 'kinematic viscosity (cSt)', 'T_R', 'd_St'" in both.err
    alone = batch("nu (cSt),G (kg/m2/s)\n2,9.98", "--diameter 3mm --porosity 0.4 --density 998")
    assert column(alone, "reynolds") == pytest.approx([15])


def test_whatever_is_not_used_is_reported(batch):
    done = batch(
        "flow [L/s],T_f,site\n1,68,north", f"{REST} --diameter 3mm --column-diameter 1 --sheet x"
    )
    assert "given and not used: the column 'T_f', the option velocity" in done.err
    assert "'T_f' is read as temperature [f]" in done.err
    assert "labels: 'site'" in done.err and "--sheet does not apply" in done.err


SHEETS = {
    "no titles": "diameter,3,mm\nporosity,0.4\nvelocity,1,cm/s\n",
    "units first": (
        "Parameter;Unit;Value;Note\nParticle diameter;mm;3,0;sieved\nVoidage;-;0,4;\n"
        "u;cm/s;1;2 pumps\n"
    ),
    "units in the names": "My bed\n\nDiameter (mm),3\nVoid fraction,40 %\nvelocity_cm_s,1\n",
    "symbols": "symbol,value,unit\ndp,3,mm\nε,0.4,\nu,1,cm/s\n",
    "a name that is unknown": "item,value,unit\ntag,101,\ndiameter,3,mm\nporosity,0.4,\nu,1,cm/s\n",
    "names and symbols": "Particle diameter,dp,3,mm\nPorosity,e,0.4,-\nVelocity,u,1,cm/s\n",
    "a unit twice": "diameter (mm),3,mm\nporosity,0.4,\nvelocity,1,cm/s\n",
    "names last": "value,unit,name\n3,mm,diameter\n0.4,,porosity\n1,cm/s,velocity\n",
    "words": (
        "diameter,3 mm\nporosity,0.4\nvelocity,0.01\nphase,liquid\nmodel,gunn\nfriction "
        "model,ergun\n"
    ),
}


@pytest.mark.parametrize("form", SHEETS)
def test_parameter_sheets(batch, cli, form):
    assert column(batch(SHEETS[form], W), "reynolds") == pytest.approx([29.94])
    assert cli(f"predict a.csv {W} --velocity 0.02 --json").json["reynolds"] == pytest.approx(59.88)


@pytest.mark.slow
def test_a_parameter_sheet_of_several_beds(batch, cli):
    content = "name,fine,coarse,unit\ndiameter,3,6,mm\nporosity,0.4,0.4,\nvelocity,1,1,cm/s\n"
    assert column(batch(content, W), "reynolds") == pytest.approx([29.94, 59.88])
    assert cli(f"predict a.csv {W}").refused("2 beds", "batch")
    assert batch(content.replace("0.4,0.4", "0.4,40"), W).refused("line 3, 'porosity'")


def test_each_column_of_values_has_its_own_units(batch):
    content = "parameter,SI,unit,US,unit\ndiameter,2.54,mm,0.1,in\nheight,0.3048,m,1,ft\n,2,m,,\n"
    done = batch(content)
    assert column(done, "effective_diameter") == pytest.approx([2.54e-3] * 2)
    assert "not read: line 4" in done.err
    assert batch("name,value (cm)\ndiameter,0.05\nheight,20").refused("own unit")
    assert batch("diameter,3,mm\nheight [ft],2,m").refused("two units")


def test_tables_that_are_no_parameter_sheets(batch):
    labels = batch("name,diameter [mm]\nD,1\nE,2\nF,3\n")
    assert column(labels, "effective_diameter") == pytest.approx([1e-3, 2e-3, 3e-3])
    above = batch("Height,2 m\nSphericity,0.7\n\nrun,diameter [mm]\n1,3\n")
    assert column(above, "effective_diameter") == [0.003] and "line 1 (Height, 2 m)" in above.err


@pytest.mark.parametrize(
    "header", ["Flow 1000 lb/h", "Q x 10^3 (m3/s)", "Flow N m3/h", "Std flow (L/min)"]
)
def test_a_mapped_header_loses_no_part_of_its_unit(batch, header):
    assert batch(f"{header}\n2", f"{REST} --diameter 3mm --column '{header}=flow'").refused(
        "[UNIT]"
    )


@pytest.mark.parametrize(
    "content",
    [
        "Gauge pressure (bar)\n2 bar",
        "Gauge pressure\nbar\n2",
        "p [barg]\n3.01325 bara",
        "Pressure (gauge),2,bar\nheight,1,m",
    ],
)
def test_gauge_in_the_header_and_the_unit_elsewhere(batch, content):
    done = batch(content, f"{A} --diameter 3mm --porosity 0.4 --velocity 0.01 --height 1")
    assert column(done, "outlet_pressure")[0] + column(done, "pressure_drop")[0] == pytest.approx(
        301_325
    )


@pytest.mark.slow
def test_a_weak_name_gives_way(batch):
    content = "diameter [mm],d32 [mm],tank diameter [m],air flow [L/min]\n3,2.8,0.05,7"
    done = batch(content, f"{REST} --column-diameter 3")
    assert column(done, "column_ratio") == [1000] and column(done, "reynolds") == pytest.approx(
        [29.94]
    )
    assert "not read: 'd32 [mm]', 'tank diameter [m]', 'air flow [L/min]'" in done.err
    assert batch("Diameter (cm),Resin size (mm)\n5,0.6").refused("both give diameter")


@pytest.mark.parametrize(
    "content", ["diameter [um];pH\n1.200;7,5", "diameter [um];height\n1.200;1\n950;1"]
)
def test_a_point_may_group_thousands_in_a_semicolon_file(batch, content):
    assert batch(content).refused("1200 or 1.2")


def workbook(path, *rows, prepare=lambda _: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    prepare(book)
    book.save(path)


def test_a_parameter_sheet_in_a_workbook(cli, tmp_path):
    rows = [["diffusivity", 1.2456789e-9, "m2/s"], ["diameter", 3, "mm"], ["porosity", 0.4, "%"]]
    percent = lambda book: setattr(book.active["B3"], "number_format", "0%")  # noqa: E731
    workbook(tmp_path / "a.xlsx", *rows, prepare=percent)
    found = cli("predict a.xlsx --density 1000 --viscosity 1cP --velocity 0.01 --json").json
    assert (found["schmidt"], found["specific_surface"]) == pytest.approx((1e3 / 1.2456789, 1200))


def test_a_unit_in_a_cells_format(cli, tmp_path):
    def in_millimetres(book):
        book.active["A2"].number_format = '0.0 "mm"'

    workbook(tmp_path / "a.xlsx", ["diameter"], [3], prepare=in_millimetres)
    assert column(cli(f"batch a.xlsx {REST}"), "effective_diameter") == [0.003]


@pytest.mark.parametrize("stray", [True, False, datetime.datetime(2026, 1, 8)], ids=str)
def test_a_cell_of_another_type_is_a_bad_row(cli, tmp_path, stray):
    workbook(tmp_path / "a.xlsx", ["velocity [cm/s]"], [1.5], [stray])
    done = cli(f"batch a.xlsx {W} --diameter 3mm --porosity 0.4")
    assert done.refused("line 3", "not a number", "1 of 2 rows")


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_passed_over(cli, tmp_path, state):
    def hide(book):
        old = book.create_sheet("old", 0)
        old.append(["diameter [mm]", "porosity"])
        old.append([9, 0.4])
        old.sheet_state = state
        book.active = 1

    workbook(tmp_path / "a.xlsx", ["diameter [mm]"], [3], prepare=hide)
    done = cli(f"batch a.xlsx {REST}")
    assert column(done, "effective_diameter") == [0.003] and "hidden" in done.err
    assert column(cli(f"batch a.xlsx {REST} --sheet old"), "effective_diameter") == pytest.approx(
        [0.009]
    )
