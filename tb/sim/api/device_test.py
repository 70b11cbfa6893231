import copy

import fftsim
import numpy as np
import pytest
from conftest import core_of
from numpy.testing import assert_array_equal


def beats_of(core, x):
    """The inputs for each beat, and the number of the frame that it starts."""
    start, frames, is_stream = 0, core.frames(x), core.name == "filter"
    lane_bytes = 2 * ((core.input_bits + 7) // 8)
    for number, frame in enumerate(frames):
        end = start + (frame.bins.size if is_stream else frame.size + frame.strip)
        for first in range(start, end, core.lanes):
            beat = x[first:first + core.lanes]
            yield number if first == start else None, {
                "s_axis_tdata": core.pack(np.pad(beat, (0, core.lanes - beat.size))),
                "s_axis_tlast": first + core.lanes >= (x.size if is_stream else end),
                "s_axis_tkeep": 2 ** (lane_bytes * beat.size) - 1,
                "s_axis_tuser": frame.tuser,
                "s_axis_tvalid": 1}
        start = end


def stream(core, device, x, bins):
    """Drives as `run` does, and gives each clock's output: the bins, or None."""
    beats, tables, address = list(beats_of(core, x)), core.tables, 0
    while bins > 0:
        pins = dict.fromkeys(device.inputs, 0)
        pins.update(aresetn=1, m_axis_tready=1,
                    s_axis_tkeep=2 ** device.inputs.get("s_axis_tkeep", 0) - 1)
        frame = min(tables, default=-1)
        if tables and device["cfg_ready"] and address < len(tables[frame]):
            pins.update(cfg_valid=1, cfg_addr=address, cfg_data=tables[frame][address])
            address += 1
        elif tables and device["cfg_ready"] and beats[0][0] == frame:
            pins["cfg_commit"], address = 1, 0
            del tables[frame]
        if beats and beats[0][0] not in tables:
            pins.update(beats.pop(0)[1] if device["s_axis_tready"] else beats[0][1])
        device.set(**{port: pins[port] for port in device.inputs})
        output = core.unpack(device["m_axis_tdata"]) if device["m_axis_tvalid"] else None
        bins -= 0 if output is None else core.lanes
        device.tick()
        yield output


def test_the_device_gives_the_clocks_the_toggles_and_the_bins_of_run(case):
    core = core_of(case.arguments)
    device = core.device()
    outputs = []
    totals = np.cumsum(case.toggles["total"])
    for output in stream(core, device, case.x.ravel(), case.y.size):
        outputs.append(output)
        if device.clock % 16 == 0:
            assert sum(device.toggles.values()) == totals[device.clock - 1]
    assert device.clock == case.report["clocks"]
    assert device.toggles == {name: case.toggles[name].sum()
                              for name in case.toggles.dtype.names[1:-1]}
    clocks = [clock for clock, output in enumerate(outputs) if output is not None]
    assert clocks[0] == case.frames["first_out"][0]
    bins = np.concatenate([outputs[clock] for clock in clocks])[:case.y.size]
    assert_array_equal(np.sort(bins), np.sort(case.y.ravel()))


def test_registers_and_memories_hold_what_went_in():
    core = fftsim.Core("multidim", size=8, dims=1, guard_bits=0)
    device = core.device()
    del core
    assert device["input_port.step_q"] == 0
    for sample in 11, 22, 33:
        device.set(s_axis_tvalid=True, s_axis_tdata=sample)
        device.tick()
    device["s_axis_tvalid"] = np.False_
    device.tick(5)
    assert (device.clock, device["input_port.step_q"]) == (8, 3)
    words = [device[f"{name}[{word}]"] for name, depth in device.memories.items()
             for word in range(depth)]
    assert sorted(words) == [0] * 5 + [11, 22, 33]
    device["aresetn"] = 0
    device.tick()
    assert device["input_port.step_q"] == 0
    assert device.registers["input_port.step_q"] == 3


@pytest.mark.parametrize("misuse, cause", [
    (lambda device: device["m_axis_tvaild"], "did you mean m_axis_tvalid"),
    (lambda device: device["aresetn\0"], "null character"),
    (lambda device: device.set(s_axis_tkeep=1), "no signal 's_axis_tkeep'"),
    (lambda device: device.set(aclk=1), "each tick is a rising edge"),
    (lambda device: device.set(m_axis_tvalid=1), "no input"),
    (lambda device: device.set(**{"input_port.step_q": 1}), "no input"),
    (lambda device: device.set(s_axis_tvalid=2), "has 2 bits, and the port only 1"),
    (lambda device: device.set(s_axis_tdata=2 ** 200), "has 201 bits"),
    (lambda device: device.set(s_axis_tdata=-1), "negative"),
    (lambda device: device.set(s_axis_tdata=1.5), "not an integer"),
    (lambda device: device[min(device.memories) + "[99999]"], r"are \[0\] to"),
    (lambda device: device[min(device.memories)], r"are \[0\] to"),
    (lambda device: (device.set(s_axis_tvalid=1, s_axis_tdata=2048 << 48), device.tick()),
     "lane 1, im: 2048 does not fit 12 bits"),
])
def test_misuse_is_refused_and_takes_no_clock(misuse, cause):
    device = fftsim.Core("parallel", lanes=2, data_bits=12).device()
    with pytest.raises(ValueError, match=cause):
        misuse(device)
    assert device.clock == 0


def test_no_two_devices_have_one_handle():
    with pytest.raises(TypeError, match="cannot be copied"):
        copy.copy(fftsim.Core("prime").device())


def test_a_beat_has_re_below_im_in_whole_bytes():
    core = fftsim.Core("sdf", lanes=2, data_bits=12)
    assert core.pack([1 - 2j, -2048 + 3j]) == 0x0003_f800_fffe_0001
    assert list(core.unpack(0x0003_f800_fffe_0001)) == [1 - 2j, -2048 + 3j]
    for beat in [1], [0, 2048], [0.5, 0], [np.nan, 0]:
        with pytest.raises(ValueError):
            core.pack(beat)
    for tdata in -1, 2 ** 64:
        with pytest.raises(ValueError, match="does not fit"):
            core.unpack(tdata)
