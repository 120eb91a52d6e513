#include "display.h"

#define FOUR_BLANKS UINT32_C(0x20202020)

static void blank(const display_t *display, display_line_t *line)
{
    if (line->used) {
        line->used = false;
        for (uint32_t *word = line->words + display->columns / 4; word != line->words;) {
            *--word = FOUR_BLANKS;
        }
    }
}

void display_init(display_t *display, unsigned columns, unsigned rows)
{
    *display = (display_t){.columns = columns, .rows = rows, .wrap = true, .scroll = true};
    display->backlight = DISPLAY_FULL_LEVEL;
    display->changed = DISPLAY_BACKLIGHT;
    for (unsigned row = 0; row < rows; row++) {
        display->lines[row] = &display->storage[row];
        display->lines[row]->used = true;
    }
    display_clear(display);
}

void display_clear(display_t *display)
{
    for (unsigned row = 0; row < display->rows; row++) {
        blank(display, display->lines[row]);
    }
    display->row = display->column = 0;
    display->changed |= DISPLAY_CELLS;
}

static void next_row(display_t *display, bool scroll)
{
    display->column = 0;
    if (display->row + 1 < display->rows) {
        display->row++;
    } else if (!scroll) {
        display->row = 0;
    } else {
        display_line_t *carried = display->lines[0];
        blank(display, carried);
        for (unsigned row = display->rows; row-- > 0;) {
            display_line_t *line = display->lines[row];
            display->lines[row] = carried;
            carried = line;
        }
        display->changed |= DISPLAY_CELLS;
    }
}

void display_new_line(display_t *display)
{
    next_row(display, display->scroll);
}

void display_put(display_t *display, uint8_t code)
{
    if (display->column == display->columns) {
        if (!display->wrap) {
            return;
        }
        display_new_line(display);
    }
    display_line_t *line = display->lines[display->row];
    ((uint8_t *)line->words)[display->column++] = code;
    line->used = true;
    display->changed |= DISPLAY_CELLS;
}

static unsigned clamp(int position, unsigned count)
{
    return position < 0 ? 0 : (unsigned)position < count ? (unsigned)position : count - 1;
}

void display_move(display_t *display, int row, int column)
{
    display->row = clamp(row, display->rows);
    display->column = clamp(column, display->columns);
}

void display_forward(display_t *display)
{
    unsigned column = display->column + 1;

    if (column >= display->columns) {
        next_row(display, false);
        column -= display->columns;
    }
    display->column = column;
}

void display_back(display_t *display)
{
    if (display->column == 0) {
        display->row = (display->row == 0 ? display->rows : display->row) - 1;
        display->column = display->columns;
    }
    display->column--;
}

void display_rub_out(display_t *display)
{
    if (display->row != 0 || display->column != 0) {
        display_back(display);
        display_put(display, ' ');
        display->column--;
    }
}

void display_define_glyph(display_t *display, unsigned slot, const uint8_t *rows)
{
    if (slot < HD44780_GLYPHS) {
        for (unsigned row = 0; row < HD44780_GLYPH_ROWS; row++) {
            display->glyphs[slot][row] = rows[row];
        }
        display->changed |= 1U << slot;
    }
}

/* Results are dropped: the shadow takes everything even while the panel is missing, and a
 * peripheral without PWM has no levels to set. */
void display_present(display_t *display, hd44780_lcd_t *lcd)
{
    unsigned changed = display->changed;
    unsigned cursor =
        (display->underline ? HD44780_CURSOR : 0) | (display->blink ? HD44780_BLINK : 0);

    display->changed = 0;
    for (unsigned slot = 0; slot < HD44780_GLYPHS; slot++) {
        if ((changed >> slot & 1) != 0) {
            hd44780_ignore(hd44780_define_glyph(lcd, slot, display->glyphs[slot]));
        }
    }
    for (unsigned row = 0; (changed & DISPLAY_CELLS) != 0 && row < display->rows; row++) {
        hd44780_ignore(hd44780_move(lcd, row, 0));
        hd44780_ignore(hd44780_write(lcd, display->lines[row]->words, display->columns));
    }
    hd44780_ignore(hd44780_move(lcd, display->row, clamp((int)display->column, display->columns)));
    if ((hd44780_mode(lcd) & (HD44780_CURSOR | HD44780_BLINK)) != cursor) {
        hd44780_ignore(hd44780_set_mode(lcd, HD44780_CURSOR | HD44780_BLINK, false));
        hd44780_ignore(hd44780_set_mode(lcd, cursor, true));
    }
    if ((changed & DISPLAY_BACKLIGHT) != 0) {
        hd44780_ignore(hd44780_set_backlight(lcd, display->backlight));
    }
    if ((changed & DISPLAY_CONTRAST) != 0) {
        hd44780_ignore(hd44780_set_contrast(lcd, display->contrast));
    }
}
