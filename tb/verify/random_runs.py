"""Random options for each core, and random traffic. Files that they name go into a folder."""
import math
import random
from pathlib import Path
from typing import Callable, NamedTuple


class Drawn(NamedTuple):
    hardware: str
    # More options for one run of so many frames, which leave the hardware as it is.
    changes: Callable[[int], str] = lambda frames: ""


class Dice(random.Random):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)

    def maybe(self, option: str, chance: float = 0.5) -> str:
        return option if self.random() < chance else ""

    def one(self, name: str, *values: object) -> str:
        return f" --{name} {self.choice(values)}"

    def words(self) -> str:
        return (f" --data-bits {self.randint(4, 24)} --twiddle-bits {self.randint(4, 24)}"
                + self.maybe(f" --guard-bits {self.randint(0, 12)}")
                + self.one("rounding", "convergent", "half-up", "truncate")
                + self.one("overflow", "saturate", "wrap"))

    def shifts(self, count: int, most: int, mark: str = ",") -> str:
        return mark.join(str(self.randint(0, most)) for _ in range(count))

    def scaling(self, stages: int, most: int) -> str:
        return self.one("scaling", "full", "none", self.shifts(stages, most))

    def order(self, groups: int) -> str:
        return ",".join(map(str, self.sample(range(groups), groups)))

    def some_frames(self, frames: int) -> list[int]:
        return sorted(self.sample(range(frames), min(frames, self.randint(0, 40))))


def parallel(dice: Dice, folder: Path) -> Drawn:
    lane_bits = dice.randint(1, 4)
    group_bits = dice.randint(max(1, 4 - lane_bits), 6)
    groups = 1 << group_bits
    return Drawn(
        f"--size {groups << lane_bits} --lanes {1 << lane_bits} --order {dice.order(groups)}"
        + dice.scaling(-(-group_bits // lane_bits) + 1, lane_bits) + dice.words()
        + dice.one("twiddles", "plain", "mirrored") + dice.maybe(" --inverse")
        + dice.maybe(" --sequential-output", 0.3),
        lambda frames: "".join(f" --reconfigure {frame}:{dice.order(groups)}"
                               for frame in dice.some_frames(frames)))


def convolver(dice: Dice, folder: Path) -> Drawn:
    lanes = 1 << dice.randint(1, 3)
    size = max(16, lanes << dice.randint(1, 4))
    groups = size // lanes
    overlap = lanes * dice.randrange(groups)
    for name, parts in ("v", 1), ("w", 1), ("h", 2), ("other", 2):
        taps = dice.randint(1, overlap // 2 + 1)
        lines = (" ".join(f"{dice.uniform(-1, 1) / math.sqrt(taps):.4f}" for _ in range(parts))
                 for _ in range(taps))
        (folder / f"{name}.txt").write_text("\n".join(lines) + "\n")
    pairs = ["0", str(groups // 2)] + ["{},{}".format(*dice.sample((t, groups - t), 2))
                                       for t in range(1, groups // 2)]
    dice.shuffle(pairs)
    return Drawn(
        f"--size {size} --lanes {lanes} --overlap {overlap} --taps-i v.txt --taps-q w.txt"
        + " --taps h.txt"
        + (dice.maybe(" --variant buffered", 0.3) or " --order " + ",".join(pairs))
        + dice.words() + dice.one("twiddles", "plain", "mirrored"),
        lambda frames: "".join(f" --reconfigure {frame}:{dice.choice(('h', 'other'))}.txt"
                               for frame in dice.some_frames(frames)))


def prime(dice: Dice, folder: Path) -> Drawn:
    size = dice.choice((3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 53))
    roots = [g for g in range(2, size) if len({pow(g, e, size) for e in range(size)}) == size - 1]
    bins = sorted(dice.sample(range(size), dice.randint(1, size)))
    return Drawn(
        f"--size {size} --root {dice.choice(roots)}" + dice.one("variant", "split", "rader")
        + dice.maybe(" --bins " + ",".join(map(str, bins)), 0.3) + dice.maybe(" --inverse")
        + dice.maybe(" --unordered", 0.4) + dice.words()
        + (dice.maybe(" --exact-scale", 0.2) or dice.scaling(1, 6)))


def real_factor(dice: Dice, folder: Path) -> Drawn:
    bits = dice.randint(2, 9)
    kind = dice.one("variant", "first", "second") + dice.maybe(" --shifted", 0.3)
    return Drawn(f"--size {1 << bits}" + dice.scaling(bits, 2) + dice.words()
                 + (dice.maybe(" --unshift", 0.2) or kind + dice.maybe(" --inverse")))


def multidim(dice: Dice, folder: Path) -> Drawn:
    dims = dice.randint(1, 4)
    bits = dice.randint(1, 9 // dims)
    variant, passes, most = dice.choice((("vector", bits, dims), ("row-column", bits * dims, 2)))
    return Drawn(f"--size {1 << bits} --dims {dims} --variant {variant}"
                 + dice.scaling(passes, most) + dice.words() + dice.maybe(" --inverse"))


def sdf(dice: Dice, folder: Path) -> Drawn:
    lane_bits = dice.choice((0, 0, 0, 1, 2, 3, 4))
    least = max(3, lane_bits + 1)
    size_bits = dice.randint(least, 10)

    def shifts(bits: int, mark: str) -> str:
        return dice.shifts((bits - lane_bits + 1) // 2 + (lane_bits > 0), 3, mark)

    def lead(bits: int) -> int:
        return dice.choice((0, dice.randrange(1 << bits - lane_bits) << lane_bits))

    scaling = dice.choice(("full", "none", "block", shifts(size_bits, ",")))
    natural = scaling == "block" or dice.random() < 0.7
    window = dice.choice(("none",) * 4 + ("hann", "hamming", "blackman-harris"))
    hardware = (f"--size {1 << size_bits} --lanes {1 << lane_bits} --scaling {scaling}"
                f" --window {window} --strip {lead(size_bits)}"
                + (f" --prefix {lead(size_bits)}" if natural else " --order reversed")
                + dice.words() + dice.one("multipliers", 3, 4) + dice.maybe(" --inverse")
                + dice.maybe(f" --output-bits {dice.randint(4, 24)}", 0.3))
    if dice.random() < 0.5:
        return Drawn(hardware)
    rows = ["size,inverse,scaling,prefix,strip"]
    for _ in range(dice.randint(2, 30)):
        bits = dice.randint(least, size_bits) if window == "none" else size_bits
        own = "" if scaling in ("none", "block") else dice.choice(("full", shifts(bits, " ")))
        rows.append(f"{1 << bits},{dice.randint(0, 1)},{own},{lead(bits) * natural},{lead(bits)}")
    (folder / "plan.csv").write_text("\n".join(rows) + "\n")
    return Drawn(hardware + " --plan plan.csv")


def mixed_radix(dice: Dice, folder: Path) -> Drawn:
    # Those that divide 2^9 3^6 5^4.
    all_sizes = [size for size in range(6, 1000) if 233280000 % size == 0]
    hardware = dice.one("scaling", "full", "none", "block") + dice.words()
    if dice.random() < 0.4:
        return Drawn(f"--size {dice.choice(all_sizes)}" + hardware + dice.maybe(" --inverse"))
    sizes = dice.sample(all_sizes[:dice.choice((15, 40, len(all_sizes)))], dice.randint(2, 8))
    rows = [f"{dice.choice(sizes)},{dice.randint(0, 1)}" for _ in range(dice.randint(2, 30))]
    (folder / "plan.csv").write_text("\n".join(["size,inverse", *rows]) + "\n")
    return Drawn("--plan plan.csv" + hardware)


CORES: dict[str, Callable[[Dice, Path], Drawn]] = {
    "parallel": parallel, "filter": convolver, "prime": prime, "real-factor": real_factor,
    "multidim": multidim, "sdf": sdf, "mixed-radix": mixed_radix}


def traffic(dice: Dice) -> str:
    return (f" --seed {dice.randrange(1, 1 << 30)}"
            + dice.one("signal", "noise", "noise --amplitude 1", "noise --amplitude 0.05",
                       "extremes", "chirp")
            + dice.one("input-gaps", 0, 0.02, 0.3, 0.7)
            + dice.one("output-stalls", 0, 0.02, 0.3, 0.7))
