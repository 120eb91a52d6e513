/* Tests and times the controller, once its wires are known to be good. */
#include "checks.h"

#include <stdio.h>

enum {
    LINE_CELLS = 40,
    CGRAM_BYTES = 64,
    DOT_BITS = 0x1F, /* some clones do not store the rest of a glyph's row */
    FAULTS_NAMED = 4,
    /* The datasheets give Clear and Home this time at this frequency. */
    SHEET_CLEAR_US = 1520,
    SHEET_KHZ = 270,
};

typedef struct {
    const char *name;
    uint8_t opcode, first, length, bits;
} area_t;

static const area_t AREAS[] = {
    {"DDRAM", HD44780_OP_DDRAM_ADDRESS, 0, LINE_CELLS, UINT8_MAX},
    {"DDRAM", HD44780_OP_DDRAM_ADDRESS, BUS_SECOND_LINE, LINE_CELLS, UINT8_MAX},
    {"CGRAM", HD44780_OP_CGRAM_ADDRESS, 0, CGRAM_BYTES, DOT_BITS},
};

/* Lines that have changed places carry data there and back unharmed, but cannot count. */
bool check_address_counter(const bus_t *bus)
{
    bus_write(bus, HD44780_OP_ENTRY | HD44780_ENTRY_INCREMENT);
    bus_write(bus, HD44780_OP_DDRAM_ADDRESS);
    for (unsigned cell = 1; cell <= LINE_CELLS; cell++) {
        bus_write(bus, BUS_DATA | ' ');
        if (bus_read(bus, BUS_STATUS) != (cell < LINE_CELLS ? cell : BUS_SECOND_LINE)) {
            puts("FAULT: the address does not count; check RS, and the order of the data lines");
            return false;
        }
    }
    return true;
}

/* Fills the area with its addresses XOR `flip`, and adds what comes back wrong to `faults`. */
static unsigned check_area(const bus_t *bus, const area_t *area, unsigned flip, unsigned faults)
{
    unsigned end = area->first + area->length;

    bus_write(bus, area->opcode | area->first);
    for (unsigned address = area->first; address < end; address++) {
        bus_write(bus, BUS_DATA | (address ^ flip));
    }
    bus_write(bus, area->opcode | area->first);
    for (unsigned address = area->first; address < end; address++) {
        unsigned wrong = (bus_read(bus, BUS_DATA) ^ address ^ flip) & area->bits;
        if (wrong != 0 && faults++ < FAULTS_NAMED) {
            printf("FAULT: bad %s at address %02X, bits %02X\n", area->name, address, wrong);
        }
    }
    return faults;
}

bool check_ram(const bus_t *bus)
{
    unsigned faults = 0;

    for (unsigned i = 0; i < sizeof AREAS / sizeof *AREAS; i++) {
        faults = check_area(bus, &AREAS[i], 0x55, faults);
        faults = check_area(bus, &AREAS[i], 0xAA, faults);
    }
    if (faults == 0) {
        puts("Display RAM: good");
    } else if (faults > FAULTS_NAMED) {
        printf("and %u more\n", faults - FAULTS_NAMED);
    }
    return faults == 0;
}

/* A profile may pause for longer than a character takes before it polls. Clear outlasts any pause,
 * so it gives the oscillator. */
void measure_speed(const bus_t *bus)
{
    unsigned clear_us = bus_time_us(bus, HD44780_OP_CLEAR);
    unsigned home_us = bus_time_us(bus, HD44780_OP_HOME);
    unsigned character_us = bus_time_us(bus, BUS_DATA | ' ');

    printf("Clear: %u us\nHome: %u us\nCharacter: at most %u us\nOscillator: about %u kHz\n",
           clear_us, home_us, character_us, SHEET_KHZ * SHEET_CLEAR_US / clear_us);
}
