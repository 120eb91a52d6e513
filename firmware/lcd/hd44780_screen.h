/* The driver's front door: text, numbers, bars and icons at a position, on a panel that repairs
 * itself. On the project's SoC, bsp_screen() does the first and the last of these steps.
 *
 *     static hd44780_screen_t screen;
 *     static const hd44780_config_t config = {.base = 0x80000000, .panel = HD44780_PANEL_16X2};
 *
 *     hd44780_screen_open(&screen, &config, HD44780_ROM_A00);
 *     hd44780_screen_printf(&screen, 0, 0, "Café %.1f °C", 30.5);
 *     for (;;) hd44780_screen_service(&screen);
 *
 * Drawing. Rows and columns count from 0, and widths are in cells. What runs past the end of the
 * row is cut off. No call waits, or moves the cursor. A result may be dropped: it is INVALID for a
 * position off the panel or another bad argument, when nothing changes, and otherwise OK, even
 * while the panel is missing.
 *
 * Text is UTF-8, shown as hd44780_text.h says, and only ever text: TAB, CR and LF are blanks, and
 * every other control code is `?`.
 *
 * Several writers. Any task, thread or interrupt handler may draw or call the service at any time.
 * Each call takes effect whole, and none is refused.
 *
 * Glyphs. Letters, bars, digits and icons with equal dots share a slot, which is free again once no
 * cell shows it. A cell that finds none free, or is drawn in the tall font, shows its stand-in
 * until there is one. Slots that hd44780_define_glyph has taken are left alone.
 */
#ifndef HD44780_SCREEN_H
#define HD44780_SCREEN_H

#include "hd44780_rom.h"
#include "hd44780_upkeep.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The most rows times columns. Each takes 6 bytes. Only the file that defines and opens a screen
 * needs to know of a smaller number. */
#ifndef HD44780_SCREEN_CELLS
#define HD44780_SCREEN_CELLS 160
#endif

enum {
    HD44780_SCREEN_ICONS = HD44780_HAS_ROOM ? 16 : 4, /* different ones at a time */
    HD44780_SCREEN_FORMAT_BYTES = 255,                /* of a format's output; the rest is cut */
};

typedef enum { HD44780_ALIGN_LEFT, HD44780_ALIGN_RIGHT, HD44780_ALIGN_CENTRE } hd44780_align_t;

/* What follows, down to the screen, is private. */

struct hd44780_cell {
    uint16_t posted; /* what a writer has asked for, until it is taken up */
    uint16_t wish;   /* the glyph that the cell should show */
    uint8_t place, shown;
};

struct hd44780_icon {
    uint8_t rows[HD44780_GLYPH_ROWS], stand_in;
};

struct hd44780_board_state {
    uintptr_t base;
    unsigned rows, columns;
    const hd44780_rom_t *rom;
    const struct hd44780_letters *letters;
    struct hd44780_cell *cells;
    unsigned frames;
    uint8_t first_posted, end_posted;
    uint8_t last_slot;
    bool any_due, any_degraded, borrowing;
    /* NULL, and not linked, in a small program that needs no glyph. */
    bool (*grant_wishes)(struct hd44780_board_state *board, hd44780_lcd_t *lcd, uint32_t most_us);
    struct hd44780_icon icons[HD44780_SCREEN_ICONS];
};

typedef struct hd44780_screen {
    struct hd44780_board_state board;
    struct {
        bool vacant, holding, upkeep_owed;
    } turn;
    hd44780_lcd_t lcd;
    hd44780_upkeep_t upkeep;
    hd44780_shadow_t shadow;
    uint16_t queue[HD44780_HAS_ROOM ? HD44780_UPKEEP_COMMANDS : 1];
    struct hd44780_cell cells[HD44780_SCREEN_CELLS];
} hd44780_screen_t;

hd44780_result_t hd44780_screen_lay_out(hd44780_screen_t *screen, const hd44780_config_t *config,
                                        const hd44780_rom_t *rom, unsigned most_cells);

/* ---- Opening ---- */

/* The two halves of hd44780_screen_open. The first is quick, and after it others may draw. */
static inline hd44780_result_t hd44780_screen_prepare(hd44780_screen_t *screen,
                                                      const hd44780_config_t *config,
                                                      const hd44780_rom_t *rom)
{
    return hd44780_screen_lay_out(screen, config, rom, HD44780_SCREEN_CELLS);
}

hd44780_result_t hd44780_screen_start(hd44780_screen_t *screen, const hd44780_config_t *config);

/* Initialises the panel, which takes about 60 ms, and sets up shadow, upkeep and text. The results
 * are hd44780_init's. After NO_PANEL the screen works, and shows when a panel comes; after another
 * error, calls on it are harmless. A FIFO of fewer than HD44780_UPKEEP_COMMANDS gets a software
 * queue, or with HD44780_SMALL is UNSUPPORTED. */
static inline hd44780_result_t hd44780_screen_open(hd44780_screen_t *screen,
                                                   const hd44780_config_t *config,
                                                   const hd44780_rom_t *rom)
{
    hd44780_result_t result = hd44780_screen_prepare(screen, config, rom);
    return result == HD44780_OK ? hd44780_screen_start(screen, config) : result;
}

/* Sends what has been drawn, and keeps the panel up. Call it about every 4 ms, from anywhere. It
 * never waits, and leaves a long job for the next calls. PENDING while something drawn has yet to
 * be queued, NO_PANEL while that is missing, and BUSY if it has interrupted another call. */
hd44780_result_t hd44780_screen_service(hd44780_screen_t *screen);

/* For the calls of the other headers, such as the backlight, the cursor and hd44780_health. They
 * keep their own rules on interrupts. Leave the text layer out: the screen takes its place. */
static inline hd44780_lcd_t *hd44780_screen_lcd(hd44780_screen_t *screen)
{
    return &screen->lcd;
}

static inline hd44780_upkeep_t *hd44780_screen_upkeep(hd44780_screen_t *screen)
{
    return &screen->upkeep;
}

/* ---- Text ---- */

#ifdef __GNUC__
#define HD44780_FORMAT(index) __attribute__((format(printf, index, (index) + 1)))
#else
#define HD44780_FORMAT(index)
#endif

/* Fills as many cells as the text takes. */
HD44780_FORMAT(4)
hd44780_result_t hd44780_screen_printf(hd44780_screen_t *screen, unsigned row, unsigned column,
                                       const char *format, ...);

/* Fills exactly `width` cells. Text that is too long loses its end. */
HD44780_FORMAT(6)
hd44780_result_t hd44780_screen_field(hd44780_screen_t *screen, unsigned row, unsigned column,
                                      unsigned width, hd44780_align_t align, const char *format,
                                      ...);

/* The same two with no format, and so without the C library's printf. */
hd44780_result_t hd44780_screen_print(hd44780_screen_t *screen, unsigned row, unsigned column,
                                      const char *utf8);
hd44780_result_t hd44780_screen_label(hd44780_screen_t *screen, unsigned row, unsigned column,
                                      unsigned width, hd44780_align_t align, const char *utf8);

/* A field with a fixed-point number: -5 with 2 decimals is -0.05. There can be up to 9. A number
 * that does not fit fills the field with `#`, since part of it would be another number. */
hd44780_result_t hd44780_screen_number(hd44780_screen_t *screen, unsigned row, unsigned column,
                                       unsigned width, hd44780_align_t align, int32_t value,
                                       unsigned decimals);

/* A field whose text has moved `step` cells to the left, and comes round again after three blanks.
 * Text that fits stands still. */
hd44780_result_t hd44780_screen_marquee(hd44780_screen_t *screen, unsigned row, unsigned column,
                                        unsigned width, const char *utf8, uint32_t step);

/* ---- Pictures ---- */

/* A bar that is `value` parts in `full` long, rounded down to a dot. It grows to the right, or
 * upwards from `row`. The value is clamped, and `full` must be above 0. Without a slot, a cell is
 * full or blank, whichever is nearer; a full one is `#` unless the ROM has a block. */
hd44780_result_t hd44780_screen_bar(hd44780_screen_t *screen, unsigned row, unsigned column,
                                    unsigned cells, int64_t value, int64_t full);
hd44780_result_t hd44780_screen_vertical_bar(hd44780_screen_t *screen, unsigned row,
                                             unsigned column, unsigned cells, int64_t value,
                                             int64_t full);

/* A digit from 0 to 9, three cells wide and two high, from its top left cell. Without slots, its
 * strokes are `-`, `_` and `=`. */
hd44780_result_t hd44780_screen_big_digit(hd44780_screen_t *screen, unsigned row, unsigned column,
                                          unsigned digit);

/* One cell with these dots, which are as for hd44780_define_glyph, and are copied. Without a slot
 * it shows `stand_in`, which is printable ASCII. So does an icon beyond HD44780_SCREEN_ICONS, until
 * it is drawn again. */
hd44780_result_t hd44780_screen_icon(hd44780_screen_t *screen, unsigned row, unsigned column,
                                     const uint8_t rows[HD44780_GLYPH_ROWS], char stand_in);

/* ---- The whole screen ---- */

hd44780_result_t hd44780_screen_clear(hd44780_screen_t *screen);

/* Nothing that anyone draws after `begin` reaches the glass before `end`, nor does a repair's
 * repaint. Frames nest. An end without a beginning is INVALID. */
hd44780_result_t hd44780_screen_begin(hd44780_screen_t *screen);
hd44780_result_t hd44780_screen_end(hd44780_screen_t *screen);

#ifdef __cplusplus
}
#endif

#endif
