"""Python's values as the options and the files of the command line."""

from __future__ import annotations

import csv
import os
from pathlib import Path
from typing import Any, Mapping

import numpy as np
import numpy.typing as npt

Values = npt.NDArray[np.complex128]


def dashed(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options under their names on the command line."""
    return {name.replace("_", "-"): value for name, value in options.items()}


def is_text(value: Any) -> bool:
    """Whether it is a word or a path."""
    return isinstance(value, (str, os.PathLike))


def arguments(options: Mapping[str, Any]) -> list[str]:
    """None leaves an option out. A list of texts repeats it, and one of numbers is one value."""
    words = []
    for name, value in dashed(options).items():
        if value is None:
            values = []
        elif isinstance(value, (bool, np.bool_)):
            values = [str(value).lower()]
        elif is_text(value):
            values = [os.fspath(value)]
        elif not np.iterable(value):
            values = [str(value)]
        else:
            items = list(value)
            values = ([os.fspath(item) for item in items] if items and all(map(is_text, items))
                      else [",".join(map(str, items))])
        if "" in values:
            raise ValueError(f"--{name}: the value is empty")
        words += [f"--{name}={text}" for text in values]
    return words


def numbers(values: npt.ArrayLike, what: str) -> npt.NDArray[Any]:
    """An array of any numeric type. `what` is its name in a message."""
    if np.ma.is_masked(values):  # type: ignore[no-untyped-call]
        raise ValueError(f"{what}: some values are masked; fill them")
    array = np.asarray(values)
    if array.dtype.kind not in "biufc":
        raise ValueError(f"{what}: it holds values of type {array.dtype}, not numbers")
    return array


def save_values(path: Path, values: npt.ArrayLike, what: str) -> Path:
    """Writes a .npy file, of a type that the program reads. Real values stay real."""
    array = numbers(values, what)
    kind = complex if array.dtype.kind == "c" else float
    np.save(path, np.array(array, kind, order="C", ndmin=1))
    return path


def save_option(folder: Path, name: str, value: Any) -> Any:
    """A file for an option that takes one: rows that are dictionaries, or an array. Text stays."""
    if value is None or is_text(value):
        return value
    rows = list(value) if np.iterable(value) else [value]
    if all(map(is_text, rows)) and rows:
        return rows
    if not rows or not all(isinstance(row, Mapping) for row in rows):
        return save_values(folder / f"{name}.npy", rows, "--" + name)
    path = folder / f"{name}.csv"
    with path.open("w", newline="") as file:
        table = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        table.writeheader()
        table.writerows({key: _cell(cell) for key, cell in row.items()} for row in rows)
    return path


def _cell(value: Any) -> Any:
    return " ".join(map(str, value)) if np.iterable(value) and not is_text(value) else value
