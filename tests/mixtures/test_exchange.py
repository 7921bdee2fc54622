"""Ions on a resin: regeneration with brine, their units and names, and what is refused."""

import numpy as np
import pytest
from scipy import sparse
from scipy.integrate import solve_ivp, trapezoid

import porter
from porter import Solute
from tests.mixtures.cases import NITRATE, SOFTENER, outlet, run, times

pytestmark = pytest.mark.slow

# A short softener whose beads are uniform inside, in SI and equivalents.
HEIGHT, POROSITY, DIAMETER = 0.1, 0.36, 0.65e-3
FILM, DISPERSION, CAPACITY = 4e-5, 4e-5, 2000.0
SELECTIVITIES = np.array([[1.2], [0.6]])
WATER, BRINE, RINSE = (2.0, 4.0, 1.5), (1500.0, 0.0, 0.0), (7.5, 0.0, 0.0)
IONS = ("sodium", "calcium", "magnesium")


def cycle(direction):
    """Each row's start, velocity and inlets. The run ends at 9000 s."""
    return [
        (0.0, 8e-3, WATER),
        (4000.0, direction * 1e-3, BRINE),
        (4300.0, direction * 1e-3, RINSE),
        (5000.0, 8e-3, WATER),
    ]


def rates(_, state, velocity, inlet):
    """Central differences, with the inlet first. The columns are three c and two q."""
    liquid, resin = np.split(state.reshape(-1, 5).T, [3])
    step = HEIGHT / liquid.shape[1]
    # At the surface, with x = c₁/q₁: q₁·x + Σ(q/K)·x² is the liquid's total.
    first = CAPACITY / (1 - POROSITY) - resin.sum(axis=0)
    total = liquid.sum(axis=0)
    second = (resin / SELECTIVITIES).sum(axis=0)
    ratio = 2 * total / (first + np.sqrt(first**2 + 4 * second * total))
    uptake = 6 / DIAMETER * FILM * (liquid[1:] - resin / SELECTIVITIES * ratio**2)
    inner = velocity * (liquid[:, 1:] + liquid[:, :-1]) / 2
    inner -= POROSITY * DISPERSION * np.diff(liquid) / step
    fluxes = np.column_stack([velocity * np.array(inlet), inner, velocity * liquid[:, -1]])
    taken = (1 - POROSITY) * np.vstack([-uptake.sum(axis=0), uptake])
    return np.vstack([(-np.diff(fluxes) / step - taken) / POROSITY, uptake]).T.ravel()


def by_finite_volumes(rows, at, cells=150):
    state = np.tile([sum(WATER), 0, 0, 0, 0], (cells, 1))
    neighbours = sparse.diags([1.0, 1.0, 1.0], [-1, 0, 1], (cells, cells))
    ends = [row[0] for row in rows[1:]] + [at[-1]]
    outlets = []
    for (start, velocity, inlet), end in zip(rows, ends, strict=True):
        way = slice(None, None, 1 if velocity > 0 else -1)
        solved = solve_ivp(
            rates,
            (start, end),
            state[way].ravel(),
            "BDF",
            t_eval=at[(at > start) & (at <= end)],
            args=(abs(velocity), inlet),
            jac_sparsity=sparse.kron(neighbours, np.ones((5, 5))),
            rtol=1e-5,
            atol=1e-5,
        )
        outlets.append(solved.y[-5:-2])
        state = solved.y[:, -1].reshape(cells, 5)[way]
    return np.hstack(outlets)


def regenerated(rows, targets=None):
    starts, velocities, inlets = zip(*rows, strict=True)
    schedule = {"time (s)": starts, "velocity (m/s)": velocities}
    schedule |= {f"{ion} (meq/L)": own for ion, own in zip(IONS, np.transpose(inlets), strict=True)}
    return run(
        NITRATE,
        targets,
        solutes=[
            Solute("sodium"),
            Solute("calcium", selectivity=1.2),
            Solute("magnesium", selectivity=0.6),
        ],
        schedule=schedule,
        height=HEIGHT,
        diameter=DIAMETER,
        capacity="2 eq/L",
        surface_diffusivity=1e-6,
        mass_transfer_coefficient=FILM,
        dispersion=DISPERSION,
        duration=9000,
        points=181,
        tolerance=1e-3,
    )


@pytest.mark.parametrize("direction", [1, -1], ids=["co-current", "counter-current"])
def test_regeneration_against_finite_volumes(direction):
    result = regenerated(cycle(direction), {"calcium.target_concentration": "1 meq/L"})
    at = times(result)[1:]
    exact = by_finite_volumes(cycle(direction), at)
    in_service = (at <= 4000) | (at > 5000)
    for ion, feed, own in zip(IONS, WATER, exact, strict=True):
        error = abs(outlet(result, ion)[1:] - own)
        assert error[in_service].max() < 2e-3 * feed
        assert error.max() < 2e-3 * BRINE[0]
        assert result.solutes[ion].balance_error < 1e-4

    # The spent brine is far over the target, and counts neither for that nor for the peak.
    calcium = exact[1]
    assert calcium.max() > 500
    assert result.solutes["calcium"].peak_concentration == pytest.approx(
        calcium[in_service].max(), rel=0.01
    )
    later = at > 5000
    assert calcium[at <= 4000].max() < 1 < calcium[later].max()
    time = np.interp(1.0, np.maximum.accumulate(calcium[later]), at[later])
    assert result.breakthrough_time == pytest.approx(time, rel=2e-3)
    # The rinse is three times the voids, of forward flow.
    forward = 8e-3 * (result.breakthrough_time - 1000) + (direction > 0) * 1e-3 * 700
    assert result.bed_volumes_treated == pytest.approx(forward / HEIGHT - 3 * POROSITY)
    assert any("the feed at 66.67 min is taken for a regenerant" in each for each in result.notes)


def test_the_raw_water_of_a_reversed_rinse_is_no_breakthrough():
    rows = cycle(-1)
    rows[2] = (4300.0, -1e-3, WATER)
    result = regenerated(rows, {"calcium.target_concentration": "1 meq/L"})
    assert result.breakthrough_time > 7000
    assert result.solutes["calcium"].peak_concentration < 2


@pytest.mark.parametrize(
    ("strong", "velocity"),
    [((150.0, 4.0, 1.5), 8e-3), ((30.0, 0.0, 0.0), 1e-3)],
    ids=["salt intrudes", "the brine is weak"],
)
def test_a_strong_feed_that_is_no_regenerant_counts_as_service(strong, velocity):
    result = regenerated([(0.0, 8e-3, WATER), (4000.0, velocity, strong), (4300.0, 8e-3, WATER)])
    assert not any("regenerant" in each for each in result.notes)
    assert any("as strong as usual, and counts as service" in each for each in result.warnings)


def test_a_bed_that_is_regenerated_first_has_the_figures_of_its_service():
    loaded = {
        f"{ion}.initial_concentration": f"{c} meq/L" for ion, c in zip(IONS, WATER, strict=True)
    }
    rows = [(0.0, 1e-3, BRINE), (300.0, 1e-3, RINSE), (1000.0, 8e-3, WATER)]
    result = regenerated(rows, loaded | {"calcium.target_concentration": "2 meq/L"})
    assert result.contact_time == pytest.approx(HEIGHT / 8e-3)
    forward = 8e-3 * (result.breakthrough_time - 1000) + 1e-3 * 700
    assert result.bed_volumes_treated == pytest.approx(forward / HEIGHT - 3 * POROSITY)


def short_softener(changes=None, **shared):
    return run(SOFTENER, changes, height="10 cm", tolerance=0.01, **shared)


def test_a_mass_is_that_of_the_ion_unless_it_is_as_carbonate():
    by_mass = short_softener()
    as_others = {
        "sodium.inlet_concentration": f"{46 / 22.990} mmol/L",
        "calcium.inlet_concentration": f"{80 * 100.087 / 40.078} mg/L as CaCO3",
        "magnesium.inlet_concentration": f"{18 * 2 / 24.305} meq/L",
    }
    found = short_softener(as_others)
    assert found.breakthrough_time == pytest.approx(by_mass.breakthrough_time, rel=1e-3)
    units = [each.concentration_unit for each in found.solutes.values()]
    assert units == ["mol/m³", "eq/m³", "eq/m³"]
    assert found.curve.filter(solute="calcium")["concentration_unit"][0] == "eq/m³"


def test_each_ion_has_the_film_of_its_own_diffusivity():
    result = short_softener()
    bed = porter.Bed("0.65 mm", 0.36)
    for ion, at_25_degrees in (("calcium", 0.79e-9), ("magnesium", 0.70e-9)):
        water = porter.Fluid(
            density=999, viscosity=1.14e-3, diffusivity=at_25_degrees * 0.89 / 1.14
        )
        steady = porter.predict(bed, water, result.velocity, model="porter-calibrated")
        assert result.solutes[ion].mass_transfer_coefficient == pytest.approx(
            steady.mass_transfer_coefficient, rel=1e-4
        )


def test_a_trace_of_three_charges_beside_a_first_ion_of_two():
    ions = [
        Solute("Ca", inlet_concentration="500 meq/L"),
        Solute("lanthanum", inlet_concentration="1e-4 meq/L", charge=3, selectivity=2.5),
    ]
    result = run(NITRATE, solutes=ions, without=["duration"], height="10 cm", points=20001)
    held = 0.36 + 0.64 * 2.5 * (1300 / 0.64 / 500) ** (3 / 2)
    assert result.stoichiometric_bed_volumes == pytest.approx(held, rel=1e-4)
    flowed = result.solutes["lanthanum"].curve["bed_volumes"].to_numpy()
    area = trapezoid(1 - outlet(result, "lanthanum") / 1e-4, flowed)
    assert area == pytest.approx(held, rel=0.02)


CHLORIDE = Solute("chloride", inlet_concentration="2 meq/L")


def second(name, **inputs):
    return [CHLORIDE, Solute(name, **{"inlet_concentration": "1 meq/L"} | inputs)]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"solutes": [CHLORIDE]}, "exchange needs two ions or more"),
        ({"solutes": second("calcium", selectivity=2)}, "calcium is a cation and chloride an an"),
        ({"solutes": second("nitrate")}, "nitrate: .* needs selectivity"),
        ({"solutes": second("X", selectivity=2)}, "X: .* needs charge"),
        ({"solutes": second("X", selectivity=2, charge=4)}, "X: charge must be 1, 2 or 3"),
        (
            {"solutes": second("X", selectivity=2, charge=1, inlet_concentration="9 mg/L")},
            "X: an ion by mass needs molar_mass",
        ),
        ({"chloride.selectivity": 2}, "chloride is listed first, .* must be 1"),
        ({"chloride.target_concentration": "1 meq/L"}, "chloride is listed first, .* no target"),
        ({"sulfate.inlet_concentration": "4 gpg"}, "sulfate: .* Write 'gpg as CaCO3'"),
        ({"sulfate.inlet_concentration": "9 mg/L as N"}, "counted as N, and sulfate has none"),
        (
            {"schedule": {"time (h)": [0, 1], "NO3-N (mg/L)": [5, 6], "sulfate (mg/L)": [1, 1]}},
            "may not be a concentration of nitrate itself",
        ),
        (
            {"schedule": {"time (h)": [0, 1], "salt (mg N/L)": [5, 6], "sulfate (mg/L)": [1, 1]}},
            "names none of the solutes",
        ),
        ({"capacity": "100 mg/g"}, "give a resin's capacity in equivalents"),
    ],
)
def test_refused(changes, message):
    with pytest.raises(porter.InputError, match=message):
        run(NITRATE, changes)
