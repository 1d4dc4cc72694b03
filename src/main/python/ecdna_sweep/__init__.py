"""Simulates ecDNA in growing tumours, and hands back the tables as pandas DataFrames.

    import ecdna_sweep as es
    results = es.run({"stop": {"cells": 10_000}, "grid": {"s_y": [1, 2]}}, out="results/first")
    results.moments

Each function runs the command of its name. The model, the checks and the statistics are all the
program's own, so the values are those of the command line.
"""

import sys

if sys.platform == "win32":
    raise ImportError("On Windows, ecdna-sweep runs under WSL: install Python, Java and it there.")

from ecdna_sweep._bridge import JobError
from ecdna_sweep._commands import check, example, fit, power, read, run, theory
from ecdna_sweep._results import Report, Results

__all__ = [
    "JobError",
    "Report",
    "Results",
    "check",
    "example",
    "fit",
    "power",
    "read",
    "run",
    "theory",
]
