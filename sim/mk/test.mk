# Runs every target that the other makefiles added to TESTS.

.PHONY: test
test: $(call need,base) ## Run the tests; each part is also a target, test-NAME
	@$(MAKE) --output-sync=target $(TESTS)
	@echo "All $(words $(TESTS)) test suites passed."
