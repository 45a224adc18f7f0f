"""Two ways of solving, compared on the same instances and seeds."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import mean, stdev

from .rig import Rig
from .tables import TABLES, Case


@dataclass
class Sample:
    cases: list[Case]
    seeds: range
    label: str

    @classmethod
    def of(cls, rig: Rig, table: str, every: int, seeds: int) -> "Sample":
        """A part's own sample, unless the command line has chosen another."""
        cases, seeds = TABLES[table].cases(rig), rig.seeds or seeds
        taken = cases[:: rig.every or every]
        return cls(taken, range(1, seeds + 1), f"{len(taken)} of {len(cases)}, {seeds} seed{'s' * (seeds > 1)}")


HEADER = ["difference", "verdict"]


def comparison(gaps: Sequence[Sequence[tuple[float, float]]]) -> list[str]:
    """Both mean gaps, the second less the first, and a verdict on the second. `gaps` is by instance, then by seed.

    The seeds of one instance are no independent evidence about its set, so the error is over instances.
    """
    means = [f"{mean(pair[side] for pairs in gaps for pair in pairs):.3f}%" for side in (0, 1)]
    differences = [mean(second - first for first, second in pairs) for pairs in gaps]
    difference = mean(differences)
    if len(differences) < 2:
        return [*means, f"{difference:+.3f}", "too few instances"]
    error = stdev(differences) / math.sqrt(len(differences))
    verdict = "no clear difference" if abs(difference) <= 2 * error else "better" if difference < 0 else "worse"
    return [*means, f"{difference:+.3f} ± {error:.3f}", verdict]
