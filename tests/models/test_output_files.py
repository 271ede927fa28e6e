"""Writing a file changes its contents and nothing else."""
import os
import subprocess

import pytest


@pytest.fixture
def written(certmdp, two_states):
    return certmdp("convert", certmdp.write("m.json", two_states)).stdout


def in_shell(certmdp, script):
    return subprocess.run(["sh", "-c", script, certmdp.binary], cwd=certmdp.folder, capture_output=True, text=True)


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755])
def test_the_mode_is_kept(certmdp, written, mode):
    for name in ("out.json", "results.json"):
        certmdp.write(name, "old").chmod(mode)
    certmdp("convert", "m.json", "--out", "out.json")
    certmdp("eval", "m.json", "--only", "value", "--out", ".")
    for name in ("out.json", "results.json"):
        assert (certmdp.folder / name).stat().st_mode & 0o777 == mode
        assert (certmdp.folder / name).read_text() != "old"
    assert not list(certmdp.folder.glob(".certmdp*"))


def test_a_new_file_follows_the_umask(certmdp, written):
    in_shell(certmdp, 'umask 027; "$0" convert m.json --out new.json')
    assert (certmdp.folder / "new.json").stat().st_mode & 0o777 == 0o640


def test_dangling_links_are_followed(certmdp, written):
    (certmdp.folder / "sub").mkdir()
    (certmdp.folder / "link").symlink_to("sub/next")
    (certmdp.folder / "sub" / "next").symlink_to("target")
    (certmdp.folder / "folder").symlink_to("sub/reports")
    certmdp("convert", "m.json", "--out", "link")
    certmdp("eval", "m.json", "--only", "value", "--out", "folder/")
    assert (certmdp.folder / "link").is_symlink() and (certmdp.folder / "sub" / "target").read_text() == written
    assert (certmdp.folder / "sub" / "reports" / "results.json").exists()


def test_a_second_name_sees_the_new_contents(certmdp, written):
    os.link(certmdp.write("a", "old" * 1000), certmdp.folder / "b")
    certmdp("convert", "m.json", "--out", "a")
    assert (certmdp.folder / "b").read_text() == written


@pytest.mark.parametrize("destination", ["/dev/fd/3 3>>log", "/dev/stderr 2>>log", "/dev/stdout >>log",
                                         "/dev/fd/1 >>log", "link 3>>log"])
def test_a_descriptor_is_appended_to(certmdp, written, destination):
    (certmdp.folder / "link").symlink_to("/dev/fd/3")
    log = certmdp.write("log", "earlier\n")
    assert in_shell(certmdp, '"$0" convert m.json --out ' + destination).returncode == 0
    assert log.read_text() == "earlier\n" + written


@pytest.mark.parametrize("destination, expected", [("/dev/fd/3 3<m.json", "not open for writing"),
                                                   ("/dev/fd/9 9>&-", "not open for writing"),
                                                   ("loop", "loop"), ("new/", "folder")])
def test_a_bad_destination_is_refused(certmdp, written, destination, expected):
    (certmdp.folder / "loop").symlink_to("loop")
    done = in_shell(certmdp, '"$0" convert m.json --out ' + destination)
    assert done.returncode == 2 and expected in done.stderr
