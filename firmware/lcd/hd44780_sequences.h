/* What the terminal and its two kinds of escape sequence share. Applications do not include this.
 */
#ifndef HD44780_SEQUENCES_H
#define HD44780_SEQUENCES_H

#include "hd44780_terminal.h"
#include "hd44780_unicode.h"

enum {
    IN_TEXT,
    AFTER_ESCAPE,
    IN_INTERMEDIATES, /* as in ESC ( B */
    IN_STRING,        /* until BEL or ESC \ */
    IN_ANSI,
    AFTER_LINUX_PREFIX,
    IN_LINUX_POSITION,
    IN_LINUX_GLYPH,
};

static inline int clamped(int value, int most)
{
    return value < 0 ? 0 : value > most ? most : value;
}

static inline int cursor_row(const hd44780_terminal_t *terminal)
{
    return terminal->text.lcd->row + terminal->text.below;
}

/* ---- hd44780_terminal.c ---- */

/* Clamps the position. A row that waits to scroll in can be left, but only a new line enters it. */
void hd44780_terminal_move(hd44780_terminal_t *terminal, int row, int column);
void hd44780_terminal_clear(hd44780_terminal_t *terminal);
/* `part` is 0 from the cursor on, 1 up to and with the cursor, and 2 for both. */
void hd44780_terminal_erase(hd44780_terminal_t *terminal, int part, bool other_rows);
void hd44780_terminal_light(hd44780_terminal_t *terminal, bool on, bool flashing);

/* ---- hd44780_ansi.c and hd44780_linux.c ---- */

/* Adds to the number that is being read. False unless the byte is a digit. */
bool hd44780_add_digit(hd44780_terminal_t *terminal, unsigned byte);

/* Each takes a byte in the state that it is named after, and returns the next state. */
unsigned hd44780_after_escape(hd44780_terminal_t *terminal, unsigned byte);
unsigned hd44780_in_ansi(hd44780_terminal_t *terminal, unsigned byte);
unsigned hd44780_after_linux_prefix(hd44780_terminal_t *terminal, unsigned byte);
unsigned hd44780_in_linux_position(hd44780_terminal_t *terminal, unsigned byte);
unsigned hd44780_in_linux_glyph(hd44780_terminal_t *terminal, unsigned byte);

#endif
