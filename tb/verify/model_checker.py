"""Decides whether an output of a design can ever be 1, with Yosys and its ABC."""
import re
import subprocess
from pathlib import Path
from typing import Mapping, NamedTuple, Optional, Sequence

from tools import run

FORMAL = Path(__file__).resolve().parent / "formal"
SECONDS = 300
PROVED = "Property proved|The miter is proved unreachable after|UNSATISFIABLE"

# What comes out of a rounding is left to the solver. That only adds behaviour, and takes the
# arithmetic out of the proof.
# An unknown value is the solver's too, and so is the start of each register without one.
# Nothing is asynchronous, but a later Yosys needs async2sync to make an assertion a plain cell.
# The first clock is a reset. Simulating it shows ABC which registers start alike.
TO_GATES = """
cutpoint *fftsim_requantize*
proc -norom
flatten
{removals}async2sync
opt_clean -purge
memory_collect
memory_map
opt_expr -keepdc -fine
wreduce -keepdc
opt_clean -purge
simplemap
techmap
setundef -anyseq
setundef -undriven -zero
dffunmap
aigmap
sim -q -clock clk_i -n 1 -w
write_aiger -zinit -map model.map model.aig
"""


class Undecided(Exception):
    pass


class Design(NamedTuple):
    top: str
    parameters: Mapping[str, object]
    macros: Mapping[str, str]
    unproved: Sequence[str] = ()  # the names of assertions to leave out


def switch(name: str) -> str:
    """Declares a flip-flop that stays 0, unless `Model.first_clock` is told its name."""
    return f"logic {name} = 1'b0; always @($global_clock) {name} <= 1'b0;\n"


class Model:
    """A design as gates and flip-flops. Its own assertions together are the output
    `bad_assertions`."""

    def __init__(self, design: Design, sources: Sequence[Path], folder: Path) -> None:
        self.folder = folder
        folder.mkdir()
        macros = {"FFTSIM_ASSERTIONS": "", **design.macros}
        (folder / "macros.sv").write_text("".join(f"`define {n} {v}\n" for n, v in macros.items()))
        harness = [FORMAL / f"{name}.sv" for name in ("byte_table", "place_properties", design.top)]
        files = " ".join(f'"{path}"' for path in [*sources, *harness])
        values = "".join(f" -chparam {name} {value}" for name, value in design.parameters.items())
        removals = "".join(f"chformal -remove c:*{name}.$assert*\n" for name in design.unproved)
        (folder / "model.ys").write_text(f"read_verilog -sv -formal -defer macros.sv {files}\n"
                                         f"hierarchy -check -top {design.top}{values}"
                                         + TO_GATES.format(removals=removals))
        result = run(["yosys", "-q", "model.ys"], folder)
        if result.returncode != 0:
            raise Undecided("Yosys: " + result.stderr.strip().splitlines()[-1])
        self.names = (folder / "model.map").read_text()
        outputs = re.findall(r"^output (\d+) 0 (\w+)", self.names, re.M)
        self.cones = {name: f"-O {number}" for number, name in outputs}
        header = (folder / "model.aig").read_bytes().split(b"\n")[0].split()
        if len(header) > 6 and int(header[6]) > 0:
            self.cones["bad_assertions"] = f"-O {int(header[4])} -R {int(header[6])}"

    def first_clock(self, output: str, engines: Sequence[str],
                    switched_on: str = "") -> Optional[int]:
        """A clock in which the output can be 1; None if it is proved that there is none. The
        first of ABC's `engines` to have an answer gives it."""
        if output not in self.cones:
            raise Undecided(f"the design has no {output}")
        # After its header, the file has a line for each flip-flop with the signal that it takes.
        lines = (self.folder / "model.aig").read_bytes().split(b"\n")
        for number in re.findall(rf"^latch (\d+) 0 \S*\.{switched_on}$", self.names, re.M):
            lines[1 + int(number)] = b"1"
        (self.folder / "case.aig").write_bytes(b"\n".join(lines))
        said = ""
        for engine in engines:
            script = (f"read case.aig; &get; &cone {self.cones[output]}; &put; scleanup; orpos; "
                      f"strash; {engine}")
            try:
                said = run(["yosys-abc", "-c", script], self.folder, seconds=SECONDS).stdout
            except subprocess.TimeoutExpired:
                said = f"no answer after {SECONDS} s"
            if found := re.search(r"was asserted in frame (\d+)", said):
                return int(found[1])
            if re.search(PROVED, said):
                return None
        raise Undecided(f"{output}: ABC: {said.strip().splitlines()[-1]}")
