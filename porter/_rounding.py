"""Numbers as a message gives them."""


def rounded(value: float) -> str:
    """Four significant digits, or the whole of a large number."""
    return f"{value:.0f}" if 1e3 <= abs(value) < 1e7 else f"{value:.4g}"


def time_in_words(seconds: float) -> str:
    """In the unit that suits it, as "4.3 h"."""
    for unit, size in (("days", 86_400.0), ("h", 3600.0), ("min", 60.0)):
        if abs(seconds) >= 2.0 * size:
            return f"{rounded(seconds / size)} {unit}"
    return f"{rounded(seconds)} s"
