"""Mixtures beside CADET, and their time from 2 to 12 solutes: `mixtures.py PEERS_FOLDER`."""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", NUMBA_NUM_THREADS="1")

import functools
import sys
import warnings
from pathlib import Path

import column_peers
import numpy as np
from timing import fastest, machine

import porter
from porter._tables import TextTable

CASE = Path(__file__).parents[1] / "tests" / "data" / "transient" / "two-langmuir.toml"
FEEDS = np.array([1.0, 0.5])
TOLERANCES = (1e-2, 5e-3, 3e-3, 1e-3, 3e-4)
# Elements, the particle's degree and the integrator's tolerance: the cheapest found for each error.
CADET_SETTINGS = [(1, 10, 1e-3), (2, 10, 1e-3), (2, 14, 1e-3), (2, 16, 1e-3), (3, 16, 3e-4)]
COUNTS = (2, 3, 6, 12)
IN_THE_PARTICLE = {
    "surface": {"surface_diffusivity": 3e-14},
    "pores and surface": {
        "surface_diffusivity": 3e-14,
        "pore_diffusivity": 8e-10,
        "particle_porosity": 0.6,
    },
}


def ours(keywords: dict[str, object], tolerance: float) -> np.ndarray:
    """The whole public call: the checks, the error estimate and the data frame."""
    curve = porter.breakthrough(**keywords, tolerance=tolerance).curve
    return curve["outlet_concentration"].to_numpy().reshape(FEEDS.size, -1).T[1:]


def contest(folder: Path) -> TextTable:
    """For each of CADET's settings, our quickest run whose error is no greater."""
    table = np.loadtxt(CASE.with_suffix(".csv"), delimiter=",", skiprows=1)
    times = table[:, 0].copy()
    exact = table[:, 1:]
    keywords = porter.load_case(CASE, points=times.size + 1)
    own = {f"tolerance {each:g}": functools.partial(ours, keywords, each) for each in TOLERANCES}
    peers = {
        str(each): column_peers.cadet(folder, CASE.stem, times, *each) for each in CADET_SETTINGS
    }
    runs = own | peers
    errors = {
        name: abs(run().reshape(exact.shape) / FEEDS - exact).max() for name, run in runs.items()
    }
    seconds = fastest(runs, 15)

    def summary(name: str) -> str:
        return f"{name}: {errors[name]:.1e} in {1e3 * seconds[name]:.3g} ms"

    rows = []
    for peer in peers:
        match = min((name for name in own if errors[name] <= errors[peer]), key=seconds.get)
        rows.append([summary(peer), summary(match), f"{seconds[peer] / seconds[match]:.2g}"])
    return TextTable(["CADET", "Porter", "Times as fast"], rows, "two-langmuir; the target is 3")


def carbon_bed(count: int, diffusion: dict[str, float]) -> None:
    """Freundlich solutes whose K span a factor of ten, until the last is through."""
    solutes = [
        porter.Solute(f"solute {place}", freundlich_k=constant)
        for place, constant in enumerate(np.geomspace(500.0, 5000.0, count))
    ]
    porter.breakthrough(
        porter.Bed("1 mm", 0.42, height="1.5 m", particle_density=800),
        porter.Fluid(density=998, viscosity="1 cP"),
        "10 m/h",
        solutes=solutes,
        inlet_concentration="100 ug/L",
        molar_mass="130 g/mol",
        isotherm="freundlich",
        freundlich_exponent=0.5,
        isotherm_units="ug/g, ug/L",
        mass_transfer_coefficient=3e-5,
        duration="1500 days",
        **diffusion,
    )


def growth() -> TextTable:
    rows = []
    for name, diffusion in IN_THE_PARTICLE.items():
        runs = {str(count): functools.partial(carbon_bed, count, diffusion) for count in COUNTS}
        seconds = list(fastest(runs, 2).values())
        rows.append([name, *(f"{each:.2g}" for each in seconds), f"{seconds[-1] / seconds[0]:.2g}"])
    header = ["Diffusion", *(f"{count} solutes" for count in COUNTS), "12 over 2"]
    return TextTable(header, rows, "Seconds for a carbon bed, at the default tolerance")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    sys.path.append(sys.argv[1])
    print(machine(), contest(Path(sys.argv[1]).resolve()).text(), sep="\n\n", flush=True)
    print("", growth().text(), sep="\n")
