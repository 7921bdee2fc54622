"""Results with named fields. The physics fills them with arrays, and the public results inherit
the same fields."""

from typing import ClassVar, Generic, TypeVar, dataclass_transform

V = TypeVar("V")


@dataclass_transform(kw_only_default=True)
class Record(Generic[V]):
    """To mypy, a dataclass. A real one would make libraries treat a result as one, not as a
    mapping."""

    _group: ClassVar[str] = ""  # the heading that its fields are printed under

    def __init__(self, **fields: object) -> None:
        vars(self).update(fields)

    def _filled(self) -> dict[str, V | str]:
        return {n: value for n, value in vars(self).items() if value is not None and n[0] != "_"}
