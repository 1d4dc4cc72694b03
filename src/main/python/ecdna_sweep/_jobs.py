"""Turns Python's values into a job's files and options. They arrive as data, never as syntax."""

import json
import math
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

import pandas as pd

from ecdna_sweep._bridge import JobError

Location = str | os.PathLike[str]
Job = Mapping[str, Any] | Location

_URI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+:/")
_FRAMES = (pd.DataFrame, pd.Series)
_LOCATION_KEYS = ("file", "posterior", "folder")


def is_uri(location: str) -> bool:
    return _URI.match(location) is not None


def absolute(location: Location) -> str:
    """Java has a working folder of its own."""
    text = os.fspath(location)
    return text if is_uri(text) or not text else str(Path(text).expanduser().absolute())


class JobWriter:
    """Writes what a command cannot take as an argument into a temporary folder."""

    def __init__(self, folder: str) -> None:
        self._folder = Path(folder)
        self._frames = 0

    def arguments(self, job: Job, overrides: Mapping[str, Any] | None) -> list[str]:
        """The job's location, and a --set for each override."""
        if isinstance(job, Mapping):
            location = self._folder / "job.conf"
            location.write_text(self._text(job, ""), encoding="utf-8")
            job = location
        entries = self._entries(overrides or {}, "")
        return [absolute(job), *(f"--set={key}={text}" for key, text in entries)]

    def reword(self, message: str) -> str:
        """Takes the temporary files out of the program's words."""
        folder = re.escape(f"{self._folder}{os.sep}")
        return re.sub(folder, "", re.sub(folder + r"job\.conf(:\d+)?", "job", message))

    def _text(self, value: object, key: str) -> str:
        """JSON, which a job file may be. `key` is the one that holds the value."""
        if isinstance(value, _FRAMES) and key != "file":
            value = {"file": value}
        if isinstance(value, _FRAMES):
            return json.dumps(self._table(value))
        if isinstance(value, os.PathLike) or (key in _LOCATION_KEYS and isinstance(value, str)):
            return json.dumps(absolute(value))
        if isinstance(value, Mapping):
            entries = (f'"{name}": {text}' for name, text in self._entries(value, key))
            return "{" + ", ".join(entries) + "}"
        if hasattr(value, "tolist"):
            value = value.tolist()
        if isinstance(value, Iterable) and not isinstance(value, str | bytes):
            return "[" + ", ".join(self._text(element, key) for element in value) + "]"
        if value is None or isinstance(value, str | int | float):
            return json.dumps(value)
        raise JobError(f"{key}: a job cannot hold {value!r}. Use a number, text, list or dict.")

    def _entries(self, block: Mapping[Any, Any], owner: str) -> Iterable[tuple[str, str]]:
        for key, value in block.items():
            name = str(key)
            if not name.isprintable() or re.search(r'["\\]', name) or (not owner and "=" in name):
                raise JobError(f"{name!r} cannot be a key of a job.")
            *outer, last = [owner, *name.split(".")]
            # A counts block takes `data` in place of `file`. The `data` of `fit` is such a block.
            if last == "data" and outer[-1] != "fit" and isinstance(value, _FRAMES):
                name, last = name.removesuffix("data") + "file", "file"
            yield name, self._text(value, last)

    def _table(self, data: "pd.DataFrame | pd.Series[Any]") -> str:
        """Saves the headings, the index and the typed values, in pandas' own "tight" layout."""
        frame = data.to_frame() if isinstance(data, pd.Series) else data
        self._frames += 1
        path = self._folder / f"data{self._frames if self._frames > 1 else ''}.json"
        path.write_text(json.dumps(_plain(frame.to_dict(orient="tight"))))
        return str(path)


def _plain(value: Any) -> object:
    """What JSON can hold. Dates, intervals and the like become their text."""
    if isinstance(value, dict):
        return {key: _plain(part) for key, part in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(part) for part in value]
    if pd.isna(value) is True:
        return None
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        return int(value)
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        return float(value) if math.isfinite(value) else str(value)
    return str(value)
