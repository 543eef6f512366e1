import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import ltl2dra
from ltl2dra._server import server

HOPELESS = "G F(a <-> X[18] b)"


def node():
    return server.process()._popen.pid


def states_for(steps):
    return ltl2dra.translate(f"X[{steps}] a").states


def script(code, **options):
    command = [sys.executable, "-W", "error", "-uc", f"import ltl2dra\nfrom ltl2dra._server import server\n{code}"]
    return subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options
    )


def ends(pid):
    for _ in range(200):
        status = subprocess.run(
            ["/bin/ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True, check=False
        ).stdout
        if status.strip()[:1] in ("", "Z"):
            return True
        time.sleep(0.05)
    os.kill(pid, signal.SIGKILL)
    return False


def test_one_process_serves_many_calls_and_survives_a_limit():
    first = node()
    with pytest.raises(ltl2dra.LimitError):
        ltl2dra.translate(HOPELESS, timeout=0.1)
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(states_for, range(40))) == list(range(2, 42))
    assert node() == first


def test_a_pickled_automaton_walks_without_node():
    data = pickle.dumps(ltl2dra.translate("F G a", type="ldba", epsilon=True))
    code = f"import pickle\na = pickle.loads({data!r})\nprint(a.step(1, ['a']), a.jumps(0), a.successors(1, []), server._process)"
    assert script(code).communicate() == ("Step(state=1, marks=(0,)) [1] [] None\n", "")


def test_calls_and_monitors_go_on_after_node_is_killed():
    monitor = ltl2dra.monitor("G(a -> X X b)")
    monitor.step(["a"])
    lost = node()
    os.kill(lost, signal.SIGKILL)
    assert ends(lost)
    assert [monitor.step([]), monitor.step([])] == ["undecided", "violated"]


def test_ctrl_c_ends_the_call_and_not_the_module():
    code = f"""
monitor = ltl2dra.monitor("X a")
monitor.step([])
try:
    print(server.process()._popen.pid)
    ltl2dra.translate({HOPELESS!r})
except KeyboardInterrupt:
    print(ltl2dra.translate("X a").states, monitor.step(["a"]))"""
    child = script(code, start_new_session=True)
    busy = int(child.stdout.readline())
    time.sleep(0.3)
    os.killpg(child.pid, signal.SIGINT)
    assert child.communicate(timeout=30) == ("3 satisfied\n", "")
    assert ends(busy)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fork_gets_a_process_of_its_own_even_during_a_call():
    first = node()
    with ThreadPoolExecutor(1) as thread:
        busy = thread.submit(ltl2dra.translate, HOPELESS, timeout=1)
        time.sleep(0.2)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            assert pool.map_async(states_for, range(20)).get(30) == list(range(2, 22))
        assert isinstance(busy.exception(), ltl2dra.LimitError)
    assert (states_for(1), node()) == (3, first)


@pytest.mark.parametrize("rest", ["input()", f"ltl2dra.translate({HOPELESS!r})"], ids=["idle", "busy"])
def test_node_ends_with_a_parent_that_is_killed(rest):
    child = script(f"ltl2dra.translate('a')\nprint(server.process()._popen.pid)\n{rest}")
    pid = int(child.stdout.readline())
    time.sleep(0.3)
    child.kill()
    child.communicate()
    assert ends(pid)
