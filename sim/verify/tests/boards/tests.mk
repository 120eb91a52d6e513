# Tests of the bitstream rules, of SERV and of the self-test.

# ---- Bitstreams ----

# These tests call make themselves, and would otherwise race to build what they share.
BITSTREAM_SHARED := $(CPUS:%=$(BUILD)/cpu/%.v) $(call need,fpga)
GATESIM_SHARED := $(BITSTREAM_SHARED) $(COSIM_OBJECTS)

$(eval $(call process_test,bitstream,sim/verify/tests/boards/test_bitstream.c,$(BITSTREAM_SHARED)))

.PHONY: regress-board-pins
REGRESS += regress-board-pins
regress-board-pins: $(BUILD)/tests/bitstream $(BITSTREAM_SHARED)
	$(Q)$< long 2>&1

$(eval $(call process_program,icestick,sim/verify/tests/boards/test_icestick.c))

$(eval $(call process_program,up5k,sim/verify/tests/boards/test_up5k.c))

.PHONY: regress-gatesim-icebreaker regress-gatesim-up5k regress-gatesim-icestick
REGRESS += regress-gatesim-icebreaker regress-gatesim-up5k regress-gatesim-icestick

# The second run presses the button in the middle of a 4.1 ms wait of the initialisation.
regress-gatesim-icebreaker: MAKEOVERRIDES =
regress-gatesim-icebreaker: $(GATESIM_SHARED)
	$(Q)$(MAKE) gatesim FIRMWARE_DIR=$(BUILD)/tests/gatesim-demo
	$(Q)$(MAKE) gatesim FIRMWARE_DIR=$(BUILD)/tests/gatesim-demo ARGS='--fault host-reset@53 --run-ms 150'

# After that one, which routes the same design.
regress-gatesim-up5k: $(BUILD)/tests/up5k regress-gatesim-icebreaker
	$(Q)$< 2>&1

regress-gatesim-icestick: $(BUILD)/tests/icestick $(GATESIM_SHARED)
	$(Q)$< 2>&1

# ---- SERV ----

$(eval $(call process_test,serv,sim/verify/tests/boards/test_serv.c,$(call simulators,CPU.serv+RAM_BYTES.7168) \
	$(call programs,$(addprefix BOARD.icestick+APP.,demo selftest probe locks))))

# ---- The self-test: a few diagnoses in `make test`, and each of them in `make regress` ----

SELFTEST_RUNS := $(call programs,APP.selftest) \
	$(call simulators,PROFILE.ks0066 PROFILE.s6a0069+BUS_WIDTH.4 PROFILE.splc780d1+WRITE_ONLY.1)
$(eval $(call process_test,selftest,sim/verify/tests/boards/test_selftest.c,$(SELFTEST_RUNS)))

.PHONY: regress-selftest
REGRESS += regress-selftest
regress-selftest: $(BUILD)/tests/selftest $(SELFTEST_RUNS) $(call programs,APP.selftest+PANEL.40x4) \
		$(call simulators,default BUS_WIDTH.4 BUS_WIDTH.4+CONTROLLERS.2)
	$(Q)$< every 2>&1
