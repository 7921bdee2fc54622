"""The files that one run reads and writes, so that no output lands on an input.

A run is a command, or one call of a public function. `_decoding.read_bytes` opens every user's
file, and records it here. `_files.atomic` claims every output here, before the work and again as it
writes. Whichever of the two comes second is refused.
"""

import contextlib
import os
from collections.abc import Hashable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path

from porter._errors import InputError


def _identity(path: Path) -> Hashable:
    """Return what all the names of one file share, through symbolic and hard links."""
    with contextlib.suppress(OSError):
        if (status := path.stat()).st_ino:  # some network drives number no file
            return status.st_dev, status.st_ino
    return os.path.realpath(path)


@dataclass
class RunFiles:
    inputs: dict[Hashable, Path] = field(default_factory=dict)
    outputs: dict[Hashable, Path] = field(default_factory=dict)
    options: dict[Hashable, str] = field(default_factory=dict)  # that named each output

    def check(self) -> None:
        """Refuse the run if an output is one of its inputs."""
        for identity, output in list(self.outputs.items()):
            if (source := self.inputs.get(identity)) is not None:
                other_name = f" {source}" if source != output else ""
                raise InputError(
                    f"{output} is the input file{other_name}. Choose another name for the output"
                )


_current: ContextVar[RunFiles | None] = ContextVar("porter_run_files", default=None)


@contextlib.contextmanager
def one_run(files: RunFiles | None = None) -> Iterator[RunFiles]:
    """Keep a record of a block's files. Blocks that nest share it. A thread must be given it."""
    files = files or _current.get() or RunFiles()
    token = _current.set(files)
    try:
        yield files
    finally:
        _current.reset(token)


def record_input(path: Path) -> None:
    """Record a file that the run reads, or that one of its inputs names."""
    if (files := _current.get()) is not None and os.path.isfile(path):  # noqa: PTH113
        files.inputs.setdefault(_identity(path), path)
        files.check()


def claim_output(path: Path, option: str = "") -> None:
    """Record a file that the run is to write. option is the command's, if one names it."""
    if (files := _current.get()) is None:
        return
    identity = _identity(path)
    if option and (other := files.options.setdefault(identity, option)) != option:
        raise InputError(f"{other} and {option} name the same file")
    files.outputs.setdefault(identity, path)
    files.check()
