"""Porter leaves other people's numba alone, and survives damage to its own cache."""

import os

import numba
import pytest

import porter


def test_a_function_without_a_module_still_compiles():
    porter.sherwood([1, 2], 7, 0.4)
    assert numba.njit(eval("lambda x: x + 1", {}))(1) == 2


@pytest.mark.slow
def test_a_damaged_cache_is_rebuilt(python, tmp_path):
    code = (
        "import logging, sys, porter\n"
        "logging.getLogger('porter').addHandler(logging.StreamHandler(sys.stdout))\n"
        "logging.getLogger('porter').setLevel('INFO')\n"
        "print(porter.ChannelModel().driving_force(100, 0.4))"
    )

    def compiles():
        *notice, value = python(code, os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}).splitlines()
        assert float(value) == pytest.approx(55944, abs=1)  # converged-reference.csv
        return bool(notice)

    assert compiles()
    first, second = sorted(tmp_path.rglob("*.nbc"))
    first.write_bytes(first.read_bytes()[:100])
    data = bytearray(second.read_bytes())
    data[200:2000] = bytes(1800)  # inside the machine code, so that it still unpickles
    second.write_bytes(data)
    assert compiles()
    for index in tmp_path.rglob("*.nbi"):
        index.write_bytes(b"")
    assert compiles() and not compiles()
