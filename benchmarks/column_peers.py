"""The reference cases as CADET and psdm take them. Each function returns a run."""

from collections.abc import Callable
from pathlib import Path

import numba
import numpy as np
import pandas as pd
from scipy import sparse
from scipy.integrate import solve_ivp

from porter._column import column, equations, grids
from porter._column.operators import Inflow, Operators
from porter._column.run import Run as Solver
from porter._column.stepping import Grid, Watch
from porter._column.work import Work
from porter._column.workspace import Workspace, new_workspace

Run = Callable[[], np.ndarray]


def cadet(
    folder: Path, case: str, times: np.ndarray, elements: int, degree: int, tolerance: float
) -> Run:
    """Its discontinuous Galerkin solver. degree is the particle's, or without one the bed's."""
    from cadet import Cadet

    binding = {"is_kinetic": 0, "lin_ka": [39.0], "lin_kd": [1.0]}  # per volume of solid
    if case == "langmuir":
        binding = {"is_kinetic": 0, "mcl_ka": [10.0], "mcl_kd": [1.0], "mcl_qmax": [42.9]}
    bed = {
        "unit_type": "GENERAL_RATE_MODEL",
        "adsorption_model": "LINEAR" if case == "linear" else "MULTI_COMPONENT_LANGMUIR",
        "adsorption": binding,
        **{"ncomp": 1, "npartype": 1, "nbound": [1], "init_c": [0.0], "init_q": [0.0]},
        **{
            "col_length": 0.1,
            "cross_section_area": 1.0,
            "col_porosity": 0.4,
            "col_dispersion": 2e-6,
        },
        **{"par_radius": 5e-4, "par_porosity": 0.5, "par_diffusion": [5e-10]},
        **{"film_diffusion": [2e-5], "par_surfdiffusion": [0.0]},
        "discretization": {
            **{"spatial_method": "DG", "use_analytic_jacobian": 1, "exact_integration": 0},
            **{"polydeg": 4, "nelem": elements, "par_polydeg": degree, "par_nelem": 1},
            "par_disc_type": "EQUIDISTANT_PAR",
        },
    }
    inlets = [1.0]
    if case == "two-langmuir":
        inlets = [1.0, 0.5]
        none = [0.0, 0.0]
        bed |= {"ncomp": 2, "nbound": [1, 1], "init_c": none, "init_q": none}
        bed |= {"film_diffusion": [3e-5, 2e-5], "par_diffusion": [8e-10, 5e-10]}
        bed["par_surfdiffusion"] = none
        bed["adsorption"] = {
            "is_kinetic": 0,
            "mcl_ka": [2.0, 10.0],
            "mcl_kd": [1.0, 1.0],
            "mcl_qmax": [60.0, 42.9],
        }
    if case == "schumann":  # by analogy: a lumped solid that takes up the fluid at a linear rate
        release = 36000 / (0.6 * 2600 * 900)
        bed |= {
            "unit_type": "LUMPED_RATE_MODEL_WITHOUT_PORES",
            "adsorption_model": "LINEAR",
            "total_porosity": 0.4,
        }
        bed |= {"col_length": 1.0, "col_dispersion": 0.0}
        bed["adsorption"] = {
            "is_kinetic": 1,
            "lin_ka": [release * 2340 / 4200],
            "lin_kd": [release],
        }
        bed["discretization"] |= {"polydeg": degree}
    step = {f"{power}_coeff": [0.0] * len(inlets) for power in ("lin", "quad", "cube")}
    feed = {"unit_type": "INLET", "ncomp": len(inlets), "inlet_type": "PIECEWISE_CUBIC_POLY"}
    feed["sec_000"] = step | {"const_coeff": inlets}
    integrator = {"abstol": tolerance, "reltol": tolerance, "algtol": 1e-12, "init_step_size": 1e-6}
    document = {
        "model": {
            **{"nunits": 2, "unit_000": feed, "unit_001": bed},
            "solver": {"gs_type": 1, "max_krylov": 0, "max_restarts": 10, "schur_safety": 1e-8},
            "connections": {
                "nswitches": 1,
                "switch_000": {"section": 0, "connections": [0, 1, -1, -1, 1e-3]},
            },
        },
        "solver": {
            **{"nthreads": 1, "user_solution_times": times},
            "sections": {"nsec": 1, "section_times": [0.0, times[-1]], "section_continuity": [0]},
            "time_integrator": integrator | {"max_steps": 10**6, "use_modified_newton": 1},
        },
        "return": {
            **{"split_components_data": 0, "split_ports_data": 0},
            **{unit: {"write_solution_outlet": 1} for unit in ("unit_000", "unit_001")},
        },
    }
    simulation = Cadet(install_path=str(folder / "cadet_core"), use_dll=True)
    simulation.root.input = type(simulation.root)(document)

    def run() -> np.ndarray:
        simulation.run_simulation()
        return np.ravel(simulation.root.output.solution.unit_001.solution_outlet)

    return run


def psdm(times: np.ndarray, radial: int, axial: int, elements: int, tolerance: float) -> Run:
    """The carbon bed, without dispersion, in psdm's cm, g and minutes."""
    import psdm

    area = np.pi / 4 * 100
    bed = psdm.Column(100, 10, 0.8 * 0.58 * 100 * area, 1000 / 60 * area, 0.05, 0.8, 0.6)
    solute = psdm.Compound("solute", 131.4, 100, 1200, 0.45, kf=3e-3, dp=8e-6, ds=2e-10)
    feed = pd.DataFrame({"solute": [200.0, 200.0]}, index=[0.0, times[-1] / 86400])

    def run() -> np.ndarray:
        found = psdm.simulate(
            bed,
            solute,
            feed,
            nr=radial,
            nz=axial,
            ne=elements,
            rtol=tolerance,
            atol=1e-3 * tolerance,
        )
        return np.ravel(found(times / 86400)) / 200

    return run


@numba.njit
def _rates(bed: Operators, state: np.ndarray, work: Workspace, found: np.ndarray) -> None:
    """The kernel's parts can be called only from compiled code."""
    equations.linearise_fluid(bed.fluid, state, work.pieces, work.fluid)
    equations.rates(bed, 1.0, state, work.pieces, work.fluid, work.per_node, found)


def steppers(times: np.ndarray) -> dict[str, Run]:
    """One solution of the linear case, by our stepper and by SciPy's on the same linear system."""
    periods = column.Periods(*np.array([[0.0], [1.0], [0.025], [2e-4], [0.18]]))
    bed = column.Column(
        periods=periods,
        initial=0.0,
        equilibrium=grids.STRAIGHT,
        capacity=30.0,
        by_value=5e-5,
        by_content=0.0,
    )

    def start() -> Solver:
        return Solver(bed, Grid(5, 20, 3.75e-5), Watch(times), Work(1e9))

    run = start()
    parts = run._discretised
    inflow = Inflow(speed=0.025, inlet=1.0, ramp=0.0, since=0.0, cutoff=np.nan)
    fluid = parts.fluids[0]
    operators = Operators(parts.element, parts.lengths, parts.particle, fluid, inflow, parts.wall)
    work = new_workspace(run._pieces)

    def rates(state: np.ndarray) -> np.ndarray:
        state = state.reshape(run._state.shape)
        found = np.empty_like(state)
        _rates(operators, state, work, found)
        return found.ravel()

    feed = rates(np.zeros(420))
    matrix = sparse.csc_array(np.array([rates(each) - feed for each in np.eye(420)]).T)

    def by_scipy() -> np.ndarray:
        found = solve_ivp(
            lambda _, y: matrix @ y + feed,
            (0, times[-1]),
            0 * feed,
            "BDF",
            times,
            jac=matrix,
            rtol=1e-4,
            atol=1e-5,
        )
        return grids.element().end @ found.y[16:20]

    return {"Ours": lambda: start().until(times[-1]).outlet(times), "SciPy's BDF": by_scipy}
