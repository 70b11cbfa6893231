"""Runs the tests of each core on random mutants of its RTL.

A mutant must make a test fail, or be listed in equivalent_mutants.txt with the reason why none can.
All are in one copy of the RTL, so each configuration that the tests use is compiled only once.
"""
import argparse
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import Optional

from manual import Row, Table
from mutants import Mutant, Source, with_mutants
from tools import ROOT, RTL, cores, run, sources

# The tests that run a core's RTL in Verilator, as filters for GoogleTest.
TESTS = {
    "parallel": "*ParallelRtlSlow.*Agree*:ParallelHandshake.*:ParallelCaseSlow.ASmallNarrow*:"
                "BlockSlow.*",
    "filter": "*FilterRtlSlow.*Agree*:FilterPortsSlow.*:FilterDefaultRtlSlow.Needs*:BlockSlow.*",
    "prime": "*PrimeRtlSlow.*Agree*:PrimeHandshake.*:PrimeToolsSlow.ASmallNarrow*:BlockSlow.*",
    "real_factor": "*RealFactorRtlSlow.*Agree*:RealFactorHandshake.*",
    "multidim": "*MultidimRtlSlow.*:MultidimHandshake.*:MultidimToolsSlow.ASmallNarrow*",
    "sdf": "*SdfRtlSlow.*:SdfToolsSlow.ASmall*:SdfToolsSlow.AnyGap*:SdfToolsSlow.TheModel*",
    "mixed_radix": "MixedRadixRtlSlow.*-*.BadSizes*",
}


class Suite:
    """Runs tests on the mutated copy. Those that have killed most for their time go first."""

    def __init__(self, program: Path, folder: Path, filters: dict[str, str]) -> None:
        self.program = program
        self.folder = folder
        self.filters = filters
        self.tests: dict[str, list[str]] = {}
        self.seconds: dict[str, float] = {}
        self.kills: Counter[tuple[str, str]] = Counter()

    def passes(self, test: str, number: int, seconds: Optional[float] = None) -> bool:
        with tempfile.TemporaryDirectory(dir=self.folder) as scratch:
            settings = {"FFTSIM_RTL_DIR": str(self.folder / "rtl"), "FFTSIM_MUTANT": str(number),
                        "TMPDIR": scratch}
            try:
                return run([self.program, f"--gtest_filter={test}", "--gtest_throw_on_failure"],
                           Path(scratch), settings, seconds).returncode == 0
            except subprocess.TimeoutExpired:
                return False

    def tests_of(self, core: str) -> list[str]:
        """Each must pass while no mutant is selected."""
        if core not in self.tests:
            self.tests[core] = []
            suite = ""
            listing = run([self.program, f"--gtest_filter={self.filters[core]}",
                           "--gtest_list_tests"], self.folder).stdout
            for line in filter(str.strip, listing.splitlines()):
                if line.startswith(" "):
                    self.tests[core].append(suite + line.split()[0])
                else:
                    suite = line.split()[0]
            if not self.tests[core]:
                sys.exit(f"mutate: no test matches {self.filters[core]}")
            for test in self.tests[core] - self.seconds.keys():
                compiles = self.passes(test, 0)
                start = time.monotonic()
                if not compiles or not self.passes(test, 0):
                    sys.exit(f"mutate: {test} fails without a mutant")
                self.seconds[test] = time.monotonic() - start
        return self.tests[core]

    def killer(self, number: int, mutant: Mutant, core: str) -> Optional[str]:
        def promise(test: str) -> float:
            return (0.2 + self.kills[test, mutant.file]) / self.seconds[test]

        for test in sorted(self.tests_of(core), key=promise, reverse=True):
            if not self.passes(test, number, 120 + 20 * self.seconds[test]):
                self.kills[test, mutant.file] += 1
                return test
        return None


def draw(core: str, count: int, seed: int) -> list[Mutant]:
    by_name = {mutant.name: mutant for file in sources(core)
               for mutant in Source(file, (RTL / file).read_text()).mutants()}
    return sorted(by_name.values(), key=lambda mutant: mutant.rank(seed))[:count]


def write_mutated_rtl(numbers: dict[Mutant, int], folder: Path) -> None:
    shutil.copytree(RTL, folder)
    for file in {mutant.file for mutant in numbers}:
        own = [(number, mutant) for mutant, number in numbers.items() if mutant.file == file]
        (folder / file).write_text(with_mutants((RTL / file).read_text(), own))


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/mutate", description=__doc__)
    parser.add_argument("cores", nargs="*", metavar="CORE", help="a folder of rtl/ (default: all)")
    parser.add_argument("--count", type=int, default=100, help="for each core (default: 100)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", action="append", metavar="TEXT",
                        help="just those of the mutants whose line has this; may be repeated")
    parser.add_argument("--tests", metavar="FILTER", help="these, in place of each core's own")
    parser.add_argument("--program", type=Path, default=ROOT / "build/fftsim_tests")
    parser.add_argument("--write", action="store_true", help="write the manual's table too")
    arguments = parser.parse_args()
    if arguments.write and (arguments.cores or arguments.only or arguments.tests):
        parser.error("--write needs all mutants and the cores' own tests")
    for core in set(arguments.cores) - set(cores()):
        parser.error(f"there is no core rtl/{core}")
    for core in set(cores()) - TESTS.keys():
        sys.exit(f"mutate: tb/verify/mutate.py names no tests for the core in rtl/{core}")

    drawn = {core: draw(core, arguments.count, arguments.seed) for core in cores()}
    distinct = sorted({mutant for mutants in drawn.values() for mutant in mutants})
    numbers = {mutant: number for number, mutant in enumerate(distinct, 1)}
    equivalent = Path(__file__).with_name("equivalent_mutants.txt").read_text().splitlines()
    survivors = 0
    rows: list[Row] = []
    with tempfile.TemporaryDirectory() as scratch:
        write_mutated_rtl(numbers, Path(scratch) / "rtl")
        suite = Suite(arguments.program.resolve(), Path(scratch),
                      {core: arguments.tests or tests for core, tests in TESTS.items()})
        for core in arguments.cores or cores():
            fates: Counter[str] = Counter()
            for mutant in drawn[core]:
                if arguments.only and not any(text in mutant.name for text in arguments.only):
                    continue
                # A core may have no use for a part of a shared module.
                others = [other for other in cores() if other != core and not arguments.tests
                          and mutant.file in sources(other) and mutant.name not in equivalent]
                fate = ("killed" if suite.killer(numbers[mutant], mutant, core) else
                        "equivalent" if mutant.name in equivalent else
                        "killed in another core"
                        if any(suite.killer(numbers[mutant], mutant, other) for other in others)
                        else "SURVIVED")
                fates[fate] += 1
                print(f"{fate}: {mutant.name}", flush=True)
            print(f"mutate: {core}: {sum(fates.values())} mutants: "
                  + ", ".join(f"{count} {fate}" for fate, count in fates.most_common()), flush=True)
            survivors += fates["SURVIVED"]
            rows.append((f"`{core.replace('_', '-')}`", sum(fates.values()), fates["killed"],
                         fates["killed in another core"], fates["equivalent"], fates["SURVIVED"]))
    if arguments.write:
        Table("mutants").write(rows)
    sys.exit(1 if survivors else 0)


if __name__ == "__main__":
    main()
