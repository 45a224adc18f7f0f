"""Our plans that beat a table: keeping them in benchmarks/records, and confirming them with `check`."""

import json
import subprocess
import sys
import threading
from collections import Counter
from pathlib import Path

from .rig import PROGRAMS, ROOT, Json, Rig, markdown, scratch, solve
from .tables import TABLES, Case

FOLDER = ROOT / "benchmarks/records"
INDEX = FOLDER / "README.md"
PREFACE = """\
# Records

Plans of Orienteer that beat a table of best-known results. No table is certain to be the latest, so
somebody may have a better plan. The instances are [not in this repository](../../docs/benchmarks.md#the-instances).

```sh
orienteer check DATA/dang/rd400_gen1_m3.txt benchmarks/records/dang/rd400_gen1_m3.json
benchmarks/check-records DATA   # all of them, each against its table
```

`benchmarks/run` adds a plan whenever it finds one, and writes this page."""

# Parts run side by side, and two may have a plan for one row.
WRITING = threading.Lock()


def path_of(case: Case) -> Path:
    return FOLDER / case.table.name / f"{case.name}.json"


def checked(case: Case, plan: Path, program: Path = PROGRAMS / "orienteer") -> Json:
    done = subprocess.run(
        [program, "check", case.mission, plan, *case.flags, "--json"], check=False, capture_output=True, text=True
    )
    # A warning may be that the plan claims another score than it has.
    if done.returncode or "claims" in done.stderr:
        sys.exit(f"{plan} does not pass the check:\n{done.stderr}")
    return dict(json.loads(done.stdout))


def plan_file(plan: Json) -> str:
    """The order of the stops, and where discs are served: nothing that the instance itself says."""

    def route(whole: Json) -> str:
        spots = [{"stop": visit["stop"], "at": visit["at"]} for visit in whole["timetable"] if "at" in visit]
        stops = [int(stop) for stop in whole["stops"]]
        return json.dumps({"stops": stops, **({"timetable": spots} if spots else {})}, separators=(",", ":"))

    routes = ",\n".join(map(route, plan["routes"]))
    return f'{{"version": 1, "score": {plan["score"]}, "routes": [\n{routes}\n]}}\n'


def keep(case: Case, plan: Json) -> None:
    """Stores the plan if it beats both the table and the one that is stored."""
    if case.gap(plan) >= 0:
        return
    with WRITING:
        path = path_of(case)
        if path.exists() and case.gap(checked(case, path)) <= case.gap(plan):
            return
        draft = scratch("record.json")
        draft.write_text(plan_file(plan))
        confirmed = checked(case, draft)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(draft.read_text())
        print(f"record: {case.result(confirmed):.10g} against {case.best_known:.10g}, in {path}", file=sys.stderr)


def solve_and_keep(case: Case, *flags: object) -> Json:
    plan = solve(case.mission, *case.flags, *flags)
    keep(case, plan)
    return plan


def bench_and_keep(rig: Rig, table: str, *flags: object) -> list[Json]:
    runs, cases = rig.bench(TABLES[table].folder, table, *flags), TABLES[table].cases(rig)
    for run in (run for run in runs if "plan" in run):
        team = str(run["vehicles"])
        (case,) = (it for it in cases if (it.row["instance"], it.row.get("vehicles", team)) == (run["instance"], team))
        keep(case, run.pop("plan"))
    return runs


def confirmed(rig: Rig, program: Path = PROGRAMS / "orienteer") -> list[tuple[Case, float]]:
    """Each stored plan's row and result. Exits at a plan that fails the check, or beats no row of a table."""
    cases = {
        path_of(case): case for table in TABLES.values() if (FOLDER / table.name).is_dir() for case in table.cases(rig)
    }
    results = []
    for path in sorted(FOLDER.rglob("*.json")):
        if path not in cases:
            sys.exit(f"{path} is named after no row of a table")
        case, plan = cases[path], checked(cases[path], path, program)
        if case.gap(plan) >= 0:
            sys.exit(f"{path} has {case.result(plan):.10g}, which does not beat the table's {case.best_known:.10g}")
        results.append((case, case.result(plan)))
    return results


def index(results: list[tuple[Case, float]]) -> str:
    sections = [PREFACE]
    for table in TABLES.values():
        own = [(case, result) for case, result in results if case.table == table]
        if not own:
            continue
        about = f"`{table.name}-best-known.csv`: {table.credit.removesuffix('.')}."
        if table.is_of_finishes:
            about += " The result is the last finish, so less is better."
        if table.mission:
            about += " `check-records` writes the missions to `target/benchmarks/`."
        rows = [
            [f"[{case.name}]({table.name}/{case.name}.json)", f"{result:.10g}", f"{case.best_known:.10g}"]
            + ([f"`{' '.join(case.flags)}`"] if case.flags else [])
            for case, result in own
        ]
        header = ["plan", "ours", "the table", "flags of `check`"][: len(rows[0])]
        sections += [f"## {table.name}", about, markdown(header, rows)]
    return "\n\n".join(sections) + "\n"


def stored() -> dict[Path, bytes]:
    return {path: path.read_bytes() for path in FOLDER.rglob("*.json")}


def write_index(rig: Rig) -> list[tuple[Case, float]]:
    results = confirmed(rig)
    INDEX.write_text(index(results))
    return results


def measure(rig: Rig) -> str:
    counts = Counter(case.table for case, _ in write_index(rig))
    rows = [[f"`{table.name}`", f"{count} of {len(table.cases(rig))}"] for table, count in counts.items()]
    return markdown(["table", "rows that a stored plan beats"], rows)
