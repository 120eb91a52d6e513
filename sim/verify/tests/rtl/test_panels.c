/* The driver and the peripheral against slow, fast and wrong panels: faults that users report of
 * other controllers, and evidence that a design which is too fast does get caught. */
#include "builds.h"
#include "fixture.h"

static const unsigned oscillators_khz[] = {125, 140, 190, 270, 350};
static hd44780_lcd_t lcd;

static lcd_model_config_t panel_of(const char *chip, unsigned fosc_khz)
{
    lcd_model_config_t panel = lcd_model_defaults();
    panel.chip = lcd_model_find_chip(chip);
    panel.shape = lcd_model_find_shape("40x2");
    panel.fosc_hz = fosc_khz * 1000;
    return panel;
}

static fixture_t *start(const char *hardware, lcd_model_config_t panel)
{
    fixture_t *f = fixture_open(hardware, &panel);
    hd44780_config_t config = bench_driver_config(f->bench);
    config.power_on_ms = 1; /* the fixture's panel has long been on */
    assert_ok(hd44780_init(&lcd, &config));
    return f;
}

static void assert_prints_after_clear(fixture_t *f)
{
    assert_ok(hd44780_print(&lcd, "old text"));
    assert_ok(hd44780_clear(&lcd));
    assert_ok(hd44780_print(&lcd, "A23"));
    assert_ok(hd44780_wait(&lcd));
    assert_true(bench_shows(f->bench, "A23"));
}

/* How often a few writes and a read break a rule. */
static uint64_t violations_of(const char *hardware, lcd_model_config_t panel, lcd_rule_t rule)
{
    fixture_t *f = fixture_open(hardware, &panel);
    f->expects_violations = true;
    submit(f, RAM | 'a');
    submit(f, READ);
    submit(f, RAM | 'b');
    submit(f, RAM | 'c');
    settle(f);
    return lcd_model_rule_violations(f->model, LCD_BLAME_HOST, rule);
}

static void write_only_never_raises_rw_in_reset_either(void **state)
{
    (void)state;
    static const char *const builds[] = {EACH_TIMED_8, EACH_TIMED_4};
    for (size_t i = 0; i < COUNT(builds); i++) {
        fixture_t *f = start(builds[i], panel_of("hd44780", 270));
        assert_prints_after_clear(f);
        for (unsigned cycle = 0; cycle < 150; cycle++) {
            submit(f, READ);
            submit(f, READ | RAM);
            submit(f, RAM | 'x');
            bench_run_cycles(f->bench, cycle);
            bench_host_reset(f->bench);
            settle(f);
        }
        assert_true(lcd_model_counters(f->model)->ddram_writes > 100);
        assert_int_equal(bench_levels(f->bench)->rw, 0);
    }
}

static void universal_serves_every_chip_at_every_oscillator_polled_or_timed(void **state)
{
    (void)state;
    for (size_t chip = 0; lcd_model_chip_at(chip) != NULL; chip++) {
        for (size_t i = 0; i < COUNT(oscillators_khz); i++) {
            lcd_model_config_t panel = panel_of(lcd_model_chip_at(chip)->name, oscillators_khz[i]);
            assert_prints_after_clear(start(EACH_POLLED_4, panel));
            assert_prints_after_clear(start(EACH_TIMED_8, panel));
        }
    }
}

static void a_named_profile_serves_190_khz_and_up_and_a_parameter_the_rest(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(oscillators_khz); i++) {
        unsigned khz = oscillators_khz[i];
        lcd_model_config_t panel = panel_of("ks0066", khz);
        if (khz >= 190) {
            assert_prints_after_clear(start(KS0066_TIMED, panel));
            assert_prints_after_clear(start(EACH_HD44780, panel_of("hd44780", khz)));
        } else {
            assert_true(violations_of(KS0066_TIMED, panel, LCD_RULE_WRITE_WHILE_BUSY) > 0);
        }
        assert_prints_after_clear(start(KS0066_TIMED_125_KHZ, panel));
    }
}

static void the_first_character_after_a_slow_clear_is_kept(void **state)
{
    (void)state;
    lcd_model_config_t panel = panel_of("ks0066", 270);
    panel.clear_us = 2160;
    assert_prints_after_clear(start(KS0066_TIMED, panel));
    assert_prints_after_clear(start(EACH_TIMED_4, panel));
    panel.clear_us = 5000;
    assert_prints_after_clear(start(EACH_DEFAULT, panel));
    assert_prints_after_clear(start(EACH_POLLED_4, panel));
}

static void eighty_writes_back_to_back_all_arrive_in_order(void **state)
{
    (void)state;
    static const char *const builds[] = {EACH_DEFAULT, EACH_POLLED_4, KS0066_TIMED,
                                         EACH_KS0066_50_MHZ};
    uint8_t codes[LCD_MODEL_DDRAM_SIZE];

    for (size_t i = 0; i < sizeof codes; i++) {
        codes[i] = (uint8_t)('!' + i);
    }
    for (size_t i = 0; i < COUNT(builds); i++) {
        fixture_t *f = start(builds[i], panel_of("ks0066", 190));
        assert_ok(hd44780_write(&lcd, codes, sizeof codes));
        assert_ok(hd44780_wait(&lcd));
        assert_true(bench_shows_codes(f->bench, codes));
        assert_int_equal(lcd_model_counters(f->model)->ddram_writes, sizeof codes);
    }
}

static const struct {
    const char *hardware, *chip;
} clocks[] = {
    {EACH_HD44780, "hd44780"},
    {EACH_DEFAULT, "st7066u"},
    {EACH_KS0066_50_MHZ, "ks0066"},
    {AT_100_MHZ, "hd44780"},
};

static void every_minimum_is_met_at_1_12_50_and_100_mhz(void **state)
{
    (void)state;
    static const lcd_rule_t rules[] = {LCD_RULE_E_CYCLE,       LCD_RULE_E_HIGH,
                                       LCD_RULE_ADDRESS_SETUP, LCD_RULE_ADDRESS_HOLD,
                                       LCD_RULE_DATA_SETUP,    LCD_RULE_DATA_HOLD};
    for (size_t i = 0; i < COUNT(clocks); i++) {
        fixture_t *f = start(clocks[i].hardware, panel_of(clocks[i].chip, 270));
        assert_prints_after_clear(f);
        for (size_t rule = 0; rule < COUNT(rules); rule++) {
            const lcd_margin_t *margin = lcd_model_margin(f->model, rules[rule]);
            assert_true(margin->samples > 0 && margin->measured_ps >= margin->required_ps);
        }
    }
}

/* The model's answer is wrong until tDDR has passed, and again soon after E falls. */
static void alternating_reads_and_writes_never_contend_and_read_true(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(clocks); i++) {
        lcd_model_config_t panel = panel_of(clocks[i].chip, 270);
        fixture_t *f = fixture_open(clocks[i].hardware, &panel);
        for (unsigned cell = 0; cell < 8; cell++) {
            unsigned code = 0xA5 ^ 1U << cell;
            submit(f, RAM | code);
            submit(f, READ | CHECK | (cell + 1));
            submit(f, HD44780_OP_DDRAM_ADDRESS | cell);
            perform(f, READ | RAM);
            assert_int_equal(read_data_of(f), code);
            assert_int_equal(take_events(f), READ_DONE);
        }
        const lcd_margin_t *turn = lcd_model_margin(f->model, LCD_RULE_BUS_CONTENTION);
        assert_true(turn->samples > 0 && turn->measured_ps >= turn->required_ps);
    }
}

static void a_design_built_for_one_chip_fails_against_a_slower_one(void **state)
{
    (void)state;
    static const struct {
        const char *hardware, *own, *slower;
        lcd_rule_t rule;
    } cases[] = {
        {AT_100_MHZ, "hd44780", "hd44780_3v", LCD_RULE_E_HIGH},
        {AT_100_MHZ, "hd44780", "hd44780_3v", LCD_RULE_E_CYCLE},
        {AT_100_MHZ, "hd44780", "hd44780_3v", LCD_RULE_BUS_CONTENTION},
        {AT_100_MHZ, "hd44780", "ks0066", LCD_RULE_BUSY_GUARD},
        {AT_100_MHZ, "hd44780", "st7066u", LCD_RULE_POLL_TOO_EARLY},
        {EACH_KS0066_50_MHZ, "ks0066", "ks0066_3v", LCD_RULE_E_LOW},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_int_equal(
            violations_of(cases[i].hardware, panel_of(cases[i].own, 190), cases[i].rule), 0);
        assert_true(
            violations_of(cases[i].hardware, panel_of(cases[i].slower, 190), cases[i].rule) > 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        OWN_BUILD_TEST(write_only_never_raises_rw_in_reset_either),
        OWN_BUILD_TEST(universal_serves_every_chip_at_every_oscillator_polled_or_timed),
        OWN_BUILD_TEST(a_named_profile_serves_190_khz_and_up_and_a_parameter_the_rest),
        OWN_BUILD_TEST(the_first_character_after_a_slow_clear_is_kept),
        OWN_BUILD_TEST(eighty_writes_back_to_back_all_arrive_in_order),
        OWN_BUILD_TEST(every_minimum_is_met_at_1_12_50_and_100_mhz),
        OWN_BUILD_TEST(alternating_reads_and_writes_never_contend_and_read_true),
        OWN_BUILD_TEST(a_design_built_for_one_chip_fails_against_a_slower_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
