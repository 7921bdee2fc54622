"""The questions turned round, the data sheet, and the same through tables and case files."""

from pathlib import Path

import fluids
import numpy as np
import polars as pl
import pytest
from scipy.integrate import solve_ivp

import porter
from porter import Bed, Fluid, InputError, predict

FAULTS = Path(__file__).parents[1] / "data" / "faults"
WATER = {"density": 998, "viscosity": 1e-3}
FRICTION = [e["name"] for e in porter.models() if "friction_factor" in e["gives"]]
K_C = np.log(2) * 0.02 / (1200 * 0.2)  # of outlet.csv


@pytest.mark.parametrize("name", ["Ergun", "Carman", "KTA"])
def test_the_flow_that_a_drop_drives_against_fluids(name):
    speeds = np.geomspace(1e-6, 1, 7)
    drops = [getattr(fluids, name)(0.003, 0.4, u, 998, 1e-3, 2) for u in speeds]
    result = predict(
        Bed(0.003, 0.4, height=2), Fluid(**WATER), pressure_drop=drops, friction_model=name
    )
    np.testing.assert_allclose(result.velocity, speeds, rtol=1e-12)


@pytest.mark.parametrize("name", FRICTION)
def test_every_friction_model_turns_round(name):
    bed = Bed(0.003, 0.4, height=2, column_diameter=0.02)
    drops = [1e-2, 50, 1e6]
    speeds = predict(bed, Fluid(**WATER), pressure_drop=drops, friction_model=name).velocity
    forward = predict(bed, Fluid(**WATER), speeds, friction_model=name)
    np.testing.assert_allclose(forward.pressure_drop, drops, rtol=1e-6)


def test_a_driven_gas_expands():
    def slope(_, p):
        return -fluids.Ergun(0.002, 0.4, 0.7 * 3e5 / p[0], 3.6 * p[0] / 3e5, 2e-5, 1)

    outlet = solve_ivp(slope, (0, 7), [3e5], rtol=1e-11).y[0, -1]
    gas = Fluid(density=3.6, viscosity=2e-5, pressure=3e5)
    bed = Bed(0.002, 0.4, height=7, column_diameter=1)
    result = predict(bed, gas, pressure_drop=3e5 - outlet, friction_model="ergun")
    assert outlet < 2e5 and result.velocity == pytest.approx(0.7)
    assert result.pumping_power == pytest.approx(3e5 * 0.7 * np.pi / 4 * np.log(3e5 / outlet))
    assert repr(result).startswith("superficial velocity")
    with pytest.raises(InputError, match="exceeds the inlet pressure"):
        predict(bed, gas, pressure_drop=3e5)


def test_a_drop_and_a_flow_displace_each_other_in_a_case(cli):
    Path("case.toml").write_text(
        "diameter = 0.003\nporosity = 0.4\nheight = 2\ndensity = 998\nviscosity = 1e-3\n"
        "pressure_drop = '1 bar'\nfriction_model = 'ergun'"
    )
    speed = cli("predict case.toml --json").json["velocity"]
    assert fluids.Ergun(0.003, 0.4, speed, 998, 1e-3, 2) == pytest.approx(1e5)
    assert cli("predict case.toml --velocity 0.01 --json").json["warnings"] == []


def test_coefficients_from_measured_outlets():
    fluid = Fluid(**WATER, heat_capacity=4000)
    heat = {"inlet_temperature": 350, "surface_temperature": 300, "outlet_temperature": 325}
    result = predict(
        Bed(0.003, 0.4, height=0.2),
        fluid,
        0.02,
        surface_concentration=1,
        outlet_concentration=[0.5, 1.1],
        **heat,
    )
    assert result.measured_mass_transfer_coefficient == pytest.approx([K_C, np.nan], nan_ok=True)
    assert result.measured_heat_transfer_coefficient == pytest.approx([K_C * 998 * 4000] * 2)
    assert "no film coefficient gives" in result.warnings[0]


def test_a_measured_outlet_allows_for_reaction_and_mixing():
    # In a stirred tank, an outlet of one half is one transfer unit.
    overall = 0.02 / (1200 * 0.2)
    feed = {"inlet_concentration": 1, "outlet_concentration": 0.5, "rate_constant": 3 * overall}
    result = predict(Bed(0.003, 0.4, height=0.2), Fluid(**WATER), 0.02, **feed, dispersion=1e4)
    assert result.measured_mass_transfer_coefficient == pytest.approx(1.5 * overall, rel=1e-6)


def test_a_table_of_outlets():
    bed = {"diameter": "3 mm", "porosity": 0.4, **WATER}
    found = porter.batch(FAULTS / "outlet.csv", **bed)["measured_mass_transfer_coefficient"][0]
    assert found == pytest.approx(5.78e-5, abs=5e-8)
    points = porter.compare(FAULTS / "outlet.csv", **bed, diffusivity=1e-9, model="porter").points
    assert points["measured"].to_list() == pytest.approx([K_C * 0.003 / 1e-9])
    with pytest.raises(InputError, match="no film coefficient"):
        porter.compare(
            **bed,
            diffusivity=1e-9,
            velocity=0.02,
            height=0.2,
            surface_concentration=1,
            outlet_concentration=2,
        )


def test_outlets_give_back_the_index_that_made_them():
    speeds = np.geomspace(1e-4, 0.1, 8)
    sherwood = porter.sherwood(998 * speeds * 3, 1002, 0.4, porter.ChannelModel(0.5))
    outlets = -np.expm1(-sherwood * 1e-9 / 0.003 * 1200 * 0.02 / speeds)
    found = porter.fit(
        diameter=0.003,
        porosity=0.4,
        height=0.02,
        **WATER,
        diffusivity=1e-9,
        velocity=speeds,
        surface_concentration=1,
        outlet_concentration=outlets,
    )
    assert found.constants["distribution_index"] == pytest.approx(0.5, abs=1e-3)


def test_the_data_sheet():
    bed = Bed("3 mm", height=2, column_diameter=1, bulk_density="0.9 g/cm3", particle_density=1500)
    fluid = Fluid(**WATER, conductivity=0.6, heat_capacity=4000)
    result = predict(
        bed,
        fluid,
        flow=0.01,
        inlet_temperature=350,
        surface_temperature=300,
        friction_model="ergun",
    )
    expected = {
        "porosity": 0.4,
        "bed_volume": np.pi / 2,
        "bed_mass": 450 * np.pi,
        "contact_time": 50 * np.pi,
        "pumping_power": 0.01 * fluids.Ergun(0.003, 0.4, 0.04 / np.pi, 998, 1e-3, 2),
        "heat_duty": 9.98 * 4000 * 50,
    }
    assert {name: result[name] for name in expected} == pytest.approx(expected)
    by_particles = Bed("3 mm", 0.4, height=2, column_diameter=1, particle_density=1500)
    assert predict(by_particles, fluid).bed_mass == pytest.approx(450 * np.pi)


def test_densities_that_do_not_fit():
    with pytest.raises(InputError, match="less than particle_density"):
        predict(Bed(0.003, bulk_density=1500, particle_density=1200), Fluid(**WATER), 0.001)
    bed = Bed(0.003, 0.4, bulk_density=1000, particle_density=2000)
    assert "give 0.5" in predict(bed, Fluid(**WATER), 0.001).warnings[0]
    assert (
        "skeleton"
        in predict(
            Bed(0.003, bulk_density=500, particle_density=2000), Fluid(**WATER), 0.001
        ).warnings[0]
    )


def test_rows_may_ask_different_questions():
    drop = fluids.Ergun(0.003, 0.4, 0.02, 998, 1e-3, 1)
    table = pl.DataFrame(
        {
            "velocity": [0.01, None, 0.01, 0.01],
            "pressure drop [kPa]": [None, drop / 1e3, None, None],
            "dispersion": ["1 cm2/s", "chung-wen", "none", None],
        }
    )
    found = porter.batch(
        table,
        diameter=0.003,
        porosity=0.4,
        height=1,
        **WATER,
        friction_model="ergun",
        dispersion=2e-4,
    )
    assert found["velocity_porter"].to_list() == pytest.approx([0.01, 0.02, 0.01, 0.01])
    by_hand = (0.2 + 0.011 * 59.88**0.48) / 0.4 / 0.003
    assert found["peclet"].to_list() == pytest.approx([250, by_hand, None, 125])


def test_beside_a_flow_the_users_own_columns_stay_theirs():
    table = pl.DataFrame({"velocity": [0.01], "pressure drop (mm oil)": [0], "solute": ["our dye"]})
    found = porter.batch(table, diameter=0.003, porosity=0.4, height=1, **WATER)
    assert found["error"][0] is None and found["pressure_drop"][0] > 0


def test_a_bad_optional_cell_keeps_its_row():
    table = pl.DataFrame(
        {
            "dispersion": ["auto", "auto"],
            "outlet concentration [ppm]": ["3", "<0.01"],
            "tortuosity": ["0", "n.d."],
        }
    )
    with pytest.warns(porter.RangeWarning, match="left out"):
        found = porter.batch(
            table,
            diameter=0.003,
            porosity=0.4,
            height=1,
            velocity=0.01,
            **WATER,
            diffusivity=1e-9,
            surface_concentration="1 mg/L",
        )
    assert found["error"].null_count() == 2 == found["outlet_concentration"].count()


def test_compare_allows_for_the_reaction_behind_an_outlet():
    feed = {"inlet_concentration": 1, "outlet_concentration": 0.5, "rate_constant": 3 * K_C}
    found = porter.compare(
        diameter=0.003,
        porosity=0.4,
        height=0.2,
        velocity=0.02,
        **WATER,
        diffusivity=1e-9,
        **feed,
        model="porter",
    )
    assert found.points["measured"][0] == pytest.approx(1.5 * K_C * 3e6)


@pytest.mark.parametrize(("outlet", "doubted"), [(0.5, False), (0.99, True)])
def test_an_outlet_near_its_limit_is_doubted(outlet, doubted):
    result = predict(
        Bed(0.003, 0.4, height=0.2),
        Fluid(**WATER),
        0.02,
        surface_concentration=1,
        outlet_concentration=outlet,
    )
    assert any("an error of 2 %" in text for text in result.warnings) == doubted


def test_a_porous_particle_is_lifted_with_its_pores_full():
    speed = predict(
        Bed(0.001, 0.4, particle_density=800, particle_porosity=0.6), Fluid(**WATER)
    ).minimum_fluidization_velocity
    assert fluids.Ergun(0.001, 0.4, speed, 998, 1e-3, 1) == pytest.approx(
        0.6 * 9.80665 * (800 - 0.4 * 998)
    )
