"""Runs the tests of each core on random mutants of its RTL.

A mutant must make a test fail, or be listed in equivalent_mutants.txt with the reason why none can.
All are in one copy of the RTL, so each configuration that the tests use is compiled only once.
"""
import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import repeat
from pathlib import Path
from typing import Iterable, Optional

from manual import Row, Table
from mutants import Mutant, Source, with_mutants
from tools import ROOT, RTL, cores, run, sources

# The tests that run a core's RTL in Verilator, as filters for GoogleTest.
TESTS = {
    "parallel": "*ParallelRtlSlow.*Agree*:ParallelHandshake.*:ParallelCaseSlow.ASmallNarrow*:"
                "BlockSlow.*",
    "filter": "*FilterRtlSlow.*Agree*:FilterPortsSlow.*:BlockSlow.*",
    "prime": "*PrimeRtlSlow.*Agree*:PrimeHandshake.*:PrimeToolsSlow.ASmallNarrow*:BlockSlow.*",
    "real_factor": "*RealFactorRtlSlow.*Agree*:RealFactorHandshake.*",
    "multidim": "*MultidimRtlSlow.*:MultidimHandshake.*:MultidimToolsSlow.ASmallNarrow*",
    "sdf": "*SdfRtlSlow.*:SdfToolsSlow.ASmall*:SdfToolsSlow.AnyGap*:SdfToolsSlow.TheModel*",
    "mixed_radix": "MixedRadixRtlSlow.*-*.BadSizes*",
}

EQUIVALENT = Path(__file__).with_name("equivalent_mutants.txt").read_text().splitlines()


class Suite:
    """Runs tests on the mutated copy. Those that have killed most for their time go first."""

    def __init__(self, program: Path, folder: Path, filters: dict[str, str]) -> None:
        self.program = program
        self.folder = folder
        self.tests = {core: self.matching(pattern) for core, pattern in filters.items()}
        self.kills: Counter[tuple[str, str]] = Counter()
        names = sorted({test for tests in self.tests.values() for test in tests})
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            self.seconds = dict(zip(names, pool.map(self.seconds_without_mutant, names)))

    def matching(self, pattern: str) -> list[str]:
        tests = []
        suite = ""
        listing = run([self.program, f"--gtest_filter={pattern}", "--gtest_list_tests"],
                      self.folder).stdout
        for line in filter(str.strip, listing.splitlines()):
            if line.startswith(" "):
                tests.append(suite + line.split()[0])
            else:
                suite = line.split()[0]
        return tests or sys.exit(f"mutate: no test matches {pattern}")

    def passes(self, test: str, number: int, seconds: Optional[float] = None) -> bool:
        with tempfile.TemporaryDirectory(dir=self.folder) as scratch:
            settings = {"FFTSIM_RTL_DIR": str(self.folder / "rtl"), "FFTSIM_MUTANT": str(number),
                        "TMPDIR": scratch}
            try:
                return run([self.program, f"--gtest_filter={test}", "--gtest_throw_on_failure"],
                           Path(scratch), settings, seconds).returncode == 0
            except subprocess.TimeoutExpired:
                return False

    def seconds_without_mutant(self, test: str) -> float:
        compiles = self.passes(test, 0)
        start = time.monotonic()
        if not compiles or not self.passes(test, 0):
            sys.exit(f"mutate: {test} fails without a mutant")
        return time.monotonic() - start

    def is_killed(self, number: int, mutant: Mutant, tests: Iterable[str]) -> bool:
        def promise(test: str) -> float:
            return (0.2 + self.kills[test, mutant.file]) / self.seconds[test]

        for test in sorted(tests, key=promise, reverse=True):
            if not self.passes(test, number, 120 + 20 * self.seconds[test]):
                self.kills[test, mutant.file] += 1
                return True
        return False

    def fate(self, number: int, mutant: Mutant, core: str) -> str:
        if self.is_killed(number, mutant, self.tests[core]):
            return "killed"
        if mutant.name in EQUIVALENT:
            return "equivalent"
        # A core may have no use for a part of a shared module.
        others = {test for other, tests in self.tests.items() if mutant.file in sources(other)
                  for test in tests if test not in self.tests[core]}
        return "killed in another core" if self.is_killed(number, mutant, others) else "SURVIVED"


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
    survivors = 0
    rows: list[Row] = []
    with tempfile.TemporaryDirectory() as scratch:
        write_mutated_rtl(numbers, Path(scratch) / "rtl")
        suite = Suite(arguments.program.resolve(), Path(scratch),
                      {core: arguments.tests or tests for core, tests in TESTS.items()})
        for core in arguments.cores or cores():
            chosen = [mutant for mutant in drawn[core]
                      if any(text in mutant.name for text in arguments.only or [""])]
            fates: Counter[str] = Counter()
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                found = pool.map(suite.fate, [numbers[each] for each in chosen], chosen,
                                 repeat(core))
                for mutant, fate in zip(chosen, found):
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
