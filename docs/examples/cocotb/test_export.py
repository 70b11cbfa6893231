"""A cocotb 2 test of an export, under Icarus: random frames, gaps and stalls against golden bins.

    fftsim export sdf --size 64 --lanes 2 --dir fft64
    python3 test_export.py fft64
"""

import sys
from pathlib import Path

import cocotb
import fftsim
import numpy as np
import numpy.typing as npt
from cocotb.clock import Clock
from cocotb.handle import HierarchyObject
from cocotb.triggers import ClockCycles, RisingEdge
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner

core = fftsim.Core("sdf", size=64, lanes=2)
random = np.random.default_rng(1)


async def send(dut: HierarchyObject, frames: npt.NDArray[np.complex128]) -> None:
    for frame in frames:
        beats = frame.reshape(-1, core.lanes)
        for step, beat in enumerate(beats):
            while random.random() < 0.25:
                await RisingEdge(dut.aclk)
            dut.s_axis_tdata.value = core.pack(beat)
            dut.s_axis_tlast.value = step == len(beats) - 1
            dut.s_axis_tvalid.value = 1
            await RisingEdge(dut.aclk)
            while not dut.s_axis_tready.value:
                await RisingEdge(dut.aclk)
            dut.s_axis_tvalid.value = 0


async def receive_frame(dut: HierarchyObject) -> list[complex]:
    bins: list[complex] = []
    while True:
        dut.m_axis_tready.value = random.random() >= 0.25
        await RisingEdge(dut.aclk)
        if dut.m_axis_tvalid.value and dut.m_axis_tready.value:
            bins.extend(core.unpack(int(dut.m_axis_tdata.value)))
            if dut.m_axis_tlast.value:
                return bins


@cocotb.test(timeout_time=100, timeout_unit="us")
async def every_frame_equals_the_golden_model(dut: HierarchyObject) -> None:
    for port in dut.aresetn, dut.s_axis_tvalid, dut.m_axis_tready, dut.cfg_valid, dut.cfg_commit:
        port.value = 0
    Clock(dut.aclk, 10, "ns").start()
    await ClockCycles(dut.aclk, 2)
    dut.aresetn.value = 1

    x = random.integers(-16384, 16384, (10, 64)) + 1j * random.integers(-16384, 16384, (10, 64))
    cocotb.start_soon(send(dut, x))
    for number, golden in enumerate(core.golden(x)):
        np.testing.assert_array_equal(await receive_frame(dut), golden, f"frame {number}")


if __name__ == "__main__":
    export = Path(sys.argv[1])
    runner = get_runner("icarus")
    runner.build(sources=[export / name for name in (export / "files.f").read_text().split()],
                 hdl_toplevel="fftsim_top", timescale=("1ns", "1ps"), always=True)
    tests, failures = get_results(runner.test(Path(__file__).stem, "fftsim_top"))
    sys.exit(tests == 0 or failures > 0)
