# printf leaves little room. The simulator fails the run if the stack overflows.
STACK_SIZE := 768
