"""What the tests share."""

import json
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
INSPECTION = EXAMPLES / "inspection.json"
STATE = EXAMPLES / "inspection-state.json"
COMMAND = Path(sysconfig.get_path("scripts")) / "orienteer"


def program(*arguments: object, status: int = 0) -> subprocess.CompletedProcess[str]:
    run = subprocess.run([COMMAND, *map(str, arguments)], capture_output=True, text=True, timeout=120)
    assert run.returncode == status, run.stderr
    return run


def printed(*arguments: object, status: int = 0) -> Any:
    return json.loads(program(*arguments, "--json", status=status).stdout)


def small(**members: object) -> dict[str, Any]:
    """Only one of the two stops fits."""
    stops = [{"id": "mast", "x": 3, "y": 4, "score": 10}, {"id": "weir", "x": -4, "y": 0, "score": 6}]
    return {"stops": stops, "vehicles": [{"id": "rover", "start": {"x": 0, "y": 0}, "budget": 12}], **members}
