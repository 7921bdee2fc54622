"""Columns of numbers with spaces between them, as simulation programs and instruments write."""

import re

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_NUMBERS = re.compile(rf" *{_NUMBER}(?: +{_NUMBER})+ *")
_NUMBERED_COMMENT = re.compile(r"(?i)#\s*(?:col(?:umn)?\.?\s*)?(\d+)\s*[:=)]\s*(.+)")
_NAME = re.compile(r"\S+(?: +(?:\[[^\]]*\]|\(.*?\)(?= |$)))?")  # with any unit in brackets


def _names(above: list[str], count: int) -> list[str] | None:
    """Find the columns' names: in comments such as "# 1: pressure [bar]", or in the last line."""
    comments = filter(None, (_NUMBERED_COMMENT.fullmatch(line.strip()) for line in above))
    numbered = {int(each[1]): each[2] for each in comments}
    if numbered and max(numbered) <= count:
        return [numbered.get(position, f"column {position}") for position in range(1, count + 1)]
    last = next((line for line in reversed(above) if line.strip()), "").lstrip("# ").rstrip()
    splits = (re.split(" {2,}", last), _NAME.findall(last))
    return next((names for names in splits if len(names) == count), None)


def with_tabs(text: str) -> str:
    """Return such a table with tabs between its cells, and any other text as it is.

    Every line keeps its number.
    """
    if not _NUMBERS.fullmatch(text[-1000:].rstrip().rpartition("\n")[2].rstrip("\r")):
        return text
    lines = re.split(r"\r\n|\r|\n", text)
    first = next(place for place, line in enumerate(lines) if _NUMBERS.fullmatch(line))
    rows = [[] if line.lstrip().startswith("#") else line.split() for line in lines[first:]]
    is_grouped = all(re.fullmatch(r"\d{3}(?:\.\d+)?", cell) for row in rows for cell in row[1:])
    names = _names(lines[:first], len(rows[0]))
    if re.search(r"[,;|\t]", "".join(map("".join, rows))) or (is_grouped and not names):
        return text  # it has another separator, or is one column of numbers such as 1 200
    head = [""] * (first - 1) + ["\t".join(names)] if names else lines[:first]
    return "\n".join([*head, *("\t".join(row) for row in rows)])
