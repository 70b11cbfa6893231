import os
import re
import shutil
import sys

import fftsim
import numpy as np
import pytest
from conftest import ROOT, break_twiddles, core_of, tool
from numpy.testing import assert_array_equal


def test_run_gives_the_output_the_report_and_the_toggles(case):
    run = core_of(case.arguments).run(case.x, engine="fast")
    assert_array_equal(run.output, case.y, strict=True)
    for key in "verdict", "clocks", "toggles", "accuracy", "overflows":
        assert run.report[key] == case.report[key]
    assert list(run.toggles) == list(case.toggles.dtype.names[1:-1])
    for name, column in run.toggles.items():
        assert_array_equal(column, case.toggles[name])


def test_the_options_of_run_may_be_given_to_the_core():
    core = fftsim.Core("prime", engine="golden", signal="tone:3")
    run = core.run(frames=2)
    assert (run.report["engine"], run.toggles, run.output.shape) == ("golden", None, (2, 31))
    assert abs(run.output[0]).argmax() == 3
    assert core.run(engine="cosim", frames=1).report["engine"] == "cosim"
    with pytest.raises(ValueError, match="--skip: it belongs to one run"):
        fftsim.Core("prime", skip=3)


def test_run_takes_small_samples_as_they_are_unless_it_is_to_scale_them():
    core = fftsim.Core("sdf", size=8, scaling="none")
    run = core.run(np.ones(8), engine="fast")
    assert (run.output[0, 0], run.report["warnings"]) == (8, [])
    assert core.run(np.full(8, 0.25), engine="fast", full_scale=1).output[0, 0] == 8 * 8192
    assert core.run(np.arange(11), engine="fast", skip=3).output[0, 0] == sum(range(3, 11))
    output = fftsim.Core("multidim").run(np.full((16, 16), 0.5), engine="fast", full_scale=1).output
    assert (output.shape, output[0, 0, 0]) == ((1, 16, 16), 16384)


def test_a_failed_check_is_a_verdict_and_a_failure_an_exception(monkeypatch):
    core = fftsim.Core("prime")
    assert core.run(engine="fast", min_sqnr=200).report["verdict"] == "fail"
    for options, cause in [({"engine": "slow"}, "--engine: 'slow' is not cosim"),
                           ({"size": 5}, r"give it to Core\(\)"),
                           ({"output": "y.npy"}, "the result holds this"),
                           ({"input": "x.npy"}, "not both")]:
        with pytest.raises(ValueError, match=cause):
            core.run(np.zeros(31), **options)
    monkeypatch.setenv("PATH", "/nowhere")
    with pytest.raises(RuntimeError, match="[Vv]erilator"):
        fftsim.Core("prime", size=1009, data_bits=5).run(frames=1)


def test_compare_takes_arrays_and_files():
    core = fftsim.Core("sdf", size=64)
    y = core.run(engine="golden", save_input="-x.npy").output
    x = np.load("-x.npy")
    for source in x, x.view(float).reshape(-1, 2).astype(">i2"), "-x.npy":
        found = fftsim.compare(source, np.fft.fftshift(y, axes=1), size=64)["found"]
        assert (found["order"], found["output_scale"]) == ("centred", 64)
    assert fftsim.compare(x, np.random.default_rng(1).permuted(y), size=64)["verdict"] == "fail"
    with pytest.raises(ValueError, match="--size"):
        fftsim.compare(x, y)


def test_check_takes_a_description_and_an_array(tmp_path):
    tool(fftsim.PROGRAM, "export", "prime", "--size", 3, "--dir", "dft")
    x = np.random.default_rng(1).integers(-9999, 9999, (30, 3, 2)) @ [1, 1j]
    report = fftsim.check(tmp_path / "dft/fftsim.toml", x)
    assert (report["verdict"], report["frames"]) == ("pass", 30)
    with pytest.raises(ValueError, match="missing.toml"):
        fftsim.check("missing.toml")


def test_the_package_runs_its_program():
    assert tool(sys.executable, "-m", "fftsim", "--version") == f"fftsim {fftsim.__version__}\n"


def test_the_python_of_the_manual_runs():
    blocks = re.findall("```python\n(.*?)```", (ROOT / "docs/api.md").read_text(), re.S)
    assert blocks
    for block in blocks:
        exec(block, {})


def test_the_study_draws_its_plot_and_fails_on_a_broken_core(tmp_path):
    study = [sys.executable, ROOT / "docs/examples/word_widths/word_widths.py", "widths.png"]
    assert re.search(r"16 data bits and 16 twiddle bits give 72\.\d dB\n.*: pass", tool(*study))
    assert (tmp_path / "widths.png").read_bytes().startswith(b"\x89PNG")
    break_twiddles(shutil.copytree(ROOT / "rtl", tmp_path / "rtl"))
    broken = {**os.environ, "FFTSIM_RTL_DIR": str(tmp_path / "rtl")}
    assert tool(*study, status=1, env=broken).endswith("their RTL: fail\n")
