"""Interrupts, a missing Java, and processes that die."""

import gc
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pytest

import qfun

ENDLESS = "let f(k) = if k == 0 then 0 else f(k - 1) + f(k - 1); f(99)"
LONG = 'state rho = mixed(16); sample(tr(rho^2), n=10^6, runs=1000, method="collective", seed=1)'


def python(script):
    """Another Python, which leads its own group of processes as it would in a terminal."""
    return subprocess.Popen(
        [sys.executable, "-u", "-c", f"import os, time, qfun\nENDLESS = {ENDLESS!r}\n{script}"],
        cwd=Path(__file__).parents[1],
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )


def ends(pid):
    for _ in range(300):
        state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True).stdout
        if not state.strip() or state.strip().startswith(b"Z"):
            return True
        time.sleep(0.1)
    os.kill(pid, signal.SIGKILL)
    return False


def test_ctrl_c_stops_the_computation_and_keeps_the_definitions():
    with python(
        "s = qfun.Session(); s['x'] = 1\n"
        "try: print('busy'); s.eval('let x = 2;' + ENDLESS)\n"
        "except KeyboardInterrupt: print(s['x'], list(s))"
    ) as child:
        assert child.stdout.readline() == "busy\n"
        time.sleep(0.5)
        os.killpg(child.pid, signal.SIGINT)
        assert child.communicate(timeout=60)[0] == "1 ['x']\n"


@pytest.mark.parametrize("delay", [0.001, 0.01, 0.03, 0.1])
def test_an_interrupt_cannot_cut_a_matrix_in_two(s, delay):
    matrix = np.ones((1024, 1024), dtype=complex)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(delay, os.kill, [os.getpid(), signal.SIGINT]).start()
        while True:
            s["m"] = matrix
            s["m"]
    assert s.eval("6 * 7") == 42


def test_progress_is_reported_and_its_callback_can_stop_the_work():
    reports = []

    def progress(label, share):
        reports.append((label, share))
        if share:
            s.eval("1")

    with qfun.Session(progress=progress) as s:
        with pytest.raises(qfun.Error, match="its own progress"):
            s.eval(LONG)
        assert reports[-1][0] == "sample" and reports[-1][1] < 1 and not list(s)


@pytest.mark.parametrize("busy", [False, True])
def test_a_dead_process_is_an_error(busy):
    s = qfun.Session()
    threading.Timer(0.3 * busy, os.kill, [s.pid, signal.SIGKILL]).start()
    assert busy or ends(s.pid)
    for _ in range(2):
        with pytest.raises(qfun.ProcessError, match="status -9, and its definitions are lost"):
            s.eval(ENDLESS)
    assert s.closed


def test_closing_or_dropping_a_session_ends_its_process():
    with qfun.Session() as s:
        pass
    with pytest.raises(qfun.ProcessError, match="closed"):
        s.eval("1")
    dropped = qfun.Session().pid
    gc.collect()
    assert ends(s.pid) and ends(dropped)


def test_no_process_outlives_python():
    with python("s = qfun.Session(); print(s.pid)") as child:
        assert ends(int(child.stdout.readline()))


def test_nor_a_python_that_is_killed_while_its_fork_holds_the_pipes():
    with python(
        "s = qfun.Session(); fork = os.fork()\n"
        "if not fork: time.sleep(60); os._exit(0)\n"
        "print(s.pid, fork); s.eval(ENDLESS)"
    ) as child:
        java, fork = map(int, child.stdout.readline().split())
        time.sleep(0.5)
        child.kill()
        ended = ends(java)
        os.kill(fork, signal.SIGKILL)
    assert ended


def test_a_fork_can_neither_use_nor_end_the_session():
    with python(
        "s = qfun.Session()\n"
        "if os.fork(): os.wait()\n"
        "try: print(s.eval('1'))\n"
        "except qfun.ProcessError as error: print(error.message)"
    ) as child:
        lines = child.communicate(timeout=60)[0].splitlines()
    assert lines == ["this session belongs to the process that started it", "1"]


def test_a_missing_or_old_java_is_an_error(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).parents[2] / "src/main/dist/bin", tmp_path / "bin")
    (tmp_path / "lib").mkdir()
    monkeypatch.setenv("QFUN_HOME", str(tmp_path))
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(qfun.ProcessError, match="needs Java 17 or later; put java on the PATH"):
        qfun.Session()
    java = tmp_path / "bin/java"
    java.write_text("#!/bin/sh\necho 'Unrecognized option: -Xlog:disable' >&2; exit 1\n")
    java.chmod(0o755)
    with pytest.raises(qfun.ProcessError, match="(?s)Unrecognized option.*needs Java 17"):
        qfun.Session()


def test_a_bad_option_is_an_error():
    with pytest.raises(qfun.Error, match="did you mean 'entries'"):
        qfun.Session(limits={"entris": 1})
