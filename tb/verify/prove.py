"""Proves the cores' handshakes and the reorder blocks' places, for all time and any traffic.

Each property must hold, its cover must be reachable, and it must fail on a copy with a fault.
"""
import argparse
import sys
import tempfile
from pathlib import Path
from typing import Iterator

from manual import Row, Table
from model_checker import Model, Undecided, switch
from proofs import BLOCKS, CORES, VARIANTS, Proof
from tools import RTL, cores, sources

# What depends on a count of all frames under way suits BDDs. What is local, but may be wide, suits
# induction. Random inputs find most of what is reachable at once.
BDDS = ["scorr; dc2; trim; strash; &get; &reachy -F 100000"]
# Where no flip-flop is left, a later ABC's pdr has no answer. Only there does sat give one.
INDUCTION = ["scorr; dc2; pdr", "scorr; dc2; sat"]
RANDOM = ["sim3 -F 300 -W 16 -R 2"]


def sources_of(proof: Proof, folder: Path) -> dict[str, Path]:
    files = {name: RTL / name for name in sources(proof.core)}
    if proof.edit:
        file, text, new = proof.edit
        files[file] = folder / "edited.sv"
        files[file].write_text((RTL / file).read_text().replace(text, new))
    return files


def with_faults(proof: Proof, folder: Path) -> list[Path]:
    """The sources, with each fault behind a switch that is named after its property. One such copy
    is much cheaper to elaborate than one for each."""
    files = sources_of(proof, folder)
    for file in {fault.file for fault in proof.faults.values()}:
        text = files[file].read_text()
        edits = [(text.index(");\n", text.index("\nmodule ")) + 3, 0, "")]
        for name, fault in proof.faults.items():
            if fault.file != file:
                continue
            before, good, after = fault.text.split("`")
            if text.count(before + good + after) != 1:
                raise Undecided(f"{file} must have '{fault.text}' once, for a fault to go there")
            edits += [(text.index(before + good + after) + len(before), len(good),
                       f"(fault_{name} ? {fault.broken} : {good})"),
                      (edits[0][0], 0, switch(f"fault_{name}"))]
        for at, length, new in sorted(edits, reverse=True):
            text = text[:at] + new + text[at + length:]
        files[file] = folder / files[file].name
        files[file].write_text(text)
    return list(files.values())


def verdicts(proof: Proof, folder: Path) -> Iterator[tuple[str, bool, str]]:
    """For each property: its name, whether all is well, and what was found."""
    model = Model(proof.design, list(sources_of(proof, folder).values()), folder / "sound")
    broken = Model(proof.design, with_faults(proof, folder), folder / "broken")
    for name in proof.faults:
        is_local = name == "hold" or (name, proof.core) == ("assertions", "mixed_radix")
        engines = INDUCTION if is_local else BDDS
        failure = model.first_clock(f"bad_{name}", engines)
        if failure is not None:
            yield name, False, f"it fails at clock {failure}"
            continue
        cover = model.first_clock(f"cover_{name}", RANDOM + BDDS)
        if cover is None:
            yield name, False, "its cover cannot be reached"
            continue
        caught = broken.first_clock(f"bad_{name}", RANDOM + engines, f"fault_{name}")
        if caught is None:
            yield name, False, "it also holds on its broken copy"
            continue
        yield name, True, f"covered at clock {cover}; its broken copy fails at clock {caught}"


def row_of(first: Proof, proofs: list[Proof]) -> Row:
    own = [proof for proof in proofs if proof.core == first.core]
    blocks = sum(proof in BLOCKS for proof in own)
    return (f"`{first.name}`", len(own) - blocks, blocks, sum(len(proof.faults) for proof in own),
            first.design.parameters["Bound"])


def main() -> None:
    proofs = CORES + BLOCKS + VARIANTS
    parser = argparse.ArgumentParser(prog="scripts/prove", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help="all, or some of: " + ", ".join(proof.name for proof in proofs))
    parser.add_argument("--quick", action="store_true",
                        help="leave out the cores' other variants, as the tests do")
    parser.add_argument("--write", action="store_true", help="write the manual's table too")
    arguments = parser.parse_args()
    if arguments.write and (arguments.names or arguments.quick):
        parser.error("--write needs all proofs")
    names = arguments.names
    for name in set(names) - {proof.name for proof in proofs}:
        parser.error(f"there is no proof '{name}'; see --help")
    for core in set(cores()) - {proof.core for proof in CORES}:
        sys.exit(f"prove: tb/verify/proofs.py has no proof of the core in rtl/{core}")

    results = []
    for proof in CORES + BLOCKS if arguments.quick else proofs:
        if names and proof.name not in names:
            continue
        with tempfile.TemporaryDirectory() as folder:
            try:
                for name, good, found in verdicts(proof, Path(folder)):
                    print(f"{'proved' if good else 'FAIL  '} {proof.name} {name}: {found}",
                          flush=True)
                    results.append(good)
            except Undecided as error:
                print(f"FAIL   {proof.name}: {error}", flush=True)
                results.append(False)
    print(f"prove: {sum(results)} of {len(results)} properties proved")
    if not all(results):
        sys.exit(1)
    if arguments.write:
        Table("proofs").write(row_of(proof, proofs) for proof in CORES if "." not in proof.name)


if __name__ == "__main__":
    main()
