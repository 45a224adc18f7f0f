"""The C example and the C tests, on this machine and on a Cortex-M4."""

from pathlib import Path

from . import problems
from .tools import CORTEX_M4, FIRMWARE, IMAGES, Finding, cross_check, expect, qemu, run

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
    """Building and running the C example and tests."""

    def on_host(name: str, *sources: Path) -> Path:
        run(
            "cc",
            "-std=c99",
            "-pedantic",
            *STRICT,
            *sources,
            IMAGES / "host/liborienteer.a",
            "-lpthread",
            "-ldl",
            "-lm",
            "-o",
            folder / name,
        )
        return folder / name

    for name in ("fleet", "stops"):
        run(on_host(name, C / f"tests/{name}.c"))
    api = on_host("api", C / "tests/api.c")
    fleets = [*problems.FLEET_RECIPES[:3], problems.STOP_RECIPES[-1]]
    for index, recipe in enumerate([*problems.RECIPES[:2], *fleets]):
        file = problems.generate(folder, f"c-{index}.postcard", f"{recipe} --format postcard")
        expected = cross_check("netduinoplus2", file, "--steps", 300)["host"]["fingerprint"]
        found = run(api, file, *(["fleet"] if recipe in fleets else [])).stdout.strip()
        expect(found == expected, "the C library searches an embedded file differently")

    routes = run(on_host("flight", C / "example/flight.c", C / "example/host.c")).stdout
    before, after = ([line.split()[2:] for line in routes.splitlines()[at : at + 2]] for at in (0, 2))
    expect(
        all(before) and after[0] and not after[1] and "0" not in after[0], f"the example's plans are wrong:\n{routes}"
    )

    elf = folder / "flight.elf"
    run(
        "arm-none-eabi-gcc",
        *STRICT,
        *FOR_CORTEX_M4,
        C / "example/flight.c",
        C / "example/cortex_m4.c",
        IMAGES / CORTEX_M4 / "liborienteer.a",
        "-o",
        elf,
    )
    emulated = run(*qemu("netduinoplus2", elf, "-serial", "none", "-semihosting")).stderr
    expect(emulated == routes, f"the example's plans differ:\n{routes}on the Cortex-M4:\n{emulated}")
    flash = int(run("arm-none-eabi-size", elf).stdout.splitlines()[1].split()[0])
    return (
        "C interface",
        f"tests pass; the example gives the same plans here and on the Cortex-M4, in {flash:,} bytes of flash",
    )
