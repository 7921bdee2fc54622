"""Measurements in any of their usual forms, reduced to Sh, Nu or a friction factor."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from porter._basics.arrays import Groups
from porter._basics.model import THIRD_GROUP
from porter._beds import flow, pressure
from porter._beds.case import Case, Results
from porter._beds.packed import TRANSFERS
from porter._errors import InputError
from porter._quantities import MEASURED
from porter._types import Array

_FACTORS = ("j_mass", "j_heat")
_HYDRAULIC = ("pressure_gradient", "pressure_drop")


class Measurements(NamedTuple):
    quantity: str
    groups: Groups
    values: Array
    errors: Array  # relative standard errors, NaN where there is none


def _groups(case: Case) -> Results:
    """Re, Sc and Pr as they are given, and otherwise from the bed and the fluid."""
    case.need("a measurement", "porosity")
    found: Results = {}
    if "modified_reynolds" in case:
        found["reynolds"] = case["modified_reynolds"] * (1.0 - case["porosity"])
    given = found | {
        n: case[n] for n in ("reynolds", "schmidt", "prandtl", "column_ratio") if n in case
    }
    missing = flow.lacking({*case.numbers, *case.words})
    if not missing:
        found = flow.conditions(case)
        stated: Any = given.get("reynolds", found["reynolds"])
        case.refuse(
            abs(stated - found["reynolds"]) > 0.1 * found["reynolds"],
            "reynolds",
            lambda at: (
                f"reynolds is {case.at(stated, at):.4g}, but ρ·u·d/μ is "
                f"{case.at(found['reynolds'], at):.4g}"
            ),
        )
        return found | given
    if "reynolds" not in given:
        raise flow.needs("a measurement needs reynolds, or else", missing)
    flow.looked_up(case)
    if flow.has_packing(case):
        found["effective_diameter"] = diameter = flow.effective_diameter(case)
        if "column_diameter" in case:
            found["column_ratio"] = flow.column_ratio(case, diameter)
    elif "column_diameter" in case:
        raise InputError("column_diameter needs diameter", quantity="diameter")
    if case.has("density", "viscosity"):
        found |= flow.fluid_groups(case)
        if "effective_diameter" in found:
            found["velocity"] = given["reynolds"] * case["viscosity"] / (case["density"] * diameter)
    return found | given


def _transfer(case: Case, found: Results) -> None:
    factors = {name: name for name in _FACTORS if name in case}
    if "j_factor" in case:
        kinds = [
            name for name, (fluid, *_) in zip(_FACTORS, TRANSFERS, strict=True) if fluid in found
        ]
        if len(kinds) != 1:
            raise InputError(
                "a j_factor needs just one of schmidt and prandtl, or the name j_D or j_H",
                quantity="j_factor",
            )
        factors.setdefault(kinds[0], "j_factor")
    for factor, (fluid, number, transport, coefficient) in zip(_FACTORS, TRANSFERS, strict=True):
        name = next((n for n in (number, coefficient, factor) if n in case or n in factors), None)
        if name and fluid not in found:
            raise InputError(f"a measured {name} needs {fluid}", quantity=fluid)
        if name == number:
            found[number] = case[number]
        elif name == coefficient:
            case.need(
                coefficient, transport, *([] if "effective_diameter" in found else ["diameter"])
            )
            found[number] = case[coefficient] * found["effective_diameter"] / case[transport]
        elif name == factor:
            found[number] = case[factors[factor]] * found["reynolds"] * np.cbrt(found[fluid])


def reduce(case: Case) -> Results:
    """The groups and the measured Sh, Nu and f of a case, with their relative error."""
    measured = [name for name in MEASURED if name in case]
    if not measured:
        raise InputError(f"there is no measured value: give one of {', '.join(MEASURED)}")
    found = _groups(case) | {"porosity": case["porosity"]}
    case.refuse(
        found["reynolds"] == 0.0,
        "reynolds",
        lambda at: "a measurement needs a flow, and reynolds is 0",
    )
    _transfer(case, found)
    if "friction_factor" in case:
        found["friction_factor"] = case["friction_factor"]
    elif any(name in case for name in _HYDRAULIC):
        if "velocity" not in found:
            missing = flow.lacking({*case.numbers, *case.words}, with_flow=False)
            raise flow.needs("a measured pressure needs", missing)
        found |= pressure.measured_friction(case, found)
    found["relative_error"] = case.get("relative_error", np.nan)
    if "uncertainty" in case:
        if len(measured) > 1 or "relative_error" in case:
            raise InputError(
                "an absolute uncertainty fits one measured column: give relative_error alone",
                quantity="uncertainty",
            )
        found["relative_error"] = case["uncertainty"] / case[measured[0]]
    return found


def gather(parts: Iterable[tuple[tuple[int, ...], Results, Any]]) -> list[Measurements]:
    """One set for each quantity, from reduced cases: each with its shape and its sound points."""
    columns: dict[str, list[Array]] = {}
    for shape, found, sound in parts:
        found = {"column_ratio": np.inf} | found
        for quantity, third in THIRD_GROUP.items():
            if quantity in found:
                names = (quantity, "reynolds", "porosity", third, "relative_error")
                block = np.array([np.broadcast_to(found[name], shape).ravel() for name in names])
                keep = np.broadcast_to(sound, shape).ravel() & ~np.isnan(block[:-1]).any(axis=0)
                columns.setdefault(quantity, []).append(block[:, keep])
    sets = []
    for quantity, blocks in columns.items():
        values, reynolds, porosity, thirds, errors = np.hstack(blocks)
        groups = {"reynolds": reynolds, "porosity": porosity}
        if np.isfinite(thirds).any():
            groups[THIRD_GROUP[quantity]] = thirds
        if values.size:
            sets.append(Measurements(quantity, groups, values, errors))
    return sets
