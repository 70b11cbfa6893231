// What a RAM macro does, with plain pins. A wrapper around the maker's cell can take its place.
module \@name@ (
  input CLK, WE, RE, @write_address@, @read_address@, @write_data@,
  output @read_data@
);
  reg [@bits@-1:0] words[0:@words@-1];
  reg [@bits@-1:0] data = 0;
  integer word;

  initial for (word = 0; word < @words@; word = word + 1) words[word] = 0;

  always @(posedge CLK) begin
    if (RE) data <= words[{@read_address@}];
    if (WE) words[{@write_address@}] <= {@write_data@};
  end

  assign {@read_data@} = data;
endmodule
