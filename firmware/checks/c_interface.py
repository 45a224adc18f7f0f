"""The C example and the C tests, on this machine and on a Cortex-M4."""

from pathlib import Path

from . import problems
from .tools import CORTEX_M4, FIRMWARE, IMAGES, ROOT, Finding, cross_check, expect, qemu, run

C = FIRMWARE / "c"
STRICT = ["-Wall", "-Wextra", "-Werror", f"-I{C}/include"]
FOR_CORTEX_M4 = [
    "-mcpu=cortex-m4",
    "-mthumb",
    "-mfloat-abi=hard",
    "-mfpu=fpv4-sp-d16",
    "-Os",
    "-ffreestanding",
    "-nostdlib",
    "-Wl,--gc-sections,-z,noexecstack",
    f"-T{C}/example/cortex_m4.ld",
]


def check(folder: Path) -> Finding:
    """Building and running the C examples and tests."""
    mission = folder / "inspection.postcard"
    run("orienteer", "convert", C / "example/inspection.json", "--to", "postcard", "--bare", "--output", mission)
    mission.with_suffix(".inc").write_text(", ".join(map(str, mission.read_bytes())))

    for name in ("fleet", "stops"):
        run(on_host(folder, C / f"tests/{name}.c"))
    run(on_host(folder, C / "tests/units.c"), mission, ROOT / "tests/fixtures/v1/mission.postcard")
    api = on_host(folder, C / "tests/api.c")
    fleets = [*problems.FLEET_RECIPES[:3], problems.STOP_RECIPES[-1]]
    for index, recipe in enumerate([*problems.RECIPES[:2], *fleets]):
        file = problems.generate(folder, f"c-{index}.postcard", f"{recipe} --format postcard")
        expected = cross_check("netduinoplus2", file, "--steps", 300)["host"]["fingerprint"]
        found = run(api, file, *(["fleet"] if recipe in fleets else [])).stdout.strip()
        expect(found == expected, "the C library searches an embedded file differently")

    built, stored = (fly(folder, C / f"example/{name}.c") for name in ("flight", "from_flash"))
    return (
        "C interface",
        "tests pass; each example gives the same plans here and on the Cortex-M4, "
        f"in {built:,} bytes of flash, and in {stored:,} with its mission in a file",
    )


def on_host(folder: Path, *sources: Path) -> Path:
    program = folder / sources[0].stem
    libraries = [IMAGES / "host/liborienteer.a", "-lpthread", "-ldl", "-lm"]
    run("cc", "-std=c99", "-pedantic", *STRICT, f"-I{folder}", *sources, *libraries, "-o", program)
    return program


def fly(folder: Path, example: Path) -> int:
    """Runs an example here and on the Cortex-M4, and returns its bytes of flash."""
    routes = run(on_host(folder, example, C / "example/host.c")).stdout
    before, after = ([line.split()[2:] for line in routes.splitlines()[at : at + 2]] for at in (0, 2))
    expect(
        all(before) and after[0] and not after[1] and "0" not in after[0],
        f"the plans of {example.name} are wrong:\n{routes}",
    )

    elf = folder / f"{example.stem}.elf"
    sources = [example, C / "example/cortex_m4.c", IMAGES / CORTEX_M4 / "liborienteer.a"]
    run("arm-none-eabi-gcc", *STRICT, f"-I{folder}", *FOR_CORTEX_M4, *sources, "-o", elf)
    emulated = run(*qemu("netduinoplus2", elf, "-serial", "none", "-semihosting")).stderr
    expect(emulated == routes, f"the plans of {example.name} differ:\n{routes}on the Cortex-M4:\n{emulated}")
    return int(run("arm-none-eabi-size", elf).stdout.splitlines()[1].split()[0])
