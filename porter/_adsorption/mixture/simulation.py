"""Run a mixture through its schedule, to the tolerance, and gather each solute's results."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from porter import _progress
from porter._adsorption import lead_lag, service
from porter._adsorption.lead_lag import Changeout
from porter._adsorption.mixture import life
from porter._adsorption.mixture.bed import Mixture
from porter._adsorption.mixture.curves import curves_of, profile_times
from porter._adsorption.mixture.members import Member
from porter._adsorption.pulse import Pulse
from porter._adsorption.service import ServiceLife
from porter._basics.record import Record
from porter._beds.film import Film
from porter._beds.fluid import Properties
from porter._beds.pores import Knudsen
from porter._column import accuracy
from porter._column.accuracy import Converged, Goal
from porter._column.mixture.run import MixedRun
from porter._column.rotation import Rotation
from porter._column.stepping import Stepping
from porter._transient.bed import Interval, Timing
from porter._transient.curves import Curves
from porter._transient.readings import NO_READINGS, Readings
from porter._transient.simulation import Quality, rms_residual, tell_of_error
from porter._transient.timing import timing_of
from porter._types import Array

_ABOUT_A_FRONT = np.geomspace(0.3, 2.0, 40)  # times of its passage, at which the error is estimated
_FARTHEST = 20.0  # times its feed: a reading beyond this is likelier in a wrong unit


class Followed(NamedTuple):
    """One solute's part of a run."""

    records: list[Record]
    curves: Curves


class MixedOutcome(NamedTuple):
    solutes: list[Followed]
    limiting: int | None  # the solute that ends the service
    leading: int  # the one whose results stand for the bed's: that one, or the first with a target
    of_the_bed: list[Record]  # results that are the whole bed's, and no one solute's


def _solve(
    mixture: Mixture, readings: Sequence[Readings], task: str | None = None
) -> tuple[Timing, Converged[MixedRun]]:
    watch = mixture.watch
    measured = np.concatenate([np.empty(0), *(own.times for own in readings)])
    levels = np.array([each.level for each in mixture.targets])
    timing = timing_of(mixture, levels, float(measured.max(initial=0.0)))
    # A quick solute's whole front may lie between two times of a curve that waits for a slow one.
    fronts = np.outer([member.passage for member in mixture.members], _ABOUT_A_FRONT).ravel()
    spacing = timing.duration / timing.checked.size
    checked = np.concatenate([timing.checked, measured, fronts[fronts < 40.0 * spacing]])
    stops = np.unique([profile_times(member, timing.duration) for member in mixture.members])

    def outlets(run: Stepping) -> Array:
        return np.array([track.outlet(checked) for track in run.tracks])

    goal = Goal[MixedRun](
        end=timing.end,
        watch=watch._replace(times=checked, stops=stops),
        observe=lambda run, fine: np.ravel(outlets(run) / mixture.sizes(checked, outlets(fine))),
        tolerance=mixture.tolerance,
        is_time_enough=not mixture.case.tolerance,
        task=task,
    )
    return timing, accuracy.converge(mixture.column, goal)


def _with_band(
    mixture: Mixture, member: Member, found: ServiceLife, rough: Stepping, end: float
) -> ServiceLife:
    """The ends of the service, by the band of every film coefficient and by any fit."""
    time = float(found.breakthrough_time)
    band = None
    if all(each.around.film_factors for each in mixture.members):
        band = service.band_of(mixture.column, member.around.film_factors, rough, end, time)
    if (band := service.with_fit(member.case, band, time, mixture.fit_factor)) is None:
        return found
    return replace(
        found,
        breakthrough_time_low=band[0],
        breakthrough_time_high=band[1],
        bed_volumes_treated_low=life.bed_volumes(member, band[0]),
        bed_volumes_treated_high=life.bed_volumes(member, band[1]),
    )


def _quality(
    mixture: Mixture, place: int, solved: Converged[MixedRun], readings: Sequence[Readings]
) -> Quality:
    member = mixture.members[place]
    own = readings[place]
    residual = None
    if own.times.size:
        alone = [each if each is own else NO_READINGS for each in readings]
        misfit = mixture.trial(alone).misfit(solved.run)
        farthest = _FARTHEST * member.scale * mixture.column.slacks.max()
        residual = rms_residual(member.case, Interval(0.0, member.scale), farthest, own, misfit)
    return Quality(
        error_estimate=np.array(solved.error),
        balance_error=np.array(solved.run.tracks[place].balance_error()),
        rms_residual=residual,
    )


def _peak(member: Member, run: MixedRun, place: int) -> Pulse:
    peak = run.peaks[place]
    highest = peak["outlet"] if np.isfinite(peak["outlet"]) else np.nan
    return Pulse(
        peak_concentration=member.concentration(np.array(highest)), peak_time=np.array(peak["time"])
    )


def _warn(mixture: Mixture, solved: Converged[MixedRun], is_measured: bool) -> None:
    run = solved.run
    error = np.array(solved.error)
    tell_of_error(mixture.case, solved, error, mixture.tolerance, "its own feed")
    is_a_pulse = mixture.ends_clean and not any(each.is_stated for each in mixture.targets)
    text = "no solute reaches its target within the duration"
    mixture.case.caution(run.limiting_track is None and not is_a_pulse, text)
    for place, member in enumerate(mixture.members):
        peak = float(run.peaks[place]["outlet"])
        life.warn_of_displacement(member, peak, solved.error)
        if run.watch.is_limiting[place] and not is_a_pulse:
            doubt = 0.0 if solved.is_good_in_time else solved.error
            life.warn_of_target(member, mixture.targets[place], peak, doubt)
        if place == run.limiting_track and not is_measured:  # a laboratory's column is short
            life.warn_if_too_short(member, run.end_of_service)


def _rotation(mixture: Mixture, limiting: int | None) -> tuple[Rotation, Changeout]:
    case = mixture.case
    found = lead_lag.rotation_of(case, mixture.column, mixture.watch)
    if found.limiting_track != limiting:
        name = mixture.members[found.limiting_track].name
        case.note(f"once the rotation is periodic, it is {name} that calls for each change")
    alone = lead_lag.time_alone(mixture.column, mixture.vessels, mixture.watch, found)
    for member in mixture.members:
        member.case.show_working(lead_lag.TIME_ALONE, alone, "s")
    return found, lead_lag.changeout_of(found, mixture.vessels, alone)


def _in_rotation(member: Member, found: ServiceLife, taken: float, time: float) -> ServiceLife:
    """taken is what a vessel holds when it is changed, and time is that between two changes."""
    has_front = np.isfinite(found.stoichiometric_bed_volumes)
    return replace(
        found,
        capacity_used=np.array(taken / member.uptake if has_front else np.nan),
        sorbent_use_rate=life.use_rate(member, time),
    )


def _transport(member: Member) -> list[Record]:
    """The first ion has no film or diffusion of its own."""
    records = [*member.around.records, Knudsen(knudsen_diffusivity=member.knudsen)]
    if member.is_first_ion:
        return [each for each in records if not isinstance(each, Film | Properties)]
    return [service.control_of(member.front, member.schedule.usual_row), *records]


@_progress.shown()
def simulate_mixture(mixture: Mixture, readings: Sequence[Readings]) -> MixedOutcome:
    """readings has each solute's."""
    timing, solved = _solve(mixture, readings)
    run = solved.run
    limiting = run.limiting_track
    leading = int(np.argmax(run.watch.is_limiting)) if limiting is None else limiting
    _warn(mixture, solved, is_measured=any(own.times.size for own in readings))

    lives = [
        life.life_of(member, target, track, timing.duration)
        for member, target, track in zip(mixture.members, mixture.targets, run.tracks, strict=True)
    ]
    if limiting is not None:
        member = mixture.members[limiting]
        lives[limiting] = _with_band(mixture, member, lives[limiting], solved.rough, timing.end)
        cycle = member.schedule.cycle
        service.tell_of_the_cycle(member.case, member.front, cycle, run.end_of_service)
    rotation = None
    changeouts: list[Record] = []
    if mixture.vessels > 1:
        rotation, changeout = _rotation(mixture, limiting)
        changeouts.append(changeout)
        lives = [
            _in_rotation(member, found, taken, rotation.time)
            for member, found, taken in zip(mixture.members, lives, rotation.taken, strict=True)
        ]
    elif mixture.case.vessels and mixture.schedule.times.size == 1:
        changeouts.append(lead_lag.unrotated(lives[leading]))
    life.note_if_overfull(mixture.members[leading], lives[leading])

    solutes = [
        Followed(
            records=[
                lives[place],
                _peak(member, run, place),
                _quality(mixture, place, solved, readings),
                *_transport(member),
            ],
            curves=curves_of(mixture, place, run, timing, readings[place], rotation),
        )
        for place, member in enumerate(mixture.members)
    ]
    return MixedOutcome(solutes, limiting, leading, changeouts)
