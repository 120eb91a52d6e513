/* What the files of the UTF-8 layer and the terminal share. Applications do not include this. */
#ifndef HD44780_UNICODE_H
#define HD44780_UNICODE_H

#include "hd44780_internal.h"
#include "hd44780_text.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { COMBINING_FIRST = 0x0300, COMBINING_COUNT = 0x70 };

/* Code points from `first` on, and the code that the first one has. */
typedef struct {
    uint16_t first;
    uint8_t
        count; /* with SAME_CODE added if they all have that code; otherwise the codes count up */
    uint8_t code;
} hd44780_range_t;

enum { SAME_CODE = 0x80 };

struct hd44780_rom {
    /* The ROM's code for a character, with that of a second cell in bits 15-8; 0 if it has none. */
    unsigned (*encode)(uint32_t point);
    /* Its code for two characters that it shows in one cell; 0 if it has none. */
    unsigned (*join)(uint32_t first, uint32_t second);
};

/* ---- hd44780_roms.c ---- */

/* The ranges are in rising order. 0 if none has the point. */
unsigned hd44780_look_up(const hd44780_range_t *ranges, size_t count, uint32_t point);

/* ---- hd44780_latin.c ---- */

enum { NO_WIDTH = 1 };

/* What to show for a character that is neither in the ROM nor drawn: a look-alike, its base letter,
 * '?', or NO_WIDTH if it takes no cell. */
uint32_t hd44780_stand_in(uint32_t point);
/* A letter with a combining mark on it, if that is one below U+0180; otherwise 0. */
uint32_t hd44780_accented(uint32_t letter, uint32_t mark);
/* The reverse; any other character comes back as it is. */
uint32_t hd44780_unaccented(uint32_t point);
/* False if there is no drawing of the character. */
bool hd44780_draw(uint32_t point, uint8_t rows[HD44780_GLYPH_ROWS]);

/* ---- hd44780_text.c ---- */

/* Initialises the first member of a structure of this size, and zeroes the rest. */
hd44780_result_t hd44780_text_set_up(hd44780_text_t *text, size_t size, hd44780_lcd_t *lcd,
                                     const hd44780_rom_t *rom, void (*make_room)(hd44780_text_t *));
/* Fills a cell. `point` is the character that an accent would join, or 0. */
void hd44780_text_put(hd44780_text_t *text, unsigned code, uint32_t point);
/* Takes any byte but an ASCII control code. */
void hd44780_text_take(hd44780_text_t *text, unsigned byte);
/* Shows an unfinished character as Windows-1252, and lets no accent join what came before. */
void hd44780_text_break(hd44780_text_t *text);

static inline bool is_control(unsigned byte)
{
    return byte < ' ' || byte == 0x7F;
}

static inline bool is_users_glyph(const hd44780_lcd_t *lcd, unsigned code)
{
    return (lcd->user_glyphs >> code & 1) != 0;
}

#endif
