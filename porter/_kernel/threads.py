"""Share the work on an array among the cores.

The jitted loops release the GIL, and plain threads that last for one call run them. numba's own
thread pools are not used: its default ones abort after a fork or on calls from several threads.
"""

from collections import deque
from collections.abc import Callable, Sequence

import numpy as np

from porter._jit.policy import frozen
from porter._types import Array

_PIECE = 1 << 15


def thread_count() -> int:
    """numba's setting: NUMBA_NUM_THREADS, `numba.set_num_threads`, or else every core."""
    import numba

    try:
        numba.threading_layer()
    except ValueError:  # nothing has set a count, and asking for it would start numba's pool
        return int(numba.config.NUMBA_NUM_THREADS)
    return int(numba.get_num_threads())


def run_all[Piece](work: Callable[[Piece], None], pieces: Sequence[Piece]) -> None:
    """Call work on every piece. Ctrl-C takes effect as soon as the running pieces end."""
    helpers = min(thread_count(), len(pieces)) - 1 if len(pieces) > 1 else 0
    waiting = deque(pieces)

    def drain() -> None:
        try:
            while True:
                try:
                    piece = waiting.popleft()
                except IndexError:
                    return
                work(piece)
        finally:
            waiting.clear()  # after an error or Ctrl-C, the other threads stop too

    if not helpers:
        return drain()
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(helpers) as pool:
        running = [pool.submit(drain) for _ in range(helpers)]
        drain()
    for helper in running:
        helper.result()


def map_array(loop: Callable[..., None], values: Array, *data: Array | float) -> Array:
    """Apply the jitted loop(values, out, *data) to an array of any shape."""
    flat = frozen(values).ravel()
    out = np.empty(values.size)
    pieces = [slice(start, start + _PIECE) for start in range(0, flat.size, _PIECE)]
    run_all(lambda piece: loop(flat[piece], out[piece], *data), pieces)
    return out.reshape(values.shape)
