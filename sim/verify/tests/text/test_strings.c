/* What Verilator, Icarus and Yosys each make of FORMAT, TEXT and INIT_FILE. */
#include "verify/tests/support/process.h"

#include <stdio.h>

#define HERE "sim/verify/tests/text/"
#define NINE "123456789"
#define LABELS_16 "a|b|c|d|e|f|g|h|i|j|k|l|m|n|o|p|"
#define FIELDS_4 "%1u%1u%1u%1u"

static const char *const TOOLS[] = {
    "verilator --lint-only -Wno-PINMISSING -y rtl/lcd $T/top.v",
    "iverilog -g2005 -t null -y rtl/lcd $T/top.v",
    "yosys -q -p \"read_verilog -defer $T/top.v rtl/lcd/*.v; hierarchy -check -top top\"",
};

static void write_top(const char *module, const char *parameters)
{
    static char text[2048];
    int length = snprintf(text, sizeof text, "module top; hd44780_%s #(%s) lcd (); endmodule\n",
                          module, parameters);
    scratch_write("top.v", text, (size_t)length);
}

static void expect_refusal(const char *module, const char *parameters, const char *cause)
{
    write_top(module, parameters);
    for (size_t tool = 0; tool < sizeof TOOLS / sizeof TOOLS[0]; tool++) {
        assert_contains(process_run(0, "! %s", TOOLS[tool]), cause);
    }
}

static void each_tool_names_what_is_wrong_with_a_format(void **state)
{
    static const char *const cases[][3] = {
        {"100%", "0", "FORMAT_ends_inside_a_field"},
        {"%s", "1", "FORMAT_has_a_conversion_other_than"},
        {"%5.2d", "1", "FORMAT_has_a_precision_on"},
        {"%5f", "1", "FORMAT_has_an_f_conversion_with_no_precision"},
        {"%03c", "1", "FORMAT_has_the_0_flag"},
        {"%{a|b\\n}", "1", "FORMAT_has_labels_with_no_closing_brace"},
        {"%{" LABELS_16 LABELS_16 LABELS_16 LABELS_16 "}", "1", "FORMAT_has_more_than_64_labels"},
        {"%2{abc}", "1", "FORMAT_has_a_width_too_small"},
        {"%u%u", "1", "FORMAT_has_more_fields_than_VALUES"},
        {"%u%%", "2", "FORMAT_has_fewer_fields_than_VALUES"},
        {NINE "123%u", "1", "has_a_row_longer_than_COLS"},
        {"%4294967297u", "1", "has_a_row_longer_than_COLS"},
        {"a\\nb\\n%u", "1", "has_more_rows_than_ROWS"},
        {"21\\260C", "0", "must_be_saved_as_UTF8"},
        {"%{5€}", "1", "has_a_character_that_the_panel_lacks"},
        {FIELDS_4 FIELDS_4 FIELDS_4 FIELDS_4 "\\n%1u", "17", "VALUES_must_be_0_to_16"},
    };
    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        char parameters[256];
        snprintf(parameters, sizeof parameters, ".FORMAT(\"%s\"), .VALUES(%s)", cases[i][0],
                 cases[i][1]);
        expect_refusal("display", parameters, cases[i][2]);
    }
}

static void each_tool_names_a_bad_parameter(void **state)
{
    (void)state;
    expect_refusal("display", ".FORMAT(\"%1u\"), .VALUES(1), .VALUE_BITS(0)", "VALUE_BITS_must");
    expect_refusal("display", ".FORMAT(\"%1u\"), .VALUES(1), .VALUE_BITS(33)", "VALUE_BITS_must");
    expect_refusal("display", ".SAMPLE_HZ(0)", "SAMPLE_HZ_must");
    expect_refusal("display", ".CLK_HZ(50)", "CLK_HZ_must");
    expect_refusal("display", ".ROWS(3)", "ROWS_must");
    expect_refusal("text", ".TEXT(\"" NINE NINE "\")", "TEXT_has_a_row_longer_than_COLS");
    expect_refusal("text", ".TEXT(\"\\303\")", "TEXT_must_be_saved_as_UTF8");
}

static void a_string_may_have_1000_bytes_and_no_more(void **state)
{
    (void)state;
    write_top("display", ".FORMAT({\"a\", {999{\"\\n\"}}})");
    process_run(0, "%s && %s", TOOLS[0], TOOLS[1]);
    expect_refusal("format", ".FORMAT({1001{\"a\"}})", "at_most_1000_bytes");
    expect_refusal("format", ".FORMAT({\"a\", 8'd0, \"b\"})", "and_no_NUL");
    expect_refusal("text", ".TEXT({1001{\"a\"}})", "at_most_1000_bytes");
}

/* Verilator's reading is that of the other suites. */
#define FORMATTED "|-0.05\xDF 0beef \xE4s  |\n|\x7Erun ## A100% \x01|\n"

static const char *simulate(const char *design)
{
    return process_run(0, "iverilog -g2005 -o $T/sim " HERE "strings_tb.v %s && vvp -n $T/sim",
                       design);
}

static void icarus_and_yosys_show_the_same_characters(void **state)
{
    const char *expected = FORMATTED " 48 69 00 07 65 f4 20 32 31 20 00 0a\n";
    (void)state;
    assert_string_equal(simulate(HERE "strings.v rtl/lcd/*.v"), expected);
    process_run(0, "yosys -q -p \"read_verilog -defer rtl/lcd/*.v " HERE "strings.v; "
                   "prep -flatten -top strings; opt -full; write_verilog -noattr $T/netlist.v\"");
    assert_string_equal(simulate("$T/netlist.v"), expected);
}

/* There a gap in a file is 00, and so is glyph 0, which has to be written as 08. */
static void the_roms_survive_a_tool_that_keeps_only_readmemh(void **state)
{
    (void)state;
    process_run(0, "cp rtl/lcd/*.v $T && sed -i '/^ *initial .*;$/d' $T/*.v && "
                   "sed -i 's/words\\[i\\] = LEFT_OUT/words[i] = 0/' $T/hd44780_text_preset.v");
    assert_string_equal(simulate(HERE "strings.v $T/hd44780*.v"),
                        FORMATTED " 48 69 74 07 65 f4 20 32 31 20 00 0a\n");
}

static void the_manuals_example_compiles_and_its_tables_are_whole(void **state)
{
    (void)state;
    process_run(0, "awk -v folder=$T -f sim/verify/tests/package/extract.awk docs/display.md && "
                   "verilator --lint-only -Wall -y rtl/lcd $T/counter_display.v");
    assert_string_equal(
        process_run(0, "sed -sE -n '/^module/,/^\\);/ "
                       "s/^ *(parameter|input|output|inout) +(integer|wire|reg)? *(\\[.*\\])? "
                       "*(\\w+).*/\\4/p' "
                       "rtl/lcd/hd44780_display.v rtl/lcd/hd44780_format.v | sort -u >$T/names; "
                       "grep '^|' docs/display.md | grep -owFf $T/names | sort -u | diff $T/names "
                       "- && wc -l <$T/names"),
        "37\n");
}

static const char *clean(int status, const char *bytes, size_t count)
{
    scratch_write("saved.hex", bytes, count);
    return process_run(status, "python3 rtl/boards/clean_init_file.py $T/saved.hex");
}

#define CLEAN(status, text) clean(status, text, sizeof(text) - 1)

static void an_init_file_is_converted_however_it_was_saved(void **state)
{
    const char *expected = "// An INIT_FILE\n@040 48\n@041 09\n";
    (void)state;
    assert_string_equal(CLEAN(0, "// \xB0\r@40 48\r9"), expected);
    assert_string_equal(CLEAN(0, "\xEF\xBB\xBF@4_0/* 1\r\n2 */48\t09// x\r\n\x1A"), expected);
    assert_string_equal(CLEAN(0, "\xFF\xFE@\0004\0000\0\n\0004\0008\0 \0009\0"), expected);
    assert_string_equal(CLEAN(0, "\0@\0004\0000\0\n\0004\0008\0 \0009"), expected);
}

static void an_init_file_that_a_tool_would_misread_is_refused(void **state)
{
    (void)state;
    assert_contains(CLEAN(1, "/*\r*/\r@00 Hello"), "line 3: 'Hello' is not a hex byte");
    assert_contains(CLEAN(1, "@00 Face"), "'Face' is more than a byte");
    assert_contains(CLEAN(1, "0x48"), "'0x48' is not a hex byte");
    assert_contains(CLEAN(1, "48 /* open"), "'/*' is not a hex byte");
    assert_contains(CLEAN(1, "@13F 01 02"), "'02' is past the last address");
    assert_contains(CLEAN(1, "\x1B[2J"), "'\\x1b[2J'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PROCESS_TEST(each_tool_names_what_is_wrong_with_a_format),
        PROCESS_TEST(each_tool_names_a_bad_parameter),
        PROCESS_TEST(a_string_may_have_1000_bytes_and_no_more),
        PROCESS_TEST(icarus_and_yosys_show_the_same_characters),
        PROCESS_TEST(the_roms_survive_a_tool_that_keeps_only_readmemh),
        PROCESS_TEST(the_manuals_example_compiles_and_its_tables_are_whole),
        PROCESS_TEST(an_init_file_is_converted_however_it_was_saved),
        PROCESS_TEST(an_init_file_that_a_tool_would_misread_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
