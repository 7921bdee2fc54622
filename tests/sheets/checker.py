"""A checker: it reads a sheet's page and nothing else, and works its equations through."""

import html
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

FUNCTIONS = {
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "log": np.log10,
    "coth": lambda x: 1 / np.tanh(x),
    "abs": abs,
    "π": np.pi,
    "e": np.e,
}
SPELLINGS = {
    "−": "-",
    "·": "*",
    "²": "**2",
    "³": "**3",
    "⁴": "**4",
    "⁵": "**5",
    "⁶": "**6",
    "¼": "(1/4)",
    "⅓": "(1/3)",
    "½": "(1/2)",
    "⅔": "(2/3)",
    "cos θ": "cosine",
    "(1/n)": "(exponent)",
}
# The factors from SI to the units in which the estimates of a diffusivity hold.
OWN_UNITS = {"P": 1 / 101325, "M": 1e3, "M_f": 1e3, "μ": 1e3, "V_b": 1e6}
PLACES, WEIGHTS = np.polynomial.legendre.leggauss(400)
SHARES = ((PLACES + 1) / 2) ** 4  # crowded toward the narrowest tubes
SHARE_WEIGHTS = WEIGHTS * 2 * ((PLACES + 1) / 2) ** 3


def words(markup):
    markup = re.sub(r"<sub>(.*?)</sub>", r"_\1", markup)
    markup = markup.replace("<sup>", "^(").replace("</sup>", ")").replace("<br>", "\n")
    return html.unescape(re.sub(r"<[^>]+>", "", markup))


def in_python(text):
    text = re.sub(r"\|(.*?)\|", r"abs(\1)", text)
    text = re.sub(r"√(\w+)", r"√(\1)", text).replace("√", "sqrt")
    text = re.sub(r"log (\w)", r"log(\1)", text)
    for written, typed in SPELLINGS.items():
        text = text.replace(written, typed)
    text = text.replace("^", "**")
    text = re.sub(r"(?<![\w.])(\d+(?:\.\d+)?)(?!e-)(?=[^\W\d]|\()", r"\1*", text)  # 10ε and 3(1−ε)
    text = re.sub(r"(?<![\w])(ε|φ_1|p|X|D_c)(?=[(φ])", r"\1*", text)
    return unicodedata.normalize("NFKC", text.replace(")(", ")*("))


class Equation(NamedTuple):
    topic: str
    purpose: str
    formula: str

    @property
    def parts(self):
        """The sides of the equation, and of each definition that follows it."""
        pieces = re.split(r"(?:,? with |, | and )(?=[^ ]+(?: θ)? = )", self.formula)
        return [[in_python(side) for side in piece.split(" = ")] for piece in pieces]


class Sheet:
    def __init__(self, path, solute=None):
        self.markup = Path(path).read_text("utf-8")
        self.sections = dict(re.findall(r"<h2>(.*?)</h2>(.*?)(?=<h2>|</body>)", self.markup, re.S))
        self.equations = [
            Equation(words(heading), words(purpose), words(formula))
            for heading, body in re.findall(r"(?s)<h3>(.*?)</h3>(.*?)(?=<h3>|$)", self["Equations"])
            for purpose, formula in re.findall(r'<p>(.*?)</p><p class="formula">(.*?)</p>', body)
            if not purpose.startswith("For ") or solute is None or solute in purpose.split(".")[0]
        ]
        self.meanings = {row[0]: row[1] for row in self.rows("Symbols")[1:]}
        self.values = {}
        for symbol, _, listed in self.rows("Symbols")[1:]:
            for line in listed.splitlines():
                whose, _, value = line.rpartition(": ")
                if whose in ("", solute):
                    self.values[symbol.replace("1/n", "exponent")] = float(value.split()[0])

    def __getitem__(self, heading):
        return self.sections[heading].strip()

    def text(self, heading):
        return words(self[heading])

    def rows(self, heading):
        rows = re.findall(r"<tr>(.*?)</tr>", self[heading], re.S)
        return [[*map(words, re.findall(r"<t[dh][^>]*>(.*?)</t[dh]>", row, re.S))] for row in rows]

    @property
    def formulas(self):
        return [each.formula for each in self.equations]

    def misses(self):
        """For each equation whose symbols are all known: its left side, and its relative miss."""
        known = FUNCTIONS | self.values
        misses = list(self._by_porters_model(known))
        waiting = [
            (each, sides)
            for each in self.equations
            if not each.topic.startswith("The model porter")
            and not re.search("[∂∫∑]", each.formula)
            for sides in reversed(each.parts)
            if re.fullmatch(r"[^ ]+( [-+] [^ ]+)*", sides[-1])
        ]
        while done := [each for each in waiting if _worked(*each, known, misses)]:
            waiting = [each for each in waiting if each not in done]
        return misses

    def _by_porters_model(self, known):
        chain = [each for each in self.equations if each.topic.startswith("The model porter")]
        starts = [place for place, each in enumerate(chain) if each.formula.startswith("x = ")]
        for start in starts:
            end = next((each for each in starts if each > start), len(chain))
            flow, rest = chain[start : start + 6], chain[start + 6 : end]

            def excess(log_force, flow=flow):
                return np.log(_along(flow, known | {"F": np.exp(log_force)})["Re"] / known["Re"])

            state = _along(flow, known | {"F": np.exp(brentq(excess, -20, 40))})
            for equation in rest:
                name = equation.formula.split(" = ")[0]
                state = _along([equation], state)
                if name in self.values:
                    yield name, state[name] / self.values[name] - 1


def _along(equations, known):
    """Work out each in turn, for all the tubes at once."""
    state = known | {"s": SHARES, "integral": lambda values: values @ SHARE_WEIGHTS}
    for equation in equations:
        for name, formula in reversed(equation.parts):
            state[name] = eval(re.sub(r"∫ (.*?) ds", r"integral(\1)", formula), state)
    return state


def _worked(equation, sides, known, misses):
    """Check an equation, or solve it for its one unknown. False if it has more."""
    left, right = (compile(side, "sheet", "eval") for side in sides)
    unknown = {*left.co_names, *right.co_names} - known.keys()
    state = dict(known)
    if "It holds only with" in equation.purpose:
        state |= {name: state[name] * factor for name, factor in OWN_UNITS.items() if name in state}
    if not unknown:
        misses.append((sides[0], eval(right, state) / eval(left, state) - 1))
    elif unknown == {sides[0]}:
        known[sides[0]] = eval(right, state)
    elif len(unknown) == 1 and (name := unknown.pop()) in ("Re_mf", "j"):

        def excess(log_value):
            tried = state | {name: np.exp(log_value)}
            return eval(right, tried) - eval(left, tried)

        known[name] = np.exp(brentq(excess, -40, 40))
    else:
        return False
    return True
