"""Progress, threads, signals, and the command. A search that fails to stop runs into a timeout."""

import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from support import COMMAND, EXAMPLES, INSPECTION, program

import orienteer

SURVEY = EXAMPLES / "survey.json"
SEARCHES = [partial(orienteer.solve, SURVEY), partial(orienteer.tradeoff, SURVEY, "budget")]


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize("yes", [True, np.True_])
def test_a_callback_stops_the_search(search: Any, yes: object) -> None:
    seen, answers = [], [None, 5, False, yes]

    def progress(now: orienteer.Progress) -> object:
        seen.append((threading.current_thread(), now))
        return answers.pop(0) if now.steps else None

    result = search(time_limit=60, progress=progress)
    assert answers == [] and {thread for thread, _ in seen} == {threading.current_thread()}
    assert 0 < seen[-1][1].share_done < 1 and seen[-1][1].best_score > 0
    assert result == search(steps=result.steps)


@pytest.mark.parametrize("search", SEARCHES)
def test_an_exception_in_a_callback_comes_through(search: Any) -> None:
    with pytest.raises(ZeroDivisionError):
        search(time_limit=60, progress=lambda now: 1 / 0)


def test_two_threads_search_at_once() -> None:
    meeting = threading.Barrier(2, timeout=60)

    def solve(seed: int) -> orienteer.Plan:
        return orienteer.solve(
            SURVEY, seed=seed, time_limit=60, progress=lambda now: now.steps > 0 and meeting.wait() >= 0
        )

    with ThreadPoolExecutor(2) as pool:
        assert [plan.seed for plan in pool.map(solve, [1, 2])] == [1, 2]


INTERRUPTED = """
import os, signal, sys, threading, time, orienteer
# The timer's thread needs the GIL to send the signal.
threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    {call}
except KeyboardInterrupt:
    print(orienteer.solve(sys.argv[1], steps=10).steps)
    # A search that is left behind ends by itself.
    while len(os.listdir("/proc/self/task")) > 1 + os.path.exists("never"):
        time.sleep(0.01)
"""


@pytest.mark.parametrize(
    "call",
    [
        "orienteer.solve(sys.argv[1], time_limit='1h', threads=2)",
        "orienteer.tradeoff(sys.argv[1], 'length', time_limit='1h')",
        "os.mkfifo('never'); orienteer.solve('never')",
    ],
)
def test_ctrl_c_raises_and_leaves_python_usable(call: str, tmp_path: Path) -> None:
    script = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)" + INTERRUPTED.format(call=call)
    run = subprocess.run([sys.executable, "-c", script, SURVEY], cwd=tmp_path, capture_output=True, timeout=60)
    assert (run.returncode, run.stdout, run.stderr) == (0, b"10\n", b"")


def test_the_commands_exit_statuses(tmp_path: Path) -> None:
    assert program("--version").stdout == f"orienteer {orienteer.__version__}\n"
    (plan := tmp_path / "plan.json").write_text('{"routes": []}')
    assert "substation" in program("check", INSPECTION, plan, status=1).stderr
    assert "Usage: orienteer solve" in program("solve", status=2).stderr
    assert program("solve", os.fsdecode(b"\xff.json"), status=2).stderr.startswith("error: ")
    assert "substation" in program("solve", INSPECTION, "--budget=160", status=3).stderr
    assert subprocess.check_output([sys.executable, "-m", "orienteer", "--help"], text=True) == program("--help").stdout


def test_the_command_minds_no_closed_pipe() -> None:
    reader, writer = os.pipe()
    os.close(reader)
    for arguments in (["solve", SURVEY, "--steps=10"], ["--help"]):
        run = subprocess.run([COMMAND, *arguments], stdout=writer, stderr=subprocess.PIPE, timeout=60)
        assert (run.returncode, run.stderr) == (0, b"")
    os.close(writer)


def command(*arguments: object) -> subprocess.Popen[bytes]:
    """With Ctrl-C as at a terminal, also if the tests run in the background."""
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    pipe = subprocess.PIPE
    return subprocess.Popen([COMMAND, *map(str, arguments)], stdout=pipe, stderr=pipe, preexec_fn=heed)


def test_ctrl_c_ends_the_command_while_it_reads(tmp_path: Path) -> None:
    os.mkfifo(pipe := tmp_path / "mission")
    with command("solve", pipe) as run, pipe.open("w"):
        run.send_signal(signal.SIGINT)
        assert (run.communicate(timeout=60), run.returncode) == ((b"", b""), -signal.SIGINT)


def test_ctrl_c_gets_the_commands_best_plan() -> None:
    with command("solve", SURVEY, "--time-limit=1h") as run:
        # A second thread shows that the search has begun.
        while run.poll() is None and len(list(Path(f"/proc/{run.pid}/task").iterdir())) < 2:
            pass
        run.send_signal(signal.SIGINT)
        report, warning = run.communicate(timeout=60)
    assert run.returncode == 0 and report.startswith(b"Score ") and warning.startswith(b"warning: ")
