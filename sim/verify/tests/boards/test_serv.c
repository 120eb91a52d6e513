/* The iCEstick's SoC: the same firmware sources and the same watch, on SERV. */
#include <string.h>

#include "verify/tests/cosim/probe.h"

#define SERV "build/cosim/CPU.serv+RAM_BYTES.7168/cosim --module gcb1602b "
#define FIRMWARE(name) "build/programs/APP." name "+BOARD.icestick/" name ".elf"

static const char *probe_serv(int status, const char *input)
{
    scratch_write("in", input, strlen(input));
    return process_run(status, SERV FIRMWARE("probe") " --uart-in $T/in --uart-out $T/uart "
                                                      "--json $T/json");
}

static void the_demo_repairs_the_panel_and_finishes_within_its_stack(void **state)
{
    (void)state;
    process_run(0, SERV FIRMWARE("demo") " --fault scramble-ddram@250 --json $T/json");
    const cJSON *json = scratch_json("json");
    assert_string_equal(json_text(json, "ending"), "finished");
    assert_contains(json_row(json, 0), "Hello, FPGA!");
}

static void the_self_test_passes_a_good_panel_and_names_a_short(void **state)
{
    (void)state;
    const char *output = process_run(0, SERV FIRMWARE("selftest"));
    assert_contains(output, "PASSED");
    assert_contains(output, "Oscillator: about 26");
    assert_contains(process_run(1, SERV FIRMWARE("selftest") " --fault db-short:1,6@0"),
                    "DB1 and DB6 are shorted");
}

static void interrupts_survive_being_taken_at_the_lock(void **state)
{
    (void)state;
    assert_contains(process_run(0, SERV FIRMWARE("locks")), "has finished");
}

static void the_uart_holds_one_byte_and_counts_the_rest(void **state)
{
    (void)state;
    char input[1 + 40 + 1] = "";
    memset(input, 'o', sizeof input - 1);
    probe_serv(0, input);
    assert_contains(scratch_read("uart", NULL), "kept 1 lost 39");
}

static void each_failure_of_the_firmware_is_reported_with_its_function(void **state)
{
    (void)state;
    static const char *const CASES[][3] = {
        {"t", "trap", " in trap"},           {"s", "stack-overflow", " descend at "},
        {"x", "stray-access", "0x40000000"}, {"c", "code-write", " in main"},
        {"a", "finished", "status 134"},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        assert_contains(probe_serv(1, CASES[i][0]), CASES[i][2]);
        assert_string_equal(json_text(scratch_json("json"), "ending"), CASES[i][1]);
    }
    assert_null_copy_is_traced(probe_serv(1, "n"));
}

static void what_serv_cannot_execute_is_a_trap(void **state)
{
    (void)state;
    static const char *const INSTRUCTIONS[] = {"lw t0, 1(zero)", "ebreak",
                                               ".insn r OP, 0, 1, t0, t0, t0" /* mul */};
    for (size_t i = 0; i < sizeof INSTRUCTIONS / sizeof *INSTRUCTIONS; i++) {
        process_run(
            0,
            "printf '_start: nop\\nnop\\n%s\\nj .\\n' | riscv64-unknown-elf-gcc -march=rv32ic "
            "-mabi=ilp32 -nostdlib -Wl,-Ttext=0,-e0,-N -x assembler - -o $T/bad.elf",
            INSTRUCTIONS[i]);
        assert_contains(process_run(1, SERV "$T/bad.elf"), "access) at pc 0x00000004");
    }
}

static void a_rate_too_low_for_the_uart_is_refused(void **state)
{
    (void)state;
    assert_contains(process_run(2, "make -j1 BOARD=icestick BAUD=4800 FIRMWARE_DIR=$T "
                                   "$T/bsp/uart.c.o"),
                    "BAUD is too low");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PROCESS_TEST(the_demo_repairs_the_panel_and_finishes_within_its_stack),
        PROCESS_TEST(the_self_test_passes_a_good_panel_and_names_a_short),
        PROCESS_TEST(interrupts_survive_being_taken_at_the_lock),
        PROCESS_TEST(the_uart_holds_one_byte_and_counts_the_rest),
        PROCESS_TEST(each_failure_of_the_firmware_is_reported_with_its_function),
        PROCESS_TEST(what_serv_cannot_execute_is_a_trap),
        PROCESS_TEST(a_rate_too_low_for_the_uart_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
