/* The driver and hd44780_wb with I2C = 1, against the model's expander. SEARCHING_ONLY in the
 * environment leaves out the tests of the other build. */
#include "hd44780_regs.h"
#include "verify/tests/driver/rig.h"

#include <stdlib.h>

#define REGISTER(name) offsetof(hd44780_t, name)
#define assert_bytes(...)                                                                          \
    assert_sent((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

enum { MOST_BYTES = 64, TIMEOUT_US = 10000, SETTLE_US = 30000, LET_GO_US = 300 };
enum {
    DATA = HD44780__COMMAND__RS_bm,
    READ = 1 << HD44780__COMMAND__OP_bp,
    NIBBLE = 2 << HD44780__COMMAND__OP_bp,
    WAIT = 3 << HD44780__COMMAND__OP_bp,
};

static bench_t *bench;
static hd44780_lcd_t lcd;
static uint8_t sent[MOST_BYTES]; /* since the last look, address bytes too */
static size_t sent_count;

static void note_byte(void *user, const lcd_i2c_byte_t *byte)
{
    (void)user;
    if (sent_count < MOST_BYTES) {
        sent[sent_count++] = byte->byte;
    }
}

static int close_bench(void **state)
{
    (void)state;
    bool clean = bench == NULL || bench_is_clean(bench);
    bench_close(bench);
    bench = NULL;
    return clean ? 0 : -1;
}

/* The panel is the slowest that the default profile serves. */
static void power(const char *hardware, lcd_expander_config_t expander)
{
    lcd_model_config_t panel = lcd_model_defaults();
    panel.chip = lcd_model_find_chip("ks0066");
    panel.fosc_hz = 125000;
    expander.on_byte = note_byte;
    assert_int_equal(close_bench(NULL), 0);
    bench = bench_open_i2c(hardware, &panel, &expander);
    assert_non_null(bench);
    sent_count = 0;
}

static hd44780_result_t init(void)
{
    hd44780_config_t config = bench_driver_config(bench);
    return hd44780_init(&lcd, &config);
}

static void start(const char *hardware, lcd_expander_config_t expander)
{
    power(hardware, expander);
    assert_ok(init());
    bench_run_us(bench, LET_GO_US);
    sent_count = 0;
}

static void print(const char *text, const char *glass)
{
    assert_ok(hd44780_print(&lcd, text));
    assert_ok(hd44780_wait(&lcd));
    assert_true(bench_shows(bench, glass));
}

static void assert_sent(const uint8_t *expected, size_t count)
{
    assert_true(bench_settle(bench, SETTLE_US));
    bench_run_us(bench, LET_GO_US);
    assert_int_equal(sent_count, count);
    assert_memory_equal(sent, expected, count);
    sent_count = 0;
}

static void send(unsigned command)
{
    bench_write(bench, REGISTER(command), command);
}

/* Returns how long the commands took, in microseconds. */
static uint64_t settle(void)
{
    uint64_t start_ps = bench_now_ps(bench);
    assert_true(bench_settle(bench, SETTLE_US));
    return (bench_now_ps(bench) - start_ps) / LCD_MODEL_US;
}

static uint32_t take_events(void)
{
    uint32_t events = bench_read(bench, REGISTER(status)) & (HD44780__STATUS__LOW_WATER_bm - 1);
    bench_write(bench, REGISTER(status), events);
    return events;
}

static void strike(lcd_expander_fault_kind_t kind, uint8_t a)
{
    assert_true(bench_inject_i2c(bench, (lcd_expander_fault_t){.kind = kind, .a = a}));
}

static void the_registers_say_i2c_in_a_map_of_version_1(void **state)
{
    (void)state;
    start(I2C_SEARCHING, lcd_expander_defaults());
    assert_int_equal(bench_read(bench, REGISTER(config)), 0x44781182);
    assert_int_equal(bench_read(bench, REGISTER(control)), 0x2700);
    hd44780_hardware_t hardware = hd44780_hardware(&lcd);
    assert_true(hardware.i2c && hardware.write_only && !hardware.pwm);
    assert_int_equal(hardware.bus_width, 4);
}

static void a_burst_lowers_e_alone_and_gives_rs_a_byte_of_its_own(void **state)
{
    (void)state;
    start(I2C_SEARCHING, lcd_expander_defaults());
    send(DATA | 0x41);
    send(DATA | 0x5A);
    send(0xC3);
    assert_bytes(0x4E, 0xFB, 0x49, 0x4D, 0x49, 0x1D, 0x19, 0x5D, 0x59, 0xAD, 0xA9, /* RS falls */
                 0xC8, 0xCC, 0xC8, 0x3C, 0x38);
    send(0x0C);
    assert_bytes(0x4E, 0xFB, 0x08, 0x0C, 0x08, 0xCC, 0xC8);
}

static void the_search_finds_each_address_and_tries_27_and_3f_first(void **state)
{
    (void)state;
    for (unsigned tries = 0; tries < 16; tries++) {
        lcd_expander_config_t expander = lcd_expander_defaults();
        expander.address = (tries % 2 == 0 ? 0x27 : 0x3F) - tries / 2;
        start(I2C_SEARCHING, expander);
        print("Found", "Found");
        assert_int_equal(hd44780_hardware(&lcd).i2c_address, expander.address);
        assert_int_equal(lcd_expander_counters(bench_expander(bench))->unanswered, tries);
    }
}

static void no_acknowledge_is_no_panel(void **state)
{
    (void)state;
    start(I2C_SEARCHING, lcd_expander_defaults());
    assert_true(bench_inject(bench, (lcd_fault_t){.kind = LCD_FAULT_UNPLUG}));
    assert_ok(hd44780_print(&lcd, "A"));
    assert_int_equal(hd44780_wait(&lcd), HD44780_NO_PANEL);
    assert_int_equal(hd44780_hardware(&lcd).i2c_address, 0);
    assert_int_equal(init(), HD44780_NO_PANEL);

    settle();
    send(DATA);
    assert_in_range(settle(), 16 * 100, 16 * 160); /* one search, and not the timeout */
    assert_int_equal(take_events(), HD44780__STATUS__TIMEOUT_bm);

    assert_true(bench_inject(bench, (lcd_fault_t){.kind = LCD_FAULT_REPLUG}));
    assert_ok(init());
    print("Back", "Back");
}

static void a_byte_that_is_refused_fails_its_command_alone(void **state)
{
    (void)state;
    start(I2C_SEARCHING, lcd_expander_defaults());
    strike(LCD_EXPANDER_FAULT_LOST_BYTE, 0);
    send(DATA | 'x');
    assert_bytes(0x4E, 0xFB);
    assert_int_equal(take_events(), HD44780__STATUS__TIMEOUT_bm);
    print("A", "A");
}

static void a_stuck_sda_is_clocked_free(void **state)
{
    (void)state;
    for (uint8_t clocks = 1; clocks <= 9; clocks++) {
        start(I2C_SEARCHING, lcd_expander_defaults());
        strike(LCD_EXPANDER_FAULT_STUCK_SDA, clocks);
        bench_run_us(bench, 10);
        print("Free", "Free");
    }
}

static void a_line_that_stays_low_is_no_panel_within_the_timeout(void **state)
{
    (void)state;
    for (unsigned i = 0; i < 4; i++) {
        start(I2C_SEARCHING, lcd_expander_defaults());
        send(DATA | 0xFF);
        bench_run_us(bench, i < 2 ? 0 : 400); /* before the START, or in a byte */
        strike(i % 2 == 0 ? LCD_EXPANDER_FAULT_SDA_LOW : LCD_EXPANDER_FAULT_SCL_LOW, 0);
        assert_in_range(settle(), 0, TIMEOUT_US + 200);
        assert_int_equal(take_events(), HD44780__STATUS__TIMEOUT_bm);
        send(DATA);
        assert_in_range(settle(), TIMEOUT_US, TIMEOUT_US + 200);

        assert_true(bench_inject(bench, (lcd_fault_t){.kind = LCD_FAULT_REPLUG}));
        assert_ok(init());
        print("Back", "Back");
    }
}

static void any_skew_and_any_stretch_are_served(void **state)
{
    static const uint32_t stretches_ns[] = {0, 6300, 7900, 250000};
    (void)state;
    for (unsigned i = 0; i < LCD_SKEW_COUNT * COUNT(stretches_ns); i++) {
        lcd_expander_config_t expander = lcd_expander_defaults();
        expander.skew = i % LCD_SKEW_COUNT;
        expander.stretch_ns = stretches_ns[i / LCD_SKEW_COUNT];
        expander.stretch_every_bit = i % 2 == 0;
        start(I2C_SEARCHING, expander);
        print("Old", "Old");
        assert_ok(hd44780_clear(&lcd));
        print("New", "New");
    }
}

static void a_reset_on_any_cycle_lets_the_command_end(void **state)
{
    (void)state;
    start(I2C_SEARCHING, lcd_expander_defaults());
    const lcd_counters_t *counters = lcd_model_counters(bench_model(bench));
    for (unsigned cycle = 3; cycle < 900; cycle++) {
        uint64_t writes = counters->ddram_writes;
        send(DATA | 'R');
        bench_run_cycles(bench, cycle);
        bench_host_reset(bench);
        settle();
        bench_run_us(bench, LET_GO_US);
        assert_int_equal(counters->ddram_writes, writes + 1);
    }
}

static void a_port_that_wakes_between_bursts_has_e_lowered_alone(void **state)
{
    (void)state;
    start(I2C_SEARCHING, lcd_expander_defaults());
    print("A", "A");
    bench_run_us(bench, LET_GO_US);
    assert_true(bench_inject(bench, (lcd_fault_t){.kind = LCD_FAULT_BROWNOUT}));
    sent_count = 0;
    send(DATA | 0x41);
    assert_bytes(0x4E, 0xFB, 0x49, 0x4D, 0x49, 0x1D, 0x19);
    assert_ok(init());
    print("Up", "Up");
}

static void the_backlight_switches_with_no_command(void **state)
{
    static const unsigned levels[] = {0, 1, 0, 128, 0, 255};
    (void)state;
    start(I2C_SEARCHING, lcd_expander_defaults());
    assert_true(lcd_expander_backlight(bench_expander(bench)));
    uint64_t strobes = lcd_model_counters(bench_model(bench))->strobes;
    for (size_t i = 0; i < COUNT(levels); i++) {
        assert_ok(hd44780_set_backlight(&lcd, levels[i]));
        bench_run_us(bench, 1000);
        assert_int_equal(lcd_expander_backlight(bench_expander(bench)), levels[i] != 0);
    }
    assert_int_equal(lcd_model_counters(bench_model(bench))->strobes, strobes);
    assert_int_equal(take_events(), 0);
    assert_int_equal(hd44780_set_contrast(&lcd, 9), HD44780_UNSUPPORTED);

    assert_ok(hd44780_print(&lcd, "Da"));
    assert_ok(hd44780_set_backlight(&lcd, 0));
    print("rk", "Dark");
    assert_false(lcd_expander_backlight(bench_expander(bench)));
}

static void waits_are_whole_and_no_longer(void **state)
{
    /* The commands, and what the last takes beyond a wait of its own, in microseconds. */
    static const unsigned cases[][4] = {
        {WAIT, WAIT | 37, 3700, 50},        {WAIT, 0x01, 4100, 900},
        {WAIT, DATA | 0x01, 0, 900},        {WAIT, 0x06, 0, 900},
        {WAIT, NIBBLE | 0x30, 4100, 700},   {NIBBLE | 0x30, NIBBLE | 0x30, 0, 700},
        {NIBBLE, NIBBLE | 0x30, 4100, 700}, {NIBBLE | 0x30, NIBBLE, 4100, 700},
    };
    (void)state;
    for (size_t i = 0; i < COUNT(cases); i++) {
        start(I2C_SEARCHING, lcd_expander_defaults());
        send(cases[i][0]);
        settle();
        send(cases[i][1]);
        assert_in_range(settle(), cases[i][2], cases[i][2] + cases[i][3]);
    }
}

static void a_lone_nibble_that_failed_does_not_shorten_the_next_ones_wait(void **state)
{
    (void)state;
    start(I2C_SEARCHING, lcd_expander_defaults());
    strike(LCD_EXPANDER_FAULT_LOST_BYTE, 0);
    send(NIBBLE | 0x30);
    settle();
    assert_int_equal(take_events(), HD44780__STATUS__TIMEOUT_bm);
    send(NIBBLE | 0x30);
    assert_in_range(settle(), 4100, 4100 + 900);
}

static void a_read_is_refused_and_leaves_the_bus_alone(void **state)
{
    (void)state;
    start(I2C_SEARCHING, lcd_expander_defaults());
    send(READ | DATA);
    settle();
    assert_int_equal(take_events(), HD44780__STATUS__REFUSED_bm);
    assert_int_equal(sent_count, 0);
}

static lcd_expander_config_t fixed_expander(void)
{
    lcd_expander_config_t expander = lcd_expander_defaults();
    expander.address = I2C_FIXED_ADDRESS;
    expander.mapping = lcd_expander_find_mapping("mjkdz");
    expander.streams = false;
    return expander;
}

static void without_streaming_each_byte_has_its_own_transaction(void **state)
{
    (void)state;
    start(I2C_FIXED, fixed_expander());
    send(DATA | 0x41);
    assert_bytes(0x78, 0x6F, 0x78, 0x44, 0x78, 0x54, 0x78, 0x44, 0x78, 0x51, 0x78, 0x41);
    assert_true(bench_shows(bench, "A"));
}

static void a_fixed_address_calls_no_other(void **state)
{
    (void)state;
    lcd_expander_config_t expander = fixed_expander();
    expander.address = 0x27;
    power(I2C_FIXED, expander);
    assert_int_equal(init(), HD44780_NO_PANEL);
    assert_true(sent_count > 0);
    for (size_t i = 0; i < sent_count; i++) {
        assert_int_equal(sent[i], 2 * I2C_FIXED_ADDRESS);
    }
}

#define TEST(name) cmocka_unit_test_teardown(name, close_bench)

int main(void)
{
    const struct CMUnitTest searching[] = {
        TEST(the_registers_say_i2c_in_a_map_of_version_1),
        TEST(a_burst_lowers_e_alone_and_gives_rs_a_byte_of_its_own),
        TEST(the_search_finds_each_address_and_tries_27_and_3f_first),
        TEST(no_acknowledge_is_no_panel),
        TEST(a_byte_that_is_refused_fails_its_command_alone),
        TEST(a_stuck_sda_is_clocked_free),
        TEST(a_line_that_stays_low_is_no_panel_within_the_timeout),
        TEST(any_skew_and_any_stretch_are_served),
        TEST(a_reset_on_any_cycle_lets_the_command_end),
        TEST(a_port_that_wakes_between_bursts_has_e_lowered_alone),
        TEST(the_backlight_switches_with_no_command),
        TEST(waits_are_whole_and_no_longer),
        TEST(a_lone_nibble_that_failed_does_not_shorten_the_next_ones_wait),
        TEST(a_read_is_refused_and_leaves_the_bus_alone),
    };
    const struct CMUnitTest fixed[] = {
        TEST(without_streaming_each_byte_has_its_own_transaction),
        TEST(a_fixed_address_calls_no_other),
    };
    int failed = cmocka_run_group_tests(searching, NULL, NULL);
    if (getenv("SEARCHING_ONLY") == NULL) {
        failed += cmocka_run_group_tests(fixed, NULL, NULL);
    }
    return failed;
}
