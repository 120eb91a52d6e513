# Directed tests of the peripheral.

rtl_builds = $(shell sed -n 's/^.define $1[A-Z0-9_]* "\(.*\)"/\1/p' sim/verify/tests/rtl/builds.h)
RTL_TEST_SOURCES := sim/verify/tests/rtl/fixture.c sim/verify/tests/rtl/build.c $(BENCH_SOURCES)

# ---- On the native bench. The first two suites run on whatever builds HARDWARE names. ----

RTL_ANY_BUILD_SUITES := registers commands
RTL_SUITES := $(RTL_ANY_BUILD_SUITES) overrides panels abort

$(foreach suite,$(RTL_SUITES),$(eval $(call c_test,rtl-$(suite),\
	sim/verify/tests/rtl/test_$(suite).c $(RTL_TEST_SOURCES),$(BENCH_LIBS))))
test-rtl-overrides: $(call bench_hardware,$(call rtl_builds,EACH_DEFAULT) $(call rtl_builds,OVERRIDES_))
test-rtl-panels: $(call bench_hardware,$(foreach kind,EACH_ AT_ KS0066_,$(call rtl_builds,$(kind))))
test-rtl-abort: $(call bench_hardware,$(call rtl_builds,NO_INITIAL))
COVERAGE += test-rtl-abort
$(RTL_ANY_BUILD_SUITES:%=test-rtl-%): $(call bench_hardware,$(call rtl_builds,EACH_))
$(RTL_ANY_BUILD_SUITES:%=test-rtl-%): export HARDWARE := $(call rtl_builds,EACH_)

$(eval $(call long_suites,test-rtl-overrides))

# The same suites without sanitizers, for the many runs of `make regress` and `make mutate`.
RTL_FAST_SUITES := $(RTL_ANY_BUILD_SUITES:%=$(BUILD)/tests/fast/rtl-%)

$(BUILD)/tests/fast/rtl-%: $(call host_objects,sim/verify/tests/rtl/test_%.c $(RTL_TEST_SOURCES))
	$(call step,LINK)
	$(Q)$(CC) $(LDFLAGS) $^ -lcmocka $(BENCH_LIBS) -o $@

$(call host_objects,$(wildcard sim/verify/tests/rtl/*.c)): | $(call need,test)

# ---- Elaboration and synthesis ----

.PHONY: test-rtl-parameters test-rtl-pins
REGRESS += test-rtl-parameters test-rtl-pins

test-rtl-parameters: | $(call need,test yosys)
	$(Q)bash sim/verify/tests/rtl/bad_parameters.sh $(LCD_RTL)

# In the netlist, a cell that drives a pin is a flip-flop, or a three-state pad that only flip-flops
# drive. Those of an iCE40 start low.
PINS_FROM_FLIP_FLOPS := splitnets -ports; opt_clean -purge; \
	select -set last o:lcd_* %a %ci1 t:* %i; select -set pads @last t:*TBUF* %i; \
	select -set drivers @last @pads %ci2 %u t:* %i @pads %d; \
	select -assert-min 6 @drivers; select -assert-none @drivers t:SB_DFF* %d

pins_of = yosys -q -p 'read_verilog -defer $(LCD_RTL); chparam $2 $1; synth_ice40 -top $1; $(PINS_FROM_FLIP_FLOPS)'

test-rtl-pins: | $(call need,yosys)
	$(Q)$(foreach top,$(LCD_TOPS),$(call pins_of,$(top),-set BUS_WIDTH 8) &&) \
		$(call pins_of,hd44780_wb,-set BUS_WIDTH 4 -set CONTROLLERS 2 -set PWM 1) && \
		$(call pins_of,hd44780_core,-set WRITE_ONLY 1)
	@echo "Every pin comes straight from a flip-flop."
