"""A calculation sheet: one page without scripts, for checking, filing and printing."""

import base64
import io
from collections.abc import Sequence
from datetime import date
from html import escape
from pathlib import Path
from typing import NamedTuple

from porter._catalogue.listing import LEGEND, Entry
from porter._charts import Chart
from porter._files.atomic import write_text
from porter._pages.document import document
from porter._plots import draw
from porter._tables import TextTable


class CalculationSheet(NamedTuple):
    title: str
    made_by: str
    results: Sequence[TextTable]
    warnings: Sequence[str]
    notes: Sequence[str]
    inputs: TextTable
    properties: TextTable
    models: Sequence[Entry]
    charts: Sequence[Chart]
    case_file: str


def _image(chart: Chart) -> str:
    image = io.BytesIO()
    draw([chart]).savefig(image, format="png", dpi=200)
    encoded = base64.b64encode(image.getvalue()).decode()
    return f'<img alt="{escape(chart.title)}" src="data:image/png;base64,{encoded}">'


def _model(entry: Entry) -> str:
    parts = {
        "Formula": entry["formula"],
        "Range": entry["range"],
        "Source": entry["source"],
        "Notes": entry["notes"],
    }
    return f"<dt>{escape(entry['name'])}</dt>" + "".join(
        f"<dd>{name}: {escape(text)}</dd>" for name, text in parts.items() if text
    )


def _under(title: str, table: TextTable) -> TextTable:
    """A table need not repeat the sheet's title."""
    return table._replace(title="") if table.title == title else table


def write_sheet(sheet: CalculationSheet, path: Path) -> None:
    remarks = [f'<li class="warning">Warning: {escape(text)}</li>' for text in sheet.warnings] or [
        "<li>There are no warnings.</li>"
    ]
    remarks += [f"<li>Note: {escape(text)}</li>" for text in sheet.notes]
    models = "".join(map(_model, sheet.models))
    sections = {
        "Warnings and notes": f"<ul>{''.join(remarks)}</ul>",
        "Results": "".join(_under(sheet.title, table).html() for table in sheet.results),
        "Inputs": sheet.inputs.html(),
        "Fluid properties": sheet.properties.html(),
        "Models": f'<dl>{models}</dl><p class="remark">{escape(LEGEND)}</p>',
        "Plots": "".join(map(_image, sheet.charts)),
        "Case file": f"<pre>{escape(sheet.case_file)}</pre>",
    }
    origin = escape(f"{sheet.made_by}, {date.today()}")
    head = f'<h1>{escape(sheet.title)}</h1>\n<p class="remark">{origin}</p>\n'
    body = "\n".join(f"<h2>{name}</h2>\n{content}" for name, content in sections.items() if content)
    write_text(path, document(sheet.title, head + body, "sheet"))
