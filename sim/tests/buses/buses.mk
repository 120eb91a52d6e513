# The three bus adapters under third-party masters, and the RTL against its SystemRDL description.

# A slow clock keeps the waits short. Between them, the two builds have each feature on and off.
BUSES_COMMON := CLK_HZ=1000000 PROFILE='"hd44780"' TIMEOUT_US=5000
BUSES_FULL := PWM=1 PWM_HZ=3900 CONTROLLERS=2 FIFO_DEPTH=16 LOW_WATER=5
BUSES_LEAN := BUS_WIDTH=4 WRITE_ONLY=1 FIFO_DEPTH=8

# $(eval $(call bus_test,NAME,MASTER,PARAMETERS))
define bus_test
.PHONY: test-bus-$1
TESTS += test-bus-$1
test-bus-$1: | $(call need,buses)
	@mkdir -p $(BUILD)/buses
	$(Q)$$(call logged,$(BUILD)/buses/$1.log,COCOTB_LOG_LEVEL=WARNING \
		$(PYTHON) sim/tests/buses/run.py $(BUILD)/buses/$1 $2 $(BUSES_COMMON) $3 $(LCD_RTL))
	@tail -n 1 $(BUILD)/buses/$1.log
endef

$(foreach master,wb-classic wb-pipelined axil apb,\
	$(eval $(call bus_test,$(master),$(master),$(BUSES_FULL))))
$(eval $(call bus_test,apb-write-only,apb,$(BUSES_LEAN)))

# mypy follows the tests' imports.
lint-python: | $(call need,buses)
