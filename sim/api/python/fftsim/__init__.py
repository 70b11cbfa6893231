"""The bit-exact and the clocked models of fftsim's FFT cores, for NumPy.

    core = fftsim.Core("sdf", size=1024, twiddle_bits=18)
    y = core.golden(x)               # what --output would hold
    r = core.run(x, engine="cosim")  # r.output, r.report, r.toggles
    device = core.device()           # clock by clock
    fftsim.compare(x, y, size=1024)

Options are those of the command line, with _ for -. Bad input raises ValueError, and the failure of
an outside tool RuntimeError.
"""

from ._core import Core, Frame, Run
from ._device import Device
from ._library import LIBRARY, version
from ._program import PROGRAM, check, compare

__all__ = ["Core", "Device", "Frame", "LIBRARY", "PROGRAM", "Run", "check", "compare"]
__version__ = version()
