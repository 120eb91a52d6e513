/* The cursor and the cells. The controller always counts upwards without shifting; direction and
 * wrapping are worked out here, so that Clear, which resets the entry mode, cannot disturb them. */
#include "hd44780_internal.h"

#include <limits.h>

unsigned hd44780_place(const hd44780_lcd_t *lcd, unsigned row, int column)
{
    int split = lcd->config.panel.split;
    if (split != 0 && column >= split) {
        column += LINE_CELLS - split;
    }
    return (unsigned)(lcd->row_start[row] + column);
}

unsigned hd44780_shifted(const hd44780_lcd_t *lcd, unsigned place)
{
    unsigned ring = ring_cells(lcd);
    unsigned along = place - first_place(controller_of(place));
    if (along >= ring) {
        along -= ring;
    }
    return place + lcd->shift - (along + lcd->shift >= ring ? ring : 0);
}

unsigned hd44780_address_command(const hd44780_lcd_t *lcd, unsigned offset)
{
    if (offset >= CGRAM_OFFSET) {
        return HD44780_OP_CGRAM_ADDRESS + offset - CGRAM_OFFSET;
    }
    if (offset >= ring_cells(lcd)) {
        offset += SECOND_LINE_ADDRESS - LINE_CELLS;
    }
    return HD44780_OP_DDRAM_ADDRESS + offset;
}

unsigned hd44780_seek(hd44780_lcd_t *lcd, unsigned place, unsigned bytes)
{
    unsigned controller = controller_of(place);
    unsigned offset = place - first_place(controller);
    unsigned address = lcd->address[controller];

    lcd->address[controller] = (uint8_t)(offset + bytes);
    /* Counting on from the last cell does not lead into CGRAM. */
    if (address != offset || offset == CGRAM_OFFSET) {
        hd44780_push(lcd, select_bit(controller) | hd44780_address_command(lcd, offset));
    }
    return select_bit(controller);
}

void hd44780_store(hd44780_lcd_t *lcd, unsigned place, unsigned byte)
{
    if (lcd->shadow != NULL) {
        wanted_bytes(lcd)[place] = (uint8_t)byte;
    } else {
        hd44780_push(lcd, hd44780_seek(lcd, place, 1) | DATA | byte);
    }
}

void hd44780_next_row(hd44780_lcd_t *lcd)
{
    lcd->row = lcd->row + 1 == lcd->config.panel.rows ? 0 : lcd->row + 1;
    lcd->column = first_column(lcd);
}

static bool is_off_the_row(const hd44780_lcd_t *lcd)
{
    return (unsigned)lcd->column >= lcd->config.panel.columns && lcd->autoscroll == NULL;
}

unsigned hd44780_put(hd44780_lcd_t *lcd, unsigned code)
{
    if (is_off_the_row(lcd)) {
        if ((lcd->mode & HD44780_CLIP) != 0) {
            return NOWHERE;
        }
        hd44780_next_row(lcd);
    }
    unsigned place = hd44780_place(lcd, (unsigned)lcd->row, lcd->column);
    hd44780_store(lcd, place, code);
    lcd->column += (lcd->mode & HD44780_RIGHT_TO_LEFT) != 0 ? -1 : 1;
    if (lcd->autoscroll != NULL) {
        lcd->autoscroll(lcd);
    }
    return place;
}

static void send_control(hd44780_lcd_t *lcd, unsigned controller, unsigned control)
{
    if (controller < lcd->controllers && lcd->control[controller] != control) {
        lcd->control[controller] = (uint8_t)control;
        hd44780_push(lcd, select_bit(controller) | HD44780_OP_CONTROL | control);
    }
}

void hd44780_send_cursor(hd44780_lcd_t *lcd, unsigned mode)
{
    unsigned controller = controller_of(lcd->row_start[lcd->row]);

    send_control(lcd, controller ^ 1, mode & HD44780_DISPLAY);
    if ((mode & ANY_CURSOR) != 0) {
        int column = lcd->column;
        if (is_off_the_row(lcd)) {
            column += column < 0 ? 1 : -1;
        }
        hd44780_seek(lcd, hd44780_shifted(lcd, hd44780_place(lcd, (unsigned)lcd->row, column)), 0);
    }
    send_control(lcd, controller, mode & (HD44780_DISPLAY | ANY_CURSOR));
}

hd44780_result_t hd44780_leave(hd44780_lcd_t *lcd)
{
    lcd->changed = true;
    if (lcd->shadow == NULL) {
        hd44780_send_cursor(lcd, lcd->mode);
        hd44780_await(lcd, UINT_MAX);
    }
    return hd44780_release(lcd);
}

hd44780_result_t hd44780_move(hd44780_lcd_t *lcd, unsigned row, unsigned column)
{
    if (row >= lcd->config.panel.rows || column >= lcd->config.panel.columns) {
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
    const uint8_t *next = codes;
    const uint8_t *end = next + length;
    bool plain = lcd->shadow != NULL && lcd->config.panel.split == 0 &&
                 (lcd->mode & (HD44780_RIGHT_TO_LEFT | HD44780_AUTOSCROLL)) == 0;

    while (next != end) {
        unsigned place = hd44780_put(lcd, *next++);
        /* In the usual case, the rest of the row is a copy. */
        if (plain && place != NOWHERE) {
            uint8_t *cell = wanted_bytes(lcd) + place;
            int column = lcd->column;
            for (int columns = lcd->config.panel.columns; column != columns && next != end;
                 column++) {
                *++cell = *next++;
            }
            lcd->column = column;
        }
    }
    return hd44780_leave(lcd);
}

hd44780_result_t hd44780_print(hd44780_lcd_t *lcd, const char *codes)
{
    size_t length = 0;
    while (codes[length] != '\0') {
        length++;
    }
    return hd44780_write(lcd, codes, length);
}

hd44780_result_t hd44780_new_line(hd44780_lcd_t *lcd)
{
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    hd44780_next_row(lcd);
    return hd44780_leave(lcd);
}
