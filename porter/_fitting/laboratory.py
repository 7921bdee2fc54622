"""What a laboratory reports of a measured breakthrough curve, without any model of the bed."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares
from scipy.special import expit

from porter._adsorption import vessel
from porter._adsorption.amounts import Amount
from porter._adsorption.measured import LaboratoryReport
from porter._beds import flow
from porter._beds.case import Case
from porter._errors import InputError
from porter._messages import Rank
from porter._transient.bed import USUAL_TARGET
from porter._transient.readings import BELOW, Readings
from porter._transient.schedule import Schedule
from porter._types import Array, Mask

EXHAUSTED = 0.95  # of the feed
_FEWEST = 4  # points
_LATE_START = 0.2  # of the feed: a first point above this has missed the curve's foot
_STEADY = 0.1  # the greatest swing of the feed or the flow, as a share, for one pair of constants
_POOR_FIT = 0.1  # the RMS residual, over the feed
_IN_VOIDS = 0.05  # of the area: more than this in the bed's voids is worth a warning
_PULSE = 0.5  # of its peak: an outlet that ends below this is no breakthrough
_FALL = 0.05  # of the feed: a smaller fall may be noise
_DECLINE = 0.8  # of its peak: an outlet below this has begun to fall
_USUAL_POROSITY = 0.4


class Logistic(NamedTuple):
    """C/C₀ = 1/(1 + exp(rate·(midpoint − t))), which is Yoon and Nelson's curve and Thomas's."""

    rate: float
    midpoint: float

    def at(self, times: Array) -> Array:
        return np.asarray(expit(self.rate * (times - self.midpoint)))


class _Curve(NamedTuple):
    """C/C₀ in order of time, with the mean of the samples at any one time."""

    times: Array
    ratios: Array
    is_detected: Mask

    @classmethod
    def of(cls, readings: Readings, feed: float) -> "_Curve":
        values = np.where(readings.sides == BELOW, readings.values / 2.0, readings.values)
        times, places = np.unique(readings.times, return_inverse=True)
        ratios = np.bincount(places, values / feed) / np.bincount(places)
        return cls(times, ratios, np.bincount(places, readings.sides != BELOW) > 0)

    @property
    def late(self) -> float:
        """The outlet at the end, of which one stray point does not decide."""
        last, before = self.ratios[-1], self.ratios[-2]
        return float(last if before < _DECLINE * self.ratios.max() else max(last, before))

    def crossing(self, level: float) -> float:
        """When the line between the points first reaches it. NaN if no two points lie about it."""
        after = int(((self.ratios >= level) & self.is_detected).argmax())
        if after == 0:
            return np.nan
        before = self.ratios[after - 1]
        rise = [before if before < level else 0.0, self.ratios[after]]  # a high limit says little
        return float(np.interp(level, rise, self.times[after - 1 : after + 1]))


def _area(curve: _Curve, schedule: Schedule, feed: float) -> float:
    """Between the feed and the outlet, from 0 at time 0, as a time of the case's feed and flow."""
    times = np.union1d(schedule.times[schedule.times < curve.times[-1]], curve.times)
    middles = (times[:-1] + times[1:]) / 2.0
    rows = schedule.with_rows_at(middles)
    sampled = curve.times
    ratios = curve.ratios
    if sampled[0] > 0.0:
        sampled = np.append(0.0, sampled)
        ratios = np.append(0.0, ratios)
    removed = rows.inlet_or(feed).values / feed - np.interp(middles, sampled, ratios)
    return float(np.sum(removed * rows.flows * np.diff(times)))


def _logistic(readings: Readings, curve: _Curve, feed: float, area: float) -> Logistic:
    """By least squares on C/C₀ itself, in the logarithms of its two constants."""

    def residuals(x: Array) -> Array:
        modelled = Logistic(*np.exp(x)).at(readings.times)
        return readings.missed_by(modelled - readings.values / feed)

    midpoint = np.nan_to_num(curve.crossing(0.5), nan=max(area, 0.01 * curve.times[-1]))
    starts = [np.log([steepness / midpoint, midpoint]) for steepness in (2.0, 10.0, 50.0)]
    minima = [least_squares(residuals, x, bounds=(x - 15.0, x + 15.0), xtol=1e-12) for x in starts]
    return Logistic(*np.exp(min(minima, key=lambda each: each.cost).x).tolist())


def _flow_per_mass(case: Case, contact_time: Array | None) -> float | None:
    """The volume flow over the sorbent's mass, if the case tells both."""
    if case.bed_mass and (whole_flow := vessel.volume_flow(case)) is not None:
        case.mark_used(case.bed_mass)
        return float(whole_flow / case.bed_mass.value)
    if contact_time is None:
        return None
    is_weighed = case.bed_mass and case.column_diameter and case.height
    density = flow.bulk_density(vessel.with_size(case) if is_weighed else case)
    return None if density is None else float(1.0 / (contact_time * density))


def _check(case: Case, schedule: Schedule, curve: _Curve) -> None:
    is_loading = not case.initial_concentration.otherwise(0.0) and (schedule.flows >= 0.0).all()
    fed = schedule.until(curve.times[-1]).fed(float(case.inlet_concentration.value))
    if not (is_loading and fed[-1] > 0.5 * case.inlet_concentration.value > 0.0):
        raise InputError(
            "without an isotherm, the measurements must be of a fresh bed that is loaded. For a "
            'pulse or a wash, give one, or "none" for a tracer',
            quantity="isotherm",
        )
    if curve.times.size < _FEWEST:
        text = f"a laboratory's report needs measurements at {_FEWEST} times or more"
        raise InputError(text, quantity="measured")
    if np.ptp(curve.ratios) < USUAL_TARGET:
        text = (
            "the measured outlet changes by under 5 % of the feed, so there is no curve to report"
        )
        raise InputError(text, quantity="measured")
    if curve.late < min(_PULSE * min(curve.ratios.max(), 1.0), curve.ratios.max() - _FALL):
        raise InputError(
            f"the measured outlet falls from {100.0 * curve.ratios.max():.0f} % of the feed to "
            f"{100.0 * curve.late:.0f} %, as after a pulse or a wash, so it gives no capacity. "
            'For that, give the feed as a schedule, and an isotherm, or "none" for a tracer',
            quantity="measured",
        )


def _warn_of_limits(case: Case, schedule: Schedule, curve: _Curve) -> None:
    ratios = curve.ratios
    text = "the outlet rises to {} times the feed. Check inlet_concentration and the units"
    case.caution(ratios.max() > 1.2, text, ratios.max())
    text = (
        "the curve ends at {} % of the feed, so measured_capacity is only what was taken up by "
        "then, and there is no measured_exhaustion_time"
    )
    case.caution(ratios.max() < EXHAUSTED, text, np.round(100.0 * ratios[-1]))
    text = (
        "the outlet falls again, to {} % of the feed, and measured_capacity counts that as uptake"
    )
    has_fallen = ratios[-1] < _DECLINE * min(ratios.max(), 1.0) - _FALL
    case.caution(has_fallen, text, np.round(100.0 * ratios[-1]))
    text = "the first point is at {} % of the feed, and the area takes a straight line up to it"
    case.caution(
        ratios[0] > _LATE_START and curve.times[0] > 0.0, text, np.round(100.0 * ratios[0])
    )
    fed = schedule.fed(float(case.inlet_concentration.value))
    swing = max(np.ptp(fed) / fed.max(), np.ptp(schedule.flows) / schedule.flows.max())
    text = "the feed or the flow varies by {} %. The area follows that, but the constants do not"
    case.caution(swing > _STEADY, text, np.round(100.0 * swing))


def report_of(
    case: Case, schedule: Schedule, readings: Readings, amount: Amount
) -> tuple[LaboratoryReport, Logistic]:
    """amount is the measure of the case's concentrations."""
    feed = float(case.inlet_concentration.value)
    curve = _Curve.of(readings, feed or np.inf)
    _check(case, schedule, curve)
    case.mark_used(case.target_concentration)
    target = case.target_concentration.otherwise(USUAL_TARGET * feed)
    text = "target_concentration must lie between 0 and the inlet concentration"
    case.refuse(case.target_concentration, not 0.0 < target < feed, text)
    if (area := _area(curve, schedule, feed)) <= 0.0:
        text = "more has left the bed than was fed. Check inlet_concentration and the units"
        raise InputError(text, quantity="measured")
    contact_time = vessel.contact_time_of(case)
    _warn_of_limits(case, schedule, curve)
    if contact_time is not None:
        share = case.porosity.otherwise(_USUAL_POROSITY) * contact_time / area
        text = "about {} % of measured_capacity is only the fluid in the bed's voids"
        case.caution(share > _IN_VOIDS, text, np.round(100.0 * share))
    if curve.ratios[0] >= target / feed and curve.is_detected[0]:
        text = "the outlet is past the target at the first point, after {first:time}"
        case.caution(True, text, first=curve.times[0])
    if (readings.sides == BELOW).any():
        case.note("a non-detect counts in the area as half its limit, and passes no target")

    logistic = _logistic(readings, curve, feed, area)
    misses = readings.missed_by(logistic.at(readings.times) - readings.values / feed)
    text = "this is a poor fit: the constants' curve misses the points by {} % of the feed"
    rms = np.sqrt(np.mean(misses**2))
    case.caution(rms > _POOR_FIT, text, np.round(100.0 * rms), Rank.POOR_FIT)
    text = "the curve ends before half the feed, so the constants are extrapolated"
    case.caution(curve.ratios.max() < 0.5, text)

    if (per_mass := _flow_per_mass(case, contact_time)) is None:
        case.note("the capacities need the flow, and bed_mass or else the bed's size and density")
    feed_amount = feed * amount.size
    case.show_working("feed_per_volume", feed_amount, f"{amount.unit}/m³")
    case.show_working("flow_per_mass", per_mass or np.nan, "m³/(kg·s)")
    breakthrough = np.array(curve.crossing(float(target) / feed))
    treated = None if contact_time is None else schedule.flowed_by(breakthrough) / contact_time
    until_half = schedule.flowed_by(np.array(logistic.midpoint))
    report = LaboratoryReport(
        measured_capacity=None if per_mass is None else np.array(per_mass * feed_amount * area),
        measured_breakthrough_time=breakthrough,
        measured_bed_volumes=treated,
        measured_exhaustion_time=np.array(curve.crossing(EXHAUSTED)),
        target_concentration=target,
        yoon_nelson_rate=np.array(logistic.rate),
        yoon_nelson_time=np.array(logistic.midpoint),
        thomas_rate=np.array(logistic.rate / feed_amount),
        thomas_capacity=None if per_mass is None else per_mass * feed_amount * until_half,
        contact_time=contact_time,
        amount_unit=amount.unit,
        duration=np.array(readings.latest),
    )
    return report, logistic
