"""`porter.heat_store`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from porter._api.bed_and_fluid import Bed, Fluid, inputs_of
from porter._api.in_time import InTime
from porter._beds.film import Film
from porter._beds.flow import Flow, Packing
from porter._catalogue.registry import ModelLike
from porter._drivers.heat_store import simulate_store
from porter._quantities import QUANTITIES
from porter._quantities.declaration import Command
from porter._reports.in_time import cycles_table
from porter._reports.results import ResultLayout
from porter._series.requests import ReadOptions
from porter._storage.accounts import ENERGIES
from porter._storage.performance import Performance, Pumping
from porter._storage.transport import Conduction
from porter._tables import TextTable
from porter._transient.simulation import Quality
from porter._types import Given

if TYPE_CHECKING:
    import polars

    from porter._api.in_time import Moment, Tabular


class HeatStore(InTime):
    """What `heat_store` gives. Energies are of the whole run, and the pressure drop is the highest.

    Coefficients are those at the first flow and the step's middle temperature. fitted and intervals
    are as for `Breakthrough`.
    """

    __module__ = "porter"
    _command = Command.HEAT_STORE
    _records = (Performance, Pumping, Quality, Film, Conduction, Packing, Flow)
    _answers = ("energy_stored", "energy_returned", "round_trip_efficiency", "time_to_target")
    _target_names = ("target_temperature", "time_to_target")
    _profile_columns = ("temperature", "particle_temperature")
    _properties_vary = True

    # Service
    time_to_target: float
    target_temperature: float
    energy_stored: float | None = None
    energy_returned: float | None = None
    energy_lost: float | None = None
    round_trip_efficiency: float | None = None
    storage_capacity: float | None = None
    energy_density: float
    thermocline_thickness: float
    cycles_run: float | None = None
    periodic_from_cycle: float | None = None
    duration: float

    # Flow
    effective_diameter: float
    specific_surface: float
    porosity: float | None = None
    velocity: float
    reynolds: float
    column_ratio: float | None = None

    # Transfer
    mass_transfer_coefficient: float | None = None
    heat_transfer_coefficient: float | None = None
    model: str
    sherwood: float | None = None
    nusselt: float | None = None
    axial_conductivity: float
    biot: float | None = None

    # Pressure drop
    pressure_drop: float
    pumping_energy: float | None = None

    # Solver
    error_estimate: float
    balance_error: float
    rms_residual: float | None = None

    @property
    def cycles(self) -> "polars.DataFrame":
        """Each cycle's energies, its efficiency, and how long it charged and discharged, in SI."""
        import polars as pl

        return pl.DataFrame(self._curves.cycles).fill_nan(None)

    @property
    def _has_cycles(self) -> bool:
        return self._curves.cycles["cycle"].size > 1

    def _layout(self) -> ResultLayout:
        labels = {"round_trip_efficiency": "round-trip efficiency"}
        if self._has_cycles:
            labels = {
                name: f"{QUANTITIES[name].description}, total over all cycles" for name in ENERGIES
            }
        return super()._layout()._replace(labels=labels)

    def _tables(self, system: str | None = None) -> list[TextTable]:
        if not self._has_cycles:
            return super()._tables(system)
        return [*super()._tables(system), cycles_table(self._curves.cycles, self._display(system))]


def heat_store(
    bed: Bed,
    fluid: Fluid | None = None,
    velocity: Given | None = None,
    *,
    flow: Given | None = None,
    mass_flow: Given | None = None,
    particle_density: Given | None = None,
    particle_heat_capacity: "Given | Tabular | None" = None,
    particle_conductivity: Given | None = None,
    inlet_temperature: Given | None = None,
    initial_temperature: Given | None = None,
    initial_profile: "Tabular | None" = None,
    target_temperature: Given | None = None,
    wall_coefficient: Given | None = None,
    ambient_temperature: Given | None = None,
    schedule: "Tabular | None" = None,
    start: "Moment | None" = None,
    interpolation: str = "hold",
    cycles: int | None = None,
    charge_time: Given | None = None,
    rest_time: Given | None = None,
    discharge_time: Given | None = None,
    discharge_temperature: Given | None = None,
    charge_cutoff: Given | None = None,
    discharge_cutoff: Given | None = None,
    duration: Given | None = None,
    points: int | None = None,
    tolerance: float | None = None,
    model: ModelLike = "porter-calibrated",
    friction_model: ModelLike = "ergun",
    heat_transfer_coefficient: Given | None = None,
    axial_conductivity: Given | None = None,
    measured: "Tabular | None" = None,
    fit: str | Sequence[str] | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    skip_bad_rows: bool = False,
    title: str = "",
) -> HeatStore:
    """Charge and discharge a bed of rock or pebbles: its outlet over time, and its energies.

    A named fluid's properties follow the local temperature. particle_heat_capacity may be a table
    against temperature, and initial_profile is one of depth and temperature. A cycle comes from
    schedule, or from charge_time and the three arguments after it. At a cut-off the flow stops
    until the next step is due. The other arguments are as for `breakthrough`.
    """
    inputs = inputs_of(locals())
    reading = ReadOptions(column, sheet, encoding, skip_bad_rows)
    return HeatStore(simulate_store(inputs, reading), title=title)
