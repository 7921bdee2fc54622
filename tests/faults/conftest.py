import shutil
from pathlib import Path

import pytest

TESTS = Path(__file__).parents[1]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    """Work in a folder of copies of `data/faults`, with the examples in a folder beside them."""
    shutil.copytree(TESTS / "data" / "faults", tmp_path, dirs_exist_ok=True)
    shutil.copytree(TESTS.parent / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def write():
    """Write a file into that folder, from its lines."""

    def written(name, *lines):
        Path(name).write_text("\n".join(map(str, lines)) + "\n", "utf-8")
        return name

    return written


@pytest.fixture
def lab(cli):
    """Report a measured curve. Those in `data/faults` were made with a capacity of 10 mg/g."""
    column = "--inlet-concentration 10mg/L --flow 5mL/min --bed-mass 1g"
    return lambda rest: cli(f"breakthrough {column} --json --measured {rest}")
