"""Case files: the options of `porter predict`, in TOML."""

import re
from pathlib import Path

from porter._decoding import read_toml
from porter._errors import InputError, unknown
from porter._quantities import CASE, WORDS

CASE_FORMAT = 1
_SECTIONS = ("bed", "fluid", "flow", "duty", "models")


def _flatten(document: dict[str, object]) -> dict[str, object]:
    """Sections only group the keys for the reader's eye."""
    flat: dict[str, object] = {}
    for outer, content in document.items():
        section = outer.lower() if isinstance(content, dict) else None
        if section is not None and section not in _SECTIONS:
            raise unknown("section", outer, _SECTIONS)
        for key, value in content.items() if isinstance(content, dict) else [(outer, content)]:
            name = re.sub(r"[-\s]", "_", key.lower())
            name = "fluid" if (section, name) == ("fluid", "name") else name
            if name in flat:
                raise InputError(f"{name} is given twice", quantity=name)
            flat[name] = value
    return flat


def _inputs(document: dict[str, object], folder: Path) -> dict[str, object]:
    flat = _flatten(document)
    title = str(flat.pop("title", ""))
    for name, value in flat.items():
        if name not in CASE:
            raise unknown("key", name, CASE)
        if type(value) not in ((str,) if name in WORDS else (str, int, float)) or value != value:
            wanted = "a word" if name in WORDS else "one value"
            raise InputError(
                f"{name} must be {wanted}, but is {value!r:.60}",
                quantity=name,
            )
        if name.endswith("model") and str(value).lower().endswith(".toml"):
            flat[name] = str(folder / str(value))
    return flat | ({"title": title} if title else {})


def read_case(path: Path) -> dict[str, object]:
    document = read_toml(path, CASE_FORMAT)
    try:
        return _inputs(document, path.parent)
    except InputError as error:
        raise error.within(path) from None
