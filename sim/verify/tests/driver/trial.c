#include "trial.h"

#include "builds.h"
#include "random.h"
#include "verify/tests/support/counts.h"

#include <stdio.h>
#include <string.h>

enum { POLLED_DEADLINE_MS = 250, TIMED_DEADLINE_MS = 1000, WATCH_MS = 30 };
enum { LONGEST_STRETCH_NS = 20000, LONGEST_FLICKER_MS = 12 };

static unsigned below(trial_t *trial, unsigned count)
{
    return random_below(&trial->random, count);
}

/* None, all, or some. The `universal` profile serves the long guard only from 190 kHz up. */
static uint32_t draw_quirks(trial_t *trial, uint32_t fosc_hz)
{
    const uint32_t sets[] = {0, LCD_MODEL_ALL_QUIRKS, below(trial, LCD_MODEL_ALL_QUIRKS + 1)};
    uint32_t unserved = fosc_hz < 190000 ? LCD_MODEL_QUIRK(LCD_QUIRK_LONG_GUARD) : 0;
    return sets[below(trial, 3)] & ~unserved;
}

/* Any that the hardware can drive. */
static lcd_expander_config_t choose_expander(trial_t *trial, const char *hardware)
{
    lcd_expander_config_t expander = lcd_expander_defaults();

    expander.skew = below(trial, LCD_SKEW_COUNT);
    expander.stretch_ns = below(trial, 4) == 0 ? below(trial, LONGEST_STRETCH_NS) : 0;
    expander.address = (below(trial, 2) == 0 ? 0x20 : 0x38) + below(trial, 8);
    if (strcmp(hardware, I2C_FIXED) == 0) {
        expander.address = I2C_FIXED_ADDRESS;
        expander.mapping = lcd_expander_find_mapping("mjkdz");
        expander.streams = false;
    }
    return expander;
}

bool trial_open(trial_t *trial, uint64_t seed, const char *hardware, const char *shape)
{
    static const uint32_t oscillators_khz[] = {125, 190, 270, 350};
    lcd_model_config_t panel = lcd_model_defaults();

    *trial = (trial_t){.random = seed};
    panel.seed = (uint32_t)seed;
    panel.chip = lcd_model_chip_at(below(trial, count_chips()));
    panel.shape = shape != NULL ? lcd_model_find_shape(shape)
                                : lcd_model_shape_at(below(trial, count_shapes()));
    panel.fosc_hz = 1000 * oscillators_khz[below(trial, 4)];
    panel.quirks = draw_quirks(trial, panel.fosc_hz);
    trial->cursor_modes = below(trial, 4);
    trial->glyphs = below(trial, 3) == 0 && shape == NULL ? 0 : HD44780_GLYPHS;
    trial->service_ms = 1 + below(trial, 4);
    if (strstr(hardware, "I2C.1") != NULL) {
        lcd_expander_config_t expander = choose_expander(trial, hardware);
        while (panel.shape->controllers != 1) {
            panel.shape = lcd_model_shape_at(below(trial, count_shapes()));
        }
        trial->bench = bench_open_i2c(hardware, &panel, &expander);
    } else {
        trial->bench = bench_open(hardware, &panel);
    }
    if (trial->bench == NULL) {
        return false;
    }
    trial_boot(trial);
    trial_serve(trial, 50);
    return true;
}

void trial_describe(trial_t *trial)
{
    const lcd_model_config_t *panel = lcd_model_config(bench_model(trial->bench));
    fprintf(stderr, "%s %s at %u kHz, %u-bit, %s, quirks %X\n", panel->shape->name,
            panel->chip->name, panel->fosc_hz / 1000, panel->bus_width,
            trial->write_only ? "write-only" : "polled", panel->quirks);
}

void trial_boot(trial_t *trial)
{
    hd44780_config_t config = bench_driver_config(trial->bench);

    hd44780_ignore(hd44780_init(&trial->lcd, &config));
    hd44780_ignore(hd44780_shadow_attach(&trial->lcd, &trial->shadow));
    hd44780_ignore(hd44780_upkeep_init(&trial->upkeep, &trial->lcd));
    hd44780_ignore(hd44780_set_mode(&trial->lcd, trial->cursor_modes, true));
    trial->write_only = hd44780_hardware(&trial->lcd).write_only;
    trial_draw(trial, HD44780_GLYPHS);
}

void trial_draw(trial_t *trial, unsigned glyphs)
{
    hd44780_lcd_t *lcd = &trial->lcd;
    lcd_picture_t *expected = &trial->expected;

    for (size_t slot = 0; slot < glyphs && slot < trial->glyphs; slot++) {
        uint8_t *rows = expected->views[0].cgram + slot * HD44780_GLYPH_ROWS;
        for (unsigned row = 0; row < HD44780_GLYPH_ROWS; row++) {
            rows[row] = (uint8_t)below(trial, 32);
        }
        hd44780_ignore(hd44780_define_glyph(lcd, slot, rows));
    }
    hd44780_ignore(hd44780_clear(lcd));
    for (unsigned row = 0; row < hd44780_rows(lcd); row++) {
        for (unsigned column = 0; column < hd44780_columns(lcd); column++) {
            expected->codes[row][column] += 1 + below(trial, UINT8_MAX);
        }
        hd44780_ignore(hd44780_write(lcd, expected->codes[row], hd44780_columns(lcd)));
    }
    expected->views[0].cursor_row = (uint8_t)below(trial, hd44780_rows(lcd));
    expected->views[0].cursor_col = (uint8_t)below(trial, hd44780_columns(lcd));
    hd44780_ignore(hd44780_move(lcd, expected->views[0].cursor_row, expected->views[0].cursor_col));
}

void trial_serve(trial_t *trial, unsigned ms)
{
    for (; ms != 0; ms--) {
        if (trial->served_ms++ % trial->service_ms == 0) {
            hd44780_ignore(hd44780_service(&trial->upkeep));
        }
        bench_run_us(trial->bench, 1000);
    }
}

typedef enum { WRONG, CURSOR_HIDDEN, RIGHT } look_t;

/* The upkeep hides the cursor while it works, so a picture without one is neither right nor wrong.
 */
static look_t look(trial_t *trial)
{
    const lcd_view_t *wanted = &trial->expected.views[0];
    lcd_picture_t picture;
    look_t result = RIGHT;

    lcd_model_picture(bench_model(trial->bench), &picture);
    if (memcmp(picture.codes, trial->expected.codes, sizeof picture.codes) != 0) {
        return WRONG;
    }
    for (unsigned i = 0; i < picture.controllers; i++) {
        const lcd_view_t *view = &picture.views[i];
        unsigned modes = view->cursor * HD44780_CURSOR | view->blink * HD44780_BLINK;
        unsigned due =
            view == lcd_model_row_view(&picture, wanted->cursor_row) ? trial->cursor_modes : 0;
        bool placed =
            view->cursor_row == wanted->cursor_row && view->cursor_col == wanted->cursor_col;

        if (!view->on ||
            memcmp(view->cgram, wanted->cgram, (size_t)trial->glyphs * HD44780_GLYPH_ROWS) != 0 ||
            (modes != 0 && (modes != due || !placed))) {
            return WRONG;
        }
        result = modes != due ? CURSOR_HIDDEN : result;
    }
    return result;
}

/* With DB3-0 low, each resynchronisation of a write-only 4-bit bus passes through one-line mode. */
static bool may_flicker(trial_t *trial)
{
    const lcd_model_t *model = bench_model(trial->bench);
    const lcd_model_config_t *panel = lcd_model_config(model);
    bool in_one_line = false;

    for (unsigned i = 0; i < panel->shape->controllers; i++) {
        in_one_line |= !lcd_model_state(model, i)->two_lines;
    }
    return in_one_line && trial->write_only && panel->bus_width == 4 &&
           (panel->shape->rows > 1 || panel->shape->split) &&
           (panel->quirks & LCD_MODEL_QUIRK(LCD_QUIRK_OPEN_LINES_LOW)) != 0;
}

bool trial_recovers(trial_t *trial, uint64_t since_ps, unsigned *recovery_ms)
{
    unsigned deadline_ms = trial->write_only ? TIMED_DEADLINE_MS : POLLED_DEADLINE_MS;
    unsigned elapsed_ms = 0;
    unsigned flicker_ms = 0;
    bool right = false;

    while (elapsed_ms < deadline_ms + WATCH_MS) {
        look_t now = look(trial);
        elapsed_ms = (unsigned)((bench_now_ps(trial->bench) - since_ps) / LCD_MODEL_MS);
        if (!right) {
            *recovery_ms = elapsed_ms;
        }
        flicker_ms = may_flicker(trial) ? flicker_ms + 1 : 0;
        bool flickering = flicker_ms != 0 && flicker_ms <= LONGEST_FLICKER_MS;
        right = now == CURSOR_HIDDEN || flickering ? right : now == RIGHT;
        trial_serve(trial, 1);
    }
    if (!right || *recovery_ms > deadline_ms) {
        fprintf(stderr, "The glass was still wrong after %u ms.\n", *recovery_ms);
        bench_shows_codes(trial->bench, (const uint8_t *)trial->expected.codes);
        return false;
    }
    return bench_is_clean(trial->bench);
}
