"""What the estimates of diffusivity need to know of a substance, from `chemicals`."""

import functools
import re
from collections import deque
from dataclasses import dataclass

from porter._errors import InputError

# Fuller's diffusion volumes (1966): of whole molecules, by CAS number, and of atoms.
_MOLECULES = {
    "1333-74-0": ("H2", 7.07),
    "7782-39-0": ("D2", 6.70),
    "7440-59-7": ("He", 2.88),
    "7727-37-9": ("N2", 17.9),
    "7782-44-7": ("O2", 16.6),
    "7440-01-9": ("Ne", 5.59),
    "7440-37-1": ("Ar", 16.1),
    "7439-90-9": ("Kr", 22.8),
    "7440-63-3": ("Xe", 37.9),
    "630-08-0": ("CO", 18.9),
    "124-38-9": ("CO2", 26.9),
    "10024-97-2": ("N2O", 35.9),
    "7664-41-7": ("NH3", 14.9),
    "7732-18-5": ("H2O", 12.7),
    "75-71-8": ("CCl2F2", 114.8),
    "2551-62-4": ("SF6", 69.7),
    "7782-50-5": ("Cl2", 37.7),
    "7726-95-6": ("Br2", 67.2),
    "7446-09-5": ("SO2", 41.1),
}
_ATOMS = {"C": 16.5, "H": 1.98, "O": 5.48, "N": 5.69, "Cl": 19.5, "S": 17.0}
_RING = -20.2
_NON_METALS = {*_ATOMS, "D", "F", "Br", "I", "P", "Si", "B", "He", "Ne", "Ar", "Kr", "Xe", "Rn"}
_SMILES = re.compile(r"(\[[^\]]*\]|Cl|Br|[A-Za-z])|(%\d\d|\d)|([()=])")
_CAS = re.compile(r"\d+-\d\d-\d")
WATER = "7732-18-5"
_SHORT = {
    "STEAM": WATER,
    "TCE": "79-01-6",
    "PCE": "127-18-4",
    "DCM": "75-09-2",
    "IPA": "67-63-0",
    "THF": "109-99-9",
    "MEK": "78-93-3",
    "MTBE": "1634-04-4",
    "C6H6": "71-43-2",
}
# The perfluoroalkyl acids, whose anions go by the same abbreviations.
_PFAS = {
    "PFBA": "375-22-4",
    "PFPEA": "2706-90-3",
    "PFHXA": "307-24-4",
    "PFHPA": "375-85-9",
    "PFOA": "335-67-1",
    "PFNA": "375-95-1",
    "PFDA": "335-76-2",
    "PFUNA": "2058-94-8",
    "PFDOA": "307-55-1",
    "PFBS": "375-73-5",
    "PFHXS": "355-46-4",
    "PFOS": "1763-23-1",
}
_WITHOUT_ISOMERS = ("C2H2", "C2H4", "C2H6", "C3H8", "C2HCl3", "C2Cl4")
_NOBLE = {"He", "Ne", "Ar", "Kr", "Xe", "Rn"}


@dataclass(frozen=True)
class Species:
    name: str
    cas: str
    molar_mass: float  # g/mol
    diffusion_volume: float | None  # None if it has an atom that Fuller does not list
    is_molecular: bool  # no ion, salt, metal or free atom

    @property
    def boiling_volume(self) -> float | None:
        """The molar volume at the boiling point in cm³/mol, from the critical by Tyn and Calus."""
        from chemicals.critical import Vc

        critical = Vc(self.cas) if self.cas else None
        return 0.285 * (1e6 * critical) ** 1.048 if critical else None


AIR = Species("air", "", 28.96, 20.1, True)
_GENX = Species("HFPO-DA", "13252-13-6", 330.05, None, True)  # C₆HF₁₁O₃, which `chemicals` lacks


def _bonds(smiles: str) -> tuple[list[str], dict[int, set[int]], set[int], int]:
    """The atoms, their neighbours, those with a double bond, and the number of rings."""
    atoms: list[str] = []
    neighbours: dict[int, set[int]] = {}
    doubled: set[int] = set()
    branches: list[int] = []
    opened: dict[str, tuple[int, bool]] = {}
    last = -1
    double = False
    rings = 0
    for atom, ring, sign in _SMILES.findall(smiles):
        other = -1
        if atom:
            other = last
            last = len(atoms)
            atoms.append(re.sub(r"[^A-Za-z]|(?<=.)H", "", atom.strip("[]")))
            neighbours[last] = set()
        elif ring in opened:
            other, was_double = opened.pop(ring)
            double = double or was_double
            rings = rings + 1
        elif ring:
            opened[ring] = last, double
        elif sign == "(":
            branches.append(last)
        elif sign == ")":
            last = branches.pop()
        if other >= 0:
            neighbours[other].add(last)
            neighbours[last].add(other)
            doubled |= {other, last} if double else set()
        double = sign == "="
    return atoms, neighbours, doubled, rings


def counted_rings(smiles: str) -> int:
    """The rings that are aromatic, or that hold an atom other than carbon."""
    atoms, neighbours, doubled, most = _bonds(smiles)
    rings = set()
    for start in neighbours:
        for end in neighbours[start]:  # the shortest way round from one end of a bond to the other
            paths = deque([start, n] for n in neighbours[start] - {end})
            seen = {start}
            while paths and (path := paths.popleft())[-1] != end:
                seen.add(path[-1])
                paths += [[*path, n] for n in neighbours[path[-1]] - seen]
            else:
                if len(seen) > 1 and path[-1] == end:
                    rings.add(frozenset(path))
    own = sorted(rings, key=len)[:most]
    return sum(
        any(atoms[k] != "C" for k in ring) or (len(ring) == 6 and ring <= doubled) for ring in own
    )


def _is_certain(name: str, common_name: str, formula: str) -> bool:
    """The database picks one isomer for a formula, and one meaning for an abbreviation."""
    from chemicals.elements import simple_formula_parser

    if name.lower() == common_name.lower() or _CAS.fullmatch(name):
        return True
    if re.fullmatch(r"(?:[A-Z][a-z]?\d*|[()=]\d*)+", name) and (
        len(name) < 6 or re.search(r"\d", name)
    ):
        atoms = simple_formula_parser(formula)
        simple = atoms.get("C", 0) < 2 and not {"C", "N", "O"} <= set(atoms)
        simple &= name in ("NO", "HF", "HCl", "HBr", "HI", "HCN", "COS") or not name.isalpha()
        return (simple or formula in _WITHOUT_ISOMERS) and simple_formula_parser(name) == atoms
    return len(name) > 4 and not re.fullmatch(r"(?:[a-z]{1,2}\d+)+[a-z]{0,4}", name)


def _is_certain_salt(name: str, common_name: str, formula: str) -> bool:
    """Of a salt, an ion or an element, a short word must be its own name or its formula."""
    from chemicals.elements import simple_formula_parser

    if len(name) > 4 or not name.isalpha():
        return True
    if name.lower() in (common_name.lower(), formula.lower()):
        return True
    return bool(simple_formula_parser(name) == simple_formula_parser(formula))


@functools.lru_cache(maxsize=1024)
def find(name: str, role: str) -> Species:
    """By name, formula or CAS number. role is the input's name, for the errors."""
    if name.lower() == "air":
        return AIR
    if name.upper() in ("GENX", _GENX.name, _GENX.cas):
        return _GENX
    # The database would take a number for an element's, or for an entry's.
    if not re.search(r"[^\W\d_]", name) and not _CAS.fullmatch(name):
        raise InputError(
            f"the {role} {name!r} is not a name. Give its name, its formula or its CAS number",
            quantity=role,
        )
    try:
        from chemicals.elements import simple_formula_parser
        from chemicals.identifiers import search_chemical
    except ImportError:
        raise InputError(
            "estimating a diffusivity needs chemicals. Install it with `pip install chemicals` "
            "(the extra `fluids`), or give the diffusivity",
            quantity=role,
        ) from None
    # Gases are often written in capitals. Co alone stays cobalt.
    symbols = {formula.upper(): cas for cas, (formula, _) in _MOLECULES.items()} | _SHORT | _PFAS
    try:
        found = search_chemical(name if name == "Co" else symbols.get(name.upper(), name))
    except ValueError, LookupError:
        advice = (
            "the diffusivity, or for a liquid solute_molar_volume"
            if role == "solute"
            else "the diffusivity"
        )
        raise InputError(
            f"there are no data for the {role} {name!r}. Give its CAS number, or {advice}",
            quantity=role,
        ) from None
    atoms = simple_formula_parser(found.formula)
    smiles = found.smiles or ""
    molecular = not found.charge and "." not in smiles and set(atoms) <= _NON_METALS
    molecular &= sum(atoms.values()) > 1 or set(atoms) <= _NOBLE
    if molecular:
        certain = _is_certain(name, found.common_name, found.formula)
    else:
        certain = _is_certain_salt(name, found.common_name, found.formula)
    if not certain and name.upper() not in symbols:
        raise InputError(
            f"the {role} {name!r} could be several substances. Give its full name or its "
            "CAS number",
            quantity=role,
        )
    volume = _MOLECULES.get(found.CASs, ("", None))[1]
    if volume is None and smiles and molecular and set(atoms) <= set(_ATOMS):
        volume = sum(_ATOMS[atom] * count for atom, count in atoms.items()) + _RING * counted_rings(
            smiles
        )
    is_named = found.common_name and not _CAS.fullmatch(found.common_name)  # PFBS's entry is not
    return Species(found.common_name if is_named else name, found.CASs, found.MW, volume, molecular)
