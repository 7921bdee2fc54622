"""A calculation sheet: one page without scripts, for checking, signing, filing and printing."""

import base64
import io
import itertools
import re
from collections.abc import Iterator, Sequence
from datetime import date
from html import escape
from pathlib import Path
from typing import NamedTuple

from porter._charts import Chart
from porter._files.atomic import write_text
from porter._pages.document import document, remarks_list
from porter._plots import draw
from porter._sheet.equation import Equation, Topic
from porter._sheet.facts import Facts
from porter._sheet.inputs import inputs_table, origins_table, points_tables
from porter._sheet.method import Defined, method_of
from porter._tables import TextTable

_SUBSCRIPT = re.compile(r"(?<=[A-Za-zΑ-ω])_([A-Za-z0-9]+)")
_PLAIN_POWER = re.compile(r"−?(?:[\d.]*\d|[¼⅓½⅔]|XS|[a-z](?:_\w+)?)")
_SIGNATURES = (
    '<table class="signatures"><tr><td></td><th>Name</th><th>Signature</th><th>Date</th></tr>'
    "<tr><th>Prepared by</th><td></td><td></td><td></td></tr>"
    "<tr><th>Checked by</th><td></td><td></td><td></td></tr></table>"
)
_ABOUT_SYMBOLS = (
    "The values are in SI, unless another unit is shown. A symbol has none if it varies with the "
    "place or the time. One that is defined beside its equation holds there alone."
)


class CalculationSheet(NamedTuple):
    title: str
    made_by: str
    facts: Facts
    results: Sequence[TextTable]
    warnings: Sequence[str]
    notes: Sequence[str]
    schedule: TextTable | None
    charts: Sequence[Chart]
    case_file: str


def _image(chart: Chart) -> str:
    image = io.BytesIO()
    draw([chart]).savefig(image, format="png", dpi=200)
    encoded = base64.b64encode(image.getvalue()).decode()
    return f'<img alt="{escape(chart.title)}" src="data:image/png;base64,{encoded}">'


def _power_and_rest(text: str) -> tuple[str, str]:
    """Of what follows a caret. A power in brackets loses them."""
    if not text.startswith("("):
        plain = _PLAIN_POWER.match(text)
        return (plain[0], text[plain.end() :]) if plain else ("", text)
    depths = itertools.accumulate({"(": 1, ")": -1}.get(letter, 0) for letter in text)
    closed = next(place for place, depth in enumerate(depths) if depth == 0)
    return text[1:closed], text[closed + 1 :]


def _with_subscripts(text: str) -> str:
    return _SUBSCRIPT.sub(r"<sub>\1</sub>", escape(text))


def typeset(formula: str) -> str:
    """As HTML, with its subscripts lowered and its powers raised."""
    base, caret, after = formula.partition("^")
    if not caret:
        return _with_subscripts(base)
    power, rest = _power_and_rest(after)
    return f"{_with_subscripts(base)}<sup>{typeset(power)}</sup>{typeset(rest)}"


def _equation(equation: Equation, number: int) -> str:
    whose = f"For {escape(', '.join(equation.solutes))}. " if equation.solutes else ""
    return (
        f'<div class="equation"><p>{whose}{_with_subscripts(equation.purpose)}:</p>'
        f'<p class="formula">{typeset(equation.formula)}</p><p class="number">({number})</p></div>'
    )


def _topic(topic: Topic, numbers: Iterator[int]) -> str:
    equations = "".join(_equation(each, next(numbers)) for each in topic.equations)
    remarks = "".join(f'<p class="remark">{_with_subscripts(each)}</p>' for each in topic.remarks)
    return f"<h3>{escape(topic.heading)}</h3>{equations}{remarks}"


def _symbols(symbols: Sequence[Defined]) -> str:
    rows = "".join(
        f"<tr><td>{typeset(each.symbol)}</td><td>{escape(each.meaning)}</td>"
        f"<td>{'<br>'.join(map(escape, each.values))}</td></tr>"
        for each in symbols
    )
    head = "<thead><tr><th>symbol</th><th>meaning</th><th>value</th></tr></thead>"
    return (
        f'<div><table class="symbols">{head}<tbody>{rows}</tbody></table></div>'
        f'<p class="remark">{_ABOUT_SYMBOLS}</p>'
    )


def _under(title: str, table: TextTable) -> TextTable:
    """A table need not repeat the sheet's title."""
    return table._replace(title="") if table.title == title else table


def write_sheet(sheet: CalculationSheet, path: Path) -> None:
    facts = sheet.facts
    method = method_of(facts)
    origins = origins_table(facts)
    numbers = itertools.count(1)
    no_warnings = "" if sheet.warnings else "<p>There are no warnings.</p>"
    assumptions = "".join(f"<li>{_with_subscripts(each)}</li>" for each in method.assumptions)
    sections = {
        "Warnings and notes": no_warnings + remarks_list(sheet.warnings, sheet.notes),
        "Results": "".join(_under(sheet.title, table).html() for table in sheet.results),
        "Inputs": "".join(table.html() for table in (inputs_table(facts), *points_tables(facts))),
        "Fluid properties": origins.html() if origins.rows else "",
        "Schedule": sheet.schedule.html() if sheet.schedule else "",
        "Assumptions": f"<ol>{assumptions}</ol>",
        "Equations": "".join(_topic(topic, numbers) for topic in method.topics),
        "Symbols": _symbols(method.symbols),
        "Plots": "".join(map(_image, sheet.charts)),
        "Case file": f"<pre>{escape(sheet.case_file)}</pre>",
    }
    origin = escape(f"{sheet.made_by}, {date.today()}")
    head = f'<h1>{escape(sheet.title)}</h1>\n<p class="remark">{origin}</p>\n{_SIGNATURES}\n'
    body = "\n".join(f"<h2>{name}</h2>\n{content}" for name, content in sections.items() if content)
    write_text(path, document(sheet.title, head + body, "sheet"))
