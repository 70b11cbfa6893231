"""Prints the tables of the energy study in docs/power.md, for the options that it is given."""
import sys
from pathlib import Path

from manual import Table, line_of
from synthesis_tables import OFDM, energy_of_orders, energy_of_variants
from tools import ROOT, Program

if __name__ == "__main__":
    for table in energy_of_orders, energy_of_variants:
        rows = table(Program(ROOT / "build/fftsim", Path.cwd()), sys.argv[1:] or OFDM)
        print(Table(table.__name__).head + "".join(map(line_of, rows)), flush=True)
