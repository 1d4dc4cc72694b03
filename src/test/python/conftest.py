"""Tests of the installed package. PythonPackageIT builds it, installs it and runs them."""

import os
from collections.abc import Iterator
from pathlib import Path

import ecdna_sweep as es
import pytest

SWEEP = {"seed": 1, "realisations": 20, "stop": {"cells": 100}, "grid": {"s_y": [1, 2]}}


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path: Path) -> Iterator[None]:
    """Java stays in the folder where it began, so every test also tries a relative path."""
    before = Path.cwd()
    os.chdir(tmp_path)
    yield
    os.chdir(before)


@pytest.fixture(scope="session")
def sweep(tmp_path_factory: pytest.TempPathFactory) -> es.Results:
    return es.run(SWEEP, out=tmp_path_factory.mktemp("it's [1] #é") / "sweep")
