"""The runs whose output is stored in a release's folder, and how to make them with any build."""
import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

RESUMED_RUN = ["reproduce", "--only", "optimal-market-making", "--full", "--out", "full"]


def output_of(words, folder, code=0, **options):
    done = subprocess.run(list(map(str, words)), cwd=folder, capture_output=True, encoding="utf-8", timeout=900,
                          **options)
    assert done.returncode == code, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


class Release:
    def __init__(self, version, libraries=()):
        self.version = version
        self.folder = Path(__file__).resolve().parent / version
        self.stored = self.folder / "written"
        #: Those that its C++ program needs beside ours.
        self.libraries = libraries
        lines = (line.split(maxsplit=2) for line in (self.folder / "runs.txt").read_text().splitlines())
        #: By name: the exit code, and the words after `certmdp`. Each run writes only into the folder of its name.
        self.runs = {name: (int(code), shlex.split(words)) for name, code, words in lines}

    def __str__(self):
        return self.version

    def prepare(self, folder):
        """Makes a folder in which the runs find their inputs, and what the release wrote under `written`."""
        shutil.copytree(self.folder / "inputs", folder, dirs_exist_ok=True)
        (folder / "written").symlink_to(self.stored)
        return folder

    def run(self, binary, name, folder):
        """Makes the run in a prepared folder, and returns the folder of its files."""
        code, words = self.runs[name]
        printed = output_of([binary, *words], folder, code)
        if "--json" in words:
            (folder / name).mkdir(exist_ok=True)
            (folder / name / "results.json").write_text(printed, encoding="utf-8")
        return folder / name

    def cpp_program_output(self, binary, sources, folder):
        library = Path(binary).resolve().parent / "src"
        # A library that was built with a sanitizer needs a program that is.
        cache = (library.parent / "CMakeCache.txt").read_text()
        compiler, flags = (re.search(rf"^CMAKE_CXX_{name}:\w+=(.*)", cache, re.M)[1] for name in ("COMPILER", "FLAGS"))
        output_of([compiler, *shlex.split(flags), "-std=c++20", f"-I{sources / 'src'}",
                   self.folder / "programs/interface.cpp", f"-L{library}", f"-Wl,-rpath,{library}", "-lcertmdp",
                   *self.libraries, "-o", "interface"], folder)
        # A program that uses Catch2 must not print its summary among the JSON.
        return json.loads(output_of([folder / "interface", "--out", "summary.txt"], folder))

    def python_program_output(self, binary, sources, folder, native_module=None):
        """The package is laid out as in a wheel, with or without the native module."""
        package = shutil.copytree(sources / "python/certmdp", folder / "packages/certmdp")
        (package / "bin").mkdir()
        (package / "bin/certmdp").symlink_to(Path(binary).resolve())
        environment = {**os.environ, "CERTMDP_BINARY": str(binary), "PYTHONPATH": str(package.parent)}
        if native_module:
            shutil.copy(native_module, package)
            del environment["CERTMDP_BINARY"]
        printed = output_of([sys.executable, self.folder / "programs/interface.py"], folder, env=environment)
        return json.loads(printed.replace(f"{folder.resolve()}/", ""))


FIRST = Release("1.0")
RELEASES = [FIRST, Release("1.1", libraries=["-lrapidcheck", "-lCatch2WithMain"])]


def native_module_beside(binary):
    """None for a build that has none, such as one with sanitizers."""
    return next((Path(binary).resolve().parent / "python/native").glob("_native*.so"), None)


def flags_of(binary):
    """By subcommand, each option and positional of its --help, with whether it takes a value."""
    listed = output_of([binary, "--help"], ".").partition("Subcommands:")[2].partition("\n\n")[0]
    flags = {}
    for command in ["", *re.findall(r"^  (\w+)", listed, re.M)]:
        text = output_of([binary, *command.split(), "--help"], ".")
        options = re.findall(r"^  (?:-\w,)?(--[\w-]+)( \S)?", text, re.M)
        flags[command or "certmdp"] = {name: "value" if value else "flag" for name, value in options}
    return flags


def digests_of_draws(binary):
    """By id, a digest of the case's numbers: 12 cases of every family, and 2 at another seed."""
    digests = {}
    for options in (["--cases", 12], ["--cases", 2, "--seed", 7]):
        for line in output_of([binary, "vectors", "--requests", "--tier", "strict", *options], ".").splitlines():
            request = json.loads(line, parse_int=float)
            digests[request["id"]] = hashlib.sha256(json.dumps(request, sort_keys=True).encode()).hexdigest()[:12]
    return digests
