"""Tell of a compilation, which takes a while."""

import functools
import logging


@functools.cache
def announce() -> None:
    """Log the first compilation, which a command line shows to explain the wait."""
    logging.getLogger("porter").info(
        "Compiling the kernel for this machine. It may take half a minute, "
        "and is kept for later runs if a cache folder is writable."
    )
