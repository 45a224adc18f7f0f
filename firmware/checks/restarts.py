"""A board that crashes must restart, tell the host why, and work again."""

import time
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from pathlib import Path

from . import problems
from .serial import board_on_pty
from .tools import PORTS, Finding, expect, run

# The images of firmware/boards/src/crashing.rs, and the ways in which their searches crash, in order.
IMAGE_NAMES = ["pico-crashing", "netduinoplus2-32k-crashing", "microbit-crashing", "riscv32-crashing"]
CAUSES = ["a panic", "a processor fault", "a stack overflow", "a hang"]
# Longer than the firmware lets a hang last.
IDLE_SECONDS = 23


def check(folder: Path) -> Finding:
    """Crashing each board in each way."""
    file = problems.stand_in(folder, 20, 2)
    command = ["orienteer", "cross-check", file, "--memory", "compact", "--steps", 10, "--port"]

    def crash(image: str) -> None:
        with board_on_pty(image) as (_, port):
            for cause in CAUSES:
                said = run(*command, port, statuses=(2,)).stderr
                expect(f"the device restarted after {cause}," in said, f"{image}, on {cause}, gives:\n{said}")
            said = run(*command, port).stderr
            expect(f"last restarted after {CAUSES[-1]}" in said, f"{image} forgets its last crash:\n{said}")

    def rest(board: str) -> None:
        with board_on_pty(board) as (_, port):
            time.sleep(IDLE_SECONDS)
            said = run(*command, port).stderr
            expect("restarted" not in said, f"{board} takes waiting for a hang:\n{said}")

    # All at once, as they mostly sleep.
    with ThreadPoolExecutor(len(IMAGE_NAMES) + len(PORTS)) as pool:
        list(chain(pool.map(crash, IMAGE_NAMES), pool.map(rest, PORTS)))
    return (
        "a panic, a fault, a stack overflow and a hang, provoked on each board",
        f"it restarts, the host names the cause, and it plans again; {IDLE_SECONDS} s of waiting is no hang",
    )
