"""Units as people type them, turned into expressions over the words of `definitions.txt`."""

import difflib
import functools
import itertools
import re
import unicodedata
from collections.abc import Iterator

from porter._units.registry import vocabulary

_LONGEST = 60
_GAP = r"[\s_.-]*"
_START, _END = r"(?<![^\W\d_])", r"(?![^\W\d_])"  # of a word, which a digit or _ may touch
_LENGTH = r"(?:[mcμu]?m|in|ft|inch(?:es)?|foot|feet|(?:milli|centi)?met(?:er|re)s?)"
_PRESSURE = r"(?:[kMh]?Pa|m?bar|psi|atm|kgf?/cm\^?2)"
_SHARE = r"(?:percent|pp[mbt])"
_MARK = "§"  # stands for the underscore of a name that only these rules may write
_OF_WATER = r"(?: ?(?:H2O|water))?"
_PER_HOUR = r"(?:1?/hr?|hr?\^?-1)"
_AS_CARBONATE = rf"{_GAP}(?:(?:as{_GAP})?CaCO3|\(as{_GAP}CaCO3\))"
_BASES = {
    "mass": r"w/w|m/m|wt?|weight|mass",
    "mole": r"mole?|molar",
    "volume": r"v/v|v(?:ol(?:ume)?)?",
}

# Text that has two meanings in the trade, with what to write instead.
_AMBIGUOUS = (
    (r"(?i:tons?|tp[hdy])", "a ton has three sizes. Write t, short ton or long ton"),
    (
        r"(?i:m(?:lbs?|gal|bbls?|bpd|btu|s?cf[dhm]?))|Mt|MG(?=/[dD])",
        "M may mean a thousand or a million. Write the number out",
    ),
    (r"M[Ll]", "it may mean millilitres or megalitres. Write mL or m³"),
    (r"(?:Mm|km)\^3", "it may mean cubic metres by the million or thousand. Write the number out"),
    (r"Nm(?= */)", "it may mean normal metres or nanometres"),
    (r"nl", "it may mean normal litres or nanolitres. Write NL or nL"),
    (r"(?i:mils?)", "a mil may be 0.001 in, a millimetre or a millilitre"),
    (r"(?i:gr)", "it may mean grams or grains. Write g or grain"),
)

# What a mass may be counted as, with the compounds that are written before each.
_ELEMENTS = {
    "N": ("nitrogen", "NO[23]|NH[34]"),
    "NO3": ("nitrate", "NO3"),
    "P": ("phosphorus", "PO4"),
    "S": ("sulfur", "SO4"),
}


def _as_an_element(symbol: str, element: str) -> list[tuple[str, str]]:
    """Return the phrases for mg/L as N, ppm as N and mg N/L."""
    counted_as = rf"(?:{_GAP}(?:as {symbol}|\(as {symbol}\))|(?<=[Ll])[ -]{symbol})"
    return [
        (rf"ppm{counted_as}", f"(§{element} mg)/L"),
        (rf"([mμun]?g)\b([^()]*?){counted_as}", rf"(§{element} \1)\2"),
        (rf"([mμun]?g)[ _-]?{symbol}(?= ?/)", rf"(§{element} \1)"),
    ]


# Phrases, in order. Each is matched in any case, from the start of a word to the end of one.
_PHRASES = (
    (rf"(?:delta{_GAP})?(?:deg(?:rees?)?|(?-i:o(?=[CF]))){_GAP}([CFRK])", r"deg\1"),
    (rf"(?:delta_)?deg(?:rees?)?{_GAP}(celsius|centigrade|fahrenheit|rankine|kelvin)", r"\1"),
    (rf"per{_GAP}cent", "percent"),
    (r"per", "/"),
    (rf"(metric|short|long|US|UK|imp|imperial|oil){_GAP}(tons?|gal\w*?|barrels?|bbl)", r"\1\2"),
    (rf"(lb|pound|kg|kilogram|g){_GAP}(force|mole?)(?![\s_]*[-^\d])", r"\1\2"),
    (r"(?-i:^(lb|kg)_(f)|(lb)_(m))", r"\1\2\3\4"),
    (r"(k?cal|Btu)_(it|th|iso)", r"\1\2"),
    (r"US_liquid_gallon", "gal"),
    (rf"force{_GAP}(pound|kilogram)", r"\1force"),
    (rf"(fluid|fl){_GAP}(ounces?|oz)", r"\1\2"),
    (rf"bed{_GAP}vol(?:ume)?s?", "BV"),
    (rf"british{_GAP}thermal{_GAP}units?", "Btu"),
    (r"standard[\s_]atmosphere", "atm"),
    (r"technical[\s_]atmosphere", "at"),
    (rf"(?:square|sq){_GAP}({_LENGTH}|yd|yards?)", r"\1^2"),
    (rf"(?:cubic|cu){_GAP}({_LENGTH}|dm|decimet(?:er|re)s?|yd|yards?)", r"\1^3"),
    (r"(\w+) squared", r"\1^2"),
    (r"(\w+) cubed", r"\1^3"),
    (r"gr(?=\s*/\s*(?:gal|ft|cf|lb))", "grain"),
    (r"gr(?=\s*/\s*(?:cm|cc|m?l\b))", "g"),
    (r"(?<=/)[ay]", "year"),
    # The water and gas trades.
    (r"sf", "ft^2"),
    (rf"^tons?{_GAP}h(?:rs?|ours?)?$", "tonhour"),
    (r"(?<=/) ?1[, ]?000 ?gal(?:lons?)?", "kgal"),
    (rf"(k?g|lbs?){_OF_WATER} ?/ ?100 ?\1", "percent §mass"),
    (r"(?<=g/) ?100 ?ml", "dL"),
    (rf"(?:ml|cc|cm\^?3)/(k?g){_GAP}(?:STP|\(STP\))", r"NmL/\1"),
    (rf"(?:percent{_GAP}(?:RH|\(RH\))|RH{_GAP}percent)", "percent RH"),
    (rf"(?:{_PER_HOUR} ?\(?)?GHSV\)?(?: ?\(?{_PER_HOUR}\)?)?", "GHSV"),
    (rf"ppm{_AS_CARBONATE}", "(§carbonate mg)/L"),
    (rf"([kmμu]?g|lbs?|gpg|kgr|\w*grains?)\b([^()]*?){_AS_CARBONATE}", r"(§carbonate \1)\2"),
    *(
        phrase
        for symbol, (element, compounds) in _ELEMENTS.items()
        for phrase in _as_an_element(f"(?:(?:{compounds})-)?(?-i:{symbol})", element)
    ),
    (r"relative[ _]pressure|p ?/ ?p_?(?:0|o|sat)", "(RH §relative)"),
    (r"(?-i:ML)(?=/(?-i:MIN|SEC|S))", "mL"),  # in a header of capitals
    # Symbols run together.
    (
        r"([mμu]?Pa|(?-i:N)(?=s/)|(?<=g/)c?m)(s)|(c?m|kg|g)(K|(?-i:C))|([cm]?m)(s)(?=\^?-1)",
        r"\1\3\5 \2\4\6",
    ),
    (r"(k?g|k?W|k?J|mol|mg)([cd]?m|k?g|L)(?=\^?-\d)", r"\1 \2"),
    # Volumes of gas.
    (r"(?:am|actual[\s_]m)\^?3", "m^3"),
    (rf"(?:nm|normal{_GAP}m(?:et(?:er|re)s?)?)\^?3|m\^?3{_GAP}\(?STP\)?", "normalcubicmeter"),
    (rf"(?:sm|st(?:d|andard){_GAP}m(?:et(?:er|re)s?)?)\^?3", "standardcubicmeter"),
    (rf"(?:sft|st(?:d|andard){_GAP}(?:ft|foot|feet))\^?3", "scf"),
    (rf"[ns]cm\^?3|mln|(?:ml|cc|cm\^?3){_GAP}\(?STP\)?", "NmL"),
    (rf"ln|l{_GAP}\(?STP\)?|(?:normal|standard|std){_GAP}l(?:it(?:er|re)s?)?", "NL"),
    # Manometers, and what a pressure is measured from.
    (r"(\w*(?:H2O|Hg))(?:g| ?\(g\))", r"\1 gauge"),
    (rf"({_LENGTH}){_GAP}(?:w\.?g\.?|water{_GAP}gau?ge)", r"(\1 §water §gauge)"),
    (
        rf"({_LENGTH}){_GAP}(?:of{_GAP})?(?:H2[O0]|w\.?[cs]\.?|aq|water(?:{_GAP}column)?)",
        r"(\1 §water)",
    ),
    (rf"({_LENGTH}){_GAP}(?:of{_GAP})?(?:Hg|mercury)", r"(\1 §mercury)"),
    (rf"({_PRESSURE}),?{_GAP}(?:g|\(g\))|(?:\(gau?ge\)|gau?ge)", r"\1 §gauge"),
    (rf"({_PRESSURE}),?{_GAP}(?:a|\(a\))|(?:\(abs\.?\)|abs\.?|absolute)", r"\1 §absolute"),
    (rf"({_PRESSURE}){_GAP}(?:d|\(d\)|diff)", r"\1 §differential"),
    # What a fraction is of.
    *(
        (
            rf"(?:{of}){_GAP}({_SHARE})|({_SHARE}){_GAP}(?:by )?(?:{of}|\((?:{of})\))\.?",
            rf"\1\2 §{basis}",
        )
        for basis, of in _BASES.items()
    ),
    *((rf"(?:{of}){_GAP}frac(?:tion)?", f"§{basis}") for basis, of in _BASES.items()),
    (r"w/w", "§mass"),
    (r"v/v", "§volume"),
)
_LATEX = (
    (r"\\mu\s*", "μ"),
    (r"\^\s*\{?\\circ\}?|\\degree", "°"),
    (r"\\(?:cdot|times|[,;! ])|~", " "),
    (r"\\(?:mathrm|text|rm)\b|[${}]|\\(?=%)", ""),
)
_SIGNS = {"°": " deg ", "%": " percent", "‰": " permille", "−": "-", "–": "-", "⁄": "/", _MARK: "?"}
_WORD = re.compile(rf"{_MARK}?[^\W\d_]+")
_PLURAL = {"lb", "hr", "min", "sec", "gal", "bbl", "kg", "gm", "yd", "ml", "mol", "bar", "atm"}
_PLURAL |= {"btu", "day", "in", "cm", "mm", "ltr", "mtr", "yr", "cc", "cal", "oz", "bv", "mg"}


@functools.cache
def _phrases() -> list[tuple[re.Pattern[str], str]]:
    start = rf"(?<!{_MARK}){_START}"
    return [(re.compile(rf"{start}(?:{said}){_END}", re.I), meant) for said, meant in _PHRASES]


@functools.cache
def _by_lower_case() -> dict[str, str]:
    return {word.lower(): word for word in reversed(vocabulary())}


def _tidy(text: str) -> str:
    """One way of writing signs, powers and phrases. Case and the other words stay as they are."""
    text = re.sub(r'^\s*(?:"|″|”|\'\')\s*$', "in", re.sub(r"^\s*['′’]\s*$", "ft", text))
    for said, meant in _LATEX if re.search(r"[$\\{]", text) else ():
        text = re.sub(said, meant, text)
    text = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text))
    text = re.sub(r"\s+", " ", text.translate(str.maketrans(_SIGNS)).replace("**", "^"))
    text = re.sub(r"\s*\^\s*(?:\((-?\d)\))?", r"^\1", text).strip()
    for pattern, meant in _phrases():
        text = pattern.sub(meant, text)
    text = re.sub(r"(?<=[^\W\d_])\^?(-?\d)(?!\d)", r"^\1 ", text)  # m3, s-1
    text = re.sub(r"[·⋅∙•×*.,]|-(?=\s*[^\W\d])", " ", text)  # Pa.s, lb/ft-h
    text = re.sub(r"\s+", " ", text).strip()
    return re.sub(r"^/", "1/", re.sub(r"[ _]*/[ _]*", "/", re.sub(" ?_ ?", "_", text)))


def _folded(word: str) -> str | None:
    """The unit that a word means in another case, in British spelling or in the plural."""
    lower = word.lower().replace("metre", "meter").replace("litre", "liter")
    lower = lower.replace("gramme", "gram")
    known = _by_lower_case()
    if lower in known:
        return known[lower]
    single = lower.removesuffix("s")
    return known.get(single) if len(single) > 3 or single in _PLURAL else None


def _groupings(text: str) -> Iterator[str]:
    if "_" in text:  # kg_m3 does not say whether it multiplies or divides
        parts = text.split("_")
        for signs in itertools.product("/*", repeat=len(parts) - 1) if len(parts) <= 5 else ():
            yield "".join(itertools.chain(*zip(("", *signs), parts, strict=True)))
        return
    if text.count("/") == 1:
        yield "{}/({})".format(*text.split("/"))  # W/m K is W/(m·K)
    yield text


def _ambiguity(tidy: str) -> str | None:
    return next(
        (why for said, why in _AMBIGUOUS if re.search(f"{_START}(?:{said}){_END}", tidy)), None
    )


def readings(text: str, viscosity: bool = False) -> list[str]:
    """What the text may mean: as written first, then in another letter case.

    The caller takes the first that has the dimension it wants. There is none if a word is unknown.
    """
    if len(text) > _LONGEST or _ambiguity(tidy := _tidy(text)):
        return []
    # Only names and one-digit powers reach pint, which would evaluate any arithmetic.
    if not re.fullmatch(rf"(?:1/)?(?:[^\W\d]|{_MARK}|\^-?\d(?!\s*\^)|[ /()])+", tidy):
        return []
    # Nobody means megagrams a litre, or megapascal seconds.
    if re.search(r"Mg[ /_]+d?[Ll]", tidy):
        tidy = tidy.replace("Mg", "mg")
    if viscosity:
        tidy = re.sub(rf"(?i){_START}mpa{_END}", "mPa", tidy)
    words = [word for word in _WORD.findall(tidy) if not word.startswith(_MARK)]
    folded = {word: _folded(word) for word in words}
    if not all(folded.values()):
        return []
    written = {word: word if word in vocabulary() else folded[word] for word in words}
    found = [
        grouping.replace(_MARK, "_")
        for meanings in (written, folded)
        for grouping in _groupings(_WORD.sub(lambda m: meanings.get(m[0]) or m[0], tidy))  # noqa: B023
    ]
    return list(dict.fromkeys(found))


def advice(text: str) -> str:
    """Why the text cannot be read, or its nearest spelling: a sentence, or nothing."""
    tidy = _tidy(text[:_LONGEST])
    if reason := _ambiguity(tidy):
        return f"It is ambiguous: {reason}"
    for word in _WORD.findall(tidy):
        if not word.startswith(_MARK) and not _folded(word):
            near = difflib.get_close_matches(word.lower(), _by_lower_case(), n=2, cutoff=0.7)
            names = " or ".join(_by_lower_case()[each] for each in near)
            return f"Did you mean {names} for {word!r}?" if near else ""
    return ""
