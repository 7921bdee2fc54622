import math
import sys
from pathlib import Path

import fluids
import numpy as np
import pandas as pd
import pint
import pytest
import xarray as xr
from scipy.integrate import solve_ivp

import porter
from porter import Bed, Fluid, InputError, predict

EXAMPLES = Path(__file__).parents[2] / "examples"
# Re = 100, Sc = Pr = 7 and ε = 0.4 at u = 0.01 m/s: a row of converged-reference.csv.
LIQUID = Fluid(
    density=1000, viscosity=1e-3, diffusivity=1e-6 / 7, conductivity=0.6, heat_capacity=4200
)
BED = Bed(0.01, 0.4, height=0.2)
K_C = 38.2144137966e-4 / 7
H = 38.2144137966 * 60
GRADIENT = 2.59687673073 * 10 * 0.6 / 0.064
UNITS = K_C * 360 * 0.2 / 0.01
PLAIN = "predict --diameter 0.01 --porosity 0.4 --density 1000 --viscosity 0.001"


def test_coefficients_and_gradient():
    result = predict(BED, LIQUID, 0.01)
    found = (
        result.mass_transfer_coefficient,
        result.heat_transfer_coefficient,
        result.pressure_drop,
    )
    assert found == pytest.approx((K_C, H, 0.2 * GRADIENT), rel=1e-6)
    assert result["ergun_pressure_drop"] == pytest.approx(
        fluids.Ergun(0.01, 0.4, 0.01, 1000, 1e-3, 0.2)
    )
    assert result.outlet_temperature is None and "outlet_temperature" not in result


@pytest.mark.parametrize(("model", "expected"), [("porter", 4.92e-6), ("porter-1973", 4.74e-6)])
def test_geankoplis_example_7_3_4(cli, model, expected):
    result = cli(f"predict {EXAMPLES}/dissolving-bed.toml --model {model} --json").json
    assert result["mass_transfer_coefficient"] == pytest.approx(expected, abs=0.005e-6)


def test_thesis_table_36(cli):
    result = cli(f"predict {EXAMPLES}/hydrodesulfurization.toml --model porter-1973 --json").json
    # The listing takes its lengths from a = 311 /ft, and its Re, 0.16 % low, from equation 44.
    stretch = 6 * 0.6 / 311 / 0.01285
    assert result["reynolds"] / 0.6 == pytest.approx(322.6467, abs=1e-4)
    assert result["heat_transfer_coefficient"] / 5.678263 == pytest.approx(
        255.4 * stretch, rel=2e-3
    )
    assert result["mass_transfer_coefficient"] * 3600 / 0.3048 == pytest.approx(
        98.0436 * stretch, rel=2e-3
    )
    assert result["pressure_gradient"] / 22620.6 == pytest.approx(
        0.0397 / 0.707 * stretch**2, rel=6e-3
    )
    shown = cli(f"predict {EXAMPLES}/hydrodesulfurization.toml --units us").out
    assert "1320" in shown and "Btu/(h·ft²·°F)" in shown and "Ergun" in shown


@pytest.mark.parametrize(
    "packing",
    [
        {"diameter": "12.5 mm", "sphericity": 0.8},
        {"cylinder_diameter": "8 mm", "cylinder_length": "20 mm"},
        {"specific_surface": "3.6 1/cm"},
        {"diameter": pint.UnitRegistry().Quantity(1, "cm")},
    ],
    ids=lambda packing: next(iter(packing)),
)
@pytest.mark.parametrize(
    "flow",
    [
        {"flow": "0.6 L/min"},
        {"flow": "36 kg/h"},
        {"mass_flow": 0.01},
        {"flow": 1e-5, "velocity": 0.01},
    ],
    ids=str,
)
def test_ways_to_give_packing_and_flow(packing, flow):
    bed = Bed(porosity="40%", column_diameter=math.sqrt(4e-3 / math.pi), **packing)
    assert predict(bed, LIQUID, **flow).mass_transfer_coefficient == pytest.approx(K_C, rel=1e-6)


def test_reverse_flow_and_rest():
    result = predict(
        BED, LIQUID, [-0.01, 0, np.nan], inlet_concentration=1, surface_concentration=0
    )
    np.testing.assert_allclose(result.pressure_gradient, [-GRADIENT, 0, np.nan], rtol=1e-6)
    np.testing.assert_allclose(result.sherwood, [38.2144138, 2.25 * 1.11965, np.nan], rtol=1e-6)
    np.testing.assert_allclose(
        result.outlet_concentration, [math.exp(-UNITS), 0, np.nan], rtol=1e-5
    )


def test_labels_are_kept():
    series = predict(BED, LIQUID, pd.Series([0.01, 0.02], ["a", "b"])).heat_transfer_coefficient
    cube = predict(
        Bed(xr.DataArray([0.01, 0.02], dims="d"), 0.4), LIQUID, xr.DataArray([0.01, 1, 2], dims="u")
    )
    assert series["a"] == pytest.approx(H, rel=1e-6)
    assert cube.heat_transfer_coefficient.isel(d=0, u=0) == pytest.approx(H, rel=1e-6)


def test_outlet_height_and_profile():
    duty = {
        "inlet_temperature": "212 degF",
        "surface_temperature": "0 °C",
        "target_temperature": "10 degC",
    }
    result = predict(
        BED, LIQUID, 0.01, surface_concentration="2 g/L", target_concentration="1 kg/m3", **duty
    )
    assert (result.mass_transfer_units, result.heat_transfer_units) == pytest.approx(
        (UNITS, UNITS), rel=1e-6
    )
    assert result.outlet_temperature == pytest.approx(273.15 + 100 * math.exp(-UNITS), rel=1e-6)
    assert result.height_for_temperature == pytest.approx(0.2 * math.log(10) / UNITS, rel=1e-6)
    assert result.height_for_concentration == pytest.approx(0.2 * math.log(2) / UNITS, rel=1e-6)
    profile = result.profile()
    np.testing.assert_allclose(profile["depth"], [*np.arange(29) * 0.00707, 0.2])
    np.testing.assert_allclose(
        profile["concentration"], 2 - 2 * np.exp(-UNITS * profile["depth"] / 0.2), rtol=1e-6
    )


def test_reaction_in_series_with_the_film():
    result = predict(BED, LIQUID, 0.01, inlet_concentration=5, rate_constant=3 * K_C)
    assert result.film_resistance_share == pytest.approx(0.75, rel=1e-6)
    assert result.outlet_concentration == pytest.approx(5 * math.exp(-0.75 * UNITS), rel=1e-5)


def test_gas_expansion_against_an_integration():
    def slope(_, pressure):
        density = 2.4 * pressure[0] / 2e5
        return -fluids.Ergun(1e-3, 0.4, 2.4 / density, density, 2e-5)

    outlet = solve_ivp(slope, (0, 1.2), [2e5], rtol=1e-11).y[0, -1]
    bed = Bed(1e-3, 0.4, height=1.2)
    gas = {"density": 2.4, "viscosity": 2e-5, "pressure": "2 bar"}
    result = predict(bed, Fluid(**gas), 1, friction_model="ergun")
    assert (result.outlet_pressure, result.profile()["pressure"][-1]) == pytest.approx(
        (outlet, outlet), rel=1e-8
    )
    straight = predict(bed, Fluid(**gas, phase="liquid"), 1, friction_model="ergun").pressure_drop
    assert straight == pytest.approx(fluids.Ergun(1e-3, 0.4, 1, 2.4, 2e-5, 1.2))
    with pytest.raises(InputError, match="cannot drive this flow"):
        predict(bed, Fluid(**gas), 3)


def test_one_warning_for_walls_and_fluidization():
    bed = Bed(0.01, 0.4, column_diameter=0.05, particle_density=2500)
    with pytest.warns(
        porter.RangeWarning, match="wall effects.*fluidize the bed at 1 of 3"
    ) as caught:
        result = predict(bed, LIQUID, [0.01, 0.2, -0.2])
    assert len(caught) == 1
    weight = 0.6 * 1500 * 9.80665
    assert fluids.Ergun(
        0.01, 0.4, result.minimum_fluidization_velocity[0], 1000, 1e-3
    ) == pytest.approx(weight)


def test_named_fluid(cli):
    line = f"predict {EXAMPLES}/hot-air-bed.toml --json"
    assert cli(line).json["density"] == pytest.approx(2e5 / (287.05 * 473.15), rel=2e-3)
    assert cli(f"{line} --viscosity 2e-5").json["reynolds"] == pytest.approx(
        400 / 3600 / (math.pi * 0.15**2) * 0.01 / 2e-5
    )
    assert cli(f"{line} --fluid water --phase liquid").refused("is a gas")
    assert "in kelvin" in cli(f"{line} --surface-temperature 20").err
    assert cli(f"{line} --fluid aire").refused("Did you mean air")
    assert cli(f"{line} --fluid water --temperature 20").refused("CoolProp", "20 K")


def test_without_coolprop(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "CoolProp.CoolProp", None)
    assert cli(f"predict {EXAMPLES}/hot-air-bed.toml").refused("pip install", "fluids")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("", "needs velocity"),
        ("--velocity '1 kg'", "velocity needs a unit like m/s"),
        ("--velocity '1 zorks'", "cannot read the unit 'zorks'"),
        ("--velocity 0,5", "decimal point"),
        ("--velocity nan", "not a number"),
        ("--velocity 1e999", "finite"),
        ("--velocity 1 --porosity 40", "0.40"),
        ("--velocity 1 --flow 1", "one way only"),
        ("--velocity 1 --flow 1 --column-diameter 1", "the flow gives"),
        ("--flow 1", "column_diameter"),
        ("--velocity 1 --specific-surface 300", "one way only"),
        ("--velocity 1 --column-diameter 0.005", "must exceed"),
        ("--velocity 1 --surface-concentration 1", "needs diffusivity"),
        ("--velocity 1 --inlet-concentration 1", "needs surface_concentration"),
        (
            "--velocity 1 --diffusivity 1e-9 --surface-concentration 1 --target-concentration 1",
            "no height",
        ),
        (
            "--velocity 1 --diffusivity 1e-9 --surface-concentration 1 --target-concentration 2",
            "no height",
        ),
        (
            "--velocity 1 --surface-concentration '1 g/L' --inlet-concentration '1 mol/L'",
            "one kind",
        ),
        ("--velocity 1 --temperature '-300 degC'", "temperature"),
        ("--velocity 1 --model ergun", "does not give"),
        ("--velocity 1 --friction-model gunn", "does not give friction_factor"),
        ("--velocity 1 --model muroyama", "fluidized"),
        ("--velocity 1 --plot a.png", "height"),
    ],
)
def test_refusals(cli, options, words):
    assert cli(f"{PLAIN} {options}").refused(words)


def test_band_from_the_measured_scatter(cli):
    result = cli(f"{PLAIN} --velocity 0.01 --diffusivity 1e-9 --json").json
    low, value, high = (result[f"mass_transfer_coefficient{end}"] for end in ("_low", "", "_high"))
    assert 0.5 * value < low < value < high < 2 * value
    assert "90 %" in cli(f"{PLAIN} --velocity 0.01 --diffusivity 1e-9").out


def test_units_in_the_report_and_the_profiles(cli, tmp_path):
    done = cli(f"predict {EXAMPLES}/dissolving-bed.toml --plot a.png --out a.csv")
    lines = {
        line.split("  ")[0]: line.split(" (")[0].split()[-1]
        for line in done.out.splitlines()
        if line
    }
    assert (lines["outlet concentration"], lines["height for the wanted concentration"]) == (
        "mol/L",
        "cm",
    )
    assert pd.read_csv(tmp_path / "a.csv")["depth"].iloc[-1] == 0.1
    assert (tmp_path / "a.png").stat().st_size


def test_options_displace_the_case_files_way(cli):
    assert (
        cli(f"predict {EXAMPLES}/dissolving-bed.toml --velocity 0.5 --json").json["velocity"] == 0.5
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("format_version = 2", "format_version 2"),
        ("diamter = 1", "Did you mean diameter"),
        ("diameter = 6 mm", "quotes"),
        ("diameter = [1, 2]", "one value"),
        ("diameter = nan", "one value"),
        ("height = 1\n[bed]\nheight = 2", "twice"),
        ("[bedd]", "unknown section"),
    ],
)
def test_bad_case_files(cli, tmp_path, text, words):
    (tmp_path / "case.toml").write_text(text)
    assert cli("predict case.toml").refused("case.toml", words)


def test_a_named_liquid_needs_no_inlet_pressure():
    result = predict(Bed(0.003, 0.4, height=2), Fluid("water", temperature=293.15), 0.15)
    assert result.ergun_pressure_drop == pytest.approx(
        fluids.Ergun(0.003, 0.4, 0.15, 998.2, 1.002e-3, 2), rel=1e-3
    )
