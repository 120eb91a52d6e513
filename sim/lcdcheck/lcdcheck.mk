# The checker for traces of any controller.

LCDCHECK := $(BUILD)/lcdcheck
LCDCHECK_SOURCES := $(sort $(wildcard sim/lcdcheck/*.c)) $(RENDER_SOURCES) $(MODEL_SOURCES)

$(LCDCHECK): $(call host_objects,$(LCDCHECK_SOURCES))
	$(call step,LINK)
	$(Q)$(CC) $(LDFLAGS) $^ $(RENDER_LIBS) -o $@

.PHONY: lcdcheck
lcdcheck: $(LCDCHECK) ## Build build/lcdcheck, which checks a VCD of any controller's pins
