"""The tables of the manual that scripts write. Each follows a line `<!-- figures: NAME -->`."""
import re
import sys
from pathlib import Path
from typing import Callable, Iterable, Iterator, Sequence

from tools import ROOT, Program

Row = Sequence[object]
Measure = Callable[[Program], Iterator[Row]]


def line_of(row: Row) -> str:
    """Whole numbers get commas. Others must be text already, so that they say their digits."""
    return "| " + " | ".join(f"{c:,}" if isinstance(c, int) else str(c) for c in row) + " |\n"


class Table:
    def __init__(self, name: str, folder: Path = ROOT / "docs") -> None:
        pattern = re.compile(rf"<!-- figures: {re.escape(name)} -->\n(\|.*\n\|-.*\n)((?:\|.*\n)*)")
        for self.page in sorted(folder.glob("*.md")):
            if found := pattern.search(self.page.read_text()):
                self.head, self.body, self.span = found[1], found[2], found.span(2)
                return
        sys.exit(f"no page in {folder} has the table '{name}'")

    def write(self, rows: Iterable[Row]) -> None:
        text = self.page.read_text()
        start, end = self.span
        self.page.write_text(text[:start] + "".join(map(line_of, rows)) + text[end:])
