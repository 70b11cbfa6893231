-- dft4 behind ports that are records, taken from a library of another name.
library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
package words is
  type sample is record re, im : signed(9 downto 0); end record;
  type bin is record re, im : signed(11 downto 0); end record;
end;

library ieee, Cores; use ieee.std_logic_1164.all; use work.words.all;
entity Record_DFT is
  generic (Fails : boolean := false);
  port (Clk, Rst, In_Valid : in std_logic; Din : in sample; Out_Valid : out std_logic; Dout : out bin);
end;

architecture rtl of Record_DFT is
  signal count : integer range 0 to 1023 := 0;
begin
  inner : entity Cores.dft4 generic map (W => 10)
    port map (Clk, Rst, In_Valid, Din.re, Din.im, Out_Valid, Dout.re, Dout.im);
  count <= (count + 1) mod 1024 when rising_edge(Clk);
  assert not Fails or count < 30 report "as asked" severity failure;
end;
