"""The loadings of batch tests, in which a sorbent has been shaken with a solution."""

import dataclasses
import re
from collections.abc import Mapping

import numpy as np

from porter._errors import InputError
from porter._files.table import InputTable
from porter._messages import unused_inputs
from porter._series.unit_columns import WithUnit, column_with_unit, warn_of_megagrams
from porter._telling import aside, note, tell, warn
from porter._types import Array, Mask
from porter._units.convert import conversion
from porter._units.values import Measure

_WATER = 1000.0  # kg/m³
_SAME_DOSE = 0.1  # a nominal dose may lie this far from the weighed one
_THICKEST = 2e3  # kg/m³: no more sorbent can be shaken with a liquid
_LOADING_UNITS = {"kg/m³": "mg/g", "": "mg/g", "mol/m³": "mmol/g", "eq/m³": "meq/g"}


def _of_the_tests(
    table: InputTable, name: str, options: Mapping[str, Measure], stated: str = ""
) -> WithUnit | None:
    """From its column, or else from the option that holds for every test."""
    if name in table.numbers:
        if name in options:
            warn(f"column {table.titles[name]!r} gives {name}, and not the option")
        return column_with_unit(table, name, stated)
    if name not in options:
        return None
    if (unit := options[name].unit) is None:
        raise InputError(f"give {name} a unit", quantity=name)
    warn_of_megagrams(name, unit)
    return WithUnit(np.full(table.own.height, options[name].floats(name)), unit)


def _check_doses(table: InputTable, dose: Array, weighed: Array) -> None:
    differs = abs(dose - weighed) > _SAME_DOSE * np.maximum(dose, weighed)
    if differs.any():
        row = int(differs.argmax())
        raise InputError(
            f"{table.path}, {table.place(row)}: sorbent_dose is {dose[row]:.4g} g/L, but "
            f"sorbent_mass over solution_volume is {weighed[row]:.4g} g/L. Give it in one way only",
            quantity="sorbent_dose",
        )


def _doses(table: InputTable, options: Mapping[str, Measure]) -> Array:
    """Return the mass of sorbent per volume of liquid, which may be given in two ways."""
    mass = _of_the_tests(table, "sorbent_mass", options)
    volume = _of_the_tests(table, "solution_volume", options)
    dose = _of_the_tests(table, "sorbent_dose", options)
    parts = {"sorbent_mass": mass, "solution_volume": volume}
    if mass and volume:
        for row in np.flatnonzero(volume.si <= 0.0).tolist():
            table.fault(row, "solution_volume", "the volume must be above 0")
        weighed = mass.si / np.where(volume.si > 0.0, volume.si, np.nan)
        if dose:
            _check_doses(table, dose.si, weighed)
        return weighed
    if dose:
        tell(*unused_inputs(name for name, part in parts.items() if part))
        return dose.si
    missing = [name for name, part in parts.items() if not part]
    raise table.lacks(f"{' and '.join(missing)}, as a column or an option", missing[0])


def loadings_of(
    table: InputTable, final: WithUnit, options: Mapping[str, Measure], stated: str, blanks: Mask
) -> WithUnit:
    """q = (C₀ − Ce)·V/m. A blank has no sorbent, and gets NaN. blanks are the rows that say so."""
    first = _of_the_tests(table, "initial_concentration", options, stated)
    if first is None:
        raise table.lacks("loading; or for batch tests, C0", "loading")
    is_of_a_liquid = final.unit.si in _LOADING_UNITS and final.unit.basis in ("", "mass")
    if first.unit.si != final.unit.si or not is_of_a_liquid:
        raise InputError(
            f"{table.path}: batch tests need C0 and Ce in units of one kind, such as mg/L",
            quantity="initial_concentration",
        )
    doses = np.where(blanks, 0.0, _doses(table, options))
    if (doses > _THICKEST).any():
        wording = "the tests have up to {dose} g of sorbent in a litre. Are the units right?"
        warn(wording, dose=float(np.nanmax(doses)))
    removed = first.si - final.si
    if final.unit.si == "":
        note("a fraction is taken by mass, in a liquid of 1 kg/L")
        removed = removed * _WATER
    if (is_blank := doses == 0.0).any():
        note("a test without sorbent is a blank, and is left out")
        if (abs(final.si / first.si - 1.0)[is_blank] > 0.1).any():
            warn("a blank differs from C0 by over 10 %. No point is corrected for that")
    for row in np.flatnonzero((removed <= 0.0) & ~is_blank).tolist():
        table.fault(row, "concentration", "Ce is not below C0, so nothing was taken up")
    loadings = removed / np.where(is_blank, np.nan, doses)
    per_litre = re.fullmatch(r"([mµμun]?(?:g|mol|eq))/[Ll]", final.unit.text)
    text = f"{per_litre[1]}/g" if per_litre else _LOADING_UNITS[final.unit.si]
    return WithUnit(loadings, conversion("loading", text))


def check_loadings(table: InputTable, final: WithUnit, stated: WithUnit, blanks: Mask) -> None:
    """A table that has both the tests and their loadings may show a slip of a unit."""
    trial = dataclasses.replace(table, faults={})
    try:
        with aside():
            balanced = loadings_of(trial, final, {}, "", blanks)
    except InputError:  # it has too little of the tests
        return
    is_known = (balanced.si > 0.0) & (stated.si > 0.0)
    if balanced.unit.si != stated.unit.si or not is_known.any():
        return
    ratio = float(np.median(stated.si[is_known] / balanced.si[is_known]))
    if abs(ratio - 1.0) > 0.05:
        title = table.titles["loading"]
        warn(
            f"{table.path}: column {title!r} is used, but it is {{ratio:.3g}} times (C0 − Ce)·V/m",
            ratio=ratio,
        )
