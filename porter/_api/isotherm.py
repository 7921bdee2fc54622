"""`porter.fit_isotherm`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from porter._adsorption.equilibrium import IsothermPoints
from porter._adsorption.isotherms import ISOTHERMS
from porter._charts.isotherms import isotherm_charts
from porter._constants import ZERO_CELSIUS
from porter._drivers.isotherm import RankedForm, Ranking, rank_isotherms
from porter._files.atomic import check_target, write_text
from porter._files.isotherms import DATA_RANGE, DATA_TEMPERATURE, HasIsotherm, isotherm_text
from porter._messages import notes_among, warnings_among
from porter._quantities import taken_by
from porter._quantities.declaration import Command
from porter._reports.drawing import drawn
from porter._series.requests import ReadOptions
from porter._tables import Headline, Printable, TextTable, figure
from porter._types import FilePath, Given
from porter._units.convert import conversion
from porter._units.values import Measure, OfItsKind

if TYPE_CHECKING:
    import polars
    from matplotlib.figure import Figure

    from porter._api.in_time import Tabular


def _in_si(form: RankedForm, name: str, value: float) -> float:
    unit = conversion(name, form["units"][name])
    return OfItsKind.of(name, Measure(value * unit.scale, unit))


def _fitted(form: RankedForm) -> dict[str, float]:
    return {name: _in_si(form, name, value) for name, value in form["values"].items()}


def _intervals(form: RankedForm) -> dict[str, tuple[float, float]]:
    return {
        name: (_in_si(form, name, low), _in_si(form, name, high))
        for name, (low, high) in form["intervals"].items()
    }


class IsothermFit(Printable, HasIsotherm):
    """What `fit_isotherm` gives. `breakthrough` takes it as its `isotherm`.

    Attributes
    ----------
    best : str
        The name of the form with the lowest corrected AIC.
    isotherm_units : str
        The units of the points' loadings and concentrations, as in "mg/g, mg/L".
    warnings : tuple of str
        The doubts about the fit.
    notes : tuple of str
        How the table was read, and which other forms fit about as well.

    References
    ----------
    .. [1] The manual, `docs/how-to/laboratory.md`.

    Examples
    --------
    >>> import porter
    >>> points = {"Ce [mg/L]": [1, 4, 9, 16, 25], "qe [mg/g]": [3, 6, 9, 12, 15]}
    >>> fit = porter.fit_isotherm(points)
    >>> fit.best, round(fit.fitted["freundlich_k"], 3), fit.isotherm_units
    ('freundlich', 3.0, 'mg/g, mg/L')
    """

    __module__ = "porter"
    best: str
    isotherm_units: str
    warnings: tuple[str, ...]
    notes: tuple[str, ...]

    def __init__(self, ranking: Ranking) -> None:
        self.best = ranking.forms[0]["name"]
        self.isotherm_units = str(ranking.units)
        self.warnings = warnings_among(ranking.messages)
        self.notes = notes_among(ranking.messages)
        self._forms = ranking.forms
        self._concentrations = ranking.points.concentrations
        self._loadings = ranking.points.loadings
        self._temperature = ranking.temperature
        self._loading_unit = ranking.units.loading
        self._concentration_unit = ranking.units.concentration

    @property
    def fitted(self) -> dict[str, float]:
        """The best form's parameters, under the names of the inputs of `breakthrough`.

        They are in SI, and remember their kind when they are passed on as inputs. Freundlich's K is
        in `isotherm_units`, and so is a linear slope that is no volume per mass.
        """
        return _fitted(self._forms[0])

    @property
    def intervals(self) -> dict[str, tuple[float, float]]:
        """For each of those, the two ends of its 95 % interval."""
        return _intervals(self._forms[0])

    @property
    def ranking(self) -> "polars.DataFrame":
        """A row for each form, the best first.

        The columns are isotherm, aicc, rms_residual and r_squared. Then come the parameters, as in
        `fitted`, each with its _low and _high end. The residual is a loading in SI.
        """
        import polars as pl

        size = conversion("loading", self._loading_unit).scale
        rows = []
        for form in self._forms:
            row = {"isotherm": form["name"], "aicc": form["aicc"]}
            row |= {"rms_residual": form["rms_residual"] * size, "r_squared": form["r_squared"]}
            for name, (low, high) in _intervals(form).items():
                ends = {name: _fitted(form)[name], f"{name}_low": low, f"{name}_high": high}
                row |= {key: float(value) for key, value in ends.items()}
            rows.append(row)
        return pl.DataFrame(rows)

    @property
    def points(self) -> "polars.DataFrame":
        """The points that were fitted, in the columns concentration and loading, in SI."""
        import polars as pl

        concentration = conversion("concentration", self._concentration_unit)
        loading = conversion("loading", self._loading_unit)
        return pl.DataFrame(
            {
                "concentration": self._concentrations * concentration.scale,
                "loading": self._loadings * loading.scale,
            }
        )

    def _entries(self) -> dict[str, str | float]:
        best = self._forms[0]
        entries: dict[str, str | float] = {"isotherm": self.best}
        for name, value in best["values"].items():
            unit = best["units"][name]
            entries[name] = f"{value:.10g} {unit}" if unit else float(f"{value:.10g}")
        ends = (self._concentrations.min(), self._concentrations.max())
        for name, end in zip(DATA_RANGE, ends, strict=True):
            entries[name] = f"{end:.10g} {self._concentration_unit}"
        if self._temperature is not None:
            entries[DATA_TEMPERATURE] = f"{self._temperature - ZERO_CELSIUS:.6g} °C"
        return entries

    def save(self, path: FilePath) -> None:
        """Write the best isotherm to a file, which `isotherm` and `--isotherm` accept.

        Parameters
        ----------
        path : path
            The .toml file to write.
        """
        check_target(Path(path), (".toml",))
        write_text(Path(path), isotherm_text(self._entries()))

    def plot(self, path: FilePath | None = None) -> "Figure":
        """Draw the points and every form, on linear and on logarithmic scales.

        Parameters
        ----------
        path : path, optional
            A .png, .svg or .pdf file, or an interactive .html page, to save it to.

        Returns
        -------
        matplotlib.figure.Figure
            The figure, which pyplot does not manage.
        """
        isotherms = [ISOTHERMS[form["name"]](**form["values"]) for form in self._forms]
        points = IsothermPoints(self._concentrations, self._loadings)
        charts = isotherm_charts(points, isotherms, self._loading_unit, self._concentration_unit)
        ranks, parameters = self._tables()
        of_the_best = parameters._replace(rows=parameters.rows[: 1 + len(self._forms[0]["values"])])
        return drawn(charts, path, ranks.title, Headline([of_the_best], self.warnings, self.notes))

    def _tables(self) -> list[TextTable]:
        least = self._forms[0]["aicc"]
        ranks = [
            [
                form["name"],
                f"{form['aicc'] - least:.1f}",
                figure(form["rms_residual"]),
                figure(form["r_squared"]),
            ]
            for form in self._forms
        ]
        parameters: list[list[str] | str] = []
        for form in self._forms:
            parameters.append(form["name"])
            for name, value in form["values"].items():
                interval = " to ".join(map(figure, form["intervals"][name]))
                parameters.append([f"  {name}", figure(value), interval, form["units"][name]])
        title = f"The best isotherm for these {self._loadings.size} points is {self.best}."
        header = ["isotherm", "AICc over the best", f"RMS miss, {self._loading_unit}", "R²"]
        return [
            TextTable(header, ranks, title),
            TextTable(["input", "fitted", "95 % interval", "unit"], parameters),
        ]


def fit_isotherm(
    data: "Tabular | Sequence[Sequence[float]]",
    *,
    isotherm: str | Sequence[str] | None = None,
    isotherm_units: str | None = None,
    weighting: str = "equal",
    initial_concentration: Given | None = None,
    sorbent_mass: Given | None = None,
    solution_volume: Given | None = None,
    sorbent_dose: Given | None = None,
    temperature: Given | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    skip_bad_rows: bool = False,
) -> IsothermFit:
    """Fit isotherms to equilibrium points or to batch tests, and rank them.

    Each form is fitted by least squares on the loadings themselves, and never as a straight line.
    The best has the lowest AICc, which is Akaike's criterion corrected for few points. A batch
    test's loading is (C₀ − Ce)·V/m.

    Parameters
    ----------
    data : table or sequence of pairs
        A file's path, a data frame or a dict of columns. It has a concentration and a loading; or
        C0, Ce, mass and volume. A gas's concentration may be a partial pressure, a relative
        pressure, a relative humidity or a dew point. The file may also be AIF, or JSON as NIST
        writes it. Pairs of concentration and loading need `isotherm_units`.
    isotherm : str or sequence of str, optional
        The forms to fit, in a list or with commas between them. If it is left out, they are
        "linear", "langmuir", "freundlich", "sips", "toth" and "two-site-langmuir".
    isotherm_units : str, optional
        The units of the loading and of the concentration, as in "mg/g, mg/L", if the table has
        none.
    weighting : str, default "equal"
        "equal" suits points whose errors are alike. "relative" divides each miss by its loading,
        and suits points that span decades.
    initial_concentration : quantity, optional
        C₀, if it is the same in every batch test [mol/m³, kg/m³, eq/m³ or a fraction]. This and the
        next three must have a unit.
    sorbent_mass : quantity, optional
        The mass of dry sorbent, if it is the same in every test [kg].
    solution_volume : quantity, optional
        The volume of liquid, if it is the same in every test [m³].
    sorbent_dose : quantity, optional
        The mass over the volume, in place of those two [kg/m³].
    temperature : quantity, optional
        The temperature of the points, which chooses the rows of a table that has several [K].
    column : sequence of str, default ()
        What some of the columns hold, by header or by position from 1, as in "2=loading [mg/g]".
    sheet : str, optional
        The worksheet to read, if the file is a workbook.
    encoding : str, optional
        The encoding of a text file, such as "cp1251". If it is left out, it is detected.
    skip_bad_rows : bool, default False
        Whether a bad row is left out with a warning. Otherwise it is an error.

    Returns
    -------
    IsothermFit
        The best form, its parameters with their intervals, and the ranking of all.

    References
    ----------
    .. [1] The manual, `docs/how-to/laboratory.md`.

    Examples
    --------
    >>> import porter
    >>> tests = {"C0 [mg/L]": [11, 19, 25, 38], "Ce [mg/L]": [1, 3, 7.5, 19]}
    >>> fit = porter.fit_isotherm(tests, sorbent_dose="1 g/L")
    >>> fit.best, round(1000 * fit.fitted["capacity"])  # in mg/g
    ('langmuir', 20)
    """
    inputs = {name: value for name, value in locals().items() if name in taken_by(Command.ISOTHERM)}
    reading = ReadOptions(column, sheet, encoding, skip_bad_rows)
    return IsothermFit(rank_isotherms(data, inputs, reading))
