/* Commands have no length and no checksum, and their prefix, FE, is a legal argument too. So a
 * command waits in the buffer until it is whole, or until a pause or the bytes after an FE show
 * that it was cut off. */
#include "orbital.h"

enum { PREFIX = 0xFE, US_PER_MINUTE = 60000000, VFD_LEVELS = 3 };

enum {
    START_UP_SCREEN = 0x40,
    BACKLIGHT_ON = 0x42,
    WRAP_ON = 0x43,
    WRAP_OFF = 0x44,
    BACKLIGHT_OFF = 0x46,
    GO_TO = 0x47,
    HOME = 0x48,
    UNDERLINE_ON = 0x4A,
    UNDERLINE_OFF = 0x4B,
    BACK = 0x4C,
    FORWARD = 0x4D,
    GLYPH = 0x4E,
    CONTRAST = 0x50,
    SCROLL_ON = 0x51,
    SCROLL_OFF = 0x52,
    BLINK_ON = 0x53,
    BLINK_OFF = 0x54,
    OUTPUT_OFF = 0x56,
    OUTPUT_ON = 0x57,
    CLEAR = 0x58,
    VFD_BRIGHTNESS = 0x59,
    SAVED_CONTRAST = 0x91,
    SAVED_BRIGHTNESS = 0x98,
    BRIGHTNESS = 0x99,
};

/* A command's form is one of these kinds plus its number of arguments, or 0 if it is unknown. */
enum {
    ARGUMENTS = 0x0F,
    SMALL = 0x10,    /* positions, slots and rows of dots, among which FE is out of place */
    ANY = 0x20,      /* levels and times, for which FE is as good as any value */
    OPTIONAL = 0x40, /* an output's number, which only the models with a keypad take */
};

static const uint8_t FORMS[] = {
    [START_UP_SCREEN] = SMALL,
    [BACKLIGHT_ON] = ANY + 1,
    [WRAP_ON] = SMALL,
    [WRAP_OFF] = SMALL,
    [BACKLIGHT_OFF] = SMALL,
    [GO_TO] = SMALL + 2,
    [HOME] = SMALL,
    [UNDERLINE_ON] = SMALL,
    [UNDERLINE_OFF] = SMALL,
    [BACK] = SMALL,
    [FORWARD] = SMALL,
    [GLYPH] = SMALL + 1 + HD44780_GLYPH_ROWS,
    [CONTRAST] = ANY + 1,
    [SCROLL_ON] = SMALL,
    [SCROLL_OFF] = SMALL,
    [BLINK_ON] = SMALL,
    [BLINK_OFF] = SMALL,
    [OUTPUT_OFF] = OPTIONAL + 1,
    [OUTPUT_ON] = OPTIONAL + 1,
    [CLEAR] = SMALL,
    [VFD_BRIGHTNESS] = SMALL + 1,
    [SAVED_CONTRAST] = ANY + 1,
    [SAVED_BRIGHTNESS] = ANY + 1,
    [BRIGHTNESS] = ANY + 1,

    /* These are only skipped. */
    [0x23] = SMALL + 2,  /* large digit */
    [0x33] = ANY + 1,    /* I2C address */
    [0x34] = ANY + 2,    /* set the serial number */
    [0x35] = SMALL,      /* ask for the serial number */
    [0x36] = SMALL,      /* ask for the version */
    [0x37] = SMALL,      /* ask for the model */
    [0x39] = ANY + 1,    /* baud rate */
    [0x3A] = SMALL + 2,  /* flow control */
    [0x3D] = SMALL + 2,  /* vertical bar */
    [0x55] = ANY + 1,    /* debounce time */
    [0x6F] = SMALL + 3,  /* medium digit */
    [0x7C] = SMALL + 4,  /* horizontal bar */
    [0x7E] = SMALL + 1,  /* key repeat */
    [0x93] = SMALL + 1,  /* remember settings */
    [0xA0] = SMALL + 1,  /* protocol for replies */
    [0xC0] = SMALL + 1,  /* load a bank of glyphs */
    [0xC1] = SMALL + 10, /* save a glyph in a bank */
    [0xC2] = SMALL + 9,  /* save a start-up glyph */
    [0xC3] = SMALL + 2,  /* an output's start-up state */
    [0xD0] = ANY + 3,    /* backlight colour */
    [0xD1] = SMALL + 2,  /* size of the panel */
};

static unsigned form_of(unsigned code)
{
    return code < sizeof FORMS ? FORMS[code] : 0;
}

void orbital_init(orbital_t *orbital, unsigned columns, unsigned rows)
{
    *orbital = (orbital_t){.brightness = DISPLAY_FULL_LEVEL};
    display_init(&orbital->display, columns, rows);
}

/* ---- Carrying out ---- */

static void light(orbital_t *orbital, unsigned level)
{
    if (level != 0) {
        orbital->brightness = (uint8_t)level;
    }
    orbital->minutes = 0;
    orbital->display.backlight = (uint8_t)level;
    orbital->display.changed |= DISPLAY_BACKLIGHT;
}

static void obey(orbital_t *orbital, unsigned code, const uint8_t *arguments)
{
    display_t *display = &orbital->display;

    switch (code) {
    case CLEAR:
        display_clear(display);
        break;
    case HOME:
        display_move(display, 0, 0);
        break;
    case GO_TO:
        display_move(display, arguments[1] - 1, arguments[0] - 1);
        break;
    case BACK:
        display_back(display);
        break;
    case FORWARD:
        display_forward(display);
        break;
    case WRAP_ON:
    case WRAP_OFF:
        display->wrap = code == WRAP_ON;
        break;
    case SCROLL_ON:
    case SCROLL_OFF:
        display->scroll = code == SCROLL_ON;
        break;
    case UNDERLINE_ON:
    case UNDERLINE_OFF:
        display->underline = code == UNDERLINE_ON;
        break;
    case BLINK_ON:
    case BLINK_OFF:
        display->blink = code == BLINK_ON;
        break;
    case GLYPH:
        display_define_glyph(display, arguments[0], arguments + 1);
        break;
    case CONTRAST:
    case SAVED_CONTRAST:
        display->contrast = arguments[0];
        display->changed |= DISPLAY_CONTRAST;
        break;
    case BRIGHTNESS:
    case SAVED_BRIGHTNESS:
        light(orbital, arguments[0]);
        break;
    case VFD_BRIGHTNESS:
        light(orbital, (arguments[0] < VFD_LEVELS ? arguments[0] : VFD_LEVELS) *
                           (DISPLAY_FULL_LEVEL / VFD_LEVELS));
        break;
    case BACKLIGHT_ON:
        light(orbital, orbital->brightness);
        orbital->minutes = arguments[0];
        orbital->minute_us = orbital->heard_us;
        break;
    case BACKLIGHT_OFF:
        light(orbital, 0);
        break;
    case START_UP_SCREEN:
        orbital->skipping = display->columns * display->rows;
        break;
    default:
        break;
    }
}

static void print(orbital_t *orbital, uint8_t byte)
{
    display_t *display = &orbital->display;
    bool after_return = orbital->after_return;

    orbital->after_return = false;
    if (orbital->skipping != 0) {
        orbital->skipping--;
    } else if (byte == '\r' || byte == '\n') {
        orbital->after_return = byte == '\r';
        if (byte == '\r' || !after_return) {
            display_new_line(display);
        }
    } else if (byte == '\b') {
        display_rub_out(display);
    } else if (byte == '\f') {
        display_clear(display);
    } else {
        display_put(display, byte);
    }
}

/* ---- Finding where a command ends ---- */

typedef enum { UNDECIDED, AN_ARGUMENT, A_NEW_COMMAND } meaning_t;

/* Judges an FE among the arguments by the bytes that follow it. Where FE is a likely value, any
 * letter after it may well be text, so it takes a whole go-to to show that a command begins. */
static meaning_t judge(const display_t *display, const uint8_t *after, const uint8_t *end,
                       bool likely)
{
    if (after == end) {
        return UNDECIDED;
    }
    if (!likely) {
        return form_of(after[0]) != 0 ? A_NEW_COMMAND : AN_ARGUMENT;
    }
    if (after[0] != GO_TO) {
        return AN_ARGUMENT;
    }
    if (end - after < 3) {
        return UNDECIDED;
    }
    return after[1] <= display->columns && after[2] <= display->rows ? A_NEW_COMMAND : AN_ARGUMENT;
}

/* Deals with the command at `start` and returns what follows it, or `start` if it needs more. */
static const uint8_t *command(orbital_t *orbital, const uint8_t *start, const uint8_t *end,
                              bool paused)
{
    const uint8_t *unfinished = paused ? end : start;
    unsigned all_bits = 0;

    orbital->skipping = 0;
    orbital->after_return = false;
    if (start + 1 == end) {
        return unfinished;
    }
    if (start[1] == PREFIX) {
        return start + 1;
    }
    unsigned form = form_of(start[1]);
    const uint8_t *next = start + 2;
    for (unsigned left = form & ARGUMENTS; left != 0; left--) {
        if (next == end) {
            return unfinished;
        }
        if ((form & OPTIONAL) != 0 && *next >= ' ') {
            break;
        }
        if (*next == PREFIX) {
            /* A host that inverts its rows of dots may end a glyph with FE, and go on with text. */
            bool likely = (form & ANY) != 0 || (left == 1 && all_bits > INT8_MAX);
            meaning_t meaning = judge(&orbital->display, next + 1, end, likely);
            if (meaning == A_NEW_COMMAND) {
                return next;
            }
            if (meaning == UNDECIDED && !paused) {
                return start;
            }
        }
        all_bits |= *next++;
    }
    obey(orbital, start[1], start + 2);
    return next;
}

static void parse(orbital_t *orbital, bool paused)
{
    const uint8_t *next = orbital->bytes;
    const uint8_t *end = next + orbital->count;
    unsigned kept = 0;

    while (next != end) {
        if (*next != PREFIX) {
            print(orbital, *next++);
            continue;
        }
        const uint8_t *after = command(orbital, next, end, paused);
        if (after == next) {
            break;
        }
        next = after;
    }
    while (next != end) {
        orbital->bytes[kept++] = *next++;
    }
    orbital->count = orbital->kept = kept;
}

bool orbital_run(orbital_t *orbital, uint32_t now_us)
{
    if (orbital->count != orbital->kept) {
        orbital->heard_us = now_us;
        parse(orbital, false);
        return true;
    }
    if ((orbital->kept | orbital->skipping) != 0 &&
        now_us - orbital->heard_us >= ORBITAL_PAUSE_US) {
        parse(orbital, true);
        orbital->skipping = 0;
        return true;
    }
    if (orbital->minutes != 0 && now_us - orbital->minute_us >= US_PER_MINUTE) {
        orbital->minute_us += US_PER_MINUTE;
        if (--orbital->minutes == 0) {
            light(orbital, 0);
            return true;
        }
    }
    return false;
}
