/* The glyph layer: the one owner of the eight slots. A slot is the user's, on loan, or free. A loan
 * is known by a key, from 1 to FFFF, whose meaning is the borrower's affair. */
#ifndef HD44780_GLYPHS_PRIVATE_H
#define HD44780_GLYPHS_PRIVATE_H

#include "hd44780_cursor_private.h"

enum { NO_SLOT = HD44780_GLYPHS };

/* Makes a slot the user's, and fills it. A loan of it ends. */
void hd44780_glyphs_define(hd44780_lcd_t *lcd, unsigned slot, const uint8_t *rows);

static inline bool hd44780_glyphs_is_users(const hd44780_lcd_t *lcd, unsigned slot)
{
    return ((lcd->glyphs.users >> slot) & 1) != 0;
}

/* A bit for each slot that is the user's. */
static inline unsigned hd44780_glyphs_users(const hd44780_lcd_t *lcd)
{
    return lcd->glyphs.users;
}

/* ---- Loans ---- */

/* Ends every loan. From now on `evict` hears of each loan that the user's glyph displaces, and must
 * find the cells that show the slot something else; it may borrow again for that. */
void hd44780_glyphs_set_borrower(hd44780_lcd_t *lcd, void *borrower,
                                 void (*evict)(void *borrower, unsigned slot, unsigned key));

/* Then they have another shape, and take two slots each. */
static inline bool hd44780_glyphs_are_tall(const hd44780_lcd_t *lcd)
{
    return hd44780_panel_in_mode(lcd, HD44780_ONE_LINE | HD44780_TALL_FONT);
}

/* The slot that is on loan under a key, or NO_SLOT. */
unsigned hd44780_glyphs_find_loan(const hd44780_lcd_t *lcd, uint32_t key);
/* Fills a slot that is not the user's and that no cell of the shadow shows; or gives NO_SLOT. */
unsigned hd44780_glyphs_lend(hd44780_lcd_t *lcd, uint32_t key, const uint8_t *rows);

/* A bit for each slot that can be lent. With no shadow, a loan never ends. */
unsigned hd44780_glyphs_free_slots(const hd44780_lcd_t *lcd);
/* A loan that is known only by its dots: one that has them already, or else the first free slot
 * from `choice` downwards, or else NO_SLOT. */
unsigned hd44780_glyphs_ask(hd44780_lcd_t *lcd, const uint8_t *rows, unsigned choice);

#endif
