"""Long work: its limit, its memory, and how it is stopped."""

import subprocess
import sys
import tracemalloc
from pathlib import Path
from unittest import mock

import numpy as np
import pytest

import porter
from porter._column import accuracy, work
from porter._column.run import Run
from porter._column.stepping import Grid
from porter._column.work import Work

CASES = Path(__file__).parents[1] / "data" / "transient"


def run(name, **changes):
    return porter.breakthrough(**porter.load_case(CASES / f"{name}.toml", **changes))


@pytest.fixture
def allow(monkeypatch):
    monkeypatch.setattr(work, "WORK_A_PERIOD", 0.0)
    return lambda amount: monkeypatch.setattr(work, "MOST_WORK", amount)


def test_an_unreachable_tolerance_is_owned_up_to(allow):
    allow(3e7)
    result = run("linear", isotherm="none", particle_porosity=0, dispersion=0, duration=80)
    assert result.error_estimate > 1e-3 and "limit of work" in result.warnings[0]
    assert result.breakthrough_time == pytest.approx(40, rel=0.05)


# With less and less work: the second run fails, the first fails, and a coarser one fails too.
@pytest.mark.parametrize("amount", [2e7, 1e7, 3e6, 3e5, 1e5])
def test_too_little_work_still_gives_an_answer_within_its_estimate(allow, amount):
    times, exact = np.loadtxt(CASES / "langmuir.csv", delimiter=",", skiprows=1).T
    allow(amount)
    result = run("langmuir", points=times.size + 1, tolerance=1e-5)
    error = abs(result.curve["outlet_concentration"].to_numpy()[1:] - exact).max()
    assert error <= result.error_estimate + 1e-6 and error < 0.1
    assert any("limit of work" in text for text in result.warnings) == (
        result.error_estimate > 1e-5
    )


@pytest.mark.parametrize("duration", [None, 3000])
def test_no_work_at_all_is_an_error(allow, duration):
    allow(1.0)
    with pytest.raises(porter.InputError, match="before it had any answer"):
        porter.breakthrough(**porter.load_case(CASES / "linear.toml") | {"duration": duration})


@pytest.mark.slow
def test_memory_does_not_grow_with_the_steps():
    """The second run takes some 50,000 steps more, so one byte for each would show."""
    keywords = porter.load_case(CASES / "langmuir.toml")
    with mock.patch.object(accuracy, "converge", wraps=accuracy.converge) as converge:
        porter.breakthrough(**keywords)
    column, goal = converge.call_args.args

    def work_and_bytes(tolerance):
        tracemalloc.start()
        work = Work(np.inf)
        Run(column, Grid(4, 4, tolerance), goal.watch, work).until(goal.end)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return work.spent, peak

    few, small = work_and_bytes(1e-3)
    many, large = work_and_bytes(1e-12)
    assert many > 1000 * few and large < small + 25_000


INTERRUPTED = """
import gc, signal, sys, threading
import porter

case = porter.load_case(sys.argv[1])
porter.breakthrough(**case)
gc.disable()  # Python ignores an interrupt that lands in a callback of the garbage collector
for _ in range(3):
    threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
    try:
        while True:
            porter.breakthrough(**case | {"affinity": 1000, "tolerance": 1e-5})
    except KeyboardInterrupt:
        print("stopped")
"""


@pytest.mark.slow
def test_ctrl_c_inside_the_kernel_is_a_keyboard_interrupt():
    command = [sys.executable, "-c", INTERRUPTED, CASES / "langmuir.toml"]
    ended = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    assert (ended.returncode, ended.stdout.split()) == (0, ["stopped"] * 3)
