"""What a sweep has to tell of its points: each kind of warning once, with its count."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

from porter._errors import InputError
from porter._messages import Message
from porter._telling import tell, warn


@dataclass
class SweepTally:
    total: int  # of the points
    notes: list[Message] = field(default_factory=list)
    _firsts: dict[Hashable, Message] = field(default_factory=dict)
    _counts: Counter[Hashable] = field(default_factory=Counter)
    _failed: int = 0
    _first_error: InputError | str = ""

    def add_warning(self, first: Message, count: int) -> None:
        """Count some points that have one kind of warning. first is the first point's."""
        self._firsts.setdefault(first.subject, first)
        self._counts[first.subject] += count

    def add_errors(self, errors: Sequence[InputError | str]) -> None:
        if errors and not self._failed:
            self._first_error = errors[0]
        self._failed += len(errors)

    def refuse_if_all_failed(self) -> None:
        if self._failed == self.total:
            error = self._first_error
            quantity = error.quantity if isinstance(error, InputError) else None
            raise InputError(f"no point of the sweep has a result: {error}", quantity=quantity)

    def tell(self) -> None:
        tell(*self.notes)
        wording = "{count:,} of {total:,} points have this warning, as at the first: {first}"
        for key, first in self._firsts.items():
            warn(wording, count=self._counts[key], total=self.total, first=first)
        if self._failed:
            wording = "{count:,} of {total:,} points have no result. The first: {first}"
            warn(wording, count=self._failed, total=self.total, first=self._first_error)
