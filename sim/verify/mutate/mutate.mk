# Mutation testing. A subject is one build of one top, with the tests that `make test` runs on it.

MUTATE_DIR := $(BUILD)/mutate/seed-$(SEED)
# Not LCD_RTL, which the nested make below replaces.
MUTATE_SOURCES := $(sort $(wildcard rtl/lcd/*.v))

# $(eval $(call mutation_subject,NAME,TOP,PARAMETERS,FILES TO MUTATE,COUNT,MAKE ARGUMENTS,TEST,PROOF))
# Make is called with those arguments, if any, and LCD_RTL set to the netlist of mutants; then TEST
# runs once for each mutation. PROOF, if any, is the top and settings for prove.sh, which gets the mutations
# that TEST misses. All three can call the subject's folder $$(@D).
define mutation_subject
MUTATE_VERDICTS += $(MUTATE_DIR)/$1/verdicts.tsv

$(MUTATE_DIR)/$1/mutants.v: $(MUTATE_SOURCES) sim/verify/mutate/make_mutants.py sim/verify/mutate/mutate.mk \
		| $(call need,formal)
	$$(call step,MUTATE)
	$(Q)$(PYTHON) sim/verify/mutate/make_mutants.py $$(@D) $2 --count $(strip $5) --seed '$(SEED)' \
		--set $3 --mutate $4 --sources $(MUTATE_SOURCES)

$(MUTATE_DIR)/$1/verdicts.tsv: private export MUTATE_TEST = $(strip $7)
$(MUTATE_DIR)/$1/verdicts.tsv: $(MUTATE_DIR)/$1/mutants.v FORCE
	$(if $(strip $6),$(Q)$$(MAKE) -s LCD_RTL=$$< $6)
	$$(call step,JUDGE)
	$(Q)$(PYTHON) sim/verify/mutate/judge_mutants.py $$(@D) "$$$$MUTATE_TEST" \
		'$(if $8,$$(PROVE) $$(@D)/proof prove $8)'
endef

lcd_files = $(1:%=rtl/lcd/hd44780_%.v)
MUTATE_ADAPTERS := wb axil apb avalon
MUTATE_TEXT_FILES := $(filter rtl/lcd/hd44780_text%,$(MUTATE_SOURCES))
MUTATE_DISPLAY_FILES := $(filter rtl/lcd/hd44780_display% rtl/lcd/hd44780_format%,$(MUTATE_SOURCES))
MUTATE_I2C_FILES := $(filter rtl/lcd/hd44780_i2c%,$(MUTATE_SOURCES))
MUTATE_PERIPHERAL_FILES := \
	$(filter-out $(call lcd_files,$(MUTATE_ADAPTERS)) $(MUTATE_I2C_FILES) $(MUTATE_TEXT_FILES) $(MUTATE_DISPLAY_FILES),$(MUTATE_SOURCES))

# ---- The peripheral, on the native bench, which finds its hardware from the working folder ----

# Most mutations go to the builds with a 1 MHz clock, whose tests are the quickest.
native_subject = $(call mutation_subject,$1,hd44780_wb,\
	$(call flags,,$1),$(MUTATE_PERIPHERAL_FILES),\
	$(if $(findstring CLK_HZ.1000000+,$1),45,15),\
	BENCH_HARDWARE_DIR=$$(@D)/$(BENCH_HARDWARE_DIR) $$(@D)/$(call bench_hardware,$1),\
	cd $$(@D) && export HARDWARE=$1 CMOCKA_TEST_ABORT=1 \
	$(foreach suite,$(sort $(RTL_FAST_SUITES)),&& '$(abspath $(suite))'),\
	hd44780_wb $(call variables,$1))

$(foreach build,$(call rtl_builds,EACH_),$(eval $(call native_subject,$(build))))
$(MUTATE_VERDICTS): $(RTL_FAST_SUITES) $(VERILATOR_RUNTIME)

# ---- The I2C back end, in the same way ----

MUTATE_I2C := CLK_HZ.1000000+I2C.1
$(eval $(call mutation_subject,i2c,hd44780_wb,$(call flags,,$(MUTATE_I2C)),$(MUTATE_I2C_FILES),24,\
	BENCH_HARDWARE_DIR=$$(@D)/$(BENCH_HARDWARE_DIR) $$(@D)/$(call bench_hardware,$(MUTATE_I2C)),\
	cd $$(@D) && SEARCHING_ONLY=1 CMOCKA_TEST_ABORT=1 '$(abspath $(BUILD)/tests/i2c-peripheral)'))
$(MUTATE_DIR)/i2c/verdicts.tsv: $(BUILD)/tests/i2c-peripheral $(VERILATOR_RUNTIME)

# ---- The bus adapters, under the third-party masters ----

bus_run = $(PYTHON) sim/verify/tests/buses/run.py $$(@D)/run $1 $(call flags,,$(buses.full)) $$(@D)/mutants.v
bus_subject = $(call mutation_subject,$1,hd44780_$1,$(call flags,,$(buses.full)),\
	$(call lcd_files,$1),$2,,export COCOTB_LOG_LEVEL=WARNING $(foreach master,$3,&& $(call bus_run,$(master))),\
	hd44780_$1 $(call variables,$(buses.full)))

$(eval $(call bus_subject,wb,4,wb-classic wb-pipelined))
$(eval $(call bus_subject,axil,8,axil))
$(eval $(call bus_subject,apb,3,apb))
$(eval $(call bus_subject,avalon,3,avalon))
$(MUTATE_ADAPTERS:%=$(MUTATE_DIR)/%/verdicts.tsv): | $(call need,test buses)

# ---- The text display ----

text_subject = $(call mutation_subject,text-$1,hd44780_text,$(call text_flags,,$1),\
	$(MUTATE_TEXT_FILES),$2,TEXT_DIR=$$(@D) $$(@D)/$1/test,CMOCKA_TEST_ABORT=1 $$(@D)/$1/test,\
	hd44780_text $(call variables,$(call without,$(call text_parameters,$1),I2C I2C_MAPPING I2C_STREAM)))

MUTATE_TEXT_BUILDS := $(firstword $(TEXT_QUICK)) $(lastword $(TEXT_QUICK))
$(foreach build,$(MUTATE_TEXT_BUILDS),$(eval $(call text_subject,$(build),20)))
$(MUTATE_TEXT_BUILDS:%=$(MUTATE_DIR)/text-%/verdicts.tsv): $(TEXT_TEST_OBJECTS) $(VERILATOR_RUNTIME)

# The parameters of these two are those of the last line of formats.inc, and of display_top.v.
$(eval $(call mutation_subject,format,hd44780_format,CLK_HZ=1000000 VALUE_BITS=9 VALUES=8 COLS=17 SAMPLE_HZ=50 \
	$(call string_flag,FORMAT,%%-3d|%%05.1f%%x\n%%2X%%-10b%%c%%{a|bc|}%%2u),\
	$(MUTATE_DISPLAY_FILES),30,\
	TEXT_DIR=$$(@D) FORMATS_FLAGS=-DFIRST_CASE=8 $$(@D)/formats/run,\
	LAST_CASE_ONLY=1 CMOCKA_TEST_ABORT=1 $$(@D)/formats/run))
$(MUTATE_DIR)/format/verdicts.tsv: $(FORMAT_TEST_OBJECTS) $(VERILATOR_RUNTIME)

$(eval $(call mutation_subject,display,hd44780_display_engine,CLK_HZ=1000000 VALUES=3 \
	$(call string_flag,FORMAT,%%04X %%5u\n%%7.1f°),$(call lcd_files,display_engine),6,\
	LCD_RTL='$$< $(filter-out %_engine.v,$(MUTATE_SOURCES))' TEXT_DIR=$$(@D) $$(@D)/DISPLAY.1/display,\
	CMOCKA_TEST_ABORT=1 $$(@D)/DISPLAY.1/display))
$(MUTATE_DIR)/display/verdicts.tsv: $(DISPLAY_TEST_OBJECTS) $(VERILATOR_RUNTIME)

# ---- The verdict. The files that it leaves out only hold constants and connect modules. ----

.PHONY: mutate
mutate: $(MUTATE_VERDICTS) ## Check that the tests catch faults put into the Verilog
	$(Q)awk -v least=200 -v percent=95 -v sources='$(filter-out $(call lcd_files,core text display text_rom i2c_pads),$(MUTATE_SOURCES))' \
		-f sim/verify/mutate/report.awk $^
