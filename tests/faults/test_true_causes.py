"""A message is said once, and names the true cause."""

import subprocess
import sys

import pytest

from porter._messages import Message, Rank, once_each

pytestmark = pytest.mark.slow


def test_a_chartsheet_draws_no_line_from_a_library():
    command = [sys.executable, "-m", "porter", "isotherm", "with-chart.xlsx"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "chartsheet" not in (done.stdout + done.stderr).lower()


def test_a_note_is_said_once_with_its_solutes(cli):
    notes = cli("breakthrough pilot.toml --measured pilot-effluent.csv --json").json["notes"]
    (on_bounds,) = (each for each in notes if "non-detect" in each)
    assert on_bounds.startswith("PFOA, PFOS, PFHxS, PFBS: 4, 6, 5 and 3 of the measurements")
    (on_diffusivities,) = (each for each in notes if "375-73-5" in each)
    assert "PFBS (CAS 375-73-5)" in on_diffusivities


def test_digits_in_a_name_do_not_make_two_messages_one():
    told = [Message(f"column 'TC{k}' has no values", rank=Rank.READING) for k in (1, 2, 1)]
    assert [str(each)[:12] for each in once_each(told)] == ["column 'TC1'", "column 'TC2'"]


def test_a_dense_gas_holds_more_water(cli):
    command = "breakthrough natural-gas.toml --fluid methane --tolerance 0.02"
    assert "condense" not in cli(command).err
    assert "would condense" in cli(f"{command} --inlet-concentration '150 lb/MMscf'").err


def test_steam_on_a_cold_store(cli):
    done = cli("heat-store examples/rock-store.toml --fluid steam")
    assert done.refused("would condense") and "boil" not in done.err


def test_too_many_solutes_are_refused_before_each_is_read(cli, write):
    """Otherwise the fault in the last row would be found first."""
    rows = [f"S{k},1" for k in range(100_000)]
    table = write("many.csv", "name,feed (mg/L)", *rows[:-1], "S0,oops")
    assert cli(f"breakthrough examples/three-solutes.toml --solutes {table}").refused("100,000")


def test_a_column_option_without_its_prefix(cli, write):
    table = write("ions.csv", "name,strength,selectivity", "chloride,2,", "nitrate,0.5,4")
    schedule = write("flows.csv", "time (h),velocity (m/h)", "0,30", "1,20")
    bed = f"breakthrough ion-bed.toml --surface-diffusivity 3e-12 --schedule {schedule}"
    command = f"{bed} --solutes {table} --column"
    assert cli(f"{command} 'strength=inlet_concentration [meq/L]'").refused("solutes:strength")
    assert cli(f"{command} 'solutes:strength=inlet_concentration [meq/L]'").status == 0
