/* Sends the difference between what is wanted and what is shown, a block of 8 bytes at a time. */
#include "hd44780_internal.h"

#include <string.h>

/* Does what hd44780_put would, for the plain case and to the end of the row, at a tenth the cost. */
static const uint8_t *copy(hd44780_lcd_t *lcd, const uint8_t *next, const uint8_t *end)
{
    if (((lcd->mode & (HD44780_RIGHT_TO_LEFT | HD44780_AUTOSCROLL)) | (unsigned)lcd->split) == 0) {
        uint8_t *row = wanted_bytes(lcd) + lcd->row_start.places[lcd->row];
        uint8_t *cell = row + lcd->column;
        for (const uint8_t *row_end = row + lcd->columns; cell != row_end && next != end;) {
            *cell++ = *next++;
        }
        lcd->column = (int)(cell - row);
    }
    return next;
}

hd44780_result_t hd44780_shadow_attach(hd44780_lcd_t *lcd, hd44780_shadow_t *shadow)
{
    if (lcd->capacity < FLUSH_ROOM) {
        return HD44780_UNSUPPORTED;
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    /* What `shown` holds does not matter, since every block is stale. */
    *shadow = (hd44780_shadow_t){.room = FLUSH_ROOM};
    lcd->stale = UINT32_MAX;
    lcd->live = CURSOR_BLOCK;
    for (int row = 0; row < lcd->rows; row++) {
        for (int column = 0; column < lcd->columns; column++) {
            lcd->live |= UINT32_C(1) << hd44780_place(lcd, row, column) / BLOCK_BYTES;
        }
    }
    /* The controller's own shift must be undone. */
    hd44780_send_to_all(lcd, HD44780_OP_HOME);
    lcd->shadow = shadow;
    lcd->copy = copy;
    lcd->user_glyphs = 0;
    hd44780_do_clear(lcd);
    return hd44780_leave(lcd);
}

static void send_block(hd44780_lcd_t *lcd, unsigned place, const uint8_t *wanted, uint32_t stale)
{
    uint8_t *shown = (uint8_t *)lcd->shadow->shown + place;

    for (unsigned first = 0, end = 0; first < BLOCK_BYTES; first = ++end) {
        for (; end < BLOCK_BYTES && (wanted[end] != shown[end] || stale != 0); end++) {
            shown[end] = wanted[end];
        }
        if (end != first) {
            hd44780_transfer(lcd, place + first, shown + first, end - first, DATA);
        }
    }
}

/* Cells go before glyphs, so that a slot is redrawn only when its old users have left the glass. A
 * flush that runs out of room goes on from there, so that no block waits for ever. */
bool hd44780_do_flush(hd44780_lcd_t *lcd, bool wait)
{
    hd44780_shadow_t *shadow = lcd->shadow;
    unsigned most = lcd->capacity - (unsigned)shadow->room;
    unsigned index = shadow->next_block;

    for (; lcd->unsent != 0; index++) {
        index %= MASK_BITS;
        uint32_t ahead = lcd->unsent >> index;
        if (ahead % 2 == 0) {
            /* Most of a small panel's blocks are not live. */
            index += ahead % 256 == 0 && index < MASK_BITS - 8 ? 7 : 0;
            continue;
        }
        uint32_t block = UINT32_C(1) << index;
        uint32_t stale = lcd->stale & block;
        unsigned place = index * BLOCK_BYTES;
        const uint32_t *shown = shadow->shown + place / sizeof *shown;
        const uint32_t *wanted = shadow->wanted + place / sizeof *wanted;
        uint32_t shifted[BLOCK_BYTES / sizeof *wanted];

        if (lcd->shift != 0 && place < CGRAM_PLACE) {
            shadow->gather(lcd, place, (uint8_t *)shifted);
            wanted = shifted;
        }
        /* The cursor's block has no bytes, and is always stale. */
        if (stale != 0 || wanted[0] != shown[0] || wanted[1] != shown[1]) {
            if ((lcd->credit < shadow->room && hd44780_await(lcd, wait ? most : ANY_BACKLOG) > most) ||
                lcd->held || lcd->failure != HD44780_OK) {
                shadow->next_block = index;
                return false;
            }
            if (block == CURSOR_BLOCK) {
                send_cursor(lcd, lcd->mode);
            } else {
                send_block(lcd, place, (const uint8_t *)wanted, stale);
                lcd->stale ^= stale;
                lcd->unsent |= CURSOR_BLOCK;
            }
        }
        lcd->unsent ^= block;
    }
    shadow->next_block = 0;
    return true;
}

static hd44780_result_t flush(hd44780_lcd_t *lcd, bool wait)
{
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    hd44780_await(lcd, ANY_BACKLOG);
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
    lcd->stale = UINT32_MAX;
    return hd44780_leave(lcd);
}

int hd44780_cell(const hd44780_lcd_t *lcd, unsigned row, unsigned column)
{
    if (lcd->shadow == NULL || row >= hd44780_rows(lcd) || column >= hd44780_columns(lcd)) {
        return -1;
    }
    return wanted_bytes(lcd)[hd44780_place(lcd, (int)row, (int)column)];
}

/* In a split row this also blanks the unseen cells between the halves, which does no harm. */
void hd44780_erase(hd44780_lcd_t *lcd, int row, int first, int end)
{
    unsigned place = hd44780_place(lcd, row, first);
    memset(wanted_bytes(lcd) + place, BLANK, hd44780_place(lcd, row, end) - place);
}

void hd44780_do_scroll(hd44780_lcd_t *lcd)
{
    const uint8_t *start = lcd->row_start.places;
    uint32_t *words = lcd->shadow->wanted;
    /* Short lines spend most of their time here, and every usual panel has rows of whole words. */
    bool in_words = ((lcd->row_start.all & UINT32_C(0x03030303)) | hd44780_columns(lcd) % 4) == 0;

    for (int row = 1; row < lcd->rows; row++, start++) {
        if (in_words) {
            for (int i = 0; i < lcd->columns / 4; i++) {
                words[start[0] / 4 + i] = words[start[1] / 4 + i];
            }
        } else {
            memmove(wanted_bytes(lcd) + start[0], wanted_bytes(lcd) + start[1], hd44780_columns(lcd));
        }
    }
    hd44780_erase(lcd, lcd->rows - 1, 0, lcd->columns);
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
