"""Runs SystemC and RTL in lockstep, over random cores, options and traffic.

A seed fixes one piece of hardware and several runs of it. Each run also checks every output against
the golden model, and every assertion. The state file is written after each seed; with the same file
the soak goes on where it stopped.
"""
import argparse
import json
import os
import sys
import tempfile
from collections import Counter, deque
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any

from manual import Table
from random_runs import CORES, Dice, Drawn, traffic
from tools import ROOT, Program, run

RUNS_PER_SEED = 6
BAD_INPUT = 2


class Failure(Exception):
    pass


def core_of(seed: int) -> str:
    return list(CORES)[seed % len(CORES)]


class Session:
    """The runs of one seed. Their compiled RTL goes with the folder."""

    def __init__(self, program: Path, seed: int, folder: Path) -> None:
        self.program = program
        self.folder = folder
        self.dice = Dice(seed)
        self.core = core_of(seed)
        self.clocks = 0

    def call(self, options: str) -> list[str]:
        return [str(self.program), "run", self.core, *options.split(), "--no-toggles", "--json"]

    def draw(self) -> Drawn:
        """Not all options go together, and the program knows which do."""
        for _ in range(100):
            drawn = CORES[self.core](self.dice, self.folder)
            result = run(self.call(drawn.hardware + " --engine golden --frames 1"), self.folder)
            if result.returncode != BAD_INPUT:
                return drawn
        raise Failure(f"all options for {self.core} are refused: {result.stderr.strip()}")

    def cosim(self, options: str) -> dict[str, Any]:
        call = self.call(options + " --engine cosim --threads 1")
        result = run(call, self.folder, {"XDG_CACHE_HOME": str(self.folder)})
        report: dict[str, Any] = json.loads(result.stdout or "{}")
        if result.returncode != 0 or report.get("verdict") != "pass":
            said = [line for line in result.stderr.splitlines() if "building the RTL" not in line]
            raise Failure("\n".join([" ".join(call), *said, *report.get("failures", [])]))
        self.clocks += report["clocks"]
        return report

    def soak(self, effort: float) -> None:
        """A clock costs about as much as its registers, so small hardware gets more of them."""
        hardware, changes = self.draw()
        for _ in range(RUNS_PER_SEED):
            options = hardware + traffic(self.dice)
            short = self.cosim(options + " --frames 30")
            clocks = effort / RUNS_PER_SEED / short["compared"]["registers"]
            frames = max(1, int(30 * clocks / short["clocks"]))
            reset = self.dice.maybe(f" --reset-at {self.dice.randrange(int(clocks / 2) + 1)}")
            self.cosim(f"{options} --frames {frames}{reset}{changes(frames)}")


def try_seed(arguments: argparse.Namespace, seed: int, folder: Path) -> Session:
    session = Session(arguments.program.resolve(), seed, folder)
    try:
        session.soak(arguments.effort)
    except Failure as failure:
        sys.exit(f"soak: FAIL at seed {seed}: {failure}\nRepeat it with: scripts/soak --seed {seed}"
                 f" --effort {arguments.effort:g} --dir FOLDER")
    return session


def try_in_scratch(arguments: argparse.Namespace, seed: int) -> Session:
    with tempfile.TemporaryDirectory() as scratch:
        return try_seed(arguments, seed, Path(scratch))


def read_state(path: Path) -> dict[str, Any]:
    if not path.exists():
        return {"seeds": 0, "clocks": {}}
    try:
        state = json.loads(path.read_text())
        return {"seeds": int(state["seeds"]), "clocks": dict(state["clocks"])}
    except (ValueError, KeyError, TypeError):
        sys.exit(f"soak: {path}: this is not the state of a soak; name another file")


def go_on(arguments: argparse.Namespace, state: dict[str, Any]) -> None:
    """Seeds run side by side, but count in their order, so that any machine gives one result."""
    clocks = state["clocks"]
    pool = ThreadPoolExecutor(arguments.jobs)
    ahead: deque[Future[Session]] = deque()
    try:
        while sum(clocks.values()) < arguments.clocks:
            while len(ahead) < 2 * arguments.jobs - 1:
                ahead.append(pool.submit(try_in_scratch, arguments, state["seeds"] + len(ahead)))
            session = ahead.popleft().result()
            clocks[session.core] = clocks.get(session.core, 0) + session.clocks
            print(f"seed {state['seeds']}: {session.clocks:,} clocks of {session.core}", flush=True)
            state["seeds"] += 1
            draft = arguments.state.with_suffix(".new")
            draft.write_text(json.dumps(state, indent=1) + "\n")
            draft.replace(arguments.state)
    finally:
        pool.shutdown(cancel_futures=True)
    # A seed beyond the end does not count, but its failure does.
    for seed in ahead:
        if not seed.cancelled():
            seed.result()


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/soak", description=__doc__)
    parser.add_argument("--clocks", type=float, default=1e9, help="in all (default: 1e9)")
    parser.add_argument("--state", type=Path, default=ROOT / "build/soak.json",
                        help="(default: build/soak.json)")
    parser.add_argument("--effort", type=float, default=1.5e9,
                        help="clocks times registers for each seed (default: 1.5e9)")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)),
                        help="seeds at a time (default: one for each processor)")
    parser.add_argument("--seed", type=int, help="run only this seed, and leave the state alone")
    parser.add_argument("--dir", type=Path, help="with --seed: keep its input files here")
    parser.add_argument("--program", type=Path, default=ROOT / "build/fftsim")
    parser.add_argument("--write", action="store_true", help="write the manual's table too")
    arguments = parser.parse_args()
    if arguments.jobs < 1:
        parser.error("--jobs must be at least 1")

    listed = Program(arguments.program, ROOT)("list")["cores"]
    for core in {core["name"] for core in listed} - CORES.keys():
        sys.exit(f"soak: tb/verify/random_runs.py has no options for the core {core}")

    if arguments.seed is not None:
        with tempfile.TemporaryDirectory() as scratch:
            folder = (arguments.dir or Path(scratch)).resolve()
            folder.mkdir(parents=True, exist_ok=True)
            session = try_seed(arguments, arguments.seed, folder)
        print(f"soak: seed {arguments.seed} passes {session.clocks:,} clocks of {session.core}")
        return

    state = read_state(arguments.state)
    clocks = state["clocks"]
    go_on(arguments, state)
    print(f"soak: {sum(clocks.values()):,} clocks in lockstep over {state['seeds']} seeds")
    if arguments.write:
        seeds = Counter(core_of(seed) for seed in range(state["seeds"]))
        Table("soak").write([*((f"`{core}`", seeds[core], clocks[core]) for core in sorted(clocks)),
                             ("All", state["seeds"], sum(clocks.values()))])


if __name__ == "__main__":
    main()
