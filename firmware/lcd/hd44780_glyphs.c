/* The slots of CGRAM. */
#include "hd44780_internal.h"

void hd44780_store_glyph(hd44780_lcd_t *lcd, unsigned slot, const uint8_t *rows)
{
    lcd->live |= UINT32_C(1) << FIRST_GLYPH_BLOCK << slot;
    hd44780_store(lcd, CGRAM_PLACE + slot * HD44780_GLYPH_ROWS, rows, HD44780_GLYPH_ROWS);
}

void hd44780_do_glyph(hd44780_lcd_t *lcd, unsigned slot, const uint8_t *rows)
{
    uint8_t dots[HD44780_GLYPH_ROWS];

    /* Not every controller keeps the other bits, and the upkeep compares whole bytes. */
    for (unsigned row = 0; row < HD44780_GLYPH_ROWS; row++) {
        dots[row] = rows[row] & DOTS;
    }
    lcd->user_glyphs |= 1U << slot;
    if (lcd->evict != NULL) {
        lcd->evict(lcd->borrower, slot);
    }
    hd44780_store_glyph(lcd, slot, dots);
}

hd44780_result_t hd44780_define_glyph(hd44780_lcd_t *lcd, unsigned slot,
                                      const uint8_t rows[HD44780_GLYPH_ROWS])
{
    if (slot >= HD44780_GLYPHS) {
        return HD44780_INVALID;
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    hd44780_do_glyph(lcd, slot, rows);
    return hd44780_leave(lcd);
}

hd44780_result_t hd44780_define_tall_glyph(hd44780_lcd_t *lcd, unsigned slot,
                                           const uint8_t rows[HD44780_TALL_GLYPH_ROWS])
{
    uint8_t lower[HD44780_GLYPH_ROWS] = {0};

    if (slot >= HD44780_GLYPHS || slot % 2 != 0) {
        return HD44780_INVALID;
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    for (unsigned row = HD44780_GLYPH_ROWS; row < HD44780_TALL_GLYPH_ROWS; row++) {
        lower[row - HD44780_GLYPH_ROWS] = rows[row];
    }
    hd44780_do_glyph(lcd, slot, rows);
    hd44780_do_glyph(lcd, slot + 1, lower);
    return hd44780_leave(lcd);
}

hd44780_result_t hd44780_release_glyph(hd44780_lcd_t *lcd, unsigned slot)
{
    if (slot >= HD44780_GLYPHS) {
        return HD44780_INVALID;
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    lcd->user_glyphs &= ~(1U << slot);
    return hd44780_release(lcd);
}
