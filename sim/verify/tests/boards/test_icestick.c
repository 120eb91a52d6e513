/* The tightest board, routed and at gate level, and evidence that gatesim can fail. */
#include "verify/tests/support/process.h"

#define MAKE "make -j1 BOARD=icestick FIRMWARE_DIR=$T/firmware "

static void write_application(int status)
{
    process_run(
        0,
        "mkdir -p $T/mine && echo 'int main(int argc, char **argv) { return %d; }' >$T/mine/main.c",
        status);
}

static void the_soc_meets_12_mhz_and_its_figures_are_printed(void **state)
{
    (void)state;
    const char *output = process_run(0, MAKE "bitstream");
    assert_contains(output, " of 1280 logic cells, ");
    assert_contains(output, " of 16 block RAMs, Fmax ");
    assert_contains(output, " MHz (needs 12.00)");
    assert_contains(process_run(0, "iceunpack build/icestick/demo.bin | grep device"), "1k");
}

static void new_firmware_goes_in_without_routing_again(void **state)
{
    (void)state;
    write_application(1);
    process_run(0, MAKE "bitstream APP=$T/mine && cp build/icestick/mine.bin $T/first.bin");

    write_application(2);
    const char *output = process_run(0, MAKE "bitstream APP=$T/mine BAUD=9600");
    assert_lacks(output, "YOSYS");
    assert_lacks(output, "NEXTPNR");
    process_run(1, "cmp build/icestick/mine.bin $T/first.bin");

    write_application(1);
    process_run(0, MAKE "bitstream APP=$T/mine && cmp build/icestick/mine.bin $T/first.bin");
    process_run(0, "rm build/icestick/mine.bin");
}

static void the_demo_appears_and_other_text_does_not(void **state)
{
    (void)state;
    assert_contains(process_run(0, MAKE "gatesim"), "Hello, FPGA!");
    /* The report has this word, and the glass does not. */
    assert_contains(process_run(2, MAKE "gatesim EXPECT=margins ARGS='--run-ms 130'"),
                    "never appeared");
    assert_contains(process_run(2, MAKE "gatesim ARGS='--fosc-khz 20 --run-ms 130'"),
                    "write-while-busy");
    assert_contains(process_run(2, MAKE "gatesim ARGS='--fault host-reset@1'"), "reset_n");
}

static void a_build_in_another_folder_has_the_same_bytes(void **state)
{
    (void)state;
    process_run(0, MAKE "bitstream");
    process_run(0, "mkdir -p $T/copy/build && "
                   "cp -Rp Makefile requirements.txt rtl firmware sim constraints $T/copy && "
                   "cp -Rp build/setup $T/copy/build && ln -s \"$PWD/build/venv\" $T/copy/build");
    assert_contains(process_run(0, "make -j1 -C $T/copy bitstream BOARD=icestick"), "NEXTPNR");
    process_run(0, "cmp build/icestick/demo.bin $T/copy/build/icestick/demo.bin");
}

static void the_self_test_notices_data_lines_that_have_changed_places(void **state)
{
    (void)state;
    static const char RULES[] = "include Makefile\n"
                                "$(eval $(call gate_simulator,$(T),$(BITSTREAM),$(T)))\n";
    scratch_write("crossed.mk", RULES, sizeof RULES - 1);
    process_run(0,
                "sed 's/db.0/db[x/; s/db.1/db[0/; s/db.x/db[1/' constraints/icestick.pcf | "
                "sed 's/#.*//' >$T/pins.pcf && " MAKE "-f $T/crossed.mk APP=selftest $T/gatesim");
    assert_contains(process_run(0, "$T/gatesim $T/firmware/selftest.elf --run-ms 800"),
                    "the order of the data lines");
}

static void a_40x4_works_on_four_wires(void **state)
{
    (void)state;
    const char *output = process_run(0, MAKE "gatesim PANEL=40x4 BUS=4 ARGS='--run-ms 400'");
    assert_contains(output, "Repairs itself");
}

static void a_write_only_build_works(void **state)
{
    (void)state;
    assert_contains(process_run(0, MAKE "gatesim WRITE_ONLY=1"), "status reads 0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PROCESS_TEST(the_soc_meets_12_mhz_and_its_figures_are_printed),
        PROCESS_TEST(new_firmware_goes_in_without_routing_again),
        PROCESS_TEST(the_demo_appears_and_other_text_does_not),
        PROCESS_TEST(a_build_in_another_folder_has_the_same_bytes),
        PROCESS_TEST(the_self_test_notices_data_lines_that_have_changed_places),
        PROCESS_TEST(a_40x4_works_on_four_wires),
        PROCESS_TEST(a_write_only_build_works),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
