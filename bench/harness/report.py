"""Prints the results as Markdown, a line as soon as it is known."""

import os
import platform
import sys
from pathlib import Path

from .process import Failure, python, qfun, warm_seconds


def cells(*texts):
    print("| " + " | ".join(texts) + " |", flush=True)


def heading(*titles):
    print()
    cells(*titles)
    cells(*["---"] * len(titles))


def figure(number):
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def duration(seconds):
    return f"{figure(seconds)} s" if seconds >= 0.1 else f"{figure(1000 * seconds)} ms"


def usage(run):
    return f"{duration(run.seconds)}, {run.mebibytes:,.0f} MiB"


def machine():
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    models = [line.split(":")[1].strip() for line in lines if line.startswith("model name")]
    print(f"{models[0] if models else platform.machine()}, {os.cpu_count()} cores")


def comparison(rows):
    """Says whether every row ran and every answer agreed."""
    heading("work", "qfun", "warm", "peer", "peer's process", "speed-up", "target", "answer")
    sound = True
    for row in rows:
        try:
            sound &= compare(row)
        except Failure as failure:
            cells(row.work, "", "", "", "", "", row.target, "**failed**")
            print(f"error in {row.name}: {failure}", file=sys.stderr)
            sound = False
    return sound


def compare(row):
    row.makes_inputs()
    ours = qfun(row.script)
    warm = row.warm and warm_seconds(row.warm)
    theirs = row.peer and row.peer.run()
    agrees = row.agrees(ours, theirs)
    cells(
        row.work,
        usage(ours),
        duration(warm) if warm else "",
        row.peer.name if theirs else "",
        usage(theirs) if theirs else "",
        speed_up(row.peer.scale, ours, warm, theirs) if theirs else "",
        row.target,
        "agrees" if agrees else "**differs**",
    )
    return agrees


def speed_up(scale, ours, warm, theirs):
    if scale is None:
        return f"{figure(theirs.seconds / ours.seconds)}×"
    inner = theirs.lines[-1]["seconds"]
    whole = theirs.seconds + (scale - 1) * inner
    return f"{figure(whole / ours.seconds)}×; {figure(scale * inner / warm)}× warm"


def from_python(calls):
    """Says whether both ways gave the right answers."""
    heading("from Python", "warm session", "files and a process", "speed-up", "target", "answer")
    sound = True
    for call in calls:
        found = python("client.py", call.name).lines[-1]
        cells(
            call.work,
            " and ".join(map(duration, found["session"])),
            duration(found["process"]),
            f"{figure(found['process'] / sum(found['session']))}×",
            call.target,
            "agrees" if found["answer"] else "**differs**",
        )
        sound &= found["answer"]
    return sound


def growth(series):
    heading("growth", "small", "middle", "large")
    for title, variable, values, script in series:
        cells(title, *(f"{variable} = {x:,}: {usage(qfun(script(x), once=True))}" for x in values))
