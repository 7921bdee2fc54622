"""Files are written whole or not at all, and never over an input."""

import contextlib
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from pathlib import Path

from porter._errors import InputError
from porter._run_files import claim_output

TABLES = (".csv", ".tsv", ".parquet", ".xlsx")
IMAGES = (".png", ".svg", ".pdf")
PAGE = ".html"
PLOTS = (*IMAGES, PAGE)


def check_target(path: Path | None, suffixes: Iterable[str], option: str = "") -> None:
    """Refuse an output before any work is done for it. option is the one that names it."""
    if path is None:
        return
    claim_output(path, option)
    if path.suffix.lower() not in suffixes:
        raise InputError(f"cannot write {path}: its name must end in {' or '.join(suffixes)}")
    if not path.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {path.parent}")
    if path.exists() and not path.is_file():
        raise InputError(f"cannot write {path}: it is not an ordinary file")
    with _beside(path):  # only an attempt tells whether the folder takes a file
        pass


@contextlib.contextmanager
def _beside(path: Path) -> Iterator[Path]:
    """Make a temporary file in the folder of the one that path names, and remove it afterwards."""
    target = path.resolve()
    temporary = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.tmp")
    try:
        temporary.touch(exist_ok=False)
        yield temporary
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno else str(error)
        raise OSError(error.errno, f"cannot write {path}: {reason}") from error
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a temporary file, which takes the place of path only if the block ends well."""
    target = path.resolve()  # through a link, to the file that it names
    with _beside(path) as temporary:
        yield temporary
        claim_output(path)  # now, since the block may have read more files
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)


def write_text(path: Path, text: str) -> None:
    with replacing(path) as temporary:
        temporary.write_text(text, encoding="utf-8")
