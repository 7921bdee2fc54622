"""Every symbol on a sheet has its value, so that a checker can work each equation."""

from pathlib import Path

import pytest

from tests.sheets.test_equations import BEADS, check

pytestmark = pytest.mark.slow
TESTS = Path(__file__).parents[1]
EXAMPLES = TESTS.parent / "examples"
FAULTS = TESTS / "data" / "faults"
# These vary with the place or the time.
VARIABLES = {"z", "r", "t"}
IN_AN_ADSORBER = {"c", "c_pore", "c_surf", "q"}
IN_A_STORE = {"T", "T_s", "T_surf", "i", "i_in", "i_out", "f_m", "E"}
DYE = f"--measured {EXAMPLES}/synthetic-dye-column.csv --inlet-concentration '50 mg/L'"


def blank(found):
    return {symbol for symbol, _, value in found.rows("Symbols")[1:] if value in ("", "–")}


@pytest.mark.parametrize(
    ("options", "checked"),
    [
        (f"{EXAMPLES}/catalyst-bed.toml", "A_c D_p f_E Ar u_mf c_out"),
        (f"{EXAMPLES}/catalyst-bed.toml --volumetric-rate-constant '46 cm3/(g s)'", "k_v"),
        (f"{EXAMPLES}/hot-air-bed.toml --model dwivedi-upadhyay", "Nu"),
        (f"{EXAMPLES}/dissolving-bed.toml --model gnielinski --dispersion auto", "Ri v"),
        (f"{BEADS} --velocity 0.01 --model dwivedi-upadhyay", "Sh"),
        (
            "--diameter 0.003 --porosity 0.4 --velocity 0.01 --fluid methanol --temperature 300 "
            "--solute phenol --friction-model kta",
            "D_m Rm",
        ),
    ],
)
def test_a_steady_bed(sheet, options, checked):
    found = sheet(f"predict {options}")
    assert blank(found) <= VARIABLES
    check(found, checked)


@pytest.mark.parametrize(
    ("options", "solute", "checked"),
    [
        (f"{EXAMPLES}/carbon-bed.toml --vessels 2 --height 0.4", None, "v S_1 A_c"),
        (f"{EXAMPLES}/carbon-bed.toml --initial-concentration '2 ug/L'", None, "B_s L_z"),
        (f"{EXAMPLES}/three-solutes.toml", "TCE", "v Rm B_s"),
        (f"{FAULTS}/pfas-linear.toml --vessels 2", "PFOA", "B_s S_1 S_r"),
        (f"{FAULTS}/nitrate.toml --solutes {FAULTS}/nitrate-as-n.csv", "Sulfate", "B_s L_z"),
    ],
)
def test_an_adsorber(sheet, options, solute, checked):
    found = sheet(f"breakthrough {options}", solute)
    assert blank(found) <= VARIABLES | IN_AN_ADSORBER
    check(found, checked)


@pytest.mark.parametrize(
    "bed", ["--flow '5 g/min' --density 1000 --bed-mass 2g", "--ebct 1min --bulk-density 400"]
)
def test_a_laboratorys_report(sheet, bed):
    found = sheet(f"breakthrough {DYE} {bed}")
    assert blank(found) == {"t", "c_out"}
    assert found.values["Q_m"] == pytest.approx(2.5e-3 / 60, rel=1e-3)  # 2.5 mL/min on a gram
    check(found, "k_Th q_Th")


@pytest.mark.parametrize(
    ("options", "checked"),
    [
        (f"{EXAMPLES}/rock-store.toml --cycles 3", "f η_r η_e"),
        (f"{EXAMPLES}/rock-store.toml --cycles 3 --model gnielinski --friction-model kta", "Ri Rm"),
        (f"{EXAMPLES}/wax-store.toml --duration '1 h' --model dwivedi-upadhyay", "Nu"),
    ],
)
def test_a_heat_store(sheet, options, checked):
    found = sheet(f"heat-store {options}")
    assert blank(found) <= VARIABLES | IN_A_STORE
    check(found, checked)
