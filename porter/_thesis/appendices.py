"""Tables 37 and 38, on the inversion, and Table 41, on uniform passages."""

import dataclasses
import math
from collections.abc import Sequence

import numpy as np
from numpy.polynomial import polynomial

from porter._model.channel import ChannelModel
from porter._thesis.cells import Table, cell, number, printed_digits, read, unprinted
from porter._thesis.comparisons import converged, transfer_group
from porter._types import Array

_LADDER = 0.25 * 2.0 ** np.arange(1, 41)  # Table 38's (VY²)_m


def equation_44(modified_reynolds: Array, constants: Sequence[float] | Array) -> Array:
    """The thesis's inversion: ln (VY²)_m as a polynomial in ln(Re/(1−ε)), for one porosity."""
    return np.exp(polynomial.polyval(np.log(modified_reynolds), constants))


def _modified_reynolds(model: ChannelModel, porosity: float) -> Array:
    return model.reynolds(_LADDER, porosity) / (1.0 - porosity)


def _fresh_fit(modified_reynolds: Array) -> Array:
    return polynomial.polyfit(np.log(modified_reynolds), np.log(_LADDER), 8).astype(float)


def _worst(driving_force: Array, up_to: float = math.inf) -> float:
    return float(np.abs(driving_force / _LADDER - 1.0)[up_to >= _LADDER].max())


def constants_table(model: ChannelModel) -> Table:
    """Table 37: each printed constant beside a fresh fit, and the error of each inversion."""
    reason = (
        "The printed constants are not the least-squares fit to Table 38: equation 44 with them "
        "collapses above (VY²)_m = 1e9, and at ε = 0.6 is off by 30 % and more below that."
    )
    cells = []
    for line in read("table-37"):
        porosity = float(line.pop("porosity"))
        row = f"ε = {porosity:g}"
        printed = [float(text) for text in line.values()]
        modified = _modified_reynolds(model, porosity)
        fresh = _fresh_fit(modified)
        limit = _fresh_fit(_modified_reynolds(converged(model), porosity))
        old = equation_44(modified, printed)
        refitted = equation_44(modified, fresh)
        new = model.driving_force(modified * (1.0 - porosity), porosity)
        # The known fault: right at the first row, and over 85 % low at the last.
        as_known = abs(old[0] / _LADDER[0] - 1.0) < 0.03 and old[-1] < 0.15 * _LADDER[-1]
        cells += [
            cell(row, name, printed[k], fresh[k], as_known, limit[k], reason)
            for k, name in enumerate(line)
        ]
        cells += [
            unprinted(row, "worst error, printed constants, to 1e9", _worst(old, 1e9)),
            unprinted(row, "worst error, printed constants", _worst(old)),
            unprinted(row, "worst error, fresh constants", _worst(refitted)),
            unprinted(row, "worst error, fitted inversion", _worst(new)),
        ]
    return Table(37, "constants of equation 44", cells)


def inversion_table(model: ChannelModel) -> Table:
    """Table 38, which truncates Re/(1−ε) to three digits."""
    lines = read("table-38")
    cells = []
    porosities = {name: float(name.removeprefix("porosity_")) for name in list(lines[0])[1:]}
    ours = {name: _modified_reynolds(model, each) for name, each in porosities.items()}
    limit = {name: _modified_reynolds(converged(model), each) for name, each in porosities.items()}
    for row, line in enumerate(lines):
        for name in porosities:
            printed = float(line[name])
            value = ours[name][row]
            last_digit = 10.0 ** (int(line[name].partition("e")[2]) - 2)
            agrees = printed <= value < printed + last_digit
            cells.append(cell(row + 1, name, printed, value, agrees, limit[name][row]))
    return Table(38, "Re/(1−ε) against (VY²)_m", cells)


def passage_columns(model: ChannelModel) -> dict[str, Array]:
    """Table 41's Re_av and Sh_av, at Sc = 1 and ε = 0.4 [23, 25]."""
    found = {}
    uniform = dataclasses.replace(model, distribution_index=0.0)
    for name, each in (("distributed", model), ("uniform", uniform)):
        reynolds = each.reynolds(0.0156 * 2.0 ** np.arange(1, 36), 0.4)
        found[f"reynolds_{name}"] = reynolds / (1.5 * 0.6)
        found[f"sherwood_{name}"] = transfer_group(each, reynolds, 1.0, 0.4) / 1.5
    return found


def passages_table(model: ChannelModel) -> Table:
    ours = passage_columns(model)
    limit = passage_columns(converged(model))
    cells = []
    for row, line in enumerate(read("table-41")):
        for column, values in ours.items():
            printed = number(line[column])
            erratum = ""
            agrees = abs(values[row] - printed) <= printed_digits(printed)
            if (row, column) == (0, "sherwood_distributed"):
                erratum = "Round-off in the 1973 machine puts this cell 5e-4 off."
                agrees = abs(abs(values[row] - printed) - 5e-4) <= printed_digits(printed)
            cells.append(
                cell(row + 1, column, printed, values[row], agrees, limit[column][row], erratum)
            )
    return Table(41, "uniform and non-uniform passages", cells)
