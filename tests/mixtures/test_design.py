"""Which solute limits a bed; and its schedules, sizing, vessels, sweeps and batches."""

import numpy as np
import polars as pl
import pytest

import porter
from porter import Solute
from porter._column import rotation
from porter._column.stepping import Watch
from tests.mixtures.cases import DATA, THREE_FREUNDLICH, TWO_LANGMUIR, outlet, reference, run

pytestmark = pytest.mark.slow

LANGMUIR = DATA / "langmuir.toml"
TWINS = [
    Solute("lesser", inlet_concentration="0.25 mol/m3"),
    Solute("greater", inlet_concentration="0.75 mol/m3"),
]


def time_to(name, ratio):
    """When the reference's outlet first reaches that share of its feed."""
    times, exact = reference(TWO_LANGMUIR)
    rising = slice(exact[name].argmax() + 1)
    return np.interp(ratio, exact[name][rising], times[rising])


@pytest.mark.parametrize(
    ("targets", "limiting", "ratio"),
    [
        ({}, "weak", 0.05),
        ({"strong.target_ratio": 0.5}, "strong", 0.5),
        ({"strong.target_concentration": "0.1 mM", "weak.target_ratio": 0.8}, "strong", 0.2),
        ({"weak.target_concentration": "1.03 mM"}, "weak", 1.03),
    ],
)
def test_the_first_to_reach_a_stated_target_limits_the_bed(targets, limiting, ratio):
    result = run(TWO_LANGMUIR, targets)
    assert result.limiting_solute == limiting
    assert result.breakthrough_time == pytest.approx(time_to(limiting, ratio), rel=3e-3)
    assert str(result).splitlines()[0].split() == ["limiting", "solute", limiting]
    assert ("It does not end the service" in str(result)) == (len(targets) == 1)


def test_a_target_above_the_peak_is_never_reached():
    result = run(TWO_LANGMUIR, {"weak.target_concentration": "1.1 mM"})
    assert result.limiting_solute is None and np.isnan(result.breakthrough_time)
    assert "no solute reaches its target within the duration" in result.warnings
    assert not any("unit" in each for each in result.warnings)
    slip = run(TWO_LANGMUIR, {"weak.target_concentration": "50 mM"})
    assert "weak: target_concentration is 50 times its feed. Is its unit right?" in slip.warnings


def test_a_tracer_passes_as_it_would_alone():
    tracer = {"isotherm": "none", "pore_diffusivity": 8e-10, "mass_transfer_coefficient": 3e-5}
    keywords = porter.load_case(TWO_LANGMUIR)
    solutes = keywords.pop("solutes")
    dye = Solute("dye", inlet_concentration="3 mg/L", **tracer)
    mixed = porter.breakthrough(**keywords, solutes=[dye, *solutes])
    del keywords["competition"]
    alone = porter.breakthrough(**keywords, inlet_concentration="3 mg/L", **tracer)
    assert outlet(mixed, "dye") == pytest.approx(outlet(alone), abs=3e-6)
    _, exact = reference(TWO_LANGMUIR)
    assert outlet(mixed, "weak")[1:] == pytest.approx(exact["weak"], abs=1e-3)


def test_a_schedule_has_a_column_for_each_solute():
    # The bed stays clean until both feeds start.
    schedule = {
        "time (min)": [0, 10],
        "weak (mmol/L)": [0, 1],
        "inlet strong [uM]": [0, 500],
    }
    others = {"weak.inlet_concentration": "9 mM", "strong.inlet_concentration": "9 mM"}
    result = run(TWO_LANGMUIR, others, schedule=schedule, duration=6600, points=551)
    _, exact = reference(TWO_LANGMUIR)
    assert outlet(result, "weak")[51:] == pytest.approx(exact["weak"], abs=1e-3)
    assert outlet(result, "strong")[51:] / 0.5 == pytest.approx(exact["strong"], abs=1e-3)


def test_a_solute_without_a_column_keeps_its_feed():
    result = run(TWO_LANGMUIR, schedule={"time (s)": [0, 9000], "weak (mM)": [1, 2]})
    _, exact = reference(TWO_LANGMUIR)
    assert outlet(result, "strong")[1:] / 0.5 == pytest.approx(exact["strong"], abs=1e-3)
    assert any("no table gives the inlet of strong" in each for each in result.notes)


def test_a_loaded_bed_gives_up_what_a_stronger_solute_displaces():
    result = run(TWO_LANGMUIR, {"weak.initial_concentration": "1 mM"}, duration=30000, points=3001)
    lost = 0.6 * 1000 * 0.03 * 2 * (1 / (1 + 2) - 1 / (1 + 2 + 5))  # mol/m³ of bed
    above_the_feed = np.sum(outlet(result, "weak") - 1.0) * 0.1  # each point is 0.1 bed volumes
    assert above_the_feed == pytest.approx(lost, rel=5e-3)
    assert result.limiting_solute == "strong"


def test_a_solute_that_starts_at_its_feed_is_no_pulse():
    result = run(TWO_LANGMUIR, {"weak.initial_concentration": "1 mM"})
    assert 3e-5 < result.error_estimate <= 1e-3


def test_the_height_for_a_service_time():
    wanted = time_to("strong", 0.5)
    result = run(TWO_LANGMUIR, {"strong.target_ratio": 0.5}, height="1 m", service_time=wanted)
    assert result.required_height == pytest.approx(0.1, rel=5e-3)
    assert result.limiting_solute == "strong"


def test_two_identical_solutes_rotate_their_vessels_as_one():
    alone = run(LANGMUIR, vessels=2, target_ratio=0.1)
    mixed = run(LANGMUIR, vessels=2, target_ratio=0.1, solutes=TWINS, competition="langmuir")
    for name in ("changeout_time", "capacity_used", "sorbent_use_rate", "sorbent_saved"):
        assert getattr(mixed, name) == pytest.approx(getattr(alone, name), rel=5e-3)


def test_the_rotation_of_a_mixture_closes_the_balance_of_its_limiting_solute():
    targets = {"strong.target_ratio": 0.01}
    result = run(TWO_LANGMUIR, targets, vessels=2, height="60 cm", tolerance=0.01)
    # Nearly all that is fed between two changes leaves with the vessel, which is then nearly full.
    fed = result.changeout_time * 1e-3 / 0.6  # in bed volumes
    full = 0.4 + 0.6 * (0.5 + 21.45 * 10 / (1 + 2 + 5))
    assert result.capacity_used == pytest.approx(fed / full, rel=0.01)
    assert 0.7 < result.capacity_used < 1


@pytest.mark.parametrize(
    ("counts", "ratio", "is_periodic"),
    [(False, 0.6, True), (False, 1.0, False), (True, 0.6, False)],
)
def test_a_solute_without_a_target_need_only_be_settling(counts, ratio, is_periodic):
    held = np.cumsum(ratio ** np.arange(3))
    services = [rotation.Service(1.0, 0, np.ones(2), np.array([1.0, each]), None) for each in held]
    assert rotation._is_periodic(services, Watch(is_limiting=[True, counts])) == is_periodic


def test_a_sweep_of_one_solute(cli):
    done = cli(
        f"sweep {TWO_LANGMUIR} --set weak.affinity=2,20 --y strong.breakthrough_time "
        "--out rows.csv --plot rows.png"
    )
    assert done.status == 0, done.err
    rows = pl.read_csv("rows.csv")
    assert rows["weak.affinity"].to_list() == [2, 20]
    assert rows["limiting_solute"].to_list() == ["weak", "strong"]
    assert rows["strong.breakthrough_time"][0] == pytest.approx(time_to("strong", 0.05), rel=3e-3)


def test_a_batch_has_columns_for_each_solute(tmp_path):
    table = tmp_path / "wells.csv"
    table.write_text("well,weak,strong.affinity\n,uM,m3/mol\nA,1000,10\nB,2000,\nC,x,10\n")
    rows = porter.batch(table, case=TWO_LANGMUIR)
    assert rows["breakthrough_time"][0] == pytest.approx(time_to("weak", 0.05), rel=3e-3)
    held = 0.4 + 0.6 * (0.5 + 30 * 2 / (1 + 2 * 2 + 5))
    assert rows["stoichiometric_bed_volumes"][1] == pytest.approx(held)
    assert "line 5, column 'weak [uM]'" in rows["error"][2]
    table.write_text("well,weak\nA,1000\n")
    with pytest.raises(porter.InputError, match="column 'weak' has no unit"):
        porter.batch(table, case=TWO_LANGMUIR)


def by_mass(name):
    return Solute(name, inlet_concentration="1 mg/L", freundlich_k=500, freundlich_exponent=0.5)


def test_the_ideal_solution_needs_a_molar_mass():
    shared = {
        "isotherm": "freundlich",
        "isotherm_units": "ug/g, ug/L",
        "surface_diffusivity": 1e-13,
        "mass_transfer_coefficient": 3e-5,
        "duration": "1 h",
    }
    with pytest.raises(porter.InputError, match=r"NOM: .* works in moles, so give molar_mass"):
        run(THREE_FREUNDLICH, solutes=[by_mass("toluene"), by_mass("NOM")], **shared)
    with pytest.raises(porter.InputError, match=r"C: .* a single letter is taken for a label"):
        run(THREE_FREUNDLICH, solutes=[by_mass("toluene"), by_mass("C")], **shared)
    named = run(THREE_FREUNDLICH, solutes=[by_mass("toluene"), by_mass("benzene")], **shared)
    assert "benzene: the molar mass is that of benzene, 78.11 g/mol" in named.notes


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"competition": "iast?"}, "competition"),
        ({"weak.isotherm": "toth", "weak.toth_exponent": 0.5}, "weak: .* needs a Langmuir"),
        ({"other.affinity": 2}, "there is no solute 'other'. The solutes are weak, strong"),
        (
            {"weak.initial_concentration": 3, "weak.target_ratio": 0.5, "strong.target_ratio": 0.1},
            "weak starts above its target",
        ),
        ({"weak.height": 2}, "height"),
        ({"weak.affinity": -2}, "weak: affinity"),
        ({"solutes": [Solute("a"), Solute("A")]}, "two solutes have the name 'A'"),
        ({"solutes": [Solute("a")]}, "a: a solute needs inlet_concentration"),
        ({"schedule": {"time (s)": [0, 9], "inlet (mM)": [1, 2]}}, "does not say which solute"),
    ],
)
def test_refused(changes, message):
    with pytest.raises(porter.InputError, match=message):
        run(TWO_LANGMUIR, changes)
