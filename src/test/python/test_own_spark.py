from collections.abc import Iterator
from pathlib import Path

import ecdna_sweep as es
import pandas as pd
import pytest
from conftest import SWEEP
from pyspark.sql import SparkSession


@pytest.fixture(scope="module")
def spark() -> Iterator[SparkSession]:
    """A session that knows nothing of our jar."""
    session = (
        SparkSession.builder.master("local[1]").config("spark.ui.enabled", False).getOrCreate()
    )
    yield session
    session.stop()


def test_runs_on_the_callers_session_and_leaves_it_as_it_was(
    spark: SparkSession, sweep: es.Results
) -> None:
    results = es.run(SWEEP, out="out", spark=spark)

    assert '"local[1]"' in Path("out/run.json").read_text()
    pd.testing.assert_frame_equal(results.moments, sweep.moments)
    assert results.sql("SELECT count(*) AS n FROM points")["n"][0] == 2
    assert spark.sql("SHOW VIEWS").collect() == []


def test_uris_use_the_sessions_hadoop_settings(spark: SparkSession, sweep: es.Results) -> None:
    spark.conf.set("fs.viewfs.mounttable.lab.link./results", Path.cwd().as_uri())

    results = es.run(SWEEP, out="viewfs://lab/results/out", spark=spark)

    pd.testing.assert_frame_equal(results.moments, sweep.moments)
    assert results.report().read_bytes() == Path("out/report.html").read_bytes()
