"""A results folder, read through the program so that a damaged file is noticed."""

from __future__ import annotations

import atexit
import html
import json
import shutil
import tempfile
from collections.abc import Iterable
from pathlib import PosixPath
from typing import TYPE_CHECKING, Any

import pandas as pd
import pyarrow.parquet

from ecdna_sweep import _bridge
from ecdna_sweep._jobs import Location, absolute

if TYPE_CHECKING:
    from pyspark.sql import SparkSession


class Report(PosixPath):
    """The path of a report's page. A notebook shows the page itself."""

    def _repr_html_(self) -> str | None:
        if self.suffix != ".html":
            return None
        # The page travels inside the notebook, so it shows wherever the notebook is opened.
        page = html.escape(self.read_text(encoding="utf-8"))
        style = "width: 100%; height: 80vh; border: 0"
        return f'<iframe title="Report" style="{style}" srcdoc="{page}"></iframe>'


class Results:
    """Finished results. Each table is a DataFrame: `results.moments`, or `results["moments"]`.

    A table is read anew each time, so keep one that you use often in a variable.

    Attributes:
        folder: where the results are.
        summary: what the command that returned them printed.
    """

    def __init__(self, folder: Location, spark: SparkSession | None, summary: str = "") -> None:
        self.folder = absolute(folder)
        self.summary = summary
        self._spark = spark
        self._known = self.tables

    @property
    def tables(self) -> list[str]:
        """The names of the tables."""
        self._known = self._ask("tables")
        return list(self._known)

    def __getitem__(self, table: str) -> pd.DataFrame:
        if table not in self._known and table not in self.tables:
            raise KeyError(f"{self.folder} has no table {table}. It has {', '.join(self._known)}.")
        with tempfile.TemporaryDirectory(prefix="ecdna-") as scratch:
            files = self._ask("files", scratch, table)
            frame: pd.DataFrame = pyarrow.parquet.read_table(files, partitioning=None).to_pandas()
        return frame

    def __getattr__(self, table: str) -> pd.DataFrame:
        if table.startswith("_"):
            raise AttributeError(table)
        try:
            return self[table]
        except KeyError as e:
            raise AttributeError(*e.args) from None

    def __dir__(self) -> Iterable[str]:
        return {*super().__dir__(), *self._known}

    def __fspath__(self) -> str:
        """They stand for their folder, as in a job's `posterior`."""
        return self.folder

    def __repr__(self) -> str:
        return f"<Results in {self.folder}: {', '.join(self._known)}>"

    def sql(self, query: str) -> pd.DataFrame:
        """Runs Spark SQL, with each table as a view, and returns the last statement's answer."""
        answer = self._ask("query", query)
        return pd.DataFrame(answer["rows"], columns=answer["columns"])

    def theory(self, *, quiet: bool = False) -> pd.DataFrame:
        """Solves the model at each point, and compares the simulation with it.

        This adds tables to the folder. It returns the one whose name it hides, `results["theory"]`.
        """
        summary = _bridge.call(["theory", self.folder, *["--quiet"] * quiet], self._spark)
        if not quiet:
            print(summary, end="")
        return self["theory"]

    def report(self, points: Iterable[int] = ()) -> Report:
        """Writes the page of charts. It keeps `points` in full, however large a sweep is."""
        # A remote folder's page is copied here, and must outlive this call.
        scratch = tempfile.mkdtemp(prefix="ecdna-")
        atexit.register(shutil.rmtree, scratch, ignore_errors=True)
        return Report(self._ask("page", scratch, *(str(int(point)) for point in points)))

    def _ask(self, question: str, *words: str) -> Any:
        return json.loads(_bridge.call([f"?{question}", self.folder, *words], self._spark))
