"""libfftsim.so, as fftsim.h declares it. Other threads run while a call is in it."""

from __future__ import annotations

import ctypes
import json
import os
from ctypes import (POINTER, c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint32, c_uint64,
                    c_void_p)
from pathlib import Path
from typing import Any

LIBRARY = Path(__file__).parent / "lib" / "libfftsim.so"

BAD_INPUT = 2
INPUT, OUTPUT, REGISTER, MEMORY, TOGGLES = range(5)


class FrameStruct(ctypes.Structure):
    """`fftsim_frame`."""

    _fields_ = [("tuser", c_uint64), ("scale", c_double), ("size", c_uint32),
                ("samples", c_uint32), ("bins", c_uint32), ("prefix", c_uint32),
                ("strip", c_uint32), ("inverse", c_int32), ("overflowed", c_int32),
                ("exponent", c_int32)]


class SignalStruct(ctypes.Structure):
    """`fftsim_signal`."""

    _fields_ = [("name", c_char_p), ("kind", c_int32), ("bits", c_int32), ("depth", c_uint64)]


def failure(status: int, message: str) -> Exception:
    """The exception for a status of the library, which is an exit status of the program too."""
    return ValueError(message) if status == BAD_INPUT else RuntimeError(message)


def _raise_unless_ok(status: int, *_: Any) -> Any:
    if status != 0:
        raise failure(status, os.fsdecode(c.fftsim_message()))


def _load() -> ctypes.CDLL:
    library = ctypes.CDLL(str(LIBRARY))
    handle, text, size = c_void_p, c_char_p, c_size_t
    arguments: dict[str, list[Any]] = {
        "list": [POINTER(text)],
        "open": [text, text, POINTER(handle)],
        "describe": [handle, POINTER(text)],
        "property": [handle, text, POINTER(c_int64)],
        "table": [handle, size, POINTER(c_uint64), POINTER(size)],
        "table_word": [handle, size, size, POINTER(c_uint64)],
        "next_frame": [handle, c_uint64, POINTER(FrameStruct)],
        "measure": [handle, size, POINTER(size), POINTER(size)],
        "transform_doubles": [handle, c_void_p, size, c_void_p, size, POINTER(FrameStruct)],
        "rewind": [handle],
        "device_open": [handle, POINTER(handle)],
        "signals": [handle, POINTER(POINTER(SignalStruct)), POINTER(size)],
        "set": [handle, text, c_void_p, size],
        "get": [handle, text, c_void_p, size],
        "tick": [handle],
        "clock": [handle, POINTER(c_uint64)],
        "toggles": [handle, text, POINTER(c_uint64)],
    }
    for name, types in arguments.items():
        function = getattr(library, "fftsim_" + name)
        function.argtypes = types
        function.errcheck = _raise_unless_ok
    for function in library.fftsim_close, library.fftsim_device_close:
        function.argtypes = [handle]
        function.restype = None
    library.fftsim_message.restype = library.fftsim_version.restype = text
    return library


c = _load()


def result_of(function: Any, kind: Any, *arguments: Any) -> Any:
    """What `function` leaves in its last argument, which points to a `kind`."""
    result = kind()
    function(*arguments, result)
    return result.value


def c_text(text: str) -> bytes:
    """C would end it at a null character."""
    if "\0" in text:
        raise ValueError(f"{text!r} has a null character")
    return os.fsencode(text)


def version() -> str:
    """As `fftsim --version` gives it."""
    return str(c.fftsim_version().decode())


#: For each core its options, and whether each names a file.
CORES: dict[str, dict[str, bool]] = json.loads(result_of(c.fftsim_list, c_char_p))
