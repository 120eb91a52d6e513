/* What the link makes of a program: its printf, its loader, and the message when it is too large.
 */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "probe.h"

#define MAKE "make -j1 FIRMWARE_DIR=$T/firmware APP=$T/mine "
#define ELF " $T/firmware/mine.elf "
/* A board file and a PCF that have only what each must have. */
#define PLAIN_BOARD "BOARD_SPRAM_BYTES=0 BOARD_MULDIV=0"
#define NO_FLASH_PINS "PCF=$T/plain.pcf"

#define PRINTS_A_FLOAT "int main(void) { printf(\"T=%.1f C\\n\", 21.5); }"
/* So much that no version of printf with floats fits beside it in the block RAM. */
#define WITH_BALLAST                                                                               \
    "volatile char ballast[1000] = {1}; int main(void) { printf(\"%.1f\", 1.5); ballast[0]++; "
#define MAKES_ITS_FORMAT                                                                           \
    "int main(void) { static volatile char last = 'e'; char format[] = \"%.1?\\n\"; "              \
    "format[3] = last + 1; printf(format, 21.5); }"

static const char *build(int status, const char *source, const char *app_mk, const char *variables)
{
    char text[512];
    process_run(0, "mkdir -p $T/mine && grep -v 'flash_\\|user_' constraints/icebreaker.pcf "
                   ">$T/plain.pcf");
    snprintf(text, sizeof text, "#include <stdio.h>\n%s\n", source);
    scratch_write("mine/main.c", text, strlen(text));
    scratch_write("mine/app.mk", app_mk, strlen(app_mk));
    return process_run(status, MAKE "firmware %s", variables);
}

static const char *run(void)
{
    return process_run(0, SIMULATOR ELF);
}

static bool has_loader(void)
{
    return strstr(process_run(0, "riscv64-unknown-elf-nm" ELF), "bsp_load_from_flash") != NULL;
}

static void printf_has_floating_point_with_no_setting(void **state)
{
    (void)state;
    assert_lacks(build(0, PRINTS_A_FLOAT, "STACK_SIZE := 256", ""), "warning");
    assert_contains(run(), "uart: T=21.5 C");
    build(0, MAKES_ITS_FORMAT, "", "");
    assert_contains(run(), "uart: 21.5");
}

static void a_crash_after_loading_is_traced_to_main_and_no_further(void **state)
{
    (void)state;
    build(0, WITH_BALLAST "__builtin_trap(); }", "", "");
    assert_true(has_loader());
    const char *output = process_run(1, SIMULATOR ELF);
    assert_contains(output, "/mine/main.c:2\n");
    assert_lacks(output, "called by");
}

static void a_program_without_floats_stays_in_the_block_ram(void **state)
{
    (void)state;
    static const char SOURCE[] = "volatile char big[20000];\n"
                                 "int main(void) { printf(\"%d%% full, 5%%f\\n\", big[19999]); }";
    assert_lacks(build(0, SOURCE, "", ""), "warning");
    assert_false(has_loader());
    assert_contains(run(), "uart: 0% full");
}

static void a_float_that_cannot_be_printed_is_never_silent(void **state)
{
    (void)state;
    static const char *const CRAMPED[] = {"BOARD=icestick", NO_FLASH_PINS};
    for (size_t i = 0; i < sizeof CRAMPED / sizeof *CRAMPED; i++) {
        const char *output = build(0, WITH_BALLAST "}", "", CRAMPED[i]);
        assert_contains(output, "warning: %.1f will print *float*");
        assert_contains(output, "bytes too large");
    }
    assert_contains(build(2, WITH_BALLAST "}", "FLOAT_PRINTF := 1", NO_FLASH_PINS), "flash_miso");
    assert_contains(build(2, PRINTS_A_FLOAT, "FLOAT_PRINTF := yes", ""), "auto 0 1");

    /* The build cannot see this one, and the simulator does. */
    build(0, MAKES_ITS_FORMAT, "FLOAT_PRINTF := 0", "");
    assert_contains(run(), "warning: printf has no floating point");
    assert_lacks(probe(0, "h", ""), "warning");
}

static void a_program_may_have_122_kib_of_constants(void **state)
{
    (void)state;
    build(0,
          "const int big[122 * 256] = {[2] = 7, [31231] = 8}; volatile int i = 2;\n"
          "int main(void) { printf(\"%d\\n\", big[i] * big[31229 + i]); }",
          "", "");
    assert_true(has_loader());
    assert_contains(run(), "uart: 56");
}

static const char *build_array(int status, long bytes, const char *variables)
{
    char source[128];
    snprintf(source, sizeof source, "volatile char big[%ld]; int main(void) { return big[0]; }",
             bytes);
    return build(status, source, "", variables);
}

static void a_program_that_is_too_large_is_told_by_just_how_much(void **state)
{
    (void)state;
    const char *output = build_array(2, 150000, "");
    assert_contains(output, "too many for 143360");
    assert_contains(output, "STACK_SIZE");
    long over = strtol(strstr(output, "the RAM: ") + strlen("the RAM: "), NULL, 10);
    build_array(0, 150000 - over, "");
    assert_contains(build_array(2, 150008 - over, ""), ": 8 bytes too many");

    assert_contains(build_array(2, 13000, "BOARD=hx8k"), "too many for 13312");
    assert_contains(build_array(2, 11500, PLAIN_BOARD), "too many for 12288");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PROCESS_TEST(printf_has_floating_point_with_no_setting),
        PROCESS_TEST(a_crash_after_loading_is_traced_to_main_and_no_further),
        PROCESS_TEST(a_program_without_floats_stays_in_the_block_ram),
        PROCESS_TEST(a_float_that_cannot_be_printed_is_never_silent),
        PROCESS_TEST(a_program_may_have_122_kib_of_constants),
        PROCESS_TEST(a_program_that_is_too_large_is_told_by_just_how_much),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
