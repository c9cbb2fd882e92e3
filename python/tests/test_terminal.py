"""Ctrl-C, and the lab, in a real pseudo-terminal."""

import os
import select
import signal
import sys
import sysconfig
import time
from contextlib import suppress

import pytest

import permlab

pty = pytest.importorskip("pty")
termios = pytest.importorskip("termios")

PRELUDE = """
import math, signal, time, permlab
def cost(order):
    return 1e-9 * sum(abs(a - b) for a, b in zip(order, order[1:]))
def report(call):
    try:
        print("ended", call().success, flush=True)
    except BaseException as error:
        print("raised", type(error).__name__, error.permlab_result.success, flush=True)
def slow_after(calls, then):
    count = iter(range(calls))
    return permlab.Problem(20, lambda it: cost(it) if next(count, None) is not None else then())
def hang():
    print("hanging", flush=True)
    time.sleep(600)
"""


class Terminal:
    def __init__(self, *command):
        self.pid, self.line = pty.fork()
        if self.pid == 0:
            os.environ.update(TERM="xterm-256color")
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.system("stty rows 24 cols 80")
            os.execv(command[0], command)
        self.text = b""

    def __enter__(self):
        return self

    def __exit__(self, *_):
        with suppress(ProcessLookupError):
            os.kill(self.pid, signal.SIGKILL)
        os.waitpid(self.pid, 0)
        os.close(self.line)

    def expect(self, words):
        deadline = time.monotonic() + 60
        while words.encode() not in self.text:
            assert time.monotonic() < deadline, self.text[-1000:]
            if select.select([self.line], [], [], 0.1)[0]:
                try:
                    self.text += os.read(self.line, 1 << 16)
                except OSError:
                    pytest.fail(f"it ended without {words!r}: {self.text[-1000:]!r}")
        self.text = self.text.split(words.encode(), 1)[1]

    def press(self, keys):
        os.write(self.line, keys.encode())

    def expect_restored(self, words):
        self.expect("\x1b[?1049l")
        self.expect(words)
        assert termios.tcgetattr(self.line)[3] & termios.ICANON


def python(script):
    return Terminal(sys.executable, "-c", f"{PRELUDE}\n{script}\ninput()")


@pytest.mark.parametrize(
    "call",
    [
        "permlab.solve(slow_after(50, hang), time=600)",
        "permlab.solve('ta051', time=600, callback=lambda _: print('hanging', flush=True))",
    ],
)
def test_ctrl_c_ends_solve_with_the_result_so_far(call):
    with python(f"report(lambda: {call})") as terminal:
        terminal.expect("hanging")
        terminal.press("\x03")
        terminal.expect("raised KeyboardInterrupt True")


def test_the_lab_says_what_it_has_learnt_and_leaves_the_signals_as_they_were():
    script = """
before = [signal.getsignal(number) for number in signal.valid_signals()]
report(lambda: permlab.lab(permlab.Problem(20, cost), operators={"mine": lambda a, b, rng: b}))
assert before == [signal.getsignal(number) for number in signal.valid_signals()]
try:
    hang()
except KeyboardInterrupt:
    print("interrupted", flush=True)
"""
    with python(script) as terminal:
        terminal.expect("Learnt:")
        terminal.expect("pay,")
        terminal.press("q")
        terminal.expect_restored("ended True")
        terminal.expect("hanging")
        terminal.press("\x03")
        terminal.expect("interrupted")


def test_ctrl_c_closes_the_lab_even_during_a_long_call():
    with python("report(lambda: permlab.lab(slow_after(100, hang)))") as terminal:
        terminal.expect("hanging")
        terminal.press("\x03")
        terminal.expect_restored("raised KeyboardInterrupt True")


def test_an_exception_closes_the_lab():
    with python("report(lambda: permlab.lab(slow_after(200, lambda: 1 / 0)))") as terminal:
        terminal.expect_restored("raised ZeroDivisionError True")


def test_a_request_to_terminate_closes_the_lab_while_nothing_is_feasible():
    with python("report(lambda: permlab.lab(permlab.Problem(20, lambda _: math.inf)))") as terminal:
        terminal.expect("infeasible")
        os.kill(terminal.pid, signal.SIGTERM)
        terminal.expect_restored("raised SystemExit False")


def test_the_command_opens_the_lab():
    with Terminal(os.path.join(sysconfig.get_path("scripts"), "permlab")) as terminal:
        terminal.expect("FixSet")
        terminal.press("q")
        terminal.expect("\x1b[?1049l")


def test_the_lab_needs_a_terminal(capfd):
    with pytest.raises(permlab.TerminalError, match="needs a terminal"):
        permlab.lab("ta001")


def test_an_algorithms_knob_is_turned_in_a_race():
    script = """
def sampler(run):
    while True:
        assert run.knobs["count"] < 6
        yield sorted((run.rng.sample(range(20), 20) for _ in range(5)), key=run.cost)
mine = permlab.Algorithm(sampler, knobs={"count": (1, 9, 4)})
report(lambda: permlab.lab(permlab.Problem(20, cost), algorithm=mine, race=["ga"]))
"""
    with python(script) as terminal:
        terminal.expect("count")
        terminal.press(":set count=5\r\x1b[C")
        terminal.expect_restored("raised AssertionError True")
