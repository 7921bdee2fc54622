"""Units, tables, results and fits of `breakthrough`."""

import dataclasses
import pickle
import shutil
from pathlib import Path

import numpy as np
import polars as pl
import pytest
from scipy.integrate import trapezoid

import porter
from porter import InputError

CASES = Path(__file__).parents[1] / "data" / "transient"
TIMES, LANGMUIR = np.loadtxt(CASES / "langmuir.csv", delimiter=",", skiprows=1).T
POINTS = np.geomspace(1e-3, 1, 30)
RT = 8.314462618 * 300
GAS = {"phase": "gas", "temperature": 300, "pressure": 1000 * RT}


def run(name="langmuir", without=(), **changes):
    keywords = porter.load_case(CASES / f"{name}.toml", **changes)
    return porter.breakthrough(
        **{key: value for key, value in keywords.items() if key not in without}
    )


def loading(c):
    return 0.02145 * 10 * c / (1 + 10 * c)


@pytest.mark.parametrize(
    ("changes", "inlet"),
    [
        (
            {"capacity": "2.145 mg/g", "affinity": "0.1 L/mg", "inlet_concentration": "100 mg/L"},
            0.1,
        ),
        ({"capacity": "2.145 mg/g", "molar_mass": "100 g/mol"}, 1),
        ({"inlet_concentration": "100 mg/L", "molar_mass": "100 g/mol"}, 0.1),
        (
            {
                "capacity": "0.01287 eq/L",
                "affinity": "10000 L/eq",
                "inlet_concentration": "1 meq/L",
            },
            1,
        ),
        ({"inlet_concentration": "100 ppm", "molar_mass": "99.8 g/mol"}, 1e-4),
        ({**GAS, "inlet_concentration": "1000 ppm", "affinity": f"{1e4 / RT} 1/kPa"}, 1e-3),
        ({"isotherm": loading}, 1),
        (
            {
                "isotherm": lambda c: 21.45 * float(c) / (100 + c),
                "isotherm_units": "mmol/kg, umol/L",
            },
            1,
        ),
        (
            {"isotherm": np.c_[POINTS, 1e3 * loading(POINTS)], "isotherm_units": "mmol/kg, mmol/L"},
            1,
        ),
        ({"isotherm": {"c [mmol/L]": POINTS, "q [mol/kg]": loading(POINTS)}}, 1),
    ],
)
def test_one_isotherm_in_many_forms(changes, inlet):
    found = run(**changes).curve["outlet_concentration"][1:].to_numpy() / inlet
    assert abs(found - LANGMUIR).max() < 1e-3


def test_freundlichs_k_in_other_units():
    result = run("freundlich", freundlich_k=1.2 * 1000**0.45, isotherm_units="mg/g, mg/L")
    volumes = 0.42 + 0.58 * (0.6 + 800e3 * 1200 * 200**0.45 / 200e3)
    assert result.stoichiometric_bed_volumes == pytest.approx(volumes)
    assert result.stoichiometric_time == pytest.approx(360 * volumes)
    times, exact = np.loadtxt(CASES / "freundlich.csv", delimiter=",", skiprows=1).T
    until = np.linspace(0, result.breakthrough_time, 500)
    assert result.capacity_used == pytest.approx(
        trapezoid(1 - np.interp(until, times, exact), until) / 360 / volumes, rel=1e-4
    )
    assert result.bed_volumes_treated == pytest.approx(result.breakthrough_time / 360)
    assert result.sorbent_use_rate == pytest.approx(800 * 0.58 / result.bed_volumes_treated)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"name": "freundlich", "without": ["isotherm_units"]}, "nothing without isotherm_units"),
        ({"name": "freundlich", "isotherm_units": "ug/L"}, "loading and then the concentration"),
        ({"capacity": "2 mg/g"}, "by mass, and the concentration by moles.*molar_mass"),
        ({"capacity": "2 eq/kg", "molar_mass": 0.1}, "equivalents"),
        ({"affinity": "1 1/kPa"}, "for a gas"),
        ({"isotherm": "langmur"}, "Did you mean langmuir"),
        ({"isotherm": lambda c: c * (1 - c)}, "must not fall"),
        ({"isotherm": [(0.1, 1), (1, 2)]}, "units of both columns"),
        (
            {"isotherm": [(0.1, 1), (0.5, 2)], "isotherm_units": "mol/kg, mol/m3"},
            "2 times the isotherm's last",
        ),
        (
            {"isotherm": [(0.1, 1), (0.5, 3), (1, 2)], "isotherm_units": "mol/kg, mol/m3"},
            "its point 3",
        ),
        ({"isotherm": [(2, 1), (5, 2)], "isotherm_units": "mol/kg, mol/m3"}, "all lie above"),
        ({"name": "freundlich", "isotherm_units": "ug/L, ug/g"}, "swapped"),
        (
            {**GAS, "inlet_concentration": "900 ppm", "target_concentration": "9 ppmw"},
            "all be by mass",
        ),
        ({"pore_diffusivity": 0}, "nothing can enter"),
        ({"without": ["pore_diffusivity"]}, "tortuosity"),
        ({"without": ["mass_transfer_coefficient"]}, "needs diffusivity"),
        ({"target_concentration": 1}, "must lie between"),
        ({"initial_concentration": 1}, "nothing happens"),
        ({"height": [1, 2]}, "one number"),
        ({"tolerance": 1e-7}, "from 1e-05"),
        ({"cycles": 2}, "needs a schedule"),
        ({"schedule": {"time": [0, 5, 5], "velocity": [1, 0, 1]}}, "line 4.*rise"),
        ({"schedule": {"time": [0, 5], "inlet_concentration": [1, 0]}}, "needs a unit"),
        ({"measured": {"time": [1, 2], "c [mg/L]": [0, 1]}}, "or give molar_mass"),
        ({"measured": {"time": [1, 2], "c/c0": [None, None]}}, "has no values"),
        ({"measured": {"time [h]": ["1", "2"], "c/c0": ["#DIV/0!", "1"]}}, "line 2.*not a number"),
        ({"fit": "capacity"}, "give measured"),
        (
            {
                "fit": "freundlich_k",
                "freundlich_k": 1,
                "measured": {"time": [1, 2], "c/c0": [0, 1]},
            },
            "no part",
        ),
    ],
)
def test_what_is_refused(inputs, message):
    with pytest.raises(InputError, match=message):
        run(**inputs)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        (
            {"isotherm": [(0.5, 0.01), (1, 0.02)], "isotherm_units": "mol/kg, mol/m3"},
            "at 50 % of the inlet",
        ),
        ({"measured": {"time": [100, 900], "c/c0": [3, 60]}}, "far beyond"),
        ({"capacity": "500 mol/kg", "duration": 100}, "implausible"),
        ({"duration": 50}, "does not reach"),
        ({"target_concentration": 1e-4, "tolerance": 1e-3}, "too near the target"),
        ({"height": "5 mm"}, "too short"),
        ({**GAS, "inlet_concentration": "1 %"}, "isothermal"),
        ({"inlet_concentration": "10 mol/L"}, "dilute"),
        ({"name": "freundlich", "freundlich_exponent": 1.5, "freundlich_k": 10}, "1/n"),
    ],
)
def test_what_is_doubted(inputs, words):
    assert any(words in text for text in run(**inputs).warnings) and not run().warnings


def test_the_film_follows_the_flow_and_gives_the_band():
    model = {
        "diffusivity": 1e-9,
        "model": "wakao-funazkri",
        "without": ["mass_transfer_coefficient"],
    }
    film = (2 + 1.1 * 0.998**0.6 * (1e6 / 998) ** (1 / 3)) * 1e-6
    # A fast flush of a clean bed changes nothing, and sets the flow that the case starts from.
    flushed = {"time": [0, 8], "velocity": [0.1, 1e-3], "inlet_concentration [mol/m3]": [0, 1]}
    later = run(**model, schedule=flushed)
    direct = run(mass_transfer_coefficient=film)
    assert later.breakthrough_time - 8 == pytest.approx(direct.breakthrough_time, rel=2e-3)
    result = run(**model | {"model": "porter"})
    ends = [
        run(mass_transfer_coefficient=f * result.mass_transfer_coefficient).breakthrough_time
        for f in (0.58, 1.07)
    ]
    assert [result.breakthrough_time_low, result.breakthrough_time_high] == pytest.approx(
        ends, rel=5e-3
    )


def test_cycles_superpose_in_a_linear_bed():
    step = np.r_[0, np.loadtxt(CASES / "linear.csv", delimiter=",", skiprows=1)[:, 1]]
    schedule = pl.DataFrame({"time [s]": [0, 400, 1000], "c [mmol/L]": [1.0, 0, 0]})
    result = run("linear", without=["duration"], schedule=schedule, cycles=4)
    shifted = (
        sign * np.r_[np.zeros(k), step][:501]
        for n in range(0, 500, 125)
        for k, sign in ((n, 1), (n + 50, -1))
    )
    assert abs(result.curve["outlet_concentration"].to_numpy() - sum(shifted)).max() < 1e-3


def test_a_reversed_flow_is_no_breakthrough():
    schedule = {"time": [0, 100, 150], "velocity": [1e-3, -1e-3, 1e-3]}
    result = run(schedule=schedule | {"c [mol/m3]": [1, 0, 1]}, duration=600, points=601)
    values = result.curve["outlet_concentration"].to_numpy()
    assert values[101] > 0.5 and result.breakthrough_time == pytest.approx(
        151 + (values[151:] > 0.05).argmax(), abs=1
    )
    assert result.bed_volumes_treated == pytest.approx((result.breakthrough_time - 50) / 100)


def test_the_front_holds_what_went_in():
    result = run("freundlich")
    first = result.profiles.filter(pl.col("time") == pl.col("time").min())
    held = trapezoid(np.r_[1, first["saturation"]], np.r_[0, first["depth"]])
    assert held == pytest.approx(0.2, rel=0.02) and first["time"][0] == pytest.approx(
        0.2 * result.stoichiometric_time
    )
    again = pickle.loads(pickle.dumps(run(isotherm=lambda c: loading(c))))
    assert len(again.plot().axes[1].lines) == 6 and b"porter._" not in pickle.dumps(again)


@pytest.mark.slow
@pytest.mark.parametrize(("capacity", "pores"), [("3 mmol/kg", 1e-8), ("200 mmol/kg", 1e-11)])
def test_the_fit_recovers_the_reference_from_far_off(capacity, pores):
    noise = 0.005 * (-1) ** np.arange(50)
    measured = {"bed volumes": TIMES[::10] / 100, "c/c0": LANGMUIR[::10] + noise}
    result = run(
        capacity=capacity,
        pore_diffusivity=pores,
        measured=measured,
        fit="capacity,pore_diffusivity",
    )
    for name, true in (("capacity", 0.02145), ("pore_diffusivity", 5e-10)):
        low, high = result.intervals[name]
        assert low < true < high < 1.06 * low and low < result.fitted[name] < high
    assert result.rms_residual == pytest.approx(np.sqrt(np.mean(noise**2)), rel=0.05)


@pytest.mark.slow
def test_inputs_that_count_only_as_a_product():
    measured = {"time": TIMES[::10], "c/c0": LANGMUIR[::10]}
    assert (
        "cannot determine capacity"
        in run(measured=measured, fit=["capacity", "particle_density"]).warnings[0]
    )


def test_the_command(cli):
    Path("in").mkdir()
    shutil.copy(CASES / "freundlich.csv", "in/run.csv")
    text = (CASES / "freundlich.toml").read_text().replace("2e-14", "0")
    Path("in/case.toml").write_text('measured = "run.csv"\nfit = ["surface_diffusivity"]\n' + text)
    found = cli("breakthrough in/case.toml --json --out curve.csv --plot curve.png").json
    assert found["fitted"] == pytest.approx({"surface_diffusivity": 2e-14}, rel=0.01, abs=0)
    assert pl.read_csv("curve.csv").columns == ["time", "outlet_concentration", "bed_volumes"]
    assert cli("breakthrough in/case.toml --out in/run.csv").refused("run.csv")
    assert cli("predict in/case.toml").refused("porter breakthrough")
    assert cli(f"breakthrough {CASES}/freundlich.toml").out.split("\n")[0].split()[-2:] == [
        "101.1",
        "days",
    ]


@pytest.mark.slow
def test_a_fitted_value_keeps_the_kind_of_its_unit():
    case = porter.load_case(CASES / "langmuir.toml", capacity="3 mg/g", molar_mass=0.1)
    lab = porter.breakthrough(
        **case, measured={"time": TIMES[::10], "c/c0": LANGMUIR[::10]}, fit="capacity"
    )
    again = porter.breakthrough(**case | lab.fitted)
    assert again.stoichiometric_bed_volumes == pytest.approx(12.4, rel=2e-3)
    with pytest.raises(InputError, match="give capacity a unit"):
        porter.breakthrough(**case | {"capacity": 0.002145})


def test_a_backwash_and_a_spike_do_not_set_the_figures():
    schedule = {
        "time": [0, 10, 500, 501],
        "velocity": [-3e-3, 1e-3, 1e-3, 1e-3],
        "c [mol/m3]": [0, 1, 9, 1],
    }
    result = run(schedule=schedule)
    assert (result.target_concentration, result.stoichiometric_bed_volumes) == pytest.approx(
        (0.05, 12.4), rel=1e-4
    )
    assert np.interp(result.breakthrough_time - 10, TIMES, LANGMUIR) == pytest.approx(
        0.05, abs=1e-3
    )


def test_a_curve_is_read_back():
    assert run("freundlich", measured=run("freundlich").curve).rms_residual < 1e-3


@pytest.mark.parametrize(("name", "true"), [("bulk_density", 600), ("particle_density", 1000)])
def test_a_porosity_from_two_densities_follows_the_one_that_is_fitted(name, true):
    times, outlet = np.loadtxt(CASES / "linear.csv", delimiter=",", skiprows=1)[::10].T
    case = porter.load_case(CASES / "linear.toml", **{"bulk_density": 600, name: 1.15 * true})
    case["bed"] = dataclasses.replace(case["bed"], porosity=None)
    measured = {"time [s]": times, "outlet_concentration [mol/m3]": outlet}
    result = porter.breakthrough(**case, measured=measured, fit=name)
    assert result.fitted[name] == pytest.approx(true, rel=2e-3)
