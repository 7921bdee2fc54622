"""No quadrature works with subnormal numbers, those below 2.2e-308 (1.2e-38 in single precision).

Many Intel CPUs take a hundred times as long over them, and others no longer at all. So these
tests read the CPU's status flags, and time nothing.
"""

import ctypes
import ctypes.util
import itertools
import os
import platform
import sys
from pathlib import Path

import numpy as np
import pytest

import porter
from porter import ChannelModel
from porter._column import stepper
from porter._kernel import adaptive, grid, inversion, piecewise, tabulated, threads
from tests.kernel.points import domain

# Underflow is flagged only if a subnormal result was also rounded. x86 has a second flag, for a
# subnormal operand. C has no name for it, so it is read from the register MXCSR itself.
X86_UNDERFLOW_OR_SUBNORMAL_OPERAND = 0x10 | 0x02
MXCSR_IN_FENV = 7
ARM_UNDERFLOW = 0x08
COMPILED_CALLS = [
    (grid, "array_sherwood"),
    (tabulated, "_read"),
    (adaptive, "_integrand"),
    (piecewise, "evaluate"),
    (inversion, "layer_flow"),
    (stepper, "advance"),
]
CONSTANTS = [
    {},
    {"distribution_index": 1e-15},
    {"distribution_index": 0.9},
    {"distribution_index": 0, "turbulence": False},
    {"blend_exponent": 8},
    {"blend_exponent": 1},
]


class StatusFlags:
    def __init__(self):
        if sys.platform != "linux" or platform.machine() not in ("x86_64", "aarch64"):
            pytest.skip("the places of the status flags are known for Linux on x86 and ARM")
        self.libm = ctypes.CDLL(ctypes.util.find_library("m"))
        self.environment = (ctypes.c_uint32 * 16)()

    def take(self):
        """Whether this thread has met a subnormal number since the last call."""
        if platform.machine() == "aarch64":
            raised = self.libm.fetestexcept(ARM_UNDERFLOW)
            self.libm.feclearexcept(ARM_UNDERFLOW)
            return bool(raised)
        self.libm.fegetenv(self.environment)
        raised = self.environment[MXCSR_IN_FENV] & X86_UNDERFLOW_OR_SUBNORMAL_OPERAND
        self.environment[MXCSR_IN_FENV] &= ~X86_UNDERFLOW_OR_SUBNORMAL_OPERAND
        self.libm.fesetenv(self.environment)
        return bool(raised)


@pytest.fixture
def flags():
    return StatusFlags()


@pytest.fixture
def met_subnormals(flags, monkeypatch):
    """For each compiled function that has run, whether it met a subnormal number.

    NumPy clears the flags as it goes, so they are read around each compiled call.
    """
    met = {}

    def watch(name, function):
        def call(*arguments):
            flags.take()
            result = function(*arguments)
            met[name] = flags.take() or met.get(name, False)
            return result

        return call

    monkeypatch.setattr(threads, "thread_count", lambda: 1)
    for module, name in COMPILED_CALLS:
        monkeypatch.setattr(module, name, watch(name, getattr(module, name)))
    return met


def domain_and_rest(count):
    at_rest = np.array(list(itertools.product([0], (1e-2, 1e6), (0.2, 0.95)))).T
    return np.hstack([at_rest, domain(count, seed=0)])


def test_the_flags_show_a_subnormal_result(flags):
    tiny = 1e-300
    flags.take()
    assert tiny * 1e-5 > 0 and not flags.take()
    assert tiny * 1e-15 > 0 and flags.take()
    assert not flags.take()


@pytest.mark.parametrize("constants", CONSTANTS, ids=str)
@pytest.mark.parametrize(
    ("quadrature", "loop"),
    [
        ("fast", "array_sherwood"),
        ("strips", "array_sherwood"),
        ("tabulated", "_read"),
        ("adaptive", "_integrand"),
    ],
)
def test_arrays(met_subnormals, quadrature, loop, constants):
    model = ChannelModel(quadrature=quadrature, **constants)
    reynolds, schmidt, porosity = domain_and_rest(30 if quadrature == "adaptive" else 20_000)
    porter.sherwood(reynolds, schmidt, porosity, model)
    model.reynolds(model.driving_force(reynolds, porosity), porosity)
    assert not any(met_subnormals.values()), met_subnormals
    assert loop in met_subnormals or (quadrature, model.distribution_index) == ("adaptive", 0)


@pytest.mark.parametrize("quadrature", ["fast", "strips", "tabulated"])
def test_single_points(flags, quadrature):
    kernel, *tables = ChannelModel(quadrature=quadrature)._point
    kernel(1.0, 1.0, 0.4, *tables)  # compiles
    points = domain_and_rest(1000).T.tolist()
    flags.take()
    for point in points:
        kernel(*point, *tables)
    assert not flags.take()


@pytest.mark.parametrize("constants", CONSTANTS, ids=str)
def test_the_table_near_the_middle_of_its_cells(met_subnormals, constants):
    """There the high powers of the place in the cell are smallest."""
    rng = np.random.default_rng(0)
    offset = rng.choice([-1, 0, 1], (3, 20_000)) * 10 ** rng.uniform(-17, -1, (3, 20_000))
    cell = rng.integers(0, [[19], [13], [4]], (3, 20_000))
    along_flow, along_schmidt, along_ratio = cell + 0.5 + offset  # in cells, from the corner
    log_flow = -7 + along_flow
    log_schmidt = -1 + along_schmidt
    log_ratio = -1 + 0.5 * along_ratio
    porosity = 1 / (1 + np.exp(log_ratio))
    reynolds = np.exp(log_flow) * (1 - porosity) ** 2 / porosity
    model = ChannelModel(quadrature="tabulated", **constants)
    porter.sherwood(reynolds, np.exp(log_schmidt), porosity, model)
    assert not met_subnormals["_read"]


@pytest.mark.slow
def test_the_equations_in_plain_python(python):
    """NumPy's own check of each operation, which needs no knowledge of the CPU or the system."""
    code = (
        "import numpy as np, porter\n"
        "reynolds = np.array([0, *np.geomspace(1e-6, 1e6, 13)])[:, None]\n"
        "with np.errstate(under='raise'):\n"
        "    for model in ('porter', 'porter-1973', porter.ChannelModel(blend_exponent=8)):\n"
        "        print(porter.sherwood(reynolds, [0.01, 1, 1e6], 0.4, model).size)"
    )
    assert python(code, os.environ | {"NUMBA_DISABLE_JIT": "1"}).split() == ["42"] * 3


@pytest.mark.slow
def test_the_clean_bed_ahead_of_a_front(met_subnormals):
    case = Path(__file__).parents[1] / "data" / "transient" / "langmuir.toml"
    keywords = porter.load_case(case, height=5, duration=1e5)
    porter.breakthrough(**keywords)  # which may compile
    met_subnormals.clear()
    porter.breakthrough(**keywords)
    assert met_subnormals == {"advance": False}
