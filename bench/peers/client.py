"""client.py ROW: the same work through the Python client, and through files and a new process."""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from fractions import Fraction
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "python"))

import qfun  # noqa: E402
from qfun.process import launcher  # noqa: E402


def timed(work, times=1):
    """The median time of so many runs, and the last answer."""
    seconds = []
    for _ in range(times):
        start = time.perf_counter()
        answer = work()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), answer


def warm(work, times):
    timed(work, times)
    return timed(work, times)


def process(script, folder=None):
    return json.loads(subprocess.check_output([*launcher(), "eval", "--json", script], cwd=folder))


def small_call(session):
    setting, call = "observable O = Z; state rho = [[3/4, 1/4], [1/4, 1/4]]", "value(tr(O*rho^2))"
    session.eval(setting)
    ours, value = warm(lambda: session.eval(call), 1000)
    theirs, line = timed(lambda: process(f"{setting}; {call}"), 3)
    return [ours], theirs, value == line["value"] == Fraction(1, 2)


def large_matrix(session):
    matrix = np.random.default_rng(1).normal(size=(1024, 2048)).view(complex)

    def by_files():
        with tempfile.TemporaryDirectory() as folder:
            np.save(Path(folder, "in.npy"), matrix)
            process('save(load("in.npy"), "out.npy")', folder)
            return np.load(Path(folder, "out.npy"))

    there, _ = warm(lambda: session.__setitem__("m", matrix), 7)
    back, returned = warm(lambda: session["m"], 7)
    theirs, loaded = timed(by_files, 3)
    return [there, back], theirs, all(np.array_equal(x, matrix) for x in (returned, loaded))


with qfun.Session() as session:
    work = {"python-call": small_call, "python-matrix": large_matrix}[sys.argv[1]]
    print(json.dumps(dict(zip(["session", "process", "answer"], work(session)))))
