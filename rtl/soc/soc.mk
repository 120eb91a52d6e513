# The SoC's sources, with the CPU from its pinned Python package, and their lint.

SOC_CLK_HZ := $(BOARD_CLK_HZ)
SOC_RAM_BYTES := $(BOARD_RAM_BYTES)

SOC_RTL := $(BUILD)/cpu/picorv32.v $(sort $(wildcard rtl/soc/*.v)) $(LCD_RTL)
# PicoRV32 has a time scale, and Verilator wants one in every module or in none.
SOC_VERILATOR_FLAGS := --timescale 1ns/1ps rtl/soc/cpu.vlt

$(BUILD)/cpu/picorv32.v: requirements.txt | $(call need,base)
	$(call step,COPY)
	$(Q)cp "$$($(PYTHON) -c 'import pythondata_cpu_picorv32 as p; print(p.data_location)')/$(@F)" $@

.PHONY: lint-soc
LINTS += lint-soc
lint-soc: $(SOC_RTL)
	$(Q)verilator --lint-only -Wall $(SOC_VERILATOR_FLAGS) --top-module soc_top $(SOC_RTL)
