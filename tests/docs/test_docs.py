"""Runs the commands that the docs and --help show, and holds the docs against the code."""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def console_commands(page):
    """Each command of the page's console blocks, with the lines that it is shown to print."""
    for block in re.findall(r"(?ms)^```console\n(.*?)^```", page.read_text()):
        for entry in re.split(r"(?m)^\$ ", block.replace("\\\n", ""))[1:]:
            command, *lines = entry.splitlines()
            yield command, [line.strip() for line in lines if line.strip()]


@pytest.fixture
def shell(certmdp):
    shutil.copytree(ROOT / "examples", certmdp.folder / "examples")
    shutil.copytree(ROOT / "reports" / "paper", certmdp.folder / "reports" / "paper")
    tools = certmdp.folder / "tools"
    tools.mkdir()
    for link, target in ((tools / "certmdp", certmdp.binary), (certmdp.folder / "run", certmdp.binary),
                         (tools / "python3", sys.executable)):
        link.symlink_to(target)
    environment = {**os.environ, "PATH": f"{tools}:{os.environ['PATH']}", "PYTHONPATH": str(ROOT / "python")}

    def run(command):
        done = subprocess.run(["bash", "-c", command], cwd=certmdp.folder, env=environment, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, encoding="utf-8")
        expected = re.search(r"# exit (\d)$", command)
        assert done.returncode == (int(expected.group(1)) if expected else 0), f"{command}\n{done.stdout[-2000:]}"
        return done.stdout

    return run


@pytest.mark.parametrize("page", [page for page in PAGES if "```console" in page.read_text()],
                         ids=lambda page: page.name)
def test_the_commands_of_a_page_print_what_it_shows(certmdp, shell, page):
    for name, text in re.findall(r"(?s)Save this as `(\S+)`:\s+```python\n(.*?)```", page.read_text()):
        (certmdp.folder / name).write_text(text)
    for command, lines in console_commands(page):
        output = " ".join(shell(command).split())
        position = 0
        for piece in (" ".join(piece.split()) for line in lines for piece in line.split("...")):
            position = output.find(piece, position)
            assert position >= 0, f"{command} does not print {piece!r}:\n{output[:3000]}"


def subcommands(certmdp):
    names = re.findall(r"(?m)^  (\w+) {2,}", certmdp("--help").stdout.split("Subcommands:")[1])
    assert "verify" in names
    return names


def test_every_subcommand_has_an_example_that_runs(certmdp, shell):
    shell("certmdp verify --claim 'invariance-*' --cases 5 --shard 1/1 --out shards")
    for name in subcommands(certmdp):
        example = certmdp(name, "--help").stdout.split("Example:")[1].strip()
        assert example.startswith(f"certmdp {name}")
        shell(example)


def test_every_flag_and_quantity_is_in_the_manual(certmdp):
    manual = "".join(page.read_text() for page in PAGES)
    flags = {flag for name in subcommands(certmdp)
             for flag in re.findall(r"(?m)^  (--[\w-]+)", certmdp(name, "--help").stdout)}
    assert [flag for flag in flags if not re.search(flag + r"(?![\w-])", manual)] == []
    result = certmdp.json("eval", ROOT / "examples" / "two_states.json", "--horizon", 1, "--steps", 1)
    listed = (ROOT / "docs" / "quantities.md").read_text()
    assert [name for name in [*result["quantities"], *result["skipped"]] if f"`{name}`" not in listed] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[^)]*\)", re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text()))
    assert [target for target in targets if not (page.parent / target).exists()] == []
    assert page.name == "README.md" or f"(docs/{page.name})" in PAGES[0].read_text()
