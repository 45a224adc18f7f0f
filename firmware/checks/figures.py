"""Flash, RAM, stack and instructions: measuring them, and holding them against their limits."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from . import problems, tools
from .tools import Finding, Report

# The RISC-V image is for no real chip, and its limit only guards against growth.
FLASH_KB = {"pico": 128, "netduinoplus2": 128, "netduinoplus2-32k": 64, "microbit": 64, "riscv32": 144}
STEP_STACK_LIMIT = 1024
RAM_LIMITS = {"pico": 264 * 1024, "netduinoplus2": 128 * 1024, "netduinoplus2-32k": 32 * 1024, "microbit": 16 * 1024}
# For one call of set-up or greedy on the STM32F405: at one a cycle, 3 ms.
SLICE_LIMIT = 500_000
# For the mean step of anneal on the micro:bit, with p7.4.t or its stand-in.
MICROBIT_STEP_LIMIT = 250_000
SIZES = [20, 2, 50, 3, 100, 4, 200, 4, 400, 4]
DOCS = tools.ROOT / "docs/embedding.md"
MARKED = re.compile(r"(<!-- figures: .*? -->\n).*(<!-- end of figures -->)", re.DOTALL)

Row = Sequence[str | int]
# Takes what is measured, its value and the most that it may be.
Limit = Callable[[str, int, int], None]


class Image(NamedTuple):
    flash: int
    static_ram: int
    stack: int


class Reference(NamedTuple):
    problem: str
    image: str
    memory: str
    anneal: Report
    classic: Report
    greedy: Report

    def runs(self) -> list[Report]:
        return [self.anneal, self.classic, self.greedy]


def measure_image(name: str) -> Image:
    elf = tools.IMAGES / f"{name}.elf"
    text, data = map(int, tools.run("arm-none-eabi-size", elf).stdout.splitlines()[1].split()[:2])
    rows = (line.split() for line in tools.run("arm-none-eabi-nm", "--defined-only", elf).stdout.splitlines())
    symbols = {row[2]: int(row[0], 16) for row in rows if len(row) == 3}
    # The stack comes first in RAM, and the statics end where a heap would begin.
    bottom, top, end = symbols["_stack_end"], symbols["_stack_start"], symbols["__sheap"]
    return Image(flash=text + data, static_ram=end - top, stack=top - bottom)


def run_references(folder: Path, data: Path | None, steps: int) -> list[Reference]:
    medium = (
        ("p7.4.t", data / "chao/p7.4.t.txt") if data else ("102 points, generated", problems.stand_in(folder, 100, 4))
    )
    large = ("400 points, generated", problems.stand_in(folder, 398, 4))

    def featured(name: str, flags: str) -> tuple[str, Path]:
        recipe = f"--stops 50 --vehicles 4 --budget-share 2 {flags}"
        return f"50 stops, {name}", problems.generate(folder, f"{name}.json", recipe)

    fleet = featured("the six features of fleets", problems.OF_FLEETS)
    discs = featured("groups, discs and changing scores", problems.OF_STOPS)

    def measure(job: tuple[tuple[str, Path], str, str]) -> Reference:
        (name, file), image, memory = job
        common = (image, file, "--memory", memory, "--algorithm")
        return Reference(
            name,
            image,
            memory,
            tools.cross_check(*common, "anneal", "--steps", steps),
            tools.cross_check(*common, "classic"),
            tools.cross_check(*common, "greedy"),
        )

    return tools.side_by_side(
        measure,
        [
            (medium, "pico", "standard"),
            (medium, "netduinoplus2", "standard"),
            (medium, "netduinoplus2-32k", "compact"),
            (medium, "microbit", "compact"),
            (medium, "riscv32", "standard"),
            (large, "netduinoplus2", "standard"),
            (fleet, "netduinoplus2", "standard"),
            (discs, "netduinoplus2", "standard"),
        ],
    )


def table(header: Row, rows: Iterable[Row]) -> str:
    def line(cells: Row) -> str:
        return "| " + " | ".join(f"{cell:,}" if isinstance(cell, int) else cell for cell in cells) + " |\n"

    return line(header) + "|---" * len(header) + "|\n" + "".join(map(line, rows))


def most(reports: list[Report], group: str, key: str) -> int:
    return max(int(report[group][key]) for report in reports)


def image_rows(
    images: dict[str, Image], runs: list[Report], references: list[Reference], limit: Limit
) -> Iterator[Row]:
    for name, image in images.items():
        reports = [report for report in runs if report["image"] == name]
        reports += [report for reference in references if reference.image == name for report in reference.runs()]
        step_stack, peak_stack = most(reports, "bytes", "step_stack"), most(reports, "bytes", "peak_stack")
        tools.expect(0 < step_stack < peak_stack, f"{name}: the stack gauge does not work")
        limit(f"{name}: flash", image.flash, 1024 * FLASH_KB[name])
        limit(f"{name}: stack of a step", step_stack, STEP_STACK_LIMIT)
        # An interrupt needs room on top of the deepest stack that was seen.
        limit(f"{name}: peak stack", peak_stack, image.stack - 64)
        if name in RAM_LIMITS:
            limit(f"{name}: RAM", image.static_ram + image.stack, RAM_LIMITS[name])
        yield [
            name,
            image.flash,
            image.static_ram,
            most(reports, "bytes", "arena"),
            image.stack,
            peak_stack,
            step_stack,
        ]


def reference_row(reference: Reference, image: Image, limit: Limit) -> Row:
    used, count = reference.anneal["bytes"], reference.anneal["instructions"]
    tools.expect(count["mean_step"] > 0, f"{reference.image}: the instruction counter does not work")
    ram = (
        used["problem"]
        + used["search"]
        + image.static_ram
        - used["arena"]
        + most(reference.runs(), "bytes", "peak_stack")
    )
    greedy, classic = (report["instructions"]["worst_step"] for report in (reference.greedy, reference.classic))
    if reference.image.startswith("netduinoplus2"):
        limit(f"{reference.image}, {reference.problem}: a call of set-up", count["worst_setup_call"], SLICE_LIMIT)
        limit(f"{reference.image}, {reference.problem}: a step of greedy", greedy, SLICE_LIMIT)
    if reference.image == "microbit":
        limit(f"microbit, {reference.problem}: the mean step", count["mean_step"], MICROBIT_STEP_LIMIT)
    return [
        reference.problem,
        reference.image,
        reference.memory,
        reference.anneal["table"],
        ram,
        count["mean_step"],
        count["worst_step"],
        count["setup"],
        count["worst_setup_call"],
        greedy,
        classic,
    ]


def report(
    findings: list[Finding], runs: list[Report], references: list[Reference], steps: int
) -> tuple[str, list[str]]:
    """The figures as Markdown, and the limits that they exceed."""
    excesses = [
        f"{reference.image}: {reference.problem} gets no distance table"
        for reference in references
        if reference.image.endswith("-32k") and reference.anneal["table"] == "none"
    ]

    def limit(what: str, value: int, at_most: int) -> None:
        if value > at_most:
            excesses.append(f"{what} is {value:,}, and the limit is {at_most:,}")

    images = {name: measure_image(name) for name in tools.IMAGE_NAMES}
    qemu = tools.run("qemu-system-arm", "--version").stdout.split()[3]
    rp2040js = json.loads((tools.PICO_EMULATOR / "package.json").read_text())["dependencies"]["rp2040js"]
    rustc = tools.run("rustc", "--version").stdout.split()[1]
    sizes = tools.run("cargo", "run", "--quiet", "--example", "memory", "--", *SIZES, cwd=tools.FIRMWARE).stdout
    return "\n".join(
        [
            f"All runs are emulated, in QEMU {qemu} and for the Pico in rp2040js {rp2040js}, with Rust {rustc}.\n",
            table(["check", "result"], findings),
            "Bytes of each firmware. The stack's figures are the deepest of all emulated runs.\n",
            table(
                [
                    "firmware",
                    "flash",
                    "static RAM",
                    "of which arena",
                    "stack reserved",
                    "peak stack",
                    "stack of a step",
                ],
                image_rows(images, runs, references, limit),
            ),
            f"Emulated instructions, with 4 vehicles and {steps:,} steps of `anneal`. "
            "RAM is the bytes in use, stack included.\n",
            table(
                [
                    "problem",
                    "firmware",
                    "profile",
                    "table",
                    "RAM",
                    "mean step",
                    "worst step",
                    "all set-up",
                    "worst set-up call",
                    "worst greedy step",
                    "worst classic step",
                ],
                [reference_row(reference, images[reference.image], limit) for reference in references],
            ),
            "Bytes of arena, where each vehicle has a start and an end of its own.\n",
            sizes,
        ]
    ), excesses


def put_in_docs(text: str) -> None:
    updated, count = MARKED.subn(lambda found: f"{found[1]}\n{text}\n{found[2]}", DOCS.read_text())
    tools.expect(count == 1, f"{DOCS} has no marked place for the figures")
    DOCS.write_text(updated)
