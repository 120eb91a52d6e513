# Builds and runs a testbench against an installed copy. Copy this folder anywhere, and run make.
# If pkg-config does not search the prefix, set PKG_CONFIG_PATH to PREFIX/lib/pkgconfig.
include installed.mk

TOP = example_tb

.PHONY: run
run:
	verilator --binary -j 0 -Wall --timescale 1ns/1ps $(VERILATOR_FLAGS) $(TOP).sv \
		-y $(shell pkg-config --variable=rtldir hd44780-model) \
		-y $(DPI) -LDFLAGS "$(MODEL)" >verilator.log
	obj_dir/V$(TOP)
