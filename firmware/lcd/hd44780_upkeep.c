/* A round has a step for each block, and one for what cannot be read in each controller. The
 * hardware does the comparing, so a step only queues commands, and a later one finds the verdict in
 * a sticky flag. */
#include "hd44780_upkeep.h"

#include "hd44780_internal.h"

enum {
    STEPS = MASK_BITS,
    /* Controller n's refresh is 2n steps later. Each follows an idle step, because it is long. */
    REFRESH_STEP = BLOCKS + 1,
    REPAIR_ROOM = 24, /* the most that one step queues */
    LEAST_CAPACITY = 48,
    RETRY_US = 10000,
    /* A new frame follows when the last has almost gone, so that none is old on arrival. */
    NEARLY_IDLE = 8,
    US_PER_MS = 1000,
    LONGEST_WAIT_US = 1 << 26,
};

static uint32_t step_for(unsigned period_ms)
{
    return period_ms * US_PER_MS / STEPS;
}

/* A deadline that is further ahead than any wait has in fact passed. */
static bool is_due(uint32_t due_us, uint32_t now_us)
{
    return due_us - now_us >= LONGEST_WAIT_US;
}

hd44780_result_t hd44780_upkeep_init(hd44780_upkeep_t *upkeep, hd44780_lcd_t *lcd)
{
    if (lcd->shadow == NULL || lcd->capacity < LEAST_CAPACITY) {
        return HD44780_UNSUPPORTED;
    }
    lcd->shadow->room = FLUSH_ROOM + REPAIR_ROOM;
    *upkeep = (hd44780_upkeep_t){
        .lcd = lcd,
        .due_us = hd44780_port_micros(lcd->base),
        .step_us = is_write_only(lcd) ? step_for(HD44780_WRITE_ONLY_PERIOD_MS)
                                      : step_for(HD44780_POLLED_PERIOD_MS),
    };
    return HD44780_OK;
}

hd44780_result_t hd44780_set_period(hd44780_upkeep_t *upkeep, unsigned period_ms)
{
    if ((period_ms != 0 && period_ms < HD44780_MIN_PERIOD_MS) ||
        period_ms > HD44780_MAX_PERIOD_MS) {
        return HD44780_INVALID;
    }
    if (!hd44780_enter(upkeep->lcd)) {
        return HD44780_BUSY;
    }
    upkeep->step_us = step_for(period_ms);
    upkeep->due_us = hd44780_port_micros(upkeep->lcd->base);
    return hd44780_release(upkeep->lcd);
}

static void check(hd44780_lcd_t *lcd, unsigned place, unsigned count)
{
    for (unsigned controller = 0; controller < 2; controller++) {
        unsigned address = lcd->address[controller];
        /* Past the last cell, and in CGRAM, no datasheet says what the counter reads. */
        if (address - controller * DDRAM_CELLS < DDRAM_CELLS) {
            hd44780_push(lcd, select_bit(controller) | (CHECK - HD44780_OP_DDRAM_ADDRESS +
                                                        hd44780_address_command(lcd, address)));
        }
        /* A read that follows a write is stale unless an address command comes between. */
        lcd->address[controller] = NOWHERE;
        if ((lcd->control[controller] & ANY_CURSOR) != 0) {
            lcd->control[controller] &= HD44780_DISPLAY;
            hd44780_push(lcd,
                         select_bit(controller) | HD44780_OP_CONTROL | lcd->control[controller]);
        }
    }
    hd44780_transfer(lcd, place, (const uint8_t *)lcd->shadow->shown + place, count, CHECK | DATA);
}

/* Returns whether the step has used the bus. */
static bool take_step(hd44780_upkeep_t *upkeep, hd44780_lcd_t *lcd)
{
    unsigned step = upkeep->step;
    unsigned controller = (step - REFRESH_STEP) / 2;

    upkeep->step = (step + 1) % STEPS;
    upkeep->counts.rounds += upkeep->step == 0;
    if (is_write_only(lcd)) {
        if (upkeep->step == 0) {
            /* On 4 wires a healthy controller would take the first two nibbles for one-line mode.
             * Already in 8-bit mode, it takes each alone, with its pull-ups asking for two lines.
             */
            hd44780_send_to_all(lcd, lcd->function | HD44780_FUNCTION_8BIT);
            hd44780_resynchronise(lcd, WAIT_STEP_MS);
        }
        return upkeep->step == 0;
    }
    /* Two blocks of cells take as long as a glyph in two controllers, and cost one step's time of
     * the processor. Their second step is then idle. */
    uint32_t known = lcd->live & ~lcd->stale;
    bool paired = step < FIRST_GLYPH_BLOCK && (known >> (step & ~1U)) % 4 == 3;
    if (paired ? step % 2 == 0 : (known >> step) % 2 != 0) {
        check(lcd, step * BLOCK_BYTES, BLOCK_BYTES << paired);
    } else if (step % 2 == REFRESH_STEP % 2 && controller < lcd->controllers) {
        hd44780_refresh(lcd, controller);
    } else {
        return false;
    }
    send_cursor(lcd);
    return true;
}

/* Steps keep to their beat, but two that use the bus never come so close that an update has to wait
 * for both. */
static void keep_up(hd44780_upkeep_t *upkeep, hd44780_lcd_t *lcd, uint32_t now_us)
{
    uint32_t soonest_us = now_us + upkeep->step_us / 2;
    bool used_bus = false;

    do {
        upkeep->due_us += upkeep->step_us;
        used_bus = take_step(upkeep, lcd);
    } while (!used_bus && is_due(upkeep->due_us, now_us));
    if (used_bus && is_due(upkeep->due_us, soonest_us)) {
        upkeep->due_us = soonest_us;
    }
}

/* The handle is held, and the peripheral is idle. Returns how long to wait before the next turn. */
static uint32_t go_on_repairing(hd44780_upkeep_t *upkeep, hd44780_lcd_t *lcd)
{
    bool probed = upkeep->probing;

    upkeep->probing = !probed;
    if (!probed) {
        /* Out of step, the controller may be in a Clear that polling did not see. */
        hd44780_drop(lcd, HD44780_OK);
        hd44780_resynchronise(lcd, WAIT_STEP_MS);
        return 0;
    }
    if (lcd->failure != HD44780_OK) {
        upkeep->counts.losses += lcd->held_result == HD44780_OK;
        lcd->held_result = HD44780_NO_PANEL;
        upkeep->just_powered = true;
        return RETRY_US;
    }
    if (upkeep->just_powered) {
        /* It answers, but may have had power for less long than its initialisation needs. */
        upkeep->just_powered = false;
        return lcd->power_on_ms * US_PER_MS;
    }
    /* A controller that woke up just before the probe has missed what was sent ahead of it. */
    for (unsigned controller = 0; controller < lcd->controllers; controller++) {
        hd44780_refresh(lcd, controller);
    }
    upkeep->counts.repairs++;
    lcd->held = false;
    return 0;
}

static void do_what_is_due(hd44780_upkeep_t *upkeep, hd44780_lcd_t *lcd, uint32_t now_us)
{
    unsigned backlog = hd44780_await(lcd, ANY_BACKLOG);
    uint32_t *cause = &upkeep->counts.timeouts;

    if ((READ_REGISTER(lcd, status) & HD44780__STATUS__MISMATCH_bm) != 0) {
        hd44780_drop(lcd, HD44780_NO_PANEL);
        cause = &upkeep->counts.mismatches;
    }
    if (lcd->held) {
        if (backlog == 0) {
            upkeep->due_us = now_us + go_on_repairing(upkeep, lcd);
        }
    } else if (lcd->failure != HD44780_OK) {
        ++*cause;
        upkeep->probing = false;
        lcd->held_result = HD44780_OK;
        lcd->held = true;
    } else if (backlog + REPAIR_ROOM <= lcd->capacity) {
        keep_up(upkeep, lcd, now_us);
    }
}

/* Kept apart, so that a call with nothing to do needs no stack frame. */
NOT_INLINED static hd44780_result_t serve(hd44780_upkeep_t *upkeep, uint32_t now_us)
{
    hd44780_lcd_t *lcd = upkeep->lcd;

    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    if ((lcd->unsent | lcd->queued) != 0 && hd44780_await(lcd, ANY_BACKLOG) <= NEARLY_IDLE) {
        hd44780_do_flush(lcd, false);
    }
    /* A repair that has begun is finished even if the upkeep is then turned off. */
    if (is_due(upkeep->due_us, now_us) && (upkeep->step_us | lcd->held) != 0) {
        do_what_is_due(upkeep, lcd, now_us);
    }
    return hd44780_release(lcd);
}

hd44780_result_t hd44780_service(hd44780_upkeep_t *upkeep)
{
    const hd44780_lcd_t *lcd = upkeep->lcd;
    uint32_t now_us = hd44780_port_micros(lcd->base);

    if ((lcd->unsent | lcd->queued) == 0 && !is_due(upkeep->due_us, now_us)) {
        return verdict(lcd);
    }
    return serve(upkeep, now_us);
}

hd44780_health_t hd44780_health(const hd44780_upkeep_t *upkeep)
{
    const hd44780_lcd_t *lcd = upkeep->lcd;

    if (verdict(lcd) != HD44780_OK) {
        return HD44780_MISSING;
    }
    if (lcd->held) {
        return HD44780_REPAIRING;
    }
    return is_write_only(lcd) || upkeep->step_us == 0 ? HD44780_UNCHECKED : HD44780_HEALTHY;
}
