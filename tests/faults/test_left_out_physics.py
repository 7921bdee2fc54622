"""What the model leaves out is said, with its size."""

import re

import numpy as np
import pytest

import porter

BED = "--porosity 0.4 --velocity 0.01 --density 998 --viscosity 1e-3 --diffusivity 1e-9"
CYLINDERS = "--cylinder-diameter 3mm --cylinder-length 6mm"


def kelvins(warnings):
    (text,) = (each for each in warnings if "isothermal" in each)
    return float(re.search(r"by about (\d+) K", text)[1])


def test_a_reacting_feed_that_could_heat_the_bed(cli):
    """Toluene's heat of combustion, 3,770 kJ/mol, would warm this feed by 187 K."""
    per_100_kilojoules = kelvins(cli("predict oxidiser.toml --json").json["warnings"])
    assert per_100_kilojoules == round(187 / 37.7)
    traces = cli("predict oxidiser.toml --inlet-concentration 100ppm --json").json
    assert "isothermal" not in str(traces["warnings"])


@pytest.mark.slow
def test_the_heat_of_adsorption_has_a_size(cli):
    found = cli("breakthrough dryer.toml --tolerance 0.02 --json").json
    assert kelvins(found["warnings"]) == 12


@pytest.mark.slow
def test_the_limit_of_a_dilute_feed_is_on_the_sum(cli):
    found = cli("breakthrough four-gases.toml --json").json
    assert "the solutes together are over 10 % of the fluid" in str(found["warnings"])


@pytest.mark.parametrize("shape", [CYLINDERS, "--diameter 3mm --sphericity 0.5"])
@pytest.mark.parametrize(
    "model", ["--model gnielinski", "--model wilson-geankoplis-low", "--friction-model kta"]
)
def test_a_correlation_for_spheres_with_other_shapes(cli, model, shape):
    warning = f"the constants of {model.split()[1]} are those for spheres"
    assert warning in cli(f"predict {BED} {shape} {model}").err
    assert warning not in cli(f"predict {BED} --diameter 3mm {model}").err


def test_a_correlation_for_any_shape(cli):
    assert "for spheres" not in cli(f"predict {BED} {CYLINDERS} --friction-model ergun").err


def test_the_wall_is_measured_in_outer_sizes(cli):
    rings = f"predict {BED} --diameter 8mm --sphericity 0.35 --column-diameter"
    assert "wall effects" in cli(f"{rings} 32mm").err
    assert "wall effects" not in cli(f"{rings} 90mm").err


class Symbol:
    """Like CasADi's SX, it turns into NaN without complaint."""

    def __float__(self):
        return np.nan


def test_a_symbol_is_refused():
    with pytest.raises(porter.InputError, match="reynolds"):
        porter.sherwood(Symbol(), 1000, 0.4)
