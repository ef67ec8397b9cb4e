"""A qfun session, from Python."""

import os
import warnings
import weakref
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from . import decode
from .display import ProgressBar
from .encode import Encoder
from .errors import Error, FailedCheck, Note
from .process import Json, Line, Process
from .values import Assertion, Verdict


class Session:
    """Definitions that last from call to call, in a Java process of their own.

    An error or an interrupt leaves them as they were. The process ends with `close`, with the
    `with` block, or with Python.

    `seed`, `threads` and `limits` are the command line's options. During long work, `progress` gets
    a label and the share that is done, or None. Without it, a notebook shows a bar.
    """

    def __init__(
        self,
        *,
        seed: int | None = None,
        threads: int | None = None,
        limits: Mapping[str, float] | None = None,
        progress: Callable[[str, float | None], object] | None = None,
    ) -> None:
        options = [f"--limit={name}={value}" for name, value in (limits or {}).items()]
        options += [
            f"--{k}={x}" for k, x in [("seed", seed), ("threads", threads)] if x is not None
        ]
        self._progress = progress
        self._process = Process(options)
        weakref.finalize(self, self._process.close)

    @property
    def version(self) -> str:
        """That of the program."""
        return str(self._process.greeting["version"])

    @property
    def pid(self) -> int:
        """That of the Java process."""
        return self._process.pid

    @property
    def closed(self) -> bool:
        return self._process.closed

    def close(self) -> None:
        self._process.close()

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def state(self, name: str, matrix: Any = None) -> None:
        """Declares a state: a letter, with a density matrix or a unit vector behind it if given."""
        self._results(*self._declaration("state", name, matrix, None))

    def observable(self, name: str, matrix: Any = None, *, qubits: int | None = None) -> None:
        """Declares an observable. `qubits` adds idle ones to an OpenFermion QubitOperator."""
        self._results(*self._declaration("observable", name, matrix, qubits))

    def __setitem__(self, name: str, value: Any) -> None:
        """Does what `let` does. The value travels as data, and is never read as a script."""
        encoder = Encoder(self._process.greeting["limits"])
        self._results({"op": "let", "name": name, "value": encoder.value(value)}, encoder.blocks)

    def __getitem__(self, name: str) -> Any:
        if name not in self:
            raise KeyError(name)
        return self._results({"op": "run", "text": f"show {name}", "keep": False})[-1]

    def __iter__(self) -> Iterator[str]:
        """The names that are defined."""
        return iter(self._ask({"op": "names"})["names"])

    def __contains__(self, name: object) -> bool:
        return name in list(self)

    def eval(self, script: str) -> Any:
        """Runs statements, and gives their last result, or None if they have none."""
        results = self._results({"op": "run", "text": script}, gives_last=True)
        return results[-1] if results else None

    def run(self, script: str | os.PathLike[str]) -> list[Any]:
        """Runs statements, or the file that a Path names, and gives all of their results."""
        if isinstance(script, str):
            return self._results({"op": "run", "text": script})
        return self._results({"op": "run", "file": os.fspath(script)})

    def prove(self, claim: str) -> Verdict:
        """Decides a claim. The verdict is "proved", "refuted" or "unknown"."""
        results = self._results({"op": "run", "text": f"prove {claim.strip()}"}, gives_last=True)
        verdicts = [result for result in results if isinstance(result, Verdict)]
        if len(verdicts) > 1:
            raise Error("prove takes one claim", "join claims with 'and', or use run")
        return verdicts[0]

    def complete(self, text: str) -> list[str]:
        """What the word at the end of a text can become."""
        return list(self._ask({"op": "complete", "text": text})["matches"])

    def help(self, name: str = "functions") -> str:
        """Describes a function or a keyword, or lists them all."""
        return str(self._ask({"op": "help", "name": name})["text"])

    def reset(self) -> None:
        """Forgets all definitions."""
        self._ask({"op": "reset"})

    def _declaration(
        self, kind: str, name: str, matrix: Any, qubits: int | None
    ) -> tuple[Json, list[bytes]]:
        encoder = Encoder(self._process.greeting["limits"], qubits)
        value = {} if matrix is None else {"value": encoder.operator(matrix)}
        return {"op": kind, "name": name, **value}, encoder.blocks

    def _results(
        self, request: Json, blocks: Sequence[bytes] = (), gives_last: bool = False
    ) -> list[Any]:
        """Warns of notes, and of each failed check that the caller could overlook."""
        lines: list[Line] = []
        self._ask(request, blocks, lines.append)
        results = []
        for event, block in lines:
            if event["event"] == "note":
                warnings.warn(event["text"], Note, stacklevel=3)
            else:
                results.append(decode.result(event, block))
        for result in results:
            given = gives_last and result is results[-1]
            if isinstance(result, Verdict) and result.failed and not given:
                warnings.warn(repr(result), FailedCheck, stacklevel=3)
            elif isinstance(result, Assertion) and not result.holds:
                warnings.warn(repr(result), FailedCheck, stacklevel=3)
        return results

    def _ask(
        self,
        request: Json,
        blocks: Sequence[bytes] = (),
        listen: Callable[[Line], None] = lambda line: None,
    ) -> Json:
        bar = ProgressBar()

        def route(line: Line) -> None:
            if line[0]["event"] == "progress":
                (self._progress or bar.show)(line[0]["label"], line[0]["share"])
            else:
                bar.wipe()
                listen(line)

        try:
            end = self._process.ask({**request, "folder": os.getcwd()}, blocks, route)
        finally:
            bar.wipe()
        if end["event"] == "error":
            place = {key: end[key] for key in ("file", "line", "column", "trace") if key in end}
            text = end["text"].removeprefix("error: ")
            raise Error(end["error"], end.get("hint"), text=text, **place)
        return end
