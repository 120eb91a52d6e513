/* The self-test's diagnoses, each with that fault in the model's wiring.
 * Usage: selftest [every]. `every` tries each fault, line and pair, on the boards' own profile. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "verify/tests/support/process.h"

#define ELF "build/programs/APP.selftest/selftest.elf"
#define WRITE_ONLY "build/cosim/PROFILE.splc780d1+WRITE_ONLY.1/cosim " ELF " --chip splc780d1"
#define DUAL                                                                                       \
    "build/cosim/BUS_WIDTH.4+CONTROLLERS.2/cosim "                                                 \
    "build/programs/APP.selftest+PANEL.40x4/selftest.elf --panel 40x4"

typedef struct {
    const char *command;
    unsigned first_line;
} rig_t;

enum { RIGS = 2, LINES = 8, TEXT_SIZE = 80 };

static const rig_t QUICK[RIGS] = {
    {"build/cosim/PROFILE.ks0066/cosim " ELF " --chip ks0066", 0},
    {"build/cosim/BUS_WIDTH.4+PROFILE.s6a0069/cosim " ELF " --chip s6a0069", 4},
};
static const rig_t UNIVERSAL[RIGS] = {
    {"build/cosim/default/cosim " ELF " --chip hd44780", 0},
    {"build/cosim/BUS_WIDTH.4/cosim " ELF " --chip st7066u", 4},
};

static const rig_t *rigs = QUICK;
static bool every;

/* Returns the firmware's report. Whatever the fault, the host must break no rule of its own. */
static const char *run(int status, const char *command, const char *flags)
{
    const char *output =
        process_run(status, "%s --show last --uart-out $T/uart --json $T/json %s", command, flags);
    assert_contains(output, "no violation");
    assert_string_equal(json_text(scratch_json("json"), "ending"), "finished");
    return scratch_read("uart", NULL);
}

static void assert_only_fault(const rig_t *rig, const char *flags, const char *diagnosis)
{
    const char *report = run(1, rig->command, flags);
    const char *fault = strstr(report, "FAULT: ");
    if (fault == NULL || strstr(fault, diagnosis) != fault + strlen("FAULT: ") ||
        strstr(fault + 1, "FAULT: ") != NULL || strstr(fault, "FAILED") == NULL) {
        fail_msg("%s %s\nshould say only \"%s\", but says:%s", rig->command, flags, diagnosis,
                 report);
    }
}

static unsigned figure(const char *report, const char *label)
{
    assert_contains(report, label);
    return (unsigned)strtoul(strstr(report, label) + strlen(label), NULL, 10);
}

static void a_good_panel_passes_is_timed_and_shows_the_pattern(void **state)
{
    (void)state;
    static const unsigned KHZ[] = {190, 350, 270};
    for (unsigned i = 0; i < (every ? 3 * RIGS : RIGS); i++) {
        unsigned khz = KHZ[i % 3];
        char flags[TEXT_SIZE];
        snprintf(flags, sizeof flags, "--fosc-khz %u", khz);
        const char *report = run(0, rigs[i % RIGS].command, flags);

        assert_contains(report, "PASSED");
        assert_in_range(figure(report, "Oscillator: about "), khz * 97 / 100, khz);
        assert_in_range(figure(report, "Clear: "), 1520 * 270 / khz, 1560 * 270 / khz);
        assert_in_range(figure(report, "Character: at most "), 37 * 270 / khz, 110);

        const cJSON *json = scratch_json("json");
        const cJSON *cgram = cJSON_GetObjectItem(json, "cgram");
        assert_memory_equal(json_row(json, 0), "Contrast \0\1 \0\1 \0", 16);
        assert_memory_equal(json_row(json, 1), "\0\1 \0\1 \0\1 \0\1 \0\1 \0", 16);
        assert_int_equal(cJSON_GetArrayItem(cgram, 7)->valueint, 0x1F);
        assert_int_equal(cJSON_GetArrayItem(cgram, 8)->valueint, 0x15);
    }
}

static void a_missing_panel_is_told_whichever_way_the_bus_floats(void **state)
{
    (void)state;
    assert_only_fault(&rigs[0], "--fault unplug@0", "no panel answers (the bus reads FF)");
    assert_only_fault(&rigs[1], "--fault unplug-low@0", "no panel answers (the bus reads 00)");
}

static void a_stuck_or_open_line_is_named(void **state)
{
    (void)state;
    static const char *const KINDS[][2] = {
        {"db-low", "stuck low"},
        {"db-high", "open or stuck high"},
        {"db-open", "open or stuck high"},
    };
    for (const rig_t *rig = rigs; rig < rigs + (every ? RIGS : 1); rig++) {
        for (unsigned line = rig->first_line; line < LINES; line++) {
            for (unsigned kind = 0; kind < 3; kind++) {
                char flags[TEXT_SIZE];
                char diagnosis[TEXT_SIZE];
                snprintf(flags, sizeof flags, "--fault %s:%u@0", KINDS[kind][0], line);
                snprintf(diagnosis, sizeof diagnosis, "DB%u is %s", line, KINDS[kind][1]);
                if (every || line == 4 + kind) {
                    assert_only_fault(rig, flags, diagnosis);
                }
            }
        }
    }
}

static void a_sound_panel_with_every_quirk_passes(void **state)
{
    (void)state;
    for (const rig_t *rig = rigs; rig < rigs + RIGS; rig++) {
        process_run(0, "%s --quirks all,no-long-guard --json $T/json", rig->command);
        assert_contains(json_row(scratch_json("json"), 0), "Contrast");
    }
}

static void both_lines_of_a_short_are_named(void **state)
{
    (void)state;
    for (const rig_t *rig = rigs; rig < rigs + RIGS; rig++) {
        for (unsigned line = rig->first_line; line < LINES; line++) {
            for (unsigned other = line + 1; other < LINES; other++) {
                char flags[TEXT_SIZE];
                char diagnosis[TEXT_SIZE];
                snprintf(flags, sizeof flags, "--fault db-short:%u,%u@0", line, other);
                snprintf(diagnosis, sizeof diagnosis, "DB%u and DB%u are shorted", line, other);
                assert_only_fault(rig, flags, diagnosis);
            }
        }
    }
}

static void a_line_that_fails_after_a_good_run_is_named(void **state)
{
    (void)state;
    for (const rig_t *rig = rigs; rig < rigs + RIGS; rig++) {
        const char *report = run(1, rig->command, "--fault db-low:6@600 --fault host-reset@601");
        assert_contains(report, "PASSED");
        assert_contains(report, "FAULT: DB6 is stuck low\r\nFAILED");
    }
}

static void four_wires_on_an_eight_bit_build_suggest_the_other_width(void **state)
{
    (void)state;
    assert_only_fault(&rigs[0],
                      "--fault db-open:0@0 --fault db-open:1@0 --fault db-open:2@0 "
                      "--fault db-open:3@0",
                      "DB0 to DB3 are all open");
}

static void an_open_rw_is_told_from_a_missing_panel(void **state)
{
    (void)state;
    for (const rig_t *rig = rigs; rig < rigs + RIGS; rig++) {
        assert_only_fault(rig, "--fault rw-open@0", "R/W is not connected");
    }
}

static void a_grounded_rw_is_told_on_the_glass(void **state)
{
    (void)state;
    for (const rig_t *rig = rigs; rig < rigs + RIGS; rig++) {
        assert_only_fault(rig, "--fault rw-grounded@0", "no panel answers");
        assert_string_equal(json_row(scratch_json("json"), 0), "R/W low         ");
    }
}

static void a_panel_that_stays_busy_is_told_from_a_bad_db7(void **state)
{
    (void)state;
    assert_only_fault(&rigs[0], "--fault stuck-busy@0", "the panel stays busy");
}

static void a_bad_cell_is_named_with_its_bit(void **state)
{
    (void)state;
    assert_only_fault(&rigs[0], "--fault ram-high:0,0@0", "bad DDRAM at address 00, bits 01");
    assert_only_fault(&rigs[1], "--fault ram-low:79,7@0", "bad DDRAM at address 67, bits 80");
}

static void glyph_ram_that_forgets_is_reported_briefly(void **state)
{
    (void)state;
    const char *report = run(1, rigs[0].command, "$(seq -f '--fault scramble-cgram@%g' 160 5 260)");
    assert_contains(report, "FAULT: bad CGRAM");
    assert_contains(report, " more\r\n");
    assert_lacks(report, "DDRAM");
}

static void a_write_only_build_claims_nothing_and_shows_the_pattern(void **state)
{
    (void)state;
    const char *report = run(0, WRITE_ONLY, "");
    assert_contains(report, "NOT TESTED");
    assert_lacks(report, "PASSED");
    assert_string_equal(json_row(scratch_json("json"), 0), "Contrast ");
}

static void a_key_runs_it_again(void **state)
{
    (void)state;
    /* The keys last until after the first test, and end before the second does. */
    process_run(0,
                "head -c 3500 /dev/zero >$T/in && "
                "%s --uart-in $T/in --uart-out $T/uart --run-ms 1100",
                QUICK[0].command);
    assert_contains(process_run(0, "grep -c PASSED $T/uart"), "2");
}

static void both_controllers_of_a_40x4_are_tested(void **state)
{
    (void)state;
    assert_contains(strstr(run(0, DUAL, ""), "Controller on E2"), "Display RAM: good");
    assert_string_equal(json_row(scratch_json("json"), 2), "Contrast ");
}

int main(int argc, char **argv)
{
    const struct CMUnitTest quick[] = {
        PROCESS_TEST(a_good_panel_passes_is_timed_and_shows_the_pattern),
        PROCESS_TEST(a_missing_panel_is_told_whichever_way_the_bus_floats),
        PROCESS_TEST(a_stuck_or_open_line_is_named),
        PROCESS_TEST(a_write_only_build_claims_nothing_and_shows_the_pattern),
    };
    const struct CMUnitTest longer[] = {
        PROCESS_TEST(a_sound_panel_with_every_quirk_passes),
        PROCESS_TEST(both_lines_of_a_short_are_named),
        PROCESS_TEST(four_wires_on_an_eight_bit_build_suggest_the_other_width),
        PROCESS_TEST(an_open_rw_is_told_from_a_missing_panel),
        PROCESS_TEST(a_grounded_rw_is_told_on_the_glass),
        PROCESS_TEST(a_panel_that_stays_busy_is_told_from_a_bad_db7),
        PROCESS_TEST(a_bad_cell_is_named_with_its_bit),
        PROCESS_TEST(glyph_ram_that_forgets_is_reported_briefly),
        PROCESS_TEST(a_line_that_fails_after_a_good_run_is_named),
        PROCESS_TEST(a_key_runs_it_again),
        PROCESS_TEST(both_controllers_of_a_40x4_are_tested),
    };
    every = argc > 1 && strcmp(argv[1], "every") == 0;
    rigs = every ? UNIVERSAL : QUICK;
    return cmocka_run_group_tests(quick, NULL, NULL) +
           (every ? cmocka_run_group_tests(longer, NULL, NULL) : 0);
}
