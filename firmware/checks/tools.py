"""Finding, building and running the programs that the checks use."""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

FIRMWARE = Path(__file__).resolve().parent.parent
ROOT = FIRMWARE.parent
IMAGES = FIRMWARE / "target/images"
CORTEX_M4 = "thumbv7em-none-eabihf"
MACHINES = {
    "netduinoplus2": ["qemu-system-arm", "-M", "netduinoplus2"],
    "microbit": ["qemu-system-arm", "-M", "microbit"],
    "riscv32": ["qemu-system-riscv32", "-M", "virt", "-bios", "none"],
}
BOARDS = list(MACHINES)
IMAGE_NAMES = ["netduinoplus2", "netduinoplus2-32k", "microbit", "riscv32"]
# These are built with none of the core's Cargo features.
SMALL_IMAGES = ["netduinoplus2-32k", "microbit"]
# Only there to end a run that hangs.
TIMEOUT_SECONDS = 900

# What was checked, and the result.
Finding = tuple[str, str]
# What `cross-check --json` prints.
Report = dict[str, Any]
Job = TypeVar("Job")
Result = TypeVar("Result")

_host_programs: dict[str, str] = {}


class Missing(Exception):
    """A tool is not installed."""


class Failure(Exception):
    """A check did not hold."""


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def expect(condition: object, otherwise: str) -> None:
    if not condition:
        raise Failure(otherwise)


def require(c_compilers: bool) -> None:
    packages = {"cargo": "rustup", "qemu-system-arm": "qemu-system-arm", "qemu-system-riscv32": "qemu-system-misc"}
    if c_compilers:
        packages |= {"cc": "gcc", "arm-none-eabi-gcc": "gcc-arm-none-eabi"}
    missing = [f"{program} (package {package})" for program, package in packages.items() if not shutil.which(program)]
    if missing:
        raise Missing("not installed: " + ", ".join(missing))


def run(*command: object, statuses: tuple[int, ...] = (0,), cwd: Path = ROOT) -> subprocess.CompletedProcess[str]:
    """Runs a command that must end with one of `statuses`."""
    words = [str(word) for word in command]
    words[0] = _host_programs.get(words[0], words[0])
    try:
        done = subprocess.run(
            words, cwd=cwd, capture_output=True, text=True, stdin=subprocess.DEVNULL, timeout=TIMEOUT_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise Failure(f"{' '.join(words)} did not end") from None
    expect(
        done.returncode in statuses,
        f"{' '.join(words)} ended with status {done.returncode}:\n{done.stdout[-2000:]}{done.stderr}",
    )
    return done


def build_host() -> None:
    say("Building orienteer and instance-gen")
    built = run("cargo", "build", "-p", "orienteer", "-p", "instance-gen", "--message-format=json-render-diagnostics")
    for message in map(json.loads, built.stdout.splitlines()):
        if message.get("executable"):
            _host_programs[message["target"]["name"]] = message["executable"]


def build(*products: str) -> None:
    say("Building " + ", ".join(products))
    done = run(FIRMWARE / "build", *products, statuses=(0, 2))
    if done.returncode == 2:
        raise Missing(done.stderr[done.stderr.rfind("error: ") :].removeprefix("error: ").strip())


def qemu(board: str, image: Path, *options: str) -> list[str]:
    return [*MACHINES[board], "-display", "none", "-monitor", "none", "-kernel", str(image), *options]


def on_board(image: str) -> list[str | Path]:
    """The flags of cross-check that run a firmware image."""
    return ["--firmware", IMAGES / f"{image}.elf", "--board", image.removesuffix("-32k")]


def cross_check(image: str, *arguments: object) -> Report:
    """The report of a cross-check that must agree."""
    report: Report = json.loads(run("orienteer", "cross-check", *arguments, *on_board(image), "--json").stdout)
    return report | {"image": image}


def side_by_side(function: Callable[[Job], Result], items: Iterable[Job]) -> list[Result]:
    pool = ThreadPoolExecutor(os.cpu_count())
    try:
        return list(pool.map(function, items))
    finally:
        pool.shutdown(cancel_futures=True)
