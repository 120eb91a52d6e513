/* The rules that route, on a small top, and make flash. No real programmer is ever started. */
#include <string.h>

#include "verify/tests/support/process.h"

#define ROUTE "make -j1 -f sim/verify/tests/boards/small_top.mk $T/routed.asc "
#define ROUTE_HOLLOW "make -j1 -f sim/verify/tests/boards/small_top.mk $T/hollow/routed.asc "
#define ROUTE_SMALL ROUTE "BOARD=icestick "
/* -o spares the other boards their place and route. */
#define FLASH "PATH=$T/bin:$PATH make -j1 -o bitstream flash "

static void a_port_without_a_pin_or_a_missed_clock_fails_the_build(void **state)
{
    (void)state;
    process_run(0, "grep -v lcd_rs constraints/icestick.pcf >$T/short.pcf");
    assert_contains(process_run(2, ROUTE_SMALL "PCF=$T/short.pcf"), "'lcd_rs' is unconstrained");
    assert_contains(process_run(2, ROUTE_SMALL "BOARD_CLK_HZ=900000000"), "FAIL at 900.");
    process_run(1, "test -e $T/routed.asc");
    assert_contains(process_run(2, ROUTE_SMALL "PCF=$T/absent.pcf"), "must name one file");

    /* The same design passes with all its pins, even as a Windows editor saves them. */
    process_run(0, "{ printf '\\357\\273\\277'; sed 's/ *#.*//; /^$/d; s/$/\\r/' "
                   "constraints/icestick.pcf; } >$T/dos.pcf && " ROUTE_SMALL "PCF=$T/dos.pcf");
}

static void logic_before_a_panel_pin_fails_the_build(void **state)
{
    (void)state;
    static const char *const FLAWS[] = {"gated_e", "gated_oe", "starts_high"};
    for (size_t i = 0; i < sizeof FLAWS / sizeof *FLAWS; i++) {
        assert_contains(process_run(2, ROUTE_SMALL "FLAW=%s", FLAWS[i]),
                        "logic_that_drives_a_panel_pin");
    }
}

static void every_board_has_real_pins_for_the_widest_build(void **state)
{
    (void)state;
    process_run(0, "for file in constraints/*.mk; do " ROUTE_HOLLOW
                   "BOARD=$(basename $file .mk) || exit; done");
    assert_contains(
        process_run(
            2, "sed s/user_led.6/user_led[8/ constraints/icebreaker.pcf >$T/x.pcf && " ROUTE_HOLLOW
               "PCF=$T/x.pcf"),
        "numbered 0 to 7");
}

static void the_reset_outlasts_the_start_of_block_ram_at_any_clock(void **state)
{
    (void)state;
    process_run(0, "for mhz in 1 12 25 51 100; do iverilog -Preset_bench.CLK_HZ=${mhz}000000 -o "
                   "$T/bench sim/verify/tests/boards/reset_bench.v rtl/boards/board_reset.v && "
                   "vvp $T/bench || exit; done");
}

static void mock_programmers(int status)
{
    process_run(0,
                "mkdir $T/bin && for name in iceprog icesprog other; do "
                "printf '#!/bin/sh\\necho \"ran %%s $*\"\\nexit %d\\n' $name >$T/bin/$name; "
                "chmod +x $T/bin/$name; done",
                status);
}

static void each_board_is_flashed_with_its_own_programmer(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"", "ran iceprog build/icebreaker/demo.bin\n"},
        {"BOARD=icestick APP=selftest", "ran iceprog build/icestick/selftest.bin\n"},
        {"BOARD=hx8k", "ran iceprog build/hx8k/demo.bin\n"},
        {"BOARD=upduino", "ran iceprog -d i:0x0403:0x6014 build/upduino/demo.bin\n"},
        {"BOARD=icesugar", "ran icesprog build/icesugar/demo.bin\n"},
        {"PROGRAMMER='other -b x'", "ran other -b x build/icebreaker/demo.bin\n"},
    };
    mock_programmers(0);
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        assert_contains(process_run(0, FLASH "%s", CASES[i][0]), CASES[i][1]);
    }
}

static void a_missing_board_gets_a_list_of_things_to_check(void **state)
{
    (void)state;
    mock_programmers(2);
    const char *output = process_run(2, FLASH "BOARD=hx8k");
    assert_contains(output, "cable");
    assert_contains(output, "udev");
    assert_contains(output, "jumpers");
}

static void a_missing_programmer_is_named_with_its_source(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"iceprog", "fpga-icestorm"}, {"icesprog", "wuxx/icesugar"}, {"other", "PROGRAMMER="}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        const char *output = process_run(
            1, "shell=$(command -v bash); PATH=$T $shell rtl/boards/flash.sh x.bin Advice %s",
            CASES[i][0]);
        assert_contains(output, "is not on the PATH");
        assert_contains(output, CASES[i][1]);
    }
}

#define COMPARE_PINS                                                                               \
    "awk -f sim/verify/tests/boards/pin_tables.awk constraints/*.pcf docs/boards.md "

static void the_manual_has_the_pins_of_the_constraints(void **state)
{
    (void)state;
    assert_contains(process_run(0, COMPARE_PINS "docs/wiring.md"), "5 boards compared");

    static const char *const SPOILERS[] = {"s/K14/K16/", "s/J2-17/J2-18/", "s/K14 (J2-17)//"};
    for (size_t i = 0; i < sizeof SPOILERS / sizeof *SPOILERS; i++) {
        assert_contains(process_run(1, "sed '%s' docs/wiring.md | " COMPARE_PINS "-", SPOILERS[i]),
                        "hx8k lcd_db[0]");
    }
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        PROCESS_TEST(a_port_without_a_pin_or_a_missed_clock_fails_the_build),
        PROCESS_TEST(logic_before_a_panel_pin_fails_the_build),
        PROCESS_TEST(the_reset_outlasts_the_start_of_block_ram_at_any_clock),
        PROCESS_TEST(each_board_is_flashed_with_its_own_programmer),
        PROCESS_TEST(a_missing_board_gets_a_list_of_things_to_check),
        PROCESS_TEST(a_missing_programmer_is_named_with_its_source),
        PROCESS_TEST(the_manual_has_the_pins_of_the_constraints),
    };
    const struct CMUnitTest slow[] = {PROCESS_TEST(every_board_has_real_pins_for_the_widest_build)};
    return argc > 1 && strcmp(argv[1], "long") == 0 ? cmocka_run_group_tests(slow, NULL, NULL)
                                                    : cmocka_run_group_tests(tests, NULL, NULL);
}
