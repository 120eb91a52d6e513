# Holds today's tree to each release, which comes from git history. In build/compat/RELEASE, `release`
# is that commit and `today` a copy of this tree; compat.h says how the checks use them.

RELEASES := c84d4eadf645535de93aa7818ab6fd70b8923f6e

COMPAT := $(BUILD)/tests/compat
$(eval $(call process_program,compat,$(wildcard sim/verify/compat/*.c)))

# The release is built with today's tools. It is excused the warnings of a newer compiler, and is
# given the names by which a newer picolibc finds constructors.
$(BUILD)/compat/%/unpacked: | $(call need,base)
	$(call step,UNPACK)
	$(Q)rm -rf $(@D)/release && mkdir -p $(@D)/release/build
	$(Q)git archive $* | tar -x -C $(@D)/release
	$(Q)printf '%s\n' 'override need :=' 'override WARNINGS :=' 'include Makefile' >$(@D)/release/GNUmakefile
	$(Q)printf 'PROVIDE(__bothinit_array_%s);\n' 'start = __preinit_array_start' 'end = __init_array_end' \
		>>$(@D)/release/firmware/bsp/link.ld
	$(Q)ln -s '$(abspath $(VENV))' $(@D)/release/build/venv
	@touch $@

# The copy starts with what `make test` builds anyway.
COMPAT_SEEDS := $(call need,base fpga lcdcheck package) $(call tool,cc verilator) $(CPUS:%=$(BUILD)/cpu/%.v) $(ROM_DOTS) \
	$(COSIM_OBJECTS) $(call host_objects,$(LCDCHECK_SOURCES)) $(FST_HEADER) $(FST_LIBRARY) \
	$(patsubst %/cosim,%/machine.o,$(call simulators,PROFILE.ks0066 CPU.serv+RAM_BYTES.7168))

# $(call each_release,GROUP OF CHECKS): a recipe.
each_release = $(Q)for folder in $(RELEASES:%=$(BUILD)/compat/%); do \
	bash sim/verify/compat/copy_today.sh $$folder $(BUILD) $(VENV) $(sort $(COMPAT_SEEDS:$(BUILD)/%=%)); \
	$(COMPAT) $1 $$folder 2>&1; done

.PHONY: compat test-compat regress-compat
# It is the longest suite, so it starts first.
TESTS := test-compat $(TESTS)
REGRESS += regress-compat

compat: test-compat ## Build and run what was written against each release

ifeq ($(shell for release in $(RELEASES); do git cat-file -e $$release 2>/dev/null || echo absent; done),)
test-compat regress-compat: $(COMPAT) $(COMPAT_SEEDS) $(RELEASES:%=$(BUILD)/compat/%/unpacked)
test-compat:
	$(call each_release,quick)
regress-compat:
	$(call each_release,long)
else
test-compat regress-compat:
	@echo "SKIPPED: the releases come from git history, and git or that history is missing"
endif
