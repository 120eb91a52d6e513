# The linters for C, Python and shell. The makefiles beside the Verilog add theirs to LINTS.

C_FILES := $(filter-out $(GENERATED_SOURCES),\
	$(call sources,*.c) $(call sources,*.h) $(call sources,*.cpp))
PYTHON_FILES := $(call sources,*.py)

# Files listed in TARGET_ONLY_SOURCES are read as RISC-V code, the rest as host code.
TIDY_STAMPS := $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(C_FILES)))
TIDY_FLAGS = $(if $(filter $<,$(TARGET_ONLY_SOURCES)),$(TARGET_TIDY_FLAGS),$(HOST_CPPFLAGS))

$(TIDY_STAMPS): $(BUILD)/tidy/%.ok: %.c .clang-tidy $(filter %.h,$(C_FILES)) \
		| $(call need,lint test) $(GENERATED_HEADERS)
	$(call step,TIDY)
	$(Q)$(call logged,$@.log,clang-tidy --quiet $< -- -std=c11 $(WARNINGS) $(TIDY_FLAGS))
	@touch $@

.PHONY: lint lint-c lint-python lint-shell format

lint: $(LINTS) lint-c lint-python lint-shell ## Check the Verilog, C, Python and shell
	@echo "Lint is clean."

lint-c: $(TIDY_STAMPS) | $(call need,lint)
	$(Q)clang-format --dry-run -Werror $(C_FILES) </dev/null

lint-python: | $(call need,lint)
	$(Q)$(VENV)/bin/ruff check --quiet $(PYTHON_FILES)
	$(Q)$(VENV)/bin/ruff format --quiet --check $(PYTHON_FILES)
	$(Q)$(VENV)/bin/mypy --strict --no-error-summary --cache-dir $(BUILD)/mypy \
		$(foreach file,$(PYTHON_FILES),$(if $(filter test_%,$(notdir $(file))),,$(file)))

lint-shell: | $(call need,lint)
	$(Q)shellcheck --external-sources .ci/run $(call sources,*.sh)

format: | $(call need,lint) ## Lay out the C and Python as lint wants them
	$(Q)clang-format -i $(C_FILES)
	$(Q)$(VENV)/bin/ruff format --quiet $(PYTHON_FILES)
