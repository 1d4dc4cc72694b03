"""One call of the program: shows what it says, passes on an interrupt, and raises its failure."""

from __future__ import annotations

import json
import sys
import time
from collections.abc import Callable, Sequence
from datetime import timedelta
from typing import TYPE_CHECKING, Any

from py4j.protocol import Py4JNetworkError

from ecdna_sweep import _jvm

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

    from ecdna_sweep._results import Results

_BAD_INPUT = 2
_LONGEST_PAUSE = 0.2


class JobError(ValueError):
    """Bad input, such as a mistake in a job. The message gives the place and the fix.

    Attributes:
        summary: what the command had printed.
        results: if some points of a sweep were given up, the finished results of the others.
    """

    summary = ""
    results: Results | None = None


class _Bar:
    """Progress on one line, which is written over. A notebook cannot erase, so spaces cover it."""

    _STEPS = 30

    def __init__(self) -> None:
        self._drawn = ""

    def draw(self, share: float, elapsed: float, left: float | None) -> None:
        line = f"[{'#' * int(share * self._STEPS):-<{self._STEPS}}] {int(share * 100):3}%"
        line += f"  {timedelta(seconds=round(elapsed))}"
        if left is not None:
            line += f", about {timedelta(seconds=round(left))} left"
        self._write(line)

    def clear(self) -> None:
        self._write("")

    def _write(self, line: str) -> None:
        if line != self._drawn:
            print(f"\r{line:{len(self._drawn)}}\r", end="", file=sys.stderr, flush=True)
            self._drawn = line


def call(
    words: Sequence[str], spark: SparkSession | None, reword: Callable[[str], str] = str
) -> str:
    """Runs a request of PythonBridge, and returns its standard output."""
    output = []
    bar = _Bar()
    with _jvm.new_bridge(spark) as bridge:
        try:
            bridge.start(json.dumps(words), _is_watched())
            pause = 0.002
            while True:
                news = json.loads(bridge.poll())
                output.append(news["out"])
                if news["err"] or not news["progress"]:
                    bar.clear()
                print(reword(news["err"]), end="", file=sys.stderr, flush=True)
                if news["progress"]:
                    bar.draw(**news["progress"])
                if news["status"] is not None:
                    break
                time.sleep(pause)
                pause = min(2 * pause, _LONGEST_PAUSE)
        except KeyboardInterrupt:
            _cancel(bridge)
            raise
        except Py4JNetworkError as e:
            raise RuntimeError("Java has ended, perhaps for lack of memory. Try again.") from e
        finally:
            bar.clear()
    if news["status"] == _BAD_INPUT:
        mistake = JobError(reword(news["failure"]))
        mistake.summary = reword("".join(output))
        raise mistake
    if news["status"] != 0:
        raise RuntimeError(reword(news["failure"]))
    return reword("".join(output))


def _cancel(bridge: Any) -> None:
    bridge.cancel()
    # The folder is free for the next call only when the run has let go of it.
    while json.loads(bridge.poll())["status"] is None:
        time.sleep(0.05)


def _is_watched() -> bool:
    return sys.stderr.isatty() or "ipykernel" in sys.modules
