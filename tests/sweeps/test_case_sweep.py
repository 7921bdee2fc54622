from pathlib import Path

import fluids
import numpy as np
import polars as pl
import pytest

import porter
from porter._drivers import case_sweep

BED = {"porosity": 0.4, "density": 998, "viscosity": 1e-3, "height": 1, "friction_model": "ergun"}
CASE = Path(__file__).parents[2] / "examples" / "dissolving-bed.toml"


def test_a_grid_streams_in_pieces(monkeypatch, tmp_path):
    monkeypatch.setattr(case_sweep, "_PIECE", 4)
    porter.sweep_case(**BED, velocity="1:3:5 cm/s", diameter="2,3,5 mm", out=tmp_path / "a.parquet")
    rows = pl.read_parquet(tmp_path / "a.parquet")
    points = [(u, d) for u in (0.01, 0.015, 0.02, 0.025, 0.03) for d in (0.002, 0.003, 0.005)]
    np.testing.assert_allclose(rows.select("velocity", "diameter").to_numpy(), points)
    np.testing.assert_allclose(
        rows["pressure_drop"], [fluids.Ergun(d, 0.4, u, 998, 1e-3, 1) for u, d in points]
    )


@pytest.mark.parametrize(
    ("name", "text", "values"),
    [
        ("velocity", "1:100:3:log mm/s", [1e-3, 1e-2, 0.1]),
        ("velocity", "1 mm/s:1 cm/s:2", [1e-3, 1e-2]),
        ("height", "1 ft,2,3 cm", [0.3048, 0.02, 0.03]),
        ("height", ["1 ft", "2 ft"], [0.3048, 0.6096]),
        ("inlet_temperature", "-10:10:3 °C", [263.15, 273.15, 283.15]),
        ("diffusivity", "1e-9:2e-9:4", [1e-9, 4e-9 / 3, 5e-9 / 3, 2e-9]),
    ],
)
def test_axes(name, text, values):
    heat = {
        "surface_temperature": 300,
        "inlet_temperature": 290,
        "conductivity": 0.6,
        "heat_capacity": 4000,
    }
    rows = porter.sweep_case(**{**BED, **heat, "diameter": 0.003, "velocity": 0.01, name: text})
    assert rows[name].to_list() == pytest.approx(values, rel=1e-12)


def test_words_are_axes_and_a_bad_point_keeps_its_row():
    given = BED | {"friction_model": "ergun,carman", "pressure": 2e5}
    with pytest.warns(porter.RangeWarning, match="2 of 4 points have no result"):
        rows = porter.sweep_case(**given, diameter=0.003, velocity=[0.01, 1])
    expected = [peer(0.003, 0.4, 0.01, 998, 1e-3, 1) for peer in (fluids.Ergun, fluids.Carman)]
    assert rows["pressure_drop"].to_list() == pytest.approx([expected[0], None, expected[1], None])
    assert rows["friction_model"].to_list() == ["ergun", "ergun", "carman", "carman"]
    assert "cannot drive" in rows["error"][1]


def test_required_height_against_its_own_pressure_drop():
    rows = porter.sweep_case(
        CASE,
        velocity="1:20:12 mm/s",
        diameter="2,3,5 mm",
        target_concentration="20 mmol/L",
        friction_model="ergun",
    )
    axes = porter.plot(rows, x="pressure_drop", quantity="height_for_concentration").axes[0]
    drops, heights = axes.lines[0].get_data()
    speeds = np.linspace(1e-3, 0.02, 12)
    np.testing.assert_allclose(
        drops,
        [
            fluids.Ergun(0.002, 0.436, u, 996.7, 0.8718e-3, z)
            for u, z in zip(speeds, heights, strict=True)
        ],
    )
    assert len(axes.get_legend().get_texts()) == 3


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--velocity 1,2 --reynolds 1", "dimensionless"),
        ("--velocity 1", "a list or a range"),
        ("--velocity '1:2 m/s'", "low:high:count"),
        ("--velocity '1,05 m/s'", "decimal points"),
        ("--diameter '-1,2 mm'", "greater than 0"),
        ("--velocity '0:1:3:log'", "logarithmic"),
        ("--velocity 0.01,0.02 --y sherwod --plot a.png", "sherwood"),
        ("--velocity 0:1:100000 --height 1:2:100000", "limit"),
    ],
)
def test_refusals(cli, options, words):
    assert cli(f"sweep {CASE} {options} --out a.csv").refused(words) and not [*Path().iterdir()]


def test_a_flow_of_another_kind_keeps_its_unit():
    rows = porter.sweep_case(**BED, diameter=0.003, column_diameter=1, flow="3.6,7.2 t/h")
    assert rows.select("flow", "flow_unit").rows() == [(pytest.approx(n), "kg/s") for n in (1, 2)]
    assert porter.plot(rows).axes[0].get_xlabel() == "flow, kg/s"


@pytest.mark.parametrize("words", [{"dispersion": "auto,no-such"}, {"model": "gunn,no-such"}])
def test_words_alone_and_a_bad_one(words):
    rows = porter.sweep_case(CASE, **words)
    assert rows["sherwood"].is_null().to_list() == [False, True] and "no-such" in rows["error"][1]
