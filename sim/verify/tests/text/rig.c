#include "rig.h"

#include "common/i2c_wiring.h"
#include "verify/tests/support/counts.h"

#include <stdlib.h>
#include <string.h>

enum { STEP_US = 250, SPACE = 0x20 };

static unsigned long seed(void)
{
    const char *text = getenv("SEED");
    return text == NULL ? 1 : strtoul(text, NULL, 10);
}

uint32_t rig_random(uint32_t limit)
{
    static bool seeded;
    if (!seeded) {
        srand48((long)seed());
        seeded = true;
    }
    return (uint32_t)lrand48() % limit;
}

static void expect_starting_screen(rig_t *rig)
{
    static const uint8_t cells[][3] = {{0, 0, 'H'}, {0, 1, 'i'},  {0, 2, 0},
                                       {0, 3, 7},   {0, 15, '>'}, {1, 1, '1'},
                                       {2, 2, '2'}, {3, 3, '3'},  {3, 39, 0x7E}};
    static const uint8_t cgram[LCD_MODEL_CGRAM_SIZE] = {
        [1] = 0x0A, 0x1F, 0x1F, 0x0E, 0x04, [56] = 0x1F, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x15};

    memset(rig->codes, SPACE, sizeof rig->codes);
    if (design_build.has_text) {
        memcpy(rig->codes[0], "Title 5\xF4", 8);
        memcpy(rig->codes[1], "%u\x01\xDF", 4);
    }
    if (design_build.has_file) {
        for (size_t i = 0; i < sizeof cells / sizeof cells[0]; i++) {
            rig->codes[cells[i][0]][cells[i][1]] = cells[i][2];
        }
        memcpy(rig->cgram, cgram, sizeof cgram);
    }
}

static void note_picture(void *user, uint64_t time_ps, const lcd_picture_t *picture)
{
    rig_t *rig = user;
    rig->picture = *picture;
    rig->picture_changes++;
    rig->picture_ps = time_ps;
}

static void note_operation(void *user, const lcd_operation_t *operation)
{
    rig_t *rig = user;
    bool two_lines = lcd_model_state(&rig->model, 0)->two_lines;
    if (operation->kind == LCD_OPERATION_WRITE_DATA) {
        rig->painted_two_lines = lcd_model_state(&rig->model, operation->controller)->two_lines;
    } else if (operation->kind == LCD_OPERATION_INSTRUCTION && operation->controller == 0) {
        rig->line_mode_changes += two_lines != rig->two_lines;
        rig->two_lines = two_lines;
    }
}

static void note_violation(void *user, const lcd_violation_t *violation)
{
    rig_t *rig = user;
    if (violation->blame == LCD_BLAME_HOST && !rig->violated) {
        rig->violated = true;
        rig->violation = *violation;
    }
}

bool rig_has_two_lines(const lcd_shape_t *shape)
{
    return shape->rows > 1 || shape->split;
}

lcd_model_config_t rig_panel(void)
{
    const char *names = getenv("QUIRKS");
    uint32_t sets[] = {0, LCD_MODEL_ALL_QUIRKS, rig_random(LCD_MODEL_ALL_QUIRKS)};
    uint32_t quirks = sets[rig_random(3)];
    assert_true(names == NULL || lcd_model_parse_quirks(names, &quirks));
    return rig_panel_with(quirks);
}

lcd_model_config_t rig_panel_with(uint32_t quirks)
{
    lcd_model_config_t panel = lcd_model_defaults();
    panel.chip = lcd_model_find_chip(design_build.profile);
    if (panel.chip == NULL) {
        panel.chip = lcd_model_chip_at(rig_random(count_chips()));
    }
    panel.shape = lcd_model_find_shape(design_build.panel);
    panel.bus_width = design_build.bus_width;
    panel.rw_grounded = design_build.write_only;
    panel.quirks = quirks;
    if (strcmp(design_build.profile, "universal") != 0) {
        panel.quirks &= ~LCD_MODEL_QUIRK(LCD_QUIRK_LONG_GUARD);
    }
    if (panel.bus_width == 4 && rig_has_two_lines(panel.shape)) {
        panel.quirks &= ~LCD_MODEL_QUIRK(LCD_QUIRK_OPEN_LINES_LOW);
    }
    panel.seed = rig_random(UINT32_MAX);
    return panel;
}

static void add_expander(rig_t *rig)
{
    lcd_expander_config_t expander = lcd_expander_defaults();
    expander.address = (rig_random(2) == 0 ? 0x20 : 0x38) + rig_random(8);
    expander.mapping = lcd_expander_find_mapping(design_build.i2c_mapping);
    expander.streams = design_build.i2c_stream;
    expander.skew = rig_random(LCD_SKEW_COUNT);
    assert_true(lcd_expander_init(&rig->expander, &expander, &rig->model));
}

void rig_power_on(rig_t *rig, lcd_model_config_t panel)
{
    *rig = (rig_t){.shape = panel.shape, .first_strobe_ps = LCD_MODEL_NEVER};
    panel.on_picture = note_picture;
    panel.on_operation = note_operation;
    panel.on_violation = note_violation;
    panel.user = rig;
    assert_true(lcd_model_init(&rig->model, &panel));
    if (design_build.i2c) {
        add_expander(rig);
    }
    design_power_on();
    expect_starting_screen(rig);
}

void rig_start(rig_t *rig, lcd_model_config_t panel)
{
    rig_power_on(rig, panel);
    rig_reset(rig, 1);
}

static bool same_pins(const lcd_pins_t *a, const lcd_pins_t *b)
{
    return a->e == b->e && a->rs == b->rs && a->rw == b->rw && a->db == b->db &&
           a->db_oe == b->db_oe;
}

static void tick_parallel(rig_t *rig)
{
    if (rig->now_ps >= lcd_model_next_change(&rig->model)) {
        rig->inputs.db = lcd_model_advance(&rig->model, rig->now_ps);
    }
    lcd_pins_t pins = design_tick(&rig->inputs);
    if (!same_pins(&pins, &rig->pins)) {
        rig->pins = pins;
        rig->inputs.db = lcd_model_update(&rig->model, rig->now_ps, &pins);
        rig->rw_rose |= pins.rw;
        if (pins.e != 0 && !pins.rw && rig->write_count < RIG_LOGGED_WRITES) {
            rig->writes[rig->write_count++] = pins;
        }
        if (pins.e != 0 && rig->first_strobe_ps == LCD_MODEL_NEVER) {
            rig->first_strobe_ps = rig->now_ps;
        }
    }
}

static void tick_i2c(rig_t *rig)
{
    lcd_pins_t pins = design_tick(&rig->inputs);
    if (pins.db != rig->pins.db || rig->now_ps >= lcd_expander_next_change(&rig->expander)) {
        rig->pins = pins;
        rig->inputs.db = i2c_wiring_update(&rig->expander, rig->now_ps, pins.db, !rig->dark);
    }
}

void rig_run_cycles(rig_t *rig, uint64_t cycles)
{
    double period_ps = 1e12 / design_build.clock_hz;
    for (uint64_t end = rig->cycles + cycles; rig->cycles < end;) {
        rig->now_ps = (uint64_t)((double)++rig->cycles * period_ps);
        (design_build.i2c ? tick_i2c : tick_parallel)(rig);
    }
}

void rig_run_us(rig_t *rig, uint64_t us)
{
    rig_run_cycles(rig, us * design_build.clock_hz / 1000000);
}

void rig_reset(rig_t *rig, unsigned cycles)
{
    rig->inputs.reset = true;
    rig_run_cycles(rig, cycles);
    rig->inputs.reset = false;
    expect_starting_screen(rig);
}

void rig_write(rig_t *rig, unsigned row, unsigned col, uint8_t code)
{
    rig->inputs = (design_inputs_t){
        .write = true, .row = row, .col = col, .code = code, .db = rig->inputs.db};
    rig_run_cycles(rig, 1);
    rig->inputs.write = false;
    rig->inputs.code = ~code;
    if (row < rig->shape->rows && col < rig->shape->cols) {
        rig->codes[row][col] = code;
    }
}

void rig_fill(rig_t *rig)
{
    for (unsigned row = 0; row < rig->shape->rows; row++) {
        for (unsigned col = 0; col < rig->shape->cols; col++) {
            rig_write(rig, row, col, rig->codes[row][col] + 1 + rig_random(UINT8_MAX));
        }
    }
}

void rig_inject(rig_t *rig, lcd_fault_t fault)
{
    assert_true(lcd_model_inject(&rig->model, rig->now_ps, &fault));
}

/* The glass, and the state behind it that would spoil the next write. */
static bool is_right(const rig_t *rig)
{
    bool right =
        !lcd_model_excusing(&rig->model) && rig->painted_two_lines == rig_has_two_lines(rig->shape);
    for (unsigned i = 0; i < rig->shape->controllers; i++) {
        const lcd_state_t *state = lcd_model_state(&rig->model, i);
        right = right && rig->picture.views[i].on && !rig->picture.views[i].tall_font &&
                !state->cursor_on && !state->blink_on && state->shift == 0 && state->increment &&
                !state->shift_on_write && memcmp(state->cgram, rig->cgram, sizeof rig->cgram) == 0;
    }
    for (unsigned row = 0; row < rig->shape->rows; row++) {
        right = right && memcmp(rig->picture.codes[row], rig->codes[row], rig->shape->cols) == 0;
    }
    return right;
}

static void print_screen(const rig_t *rig, const char *title,
                         const uint8_t codes[LCD_MODEL_MAX_ROWS][LCD_MODEL_MAX_COLS])
{
    print_error("%s:\n", title);
    for (unsigned row = 0; row < rig->shape->rows; row++) {
        for (unsigned col = 0; col < rig->shape->cols; col++) {
            print_error(" %02X", codes[row][col]);
        }
        print_error("\n");
    }
}

void rig_check(const rig_t *rig)
{
    const lcd_violation_t *violation = &rig->violation;
    if (rig->violated) {
        fail_msg("%s at %llu us, with SEED=%lu", lcd_model_rule(violation->rule)->name,
                 (unsigned long long)(violation->time_ps / LCD_MODEL_US), seed());
    }
    if (!is_right(rig)) {
        print_screen(rig, "Expected", rig->codes);
        print_screen(rig, "Actual", rig->picture.codes);
        fail_msg("wrong text, glyphs or modes at %llu us, with quirks %X and SEED=%lu",
                 (unsigned long long)(rig->now_ps / LCD_MODEL_US),
                 lcd_model_config(&rig->model)->quirks, seed());
    }
    assert_false(design_build.write_only && rig->rw_rose);
}

uint64_t rig_await(rig_t *rig, uint64_t limit_ms)
{
    uint64_t us = 0;
    for (; us < limit_ms * 1000 && !is_right(rig); us += STEP_US) {
        rig_run_us(rig, STEP_US);
    }
    rig_check(rig);
    return us;
}
