"""`python -m fftsim`, and the command that a wheel installs: the program of this package."""

import os
import sys

from . import PROGRAM


def main() -> None:
    """Replaces this process with the program."""
    os.execv(PROGRAM, [str(PROGRAM), *sys.argv[1:]])


if __name__ == "__main__":
    main()
