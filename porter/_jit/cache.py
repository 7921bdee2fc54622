"""numba's compile cache, made quick to load and unable to stop a calculation."""

import contextlib
import functools
import hashlib
import inspect
import logging
import pickle
from pathlib import Path

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile, NullCache
from numba.core.dispatcher import Dispatcher
from numba.core.runtime import rtsys

# The newest numba whose internals _LeanCache was tried with.
_NEWEST_TRIED = (0, 68)


@functools.cache
def _announce() -> None:
    """Log the first compilation, which a command line shows to explain the wait."""
    logging.getLogger("porter").info(
        "Compiling the kernel for this machine. It may take half a minute, "
        "and is kept for later runs if a cache folder is writable."
    )


class _NoCache(NullCache):
    def load_overload(self, _signature: object, _context: object) -> None:
        _announce()


class _ForgivingCache(FunctionCache):
    """A damaged file or a full disk costs only another compilation."""

    def _load(self, signature: object, context: object) -> object:
        return super().load_overload(signature, context)

    def load_overload(self, signature: object, context: object) -> object:
        found = None
        try:
            found = self._load(signature, context)
        except Exception:  # unpickling damaged bytes can raise anything
            with contextlib.suppress(OSError):
                self.flush()
        if found is None:
            _announce()
        return found

    def save_overload(self, signature: object, compiled: object) -> None:
        with contextlib.suppress(Exception):  # saving reads the index, which may still be damaged
            super().save_overload(signature, compiled)


class _CheckedFile(IndexDataCacheFile):
    """Machine code with a changed byte would still unpickle, and then crash or miscalculate."""

    def _dump(self, content: object) -> bytes:
        data: bytes = super()._dump(content)
        return data + hashlib.sha256(data).digest()  # pickle ignores what follows its end

    def _load_data(self, name: str) -> object:
        data = Path(self._data_path(name)).read_bytes()
        if hashlib.sha256(data[:-32]).digest() != data[-32:]:
            raise pickle.UnpicklingError(name)
        return pickle.loads(data)


class _LeanCache(_ForgivingCache):
    def __init__(self, function: object) -> None:
        super().__init__(function)
        self._cache_file.__class__ = _CheckedFile

    def _load(self, signature: object, context: object) -> object:
        # The stock cache first imports the whole compiler and scipy.linalg, which takes longer
        # than importing numba. Finished machine code needs only the runtime.
        rtsys.initialize(context)
        return self._load_overload(signature, context)


@functools.cache
def _fingerprint(folder: Path) -> str:
    """numba checks only the file of the function that it caches, not the files of those it calls.

    Those lie in the same folder or in one that holds it, and the compiler's options in this one.
    """
    own = Path(__file__).parent
    holders = [each for each in folder.parents if own.parent in each.parents]
    paths = [path for each in (folder, *holders, own) for path in sorted(each.glob("*.py"))]
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:8]


def keep_on_disk(dispatcher: Dispatcher) -> None:
    function = dispatcher.py_func
    folder = Path(inspect.getfile(function)).parent
    function.__qualname__ += f"_{_fingerprint(folder)}"  # the cache file takes this name
    kind = _LeanCache if numba.version_info.short <= _NEWEST_TRIED else _ForgivingCache
    try:
        dispatcher._cache = kind(function)
    except RuntimeError:  # neither the install nor the home folder is writable
        dispatcher._cache = _NoCache()
