/* The SoC and its support package, under real firmware. */
#include <stdio.h>

#include "probe.h"

static void text_reaches_the_glass_before_the_run_ends(void **state)
{
    (void)state;
    probe(0, "h", "");
    const cJSON *json = scratch_json("json");
    assert_string_equal(json_row(json, 0), "Hi\x1b             ");
    assert_string_equal(json_text(json, "ending"), "finished");
    assert_string_equal(scratch_read("uart", NULL), "boot 42\r\n");
}

static void every_byte_value_is_echoed_at_the_line_rate(void **state)
{
    (void)state;
    static const char GREETING[] = "boot 42\r\n";
    uint8_t input[1 + 1024] = {'e'};
    for (size_t i = 1; i < sizeof input; i++) {
        input[i] = (uint8_t)(i * 37);
    }
    scratch_write("in", input, sizeof input);
    process_run(0, PROBE " --uart-in $T/in --uart-out $T/uart --run-ms 260");
    size_t size = 0;
    const char *output = scratch_read("uart", &size);
    assert_int_equal(size, strlen(GREETING) + sizeof input - 1);
    assert_memory_equal(output + strlen(GREETING), input + 1, sizeof input - 1);
}

static void a_full_receive_fifo_counts_what_it_loses(void **state)
{
    (void)state;
    char input[1 + 600 + 1] = "";
    memset(input, 'o', sizeof input - 1);
    probe(0, input, "");
    assert_contains(scratch_read("uart", NULL), "kept 512 lost 88");
}

static void the_timer_interrupts_unless_locked_or_stopped(void **state)
{
    (void)state;
    probe(0, "i", "");
    assert_contains(scratch_read("uart", NULL), "-1 10 10\r\n");
}

static void a_reset_restores_initialised_data(void **state)
{
    (void)state;
    process_run(0, PROBE " --uart-out $T/uart --fault host-reset@5 --run-ms 10");
    assert_string_equal(scratch_read("uart", NULL), "boot 42\r\nboot 42\r\n");
}

static void the_backlight_duty_dims_the_picture(void **state)
{
    (void)state;
    probe(0, "h", "--png $T/bright.png");
    probe(0, "h", "--png $T/again.png");
    probe(0, "d", "--png $T/dim.png");
    process_run(0, "cmp $T/bright.png $T/again.png");
    process_run(1, "cmp $T/bright.png $T/dim.png");
}

static void each_failure_of_the_firmware_fails_the_run_with_its_place(void **state)
{
    (void)state;
    static const struct {
        const char *input, *ending, *words, *function;
    } CASES[] = {
        {"t", "trap", "CPU trap", " in trap"},
        {"s", "stack-overflow", "sp is 0x00020f", " in descend"},
        {"x", "stray-access", "no memory at 0x40000000", " in main"},
        {"c", "code-write", "write into code", " in main"},
        {"?", "finished", "with status 3", NULL},
        {"a", "finished", "with status 134", NULL},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        const char *output = probe(1, CASES[i].input, "--run-ms 400");
        const cJSON *json = scratch_json("json");
        assert_contains(output, CASES[i].words);
        assert_string_equal(json_text(json, "ending"), CASES[i].ending);
        if (CASES[i].function != NULL) {
            char place[64];
            snprintf(place, sizeof place, "at pc 0x%08x%s", (unsigned)json_number(json, "pc"),
                     CASES[i].function);
            assert_contains(output, place);
        }
    }
}

static void a_crash_prints_its_callers_with_file_and_line(void **state)
{
    (void)state;
    assert_null_copy_is_traced(probe(1, "n", ""));

    const char *output = probe(1, "N", "");
    assert_contains(output, "called by bsp_irq_dispatch at firmware/bsp/irq.c:");
    assert_contains(output, "\n  interrupting bsp_");
    assert_contains(output, "called by main at " PROBE_SOURCE);

    assert_contains(probe(1, "s", ""), " times)\n  called by main at " PROBE_SOURCE);
    assert_contains(probe(1, "a", ""), "called by main at " PROBE_SOURCE);
    assert_lacks(probe(1, "?", ""), "called by");

    scratch_write("in", "n", 1);
    assert_contains(process_run(1, "PATH=$T " PROBE " --uart-in $T/in"),
                    "called by greet at pc 0x");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PROCESS_TEST(text_reaches_the_glass_before_the_run_ends),
        PROCESS_TEST(every_byte_value_is_echoed_at_the_line_rate),
        PROCESS_TEST(a_full_receive_fifo_counts_what_it_loses),
        PROCESS_TEST(the_timer_interrupts_unless_locked_or_stopped),
        PROCESS_TEST(a_reset_restores_initialised_data),
        PROCESS_TEST(the_backlight_duty_dims_the_picture),
        PROCESS_TEST(each_failure_of_the_firmware_fails_the_run_with_its_place),
        PROCESS_TEST(a_crash_prints_its_callers_with_file_and_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
