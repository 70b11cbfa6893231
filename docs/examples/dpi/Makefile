# make CORE=fft64     runs tb.sv under Verilator, around the export in that folder.

# Where libfftsim.so and the two SystemVerilog files are. In a checkout: build and sim/api/dpi.
LIB ?= /usr/lib
DPI ?= /usr/share/fftsim/dpi

BUILD ?= obj_dir
FLAGS ?= -Wall
TB    := $(dir $(lastword $(MAKEFILE_LIST)))tb.sv

.PHONY: run
run:
	verilator $(FLAGS) --binary -j 0 -fno-const-bit-op-tree --Mdir $(BUILD) --top-module tb \
	  -MAKEFLAGS "-s OPT_FAST=-O0 OPT_GLOBAL=-O0 VM_PARALLEL_BUILDS=0" \
	  -LDFLAGS "-L$(abspath $(LIB)) -Wl,-rpath,$(abspath $(LIB)) -lfftsim" \
	  $(DPI)/fftsim_dpi.sv $(DPI)/fftsim_scoreboard.sv -F $(CORE)/files.f $(TB)
	$(BUILD)/Vtb
