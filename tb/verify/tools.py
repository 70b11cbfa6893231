"""What the proofs, the mutants and the soak share: where things are, and starting programs."""
import os
import subprocess
from pathlib import Path
from typing import Mapping, Optional, Sequence, Union

ROOT = Path(__file__).resolve().parents[2]
RTL = Path(os.environ.get("FFTSIM_RTL_DIR") or ROOT / "rtl").resolve()


def run(call: Sequence[Union[str, Path]], folder: Path,
        settings: Optional[Mapping[str, str]] = None,
        seconds: Optional[float] = None) -> "subprocess.CompletedProcess[str]":
    """Runs a program to its end. `settings` are environment variables beside ours."""
    return subprocess.run(call, cwd=folder, env={**os.environ, **(settings or {})}, text=True,
                          stdin=subprocess.DEVNULL, capture_output=True, timeout=seconds)


def cores() -> list[str]:
    """The folders of rtl/ that hold a core."""
    return sorted(path.parent.name for path in RTL.glob("*/files.f"))


def sources(core: str) -> list[str]:
    """Relative to rtl/."""
    return (RTL / core / "files.f").read_text().split()
