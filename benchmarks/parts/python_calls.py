"""Times the installed Python package on a mission, and prints a tab-separated row for each figure."""

import sys
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from statistics import median
from time import perf_counter
from typing import Any

import orienteer


def added(mission: Any) -> float:
    """The seconds of a call, up to having its routes, beyond those of the library's own solve."""
    started = perf_counter()
    plan = orienteer.solve(mission, steps=1000, seed=1)
    routes = plan.routes
    seconds = perf_counter() - started
    assert routes and plan.seconds
    return seconds - plan.seconds


def side_by_side(pool: Executor, paths: list[str]) -> float:
    started = perf_counter()
    list(pool.map(partial(orienteer.solve, steps=100_000), paths))
    return perf_counter() - started


def main(path: str) -> None:
    typed = orienteer.read(path)
    for name, mission in [("a path", path), ("a dict", typed.to_dict()), ("a `Mission`", typed)]:
        print(
            f"added to a solve of {name}, reading included\t{1000 * median(added(mission) for _ in range(500)):.2f} ms"
        )
    # Two processes show what the machine itself loses when both of its cores are busy.
    with ProcessPoolExecutor(2) as processes, ThreadPoolExecutor(2) as threads:
        runs = [(processes, 2), (threads, 2), (threads, 1)]
        rounds = [[side_by_side(pool, [path] * count) for pool, count in runs] for _ in range(15)]
    apart, two, one = map(median, zip(*rounds, strict=True))
    print(f"one mission on one thread\t{one:.2f} s")
    print(f"two missions on two threads\t{two:.2f} s, {two / one:.2f} times as long")
    print(f"two missions in two processes\t{apart:.2f} s, {apart / one:.2f} times as long")


if __name__ == "__main__":
    main(sys.argv[1])
