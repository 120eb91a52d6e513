/* Every form of the testbench panel, built against the install or the wheel alone.
 * With the argument `long`, the cases that are too slow for `make test`. */
#include "verify/tests/support/process.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

#define IN_EXAMPLE                                                                                 \
    "export PKG_CONFIG_PATH=$T/build/package/prefix/lib/pkgconfig; ulimit -c 0; cd $T/example; "   \
    "eval \"$SHORT_CUT\"; "
/* Most of a Verilator build is its own run-time library, so the quick cases share one. */
#define SHARED_RUNTIME                                                                             \
    "export MAKEFLAGS='VM_GLOBAL_FAST= OPT_FAST=' LOADLIBES=$T/build/verilator/runtime.a"
/* The set-up leaves cocotb uncompiled, and compiling it takes longer than a run. */
#define PYTHON                                                                                     \
    "env -u PYTHONDONTWRITEBYTECODE PYTHONPYCACHEPREFIX=$T/build/package/pycache "                 \
    "PYTHONPATH=$T/build/package/python $T/build/venv/bin/python "
#define VPI "$T/build/package/prefix/lib/hd44780"
#define ICARUS(flags)                                                                              \
    "iverilog " flags " " VPI "/hd44780_panel_inout.v && vvp -M " VPI " -m hd44780 a.out"

#define HELLO "|Hello           |\n|                |\n"
#define CONTENTION                                                                                 \
    " ns, on E line 0, bus-contention: the host drove the bus before the panel let go "            \
    "(measured 0.000 ns, required 160.000 ns)"
#define RS_WITH_E                                                                                  \
    " ns, on E line 0, address-setup: RS or R/W settled too late (measured 0.000 ns, required "    \
    "40.000 ns)"

static int set_up(void **state)
{
    int failed = process_setup(state);
    process_run(0, "ln -s \"$PWD/build\" $T && cp -r build/package/prefix/share/hd44780/example $T "
                   "&& cp sim/verify/tests/panels/* $T/example");
    return failed;
}

#define PANEL_TEST(test) cmocka_unit_test_setup_teardown(test, set_up, process_teardown)

static void expect_verdicts(const char *right, const char *wrong, const char *message)
{
    const char *output = process_run(0, IN_EXAMPLE "%s", right);
    assert_contains(output, HELLO);
    assert_lacks(output, "arning");

    output = process_run(0, IN_EXAMPLE "! { %s; }", wrong);
    assert_contains(output, message);
    assert_lacks(output, "|Hello");
}

static void expect_right_and_wrong(const char *right, const char *wrong)
{
    expect_verdicts(right, wrong, CONTENTION);
}

/* Decodes a scratch file. Free the pixels. */
static void *read_png(const char *name, size_t *size)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&png, scratch_path(name)));
    png.format = PNG_FORMAT_GRAY;
    *size = (size_t)png.width * png.height;
    void *pixels = malloc(*size);
    assert_true(png_image_finish_read(&png, NULL, pixels, 0, NULL));
    return pixels;
}

static void the_split_panel_checks_a_host(void **state)
{
    (void)state;
    const char *output = process_run(0, IN_EXAMPLE "make");
    assert_contains(output, "|Hello, panel    |\n|from Verilog    |\n");
    assert_contains(output, "PASS, with 0 violations");

    output = process_run(0, IN_EXAMPLE "make TOP=panel_tb");
    assert_contains(output, "(measured 229.000 ns, required 230.000 ns)");
    assert_contains(output, "PASS");

    output = process_run(0, IN_EXAMPLE "! obj_dir/Vpanel_tb +fatal");
    assert_contains(output, "panel_tb.strict");
    assert_lacks(output, "PASS");

    output = process_run(0, IN_EXAMPLE "! obj_dir/Vpanel_tb +misspelt");
    assert_contains(output, "'db-lo:3' is not a fault");
}

static void the_inout_example_runs_under_icarus(void **state)
{
    (void)state;
    expect_right_and_wrong("make -C inout icarus", "make -C inout icarus ARGS=+wrong");
}

static void the_inout_example_runs_under_verilator(void **state)
{
    (void)state;
    expect_right_and_wrong("make -C inout verilator", "inout/obj_dir/testbench +wrong");
}

static void the_clocked_example_runs_without_timing(void **state)
{
    (void)state;
    expect_right_and_wrong("make -C clocked", "clocked/obj_dir/testbench +wrong");
}

static void the_cocotb_example_runs_under_ghdl(void **state)
{
    (void)state;
    expect_right_and_wrong("cd cocotb; " PYTHON "test_greeter.py ghdl",
                           "cd cocotb; " PYTHON "test_greeter.py ghdl +wrong");
}

static void the_cocotb_example_runs_under_icarus_and_draws_as_c_does(void **state)
{
    (void)state;
    expect_right_and_wrong("cd cocotb; " PYTHON "test_greeter.py icarus",
                           "cd cocotb; " PYTHON "test_greeter.py icarus +wrong");
    process_run(0, IN_EXAMPLE "make -C c");

    size_t c_size, python_size;
    void *from_c = read_png("example/c/glass.png", &c_size);
    void *from_python = read_png("example/cocotb/icarus/glass.png", &python_size);
    assert_int_equal(c_size, python_size);
    assert_true(memcmp(from_c, from_python, c_size) == 0);
    free(from_c);
    free(from_python);
}

static void the_c_example_prints_and_draws(void **state)
{
    (void)state;
    const char *output = process_run(0, IN_EXAMPLE "make -C c && cp c/glass.png right.png");
    assert_contains(output, "│Hello           │\n");
    /* The bar of the H, in half blocks. */
    assert_contains(output, "│ █▀▀▀█ ");
    assert_contains(output, "PASS");

    output = process_run(2, IN_EXAMPLE "make -C c ARGS=+wrong");
    assert_contains(output, "write-while-busy");
    process_run(1, IN_EXAMPLE "cmp c/glass.png right.png");
}

static void icarus_shares_the_bus_however_it_is_wired(void **state)
{
    (void)state;
    assert_contains(process_run(0, IN_EXAMPLE ICARUS("-g2012 bus_tb.sv")), "PASS");
}

/* Runs a Verilog-2005 testbench of one panel, with nothing on its pins. */
static const char *run_2005(int status, const char *timescale, const char *parameters,
                            const char *calls)
{
    return process_run(status,
                       "cd $T; cat >tb.v <<'END'\n%s\nmodule tb; initial begin %s end\n"
                       "hd44780_panel_inout #(%s) panel (); endmodule\nEND\n" ICARUS(
                           "-g2005 -DHD44780_VERILOG_2005 tb.v"),
                       timescale, calls, parameters);
}

static void icarus_takes_verilog_2005_and_refuses_bad_input(void **state)
{
    static const char NS[] = "`timescale 1ns / 1ns";
    (void)state;
    assert_string_equal(run_2005(0, NS, ".PANEL({64'd0, \"8x1\"})",
                                 "panel.inject(\"unplug\"); panel.show; "
                                 "$display(\"%0d\", panel.violations(0));"),
                        "|        |\n0\n");
    assert_contains(run_2005(1, NS, ".CHIP(\"hd4478\")", "panel.show;"),
                    "tb.panel: CHIP must be one of: hd44780 ");
    assert_contains(run_2005(1, NS, ".QUIRKS(\"some\")", ""), "QUIRKS must be");
    assert_contains(run_2005(1, NS, "", "panel.inject(\"db-lo:3\");"), "'db-lo:3' is not a fault");
    assert_contains(run_2005(1, "", "", ""), "precision must be 1 ns or finer");
}

static void one_define_gives_icarus_a_timescale_for_the_panels_too(void **state)
{
    (void)state;
    assert_string_equal(
        process_run(0, "cd $T; printf '`timescale 1ns / 1ns\\nmodule tb; endmodule\\n' >tb.v; "
                       "for panel in " VPI "/*.v; do "
                       "iverilog -g2012 -Wall -DHD44780_TIMESCALE tb.v $panel || exit; done"),
        "");
}

static void the_python_class_follows_pins_driven_by_hand(void **state)
{
    (void)state;
    process_run(0, IN_EXAMPLE PYTHON "test_cocotb.py");
}

static void the_i2c_example_runs_under_icarus_and_cocotb(void **state)
{
    (void)state;
    expect_verdicts("make -C i2c icarus", "make -C i2c icarus ARGS=+wrong", RS_WITH_E);
    expect_verdicts("cd i2c; " PYTHON "test_i2c.py", "cd i2c; " PYTHON "test_i2c.py +wrong",
                    RS_WITH_E);
}

static void the_i2c_example_runs_under_verilator(void **state)
{
    (void)state;
    expect_verdicts("make -C i2c verilator", "i2c/obj_dir/testbench +wrong", RS_WITH_E);
    expect_verdicts("make -C i2c clocked", "i2c/obj_clocked/testbench +wrong", RS_WITH_E);
}

static void expect_i2c_mistakes(const char *output)
{
    assert_contains(output, "at 20999.000 ns, on the I2C bus, i2c-start-hold: SCL fell too soon "
                            "after a START (measured 3999.000 ns, required 4000.000 ns)");
    assert_contains(output, "i2c-contention");
    assert_contains(output, "PASS");
}

static void icarus_takes_the_expanders_parameters_and_faults(void **state)
{
    (void)state;
    expect_i2c_mistakes(process_run(0, IN_EXAMPLE "iverilog -g2012 expander_tb.sv " VPI
                                                  "/hd44780_panel_i2c.v && vvp -M " VPI
                                                  " -m hd44780 a.out"));
    process_run(0, IN_EXAMPLE "iverilog -g2005 -DHD44780_VERILOG_2005 " VPI "/hd44780_panel_i2c.v");
}

static void verilator_takes_the_expanders_parameters_and_faults(void **state)
{
    (void)state;
    expect_i2c_mistakes(
        process_run(0, IN_EXAMPLE "make TOP=expander_tb VERILATOR_FLAGS=-Wno-style"));
}

static void the_python_expander_answers_on_every_kind_of_pin(void **state)
{
    (void)state;
    process_run(0, IN_EXAMPLE PYTHON "test_expander.py");
}

static void verilator_shares_the_bus_however_it_is_wired(void **state)
{
    (void)state;
    assert_contains(process_run(0, IN_EXAMPLE "make TOP=bus_tb VERILATOR_FLAGS=-Wno-style"),
                    "PASS");
}

static void the_clocked_panel_agrees_with_the_timed_one(void **state)
{
    (void)state;
    process_run(0, IN_EXAMPLE "make TOP=clocked_tb VERILATOR_FLAGS=-Wno-ZERODLY >log; grep ^PASS "
                              "log || { tail log; false; }");
    /* Each violation is reported twice, with the same time and the same figures. */
    assert_string_equal(
        process_run(0, IN_EXAMPLE
                    "grep -o 'at [0-9.]* ns.*' log >found && sort found | uniq -u | head"),
        "");
}

static void pip_installs_it_from_a_git_url(void **state)
{
    (void)state;
    /* A repository of the files as they are now, since the project itself need not be one. */
    process_run(0, "mkdir $T/repository && cp -r LICENSE pyproject.toml sim $T/repository && "
                   "cd $T/repository && git init -q && git add . && "
                   "git -c user.name=test -c user.email=test@localhost commit -qm Test");
    process_run(0, "python3 -m venv $T/venv && PIP_CONSTRAINT=$PWD/requirements.txt "
                   "$T/venv/bin/pip install git+file://$T/repository && rm -rf $T/repository");
    expect_right_and_wrong("cd cocotb; $T/venv/bin/python test_greeter.py icarus",
                           "cd cocotb; $T/venv/bin/python test_greeter.py ghdl +wrong");
    process_run(0, "grep -q 'Richard Hull' $T/venv/lib/*/site-packages/hd44780_panel/LICENSE*");
}

static void ghdl_without_a_second_driver_is_told_what_to_add(void **state)
{
    (void)state;
    const char *output = process_run(
        1,
        IN_EXAMPLE "cd cocotb; sed -i 's/(\"greeter_top\",/(\"greeter\",/' test_greeter.py; " PYTHON
                   "test_greeter.py ghdl");
    assert_contains(output, "Give the top an input lcd_db_panel");
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        PANEL_TEST(the_split_panel_checks_a_host),
        PANEL_TEST(the_inout_example_runs_under_icarus),
        PANEL_TEST(the_inout_example_runs_under_verilator),
        PANEL_TEST(the_clocked_example_runs_without_timing),
        PANEL_TEST(the_cocotb_example_runs_under_ghdl),
        PANEL_TEST(the_cocotb_example_runs_under_icarus_and_draws_as_c_does),
        PANEL_TEST(the_c_example_prints_and_draws),
        PANEL_TEST(icarus_shares_the_bus_however_it_is_wired),
        PANEL_TEST(verilator_shares_the_bus_however_it_is_wired),
        PANEL_TEST(icarus_takes_verilog_2005_and_refuses_bad_input),
        PANEL_TEST(one_define_gives_icarus_a_timescale_for_the_panels_too),
        PANEL_TEST(the_python_class_follows_pins_driven_by_hand),
        PANEL_TEST(the_i2c_example_runs_under_icarus_and_cocotb),
        PANEL_TEST(the_i2c_example_runs_under_verilator),
        PANEL_TEST(icarus_takes_the_expanders_parameters_and_faults),
        PANEL_TEST(the_python_expander_answers_on_every_kind_of_pin),
    };
    const struct CMUnitTest long_tests[] = {
        PANEL_TEST(the_inout_example_runs_under_verilator),
        PANEL_TEST(the_clocked_example_runs_without_timing),
        PANEL_TEST(the_clocked_panel_agrees_with_the_timed_one),
        PANEL_TEST(verilator_takes_the_expanders_parameters_and_faults),
        PANEL_TEST(pip_installs_it_from_a_git_url),
        PANEL_TEST(ghdl_without_a_second_driver_is_told_what_to_add),
    };
    if (argc > 1 && strcmp(argv[1], "long") == 0) {
        return cmocka_run_group_tests(long_tests, NULL, NULL);
    }
    setenv("SHORT_CUT", SHARED_RUNTIME, 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
