"""What the run of a mixture means for each of its solutes."""

import numpy as np

from porter._adsorption import service
from porter._adsorption.mixture.members import Member
from porter._adsorption.mixture.targets import Target, is_regenerated_first
from porter._adsorption.service import ServiceLife
from porter._beds import flow
from porter._column.track import Track
from porter._messages import Rank
from porter._types import Array

_ABOVE = 1.02  # times the most that was fed: a peak that is worth a warning
_AT_ONCE = 3.0  # volumes of the bed's voids
_COULD_LAST = 10.0  # a capacity


def bed_volumes(member: Member, times: Array | float, in_service_only: bool = True) -> Array:
    """What has flowed up to those times, in volumes of one vessel's bed."""
    voids = member.around.vessels * member.case.porosity.value
    return voids * service.void_volumes(member.front, times, in_service_only)


def use_rate(member: Member, time: float) -> Array | None:
    """The sorbent per volume treated, if its mass is known."""
    density = flow.bulk_density(member.case) if member.is_adsorbed else None
    return None if density is None else density / bed_volumes(member, time)


def _transfer_zone(member: Member, track: Track, speed: float) -> Array | None:
    """A solute that is displaced has passed before the bed gives any of it back."""
    _, first, last, *_ = track.crossing_times
    summary = track.log.summary
    step = member.feed - member.initial
    farthest = summary["highest_held" if step > 0.0 else "lowest_held"] - summary["first_held"]
    ideal_time = max(member.uptake / step, farthest / step) / speed
    return service.transfer_zone(member.case, first, last, ideal_time)


def life_of(member: Member, target: Target, track: Track, duration: float) -> ServiceLife:
    time = float(track.crossing_times[0])
    step = member.feed - target.baseline
    first_held = track.log.summary["first_held"]
    uptake = member.uptake
    if is_regenerated_first(member):  # then its figures count from an empty bed
        uptake += first_held
        first_held = 0.0
    has_front = bool(step) and not member.is_first_ion
    needed = uptake / step if has_front else np.nan  # volumes of the bed's voids
    speeds = np.unique(abs(member.front.periods.speeds))
    taken = track.log.crossings[0]["held"] - first_held
    return ServiceLife(
        breakthrough_time=np.array(time),
        time_in_service=service.time_in_service(member.front, time),
        bed_volumes_treated=bed_volumes(member, time),
        target_concentration=np.array(member.scale * target.level),
        stoichiometric_time=np.array(needed / speeds[0]) if speeds.size == 1 else None,
        stoichiometric_bed_volumes=member.around.vessels * member.case.porosity.value * needed,
        capacity_used=np.array(max(taken / uptake, 0.0) if has_front else np.nan),
        sorbent_use_rate=use_rate(member, time),
        transfer_zone_length=_transfer_zone(member, track, speeds[0]),
        duration=np.array(duration),
    )


def warn_of_displacement(member: Member, peak: float, error: float) -> None:
    """peak is the outlet's highest value in service. The first ion is meant to be given off."""
    front = member.front
    inlets = front.periods.inlets[front.in_service]
    most = max(float(inlets.max(initial=0.0)), member.initial)
    text = "its outlet rises to {} times its feed, as the other solutes drive it off the bed"
    if most and not member.is_first_ion:
        ratio = np.array(peak / (member.feed or most))
        member.case.caution(peak > _ABOVE * most + error, text, ratio, Rank.DISPLACEMENT)


def note_if_overfull(member: Member, life: ServiceLife) -> None:
    if life.capacity_used > _ABOVE:
        member.case.note(
            "its capacity and its stoichiometric time are for equilibrium with the whole feed. "
            "Ahead of the stronger solutes the bed holds more of it, and so lasts longer"
        )


def warn_of_target(member: Member, target: Target, peak: float, error: float) -> None:
    """error is that of the outlet, or 0 if the time is known to be good."""
    if target.side < 0.0:
        member.case.note("it is washed out, so its time is that to fall to its target")
    farthest = max(peak, member.feed) if target.side > 0.0 else member.feed
    margin = min(abs(target.level - target.baseline), abs(target.level - farthest))
    text = "the outlet's error is too near the target for a sure breakthrough_time"
    member.case.caution(error > 0.2 * margin, text)


def warn_if_too_short(member: Member, time: float) -> None:
    could_last = member.is_adsorbed and member.front.capacity > _COULD_LAST
    is_at_once = service.void_volumes(member.front, time) < _AT_ONCE
    cause = "too short for this flow"
    if is_regenerated_first(member):
        cause = "not regenerated well enough"
    text = f"the outlet passes the target at once: the bed is {cause}"
    member.case.caution(could_last and is_at_once, text)
