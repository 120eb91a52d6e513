/* Usage: compat quick|long FOLDER [CHECK]. The folder holds `release` and `today`. */
#include "compat.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TEST_WITH(test, state)                                                                     \
    cmocka_unit_test_prestate_setup_teardown(test, process_setup, process_teardown, (void *)(state))

typedef struct {
    const char *file, *edit; /* a script for sed -E */
    const char *check, *message;
} breakage_t;

static const char *program;

/* Breaks a second copy of today's tree in one way, and expects the check to say so. */
static void assert_noticed(const breakage_t *breakage)
{
    process_run(0,
                "rm -rf $T/today && ln -sfn $RELEASE $T/release && cp -a $TODAY $T/today && "
                "sed -Ei '%s' $T/today/%s && ! cmp -s $TODAY/%s $T/today/%s",
                breakage->edit, breakage->file, breakage->file, breakage->file);
    assert_contains(process_run(1, "%s quick $T %s", program, breakage->check), breakage->message);
}

static void a_break_is_noticed(void **state)
{
    for (const breakage_t *breakage = *state; breakage->file != NULL; breakage++) {
        assert_noticed(breakage);
    }
}

#define NEW_PORT "s/^\\) \\($/&\\n    input  wire extra,/"

static const breakage_t QUICK_BREAKS[] = {
    {"rtl/lcd/hd44780_wb.v", NEW_PORT, "modules_keep_*", "hd44780_wb has"},
    {"rtl/lcd/hd44780_apb.v", NEW_PORT, "the_manuals_verilog_*", "PINMISSING"},
    {"firmware/lcd/hd44780.h", "s/hd44780_print\\(/hd44780_say(/", "functions_*", "hd44780_print"},
    {"sim/cosim/cosim.mk", "s/^picture:/gif:/", "make_keeps_*", "picture"},
    {"rtl/boards/board_top.v", NEW_PORT, "released_pcfs_*", "no pin for extra"},
    {.file = NULL},
};

static const breakage_t LONG_BREAKS[] = {
    {"sim/lcdcheck/main.c", "s/\"--quiet\"/\"--silent\"/", "programs_keep_*", "--quiet"},
    {"sim/common/render/json.c", "s/\"strobes\"/\"pulses\"/", "reports_keep_*", "counters.strobes"},
    {"rtl/lcd/hd44780_regs.v", "s/(VERSION *= *[0-9]+.d)1/\\12/", "the_released_driver_*",
     "the firmware has finished with status"},
    {"firmware/lcd/hd44780_roms.c", "s/0xDF/0xDE/", "programs_fit_and_*", "and now shows"},
    {.file = NULL},
};

static void name_tree(const char *variable, const char *folder, const char *name)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    char *real = realpath(path, NULL);
    setenv(variable, real == NULL ? path : real, 1);
    free(real);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest quick[] = {
        PROCESS_TEST(functions_and_constants_are_still_declared),
        PROCESS_TEST(the_released_port_header_is_enough),
        PROCESS_TEST(modules_keep_their_ports_and_parameters),
        PROCESS_TEST(the_manuals_verilog_has_no_new_warning),
        PROCESS_TEST(released_pcfs_name_every_port),
        PROCESS_TEST(make_keeps_its_targets_and_variables),
        TEST_WITH(a_break_is_noticed, QUICK_BREAKS),
        PROCESS_TEST(init_files_show_the_same_glass),
        PROCESS_TEST(programs_keep_their_flags),
        PROCESS_TEST(reports_keep_their_keys),
        PROCESS_TEST(what_was_built_against_the_install_still_runs),
        PROCESS_TEST(programs_fit_and_show_the_same_glass),
        PROCESS_TEST(the_released_driver_works_on_todays_rtl),
    };
    const struct CMUnitTest slow[] = {
        PROCESS_TEST(the_demo_ends_on_the_same_glass),
        TEST_WITH(programs_fit_with_other_panels_and_roms, "PANEL=40x4"),
        TEST_WITH(programs_fit_with_other_panels_and_roms, "PANEL=20x4 ROM=a02"),
        TEST_WITH(released_board_files_work_at_gate_level, "icebreaker"),
        TEST_WITH(released_board_files_work_at_gate_level, "icestick"),
        TEST_WITH(a_break_is_noticed, LONG_BREAKS),
    };
    if (argc < 3) {
        fputs("Usage: compat quick|long FOLDER [CHECK]\n", stderr);
        return 2;
    }
    program = argv[0];
    name_tree("RELEASE", argv[2], "release");
    name_tree("TODAY", argv[2], "today");
    cmocka_set_test_filter(argv[3]);
    return strcmp(argv[1], "long") == 0 ? cmocka_run_group_tests(slow, NULL, NULL)
                                        : cmocka_run_group_tests(quick, NULL, NULL);
}
