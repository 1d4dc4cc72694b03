import math
import shutil
from pathlib import Path

import ecdna_sweep as es
import pandas as pd
import pytest


def test_every_table_is_the_data_frame_of_its_files(sweep: es.Results) -> None:
    assert {"points", "moments"} <= set(sweep.tables) <= set(dir(sweep))
    for table in sweep.tables:
        stored = pd.read_parquet(Path(sweep.folder, table))
        pd.testing.assert_frame_equal(sweep[table], stored)
    assert sorted(sweep.points["s_y"]) == [1, 2]


def test_an_unknown_table_names_the_known_ones(sweep: es.Results) -> None:
    with pytest.raises(AttributeError, match="no table momnets. It has points, moments"):
        _ = sweep.momnets


def test_a_query_keeps_its_types(sweep: es.Results) -> None:
    answer = sweep.sql(
        """CREATE TEMP VIEW fast AS SELECT * FROM points WHERE s_y > 1;
        SELECT point, s_y, s_y, '007' AS text, 0.1D + 0.2D AS exact, 9007199254740993L AS long,
               double('inf') AS infinite, array(1, 2) AS list, NULL AS nothing FROM fast"""
    )
    assert list(answer.columns[:3]) == ["point", "s_y", "s_y"]
    assert list(answer.iloc[0]) == [1, 2, 2, "007", 0.1 + 0.2, 2**53 + 1, math.inf, [1, 2], None]
    assert [dtype.kind for dtype in answer.dtypes.iloc[:2]] == ["i", "f"]
    assert list(sweep.sql("SELECT point FROM points WHERE false").columns) == ["point"]
    with pytest.raises(es.JobError, match="nonsense"):
        sweep.sql("SELECT nonsense FROM points")


def test_theory_adds_tables_and_the_report_is_a_path(sweep: es.Results) -> None:
    results = es.read(shutil.copytree(sweep.folder, "copy"))
    assert "agreement" not in results.tables

    pd.testing.assert_frame_equal(results.theory(), results["theory"])
    assert len(results.agreement) > 0
    assert results.report() == Path("copy/report.html").absolute()
    assert "<html" in results.report(points=[1]).read_text()


def test_a_damaged_file_is_named(sweep: es.Results) -> None:
    file = next(Path(shutil.copytree(sweep.folder, "copy"), "moments").glob("*.parquet"))
    content = bytearray(file.read_bytes())
    content[len(content) // 3] ^= 1
    file.write_bytes(content)

    with pytest.raises(es.JobError, match=file.name):
        _ = es.read("copy").moments


def test_a_missing_folder_is_bad_input() -> None:
    with pytest.raises(ValueError, match="There is no folder .*absent"):
        es.read("absent")
