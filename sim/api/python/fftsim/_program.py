"""The commands of the program, and what they report."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Mapping, Sequence, Union

import numpy.typing as npt

from ._library import failure
from ._options import arguments, is_text, save_values

PROGRAM = Path(__file__).parent / "bin" / "fftsim"

Source = Union[npt.ArrayLike, str, "os.PathLike[str]"]


def call(command: str, operands: Sequence[Any], options: Mapping[str, Any]) -> str:
    """What the command prints. A check that fails is no error, as long as there is a report."""
    done = subprocess.run(
        [str(PROGRAM), command, *arguments(options), "--", *map(os.fspath, operands)],
        stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode in (0, 1) and done.stdout:
        return done.stdout
    message = done.stderr.strip().removeprefix("fftsim: ")
    raise failure(done.returncode, message or f"fftsim {command} ended with {done.returncode}")


def report(command: str, operands: Sequence[Any], options: Mapping[str, Any]) -> dict[str, Any]:
    """The command's JSON."""
    return dict(json.loads(call(command, operands, {**options, "json": True})))


def _file_of(source: Source, folder: str, name: str) -> Any:
    return source if is_text(source) else save_values(
        Path(folder, name + ".npy"), source, name)  # type: ignore[arg-type]


def compare(x: Source, y: Source, **options: Any) -> dict[str, Any]:
    """Says how `y` relates to the DFT of `x`: the JSON of `fftsim compare`.

    Each is a file, or an array, which is read as a .npy file would be. `size` is required.
    """
    with tempfile.TemporaryDirectory(prefix="fftsim-") as folder:
        return report("compare", [_file_of(x, folder, "x"), _file_of(y, folder, "y")], options)


def check(description: str | os.PathLike[str], x: Source | None = None,
          **options: Any) -> dict[str, Any]:
    """Simulates and measures the design of a .toml file: the JSON of `fftsim check`.

    `x` is its input, as an array or a file. Without it the options choose a signal.
    """
    with tempfile.TemporaryDirectory(prefix="fftsim-") as folder:
        if x is not None:
            options["input"] = _file_of(x, folder, "x")
        return report("check", [description], options)
