"""What qfun raises and warns of."""

from collections.abc import Sequence


class Error(Exception):
    """A fault in a request. The session is as it was before.

    Its text is what the command line prints: the cause, the marked line and the hint.
    """

    def __init__(
        self,
        message: str,
        hint: str | None = None,
        *,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
        trace: Sequence[str] = (),
        text: str | None = None,
    ) -> None:
        super().__init__(text or (f"{message}\nhint: {hint}" if hint else message))
        self.message = message
        self.hint = hint
        self.file = file
        self.line = line
        self.column = column
        self.trace = list(trace)


class ProcessError(Error):
    """The Java process could not start, or is gone with its definitions."""


class Note(UserWarning):
    """A remark of qfun's, such as that a matrix was repaired."""


class FailedCheck(UserWarning):
    """A `prove`, `refute` or `assert` failed, and the script went on."""
