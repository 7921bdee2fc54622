"""A warning or a note as data: its kind, its figures and its rank. The sentence is made last."""

import enum
import re
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from porter._rounding import rounded, time_in_words

_PLACE_HOLDER = re.compile(r"\{(?P<name>\w*)(?::(?P<form>[^{}]*))?\}")


class Rank(enum.IntEnum):
    """Messages are listed in this order, the most serious first."""

    POOR_FIT = enum.auto()
    BAD_ROW = enum.auto()  # a table's row that was left out
    READING = enum.auto()  # of the user's tables
    FIT = enum.auto()
    DISPLACEMENT = enum.auto()  # of one solute by the others
    USUAL = enum.auto()
    MODEL_RANGE = enum.auto()
    FRICTION_RANGE = enum.auto()  # it bears on the pressure drop alone
    NOTE = enum.auto()  # a convention that was applied, which casts no doubt on the result
    LOGGED = enum.auto()  # a command prints it, but it is no cause for a warning in a program


class Kind(enum.Enum):
    """The kinds that some code picks out. Any other message is of the kind of its wording."""

    UNREAD_COLUMNS = enum.auto()
    LABELS = enum.auto()
    PLAIN_COLUMNS = enum.auto()  # those that have no unit, and are taken as SI
    NON_DETECTS = enum.auto()
    UNUSED = enum.auto()


class Span(NamedTuple):
    """A figure that differs from point to point."""

    lowest: float
    highest: float


class Respective(NamedTuple):
    """A figure that differs from solute to solute."""

    values: Sequence[object]


class Points(NamedTuple):
    """How many of an array's points a message is about."""

    concerned: int
    total: int


def _shown(figure: object, form: str | None) -> str:
    if isinstance(figure, Span):
        return " to ".join(dict.fromkeys(_shown(end, form) for end in figure))
    if isinstance(figure, Respective):
        *others, last = (_shown(each, form) for each in figure.values)
        return last if set(others) <= {last} else f"{', '.join(others)} and {last}"
    if isinstance(figure, float) and form in (None, "time"):
        return time_in_words(figure) if form else rounded(figure)
    return format(figure, form or "")


@dataclass(frozen=True)
class Message:
    """Something that the user is told. `str` makes its sentence.

    In the wording, {name} stands for the figure of that name, {name:.3g} gives it a format, and
    {name:time} shows seconds in a unit that suits them. Any other braces are text.
    """

    wording: str
    figures: Mapping[str, object] = field(default_factory=dict)
    rank: Rank = Rank.READING
    named_kind: Kind | None = None
    solutes: tuple[str, ...] = ()  # those of a mixture that it is for, unless it is for all
    place: str = ""  # such as a file or a line, which is said first
    points: Points | None = None

    @property
    def kind(self) -> Kind | str:
        """Messages of one kind differ only in their figures."""
        return self.named_kind or self.wording

    @property
    def subject(self) -> Hashable:
        """The warnings of many runs that agree in this are counted as one."""
        names = self.figures["names"] if self.kind is Kind.UNUSED else ""
        return self.kind, self.solutes, self.place, names

    @property
    def is_warning(self) -> bool:
        return self.rank < Rank.NOTE

    def at(self, place: object) -> "Message":
        return replace(self, place=str(place))

    def _filled(self, wording: str) -> str:
        def figure(found: re.Match[str]) -> str:
            if found["name"] not in self.figures:
                return found[0]
            return _shown(self.figures[found["name"]], found["form"])

        return _PLACE_HOLDER.sub(figure, wording)

    @property
    def content(self) -> Hashable:
        """Messages that agree in this say the same thing, to whichever solute."""
        figures = [self._filled(each[0]) for each in _PLACE_HOLDER.finditer(self.wording)]
        return self.wording, *figures, self.place, self.points

    def __str__(self) -> str:
        wording = self.wording
        if self.points:  # the count belongs to the finding, and not to the advice after it
            concerned, total = self.points
            finding, stop, advice = wording.partition(". ")
            wording = f"{finding} at {concerned} of {total} point{'s' * (total != 1)}{stop}{advice}"
        return ": ".join(filter(None, [", ".join(self.solutes), self.place, self._filled(wording)]))


def listed(items: Sequence[str], most: int = 40) -> str:
    return ", ".join(items[:most]) + f" and {len(items) - most:,} more" * (len(items) > most)


def unused_inputs(names: Iterable[str], rank: Rank = Rank.USUAL) -> list[Message]:
    """Return the message on inputs that had no part in the result, if there are any."""
    figures = {"names": ", ".join(names)}
    wording = "given and not used: {names}"
    return [Message(wording, figures, rank, Kind.UNUSED)] if figures["names"] else []


def _joined(alike: Sequence[Message], everyone: Collection[str]) -> Message:
    """Make one message of several of one kind, with the solutes that it is for."""
    first = min(alike, key=lambda each: each.rank)
    of_solutes = {name: each for each in alike for name in each.solutes}
    if any(each.content != first.content for each in alike):
        figures = {
            name: Respective([each.figures[name] for each in of_solutes.values()])
            for name in first.figures
        }
        return replace(first, figures=figures, solutes=tuple(of_solutes))
    is_for_all = len(of_solutes) > 1 and of_solutes.keys() >= set(everyone)
    is_for_the_bed = any(not each.solutes for each in alike)
    if is_for_the_bed or (is_for_all and first.kind is not Kind.NON_DETECTS):  # a count is of one
        return replace(first, solutes=())
    return replace(first, solutes=tuple(of_solutes))


def _grouped(messages: Iterable[Message]) -> list[list[Message]]:
    """Group the messages that say the same. Solutes' notes need only be of the same kind."""
    by_content: dict[Hashable, list[Message]] = {}
    for each in messages:
        by_content.setdefault(each.content, []).append(each)
    by_kind: dict[Hashable, list[Message]] = {}
    for content, alike in by_content.items():
        is_a_solutes_note = all(each.solutes and not each.is_warning for each in alike)
        key = (alike[0].wording, alike[0].place) if is_a_solutes_note else (content,)
        named = {name for each in by_kind.get(key, ()) for name in each.solutes}
        if any(named.intersection(each.solutes) for each in alike):  # one solute has two such
            key = (content,)
        by_kind.setdefault(key, []).extend(alike)
    return list(by_kind.values())


def once_each(messages: Iterable[Message], everyone: Collection[str] = ()) -> list[Message]:
    """Return each message once, the most serious first. everyone names a mixture's solutes."""
    joined = (_joined(alike, everyone) for alike in _grouped(messages))
    return sorted(joined, key=lambda each: each.rank)


def warnings_among(messages: Iterable[Message]) -> tuple[str, ...]:
    return tuple(str(each) for each in messages if each.is_warning)


def notes_among(messages: Iterable[Message]) -> tuple[str, ...]:
    return tuple(str(each) for each in messages if each.rank is Rank.NOTE)
