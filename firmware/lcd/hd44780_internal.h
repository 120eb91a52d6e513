/* What the driver's files share. Applications do not include this.
 *
 * A "place" numbers every byte of the panel's memory: for each controller, 80 cells of DDRAM in the
 * order of the address counter, then 64 rows of CGRAM. An "offset" is a place within a controller.
 *
 * The functions here check nothing, and run between hd44780_enter and hd44780_leave.
 */
#ifndef HD44780_INTERNAL_H
#define HD44780_INTERNAL_H

#include "hd44780.h"
#include "hd44780_port.h"
#include "hd44780_regs.h"
#include "hd44780_shadow.h"

enum {
    LINE_CELLS = 40,
    DDRAM_CELLS = 80,
    CGRAM_OFFSET = DDRAM_CELLS,
    CONTROLLER_PLACES = 144,
    NOWHERE = 0xFF, /* as a place, or as an address counter that is not known */
    SECOND_LINE_ADDRESS = 0x40,

    BLOCK_BYTES = 8,
    DDRAM_BLOCKS = DDRAM_CELLS / BLOCK_BYTES,
    BLOCKS = CONTROLLER_PLACES / BLOCK_BYTES,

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
    FLUSH_ROOM = 16, /* a block, and the commands for the cursor */
};

#define READ_REGISTER(lcd, name) hd44780_port_read((lcd)->config.base, offsetof(hd44780_t, name))
#define WRITE_REGISTER(lcd, name, value)                                                           \
    hd44780_port_write((lcd)->config.base, offsetof(hd44780_t, name), value)

static inline bool is_write_only(const hd44780_lcd_t *lcd)
{
    return (lcd->features & HD44780__CONFIG__WRITE_ONLY_bm) != 0;
}

static inline unsigned select_bit(unsigned controller)
{
    return controller << HD44780__COMMAND__SELECT_bp;
}

static inline unsigned controller_of(unsigned place)
{
    return place >= CONTROLLER_PLACES;
}

static inline unsigned first_place(unsigned controller)
{
    return controller == 0 ? 0 : CONTROLLER_PLACES;
}

static inline unsigned ring_cells(const hd44780_lcd_t *lcd)
{
    return (lcd->mode & HD44780_ONE_LINE) != 0 ? DDRAM_CELLS : LINE_CELLS;
}

/* Where a row begins, in the direction of the text. */
static inline int first_column(const hd44780_lcd_t *lcd)
{
    return (lcd->mode & HD44780_RIGHT_TO_LEFT) != 0 ? lcd->config.panel.columns - 1 : 0;
}

/* The shadow, by place. */
static inline uint8_t *wanted_bytes(const hd44780_lcd_t *lcd)
{
    return (uint8_t *)lcd->shadow->wanted;
}

static inline hd44780_result_t verdict(const hd44780_lcd_t *lcd)
{
    return (lcd->held ? lcd->missing : lcd->failed) ? HD44780_NO_PANEL : HD44780_OK;
}

/* ---- hd44780_queue.c ---- */

/* False if the handle is in another call. */
bool hd44780_enter(hd44780_lcd_t *lcd);
/* Ends a call that leaves the text, the mode and the cursor as they were. */
hd44780_result_t hd44780_release(hd44780_lcd_t *lcd);

void hd44780_push(hd44780_lcd_t *lcd, unsigned command);
/* Waits until at most so many commands are unfinished, or the handle has failed. Returns how many
 * are. With a limit that cannot be passed, this only moves the queue on. */
unsigned hd44780_await(hd44780_lcd_t *lcd, unsigned most);
/* Fails the handle and drops its commands. The one that is under way runs to its end. */
void hd44780_abandon(hd44780_lcd_t *lcd);
/* Undoes that, once the peripheral is idle. */
void hd44780_resume(hd44780_lcd_t *lcd);

/* ---- hd44780_init.c ---- */

/* Sends what cannot be read back: function, display control without the cursor, entry and shift. */
void hd44780_refresh(hd44780_lcd_t *lcd, unsigned controller);
/* After a wait, gets every controller back in step and refreshes it. Unless the peripheral is
 * write-only, a controller that does not answer raises the timeout or the mismatch flag. */
void hd44780_resynchronise(hd44780_lcd_t *lcd, int wait_ms);
void hd44780_send_clear(hd44780_lcd_t *lcd);

/* ---- hd44780_print.c ---- */

/* Ends any other call: commits it to the panel, or notes that the shadow needs a flush. */
hd44780_result_t hd44780_leave(hd44780_lcd_t *lcd);

unsigned hd44780_place(const hd44780_lcd_t *lcd, unsigned row, int column);
/* The instruction that points the address counter at an offset. */
unsigned hd44780_address_command(const hd44780_lcd_t *lcd, unsigned offset);
/* Points the address counter at a place, for an access to so many bytes. Returns its select bit. */
unsigned hd44780_seek(hd44780_lcd_t *lcd, unsigned place, unsigned bytes);
/* Writes one byte of the shadow, or of the panel if there is none. */
void hd44780_store(hd44780_lcd_t *lcd, unsigned place, unsigned byte);
/* Writes at the cursor and moves it on. Returns the place, or NOWHERE if the text is clipped. */
unsigned hd44780_put(hd44780_lcd_t *lcd, unsigned code);
void hd44780_next_row(hd44780_lcd_t *lcd);
/* Brings every controller's display control, and a visible cursor, into line with `mode`. */
void hd44780_send_cursor(hd44780_lcd_t *lcd, unsigned mode);
/* Where the shadow's shift shows a place of DDRAM. */
unsigned hd44780_shifted(const hd44780_lcd_t *lcd, unsigned place);

/* ---- hd44780_modes.c and hd44780_glyphs.c ---- */

void hd44780_do_clear(hd44780_lcd_t *lcd);
void hd44780_do_mode(hd44780_lcd_t *lcd, unsigned mode);
void hd44780_do_shift(hd44780_lcd_t *lcd, int cells);
void hd44780_do_duty(hd44780_lcd_t *lcd, unsigned position, unsigned duty);
/* Fills a slot, whoever owns it. */
void hd44780_store_glyph(hd44780_lcd_t *lcd, unsigned slot, const uint8_t *rows);
/* Makes a slot the user's, and fills it. */
void hd44780_do_glyph(hd44780_lcd_t *lcd, unsigned slot, const uint8_t *rows);

/* ---- hd44780_shadow.c ---- */

/* False if something is left to send. */
bool hd44780_do_flush(hd44780_lcd_t *lcd, bool wait);
void hd44780_do_scroll(hd44780_lcd_t *lcd);
/* Blanks a row from column `first` up to, but not including, column `end`. */
void hd44780_erase(hd44780_lcd_t *lcd, unsigned row, int first, int end);

/* A controller's blocks that are on the glass or hold a glyph. */
static inline uint32_t live_blocks(const hd44780_lcd_t *lcd, unsigned controller)
{
    return lcd->shadow->visible[controller] | (uint32_t)lcd->glyphs << DDRAM_BLOCKS;
}

static inline bool is_flushed(const hd44780_lcd_t *lcd)
{
    return !lcd->changed && (lcd->shadow->unsent[0] | lcd->shadow->unsent[1]) == 0;
}

#endif
