/* hd44780_format against snprintf. SEED in the environment picks the random numbers,
 * QUICK tries only some of the 12-bit values, and LAST_CASE_ONLY only one format. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "formats.h"
#include "reference.h"

enum { CLK_HZ = 1000000, MOST_VALUES = 16, LONGEST_TURN = 64, PATIENCE = 2 * CLK_HZ };
enum { TWELVE_BIT_CASES = 2 };

typedef struct {
    unsigned bits, count, sample_hz;
    const char *format;
} case_t;

#define CASE(n, bits, count, cols, rows, hz, text) [n] = {bits, count, hz, text},
static const case_t cases[] = {
#include "formats.inc"
};
enum { CASES = sizeof cases / sizeof cases[0] };

static formats_inputs_t inputs;
static unsigned first_case;

static uint32_t random_word(void)
{
    return (uint32_t)mrand48();
}

static uint32_t within(uint32_t value)
{
    return value & (UINT32_MAX >> (32 - cases[inputs.choice].bits));
}

static void offer(const uint32_t *values)
{
    const case_t *chosen = &cases[inputs.choice];
    memset(inputs.values, 0, sizeof inputs.values);
    for (unsigned bit = 0; bit < chosen->count * chosen->bits; bit++) {
        uint32_t value = values[chosen->count - 1 - bit / chosen->bits];
        inputs.values[bit / 32] |= (value >> bit % chosen->bits & 1) << bit % 32;
    }
}

static void offer_random(uint32_t *values)
{
    for (unsigned i = 0; i < MOST_VALUES; i++) {
        uint32_t magnitude = within(random_word()) >> random_word() % cases[inputs.choice].bits;
        values[i] = within(random_word() % 2 ? magnitude : -magnitude);
    }
    offer(values);
}

static void restart(unsigned choice)
{
    inputs.choice = (uint8_t)choice;
    inputs.reset = inputs.may_write = true;
    formats_outputs_t outputs = formats_tick(&inputs);
    assert_false(outputs.busy || outputs.write);
    inputs.reset = false;
}

/* Returns how many cycles that took. */
static unsigned await_sample(void)
{
    for (unsigned cycles = 1; cycles < PATIENCE; cycles++) {
        formats_outputs_t outputs = formats_tick(&inputs);
        assert_false(outputs.write);
        if (outputs.busy) {
            return cycles;
        }
    }
    fail_msg("no sample was taken");
    return 0;
}

/* Each cell of the format is written once, and no other. Returns how many cycles that took. */
static unsigned expect_writes(const uint32_t *values)
{
    const case_t *chosen = &cases[inputs.choice];
    reference_t expected = reference_format(chosen->format, chosen->bits, values), actual = {0};
    bool written[LCD_MODEL_MAX_ROWS][LCD_MODEL_MAX_COLS] = {0};
    unsigned cycles = 0;

    for (formats_outputs_t outputs = {.busy = true}; outputs.busy; cycles++) {
        assert_true(cycles < PATIENCE);
        outputs = formats_tick(&inputs);
        if (outputs.write) {
            assert_true(outputs.col < expected.lengths[outputs.row]);
            assert_false(written[outputs.row][outputs.col]);
            written[outputs.row][outputs.col] = true;
            actual.codes[outputs.row][outputs.col] = outputs.code;
            actual.lengths[outputs.row]++;
        }
    }
    if (memcmp(&actual, &expected, sizeof actual) != 0) {
        for (unsigned row = 0; row < LCD_MODEL_MAX_ROWS; row++) {
            print_error("expected |%.40s|\nactual   |%.40s|\n", expected.codes[row],
                        actual.codes[row]);
        }
        fail_msg("format %u, whose first value is %u, with SEED=%s", inputs.choice, values[0],
                 getenv("SEED"));
    }
    return cycles;
}

/* The value of each field is `step` more than that of the one before. */
static void check_from(unsigned choice, uint32_t first, uint32_t step)
{
    uint32_t values[MOST_VALUES];
    restart(choice);
    for (unsigned i = 0; i < MOST_VALUES; i++) {
        values[i] = within(first + i * step);
    }
    offer(values);
    await_sample();
    expect_writes(values);
}

static void the_reference_shows_what_the_manual_says(void **state)
{
    (void)state;
    reference_t screen =
        reference_format("%5.1f|%5.2f|%2u|%-{a|bc}|%d", 16, (uint32_t[]){215, 0xFFFB, 100, 0, 7});
    assert_string_equal((const char *)screen.codes[0], " 21.5|-0.05|##|a |     7");
}

static void every_12_bit_value_is_right_in_every_field(void **state)
{
    (void)state;
    uint32_t stride = getenv("QUICK") == NULL ? 1 : 17;
    for (unsigned choice = first_case; choice < TWELVE_BIT_CASES; choice++) {
        for (uint32_t value = 0; value < 1 << 12; value += stride) {
            check_from(choice, value, 1111);
        }
    }
}

static void the_extremes_and_the_edges_of_each_length_are_right(void **state)
{
    (void)state;
    for (unsigned choice = first_case; choice < CASES; choice++) {
        for (uint64_t base = 2; base <= 10; base += 8) {
            for (uint64_t power = 1; power <= UINT64_C(1) << cases[choice].bits; power *= base) {
                for (uint32_t less = 0; less < 2; less++) {
                    check_from(choice, (uint32_t)power - less, 0);
                    check_from(choice, less - (uint32_t)power, 0);
                }
            }
        }
    }
}

static void random_values_are_right_after_a_reset_at_any_moment(void **state)
{
    (void)state;
    uint32_t values[MOST_VALUES];
    for (unsigned round = 100 * first_case; round < 100 * CASES; round++) {
        restart(round / 100);
        for (unsigned cycles = random_word() % 2000; cycles > 0; cycles--) {
            formats_tick(&inputs);
        }
        restart(round / 100);
        offer_random(values);
        assert_in_range(await_sample(), 1, LONGEST_TURN + 1);
        expect_writes(values);
    }
}

static void all_values_are_from_one_cycle(void **state)
{
    (void)state;
    uint32_t sampled[MOST_VALUES], later[MOST_VALUES];
    for (unsigned choice = first_case; choice < CASES; choice++) {
        restart(choice);
        do {
            offer_random(sampled);
        } while (!formats_tick(&inputs).busy);
        offer_random(later);
        expect_writes(sampled);
    }
}

static void samples_come_at_their_rate(void **state)
{
    (void)state;
    uint32_t values[MOST_VALUES];
    for (unsigned choice = first_case; choice < CASES; choice++) {
        unsigned period = CLK_HZ / cases[choice].sample_hz;
        restart(choice);
        offer_random(values);
        await_sample();
        for (unsigned i = 0; i < 2; i++) {
            unsigned cycles = expect_writes(values);
            offer_random(values);
            assert_in_range(cycles + await_sample(), period - LONGEST_TURN / 2,
                            period + LONGEST_TURN / 2);
        }
    }
}

static void a_sample_waits_until_it_may_be_written(void **state)
{
    (void)state;
    uint32_t sampled[MOST_VALUES], later[MOST_VALUES];
    restart(CASES - 1);
    inputs.may_write = false;
    offer_random(sampled);
    await_sample();
    offer_random(later);
    for (unsigned cycles = 0; cycles < 3 * CLK_HZ / cases[CASES - 1].sample_hz; cycles++) {
        assert_int_equal(await_sample(), 1);
    }
    inputs.may_write = true;
    expect_writes(sampled);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reference_shows_what_the_manual_says),
        cmocka_unit_test(the_extremes_and_the_edges_of_each_length_are_right),
        cmocka_unit_test(random_values_are_right_after_a_reset_at_any_moment),
        cmocka_unit_test(all_values_are_from_one_cycle),
        cmocka_unit_test(samples_come_at_their_rate),
        cmocka_unit_test(a_sample_waits_until_it_may_be_written),
        cmocka_unit_test(every_12_bit_value_is_right_in_every_field),
    };
    const char *seed = getenv("SEED");
    first_case = getenv("LAST_CASE_ONLY") == NULL ? 0 : CASES - 1;
    srand48(seed == NULL ? 1 : strtol(seed, NULL, 10));
    return cmocka_run_group_tests(tests, NULL, NULL);
}
