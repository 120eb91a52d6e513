# The peripheral: its lint, and the files that are generated from its register description.

LCD_RTL := $(sort $(wildcard rtl/lcd/*.v))
LCD_RDL := rtl/lcd/hd44780.rdl

# ---- Lint: every top module, at the corners of its parameters ----

LCD_TOPS := hd44780_core hd44780_wb hd44780_axil hd44780_apb
LCD_LINT_CORNERS := \
	'' \
	'-GCLK_HZ=1000000 -GBUS_WIDTH=4 -GWRITE_ONLY=1 -GPROFILE="splc780d1_fast"' \
	'-GCLK_HZ=200000000 -GBUS_WIDTH=4 -GCONTROLLERS=2 -GPROFILE="ks0066" -GTIMEOUT_US=1000000'

.PHONY: lint-lcd
LINTS += lint-lcd
lint-lcd: | $(call need,base)
	$(Q)for top in $(LCD_TOPS); do for corner in $(LCD_LINT_CORNERS); do \
		verilator --lint-only -Wall --top-module $$top $$corner $(LCD_RTL); done; done
	$(Q)verilator --lint-only -Wall --top-module hd44780_wb -GPWM=1 -GFIFO_DEPTH=2048 $(LCD_RTL)

# ---- The register header and page. They are committed, so that users need no generator. ----

REGISTER_FILES := firmware/lcd/hd44780_regs.h docs/registers.md
GENERATED_SOURCES += firmware/lcd/hd44780_regs.h

$(BUILD)/rdl/hd44780_regs.h: $(LCD_RDL) | $(call need,rdl)
	$(call step,RDL)
	$(Q)$(VENV)/bin/peakrdl c-header $< --std gnu11 --type-style hier -o $@

$(BUILD)/rdl/registers.md: $(LCD_RDL) | $(call need,rdl)
	$(call step,RDL)
	$(Q)$(VENV)/bin/peakrdl markdown $< -o $@

.PHONY: registers test-registers-fresh
registers: $(addprefix $(BUILD)/rdl/,$(notdir $(REGISTER_FILES))) ## Regenerate the register header and page
	$(Q)for file in $(REGISTER_FILES); do cp $(BUILD)/rdl/$${file##*/} $$file; done

TESTS += test-registers-fresh
test-registers-fresh: $(addprefix $(BUILD)/rdl/,$(notdir $(REGISTER_FILES)))
	$(Q)for file in $(REGISTER_FILES); do diff -u $$file $(BUILD)/rdl/$${file##*/} || \
		{ echo "$$file is stale: run 'make registers'" >&2; exit 1; }; done
