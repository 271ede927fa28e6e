"""The caller's process may be short of memory, have any floating-point settings, or exit during a call."""
import os
import platform
import subprocess
import sys
from pathlib import Path

import pytest

QUEUEING = Path(__file__).resolve().parents[2] / "examples" / "queueing.toml"
STILL = "rates=[[[0]]], initial=0, discount_rate=1, tau=0"


def output_of(script):
    done = subprocess.run([sys.executable, "-c", f"if True:{script}"], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.skipif(platform.machine() != "x86_64", reason="it sets bits of the MXCSR register")
@pytest.mark.parametrize("bits", [0x8000, 0x40, 0x2000, 0x4000, 0xe040], ids=["ftz", "daz", "down", "up", "all"])
def test_the_floating_point_environment_changes_nothing_and_is_kept(bits):
    assert output_of(f"""
        import certmdp, ctypes, numpy as np
        from fractions import Fraction
        libm, tiny, narrow = ctypes.CDLL("libm.so.6"), 1e-310, np.float32([[1e-40]])

        def environment():
            words = (ctypes.c_uint32 * 8)()
            libm.fegetenv(words)
            return words

        def results():
            found = [certmdp.evaluate({STILL}, rewards=each, horizon=tiny) for each in ([[tiny]], [[0.3]], narrow)]
            value, table = found[0]["value"], found[0]["optimal_state_value"]
            assert Fraction(1, 10**310) in value and tiny in value and value > 0
            return found, table.lo.tobytes(), table.hi.tobytes()

        expected, changed = results(), environment()
        changed[7] |= {bits}
        libm.fesetenv(changed)
        print(results() == expected, environment()[7] & 0xe040 == {bits})""") == "True True\n"


@pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="a sanitizer needs terabytes of address space")
@pytest.mark.parametrize("limit, field", [("RLIMIT_AS", 0), ("RLIMIT_DATA", 5)])
def test_a_lack_of_memory_raises_and_the_package_still_works(limit, field):
    assert output_of(f"""
        import certmdp, resource
        certmdp.evaluate({STILL}, rewards=[[1]])
        cap = int(open("/proc/self/statm").read().split()[{field}]) * resource.getpagesize() + (30 << 20)
        resource.setrlimit(resource.{limit}, (cap, cap))
        try:
            certmdp.evaluate({str(QUEUEING)!r}, set={{"cap": 20}}, only="occupancy", digits=10000)
        except MemoryError:
            print(float(certmdp.evaluate({STILL}, rewards=[[2]])["value"]))""") == "2.0\n"


@pytest.mark.parametrize("model", [
    f"{STILL}, rewards=[[1]]", f"{STILL}, rewards=[[Slow(1, 3)]]",
    f"{str(QUEUEING)!r}, set={{'cap': 10}}, only='occupancy', digits=1000"], ids=["returning", "reading", "working"])
def test_python_exits_cleanly_while_a_daemon_thread_evaluates(model):
    assert output_of(f"""
        import certmdp, fractions, sys, threading, time, types

        class Slow(fractions.Fraction):
            def __str__(self):
                time.sleep(0.01)
                return super().__str__()

        class Lingering:
            def __del__(self, sleep=time.sleep):
                sleep(0.2)

        def work():
            while True:
                certmdp.evaluate({model})

        sys.modules["lingering"] = types.ModuleType("lingering")
        sys.modules["lingering"].until_exit = Lingering()
        for _ in range(2):
            threading.Thread(target=work, daemon=True).start()
        time.sleep(0.2)
        print("done")""") == "done\n"
