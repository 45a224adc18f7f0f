"""What a call from Python adds to a solve, and two Python threads against one."""

import subprocess
import sys

from .rig import ROOT, Rig, markdown, scratch


def measure(rig: Rig) -> str:
    folder = scratch("python")
    install = ["install", "--quiet", "--upgrade", "--target", str(folder), str(ROOT / "python")]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True)
    script = (ROOT / "benchmarks/parts/python_calls.py").read_text()
    mission = rig.data / "chao/p4.2.k.txt"
    # Run as a command, so that the package in the working folder is the one that is imported.
    lines = subprocess.check_output([sys.executable, "-c", script, mission], cwd=folder, text=True).splitlines()
    return markdown(["from Python", "median"], (line.split("\t") for line in lines))
