/* The cursor and the cells. The controller always counts upwards without shifting; direction and
 * wrapping are worked out here, so that Clear, which resets the entry mode, cannot disturb them. */
#include "hd44780_internal.h"

#include <string.h>

unsigned hd44780_place(const hd44780_lcd_t *lcd, int row, int column)
{
    if (lcd->split != 0 && column >= lcd->split) {
        column += LINE_CELLS - lcd->split;
    }
    return (unsigned)(lcd->row_start.places[row] + column);
}

unsigned hd44780_address_command(const hd44780_lcd_t *lcd, unsigned place)
{
    if (place >= CGRAM_PLACE) {
        return HD44780_OP_CGRAM_ADDRESS + place - CGRAM_PLACE;
    }
    if (place >= DDRAM_CELLS) {
        place -= DDRAM_CELLS;
    }
    if (place >= LINE_CELLS && (lcd->mode & HD44780_ONE_LINE) == 0) {
        place += SECOND_LINE_ADDRESS - LINE_CELLS;
    }
    return HD44780_OP_DDRAM_ADDRESS + place;
}

void hd44780_transfer(hd44780_lcd_t *lcd, unsigned place, const uint8_t *bytes, unsigned count,
                      unsigned command)
{
    unsigned controller = place - DDRAM_CELLS < DDRAM_CELLS;
    const uint8_t *end = bytes + count;

    do {
        unsigned select = select_bit(controller);
        /* Counting on from the last cell does not lead into CGRAM. */
        if (lcd->address[controller] != place || place == CGRAM_PLACE) {
            hd44780_push(lcd, select | hd44780_address_command(lcd, place));
        }
        lcd->address[controller] = (uint8_t)(place + count);
        const uint8_t *next = bytes;
        /* This is where a frame spends its time, so pushes on credit are spelt out. */
        if (lcd->credit >= (int)count) {
            lcd->credit -= (int)count;
            for (uintptr_t base = lcd->base; next != end; next++) {
                hd44780_port_write(base, offsetof(hd44780_t, command), select | command | *next);
            }
        }
        for (; next != end; next++) {
            hd44780_push(lcd, select | command | *next);
        }
    } while (place >= CGRAM_PLACE && ++controller < lcd->controllers);
}

void hd44780_store(hd44780_lcd_t *lcd, unsigned place, const uint8_t *bytes, unsigned count)
{
    if (lcd->shadow != NULL) {
        memcpy(wanted_bytes(lcd) + place, bytes, count);
    } else {
        hd44780_transfer(lcd, place, bytes, count, DATA);
    }
}

hd44780_result_t hd44780_leave(hd44780_lcd_t *lcd)
{
    lcd->unsent = lcd->live;
    if (lcd->shadow == NULL) {
        send_cursor(lcd);
        hd44780_await(lcd, ANY_BACKLOG);
    }
    return hd44780_release(lcd);
}

hd44780_result_t hd44780_move(hd44780_lcd_t *lcd, unsigned row, unsigned column)
{
    if (row >= hd44780_rows(lcd) || column >= hd44780_columns(lcd)) {
        return HD44780_INVALID;
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    lcd->row = (int)row;
    lcd->column = (int)column;
    return hd44780_leave(lcd);
}

hd44780_result_t hd44780_write(hd44780_lcd_t *lcd, const void *codes, size_t length)
{
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    for (const uint8_t *next = codes, *end = next + length; next != end;) {
        if (lcd->put != NULL) {
            lcd->put(lcd, *next++);
            continue;
        }
        if (lcd->column == lcd->columns) {
            next_row(lcd);
        }
        int column = lcd->column;
        int run = (column < lcd->split ? lcd->split : lcd->columns) - column;
        if (run > end - next) {
            run = (int)(end - next);
        }
        lcd->column += run;
        hd44780_store(lcd, hd44780_place(lcd, lcd->row, column), next, (unsigned)run);
        next += run;
    }
    return hd44780_leave(lcd);
}

hd44780_result_t hd44780_print(hd44780_lcd_t *lcd, const char *codes)
{
    const char *end = codes;
    while (*end != '\0') {
        end++;
    }
    return hd44780_write(lcd, codes, (size_t)(end - codes));
}

hd44780_result_t hd44780_new_line(hd44780_lcd_t *lcd)
{
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    next_row(lcd);
    return hd44780_leave(lcd);
}
