"""What is proved: each core and reorder block at a small size, and a fault for each property."""
from typing import Iterable, Mapping, NamedTuple, Optional, Sequence

from model_checker import FORMAL, Design


class Fault(NamedTuple):
    """In a file below rtl/, the expression that `text` has between backticks becomes `broken`."""
    file: str
    text: str
    broken: str


class Proof(NamedTuple):
    name: str
    core: str  # whose sources it reads
    design: Design
    faults: Mapping[str, Fault]  # by the property that must then fail; only these are proved
    edit: Optional[tuple[str, str, str]] = None  # a file, some text, and what the proof has for it


def packed(values: Iterable[int]) -> str:
    data = bytes(values)
    return f"{8 * len(data)}'h{data[::-1].hex()}"


def faults_in(file: str, **edits: tuple[str, str]) -> dict[str, Fault]:
    return {name: Fault(file, *edit) for name, edit in edits.items()}


# In their order: data that moves in a stall, a beat that is repeated, one that is lost, the wrong
# beat's tlast, and a beat that never leaves the skid register.
OUTPUT_PORT = faults_in(
    "common/fftsim_output_port.sv",
    hold=("if (`load_input || unload_skid`) begin", "accept || unload_skid"),
    unowed=("<= load_input || `unload_skid`;", "unload_skid || valid_q"),
    sequence=("<= `load_input` || unload_skid;", "load_input && !(valid_q && last_q)"),
    tlast=("<= {`skid_last_q`,", "last"),
    bound=("output_free && `skid_valid_q`;", "1'b0"))
SKID_BUFFER = faults_in(
    "common/fftsim_skid_buffer.sv",
    hold=("if (`load`) {im_q", "offered"),
    unowed=("{load || `blocked`,", "valid_q"),
    sequence=("`offered && !load`}", "1'b0"),
    tlast=("tag_q <= `skid_valid_q` ?", "1'b0"),
    bound=("= `offered` && !blocked", "valid_i && !skid_valid_q"))

EARLY_READ = Fault("parallel/fftsim_reorder_control.sv", "`waiting > (SpanBits + 1)'(Lag)`",
                   "waiting != 0")
NO_READ = Fault("parallel/fftsim_reorder_control.sv", "if (`reading_o`) read_step_q", "1'b0")
EARLY_DRAIN = Fault("common/fftsim_delay_stage.sv", "`stores && late` || drains", "stores")
ONE_PAGE = Fault("prime/fftsim_folded_ram.sv", "{read_row, `!page_i`}", "page_i")
NO_DRAIN = Fault("in_place/fftsim_pass_sequencer.sv", "`WaitBits'(Drain)`", "WaitBits'(0)")
NO_ROOM = Fault("common/fftsim_frame_buffer.sv", "`!full_q[write_page_q] && has_room_i`", "1'b1")


# That a result fits its word depends on the arithmetic. The words of the transposes make the BDDs
# of a whole core too large, and are proved with their blocks.
UNPROVED = {"real_factor": ["fits"], "parallel": ["each_word_once"],
            "filter": ["each_word_once", "each_word_read"]}


def core(name: str, parameters: str, in_beats: int, indices: Sequence[int], bound: int,
         faults: Mapping[str, Fault], ports: str = "", **more: object) -> Proof:
    """`indices` are those of a frame's output beats. `name` starts with the core's."""
    folder = name.split(".")[0].replace("-", "_")
    values = ", ".join(".{}({})".format(*word.split("="))
                       for word in f"DataBits=4 TwiddleBits=4 GuardBits=0 {parameters}".split())
    return Proof(name, folder, Design(
        "core_properties",
        {"InBeats": in_beats, "OutBeats": len(indices), "Indices": packed(indices),
         "IndexBits": max(indices).bit_length(), "Bound": bound, **more},
        {"CORE": f"fftsim_{folder} #({values})", "MORE_PORTS": ports}, UNPROVED.get(folder, ())),
        faults)


def block(name: str, folder: str, in_beats: int, in_lanes: int, beats: Sequence[Sequence[int]],
          place: Fault, assertions: Fault, **more: object) -> Proof:
    """`beats` has, for each lane of each output beat, the number of its word in the input."""
    return Proof(name, folder, Design(
        "reorder_properties",
        {"InBeats": in_beats, "InLanes": in_lanes, "OutBeats": len(beats),
         "OutLanes": len(beats[0]), "Sources": packed(w for beat in beats for w in beat), **more},
        {"BLOCK": '"{}"'.format(FORMAL / "blocks" / (name.split(".")[0] + ".svh"))}),
        {"place": place, "assertions": assertions})


KEEP = ", .s_axis_tkeep, .m_axis_tkeep"
SETTINGS = ", .s_axis_tuser"

PARALLEL = {**OUTPUT_PORT, "assertions": NO_READ}
FILTER = {**SKID_BUFFER, "assertions": NO_READ}
PRIME = {**OUTPUT_PORT, "assertions": ONE_PAGE}
IN_PLACE = {**OUTPUT_PORT, "assertions": NO_DRAIN}
SDF = {**SKID_BUFFER, "assertions": NO_ROOM}
HOLD = {"hold": SKID_BUFFER["hold"]}
SMALL_FILTER = "Size=8 Lanes=4 Overlap=0 Order='b10"

# The BDDs cannot hold streams that end together with frame counts of the full width. So one proof
# of the filter has an endless stream, and the others have narrow counts and few frames under way.
ENDLESS = {name: fault for name, fault in FILTER.items() if name != "tlast"}
NARROW_COUNTS = ("filter/fftsim_filter_pkg.sv", "FrameBits = 6;", "FrameBits = 3;")

CORES = [
    core("parallel", "Size=16 Lanes=4 Order='b10001101", 4, [1, 3, 0, 2], 15, PARALLEL),
    core("filter", SMALL_FILTER, 2, [0, 4], 27, ENDLESS, KEEP, Stream=1, Endless=1),
    core("filter.streams", SMALL_FILTER, 2, [0, 4], 28, {"tlast": FILTER["tlast"]}, KEEP,
         Stream=1, MostFrames=2)._replace(edit=NARROW_COUNTS),
    core("prime", "Size=5", 5, range(5), 19, PRIME),
    core("real-factor", "Size=4", 4, range(4), 36, IN_PLACE),
    core("multidim", "Size=2 Dims=2", 4, range(4), 13, IN_PLACE),
    core("sdf", "Size=8 Lanes=2", 4, [0, 2, 4, 6], 20, SDF, SETTINGS),
    core("mixed-radix", "Size=6", 6, range(6), 34, SDF, SETTINGS),
]

VARIANTS = [
    core("parallel.tables", "Size=16 Lanes=4 SequentialOutput=1", 4, [0, 4, 8, 12], 20, PARALLEL,
         Tables=1),
    core("filter.overlap", "Size=16 Lanes=4 Overlap=4 Order='b10001101", 3, [0, 4, 8], 37, FILTER,
         KEEP, Stream=1, MostFrames=2)._replace(edit=NARROW_COUNTS),
    core("filter.buffered", "Size=8 Lanes=4 Overlap=0 Buffered=1", 2, [0, 4], 28, ENDLESS,
         KEEP, Stream=1, Endless=1),
    core("prime.rader", "Size=5 Split=0 Bins='b10110", 5, [1, 2, 4], 20, PRIME),
    core("prime.unordered", "Size=5 Unordered=1", 5, [0, 1, 4, 2, 3], 16, PRIME),
    core("real-factor.first", "Size=8 Algorithm=1", 8, range(8), 74, IN_PLACE),
    core("real-factor.unshift", "Size=8 Unshift=1", 8, range(8), 64, IN_PLACE),
    core("multidim.rows", "Size=4 Dims=2 RowColumn=1", 16, range(16), 55, IN_PLACE),
    core("sdf.reversed", "Size=8 Lanes=2 Reversed=1", 4, [0, 2, 1, 3], 15,
         {**SDF, "assertions": EARLY_DRAIN}, SETTINGS),
    core("mixed-radix.five", "Size=10", 10, range(10), 48, SKID_BUFFER, SETTINGS),
    # With settings for each frame, no engine decides more than this within minutes.
    core("sdf.runtime", "Size=16 Lanes=2 Runtime=1", 8, range(0, 16, 2), 34, HOLD, SETTINGS),
    core("mixed-radix.sizes", "Sizes=32'h00080006", 6, range(6), 43, HOLD, SETTINGS),
]

UNSKEWED = Fault("parallel/fftsim_transpose_ram.sv", "(`select_q`)", "write_select")
UNFOLDED = Fault("prime/fftsim_folded_ram.sv", "upper_q <= `read_upper`", "1'b0")
UNREVERSED = Fault("sdf/fftsim_output_buffer.sv", ".bin_i(`bin`)", "write_count")
UNMAPPED = Fault("mixed_radix/fftsim_map_counter.sv", ": `step_q`}", "SizeBits'(1)")
ORDER = [1, 3, 0, 2]
NO_WORD = 255

# Each place is worked out here from the words of the block's header, and not from its logic.
BLOCKS = [
    # Lane b of step (a, m) leaves in lane a of step (b, m).
    block("reorder", "parallel", 4, 2,
          [[2 * (2 * a + m) + b for a in (0, 1)] for b in (0, 1) for m in (0, 1)],
          UNSKEWED, EARLY_READ, Variant=1),
    block("frame_reorder", "parallel", 4, 2,
          [[2 * (2 * a + p % 2) + p // 2 for a in (0, 1)] for p in ORDER],
          UNSKEWED, EARLY_READ, Order=packed(ORDER)),
    # Bin t + 4 k enters in lane k of the step that has group t.
    block("sequencer", "parallel", 4, 2,
          [[2 * ORDER.index(k % 4) + k // 4 for k in (2 * s, 2 * s + 1)] for s in range(4)],
          UNSKEWED, EARLY_READ, Order=packed(ORDER)),
    *(block(f"conjugates.{name}", "filter", 4, 2,
            [[2 * order.index(k % 4) + k // 4 for k in (t, t + 4, -t % 8, (4 - t) % 8)]
             for t in order],
            Fault(f"filter/fftsim_conjugate_{name}.sv", "(`re`);", "im"),
            Fault(f"filter/fftsim_conjugate_{name}.sv", *edit),
            Order=packed(order), Period=4, Variant=variant)
      for variant, (name, order, edit) in enumerate([
          ("generator", ORDER, ("<= `second` ?", "1'b0")),
          ("buffer", [0, 1, 2, 3], ("`!write_page_q`", "1'b0"))])),
    # Step q gives sample 2^-q mod 5, and with two filters its mirror.
    block("input_permuter.split", "prime", 5, 1,
          [[pow(2, -q, 5), -pow(2, -q, 5) % 5] for q in (0, 1)], UNFOLDED, ONE_PAGE, Variant=1),
    block("input_permuter.rader", "prime", 5, 1, [[pow(2, -q, 5), NO_WORD] for q in range(4)],
          UNFOLDED, ONE_PAGE, Variant=2),
    # The bins enter as (1, 4), (2, 3), (0); and for the queue with (0) first.
    block("prime_output.permuter", "prime", 3, 2, [[[1, 4, 2, 3, 0].index(k)] for k in range(5)],
          UNFOLDED, ONE_PAGE, Order=packed([1, 2, 0]), Period=5),
    block("prime_output.queue", "prime", 3, 2, [[0], [2], [3], [4], [5]],
          Fault("prime/fftsim_output_queue.sv", "<= `2'b10`;", "2'b00"),
          Fault("prime/fftsim_output_queue.sv", "valid_q && `more_q`}", "1'b1"),
          Order=packed([0, 1, 2]), Period=5, Variant=1),
    # Bin t + 4 i enters in lane i, with t in bit-reversed order. The last beat is also the prefix.
    block("output_buffer.one_page", "sdf", 4, 1, [[[0, 2, 1, 3].index(k)] for k in (3, 0, 1, 2, 3)],
          UNREVERSED, NO_ROOM),
    block("output_buffer.lanes", "sdf", 4, 2,
          [[2 * [0, 2, 1, 3].index(k % 4) + k // 4 for k in (2 * s, 2 * s + 1)] for s in range(4)],
          UNREVERSED, NO_ROOM),
    # Place (a, b) of 2 x 3 has sample 3 a + 2 b mod 6, and bin k lies at (k mod 2, k mod 3).
    block("map_buffer.samples", "mixed_radix", 6, 1,
          [[(3 * a + 2 * b) % 6] for a in range(2) for b in range(3)], UNMAPPED, NO_ROOM),
    block("map_buffer.bins", "mixed_radix", 6, 1, [[3 * (k % 2) + k % 3] for k in range(6)],
          UNMAPPED, NO_ROOM, Variant=1),
]
