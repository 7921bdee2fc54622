"""How measurements scatter about each model. `reproductions/accuracy.py` writes the figures."""

import functools
import json
from importlib import resources

Bands = dict[str, dict[str, float]]


@functools.cache
def _table() -> dict[str, Bands]:
    return json.loads((resources.files(__package__) / "scatter.json").read_text("utf-8"))


def bands(name: str) -> Bands:
    """For "gas" and "liquid", where known: the 5th (low) and 95th (high) percentiles of
    measured/predicted Sh."""
    return _table().get(name.removesuffix("-tabulated"), {})
