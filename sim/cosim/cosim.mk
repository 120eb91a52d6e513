# The co-simulator. There is one for each build of the hardware; it loads the firmware when it runs.

COSIM_SOURCES := $(sort $(wildcard sim/cosim/*.c))
cosim_rtl = sim/cosim/cosim_top.sv sim/cosim/$1/cpu_watch.sv $(call soc_rtl,$1)

# $(call cosim_folder,PROFILE,BUS,WRITE_ONLY,CONTROLLERS[,trace[,SOC]]): the name holds the parameters.
cosim_folder = $(BUILD)/cosim/$1-$2-$3-$4$(call soc_suffix,$6)$(if $5,-trace)
cosim_field = $(word $1,$(subst -, ,$*))
cosim_soc = $(or $(wordlist 5,7,$(subst -, ,$(*:%-trace=%))),$(USUAL_SOC))
cosim_parameters = $(call soc_parameters,$(cosim_soc)) \
	PROFILE='"$(call cosim_field,1)"' BUS_WIDTH=$(call cosim_field,2) \
	WRITE_ONLY=$(call cosim_field,3) CONTROLLERS=$(call cosim_field,4)
cosim_traced = $(filter %-trace,$*)

$(BUILD)/cosim/%/machine.o: $(foreach cpu,$(CPUS),$(call cosim_rtl,$(cpu))) \
		$(addprefix sim/cosim/,machine.cpp machine.h image.h)
	$(call verilate,--top-module cosim_top $(SOC_VERILATOR_FLAGS) $(cosim_parameters:%=-G%) \
		$(if $(cosim_traced),--trace-fst) $(call cosim_rtl,$(firstword $(cosim_soc))),sim/cosim/machine.cpp,\
		-O2 -fno-semantic-interposition $(cosim_parameters:%=-DMACHINE_%) \
		-DVM_TRACE=$(if $(cosim_traced),1,0))

COSIM_OBJECTS := $(call host_objects,$(COSIM_SOURCES) $(RENDER_SOURCES) $(MODEL_SOURCES)) \
	$(VERILATOR_RUNTIME)
link_cosim = $(CXX) $(LDFLAGS) $^ $(RENDER_LIBS) $(VERILATOR_LIBS) -o $@

$(BUILD)/cosim/%-trace/cosim: $(BUILD)/cosim/%-trace/machine.o $(COSIM_OBJECTS) \
		$(BUILD)/verilator/verilated_fst_c.o
	$(call step,LINK)
	$(Q)$(link_cosim) -lz

$(BUILD)/cosim/%/cosim: $(BUILD)/cosim/%/machine.o $(COSIM_OBJECTS)
	$(call step,LINK)
	$(Q)$(link_cosim)

# Tracing slows the simulator down even when it is off, so it is built in only on demand.
COSIM := $(call cosim_folder,$(PROFILE),$(BUS),$(WRITE_ONLY),$(CONTROLLERS),$(filter --fst --fst=%,$(ARGS)),$(SOC))/cosim
COSIM_FLAGS = --module $(MODULE) --panel $(PANEL) --rom $(ROM) --baud $(BAUD)

.PHONY: demo sim

# Noise garbles the demo's first screen, to show it being repaired.
DEMO_FAULT := scramble-ddram@250

demo: COSIM_FLAGS += $(if $(filter demo,$(APP)),--fault $(DEMO_FAULT))
demo: sim ## Set up, build, and run the demo in co-simulation

sim: $(COSIM) $(FIRMWARE).elf ## Run the co-simulation that the variables choose
	$(Q)exec $(COSIM) $(FIRMWARE).elf $(COSIM_FLAGS) $(ARGS)

.PHONY: picture
picture: $(COSIM) $(FIRMWARE).elf ## Record the README's picture, docs/demo.gif
	$(Q)$^ $(COSIM_FLAGS) --fault $(DEMO_FAULT) --show last --gif-from-ms 80 --gif docs/demo.gif

.PHONY: lint-cosim
LINTS += lint-cosim
lint-cosim: $(foreach cpu,$(CPUS),$(call cosim_rtl,$(cpu)))
	$(Q)$(foreach cpu,$(CPUS),verilator --lint-only -Wall $(SOC_VERILATOR_FLAGS) \
		--top-module cosim_top $(call cosim_rtl,$(cpu));)
