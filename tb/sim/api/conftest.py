"""What the tests of the library share. scripts/test runs them, with build/python on the path."""

import json
import subprocess
from pathlib import Path
from types import SimpleNamespace

import fftsim
import numpy as np
import pytest

ROOT = Path(__file__).parents[3]

FILES = {
    "plan.csv": "size,inverse,scaling,prefix,strip\n64,0,full,0,4\n16,1,1 0 1,4,0\n32,0,full,8,0\n",
    "sizes.csv": "size,inverse\n60,0\n12,1\n27,0\n",
    "h.txt": "re im\n0.5 0.25\n0.25 0\n-0.125 0.5\n",
    "h2.txt": "re im\n0 1.5\n0.25 0\n",
}

# Every core, plain and with what sets its frames apart. The samples of the filter end in a beat.
CASES = [
    "sdf --size 64",
    "sdf --size 32 --lanes 4 --scaling block --data-bits 12 --window hann",
    "sdf --lanes 2 --plan plan.csv",
    "sdf --size 16 --data-bits 32 --twiddle-bits 24 --prefix 4 --strip 2 --inverse",
    "sdf --size 16 --lanes 2 --order reversed",
    "mixed-radix --size 30 --inverse",
    "mixed-radix --plan sizes.csv --scaling block",
    "parallel",
    "parallel --size 16 --lanes 4 --scaling 1,1 --reconfigure 3:2,0,3,1 --data-bits 10",
    "parallel --size 32 --lanes 16 --data-bits 24 --twiddle-bits 24 --scaling none",
    "filter",
    "filter --size 16 --lanes 4 --taps h.txt --reconfigure 2:h2.txt --data-bits 12",
    "prime",
    "prime --size 13 --variant rader --bins 1,2,9 --unordered",
    "real-factor --size 16",
    "real-factor --size 8 --unshift",
    "multidim --size 4",
    "multidim --size 2 --dims 3 --variant row-column --inverse",
]


def tool(*command, status=0, **settings):
    """What it prints. Any status but 0 counts as 1, unless `status` is above that."""
    done = subprocess.run([str(word) for word in command], text=True, timeout=600,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **settings)
    assert (done.returncode if status > 1 else done.returncode != 0) == status, done.stdout
    return done.stdout


def core_of(arguments):
    name, *words = arguments.split(" --")
    return fftsim.Core(name, **{word.split()[0]: (word.split() + [True])[1] for word in words})


def break_twiddles(rtl):
    package = rtl / "common/fftsim_pkg.sv"
    text = package.read_text()
    assert "+ 0.5));" in text
    package.write_text(text.replace("+ 0.5));", "+ 900.5));"))


def write_files(folder):
    for name, text in FILES.items():
        (folder / name).write_text(text)


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    write_files(tmp_path)
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session", params=CASES)
def case(request, tmp_path_factory):
    """What the program makes of a case: `x`, `y`, the `report`, and its two CSV files."""
    folder = tmp_path_factory.mktemp("case")
    write_files(folder)
    name, _, options = request.param.partition(" ")
    run = [fftsim.PROGRAM, "run", *request.param.split(), "--engine", "fast"]
    tool(*run, "--frames", 11, "--amplitude", 0.7, "--save-input", "x.npy", cwd=folder)
    x = np.load(folder / "x.npy")[:-5 if name == "filter" else None]
    np.savetxt(folder / "x.txt", x.ravel().view(float).reshape(-1, 2), "%d")
    tool(*run, "--input", "x.txt", "--output", "y.txt", cwd=folder)
    report = subprocess.check_output(
        [*run, "--input", "x.txt", "--output", "y.npy", "--json", "--frame-log", "frames.csv",
         "--toggles", "toggles.csv"], cwd=folder)

    def table(file):
        return np.genfromtxt(folder / file, delimiter=",", names=True, deletechars="")

    return SimpleNamespace(arguments=request.param, name=name, options=options, folder=folder, x=x,
                           y=np.load(folder / "y.npy"), report=json.loads(report),
                           frames=table("frames.csv"), toggles=table("toggles.csv"))
