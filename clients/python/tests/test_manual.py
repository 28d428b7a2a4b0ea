import re
from pathlib import Path

import pytest

from support import URL

MANUAL = Path(__file__).parents[3] / "docs/python.md"


def test_the_examples_in_the_manual_run(key: str, name: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("CAIRN_URL", URL)
    monkeypatch.setenv("CAIRN_TOKEN", key)
    monkeypatch.chdir(tmp_path)
    Path("scan.h5").write_bytes(b"scan")
    examples = "\n".join(re.findall(r"```python\n(.*?)```", MANUAL.read_text(), re.DOTALL))
    exec(examples.replace('"xrd', f'"{name}') + "\nclient.close()", {})
    assert Path("copy/raw/scan.h5").read_bytes() == b"scan"
