"""A result's calculation sheet."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from porter._api.results import Result
from porter._charts import Chart
from porter._errors import InputError
from porter._files.atomic import PAGE, check_target
from porter._files.cases import FROM_PYTHON, case_text
from porter._quantities import QUANTITIES
from porter._reports.drawing import drawn, is_page
from porter._tables import TextTable, figure
from porter._types import FilePath
from porter._units.display import Display
from porter._units.values import Measure, as_typed, measures

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PROPERTIES = ("density", "viscosity", "diffusivity", "conductivity", "heat_capacity")


class Reportable(Result):
    _command: ClassVar[str]
    _sources: Mapping[str, str | None] = MappingProxyType({})  # the inputs that were read
    _options: Sequence[str] = ()  # for the command, on how they were read

    def _charts(self, display: Display, moving: bool) -> Sequence[Chart]:
        """moving asks for the frames of a page's slider."""
        raise NotImplementedError

    def plot(self, path: FilePath | None = None, *, units: str | None = None) -> "Figure":
        """A matplotlib figure. With a path, it is saved as an image, or as an interactive .html."""
        return drawn(self._charts(self._display(units), is_page(path)), path, self.title)

    def _typed(self) -> dict[str, object]:
        """The inputs as a case file has them."""
        typed = {
            name.replace("dispersion_model", "dispersion"): as_typed(value)
            for name, value in self._inputs.items()
        }
        plain = {
            name: str(value) if isinstance(value, PathLike) else value
            for name, value in typed.items()
        }
        return {
            name: value if isinstance(value, str | float) else None for name, value in plain.items()
        } | dict(self._sources)

    def _as_typed(self, name: str, value: object) -> str:
        if isinstance(own := self._inputs.get(name), Measure) and own.unit and own.unit.whole:
            return own.unit.whole
        return (
            FROM_PYTHON
            if value is None
            else f"{value:.15g}"
            if isinstance(value, float)
            else str(value)
        )

    def _in_si(self, name: str) -> str:
        if not isinstance(measure := self._inputs.get(name), Measure):
            return ""
        unit = QUANTITIES[name].si if measure.si is None else measure.si
        is_bare = measure.si is None and QUANTITIES[name].family == "concentration"
        return f"{float(measure.floats(name)):.6g} {'' if is_bare else unit}".strip()

    def _origins(self) -> TextTable:
        from importlib.metadata import version

        rows: list[list[str] | str] = []
        for name in _PROPERTIES:
            value = self._in_si(name) or (
                f"{figure(self[name])} {QUANTITIES[name].si}" if name in self else ""
            )
            if name in self._inputs:
                origin = "given"
            elif name == "diffusivity":
                origin = f"estimated by {str(self['diffusivity_method']).title()}" if value else ""
            elif "fluid" in self._inputs and (value or self._command == "heat-store"):
                origin, value = (
                    f"CoolProp {version('CoolProp')}, for {self._inputs['fluid']}",
                    value or "at the local temperature",
                )
            else:
                origin = ""
            rows += [[QUANTITIES[name].description, value, origin]] * bool(origin)
        return TextTable(["property", "value", "from"], rows)

    def report(self, path: FilePath, *, units: str | None = None) -> None:
        """Write a calculation sheet, as an .html file that works offline and prints."""
        from porter import __version__
        from porter._pages.sheet import CalculationSheet, write_sheet

        check_target(Path(path), (PAGE,))
        if any(np.shape(each.floats(name)) for name, each in measures(self._inputs).items()):
            raise InputError("a report is for one bed, and these inputs are arrays")
        try:
            charts = self._charts(self._display(units), False)
        except InputError as error:
            if error.quantity not in ("height", "velocity"):  # without either, there is no profile
                raise
            charts = []
        typed = self._typed()
        inputs: list[list[str] | str] = [
            [name, self._as_typed(name, value), self._in_si(name)] for name, value in typed.items()
        ]
        sheet = CalculationSheet(
            self.title or "Calculation sheet",
            f"Porter {__version__}, porter {self._command}",
            self._tables(units),
            self.warnings,
            self.notes,
            TextTable(["input", "as typed, or by default", "in SI"], inputs),
            self._origins(),
            self._models,
            charts,
            case_text(self.title, typed, [self._command, "CASE.toml", *self._options]),
        )
        write_sheet(sheet, Path(path))
