"""The IPython extension: `%%qfun` cells, on a session that Python cells share."""

import argparse
import importlib
from typing import Any, NoReturn

from . import decode, display
from .errors import Error
from .process import Line
from .session import Session

_shared: Session | None = None


def shared() -> Session:
    """The session of the `%%qfun` cells. Once it is closed, the next call starts another."""
    global _shared
    if _shared is None or _shared.closed:
        _shared = Session()
    return _shared


class CellError(Error):
    """An error in a cell. Its place is in the cell, so Python's frames would only hide it."""

    def _render_traceback_(self) -> list[str]:
        return f"error: {self}".splitlines()


class Interrupted(KeyboardInterrupt):
    """The interrupt of a cell."""

    def _render_traceback_(self) -> list[str]:
        return ["interrupted; the definitions are as they were"]


class _Options(argparse.ArgumentParser):
    def __init__(self) -> None:
        super().__init__(prog="%%qfun", add_help=False)
        for flags in [("-i", "--input"), ("-o", "--output")]:
            self.add_argument(*flags, nargs="+", action="extend", default=[])

    def error(self, message: str) -> NoReturn:
        raise Error(message, "write: %%qfun -i names from Python -o names for Python")


def load_ipython_extension(shell: Any) -> None:
    """What `%load_ext qfun` calls."""
    magic = importlib.import_module("IPython.core.magic")

    def qfun(line: str, cell: str | None = None) -> Any:
        """Runs qfun statements, in the session `qfun.shared()`.

        %%qfun [-i NAME ..] [-o NAME ..]
            Runs the cell, and shows its results. Before that, -i copies Python's variables to
            qfun. After it, -o copies qfun's to Python.

        x = %qfun STATEMENTS
            Gives their last result.
        """
        try:
            if cell is None:
                return shared().eval(line)
            _run_cell(line, cell, shell.user_ns)
            return None
        except Error as error:
            shown = CellError(error.message, text=str(error))
            vars(shown).update(vars(error))
            raise shown from None
        except KeyboardInterrupt:
            raise Interrupted from None

    def qfun_help(line: str) -> None:
        """Describes a qfun function or keyword, or lists them all."""
        try:
            print(shared().help(line.strip() or "functions"))
        except Error as error:
            raise CellError(str(error)) from None

    # IPython would put Python's variables for {x} and $x into the text of the script.
    shell.register_magic_function(magic.no_var_expand(qfun), "line_cell")
    shell.register_magic_function(qfun_help, "line")
    _add_completion(shell)


def _run_cell(line: str, cell: str, variables: dict[str, Any]) -> None:
    show = importlib.import_module("IPython.display").display
    options = _Options().parse_args(line.split("#")[0].replace(",", " ").split())
    session = shared()
    for name in options.input:
        if name not in variables:
            raise Error(f"Python has no variable '{name}'")
    for name in options.input:
        session[name] = variables[name]

    def listen(line: Line) -> None:
        event = line[0]
        if event["event"] == "note":
            show(display.note(event["text"]), raw=True)
        elif event["event"] == "show":
            show(display.shown(decode.result(*line), event["text"], event.get("tex")), raw=True)
        else:
            show(decode.result(*line))

    # The empty line stands for %%qfun, so that an error has the line that the editor shows.
    session._ask({"op": "run", "name": "<cell>", "text": "\n" + cell}, listen=listen)
    for name in options.output:
        if name not in session:
            raise Error(f"qfun has no name '{name}'")
        variables[name] = session[name]


def _add_completion(shell: Any) -> None:
    completer = importlib.import_module("IPython.core.completer")

    def complete(context: Any) -> dict[str, Any]:
        text = context.text_until_cursor
        in_cell = context.full_text.lstrip().startswith("%%qfun") and context.cursor_line > 0
        if not in_cell and "%qfun " not in text.replace("%%qfun", ""):
            return {"completions": []}
        above = context.full_text.split("\n")[1 : context.cursor_line] if in_cell else []
        script = "\n".join([*above, text]) if in_cell else text.split("%qfun ", 1)[1]
        found = shared()._ask({"op": "complete", "text": script})
        # IPython replaces its own token, which may start before or after qfun's word.
        start = len(text) - len(context.token)
        lines = [text.removesuffix(found["word"]) + match for match in found["matches"]]
        words = [completer.SimpleCompletion(whole[start:]) for whole in lines]
        return {"completions": words, "suppress": True}

    matchers = shell.Completer.custom_matchers
    matchers[:] = [m for m in matchers if getattr(m, "matcher_identifier", None) != "qfun"]
    matchers.append(completer.context_matcher(priority=100, identifier="qfun")(complete))
