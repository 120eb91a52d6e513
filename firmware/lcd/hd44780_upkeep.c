/* A round has a step for each block of each controller, and one for what cannot be read. The
 * hardware does the comparing, so a step only queues commands, and a later one finds the verdict in
 * a sticky flag. */
#include "hd44780_upkeep.h"
#include "hd44780_internal.h"

#include <limits.h>

enum {
    REFRESH_STEP = BLOCKS,
    STEPS = BLOCKS + 2, /* the last is idle, because the refresh takes as long as two */
    REPAIR_ROOM = 24,   /* resynchronising two controllers */
    LEAST_CAPACITY = 48,
    RETRY_US = 10000,
    /* A new frame follows when the last has almost gone, so that none is stale on arrival. */
    NEARLY_IDLE = 8,
    US_PER_MS = 1000,
};

static void set_period(hd44780_upkeep_t *upkeep, unsigned period_ms)
{
    const hd44780_lcd_t *lcd = upkeep->lcd;
    uint32_t step_us = period_ms * (US_PER_MS / STEPS);

    upkeep->step_us = upkeep->wait_us = step_us >> (lcd->controllers - 1);
    upkeep->since_us = hd44780_port_micros(lcd->config.base);
}

hd44780_result_t hd44780_upkeep_init(hd44780_upkeep_t *upkeep, hd44780_lcd_t *lcd)
{
    if (lcd->shadow == NULL || lcd->capacity < LEAST_CAPACITY) {
        return HD44780_UNSUPPORTED;
    }
    *upkeep = (hd44780_upkeep_t){.lcd = lcd};
    lcd->shadow->reserve = REPAIR_ROOM;
    set_period(upkeep,
               is_write_only(lcd) ? HD44780_WRITE_ONLY_PERIOD_MS : HD44780_POLLED_PERIOD_MS);
    return verdict(lcd);
}

hd44780_result_t hd44780_set_period(hd44780_upkeep_t *upkeep, unsigned period_ms)
{
    if (period_ms > HD44780_MAX_PERIOD_MS) {
        return HD44780_INVALID;
    }
    if (!hd44780_enter(upkeep->lcd)) {
        return HD44780_BUSY;
    }
    set_period(upkeep, period_ms);
    return hd44780_release(upkeep->lcd);
}

static void check_block(hd44780_lcd_t *lcd, unsigned controller, unsigned block)
{
    unsigned place = first_place(controller) + block * BLOCK_BYTES;
    const uint8_t *shown = (const uint8_t *)lcd->shadow->shown + place;
    unsigned address = lcd->address[controller];

    if (address < DDRAM_CELLS) {
        hd44780_push(lcd, select_bit(controller) | CHECK |
                              (hd44780_address_command(lcd, address) - HD44780_OP_DDRAM_ADDRESS));
    }
    if ((lcd->control[controller] & ANY_CURSOR) != 0) {
        hd44780_send_cursor(lcd, lcd->mode & ~ANY_CURSOR);
    }
    /* A read that follows a write is stale unless an address command comes between. */
    lcd->address[controller] = NOWHERE;
    unsigned command = hd44780_seek(lcd, place, BLOCK_BYTES) | CHECK | DATA;
    for (unsigned i = 0; i < BLOCK_BYTES; i++) {
        hd44780_push(lcd, command | shown[i]);
    }
}

/* Returns whether the step has used the bus. */
static bool take_step(hd44780_upkeep_t *upkeep)
{
    hd44780_lcd_t *lcd = upkeep->lcd;
    unsigned controller = upkeep->controller;
    unsigned step = upkeep->step;
    bool round_over = false;

    if (++upkeep->step == STEPS) {
        upkeep->step = 0;
        round_over = controller + 1 == lcd->controllers;
        upkeep->controller = !round_over;
        upkeep->counts.rounds += round_over;
    }
    if (is_write_only(lcd)) {
        if (round_over) {
            hd44780_resynchronise(lcd, WAIT_STEP_MS);
        }
        return round_over;
    }
    uint32_t known = lcd->lost ? 0 : ~lcd->shadow->stale[controller];
    if (step == REFRESH_STEP) {
        hd44780_refresh(lcd, controller);
    } else if (((live_blocks(lcd, controller) & known) >> step & 1) != 0) {
        check_block(lcd, controller, step);
    } else {
        return false;
    }
    /* A flush that is under way ends by showing the cursor. */
    if ((lcd->shadow->unsent[0] | lcd->shadow->unsent[1]) == 0) {
        hd44780_send_cursor(lcd, lcd->mode);
    }
    return true;
}

/* Steps keep to their beat, but two that use the bus never come so close that an update has to wait
 * for both. */
static void keep_up(hd44780_upkeep_t *upkeep, uint32_t now_us)
{
    uint32_t late_us = now_us - upkeep->since_us - upkeep->wait_us;
    uint32_t step_us = upkeep->step_us;
    bool used_bus = false;

    while (!(used_bus = take_step(upkeep)) && late_us >= step_us) {
        late_us -= step_us;
    }
    upkeep->since_us = now_us;
    upkeep->wait_us = step_us - (used_bus && late_us > step_us / 2 ? step_us / 2 : late_us);
}

/* The handle is held, and the peripheral is idle or has failed. */
static void go_on_repairing(hd44780_upkeep_t *upkeep, uint32_t now_us)
{
    hd44780_lcd_t *lcd = upkeep->lcd;

    upkeep->since_us = now_us;
    upkeep->wait_us = 0;
    if (!upkeep->probing) {
        /* Out of step, the controller may be in a Clear that polling did not see. */
        hd44780_resume(lcd);
        hd44780_resynchronise(lcd, WAIT_STEP_MS);
    } else if (lcd->failed) {
        upkeep->counts.losses += !lcd->missing;
        lcd->missing = true;
        upkeep->settled = false;
        upkeep->wait_us = RETRY_US;
    } else if (lcd->missing && !upkeep->settled) {
        /* It answers, but may have had power for less long than its initialisation needs. */
        upkeep->settled = true;
        upkeep->wait_us = lcd->config.power_on_ms * US_PER_MS;
    } else {
        upkeep->counts.repairs++;
        lcd->held = false;
        upkeep->wait_us = upkeep->step_us;
    }
    upkeep->probing = !upkeep->probing;
}

static void do_what_is_due(hd44780_upkeep_t *upkeep, uint32_t now_us, unsigned backlog)
{
    hd44780_lcd_t *lcd = upkeep->lcd;
    bool mismatch = (READ_REGISTER(lcd, status) & HD44780__STATUS__MISMATCH_bm) != 0;

    if (mismatch) {
        hd44780_abandon(lcd);
    }
    if (lcd->held) {
        if (backlog == 0) {
            go_on_repairing(upkeep, now_us);
        }
    } else if (lcd->failed) {
        upkeep->counts.mismatches += mismatch;
        upkeep->counts.timeouts += !mismatch;
        upkeep->probing = lcd->missing = false;
        lcd->held = true;
    } else if (backlog + REPAIR_ROOM <= lcd->capacity) {
        keep_up(upkeep, now_us);
    }
}

hd44780_result_t hd44780_service(hd44780_upkeep_t *upkeep)
{
    hd44780_lcd_t *lcd = upkeep->lcd;
    uint32_t now_us = hd44780_port_micros(lcd->config.base);
    /* A repair that has begun is finished even if the upkeep is then turned off. */
    bool due = now_us - upkeep->since_us >= upkeep->wait_us && (upkeep->step_us != 0 || lcd->held);

    if (!due && is_flushed(lcd) && lcd->queued == 0) {
        return verdict(lcd);
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    unsigned backlog = hd44780_await(lcd, UINT_MAX);
    if (backlog <= NEARLY_IDLE && !is_flushed(lcd)) {
        hd44780_do_flush(lcd, false);
        backlog = hd44780_await(lcd, UINT_MAX);
    }
    if (due) {
        do_what_is_due(upkeep, now_us, backlog);
    }
    return hd44780_release(lcd);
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
