# `make icarus` and `make verilator` run the self-checking testbench. `make lint` lints the core.

IVERILOG  ?= iverilog
VVP       ?= vvp
VERILATOR ?= verilator

# The assertions in the core exist only with this. Leave it out for synthesis.
DEFINES ?= -DFFTSIM_ASSERTIONS

.PHONY: icarus verilator lint clean

icarus:
	$(IVERILOG) -g2012 $(DEFINES) -s tb -o tb.vvp -f files.f tb.sv
	$(VVP) -n tb.vvp

# Verilator cannot build in a folder with a space in its path, so it gets one of its own.
verilator:
	build=$$(mktemp -d) && trap 'rm -rf "$$build"' EXIT && \
	$(VERILATOR) --binary --assert --no-MMD -j 0 -fno-const-bit-op-tree --max-num-width 2097152 \
	  -MAKEFLAGS "-s CXX=$(CXX) LINK=$(CXX) AR=$(AR) OPT_FAST=-O0 OPT_GLOBAL=-O0 VM_PARALLEL_BUILDS=0" \
	  --Mdir "$$build" $(DEFINES) --top-module tb -f files.f tb.sv && "$$build/Vtb"

lint:
	$(VERILATOR) --lint-only -Wall --max-num-width 2097152 --top-module fftsim_top -f files.f

clean:
	rm -f tb.vvp
