"""Mass transfer, heat transfer and pressure drop in packed beds.

Start with `sherwood`, `nusselt` and `friction_factor`, or with `predict` for a real bed. The
names in `__all__` are the public interface.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from porter._errors import InputError, RangeWarning

if TYPE_CHECKING:
    from porter._api.bed import Bed, Fluid, predict
    from porter._api.dimensionless import evaluate, friction_factor, models, nusselt, sherwood
    from porter._api.measured import fit
    from porter._api.papers import active_particle, analogy, fluidized_wall
    from porter._api.probe import probe
    from porter._api.sweep import sweep
    from porter._model.channel import ChannelModel

__version__ = "0.1.0"

__all__ = [
    "Bed",
    "ChannelModel",
    "Fluid",
    "InputError",
    "RangeWarning",
    "active_particle",
    "analogy",
    "evaluate",
    "fit",
    "fluidized_wall",
    "friction_factor",
    "models",
    "nusselt",
    "predict",
    "probe",
    "sherwood",
    "sweep",
]

# Each name loads on first use, so that `porter --help` does not wait for numba.
_HOMES = {
    "_api.bed": ("Bed", "Fluid", "predict"),
    "_api.measured": ("fit",),
    "_api.papers": ("active_particle", "analogy", "fluidized_wall"),
    "_api.probe": ("probe",),
    "_api.sweep": ("sweep",),
    "_model.channel": ("ChannelModel",),
    "_api.dimensionless": ("evaluate", "friction_factor", "models", "nusselt", "sherwood"),
}


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names:
            globals()[name] = getattr(import_module(f"porter.{module}"), name)
            return globals()[name]
    raise AttributeError(f"module 'porter' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
