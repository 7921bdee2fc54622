"""numba's cache with a checksum, and quick to load. This file alone uses numba's internals."""

import contextlib
import functools
import hashlib
import logging
import pickle
from pathlib import Path

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile, NullCache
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
    def _load(self, signature: object, context: object) -> object:
        # The stock cache first imports the whole compiler and scipy.linalg, which takes longer
        # than importing numba. Finished machine code needs only the runtime.
        rtsys.initialize(context)
        return self._load_overload(signature, context)


def _takes_our_checksum() -> bool:
    """Tell whether this numba still reads and writes through the methods that we replace."""
    reads = "_load_data" in IndexDataCacheFile.load.__code__.co_names
    return reads and "_dump" in IndexDataCacheFile._save_data.__code__.co_names


def cache_for(function: object) -> object:
    """Return a function's cache. It keeps nothing if it could not be checked or written."""
    if not _takes_our_checksum():
        return _NoCache()
    kind = _LeanCache if numba.version_info.short <= _NEWEST_TRIED else _ForgivingCache
    try:
        cache = kind(function)
    except RuntimeError:  # neither the install nor the home folder is writable
        return _NoCache()
    cache._cache_file.__class__ = _CheckedFile
    return cache
