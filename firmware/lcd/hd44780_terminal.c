/* Control codes and escape sequences. What is left goes to the UTF-8 layer. */
#include "hd44780_terminal.h"

#include "hd44780_unicode.h"

#include <string.h>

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

enum {
    BELL = 0x07,
    ESCAPE = 0x1B,
    FIRST_FINAL = '@',
    SMALL = 'a' - 'A',
    FAR = 1000, /* beyond any panel */
    /* The numbers of a Linux position, and what they hold before they have a value */
    ROW = 0,
    COLUMN = 1,
    NO_DIGITS = -1,
    ROW_KEPT = -2,
    US_PER_MS = 1000,
};

/* ---- The cursor ---- */

static int clamped(int value, int most)
{
    return value < 0 ? 0 : value > most ? most : value;
}

static int cursor_row(const hd44780_terminal_t *terminal)
{
    return terminal->text.lcd->row + terminal->text.below;
}

/* A row that waits to scroll in can be left, but is entered only by a new line. */
static void move(hd44780_terminal_t *terminal, int row, int column)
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

static void clear(hd44780_terminal_t *terminal)
{
    terminal->text.below = false;
    hd44780_do_clear(terminal->text.lcd);
}

/* `part` is 0 from the cursor on, 1 up to and with the cursor, and 2 for both. */
static void erase(hd44780_terminal_t *terminal, int part, bool other_rows)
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

/* ---- ANSI ---- */

static void run_ansi(hd44780_terminal_t *terminal, unsigned final)
{
    enum { ALONG_ROW = 1, BACKWARDS = 2, FROM_EDGE = 4 };
    /* From A to G: up, down, right, left, next row, previous row, and to a column. */
    static const uint8_t moves[] = {
        BACKWARDS,
        0,
        ALONG_ROW,
        ALONG_ROW | BACKWARDS,
        FROM_EDGE,
        FROM_EDGE | BACKWARDS,
        FROM_EDGE | ALONG_ROW,
    };
    int first = terminal->numbers[0];
    int steps = first != 0 ? first : 1;
    int row = cursor_row(terminal);
    int column = terminal->text.lcd->column;

    if (final - 'A' < COUNT(moves)) {
        unsigned how = moves[final - 'A'];
        steps = (how & BACKWARDS) != 0 ? -steps : steps;
        column = (how & FROM_EDGE) != 0 ? -1 : column;
        if ((how & ALONG_ROW) != 0) {
            column += steps;
        } else {
            row += steps;
        }
    } else if (final == 'H' || final == 'f' || final == 'd') {
        terminal->text.below = false;
        row = steps - 1;
        column = final == 'd' ? column : terminal->numbers[1] - 1;
    } else if (final == 'u') {
        row = terminal->saved_row;
        column = terminal->saved_column;
    } else {
        if (final == 's') {
            terminal->saved_row = (uint8_t)row;
            terminal->saved_column = (uint8_t)column;
        } else if (final == 'J' && first == 2) {
            /* As in Linux, this also sends the cursor home. */
            clear(terminal);
        } else if (final == 'J' || final == 'K') {
            erase(terminal, first, final == 'J');
        }
        return;
    }
    move(terminal, row, column);
}

/* False unless the byte is a digit. */
static bool add_digit(hd44780_terminal_t *terminal, unsigned byte)
{
    if (byte - '0' > 9) {
        return false;
    }
    if (terminal->count < COUNT(terminal->numbers)) {
        int *number = &terminal->numbers[terminal->count];
        *number = clamped(*number, FAR) * 10 + (int)(byte - '0');
    }
    return true;
}

/* This and the functions like it take a byte of a sequence, and return the next state. */
static unsigned in_ansi(hd44780_terminal_t *terminal, unsigned byte)
{
    if (byte == 'L' && terminal->bytes_left == HD44780_MAX_SEQUENCE - 3) {
        return AFTER_LINUX_PREFIX;
    }
    if (byte >= FIRST_FINAL) {
        if (!terminal->spoilt) {
            run_ansi(terminal, byte);
        }
        return IN_TEXT;
    }
    if (byte == ';') {
        terminal->count++;
    } else if (!add_digit(terminal, byte)) {
        terminal->spoilt = true;
    }
    return IN_ANSI;
}

static unsigned after_escape(hd44780_terminal_t *terminal, unsigned byte)
{
    terminal->numbers[0] = terminal->numbers[1] = 0;
    terminal->count = 0;
    terminal->spoilt = false;
    switch (byte) {
    case '[':
        return IN_ANSI;
    case ']':
    case 'P':
    case 'X':
    case '^':
    case '_':
        terminal->bytes_left += HD44780_MAX_STRING_SEQUENCE - HD44780_MAX_SEQUENCE;
        return IN_STRING;
    case '7':
    case '8':
        run_ansi(terminal, byte == '7' ? 's' : 'u');
        break;
    default:
        break;
    }
    return byte < '0' ? IN_INTERMEDIATES : IN_TEXT;
}

/* ---- Linux: ESC [ L ---- */

static unsigned in_linux_position(hd44780_terminal_t *terminal, unsigned byte)
{
    if (add_digit(terminal, byte)) {
        return IN_LINUX_POSITION;
    }
    terminal->spoilt |= terminal->numbers[terminal->count] == NO_DIGITS;
    if (byte == ';') {
        if (!terminal->spoilt) {
            int row = terminal->numbers[ROW];
            terminal->text.below &= row == ROW_KEPT;
            move(terminal, row == ROW_KEPT ? cursor_row(terminal) : row, terminal->numbers[COLUMN]);
        }
        return IN_TEXT;
    }
    terminal->spoilt |= byte != 'x' && byte != 'y';
    terminal->count = byte == 'x' ? COLUMN : ROW;
    terminal->numbers[terminal->count] = NO_DIGITS;
    return IN_LINUX_POSITION;
}

/* The first byte is the slot, and each two hex digits after it are a row. */
static unsigned in_linux_glyph(hd44780_terminal_t *terminal, unsigned byte)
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

static void set_backlight(hd44780_terminal_t *terminal, bool on, bool flashing)
{
    terminal->flashing = flashing;
    terminal->flash_us = terminal->input_us;
    write_duty(terminal->text.lcd, HD44780__DUTY__BACKLIGHT_bp, on ? UINT8_MAX : 0);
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

static unsigned after_linux_prefix(hd44780_terminal_t *terminal, unsigned byte)
{
    hd44780_lcd_t *lcd = terminal->text.lcd;

    switch (byte) {
    case 'x':
    case 'y':
        terminal->numbers[ROW] = ROW_KEPT;
        terminal->numbers[COLUMN] = lcd->column;
        return in_linux_position(terminal, byte);
    case 'G':
        return IN_LINUX_GLYPH;
    case '+':
    case '-':
        set_backlight(terminal, byte == '+', false);
        break;
    case '*':
        /* A backlight that is on to stay does not go out. */
        if (terminal->flashing || (READ_REGISTER(lcd, duty) & HD44780__DUTY__BACKLIGHT_bm) == 0) {
            set_backlight(terminal, true, true);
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
        erase(terminal, 0, false);
        break;
    case 'I':
        hd44780_do_mode(lcd, terminal->first_mode | HD44780_DISPLAY | ANY_CURSOR, true);
        clear(terminal);
        break;
    default:
        switch_mode(lcd, byte);
        break;
    }
    return IN_TEXT;
}

/* ---- Bytes ---- */

static unsigned in_sequence(hd44780_terminal_t *terminal, unsigned byte)
{
    switch (terminal->state) {
    case AFTER_ESCAPE:
        return after_escape(terminal, byte);
    case IN_INTERMEDIATES:
        return byte < '0' ? IN_INTERMEDIATES : IN_TEXT;
    case IN_STRING:
        return byte == BELL ? IN_TEXT : IN_STRING;
    case IN_ANSI:
        return in_ansi(terminal, byte);
    case AFTER_LINUX_PREFIX:
        return after_linux_prefix(terminal, byte);
    case IN_LINUX_POSITION:
        return in_linux_position(terminal, byte);
    default:
        return in_linux_glyph(terminal, byte);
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
        clear(terminal);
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
        set_backlight(terminal, false, false);
    }
    if (terminal->text.missing != 0 &&
        now_us - terminal->input_us >= HD44780_FINISH_MS * US_PER_MS) {
        hd44780_text_break(&terminal->text);
        return hd44780_leave(lcd);
    }
    return hd44780_release(lcd);
}
