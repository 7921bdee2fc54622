"""The one route by which a message reaches the user.

`tell` hands it to the block that is listening. That block gives it to a result, and raises it as a
Python warning when it ends. Outside any such block, a message is raised at once.
"""

import contextlib
import inspect
import logging
import warnings
from collections.abc import Collection, Iterator, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field, replace

from porter._errors import BadRows, InputError, Note, RangeWarning
from porter._messages import Kind, Message, Rank, once_each

# An error about a table lists the columns that it lacks and those that were not read.
_NEEDLESS_BESIDE_AN_ERROR = (Kind.UNREAD_COLUMNS, Kind.LABELS, Kind.PLAIN_COLUMNS)


@dataclass
class Heard:
    """What has been told within a block."""

    messages: list[Message] = field(default_factory=list)
    everyone: Collection[str] = ()  # a mixture's solutes. A message for them all names none.

    def so_far(self) -> tuple[Message, ...]:
        return tuple(once_each(self.messages, self.everyone))

    def for_a_result(self) -> tuple[Message, ...]:
        """Return the messages for a result, which shows its notes. Warnings are still raised."""
        told = self.so_far()
        self.messages = [each for each in self.messages if each.rank is not Rank.NOTE]
        return told


_listener: ContextVar[Heard | None] = ContextVar("porter_listener", default=None)
_solutes: ContextVar[tuple[str, ...]] = ContextVar("porter_solutes", default=())


def _user_level() -> int:
    """Return the stack level of the user's own call, for a warning that the caller raises."""
    level = 0
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith(("porter.", "contextlib")):
        level += 1
        frame = frame.f_back
    return level


def _raise(messages: Sequence[Message]) -> None:
    """Raise a Note for each note, one RangeWarning for all the doubts, and BadRows for a table."""
    doubts = []
    bad_rows: dict[object, list[str]] = {}
    for each in messages:
        if each.rank is Rank.LOGGED:
            logging.getLogger("porter").info("Note: %s", each)
        elif each.rank is Rank.NOTE:
            warnings.warn(str(each), Note, stacklevel=_user_level())
        elif each.rank is Rank.BAD_ROW:
            bad_rows.setdefault(each.figures["summary"], []).append(str(each.figures["fault"]))
        else:
            doubts.append(str(each))
    if doubts:
        warning = RangeWarning("; ".join(doubts))
        warning._lines = doubts
        warnings.warn(warning, stacklevel=_user_level())
    for summary, faults in bad_rows.items():
        warnings.warn("\n".join([str(summary), *faults]), BadRows, stacklevel=_user_level())


def tell(*messages: Message) -> None:
    if not messages:
        return
    told = [replace(each, solutes=each.solutes or _solutes.get()) for each in messages]
    if (heard := _listener.get()) is None:
        _raise(once_each(told))
    else:
        heard.messages += told


def warn(
    wording: str, /, *, rank: Rank = Rank.READING, kind: Kind | None = None, **figures: object
) -> None:
    """Tell of a doubt. Whatever differs from run to run goes in figures, and not in the wording."""
    tell(Message(wording, figures, rank, kind))


def note(wording: str, /, *, kind: Kind | None = None, **figures: object) -> None:
    """Tell of a convention that was applied. The figures are as for `warn`."""
    tell(Message(wording, figures, Rank.NOTE, kind))


@contextlib.contextmanager
def aside() -> Iterator[Heard]:
    """Keep a block's messages from the user, as for a trial. The caller may pass some on."""
    heard = Heard()
    token = _listener.set(heard)
    try:
        yield heard
    finally:
        _listener.reset(token)


@contextlib.contextmanager
def listening() -> Iterator[Heard]:
    """Gather a block's messages, and raise them at its end. Blocks that nest act as one."""
    if (outer := _listener.get()) is not None:
        yield outer
        return
    needless: Collection[Kind] = ()
    try:
        with aside() as heard:
            yield heard
    except InputError:
        needless = _NEEDLESS_BESIDE_AN_ERROR
        raise
    finally:
        _raise([each for each in heard.so_far() if each.kind not in needless])


@contextlib.contextmanager
def reranking(kind: Kind, rank: Rank | None) -> Iterator[None]:
    """Give a block's messages of one kind another rank; or with None, leave them out."""
    try:
        with aside() as heard:
            yield
    finally:
        for each in heard.messages:
            if each.kind is not kind:
                tell(each)
            elif rank:
                tell(replace(each, rank=rank))


@contextlib.contextmanager
def about(solute: str) -> Iterator[None]:
    """Say that a block's messages are for one solute of a mixture."""
    token = _solutes.set((solute,))
    try:
        yield
    finally:
        _solutes.reset(token)


def introduce(solutes: Collection[str]) -> None:
    """Say which solutes a mixture has, so that a message for them all need name none."""
    if (heard := _listener.get()) is not None:
        heard.everyone = solutes
