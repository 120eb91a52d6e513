/* The layer under the testbench panels: unknown levels, and its answers to bad parameters. */
#include "verify/tests/support/process.h"

#include "panels/common/panel.h"

enum { E = 1 << PIN_E_SHIFT, RS = PIN_RS, RW = PIN_RW, DB_OE = PIN_DB_OE };

static const long long US = 1000000;

static void expect_refusal(void *panel, const char *message)
{
    assert_contains(lcd_dpi_take_messages(panel), message);
    assert_int_equal(lcd_dpi_code(panel, 0, 0), ' ');
    lcd_dpi_close(panel);
}

static void a_bad_parameter_is_named_with_its_choices(void **state)
{
    (void)state;
    expect_refusal(lcd_dpi_open("hd4478", "16x2", 270, 8, 0, 1), "CHIP must be one of: hd44780 ");
    expect_refusal(lcd_dpi_open("ks0066", "16X2", 270, 8, 0, 1), "PANEL must be one of: 8x1 ");
    expect_refusal(lcd_dpi_open("ks0066", "40x4", 270, 8, 0, 1), "CONTROLLERS must be 2");
    expect_refusal(lcd_dpi_open("ks0066", "16x2", 0, 8, 0, 1), "FOSC_KHZ must be 1 to 10000");
    /* In hertz, this wraps round to a valid frequency. */
    expect_refusal(lcd_dpi_open("ks0066", "16x2", 4295237, 8, 0, 1), "FOSC_KHZ must");
    expect_refusal(lcd_dpi_open("ks0066", "16x2", 270, 5, 0, 1), "BUS_WIDTH must be 4 or 8");

    void *panel = lcd_dpi_open("ks0066", "16x2", 270, 8, 0, 1);
    lcd_dpi_set_quirks(panel, "live-busy");
    expect_refusal(panel, " live-busy-flag ");
}

static void *open_i2c(int address, const char *mapping, const char *skew, int stretch_ns)
{
    void *panel = lcd_dpi_open("hd44780", "16x2", 270, 4, 0, 1);
    lcd_dpi_add_expander(panel, address, mapping, 1, skew, stretch_ns);
    assert_int_equal(lcd_dpi_update_i2c(panel, 0, PIN_SCL | PIN_SDA, 0, 1), 0);
    return panel;
}

static void a_bad_parameter_of_the_expander_is_named_too(void **state)
{
    (void)state;
    expect_refusal(open_i2c(0x4E, "ywrobot", "worst", 0), "without the R/W bit");
    expect_refusal(open_i2c(0x127, "ywrobot", "worst", 0), "ADDRESS must be");
    expect_refusal(open_i2c(0x27, "dfrobot", "worst", 0), "MAPPING must be one of: ywrobot ");
    expect_refusal(open_i2c(0x27, "ywrobot", "best", 0), "SKEW must be one of: worst ");
    expect_refusal(open_i2c(0x27, "ywrobot", "worst", -1), "STRETCH_NS must be");

    void *panel = open_i2c(0x27, "ywrobot", "worst", 0);
    assert_int_equal(lcd_dpi_inject(panel, 0, "stuck"), 0);
    expect_refusal(panel, " stuck-sda[:CLOCKS] ");

    panel = open_i2c(0x27, "ywrobot", "worst", 0);
    lcd_dpi_update_i2c(panel, US, PIN_SCL, PIN_SDA, 1);
    expect_refusal(panel, "undefined-level");

    panel = lcd_dpi_open("hd44780", "40x4", 270, 4, 0, 1);
    lcd_dpi_add_expander(panel, 0x27, "ywrobot", 1, "worst", 0);
    expect_refusal(panel, "PANEL");
}

static void a_bad_fault_is_quoted_as_text(void **state)
{
    (void)state;
    void *panel = lcd_dpi_open("hd44780", "16x2", 270, 8, 0, 1);
    assert_int_equal(lcd_dpi_inject(panel, 0, "\033[2J\n%s\x7F\x9B"), 0);
    expect_refusal(panel, "'\\x1b[2J\\x0a%s\\x7f\\x9b' is not a fault. Choose from: ");
}

static void a_bus_without_pull_ups_is_explained(void **state)
{
    (void)state;
    for (int pulled_up = 0; pulled_up < 2; pulled_up++) {
        void *panel = lcd_dpi_open("hd44780", "16x2", 270, 8, 0, 1);
        lcd_dpi_update_inout(panel, 0, RW | (pulled_up ? 0xFF : 0), 0, -1);
        lcd_dpi_update_inout(panel, 20000 * US, RW | E, 0, -1);
        const char *messages = lcd_dpi_take_messages(panel);
        assert_contains(messages, "bus-contention");
        (pulled_up ? assert_lacks : assert_contains)(messages, "concatenation");
        lcd_dpi_close(panel);
    }
}

static long long violations_of_a_write(int rw_grounded, int unknown)
{
    void *panel = lcd_dpi_open("hd44780", "16x2", 270, 8, rw_grounded, 1);
    for (int step = 0; step < 3; step++) {
        lcd_dpi_update(panel, (20000 + step) * US, DB_OE | RS | (step == 1 ? E : 0), unknown);
    }
    long long violations = lcd_dpi_violations(panel);
    if (violations != 0) {
        assert_contains(lcd_dpi_take_messages(panel), "undefined-level");
    }
    assert_string_equal(lcd_dpi_take_messages(panel), "");
    lcd_dpi_close(panel);
    return violations;
}

static void an_undefined_pin_is_a_violation_unless_it_is_not_wired(void **state)
{
    (void)state;
    assert_int_equal(violations_of_a_write(0, 0), 0);
    assert_int_equal(violations_of_a_write(0, E), 1);
    assert_int_equal(violations_of_a_write(0, RS), 1);
    assert_int_equal(violations_of_a_write(0, RW), 1);
    assert_int_equal(violations_of_a_write(0, 0x10), 1);
    assert_int_equal(violations_of_a_write(1, RW), 0);
}

static void nothing_is_read_outside_the_glass(void **state)
{
    (void)state;
    void *panel = lcd_dpi_open("hd44780", "8x1", 270, 8, 0, 1);
    assert_string_equal(lcd_dpi_row(panel, 0), "        ");
    assert_string_equal(lcd_dpi_row(panel, 1), "");
    assert_string_equal(lcd_dpi_row(panel, -1), "");
    assert_int_equal(lcd_dpi_code(panel, 0, -1), -1);
    lcd_dpi_close(panel);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_parameter_is_named_with_its_choices),
        cmocka_unit_test(a_bad_parameter_of_the_expander_is_named_too),
        cmocka_unit_test(a_bad_fault_is_quoted_as_text),
        cmocka_unit_test(a_bus_without_pull_ups_is_explained),
        cmocka_unit_test(an_undefined_pin_is_a_violation_unless_it_is_not_wired),
        cmocka_unit_test(nothing_is_read_outside_the_glass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
