/* How the tests run the probe firmware. tests.mk builds what is named here. */
#ifndef TESTS_PROBE_H
#define TESTS_PROBE_H

#include <string.h>

#include "verify/tests/support/process.h"

#define SIMULATOR "build/cosim/PROFILE.ks0066/cosim"
#define PROBE_ELF "build/programs/APP.probe/probe.elf"
#define PROBE_SOURCE "sim/verify/tests/cosim/firmware/probe/probe.c"
#define PROBE SIMULATOR " " PROBE_ELF " --module gcb1602b"

/* Sends the input, and leaves the scratch files `json` and `uart`. */
static inline const char *probe(int status, const char *input, const char *flags)
{
    scratch_write("in", input, strlen(input));
    return process_run(status, PROBE " --uart-in $T/in --uart-out $T/uart --json $T/json %s",
                       flags);
}

/* After the input `n`. The source marks the line of each call, and the trace ends with them. */
static inline void assert_null_copy_is_traced(const char *output)
{
    const char *callers =
        process_run(0, "grep -Hn '/[*] in ' " PROBE_SOURCE
                       " | sed -E 's|(.*:[0-9]+):.* in (.*) [*]/|  called by \\2 at \\1|'");
    assert_contains(callers, "inlined at");
    /* A newer picolibc has a function of its own inlined in strcpy. */
    const char *library = strstr(output, " strcpy at ");
    assert_non_null(library);
    assert_string_equal(strchr(library, '\n') + 1, callers);
}

#endif
