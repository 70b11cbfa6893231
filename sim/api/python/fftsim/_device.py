"""The clocked model, pin by pin."""

from __future__ import annotations

import ctypes
import operator
import threading
import weakref
from typing import Any, NoReturn, SupportsIndex

import numpy as np

from . import _library
from ._library import c, c_text, result_of


class Device:
    """A core's clocked model behind the ports of its RTL. `Core.device()` makes one.

    It has had its reset, and is at clock 0 with `aresetn` high and the other inputs low. Values are
    the bits of a port or a register, as an int without a sign. The outputs come from registers, so
    they show before a tick what that tick will transfer.

        device.set(s_axis_tvalid=1, s_axis_tdata=core.pack(beat), m_axis_tready=1)
        device.tick()
        device["m_axis_tvalid"], device["input_port.step_q"]

    Attributes:
        inputs, outputs, registers: The bits of each, by its name.
        memories: The words of each, which are read as "NAME[0]" and so on.
    """

    __slots__ = ("inputs", "outputs", "registers", "memories", "_columns", "_bytes", "_handle",
                 "_lock", "__weakref__")

    def __init__(self, core: int) -> None:
        self._handle = result_of(c.fftsim_device_open, ctypes.c_void_p, core)
        weakref.finalize(self, c.fftsim_device_close, self._handle).atexit = False
        self._lock = threading.Lock()
        first = ctypes.POINTER(_library.SignalStruct)()
        count = result_of(c.fftsim_signals, ctypes.c_size_t, self._handle, first)
        signals = [first[index] for index in range(count)]

        def listed(kind: int, field: str = "bits") -> dict[str, int]:
            return {each.name.decode(): getattr(each, field) for each in signals
                    if each.kind == kind}

        self.inputs = listed(_library.INPUT)
        self.outputs = listed(_library.OUTPUT)
        self.registers = listed(_library.REGISTER)
        self.memories = listed(_library.MEMORY, "depth")
        self._columns = list(listed(_library.TOGGLES))
        self._bytes = 4 * (max(each.bits for each in signals) // 32 + 1)

    def __reduce__(self) -> NoReturn:
        raise TypeError("a device cannot be copied or pickled; core.device() makes another")

    def __getitem__(self, name: str) -> int:
        """Reads a port, a register or a word of a memory."""
        words = ctypes.create_string_buffer(self._bytes)
        with self._lock:
            c.fftsim_get(self._handle, c_text(name), words, self._bytes // 4)
        return int.from_bytes(words.raw, "little")

    def __setitem__(self, port: str, value: SupportsIndex) -> None:
        """Sets an input, which keeps its value until it is set again."""
        try:
            bits = int(value) if isinstance(value, np.bool_) else operator.index(value)
        except TypeError:
            raise ValueError(f"{port}: {value!r} is not an integer") from None
        if bits < 0:
            raise ValueError(f"{port}: {bits} is negative; give the bits, as Core.pack does")
        count = bits.bit_length() // 32 + 1
        with self._lock:
            c.fftsim_set(self._handle, c_text(port), bits.to_bytes(4 * count, "little"), count)

    def set(self, **ports: SupportsIndex) -> None:
        """Sets several inputs."""
        for port, value in ports.items():
            self[port] = value

    def tick(self, clocks: int = 1) -> None:
        """Applies so many rising edges. A valid sample beyond the word raises ValueError."""
        with self._lock:
            for _ in range(clocks):
                c.fftsim_tick(self._handle)

    @property
    def clock(self) -> int:
        """The edges so far."""
        return self._count(c.fftsim_clock)

    @property
    def toggles(self) -> dict[str, int]:
        """The bits that have changed so far in each block, and in its memories as BLOCK.ram."""
        return {name: self._count(c.fftsim_toggles, name.encode()) for name in self._columns}

    def _count(self, function: Any, *arguments: Any) -> int:
        with self._lock:
            return int(result_of(function, ctypes.c_uint64, self._handle, *arguments))
