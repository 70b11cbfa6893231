"""The tables that need Yosys. Each takes minutes, unless its netlists are cached."""
from typing import Any, Iterator, Sequence

from manual import Measure, Row
from tools import Program

OFDM = ("--signal", "ofdm")


def fpga(fftsim: Program) -> Iterator[Row]:
    for design in ("sdf", "sdf --multipliers 3", "sdf --order reversed", "sdf --size 4096",
                   "mixed-radix", "mixed-radix --sizes nr", "parallel"):
        cells = fftsim("fpga " + design)["fpga"]
        yield (f"`{design}`", cells["dsp"], cells["lut"], cells["ff"], f"{cells['block_ram']:g}",
               cells["lut_ram"])


def energies(report: dict[str, Any]) -> tuple[int, int]:
    """Between settled values, and with glitches."""
    energy = report["energy"]
    return (round(energy["pj_per_frame"] - energy["glitch_pj_per_frame"]),
            round(energy["pj_per_frame"]))


def changes(report: dict[str, Any], base: dict[str, Any]) -> Iterator[object]:
    """Each energy, and by how many per cent it is above the base's."""
    for own, other in zip(energies(report), energies(base)):
        yield own
        change = round(100 * (own / other - 1), 1)
        yield "" if report is base else f"{change:+}".replace("-", "−") if change else "0.0"


def study(fftsim: Program, design: str, options: Sequence[str]) -> dict[str, Any]:
    return fftsim(f"power {design} --glitches --no-fpga", *options)


def energy_of_orders(fftsim: Program, options: Sequence[str] = OFDM) -> Iterator[Row]:
    runs = {order: study(fftsim, f"parallel --order {order}", options)
            for order in ("natural", "patent", "best", "best --twiddles mirrored")}
    for order, run in runs.items():
        toggles = run["toggles"]["steady_per_frame"]
        yield (f"`{order}`", round(toggles["twiddle_rom"]), round(sum(toggles.values())),
               round(run["energy"]["blocks"]["twiddle_multiplier"]), *changes(run, runs["natural"]))


def energy_of_variants(fftsim: Program, options: Sequence[str] = OFDM) -> Iterator[Row]:
    for core, *variants in (("prime", "rader", "split"), ("multidim", "row-column", "vector"),
                            ("filter", "buffered", "paired")):
        runs = [study(fftsim, f"{core} --variant {variant}", options) for variant in variants]
        for variant, run in zip(variants, runs):
            yield (f"`{core} --variant {variant}`", round(run["area"]["um2"]),
                   round(run["toggles"]["per_frame"]), *changes(run, runs[0]))


TABLES: list[Measure] = [fpga, energy_of_orders, energy_of_variants]
