/* Sleeping, and that to skip a sleep changes nothing. With the argument `long`, it compares whole
 * runs of the applications instead. */
#include <stdlib.h>

#include "menu.h"

#define APPLICATION(name, pairs)                                                                   \
    SIMULATOR " build/programs/APP." name pairs "/" name ".elf --module gcb1602b"

static const char *menu(size_t cpu, const char *letters, const char *flags)
{
    scratch_write("in", letters, strlen(letters));
    process_run(0, "%s --uart-in $T/in --uart-out $T/uart %s", MENUS[cpu], flags);
    return scratch_read("uart", NULL);
}

static void a_delay_is_never_short_and_hardly_long(void **state)
{
    (void)state;
    unsigned delays = 0;
    for (const char *line = menu(0, "dq", ""); (line = strstr(line, "over ")) != NULL; delays++) {
        line += strlen("over ");
        assert_in_range(strtoul(line, NULL, 10), 1, 10);
    }
    assert_int_equal(delays, 6);
}

static void a_sleep_lasts_until_an_interrupt_even_under_the_lock(void **state)
{
    (void)state;
    for (size_t cpu = 0; cpu < CPUS; cpu++) {
        assert_contains(menu(cpu, "s", "--run-ms 230"), "\n5 rings");
    }
}

static void the_tick_runs_beside_the_timer(void **state)
{
    (void)state;
    assert_contains(menu(0, "stq", ""), "\n10 ticks");
}

static void destructors_and_the_hook_run_after_main(void **state)
{
    (void)state;
    assert_contains(menu(0, "q", ""), "destroyed\r\ngoodbye\r\n");
}

/* Every file, and all that is printed with its times, is the same. */
static void assert_exact(const char *command, const char *input, const char *flags,
                         unsigned least_percent)
{
    static const char *const MODES[][2] = {{"skip", ""}, {"every", "--every-cycle"}};
    scratch_write("in", input, strlen(input));
    for (size_t mode = 0; mode < 2; mode++) {
        process_run(0,
                    "D=$T/%s && mkdir -p $D && %s %s %s --uart-in $T/in --uart-out $D/uart "
                    "--vcd $D/vcd --json $D/json --gif $D/gif >$D/output",
                    MODES[mode][0], command, MODES[mode][1], flags);
    }
    process_run(0, "diff -r -I 'were skipped' $T/skip $T/every");
    assert_lacks(scratch_read("every/output", NULL), "were skipped");

    const char *remark = strstr(scratch_read("skip/output", NULL), "slept, and ");
    assert_non_null(remark);
    assert_in_range(strtoul(remark + strlen("slept, and "), NULL, 10), least_percent, 100);
}

/* The firmware prints its own clock at each event, and dims the backlight. */
static void skipping_is_exact_with_presses_timers_and_a_reset(void **state)
{
    (void)state;
    assert_exact(MENU, "lstdl",
                 "--press 0@3.3 --press 1@41.07 --pin 0=0@60 --fault host-reset@70.001 "
                 "--press 0@170 --press 1@290.5 --run-ms 330",
                 80);
}

static void skipping_is_exact_on_serv(void **state)
{
    (void)state;
    assert_exact(MENU_ON_SERV, "s", "--press 0@20 --fault host-reset@90 --run-ms 230", 50);
}

static void skipping_is_exact_with_faults_and_input(void **state)
{
    (void)state;
    assert_exact(APPLICATION("backpack", "+BAUD.19200"),
                 "\376S\376\231\100Blinking, and dimmed\376G\1\2while the noise comes and goes",
                 "--baud 19200 --fault scramble-ddram@120 --fault extra-strobe@161.5 "
                 "--fault brownout@200 --run-ms 400",
                 50);
}

static void skipping_is_exact_for_whole_applications(void **state)
{
    (void)state;
    assert_exact(
        APPLICATION("demo", ""), "",
        "--fault unplug@300 --fault replug@500 --fault host-reset@900.3 --fault shift@1500 "
        "--press 0@1000 --run-ms 3000",
        70);
    assert_exact(APPLICATION("terminal", ""), "\033[LB\033[L*Café 30 °C\nsecond line \303",
                 "--fault stuck-busy@400 --fault unstick@450 --fault flip-cell@800 --run-ms 4400",
                 80);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest quick[] = {
        PROCESS_TEST(a_delay_is_never_short_and_hardly_long),
        PROCESS_TEST(a_sleep_lasts_until_an_interrupt_even_under_the_lock),
        PROCESS_TEST(the_tick_runs_beside_the_timer),
        PROCESS_TEST(destructors_and_the_hook_run_after_main),
        PROCESS_TEST(skipping_is_exact_with_presses_timers_and_a_reset),
        PROCESS_TEST(skipping_is_exact_on_serv),
        PROCESS_TEST(skipping_is_exact_with_faults_and_input),
    };
    const struct CMUnitTest slow[] = {PROCESS_TEST(skipping_is_exact_for_whole_applications)};
    if (argc == 2 && strcmp(argv[1], "long") == 0) {
        return cmocka_run_group_tests(slow, NULL, NULL);
    }
    return cmocka_run_group_tests(quick, NULL, NULL);
}
