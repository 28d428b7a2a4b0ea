"""Shows people's text as text, in a terminal and in a notebook."""

import html
from collections.abc import Iterable, Sequence

_CELL_LENGTH = 200


def printable(text: str) -> str:
    """Control characters become escapes, so that they cannot steer a terminal."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def table(caption: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    head = "".join(_cell("th", name) for name in header)
    body = "".join("<tr>" + "".join(_cell("td", value) for value in row) + "</tr>" for row in rows)
    # The classes keep Jupyter from reading what is between two dollar signs as TeX.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{_text(caption)}</b></p>'
        f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )


def _cell(tag: str, value: object) -> str:
    return f'<{tag} style="text-align:left">{_text("" if value is None else str(value))}</{tag}>'


def _text(text: str) -> str:
    return html.escape(printable(text if len(text) <= _CELL_LENGTH else text[:_CELL_LENGTH] + "…"))
