"""Mixtures against equilibrium theory, and the balances and bounds of random ones."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import trapezoid
from scipy.optimize import brentq

import porter
from porter import Solute
from tests.mixtures.cases import NITRATE, THREE_FREUNDLICH, TWO_LANGMUIR, outlet, run, times

pytestmark = pytest.mark.slow


def extended_langmuir(capacities, affinities, concentrations):
    reduced = np.multiply(affinities, concentrations)
    return np.multiply(capacities, reduced) / (1 + reduced.sum())


def ideal_freundlich(constants, exponents, concentrations):
    """All in moles. Alone, a solute's spreading pressure is its loading over its exponent."""
    constants, exponents, concentrations = map(np.array, (constants, exponents, concentrations))

    def fractions(log_pressure):
        return concentrations / (exponents * np.exp(log_pressure) / constants) ** (1 / exponents)

    log_pressure = brentq(lambda each: fractions(each).sum() - 1, -30, 30, xtol=1e-13)
    shares = fractions(log_pressure)
    return shares / np.sum(shares / (exponents * np.exp(log_pressure)))


def mass_action(selectivities, charges, capacity, concentrations):
    """All in equivalents, from q = K·c·(q₁/c₁)^z."""

    def loadings(log_ratio):
        return np.multiply(selectivities, concentrations) * np.exp(log_ratio * np.array(charges))

    return loadings(brentq(lambda each: loadings(each).sum() - capacity, -30, 30, xtol=1e-13))


def plateau(loadings, weak_feed, strong_feed, highest):
    """Across the second front, both solutes' Δq/Δc are the same, since they move together."""
    weak_full, strong_full = loadings(weak_feed, strong_feed)

    def mismatch(level):
        gained = loadings(level, 0.0)[0] - weak_full
        return gained - (level - weak_feed) * strong_full / strong_feed

    return brentq(mismatch, weak_feed, highest)


def test_the_plateau_of_two_langmuir_solutes():
    def loadings(weak, strong):
        return extended_langmuir([0.03, 0.02145], [2, 10], [weak, strong])

    result = run(TWO_LANGMUIR, height="8 m", duration="4 days", tolerance=3e-3)
    assert result.solutes["weak"].peak_concentration == pytest.approx(
        plateau(loadings, 1.0, 0.5, 10.0), rel=2e-3
    )
    held = 0.5 + 1000 * loadings(1.0, 0.5)[1] / 0.5
    assert result.solutes["strong"].stoichiometric_bed_volumes == pytest.approx(0.4 + 0.6 * held)


def freundlich_solute(name, feed, constant, exponent):
    """The feed is in mol/m³, and K is for mol/kg."""
    return Solute(
        name,
        inlet_concentration=feed,
        isotherm="freundlich",
        freundlich_k=constant,
        freundlich_exponent=exponent,
        isotherm_units="mol/kg, mol/m3",
        surface_diffusivity=2e-13,
        mass_transfer_coefficient=1e-4,
    )


def test_the_plateau_of_two_freundlich_solutes():
    def loadings(weak, strong):
        return ideal_freundlich([1.0, 3.0], [0.6, 0.45], [weak, strong])

    solutes = [
        freundlich_solute("weak", 3e-3, 1.0, 0.6),
        freundlich_solute("strong", 2e-3, 3, 0.45),
    ]
    result = run(THREE_FREUNDLICH, solutes=solutes, tolerance=3e-3, duration="300 days")
    assert result.solutes["weak"].peak_concentration == pytest.approx(
        plateau(loadings, 3e-3, 2e-3, 3e-2), rel=2e-3
    )


def test_the_plateau_of_nitrate_ahead_of_sulfate():
    def loadings(nitrate, sulfate):
        in_liquid = [4.7 - nitrate - sulfate, nitrate, sulfate]
        return mass_action([1, 3.2, 0.1], [1, 1, 2], 1300 / 0.64, in_liquid)[1:]

    result = run(NITRATE, height="3 m", duration="90 h", tolerance=3e-3)
    assert result.solutes["nitrate"].peak_concentration == pytest.approx(
        plateau(loadings, 1.2, 1.5, 4.7), rel=2e-3
    )
    total = sum(outlet(result, name) for name in result.solutes)
    assert total == pytest.approx(4.7, rel=2e-3)  # the water stays neutral


def beside_organic_matter(trace_feed, **changes):
    common = {"isotherm": "freundlich", "isotherm_units": "ug/g, ug/L"}
    background = Solute(
        "NOM",
        inlet_concentration="5 mg/L",
        molar_mass="1000 g/mol",
        freundlich_k=3000,
        freundlich_exponent=0.3,
        surface_diffusivity=2e-14,
        **common,
    )
    trace = Solute(
        "trace",
        inlet_concentration=trace_feed,
        molar_mass="400 g/mol",
        freundlich_k=600,
        freundlich_exponent=0.5,
        surface_diffusivity=5e-14,
        **common,
    )
    return run(
        THREE_FREUNDLICH,
        solutes=[background, trace],
        mass_transfer_coefficient=2e-5,
        duration="200 days",
        points=2001,
        **changes,
    )


def test_a_trace_is_as_accurate_as_its_background():
    result = beside_organic_matter("10 ng/L")
    fine = beside_organic_matter("10 ng/L", tolerance=1e-4)
    error = abs(outlet(result, "trace") - outlet(fine, "trace")).max() / 1e-8
    assert error < result.error_estimate <= 1e-3
    assert result.solutes["trace"].balance_error < 1e-4

    # In µmol/g and µmol/L. What the bed has taken up by the end is the area above the curve.
    masses = np.array([1000.0, 400.0])
    exponents = np.array([0.3, 0.5])
    feeds = np.array([5000, 0.01]) / masses
    loadings = ideal_freundlich([3000, 600] * masses ** (exponents - 1), exponents, feeds)
    bed_volumes = 0.42 + 0.58 * 800 * loadings[1] / feeds[1]
    own = result.solutes["trace"]
    assert own.stoichiometric_bed_volumes == pytest.approx(bed_volumes, rel=1e-4)
    flowed = own.curve["bed_volumes"].to_numpy()
    area = trapezoid(1 - outlet(own) / 1e-8, flowed)
    assert area == pytest.approx(bed_volumes, abs=1e-3 * flowed[-1])


def between(low, high):
    return st.floats(np.log(low), np.log(high)).map(lambda each: float(np.exp(each)))


SOLUTES = st.lists(
    st.fixed_dictionaries(
        {
            "inlet_concentration": between(1e-6, 1.0),
            "loaded": st.sampled_from([0.0, 0.0, 0.4, 2.0]),
            "affinity": between(0.3, 20),
            "pore_diffusivity": between(4e-10, 2e-9),
            "surface_diffusivity": st.none() | between(1e-12, 1e-10),
            "mass_transfer_coefficient": between(2e-5, 1e-4),
        }
    ),
    min_size=2,
    max_size=4,
)


@settings(max_examples=12)
@given(SOLUTES, st.sampled_from(["ideal", "langmuir"]), between(2e-6, 3e-5))
def test_random_mixtures_keep_their_balances_and_bounds(drawn, competition, dispersion):
    feeds = np.array([each["inlet_concentration"] for each in drawn])
    initials = feeds * [each["loaded"] for each in drawn]
    affinities = [each["affinity"] for each in drawn]
    solutes = [
        Solute(
            f"s{place}",
            initial_concentration=initials[place],
            **{key: value for key, value in each.items() if key != "loaded"},
        )
        for place, each in enumerate(drawn)
    ]
    result = run(
        TWO_LANGMUIR,
        solutes=solutes,
        competition=competition,
        dispersion=dispersion,
        isotherm="langmuir",
        capacity="5 mmol/kg",
        duration="40000 s",
        points=8001,
        tolerance=3e-3,
    )

    def held(concentrations):
        loadings = extended_langmuir(5e-3, affinities, concentrations)
        return 0.4 * concentrations + 0.6 * (0.5 * concentrations + 1000 * loadings)

    gains = held(feeds) - held(initials)
    for place, own in enumerate(result.solutes.values()):
        scale = max(feeds[place], initials[place])
        assert own.balance_error < 1e-4
        assert outlet(own)[-1] == pytest.approx(feeds[place], abs=3e-3 * scale)
        assert outlet(own).max() <= own.peak_concentration + 3e-3 * scale
        taken = trapezoid(feeds[place] - outlet(own), times(own) / 100.0)
        assert taken == pytest.approx(gains[place], rel=0.01, abs=0.05 * scale)
    if not initials.any():  # nothing displaces the strongest
        strongest = result.solutes[f"s{np.argmax(affinities)}"]
        assert strongest.peak_concentration < 1.1 * feeds[np.argmax(affinities)]


def test_twelve_solutes_leave_in_the_order_of_their_affinities():
    affinities = np.geomspace(0.5, 20, 12)
    solutes = [Solute(f"s{place}", affinity=each) for place, each in enumerate(affinities)]
    result = run(
        TWO_LANGMUIR,
        solutes=solutes,
        competition="ideal",
        isotherm="langmuir",
        capacity="20 mmol/kg",
        inlet_concentration=0.05,
        pore_diffusivity=1e-9,
        mass_transfer_coefficient=5e-5,
        duration="12000 s",
        tolerance=1e-2,
    )
    results = list(result.solutes.values())
    assert (np.diff([each.breakthrough_time for each in results]) > 0).all()
    loadings = extended_langmuir(0.02, affinities, np.full(12, 0.05))
    assert [each.stoichiometric_bed_volumes for each in results] == pytest.approx(
        0.4 + 0.6 * (0.5 + 1000 * loadings / 0.05), rel=1e-4
    )
    with pytest.raises(porter.InputError, match="from 1 to 12 solutes, and this one has 13"):
        run(TWO_LANGMUIR, solutes=[*solutes, Solute("one more")])
