"""A figure says which question it answers."""

import numpy as np
import pytest

import porter

pytestmark = pytest.mark.slow
DAY = 86400
PFAS = ("PFOA", "PFOS", "PFHxS", "PFBS")


def test_a_target_in_a_later_cycle(cli):
    done = cli("breakthrough softener.toml --schedule softener-cycle.csv --cycles 3")
    (volumes,) = (line for line in done.out.splitlines() if "over 2 cycles" in line)
    assert "445." in volumes
    assert "time to the target, which falls in cycle 2" in done.out
    assert "after 8.8" in done.err and "187 bed volumes" in done.err


def test_the_curves_of_vessels_that_are_never_changed(cli, sheet):
    command = "breakthrough pfas-linear.toml --vessels 2"
    done = cli(f"{command} --out curve.csv")
    assert "never changed" in done.out and "--out writes" in done.err
    assert "never changed" in sheet(command).text("Results")


def test_the_bracket_of_a_life_takes_in_the_fit(cli):
    """The data were made with a life of 119.8 days."""
    names = ",".join(["surface_diffusivity", *(f"{n}.distribution_coefficient" for n in PFAS)])
    found = cli(f"breakthrough pilot.toml --measured pilot-effluent.csv --fit {names} --json").json
    low, high = (found[f"breakthrough_time_{end}"] / DAY for end in ("low", "high"))
    assert 100 < low < 119.8 < high < 135


def test_a_pulse_has_no_capacity(lab):
    assert lab("pulse.csv").refused("from 80 % of the feed to 0 %", "pulse")


def test_an_exponent_that_stops_at_its_bound(cli):
    done = cli("isotherm s-shaped.csv --isotherm sips")
    assert "sips_exponent ended on its bound, 10" in done.err
    assert "scatter" not in done.err


def test_the_front_of_a_trace_that_is_spent_long_before_another():
    result = porter.breakthrough(**porter.load_case("pfas-resin.toml", tolerance=0.05))
    panels = {each.get_title(loc="left") or each.get_title(): each for each in result.plot().axes}
    (front,) = (each for title, each in panels.items() if "front" in title and "PFOA" in title)
    (outlet,) = (each for title, each in panels.items() if title.startswith("PFOA: outlet"))
    assert max(np.max(line.get_ydata()) for line in front.lines) == pytest.approx(1, abs=0.05)
    assert 185 < outlet.get_xlim()[1] < 5 * 185  # days, of which PFOS lasts thousands
