"""The installed wheel as a guest in a Python process."""

import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import orthic
import pytest

HOPELESS = [
    "k*(x^9 + a*x^7 + b*x^6 + c*x^5 + d*x^4 + e*x^3 + f*x^2 + g*x + h)",
    "9*x^8 + 7*a*x^6 + 6*b*x^5 + 5*c*x^4 + 4*d*x^3 + 3*e*x^2 + 2*f*x + g",
]


def count_segments(_):
    """Enough work for the engine to use its threads. There is one segment for each number of distinct roots."""
    equations = ["x^5 + a*x^3 + b*x^2 + c*x + d", "5*x^4 + 3*a*x^2 + 2*b*x + c"]
    return len({tuple(own.lpp) for own in orthic.segments(equations, "x", threads=2).segments})


def run(script):
    return subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True, timeout=600
    ).stdout


def test_a_timeout_carries_the_partial_result():
    with pytest.raises(TimeoutError) as caught:
        orthic.segments(HOPELESS, "x", timeout=0.3)
    partial = pickle.loads(pickle.dumps(caught.value)).partial
    assert partial.partial and partial.open and str(partial) == str(caught.value.partial)


def test_an_interrupt_stops_the_work_and_other_threads_run():
    # The signal is sent by a Python thread, which runs only if the call has released the interpreter.
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        orthic.segments(HOPELESS, "x", timeout=100)

    def is_idle():
        before = time.process_time()
        time.sleep(0.2)
        return time.process_time() - before < 0.01

    assert any(is_idle() for _ in range(100))


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_no_signal_handler_is_installed():
    # The C library handles a signal above 31 of its own, once there is a thread.
    script = """
import re
caught = lambda: int(re.search(r"SigCgt:\\s*(\\w+)", open("/proc/self/status").read())[1], 16) % 2**31
before = caught()
import orthic
orthic.solve("x^2 = a", "x")
print(before == caught())"""
    assert run(script) == "True\n"


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_threads_and_forked_children_work():
    with ThreadPoolExecutor(4) as threads:
        assert count_segments(0) == 5
        busy = threads.map(count_segments, range(12))
        with multiprocessing.get_context("fork").Pool(3) as pool:
            assert pool.map_async(count_segments, range(6)).get(200) == [5] * 6
        assert list(busy) == [5] * 12


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_memory_stays_flat_over_many_names():
    script = """
import orthic
pages = lambda: int(open("/proc/self/statm").read().split()[1])
for number in range(100_000):
    before = pages() if number == 5000 else before if number else 0
    orthic.basis(f"a{number}*x{number} - 1", f"x{number}")
print(pages() - before)"""
    assert int(run(script)) < 500
