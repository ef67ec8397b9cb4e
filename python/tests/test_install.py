"""pip installs the package in a fresh environment outside the checkout, and it runs there."""

import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import numpy
import pytest

ROOT = Path(__file__).resolve().parents[2]
ENVIRONMENT = {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "QFUN_HOME")}
NATIVE = re.compile("-(linux|macosx|windows)-")
QUICKSTART = """
import sys, pathlib, numpy, qfun
assert qfun.__file__.startswith(sys.prefix)
with qfun.Session() as s:
    first, *_, last = s.run(pathlib.Path("quickstart.qfun"))
    assert first.verdict == "proved" and all(r.low < r.truth < r.high for r in last.rows)
    m = numpy.random.default_rng(1).normal(size=(300, 300))
    s["m"] = m + m.T
    assert numpy.allclose(s.eval("eigenvalues(m)"), numpy.linalg.eigvalsh(m + m.T))
"""


def run(*command, cwd, **variables):
    done = subprocess.run(
        command, cwd=cwd, env=ENVIRONMENT | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def fresh(tmp_path):
    """An environment with pip and NumPy alone. NumPy is linked in, so that nothing is fetched."""
    folder = tmp_path / "a folder"
    venv.create(folder, with_pip=True, symlinks=True)
    for part in Path(numpy.__file__).parents[1].glob("numpy*"):
        (packages(folder) / part.name).symlink_to(part)
    shutil.copy(ROOT / "examples/quickstart.qfun", folder)
    return folder


def packages(environment):
    return next(environment.glob("lib/python3.*/site-packages"))


def pip(environment, *arguments):
    run(environment / "bin/python", "-m", "pip", *arguments, cwd=environment)


def check(environment):
    run(environment / "bin/python", "-c", QUICKSTART, cwd=environment)
    assert "proved" in run(environment / "bin/qfun", "run", "quickstart.qfun", cwd=environment)
    assert (packages(environment) / "qfun/program/licenses/THIRD-PARTY.txt").is_file()


def test_from_a_wheel(fresh):
    """Its jars are those that `mvn package` or `mvn verify` has left."""
    built = str(ROOT / "src/target/dist/qfun/qfun")
    wheel = ["-m", "pip", "wheel", "--no-index", "--no-deps", ROOT / "python"]
    run(sys.executable, *wheel, cwd=fresh, QFUN_HOME=built)
    pip(fresh, "install", "--no-index", *fresh.glob("qfun-*-py3-none-any.whl"))
    check(fresh)

    # On another platform, these jars hold nothing that loads.
    natives = [jar for jar in packages(fresh).glob("qfun/program/lib/*") if NATIVE.search(jar.name)]
    assert len(natives) == 2
    for jar in natives:
        jar.unlink()
    check(fresh)

    pip(fresh, "uninstall", "--yes", "qfun")
    assert not list(packages(fresh).glob("qfun*"))


def test_from_a_git_url(fresh, tmp_path):
    clone = tmp_path / "repository"
    unwanted = shutil.ignore_patterns(".git", "node_modules", "*_cache")
    shutil.copytree(ROOT, clone, ignore=unwanted)
    run("git", "init", cwd=clone)
    run("git", "add", ".", cwd=clone)
    run("git", "-c", "user.name=test", "-c", "user.email=", "commit", "-m", "Copy", cwd=clone)
    pip(fresh, "install", "--no-index", f"git+{clone.as_uri()}")
    check(fresh)
