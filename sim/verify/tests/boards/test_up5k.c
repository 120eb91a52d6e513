/* A program that is loaded from the flash, at gate level, and the fit of the other large boards.
 * These take minutes. */
#include "verify/tests/support/process.h"

#define MAKE "make -j1 FIRMWARE_DIR=$T/firmware "
#define GATESIM MAKE "gatesim APP=sim/verify/tests/cosim/firmware/large "

static void assert_runs_with_its_pins(const char *board, const char *flags)
{
    const char *output = process_run(0,
                                     GATESIM "BOARD=%s EXPECT=T=21.5 ARGS=\"%s --press 0@70 "
                                             "--pin 0=0@60 --run-ms 115 --json $T/json\"",
                                     board, flags);
    assert_contains(output, "uart: T=21.5 C");
    const cJSON *json = scratch_json("json");
    assert_int_equal(json_number(json, "leds"), 3);
    assert_int_equal(json_number(json, "pin_outputs"), 2);
    assert_int_equal(json_number(json, "pin_levels"), 0);
}

static void the_icebreaker_loads_afresh_after_a_reset(void **state)
{
    (void)state;
    assert_runs_with_its_pins("icebreaker", "--fault host-reset@5");
}

static void the_upduino_loads_through_the_pins_of_its_uart(void **state)
{
    (void)state;
    assert_runs_with_its_pins("upduino", "");
}

static void a_file_that_was_cut_short_is_never_run(void **state)
{
    (void)state;
    process_run(0, MAKE "bitstream APP=sim/verify/tests/cosim/firmware/large && "
                        "head -c -4 build/icebreaker/large.bin >$T/short.bin");
    const char *output = process_run(0, GATESIM "EXPECT=Corrupt ARGS=\"--flash $T/short.bin "
                                                "--run-ms 160\"");
    assert_contains(output, "uart: Corrupt program in the flash");
    assert_lacks(output, "T=");
}

static void the_other_large_boards_fit(void **state)
{
    (void)state;
    assert_contains(process_run(0, MAKE "bitstream BOARD=icesugar"), "4 of 4 SPRAMs");
    assert_contains(process_run(0, MAKE "bitstream BOARD=hx8k"), "32 of 32 block RAMs");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PROCESS_TEST(the_icebreaker_loads_afresh_after_a_reset),
        PROCESS_TEST(the_upduino_loads_through_the_pins_of_its_uart),
        PROCESS_TEST(a_file_that_was_cut_short_is_never_run),
        PROCESS_TEST(the_other_large_boards_fit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
