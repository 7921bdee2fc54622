"""Every speed target, as a ratio measured in this run, with the accuracy beside each time."""

import compileall
import itertools
import operator
import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path

import ht
import ht.vectorized
import numba
import numpy as np
import peers
from timing import fastest, machine

import porter
from porter._charts import Chart, Series
from porter._plots import draw
from porter._tables import TextTable

POINTS = 10**6
SAMPLE = 500
ADAPTIVE = porter.ChannelModel(quadrature="adaptive")
EXAMPLES = Path(__file__).parents[1] / "examples"
RESULTS = Path(__file__).parent / "results"


def on_threads(count: int, work: Callable[[], object]) -> Callable[[], object]:
    def threaded() -> object:
        numba.set_num_threads(min(count, numba.config.NUMBA_NUM_THREADS))
        try:
            return work()
        finally:
            numba.set_num_threads(1)

    return threaded


def worst(values: object, exact: object) -> float:
    return float(np.max(np.abs(np.asarray(values) / exact - 1)))


def in_process() -> tuple[dict[str, float], dict[str, float]]:
    """Seconds a point, and the worst relative difference from the adaptive quadrature."""
    rng = np.random.default_rng(0)
    re = 10 ** rng.uniform(-2, 4, POINTS)
    sc = 10 ** rng.uniform(np.log10(0.6), 5, POINTS)
    void = rng.uniform(0.3, 0.7, POINTS)
    sample = list(
        zip(re[:SAMPLE].tolist(), sc[:SAMPLE].tolist(), void[:SAMPLE].tolist(), strict=True)
    )
    grid = np.sort(re[:100])[:, None, None], np.sort(sc[:100]), np.sort(void[:100])[:, None]
    curve = porter.ChannelModel().curve(7.0, 0.4)
    numba.set_num_threads(1)
    large = {
        "Gnielinski in NumPy": lambda: peers.gnielinski(re, sc, void),
        "Gnielinski in pieces": lambda: peers.gnielinski_in_pieces(re, sc, void),
        "tabulated": lambda: porter.sherwood(re, sc, void, "porter-tabulated"),
        "fast": lambda: porter.sherwood(re, sc, void),
        "fast, two threads": on_threads(2, lambda: porter.sherwood(re, sc, void)),
        "fast, 100³ grid": lambda: porter.sherwood(*grid),
        "strips": lambda: porter.sherwood(re, sc, void, "porter-1973"),
        "curve": lambda: curve(re),
        "same rule in NumPy": lambda: peers.in_numpy(re, sc, void),
        "ht.vectorized": lambda: ht.vectorized.Nu_packed_bed_Gnielinski(
            1.0, void, re, 1.0, 1.0, sc
        ),
        "Wakao in NumPy": lambda: 2 + 1.1 * re**0.6 * sc ** (1 / 3),
    }
    small = {
        "adaptive": lambda: porter.sherwood(re[:SAMPLE], sc[:SAMPLE], void[:SAMPLE], ADAPTIVE),
        "quad and brentq": lambda: [peers.plain_python(*point) for point in sample],
    }
    scalar = {
        "fast, scalar": lambda: [porter.sherwood(100.0, 7.0, 0.4) for _ in sample],
        "ht, scalar": lambda: [
            ht.Nu_packed_bed_Gnielinski(1.0, 0.4, 100.0, 1.0, 1.0, 7.0) for _ in sample
        ],
    }
    # The quick ones get more turns, so that each meets a quiet moment on a shared machine.
    slow = {name: large[name] for name in ("same rule in NumPy", "ht.vectorized")}
    quick = {name: work for name, work in large.items() if name not in slow}
    best = fastest(quick, 60) | fastest(slow, 10)
    times = {name: best[name] / POINTS for name in large}
    times |= {
        name: seconds / SAMPLE
        for name, seconds in (fastest(small, 3) | fastest(scalar, 200)).items()
    }
    times |= fastest({"building a curve": lambda: porter.ChannelModel().curve(7.0, 0.4)}, 50)
    indices = itertools.count(1)  # a new model each time, so that no table is at hand

    def first_point() -> float:
        model = porter.ChannelModel(0.3 - 1e-9 * next(indices), quadrature="tabulated")
        return porter.sherwood(100.0, 7.0, 0.4, model)

    times |= fastest({"building a table": first_point}, 5)

    exact = small["adaptive"]()
    errors = {
        name: worst(work()[:SAMPLE], exact)
        for name, work in (large | small).items()
        if "grid" not in name
    }
    corner = grid[0][::11], grid[1][::11], grid[2][::11]
    errors["fast, 100³ grid"] = worst(
        porter.sherwood(*grid)[::11, ::11, ::11], porter.sherwood(*corner, ADAPTIVE)
    )
    errors["curve"] = worst(curve(re[:SAMPLE]), porter.sherwood(re[:SAMPLE], 7, 0.4, ADAPTIVE))
    errors["fast, scalar"] = worst([porter.sherwood(*point) for point in sample], exact)
    others = ("Gnielinski in NumPy", "Gnielinski in pieces", "ht.vectorized", "Wakao in NumPy")
    for name in ("adaptive", *others):
        del errors[name]
    return times, errors


def new_processes() -> dict[str, float]:
    def python(*arguments: str, **variables: str) -> Callable[[], object]:
        command = [sys.executable, *arguments]
        return lambda: subprocess.run(
            command, check=True, capture_output=True, env=os.environ | variables
        )

    compileall.compile_dir(Path(porter.__file__).parent, quiet=1)  # as pip does on installing
    first = "import porter; porter.sherwood(100, 7, 0.4)"
    works = {
        "import numba": python("-c", "import numba"),
        "import and first result": python("-c", first),
        "porter --help": python("-m", "porter", "--help"),
        **{
            name: python("-m", "porter", "predict", str(EXAMPLES / f"{name}.toml"))
            for name in ("dissolving-bed", "hot-air-bed")
        },
    }
    with tempfile.TemporaryDirectory() as empty:
        cold = python("-c", f"{first}; porter.sherwood([1, 2], 7, 0.4)", NUMBA_CACHE_DIR=empty)
        return fastest(works, 9) | fastest({"first calls ever": cold}, 1)


def targets(t: dict[str, float]) -> list[list[str]]:
    peer = t["Gnielinski in NumPy"]
    checks = [
        ("tabulated / Gnielinski in NumPy", t["tabulated"] / peer, "≤", 1.2),
        ("fast / Gnielinski in NumPy", t["fast"] / peer, "≤", 3.5),
        (
            "predict dissolving-bed / import numba",
            t["dissolving-bed"] / t["import numba"],
            "≤",
            1.8,
        ),
        ("predict hot-air-bed / import numba", t["hot-air-bed"] / t["import numba"], "≤", 3),
        ("building a table, s", t["building a table"], "≤", 0.2),
        ("fast / ht.vectorized", t["fast"] / t["ht.vectorized"], "≤", 0.5),
        ("quad and brentq / fast", t["quad and brentq"] / t["fast"], "≥", 5000),
        ("same rule in NumPy / fast", t["same rule in NumPy"] / t["fast"], "≥", 4),
        ("one thread / two threads", t["fast"] / t["fast, two threads"], "≥", 1.8),
        ("fast / grid", t["fast"] / t["fast, 100³ grid"], "≥", 2),
        ("curve / Wakao in NumPy", t["curve"] / t["Wakao in NumPy"], "≤", 3),
        ("building a curve, ms", t["building a curve"] * 1e3, "≤", 2),
        ("scalar / ht scalar", t["fast, scalar"] / t["ht, scalar"], "≤", 10),
        ("first result / import numba", t["import and first result"] / t["import numba"], "≤", 2.5),
        ("porter --help / import numba", t["porter --help"] / t["import numba"], "≤", 1),
        ("first calls ever, s", t["first calls ever"], "≤", 10),
    ]
    holds = {"≤": operator.le, "≥": operator.ge}
    return [
        [
            name,
            f"{value:.3g}" if value < 1e3 else f"{value:,.0f}",
            f"{sign} {bound}",
            "met" if holds[sign](value, bound) else "MISSED",
        ]
        for name, value, sign, bound in checks
    ]


def main() -> None:
    warnings.simplefilter("ignore", porter.RangeWarning)
    print(f"{machine()}\n")
    times, errors = in_process()
    rows = [
        [name, f"{seconds * 1e9:,.1f}", f"{errors[name]:.1e}" if name in errors else "–"]
        for name, seconds in times.items()
    ]
    print(TextTable(["work", "ns a point", "worst error"], rows[:-2]).text())
    print()
    print(TextTable(["ratio", "measured", "target", ""], targets(times | new_processes())).text())

    series = [Series(name, times[name] * 1e9, error, "points") for name, error in errors.items()]
    series.append(Series("adaptive (its stated error)", times["adaptive"] * 1e9, 1e-10, "points"))
    series.append(
        Series(
            "cost of Gnielinski in NumPy", times["Gnielinski in NumPy"] * 1e9, [1e-10, 1], "guide"
        )
    )
    RESULTS.mkdir(exist_ok=True)
    chart = Chart("Accuracy against cost", "ns a point", "worst relative error", series)
    draw([chart], RESULTS / "accuracy-cost.png")
    print("\nDrew benchmarks/results/accuracy-cost.png")


if __name__ == "__main__":
    main()
