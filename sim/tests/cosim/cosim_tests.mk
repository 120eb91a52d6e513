# Tests of the SoC and of the co-simulator, with firmware of their own.

PROBE_ELF := $(BUILD)/tests/probe/probe.elf
$(eval $(call extra_firmware,$(PROBE_ELF),APP=sim/tests/cosim/firmware/probe))

PROBE_RUNS := $(PROBE_ELF) $(call cosim_folder,ks0066,8,0,1)/cosim

$(eval $(call process_test,soc,sim/tests/cosim/test_soc.c,$(PROBE_RUNS)))
$(eval $(call process_test,cosim-flags,sim/tests/cosim/test_flags.c,$(PROBE_RUNS)))
$(eval $(call process_test,cosim-live,sim/tests/cosim/test_live.c sim/cosim/pty.c,$(PROBE_RUNS)))
