"""Case files: a command's options, in TOML."""

import re
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from porter._decoding import read_toml
from porter._errors import InputError, unknown
from porter._files.paths import names_a_table
from porter._quantities import INPUTS, NUMBER_INPUTS, key_of, solute_of, taken_by
from porter._quantities.declaration import WITH_CASE_FILES, TableInput
from porter._quantities.groups import OF_A_SOLUTE
from porter._run_files import record_input

CASE_FORMAT = 1
FROM_PYTHON = "given in Python"
_OTHER_KEYS = {"ebct": "contact_time"}  # as the option --ebct is
_SECTIONS = ("bed", "fluid", "flow", "sorbent", "duty", "models")


def unknown_key(name: str, known: Collection[str]) -> InputError:
    if name in OF_A_SOLUTE and name not in taken_by(WITH_CASE_FILES):
        return InputError(f"{name} is one solute's own. Put it under [[solutes]]", quantity=name)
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
        is_one_solute = section in ("solute", "solutes")
        if is_one_solute or (outer.lower() == "solute" and isinstance(content, list)):
            raise InputError("begin each solute of a mixture with [[solutes]]", quantity="solutes")
        if section is not None and section not in _SECTIONS:
            raise unknown("section", outer, _SECTIONS)
        for key, value in content.items() if isinstance(content, dict) else [(outer, content)]:
            name = re.sub(r"[-\s]", "_", key.lower())
            name = "fluid" if (section, name) == ("fluid", "name") else name
            name = _OTHER_KEYS.get(name, name)
            if name in flat:
                raise InputError(f"{name} is given twice", quantity=name)
            flat[name] = value
    return flat


def not_of_a_solute(name: str, advice: str) -> InputError:
    """advice says where an input of the whole case belongs."""
    if name in INPUTS:
        return InputError(f"{name} is the same for every solute. {advice}", quantity=name)
    return unknown("key of a solute", name, ("name", *OF_A_SOLUTE), quantity="solutes")


def _solute(table: object, folder: Path) -> dict[str, object]:
    if not isinstance(table, dict):
        raise InputError("begin each solute of a mixture with [[solutes]]", quantity="solutes")
    own = _flatten(table)
    if not isinstance(name := own.pop("name", None), str):
        raise InputError('each of [[solutes]] needs a name, as in name = "TCE"', quantity="solutes")
    try:
        if stray := [key for key in own if key not in OF_A_SOLUTE]:
            raise not_of_a_solute(stray[0], "Put it above the first [[solutes]]")
        return {"name": name, **_inputs(own, folder, OF_A_SOLUTE)}
    except InputError as error:
        raise error.within(name) from None


def _inputs(document: dict[str, object], folder: Path, known: Collection[str]) -> dict[str, object]:
    flat = _flatten(document)
    title = str(flat.pop("title", ""))
    for name, value in flat.items():
        if name not in known:
            raise unknown_key(name, known)
        if name == "solutes" and isinstance(value, list):
            flat[name] = [_solute(each, folder) for each in value]
            continue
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
            record_input(folder / str(value))  # even if an option takes its place
    return flat | ({"title": title} if title else {})


def read_case(path: Path, known: Collection[str], encoding: str | None) -> dict[str, object]:
    document = read_toml(path, CASE_FORMAT, encoding)
    try:
        return _inputs(document, path.parent, known)
    except InputError as error:
        raise error.within(path) from None


def case_text(
    title: str,
    inputs: Mapping[str, object],
    arguments: Sequence[str],
    solutes: Collection[str] = (),
) -> str:
    """An input that is None has no form in a file. Its place holder stops the file from running."""
    import shlex

    import tomli_w

    line = " ".join(shlex.join(["porter", *arguments]).splitlines())
    known = {name: FROM_PYTHON if value is None else value for name, value in inputs.items()}

    def of(solute: str) -> dict[str, object]:
        return {key_of(name): value for name, value in known.items() if solute_of(name) == solute}

    head = {"format_version": CASE_FORMAT} | ({"title": title} if title else {})
    tables = [f"\n[[solutes]]\n{tomli_w.dumps({'name': each} | of(each))}" for each in solutes]
    return (
        f"# In the folder of the first run: {line}\n{tomli_w.dumps(head | of(''))}{''.join(tables)}"
    )
