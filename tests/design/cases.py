"""The case files that the tests of design share, and the way to run one."""

from pathlib import Path

import porter

ROOT = Path(__file__).parents[2]
CARBON = ROOT / "examples" / "carbon-bed.toml"
LINEAR = ROOT / "tests" / "data" / "transient" / "linear.toml"
LANGMUIR = LINEAR.with_name("langmuir.toml")


def run(case, **changes):
    return porter.breakthrough(**porter.load_case(case, **changes))
