"""The package's one error, and its warnings."""

import difflib
from collections.abc import Iterable, Sequence


class InputError(ValueError):
    """An input that cannot be used. The message names the cause.

    It is a `ValueError`.

    Attributes
    ----------
    quantity : str or None
        The name of the input at fault, or None if it is no single one.

    References
    ----------
    .. [1] The manual, `docs/how-to/python.md`.

    Examples
    --------
    >>> import porter
    >>> try:
    ...     porter.Bed("3 mm", porosity=40)
    ... except porter.InputError as error:
    ...     print(error.quantity)
    porosity
    """

    __module__ = "porter"
    quantity: str | None = None

    def __init__(self, *args: object, quantity: str | None = None) -> None:
        super().__init__(*args)
        self.quantity = quantity

    def within(self, place: object) -> "InputError":
        """The same error, with the place that it arose in.

        Parameters
        ----------
        place : str or path
            The file or the column, which is put before the message.

        Returns
        -------
        InputError
            A new error, with the same `quantity`.
        """
        return InputError(f"{place}: {self}", quantity=self.quantity)


class RangeWarning(UserWarning):
    """A result is in doubt: outside its model's tested range, or from an implausible input.

    A call raises one for all its doubts. A result that has `warnings` holds them too.

    References
    ----------
    .. [1] The manual, `docs/how-to/python.md`.

    Examples
    --------
    >>> import porter
    >>> import warnings
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     _ = porter.sherwood(100, 7, porosity=0.9)
    >>> caught[0].category.__name__
    'RangeWarning'
    """

    __module__ = "porter"
    _lines: Sequence[str] = ()  # the doubts that the message joins


class Note(RangeWarning):
    """How an input was read, where there is no result to hold the note."""


class BadRows(RangeWarning):
    """The count of a table's rows that were left out, and then the first of them, a line each."""


def unknown(
    kind: str, name: object, known: Iterable[str], advice: str = "", quantity: str | None = None
) -> InputError:
    """The error for a name that is not among the known ones, with the nearest of them."""
    names = list(known)
    word = str(name).lower()
    nearest = difflib.get_close_matches(word, names, n=3)
    nearest += [each for each in names if word and word in each and each not in nearest]
    if nearest:
        advice = f"Did you mean {' or '.join(nearest[:4])}?"
    advice = advice or f"Choose from {', '.join(names)}"
    return InputError(f"unknown {kind} {name!r:.200}. {advice}", quantity=quantity)
