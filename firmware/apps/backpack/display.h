/* What the host has asked to see: cells, cursor, glyphs and levels.
 *
 * It stands between the line and the driver so that no byte costs more than a few dozen
 * instructions, a scroll or a clear included. Only display_present calls the driver. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "hd44780.h"

enum { DISPLAY_MAX_COLUMNS = 40, DISPLAY_FULL_LEVEL = 255 };

/* Bits of `changed`. The eight below them are the glyphs. */
enum { DISPLAY_CELLS = 0x100, DISPLAY_BACKLIGHT = 0x200, DISPLAY_CONTRAST = 0x400 };

typedef struct {
    uint32_t words[DISPLAY_MAX_COLUMNS / 4];
    bool used; /* if not, it is blank */
} display_line_t;

typedef struct {
    unsigned columns, rows;
    unsigned row, column; /* after a row's last cell the column is `columns`: the wrap waits */
    unsigned changed;     /* since display_present */
    bool wrap, scroll;
    bool underline, blink;
    uint8_t backlight, contrast;
    display_line_t *lines[HD44780_MAX_ROWS]; /* by row; a scroll rotates them */
    display_line_t storage[HD44780_MAX_ROWS];
    uint8_t glyphs[HD44780_GLYPHS][HD44780_GLYPH_ROWS];
} display_t;

/* Blank and fully lit, with wrap and scroll on. `columns` is a multiple of 4. */
void display_init(display_t *display, unsigned columns, unsigned rows);

void display_clear(display_t *display);
void display_put(display_t *display, uint8_t code);
void display_new_line(display_t *display);

/* From 0. A position outside the panel goes to its nearest edge. */
void display_move(display_t *display, int row, int column);

/* One cell in reading order, and round from the last cell to the first. */
void display_forward(display_t *display);
void display_back(display_t *display);

/* Blanks the cell before the cursor and moves there. The first cell has none before it. */
void display_rub_out(display_t *display);

/* A slot past the last is ignored. */
void display_define_glyph(display_t *display, unsigned slot, const uint8_t *rows);

/* Hands the changes to a driver with a shadow screen, which sends on only those that are real. */
void display_present(display_t *display, hd44780_lcd_t *lcd);

#endif
