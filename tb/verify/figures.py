"""Measures the tables of the manual, and writes them. The benchmark writes those on speed."""
import argparse
import difflib
import sys
import tempfile
from pathlib import Path

import core_tables
import synthesis_tables
from manual import Table, line_of
from tools import ROOT, Program


def main() -> None:
    tables = {table.__name__: table for table in [*core_tables.TABLES, *synthesis_tables.TABLES]}
    quick = [table.__name__ for table in core_tables.TABLES]
    parser = argparse.ArgumentParser(prog="scripts/figures", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help="all, or some of: " + ", ".join(tables))
    parser.add_argument("--quick", action="store_true", help="leave out those that need Yosys")
    parser.add_argument("--check", action="store_true",
                        help="write nothing, and fail if a table differs from what is measured")
    parser.add_argument("--ihp", type=Path, metavar="FILE.lib",
                        help="IHP's SG13G2 cells, for the table energy_of_orders_in_ihp")
    parser.add_argument("--program", type=Path, default=ROOT / "build/fftsim")
    parser.add_argument("--docs", type=Path, default=ROOT / "docs")
    arguments = parser.parse_args()
    if arguments.ihp:
        tables["energy_of_orders_in_ihp"] = lambda fftsim: synthesis_tables.energy_of_orders(
            fftsim, [*synthesis_tables.OFDM, "--liberty", str(arguments.ihp.resolve())])
    for name in set(arguments.names) - tables.keys():
        parser.error(f"there is no table '{name}'; see --help")

    stale = []
    for name in arguments.names or (quick if arguments.quick else tables):
        with tempfile.TemporaryDirectory() as folder:
            rows = list(tables[name](Program(arguments.program, Path(folder))))
        table = Table(name, arguments.docs)
        changes = list(difflib.unified_diff(table.body.splitlines(True), list(map(line_of, rows)),
                                            table.page.name, "measured", n=0))
        print(f"{name}: {'differs' if changes else 'is current'}", flush=True)
        sys.stdout.writelines(changes)
        if changes and arguments.check:
            stale.append(name)
        elif changes:
            table.write(rows)
    if stale:
        sys.exit("figures: to renew the manual, run scripts/figures " + " ".join(stale))


if __name__ == "__main__":
    main()
