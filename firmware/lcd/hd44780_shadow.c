/* Sends the difference between what is wanted and what is shown, a block of 8 bytes at a time. */
#include "hd44780_internal.h"

#include <string.h>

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
    lcd->user_glyphs = 0;
    hd44780_do_clear(lcd);
    return hd44780_leave(lcd);
}

static void send_block(hd44780_lcd_t *lcd, unsigned place, const uint8_t *wanted, uint32_t stale)
{
    uint8_t *shown = (uint8_t *)lcd->shadow->shown + place;

    for (unsigned first = 0, end = 0; first < BLOCK_BYTES; first = ++end) {
        for (; end < BLOCK_BYTES; end++) {
            uint8_t byte = wanted[end];
            if (byte == shown[end] && stale == 0) {
                break;
            }
            shown[end] = byte;
        }
        if (end != first) {
            hd44780_transfer(lcd, place + first, shown + first, end - first, DATA);
        }
    }
}

static bool may_send(hd44780_lcd_t *lcd, bool wait)
{
    int room = lcd->shadow->room;
    unsigned most = lcd->capacity - (unsigned)room;

    /* A handle that has failed has no credit. */
    return !lcd->held &&
           (lcd->credit >= room ||
            (hd44780_await(lcd, wait ? most : ANY_BACKLOG) <= most && lcd->failure == HD44780_OK));
}

/* Cells go before glyphs, so that a slot is redrawn only when its old users have left the glass. A
 * flush that runs out of room goes on from there, so that no block waits for ever. */
bool hd44780_do_flush(hd44780_lcd_t *lcd, bool wait)
{
    hd44780_shadow_t *shadow = lcd->shadow;

    for (unsigned index = shadow->next_block; (lcd->unsent & ~CURSOR_BLOCK) != 0; index++) {
        index %= MASK_BITS;
        uint32_t block = UINT32_C(1) << index;
        if ((lcd->unsent & block & ~CURSOR_BLOCK) == 0) {
            continue;
        }
        uint32_t stale = lcd->stale & block;
        unsigned place = index * BLOCK_BYTES;
        const uint32_t *shown = shadow->shown + place / sizeof *shown;
        const uint32_t *wanted = shadow->wanted + place / sizeof *wanted;
        uint32_t shifted[BLOCK_BYTES / sizeof *wanted];

        if (lcd->shift != 0 && place < CGRAM_PLACE) {
            shadow->gather(lcd, place, (uint8_t *)shifted);
            wanted = shifted;
        }
        if (stale != 0 || wanted[0] != shown[0] || wanted[1] != shown[1]) {
            if (!may_send(lcd, wait)) {
                shadow->next_block = index;
                return false;
            }
            send_block(lcd, place, (const uint8_t *)wanted, stale);
            lcd->stale ^= stale;
        }
        lcd->unsent ^= block;
    }
    shadow->next_block = 0;
    if (!may_send(lcd, wait)) {
        return false;
    }
    send_cursor(lcd);
    lcd->unsent = 0;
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
    uint8_t *cells = wanted_bytes(lcd);
    int columns = lcd->columns;

    for (int row = 1; row < lcd->rows; row++) {
        uint8_t *to = cells + lcd->row_start.places[row - 1];
        const uint8_t *from = cells + lcd->row_start.places[row];
        const uint8_t *end = from + columns;
        /* Short lines spend most of their time here, and every usual panel has rows of whole words.
         */
        if (((uintptr_t)to | (uintptr_t)from | (uintptr_t)end) % sizeof(uint32_t) == 0) {
            for (; from != end; from += sizeof(uint32_t), to += sizeof(uint32_t)) {
                *(uint32_t *)to = *(const uint32_t *)from;
            }
        }
        while (from != end) {
            *to++ = *from++;
        }
    }
    hd44780_erase(lcd, lcd->rows - 1, 0, columns);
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
