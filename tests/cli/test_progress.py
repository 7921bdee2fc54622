"""Long work shows a bar on a terminal, and a line now and then anywhere else."""

import logging
import sys
from pathlib import Path

import pytest

import porter
from porter import _progress
from porter._cli import progress

LANGMUIR = Path(__file__).parents[1] / "data" / "transient" / "langmuir.toml"
SWEEP = "sweep --reynolds 1:1000:50 --schmidt 1 --porosity 0.4 --out sweep.csv"
BAR = "━"
SHOW_CURSOR = "\x1b[?25h"


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(progress, "_PATIENCE", 0.0)
    monkeypatch.setattr(_progress, "_BETWEEN_LINES", 0.0)


@pytest.fixture
def terminal(cli, monkeypatch):
    def call(line):
        monkeypatch.setenv("TERM", "xterm")
        monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
        return cli(line)

    return call


@pytest.mark.usefixtures("impatient")
def test_a_terminal_gets_a_bar_and_its_cursor_back(terminal):
    done = terminal(f"breakthrough {LANGMUIR} --json")
    assert BAR in done.err and "elements and" in done.err and "100%" in done.err
    assert SHOW_CURSOR in done.err.rpartition(BAR)[2]
    assert done.json["breakthrough_time"] > 0


@pytest.mark.usefixtures("impatient")
def test_a_sweep_has_the_same_bar(terminal):
    done = terminal(SWEEP)
    assert done.status == 0 and BAR in done.err and "Computing" in done.err


@pytest.mark.usefixtures("impatient")
def test_a_pipe_gets_lines(cli):
    done = cli(f"breakthrough {LANGMUIR}")
    assert "shells: 100 %" in done.err and "\x1b" not in done.err


def test_quick_work_shows_nothing(terminal, monkeypatch):
    monkeypatch.setattr(progress, "_PATIENCE", 1e3)
    done = terminal(f"breakthrough {LANGMUIR}")
    assert done.status == 0 and "Solving" not in done.err and "\x1b" not in done.err


@pytest.mark.usefixtures("impatient")
def test_python_gets_lines_in_its_log(caplog):
    with caplog.at_level(logging.INFO, "porter"):
        porter.breakthrough(**porter.load_case(LANGMUIR))
    assert "shells: 100 %" in caplog.text
