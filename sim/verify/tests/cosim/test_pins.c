/* Buttons, LEDs and free pins, on PicoRV32 and on SERV. */
#include "cosim/contacts.h"
#include "lcd_model.h"
#include "menu.h"

static void each_press_steps_a_menu_once(void **state)
{
    (void)state;
    /* The times put the bounces at different places between the debouncer's ticks. */
    static const char PRESSES[] = "--press 0@30 --press 0@151.3 --press 1@272.1 --press 0@294.9";
    for (size_t cpu = 0; cpu < CPUS; cpu++) {
        const char *output =
            process_run(0, "%s %s --leds 3 --run-ms 420 --uart-out $T/uart --json $T/json",
                        MENUS[cpu], PRESSES);
        assert_string_equal(process_run(0, "cut -d' ' -f2 $T/uart | xargs"), "1 2 1 2\n");
        assert_int_equal(json_number(scratch_json("json"), "leds"), 4);
        assert_contains(output, "press: 0@30");
        assert_contains(output, "LEDs: ○●○ ");
    }
}

static void a_press_bounces_both_ways_and_lasts_100_ms(void **state)
{
    (void)state;
    contacts_t contacts = {0};
    uint64_t next_ps = 50 * LCD_MODEL_MS;
    unsigned closings[2] = {0};
    assert_int_equal(contacts_closed(&contacts, 0, &(uint64_t){0}), 0);

    contacts_press(&contacts, 2, next_ps);
    for (uint64_t now_ps = next_ps; now_ps != UINT64_MAX; now_ps = next_ps) {
        closings[now_ps >= 150 * LCD_MODEL_MS] += contacts_closed(&contacts, now_ps, &next_ps) == 4;
    }
    assert_true(closings[0] > 1 && closings[1] > 0);
    assert_int_equal(contacts_closed(&contacts, 149 * LCD_MODEL_MS, &next_ps), 4);
    assert_int_equal(contacts_closed(&contacts, 160 * LCD_MODEL_MS, &next_ps), 0);
}

static void presses_that_overlap_are_one_long_press(void **state)
{
    (void)state;
    process_run(0,
                MENU " --press 0@10 --press 0@100 --press 0@190 --uart-out $T/uart --run-ms 400");
    assert_string_equal(process_run(0, "cut -d' ' -f2 $T/uart"), "1\n");
}

static void free_pins_are_pulled_up_read_and_driven(void **state)
{
    (void)state;
    for (size_t cpu = 0; cpu < CPUS; cpu++) {
        for (int low = 0; low < 2; low++) {
            const char *output = process_run(0, "%s %s --press 2@20 --run-ms 50 --json $T/json",
                                             MENUS[cpu], low ? "--pin 0=0@15" : "");
            assert_int_equal(json_number(scratch_json("json"), "pin_outputs"), 2);
            assert_int_equal(json_number(scratch_json("json"), "pin_levels"), low ? 2 : 0);
            assert_contains(output, low ? "pins: -1------" : "pins: -0------");
        }
    }
}

static void a_run_waits_for_a_late_press_or_says_that_it_ended_first(void **state)
{
    (void)state;
    scratch_write("in", " ", 1);
    assert_contains(process_run(0, MENU " --uart-in $T/in --press 0@900"), "item 1");
    scratch_write("in", "q", 1);
    assert_contains(process_run(0, MENU " --uart-in $T/in --press 0@900"),
                    "ended before --press 0@900");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PROCESS_TEST(each_press_steps_a_menu_once),
        PROCESS_TEST(a_press_bounces_both_ways_and_lasts_100_ms),
        PROCESS_TEST(presses_that_overlap_are_one_long_press),
        PROCESS_TEST(free_pins_are_pulled_up_read_and_driven),
        PROCESS_TEST(a_run_waits_for_a_late_press_or_says_that_it_ended_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
