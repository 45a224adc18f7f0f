"""The three algorithms, with no other option, beside the baseline's published table."""

import json
import time
from pathlib import Path

from .rig import Json, Rig, markdown, run

# Pinto Muñoz (2023): greedy, annealing, evaluations.
PUBLISHED = {
    "p2.2.a": (70, 80, 28_551),
    "p6.2.d": (12, 36, 23_442),
    "p7.2.c": (46, 64, 119_012),
    "p2.2.k": (80, 90, 8_589),
    "p2.3.a": (60, 60, 14_807),
    "p2.4.k": (160, 160, 160_069),
}


def solve(path: Path, algorithm: str) -> Json:
    plan: Json = json.loads(run("orienteer", "solve", path, "--algorithm", algorithm, "--json"))
    return plan


def measure(rig: Rig) -> str:
    best_known, rows = rig.best_known("chao"), []
    for name, (their_greedy, their_score, their_evaluations) in PUBLISHED.items():
        path = rig.data / f"chao/{name}.txt"
        greedy, classic = solve(path, "greedy"), solve(path, "classic")
        evaluations = sum(each["evaluations"] for each in classic["runs"])
        started = time.perf_counter()
        anneal = solve(path, "anneal")
        seconds = time.perf_counter() - started
        rows.append(
            [
                name,
                their_greedy,
                greedy["score"],
                f"{their_score} ({their_evaluations:,})",
                f"{classic['score']} ({evaluations:,})",
                f"{anneal['score']} in {seconds:.2f} s",
                f"{best_known[name]:g}",
            ]
        )
    header = ["instance", "published greedy", "`greedy`", "published annealing", "`classic`", "`anneal`", "best known"]
    return markdown(header, rows)
