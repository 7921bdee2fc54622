"""`porter.fit_isotherm`, against the formulas that made the points and SciPy's curve_fit."""

import pickle

import numpy as np
import pytest
from scipy import optimize, stats

import porter
from tests.design.cases import CARBON, LANGMUIR, ROOT, run

C = np.geomspace(0.2, 200, 12)  # mg/L
# Each form's loading in mg/g, and its parameters in SI.
FORMS = {
    "linear": (lambda c: 0.4 * c, {"distribution_coefficient": 0.4}),
    "langmuir": (lambda c: 50 * c / (10 + c), {"capacity": 0.05, "affinity": 100}),
    "freundlich": (lambda c: 6 * c**0.4, {"freundlich_k": 6, "freundlich_exponent": 0.4}),
    "sips": (
        lambda c: 50 / (1 + (10 / c) ** 1.6),
        {"capacity": 0.05, "affinity": 100, "sips_exponent": 1.6},
    ),
    "toth": (
        lambda c: 50 * c / (10**0.5 + c**0.5) ** 2,
        {"capacity": 0.05, "affinity": 100, "toth_exponent": 0.5},
    ),
    "two-site-langmuir": (
        lambda c: 10 * c / (0.5 + c) + 40 * c / (50 + c),
        {"capacity": 0.01, "affinity": 2000, "second_capacity": 0.04, "second_affinity": 20},
    ),
}
SCATTER = {"Ce (mg/L)": [2, 8, 20, 45, 70, 110], "qe (mg/g)": [9, 21, 33, 41, 44.5, 44.1]}
BED = {"inlet_concentration": "30 mg/L", "duration": 1, "tolerance": 0.1}


def points(form):
    return {"Ce (mg/L)": C, "qe (mg/g)": FORMS[form][0](C)}


def held(loading_over_feed):
    """The stoichiometric bed volumes of langmuir.toml. The ratio is in L/g."""
    return 0.4 + 0.6 * (0.5 + 1000 * loading_over_feed)


@pytest.mark.slow
@pytest.mark.parametrize("form", FORMS)
def test_each_form_is_found_and_goes_into_a_bed(form, tmp_path):
    loading, parameters = FORMS[form]
    fit = porter.fit_isotherm(points(form))
    assert (fit.best, fit.fitted) == (form, pytest.approx(parameters, rel=1e-5))
    fit.save(tmp_path / "fit.toml")
    for isotherm in (
        {"isotherm": fit},
        {"isotherm": tmp_path / "fit.toml"},
        {"isotherm": form} | fit.fitted,
    ):
        result = run(LANGMUIR, **BED, **isotherm)
        assert result.stoichiometric_bed_volumes == pytest.approx(held(loading(30) / 30), rel=1e-5)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("form", "name", "value"),
    [("sips", "sips_exponent", 1.0), ("toth", "toth_exponent", 1.0)],
)
def test_a_curve_fits_the_exponent_of_the_langmuir_that_made_it(form, name, value):
    times, outlet = np.loadtxt(LANGMUIR.with_suffix(".csv"), delimiter=",", skiprows=1)[::10].T
    result = run(LANGMUIR, isotherm=form, measured={"time [s]": times, "c/c0": outlet}, fit=name)
    assert result.fitted[name] == pytest.approx(value, rel=2e-3)


@pytest.mark.slow
def test_a_curve_fits_a_second_site():
    times, outlet = np.loadtxt(LANGMUIR.with_suffix(".csv"), delimiter=",", skiprows=1)[::10].T
    sites = {
        "isotherm": "dual-site Langmuir",
        "capacity": "10 mmol/kg",
        "second_affinity": "10 m3/mol",
    }
    result = run(
        LANGMUIR, measured={"time [s]": times, "c/c0": outlet}, fit="second_capacity", **sites
    )
    assert result.fitted["second_capacity"] == pytest.approx(11.45e-3, rel=2e-3)


@pytest.mark.parametrize("weighting", ["equal", "relative"])
def test_against_curve_fit(weighting):
    c, q = np.array([*SCATTER.values()], dtype=float)
    sigma = q if weighting == "relative" else np.ones(6)

    def langmuir(c, capacity, affinity):
        return capacity * affinity * c / (1 + affinity * c)

    best, covariance = optimize.curve_fit(langmuir, c, q, [50, 0.1], sigma=sigma)
    factors = np.exp(stats.t.ppf(0.975, 4) * np.sqrt(np.diag(covariance)) / best)
    fit = porter.fit_isotherm(SCATTER, weighting=weighting, isotherm="freundlich,langmuir")
    in_si = best * [1e-3, 1e3]
    assert [*fit.fitted.values()] == pytest.approx(in_si, rel=1e-5)
    np.testing.assert_allclose(
        [*fit.intervals.values()], np.transpose([in_si / factors, in_si * factors]), 1e-4
    )
    squares = np.sum(((langmuir(c, *best) - q) / sigma) ** 2)
    assert fit.ranking["isotherm"].to_list() == ["langmuir", "freundlich"]
    assert fit.ranking["aicc"][0] == pytest.approx(6 * np.log(squares / 6) + 4 + 12 / 3)


@pytest.mark.parametrize(
    ("columns", "options"),
    [
        ({"C0 (mg/L)": [30, 12, 50], "mass (g)": [0.1, 0.1, 0.1], "V (mL)": [50, 50, 50]}, {}),
        ({"Initial conc. (mg/L)": [30, 12, 50], "Carbon dose (g/L)": [2, 2, 2]}, {}),
        ({"Co (mg/L)": [30, 12, 50]}, {"sorbent_mass": "100 mg", "solution_volume": "0.05 L"}),
        (
            {"m (mg)": [225, 530, 150], "volume (L)": [0.05] * 3},
            {"initial_concentration": "55 mg/L"},
        ),
    ],
)
def test_batch_tests_are_balanced(columns, options):
    fit = porter.fit_isotherm(columns | {"Ce (mg/L)": [10, 2, 16]}, isotherm="linear", **options)
    wanted = [10, 5, 13 if "initial_concentration" in options else 17]
    assert (1000 * fit.points["loading"]).to_list() == pytest.approx(wanted)


def test_a_blank_is_left_out_and_a_gain_is_a_bad_row(cli, tmp_path):
    rows = ["C0 (ppm),Ce (ppm),mass (g)", "20,20,0", "20,10,1", "40,20,1", "60,30,1", "9,10,1"]
    (tmp_path / "tests.csv").write_text("\n".join(rows))
    done = cli("isotherm tests.csv --solution-volume '1 L' --isotherm linear --out fit.toml")
    assert done.refused("line 6", "not below C0", "blank") and "these 3 points" in done.out
    result = run(LANGMUIR, isotherm=tmp_path / "fit.toml", **BED)
    assert result.stoichiometric_bed_volumes == pytest.approx(held(1 / 0.998))


@pytest.mark.parametrize("concentration", ["kPa", "% RH", "ppmv", "g/Nm3", "mol%", "mg m-3"])
@pytest.mark.parametrize("form", ["linear", "langmuir", "freundlich"])
def test_a_gass_isotherm_keeps_its_units(form, concentration):
    loading = FORMS[form][0]
    table = {f"c [{concentration}]": C / 100, "q [mmol/kg]": loading(C)}
    gas = {"density": 1.2, "viscosity": 1.8e-5, "temperature": 300, "molar_mass": "18.015 g/mol"}
    bed = BED | gas | {"inlet_concentration": f"{C[7] / 100} {concentration}"}
    fitted = run(LANGMUIR, isotherm=porter.fit_isotherm(table, isotherm=form), **bed)
    tabulated = run(LANGMUIR, isotherm=table, **bed)
    assert fitted.stoichiometric_bed_volumes == pytest.approx(
        tabulated.stoichiometric_bed_volumes, 1e-5
    )


@pytest.mark.parametrize(
    ("feed", "said"), [("220 mg/L", "2 times their highest"), ("1 ppm", "lowest")]
)
def test_a_feed_beyond_the_data_is_warned_of(feed, said):
    fit = porter.fit_isotherm(SCATTER, isotherm="langmuir")
    assert said in " ".join(
        run(LANGMUIR, isotherm=fit, **BED | {"inlet_concentration": feed}).warnings
    )
    assert "data" not in " ".join(run(LANGMUIR, isotherm=fit, **BED).warnings)


def test_a_parameter_beside_a_fit_is_used_with_a_warning():
    fit = porter.fit_isotherm(points("freundlich"), isotherm="freundlich")
    result = run(LANGMUIR, isotherm=fit, freundlich_k=12, **BED)
    assert result.stoichiometric_bed_volumes == pytest.approx(held(12 * 30**0.4 / 30), rel=1e-5)
    assert "given freundlich_k is used" in result.warnings[0]


def test_doubts_are_warned_of():
    def warned(loadings, form):
        return " ".join(
            porter.fit_isotherm({"c [mg/L]": C, "q [mg/g]": loadings}, isotherm=form).warnings
        )

    zigzag = (-1) ** np.arange(12)
    assert "cannot determine capacity" in warned(C * (1 + 0.01 * zigzag), "langmuir")
    assert "poor fit" in warned(10 + 5 * zigzag, "langmuir")
    assert "--weighting relative" in warned(C**0.8 * (1 + 0.1 * zigzag), "freundlich")
    assert warned(10 * C**0.4 + zigzag, "freundlich") == ""


def test_columns_that_make_no_point_may_hold_anything():
    others = {
        "T (°C)": ["room"] * 6,
        "mass (pellets)": ["?"] * 6,
        "initial_concentration": ["x"] * 6,
    }
    assert porter.fit_isotherm(SCATTER | others, isotherm="linear").points.height == 6


def test_a_labelled_blank_is_left_out_and_stated_loadings_are_checked():
    tests = {
        "sample": ["Blank", *"abc"],
        "C0 (mg/L)": [10, 10, 20, 30],
        "Ce (mg/L)": [9.9, 5, 10, 15],
    }
    by_option = porter.fit_isotherm(tests, isotherm="linear", sorbent_dose="1 g/L")
    assert by_option.fitted == pytest.approx({"distribution_coefficient": 1.0})
    tests |= {"Carbon (g)": ["-", 1, 1, 1], "V (L)": [1] * 4, "x/m (mg/g)": [None, 50, 100, 150]}
    assert "10 times (C0 − Ce)" in porter.fit_isotherm(tests, isotherm="linear").warnings[0]


@pytest.mark.slow
def test_two_sorbents_in_one_table_are_refused_and_replicates_are_not():
    q = FORMS["langmuir"][0](C) * (1 + 0.01 * (-1) ** np.arange(12))
    table = {"Ce (mg/L)": [*C, *C], "run": ["first"] * 12 + ["second"] * 12}
    with pytest.raises(porter.InputError, match="which column 'run' tells apart"):
        porter.fit_isotherm(table | {"qe (mg/g)": [*q, *0.8 * q]}, isotherm="langmuir")
    alike = porter.fit_isotherm(table | {"qe (mg/g)": [*q, *0.99 * q]}, isotherm="langmuir")
    assert not alike.warnings


def test_a_bed_at_another_temperature_is_warned_of():
    fit = porter.fit_isotherm(SCATTER | {"T (°C)": [20] * 6}, isotherm="langmuir")
    assert (
        "measured at 20 °C" in run(LANGMUIR, isotherm=fit, temperature="30 degC", **BED).warnings[0]
    )
    assert "measured at" not in " ".join(
        run(LANGMUIR, isotherm=fit, temperature=295.15, **BED).warnings
    )


def test_a_stored_file_and_a_pickle_open():
    stored = run(CARBON, isotherm=ROOT / "tests" / "data" / "isotherm-format-1.toml")
    loading = 881.5911191 * 200**0.452583866
    assert stored.stoichiometric_bed_volumes == pytest.approx(0.42 + 0.58 * (0.6 + 4 * loading))
    pickled = pickle.dumps(porter.fit_isotherm(points("langmuir"), isotherm="langmuir"))
    assert b"porter._" not in pickled
    assert run(
        LANGMUIR, isotherm="langmuir", **pickle.loads(pickled).fitted, **BED
    ).stoichiometric_bed_volumes == pytest.approx(held(1.25))


@pytest.mark.slow
def test_the_command(cli, tmp_path):
    (tmp_path / "points.csv").write_text(
        "Ce (mg/L),qe (mg/g)\n2,9\n8,21\n20,33\n45,41\n70,44.5\n110,44.1"
    )
    assert cli(f"breakthrough {LANGMUIR} --isotherm points.csv --molar-mass 0.1").refused(
        "porter isotherm"
    )
    found = cli("isotherm points.csv --json --plot fit.html").json
    assert (
        found["best"] == found["ranking"][0]["isotherm"] == "langmuir"
        and len(found["ranking"]) == 6
    )
    low, high = found["intervals"]["capacity"]
    assert low < found["fitted"]["capacity"] == pytest.approx(0.0496, rel=1e-2) and high > 0.05
    assert cli(f"breakthrough {LANGMUIR} --isotherm {CARBON}").refused("no isotherm's file")


@pytest.mark.parametrize(
    ("table", "options", "cause"),
    [
        ({"c": [1, 2, 3, 4], "q": [1, 2, 3, 4]}, {}, "isotherm_units"),
        ({"c [mg/L]": [1, 2, 3], "q [mg/g]": [1, 2, 3]}, {}, "too few points"),
        (SCATTER | {"T (°C)": [20, 20, 20, 40, 40, 40]}, {}, "several temperatures"),
        (SCATTER | {"qe (mg/g)": [9, 21, None, 41, 44, 44]}, {}, "line 4.*missing"),
        (SCATTER | {"Ce (mg/L)": [0, 8, 20, 45, 70, 110]}, {}, "line 2.*above 0"),
        ({"C0 (mg/L)": [3, 4], "Ce (mg/L)": [1, 2]}, {}, "sorbent_mass and solution_volume"),
        (
            {"C0 (mg/L)": [3, 4], "Ce (mg/L)": [1, 2]},
            {"sorbent_dose": 1},
            "give sorbent_dose a unit",
        ),
        (SCATTER, {"isotherm": "langmiur"}, "Did you mean langmuir"),
        (SCATTER | {"run": [*"ABCDE", "Total"]}, {}, "line 7.*sums up"),
        (SCATTER, {"weighting": "log"}, "equal, relative"),
    ],
)
def test_what_is_refused(table, options, cause):
    with pytest.raises(porter.InputError, match=cause):
        porter.fit_isotherm(table, **options)
