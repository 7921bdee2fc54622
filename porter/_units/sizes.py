"""Sizes that are not written as a decimal number: fractions of an inch, and sieve numbers."""

import math
import re
import unicodedata

from porter._errors import InputError

# ASTM E11: a US sieve's number, and its opening in mm.
_OPENINGS = {
    3.5: 5.6, 4: 4.75, 5: 4.0, 6: 3.35, 7: 2.8, 8: 2.36, 10: 2.0, 12: 1.7, 14: 1.4, 16: 1.18,
    18: 1.0, 20: 0.85, 25: 0.71, 30: 0.6, 35: 0.5, 40: 0.425, 45: 0.355, 50: 0.3, 60: 0.25,
    70: 0.212, 80: 0.18, 100: 0.15, 120: 0.125, 140: 0.106, 170: 0.09, 200: 0.075, 230: 0.063,
    270: 0.053, 325: 0.045, 400: 0.038, 450: 0.032, 500: 0.025, 635: 0.02,
}  # fmt: skip
MESH = re.compile(
    r"(?i)(?:(?:U\.?S\.?|ASTM)[\s_]*(?:std\.?|standard)?[\s_]*)?(?:mesh|sieve)(?:[\s_]*(?:no\.?|size))?"
)
_NUMBER = r"(\d{1,3}(?:\.\d)?)"
_SIEVES = re.compile(
    rf"(?i)(?:(#|no\.?)\s*)?(-)?{_NUMBER}(?:\s*(?:[x×/–-]|to|/?\s*\+)\s*{_NUMBER})?\s*(\D*)"
)
_FRACTION = re.compile(r"(?:(\d{1,4})[ -]+)?(\d{1,2})\s*/\s*(\d{1,2})(?!\d)[\s-]*(.*)", re.S)


def fraction(text: str) -> tuple[float, str] | None:
    """The number and the unit in "1/8 in", "18 3/8 in" or "1½ in"."""
    plain = re.sub(
        "[¼-¾⅐-⅞]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text
    ).replace("⁄", "/")
    found = _FRACTION.fullmatch(plain.strip())
    if not found or not 0 < int(found[2]) < int(found[3]):
        return None
    return int(found[1] or 0) + int(found[2]) / int(found[3]), found[4]


def sieve(name: str, text: str, unit: str = "") -> tuple[float, str] | None:
    """The size in mm that "200 mesh" or "12x40 mesh" stands for, and a note that says how.

    unit is that of the text's column. None if the text is no sieve size.
    """
    found = _SIEVES.fullmatch(text.strip())
    if not found:
        return None
    numbered, passing, first, second, own = found.groups()
    if "tyler" in (own or unit).lower():
        raise InputError(f"{name}: only US sieves are read. Give a Tyler size in mm", quantity=name)
    if not (MESH.fullmatch(own or unit) or (numbered and not own)):
        return None
    if passing and not second:
        raise InputError(f"{name}: {text!r} is only an upper limit. Give a range", quantity=name)
    numbers = [float(each) for each in (first, second) if each]
    for number in numbers:
        if number not in _OPENINGS:
            nearest = sorted(sorted(_OPENINGS, key=lambda each: abs(each - number))[:2])
            raise InputError(
                f"{name}: there is no US sieve {number:g}. The nearest are {nearest[0]:g} and "
                f"{nearest[1]:g}; or give the size in mm",
                quantity=name,
            )
    size = math.prod(_OPENINGS[number] for number in numbers) ** (1.0 / len(numbers))
    how = "the geometric mean of two US sieves' openings" if second else "a US sieve's opening"
    return size, f"{name} in mesh is taken as {how}"
