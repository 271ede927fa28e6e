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

RELEASE = Path(__file__).resolve().parent / "1.0"
STORED = RELEASE / "written"

#: By name: the exit code, and the words after `certmdp`. Each run writes only into the folder of its name.
RUNS = {name: (int(code), shlex.split(words))
        for name, code, words in (line.split(maxsplit=2) for line in (RELEASE / "runs.txt").read_text().splitlines())}
RESUMED_RUN = ["reproduce", "--only", "optimal-market-making", "--full", "--out", "full"]


def prepare(folder):
    """Makes a folder in which the runs find their inputs, and what the release wrote under `written`."""
    shutil.copytree(RELEASE / "inputs", folder, dirs_exist_ok=True)
    (folder / "written").symlink_to(STORED)
    return folder


def output_of(words, folder, code=0, **options):
    done = subprocess.run(list(map(str, words)), cwd=folder, capture_output=True, encoding="utf-8", timeout=900,
                          **options)
    assert done.returncode == code, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def run(binary, name, folder):
    """Makes the run in a prepared folder, and returns the folder of its files."""
    code, words = RUNS[name]
    printed = output_of([binary, *words], folder, code)
    if "--json" in words:
        (folder / name).mkdir(exist_ok=True)
        (folder / name / "results.json").write_text(printed, encoding="utf-8")
    return folder / name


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


def cpp_program_output(binary, sources, folder):
    library = Path(binary).resolve().parent / "src"
    # A library that was built with a sanitizer needs a program that is.
    cache = (library.parent / "CMakeCache.txt").read_text()
    compiler, flags = (re.search(rf"^CMAKE_CXX_{name}:\w+=(.*)", cache, re.M)[1] for name in ("COMPILER", "FLAGS"))
    output_of([compiler, *shlex.split(flags), "-std=c++20", f"-I{sources / 'src'}", RELEASE / "programs/interface.cpp",
               f"-L{library}", f"-Wl,-rpath,{library}", "-lcertmdp", "-o", "interface"], folder)
    return json.loads(output_of([folder / "interface"], folder))


def python_program_output(binary, sources, folder):
    environment = {**os.environ, "CERTMDP_BINARY": str(binary), "PYTHONPATH": str(sources / "python")}
    printed = output_of([sys.executable, RELEASE / "programs/interface.py"], folder, env=environment)
    return json.loads(printed.replace(f"{folder.resolve()}/", ""))
