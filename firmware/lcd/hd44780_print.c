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
    do {
        unsigned select = select_bit(controller);
        /* Counting on from the last cell does not lead into CGRAM. */
        if (lcd->address[controller] != place || place == CGRAM_PLACE) {
            hd44780_push(lcd, select | hd44780_address_command(lcd, place));
        }
        lcd->address[controller] = (uint8_t)(place + count);
        for (unsigned i = 0; i != count; i++) {
            hd44780_push(lcd, select | command | bytes[i]);
        }
    } while (place >= CGRAM_PLACE && ++controller < lcd->controllers);
}

void hd44780_store(hd44780_lcd_t *lcd, unsigned place, unsigned byte)
{
    if (lcd->shadow != NULL) {
        wanted_bytes(lcd)[place] = (uint8_t)byte;
    } else {
        hd44780_transfer(lcd, place, &(uint8_t){(uint8_t)byte}, 1, DATA);
    }
}

void hd44780_next_row(hd44780_lcd_t *lcd)
{
    lcd->row = lcd->row + 1 == lcd->rows ? 0 : lcd->row + 1;
    lcd->column = first_column(lcd);
}

unsigned hd44780_put(hd44780_lcd_t *lcd, unsigned code)
{
    if (is_off_the_row(lcd)) {
        if ((lcd->mode & HD44780_CLIP) != 0) {
            return NOWHERE;
        }
        hd44780_next_row(lcd);
    }
    unsigned place = hd44780_place(lcd, lcd->row, lcd->column);
    lcd->column += (lcd->mode & HD44780_RIGHT_TO_LEFT) != 0 ? -1 : 1;
    hd44780_store(lcd, place, code);
    if (lcd->autoscroll != NULL) {
        lcd->autoscroll(lcd);
    }
    return place;
}

hd44780_result_t hd44780_leave(hd44780_lcd_t *lcd)
{
    lcd->unsent = lcd->live;
    if (lcd->shadow == NULL) {
        send_cursor(lcd, lcd->mode);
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
        hd44780_put(lcd, *next++);
        if (lcd->copy != NULL) {
            next = lcd->copy(lcd, next, end);
        }
    }
    return hd44780_leave(lcd);
}

hd44780_result_t hd44780_print(hd44780_lcd_t *lcd, const char *codes)
{
    return hd44780_write(lcd, codes, strlen(codes));
}

hd44780_result_t hd44780_new_line(hd44780_lcd_t *lcd)
{
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    hd44780_next_row(lcd);
    return hd44780_leave(lcd);
}
