#!/usr/bin/python3
"""Compiles each C++ file on its own, or those whose path matches the argument, after a build in build/.

The build joins many files, which hides a missing include. To save time the slowest headers are
precompiled, but a file is given only those that it reaches through its own includes.
"""
import functools
import os
import re
import subprocess
import sys
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SLOW_HEADERS = {"boost/multiprecision/gmp.hpp", "nlohmann/json.hpp", "catch2/catch.hpp", "rapidcheck.h",
                "ginac/ginac.h", "certmdp/core/model/case.hpp", "certmdp/core/theory/evaluation.hpp",
                "certmdp/render/document.hpp"}
COMPILER = ["clang++", "-std=c++20", "-w", "-DFMT_SHARED", '-DCERTMDP_VERSION="0"', '-DCERTMDP_SOURCE_DIR="."', "-I.",
            "-Isrc", "-Ibuild/src/generated", "-Ibuild/proofs_checks/generated", "-isystem/usr/include/eigen3",
            "-isystem" + sysconfig.get_path("include")]


@functools.cache
def includes_of(path: Path) -> list[str]:
    return re.findall(r'^#include ["<](.+)[">]', path.read_text(encoding="utf-8"), re.MULTILINE)


def own_header(name: str) -> Path | None:
    return next((path for path in (Path("src", name), Path(name)) if path.suffix == ".hpp" and path.is_file()), None)


@functools.cache
def slow_headers_of(path: Path) -> frozenset[str]:
    names = includes_of(path)
    reached = (slow_headers_of(header) for header in map(own_header, names) if header)
    return frozenset(SLOW_HEADERS.intersection(names)).union(*reached)


def files_to_compile(pattern: str) -> list[Path]:
    listed = subprocess.check_output(["git", "ls-files", "-co", "--exclude-standard", "*.cpp", "*.hpp"], text=True)
    files = [Path(line) for line in listed.splitlines() if re.search(pattern, line)]
    # A header is compiled on its own wherever it is the first include.
    covered = {own_header(name) for path in files if path.suffix == ".cpp" for name in includes_of(path)[:1]}
    return [path for path in files if path not in covered]


def precompile(headers: frozenset[str], source: Path) -> Path:
    source.write_text("".join(f"#include <{name}>\n" for name in sorted(headers)), encoding="utf-8")
    output = source.with_suffix(".pch")
    subprocess.run([*COMPILER, "-fpch-instantiate-templates", str(source), "-o", str(output)], check=True)
    return output


def compiles(path: Path, precompiled: Path) -> bool:
    done = subprocess.run([*COMPILER, "-fsyntax-only", "-include-pch", str(precompiled), "-x", "c++", str(path)],
                          capture_output=True, text=True)
    sys.stderr.write(done.stderr)
    return done.returncode == 0


def main(pattern: str) -> int:
    os.chdir(ROOT)
    files = files_to_compile(pattern)
    groups = list({slow_headers_of(path) for path in files})
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        sources = [Path(folder, f"{index}.hpp") for index in range(len(groups))]
        precompiled = dict(zip(groups, pool.map(precompile, groups, sources)))
        outcomes = list(pool.map(compiles, files, [precompiled[slow_headers_of(path)] for path in files]))
    print(f"{sum(outcomes)} of {len(files)} files compile on their own.")
    return 0 if files and all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1] if len(sys.argv) > 1 else ""))
