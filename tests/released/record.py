"""Writes a release's folder anew: record.py VERSION SOURCES, where SOURCES is its checkout, built in build/."""
import json
import shutil
import sys
import tempfile
from pathlib import Path

import released_support as released


def save(release, name, value):
    (release.folder / name).write_text(json.dumps(value, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")


def record_first(release, binary, folder):
    """What only 1.0 keeps: later releases have the same checkpoints and vectors."""
    released.output_of([binary, *released.RESUMED_RUN], folder)
    (release.stored / "checkpoints").mkdir()
    shutil.copy(min((folder / "full" / "checkpoints").iterdir()), release.stored / "checkpoints")
    claims = json.loads(released.output_of([binary, "merge", "verify-all-shard", "--json"], folder, code=1))["claims"]
    save(release, "written/verify-all-verdicts.json", {claim["id"]: claim["verdict"] for claim in claims})
    save(release, "draws.json", released.digests_of_draws(binary))


def record(release, sources, folder):
    binary = sources / "build" / "certmdp"
    shutil.rmtree(release.stored, ignore_errors=True)
    for name in release.runs:
        shutil.copytree(release.run(binary, name, folder), release.stored / name,
                        ignore=shutil.ignore_patterns("report.html"))
    if release is released.FIRST:
        record_first(release, binary, folder)
    save(release, "flags.json", released.flags_of(binary))
    save(release, "programs/interface.cpp.json", release.cpp_program_output(binary, sources, folder))
    save(release, "programs/interface.py.json", release.python_program_output(binary, sources, folder))


if __name__ == "__main__":
    [chosen] = [release for release in released.RELEASES if release.version == sys.argv[1]]
    with tempfile.TemporaryDirectory() as scratch:
        record(chosen, Path(sys.argv[2]).resolve(), chosen.prepare(Path(scratch)))
