"""What pip calls to build the package (PEP 517). It needs only the standard library and CMake.

The wheel holds the module and its own copy of libenvelope. The settings, which pip takes as
--config-settings NAME=VALUE, are `library`, a libenvelope.so that is already built, and
`cmake-options`, for building a new one.
"""

from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

NAME = "envelope_algebra"
HERE = Path(__file__).resolve().parent
# A source distribution carries the C project inside it.
ROOT = HERE / "c" if (HERE / "c").is_dir() else HERE.parent.parent
C_PROJECT = ["CMakeLists.txt", "gb", "structure", "tools", "data/examples", "data/operations.tsv"]
REQUIREMENTS = "it needs a C compiler, CMake, and the libraries that docs/install.md lists"


def version() -> str:
    found = re.search(r"project\(envelope VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())
    if not found:
        raise SystemExit(f"{ROOT} is not a checkout of envelope")
    return found[1]


def metadata() -> bytes:
    return (f"Metadata-Version: 2.1\nName: envelope-algebra\nVersion: {version()}\n"
            "Summary: Noncommutative Groebner bases and the structure of associative algebras\n"
            "Requires-Python: >=3.9\nClassifier: Typing :: Typed\n").encode()


def compile_library(options: list[str]) -> bytes:
    if not shutil.which("cmake"):
        raise SystemExit(f"cannot build libenvelope: {REQUIREMENTS}")
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    with tempfile.TemporaryDirectory() as folder:
        for arguments in (["-S", str(ROOT), "-B", folder, "-DENVELOPE_STATIC_BLAS=OFF", *options],
                          ["--build", folder, "--target", "envelope", "--parallel", jobs]):
            if subprocess.run(["cmake", *arguments], check=False).returncode != 0:
                raise SystemExit(f"cannot build libenvelope: {REQUIREMENTS}")
        [library] = (path for path in Path(folder).glob("libenvelope.*")
                     if path.name in ("libenvelope.so", "libenvelope.dylib"))
        return library.read_bytes()


def module_files() -> dict[str, bytes]:
    paths = [*sorted((HERE / NAME).glob("*.py")), HERE / NAME / "py.typed"]
    return {f"{NAME}/{path.name}": path.read_bytes() for path in paths}


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
    return f"{name},sha256={digest.decode()},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: Mapping[str, str] | None = None,
                metadata_directory: str | None = None) -> str:
    settings = config_settings or {}
    files = module_files()
    files[f"{NAME}/libenvelope.so"] = (
        Path(settings["library"]).read_bytes() if "library" in settings
        else compile_library(shlex.split(settings.get("cmake-options", ""))))
    tag = "py3-none-" + re.sub(r"\W", "_", sysconfig.get_platform())
    info = f"{NAME}-{version()}.dist-info"
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: envelope\nRoot-Is-Purelib: false\nTag: {tag}\n".encode())
    record = "".join(record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()
    wheel = f"{NAME}-{version()}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return wheel


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: Mapping[str, str] | None = None) -> str:
    """Without this, pip would compile the library just to learn the version."""
    info = Path(metadata_directory, f"{NAME}-{version()}.dist-info")
    info.mkdir(parents=True, exist_ok=True)
    (info / "METADATA").write_bytes(metadata())
    return info.name


def build_sdist(sdist_directory: str, config_settings: Mapping[str, str] | None = None) -> str:
    top = f"{NAME}-{version()}"
    with tarfile.open(Path(sdist_directory, f"{top}.tar.gz"), "w:gz") as archive:
        for name in ["pyproject.toml", "build_backend.py", *module_files()]:
            archive.add(HERE / name, f"{top}/{name}")
        for name in C_PROJECT:
            archive.add(ROOT / name, f"{top}/c/{name}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        entry = tarfile.TarInfo(f"{top}/PKG-INFO")
        entry.size = len(metadata())
        archive.addfile(entry, io.BytesIO(metadata()))
    return f"{top}.tar.gz"
