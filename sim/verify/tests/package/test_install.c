/* make install and make dist, and what can be built from their output alone. */
#include "verify/tests/support/process.h"

#define FIND_INSTALL "export PKG_CONFIG_PATH=$T/p/lib/pkgconfig; "
#define ARCHIVE "build/hd44780-*.tar.gz"

static void install(void)
{
    process_run(0, "ln -s \"$PWD/build/package/prefix\" $T/p");
}

static void the_model_and_the_checker_work_from_the_install(void **state)
{
    static const char PROGRAM[] =
        "#include <lcd_model.h>\n"
        "int main(void) { return lcd_model_find_shape(\"20x4\")->rows; }\n";
    (void)state;
    install();
    scratch_write("main.c", PROGRAM, sizeof PROGRAM - 1);
    process_run(4, FIND_INSTALL
                "cd $T; gcc main.c $(pkg-config --cflags --libs hd44780-model) && ./a.out");
    process_run(4, FIND_INSTALL
                "cd $T; g++ main.c $(pkg-config --cflags --libs hd44780-model) && ./a.out");
    /* A user's own shared object takes the whole archive, which must need no other library. */
    process_run(0, "cd $T; gcc -shared -o model.so -Wl,-z,defs,--whole-archive "
                   "p/lib/libhd44780-model.a -Wl,--no-whole-archive");
    assert_contains(process_run(0, "cd $T; p/bin/lcdcheck --help"), "--chip");
}

/* Writes the files that a page of the manual shows into the scratch folder. */
static void extract(const char *page)
{
    process_run(0, "awk -v folder=$T -f sim/verify/tests/package/extract.awk docs/%s", page);
}

static void the_manuals_verilog_compiles(void **state)
{
    (void)state;
    install();
    extract("integration.md");
    extract("text-core.md");
    const char *output = process_run(
        0,
        "cd $T; for file in *.v; do echo $file; "
        "verilator --lint-only -Wall -Wno-PINCONNECTEMPTY -y p/share/hd44780/rtl -y . $file "
        ">statistics && iverilog -g2005 -t null -y p/share/hd44780/rtl -y . $file || exit; done");
    assert_string_equal(output, "lcd_on_apb.v\nlcd_on_axil.v\nlcd_on_wishbone.v\nlcd_pads.v\n"
                                "switch_display.v\n");
    /* The example of INIT_FILE, as Icarus reads it. */
    process_run(0, "cd $T; iverilog -g2005 -y p/share/hd44780/rtl -y . -o sim switch_display.v");
    assert_string_equal(process_run(0, "cd $T; vvp -n sim"), "");
}

static void the_manual_names_every_parameter_and_port(void **state)
{
    (void)state;
    const char *missing = process_run(
        0,
        "sed -sE -n '/^module/,/^\\);/ { s,//.*,,; "
        "s/^ *(parameter|input|output) +(integer|wire|reg)? *(\\[.*\\])? *(\\w+).*/\\4/p }' "
        "rtl/lcd/hd44780_core.v rtl/lcd/hd44780_wb.v rtl/lcd/hd44780_axil.v rtl/lcd/hd44780_apb.v "
        "rtl/lcd/hd44780_avalon.v "
        "rtl/lcd/hd44780_text.v | sort -u >$T/names; test $(wc -l <$T/names) -gt 80 || exit; "
        "cat docs/integration.md docs/text-core.md | grep '^|' >$T/tables; "
        "while read -r name; do grep -qw $name $T/tables || echo $name; done <$T/names");
    assert_string_equal(missing, "");
}

static void uninstall_removes_only_what_was_installed(void **state)
{
    (void)state;
    /* With the characters that a shell would take for its own. */
    const char *prefix = "PREFIX=\"$T/it's \\`a\\` \\\"b\\\" (c)\"";
    process_run(0, "make install %s && cd $T/it* && test -x bin/lcdcheck && touch lib/other",
                prefix);
    process_run(0, "make uninstall %s", prefix);
    assert_string_equal(process_run(0, "cd $T/it* && find . -type f -o -name '*hd44780*'"),
                        "./lib/other\n");
}

static void a_prefix_can_start_with_a_tilde_but_not_be_empty(void **state)
{
    (void)state;
    process_run(0, "HOME=$T/home make install DESTDIR=$T/stage 'PREFIX=~/p' && "
                   "test -x $T/stage$T/home/p/bin/lcdcheck");
    assert_contains(process_run(2, "make install DESTDIR=$T/stage PREFIX="), "PREFIX is empty");
}

static void the_archive_makes_itself_again_without_git(void **state)
{
    (void)state;
    process_run(0, "make dist && cp " ARCHIVE " $T/first.tar.gz && umask 077 && "
                   "tar -C $T --touch --no-same-permissions -xf $T/first.tar.gz");
    process_run(0, "cd $T/hd44780-* && test ! -e .git && test ! -e build && touch rtl/litter~ && "
                   "make dist && cmp " ARCHIVE " $T/first.tar.gz");
    if (*process_run(0, "test -e .git && command -v git || true") != '\0') {
        assert_string_equal(
            process_run(0, "git ls-files | while read -r file; do test ! -e \"$file\" || "
                           "test -e $T/hd44780-*/\"$file\" || echo \"$file\"; done"),
            "");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PROCESS_TEST(the_model_and_the_checker_work_from_the_install),
        PROCESS_TEST(the_manuals_verilog_compiles),
        PROCESS_TEST(the_manual_names_every_parameter_and_port),
        PROCESS_TEST(uninstall_removes_only_what_was_installed),
        PROCESS_TEST(a_prefix_can_start_with_a_tilde_but_not_be_empty),
        PROCESS_TEST(the_archive_makes_itself_again_without_git),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
