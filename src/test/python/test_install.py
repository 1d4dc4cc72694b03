import importlib.metadata
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

import ecdna_sweep as es
import pytest

COMMAND = Path(sys.executable).with_name("ecdna-sweep")


def test_the_command_is_installed(sweep: es.Results) -> None:
    said = subprocess.run([COMMAND, "report", sweep.folder], capture_output=True, text=True)
    assert (said.returncode, said.stderr) == (0, "")
    assert "report.html" in said.stdout
    assert subprocess.run([COMMAND, "run", "absent.conf"], capture_output=True).returncode == 2


def test_an_example_needs_no_clone() -> None:
    subprocess.run([COMMAND, "example", "fit"], check=True)
    assert "synthetic-counts.csv" in es.check("fit.conf")


def test_the_licences_are_installed() -> None:
    names = {file.name for file in importlib.metadata.files("ecdna-sweep") or []}
    assert {"LICENSE", "NOTICE", "MIT.txt", "BSD-2-Clause.txt", "CITATION.cff"} <= names


def test_windows_is_told_of_wsl() -> None:
    script = "import sys; sys.platform = 'win32'; import ecdna_sweep"
    assert (
        "WSL" in subprocess.run([sys.executable, "-c", script], capture_output=True).stderr.decode()
    )


def test_a_store_without_a_connector_names_the_setting() -> None:
    with pytest.raises(es.JobError, match="ECDNA_SPARK_JARS"):
        es.read("s3a://bucket/sweep")


def test_the_manuals_examples_run() -> None:
    page = (Path(__file__).parents[3] / "docs/python.md").read_text()
    names: dict[str, Any] = {}
    for block in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(block, names)
    assert Path("results/first/report.html").exists()
    assert list(names["fit"].estimates["parameter"]) == ["s_y"]
    assert len(names["last"]) > 0
    assert len(names["later"].intervals) > 0


def test_missing_java_is_told_with_the_fix(tmp_path: Path) -> None:
    for tool in ("bash", "dirname", "readlink", "locale", "grep", "head"):
        os.symlink(shutil.which(tool) or tool, tmp_path / tool)
    script = "import ecdna_sweep; ecdna_sweep.check({})"

    said = subprocess.run(
        [sys.executable, "-c", script], env={"PATH": str(tmp_path)}, capture_output=True, text=True
    )

    assert "RuntimeError: ecdna-sweep: found no Java. Install Java 17" in said.stderr


def test_a_changed_setting_reaches_java(monkeypatch: pytest.MonkeyPatch) -> None:
    job = {"stop": {"cells": 100}}
    es.check(job)
    monkeypatch.setenv("ECDNA_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:ActiveProcessorCount=7")
    assert "7 cores" in es.check(job)
