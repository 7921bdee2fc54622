"""No output lands on an input, and a bad output is refused before the work."""

import ast
import errno
from pathlib import Path

import pytest
import typer

import porter
from porter._cli.main import app
from porter._decoding import read_bytes
from porter._drivers import many_runs
from porter._files.atomic import write_text
from porter._run_files import one_run

CARBON = "examples/carbon-bed.toml"
SCHEDULE = ("time (days),inlet (ug/L)", "0,200", "50,100")


@pytest.fixture
def no_work(monkeypatch):
    def converge(*_):
        pytest.fail("the solver was started")

    monkeypatch.setattr("porter._column.accuracy.converge", converge)


@pytest.mark.usefixtures("no_work")
@pytest.mark.parametrize(
    ("line", "victim"),
    [
        (f"sweep {CARBON} --height 1,2 --schedule S.csv", "S.csv"),
        (f"sweep {CARBON} --height 1,2 --measured pulse.csv", "pulse.csv"),
        (f"sweep {CARBON} --isotherm linear,own-isotherm.csv", "own-isotherm.csv"),
        (f"batch heights.csv --case {CARBON} --schedule S.csv", "S.csv"),
        (f"batch scheduled.csv --case {CARBON}", "S.csv"),
        ("breakthrough own-isotherm.toml", "own-isotherm.csv"),
        ("breakthrough own-isotherm.toml --set TCE.isotherm=tce.toml", "own-isotherm.csv"),
        ("sweep own-isotherm.toml --height 1,2", "own-isotherm.csv"),
        ("sweep ion-bed.toml --height 1,2 --solutes ions-upper.csv", "ions-upper.csv"),
        ("sweep examples/rock-store.toml --height 1,2 --initial-profile S.csv", "S.csv"),
    ],
)
def test_a_side_table_is_not_overwritten(cli, write, line, victim):
    write("S.csv", *SCHEDULE)
    write("scheduled.csv", "height (m),schedule", "1,", "oops,S.csv")  # its row is a bad one
    before = Path(victim).read_bytes()
    assert cli(f"{line} --out {victim}").refused(victim, "is the input file")
    assert Path(victim).read_bytes() == before


@pytest.mark.usefixtures("no_work")
@pytest.mark.parametrize("link", [Path.symlink_to, Path.hardlink_to])
def test_links_are_followed(cli, link):
    link(Path("plot.png"), "tce.toml")
    done = cli(f"breakthrough {CARBON} --isotherm tce.toml --plot plot.png")
    assert done.refused("plot.png is the input file tce.toml")


def test_a_fit_keeps_the_model_that_it_starts_from(cli, write):
    write("start.toml", "[model]", "distribution_index = 0.5")
    line = "fit examples/synthetic-measurements.csv --porosity 0.4 --model start.toml"
    assert cli(f"{line} --out start.toml").refused("is the input file")


@pytest.mark.usefixtures("no_work")
def test_python_has_the_same_guard(write):
    write("S.csv", *SCHEDULE)
    with pytest.raises(porter.InputError, match="is the input file"):
        porter.batch("heights.csv", case=CARBON, schedule=Path("S.csv"), out="S.csv")
    solute = porter.Solute("TCE", inlet_concentration="1 mg/L", isotherm="own-isotherm.csv")
    with pytest.raises(porter.InputError, match=r"^own-isotherm.csv is the input file"):
        porter.sweep_case(CARBON, height=[1, 2], solutes=[solute], out="own-isotherm.csv")


def test_a_later_run_may_replace_what_an_earlier_one_read():
    porter.fit_isotherm("alumina.csv")
    porter.sweep([1, 2], out="alumina.csv")
    assert "reynolds" in Path("alumina.csv").read_text("utf-8")


def test_a_writer_that_asks_nothing_is_guarded():
    with one_run(), pytest.raises(porter.InputError, match="is the input file"):
        read_bytes(Path("dose.csv"))
        write_text(Path("dose.csv"), "lost")
    assert Path("dose.csv").read_text("utf-8").startswith("C0")


def test_a_folder_that_takes_no_file_is_found_first(cli, monkeypatch):
    def touch(*_, **__):
        raise OSError(errno.EROFS, "")

    monkeypatch.setattr(Path, "touch", touch)  # root may write in any folder
    monkeypatch.setattr(many_runs, "run_each", lambda *_: pytest.fail("the beds were solved"))
    assert cli(f"sweep {CARBON} --height 1,2 --out new.csv").refused("cannot write new.csv")


def test_every_option_that_writes_a_file_is_checked_first():
    unchecked = [
        (name, each.name)
        for name, command in typer.main.get_command(app).commands.items()
        for each in command.params
        if each.name in ("out", "plot", "report") and not each.callback
    ]
    assert unchecked == [("reproduce", "out")]  # a folder, and that command reads no file


def test_files_are_opened_in_one_place():
    """The others read the package's own data, or write to a temporary file."""
    opening = {"open", "read_text", "read_bytes", "write_text", "write_bytes", "read_csv"}
    package = Path(porter.__file__).parent
    found = {
        path.relative_to(package).as_posix()
        for path in package.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call)
        and (getattr(node.func, "attr", "") in opening or getattr(node.func, "id", "") == "open")
    }
    assert found - {"_decoding.py", "_files/atomic.py"} == {
        "_catalogue/scatter.py",
        "_files/limits.py",  # a part of a workbook that is in memory
        "_files/writers.py",
        "_fluids/coolprop.py",
        "_jit/cache.py",
        "_jit/checked_cache.py",
        "_pages/document.py",
        "_thesis/cells.py",
        "_units/registry.py",
    }
