// Turns `s_axis_tuser` into a frame's size, start and tag. A size that the core was not built for
// is taken as its largest, a lane shift as that of full scaling, and any other value as 0.
// Combinational.
module fftsim_settings_decoder #(
  parameter LaneBits       = 0,
  parameter LeastGroupBits = 3,
  parameter GroupBits      = 10,
  parameter TakesShifts    = 1,
  parameter TakesPrefix    = 1,
  parameter TagBits        = 22
) (
  input  logic [63:0]        settings_i,
  output logic [TagBits-1:0] tag_o,    // {shifts, the negated beats of the prefix, inverse}
  output logic [4:0]         group_bits_o,
  output logic [GroupBits:0] start_o,  // the negated beats to strip
  output logic               error_o
);

  localparam MostLaneShift = fftsim_pkg::max(3, LaneBits);
  localparam StartBits = TakesPrefix != 0 ? GroupBits + 1 : 0;

  logic [15:0] asked_shifts;  // two bits for each pair, the last lowest
  logic [15:0] strip, prefix;
  logic [4:0] size_bits, unused_high;
  logic [2:0] lane_shift;
  logic [1:0] unused_low;
  logic inverse;

  assign {asked_shifts, unused_high, lane_shift, unused_low, inverse, size_bits, strip, prefix} =
      settings_i;

  logic [15:0] pair_shifts;
  logic [18:0] shifts;
  logic [GroupBits:0] prefix_start;
  logic bad_size, bad_strip, bad_prefix, bad_lane_shift, bad_shifts;

  assign bad_size     = size_bits < 5'(LeastGroupBits + LaneBits) ||
                        size_bits > 5'(GroupBits + LaneBits);
  assign group_bits_o = bad_size ? 5'(GroupBits) : size_bits - 5'(LaneBits);

  // A count is whole beats, and less than a frame.
  logic [15:0] count_bits;

  assign count_bits   = ~(16'hffff << group_bits_o) << LaneBits;
  assign bad_strip    = (strip & ~count_bits) != '0;
  assign bad_prefix   = (prefix & ~(TakesPrefix != 0 ? count_bits : 16'd0)) != '0;
  assign start_o      = bad_strip ? '0 : -{1'b0, strip[LaneBits+:GroupBits]};
  assign prefix_start = bad_prefix ? '0 : -{1'b0, prefix[LaneBits+:GroupBits]};

  // The pairs that this size passes by have no shift.
  for (genvar p = 0; p < 8; p++) begin : pair
    assign pair_shifts[2*p+:2] = group_bits_o > 5'(2 * p) ? asked_shifts[2*p+:2] : 2'd0;
  end

  assign bad_lane_shift = LaneBits > 0 && lane_shift > 3'(MostLaneShift);
  assign shifts = LaneBits == 0 ? 19'(pair_shifts)
                                : {pair_shifts, bad_lane_shift ? 3'(LaneBits) : lane_shift};
  assign bad_shifts = TakesShifts == 0 && shifts != '0;

  // Shifts that the core does not take fall off the top.
  assign tag_o   = TagBits'((64'(shifts) << StartBits | 64'(prefix_start)) << 1) |
                   TagBits'(inverse);
  assign error_o = bad_size || bad_strip || bad_prefix || bad_lane_shift || bad_shifts;

endmodule
