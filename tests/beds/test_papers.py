import math

import numpy as np
import pytest

import porter
from porter import Bed, Fluid, InputError

# Re = 100, Sc = Pr = 8 at u = 0.01 m/s and d = 0.01 m.
LIQUID = Fluid(
    density=1000, viscosity=1e-3, diffusivity=1.25e-7, conductivity=0.5, heat_capacity=4000
)
HEAD = 10 * 0.6 / 0.064  # the gradient at f = 1


@pytest.mark.parametrize(
    ("model", "j"),
    [(None, 3 / 22), ("pesic-analogy-porosity", 3 / 20), ("pesic", 0.75 * 0.006**0.3)],
)
def test_analogy_uses_the_measured_friction(model, j):
    result = porter.analogy(
        Bed(0.01, 0.4, height=2), LIQUID, 0.01, pressure_drop=6 * HEAD, model=model
    )
    assert result.friction_factor == pytest.approx(3)
    assert result.heat_transfer_coefficient == pytest.approx(j * 1000 * 4000 * 0.01 / 4)
    assert result.mass_transfer_coefficient == pytest.approx(j * 0.01 / 4)


def test_porters_equation_36_needs_no_flow():
    fluid = Fluid(density=1000, viscosity=1e-3, diffusivity=1e-6 / 7)
    result = porter.analogy(Bed(0.01, 0.4), fluid, pressure_gradient=2.59687673073 * HEAD)
    assert (result.implied_velocity, result.sherwood) == pytest.approx(
        (0.01, 38.2144137966), rel=1e-6
    )
    with pytest.warns(porter.RangeWarning, match="from the given one"):
        porter.analogy(Bed(0.01, 0.4), fluid, 0.5, pressure_gradient=2.6 * HEAD, model="porter")


def test_analogy_undoes_a_gas_expansion():
    gas = Fluid(density=1.2, viscosity=2e-5, diffusivity=2e-5, pressure=1e5)
    result = porter.analogy(Bed(1e-3, 0.4, height=1), gas, pressure_drop=4e4)
    assert result.pressure_gradient == pytest.approx((1e10 - 6e4**2) / 2e5)


def test_active_particle_names_its_diameters():
    gas = Fluid(density=1, viscosity=2e-5, diffusivity=2e-5, conductivity=0.02, heat_capacity=1000)
    bed = Bed(1e-3, 0.4, particle_density=1 + 4000 / 9.80665)  # Ar = 10⁴, Pr = Sc = 1
    result = porter.active_particle(bed, gas, "1 cm")
    sherwood = 0.9 + (0.8 + 0.117 * 10**1.56 - 0.9) / 10
    assert result.archimedes == pytest.approx(1e4)
    assert result.minimum_fluidization_velocity == pytest.approx(0.02 * 1e4 / 1922)
    assert result.minimum_fluidization_velocity_wen_yu == pytest.approx(
        0.02 * (1543.69**0.5 - 33.7)
    )
    assert (result.sherwood_inert, result.sherwood_active) == pytest.approx(
        (sherwood, 10 * sherwood)
    )
    assert result.mass_transfer_coefficient == pytest.approx(0.02 * sherwood)
    ends = porter.active_particle(bed, gas, [1e-3, 1e9]).heat_transfer_coefficient
    np.testing.assert_allclose(
        ends, [20 * (6 + 0.117 * 10**1.56), 20 * (0.85 * 10**0.76 + 0.6)], rtol=1e-6
    )
    with pytest.warns(porter.RangeWarning, match="outside the Baskakov"):
        porter.active_particle(bed, gas, 0.01, model="scott")
    with pytest.raises(InputError, match="optimum_reynolds"):
        porter.active_particle(bed, gas, 0.01, model="shah")
    with pytest.raises(InputError, match="must exceed"):
        porter.active_particle(Bed(1e-3, particle_density=0.5), gas)


def test_wall_maximum_and_enhancement():
    porosity = np.linspace(0.5, 0.99, 50)
    bed = Bed("1.1 mm", porosity, column_diameter="25.4 mm")
    result = porter.fluidized_wall(bed, LIQUID, terminal_velocity=0.188, expansion_exponent=2.6)
    assert porosity[result.heat_transfer_coefficient.argmax()] == pytest.approx(0.86)
    free = 1 - math.pi / 4 / (1 + 2**0.5 / 3) ** 2  # at ε = 0.75; equation 13 over equation 8
    assert result.enhancement[25] == pytest.approx(free * 0.943 * 0.5 / 0.324 * (25.4 / 1.1) ** 0.5)


def test_wall_expansion():
    bed = Bed(1e-3, column_diameter=0.032)
    given = {"terminal_velocity": 0.2, "expansion_exponent": 2}
    free = porter.fluidized_wall(bed, LIQUID, 0.128, expansion_model="richardson-zaki", **given)
    assert free.porosity == pytest.approx(0.8)
    assert porter.fluidized_wall(bed, LIQUID, 0.128, **given).porosity == pytest.approx(
        0.8 / (1 - 1.15 / 8) ** 0.5
    )
    with pytest.raises(InputError, match="carry the particles out"):
        porter.fluidized_wall(bed, LIQUID, 0.19, **given)


def test_wall_data_reduction_and_area_split():
    bed = Bed(1e-3, column_diameter=0.025, height=0.5, particle_density=3000)
    measured = {
        "inlet_temperature": 300,
        "outlet_temperature": 330,
        "wall_inlet_temperature": 360,
        "pressure_drop": 250 * 9.80665,
    }
    result = porter.fluidized_wall(
        bed,
        LIQUID,
        0.1,
        wall_outlet_temperature=[360, 390],
        particle_coefficient=9000,
        liquid_coefficient=1000,
        **measured,
    )
    flux = 1000 * 0.1 * 4000 * 30 * 0.025 / (4 * 0.5)
    np.testing.assert_allclose(result.porosity, 0.75)
    np.testing.assert_allclose(result.measured_coefficient, [flux * math.log(2) / 30, flux / 60])
    np.testing.assert_allclose(
        result.area_split_coefficient, 1000 + 8000 * 1.5 * 0.04**0.256 * 0.25**0.507
    )
    with pytest.raises(InputError, match="neither end"):
        porter.fluidized_wall(bed, LIQUID, 0.1, wall_outlet_temperature=320, **measured)


def test_commands_list_the_other_models(cli):
    fluid = "--density 1000 --viscosity '1 cP' --conductivity 0.5 --heat-capacity '4 kJ/kg/K'"
    result = cli(
        "analogy --diameter '1 cm' --porosity 0.4 --velocity 0.01 --pressure-gradient "
        f"{3 * HEAD} {fluid} --json"
    ).json
    assert result["heat_transfer_coefficient"] == pytest.approx(3 / 22 * 1e4)
    assert [other["model"] for other in result["models"]][-1] == "porter"
    assert cli(f"analogy --diameter 0.01 --porosity 0.4 --velocity 0.01 {fluid}").refused(
        "pressure_drop"
    )
    assert cli(f"fluidized-wall --diameter 0.001 {fluid}").refused("velocity")
    assert "Wen–Yu" in cli(f"active-particle --diameter 0.001 --particle-density 2500 {fluid}").out
