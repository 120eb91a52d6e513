/* The sequences of Linux's /dev/lcd, which begin with ESC [ L. */
#include "hd44780_sequences.h"

#include <string.h>

enum {
    SMALL = 'a' - 'A',
    /* The numbers of a position, and what they hold before they have a value */
    ROW = 0,
    COLUMN = 1,
    NO_DIGITS = -1,
    ROW_KEPT = -2,
};

unsigned hd44780_in_linux_position(hd44780_terminal_t *terminal, unsigned byte)
{
    if (hd44780_add_digit(terminal, byte)) {
        return IN_LINUX_POSITION;
    }
    terminal->spoilt |= terminal->numbers[terminal->count] == NO_DIGITS;
    if (byte == ';') {
        if (!terminal->spoilt) {
            int row = terminal->numbers[ROW];
            terminal->text.below &= row == ROW_KEPT;
            hd44780_terminal_move(terminal, row == ROW_KEPT ? cursor_row(terminal) : row,
                                  terminal->numbers[COLUMN]);
        }
        return IN_TEXT;
    }
    terminal->spoilt |= byte != 'x' && byte != 'y';
    terminal->count = byte == 'x' ? COLUMN : ROW;
    terminal->numbers[terminal->count] = NO_DIGITS;
    return IN_LINUX_POSITION;
}

/* The first byte is the slot, and each two hex digits after it are a row. */
unsigned hd44780_in_linux_glyph(hd44780_terminal_t *terminal, unsigned byte)
{
    unsigned digit = byte <= '9'             ? byte - '0'
                     : (byte | SMALL) >= 'a' ? (byte | SMALL) - 'a' + 10
                                             : 16;
    unsigned *count = &terminal->count;

    if (byte == ';') {
        if (*count != 0 && terminal->numbers[0] < HD44780_GLYPHS) {
            hd44780_do_glyph(terminal->text.lcd, (unsigned)terminal->numbers[0], terminal->rows);
        }
        return IN_TEXT;
    }
    if (*count == 0) {
        terminal->numbers[0] = (uint8_t)(byte - '0');
        memset(terminal->rows, 0, sizeof terminal->rows);
        *count = 1;
    } else if (digit < 16 && *count <= 2 * HD44780_GLYPH_ROWS) {
        if (*count % 2 == 0) {
            terminal->rows[*count / 2 - 1] = (uint8_t)((unsigned)terminal->numbers[1] << 4 | digit);
        }
        terminal->numbers[1] = (int)digit;
        ++*count;
    }
    return IN_LINUX_GLYPH;
}

/* A capital turns its mode on and the small letter turns it off, except that N means two lines. */
static void switch_mode(hd44780_lcd_t *lcd, unsigned letter)
{
    static const char by_bit[] = "BCDFn";
    _Static_assert(HD44780_BLINK == 1 && HD44780_ONE_LINE == 1 << 4, "the order of the letters");

    for (unsigned bit = 0; by_bit[bit] != '\0'; bit++) {
        unsigned difference = letter ^ (uint8_t)by_bit[bit];
        unsigned mode = (lcd->mode & ~(1U << bit)) | (unsigned)(difference == 0) << bit;
        if ((difference & ~SMALL) == 0 && can_show(lcd, mode)) {
            hd44780_do_mode(lcd, mode, false);
        }
    }
}

unsigned hd44780_after_linux_prefix(hd44780_terminal_t *terminal, unsigned byte)
{
    hd44780_lcd_t *lcd = terminal->text.lcd;

    switch (byte) {
    case 'x':
    case 'y':
        terminal->numbers[ROW] = ROW_KEPT;
        terminal->numbers[COLUMN] = lcd->column;
        return hd44780_in_linux_position(terminal, byte);
    case 'G':
        return IN_LINUX_GLYPH;
    case '+':
    case '-':
        hd44780_terminal_light(terminal, byte == '+', false);
        break;
    case '*':
        /* A backlight that is on to stay does not go out. */
        if (terminal->flashing || (READ_REGISTER(lcd, duty) & HD44780__DUTY__BACKLIGHT_bm) == 0) {
            hd44780_terminal_light(terminal, true, true);
        }
        break;
    case 'l':
        lcd->column -= lcd->column > 0;
        break;
    case 'r':
        lcd->column += lcd->column < lcd->columns;
        break;
    case 'L':
    case 'R':
        hd44780_shift_shadow(lcd, byte == 'R' ? 1 : -1);
        break;
    case 'k':
        hd44780_terminal_erase(terminal, 0, false);
        break;
    case 'I':
        hd44780_do_mode(lcd, terminal->first_mode | HD44780_DISPLAY | ANY_CURSOR, true);
        hd44780_terminal_clear(terminal);
        break;
    default:
        switch_mode(lcd, byte);
        break;
    }
    return IN_TEXT;
}
