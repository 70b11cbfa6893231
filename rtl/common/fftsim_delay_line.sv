// The words that a stage has stored, and a register for the one that it needs next. From RamDelay
// words on they are a RAM in each lane. A single word is that register itself.
module fftsim_delay_line #(
  parameter Lanes    = 1,
  parameter Width    = 17,
  parameter Delay    = 512,
  parameter RamDelay = 8,
  localparam AddressBits = Delay > 1 ? $clog2(Delay) : 1
) (
  input  logic                   clk_i,
  input  logic                   write_i,
  input  logic [Lanes*Width-1:0] re_i,
  input  logic [Lanes*Width-1:0] im_i,
  // A single word needs none of these.
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [AddressBits-1:0] write_address_i,
  input  logic                   read_i,
  input  logic [AddressBits-1:0] read_address_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output logic [Lanes*Width-1:0] re_o,
  output logic [Lanes*Width-1:0] im_o
);

  if (Delay > 1 && Delay >= RamDelay) begin : in_ram
    for (genvar i = 0; i < Lanes; i++) begin : bank
      fftsim_ram_bank #(.Depth(Delay), .Width(Width)) ram (
        .clk_i, .write_i, .write_address_i,
        .re_i(re_i[i*Width+:Width]), .im_i(im_i[i*Width+:Width]),
        .read_i, .read_address_i, .re_o(re_o[i*Width+:Width]), .im_o(im_o[i*Width+:Width])
      );
    end
  end else begin : in_registers
    (* mem2reg *) logic [Width-1:0] head_re_q[Lanes], head_im_q[Lanes];

    if (Delay == 1) begin : one
      for (genvar i = 0; i < Lanes; i++) begin : lane
        always_ff @(posedge clk_i) begin
          if (write_i) {head_im_q[i], head_re_q[i]} <= {im_i[i*Width+:Width], re_i[i*Width+:Width]};
        end
      end
    end else begin : several
      (* mem2reg *) logic [Width-1:0] cell_re_q[Delay*Lanes], cell_im_q[Delay*Lanes];

      for (genvar i = 0; i < Lanes; i++) begin : lane
        (* mem2reg *) logic [2*Width-1:0] words[Delay];

        for (genvar k = 0; k < Delay; k++) begin : word
          always_ff @(posedge clk_i) begin
            if (write_i && write_address_i == AddressBits'(k)) begin
              cell_re_q[k*Lanes+i] <= re_i[i*Width+:Width];
              cell_im_q[k*Lanes+i] <= im_i[i*Width+:Width];
            end
          end

          assign words[k] = {cell_im_q[k*Lanes+i], cell_re_q[k*Lanes+i]};
        end

        always_ff @(posedge clk_i) begin
          if (read_i) {head_im_q[i], head_re_q[i]} <= words[read_address_i];
        end
      end
    end

    for (genvar i = 0; i < Lanes; i++) begin : lane
      assign {im_o[i*Width+:Width], re_o[i*Width+:Width]} = {head_im_q[i], head_re_q[i]};
    end
  end

endmodule
