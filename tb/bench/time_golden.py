"""Times `Core.golden` on noise, for the benchmark.

    time_golden.py seconds CORE SAMPLES    the processor time of the best of ten calls
    time_golden.py pause CORE SAMPLES      the longest wait of another thread, over the call's time
"""

import sys
import threading
import time
import timeit

import fftsim
import numpy as np

measure, name, samples = sys.argv[1:]
core = fftsim.Core(name)
x = np.random.default_rng(1).integers(-16384, 16384, 2 * int(samples)).astype(float).view(complex)

if measure == "seconds":
    print(min(timeit.repeat(lambda: core.golden(x), timer=time.thread_time, number=1, repeat=10)))
else:
    call = threading.Thread(target=core.golden, args=[x])
    wakings = [time.perf_counter()]
    call.start()
    while call.is_alive():
        time.sleep(0.001)
        wakings.append(time.perf_counter())
    wakings.append(time.perf_counter())
    print(np.diff(wakings).max() / (wakings[-1] - wakings[0]))
