"""The PEP 517 backend of the checkout. It runs CMake, and packs the package, its native module and the command.

Debian 12 has no backend for CMake projects, and this one lets pip work without an index.
"""
from __future__ import annotations

import base64
import hashlib
import io
import os
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Any

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

ROOT = Path(__file__).resolve().parents[2]
PROJECT: dict[str, Any] = tomllib.loads((ROOT / "python" / "pyproject.toml").read_text(encoding="utf-8"))["project"]
STEM = f"{PROJECT['name']}-{PROJECT['version']}"
MODULE = "_native" + sysconfig.get_config_var("EXT_SUFFIX")
COMMAND = "certmdp/bin/certmdp"
SOURCES = ("CMakeLists.txt", "README.md", "pyproject.toml", "app", "cmake", "docs", "examples", "proofs_checks",
           "property_tests", "python", "recheck", "schemas", "src")
ADVICE = "certmdp could not be built. On Debian 12, `./run --version` in its checkout installs what it needs."


def _metadata() -> bytes:
    fields = [("Metadata-Version", "2.1"), ("Name", PROJECT["name"]), ("Version", PROJECT["version"]),
              ("Summary", PROJECT["description"]), ("Requires-Python", PROJECT["requires-python"])]
    return "".join(f"{key}: {value}\n" for key, value in fields).encode()


def _cmake(*words: object) -> None:
    if shutil.which("cmake") is None or subprocess.run(["cmake", *map(str, words)]).returncode != 0:
        raise SystemExit(ADVICE)


def _compiled_files(folder: Path) -> dict[str, bytes]:
    module = folder / "python" / "native" / MODULE
    if not module.exists():
        generator = ["-G", "Ninja"] if shutil.which("ninja") and not (folder / "CMakeCache.txt").exists() else []
        _cmake("-S", ROOT, "-B", folder, *generator, "-DCERTMDP_BUILD_PYTHON=ON",
               f"-DPython_EXECUTABLE={sys.executable}")
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or len(os.sched_getaffinity(0))
    _cmake("--build", folder, "--parallel", jobs, "--target", "certmdp_command", "certmdp_python")
    return {f"certmdp/{MODULE}": module.read_bytes(), COMMAND: (folder / "certmdp").read_bytes()}


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: dict[str, str] | None = None,
                metadata_directory: str | None = None) -> str:
    """The setting `build-dir` names a CMake build folder to use and keep."""
    package = ROOT / "python" / "certmdp"
    sources = sorted([*package.glob("*.py"), package / "py.typed"])
    files = {f"certmdp/{path.name}": path.read_bytes() for path in sources}
    with tempfile.TemporaryDirectory() as scratch:
        files |= _compiled_files(Path((config_settings or {}).get("build-dir", scratch)).resolve())
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-{sysconfig.get_platform().replace('-', '_').replace('.', '_')}"
    info = f"{STEM}.dist-info"
    files[f"{info}/METADATA"] = _metadata()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: certmdp\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/entry_points.txt"] = b"[console_scripts]\ncertmdp = certmdp.__main__:main\n"
    files[f"{info}/RECORD"] = ("".join(_record_line(*entry) for entry in files.items()) + f"{info}/RECORD,,\n").encode()
    wheel = Path(wheel_directory, f"{STEM}-{tag}.whl")
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = (0o100755 if name == COMMAND else 0o100644) << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: dict[str, str] | None = None) -> str:
    path = Path(sdist_directory, f"{STEM}.tar.gz")
    with tarfile.open(path, "w:gz") as archive:
        for name in SOURCES:
            archive.add(ROOT / name, f"{STEM}/{name}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        member = tarfile.TarInfo(f"{STEM}/PKG-INFO")
        member.size = len(_metadata())
        archive.addfile(member, io.BytesIO(_metadata()))
    return path.name
