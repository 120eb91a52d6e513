# `make bench`: speed and size, each beside its target. docs/performance.md has the method.

FIGURES := $(BUILD)/benchmark
BENCH_ELF := $(call programs,APP.bench)

RIG_OBJECTS := $(VERILATOR_RUNTIME) $(call host_objects,$(MODEL_SOURCES) sim/common/cli/message.c \
	$(RIG_SOURCES))

# ---- Simulated time. The default profile, `universal`, is run on an HD44780. ----

TIMED_BUILDS := PROFILE.hd44780 BUS_WIDTH.4+PROFILE.hd44780 PROFILE.ks0066 default \
	PROFILE.hd44780+WRITE_ONLY.1 WRITE_ONLY.1 \
	$(foreach more,default PROFILE.hd44780 I2C_STREAM.0,$(call name,$(I2C_WIRING) $(more)))

$(FIGURES)/panel_times-%: $(BUILD)/cosim/%/machine.o $(RIG_OBJECTS) \
		$(call host_objects,sim/verify/benchmark/panel_times.c)
	$(call step,LINK)
	$(Q)$(link_cosim)

$(FIGURES)/times-%.txt: $(FIGURES)/panel_times-% $(BENCH_ELF)
	$(call step,MEASURE)
	$(Q)$^ $(call setting,$*,PROFILE,PROFILE.hd44780) >$@

# ---- The upkeep, at 190 kHz ----

UPKEEP_CASES := PANEL.16x2+PROFILE.hd44780 PANEL.16x2 PANEL.40x4+BUS_WIDTH.4+CONTROLLERS.2 \
	PANEL.16x2+WRITE_ONLY.1

# $(call upkeep_case,NAME,ITS PANEL)
define upkeep_case
$(FIGURES)/upkeep-$1.txt: $(call simulators,$(subst PANEL.$2,default,$1)) \
		$(call programs,APP.upkeep_cost+PANEL.$2)
	$$(call step,MEASURE)
	$(Q)$$(call logged,$$@.log,$$^ --panel $2 --fosc-khz 190 --show last --uart-out $$@)
endef

$(foreach case,$(UPKEEP_CASES),$(eval $(call upkeep_case,$(case),$(call setting,$(case),PANEL))))

# ---- Firmware ----

$(FIGURES)/layers.txt: sim/verify/benchmark/layers.sh $(call programs,APP.minimal $(APPS:%=APP.%+PANEL.40x4))
	$(call step,MEASURE)
	$(Q)bash $^ >$@

# ---- Logic ----

SIZED_TOPS := hd44780_core hd44780_wb hd44780_text display_example
SIZED_RTL := $(LCD_RTL) sim/verify/benchmark/display_example.v

$(FIGURES)/size-%.txt: sim/verify/benchmark/synthesise.sh $(SIZED_RTL) $(call tool,ice40)
	$(call step,MEASURE)
	$(Q)bash $< $* $(FIGURES)/$* $(SIZED_RTL) >$@

I2C_SIZES := $(patsubst %,$(FIGURES)/i2c-size-hd44780_%.txt,core wb text)

$(FIGURES)/i2c-size-%.txt: sim/verify/benchmark/synthesise.sh $(LCD_RTL) $(call tool,ice40)
	$(call step,MEASURE)
	$(Q)SETTINGS='-set I2C 1' bash $< $* $(FIGURES)/i2c-$* $(LCD_RTL) >$@

# ---- lcdcheck ----

include sim/verify/benchmark/lcdcheck_scale.mk

# ---- This machine's time, which is measured last and with nothing else running ----

$(FIGURES)/cosim_speed $(FIGURES)/sleep_speed: $(FIGURES)/%: $(BUILD)/cosim/PROFILE.hd44780/machine.o \
		$(RIG_OBJECTS) $(call host_objects,sim/verify/benchmark/%.c)
	$(call step,LINK)
	$(Q)$(link_cosim)

SLEEPERS := $(call programs,APP.terminal APP.demo APP.backpack+BAUD.19200)

run_edited_demo = $(MAKE) sim APP=$(FIGURES)/edited ARGS='--run-ms 100' >$(FIGURES)/edit.log 2>&1

.PHONY: bench
bench: ## Measure speed and size; fails if a target is missed
bench: $(TIMED_BUILDS:%=$(FIGURES)/times-%.txt) $(SIZED_TOPS:%=$(FIGURES)/size-%.txt) \
		$(UPKEEP_CASES:%=$(FIGURES)/upkeep-%.txt) $(FIGURES)/layers.txt $(I2C_SIZES) \
		$(FIGURES)/cosim_speed $(FIGURES)/sleep_speed $(SLEEPERS) $(COSIM)
	$(Q)$(FIGURES)/cosim_speed $(BENCH_ELF) >$(FIGURES)/speed.txt
	$(Q)for elf in $(SLEEPERS); do $(FIGURES)/sleep_speed $$(basename $$elf .elf) $$elf; done >$(FIGURES)/sleep.txt
	$(Q)rm -rf $(FIGURES)/edited && cp -r firmware/apps/demo $(FIGURES)/edited
	+$(Q)$(run_edited_demo)
	$(Q)sed -i s/Hello/Howdy/ $(FIGURES)/edited/main.c
	+$(Q)LC_NUMERIC=C TIMEFORMAT=%1R; { time $(run_edited_demo); } 2>$(FIGURES)/edit.txt
	$(Q)grep -q Howdy $(FIGURES)/edit.log
	$(Q)LC_ALL=C bash sim/verify/benchmark/report.sh $(FIGURES)
