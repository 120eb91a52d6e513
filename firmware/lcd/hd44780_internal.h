/* What the driver's files share. Applications do not include this.
 *
 * A "place" numbers every byte of the panel's memory: 80 cells of DDRAM for each of two
 * controllers, in the order of the address counter, then the 64 rows of CGRAM that both hold. A
 * "block" is 8 places, and a bit in a mask.
 *
 * The functions here check nothing, and run between hd44780_enter and hd44780_leave. A layer that
 * the ones below it must call puts a pointer in the handle, so that it is linked only if it is
 * used.
 */
#ifndef HD44780_INTERNAL_H
#define HD44780_INTERNAL_H

#include "hd44780.h"
#include "hd44780_port.h"
#include "hd44780_regs.h"
#include "hd44780_shadow.h"

#include <limits.h>

enum {
    LINE_CELLS = 40,
    DDRAM_CELLS = 80,
    CGRAM_PLACE = 2 * DDRAM_CELLS,
    NOWHERE = 0xFF, /* as a place, or as an address counter that is not known */
    SECOND_LINE_ADDRESS = 0x40,

    BLOCK_BYTES = 8,
    FIRST_GLYPH_BLOCK = CGRAM_PLACE / BLOCK_BYTES,
    BLOCKS = FIRST_GLYPH_BLOCK + HD44780_GLYPHS,
    CURSOR_BLOCK = 1 << BLOCKS, /* a mask for the display control and cursor; always stale */
    MASK_BITS = 32,

    BLANK = ' ',
    DOTS = 0x1F,
    ANY_CURSOR = HD44780_CURSOR | HD44780_BLINK,

    /* Values of the command register */
    DATA = HD44780__COMMAND__RS_bm,
    READ = 1 << HD44780__COMMAND__OP_bp,
    NIBBLE = 2 << HD44780__COMMAND__OP_bp,
    WAIT = 3 << HD44780__COMMAND__OP_bp,
    CHECK = READ | HD44780__COMMAND__CHECK_bm,

    WAIT_STEP_MS = 5,
    FLUSH_ROOM = 2 * (1 + BLOCK_BYTES), /* a glyph for two controllers */
};

#ifdef __GNUC__
#define NOT_INLINED __attribute__((noinline))
#else
#define NOT_INLINED
#endif

#define ANY_BACKLOG UINT_MAX
#define EACH_BYTE UINT32_C(0x01010101)

#define READ_REGISTER(lcd, name) hd44780_port_read((lcd)->base, offsetof(hd44780_t, name))
#define WRITE_REGISTER(lcd, name, value)                                                           \
    hd44780_port_write((lcd)->base, offsetof(hd44780_t, name), value)

static inline bool is_write_only(const hd44780_lcd_t *lcd)
{
    return (lcd->features & HD44780__CONFIG__WRITE_ONLY_bm) != 0;
}

static inline uint32_t timeout_us(const hd44780_lcd_t *lcd)
{
    return READ_REGISTER(lcd, limits) & HD44780__LIMITS__TIMEOUT_US_bm;
}

static inline void write_duty(const hd44780_lcd_t *lcd, unsigned position, uint32_t duty)
{
    uint32_t others = READ_REGISTER(lcd, duty) & ~((uint32_t)UINT8_MAX << position);
    WRITE_REGISTER(lcd, duty, others | duty << position);
}

static inline unsigned select_bit(unsigned controller)
{
    return controller << HD44780__COMMAND__SELECT_bp;
}

static inline int ring_cells(const hd44780_lcd_t *lcd)
{
    return (lcd->mode & HD44780_ONE_LINE) != 0 ? DDRAM_CELLS : LINE_CELLS;
}

/* Two-line mode has no room for a row of more than 40 cells. */
static inline bool can_show(const hd44780_lcd_t *lcd, unsigned mode)
{
    return (mode & HD44780_ONE_LINE) != 0 || lcd->columns <= LINE_CELLS;
}

static inline void next_row(hd44780_lcd_t *lcd)
{
    lcd->row = lcd->row + 1 == lcd->rows ? 0 : lcd->row + 1;
    lcd->column = lcd->first_column;
}

/* The shadow, by place. */
static inline uint8_t *wanted_bytes(const hd44780_lcd_t *lcd)
{
    return (uint8_t *)lcd->shadow->wanted;
}

static inline hd44780_result_t verdict(const hd44780_lcd_t *lcd)
{
    return lcd->held ? lcd->held_result : lcd->failure;
}

/* Brings every controller's display control, and a visible cursor, into line with the mode. Until
 * that is first set, there is nothing to do. */
static inline void send_cursor(hd44780_lcd_t *lcd)
{
    if (lcd->send_cursor != NULL) {
        lcd->send_cursor(lcd);
    }
}

/* ---- hd44780_bus.c ---- */

/* False if the handle is in another call. */
bool hd44780_enter(hd44780_lcd_t *lcd);
/* Ends a call that leaves the text, the mode and the cursor as they were. */
hd44780_result_t hd44780_release(hd44780_lcd_t *lcd);

/* Drops the command if the handle has failed. */
void hd44780_push(hd44780_lcd_t *lcd, unsigned command);
/* Waits until at most so many commands are unfinished, or the handle has failed, and returns how
 * many are. With ANY_BACKLOG it only takes one look, and moves the software queue on. */
unsigned hd44780_await(hd44780_lcd_t *lcd, unsigned most);
/* Drops all commands but the one under way, clears the flags, and sets or ends a failure. */
void hd44780_drop(hd44780_lcd_t *lcd, hd44780_result_t failure);

/* ---- hd44780_init.c ---- */

/* Sends what cannot be read back: function, display control without the cursor, entry and shift. */
void hd44780_refresh(hd44780_lcd_t *lcd, unsigned controller);
/* After a wait, gets every controller back in step and refreshes it. Unless the peripheral is
 * write-only, a controller that does not answer raises the timeout or the mismatch flag. */
void hd44780_resynchronise(hd44780_lcd_t *lcd, int wait_ms);
void hd44780_send_to_all(hd44780_lcd_t *lcd, unsigned instruction);

/* ---- hd44780_print.c ---- */

/* Ends any other call: commits it to the panel, or notes that the shadow needs a flush. */
hd44780_result_t hd44780_leave(hd44780_lcd_t *lcd);

unsigned hd44780_place(const hd44780_lcd_t *lcd, int row, int column);
/* The instruction that points the address counter at a place. */
unsigned hd44780_address_command(const hd44780_lcd_t *lcd, unsigned place);
/* Points the address counter at a place, if it is not there, and sends a command with each byte.
 * CGRAM is that of every controller. */
void hd44780_transfer(hd44780_lcd_t *lcd, unsigned place, const uint8_t *bytes, unsigned count,
                      unsigned command);
/* Writes to the shadow, or to the panel if there is none. */
void hd44780_store(hd44780_lcd_t *lcd, unsigned place, const uint8_t *bytes, unsigned count);

/* ---- hd44780_modes.c and hd44780_glyphs.c ---- */

void hd44780_do_clear(hd44780_lcd_t *lcd);
/* For every mode but those that steer the text: direction, clipping and autoscroll. */
void hd44780_do_mode(hd44780_lcd_t *lcd, unsigned mode, bool resynchronise);
/* One step: 1 is to the right, and -1 to the left. */
void hd44780_shift_shadow(hd44780_lcd_t *lcd, int step);
/* The place that the panel holds a cell in, which the shadow's shift moves. */
unsigned hd44780_shown_at(const hd44780_lcd_t *lcd, int row, int column);
/* Fills a slot, whoever owns it. */
void hd44780_store_glyph(hd44780_lcd_t *lcd, unsigned slot, const uint8_t *rows);
/* Makes a slot the user's, and fills it. */
void hd44780_do_glyph(hd44780_lcd_t *lcd, unsigned slot, const uint8_t *rows);

/* ---- hd44780_shadow.c ---- */

/* False if something is left to send. */
bool hd44780_do_flush(hd44780_lcd_t *lcd, bool wait);
void hd44780_do_scroll(hd44780_lcd_t *lcd);
/* Blanks a row from column `first` up to, but not including, column `end`. */
void hd44780_erase(hd44780_lcd_t *lcd, int row, int first, int end);

#endif
