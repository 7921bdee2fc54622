"""Files are written whole or not at all."""

import contextlib
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from pathlib import Path

from porter._errors import InputError

TABLES = (".csv", ".tsv", ".parquet", ".xlsx")
IMAGES = (".png", ".svg", ".pdf")
PAGE = ".html"
PLOTS = (*IMAGES, PAGE)


def check_target(path: Path | None, suffixes: Iterable[str], source: Path | None = None) -> None:
    """Refuse an output path before any work is done for it."""
    if path is None:
        return
    if source and path.exists() and source.exists() and path.samefile(source):
        raise InputError(f"{path} is the input file. Choose another name for the output")
    if path.suffix.lower() not in suffixes:
        raise InputError(f"cannot write {path}: its name must end in {' or '.join(suffixes)}")
    if not path.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {path.parent}")
    if path.exists() and not path.is_file():
        raise InputError(f"cannot write {path}: it is not an ordinary file")


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary file beside path, which takes its place only if the block ends well."""
    target = path.resolve()  # through a link, to the file that it names
    temporary = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.tmp")
    try:
        temporary.touch(exist_ok=False)
        yield temporary
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno else str(error)
        raise OSError(error.errno, f"cannot write {path}: {reason}") from error
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def write_text(path: Path, text: str) -> None:
    with replacing(path) as temporary:
        temporary.write_text(text, encoding="utf-8")
