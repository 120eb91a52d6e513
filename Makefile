# The index of the build. Rules live in a .mk file beside what they build; `make help` lists them.

.DEFAULT_GOAL := help

include sim/mk/common.mk
include sim/mk/setup.mk
include sim/mk/config.mk
include sim/mk/host.mk
include sim/mk/fuzz.mk
include sim/mk/verilator.mk

include sim/model/model.mk
include sim/render/render.mk
include sim/lcdcheck/lcdcheck.mk
include sim/tests/render/render_tests.mk
include sim/tests/lcdcheck/lcdcheck_tests.mk
include rtl/lcd/lcd.mk
include rtl/soc/soc.mk
include firmware/firmware.mk
include sim/cosim/cosim.mk
include sim/formal/formal.mk
include sim/tests/cosim/cosim_tests.mk
include sim/benchmark/benchmark.mk
include sim/native/native.mk
include sim/tests/driver/driver.mk
include sim/tests/backpack/backpack.mk
include sim/tests/rtl/rtl_tests.mk
include rtl/boards/boards.mk
include sim/gatesim/gatesim.mk
include rtl/boards/board_text.mk
include sim/tests/boards/boards_tests.mk
include sim/tests/buses/buses.mk
include sim/tests/text/text.mk
include sim/package/package.mk
include sim/tests/package/package_tests.mk

# Last, because they collect what the files above declare.
include sim/regress/regress.mk
include sim/mutate/mutate.mk
include sim/coverage/coverage.mk
include sim/mk/lint.mk
include sim/mk/test.mk
include sim/mk/variables.mk

.PHONY: help clean

help: ## List the targets and the variables
	@awk -f sim/mk/help.awk $(MAKEFILES_READ)

clean: ## Remove everything that was built or downloaded
	rm -rf $(BUILD)
