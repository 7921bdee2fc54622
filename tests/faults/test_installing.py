"""The package installs on other platforms, and runs on a later numba."""

import os
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

PROJECT = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))
FORCE = "import porter; print(porter.ChannelModel().driving_force(100, 0.4))"


def required(name, platform, machine):
    environment = {"sys_platform": platform, "platform_machine": machine}
    return [
        each.specifier
        for each in map(Requirement, PROJECT["project"]["dependencies"])
        if each.name == name and (not each.marker or each.marker.evaluate(environment))
    ]


@pytest.mark.parametrize(
    ("platform", "machine", "may_be_old"),
    [("darwin", "x86_64", True), ("darwin", "arm64", False), ("linux", "x86_64", False)],
)
def test_an_intel_mac_takes_an_older_numba(platform, machine, may_be_old):
    (versions,) = required("numba", platform, machine)
    assert ("0.62.1" in versions) == may_be_old


def test_windows_gets_the_time_zones():
    assert required("tzdata", "win32", "AMD64")


@pytest.mark.slow
def test_a_numba_that_has_moved_its_internals(python):
    moved = "import numba.core.caching as caching; del caching.IndexDataCacheFile"
    assert float(python(f"{moved}; {FORCE}")) == pytest.approx(55944, abs=1)


@pytest.mark.slow
def test_a_later_numba_checks_its_cache_too(python, tmp_path):
    later = (
        "import logging, sys, numba; "
        "numba.version_info = numba.version_info._replace(short=(9, 0)); "
        "logging.basicConfig(stream=sys.stdout); logging.getLogger('porter').setLevel('INFO')"
    )

    def compiles():
        printed = python(f"{later}; {FORCE}", os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)})
        *notice, value = printed.splitlines()
        assert float(value) == pytest.approx(55944, abs=1)  # converged-reference.csv
        return bool(notice)

    assert compiles() and not compiles()
    for path in tmp_path.rglob("*.nbc"):  # a change that leaves the pickle sound
        path.write_bytes(path.read_bytes() + b"more")
    assert compiles()
