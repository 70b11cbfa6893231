// Walks the cubes of a pass, one a clock. Latency: 1 clock.
//
// In stage v, from 0, a cube is the 2^Dims points whose coordinates differ only in bit v. Its
// corner has those bits clear, and so a counter whose carry skips them visits every cube. A second
// such counter follows the results as they come back, in place of a delay line for the addresses.
//
// Bit i of a lane's number says whether its point lies beyond the corner along the pass's axis i.
module fftsim_multidim_address_generator #(
  parameter Dims     = 2,
  parameter SizeBits = 4,
  parameter PassAxes = Dims,  // that a pass works along: Dims or 1
  localparam Lanes     = 2 ** Dims,
  localparam Radix     = 2 ** PassAxes,
  localparam FrameBits = Dims * SizeBits
) (
  input  logic                             clk_i,
  input  logic                             rst_ni,
  input  logic                             enable_i,
  input  logic                             step_i,
  input  logic                             first_step_i,  // of its pass
  input  logic                             first_pass_i,
  input  logic                             written_i,     // the results for `write_o` are here
  output logic                             reading_o,
  output logic [Lanes*FrameBits-1:0]       read_o,        // each lane's position in the frame
  output logic [Radix*SizeBits-1:SizeBits] angle_o,       // of lanes 1 and up; 2^SizeBits is a turn
  output logic [Lanes*FrameBits-1:0]       write_o
);

  localparam StageBits = fftsim_pkg::max(1, $clog2(SizeBits));
  localparam AxisBits = fftsim_pkg::max(1, $clog2(Dims));
  localparam [StageBits-1:0] LastStage = StageBits'(SizeBits - 1);

  // Where a lane's point lies in stage 0, for each first axis that a pass can have.
  function automatic [Dims*FrameBits-1:0] unit_offsets(input integer lane);
    integer first, i;
    unit_offsets = '0;
    for (first = 0; first < Dims; first = first + 1) begin
      for (i = 0; i < Dims; i = i + 1) begin
        unit_offsets[first*FrameBits+(first+i)%Dims*SizeBits] = (lane >> i) % 2 == 1;
      end
    end
  endfunction

  logic [FrameBits-1:0] corner_q, write_corner_q, skipped;
  logic [StageBits-1:0] stage_q;
  logic [AxisBits-1:0] axis;  // the first that the pass works along
  logic valid_q, start_pass;

  assign start_pass = enable_i && step_i && first_step_i;
  assign skipped    = {Dims{SizeBits'(1)}} << stage_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) valid_q <= 1'b0;
    else if (enable_i) valid_q <= step_i;
  end

  always_ff @(posedge clk_i) begin
    if (start_pass) begin
      stage_q        <= first_pass_i || stage_q == LastStage ? '0 : stage_q + 1'b1;
      corner_q       <= '0;
      write_corner_q <= '0;
    end else if (enable_i) begin
      if (step_i) corner_q <= ((corner_q | skipped) + 1'b1) & ~skipped;
      if (written_i) write_corner_q <= ((write_corner_q | skipped) + 1'b1) & ~skipped;
    end
  end

  if (PassAxes < Dims) begin : axis_by_axis
    logic [AxisBits-1:0] axis_q;

    always_ff @(posedge clk_i) begin
      if (start_pass) axis_q <= first_pass_i ? '0 : axis_q + AxisBits'(stage_q == LastStage);
    end
    assign axis = axis_q;
  end else begin : all_axes
    assign axis = '0;
  end

  assign reading_o = valid_q;

  for (genvar i = 0; i < Lanes; i++) begin : lane
    localparam [Dims*FrameBits-1:0] UnitOffsets = unit_offsets(i);

    logic [FrameBits-1:0] offset;

    assign offset = UnitOffsets[axis*FrameBits+:FrameBits] << stage_q;
    assign read_o[i*FrameBits+:FrameBits]  = corner_q ^ offset;
    assign write_o[i*FrameBits+:FrameBits] = write_corner_q ^ offset;
  end

  // Point tau turns by (tau . l) N / 2D, where D = 2^stage and l is the corner modulo D.
  logic [PassAxes*SizeBits-1:0] coordinates, axis_angles;

  assign coordinates = corner_q[axis*SizeBits+:PassAxes*SizeBits];

  for (genvar i = 0; i < PassAxes; i++) begin : along
    assign axis_angles[i*SizeBits+:SizeBits] =
        coordinates[i*SizeBits+:SizeBits] << LastStage - stage_q;
  end

  function automatic [SizeBits-1:0] dot(input integer tau, input [PassAxes*SizeBits-1:0] angles);
    integer i;
    dot = '0;
    for (i = 0; i < PassAxes; i = i + 1) begin
      if ((tau >> i) % 2 == 1) dot = dot + angles[i*SizeBits+:SizeBits];
    end
  endfunction

  for (genvar tau = 1; tau < Radix; tau++) begin : point
    assign angle_o[tau*SizeBits+:SizeBits] = dot(tau, axis_angles);
  end

endmodule
