"""Builds the Python package (PEP 517): the client, with the program that Maven makes inside it.

It needs no other package, so pip has nothing to fetch for it. QFUN_HOME names an unpacked archive
to take the program from, in place of a build.
"""

import base64
import hashlib
import io
import os
import shutil
import subprocess
import tarfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
VERSION = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
NAME = f"qfun-{VERSION}"
METADATA = f"""\
Metadata-Version: 2.1
Name: qfun
Version: {VERSION}
Summary: Verified algebra and exact simulation for nonlinear functionals of quantum states
Requires-Python: >=3.10
Requires-Dist: numpy>=1.22
Requires-External: java (>=17)
"""
# The jars run on any platform. Where their LAPACK does not load, Java does its work.
TAG = "py3-none-any"
# Without the warm-up script the launcher writes no class archive, which pip would not remove.
LEFT_OUT = ("warm-up.qfun", "classes.jsa")


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    program = _program()
    client = [*HERE.glob("qfun/*.py"), HERE / "qfun/py.typed"]
    files = {f"qfun/{file.name}": file.read_bytes() for file in sorted(client)}
    for folder in ("bin", "lib", "licenses"):
        for file in sorted((program / folder).iterdir()):
            if not file.name.startswith(LEFT_OUT):
                files[f"qfun/program/{folder}/{file.name}"] = file.read_bytes()
    return _wheel(wheel_directory, files)


def build_editable(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    """The client then runs the checkout's launcher, which builds what has changed."""
    return _wheel(wheel_directory, {"qfun.pth": os.fsencode(HERE) + b"\n"})


def prepare_metadata_for_build_wheel(
    metadata_directory: str, config_settings: object = None
) -> str:
    """Without it, pip would run Maven just to learn the version."""
    info = Path(metadata_directory, f"{NAME}.dist-info")
    info.mkdir()
    (info / "METADATA").write_text(METADATA)
    return info.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    tracked = subprocess.check_output(["git", "ls-files", "-z"], cwd=ROOT, encoding="utf-8")
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        for name in tracked.split("\0")[:-1]:
            archive.add(ROOT / name, f"{NAME}/{name}")
        info = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        info.size = len(METADATA)
        archive.addfile(info, io.BytesIO(METADATA.encode()))
    return f"{NAME}.tar.gz"


def _program() -> Path:
    if home := os.environ.get("QFUN_HOME"):
        return Path(home)
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "error: building qfun needs Maven and a JDK 17 or later, and mvn is not on the PATH\n"
            "hint: a wheel of qfun needs only Java"
        )
    # Jars of an earlier build would stay in this folder.
    shutil.rmtree(ROOT / "src/target/dist", ignore_errors=True)
    options = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip"]
    if subprocess.call([maven, *options, "package"], cwd=ROOT, stdin=subprocess.DEVNULL):
        raise SystemExit("error: Maven could not build qfun")
    return ROOT / "src/target/dist/qfun/qfun"


def _wheel(folder: str, files: dict[str, bytes]) -> str:
    info = f"{NAME}.dist-info"
    wheel = f"Wheel-Version: 1.0\nGenerator: qfun\nRoot-Is-Purelib: true\nTag: {TAG}\n"
    files[f"{info}/METADATA"] = METADATA.encode()
    files[f"{info}/WHEEL"] = wheel.encode()
    files[f"{info}/entry_points.txt"] = b"[console_scripts]\nqfun = qfun.__main__:main\n"
    record = [f"{name},sha256={_digest(data)},{len(data)}\n" for name, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()
    with zipfile.ZipFile(Path(folder, f"{NAME}-{TAG}.whl"), "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return f"{NAME}-{TAG}.whl"


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
