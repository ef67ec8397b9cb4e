"""How results look in a notebook."""

import html
import reprlib
import sys
from fractions import Fraction
from typing import Any

import numpy as np

from .values import Assertion, Formula, List, Matrix, Plot, Record, Verdict, is_table

_MOST_ROWS = 60
_COLOURS = {"proved": "#1a7f37", "holds": "#57606a", "refuted": "#8250df", "unknown": "#9a6700"}
_FAILED = "#cf222e"


def bundle(value: Any) -> dict[str, str]:
    """A value by MIME type, but for plain text."""
    forms = {}
    if isinstance(value, Plot):
        forms["image/svg+xml"] = value.svg
    elif isinstance(value, (Verdict, Assertion)):
        forms["text/html"] = _check(value)
    elif isinstance(value, Formula) and value.tex and not value.prose:
        forms["text/latex"] = _math(value.tex)
    elif isinstance(value, Record):
        forms["text/html"] = _record(value)
    elif is_table(value):
        forms["text/html"] = _table(value)
    elif isinstance(value, List) and _is_symbolic(value):
        forms["text/html"] = _cell(value)
    return forms


def shown(value: Any, text: str, tex: str | None) -> dict[str, str]:
    """The same for what a cell shows, which reads as it does on the command line."""
    forms = bundle(value)
    if not forms and tex and isinstance(value, (Fraction, np.ndarray)):
        forms["text/latex"] = _math(tex)
    # In place of a long list or a large matrix, qfun's text has only its kind.
    if isinstance(value, np.ndarray) and text.startswith("<"):
        text += f"\n{value}"
    elif isinstance(value, list) and text.startswith("<"):
        text += f" of {len(value)} entries\n{reprlib.repr(list(value))}"
    return {**forms, "text/plain": text}


def note(text: str) -> dict[str, str]:
    label = f'<b style="color:{_COLOURS["unknown"]}">note</b>'
    return {"text/plain": f"note: {text}", "text/html": f"<div>{label}: {_text(text)}</div>"}


def _is_symbolic(value: Any) -> bool:
    if isinstance(value, list):
        return len(value) <= _MOST_ROWS and any(map(_is_symbolic, value))
    return isinstance(value, Formula)


def _math(tex: str) -> str:
    # KaTeX would print the option that aligns a block's top.
    return "$\\displaystyle " + tex.replace("\\begin{aligned}[t]", "\\begin{aligned}") + "$"


def _text(text: str) -> str:
    """A user's text is neither markup nor, between dollars, a formula."""
    return f'<span class="tex2jax_ignore mathjax_ignore">{html.escape(text)}</span>'


def _cell(value: Any, digits: int = 6) -> str:
    if isinstance(value, Formula) and value.tex and not value.prose:
        return html.escape(_math(value.tex))
    if isinstance(value, Matrix) and value.exact is not None:
        value = value.exact
    if isinstance(value, (list, np.ndarray)):
        more = [f"… {len(value) - _MOST_ROWS} more"] if len(value) > _MOST_ROWS else []
        return f"[{', '.join([_cell(x, digits) for x in value[:_MOST_ROWS]] + more)}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_text(k)}: {_cell(x, digits)}" for k, x in value.items()) + "}"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, (float, complex)):
        text = f"{value:.{digits}g}"
        # Its decimal point tells a float from an exact number.
        return text + ".0" if text.lstrip("-").isdigit() else text
    return _text(str(value))


def _row(tag: str, cells: list[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"


def _table(rows: list[Record]) -> str:
    columns = list(rows[0])
    head = _row("th", [_text(name) for name in columns])
    body = [_row("td", [_cell(r[name], r._digits) for name in columns]) for r in rows[:_MOST_ROWS]]
    more = f"<div>… and {len(rows) - _MOST_ROWS} more rows</div>" if rows[_MOST_ROWS:] else ""
    return (
        f'<table style="margin-left:0"><thead>{head}</thead><tbody>{"".join(body)}</tbody></table>'
        + more
    )


def _record(record: Record) -> str:
    """Its plain fields in a line, then its tables, then its notes."""
    fields, tables, notes = [], [], []
    for name, value in record.items():
        if is_table(value):
            tables.append(_table(value))
        elif name == "notes" and isinstance(value, list):
            notes += [note(str(text))["text/html"] for text in value]
        elif name == "approximate" and value is True:
            fields.append(_badge("approximate", _COLOURS["unknown"]))
        else:
            fields.append(f"<b>{_text(name)}</b>:&nbsp;{_cell(value)}")
    return f"<div>{' &emsp;'.join(fields)}</div>{''.join(tables + notes)}"


def _badge(word: str, colour: str) -> str:
    style = f"background:{colour};color:#fff;border-radius:4px;padding:1px 7px"
    return f'<b style="{style}">{word}</b>'


def _check(check: Verdict | Assertion) -> str:
    if isinstance(check, Verdict):
        word, failed = check.verdict, check.failed
        claim = html.escape(_math(check.tex)) if check.tex else ""
    else:
        word, failed, claim = "holds" if check.holds else "does not hold", not check.holds, ""
    colour = _FAILED if failed and word != "unknown" else _COLOURS[word]
    return (
        f'<div style="border-left:4px solid {colour};padding:2px 10px;margin:4px 0">'
        f"<div>{_badge(word, colour)} <code>{_text(check.statement)}</code></div>"
        f'<div style="margin:6px 0">{claim}</div>'
        f'<div style="white-space:pre-wrap;opacity:0.8">{_text(check.detail)}</div></div>'
    )


class ProgressBar:
    """A bar in a notebook, from the first report until it is wiped. Elsewhere it does nothing."""

    def __init__(self) -> None:
        self._handle: Any = None

    def show(self, label: str, share: float | None) -> None:
        ipython: Any = sys.modules.get("IPython")
        if not hasattr(ipython and ipython.get_ipython(), "kernel"):
            return
        value, done = ("", "…") if share is None else (f' value="{share:.3f}"', f"{share:.0%}")
        forms = {
            "text/plain": f"{label} {done}",
            "text/html": f"{_text(label)} <progress{value}></progress> {done}",
        }
        if self._handle is None:
            self._handle = ipython.display.display(forms, raw=True, display_id=True)
        else:
            self._handle.update(forms, raw=True)

    def wipe(self) -> None:
        if self._handle is not None:
            self._handle.update({"text/plain": "", "text/html": ""}, raw=True)
            self._handle = None
