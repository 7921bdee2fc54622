"""Keep compiled functions on disk, in a way that cannot stop a calculation."""

import contextlib
import functools
import hashlib
import inspect
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from numba.core.dispatcher import Dispatcher


@functools.cache
def _fingerprint(folder: Path) -> str:
    """numba checks only the file of the function that it caches, not the files of those it calls.

    Those lie in the same folder or in one that holds it, and the compiler's options in this one.
    """
    own = Path(__file__).parent
    holders = [each for each in folder.parents if own.parent in each.parents]
    paths = [path for each in (folder, *holders, own) for path in sorted(each.glob("*.py"))]
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:8]


def keep_on_disk(dispatcher: "Dispatcher") -> None:
    function = dispatcher.py_func
    folder = Path(inspect.getfile(function)).parent
    function.__qualname__ += f"_{_fingerprint(folder)}"  # the cache file takes this name
    # If a later numba has moved its internals, each process compiles for itself.
    with contextlib.suppress(ImportError, AttributeError, TypeError):
        from porter._jit.checked_cache import cache_for

        dispatcher._cache = cache_for(function)
