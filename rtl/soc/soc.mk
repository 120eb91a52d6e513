# The SoC's sources, with each CPU from its pinned Python package, and their lint.

CPUS := picorv32 serv
$(call one_of,BOARD_CPU,$(CPUS))

SOC_CPU := $(BOARD_CPU)
SOC_RAM_BYTES := $(BOARD_RAM_BYTES)
SOC_CLK_HZ := $(BOARD_CLK_HZ)

# A simulated SoC may have another clock than its board. A slower one keeps up with real time.
ifeq ($(origin CLK_HZ),command line)
ifneq ($(filter bitstream flash gatesim,$(MAKECMDGOALS)),)
$(error CLK_HZ is for simulations and proofs. A board's clock is BOARD_CLK_HZ, in constraints/$(BOARD).mk)
else ifneq ($(filter demo sim firmware,$(MAKECMDGOALS)),)
$(call one_of,CLK_HZ,$(addsuffix 000000,2 3 4 6 8 12 16 24 48))
SOC_CLK_HZ := $(CLK_HZ)
endif
endif

# A SoC is three words: its CPU, RAM and clock. SERV goes with soc_top's SMALL.
SOC := $(SOC_CPU) $(SOC_RAM_BYTES) $(SOC_CLK_HZ)
USUAL_SOC := picorv32 12288 12000000
soc_small = $(if $(filter serv,$1),1,0)
soc_parameters = RAM_BYTES=$(word 2,$1) CLK_HZ=$(word 3,$1) SMALL=$(call soc_small,$1)
SOC_SMALL := $(call soc_small,$(SOC))

# $(call soc_suffix,SOC): ends the name of a folder that is built for any SoC but the usual one.
soc_suffix = $(if $(filter-out $(USUAL_SOC),$1),-$(word 1,$1)-$(word 2,$1)-$(word 3,$1))

# $(call soc_rtl,CPU)
soc_rtl = $(BUILD)/cpu/$1.v rtl/soc/$1/soc_cpu.v $(sort $(wildcard rtl/soc/*.v)) $(LCD_RTL)
SOC_RTL := $(call soc_rtl,$(SOC_CPU))
# PicoRV32 has a time scale, and Verilator wants one in every module or in none.
SOC_VERILATOR_FLAGS := --timescale 1ns/1ps rtl/soc/cpu.vlt

cpu_files.picorv32 := picorv32.v
cpu_files.serv := rtl/serv_*.v

$(CPUS:%=$(BUILD)/cpu/%.v): $(BUILD)/cpu/%.v: requirements.txt | $(call need,base)
	$(call step,COPY)
	$(Q)export LC_ALL=C; \
		cat "$$($(PYTHON) -c 'import pythondata_cpu_$* as p; print(p.data_location)')"/$(cpu_files.$*) >$@

.PHONY: lint-soc
LINTS += lint-soc
lint-soc: $(foreach cpu,$(CPUS),$(call soc_rtl,$(cpu)))
	$(Q)verilator --lint-only -Wall $(SOC_VERILATOR_FLAGS) --top-module soc_top $(call soc_rtl,picorv32)
	$(Q)verilator --lint-only -Wall $(SOC_VERILATOR_FLAGS) --top-module soc_top $(call soc_rtl,serv) \
		-GSMALL=1 -GRAM_BYTES=7168
