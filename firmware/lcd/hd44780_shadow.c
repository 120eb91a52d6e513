/* Sends the difference between what is wanted and what is shown, a block of 8 bytes at a time. */
#include "hd44780_internal.h"

#include <limits.h>
#include <string.h>

enum { CONTROLLER_WORDS = CONTROLLER_PLACES / 4, BLOCK_WORDS = BLOCK_BYTES / 4 };

hd44780_result_t hd44780_shadow_attach(hd44780_lcd_t *lcd, hd44780_shadow_t *shadow)
{
    if (lcd->capacity < FLUSH_ROOM) {
        return HD44780_UNSUPPORTED;
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    memset(shadow, 0, sizeof *shadow);
    memset(shadow->wanted, BLANK, sizeof shadow->wanted);
    memset(shadow->shown, BLANK, sizeof shadow->shown);
    shadow->stale[0] = shadow->stale[1] = UINT32_MAX << DDRAM_BLOCKS;
    for (unsigned row = 0; row < hd44780_rows(lcd); row++) {
        for (unsigned column = 0; column < hd44780_columns(lcd); column++) {
            unsigned place = hd44780_place(lcd, row, (int)column);
            unsigned controller = controller_of(place);
            shadow->visible[controller] |= 1U << (place - first_place(controller)) / BLOCK_BYTES;
        }
    }
    hd44780_send_clear(lcd);
    lcd->shadow = shadow;
    lcd->lost = false;
    lcd->glyphs = lcd->user_glyphs = lcd->shift = 0;
    return hd44780_leave(lcd);
}

static void send_block(hd44780_lcd_t *lcd, unsigned place, const uint8_t *wanted, bool all)
{
    uint8_t *shown = (uint8_t *)lcd->shadow->shown + place;

    for (unsigned first = 0, end = 0; first < BLOCK_BYTES; first = ++end) {
        while (end < BLOCK_BYTES && (wanted[end] != shown[end] || all)) {
            end++;
        }
        if (end != first) {
            unsigned command = hd44780_seek(lcd, place + first, end - first) | DATA;
            for (; first != end; first++) {
                shown[first] = wanted[first];
                hd44780_push(lcd, command | wanted[first]);
            }
        }
    }
}

static bool has_room(hd44780_lcd_t *lcd, bool wait)
{
    unsigned room = FLUSH_ROOM + lcd->shadow->reserve;
    unsigned most = lcd->capacity - room;
    return lcd->credit >= room || hd44780_await(lcd, wait ? most : UINT_MAX) <= most;
}

/* Cells go before glyphs, so that a slot is redrawn only when its old users have left the glass. */
static bool flush_controller(hd44780_lcd_t *lcd, unsigned controller, bool wait)
{
    hd44780_shadow_t *shadow = lcd->shadow;
    unsigned place = first_place(controller);
    const uint32_t *wanted = shadow->wanted + place / 4;
    uint32_t unsent = shadow->unsent[controller];
    uint32_t shifted[CONTROLLER_WORDS];

    if (lcd->shift != 0) {
        memcpy(shifted, wanted, sizeof shifted);
        for (unsigned cell = 0; cell < DDRAM_CELLS; cell++) {
            ((uint8_t *)shifted)[hd44780_shifted(lcd, cell)] = ((const uint8_t *)wanted)[cell];
        }
        wanted = shifted;
    }
    for (uint32_t block = 1; unsent != 0;
         block <<= 1, place += BLOCK_BYTES, wanted += BLOCK_WORDS) {
        if ((unsent & block) == 0) {
            continue;
        }
        const uint32_t *shown = shadow->shown + place / 4;
        bool stale = (shadow->stale[controller] & block) != 0;
        if (stale || wanted[0] != shown[0] || wanted[1] != shown[1]) {
            if (!has_room(lcd, wait)) {
                break;
            }
            send_block(lcd, place, (const uint8_t *)wanted, stale);
            shadow->stale[controller] &= ~block;
        }
        unsent &= ~block;
    }
    shadow->unsent[controller] = unsent;
    return unsent == 0;
}

/* A pass that is under way ends before the next begins, so that no block waits for ever. */
bool hd44780_do_flush(hd44780_lcd_t *lcd, bool wait)
{
    hd44780_shadow_t *shadow = lcd->shadow;

    hd44780_await(lcd, UINT_MAX);
    if (lcd->lost) {
        shadow->stale[0] = shadow->stale[1] = UINT32_MAX;
        lcd->lost = false;
    }
    while (!is_flushed(lcd)) {
        if (lcd->held || lcd->failed || !has_room(lcd, wait)) {
            return false;
        }
        if ((shadow->unsent[0] | shadow->unsent[1]) == 0) {
            lcd->changed = false;
            for (unsigned controller = 0; controller < lcd->controllers; controller++) {
                shadow->unsent[controller] = live_blocks(lcd, controller);
            }
        }
        for (unsigned controller = 0; controller < lcd->controllers; controller++) {
            if (!flush_controller(lcd, controller, wait)) {
                return false;
            }
        }
        hd44780_send_cursor(lcd, lcd->mode);
    }
    return true;
}

static hd44780_result_t flush(hd44780_lcd_t *lcd, bool wait)
{
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    bool done = lcd->shadow == NULL || hd44780_do_flush(lcd, wait);
    hd44780_result_t result = hd44780_release(lcd);
    return result == HD44780_OK && !done ? HD44780_PENDING : result;
}

hd44780_result_t hd44780_flush(hd44780_lcd_t *lcd)
{
    return flush(lcd, true);
}

hd44780_result_t hd44780_try_flush(hd44780_lcd_t *lcd)
{
    return flush(lcd, false);
}

hd44780_result_t hd44780_invalidate(hd44780_lcd_t *lcd)
{
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    lcd->lost = true;
    return hd44780_leave(lcd);
}

int hd44780_cell(const hd44780_lcd_t *lcd, unsigned row, unsigned column)
{
    if (lcd->shadow == NULL || row >= hd44780_rows(lcd) || column >= hd44780_columns(lcd)) {
        return -1;
    }
    return wanted_bytes(lcd)[hd44780_place(lcd, row, (int)column)];
}

void hd44780_erase(hd44780_lcd_t *lcd, unsigned row, int first, int end)
{
    for (int column = first; column < end; column++) {
        wanted_bytes(lcd)[hd44780_place(lcd, row, column)] = BLANK;
    }
}

/* Copies a run of cells from one place to another, or blanks it if that is NOWHERE. A stream of
 * short lines spends most of its time here, and the rows of every usual panel are whole words. */
static void move_cells(hd44780_lcd_t *lcd, unsigned to, unsigned from, unsigned cells)
{
    uint32_t *words = lcd->shadow->wanted;
    bool blank = from == NOWHERE;

    if ((to | (blank ? 0 : from) | cells) % 4 == 0) {
        for (unsigned i = 0; i < cells / 4; i++) {
            words[to / 4 + i] = blank ? BLANK * UINT32_C(0x01010101) : words[from / 4 + i];
        }
        return;
    }
    for (unsigned i = 0; i < cells; i++) {
        wanted_bytes(lcd)[to + i] = blank ? BLANK : wanted_bytes(lcd)[from + i];
    }
}

void hd44780_do_scroll(hd44780_lcd_t *lcd)
{
    const hd44780_panel_t *panel = &lcd->config.panel;

    for (unsigned row = 0; row < panel->rows; row++) {
        bool last = row + 1 == panel->rows;
        for (unsigned first = 0; first < panel->columns;) {
            unsigned end = first < panel->split ? panel->split : panel->columns;
            move_cells(lcd, hd44780_place(lcd, row, (int)first),
                       last ? NOWHERE : hd44780_place(lcd, row + 1, (int)first), end - first);
            first = end;
        }
    }
}

hd44780_result_t hd44780_scroll(hd44780_lcd_t *lcd)
{
    if (lcd->shadow == NULL) {
        return HD44780_UNSUPPORTED;
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    hd44780_do_scroll(lcd);
    return hd44780_leave(lcd);
}
