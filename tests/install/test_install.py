"""The installed product, used from outside the checkout."""
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("CERTMDP_BINARY", ROOT / "build" / "certmdp")).parent


def run(*words, cwd, env=None):
    done = subprocess.run(list(map(str, words)), cwd=cwd, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed prefix")
    run("cmake", "--install", BUILD, "--prefix", folder, cwd=folder)
    return folder


def assert_consumer_works(folder, *options):
    shutil.copytree(Path(__file__).parent / "consumer", folder / "consumer")
    run("cmake", "-S", "consumer", "-B", "build", "-G", "Ninja", *options, cwd=folder)
    run("cmake", "--build", "build", "-j", os.cpu_count(), cwd=folder)
    output = run(folder / "build" / "consumer", ROOT / "examples" / "two_states.json", cwd=folder)
    assert output == "busy 5.6 1 4 0 1\nthe model: $.rewards is missing\n"


def test_the_installed_command_needs_nothing_of_the_checkout(prefix, tmp_path):
    command = prefix / "bin" / "certmdp"
    assert "proved" in run(command, "verify", "--claim", "aggregation", "--cases", 20, cwd=tmp_path)
    assert (tmp_path / "reports" / "latest" / "report.html").exists()
    run(command, "check", prefix / "share" / "certmdp" / "examples" / "two_states.json", cwd=tmp_path)
    assert (prefix / "share" / "certmdp" / "schemas" / "case.schema.json").exists()


def test_find_package(prefix, tmp_path):
    assert_consumer_works(tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")


def test_the_library_does_not_link_ginac(prefix, tmp_path):
    library, = prefix.rglob("libcertmdp.so")
    needed = run("ldd", library, cwd=tmp_path)
    assert "flint" in needed
    assert "ginac" not in needed


def test_fetch_content(tmp_path):
    origin = tmp_path / "origin"
    for folder in ("src", "cmake", "examples"):
        shutil.copytree(ROOT / folder, origin / folder)
    shutil.copy(ROOT / "CMakeLists.txt", origin)
    run("git", "init", "-q", "-b", "main", cwd=origin)
    run("git", "add", ".", cwd=origin)
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Copy", cwd=origin)
    assert_consumer_works(tmp_path, f"-DCERTMDP_GIT_URL={origin.as_uri()}")


def test_the_debian_package_has_its_files_and_dependencies(tmp_path):
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    package, = tmp_path.glob("*.deb")
    depends = run("dpkg-deb", "--field", package, "Depends", cwd=tmp_path)
    assert all(library in depends for library in ("libflint", "libginac", "libtbb"))
    run("dpkg-deb", "--extract", package, "unpacked", cwd=tmp_path)
    assert run(tmp_path / "unpacked" / "usr" / "bin" / "certmdp", "--version", cwd=tmp_path).startswith("certmdp 1.")


def test_the_python_package_by_pip(prefix, tmp_path):
    shutil.copytree(ROOT / "python", tmp_path / "source")
    run(sys.executable, "-m", "pip", "install", "--no-index", "--no-build-isolation", "--target", "site", "./source",
        cwd=tmp_path)
    script = ("import certmdp; print(certmdp.__file__); print(float(certmdp.evaluate(rates=[[[0]]], rewards=[[3]], "
              "discount_rate=2, tau=1, initial=[1], policy=[[1]])['value']))")
    output = run(sys.executable, "-c", script, cwd=tmp_path,
                 env={"PYTHONPATH": str(tmp_path / "site"), "PATH": str(prefix / "bin")})
    assert output.split() == [str(tmp_path / "site" / "certmdp" / "__init__.py"), "1.5"]


def test_the_rapidcheck_example_passes_and_shrinks_a_seeded_bug(prefix, tmp_path):
    source = tmp_path / "example"
    shutil.copytree(prefix / "share" / "certmdp" / "examples" / "rapidcheck", source)
    # One build serves for both: the bug is switched on by a variable.
    solver = source / "my_solver.hpp"
    weight = "tau * std::log(reference[pair])"
    assert weight in solver.read_text()
    solver.write_text(solver.read_text().replace(weight, f'(getenv("BUG") && reference[pair] > 0 ? 0 : {weight})'))
    run("cmake", "-S", source, "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path)
    run("cmake", "--build", "build", cwd=tmp_path)
    program, seeded = tmp_path / "build" / "solver_test", {"RC_PARAMS": "seed=1"}
    assert "All tests passed" in run(program, cwd=tmp_path, env=seeded)
    failed = subprocess.run([program], env=seeded | {"BUG": "1"}, capture_output=True, text=True)
    assert failed.returncode != 0 and "{.states = 1, .actions = 2, .discount_rate = 1, .tau = 1" in failed.stderr
