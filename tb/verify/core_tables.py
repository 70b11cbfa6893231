"""The tables on the cores' pages. Each function gives the rows of one, from runs of the program."""
import itertools
import random
from typing import Any, Iterator

from manual import Measure, Row
from tools import Program

Report = dict[str, Any]


def fast(fftsim: Program, options: str) -> Report:
    return fftsim(f"run {options} --engine fast")


def frames_of(size: int) -> str:
    """For 2^18 samples."""
    return f"--size {size} --frames {(1 << 18) // size}"


def sqnr(report: Report, digits: int = 2) -> tuple[str, str]:
    """And the ideal."""
    accuracy = report["accuracy"]
    return f"{accuracy['sqnr_db']:.{digits}f}", f"{accuracy['ideal_sqnr_db']:.{digits}f}"


def loss(fftsim: Program, options: str) -> float:
    accuracy = fftsim(f"run {options} --engine golden")["accuracy"]
    return float(accuracy["ideal_sqnr_db"] - accuracy["sqnr_db"])


def first_out(report: Report) -> int:
    return round(float(report["latency"]["first_out"]))


def toggles(report: Report) -> int:
    return round(float(report["toggles"]["per_frame"]))


def sdf_block(fftsim: Program) -> Iterator[Row]:
    for size, level, amplitude, twiddle_bits in (
            (1024, "Half of full scale", 0.5, 18), (1024, "Half of full scale", 0.5, 16),
            (4096, "Half of full scale", 0.5, 18), (1024, "±64 LSB", 1 / 512, 18)):
        options = f"sdf --size {size} --amplitude {amplitude} --twiddle-bits {twiddle_bits}"
        yield size, level, twiddle_bits, *(
            sqnr(fftsim(f"run {options} --scaling {scaling} --engine golden"), 1)[0]
            for scaling in ("block", "full"))


def sdf_cost(fftsim: Program) -> Iterator[Row]:
    for size, lanes in (64, 1), (1024, 1), (1024, 2), (1024, 8), (4096, 16), (65536, 1):
        runs = [fast(fftsim, f"sdf {frames_of(size)} --lanes {lanes} --order {order}")
                for order in ("reversed", "natural")]
        yield (f"{size:,} × {lanes}", *map(first_out, runs),
               *(run["storage"]["memory_bits"] for run in runs), runs[1]["storage"]["rom_bits"],
               *sqnr(runs[1]))


def mixed_radix_cost(fftsim: Program) -> Iterator[Row]:
    for options in ("--size 12", "--size 300", "--size 1200", "--size 1536", "--size 3240",
                    "--sizes lte --size 1200", "--sizes nr --size 3240"):
        run = fast(fftsim, "mixed-radix " + options)
        yield (f"`{options}`", first_out(run), run["storage"]["memory_bits"],
               run["storage"]["rom_bits"], *sqnr(run))


NR_SIZES = [size for size in range(12, 3241, 12) if 30 ** 12 % size == 0]


def mixed_radix_accuracy(fftsim: Program) -> Iterator[Row]:
    for guard_bits in range(6):
        losses = (loss(fftsim, f"mixed-radix {frames_of(size)} --guard-bits {guard_bits}")
                  for size in NR_SIZES)
        yield guard_bits, f"{max(losses):.2f}"


def mixed_radix_traffic(fftsim: Program) -> Iterator[Row]:
    dice = random.Random(1)
    for name, sizes in (("Rising, 14 frames of each", sorted(14 * NR_SIZES)),
                        ("Random, 14 frames of each",
                         [size for size in dice.sample(NR_SIZES, 53) for _ in range(14)]),
                        ("Random for each frame", dice.sample(14 * NR_SIZES, 14 * 53))):
        (fftsim.folder / "plan.csv").write_text("\n".join(["size", *map(str, sizes)]))
        fast(fftsim, "mixed-radix --sizes nr --plan plan.csv --no-toggles --frame-log frames.csv")
        head, *_, last = (fftsim.folder / "frames.csv").read_text().splitlines()
        start = int(last.split(",")[head.split(",").index("first_in")])
        yield name, f"{100 * sum(sizes[:-1]) / start:.0f}"


def parallel_sizes(fftsim: Program) -> Iterator[Row]:
    for size, lanes in (16, 2), (64, 8), (256, 16), (1024, 2), (1024, 8), (4096, 4), (65536, 8):
        run = fast(fftsim, f"parallel --size {size} --lanes {lanes}")
        yield (f"{size:,} × {lanes}", first_out(run), run["storage"]["register_bits"],
               run["storage"]["memory_bits"], run["operations"]["real_multiplications"], *sqnr(run))


def parallel_twiddles(fftsim: Program) -> Iterator[Row]:
    for size in 64, 1024:
        runs = (fast(fftsim, f"parallel --size {size} --order {order}")
                for order in ("natural", "best", "best --twiddles mirrored"))
        yield (f"{size:,} × 8",
               *(round(run["toggles"]["steady_per_frame"]["twiddle_rom"]) for run in runs))


def filter_accuracy(fftsim: Program) -> Iterator[Row]:
    for size in 16, 64, 256, 1024, 4096:
        run = fast(fftsim, f"filter --size {size}")
        wide = fast(fftsim, f"filter --size {size} --twiddle-bits 18 --guard-bits 5")
        yield (size, sqnr(run, 1)[0], *sqnr(wide, 1), f"{run['accuracy']['max_error_lsb']:.1f}",
               round(run["accuracy"]["error_bound_lsb"]), first_out(run),
               run["storage"]["blocks"]["conjugate_generator"]["register_bits"])


def filter_variants(fftsim: Program) -> Iterator[Row]:
    for size, variant in itertools.product((64, 1024), ("paired", "buffered")):
        run = fast(fftsim, f"filter --size {size} --variant {variant}")
        yield (f"{size:,} × 8", f"`{variant}`", first_out(run), run["storage"]["memory_bits"],
               toggles(run))


def prime_variants(fftsim: Program) -> Iterator[Row]:
    for size, variant in itertools.product((7, 31, 139, 839), ("split", "rader")):
        options = f"prime --size {size} --variant {variant}"
        # One step uses each multiplier once, and a single bin takes one step.
        run, step = fast(fftsim, options), fast(fftsim, options + " --bins 1 --frames 1")
        yield (size, f"`{variant}`", step["operations"]["real_multiplications"],
               run["operations"]["real_multiplications"], first_out(run),
               run["storage"]["register_bits"], toggles(run), *sqnr(run))


def prime_options(fftsim: Program) -> Iterator[Row]:
    for option in "", "--bins 1,2,9", "--unordered", "--exact-scale":
        run = fast(fftsim, f"prime --size 139 {option}")
        yield (f"`{option}`" if option else "None", run["operations"]["real_multiplications"],
               first_out(run), run["storage"]["memory_bits"], toggles(run), *sqnr(run, 1))


def real_factor_loss(fftsim: Program) -> Iterator[Row]:
    changes = ("", "--guard-bits 3", "--guard-bits 0", "--scaling none",
               "--scaling none --twiddle-bits 24")
    kinds = [f"--variant {variant} {change}".strip()
             for change in changes for variant in ("first", "second")]
    for options in *kinds, "--unshift":
        yield f"`{options}`", *(f"{loss(fftsim, f'real-factor {options} {frames_of(size)}'):.1f}"
                                for size in (16, 64, 256, 1024))


def real_factor_against_radix_2(fftsim: Program) -> Iterator[Row]:
    cores = {"radix 2": "multidim --dims 1",
             **{f"`{variant}`": f"real-factor --variant {variant}"
                for variant in ("first", "second", "second --shifted")}}
    for size, name in itertools.product((16, 64, 256, 1024), cores):
        run = fast(fftsim, f"{cores[name]} {frames_of(size)}")
        yield (size, name, run["operations"]["real_multiplications"], run["latency"]["compute"],
               run["storage"]["memory_bits"], f"{toggles(run) / 1000:,.1f}", *sqnr(run, 1))


def multidim_variants(fftsim: Program) -> Iterator[Row]:
    for dims, size in (2, 64), (3, 16), (4, 8):
        for variant in "vector", "row-column":
            run = fast(fftsim, f"multidim --dims {dims} --size {size} --variant {variant}")
            # Every multiplier works in each clock of a pass but the five that drain it.
            steps, clocks = 4096 >> dims, run["latency"]["compute"]
            multipliers = run["operations"]["real_multiplications"] * (steps + 5) // clocks // steps
            yield (" × ".join(dims * [str(size)]), f"`{variant}`",
                   run["operations"]["complex_multiplications"], multipliers, clocks,
                   round(run["latency"]["frame_interval"]), toggles(run), *sqnr(run))


TABLES: list[Measure] = [
    sdf_block, sdf_cost, mixed_radix_cost, mixed_radix_accuracy, mixed_radix_traffic,
    parallel_sizes, parallel_twiddles, filter_accuracy, filter_variants, prime_variants,
    prime_options, real_factor_loss, real_factor_against_radix_2, multidim_variants]
