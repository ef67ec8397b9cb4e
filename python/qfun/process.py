"""The Java process, and the lines of JSON that go to and from it."""

import contextlib
import itertools
import json
import os
import queue
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import IO, Any

from .errors import Error, ProcessError

PROTOCOL = 1
_POLL_SECONDS = 0.1
_EXIT_SECONDS = 2
_NEW_SESSION = "start a new Session"

Json = dict[str, Any]
Line = tuple[Json, bytearray]
"""An object, and the bytes that followed it."""


def launcher() -> list[str]:
    """The command that starts qfun: that of QFUN_HOME, of this package, or of its checkout."""
    package = Path(__file__).resolve().parent
    name = "qfun.bat" if os.name == "nt" else "qfun"
    home = os.environ.get("QFUN_HOME")
    script = Path(home or package / "program", "bin", name)
    if not home and not script.is_file():
        script = package.parents[1] / name
    if not script.is_file():
        raise ProcessError(
            f"QFUN_HOME is {home}, which holds no bin/{name}"
            if home
            else "qfun's jars are missing",
            "install the package again, or set QFUN_HOME to an unpacked archive of qfun",
        )
    return [str(script)] if os.name == "nt" else ["/bin/sh", str(script)]


class Process:
    """One `qfun serve`.

    Threads do all reading and writing, so that Ctrl-C cannot cut a message in two.
    """

    def __init__(self, options: Sequence[str]) -> None:
        command = [*launcher(), "serve", *options]
        self._owner = os.getpid()
        self._ids = itertools.count(1)
        self._lock = threading.RLock()
        self._asking = False
        self._inbox: queue.SimpleQueue[Line] = queue.SimpleQueue()
        self._outbox: queue.SimpleQueue[list[bytes] | None] = queue.SimpleQueue()
        self._end: tuple[str, str] | None = None
        self._last_words = ""
        self._log = tempfile.TemporaryFile()
        # In a group of its own, it does not get the Ctrl-C that is meant for a computation.
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NEW_PROCESS_GROUP
        self._child = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            start_new_session=True,
            creationflags=flags,
        )
        self._reader = threading.Thread(target=self._read, args=[self._child.stdout], daemon=True)
        self._reader.start()
        threading.Thread(target=self._write, args=[self._child.stdin], daemon=True).start()
        try:
            self.greeting = self._greeting()
        except BaseException:
            self.close()
            raise

    @property
    def pid(self) -> int:
        return self._child.pid

    @property
    def closed(self) -> bool:
        return self._end is not None

    def ask(self, request: Json, blocks: Sequence[bytes], listen: Callable[[Line], None]) -> Json:
        """Sends a request, hands each event to `listen`, and gives the line that ends it."""
        if os.getpid() != self._owner:
            raise ProcessError("this session belongs to the process that started it", _NEW_SESSION)
        with self._lock:
            if self._asking:
                raise Error("a session cannot be used while it reports its own progress")
            number = next(self._ids)
            ended = False
            try:
                self._asking = True
                self._send({**request, "id": number}, blocks)
                while True:
                    line = self._receive()
                    if line[0]["id"] not in (number, None):
                        continue  # It answers a request that was interrupted.
                    ended = line[0]["event"] in ("done", "error", "cancelled")
                    if ended:
                        return line[0]
                    listen(line)
            finally:
                self._asking = False
                if not ended and not self.closed:
                    self._send({"op": "cancel", "id": number}, ())

    def close(self, cause: str = "this session is closed") -> None:
        if self._end is not None or os.getpid() != self._owner:
            return
        self._end = (cause, _NEW_SESSION)
        self._outbox.put(None)
        self._child.terminate()
        try:
            self._child.wait(_EXIT_SECONDS)
        except subprocess.TimeoutExpired:
            self._child.kill()
            self._child.wait()
        self._log.close()

    def _greeting(self) -> Json:
        try:
            greeting = self._receive()[0]
        except ProcessError:
            # An error of qfun's own says all, and a JVM's does not.
            if self._last_words.startswith("error: "):
                raise ProcessError(self._last_words.removeprefix("error: ")) from None
            raise ProcessError(
                f"qfun could not start\n{self._last_words}".strip(),
                "it needs Java 17 or later, on the PATH or in JAVA_HOME",
            ) from None
        if greeting.get("protocol") != PROTOCOL:
            raise ProcessError(
                f"this package speaks protocol {PROTOCOL}, and qfun {greeting.get('protocol')}",
                "unset QFUN_HOME, or install both from one release",
            )
        return greeting

    def _send(self, request: Json, blocks: Sequence[bytes]) -> None:
        if self._end is not None:
            raise ProcessError(*self._end)
        head = json.dumps({**request, "bytes": sum(map(len, blocks))}, allow_nan=False).encode()
        # The server could not learn from such a line how many bytes follow it.
        if len(head) > self.greeting["limits"]["file"]:
            raise Error("this request is past the limit 'file'", "raise it with Session(limits=..)")
        self._outbox.put([head, b"\n", *blocks])

    def _receive(self) -> Line:
        while self._end is None:
            with contextlib.suppress(queue.Empty):
                return self._inbox.get(timeout=_POLL_SECONDS)
            if not self._reader.is_alive() and self._inbox.empty():
                self._died()
        raise ProcessError(*self._end)

    def _died(self) -> None:
        if self.closed:
            return
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._child.wait(_EXIT_SECONDS)
        self._log.seek(0)
        self._last_words = self._log.read()[-2000:].decode(errors="replace").strip()
        status = self._child.returncode
        how = "stopped answering" if status is None else f"ended with status {status}"
        self.close(
            f"qfun's process {how}, and its definitions are lost\n{self._last_words}".strip()
        )

    def _read(self, pipe: Any) -> None:
        with pipe:
            for text in pipe:
                # A JVM's option can make it print lines of its own.
                if text.startswith(b'{"') and text.endswith(b"\n"):
                    head = json.loads(text)
                    block = bytearray(head.get("bytes", 0))
                    if pipe.readinto(block) == len(block):
                        self._inbox.put((head, block))

    def _write(self, pipe: IO[bytes]) -> None:
        # If the process is gone, the reader says so.
        with contextlib.suppress(OSError), pipe:
            while parts := self._outbox.get():
                pipe.writelines(parts)
                pipe.flush()
