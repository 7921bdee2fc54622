"""Liquids that boil, vapours that condense, and solutes that are no substance."""

from pathlib import Path

import pytest

import porter
from porter import Bed, Fluid, InputError

ROOT = Path(__file__).parents[2]
BED = Bed("3 mm", 0.4, height=0.5, particle_density=2600)


def in_liquid(name, celsius, pressure=None):
    fluid = Fluid(name, temperature=f"{celsius} °C", pressure=pressure)
    return porter.predict(BED, fluid, 1e-3)


def test_ethanol_boils_at_78_degrees():
    (warning,) = [text for text in in_liquid("INCOMP::Ethanol", 140).warnings if "boil" in text]
    assert "78.4" in warning
    assert "over 7.5" in warning  # bar, by Antoine's equation
    assert "boil" not in str(in_liquid("INCOMP::Ethanol", 140, "8 bar").warnings)


def test_strong_brine_does_not_boil_where_water_would():
    assert "boil" not in str(in_liquid("INCOMP::LiBr[0.6]", 120).warnings)
    with pytest.raises(InputError, match="boils"):
        in_liquid("INCOMP::LiBr[0.6]", 180)


def test_a_hot_oil_names_the_pressure_that_it_needs():
    # Therminol VP-1 boils at 257 °C, and has a vapour pressure of 9.6 bar at 390 °C.
    with pytest.raises(InputError, match=r"390 °C it needs .* over 9\.[56]\d* bar"):
        in_liquid("INCOMP::TVP1", 390)
    assert "boil" not in str(in_liquid("INCOMP::TVP1", 390, "11 bar").warnings)
    with pytest.raises(InputError, match=r"boil above 25[67].* over 9\.[56]\d* bar"):
        porter.heat_store(
            BED,
            Fluid("INCOMP::TVP1"),
            1e-3,
            particle_heat_capacity=900,
            initial_temperature="200 °C",
            inlet_temperature="390 °C",
        )


def condensation(solute, inlet, temperature="25 °C"):
    air = Fluid("air", temperature=temperature, pressure="2 bar", solute=solute, diffusivity=1e-5)
    result = porter.predict(BED, air, 0.1, inlet_concentration=inlet, surface_concentration=0)
    return [text for text in result.warnings if "would condense" in text]


@pytest.mark.parametrize(
    ("solute", "inlet", "temperature", "saturation"),
    [
        ("water", "2 %", "25 °C", 4000 / 3170),
        ("water", "46.1 g/m3", "25 °C", 2),  # saturated air holds 23.05 g/m³
        ("water", "1000 ppm", "-20 °C", 200 / 103.3),  # over ice
        ("toluene", "3.06 mol/m3", "25 °C", 2),  # 3.79 kPa
        ("ethyl acetate", "12.6 %", "25 °C", 2),  # 12.6 kPa
    ],
)
def test_a_vapour_above_saturation_condenses(solute, inlet, temperature, saturation):
    (warning,) = condensation(solute, inlet, temperature)
    assert float(warning.split(" times")[0].split()[-1]) == pytest.approx(saturation, rel=0.03)


def test_a_saturated_feed_and_a_permanent_gas_do_not_condense():
    assert not condensation("water", "1.6 %")
    assert not condensation("methane", "5 %")


def test_a_dryers_feed_condenses():
    case = porter.load_case(ROOT / "examples" / "gas-dryer.toml", inlet_concentration="10000 ppm")
    result = porter.breakthrough(**case, duration=1, tolerance=0.1)
    assert any("water would condense" in text and "2.52" in text for text in result.warnings)


@pytest.mark.parametrize("solute", ["1", "29", "1.0", "cd"])
def test_a_number_or_a_vague_word_is_no_solute(cli, solute):
    case = ROOT / "tests" / "data" / "transient" / "langmuir.toml"
    options = f"--capacity '2 mg/g' --diffusivity 1e-9 --solute {solute}"
    assert cli(f"breakthrough {case} {options}").refused(repr(solute))


def test_a_band_holds_the_models_own_value():
    water = Fluid(density=998, viscosity=1e-3, diffusivity=1e-9)
    result = porter.predict(
        BED, water, 0.01, model="gunn", inlet_concentration=1, surface_concentration=0
    )
    low, high = result.outlet_concentration_low, result.outlet_concentration_high
    assert low <= result.outlet_concentration <= high
