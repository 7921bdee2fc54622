"""Time and memory of large runs, each in a process of its own. Needs 3 GB of temporary disk."""

import resource
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np

import porter
from porter._cli.main import run
from porter._tables import TextTable


def sweep(folder: Path, reynolds: int) -> float:
    warnings.simplefilter("ignore", porter.RangeWarning)
    out = folder / "sweep.parquet"
    porter.sweep([1, 2], 1, 0.4, out=out)  # imports and the compile cache are not the subject
    start = time.perf_counter()
    porter.sweep(f"0.01:1e4:{reynolds}", "0.6:1e5:100", "0.3:0.7:100", out=out)
    return time.perf_counter() - start


def batch(folder: Path, rows: int) -> float:
    """`porter batch` from CSV to CSV, imports included."""
    rng = np.random.default_rng(0)
    low, high = [1, 0.35, 0.1, 0.1, 1e-10], [10, 0.5, 5, 2, 1e-9]
    header = "diameter [mm],porosity,velocity [cm/s],height,diffusivity"
    np.savetxt(
        folder / "beds.csv",
        rng.uniform(low, high, (rows, 5)),
        "%.4e",
        ",",
        header=header,
        comments="",
    )
    options = ["--density", "998", "--viscosity", "1 cP", "--out", str(folder / "out.csv")]
    start = time.perf_counter()
    if run(["batch", str(folder / "beds.csv"), *options]):
        raise RuntimeError("the batch failed")
    return time.perf_counter() - start


def fit(_folder: Path, points: int) -> float:
    rng = np.random.default_rng(0)
    data = {
        "reynolds": 10 ** rng.uniform(-1, 3, points),
        "schmidt": 10 ** rng.uniform(0, 3, points),
    }
    exact = porter.sherwood(**data, porosity=0.4, model=porter.ChannelModel(0.45))
    fit_it = porter.fit  # which imports SciPy's optimiser
    start = time.perf_counter()
    fit_it(data, porosity=0.4, sherwood=exact * rng.lognormal(0, 0.1, points))
    return time.perf_counter() - start


def _with_peak(work: Callable[[Path, int], float], size: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        seconds = work(Path(folder), size)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return seconds, peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def measure(work: Callable[[Path, int], float], size: int) -> tuple[float, float]:
    """Seconds, and the peak memory in MB."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_with_peak, work, size).result()


def main() -> None:
    runs = {count * 10**4: measure(sweep, count) for count in (100, 1000, 10_000)}
    base = runs[10**6][0] / 10**6
    rows = [
        [
            f"{points:,}",
            f"{seconds / points * 1e9:.0f}",
            f"{seconds / points / base:.2f}",
            f"{peak:.0f}",
        ]
        for points, (seconds, peak) in runs.items()
    ]
    print(
        TextTable(
            ["sweep to Parquet", "ns a point", "against 1e6", "peak MB (target 500)"], rows
        ).text()
    )
    print("\nA batch of 1,000,000 rows: {:.1f} s and {:.0f} MB".format(*measure(batch, 10**6)))
    print(f"A fit of XS to 1,000 points: {measure(fit, 1000)[0]:.2f} s")


if __name__ == "__main__":
    main()
