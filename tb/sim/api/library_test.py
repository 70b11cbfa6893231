import re

import fftsim
import pytest
from conftest import ROOT, tool


@pytest.fixture(scope="session")
def user(tmp_path_factory):
    program = tmp_path_factory.mktemp("c") / "user"
    folder = fftsim.LIBRARY.parent
    tool("gcc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-fsanitize=address",
         "-I", ROOT, ROOT / "tb/sim/api/user.c", "-o", program, "-L", folder, "-lfftsim",
         f"-Wl,-rpath,{folder}")
    return program


def test_c_gives_the_bits_of_output(user, case):
    samples, bins = ((case.folder / name).read_text() for name in ("x.txt", "y.txt"))
    assert tool(user, "transform", case.name, case.options, input=samples) == bins


def test_c_refuses_a_sample_beyond_the_word(user):
    assert tool(user, "transform", "prime", "--size 3", input="0 0 0 32768 0 0", status=2) == (
        "sample 1, im: 32768 does not fit 16 bits; use --data-bits 17 or scale the samples down\n")


def test_handles_leak_nothing_and_one_that_stays_open_is_found(user, monkeypatch):
    monkeypatch.setenv("ASAN_OPTIONS", "malloc_context_size=2:quarantine_size_mb=1")  # for speed
    assert tool(user, "handles", 100_000) == "100000 handles\n"
    assert "detected memory leaks" in tool(user, "handles", 10, "leak", status=1)


def test_the_library_links_neither_fftw_nor_systemc():
    assert len(re.findall("=> .*(fftw|systemc)", tool("ldd", fftsim.PROGRAM))) == 2
    assert not re.findall("fftw|systemc", tool("ldd", fftsim.LIBRARY))


def test_the_library_exports_just_what_its_header_declares():
    declared = re.findall(r"^\w.* (fftsim_\w+)\(", (ROOT / "sim/api/fftsim.h").read_text(), re.M)
    exported = tool("nm", "--dynamic", "--defined-only", "--just-symbols", fftsim.LIBRARY).split()
    assert sorted(exported) == sorted(declared)
