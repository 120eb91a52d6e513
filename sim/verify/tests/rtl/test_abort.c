/* The peripheral without initial values, where a reset cuts the command under way short. */
#include "builds.h"
#include "fixture.h"

/* More than a command's own strobes and its first poll take, at 1 MHz. */
enum { CYCLES_TO_CUT = 110 };

static uint64_t violations_of(const fixture_t *f)
{
    return lcd_model_violations(f->model, LCD_BLAME_HOST);
}

/* Returns whether the cut broke a rule. Nothing after it may. */
static bool cut_and_start_again(unsigned command, unsigned cycle)
{
    static hd44780_lcd_t lcd;
    fixture_t *f = fixture_open(NO_INITIAL_VALUES, NULL);
    f->expects_violations = true;
    settle(f);

    submit(f, command);
    bench_run_cycles(f->bench, cycle);
    bench_host_reset(f->bench);
    assert_false(bench_is_strobing(f->bench));
    uint64_t by_the_cut = violations_of(f);

    hd44780_config_t config = bench_driver_config(f->bench);
    config.power_on_ms = 1; /* the fixture's panel has long been on */
    assert_ok(hd44780_init(&lcd, &config));
    assert_ok(hd44780_print(&lcd, "Again"));
    assert_ok(hd44780_wait(&lcd));
    assert_true(bench_shows(f->bench, "Again"));
    assert_int_equal(violations_of(f), by_the_cut);
    return by_the_cut != 0;
}

static void a_reset_on_any_cycle_harms_only_the_strobe_that_it_cuts(void **state)
{
    static const unsigned commands[] = {RAM | 'x', HD44780_OP_CLEAR, READ | RAM};
    (void)state;
    for (size_t i = 0; i < COUNT(commands); i++) {
        unsigned harmed = 0;
        for (unsigned cycle = 0; cycle < CYCLES_TO_CUT; cycle++) {
            harmed += cut_and_start_again(commands[i], cycle);
        }
        assert_in_range(harmed, 1, CYCLES_TO_CUT / 4);
    }
}

static void the_longest_wait_follows_a_reset(void **state)
{
    (void)state;
    fixture_t *f = fixture_open(NO_INITIAL_VALUES, NULL);
    bench_host_reset(f->bench);
    assert_in_range(perform(f, WAIT | 0), 4100000, 4300000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        OWN_BUILD_TEST(a_reset_on_any_cycle_harms_only_the_strobe_that_it_cuts),
        OWN_BUILD_TEST(the_longest_wait_follows_a_reset),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
