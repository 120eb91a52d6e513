/* Injected faults, and how long they excuse the host. */
#include "host.h"

#include "verify/tests/support/counts.h"

#include <string.h>

static void start(host_t *host, unsigned bus_width)
{
    host_start(host, host_config("hd44780", "16x2", bus_width));
    host_print(host, "text");
}

static uint64_t excused(const host_t *host)
{
    return lcd_model_violations(&host->model, LCD_BLAME_FAULT);
}

static void write_too_soon(host_t *host)
{
    host_transfer(host, false, false, 0x80);
    host_command(host, 0x80);
}

static void faults_are_parsed_by_name(void **unused)
{
    (void)unused;
    static const char *const bad[] = {"",           "brown",        "brownout:1",   "brownouts",
                                      "db-high",    "db-high:8",    "db-high:-1",   "db-high:256",
                                      "db-low:1,2", "db-short:2,2", "ram-low:80,0", "db-open:3x"};
    lcd_fault_t fault;
    for (size_t i = 0; i < COUNT(bad); i++) {
        assert_false(lcd_model_parse_fault(bad[i], &fault));
    }
    for (size_t kind = 0; lcd_model_fault_syntax(kind) != NULL; kind++) {
        if (strchr(lcd_model_fault_syntax(kind), ':') == NULL) {
            assert_true(lcd_model_parse_fault(lcd_model_fault_syntax(kind), &fault));
            assert_int_equal(fault.kind, kind);
        }
    }
    assert_true(lcd_model_parse_fault("ram-high:79,7", &fault));
    assert_true(fault.kind == LCD_FAULT_RAM_HIGH && fault.a == 79 && fault.b == 7);
}

static void a_fault_out_of_range_is_refused(void **unused)
{
    (void)unused;
    host_t host;
    start(&host, 8);
    assert_false(lcd_model_inject(&host.model, 0, &(lcd_fault_t){.kind = LCD_FAULT_COUNT}));
    assert_false(lcd_model_inject(&host.model, 0, &(lcd_fault_t){.controllers = 2}));
    assert_int_equal(lcd_model_counters(&host.model)->faults, 0);
}

static void faults_of_state_change_only_their_part_and_excuse_nothing(void **unused)
{
    (void)unused;
#define PART(first, last)                                                                          \
    offsetof(lcd_state_t, first), offsetof(lcd_state_t, last) + sizeof(lcd_state_t){0}.last
    static const struct {
        const char *fault;
        size_t from, to;
    } cases[] = {
        {"scramble-ddram", PART(ddram, ddram)},          {"scramble-cgram", PART(cgram, cgram)},
        {"display-off", PART(display_on, display_on)},   {"shift", PART(shift, shift)},
        {"flip-cursor", PART(cursor_on, cursor_on)},     {"flip-blink", PART(blink_on, blink_on)},
        {"flip-entry", PART(increment, shift_on_write)}, {"flip-cell", PART(ddram, ddram)},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        host_t host;
        start(&host, 8);
        lcd_state_t before = *host_state(&host);
        host_inject(&host, cases[i].fault);

        const uint8_t *old = (const uint8_t *)&before;
        const uint8_t *new = (const uint8_t *)host_state(&host);
        assert_memory_equal(old, new, cases[i].from);
        assert_memory_not_equal(old + cases[i].from, new + cases[i].from,
                                cases[i].to - cases[i].from);
        assert_memory_equal(old + cases[i].to, new + cases[i].to, sizeof before - cases[i].to);
        assert_false(lcd_model_excusing(&host.model));
    }
}

static void a_flipped_cell_or_a_shift_always_shows(void **unused)
{
    (void)unused;
    host_t host;
    start(&host, 8);
    host_command(&host, 0x30);
    host_inject(&host, "scramble-ddram");
    host.pictures = 0;
    for (unsigned i = 0; i < 300; i++) {
        host_inject(&host, i % 2 == 0 ? "flip-cell" : "shift");
    }
    assert_int_equal(host.pictures, 300);
}

static void a_fault_can_strike_one_controller(void **unused)
{
    (void)unused;
    host_t host;
    host_start_shape(&host, "40x4");
    lcd_fault_t fault = {.kind = LCD_FAULT_BROWNOUT, .controllers = 2};
    assert_true(lcd_model_inject(&host.model, host.now_ps, &fault));
    assert_true(host_picture(&host).views[0].on && !host_picture(&host).views[1].on);
    assert_true(lcd_model_excusing(&host.model));
    write_too_soon(&host);
    expect_only(&host, "write-while-busy");
}

static void an_extra_strobe_repeats_what_is_on_the_pins(void **unused)
{
    (void)unused;
    host_t host;
    start(&host, 8);
    host_inject(&host, "extra-strobe");
    expect_row(&host, 0, "textt");
    host_print(&host, "!");
    assert_int_equal(excused(&host), 1);
    expect_clean(&host);
}

static void an_extra_strobe_under_a_high_e_cuts_the_strobe_in_two(void **unused)
{
    (void)unused;
    host_t host;
    start(&host, 4);
    host.pins.e = 1;
    host_wait(&host, US);
    host_inject(&host, "extra-strobe");
    host_wait(&host, US);
    host.pins.e = 0;
    host_wait(&host, US);
    expect_row(&host, 0, "textD");
    expect_clean(&host);
}

static void a_lost_strobe_drops_one_pulse(void **unused)
{
    (void)unused;
    host_t host;
    start(&host, 8);
    host_inject(&host, "lost-strobe");
    assert_false(lcd_model_excusing(&host.model));
    host_print(&host, "ab");
    expect_row(&host, 0, "textb");
}

static void the_excuse_ends_with_the_first_operation_in_step(void **unused)
{
    (void)unused;
    host_t host;
    start(&host, 8);
    host_inject(&host, "extra-strobe");
    host_wait(&host, MS);
    write_too_soon(&host);
    expect_only(&host, "write-while-busy");
}

static void a_slipped_nibble_is_excused_until_the_host_resynchronises(void **unused)
{
    (void)unused;
    host_t host;
    start(&host, 4);
    host_inject(&host, "lost-strobe");
    host_print(&host, "more");
    host_status(&host);
    write_too_soon(&host);
    host_wait(&host, 5 * MS);
    assert_true(excused(&host) > 0);
    expect_clean(&host);

    host_resync(&host);
    write_too_soon(&host);
    assert_false(lcd_model_excusing(&host.model));
    expect_only(&host, "write-while-busy");
}

static void no_fault_excuses_pin_timing(void **unused)
{
    (void)unused;
    static const char *const faults[] = {"brownout", "unplug", "stuck-busy", "lost-strobe",
                                         "rw-open"};
    for (size_t i = 0; i < COUNT(faults); i++) {
        host_t host;
        start(&host, 8);
        host_inject(&host, faults[i]);
        host.pins.e = 1;
        host_wait(&host, 100 * NS);
        host.pins.e = 0;
        host_wait(&host, US);
        expect_only(&host, "e-high");
    }
}

static void a_flipped_line_mode_excuses_only_addresses_until_it_is_put_right(void **unused)
{
    (void)unused;
    host_t host;
    start(&host, 8);
    host_inject(&host, "flip-lines");
    host_command(&host, 0x80 | 0x60);
    host_print(&host, "x");
    assert_int_equal(excused(&host), 1);

    host_t hasty;
    host_copy(&hasty, &host);
    write_too_soon(&hasty);
    expect_only(&hasty, "write-while-busy");

    host_command(&host, 0x38);
    host_command(&host, 0x80 | 0x30);
    host_print(&host, "x");
    expect_only(&host, "invalid-address");
}

static void a_reversed_counter_that_runs_on_is_excused_until_it_is_put_right(void **unused)
{
    (void)unused;
    host_t host;
    lcd_model_config_t config = host_config("hd44780", "16x2", 8);
    config.quirks = LCD_MODEL_QUIRK(LCD_QUIRK_ADDRESS_RUNS_ON);
    host_start(&host, config);
    while (host_state(&host)->increment) {
        assert_false(lcd_model_excusing(&host.model));
        host_inject(&host, "flip-entry");
    }
    host_command(&host, 0x80);
    host_print(&host, "ab");
    assert_int_equal(excused(&host), 1);
    assert_null(lcd_model_first_violation(&host.model));

    host_t hasty;
    host_copy(&hasty, &host);
    write_too_soon(&hasty);
    expect_only(&hasty, "write-while-busy");

    /* Clear, and either direction that the host itself chooses, make it answerable again. */
    static const uint8_t remedies[] = {0x01, 0x04, 0x06};
    for (size_t i = 0; i < COUNT(remedies); i++) {
        host_t mended;
        host_copy(&mended, &host);
        host_command(&mended, remedies[i]);
        host_command(&mended, 0x80 | 0x70);
        host_print(&mended, "x");
        expect_only(&mended, "invalid-address");
    }
}

static void a_brownout_is_a_fresh_power_on_that_leaves_the_margins_alone(void **unused)
{
    (void)unused;
    host_t host;
    start(&host, 4);
    host_inject(&host, "brownout");
    assert_true(host_state(&host)->eight_bit && !host_state(&host)->display_on);
    assert_int_equal(host_state(&host)->ddram[0], ' ');
    host_strobe(&host, false, true, 0);
    assert_int_equal(host.violation.rule, LCD_RULE_POWER_ON);
    assert_int_equal(host.violation.measured_ps, HOST_STEP);
    assert_true(lcd_model_margin(&host.model, LCD_RULE_POWER_ON)->measured_ps > (int64_t)(50 * MS));
    expect_clean(&host);
}

static void an_unplugged_bus_floats_high_or_low_and_replug_powers_on(void **unused)
{
    (void)unused;
    for (int low = 0; low < 2; low++) {
        host_t host;
        start(&host, 8);
        host_inject(&host, low ? "unplug-low" : "unplug");
        host_inject(&host, "extra-strobe");
        host_wait(&host, 100 * MS);
        host_command(&host, 0x0C);
        assert_int_equal(host.wires, 0x0C);
        assert_int_equal(host_status(&host), low ? 0x00 : 0xFF);
        assert_false(host_picture(&host).views[0].on);

        host_inject(&host, "replug");
        assert_int_equal(host_status(&host), 0x80);
        host_wait(&host, 15 * MS);
        assert_int_equal(host_status(&host), 0x00);
        expect_clean(&host);
    }
}

static void a_stuck_controller_stays_busy_and_loses_writes(void **unused)
{
    (void)unused;
    host_t host;
    start(&host, 8);
    host_inject(&host, "stuck-busy");
    host_print(&host, "lost");
    host_wait(&host, 1000 * MS);
    assert_int_equal(host_status(&host), 0x84);
    host_inject(&host, "unstick");
    host_print(&host, "!");
    expect_row(&host, 0, "text!");
    assert_int_equal(excused(&host), 4);
    expect_clean(&host);
}

static void data_line_faults_act_on_writes_and_reads(void **unused)
{
    (void)unused;
    static const struct {
        const char *fault, *second;
        uint8_t arrives; /* when 0x55 is sent, either way */
    } cases[] = {
        {"db-high:1", NULL, 0x57},    {"db-low:2", NULL, 0x51},
        {"db-open:3", NULL, 0x5D},    {"db-short:0,1", NULL, 0x54},
        {"db-short:0,2", NULL, 0x55}, {"db-short:0,2", "db-short:2,7", 0x50},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        host_t writer;
        host_t reader;
        start(&writer, 8);
        host_write(&writer, 0x55);
        host_command(&writer, 0x84);
        host_copy(&reader, &writer);
        for (host_t *host = &writer; host != NULL; host = host == &writer ? &reader : NULL) {
            host_inject(host, cases[i].fault);
            host_inject(host, cases[i].second != NULL ? cases[i].second : cases[i].fault);
        }
        host_write(&writer, 0x55);
        assert_int_equal(host_state(&writer)->ddram[4], cases[i].arrives);
        assert_int_equal(host_read(&reader), cases[i].arrives);
    }
}

static void the_host_sees_its_own_level_on_an_open_line_but_not_on_a_stuck_one(void **unused)
{
    (void)unused;
    host_t host;
    start(&host, 8);
    host_inject(&host, "db-open:0");
    host_inject(&host, "db-high:1");
    assert_int_equal(host_transfer(&host, true, false, 0x40), 0x42);
    assert_int_equal(host.operation.byte, 0x43);
}

static void an_open_rw_reads_and_a_grounded_one_writes(void **unused)
{
    (void)unused;
    host_t host;
    start(&host, 8);
    host_inject(&host, "rw-open");
    host_print(&host, "x");
    assert_int_equal(host.operation.kind, LCD_OPERATION_READ_DATA);
    assert_int_equal(host.violation.rule, LCD_RULE_BUS_CONTENTION);
    expect_clean(&host);

    start(&host, 8);
    host_inject(&host, "rw-grounded");
    assert_int_equal(host_read(&host), 0xFF);
    expect_row(&host, 0, "text\xFF");
    expect_clean(&host);
}

static void a_bad_ram_bit_survives_writes_clear_and_power_on(void **unused)
{
    (void)unused;
    host_t host;
    start(&host, 8);
    host_inject(&host, "ram-high:1,0");
    host_inject(&host, "ram-low:40,1");
    host_inject(&host, "replug");
    assert_int_equal(host_state(&host)->ddram[1], '!');
    host_wait(&host, 50 * MS);
    host_resync(&host);
    host_command(&host, 0x0C);
    host_command(&host, 0x01);
    host_command(&host, 0xC0);
    host_print(&host, "cc");
    expect_row(&host, 0, " !");
    expect_row(&host, 1, "ac");
}

static unsigned next_random(uint32_t *seed)
{
    *seed = *seed * 1103515245U + 12345U;
    return *seed >> 16;
}

/* Whatever the panel answers, this host waits long enough. */
static void do_something_legal(host_t *host, uint32_t *seed)
{
    static const uint8_t instructions[] = {0x01, 0x02, 0x06, 0x0C, 0x14, 0x48, 0x80, 0xE7};
    unsigned choice = next_random(seed) % 4;
    if (choice == 0) {
        host_command(host, instructions[next_random(seed) % COUNT(instructions)]);
    } else if (choice == 1) {
        host_write(host, (uint8_t)next_random(seed));
    } else if (choice == 2) {
        host_read(host);
    } else {
        host_status(host);
    }
}

static void a_correct_host_is_never_blamed_and_a_resync_ends_every_excuse(void **unused)
{
    (void)unused;
    static const char *const faults[] = {"extra-strobe", "lost-strobe", "brownout", "unplug",
                                         "replug",       "stuck-busy",  "unstick",  "flip-lines"};
    for (uint32_t run = 0; run < 1500; run++) {
        uint32_t seed = run;
        bool unplugged = false;
        host_t host;
        host_start(&host, host_config(lcd_model_chip_at(run / 2 % count_chips())->name, "16x2",
                                      run % 2 == 0 ? 4 : 8));
        for (unsigned step = 0; step < 40; step++) {
            if (step % 10 == 0) {
                const char *fault = faults[next_random(&seed) % COUNT(faults)];
                unplugged =
                    (unplugged || strcmp(fault, "unplug") == 0) && strcmp(fault, "replug") != 0;
                host_inject(&host, fault);
            }
            do_something_legal(&host, &seed);
        }
        host_inject(&host, unplugged ? "replug" : "unstick");
        host_wait(&host, 50 * MS);
        host_resync(&host);
        host_command(&host, 0x80);
        if (lcd_model_excusing(&host.model) || lcd_model_first_violation(&host.model) != NULL) {
            fail_msg("seed %u blames the host, or is still excused", (unsigned)run);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(faults_are_parsed_by_name),
        cmocka_unit_test(a_fault_out_of_range_is_refused),
        cmocka_unit_test(faults_of_state_change_only_their_part_and_excuse_nothing),
        cmocka_unit_test(a_flipped_cell_or_a_shift_always_shows),
        cmocka_unit_test(a_fault_can_strike_one_controller),
        cmocka_unit_test(an_extra_strobe_repeats_what_is_on_the_pins),
        cmocka_unit_test(an_extra_strobe_under_a_high_e_cuts_the_strobe_in_two),
        cmocka_unit_test(a_lost_strobe_drops_one_pulse),
        cmocka_unit_test(the_excuse_ends_with_the_first_operation_in_step),
        cmocka_unit_test(a_slipped_nibble_is_excused_until_the_host_resynchronises),
        cmocka_unit_test(no_fault_excuses_pin_timing),
        cmocka_unit_test(a_flipped_line_mode_excuses_only_addresses_until_it_is_put_right),
        cmocka_unit_test(a_reversed_counter_that_runs_on_is_excused_until_it_is_put_right),
        cmocka_unit_test(a_brownout_is_a_fresh_power_on_that_leaves_the_margins_alone),
        cmocka_unit_test(an_unplugged_bus_floats_high_or_low_and_replug_powers_on),
        cmocka_unit_test(a_stuck_controller_stays_busy_and_loses_writes),
        cmocka_unit_test(data_line_faults_act_on_writes_and_reads),
        cmocka_unit_test(the_host_sees_its_own_level_on_an_open_line_but_not_on_a_stuck_one),
        cmocka_unit_test(an_open_rw_reads_and_a_grounded_one_writes),
        cmocka_unit_test(a_bad_ram_bit_survives_writes_clear_and_power_on),
        cmocka_unit_test(a_correct_host_is_never_blamed_and_a_resync_ends_every_excuse),
    };
    return cmocka_run_group_tests_name("model faults", tests, NULL, NULL);
}
