"""Sweeps of beds in time on all the cores, against the same sweeps on one."""

import functools
import warnings
from pathlib import Path

import numba
from timing import fastest, machine

import porter

EXAMPLES = Path(__file__).parents[1] / "examples"
SWEEPS = {
    "carbon-bed.toml": {"contact_time": "2:20:60 min"},
    "gas-dryer.toml": {"height": "0.5:2:60 m"},
    "rock-store.toml": {"height": "3:7:16 m"},
}


def sweep_on(threads: int, case: str) -> None:
    numba.set_num_threads(threads)
    porter.sweep_case(EXAMPLES / case, **SWEEPS[case])


def main() -> None:
    warnings.simplefilter("ignore", porter.RangeWarning)
    print(machine())
    for case in SWEEPS:
        counts = {"one": 1, "all": numba.config.NUMBA_NUM_THREADS}
        works = {name: functools.partial(sweep_on, count, case) for name, count in counts.items()}
        times = fastest(works, rounds=3)
        print(f"{case}: {times['one'] / times['all']:.2f} times as quick on all the cores")


if __name__ == "__main__":
    main()
