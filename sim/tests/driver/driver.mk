# The driver's tests.

DRIVER_TEST_HARDWARE := $(call bench_hardware,\
	$(shell sed -n 's/^.define [A-Z0-9_]* "\(.*\)"/\1/p' sim/tests/driver/builds.h))

# ---- On the native bench ----

DRIVER_SUITES := $(patsubst sim/tests/driver/test_%.c,%,$(wildcard sim/tests/driver/test_*.c))
DRIVER_TEST_SOURCES := sim/tests/driver/rig.c

$(foreach suite,$(DRIVER_SUITES),$(eval $(call c_test,driver-$(suite),\
	sim/tests/driver/test_$(suite).c $(DRIVER_TEST_SOURCES) $(BENCH_SOURCES),$(BENCH_LIBS))))
$(DRIVER_SUITES:%=test-driver-%): $(DRIVER_TEST_HARDWARE)
