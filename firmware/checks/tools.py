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
PICO_EMULATOR = FIRMWARE / "emulator"
# Each board's ports, by the arguments that put one on its emulator's standard input and output.
PORTS = {
    "pico": {"UART": ["uart"], "USB": ["usb"]},
    "netduinoplus2": {"USART1": ["-serial", "stdio"], "USART2": ["-serial", "null", "-serial", "stdio"]},
    "microbit": {"UART": ["-serial", "stdio"]},
    "riscv32": {"UART": ["-serial", "stdio"]},
}
QEMU_IMAGES = ["netduinoplus2", "netduinoplus2-32k", "microbit", "riscv32"]
IMAGE_NAMES = ["pico", *QEMU_IMAGES]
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


def require(for_all_checks: bool) -> None:
    packages = {"cargo": "rustup", "qemu-system-arm": "qemu-system-arm", "qemu-system-riscv32": "qemu-system-misc"}
    if for_all_checks:
        packages |= {"cc": "gcc", "arm-none-eabi-gcc": "gcc-arm-none-eabi", "node": "nodejs", "npm": "npm"}
    missing = [f"{program} (package {package})" for program, package in packages.items() if not shutil.which(program)]
    if missing:
        raise Missing("not installed: " + ", ".join(missing))


def run(
    *command: object, statuses: tuple[int, ...] = (0,), cwd: Path = ROOT, environment: dict[str, str] | None = None
) -> subprocess.CompletedProcess[str]:
    """Runs a command that must end with one of `statuses`."""
    words = [str(word) for word in command]
    words[0] = _host_programs.get(words[0], words[0])
    try:
        done = subprocess.run(
            words,
            cwd=cwd,
            env=os.environ | (environment or {}),
            capture_output=True,
            text=True,
            stdin=subprocess.DEVNULL,
            timeout=TIMEOUT_SECONDS,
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


def install_pico_emulator() -> None:
    say("Installing the Pico's emulator")
    run("npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund", cwd=PICO_EMULATOR)
    os.environ["PATH"] = f"{PICO_EMULATOR}{os.pathsep}{os.environ['PATH']}"


def qemu(board: str, image: Path, *options: str) -> list[str]:
    return [*MACHINES[board], "-display", "none", "-monitor", "none", "-kernel", str(image), *options]


def image_file(image: str) -> Path:
    """The file that users put on the board."""
    return IMAGES / f"{image}.{'uf2' if image.startswith('pico') else 'elf'}"


def emulator(image: str, port: str) -> list[str]:
    """The command that runs an image, with `port`, or else its first, on standard input and output."""
    board = image.split("-")[0]
    arguments = PORTS[board][port or next(iter(PORTS[board]))]
    if board == "pico":
        return ["emulate-pico", str(image_file(image)), *arguments]
    return qemu(board, image_file(image), *arguments)


def on_board(image: str, usb: bool = False) -> list[str | Path]:
    """The flags of cross-check that run a firmware image."""
    return ["--firmware", image_file(image), "--board", image.split("-")[0] + "-usb" * usb]


def cross_check(image: str, *arguments: object, usb: bool = False) -> Report:
    """The report of a cross-check that must agree."""
    report: Report = json.loads(run("orienteer", "cross-check", *arguments, *on_board(image, usb), "--json").stdout)
    return report | {"image": image}


def side_by_side(function: Callable[[Job], Result], items: Iterable[Job]) -> list[Result]:
    pool = ThreadPoolExecutor(os.cpu_count())
    try:
        return list(pool.map(function, items))
    finally:
        pool.shutdown(cancel_futures=True)
