/* The simulator's flags, files and exit status. */
#include <stdio.h>
#include <stdlib.h>

#include "probe.h"

static void help_has_a_line_for_each_main_flag(void **state)
{
    (void)state;
    static const char *const FLAGS[] = {
        "--chip",  "--fosc-khz", "--run-ms", "--uart-in",     "--uart-out", "--pty",
        "--vcd",   "--fst",      "--png",    "--gif",         "--json",     "--fault",
        "--press", "--pin",      "--flash",  "--every-cycle",
    };
    const char *help = process_run(0, SIMULATOR " --help");
    for (size_t i = 0; i < sizeof FLAGS / sizeof *FLAGS; i++) {
        char line[32];
        snprintf(line, sizeof line, "\n  %s ", FLAGS[i]);
        assert_contains(help, line);
    }
}

static void bad_usage_is_refused_with_what_is_valid(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"--chip hd4478", "splc780d1_fast"},
        {"--panel 3x3", "16x1s"},
        {"--module x", "gfc1602ai"},
        {"--frobnicate", "--fosc-khz"},
        {"--fault melt@1", "host-reset"},
        {"--fault brownout", "KIND@MS"},
        {"--fault brownout@", "brownout"},
        {"--fault brownout@-1", "brownout"},
        {"--fault brownout@1.2.3", "brownout"},
        {"--fault brownout@99999999999", "brownout"},
        {"$(seq -f '--fault shift@%g' 257)", "256 times"},
        {"--press 0", "N@MS"},
        {"--press -1@5", "N@MS"},
        {"--press 10@5", "N@MS"},
        {"--press @5", "N@MS"},
        {"--press 4@5", "there are 4 buttons"},
        {"--press 2@5 --buttons 2", "there are 2 buttons"},
        {"$(seq -f '--press 0@%g' 257)", "256 times"},
        {"--pin 0@5", "N=LEVEL@MS"},
        {"--pin 0=2@5", "N=LEVEL@MS"},
        {"--pin 8=1@5", "there are 8 free pins"},
        {"--flash $T/missing", "No such file"},
        {"--png $T/o --json $T/o", "two flags name it"},
        {"--vcd $T/o --uart-out $T/./o", "two flags name it"},
        {"--pty $T/o --gif $T/o", "two flags name it"},
        {"--run-ms 0", "--run-ms"},
        {"--show live", "needs a terminal"},
        {"--uart-in $T/missing", "No such file"},
        {"--uart-in $T", "Is a directory"},
        {"--png $T/missing/x.png", "missing/x.png"},
        {"--fst $T/x.fst", "without tracing"},
        {"--run-ms 1 --json /dev/full", "No space"},
        {"--run-ms 2 --uart-out /dev/full", "No space"},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        assert_contains(process_run(2, PROBE " %s", CASES[i][0]), CASES[i][1]);
    }
}

static void an_output_never_overwrites_an_input(void **state)
{
    (void)state;
    scratch_write("precious", "h", 1);
    assert_contains(process_run(2, PROBE " --uart-in $T/precious --json $T/./precious"), "input");
    assert_contains(process_run(2, PROBE " --pty $T/precious"), "it exists");
    assert_string_equal(scratch_read("precious", NULL), "h");
}

static void a_file_that_is_not_firmware_is_refused(void **state)
{
    (void)state;
    process_run(0, "head -c 300 " PROBE_ELF " >$T/short && : >$T/empty");
    assert_contains(process_run(2, SIMULATOR " $T/short"), "cut short");
    assert_contains(process_run(2, SIMULATOR " $T/empty"), "not a 32-bit RISC-V");
    assert_contains(process_run(2, SIMULATOR " " SIMULATOR), "not a 32-bit RISC-V");
    assert_contains(process_run(2, SIMULATOR " /dev/zero"), "16 MiB");
    assert_contains(process_run(2, SIMULATOR " $T/missing"), "No such file");
}

static void a_chip_slower_than_the_profile_fails_the_run(void **state)
{
    (void)state;
    assert_contains(probe(1, "h", "--chip ks0066_3v"), "e-cycle");
    const cJSON *first =
        cJSON_GetArrayItem(cJSON_GetObjectItem(scratch_json("json"), "violations"), 0);
    assert_true(json_number(first, "measured_ns") < json_number(first, "required_ns"));
    assert_in_range(json_number(first, "time_ns"), 150000000, 151000000);
}

static void run_ms_is_exact_and_outlasts_the_firmware(void **state)
{
    (void)state;
    probe(0, "h", "--run-ms 170.5");
    assert_int_equal(json_number(scratch_json("json"), "time_ns"), 170500000);
}

static void rows_are_null_while_the_display_is_off(void **state)
{
    (void)state;
    probe(0, "h", "--fault display-off@160 --run-ms 161");
    assert_true(cJSON_IsNull(cJSON_GetObjectItem(scratch_json("json"), "rows")));
}

static void faults_run_in_order_of_time(void **state)
{
    (void)state;
    const char *output = process_run(0, PROBE " --fault replug@2 --fault unplug@1.5 --run-ms 3");
    assert_contains(output, "1.5 ms  fault: unplug@1.5\n     2.0 ms  fault: replug@2\n");
}

static void an_event_after_the_end_of_the_run_gets_a_warning(void **state)
{
    (void)state;
    const char *output =
        process_run(0, PROBE " --fault shift@1 --fault unplug@2 --press 0@9 --run-ms 2");
    assert_contains(output, "--fault unplug@2 will not happen");
    assert_contains(output, "--press 0@9 will not happen");
    assert_lacks(output, "shift@1 will not");
}

static void input_starts_at_150_ms_and_the_run_ends_after_it(void **state)
{
    (void)state;
    probe(0, "exyz", "--run-ms 150");
    assert_string_equal(scratch_read("uart", NULL), "boot 42\r\n");
    probe(0, "exyz", "");
    assert_string_equal(scratch_read("uart", NULL), "boot 42\r\nxyz");
    assert_string_equal(json_text(scratch_json("json"), "ending"), "input-sent");
}

static void bytes_from_the_firmware_stay_text(void **state)
{
    (void)state;
    static const char INPUT[] = "e\033[2J\007\0\x9b\xc2\x9b.";
    scratch_write("in", INPUT, sizeof INPUT - 1);
    const char *output = process_run(0, PROBE " --uart-in $T/in --run-ms 155");
    assert_contains(output, "[2J\\x07\\x00\\x9b");
    assert_null(strpbrk(output, "\033\007\x9b"));
    assert_lacks(probe(0, "h", ""), "\033");
}

static void the_vcd_has_the_panels_pins_alone(void **state)
{
    (void)state;
    probe(0, "h", "--vcd $T/vcd --gif $T/gif");
    assert_string_equal(process_run(0, "awk '$1 == \"$var\" { printf \"%%s \", $5 }' $T/vcd"),
                        "lcd_e lcd_rs lcd_rw lcd_db lcd_db_oe ");
    assert_contains(scratch_read("vcd", NULL), "b01001000 ");
    assert_memory_equal(scratch_read("gif", NULL), "GIF89a", 6);
}

static void a_gif_can_start_later_than_power_on(void **state)
{
    (void)state;
    probe(0, "h", "--run-ms 260 --gif $T/whole");
    probe(0, "h", "--run-ms 260 --gif $T/late --gif-from-ms 160");
    probe(0, "h", "--run-ms 300 --gif $T/later --gif-from-ms 200");
    process_run(0, "cmp $T/late $T/later");
    process_run(1, "cmp $T/late $T/whole");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PROCESS_TEST(help_has_a_line_for_each_main_flag),
        PROCESS_TEST(bad_usage_is_refused_with_what_is_valid),
        PROCESS_TEST(an_output_never_overwrites_an_input),
        PROCESS_TEST(a_file_that_is_not_firmware_is_refused),
        PROCESS_TEST(a_chip_slower_than_the_profile_fails_the_run),
        PROCESS_TEST(run_ms_is_exact_and_outlasts_the_firmware),
        PROCESS_TEST(rows_are_null_while_the_display_is_off),
        PROCESS_TEST(faults_run_in_order_of_time),
        PROCESS_TEST(an_event_after_the_end_of_the_run_gets_a_warning),
        PROCESS_TEST(input_starts_at_150_ms_and_the_run_ends_after_it),
        PROCESS_TEST(bytes_from_the_firmware_stay_text),
        PROCESS_TEST(the_vcd_has_the_panels_pins_alone),
        PROCESS_TEST(a_gif_can_start_later_than_power_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
