import pickle
import subprocess
from concurrent.futures import ThreadPoolExecutor

import fftsim
import numpy as np
import pytest
from conftest import CASES, core_of
from numpy.testing import assert_array_equal


def noise(*shape, peak=100):
    random = np.random.default_rng(1)
    return random.integers(-peak, peak, shape) + 1j * random.integers(-peak, peak, shape)


def test_the_cases_have_every_core():
    assert {case.split()[0] for case in CASES} == set(fftsim._library.CORES)


def test_golden_gives_the_bits_and_the_shape_of_output(case):
    core = core_of(case.arguments)
    for x in case.x, case.x.ravel():
        assert_array_equal(core.golden(x), case.y, strict=True)
    assert core.config.items() <= case.report["config"].items()


def test_frames_have_the_settings_of_the_frame_log(case):
    frames = core_of(case.arguments).frames(case.x)
    assert_array_equal(np.concatenate([frame.bins.ravel() for frame in frames]), case.y.ravel())
    for field in "size", "inverse", "scale":
        assert [getattr(frame, field) for frame in frames] == list(case.frames[field])
    assert [frame.overflowed for frame in frames] == list(case.frames["overflows"] > 0)


def test_only_the_loud_frame_overflows_or_has_the_larger_exponent():
    x = np.ones((20, 64))
    x[13] = 30000
    frames = fftsim.Core("sdf", size=64, scaling=[0, 0, 0]).frames(x)
    assert [frame.overflowed for frame in frames] == [row == 13 for row in range(20)]
    frames = fftsim.Core("sdf", size=64, scaling="block").frames(x)
    assert frames[13].exponent > frames[12].exponent
    assert [frame.bins[0] * frame.scale for frame in frames] == list(x.sum(axis=1))


@pytest.mark.parametrize("arguments", ["parallel", "filter", "sdf --lanes 2 --plan plan.csv"])
def test_a_long_input_goes_on_from_batch_to_batch(arguments):
    core = core_of(arguments)
    x = noise(116 * 64 * 7, peak=10000)
    assert_array_equal(core.golden(x), core.run(x, engine="fast", no_toggles=True).output)


@pytest.mark.parametrize("kind", np.typecodes["AllInteger"] + np.typecodes["AllFloat"] + "?")
def test_any_type_byte_order_and_stride_gives_the_same(kind):
    core = fftsim.Core("parallel", size=16, lanes=2, scaling="none")
    x = noise(5, 16)
    x = x if kind in "FDG" else x.real % (2 if kind == "?" else 100)
    typed = x.astype(kind)
    unaligned = np.frombuffer(b"." + typed.tobytes(), kind, offset=1).reshape(x.shape)
    for same in (typed, typed.astype(typed.dtype.newbyteorder()), np.asfortranarray(typed),
                 np.repeat(typed, 3, axis=1)[:, ::3], typed[::-1, ::-1].copy()[::-1, ::-1],
                 unaligned, typed.tolist()):
        y = core.golden(same)
        assert_array_equal(y, core.golden(x.astype(complex)))
        assert abs(y - np.fft.fft(x)).max() < 2


@pytest.mark.parametrize("value, cause", [
    (0.5, "sample 9000, re: 0.5 is a fraction"),
    (1e-300j, "sample 9000, im: 1e-300 is a fraction"),
    (np.nan, "sample 9000, re: it is NaN"),
    (complex(0, -np.inf), "sample 9000, im: it is infinite"),
    (2048, "sample 9000, re: 2048 does not fit 12 bits; use --data-bits 13"),
    (-2049j, "sample 9000, im: -2049 does not fit 12 bits"),
    (2.0 ** 32, "4294967296 does not fit 12 bits"),
    (-3 * 2.0 ** 52, "does not fit 12 bits"),
])
def test_a_sample_that_is_no_word_is_refused(value, cause):
    core = fftsim.Core("sdf", size=16, data_bits=12)
    x = np.full(9600, complex(2047, -2048))
    assert core.golden(x).shape == (600, 16)
    x[9000] = value
    for call in core.golden, core.frames, core.run:
        with pytest.raises(ValueError, match=cause):
            call(x)


@pytest.mark.parametrize("arguments, x, cause", [
    ("parallel", np.zeros((2, 32)), r"shape is \(2, 32\), but this core takes \(frames, 64\)"),
    ("parallel", np.zeros((64, 2)), r"shape is \(64, 2\)"),
    ("parallel", np.zeros((1, 1, 64)), "shape is"),
    ("parallel", 3, r"shape is \(\)"),
    ("parallel", np.zeros(65), "leaves 1 for a frame of 64"),
    ("parallel", np.zeros((0, 64)), "no samples"),
    ("parallel", ["1"] * 64, "not numbers"),
    ("parallel", [None] * 64, "not numbers"),
    ("parallel", np.ma.masked_equal(np.arange(64), 3), "masked"),
    ("parallel", np.full(64, np.nextafter(np.longdouble(1), 2)), "fraction"),
    ("multidim", np.zeros((16, 8)), r"takes \(frames, 16, 16\)"),
    ("filter", np.zeros((100, 2)), "takes a flat array"),
])
def test_a_wrong_array_is_refused(arguments, x, cause):
    with pytest.raises(ValueError, match=cause):
        core_of(arguments).golden(x)


@pytest.mark.parametrize("arguments", [
    "fft", "sdf --size 100", "sdf --size big", "sdf --sise 64", "sdf --colour red", "sdf --dims 2",
    "sdf --inverse 3", "filter --taps missing.txt", "parallel --order 1,1", "sdf --window han"])
def test_a_bad_option_has_the_message_of_the_command_line(arguments):
    name, *options = arguments.split(" --")
    words = ["--" + option.replace(" ", "=") for option in options]
    program = subprocess.run([fftsim.PROGRAM, "run", name, *words], capture_output=True, text=True)
    with pytest.raises(ValueError) as error:
        core_of(arguments)
    assert program.stderr == f"fftsim: {error.value}\n"


def test_an_empty_list_does_not_stand_for_the_default():
    with pytest.raises(ValueError, match="--bins: the value is empty"):
        fftsim.Core("prime", bins=[])


def test_arrays_and_rows_stand_for_files(tmp_path):
    x = noise(116 * 2, peak=10000)
    plan = [{"size": 64, "strip": 4}, dict(size=16, inverse=True, scaling=[1, 0, 1], prefix=4),
            {"size": 32, "prefix": 8}]
    assert_array_equal(fftsim.Core("sdf", lanes=2, plan=plan).golden(x),
                       core_of("sdf --lanes 2 --plan plan.csv").golden(x))
    odd_name = (tmp_path / "h.txt").rename("it's \"my\" $taps.txt")
    core = fftsim.Core("filter", taps=[0.5 + 0.25j, 0.25, -0.125 + 0.5j])
    assert_array_equal(core.run(x, engine="golden").output,
                       fftsim.Core("filter", taps=odd_name).golden(x))
    assert_array_equal(pickle.loads(pickle.dumps(core)).golden(x), core.golden(x))


def test_threads_may_share_a_core_or_have_their_own():
    shared = fftsim.Core("filter")
    x = noise(8, 30000)
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(shared.golden, x))
        apart = list(pool.map(lambda row: fftsim.Core("filter").golden(row), x))
    assert_array_equal(together, [shared.golden(row) for row in x])
    assert_array_equal(apart, together)
