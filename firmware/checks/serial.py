"""The host's serial port, on QEMU's pseudo-terminal."""

import json
import re
import subprocess
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import problems
from .tools import IMAGES, Failure, Finding, expect, qemu, run


@contextmanager
def board_on_pty(*options: str) -> Iterator[tuple[subprocess.Popen[str], str]]:
    command = qemu("netduinoplus2", IMAGES / "netduinoplus2.elf", "-serial", "pty", *options)
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True) as emulator:
        try:
            assert emulator.stdout
            port = re.search(r"/dev/\S+", emulator.stdout.readline())
            if not port:
                raise Failure("QEMU made no pseudo-terminal")
            yield emulator, port[0]
        finally:
            emulator.kill()


def check(folder: Path) -> Finding:
    """Testing the serial path on a pseudo-terminal."""
    file = problems.generate(folder, "serial.json", problems.RECIPES[0])
    solve = ["orienteer", "solve", file, "--steps", 300, "--json"]
    with board_on_pty() as (emulator, port):
        run("orienteer", "cross-check", file, "--port", port, "--steps", 300)
        expect(
            json.loads(run(*solve, "--port", port).stdout) == json.loads(run(*solve).stdout),
            "solve --port gives another plan than solve",
        )
        threading.Timer(2, emulator.kill).start()
        unplugged = run("orienteer", "solve", file, "--port", port, "--time-limit", 600, statuses=(2,)).stderr
        expect("unplugged" in unplugged, f"an unplugged device gives:\n{unplugged}")
    # With -S the processor never starts.
    with board_on_pty("-S") as (_, port):
        silent = run(*solve, "--port", port, statuses=(2,)).stderr
        expect("has not answered" in silent, f"a silent device gives:\n{silent}")
    return (
        "serial port, on QEMU's pty",
        "`cross-check` and `solve --port` work; a silent or unplugged device is an error",
    )
