/* The screen's text. A call works its cells out on its own stack, and posts them all at once. */
#include "hd44780_screen_private.h"

#include "hd44780_unicode_private.h"
#include "hd44780_widgets.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* ---- From text to tokens ---- */

/* A reader gives the cells of a text one by one. */
typedef struct {
    const board_t *board;
    const uint8_t *next, *end;
    token_t second_cell; /* of a character that takes two */
} reader_t;

static reader_t reader_of(const hd44780_screen_t *screen, const char *utf8, size_t length)
{
    const uint8_t *bytes = (const uint8_t *)utf8;
    return (reader_t){.board = &screen->board, .next = bytes, .end = bytes + length};
}

/* NO_TOKEN if the character takes no cell. */
static token_t token_for(reader_t *reader, uint32_t point)
{
    const struct hd44780_letters *letters = hd44780_board_letters(reader->board);
    uint8_t unused[HD44780_GLYPH_ROWS];

    if (hd44780_is_control(point)) {
        bool is_space = point == '\t' || point == '\r' || point == '\n';
        return is_space ? BLANK_TOKEN : CODE_TOKEN | '?';
    }
    if (is_within(point, COMBINING_FIRST, COMBINING_COUNT)) {
        return NO_TOKEN;
    }
    for (; point != NO_WIDTH; point = letters->stand_in(point)) {
        unsigned codes = hd44780_rom_code(hd44780_board_rom(reader->board), point);
        if (codes >> SECOND_CODE_SHIFT != 0) {
            reader->second_cell = (token_t)(CODE_TOKEN | codes >> SECOND_CODE_SHIFT);
        }
        if (codes != 0) {
            return (token_t)(CODE_TOKEN | (uint8_t)codes);
        }
        if (letters->draw(point, unused)) {
            return (token_t)point;
        }
    }
    return NO_TOKEN;
}

/* Takes a character, with what joins it: its accents, or one that the ROM has in the same cell. */
static token_t read_character(reader_t *reader)
{
    uint32_t point = hd44780_utf8_take(&reader->next, reader->end);

    while (reader->next != reader->end && *reader->next > 0x7F) {
        const uint8_t *after = reader->next;
        uint32_t mark = hd44780_utf8_take(&after, reader->end);
        unsigned joined = hd44780_board_rom(reader->board)->join(point, mark);
        if (joined == 0 && !is_within(mark, COMBINING_FIRST, COMBINING_COUNT)) {
            break;
        }
        reader->next = after;
        if (joined != 0) {
            return (token_t)(CODE_TOKEN | joined);
        }
        /* A sign that is struck through must not show bare, which would reverse its meaning. */
        uint32_t accented = hd44780_board_letters(reader->board)->accented(point, mark);
        point = accented != 0 ? accented : mark == COMBINING_SOLIDUS ? '?' : point;
    }
    return token_for(reader, point);
}

/* Most text is ASCII with no accent after it, which needs no table. */
static bool is_at_plain_character(const reader_t *reader)
{
    const uint8_t *next = reader->next;
    return *next >= ' ' && is_plain(*next) && (next + 1 == reader->end || next[1] <= 0x7F);
}

/* Returns how many cells there were, up to `most`. `tokens` may be NULL. */
static size_t read_cells(reader_t *reader, token_t *tokens, size_t most)
{
    size_t count = 0;

    while (count < most) {
        token_t token = reader->second_cell;
        if (token != NO_TOKEN) {
            reader->second_cell = NO_TOKEN;
        } else if (reader->next == reader->end) {
            break;
        } else if (HD44780_HAS_ROOM && is_at_plain_character(reader)) {
            token = CODE_TOKEN | *reader->next++;
        } else {
            token = read_character(reader);
        }
        if (token != NO_TOKEN && tokens != NULL) {
            tokens[count] = token;
        }
        count += token != NO_TOKEN ? 1 : 0;
    }
    return count;
}

static void fill(token_t *tokens, size_t count, token_t token)
{
    while (count != 0) {
        tokens[--count] = token;
    }
}

/* ---- Fields ---- */

static hd44780_result_t draw_text(hd44780_screen_t *screen, unsigned row, unsigned column,
                                  reader_t *reader)
{
    token_t tokens[MOST_COLUMNS];

    if (!hd44780_board_has_cell(&screen->board, row, column)) {
        return HD44780_INVALID;
    }
    unsigned room = hd44780_board_clip(&screen->board, column, MOST_COLUMNS);
    return hd44780_screen_draw(screen, row, column, tokens,
                               (unsigned)read_cells(reader, tokens, room));
}

/* A field that runs off the row ends with it. */
static hd44780_result_t draw_field(hd44780_screen_t *screen, unsigned row, unsigned column,
                                   unsigned width, hd44780_align_t align, reader_t *reader)
{
    token_t tokens[MOST_COLUMNS];

    if (!hd44780_board_has_cell(&screen->board, row, column) ||
        (unsigned)align > HD44780_ALIGN_CENTRE) {
        return HD44780_INVALID;
    }
    width = hd44780_board_clip(&screen->board, column, width);
    size_t used = read_cells(reader, tokens, width);
    size_t spare = width - used;
    size_t before = align == HD44780_ALIGN_LEFT    ? 0
                    : align == HD44780_ALIGN_RIGHT ? spare
                                                   : spare / 2;

    for (size_t i = used; i != 0; i--) {
        tokens[before + i - 1] = tokens[i - 1];
    }
    fill(tokens, before, BLANK_TOKEN);
    fill(tokens + before + used, spare - before, BLANK_TOKEN);
    return hd44780_screen_draw(screen, row, column, tokens, width);
}

hd44780_result_t hd44780_screen_print(hd44780_screen_t *screen, unsigned row, unsigned column,
                                      const char *utf8)
{
    reader_t reader = reader_of(screen, utf8, strlen(utf8));
    return draw_text(screen, row, column, &reader);
}

hd44780_result_t hd44780_screen_label(hd44780_screen_t *screen, unsigned row, unsigned column,
                                      unsigned width, hd44780_align_t align, const char *utf8)
{
    reader_t reader = reader_of(screen, utf8, strlen(utf8));
    return draw_field(screen, row, column, width, align, &reader);
}

/* Long division by ten: a small processor has none, and the library's is much larger. */
static char take_last_digit(uint32_t *number)
{
    uint32_t rest = 0;

    for (unsigned bit = 0; bit < 32; bit++) {
        rest = rest << 1 | *number >> 31;
        *number <<= 1;
        if (rest >= 10) {
            rest -= 10;
            *number |= 1;
        }
    }
    return (char)('0' + rest);
}

hd44780_result_t hd44780_screen_number(hd44780_screen_t *screen, unsigned row, unsigned column,
                                       unsigned width, hd44780_align_t align, int32_t value,
                                       unsigned decimals)
{
    enum { MOST_DECIMALS = 9 };
    char text[sizeof "-2.147483648" - 1];
    char *end = text + sizeof text;
    char *first = end;
    uint32_t rest = value < 0 ? 0 - (uint32_t)value : (uint32_t)value;

    if (!hd44780_board_has_cell(&screen->board, row, column) || decimals > MOST_DECIMALS) {
        return HD44780_INVALID;
    }
    for (unsigned digits = 0; rest != 0 || digits <= decimals; digits++) {
        if (digits == decimals && digits != 0) {
            *--first = '.';
        }
        *--first = take_last_digit(&rest);
    }
    if (value < 0) {
        *--first = '-';
    }
    size_t length = (size_t)(end - first);
    if (length > hd44780_board_clip(&screen->board, column, width)) {
        memset(first, '#', length);
    }
    reader_t reader = reader_of(screen, first, length);
    return draw_field(screen, row, column, width, align, &reader);
}

hd44780_result_t hd44780_screen_marquee(hd44780_screen_t *screen, unsigned row, unsigned column,
                                        unsigned width, const char *utf8, uint32_t step)
{
    token_t tokens[MOST_COLUMNS];
    const reader_t start = reader_of(screen, utf8, strlen(utf8));
    reader_t reader = start;

    if (!hd44780_board_has_cell(&screen->board, row, column)) {
        return HD44780_INVALID;
    }
    width = hd44780_board_clip(&screen->board, column, width);
    size_t length = read_cells(&reader, NULL, SIZE_MAX);
    size_t lap = length + HD44780_MARQUEE_GAP;
    size_t gone = length > width ? step % lap : 0;

    fill(tokens, width, BLANK_TOKEN);
    reader = start;
    read_cells(&reader, NULL, gone);
    read_cells(&reader, tokens, width);
    size_t next_lap = lap - gone;
    if (gone != 0 && next_lap < width) {
        reader = start;
        read_cells(&reader, tokens + next_lap, width - next_lap);
    }
    return hd44780_screen_draw(screen, row, column, tokens, width);
}

/* ---- Formats ---- */

typedef char output_t[HD44780_SCREEN_FORMAT_BYTES + 1];

/* What vsnprintf has left in an output. Where it was cut, the last character may be in part. */
static size_t length_kept(const output_t output, int length)
{
    enum { FOLLOWER_TAG = 0x80 >> FOLLOWER_BITS };

    if (length <= HD44780_SCREEN_FORMAT_BYTES) {
        return length < 0 ? 0 : (size_t)length;
    }
    size_t last = HD44780_SCREEN_FORMAT_BYTES - 1;
    while (last != 0 && (uint8_t)output[last] >> FOLLOWER_BITS == FOLLOWER_TAG) {
        last--;
    }
    size_t needed = 1 + hd44780_utf8_followers((uint8_t)output[last]);
    return last + needed > HD44780_SCREEN_FORMAT_BYTES ? last : HD44780_SCREEN_FORMAT_BYTES;
}

hd44780_result_t hd44780_screen_printf(hd44780_screen_t *screen, unsigned row, unsigned column,
                                       const char *format, ...)
{
    output_t output;
    va_list arguments;

    va_start(arguments, format);
    int length = vsnprintf(output, sizeof output, format, arguments);
    va_end(arguments);
    reader_t reader = reader_of(screen, output, length_kept(output, length));
    return length < 0 ? HD44780_INVALID : draw_text(screen, row, column, &reader);
}

hd44780_result_t hd44780_screen_field(hd44780_screen_t *screen, unsigned row, unsigned column,
                                      unsigned width, hd44780_align_t align, const char *format,
                                      ...)
{
    output_t output;
    va_list arguments;

    va_start(arguments, format);
    int length = vsnprintf(output, sizeof output, format, arguments);
    va_end(arguments);
    reader_t reader = reader_of(screen, output, length_kept(output, length));
    return length < 0 ? HD44780_INVALID : draw_field(screen, row, column, width, align, &reader);
}
