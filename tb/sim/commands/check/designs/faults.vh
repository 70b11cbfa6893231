`define WRONG_TWIDDLE 1
`define GAIN_OF_8 2
`define NARROW_SUM 3
`define TRUNCATE 4
`define MUTE 5
`define COUNT_NOT_RESET 6
