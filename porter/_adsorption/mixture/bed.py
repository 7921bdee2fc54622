"""A bed that is fed a mixture."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from porter._adsorption import lead_lag
from porter._adsorption.mixture.members import Member, Posed, concerning
from porter._adsorption.mixture.resin import on_a_resin
from porter._adsorption.mixture.sorbent import on_a_sorbent
from porter._adsorption.mixture.targets import (
    Target,
    check_one_direction,
    levels_of,
    limiting,
    target_of,
)
from porter._beds.case import Case
from porter._beds.findings import Findings
from porter._column.mixture.column import MixedColumn
from porter._column.mixture.step import HIGH_OUTLET
from porter._column.stepping import Stepping, Watch
from porter._errors import InputError
from porter._transient.bed import Trial
from porter._transient.readings import Readings
from porter._transient.schedule import Schedule
from porter._transient.tolerance import tolerance_of
from porter._types import Array

COMPETITIONS = ("ideal", "langmuir", "exchange", "none")
_FINEST = 1e-5


@dataclass(frozen=True, kw_only=True)
class Mixture:
    case: Case  # for the inputs that the solutes share, and the findings about the whole bed
    members: Sequence[Member]
    targets: Sequence[Target]
    column: MixedColumn
    tolerance: float  # of each outlet, over its own scale
    fit_factor: float = 1.0  # by which a fit leaves the end of the service uncertain

    @property
    def schedule(self) -> Schedule:
        return self.members[0].schedule

    @property
    def vessels(self) -> int:
        return self.members[0].around.vessels

    @property
    def ends_clean(self) -> bool:
        """As after a pulse."""
        return all(
            abs(field.periods.inlets[-1] - field.initial) < 1e-9 for field in self.column.fields
        )

    @property
    def watch(self) -> Watch:
        """For the targets."""
        levels = [levels_of(*each) for each in zip(self.members, self.targets, strict=True)]
        return Watch(
            levels=np.array(levels),
            is_limiting=limiting(self.targets),
            sides=[each.side for each in self.targets],
        )

    def sizes(self, times: Array, outlets: Array) -> Array:
        """What an error of the outlets counts against: the feed, or more in a far stronger one."""
        periods = np.maximum(np.searchsorted(self.column.periods.starts, times) - 1, 0)
        return np.asarray(np.maximum(self.column.slacks[periods], abs(outlets) / HIGH_OUTLET))

    def trial(self, readings: Sequence[Readings]) -> Trial[Stepping]:
        """readings has each solute's."""

        def misfit(run: Stepping) -> Array:
            misses = []
            for member, track, own in zip(self.members, run.tracks, readings, strict=True):
                measured = own.values / member.scale
                excess = (track.outlet(own.times) - measured) / self.sizes(own.times, measured)
                misses.append(own.missed_by(excess))
            return np.concatenate(misses)

        return Trial(Watch(np.concatenate([own.times for own in readings])), misfit)


def _tolerance(case: Case, targets: Sequence[Target], column: MixedColumn) -> float:
    """Unless it is given, fine enough for a target near 0 or just under a feed, and for a pulse."""
    levels = [each.level for each in targets if each.is_stated and each.level < 1.0 - 1e-6]
    feed, initial = np.array(1.0), np.array(0.0)
    tolerance = min(tolerance_of(case, feed, initial, np.array(each)) for each in (*levels, np.nan))
    return tolerance if case.tolerance else max(tolerance * column.pulse_share, _FINEST)


def build_mixture(posed: Sequence[Posed]) -> Mixture:
    for each in posed:
        with concerning(each.name):
            each.case.require("a solute", each.case.inlet_concentration)
        each.case.mark_used(each.case.competition, each.case.solute)
    findings = Findings()
    competition = posed[0].case.competition.text
    if competition == "exchange":
        column, members = on_a_resin(posed, findings)
    else:
        column, members = on_a_sorbent(posed, competition, findings)
    case = replace(members[0].case, findings=findings)
    if all(np.allclose(each.periods.inlets, each.initial, 1e-9, 0.0) for each in column.fields):
        text = (
            "every solute's inlet_concentration is the same as its initial one, so nothing happens"
        )
        raise InputError(text, quantity="inlet_concentration")
    targets = []
    for member in members:
        with concerning(member.name):
            targets.append(target_of(member))
    check_one_direction(members, targets)
    lead_lag.check_rotates(
        case,
        adsorbs=any(each.is_adsorbed for each in members),
        is_loaded=any(each.level > each.baseline for each in targets),
    )
    tolerance = _tolerance(case, targets, column)
    return Mixture(case=case, members=members, targets=targets, column=column, tolerance=tolerance)
