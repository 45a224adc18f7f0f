import doctest
import re
from pathlib import Path

import pytest
from support import EXAMPLES, ROOT

import orienteer


def test_the_manuals_examples(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    (tmp_path / "examples").symlink_to(EXAMPLES)
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/python.md").read_text()
    exec("\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), {})
    assert {"plan.json", "plan.svg", "maps"} < {path.name for path in tmp_path.iterdir()}
    assert f"print(error)  # {capsys.readouterr().out.splitlines()[-1]}\n" in page


def test_the_docstrings() -> None:
    failed, attempted = doctest.testmod(orienteer)
    assert attempted and not failed
    assert all(getattr(orienteer, name).__doc__ for name in orienteer.__all__)


def test_the_package_is_not_the_checkouts() -> None:
    assert ROOT / "python" not in Path(orienteer.__file__).parents
