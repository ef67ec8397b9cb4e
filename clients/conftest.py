"""Fixtures for the tests that run qfun beside other programs. QFUN may name another launcher."""

import json
import os
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import pytest

ROOT = Path(__file__).resolve().parent.parent
LAUNCHER = os.environ.get("QFUN") or str(ROOT / "qfun")


class Run(NamedTuple):
    """The value of each `show` in a script, and its notes."""

    shown: list[Any]
    notes: str


Qfun = Callable[[str], Run]
Aer = Callable[..., None]


@pytest.fixture
def qfun(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Qfun:
    """Runs a script, which must succeed. The test and the script share an empty working folder."""
    launcher = os.path.abspath(LAUNCHER) if os.sep in LAUNCHER else LAUNCHER
    monkeypatch.chdir(tmp_path)

    def run(script: str) -> Run:
        command = [launcher, "run", "--json", "-"]
        done = subprocess.run(command, input=script, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stdout + done.stderr
        events = [json.loads(line) for line in done.stdout.splitlines()]
        return Run([e["value"] for e in events if e.get("statement") == "show"], done.stderr)

    return run


@pytest.fixture
def aer() -> Aer:
    """Runs OpenQASM 2 files on Aer, and saves their counts. Options go to AerSimulator."""
    from qiskit import qasm2
    from qiskit_aer import AerSimulator

    def run(files: list[str], to: str, shots: int, **options: Any) -> None:
        simulator = AerSimulator(seed_simulator=1, max_parallel_threads=1, **options)
        result = simulator.run([qasm2.load(file) for file in files], shots=shots).result()
        Path(to).write_text(json.dumps(result.get_counts()))

    return run
