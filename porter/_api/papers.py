"""What the results of the related papers have in common: a choice of models."""

import contextlib
from typing import ClassVar, Self

import numpy as np

from porter._api.results import Result
from porter._drivers.solving import Solver, calculate
from porter._errors import InputError
from porter._reports.results import models_table
from porter._tables import TextTable
from porter._telling import aside


class OneOfSeveral(Result):
    _solver: ClassVar[Solver]
    _model_names: ClassVar[tuple[str, ...]]

    def by_model(self) -> dict[str, Self]:
        """The same calculation by each model that has its inputs.

        Returns
        -------
        dict
            Each model's result, by the model's name.
        """
        kind = type(self)
        found = {}
        for name in self._model_names if "model" in self else ():
            with contextlib.suppress(InputError), aside():
                inputs = {**self._inputs, "model": name}
                found[name] = kind(calculate(kind._solver, inputs))
        return found

    def _tables(self, system: str | None = None) -> list[TextTable]:
        tables = super()._tables(system)
        if any(np.ndim(value) for value in self.values()) or not (others := self.by_model()):
            return tables
        in_range = [name for name, each in others.items() if each._in_range]
        return [*tables, models_table(others, in_range, self._display(system))]
