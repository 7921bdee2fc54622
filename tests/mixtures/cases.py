"""The cases that the tests of mixtures share, and the way to run one."""

from pathlib import Path

import numpy as np

import porter

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data" / "transient"
TWO_LANGMUIR = DATA / "two-langmuir.toml"
THREE_FREUNDLICH = DATA / "three-freundlich.toml"
NITRATE = DATA / "nitrate.toml"
SOFTENER = ROOT / "examples" / "softener.toml"

# In SI, by the solutes' names.
FEEDS = {
    TWO_LANGMUIR: {"weak": 1.0, "strong": 0.5},
    THREE_FREUNDLICH: {"light": 300e-6, "middle": 150e-6, "heavy": 400e-6},
    NITRATE: {"chloride": 2.0, "nitrate": 1.2, "sulfate": 1.5},
}


def run(case, changes=None, without=(), **shared):
    """changes is for the keys that are no Python names, such as weak.capacity."""
    keywords = porter.load_case(case, **(changes or {}), **shared)
    return porter.breakthrough(
        **{key: value for key, value in keywords.items() if key not in without}
    )


def outlet(result, name=None):
    own = result.solutes[name] if name else result
    return own.curve["outlet_concentration"].to_numpy()


def times(result):
    return result.curve["time"].unique(maintain_order=True).to_numpy()


def reference(case):
    """The times, and each solute's outlet over its feed."""
    table = np.genfromtxt(case.with_suffix(".csv"), delimiter=",", names=True)
    return table["time"], {name: table[name] for name in FEEDS[case]}
