"""The package's one error, and its warnings."""

import difflib
import inspect
import warnings
from collections.abc import Iterable


class InputError(ValueError):
    """An input that cannot be used. The message names the cause.

    quantity is the name of the input at fault, such as "porosity", or None if it is no single one.
    """

    __module__ = "porter"
    quantity: str | None = None

    def __init__(self, *args: object, quantity: str | None = None) -> None:
        super().__init__(*args)
        self.quantity = quantity

    def within(self, place: object) -> "InputError":
        """The same error, with the file or column that it arose in."""
        return InputError(f"{place}: {self}", quantity=self.quantity)


class RangeWarning(UserWarning):
    """A result is in doubt: outside its model's tested range, or from an implausible input."""

    __module__ = "porter"


class Note(RangeWarning):
    """How an input was read, where there is no result to hold the note."""


class BadRows(RangeWarning):
    """The count of a table's rows that were left out, and then the first of them, a line each."""


def user_level() -> int:
    """The stack level of the user's own call, for a warning raised by this function's caller."""
    level, frame = 0, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("porter."):
        level, frame = level + 1, frame.f_back
    return level


def warn(messages: Iterable[str]) -> None:
    """Raise one RangeWarning for all the messages."""
    if text := "; ".join(messages):
        warnings.warn(text, RangeWarning, stacklevel=user_level())


def note(text: str) -> None:
    warnings.warn(text, Note, stacklevel=user_level())


def unknown(
    kind: str, name: object, known: Iterable[str], advice: str = "", quantity: str | None = None
) -> InputError:
    """The error for a name that is not among the known ones, with the nearest of them."""
    names, word = list(known), str(name).lower()
    nearest = difflib.get_close_matches(word, names, n=3)
    nearest += [each for each in names if word and word in each and each not in nearest]
    if nearest:
        advice = f"Did you mean {' or '.join(nearest[:4])}?"
    advice = advice or f"Choose from {', '.join(names)}"
    return InputError(f"unknown {kind} {name!r:.200}. {advice}", quantity=quantity)
