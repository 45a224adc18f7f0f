"""The Pico's emulator stands in for the boot ROM, so it must refuse the files that the ROM would."""

from pathlib import Path

from .tools import Finding, expect, image_file, run

BLOCK, FAMILY_AT, PAYLOAD_AT = 512, 28, 32


def check(folder: Path) -> Finding:
    """Checking the format of pico.uf2."""
    whole = image_file("pico").read_bytes()

    def flipped(at: int) -> bytes:
        return whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]

    run("emulate-pico", image_file("pico"), "uart")
    for damaged, complaint in [
        (flipped(BLOCK), "magic"),
        (flipped(BLOCK + FAMILY_AT), "block 1 is not the next page"),
        (whole[:-BLOCK], "block 0 is not the next page"),
        (flipped(PAYLOAD_AT), "does not match its checksum"),
    ]:
        file = folder / "damaged.uf2"
        file.write_bytes(damaged)
        said = run("emulate-pico", file, "uart", statuses=(2,)).stderr
        expect(complaint in said.lower(), f"a damaged UF2 file does not give {complaint!r}:\n{said}")
    return (
        "`pico.uf2`: its blocks, its family and the checksum of its boot loader",
        "the emulator takes it, and refuses a copy that is wrong in any of them",
    )
