/* The Matrix Orbital protocol, which docs/backpack.md describes: bytes in, a display_t out. */
#ifndef ORBITAL_H
#define ORBITAL_H

#include "display.h"

enum {
    ORBITAL_PAUSE_US = 50000, /* ends a command. A character takes 33 ms at 300 baud. */
    ORBITAL_BUFFER_BYTES = 64,
};

/* The members are private, but for the display. */
typedef struct {
    unsigned count, kept; /* bytes in the buffer, and those that the last run left there */
    unsigned skipping;    /* bytes of a start-up screen that are still to come */
    unsigned minutes;     /* until the backlight goes off; 0 for never */
    uint32_t heard_us, minute_us;
    uint8_t brightness; /* the last that was not 0 */
    bool after_return;
    display_t display;
    uint8_t bytes[ORBITAL_BUFFER_BYTES];
} orbital_t;

void orbital_init(orbital_t *orbital, unsigned columns, unsigned rows);

static inline bool orbital_has_room(const orbital_t *orbital)
{
    return orbital->count < ORBITAL_BUFFER_BYTES;
}

/* Buffers a byte from the line. There must be room. */
static inline void orbital_take(orbital_t *orbital, uint8_t byte)
{
    orbital->bytes[orbital->count++] = byte;
}

/* Carries out what has been taken, which always makes room, and what time has made due. Call it
 * while the line is quiet too. Read the clock before the line, so that a late call is not mistaken
 * for a pause. Returns whether the display may have changed. */
bool orbital_run(orbital_t *orbital, uint32_t now_us);

#endif
