/* The formats other than VCD: as their own tools write them, as people save them, and broken. */
#include "trace.h"

#include <string.h>

#define ICARUS "iverilog -o $T/tb sim/verify/tests/lcdcheck/timed_host*.v && cd $T && "

/* Every file is called trace.vcd, so only its contents can tell what it is. */
static void rewrite(const char *filter)
{
    process_run(0, "cat $T/original | %s >$T/trace.vcd", filter);
}

static void keep_as_original(void)
{
    process_run(0, "cp $T/trace.vcd $T/original && cp $T/out.json $T/original.json");
}

static void expect_same_findings(const char *flags)
{
    check(0, flags);
    assert_string_equal(scratch_read("out.json", NULL), scratch_read("original.json", NULL));
}

static void gzip_is_read_and_damage_to_it_is_refused(void **unused)
{
    (void)unused;
    trace_hello(USUAL_PINS, 8);
    expect_hello("");
    keep_as_original();
    rewrite("gzip");
    expect_same_findings("");
    rewrite("{ iconv -t UTF-16 | gzip; head -c 99 /dev/zero; }");
    expect_same_findings("");
    rewrite("{ head -c 700 $T/original | gzip; tail -c +701 | gzip; }");
    expect_same_findings("");
    rewrite("gzip | head -c -4");
    assert_contains(check(2, ""), "cut short");
    rewrite("{ gzip | head -c -8; printf 12345678; }");
    assert_contains(check(2, ""), "damaged");
}

static void gzip_that_expands_past_the_limit_is_refused(void **unused)
{
    (void)unused;
    process_run(0, "head -c 10000000 /dev/zero | tr '\\0' ' ' | gzip >$T/trace.vcd");
    assert_contains(check(2, "--max-expanded-mb 2"), "expands past the limit of 2 MB");
    assert_contains(process_run(2, "while cat $T/trace.vcd; do :; done | build/lcdcheck -"),
                    "expands past the limit of 11");
}

static void fst_gives_what_the_vcd_gives_in_each_compression(void **unused)
{
    (void)unused;
    static const char *const packings[] = {"-fst", "-fst-speed", "-fst-space", "-fst-space-speed"};
    process_run(0, ICARUS "vvp tb");
    expect_hello("");
    keep_as_original();
    for (size_t i = 0; i < COUNT(packings); i++) {
        process_run(0, "cd $T && vvp tb %s", packings[i]);
        process_run(1, "grep -q enddefinitions $T/trace.vcd");
        expect_same_findings("");
    }
    assert_contains(process_run(0, "gzip <$T/trace.vcd | " LCDCHECK " -"), "│Hi ");

    /* The size that a file states, when it is compressed as a whole. */
    process_run(0, "printf '\\1' | dd of=$T/trace.vcd bs=1 seek=12 conv=notrunc");
    assert_contains(check(2, ""), "expands past the limit of 100 MB");
}

static void a_damaged_fst_file_never_takes_lcdcheck_down(void **unused)
{
    (void)unused;
    process_run(0, ICARUS "vvp tb -fst && cp trace.vcd original");
    rewrite("head -c -40");
    assert_contains(check(2, ""), "the FST file is damaged");
    process_run(0, "for cut in $(seq 47 7 300); do "
                   "head -c -$cut $T/original | build/lcdcheck - 2>&1 | "
                   "grep -q 'the FST file is damaged' || exit 9; done");
    process_run(0, "size=$(wc -c <$T/original); for at in $(seq 331 5 380) "
                   "$(seq $((size - 400)) 13 $size); do cp $T/original $T/bad; "
                   "printf '\\177' | dd of=$T/bad bs=1 seek=$at conv=notrunc; "
                   "build/lcdcheck $T/bad --quiet; [ $? -le 2 ] || exit 9; done");
}

/* Samples at 12 MHz of a 4-bit host that prints "Hi", which sigrok-cli saves. */
static void save_with_sigrok(const char *output)
{
    enum { E = 0x10, RS = 0x20, STROBE = 600 };
    static const uint8_t nibbles[] = {0x4, 0x8, 0x6, 0x9};
    uint8_t samples[COUNT(nibbles)][STROBE][2] = {0};
    for (size_t i = 0; i < COUNT(nibbles); i++) {
        for (size_t j = 0; j < STROBE; j++) {
            samples[i][j][1] = RS | nibbles[i] | (j >= 100 && j < 106 ? E : 0);
        }
    }
    scratch_write("samples", samples, sizeof samples);
    process_run(0,
                "cd $T && rm -f trace.vcd session.sr && sigrok-cli -i samples -o session.sr "
                "-I binary:numchannels=16:samplerate=12000000 "
                "-C 0-7,8=D4,9=D5,10=D6,11=D7,12=E,13=RS,14=RW,15 && "
                "sigrok-cli -i session.sr -O %s -o trace.vcd",
                output);
}

static void sigrok_sessions_and_tables_give_the_same_times(void **unused)
{
    (void)unused;
    static const char *const outputs[] = {"csv", "csv:time=true",
                                          "csv:time=true:dedup=true:label=channel", "srzip"};
    for (size_t i = 0; i < COUNT(outputs); i++) {
        save_with_sigrok(outputs[i]);
        expect_hello("--after-init");
        const cJSON *margin = cJSON_GetObjectItem(reported("margins"), "e-high");
        assert_true(json_number(margin, "measured_ns") == 500);
    }
    keep_as_original();
    assert_contains(process_run(0, "cat $T/original | " LCDCHECK " - --after-init"), "│Hi ");
    rewrite("head -c -30");
    assert_contains(check(2, ""), "the zip archive is damaged");
    rewrite("LC_ALL=C sed s/metadata/workbook/g");
    assert_contains(check(2, ""), "not a sigrok session");
}

static void a_session_past_the_limit_is_refused_from_its_directory(void **unused)
{
    (void)unused;
    process_run(0, "head -c 2000000 /dev/zero >$T/samples && sigrok-cli -I binary -i $T/samples "
                   "-O srzip -o $T/trace.vcd");
    assert_contains(check(2, "--max-expanded-mb 1"), "expands past the limit of 1 MB");
}

static void tables_as_people_save_them_give_the_same_findings(void **unused)
{
    (void)unused;
    static const char table[] =
        "Time [s],E,RS,D4,D5,D6,D7\n"
        "0.000000,0,1,0,0,1,0\n0.000001,1,1,0,0,1,0\n0.000002,0,1,0,0,1,0\n"
        "0.000003,1,1,0,0,0,1\n0.000004,0,1,0,0,0,1\n0.000061,1,1,0,1,1,0\n"
        "0.000062,0,1,0,1,1,0\n0.000063,1,1,1,0,0,1\n0.000064,0,1,1,0,0,1\n";
    static const char *const filters[] = {
        "tr , '\\t'",
        "tr , '|'",
        "sed 's/,/   /g'",
        "sed 's/,/, /g; s/$/\\r/'",
        "tr ,. ';,'",
        "sed 's/[^,]*/\"&\"/g' | tr . ,",
        "tr '\\n' '\\r' | head -c -1",
        "{ printf '\\357\\273\\277'; cat; }",
        "tr , '\\t' | iconv -t UTF-16",
        "iconv -t UTF-16BE",
        "{ printf 'sep=,\\nBench 2,,,,,,\\nChannels,8\\n\\n# 1,2\\n'; sed '4a # pause\\n,,,,,,'; }",
        "sed '1s/.*/Zeit (µs),LCDE [V],LCDRS,LCDData4,LCDData5,LCDData6,LCDData7/; s/^0.0000//'",
        "sed '1s/ .s.//; 1a ns,V,V,V,V,V,V' | sed 's/^0.0000\\(..\\)/\\1000/'",
        "sed '1s/ .s.//; s/^0.0000\\(..\\)/\\1 us/'",
        "sed 's/^0.0000\\(..\\)/\\1E-06/; s/,1/,TRUE/g; s/,0/,0.0/g'",
        "awk -F, -v OFS=, 'NR > 1 { $1 = sprintf(\"%.6f\", $1 - 0.00003) } 1'",
    };
    scratch_write("trace.vcd", table, strlen(table));
    expect_hello("--after-init");
    keep_as_original();
    for (size_t i = 0; i < COUNT(filters); i++) {
        rewrite(filters[i]);
        expect_same_findings("--after-init");
    }
    assert_contains(check(0, "--after-init"), "first row, which is at -3e-05 s");
    rewrite("sed '1s/.*/Time [s],0,1,2,3,4,5/'");
    expect_same_findings("--after-init --map e=0,rs=1,db4=2,db5=3,db6=4,db7=5");
}

static void evenly_spaced_rows_give_the_sampling_period(void **unused)
{
    (void)unused;
    /* RS moves in the same sample as E, which proves nothing at 1 MHz. */
    process_run(0, "{ echo 'time_us,e,rs,db[7:0]'; seq 0 19 | sed 's/$/,0,0,0x41/'; "
                   "echo 20,1,1,0x41; echo 21,0,1,0x41; } >$T/trace.vcd");
    assert_contains(check(0, "--after-init"), "sampling period of 1000 ns: 1 address-setup");
    process_run(0, "sed -i 3,20d $T/trace.vcd");
    assert_contains(check(1, "--after-init"), "see --sample-ns");
}

static void an_ila_export_asks_for_its_period(void **unused)
{
    (void)unused;
    static const char *const exports[] = {
        "$version Vivado v2020.1 $end $timescale 1ps $end\n" VAR(1, e, "i/lcd_e_OBUF")
            VAR(1, r, "i/lcd_rs_OBUF") VAR(8, D, "i/lcd_data_OBUF [7:0]")
                VAR(1, t, "_TRIGGER") "$enddefinitions $end #0 0e 1r b1001000 D #10 1e #60 0e",
        "Sample in Buffer,Sample in Window,TRIGGER,i/lcd_e,i/lcd_rs,i/lcd_data[7:0]\n"
        "Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX,HEX\n"
        "0,0,0,0,1,48\n10,10,1,1,1,48\n60,60,0,0,1,48\n",
    };
    for (size_t i = 0; i < COUNT(exports); i++) {
        scratch_write("trace.vcd", exports[i], strlen(exports[i]));
        assert_contains(check(2, "--after-init"), "--sample-ns 10");
        assert_contains(check(0, "--after-init --sample-ns 10"), "0.000600 ms  48  Write DDRAM 00");
        assert_contains(check(0, "--after-init --timescale 20ns"), "0.001200 ms  48  Write DDRAM");
    }
}

#define TABLE "Time [s],E,RS,db[7:0]\n0,0,0,0x00\n1,0,0,0x00\n"

static void what_cannot_be_read_for_certain_says_what_to_do(void **unused)
{
    (void)unused;
    static const char *const cases[][2] = {
        {"GHDLwave\n\x10", "--fst=FILE"},
        {"BZh91", "bzcat"},
        {"Dear reader,\n", "neither a VCD, nor a CSV"},
        {"0,1,0\n1,0,0\n", "line 1: no header row"},
        {"Time,E,RS\n0.5,0,0\n", "line 2: the time '0.5' has no unit"},
        {"E,RS,D4\n0,0,0\n", "--sample-ns"},
        {TABLE "0.5,0,0,0x00\n", "line 4: time goes back"},
        {TABLE "soon,0,0,0x00\n", "line 4: 'soon' is not a time"},
        {TABLE "#N/A,0,0,0x00\n", "line 4: '#N/A' is not a time"},
        {TABLE "1e9,0,0,0x00\n", "line 4: a time is past the limit"},
        {TABLE "2,3.3,0,0x00\n", "line 4: '3.3' under E is not a logic level"},
        {TABLE "2,0,0,38\n", "line 4: '38' under db is not 8 binary digits"},
        {TABLE "2,0,0,0x100\n", "line 4: '0x100' under db"},
        {TABLE "2,0\n", "line 4: the row has 2 cells"},
        {TABLE "2,5,0,0,0x00\n", "line 4: the row has 5 cells"},
        {TABLE "2,\"0,0,0x00\n", "line 4: a quote is not closed"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        scratch_write("trace.vcd", cases[i][0], strlen(cases[i][0]));
        assert_contains(check(2, ""), cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PROCESS_TEST(gzip_is_read_and_damage_to_it_is_refused),
        PROCESS_TEST(gzip_that_expands_past_the_limit_is_refused),
        PROCESS_TEST(fst_gives_what_the_vcd_gives_in_each_compression),
        PROCESS_TEST(a_damaged_fst_file_never_takes_lcdcheck_down),
        PROCESS_TEST(sigrok_sessions_and_tables_give_the_same_times),
        PROCESS_TEST(a_session_past_the_limit_is_refused_from_its_directory),
        PROCESS_TEST(tables_as_people_save_them_give_the_same_findings),
        PROCESS_TEST(evenly_spaced_rows_give_the_sampling_period),
        PROCESS_TEST(an_ila_export_asks_for_its_period),
        PROCESS_TEST(what_cannot_be_read_for_certain_says_what_to_do),
    };
    return cmocka_run_group_tests_name("lcdcheck formats", tests, NULL, NULL);
}
