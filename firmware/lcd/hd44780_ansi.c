/* ANSI sequences: those that move the cursor or erase are run, and the rest are dropped whole. */
#include "hd44780_sequences.h"

enum { FIRST_FINAL = '@', FAR = 1000 /* beyond any panel */ };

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
        /* The column is not clamped, since a wrap may have been waiting. */
        hd44780_terminal_move(terminal, terminal->saved_row, 0);
        terminal->text.lcd->column = terminal->saved_column;
        return;
    } else {
        if (final == 's') {
            terminal->saved_row = (uint8_t)row;
            terminal->saved_column = (uint8_t)column;
        } else if (final == 'J' && first == 2) {
            /* As in Linux, this also sends the cursor home. */
            hd44780_terminal_clear(terminal);
        } else if (final == 'J' || final == 'K') {
            hd44780_terminal_erase(terminal, first, final == 'J');
        }
        return;
    }
    hd44780_terminal_move(terminal, row, column);
}

bool hd44780_add_digit(hd44780_terminal_t *terminal, unsigned byte)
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

unsigned hd44780_in_ansi(hd44780_terminal_t *terminal, unsigned byte)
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
    } else if (!hd44780_add_digit(terminal, byte)) {
        terminal->spoilt = true;
    }
    return IN_ANSI;
}

unsigned hd44780_after_escape(hd44780_terminal_t *terminal, unsigned byte)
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
    case 'N':
    case 'O': /* the single shifts, which function keys send, take one more character */
        return IN_INTERMEDIATES;
    case '7':
    case '8':
        run_ansi(terminal, byte == '7' ? 's' : 'u');
        break;
    default:
        break;
    }
    return byte < '0' ? IN_INTERMEDIATES : IN_TEXT;
}
