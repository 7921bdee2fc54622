"""How the kernel's benchmarks take a time, and name the machine that it was taken on."""

import os
import platform
import re
import time
from collections.abc import Callable
from pathlib import Path

import llvmlite.binding
import numba
import numpy as np


def fastest(works: dict[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """The least time of each. They take turns, so that a slow spell falls on all alike."""
    best = dict.fromkeys(works, np.inf)
    for _ in range(rounds):
        for name, work in works.items():
            start = time.perf_counter()
            work()
            best[name] = min(best[name], time.perf_counter() - start)
    return best


def machine() -> str:
    """The CPU's own name, LLVM's name for its design, and the versions that matter."""
    cpuinfo = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", cpuinfo.read_text()) if cpuinfo.exists() else None
    cpu = named[1] if named else platform.processor() or platform.machine()
    design = llvmlite.binding.get_host_cpu_name()
    versions = f"numba {numba.__version__}, NumPy {np.__version__}"
    return f"{cpu} ({design}), {os.cpu_count()} cores, {versions}"
