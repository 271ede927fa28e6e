"""A wheel of this checkout, installed in a venv and used outside the checkout."""
import os
import signal
import subprocess
import sys
import tarfile

import pytest
from test_install import BUILD, ROOT, run

ENVIRONMENT = {"PATH": "/usr/bin:/bin", "PYTHONDONTWRITEBYTECODE": "1"}
CHAIN = "rates=[[[0, 2]], [[0, 0]]], rewards=[[3], [1]], initial=[1, 0], discount_rate=0.5, tau=1"


@pytest.fixture(scope="module")
def venv(tmp_path_factory):
    folder = tmp_path_factory.mktemp("my project")
    run(sys.executable, "-m", "venv", "--system-site-packages", "venv", cwd=folder)
    pip = (folder / "venv" / "bin" / "python", "-m", "pip")
    run(*pip, "wheel", "--no-index", f"--config-settings=build-dir={BUILD}", ROOT, cwd=folder)
    wheel, = folder.glob("certmdp-*-linux_*.whl")
    run(*pip, "install", "--no-index", wheel, cwd=folder)
    return folder / "venv"


def python(venv, script, **variables):
    return run(venv / "bin" / "python", "-c", script, cwd=venv, env=ENVIRONMENT | variables)


def test_it_gives_the_command_with_its_exit_codes(venv):
    command = venv / "bin" / "certmdp"
    assert run(command, "--version", cwd=venv, env=ENVIRONMENT).startswith("certmdp 1.")
    assert subprocess.run([command, "eval", "missing.json"], env=ENVIRONMENT, capture_output=True).returncode == 2
    script = f"import certmdp; print(float(certmdp.evaluate({CHAIN})['value']))"
    assert python(venv, script, CERTMDP_BINARY=str(command)) == "2.8\n"


def test_evaluate_starts_no_process_and_imports_no_library(venv):
    script = ("import certmdp, subprocess, sys; del subprocess.run, subprocess.Popen; "
              f"print(float(certmdp.evaluate({CHAIN})['value']), 'numpy' in sys.modules, certmdp.__file__)")
    assert python(venv, script).startswith(f"2.8 False {venv}")


def test_the_package_tests_pass_on_the_native_module(venv):
    tests = [ROOT / "python" / "tests" / f"test_python_{name}.py"
             for name in ("models", "numpy", "commands", "units", "labels", "floats", "host")]
    output = run(venv / "bin" / "python", "-m", "pytest", *tests, "-k", "not binary_is_found and not installs_offline",
                 cwd=venv, env=ENVIRONMENT | {"CERTMDP_TEST_INSTALLED": "1"})
    assert " passed" in output


def test_the_module_and_the_command_give_the_same_result(venv):
    script = f"import certmdp; print(certmdp.check({str(ROOT / 'examples' / 'two_states.json')!r}, tau='1/3').raw)"
    assert python(venv, script) == python(venv, script, CERTMDP_BINARY=str(BUILD / "certmdp"))


@pytest.mark.parametrize("work", ["set={'cap': 40}, only='occupancy', digits=3000",
                                  "set={'cap': 6}, only='discrete_floor', steps=1000, digits=3000"])
def test_other_threads_run_meanwhile_and_ctrl_c_ends_the_work(venv, work):
    """Either computation would take many minutes."""
    script = f"""if True:
        import certmdp, os, signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(1, os.kill, (os.getpid(), {signal.SIGINT.value})).start()
        try:
            certmdp.evaluate({str(ROOT / 'examples' / 'queueing.toml')!r}, {work})
        except KeyboardInterrupt:
            print(float(certmdp.evaluate({CHAIN})['value']))"""
    done = subprocess.run([venv / "bin" / "python", "-c", script], env=ENVIRONMENT, capture_output=True, timeout=120)
    assert done.stdout == b"2.8\n", done.stderr


def test_a_source_archive_has_what_the_build_needs(tmp_path):
    script = "import certmdp_build; print(certmdp_build.build_sdist('.'))"
    name = run(sys.executable, "-c", script, cwd=tmp_path, env=os.environ | {"PYTHONPATH": f"{ROOT}/python/backend"})
    with tarfile.open(tmp_path / name.strip()) as archive:
        archive.extractall(tmp_path)
    run("cmake", "-S", name.strip().removesuffix(".tar.gz"), "-B", "build", "-G", "Ninja", "-DCERTMDP_BUILD_PYTHON=ON",
        cwd=tmp_path)
    assert "_native" in (tmp_path / "build" / "build.ninja").read_text()
