# Everything in 12 KiB takes link-time optimisation, and a stack with no room for interrupts. The
# link fails if the program outgrows the RAM, and a simulation if the stack overflows.
APP_CFLAGS := -flto -fno-inline-small-functions -fno-guess-branch-probability \
	-fno-move-loop-invariants -fno-caller-saves -fno-jump-tables -fno-expensive-optimizations
STACK_SIZE := 352
