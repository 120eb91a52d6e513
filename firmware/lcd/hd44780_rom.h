/* The character ROM that a panel has. Only the tables of one that is named get linked. */
#ifndef HD44780_ROM_H
#define HD44780_ROM_H

#include "hd44780.h"

#ifdef __cplusplus
extern "C" {
#endif

/* `count` code points from `first` on, whose codes count up from `code`, which is 16 or more. */
typedef struct {
    uint16_t first;
    uint8_t count, code;
} hd44780_range_t;

typedef struct hd44780_rom hd44780_rom_t;

/* The members are private. */
struct hd44780_rom {
    unsigned (*encode)(uint32_t point, const hd44780_rom_t *rom);
    unsigned (*join)(uint32_t first, uint32_t second);
    const struct hd44780_letters *letters;
    const hd44780_range_t *ranges;
    size_t range_count;
};

extern const hd44780_rom_t hd44780_rom_a00, hd44780_rom_a00_all_scripts;
extern const hd44780_rom_t hd44780_rom_a02, hd44780_rom_a02_all_scripts;
extern const hd44780_rom_t hd44780_rom_basic;
extern const struct hd44780_letters hd44780_latin_letters, hd44780_all_letters;
unsigned hd44780_table_encode(uint32_t point, const hd44780_rom_t *rom);
unsigned hd44780_join_nothing(uint32_t first, uint32_t second);

/* Define HD44780_ALL_SCRIPTS for every file, and the Russian, Ukrainian and Greek letters
 * that it lacks are drawn or stood in for, as Latin ones are. A screen does that by itself, unless
 * HD44780_SMALL is defined. */
#ifdef HD44780_ALL_SCRIPTS
#define HD44780_ROM_A00 (&hd44780_rom_a00_all_scripts)
#define HD44780_ROM_A02 (&hd44780_rom_a02_all_scripts)
#define HD44780_TABLE_LETTERS (&hd44780_all_letters)
#else
#define HD44780_ROM_A00 (&hd44780_rom_a00) /* Japanese; the usual one */
#define HD44780_ROM_A02 (&hd44780_rom_a02) /* European */
#define HD44780_TABLE_LETTERS (&hd44780_latin_letters)
#endif

/* A00 for the smallest memories: ASCII without \ and ~, and ° µ Ω ← → █. Nothing is drawn. The
 * letters of Latin-1 lose their accents, and the rest is `?`. A screen draws letters all the same,
 * unless HD44780_SMALL is defined. */
#define HD44780_ROM_BASIC (&hd44780_rom_basic)

/* The initialiser for any other ROM, from an array of ranges in any order. The ROM must have ASCII
 * from the space to }, but for the backslash; the table gives the rest.
 *
 *     static const hd44780_range_t table[] = {{L'Б', 1, 0xA0}, {L'Ж', 3, 0xA3}};
 *     static const hd44780_rom_t rom = HD44780_ROM_FROM_TABLE(table);
 */
#define HD44780_ROM_FROM_TABLE(table)                                                              \
    {                                                                                              \
        hd44780_table_encode, hd44780_join_nothing, HD44780_TABLE_LETTERS, table,                  \
            sizeof(table) / sizeof *(table)                                                        \
    }

#ifdef __cplusplus
}
#endif

#endif
