"""A new no_std crate, made from nothing but the listings in docs/embedding.md."""

import re
from pathlib import Path

from .figures import DOCS
from .tools import CORTEX_M4, FIRMWARE, ROOT, Finding, expect, qemu, run

# A listing that is a file follows a line that ends in its name and a colon.
LISTING = re.compile(r"`([\w./]+)`:\n\n```\w*\n(.*?)```", re.DOTALL)


def check(folder: Path) -> Finding:
    """Building and running the crate of the manual."""
    crate = folder / "drone"
    (folder / "orienteer").symlink_to(ROOT)
    listings = dict(LISTING.findall(DOCS.read_text()))
    expect("src/main.rs" in listings, f"{DOCS} lists no crate")
    for name, text in listings.items():
        (crate / name).parent.mkdir(parents=True, exist_ok=True)
        (crate / name).write_text(text)
    target = FIRMWARE / "target/manual"
    run(FIRMWARE / "build", "cargo", CORTEX_M4, "build", "--release", "--target-dir", target, cwd=crate)
    printed = run(
        *qemu("netduinoplus2", target / CORTEX_M4 / "release/drone", "-serial", "none", "-semihosting")
    ).stdout
    scores = [int(score) for score in re.findall(r"score (\d+)", printed)]
    expect(len(scores) == 2 and scores[0] > scores[1] > 0, f"the crate did not plan and replan:\n{printed}")
    return "the Rust crate of this manual", "builds from its listings alone, and plans and replans on the Cortex-M4"
