/* What the controllers' state puts on the glass. */
#include "internal.h"

#include <string.h>

int lcdm_cell_index(const lcd_shape_t *shape, const lcd_state_t *state, unsigned row, unsigned col)
{
    /* Rows 2 and 3 of a single controller carry on where rows 0 and 1 end. */
    unsigned line = row % 2;
    unsigned place = shape->controllers == 1 ? row / 2 * shape->cols + col : col;
    if (shape->split) {
        unsigned half = shape->cols / 2;
        line = col >= half;
        place = col - line * half;
    }
    if (state->two_lines) {
        return (int)(line * LINE_LENGTH + (place + state->shift) % LINE_LENGTH);
    }
    return line == 0 ? (int)((place + state->shift) % LCD_MODEL_DDRAM_SIZE) : -1;
}

static uint64_t blink_phase(const lcd_model_t *model, const controller_t *controller)
{
    return (model->now_ps - controller->powered_ps) / model->blink_ps;
}

static void draw_controller(const lcd_model_t *model, unsigned index, lcd_picture_t *picture)
{
    const lcd_shape_t *shape = model->config.shape;
    const controller_t *controller = &model->controllers[index];
    const lcd_state_t *state = &controller->state;
    lcd_view_t *view = &picture->views[index];
    unsigned rows = shape->rows / shape->controllers;

    memcpy(view->cgram, state->cgram, sizeof view->cgram);
    view->on = state->display_on && !model->wiring.unplugged;
    view->tall_font = view->on && state->tall_font && !state->two_lines;
    /* The cursor follows the address counter even while that points into CGRAM. */
    int cursor = lcd_model_ddram_index(state, state->address);

    for (unsigned row = index * rows; row < (index + 1) * rows; row++) {
        for (unsigned col = 0; col < shape->cols; col++) {
            int cell = view->on ? lcdm_cell_index(shape, state, row, col) : -1;
            picture->codes[row][col] = cell < 0 ? BLANK : state->ddram[cell];
            if (cell >= 0 && cell == cursor && (state->cursor_on || state->blink_on)) {
                view->cursor = state->cursor_on;
                view->blink = state->blink_on;
                view->blink_lit = state->blink_on && blink_phase(model, controller) % 2 == 0;
                view->cursor_row = (uint8_t)row;
                view->cursor_col = (uint8_t)col;
            }
        }
    }
}

void lcd_model_picture(const lcd_model_t *model, lcd_picture_t *picture)
{
    const lcd_shape_t *shape = model->config.shape;
    *picture = (lcd_picture_t){
        .cols = shape->cols, .rows = shape->rows, .controllers = shape->controllers};
    for (unsigned i = 0; i < shape->controllers; i++) {
        draw_controller(model, i, picture);
    }
}

void lcdm_refresh_picture(lcd_model_t *model)
{
    model->picture_due_ps = LCD_MODEL_NEVER;
    if (model->config.on_picture == NULL) {
        return;
    }
    lcd_picture_t picture;
    lcd_model_picture(model, &picture);

    for (unsigned i = 0; i < picture.controllers; i++) {
        const controller_t *controller = &model->controllers[i];
        if (picture.views[i].blink) {
            uint64_t flip_ps =
                controller->powered_ps + (blink_phase(model, controller) + 1) * model->blink_ps;
            model->picture_due_ps = earlier(model->picture_due_ps, flip_ps);
        }
    }
    if (memcmp(&picture, &model->picture, sizeof picture) != 0) {
        model->picture = picture;
        model->config.on_picture(model->config.user, model->now_ps, &model->picture);
    }
}
