"""Each solute's target, and which of them end the service."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from porter._adsorption.mixture.members import Member
from porter._adsorption.service import TRANSFER_ZONE
from porter._errors import InputError
from porter._transient.bed import USUAL_TARGET

_FAR_ABOVE = 30.0  # times its feed: the others seldom drive a solute out so high


class Target(NamedTuple):
    """All three are values."""

    level: float  # NaN for none
    baseline: float  # what the outlet leaves, on its way to the feed
    is_stated: bool

    @property
    def side(self) -> float:
        return -1.0 if self.level < self.baseline else 1.0


def is_regenerated_first(member: Member) -> bool:
    off_line = member.front.off_line
    is_flowing = member.front.periods.speeds != 0.0
    return off_line is not None and bool(off_line[is_flowing.argmax()])


def _stated_level(member: Member, baseline: float) -> float:
    case = member.case
    case.mark_used(case.target_ratio, case.target_concentration)
    if case.target_ratio:
        return float(case.target_ratio.value * max(member.feed, baseline)) or np.nan
    return float(case.target_concentration.or_nan / member.scale)


def target_of(member: Member) -> Target:
    """One may lie above its feed, since the others may drive a solute out."""
    case = member.case
    baseline = 0.0 if is_regenerated_first(member) else member.initial
    if member.is_first_ion:  # it leaves the fresh resin at once
        return Target(np.nan, baseline, is_stated=False)
    level = _stated_level(member, baseline)
    if np.isnan(level):
        step = abs(member.feed - baseline)
        level = min(member.feed, baseline) + USUAL_TARGET * step if step else np.nan
        return Target(level, baseline, is_stated=False)
    stated = case.target_ratio or case.target_concentration
    case.refuse(stated, level == 0.0, f"{stated.name} must be above 0")
    text = f"{stated.name} is not above the initial concentration, so the outlet starts beyond it"
    case.refuse(stated, level == baseline or level <= min(baseline, member.feed), text)
    highest = float(np.append(member.schedule.fed(member.feed * member.scale), 0.0).max())
    over = np.array(level / (max(highest / member.scale, baseline) or np.inf))
    text = f"{stated.name} is {{}} times its feed. Is its unit right?"
    case.caution(over > _FAR_ABOVE, text, over)
    return Target(level, baseline, is_stated=True)


def check_one_direction(members: Sequence[Member], targets: Sequence[Target]) -> None:
    """A time to fall to a target cannot be ranked against a time to rise to one."""
    stated = {
        target.side: member.name
        for member, target in zip(members, targets, strict=True)
        if target.is_stated
    }
    if len(stated) > 1:
        raise InputError(
            f"{stated[-1.0]} starts above its target, so it is over that limit from the start, "
            f"while {stated[1.0]} has yet to rise to its own. Leave out one of the two targets",
            quantity="target_concentration",
        )


def limiting(targets: Sequence[Target]) -> list[bool]:
    """Those that are stated. If none is, those of the solutes that are taken up; or else any."""
    for counts in (
        [each.is_stated for each in targets],
        [each.level > each.baseline for each in targets],
    ):
        if any(counts):
            return counts
    return [not np.isnan(each.level) for each in targets]


def levels_of(member: Member, target: Target) -> list[float]:
    """Those that a run watches for: the target, and for a steady feed the transfer zone's ends."""
    step = member.feed - member.initial
    has_zone = member.schedule.times.size == 1 and step and not member.is_first_ion
    zone = [member.initial + share * step if has_zone else np.nan for share in TRANSFER_ZONE]
    return [target.level, *zone]
