"""Short text for a prompt, and tables for a notebook."""
from __future__ import annotations

import html
from collections.abc import Callable, Sequence
from typing import Any

_MOST_ITEMS = 6
_MOST_ROWS = 120
_MOST_COLUMNS = 12


def shortened(items: Sequence[Any], text_of: Callable[[Any], str]) -> str:
    if len(items) <= _MOST_ITEMS:
        return f"[{', '.join(map(text_of, items))}]"
    return f"[{', '.join(map(text_of, items[:3]))}, … {len(items) - 4} more, {text_of(items[-1])}]"


def html_table(header: Sequence[str], rows: Sequence[Sequence[Any]], text_of: Callable[[Any], str]) -> str:
    def line(tag: str, cells: Sequence[Any]) -> str:
        texts = [*map(text_of, cells[:_MOST_COLUMNS]), *["…"] * (len(cells) > _MOST_COLUMNS)]
        # A notebook would take text between dollar signs for a formula.
        return "".join(f'<{tag} class="tex2jax_ignore mathjax_ignore">{html.escape(text)}</{tag}>' for text in texts)

    lines = [line("th", header), *(line("td", row) for row in rows[:_MOST_ROWS])]
    if len(rows) > _MOST_ROWS:
        lines.append(line("td", [f"… {len(rows) - _MOST_ROWS} more rows"]))
    return "<table>" + "".join(f"<tr>{cells}</tr>" for cells in lines) + "</table>"
