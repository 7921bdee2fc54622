"""Case files: a command's options, in TOML."""

import re
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from porter._decoding import read_toml
from porter._errors import InputError, unknown
from porter._files.paths import names_a_table
from porter._quantities import INPUTS, NUMBER_INPUTS, taken_by
from porter._quantities.declaration import WITH_CASE_FILES, TableInput

CASE_FORMAT = 1
FROM_PYTHON = "given in Python"
_SECTIONS = ("bed", "fluid", "flow", "sorbent", "duty", "models")


def unknown_key(name: str, known: Collection[str]) -> InputError:
    for command in WITH_CASE_FILES:
        if name in taken_by(command):
            return InputError(
                f"{name} is an input of `porter {command.typed}`, not of this command",
                quantity=name,
            )
    return unknown("key", name, known)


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


def _inputs(document: dict[str, object], folder: Path, known: Collection[str]) -> dict[str, object]:
    flat = _flatten(document)
    title = str(flat.pop("title", ""))
    for name, value in flat.items():
        if name not in known:
            raise unknown_key(name, known)
        if name == "fit" and isinstance(value, list):
            flat[name] = value = ",".join(map(str, value))
        if name == "start" and not isinstance(value, list | dict):  # TOML has dates and times
            flat[name] = value = str(value)
        is_word = name not in NUMBER_INPUTS
        if type(value) not in ((str,) if is_word else (str, int, float)) or value != value:
            wanted = "a word" if is_word else "one value"
            raise InputError(
                f"{name} must be {wanted}, but is {value!r:.60}",
                quantity=name,
            )
        declared = INPUTS[name]
        is_file = isinstance(declared, TableInput) or (
            declared.may_be_table and names_a_table(str(value), folder)
        )
        may_be_fitted = name.endswith("model") or name == "isotherm"
        if is_file or (may_be_fitted and str(value).lower().endswith(".toml")):
            flat[name] = str(folder / str(value))
    return flat | ({"title": title} if title else {})


def read_case(path: Path, known: Collection[str], encoding: str | None) -> dict[str, object]:
    document = read_toml(path, CASE_FORMAT, encoding)
    try:
        return _inputs(document, path.parent, known)
    except InputError as error:
        raise error.within(path) from None


def case_text(title: str, inputs: Mapping[str, object], arguments: Sequence[str]) -> str:
    """An input that is None has no form in a file. Its place holder stops the file from running."""
    import shlex

    import tomli_w

    line = " ".join(shlex.join(["porter", *arguments]).splitlines())
    known = {name: FROM_PYTHON if value is None else value for name, value in inputs.items()}
    head = {"format_version": CASE_FORMAT} | ({"title": title} if title else {})
    return f"# In the folder of the first run: {line}\n{tomli_w.dumps(head | known)}"
