/* Finds faults of wiring. A bad data line spoils instructions as well as answers, so these checks
 * rely on no instruction having its intended effect. */
#include "checks.h"

#include <stdio.h>

enum {
    LINES = 8,
    HIGH_LINES = 0xF0,
    LOW_LINES = 0x0F,
    BUSY_FLAG = 0x80,
    ADDRESSES = 128,
    /* Enough to move AC6-4, which is all that four wires show of a panel in 8-bit mode. */
    READS_TO_MOVE_ADDRESS = 17,
};

static bool writes_move_the_address(const bus_t *bus)
{
    /* Valid in both line modes. With any one bit lost, none is a Function Set. */
    static const uint8_t ADDRESS[] = {0x15, 0x49, 0x0A};
    uint8_t status[sizeof ADDRESS];

    for (unsigned i = 0; i < sizeof ADDRESS; i++) {
        bus_write(bus, HD44780_OP_DDRAM_ADDRESS | ADDRESS[i]);
        status[i] = bus_read(bus, BUS_STATUS);
    }
    return status[0] != status[1] || status[1] != status[2];
}

contact_t check_contact(const bus_t *bus)
{
    /* With all its low bits set, the width survives a short from DB4 to one of DB3-0. */
    bus_synchronise(bus, LOW_LINES);
    if (writes_move_the_address(bus)) {
        return CONTACT_GOOD;
    }

    uint8_t status = bus_read(bus, BUS_STATUS);
    for (unsigned i = 0; i < READS_TO_MOVE_ADDRESS; i++) {
        bus_read(bus, BUS_DATA);
        if (bus_read(bus, BUS_STATUS) != status) {
            puts("FAULT: R/W is not connected, or stuck high: reads work and writes do not");
            return CONTACT_FAULTY;
        }
    }
    if (status != UINT8_MAX && (status & BUSY_FLAG) != 0) {
        puts("FAULT: the panel stays busy; check its supply");
        return CONTACT_FAULTY;
    }
    printf("FAULT: no panel answers (the bus reads %02X); check the supply, E and the translator\n"
           "If the glass shows \"R/W low\", R/W is grounded: wire it, or use WRITE_ONLY=1\n",
           status);
    return CONTACT_SILENT;
}

/* What the lines were seen to do, a bit for each. */
typedef struct {
    uint8_t high, low;
    uint8_t unlike[LINES]; /* the lines that differed from this one */
} seen_t;

static void observe(seen_t *seen, uint8_t levels)
{
    seen->high |= levels;
    seen->low |= (uint8_t)~levels;
    for (unsigned line = 0; line < LINES; line++) {
        seen->unlike[line] |= levels >> line & 1 ? (uint8_t)~levels : levels;
    }
}

/* The address counter wraps, so enough writes fill whichever RAM it is in, and reads find them. */
static seen_t exercise(const bus_t *bus)
{
    /* Every two lines take all four pairs of levels, in either nibble alone too. */
    static const uint8_t PATTERN[] = {0x55, 0xAA, 0x33, 0xCC, 0x1E, 0xE1, 0xFF, 0x00};
    seen_t seen = {0};

    for (unsigned i = 0; i < ADDRESSES; i++) {
        bus_write(bus, BUS_DATA | PATTERN[i % sizeof PATTERN]);
    }
    for (unsigned i = 0; i < 2 * sizeof PATTERN + 1; i++) {
        uint8_t byte = bus_read(bus, BUS_DATA);
        observe(&seen, byte);
        if (!bus->eight_bit) {
            observe(&seen, (uint8_t)(byte << 4));
        }
    }
    return seen;
}

static unsigned report_lines(const seen_t *seen, unsigned lines)
{
    unsigned moving = seen->high & seen->low & lines;
    unsigned faults = 0;

    for (unsigned line = 0; line < LINES; line++) {
        if ((lines & ~moving) >> line & 1) {
            printf("FAULT: DB%u is %s\n", line,
                   seen->high >> line & 1 ? "open or stuck high" : "stuck low");
            faults++;
        }
        for (unsigned other = line + 1; other < LINES && (moving >> line & 1); other++) {
            if ((moving & ~seen->unlike[line]) >> other & 1) {
                printf("FAULT: DB%u and DB%u are shorted\n", line, other);
                faults++;
            }
        }
    }
    return faults;
}

bool check_data_lines(const bus_t *bus)
{
    seen_t seen = exercise(bus);
    bool low_lines_idle = (seen.low & LOW_LINES) == 0;

    /* A fault among DB7-4 can put the panel in 4-bit mode, in which it leaves DB3-0 alone. */
    if (!bus->eight_bit || low_lines_idle) {
        if (report_lines(&seen, HIGH_LINES) != 0) {
            return false;
        }
        if (bus->eight_bit) {
            puts("FAULT: DB0 to DB3 are all open; for four data wires use BUS=4");
            return false;
        }
    } else if (report_lines(&seen, HIGH_LINES | LOW_LINES) != 0) {
        return false;
    }
    puts("Data lines: good");
    return true;
}
