"""Writes the release's folder anew: record.py SOURCES, where SOURCES is the release's checkout, built in build/."""
import json
import shutil
import sys
import tempfile
from pathlib import Path

import released_support as released


def save(name, value):
    (released.RELEASE / name).write_text(json.dumps(value, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")


def record(sources, folder):
    binary = sources / "build" / "certmdp"
    shutil.rmtree(released.STORED, ignore_errors=True)
    for name in released.RUNS:
        shutil.copytree(released.run(binary, name, folder), released.STORED / name,
                        ignore=shutil.ignore_patterns("report.html"))
    released.output_of([binary, *released.RESUMED_RUN], folder)
    (released.STORED / "checkpoints").mkdir()
    shutil.copy(min((folder / "full" / "checkpoints").iterdir()), released.STORED / "checkpoints")
    merged = released.output_of([binary, "merge", "verify-all-shard", "--json"], folder, code=1)
    save("written/verify-all-verdicts.json", {claim["id"]: claim["verdict"] for claim in json.loads(merged)["claims"]})
    save("flags.json", released.flags_of(binary))
    save("draws.json", released.digests_of_draws(binary))
    save("programs/interface.cpp.json", released.cpp_program_output(binary, sources, folder))
    save("programs/interface.py.json", released.python_program_output(binary, sources, folder))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        record(Path(sys.argv[1]).resolve(), released.prepare(Path(scratch)))
