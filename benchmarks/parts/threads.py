"""One thread against two, in the same time."""

from statistics import mean

from .rig import Rig, gap, hits, markdown


def measure(rig: Rig) -> str:
    rows, single = [], None
    for threads in (1, 2):
        runs = rig.bench("dang", "dang", "--time-limit", 0.5, "--seeds", 2, "--threads", threads, jobs=1)
        steps = mean(run["steps"] for run in runs)
        single = single or steps
        rows.append([threads, f"{steps:,.0f}", f"{steps / single:.2f}", f"{gap(runs):.3f}%", hits(runs)])
    return markdown(["threads", "steps of a run", "ratio", "mean gap", "best known reached"], rows)
