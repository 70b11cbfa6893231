import re
from pathlib import Path

import fftsim
import numpy as np
import pytest
from conftest import CASES, ROOT, break_twiddles, core_of, tool

DPI = ROOT / "sim/api/dpi"
LIB = fftsim.LIBRARY.parent


@pytest.fixture(scope="session")
def objects(tmp_path_factory):
    """One folder for all builds, so that with --old-file Verilator's runtime is compiled once."""
    return tmp_path_factory.mktemp("verilator")


def build(objects, top, *sources):
    tool("verilator", "--binary", "-fno-const-bit-op-tree", "--Mdir", objects, "--top-module", top,
         "-MAKEFLAGS", f"-s OPT_FAST=-O0 OPT_GLOBAL=-O0 VM_PARALLEL_BUILDS=0 --old-file=V{top}.mk",
         "-LDFLAGS", f"-L{LIB} -Wl,-rpath,{LIB} -lfftsim",
         DPI / "fftsim_dpi.sv", DPI / "fftsim_scoreboard.sv", *sources)
    return objects / f"V{top}"


@pytest.fixture(scope="session")
def golden_tb(objects):
    return build(objects, "golden_tb", ROOT / "tb/sim/api/golden_tb.sv")


@pytest.fixture(scope="session")
def scoreboard_tb(objects):
    return build(objects, "scoreboard_tb", ROOT / "tb/sim/api/scoreboard_tb.sv")


def test_dpi_gives_the_bits_of_output(golden_tb, case):
    printed = tool(golden_tb, "+core=" + case.name, "+options=" + case.options,
                   f"+input={case.folder}/x.txt")
    assert re.findall("overflowed.*", printed) == [
        f"overflowed {frame.overflowed:d}, exponent {frame.exponent}"
        for frame in core_of(case.arguments).frames(case.x)]
    assert Path("bins.txt").read_text() == (case.folder / "y.txt").read_text()


def test_a_frame_takes_the_settings_that_it_is_given(golden_tb):
    x = np.random.default_rng(1).integers(-5000, 5000, (32, 2))
    np.savetxt("x.txt", x, "%d")
    call = [golden_tb, "+core=sdf", "+input=x.txt", "+size=16"]
    tool(*call, "+options=--size 64 --runtime")
    core = fftsim.Core("sdf", size=64, plan=[{"size": 16, "inverse": 1, "scaling": [1, 2]}])
    run = core.run(x @ [1, 1j], engine="fast")
    assert list(np.loadtxt("bins.txt") @ [1, 1j]) == list(run.output)
    assert "only a core with --runtime" in tool(*call, status=1)


def test_the_scoreboard_follows_gaps_a_reset_a_table_and_a_later_output(scoreboard_tb):
    assert "82 beats checked, 0 errors" in tool(scoreboard_tb)


@pytest.mark.parametrize("fault, message", [
    ("data", "beat 29 has"), ("user", "beat 29 has"), ("last", "beat 29 has"),
    ("keep", "beat 29 has"), ("missing", "1 beats never came out"),
    ("extra", "1 beats too many"), ("idle", "no beat was checked"),
    ("ready", "raised cfg_ready where the model cannot")])
def test_the_scoreboard_finds_each_fault(scoreboard_tb, fault, message):
    assert message in tool(scoreboard_tb, "+fault=" + fault, status=1)


def test_the_scoreboard_refuses_a_wrong_width(objects):
    alone = build(objects, "fftsim_scoreboard", "-GOutUserBits=7")
    assert "m_axis_tuser has 11 bits in this core; set OutUserBits" in tool(alone, status=1)


def test_the_example_passes_and_fails_on_a_broken_core(objects):
    tool(fftsim.PROGRAM, "export", "sdf", "--size", 64, "--dir", "fft64")
    make = ["make", "-f", ROOT / "docs/examples/dpi/Makefile", "CORE=fft64", f"LIB={LIB}",
            f"DPI={DPI}", f"BUILD={objects}", "FLAGS=-Wall -MAKEFLAGS --old-file=Vtb.mk"]
    assert "1280 beats checked, 0 errors" in tool(*make)
    break_twiddles(Path("fft64/rtl"))
    assert re.search(r"beat \d+ has tdata", tool(*make, status=1))


@pytest.mark.release
@pytest.mark.parametrize("arguments", CASES)
def test_the_scoreboard_passes_the_rtl_in_the_testbench_of_its_export(objects, arguments):
    name, _, options = arguments.partition(" ")
    tool(fftsim.PROGRAM, "export", *arguments.split(), "--dir", "core")
    top = Path("core/fftsim_top.sv").read_text()
    ties = "".join(f".{port}('0), " for port in ("s_axis_tkeep", "m_axis_tkeep", "s_axis_tuser")
                   if f" {port}" not in top)
    scoreboard = f"""fftsim_scoreboard #("{name}", "{options}", $bits(s_axis_tdata),
        $bits(m_axis_tdata), $bits(m_axis_tuser), $bits(cfg_addr), $bits(cfg_data))
        scoreboard ({ties}.*);"""
    bench = Path("core/tb.sv")
    bench.write_text(bench.read_text().replace("endmodule", scoreboard + "\nendmodule"))
    Path("vectors").symlink_to("core/vectors")
    printed = tool(build(objects, "tb", "--max-num-width", 2 ** 21, "-F", "core/files.f", bench))
    beats = int(re.search(r"PASS: (\d+) beats", printed)[1])
    assert f"{2 * beats} beats checked, 0 errors" in printed
