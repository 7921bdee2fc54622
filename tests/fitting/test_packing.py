from pathlib import Path

import fluids
import numpy as np
import pytest
from scipy.optimize import curve_fit
from scipy.stats import t

import porter

LAB = Path(__file__).parents[1] / "data" / "faults" / "lab-dp.csv"
BED = {"porosity": 0.38, "diameter": 0.002, "sphericity": 0.8}
RIG = {"density": 998, "viscosity": 1e-3, "height": 0.3}


def drops(speeds, porosity, diameter, sphericity, model=fluids.Ergun):
    return np.array([model(diameter * sphericity, porosity, u, 998, 1e-3, 0.3) for u in speeds])


def fitted(names, speeds, measured, model="ergun"):
    known = {name: value for name, value in BED.items() if name not in names}
    return porter.fit(
        constants=names,
        friction_model=model,
        velocity=speeds,
        pressure_drop=measured,
        **known,
        **RIG,
    )


@pytest.mark.parametrize(
    "names", [["porosity"], ["diameter"], ["sphericity"], ["porosity", "diameter"]]
)
@pytest.mark.parametrize("model", ["Ergun", "Carman"])
def test_exact_data_give_back_the_bed(names, model):
    speeds = np.geomspace(1e-3, 0.2, 9)
    found = fitted(names, speeds, drops(speeds, **BED, model=getattr(fluids, model)), model)
    assert found.constants == pytest.approx({name: BED[name] for name in names}, rel=1e-7)
    assert found.warnings == []


@pytest.mark.slow
def test_a_laboratorys_file_against_curve_fit(cli):
    flows, mbar = np.loadtxt(LAB, delimiter=",", skiprows=1).T
    speeds = flows / 6e4 / (np.pi / 4 * 0.05**2)
    (best,), ((variance,),) = curve_fit(
        lambda u, e: np.log(drops(u, e, 0.003, 1)), speeds, np.log(100 * mbar), [0.4]
    )
    half = t.ppf(0.975, 5) * variance**0.5
    line = (
        f"fit {LAB} --diameter 3mm --height 0.3 --column-diameter 0.05 --density 998 "
        "--viscosity 1cP --friction-model ergun"
    )
    found = cli(f"{line} --constants porosity --json --plot fit.png").json
    assert found["porosity"] == pytest.approx(best, rel=1e-6) and Path("fit.png").exists()
    assert np.subtract(found["intervals"]["porosity"], best) == pytest.approx(
        [-half, half], rel=0.02
    )
    assert cli(f"{line} --constants porosity --out m.toml").refused("no model to save")
    assert cli(f"{line} --constants porosity,xs").refused("either")


@pytest.mark.parametrize(
    ("names", "fastest", "separate"),
    [
        (["diameter", "sphericity"], 0.2, False),
        (["porosity", "diameter"], 3e-4, False),
        (["porosity", "diameter"], 0.2, True),
    ],
)
def test_it_says_when_two_cannot_be_separated(names, fastest, separate):
    speeds = np.geomspace(1e-4, fastest, 12)
    noise = np.exp(0.02 * np.random.default_rng(3).standard_normal(12))
    found = fitted(names, speeds, drops(speeds, **BED) * noise)
    assert (
        any("cannot separate {} from {}".format(*names) in text for text in found.warnings)
        != separate
    )


def test_rows_of_several_beds_are_refused():
    with pytest.raises(porter.InputError, match="give several"):
        porter.fit(
            constants="porosity",
            porosity=[0.4, 0.4, 0.5],
            diameter=0.002,
            velocity=[1e-3, 2e-3, 3e-3],
            pressure_drop=[1, 2, 3],
            **RIG,
        )
