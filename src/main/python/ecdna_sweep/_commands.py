"""The commands that take a job."""

from __future__ import annotations

import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ecdna_sweep import _bridge, _jvm
from ecdna_sweep._jobs import Job, JobWriter, Location, absolute
from ecdna_sweep._results import Results

if TYPE_CHECKING:
    from pyspark.sql import SparkSession


class _Text(str):
    """Shows in a notebook as it prints."""

    def __repr__(self) -> str:
        return str(self)


def run(
    job: Job,
    out: Location | None = None,
    *,
    set: Mapping[str, Any] | None = None,
    overwrite: bool = False,
    extend: bool = False,
    quiet: bool = False,
    spark: SparkSession | None = None,
) -> Results:
    """Simulates a sweep. The same call resumes it, or only reads it if it is complete.

    Args:
        job: the keys of a job file as a dict, or a job file's path.
        out: the results folder, a path or a Hadoop URI. The default is results/<job name>.
        set: keys that override the job's, such as {"grid.s_y": [1, 2]}.
        overwrite: replace the results in the folder.
        extend: bring the finished results in the folder up to this larger job.
        quiet: print neither progress nor the summary.
        spark: run on this session, which stays open. The default is all cores of this machine.

    Raises:
        JobError: the job has a mistake, or the folder holds another job. Also if a point passed
            a limit of the simulation: then the error has the `results` of the others.
    """
    return _compute("run", job, out, set, spark, overwrite=overwrite, extend=extend, quiet=quiet)


def fit(
    job: Job,
    out: Location | None = None,
    *,
    set: Mapping[str, Any] | None = None,
    overwrite: bool = False,
    extend: bool = False,
    quiet: bool = False,
    spark: SparkSession | None = None,
) -> Results:
    """Estimates parameters from measurements. The arguments are those of `run`.

    A sample may hold a DataFrame as `data`, in place of `file`.
    """
    return _compute("fit", job, out, set, spark, overwrite=overwrite, extend=extend, quiet=quiet)


def power(
    job: Job,
    out: Location | None = None,
    *,
    set: Mapping[str, Any] | None = None,
    overwrite: bool = False,
    extend: bool = False,
    quiet: bool = False,
    spark: SparkSession | None = None,
) -> Results:
    """Simulates and fits a planned experiment many times. The arguments are those of `run`."""
    return _compute("power", job, out, set, spark, overwrite=overwrite, extend=extend, quiet=quiet)


def theory(
    job: Job,
    out: Location | None = None,
    *,
    set: Mapping[str, Any] | None = None,
    overwrite: bool = False,
    quiet: bool = False,
    spark: SparkSession | None = None,
) -> Results:
    """Solves a job without simulating it. The arguments are those of `run`."""
    return _compute("theory", job, out, set, spark, overwrite=overwrite, quiet=quiet)


def check(
    job: Job, *, set: Mapping[str, Any] | None = None, spark: SparkSession | None = None
) -> str:
    """Describes a job with every default filled in, its size and its cost. Runs nothing."""
    return _Text(_call("check", job, set, [], spark))


def example(name: str | None = None, folder: Location = ".") -> str:
    """Lists the example jobs, or copies one into a folder with its data."""
    return _Text(_bridge.call(["example", *([name, absolute(folder)] if name else [])], None))


def read(folder: Location, *, spark: SparkSession | None = None) -> Results:
    """Opens the finished results in a folder."""
    return Results(folder, spark)


def _compute(
    command: str,
    job: Job,
    out: Location | None,
    overrides: Mapping[str, Any] | None,
    spark: SparkSession | None,
    **flags: bool,
) -> Results:
    if out is None:
        out = Path("results", "job" if isinstance(job, Mapping) else Path(job).stem)
    options = [f"--out={absolute(out)}", *(f"--{flag}" for flag, on in flags.items() if on)]
    try:
        summary = _Text(_call(command, job, overrides, options, spark))
    except KeyboardInterrupt as interrupt:
        interrupt.add_note(
            "Finished chunks are kept: to resume, repeat the call without overwrite."
        )
        raise
    except _bridge.JobError as mistake:
        # A command prints its summary only when the folder is complete.
        if mistake.summary:
            mistake.results = Results(out, spark, _Text(mistake.summary))
            mistake.add_note("The other points are in this error's .results, or in read(out).")
        raise
    if not flags["quiet"]:
        print(summary, end="")
    return Results(out, spark, summary)


def _call(
    command: str,
    job: Job,
    overrides: Mapping[str, Any] | None,
    options: list[str],
    spark: SparkSession | None,
) -> str:
    if not isinstance(job, Mapping):
        _jvm.follow_working_folder()
    with tempfile.TemporaryDirectory(prefix="ecdna-") as folder:
        writer = JobWriter(folder)
        words = [command, *writer.arguments(job, overrides), *options]
        return _bridge.call(words, spark, writer.reword)
