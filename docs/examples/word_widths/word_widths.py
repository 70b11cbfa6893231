"""How narrow can the words of a 64-point FFT be, if it must reach an SQNR of 70 dB?

The golden model answers for each pair of widths. The narrowest pair then runs as RTL.

    python3 word_widths.py widths.png
"""

import sys

import fftsim
import numpy as np
import numpy.typing as npt
from matplotlib.figure import Figure

SIZE = 64
NEEDED_DB = 70
DATA_BITS = range(8, 21)
TWIDDLE_BITS = (8, 12, 16)

# Noise at half of full scale, which is 1 here.
random = np.random.default_rng(1)
signal = random.uniform(-0.5, 0.5, (200, SIZE)) + 1j * random.uniform(-0.5, 0.5, (200, SIZE))


def core_of(data_bits: int, twiddle_bits: int) -> fftsim.Core:
    return fftsim.Core("parallel", size=SIZE, data_bits=data_bits, twiddle_bits=twiddle_bits)


def samples_for(core: fftsim.Core) -> npt.NDArray[np.complex128]:
    return np.round(signal * 2 ** (core.input_bits - 1))


def sqnr_db(core: fftsim.Core) -> float:
    x = samples_for(core)
    exact = np.fft.fft(x) / SIZE
    return float(20 * np.log10(np.linalg.norm(exact) / np.linalg.norm(core.golden(x) - exact)))


sqnr = {(data, twiddle): sqnr_db(core_of(data, twiddle))
        for data in DATA_BITS for twiddle in TWIDDLE_BITS}

figure = Figure()
axes = figure.add_subplot(xlabel="Data bits", ylabel="SQNR, dB")
for twiddle in TWIDDLE_BITS:
    axes.plot(DATA_BITS, [sqnr[data, twiddle] for data in DATA_BITS], "o-", label=str(twiddle))
axes.axhline(NEEDED_DB, color="grey", linestyle="--")
axes.legend(title="Twiddle bits")
figure.savefig(sys.argv[1])

data, twiddle = min(widths for widths in sqnr if sqnr[widths] >= NEEDED_DB)
print(f"{data} data bits and {twiddle} twiddle bits give {sqnr[data, twiddle]:.1f} dB")

chosen = core_of(data, twiddle)
run = chosen.run(samples_for(chosen), engine="rtl", min_sqnr=NEEDED_DB)
print(f"their RTL: {run.report['verdict']}")
sys.exit(run.report["verdict"] != "pass")
