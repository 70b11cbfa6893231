"""A core in one configuration."""

from __future__ import annotations

import ctypes
import functools
import json
import operator
import shlex
import shutil
import tempfile
import threading
import weakref
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, SupportsIndex

import numpy as np
import numpy.typing as npt

from . import _program
from ._device import Device
from ._library import CORES, FrameStruct, c, c_text, result_of
from ._options import Values, arguments, dashed, numbers, save_option

# With one of these, `golden` would not give what `run` does.
_OF_ONE_RUN = {"config", "input", "skip", "hop", "frames", "full-scale", "channels"}


@dataclass(frozen=True, eq=False)
class Frame:
    """What the golden model made of one frame, and with which settings.

    Attributes:
        bins: In natural order, behind any prefix.
        scale: The bins times this approximate the exact result. It includes 2^exponent.
        tuser: The settings as the word for `s_axis_tuser`.
    """

    bins: Values
    size: int
    inverse: bool
    prefix: int
    strip: int
    tuser: int
    scale: float
    exponent: int
    overflowed: bool


@dataclass(frozen=True, eq=False)
class Run:
    """The result of `Core.run`.

    Attributes:
        output: What --output holds.
        report: The JSON. Its "verdict" is "pass" or "fail".
        toggles: A column for each block, with a row for each clock. None if they were not counted.
    """

    output: Values
    report: dict[str, Any]
    toggles: dict[str, npt.NDArray[np.int64]] | None


class Core:
    """One of the cores of `fftsim list`, with the options of `fftsim run`.

    An option that takes a file, such as `taps` or `window`, also takes an array, and `plan` a list
    of dictionaries. Options that are not the core's own, such as `engine`, are defaults for `run`.

    Attributes:
        config: The core's options in force, as in a report.
        warnings: What they do that may be unexpected.
        lanes: The samples in a beat.
        input_bits, output_bits: Of re or im.
        index_bits: Of `m_axis_tuser`, below its overflow bit.
        input_shape, output_shape: The axes of a frame. Without any, arrays are flat.
    """

    def __init__(self, name: str, /, **options: Any) -> None:
        self.name = name
        self._given = options
        self._options = dashed(options)
        own = {key: value for key, value in self._options.items()
               if any(key in known for known in CORES.values())}
        _refuse(self._options, _OF_ONE_RUN, "it belongs to one run; give it to run()")
        others = {key: value for key, value in self._options.items() if key not in own}
        if others:  # the program refuses a name that it does not know, even on its way to the help
            _program.call("run", [name], {**others, "help": True})

        files = [key for key in own if CORES.get(name, {}).get(key)]
        if files:
            folder = Path(tempfile.mkdtemp(prefix="fftsim-"))
            weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
            own.update({key: save_option(folder, key, own[key]) for key in files})
            self._options.update(own)
        self._handle = result_of(c.fftsim_open, ctypes.c_void_p, c_text(name),
                                 c_text(shlex.join(arguments(own))))
        weakref.finalize(self, c.fftsim_close, self._handle).atexit = False
        self._lock = threading.Lock()

        description = json.loads(result_of(c.fftsim_describe, ctypes.c_char_p, self._handle))
        self._title: str = description["title"]
        self.config: dict[str, Any] = description["config"]
        self.warnings: list[str] = description["warnings"]
        self.input_shape: tuple[int, ...] = tuple(description["input_shape"])
        self.output_shape: tuple[int, ...] = tuple(description["output_shape"])
        self.lanes = self._property("lanes")
        self.input_bits = self._property("input_bits")
        self.output_bits = self._property("output_bits")
        self.index_bits = self._property("index_bits")

    def __repr__(self) -> str:
        return "<fftsim.Core {}>".format(self._title.replace("\n", "; "))

    def __reduce__(self) -> tuple[Any, tuple[()]]:
        return functools.partial(Core, self.name, **self._given), ()

    def golden(self, x: npt.ArrayLike) -> Values:
        """The bit-exact output for `x`, as --output would hold it: complex128, a row a frame.

        `x` has whole numbers that fit the word, in any numeric type: a row for each frame, or the
        frames one after another. Each call starts at the first frame. Other threads run meanwhile.
        """
        bins, _ = self._transform(self._samples(x), with_frames=False)
        return bins.reshape(-1, *self.output_shape)

    def frames(self, x: npt.ArrayLike) -> list[Frame]:
        """The same frame by frame, with the settings, the overflow and the exponent of each."""
        bins, frames = self._transform(self._samples(x), with_frames=True)
        parts = np.split(bins, np.cumsum([frame.bins for frame in frames])[:-1])
        return [Frame(part.reshape(self.output_shape or -1), frame.size, bool(frame.inverse),
                      frame.prefix, frame.strip, frame.tuser, frame.scale, frame.exponent,
                      bool(frame.overflowed)) for part, frame in zip(parts, frames)]

    def run(self, x: npt.ArrayLike | None = None, /, **options: Any) -> Run:
        """Runs `fftsim run` on `x`, which is as for `golden`, or else on the options' stimulus.

        A check that fails raises nothing, but shows in the report's "verdict".
        """
        _refuse(dashed(options), CORES[self.name], "give it to Core()")
        options = {**self._options, **dashed(options)}
        _refuse(options, ("output", "toggles"), "the result holds this as arrays")
        with tempfile.TemporaryDirectory(prefix="fftsim-") as folder:
            if x is not None:
                options.update(self._input_options(x, options, Path(folder, "x.npy")))
            output, toggles = Path(folder, "output.npy"), Path(folder, "toggles.csv")
            counts = options.get("engine") != "golden" and not options.get("no-toggles")
            report = _program.report("run", [self.name], {
                **options, "output": output, "toggles": toggles if counts else None})
            return Run(np.load(output), report, _read_toggles(toggles) if counts else None)

    def device(self) -> Device:
        """A new instance of the clocked model."""
        return Device(self._handle)

    @property
    def tables(self) -> dict[int, list[int]]:
        """What a device needs written through `cfg_*`, by the frame from which it applies."""
        tables = {}
        for table in range(self._property("tables")):
            frame = ctypes.c_uint64()
            length = result_of(c.fftsim_table, ctypes.c_size_t, self._handle, table, frame)
            tables[frame.value] = [
                result_of(c.fftsim_table_word, ctypes.c_uint64, self._handle, table, address)
                for address in range(length)]
        return tables

    def pack(self, beat: npt.ArrayLike) -> int:
        """`s_axis_tdata` for a sample in each lane."""
        samples = numbers(beat, "beat").ravel()
        if samples.size != self.lanes:
            raise ValueError(f"a beat has {self.lanes} samples, not {samples.size}")
        half, size = 2 ** (self.input_bits - 1), (self.input_bits + 7) // 8
        data = b""
        for part in samples.astype(complex).view(float).tolist():
            if not (-half <= part < half and part.is_integer()):
                raise ValueError(f"{part} is not a whole number of {self.input_bits} bits")
            data += int(part).to_bytes(size, "little", signed=True)
        return int.from_bytes(data, "little")

    def unpack(self, tdata: SupportsIndex) -> Values:
        """The bin in each lane of `m_axis_tdata`."""
        bits, size = operator.index(tdata), (self.output_bits + 7) // 8
        if bits >> 16 * size * self.lanes:
            raise ValueError(f"{bits:#x} does not fit the {16 * size * self.lanes} bits of a beat")
        data = bits.to_bytes(2 * size * self.lanes, "little")
        parts = [int.from_bytes(data[at:at + size], "little", signed=True)
                 for at in range(0, len(data), size)]
        return np.array(parts, float).view(np.complex128)

    def _property(self, name: str) -> int:
        return int(result_of(c.fftsim_property, ctypes.c_int64, self._handle, name.encode()))

    def _samples(self, x: npt.ArrayLike) -> Values:
        """Flat, and as the library takes them. It looks at their values itself."""
        array = numbers(x, "x")
        if array.size == 0:
            raise ValueError("x: it has no samples")
        if array.ndim != 1 and not self._has_frames(array.shape):
            frames = "".join(f", {length}" for length in self.input_shape)
            raise ValueError(f"x: its shape is {array.shape}, but this core takes "
                             + (f"(frames{frames}) or " if frames else "") + "a flat array")
        samples = np.require(array, np.complex128, ["C", "ALIGNED"])
        is_longer = not np.can_cast(array.dtype, np.complex128)
        if is_longer and (np.isfinite(samples) & (array != samples)).any():
            raise ValueError("x: it has fractions, not whole numbers; round them")
        return samples.ravel()

    def _has_frames(self, shape: tuple[int, ...]) -> bool:
        if self.input_shape:
            return self.input_shape in (shape, shape[1:])
        if len(shape) != 2:
            return False
        frame = FrameStruct()
        with self._lock:
            c.fftsim_rewind(self._handle)
            for row in range(shape[0]):
                c.fftsim_next_frame(self._handle, row, frame)
                if frame.samples != shape[1]:
                    return False
        return True

    def _transform(self, samples: Values, with_frames: bool) -> tuple[Values, Any]:
        count = ctypes.c_size_t()
        with self._lock:
            c.fftsim_rewind(self._handle)
            length = result_of(c.fftsim_measure, ctypes.c_size_t, self._handle, samples.size, count)
            bins = np.empty(length, np.complex128)
            frames = (FrameStruct * count.value)() if with_frames else None
            c.fftsim_transform_doubles(self._handle, samples.ctypes.data, samples.size,
                                       bins.ctypes.data, length, frames)
        return bins, frames

    def _input_options(self, x: npt.ArrayLike, options: dict[str, Any],
                       path: Path) -> dict[str, Any]:
        """Saves `x`. Left alone, the program would guess its shape and scale, and pad a frame."""
        _refuse(options, ["input"], "give it or x, not both")
        samples = self._samples(x)
        np.save(path, samples)
        added = {"input": path, "size": self.config["size"], "dims": self.config.get("dims")}
        if any(options.get(key) is not None for key in ("skip", "hop", "full-scale")):
            return added
        self._transform(samples, with_frames=False)
        return {**added, "full-scale": 2 ** (self.input_bits - 1)}


def _refuse(options: dict[str, Any], names: Iterable[str], cause: str) -> None:
    for name in sorted(names):
        if options.get(name) is not None:
            raise ValueError(f"--{name}: {cause}")


def _read_toggles(path: Path) -> dict[str, npt.NDArray[np.int64]]:
    with path.open() as file:
        names = file.readline().strip().split(",")
        columns = np.loadtxt(file, np.int64, delimiter=",", ndmin=2).T
    return dict(zip(names[1:-1], columns[1:-1]))
