# The panel model: a C library that needs nothing but the C library.

MODEL_SOURCES := $(sort $(wildcard sim/model/*.c))

$(foreach suite,$(patsubst sim/tests/model/test_%.c,%,$(wildcard sim/tests/model/test_*.c)),\
	$(eval $(call c_test,model-$(suite),\
		sim/tests/model/test_$(suite).c sim/tests/model/host.c $(MODEL_SOURCES))))
