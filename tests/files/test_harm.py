"""Files that are too large, too deep or too odd get one message, and cost nothing."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pandas as pd
import polars as pl
import pytest

STRAY = Path(__file__).parents[1] / "data" / "faults" / "stray-cell.xlsx"
REST = "--density 998 --viscosity 0.001 --porosity 0.4 --velocity 0.01"
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits and file names")


def capped(folder, *arguments):
    import resource

    return subprocess.run(
        [sys.executable, "-m", "porter", *arguments],
        cwd=folder,
        capture_output=True,
        text=True,
        timeout=100,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (3 * 10**9, 3 * 10**9)),
    )


def rewritten(path, change):
    """The stray cell's workbook without that cell, and with its parts changed."""
    with zipfile.ZipFile(STRAY) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        parts = {name: old.read(name) for name in old.namelist()}
        sheet = parts["xl/worksheets/sheet1.xml"]
        start, end = sheet.index(b'<row r="1048576"'), sheet.index(b"</sheetData>")
        rows, others = change()
        parts |= {"xl/worksheets/sheet1.xml": sheet[:start] + rows + sheet[end:], **others}
        for name, data in parts.items():
            new.writestr(name, data)


def one_long_text_many_times():
    rows = b"".join(
        b'<row r="%d"><c r="G%d" t="s"><v>0</v></c></row>' % (n, n) for n in range(6, 10**5)
    )
    return rows, {"xl/sharedStrings.xml": b"<sst><si><t>" + b"x" * 32_000 + b"</t></si></sst>"}


@pytest.mark.slow
@linux
@pytest.mark.parametrize(
    ("change", "words"),
    [
        (None, "XFD1048576"),
        (lambda: (b" " * 10**8, {}), "unpacks to 100 MB"),
        (one_long_text_many_times, "unpacks to 3,"),
    ],
)
def test_workbooks_under_a_cap_on_memory(tmp_path, change, words):
    if change:
        rewritten(tmp_path / "a.xlsx", change)
    done = capped(tmp_path, "batch", "a.xlsx" if change else STRAY, *REST.split())
    assert (done.returncode, done.stderr.count("\n")) == (2, 1) and words in done.stderr


def test_a_long_note_on_many_rows_is_read(cli, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["diameter", "note"])
    for _ in range(50):
        book.active.append([0.003, "x" * 1000])
    book.save(tmp_path / "a.xlsx")
    assert cli(f"batch a.xlsx {REST}").out.count("x" * 1000) == 50


def test_a_far_cell_with_only_a_format_does_no_harm(cli, tmp_path):
    far = b'<row r="6"><c r="A6" t="e"><v>#N/A</v></c></row>'
    far += b'<row r="1048576"><c r="XFD1048576" s="0"/></row>'
    rewritten(tmp_path / "a.xlsx", lambda: (far, {}))
    assert cli(f"batch a.xlsx {REST} --diameter 3mm").out.count("\n") == 6


@pytest.mark.slow
def test_text_that_would_be_padded_to_billions_of_cells(cli, tmp_path):
    (tmp_path / "a.csv").write_text("diameter" + ",x" * 20_000 + "\n" + "1\n" * 10**5)
    assert cli(f"batch a.csv {REST}").refused("cells, and the limit")


@pytest.mark.slow
def test_more_columns_than_a_worksheet_holds(cli, tmp_path):
    names = [f"c{k}" for k in range(16_380)]
    pl.DataFrame({"diameter": 0.003} | dict.fromkeys(names, 1)).write_parquet(
        tmp_path / "a.parquet"
    )
    assert cli(f"batch a.parquet {REST} --out b.xlsx").refused("16,384")
    assert not (tmp_path / "b.xlsx").exists()


@pytest.mark.parametrize(
    "text",
    [
        "diameter = " + "[" * 5000 + "]" * 5000,
        "diameter = " + "{a=" * 5000 + "1" + "}" * 5000,
        "a." * 200_000 + "a = 1",
        "[" + "a." * 150 + "a]",
        "diameter = " + "1" * 5000,
        "format_version = 0x" + "f" * 5000,
    ],
    ids=range(6),
)
def test_case_files_beyond_the_limits(cli, tmp_path, text):
    (tmp_path / "a.toml").write_text(text)
    assert cli("predict a.toml").refused("20 deep")


@pytest.mark.slow
@linux
def test_file_names_that_are_not_utf8(tmp_path):
    name = os.fsdecode(b"caf\xe9")
    (tmp_path / f"{name}.csv").write_text("diameter\n0.003\nx\n")
    done = capped(tmp_path, "batch", f"{name}.csv", *REST.split(), "--out", f"{name}.xlsx")
    assert done.returncode == 2 and "line 3" in done.stderr and "Traceback" not in done.stderr
    assert (tmp_path / f"{name}.xlsx").exists()


@pytest.mark.slow
def test_columns_of_rare_types(cli, tmp_path):
    def through(frame, suffix):
        frame.write_parquet(tmp_path / "a.parquet")
        return cli(f"batch a.parquet {REST} --diameter 3mm --out b.{suffix}")

    wide = pl.DataFrame({"id": pl.Series([10**30], dtype=pl.Int128), "height": 1.0})
    assert through(wide, "parquet").status == 0
    assert pl.read_parquet(tmp_path / "b.parquet")["id"][0] == 10**30
    kinds = pl.DataFrame({"kind": pl.Series(["=1+1"], dtype=pl.Enum(["=1+1"])), "height": 1.0})
    assert through(kinds, "csv").status == 0
    assert (tmp_path / "b.csv").read_text().splitlines()[1].startswith("'=1+1,")
    pd.DataFrame(
        {"month": pd.period_range("2026-01", periods=2, freq="M"), "height": 1.0}
    ).to_parquet(tmp_path / "p.parquet")
    line = f"batch p.parquet {REST} --diameter 3mm --out c"
    assert cli(f"{line}.csv").refused("'month'") and cli(f"{line}.xlsx").refused("'month'")
    assert cli(f"{line}.parquet").status == 0
    assert str(pd.read_parquet(tmp_path / "c.parquet")["month"][1]) == "2026-02"


@pytest.mark.parametrize("suffix", ["xlsx", "csv", "parquet"])
def test_headers_that_look_like_patterns(cli, tmp_path, suffix):
    (tmp_path / "a.csv").write_text("^x$,*,diameter\n1,a,0.003\n")
    assert cli(f"batch a.csv {REST} --out b.{suffix}").status == 0
    back = getattr(pd, f"read_{suffix.replace('xlsx', 'excel')}")(tmp_path / f"b.{suffix}")
    assert back.iloc[0, :3].to_dict() == {"^x$": 1, "*": "a", "diameter": 0.003}
    assert suffix != "xlsx" or openpyxl.load_workbook(tmp_path / "b.xlsx").active["A2"].value == 1
