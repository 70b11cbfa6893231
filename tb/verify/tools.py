"""What these scripts share: where things are, and starting programs."""
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any, Mapping, NamedTuple, Optional, Sequence, Union

ROOT = Path(__file__).resolve().parents[2]
RTL = Path(os.environ.get("FFTSIM_RTL_DIR") or ROOT / "rtl").resolve()


def run(call: Sequence[Union[str, Path]], folder: Path,
        settings: Optional[Mapping[str, str]] = None,
        seconds: Optional[float] = None) -> "subprocess.CompletedProcess[str]":
    """Runs a program to its end. `settings` are environment variables beside ours."""
    return subprocess.run(call, cwd=folder, env={**os.environ, **(settings or {})}, text=True,
                          stdin=subprocess.DEVNULL, capture_output=True, timeout=seconds)


class Program(NamedTuple):
    """fftsim, and the folder in which it runs."""
    path: Path
    folder: Path

    def __call__(self, words: str, *more: str) -> dict[str, Any]:
        """The report of a command, which must pass."""
        call = [str(self.path.resolve()), *words.split(), *more, "--json"]
        result = run(call, self.folder)
        if result.returncode != 0:
            sys.exit(f"{' '.join(call)} failed:\n{result.stderr}")
        report: dict[str, Any] = json.loads(result.stdout)
        return report


def cores() -> list[str]:
    """The folders of rtl/ that hold a core."""
    return sorted(path.parent.name for path in RTL.glob("*/files.f"))


def sources(core: str) -> list[str]:
    """Relative to rtl/."""
    return (RTL / core / "files.f").read_text().split()
