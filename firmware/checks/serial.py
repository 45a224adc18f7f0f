"""The host's serial port, on a pseudo-terminal with an emulated board behind it."""

import json
import os
import signal
import subprocess
import threading
import tty
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import link, problems
from .tools import FIRMWARE, Finding, emulator, expect, run


@contextmanager
def board_on_pty(image: str, port: str = "") -> Iterator[tuple[subprocess.Popen[bytes], str]]:
    """An emulator whose board has started, and the path of its port. The port goes when the emulator does."""
    board_end, host_end = os.openpty()
    tty.setraw(host_end)
    command = emulator(image, port)
    with os.fdopen(host_end, "r+b", 0) as line, subprocess.Popen(command, stdin=board_end, stdout=board_end) as process:
        try:
            os.close(board_end)
            link.Client(line, line)
            yield process, os.ttyname(host_end)
        finally:
            process.kill()


def raises_dtr(folder: Path, *arguments: object) -> bool:
    """Whether `orienteer` asks the system to. A pty has no such line, so a library listens in."""
    library = folder / "dtr.so"
    run("cc", "-Wall", "-Werror", "-shared", "-fPIC", FIRMWARE / "checks/dtr.c", "-ldl", "-o", library)
    return "DTR is raised" in run("orienteer", *arguments, environment={"LD_PRELOAD": str(library)}).stderr


def check(folder: Path) -> Finding:
    """Testing the serial path on a pseudo-terminal."""
    file = problems.generate(folder, "serial.json", problems.RECIPES[0])
    solve = ["orienteer", "solve", file, "--steps", 300, "--json"]
    with board_on_pty("netduinoplus2", "USART2") as (process, port):
        expect(raises_dtr(folder, "cross-check", file, "--port", port, "--steps", 300), "the host does not raise DTR")
        expect(
            json.loads(run(*solve, "--port", port).stdout) == json.loads(run(*solve).stdout),
            "solve --port gives another plan than solve",
        )
        threading.Timer(2, process.kill).start()
        unplugged = run("orienteer", "solve", file, "--port", port, "--time-limit", 600, statuses=(2,)).stderr
        expect("unplugged" in unplugged, f"an unplugged device gives:\n{unplugged}")
    with board_on_pty("netduinoplus2") as (process, port):
        process.send_signal(signal.SIGSTOP)
        silent = run(*solve, "--port", port, statuses=(2,)).stderr
        expect("has not answered" in silent, f"a silent device gives:\n{silent}")
    return (
        "serial port, on a pty with the STM32F405's USART2 behind it",
        "`cross-check` and `solve --port` work, and DTR is raised; a silent or unplugged device is an error",
    )
