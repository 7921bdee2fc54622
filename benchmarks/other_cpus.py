"""How the loops of `fast` would run on x86 CPUs that are not at hand, by LLVM's `llvm-mca`.

numba compiles the loops for each CPU, and llvm-mca simulates them on its model of that CPU's
pipelines. It knows nothing of caches, clock speeds or subnormal numbers. The loops over the nodes
are counted, which take most of a point's time.
"""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator

import numba
import numpy as np

import porter
from porter._kernel import blocks, layer, rules
from porter._tables import TextTable
from porter._types import Array

CPUS = {
    "znver3": "AMD Zen 3",
    "znver2": "AMD Zen 2",
    "icelake-server": "Intel Ice Lake",
    "skylake-avx512": "Intel Skylake and Cascade Lake",
    "haswell": "Intel Haswell",
}
ITERATIONS = 200
# The loops are compiled and never run. With these fixed, they have no remainders, and the
# branches for the first nodes and for other constants fall away.
COUNT = 4096
NODE = 10


def stages() -> tuple[Callable[..., None], Callable[..., None]]:
    """The work of a block at a solved node, and at a crowded one."""
    k = porter.ChannelModel()._constants
    solve_flow, solve_transfer, interpolate_flow, interpolate_transfer = (
        numba.njit(error_model="numpy", forceinline=True)(stage.py_func)
        for stage in (
            blocks._solve_flow,
            blocks._solve_transfer,
            blocks._interpolate_flow,
            blocks._interpolate_transfer,
        )
    )

    def solved(flow: np.record, transfer: np.record, rule: Array) -> None:
        solve_flow(flow, COUNT, NODE, k, rule)
        solve_transfer(transfer, flow, COUNT, NODE, k)

    def crowded(flow: np.record, transfer: np.record, rule: Array) -> None:
        interpolate_flow(flow, COUNT, NODE, rule)
        interpolate_transfer(transfer, flow, COUNT, NODE, rule)

    return solved, crowded


def vector_loops(stage: Callable[..., None]) -> Iterator[str]:
    """The assembly of each vectorised loop."""
    records = (numba.from_dtype(blocks._FLOW), numba.from_dtype(blocks._TRANSFER))
    signature = (*records, numba.float64[:, ::1])
    assembly = numba.njit(signature, error_model="numpy")(stage).inspect_asm(signature)
    own_code = assembly[: assembly.index(".Lfunc_end0")]
    for block in re.split(r"^(?=\.LBB\w+:)", own_code, flags=re.MULTILINE):
        loop = re.match(r"(\.LBB\w+):\n.*?\tj\w+\t\1\n", block, flags=re.DOTALL)
        if loop and re.search(r"%[yz]mm", loop[0]):
            yield loop[0]


def points_a_pass(loop: str) -> int:
    """From the step of the loop's counter, which counts either values or their bytes."""
    step, counter = re.findall(r"(?:addq\t\$|subq\t\$-)(\d+), (%\w+)", loop)[-1]
    return int(step) if f"{counter},8)" in loop else int(step) // 8


def cycles_a_point(loop: str, cpu: str) -> float:
    command = ["llvm-mca", "-mtriple=x86_64", f"-mcpu={cpu}", f"-iterations={ITERATIONS}"]
    report = subprocess.run(command, input=loop, capture_output=True, text=True, check=True).stdout
    cycles = int(re.findall(r"Total Cycles:\s+(\d+)", report)[0])
    return cycles / ITERATIONS / points_a_pass(loop)


def estimate(cpu: str) -> float:
    """Cycles a point, in a process whose numba compiles for that CPU."""
    model = porter.ChannelModel()
    rule = rules.fitted_rule(model.distribution_index, model.blend_exponent)
    solved_count = layer.solved_nodes.py_func(rule)
    solved, crowded = (
        sum(cycles_a_point(loop, cpu) for loop in vector_loops(stage)) for stage in stages()
    )
    return solved_count * solved + (rule.shape[1] - solved_count) * crowded


def main() -> None:
    if not shutil.which("llvm-mca"):
        print("llvm-mca is not installed, so other CPUs are not estimated. It comes with LLVM.")
        return
    rows = []
    for cpu, name in CPUS.items():
        target = os.environ | {"NUMBA_CPU_NAME": cpu, "NUMBA_CPU_FEATURES": ""}
        cycles = subprocess.check_output([sys.executable, __file__, cpu], env=target, text=True)
        rows.append([name, f"{float(cycles):.0f}"])
    print(TextTable(["CPU", "cycles a point"], rows).text())


if __name__ == "__main__":
    if len(sys.argv) > 1:
        print(estimate(sys.argv[1]))
    else:
        main()
