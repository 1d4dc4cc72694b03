import json
import re
import shutil
from collections import Counter
from pathlib import Path

import ecdna_sweep as es
import numpy as np
import pandas as pd
import pytest
from conftest import SWEEP

STOP = {"stop": {"cells": 100}}
CELLS = pd.DataFrame({"MYC": [10, 3, 40, 7], "FGFR2": [1, 0, 5, 2], "Line": list("AAAB")})
NUMBERS = CELLS[["MYC", "FGFR2"]]
DAYS = pd.MultiIndex.from_tuples([("MYC", 14), ("FGFR2", 14)])
TALLY = pd.Series([0, 0, 0, 10, 10, 40], name="MYC")


def test_a_dict_is_the_same_job_as_its_file(sweep: es.Results) -> None:
    Path("my job.conf").write_text("seed = 1, realisations = 20, stop.cells = 100, grid.s_y = 9")
    results = es.run("my job.conf", set={"grid.s_y": np.arange(1, 3)}, quiet=True)

    assert Path(results.folder) == Path("results/my job").absolute()
    pd.testing.assert_frame_equal(results.moments, sweep.moments)
    assert "already complete" in es.run(SWEEP, out=results.folder).summary


def test_another_job_needs_overwrite_or_extend() -> None:
    es.run(SWEEP, out="out")
    with pytest.raises(es.JobError, match="another job"):
        es.run({**SWEEP, "realisations": 40}, out="out")

    extended = es.run({**SWEEP, "realisations": 40}, out="out", extend=True).moments
    afresh = es.run({**SWEEP, "realisations": 40}, out="out", overwrite=True).moments
    pd.testing.assert_frame_equal(extended, afresh)
    assert afresh["n"].max() == 40


def test_a_mistake_has_the_programs_message_and_no_temporary_path() -> None:
    with pytest.raises(es.JobError, match=r"^job: .*s_yy.*s_y\b") as mistake:
        es.check({**STOP, "grid": {"s_yy": 2}})
    assert isinstance(mistake.value, ValueError)


def test_check_describes_the_job() -> None:
    assert "3 points" in es.check({**STOP, "grid": {"s_y": range(1, 4), "p_y": np.float64(0.1)}})


@pytest.mark.parametrize(
    "text", ["${HOME}", 'a", seed = 2, x = "', "a, b # c // d", "“quoted” \\ é", "include x"]
)
def test_text_stays_text(text: str) -> None:
    start = {"counts": [[3, 2]], "name": text}
    assert json.dumps(text, ensure_ascii=False) in es.check({**STOP, "grid": {"start": start}})


@pytest.mark.parametrize("key", ['seed": 1, "realisations', "seed\n", "seed = 1, realisations"])
def test_a_key_is_never_syntax(key: str) -> None:
    with pytest.raises(es.JobError):
        es.check({**STOP, key: 5})
    with pytest.raises(es.JobError):
        es.check(STOP, set={key: 5})


def test_a_value_that_no_job_can_hold_is_refused() -> None:
    with pytest.raises(es.JobError, match="s_y: a job cannot hold"):
        es.check({**STOP, "grid": {"s_y": len}})


@pytest.mark.parametrize(
    ("block", "cells"),
    [
        ({"data": CELLS, "yellow": "MYC", "where": {"Line": "A"}}, [3, 10, 40]),
        ({"data": CELLS.set_index("Line"), "yellow": "MYC", "where": {"Line": "B"}}, [7]),
        ({"data": CELLS["MYC"]}, [3, 7, 10, 40]),
        ({"data": pd.DataFrame([3, 10, 40])}, [3, 10, 40]),
        ({"data": pd.DataFrame({7: [3, 10], 14: [5, 6]}), "yellow": "7"}, [3, 10]),
        ({"data": pd.Series([1.125, None, 2.875])}, [1, 3]),
        (CELLS[["MYC"]], [3, 7, 10, 40]),
        (CELLS["MYC"][CELLS["MYC"] > 5].astype("Int64"), [7, 10, 40]),
        ({"data": pd.concat([NUMBERS, NUMBERS.describe()]), "yellow": "MYC"}, [3, 7, 10, 40]),
        ({"data": NUMBERS.T, "yellow": "MYC"}, [3, 7, 10, 40]),
        ({"data": NUMBERS.set_axis(DAYS, axis=1), "yellow": "FGFR2 14"}, [0, 1, 2, 5]),
        ({"data": TALLY.value_counts(), "yellow": "MYC", "cells": "count"}, list(TALLY)),
    ],
)
def test_a_data_frame_gives_its_cells(block: object, cells: list[int]) -> None:
    read = re.search(r"counts = (\[.*\])", es.check({**STOP, "grid": {"start": block}}))
    assert read is not None
    assert {row[0]: row[-1] for row in json.loads(read[1])} == Counter(cells)


@pytest.mark.parametrize(
    "tally",
    [
        TALLY.value_counts(),
        TALLY.rename(None).value_counts(),
        TALLY.to_frame().groupby("MYC").size(),
    ],
)
def test_a_tally_is_never_taken_for_cells(tally: object) -> None:
    with pytest.raises(es.JobError, match="cells"):
        es.check({**STOP, "grid": {"start": tally}})


def test_a_point_that_is_given_up_raises_with_the_results_of_the_others() -> None:
    job = {"seed": 1, "realisations": 60, "stop.time": 26.6, "grid": {"y0": 0, "s_0": [0.1, 1]}}
    with pytest.raises(es.JobError, match="point 1") as failure:
        es.run(job, out="out")

    results = failure.value.results
    assert results is not None
    assert results.points["failure"].notna().sum() == 1


def test_a_fit_takes_a_data_frame_or_a_relative_file() -> None:
    CELLS.to_csv("cells.csv", index=False)

    def job(**source: object) -> dict[str, object]:
        fit = {"draws": 200, "data": {**source, "yellow": "MYC", "name": "cells"}}
        return {**STOP, "seed": 1, "grid": {"s_y": {"uniform": (1, 3)}}, "fit": fit}

    results = es.fit(job(data=CELLS), out="fit")

    assert list(results.estimates["parameter"]) == ["s_y"]
    assert "already complete" in es.fit(job(file="cells.csv"), out="fit").summary


def test_power_plans_an_experiment() -> None:
    job = {**STOP, "grid.s_y.uniform": [1, 3], "fit": {"draws": 400, "data": {"cells": 20}}}
    results = es.power(job, set={"power": {"experiments": 5, "cells": [10, 20]}})

    assert set(results.recovery["cells"]) == {10, 20}


def test_a_job_file_finds_its_fit_in_the_working_folder() -> None:
    data = {"data": CELLS, "yellow": "MYC"}
    es.fit(
        {**STOP, "grid.s_y.uniform": [1, 3], "grid.y0": 9, "fit": {"draws": 400, "data": data}},
        "fit",
    )
    Path("jobs").mkdir()
    Path("jobs/next.conf").write_text('posterior { folder = "fit", anyway = true }, stop.cells = 9')

    assert len(es.run("jobs/next.conf", out="next").intervals) > 0
    shutil.rmtree("fit")
    assert "already complete" in es.run("jobs/next.conf", out="next").summary


def test_theory_solves_a_job_without_a_run() -> None:
    assert len(es.theory(SWEEP, out="solved")["theory"]) > 0
