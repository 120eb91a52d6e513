/* The terminal's cursor and control codes, and which parser each byte goes to. */
#include "hd44780_sequences.h"

enum { BELL = 0x07, ESCAPE = 0x1B, US_PER_MS = 1000 };

/* ---- The screen ---- */

void hd44780_terminal_move(hd44780_terminal_t *terminal, int row, int column)
{
    hd44780_lcd_t *lcd = terminal->text.lcd;

    terminal->text.below &= row >= lcd->rows;
    lcd->row = clamped(row, lcd->rows - 1);
    lcd->column = clamped(column, lcd->columns - 1);
}

static void new_line(hd44780_terminal_t *terminal)
{
    hd44780_lcd_t *lcd = terminal->text.lcd;

    lcd->column = 0;
    if (lcd->row + 1 < lcd->rows) {
        lcd->row++;
    } else if (terminal->text.below) {
        hd44780_do_scroll(lcd);
    } else {
        terminal->text.below = true;
    }
}

/* Wrapping and scrolling wait until here, when a character needs the cell. */
static void make_room(hd44780_text_t *text)
{
    hd44780_terminal_t *terminal = (hd44780_terminal_t *)text;

    if (text->lcd->column == text->lcd->columns) {
        new_line(terminal);
    }
    if (terminal->text.below) {
        terminal->text.below = false;
        hd44780_do_scroll(text->lcd);
    }
}

void hd44780_terminal_clear(hd44780_terminal_t *terminal)
{
    terminal->text.below = false;
    hd44780_do_clear(terminal->text.lcd);
}

void hd44780_terminal_erase(hd44780_terminal_t *terminal, int part, bool other_rows)
{
    hd44780_lcd_t *lcd = terminal->text.lcd;
    int here = cursor_row(terminal);

    for (int row = 0; row < lcd->rows && part <= 2; row++) {
        int first = row == here && part == 0 ? lcd->column : 0;
        int end = row == here && part == 1 ? clamped(lcd->column + 1, lcd->columns) : lcd->columns;
        if (row == here || (other_rows && (row < here) == part)) {
            hd44780_erase(lcd, row, first, end);
        }
    }
}

void hd44780_terminal_light(hd44780_terminal_t *terminal, bool on, bool flashing)
{
    terminal->flashing = flashing;
    terminal->flash_us = terminal->input_us;
    write_duty(terminal->text.lcd, HD44780__DUTY__BACKLIGHT_bp, on ? UINT8_MAX : 0);
}

/* ---- Bytes ---- */

static unsigned in_sequence(hd44780_terminal_t *terminal, unsigned byte)
{
    switch (terminal->state) {
    case AFTER_ESCAPE:
        return hd44780_after_escape(terminal, byte);
    case IN_INTERMEDIATES:
        return byte < '0' ? IN_INTERMEDIATES : IN_TEXT;
    case IN_STRING:
        return byte == BELL ? IN_TEXT : IN_STRING;
    case IN_ANSI:
        return hd44780_in_ansi(terminal, byte);
    case AFTER_LINUX_PREFIX:
        return hd44780_after_linux_prefix(terminal, byte);
    case IN_LINUX_POSITION:
        return hd44780_in_linux_position(terminal, byte);
    default:
        return hd44780_in_linux_glyph(terminal, byte);
    }
}

static void control(hd44780_terminal_t *terminal, unsigned code)
{
    hd44780_text_t *text = &terminal->text;
    hd44780_lcd_t *lcd = text->lcd;

    hd44780_text_break(text);
    if (code == '\n') {
        new_line(terminal);
    } else if (code == '\r') {
        lcd->column = 0;
    } else if (code == ESCAPE) {
        terminal->state = AFTER_ESCAPE;
        terminal->bytes_left = HD44780_MAX_SEQUENCE - 1;
    } else if (code == '\f') {
        hd44780_terminal_clear(terminal);
    } else if (code == '\b' && lcd->column > 0) {
        lcd->column--;
        if (!terminal->text.below) {
            hd44780_erase(lcd, lcd->row, lcd->column, lcd->column + 1);
        }
    } else if (code == '\t' || (code < HD44780_GLYPHS && is_users_glyph(lcd, code))) {
        hd44780_text_put(text, code == '\t' ? BLANK : code, 0);
    }
}

/* A byte that cannot be part of the sequence cancels it, and then counts as usual. */
static void take(hd44780_terminal_t *terminal, unsigned byte)
{
    if (terminal->state != IN_TEXT) {
        bool fits =
            terminal->state == IN_STRING ? byte >= ' ' || byte == BELL : byte - ' ' <= '~' - ' ';
        terminal->bytes_left--;
        unsigned next = fits ? in_sequence(terminal, byte) : IN_TEXT;
        terminal->state = terminal->bytes_left != 0 ? next : IN_TEXT;
        if (fits) {
            return;
        }
    }
    if (is_control(byte)) {
        control(terminal, byte);
    } else {
        hd44780_text_take(&terminal->text, byte);
    }
}

hd44780_result_t hd44780_terminal_init(hd44780_terminal_t *terminal, hd44780_lcd_t *lcd,
                                       const hd44780_rom_t *rom)
{
    hd44780_result_t result =
        hd44780_text_set_up(&terminal->text, sizeof *terminal, lcd, rom, make_room);

    if (result == HD44780_OK) {
        terminal->first_mode = lcd->mode & HD44780_ONE_LINE;
    }
    return result;
}

hd44780_result_t hd44780_terminal_write(hd44780_terminal_t *terminal, const void *bytes,
                                        size_t length)
{
    hd44780_lcd_t *lcd = terminal->text.lcd;

    if (lcd->put != NULL) {
        return HD44780_UNSUPPORTED;
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    /* Another layer may have moved the cursor. */
    terminal->text.below &= lcd->row + 1 == lcd->rows;
    terminal->input_us = hd44780_port_micros(lcd->base);
    for (const uint8_t *next = bytes, *end = next + length; next != end; next++) {
        take(terminal, *next);
    }
    return hd44780_leave(lcd);
}

hd44780_result_t hd44780_terminal_poll(hd44780_terminal_t *terminal)
{
    hd44780_lcd_t *lcd = terminal->text.lcd;

    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    uint32_t now_us = hd44780_port_micros(lcd->base);
    if (terminal->flashing && now_us - terminal->flash_us >= HD44780_FLASH_MS * US_PER_MS) {
        hd44780_terminal_light(terminal, false, false);
    }
    if (terminal->text.missing != 0 &&
        now_us - terminal->input_us >= HD44780_FINISH_MS * US_PER_MS) {
        hd44780_text_break(&terminal->text);
        return hd44780_leave(lcd);
    }
    return hd44780_release(lcd);
}
