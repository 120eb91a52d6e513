/* From bytes to characters, and from characters to cells. */
#include "hd44780_unicode.h"

#include <string.h>

enum {
    NO_SLOT = HD44780_GLYPHS,
    GLYPH_CODES = 2 * HD44780_GLYPHS,
    TALL = HD44780_ONE_LINE | HD44780_TALL_FONT,
    COMBINING_SOLIDUS = 0x0338,
};

/* ---- Borrowing ---- */

/* A bit for each slot that a cell shows. */
static unsigned slots_in_use(const hd44780_lcd_t *lcd)
{
    const uint32_t *word = lcd->shadow->wanted;
    const uint32_t *end = word + (DDRAM_CELLS / sizeof *word << (lcd->controllers - 1));
    unsigned codes = 0;

    for (; word != end; word++) {
        /* Subtracting borrows from a byte's top bit only if some byte is too small. */
        if (((*word - GLYPH_CODES * EACH_BYTE) & ~*word & 0x80 * EACH_BYTE) == 0) {
            continue;
        }
        for (const uint8_t *cell = (const uint8_t *)word; cell != (const uint8_t *)(word + 1);
             cell++) {
            codes |= *cell < GLYPH_CODES ? 1U << *cell : 0;
        }
    }
    return codes | codes >> HD44780_GLYPHS;
}

/* Slots go from the top down, because users' own glyphs mostly begin at 0. */
static unsigned borrow(hd44780_text_t *text, uint32_t point)
{
    hd44780_lcd_t *lcd = text->lcd;
    uint8_t rows[HD44780_GLYPH_ROWS];

    if ((lcd->mode & TALL) == TALL) {
        return NO_SLOT;
    }
    for (unsigned slot = 0; slot < HD44780_GLYPHS; slot++) {
        if (text->borrowed[slot] == point) {
            return slot;
        }
    }
    if (!hd44780_draw(point, rows)) {
        return NO_SLOT;
    }
    unsigned taken = lcd->user_glyphs | slots_in_use(lcd);
    /* Taking them in turn lets a drawing stay for as long as it can. */
    for (unsigned tries = 0; tries < HD44780_GLYPHS; tries++) {
        unsigned slot = text->turn = (text->turn - 1U) % HD44780_GLYPHS;
        if ((taken >> slot & 1) == 0) {
            text->borrowed[slot] = (uint16_t)point;
            hd44780_store_glyph(lcd, slot, rows);
            return slot;
        }
    }
    return NO_SLOT;
}

/* The code for a character, with that of a second cell in bits 15-8. -1 if it takes no cell. */
static int encode(hd44780_text_t *text, uint32_t point)
{
    /* Every chain of stand-ins ends in a character that both ROMs have. They agree with ASCII
     * below the backslash, which spares most stand-ins a search. */
    for (; point != NO_WIDTH; point = hd44780_stand_in(point)) {
        unsigned code = point < '\\' ? point : text->rom->encode(point);
        if (code != 0 || (code = borrow(text, point)) != NO_SLOT) {
            return (int)code;
        }
    }
    return -1;
}

/* The user is taking a slot, so the cells that borrowed it need something else. */
static void evict(hd44780_text_t *text, unsigned slot)
{
    uint32_t point = text->borrowed[slot];

    if (point != 0) {
        text->borrowed[slot] = 0;
        uint8_t code = (uint8_t)encode(text, point);
        uint8_t *cells = wanted_bytes(text->lcd);
        for (unsigned place = 0; place < CGRAM_PLACE; place++) {
            if (cells[place] == slot) {
                cells[place] = code;
            }
        }
    }
}

/* ---- Characters ---- */

void hd44780_text_put(hd44780_text_t *text, unsigned code, uint32_t point)
{
    hd44780_lcd_t *lcd = text->lcd;

    text->last = point;
    text->last_code = (uint8_t)code;
    if (lcd->put != NULL) {
        text->last_place = (uint8_t)lcd->put(lcd, (uint8_t)code);
        return;
    }
    if (lcd->column == lcd->columns || text->below) {
        text->make_room(text);
    }
    unsigned place = hd44780_place(lcd, lcd->row, lcd->column++);
    wanted_bytes(lcd)[place] = (uint8_t)code;
    text->last_place = (uint8_t)place;
}

/* Lets a character change the cell before it. Returns whether it needs no cell of its own. */
static bool join(hd44780_text_t *text, uint32_t point)
{
    bool is_mark = point - COMBINING_FIRST < COMBINING_COUNT;
    uint32_t last = text->last;
    uint8_t *cell = wanted_bytes(text->lcd);

    /* The cell may have been clipped, or overwritten by another layer. */
    if (last == 0 || text->last_place == NOWHERE ||
        *(cell += text->last_place) != text->last_code) {
        return is_mark;
    }
    unsigned code = text->rom->join(last, point);
    if (code != 0) {
        text->last = 0;
    } else if (is_mark) {
        /* A letter whose accents do not compose shows bare, as it does when it comes composed. A
         * struck-through sign must not, since that would reverse its meaning. */
        text->last = hd44780_accented(last, point);
        last = point == COMBINING_SOLIDUS ? '?' : hd44780_unaccented(last);
        code = (uint8_t)encode(text, text->last != 0 ? text->last : last);
    } else {
        return false;
    }
    text->last_code = *cell = (uint8_t)code;
    return true;
}

static void show(hd44780_text_t *text, uint32_t point)
{
    if (join(text, point)) {
        return;
    }
    /* An accented letter takes its cell before it borrows, as it does when it comes decomposed.
     * Taking the cell may scroll or overwrite, and so free a slot. */
    if (hd44780_unaccented(point) != point) {
        hd44780_text_put(text, BLANK, point);
        if (text->last_place != NOWHERE) {
            text->last_code = (uint8_t)encode(text, point);
            wanted_bytes(text->lcd)[text->last_place] = text->last_code;
        }
        return;
    }
    int codes = encode(text, point);
    if (codes >= 0) {
        hd44780_text_put(text, (uint8_t)codes, point);
    }
    if (codes > UINT8_MAX) {
        hd44780_text_put(text, (unsigned)codes >> 8, 0);
    }
}

/* ---- Bytes ---- */

static void show_as_windows_1252(hd44780_text_t *text)
{
    /* clang-format off */
    static const uint16_t from_0x80[] = {
        L'€', '?',  L'‚', L'ƒ', L'„', L'…', L'†', L'‡', L'ˆ', L'‰', L'Š', L'‹', L'Œ', '?', L'Ž', '?',
        '?',  L'‘', L'’', L'“', L'”', L'•', L'–', L'—', L'˜', L'™', L'š', L'›', L'œ', '?', L'ž', L'Ÿ',
    };
    /* clang-format on */

    text->missing = 0;
    for (; text->bytes != 0; text->bytes <<= 8) {
        uint32_t byte = text->bytes >> 24;
        if (byte != 0) {
            show(text, byte - 0x80 < COUNT(from_0x80) ? from_0x80[byte - 0x80] : byte);
        }
    }
}

void hd44780_text_break(hd44780_text_t *text)
{
    show_as_windows_1252(text);
    text->last = 0;
}

/* Rules out the forms that are longer than they need be, surrogates, and what is past Unicode. */
static bool may_follow(uint32_t bytes, unsigned byte)
{
    unsigned least = bytes == 0xE0 ? 0xA0 : bytes == 0xF0 ? 0x90 : 0x80;
    unsigned most = bytes == 0xED ? 0x9F : bytes == 0xF4 ? 0x8F : 0xBF;
    return byte >= least && byte <= most;
}

void hd44780_text_take(hd44780_text_t *text, unsigned byte)
{
    if (text->missing != 0) {
        if (may_follow(text->bytes, byte)) {
            text->bytes = text->bytes << 8 | byte;
            text->point = text->point << 6 | (byte & 0x3F);
            if (--text->missing == 0) {
                text->bytes = 0;
                show(text, text->point);
            }
            return;
        }
        show_as_windows_1252(text);
    }
    if (byte < '~' && byte != '\\') {
        hd44780_text_put(text, byte, byte);
        return;
    }
    text->bytes = byte;
    if (byte < 0xC2 || byte > 0xF4) {
        show_as_windows_1252(text);
    } else {
        text->missing = 1U + (byte >= 0xE0) + (byte >= 0xF0);
        text->point = byte & 0x3FU >> text->missing;
    }
}

/* ---- The public calls ---- */

hd44780_result_t hd44780_text_set_up(hd44780_text_t *text, size_t size, hd44780_lcd_t *lcd,
                                     const hd44780_rom_t *rom, void (*make_room)(hd44780_text_t *))
{
    if (rom == NULL) {
        return HD44780_INVALID;
    }
    if (lcd->shadow == NULL) {
        return HD44780_UNSUPPORTED;
    }
    memset(text, 0, size);
    text->lcd = lcd;
    text->rom = rom;
    text->make_room = make_room;
    lcd->borrower = text;
    lcd->evict = evict;
    return HD44780_OK;
}

static void wrap(hd44780_text_t *text)
{
    next_row(text->lcd);
}

hd44780_result_t hd44780_text_init(hd44780_text_t *text, hd44780_lcd_t *lcd,
                                   const hd44780_rom_t *rom)
{
    return hd44780_text_set_up(text, sizeof *text, lcd, rom, wrap);
}

static void control(hd44780_text_t *text, unsigned code)
{
    hd44780_lcd_t *lcd = text->lcd;

    hd44780_text_break(text);
    if (code == '\n') {
        next_row(lcd);
    } else if (code == '\r') {
        lcd->column = lcd->first_column;
    } else if (code < HD44780_GLYPHS) {
        hd44780_text_put(text, is_users_glyph(lcd, code) ? code : BLANK, 0);
    } else {
        hd44780_text_put(text, code == '\t' ? BLANK : '?', 0);
    }
}

hd44780_result_t hd44780_text_write(hd44780_text_t *text, const void *utf8, size_t length)
{
    if (!hd44780_enter(text->lcd)) {
        return HD44780_BUSY;
    }
    for (const uint8_t *next = utf8; length != 0; length--, next++) {
        if (is_control(*next)) {
            control(text, *next);
        } else {
            hd44780_text_take(text, *next);
        }
    }
    return hd44780_leave(text->lcd);
}

hd44780_result_t hd44780_text_print(hd44780_text_t *text, const char *utf8)
{
    return hd44780_text_write(text, utf8, strlen(utf8));
}

hd44780_result_t hd44780_text_finish(hd44780_text_t *text)
{
    if (!hd44780_enter(text->lcd)) {
        return HD44780_BUSY;
    }
    show_as_windows_1252(text);
    return hd44780_leave(text->lcd);
}
