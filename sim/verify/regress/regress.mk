# The regression: a matrix of builds and panels, and then each target that others add to REGRESS.

REGRESS_CASE := $(BUILD)/regress/case

$(REGRESS_CASE): $(call host_objects,$(wildcard sim/verify/regress/*.c) sim/verify/tests/rtl/build.c \
		sim/common/cli/cli.c sim/common/cli/message.c $(BENCH_SOURCES))
	$(call step,LINK)
	$(Q)$(CC) $(LDFLAGS) $^ $(BENCH_LIBS) -lm -o $@

## SEED: for regress and mutate, another set of random choices (default: 1)
SEED ?= 1

# $(call run_regression,REPORT,FLAGS AND BUILDS)
run_regression = $(PYTHON) sim/verify/regress/run_regression.py --case $(REGRESS_CASE) --chips '$(CHIPS)' \
	--seed '$(SEED)' --junit $(BUILD)/regress/$1.xml $2

# ---- The matrix ----

# Each profile meets each width and mode. The clocks go round, and their number is prime to that of
# the wirings, so each clock meets each width and mode as well.
REGRESS_CLOCKS := 1000000 33333333 3579545 200000000 12000000 48000000 1843200 100000000 27000000
REGRESS_UNCLOCKED := $(foreach profile,universal $(CHIPS),$(WIRINGS:%=+PROFILE.$(profile)+%))
REGRESS_CLOCK_RING := $(foreach turn,$(REGRESS_UNCLOCKED),$(REGRESS_CLOCKS:%=CLK_HZ.%))

REGRESS_BUILDS := $(call rtl_builds,EACH_) \
	$(join $(wordlist 1,$(words $(REGRESS_UNCLOCKED)),$(REGRESS_CLOCK_RING)),$(REGRESS_UNCLOCKED)) \
	CLK_HZ.3579545+PROFILE.ks0066+FOSC_MIN_KHZ.125+CONTROLLERS.2 \
	CLK_HZ.1843200+PROFILE.splc780d1+FOSC_MIN_KHZ.125+BUS_WIDTH.4+WRITE_ONLY.1 \
	CLK_HZ.33333333+PROFILE.hd44780+FOSC_MIN_KHZ.125+BUS_WIDTH.4+CONTROLLERS.2

REGRESS_NEEDS := $(REGRESS_CASE) $(RTL_FAST_SUITES) $(call bench_hardware,$(REGRESS_BUILDS))
REGRESS_FLAGS = --jobs $(JOBS) --suites '$(RTL_FAST_SUITES)' --cycles 8000000 --least 1000000 \
	$(REGRESS_BUILDS)

.PHONY: regress regress-matrix test-regress

regress: $(REGRESS_NEEDS) ## Run the long simulations, and write build/regress/junit.xml
	$(Q)MAKE='$(MAKE)' $(call run_regression,junit,--targets '$(REGRESS)' $(REGRESS_FLAGS))

regress-matrix: $(REGRESS_NEEDS) ## Of those, only the matrix of clocks, chips, widths and modes
	$(Q)$(call run_regression,matrix,$(REGRESS_FLAGS))

# ---- The quick part: builds that `make test` has anyway, and the driver on the other buses ----

$(BENCH_HARDWARE_DIR)/ADAPTER.%/hardware.o: sim/verify/regress/adapter_bridge.v $(LCD_RTL) \
		$(wildcard sim/native/hardware.*) sim/model/lcd_model.h $(call tool,verilator)
	$(call verilate,--top-module adapter_bridge $(call flags,-G,ADAPTER.$*) $< $(LCD_RTL),sim/native/hardware.cpp,-O1)

REGRESS_QUICK := $(filter-out default,$(call rtl_builds,EACH_)) $(call rtl_builds,AT_100_MHZ) \
	ADAPTER.axil+CLK_HZ.1000000+BUS_WIDTH.4 ADAPTER.apb+CLK_HZ.1000000 ADAPTER.avalon+CLK_HZ.1000000

TESTS += test-regress
test-regress: $(REGRESS_CASE) $(call bench_hardware,$(REGRESS_QUICK))
	$(Q)$(call run_regression,quick,--least 20000 $(REGRESS_QUICK))

REGRESS_NO_INITIAL := $(patsubst %,ADAPTER.%+CLK_HZ.1000000+INITIAL_VALUES.0,axil apb avalon)

.PHONY: regress-adapters
REGRESS += regress-adapters
COVERAGE += regress-adapters
regress-adapters: $(REGRESS_CASE) $(call bench_hardware,$(REGRESS_NO_INITIAL))
	$(Q)$(call run_regression,adapters,--least 10000 $(REGRESS_NO_INITIAL))
