/* Random calls. Usage: driver-properties [FIRST SEED [HOW MANY]] */
#include "rig.h"

#include "hd44780_terminal.h"
#include "hd44780_widgets.h"
#include "random.h"
#include "verify/tests/support/counts.h"

#include <stdlib.h>
#include <string.h>

enum { CALLS = 120 };

static unsigned first_seed, seeds;

static void require(bool condition, unsigned seed, unsigned call)
{
    if (!condition) {
        fail_msg("after call %u; repeat with: build/tests/driver-properties %u", call, seed);
    }
}

/* Some arguments are out of range on purpose. Calls that are `compared` with a direct handle may
 * shift. */
static hd44780_result_t random_call(hd44780_lcd_t *lcd, uint64_t *random, bool compared)
{
    unsigned row = random_below(random, hd44780_rows(lcd) + 1);
    unsigned column = random_below(random, hd44780_columns(lcd) + 1);
    unsigned small = random_below(random, 9);
    unsigned kind = random_below(random, 24);
    uint8_t bytes[50];

    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)random_below(random, 256);
    }
    switch (kind) {
    case 0:
        return small % 2 == 0 ? hd44780_clear(lcd) : hd44780_home(lcd);
    case 1:
        return hd44780_new_line(lcd);
    case 2:
        return hd44780_shift(lcd, compared ? bytes[0] % 17 - 8 : 0);
    case 3:
    case 4:
        return hd44780_set_mode(lcd,
                                bytes[0] & bytes[1] & ~HD44780_ONE_LINE & ~HD44780_DISPLAY &
                                    (compared ? 0xFF : ~HD44780_AUTOSCROLL),
                                small < 4);
    case 5:
        return hd44780_define_glyph(lcd, small, bytes);
    case 6:
        return hd44780_horizontal_bar(lcd, row, column, small, bytes[0] % 30, bytes[1] % 4);
    case 7:
        /* A vertical bar borrows other slots where a shadow says which are free. */
        return small % 2 == 0 && !compared
                   ? hd44780_vertical_bar(lcd, row, column, small / 2, bytes[0] % 20)
                   : hd44780_big_digit(lcd, row, column, small, 4);
    default:
        return kind < 14 ? hd44780_move(lcd, row, column)
                         : hd44780_write(lcd, bytes, kind < 22 ? small : sizeof bytes);
    }
}

/* Only the phase of the blink may differ. */
static bool same_picture(lcd_picture_t a, lcd_picture_t b)
{
    for (size_t i = 0; i < LCD_MODEL_MAX_CONTROLLERS; i++) {
        a.views[i].blink_lit = b.views[i].blink_lit;
    }
    return memcmp(&a, &b, sizeof a) == 0;
}

/* The direct handle uses the chip's own Clear and shift, so it checks the shadow's imitation. */
static void a_shadowed_panel_looks_like_one_that_is_written_directly(void **state)
{
    (void)state;
    for (unsigned seed = first_seed; seed < first_seed + seeds; seed++) {
        const char *shape = lcd_model_shape_at(seed % count_shapes())->name;
        rig_t *rig = rig_shadowed(every_wiring[seed % COUNT(every_wiring)], shape);
        lcd_model_config_t panel = rig_panel(shape);
        bench_t *bench = bench_open(TIMED_8, &panel);
        hd44780_config_t config = bench_driver_config(bench);
        hd44780_lcd_t direct;
        uint64_t random = seed;

        assert_ok(hd44780_init(&direct, &config));
        for (unsigned call = 0; call < CALLS; call++) {
            uint64_t same = random;
            require(random_call(&direct, &same, true) == random_call(&rig->lcd, &random, true),
                    seed, call);
            if (random_below(&random, 4) == 0) {
                lcd_picture_t expected;
                assert_ok(hd44780_wait(&direct));
                lcd_model_picture(bench_model(bench), &expected);
                rig_sync(rig);
                require(bench_shows_codes(rig->bench, (const uint8_t *)expected.codes) &&
                            same_picture(expected, rig_picture(rig)),
                        seed, call);
            }
        }
        require(bench_is_clean(bench), seed, CALLS);
        bench_close(bench);
    }
}

static void type_at_random(hd44780_terminal_t *terminal, uint64_t *random)
{
    static const char *const pieces[] = {
        "word ",   "\n",   "\r",       "\b",    "é",        "ガ",    "\\", "€",
        "o\u0308", "\xE9", "\xE2\x82", "\033[", "2",        ";",     "H",  "K",
        "J",       "A",    "\033[Lx",  "y1;",   "\033[LG3", "1f0e;", "\3", "\033[LC",
    };
    for (unsigned count = random_below(random, 12); count != 0; count--) {
        const char *piece = pieces[random_below(random, COUNT(pieces))];
        hd44780_ignore(hd44780_terminal_write(terminal, piece, strlen(piece)));
    }
}

static bool glass_equals_shadow(rig_t *rig)
{
    uint8_t expected[LCD_MODEL_MAX_ROWS][LCD_MODEL_MAX_COLS];
    for (unsigned row = 0; row < hd44780_rows(&rig->lcd); row++) {
        for (unsigned column = 0; column < hd44780_columns(&rig->lcd); column++) {
            expected[row][column] = (uint8_t)hd44780_cell(&rig->lcd, row, column);
        }
    }
    return bench_shows_codes(rig->bench, (const uint8_t *)expected);
}

static void the_glass_equals_the_shadow_and_the_upkeep_finds_nothing_wrong(void **state)
{
    (void)state;
    for (unsigned seed = first_seed; seed < first_seed + seeds; seed++) {
        rig_t *rig = rig_kept_up(every_wiring[seed % COUNT(every_wiring)],
                                 lcd_model_shape_at(seed % count_shapes())->name);
        hd44780_terminal_t terminal;
        uint64_t random = seed;

        assert_ok(hd44780_terminal_init(&terminal, &rig->lcd,
                                        seed % 3 ? HD44780_ROM_A00 : HD44780_ROM_A02));
        for (unsigned call = 0; call < CALLS; call++) {
            hd44780_ignore(random_call(&rig->lcd, &random, false));
            type_at_random(&terminal, &random);
            hd44780_ignore(call % 3 == 0 ? hd44780_try_flush(&rig->lcd)
                                         : hd44780_service(&rig->upkeep));
            bench_run_us(rig->bench, random_below(&random, 3000));
            if (random_below(&random, 8) == 0) {
                rig_sync(rig);
                require(glass_equals_shadow(rig), seed, call);
            }
        }
        require(rig->upkeep.counts.mismatches + rig->upkeep.counts.timeouts == 0, seed, CALLS);
    }
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_shadowed_panel_looks_like_one_that_is_written_directly),
        RIG_TEST(the_glass_equals_the_shadow_and_the_upkeep_finds_nothing_wrong),
    };
    seeds = 4 * count_shapes();
    if (argc > 1) {
        first_seed = (unsigned)strtoul(argv[1], NULL, 10);
        seeds = argc > 2 ? (unsigned)strtoul(argv[2], NULL, 10) : 1;
    }
    return cmocka_run_group_tests_name("properties", tests, NULL, NULL);
}
