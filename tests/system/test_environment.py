"""What the command assumes of its environment, its standard streams and its limits."""
import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
VALUE = ["eval", EXAMPLES / "two_states.json", "--only", "value"]
CONFORM = ["conform", "--case", "plain/0", "--json", "--"]
PROGRAM = """import json, math, sys
for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], "quantities": {"policy_kl": [
        sum(p * math.log(p / q) for p, q in zip(*row))
        for row in zip(request["case"]["policy"], request["case"]["reference"])]}}), flush=True)
"""


def in_shell(certmdp, script, *words, **options):
    """Runs a script in which "$@" is the command with its words."""
    return subprocess.run([shutil.which("bash"), "-c", script, "bash", certmdp.binary, *map(str, words)],
                          cwd=certmdp.folder, capture_output=True, encoding="utf-8", timeout=600, **options)


def assert_refused(done, *causes):
    assert (done.returncode, done.stdout) == (2, ""), done.stderr
    assert done.stderr.startswith("certmdp: ") and done.stderr.count("\n") == 1
    assert any(cause in done.stderr for cause in causes)


@pytest.fixture
def program(certmdp):
    """A folder with the program `mine`."""
    (certmdp.folder / "bin").mkdir()
    certmdp.write("bin/mine", f"#!{sys.executable}\n{PROGRAM}").chmod(0o755)
    return certmdp.folder / "bin"


@pytest.fixture
def limits_apply(certmdp):
    if any(name in Path(certmdp.binary).read_bytes() for name in (b"__asan_init", b"__tsan_init")):
        pytest.skip("a sanitizer cannot start under a limit on memory")


@pytest.mark.parametrize("variable", ["LANG", "LC_ALL", "LC_NUMERIC", "path", "HOME", "TMPDIR"])
def test_conform_needs_nothing_of_the_environment_but_path(certmdp, program, variable):
    environment = {variable: "xx_XX.UTF-8", "PATH": str(program), "LSAN_OPTIONS": os.environ.get("LSAN_OPTIONS", "")}
    done = subprocess.run([certmdp.binary, *CONFORM, "mine"], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["summary"]["passed"] == 1


def test_the_search_for_a_program_is_that_of_a_shell(certmdp, program):
    (certmdp.folder / "folders" / "mine").mkdir(parents=True)
    (certmdp.folder / "plain").mkdir()
    certmdp.write("plain/mine", "not executable")
    assert in_shell(certmdp, 'PATH=folders:plain:missing:bin "$@"', *CONFORM, "mine").returncode == 0
    assert in_shell(certmdp, 'cd bin; PATH=missing: "$@"', *CONFORM, "mine").returncode == 0
    assert_refused(in_shell(certmdp, 'path=bin PATH=missing "$@"', *CONFORM, "mine"), "no program")


@pytest.mark.parametrize("closed", ["<&-", "2>&-", "<&- 2>&-"])
def test_a_closed_stream_that_is_not_needed_does_no_harm(certmdp, program, closed):
    done = in_shell(certmdp, f'"$@" {closed}', *CONFORM, program / "mine")
    assert json.loads(done.stdout)["summary"]["passed"] == 1


@pytest.mark.parametrize("redirection", [">&-", ">/dev/full"])
def test_output_that_is_lost_is_an_error(certmdp, redirection):
    assert_refused(in_shell(certmdp, f'"$@" {redirection}', *VALUE), "standard output")


def test_a_limit_on_the_size_of_files_is_an_error_and_leaves_no_part(certmdp):
    done = in_shell(certmdp, 'ulimit -f 1; "$@"', "check", certmdp.root / "examples" / "two_states.json", "--out", "o")
    assert_refused(done, "File too large")
    assert not [path for path in certmdp.folder.rglob("*") if path.is_file()]


def test_a_reader_that_left_ends_the_command_as_it_does_any_filter(certmdp):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([certmdp.binary, *VALUE], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (-signal.SIGPIPE, b"")


def test_a_working_folder_that_is_gone_is_no_internal_error(certmdp):
    script = 'mkdir gone; cd gone; rmdir ../gone; "$@"'
    assert in_shell(certmdp, script, *VALUE).returncode == 0
    assert_refused(in_shell(certmdp, script, "convert", VALUE[1], "--out", "case.json"), "No such file or directory")


@pytest.mark.parametrize("kilobytes", [150_000, 300_000])
def test_a_lack_of_memory_is_named(certmdp, limits_apply, kilobytes):
    assert_refused(in_shell(certmdp, f'ulimit -v {kilobytes}; "$@"', "eval", EXAMPLES / "queueing.toml", "--digits",
                            2000, "--only", "value", "--threads", 1), "out of memory")


def test_a_lack_of_threads_is_named(certmdp, limits_apply):
    assert_refused(in_shell(certmdp, 'ulimit -v 400000; "$@"', "simulate", VALUE[1], "--paths", 10_000_000, "--threads",
                            256), "--threads")


def test_a_thread_that_fails_late_never_cuts_the_answer_short(certmdp, limits_apply):
    words = ["vectors", "--case", "plain/0"]
    whole = certmdp(*words).stdout
    for _ in range(40):
        done = in_shell(certmdp, 'ulimit -v 400000; "$@"', *words, "--threads", 200)
        assert (done.returncode, done.stdout) in [(0, whole), (2, "")]
