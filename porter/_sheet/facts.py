"""What a result knows of its own calculation. Every part of the sheet is written from this."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from porter._catalogue.listing import Cited
from porter._quantities import NAMED_BY, QUANTITIES, key_of, solute_of
from porter._quantities.declaration import Command
from porter._quantities.kinds import OWN_UNITS
from porter._reports.results import Values
from porter._rounding import rounded_to_interval
from porter._tables import figure
from porter._transient.curves import Curves
from porter._types import Points
from porter._units.values import Arguments, Measure

# Results that are no one solute's.
_OF_THE_BED = ("required_height", "changeout_time", "sorbent_saved", "sorbent_saved_by_rotation")


@dataclass(frozen=True, kw_only=True)
class Facts:
    """Of a bed, or of one solute in it."""

    command: Command
    inputs: Arguments
    values: Values  # the results
    models: Sequence[Cited]
    unused: Collection[str]  # the inputs that had no part in the result
    working: Mapping[str, tuple[float, str]]  # values on the way to it, with their units
    sources: Mapping[str, str | None]  # the inputs that were tables: a path, or None from Python
    intervals: Mapping[str, tuple[float, float]] = field(default_factory=dict)  # of fitted inputs
    points: Mapping[str, Points] = field(default_factory=dict)  # of the inputs that were tables
    curves: Curves | None = None  # of a bed in time
    solutes: Mapping[str, "Facts"] = field(default_factory=dict)  # of a mixture
    is_first_ion: bool = False  # whether this is the ion that a fresh resin gives off

    def with_solutes(self, solutes: Mapping[str, "Facts"]) -> "Facts":
        """Each solute is told what only the whole bed's result knows of it."""
        told = {}
        for place, (name, own) in enumerate(solutes.items()):
            sized = {key: self.values[key] for key in _OF_THE_BED if self.found(key)}
            told[name] = replace(
                own,
                values={**own.values, **sized},
                unused=self._for_solute(name, dict.fromkeys(self.unused)),
                sources=self._for_solute(name, self.sources),
                intervals=self._for_solute(name, self.intervals),
                is_first_ion=self.is_on_a_resin and place == 0,
            )
        return replace(self, solutes=told)

    def _for_solute[Held](self, solute: str, by_input: Mapping[str, Held]) -> dict[str, Held]:
        """What is said of that solute's own inputs, and of the shared ones that it takes."""
        stated = {*self.inputs, *self.sources}
        return {
            key_of(name): held
            for name, held in by_input.items()
            if solute_of(name) == solute or not (solute_of(name) or f"{solute}.{name}" in stated)
        }

    def given(self, *names: str) -> bool:
        """Whether any of these is an input that had a part in the result."""
        stated = {*self.inputs, *self.sources}
        return any(name in stated and name not in self.unused for name in names)

    def found(self, *names: str) -> bool:
        """Whether any of these is a result."""
        return any(name in self.values for name in names)

    def number(self, name: str) -> float:
        """An input or a result in SI, or 0 if there is none."""
        if name in self.values:
            return float(self.values[name])
        measure = self.inputs.get(name)
        return float(measure.floats(name)) if isinstance(measure, Measure) else 0.0

    def word(self, name: str) -> str:
        """An input or a result that is text, in lower case."""
        text = self.values.get(name, self.inputs.get(NAMED_BY.get(name, name), ""))
        return str(text).strip().lower()

    def kind(self, name: str) -> str | None:
        """The SI unit of an input, if it was typed with a unit."""
        measure = self.inputs.get(name)
        return measure.si if isinstance(measure, Measure) else None

    @property
    def each_solute(self) -> Mapping[str, "Facts"]:
        """A bed that has no mixture stands for its one solute, under no name."""
        return self.solutes or {"": self}

    @property
    def is_on_a_resin(self) -> bool:
        return self.word("competition") == "exchange"

    @property
    def has_several_vessels(self) -> bool:
        return self.number("vessels") > 1.0

    @property
    def whole_height(self) -> str:
        """That of all the vessels together, in symbols."""
        return "N_v·L" if self.has_several_vessels else "L"

    @property
    def has_schedule(self) -> bool:
        """Whether the inlet or the flow changes in time."""
        if self.curves is None:
            return False
        return max(self.curves.inlet.times.size, len(self.curves.schedule.get("times", ()))) > 1

    def input_in_si(self, name: str) -> str:
        """With its unit. It is empty for an input that is no number."""
        measure = self.inputs.get(name)
        if not isinstance(measure, Measure):
            return ""
        unit = measure.si
        if measure.unit and unit == OWN_UNITS:
            unit = measure.unit.text
        if unit is None:  # a plain concentration is in whatever the user had in mind
            quantity = QUANTITIES[key_of(name)]
            unit = "" if quantity.family == "concentration" else quantity.si
        if measure.unit and not unit and QUANTITIES[key_of(name)].family == "concentration":
            unit = f"as a fraction by {measure.unit.basis}".removesuffix(" by ")
        value = float(measure.floats(name))
        interval = self.intervals.get(name)
        digits = rounded_to_interval(value, *interval).value if interval else f"{value:.6g}"
        return f"{digits} {unit}".strip()

    def result_in_si(self, name: str) -> str:
        """With its unit. It is empty if there is no such result."""
        if name not in self.values or figure(self.values[name]) == figure(None):
            return ""
        quantity = QUANTITIES[name]
        unit = quantity.si
        if quantity.family == "concentration":
            unit = self.word("concentration_unit").replace("fraction", "as a fraction")
        return f"{figure(self.values[name])} {unit}".strip()
