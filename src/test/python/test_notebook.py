"""In a real Jupyter kernel."""

import html
import re
from pathlib import Path
from typing import Any

import ecdna_sweep as es
import nbformat
import pandas as pd
import pytest
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient

NOTEBOOKS = Path(__file__).parents[3] / "notebooks-export"
PATIENCE = 300


def outputs_of(name: str) -> list[Any]:
    notebook = nbformat.read(NOTEBOOKS / name, as_version=4)  # type: ignore[no-untyped-call]
    NotebookClient(notebook, timeout=PATIENCE).execute()
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def test_the_example_notebook_shows_progress_a_table_and_the_report() -> None:
    outputs = outputs_of("first-run.ipynb")

    assert any(re.search(r"\r\[#+-*\] +\d+%", output.get("text", "")) for output in outputs)
    pages = [output["data"].get("text/html", "") for output in outputs if "data" in output]
    assert any("<table" in page for page in pages)
    assert Path("results/first/report.html").read_text() in html.unescape(pages[-1])


def test_the_tutorial_finds_what_it_says() -> None:
    said = "".join(output.get("text", "") for output in outputs_of("tutorial.ipynb"))

    assert "The model neutral does not fit" in said
    assert "The model dose fits" in said
    estimates = es.read("results/my-fit").estimates.query("model == 'dose'").set_index("parameter")
    truth = pd.Series({"myc_s": 2, "half_dose": 10, "let_potency": 1.2})
    assert truth.between(estimates["low"][truth.index], estimates["high"][truth.index]).all()
    assert es.read("results/my-treatments").ranking["chance_best"].sum() == pytest.approx(1)
    assert "false alarms" in said


def test_an_interrupt_stops_the_run_and_the_kernel_goes_on() -> None:
    kernel, client = start_new_kernel(startup_timeout=PATIENCE)
    interrupted: list[bool] = []

    def interrupt_at_first_progress(message: dict[str, Any]) -> None:
        if "%" in message["content"].get("text", "") and not interrupted:
            interrupted.append(True)
            kernel.interrupt_kernel()

    try:
        long_job = "{'realisations': 10**6, 'stop': {'cells': 10**5}, 'grid': {'s_y': 2}}"
        reply = client.execute_interactive(
            f"import ecdna_sweep as es; es.run({long_job}, out='out')",
            output_hook=interrupt_at_first_progress,
            timeout=PATIENCE,
            stop_on_error=False,
        )
        assert reply["content"]["ename"] == "KeyboardInterrupt"
        assert '"status": "interrupted"' in Path("out/run.json").read_text()

        reply = client.execute_interactive(
            "es.run({'realisations': 2, 'stop': {'cells': 9}}, out='out', overwrite=True).points",
            timeout=PATIENCE,
        )
        assert reply["content"]["status"] == "ok"
    finally:
        client.stop_channels()
        kernel.shutdown_kernel()
