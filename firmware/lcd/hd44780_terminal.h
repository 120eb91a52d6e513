/* A terminal: UTF-8 text that scrolls, with control codes, the escape sequences of Linux's
 * /dev/lcd, and ANSI cursor movement and erasing. docs/terminal.md lists them. It needs a shadow
 * screen, and the modes RIGHT_TO_LEFT, CLIP and AUTOSCROLL to be off.
 *
 * For text that must not be able to move the cursor or change a mode, use hd44780_text_write.
 */
#ifndef HD44780_TERMINAL_H
#define HD44780_TERMINAL_H

#include "hd44780_text.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    /* A sequence that has not ended with this many bytes, ESC included, is abandoned. */
    HD44780_MAX_SEQUENCE = 64,
    HD44780_MAX_STRING_SEQUENCE = 256, /* window titles, hyperlinks and the like */
    HD44780_FINISH_MS = 50,
    HD44780_FLASH_MS = 4000,
};

/* The members are private. */
typedef struct hd44780_terminal {
    hd44780_text_t text;
    unsigned bytes_left, count;
    int numbers[2];
    uint32_t input_us, flash_us;
    uint8_t state, first_mode, saved_row, saved_column;
    uint8_t rows[HD44780_GLYPH_ROWS];
    bool spoilt;   /* the sequence will be dropped at its end */
    bool flashing; /* the backlight is on only for a while */
} hd44780_terminal_t;

/* The terminal is the handle's text layer: see hd44780_text_init. */
HD44780_RESULT hd44780_terminal_init(hd44780_terminal_t *terminal, hd44780_lcd_t *lcd,
                                     const hd44780_rom_t *rom);

/* Characters and sequences may be split between writes. UNSUPPORTED in the modes named above. */
HD44780_RESULT hd44780_terminal_write(hd44780_terminal_t *terminal, const void *bytes,
                                      size_t length);

/* Does what depends on time; call it now and then. It ends a flash of the backlight, and after
 * HD44780_FINISH_MS without input it shows an unfinished character as Windows-1252. Never waits. */
HD44780_RESULT hd44780_terminal_poll(hd44780_terminal_t *terminal);

#ifdef __cplusplus
}
#endif

#endif
