"""One call of the program: shows what it says, passes on an interrupt, and raises its failure."""

from __future__ import annotations

import json
import re
import sys
import time
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from py4j.protocol import Py4JNetworkError

from ecdna_sweep import _jvm

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

_BAD_INPUT = 2
_BAR = re.compile("\r([^\r\n]*)\x1b\\[K")
_BAR_WIDTH = 76
_LONGEST_PAUSE = 0.2


class JobError(ValueError):
    """Bad input, such as a mistake in a job. The message gives the place and the fix."""


def call(
    words: Sequence[str], spark: SparkSession | None, reword: Callable[[str], str] = str
) -> str:
    """Runs a request of PythonBridge, and returns its standard output."""
    output = []
    with _jvm.new_bridge(spark) as bridge:
        try:
            bridge.start(json.dumps(words), _is_watched())
            pause = 0.002
            while True:
                news = json.loads(bridge.poll())
                output.append(news["out"])
                _show(reword(news["err"]))
                if news["status"] is not None:
                    break
                time.sleep(pause)
                pause = min(2 * pause, _LONGEST_PAUSE)
        except KeyboardInterrupt:
            _cancel(bridge)
            raise
        except Py4JNetworkError as e:
            raise RuntimeError("Java has ended, perhaps for lack of memory. Try again.") from e
    if news["status"] != 0:
        raise (JobError if news["status"] == _BAD_INPUT else RuntimeError)(reword(news["failure"]))
    return reword("".join(output))


def _cancel(bridge: Any) -> None:
    bridge.cancel()
    # The folder is free for the next call only when the run has let go of it.
    while json.loads(bridge.poll())["status"] is None:
        time.sleep(0.05)


def _is_watched() -> bool:
    return sys.stderr.isatty() or "ipykernel" in sys.modules


def _show(messages: str) -> None:
    # A notebook cannot erase a line, so the progress bar covers it with spaces.
    sys.stderr.write(_BAR.sub(lambda bar: f"\r{bar[1]:{_BAR_WIDTH}}\r", messages))
    sys.stderr.flush()
