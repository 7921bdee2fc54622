import csv
import datetime
import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

WATER = "--density 1000 --viscosity 0.001"
CLEAN = "diameter,porosity,velocity\n0.006375,0.4,0.01\n0.0025,0.45,0.02\n"
REYNOLDS = [63.75, 50.0]
SURFACE = [3.6 / 0.006375, 3.3 / 0.0025]
BODY = "6.375,0.4,0.01\n2.5,0.45,0.02\n"
SEMICOLONS = "Diameter (mm);ε;u [m/s]\n6,375;0,4;0,01\n2,5;0,45;0,02\n"
MICRONS = """diameter [µm],voidage,velocity,T [°C],density [kg/m³]
6375,.4,.01,20,1000
2500,.45,.02,20,1000
"""


@pytest.fixture
def batch(cli, tmp_path):
    def run(content, options=WATER, name="beds.csv"):
        if content is not None:
            (tmp_path / name).write_bytes(
                content if isinstance(content, bytes) else content.encode()
            )
        done = cli(f"batch {name} {options}")
        return done, list(csv.DictReader(io.StringIO(done.out)))

    return run


def as_the_clean_file(done, rows):
    assert done.status == 0, done.err
    found = [[float(row[name]) for row in rows] for name in ("reynolds", "specific_surface")]
    return np.allclose(found, [REYNOLDS, SURFACE], rtol=1e-12, atol=0)


FORMS = {
    "clean": CLEAN,
    "brackets": "diameter [mm],porosity [-],velocity [m/s]\n" + BODY,
    "parentheses": "Diameter (mm),Void Fraction,Superficial velocity (m s-1)\n" + BODY,
    "suffixes": "diameter_mm,void_fraction,velocity_m_s\n" + BODY,
    "upper case": " DIAMETER [MM] , VOIDAGE , VELOCITY \n 6.375 , 0.4 , 0.01 \n2.5,0.45,0.02\n",
    "symbols": "dp [mm],ε,u\n" + BODY,
    "name and symbol": "Particle diameter dp [mm],Void fraction ε,u\n" + BODY,
    "unit row": "dp,porosity,velocity\n[mm],-,m/s\n" + BODY,
    "unit row with 1": "diameter,porosity,velocity\nmm,1,m/s\n" + BODY,
    "units in cells": "diameter,porosity,velocity\n6.375 mm,40%,1 cm/s\n0.25cm,45 %,0.02 m/s\n",
    "percent header": "diameter_mm,porosity %,velocity\n6.375,40,0.01\n2.5,45,0.02\n",
    "decimal commas": SEMICOLONS,
    "sep line": "sep=;\n" + SEMICOLONS,
    "thousands": 'diameter [um],porosity,velocity\n"6,375.0",0.4,0.01\n2 500,0.45,0.02\n',
    "tabs": CLEAN.replace(",", "\t"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "title": '"Velocity study, 3 beds\n\n' + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,\n"),
    "index": ",diameter,porosity,velocity,\n0,0.006375,0.4,0.01,\n1,0.0025,0.45,0.02,\n",
    "fluid as a label": "fluid,diameter,porosity,velocity\nbrine "
    "A,0.006375,0.4,0.01\nwater,0.0025,0.45,0.02\n",
    **{
        name: MICRONS.encode(name)
        for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_files_as_people_save_them(batch, form):
    assert as_the_clean_file(*batch(FORMS[form]))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("dp,porosity,velocity\n" + BODY, "diameter or pressure_drop"),
        ("diameter [zorks],porosity,velocity\n" + BODY, "cannot read the unit 'zorks'"),
        ("diameter [kg],porosity,velocity\n" + BODY, "wrong dimension"),
        ("diameter_zorks,porosity,velocity\n" + BODY, "'diameter_zorks'"),
        ("diameter,porosity,velocity\nzorks,,\n" + BODY, "cannot read the unit"),
        ("diameter [cm],porosity,velocity\nmm,,\n" + BODY, "the row below says mm"),
        ("diameter,porosity,voidage\n" + BODY, "both give porosity"),
        ("diameter,porosity\n1,0.4\n", "lacks velocity"),
        (CLEAN + '"1,0.4,1\n2,0.4,1\n', "line 4: a quote"),
        ("diameter,porosity,velocity\n", "no rows"),
        ("", "no rows"),
        (b"PK\x03\x04 not a workbook", "damaged"),
        (b"PAR1 not Parquet", "damaged"),
        (bytes(range(256)), "not"),
    ],
)
def test_files_that_are_refused(batch, content, words):
    done, rows = batch(content)
    assert done.refused(words) and not rows


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('"1,250",0.4,0.01', "line 4, column 'diameter': '1,250' is ambiguous"),
        ("0.01,40,0.01", "line 4, column 'porosity': porosity must be between"),
        ("0.01,0.4,fast", "line 4, column 'velocity': 'fast' is not a number"),
        ("0.01,0.4,inf", "line 4, column 'velocity'"),
        ("0.01,,0.01", "line 4, column 'porosity'"),
        ("3 zorks,0.4,0.01", "line 4, column 'diameter': diameter: cannot read the unit"),
        ("0,01,0.4,0.01", "line 4: the row has 4 cells"),
        ("0.4,0.01", "line 4: the row has 2 cells"),
    ],
)
def test_a_bad_row_keeps_its_place(batch, line, words):
    top, first, second = CLEAN.splitlines()
    done, rows = batch("\n".join([top, first, "", line, second]))
    assert done.refused(words)
    assert [row["reynolds"] and round(float(row["reynolds"]), 9) for row in rows] == [63.75, "", 50]
    assert [row["error"][: len(words)] for row in rows] == ["", words, ""]


def test_a_point_is_ambiguous_among_decimal_commas(batch):
    assert batch(SEMICOLONS + "1.250;0,4;0,01\n")[0].refused("1250 or 1.25")


def test_rows_may_differ_in_what_they_give(batch):
    content = (
        "diameter,velocity,flow,model,pressure,height,density\n"
        "0.01,0.01,,kunii-levenspiel,,,\n"
        "0.01,,36 kg/h,,,,\n"
        "0.01,,,,,,500\n"
        "0.01,9,,,100,5,\n"
    )
    options = f"{WATER} --porosity 0.4 --velocity 0.02 --diffusivity 1.25e-7"
    options += f" --column-diameter {(4e-3 / np.pi) ** 0.5}"
    done, rows = batch(content, options)
    assert [float(row["reynolds"]) for row in rows[:3]] == pytest.approx([100] * 3)
    assert float(rows[0]["sherwood"]) == pytest.approx(38)
    assert "wall effects" in rows[0]["warning"]
    assert done.refused("line 5, column 'pressure'", "cannot drive")


def test_column_maps_and_ignores(batch):
    content = "size,dp,porosity,speed_cm_s\n6.375,1,0.4,1\n2.5,2,0.45,2\n"
    options = (
        f"{WATER} --column 'size=diameter [mm]' --column dp=ignore --column velocity=speed_cm_s"
    )
    assert as_the_clean_file(*batch(content, options))
    assert batch(content, f"{WATER} --column sise=diameter")[0].refused("no column 'sise'")


OWN = ["007", "=1+2", "@SUM(A1)", '+cmd|"x"!A0', "-5 degC", "<r>x</r>", "two\nlines", " 1.50 "]


def with_notes():
    frame = pd.DataFrame(
        {"=note": OWN, "diameter": 0.01, "porosity": 0.4, "velocity": 0.01, "reynolds": 1}
    )
    return frame.to_csv(index=False)


def test_own_columns_come_back_and_stay_text_in_csv(batch):
    _, rows = batch(with_notes())
    assert [row["'=note"] for row in rows] == [OWN[0], *("'" + text for text in OWN[1:4]), *OWN[4:]]
    assert (rows[0]["reynolds"], float(rows[0]["reynolds_porter"])) == ("1", pytest.approx(100))


@pytest.mark.slow
def test_own_columns_stay_text_in_xlsx_and_parquet(batch, tmp_path):
    for name in ("out.xlsx", "out.parquet"):
        assert batch(with_notes(), f"{WATER} --out {name}")[0].status == 0
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert [(cell.value, cell.data_type) for cell in sheet["A"]] == [
        (t, "s") for t in ["=note", *OWN]
    ]
    assert sheet["B2"].value == 0.01
    assert list(pd.read_parquet(tmp_path / "out.parquet")["=note"]) == OWN


@pytest.mark.slow
@pytest.mark.parametrize("unit_row", [False, True])
def test_a_workbook_loses_no_digit(batch, tmp_path, unit_row):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("runs")
    day = datetime.datetime(2026, 3, 1)
    lines = [["Beds"], [], ["id", "day", "diameter", "porosity", "velocity", "diffusivity"]]
    lines += [[None, None, "m", "-", "m/s", "m2/s"]] * unit_row
    lines += [
        ["007", day, 0.006375, 0.4, 0.01, 1.2456789e-9],
        [],
        ["x", day, "2.5 mm", 0.45, 0.02, 3e-11],
    ]
    for line in lines:
        sheet.append(line)
    book.save(tmp_path / "beds.xlsx")
    done, rows = batch(None, name="beds.xlsx")
    assert as_the_clean_file(done, rows)
    assert [float(row["schmidt"]) for row in rows] == pytest.approx(
        [1e3 / 1.2456789, 1e5 / 3], rel=1e-12
    )
    assert (rows[0]["id"], rows[0]["day"][:10]) == ("007", "2026-03-01")
    sheet.append(["y", day, -1, 0.4, 0.01, 1e-9])
    book.save(tmp_path / "beds.xlsx")
    assert batch(None, name="beds.xlsx")[0].refused(f"line {7 + unit_row}, column 'diameter")


def test_parquet(batch, tmp_path):
    pd.read_csv(io.StringIO(CLEAN)).to_parquet(tmp_path / "beds.parquet")
    assert as_the_clean_file(*batch(None, name="beds.parquet"))


def test_the_input_is_never_overwritten(batch, tmp_path):
    (tmp_path / "link.csv").symlink_to("beds.csv")
    for name in ("./beds.csv", "link.csv"):
        assert batch(CLEAN, f"{WATER} --out {name}")[0].refused("is the input file")
    assert (tmp_path / "beds.csv").read_text() == CLEAN


def test_limits_and_missing_files(batch, tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(10**9)
    assert batch(None, name="huge.csv")[0].refused("1,000 MB", "500 MB")
    assert batch(CLEAN + "\n" * 5_000_000)[0].refused("5,000,000")
    assert batch(None, name="absent.csv")[0].refused("absent.csv")
    assert batch(CLEAN, "--density -1 --viscosity 1")[0].refused("density must be")


@pytest.mark.parametrize("first", ["bed A,-", "A,-", "A,none", ",NA"])
def test_a_first_row_without_values_is_not_units(batch, first):
    _, rows = batch(
        f"id,diameter\n{first}\nB,0.02\n", f"{WATER} --diameter 0.01 --porosity 0.4 --velocity 0.01"
    )
    assert [float(row["reynolds"]) for row in rows] == pytest.approx([100, 200])


def test_a_slip_in_the_first_row_is_that_rows_alone(batch):
    done, rows = batch("diameter,porosity,velocity\n0.003,0.4,m\n0.01,0.4,0.01\n")
    assert done.refused("line 2, column 'velocity'") and len(rows) == 2


def test_error_cells_formulas_and_percentages_in_a_workbook(batch, tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append(["Beds"])
    sheet.append([None, "diameter", "Porosity (%)", "velocity", "viscosity"])
    for porosity, viscosity in ((0.4, 2e-3), (40, None), (40, "#DIV/0!"), (40, "=1/1000")):
        sheet.append([None, 0.01, porosity, 0.01, viscosity])
    sheet["C3"].number_format = "0%"
    book.save(tmp_path / "beds.xlsx")
    done, rows = batch(None, name="beds.xlsx")
    found = [(float(row["specific_surface"]), float(row["reynolds"])) for row in rows[:2]]
    np.testing.assert_allclose(found, [(360, 50), (360, 100)])
    assert done.refused(
        "line 5, column 'viscosity': '#DIV/0!'", "line 6, column 'viscosity': '=1/1000'"
    )


def test_notes_say_what_was_not_used(batch):
    content = "mm,,m/s,\nDiameter,Sphericty,velocity,id\n0.01,0.5,0.01,a\nTBD,0.5,0.01,b\n"
    notes = batch(content, f"{WATER} --porosity 0.4 --velocity 2")[0].err
    assert "not read: 'Sphericty'." in notes
    assert "gives velocity, so the option is not used" in notes
    assert "line 1 (mm, m/s) is taken for a title" in notes
    assert "only some cells" not in notes


def test_its_own_output_is_read_again(batch):
    assert as_the_clean_file(*batch(batch(CLEAN)[0].out))


def test_a_column_that_some_rows_use_is_not_called_unused_outright(cli, tmp_path):
    (tmp_path / "beds.csv").write_text(
        "velocity [m/s],pressure drop [Pa],tortuosity\n0.01,500,3\n,500,3\n", "utf-8"
    )
    bed = "--diameter 0.003 --porosity 0.4 --height 0.1 --density 998 --viscosity 0.001"
    said = cli(f"batch beds.csv {bed}").err
    assert "the column 'pressure drop [Pa]' in some rows, the column 'tortuosity'\n" in said
