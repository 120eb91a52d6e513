/* Verilog, testbenches and data files that were written against the release. */
#include "compat.h"

void modules_keep_their_ports_and_parameters(void **state)
{
    (void)state;
    /* Those that the manual offers: it writes the others as files, with .v, or not at all. */
    assert_nothing_is_lost(
        "for module in $(grep -ohE '`hd44780_[a-z_]+`' $RELEASE/docs/integration.md "
        "$RELEASE/docs/installing.md | tr -d '`'); do find rtl sim -name $module.v -o -name "
        "$module.sv; done | sort -u | xargs awk -f $TODAY/sim/verify/compat/ports.awk");
}

void the_manuals_verilog_has_no_new_warning(void **state)
{
    static const char LINT[] =
        "cd $T/manual && rtl=%s/rtl/lcd && for file in *.v; do echo $file; "
        "verilator --lint-only -Wall -Wno-PINCONNECTEMPTY -y $rtl -y . $file >statistics && "
        "iverilog -g2005 -Wall -t null -y $rtl -y . $file || exit; done";
    (void)state;
    extract_manual();
    const char *expected = process_run(0, LINT, "$RELEASE");
    assert_contains(expected, ".v\n");
    assert_string_equal(process_run(0, LINT, "$TODAY"), expected);
}

void what_was_built_against_the_install_still_runs(void **state)
{
    (void)state;
    /* The driver is taken as a whole folder; headers.c checks what is public in it. */
    assert_nothing_is_lost("make -sj1 install PREFIX=$T/${TREE##*/} >&2 && cd $T/${TREE##*/} && "
                           "find . ! -path '*/driver/*' && PKG_CONFIG_PATH=lib/pkgconfig "
                           "pkg-config --print-variables hd44780-model");

    const char *output = process_run(0, "PKG_CONFIG_PATH=$T/today/lib/pkgconfig "
                                        "make -C $T/release/share/hd44780/example");
    assert_contains(output, "PASS, with 0 violations");
    assert_lacks(output, "%Warning");

    static const char RUN_MODEL[] =
        "export PKG_CONFIG_PATH=$T/%s/lib/pkgconfig; for file in $T/c/*/main.c; do gcc -Wall "
        "-Wextra $file $(pkg-config --cflags --libs hd44780-model) -o $T/a && $T/a || exit; done";
    process_run(0, "awk -v folder=$T/c -v include=lcd_model.h "
                   "-f sim/verify/compat/whole_programs.awk $RELEASE/docs/*.md");
    assert_string_equal(process_run(0, RUN_MODEL, "today"), process_run(0, RUN_MODEL, "release"));
}

/* The release's checker reads both traces, so that only the RTL differs. */
static void show_init_file(const char *tree, const char *file, const char *report)
{
    process_run(0,
                MAKE_RELEASE "lcdcheck && cp %s $T/screen.hex && cd $T && iverilog -o tb -y "
                             "%s/rtl/lcd $TODAY/sim/verify/compat/init_file_tb.v && vvp -n tb && "
                             "$RELEASE/build/lcdcheck pins.vcd --quiet --json %s",
                file, tree, report);
}

void init_files_show_the_same_glass(void **state)
{
    static const char *const FILES[] = {"$T/manual/screen.hex",
                                        "$RELEASE/rtl/boards/board_text.hex"};
    (void)state;
    extract_manual();
    for (size_t i = 0; i < sizeof FILES / sizeof *FILES; i++) {
        show_init_file("$RELEASE", FILES[i], "expected");
        show_init_file("$TODAY", FILES[i], "actual");
        assert_same_glass("expected", "actual", FILES[i]);
    }
}

/* With the release's board file, and as a user's own PCF= beside today's. */
void released_pcfs_name_every_port(void **state)
{
    (void)state;
    process_run(0, "for pcf in $RELEASE/constraints/*.pcf; do board=$(basename $pcf .pcf); "
                   "for kind in '' released-; do " MAKE_TODAY "-f sim/verify/compat/pins.mk pins "
                   "BOARD=$kind$board PCF=$pcf PANEL=40x4 || exit; done; done");
}

void released_board_files_work_at_gate_level(void **state)
{
    assert_contains(process_run(0,
                                MAKE_TODAY "gatesim BOARD=released-%s "
                                           "APP=$RELEASE/firmware/apps/demo EXPECT=Hello",
                                (const char *)*state),
                    "Clean");
}
