/* Gets commands into the peripheral's FIFO, and keeps calls from interrupting each other. */
#include "hd44780_internal.h"

#include <stdatomic.h>

/* Beyond the hardware's own timeout, no command takes as long as this. */
enum { STALL_US = 32768 };

enum {
    ALL_EVENTS = HD44780__STATUS__TIMEOUT_bm | HD44780__STATUS__OVERFLOW_bm |
                 HD44780__STATUS__REFUSED_bm | HD44780__STATUS__MISMATCH_bm |
                 HD44780__STATUS__READ_DONE_bm,
};

bool hd44780_enter(hd44780_lcd_t *lcd)
{
    uint32_t saved = hd44780_port_lock(lcd->base);
    bool available = lcd->available;
    lcd->available = false;
    hd44780_port_unlock(lcd->base, saved);
    return available;
}

hd44780_result_t hd44780_release(hd44780_lcd_t *lcd)
{
    hd44780_result_t result = verdict(lcd);
    atomic_signal_fence(memory_order_seq_cst);
    lcd->available = true;
    return result;
}

void hd44780_drop(hd44780_lcd_t *lcd, hd44780_result_t failure)
{
    lcd->queued = 0;
    lcd->credit = 0;
    lcd->failure = failure;
    WRITE_REGISTER(lcd, control, HD44780__CONTROL__FLUSH_bm);
    WRITE_REGISTER(lcd, status, ALL_EVENTS);
}

unsigned hd44780_await(hd44780_lcd_t *lcd, unsigned most)
{
    for (uint32_t before = ANY_BACKLOG, since_us = 0;;) {
        /* A stall is timed before the look that confirms it, so a long interrupt cannot fake one.
         */
        uint32_t stalled_us = hd44780_port_micros(lcd->base) - since_us;
        unsigned queued = lcd->drain != NULL ? lcd->drain(lcd) : 0;
        uint32_t status = READ_REGISTER(lcd, status);
        unsigned backlog = queued + (status >> HD44780__STATUS__FIFO_LEVEL_bp) +
                           ((status & HD44780__STATUS__IDLE_bm) == 0);

        if (backlog != before) {
            before = backlog;
            since_us = hd44780_port_micros(lcd->base);
        } else if (stalled_us > timeout_us(lcd) + STALL_US) {
            status = HD44780__STATUS__TIMEOUT_bm;
        }
        if ((status & HD44780__STATUS__TIMEOUT_bm) != 0) {
            hd44780_drop(lcd, HD44780_NO_PANEL);
        }
        if (lcd->failure != HD44780_OK) {
            return backlog;
        }
        /* No command may overtake the software queue. */
        lcd->credit = queued == 0 ? (int)(lcd->fifo_depth - backlog) : 0;
        if (backlog <= most) {
            return backlog;
        }
    }
}

void hd44780_push(hd44780_lcd_t *lcd, unsigned command)
{
    while (lcd->credit <= 0) {
        if (lcd->failure != HD44780_OK || (lcd->enqueue != NULL && lcd->enqueue(lcd, command))) {
            return;
        }
        hd44780_await(lcd, lcd->capacity - 1);
    }
    lcd->credit--;
    WRITE_REGISTER(lcd, command, command);
}

hd44780_result_t hd44780_wait(hd44780_lcd_t *lcd)
{
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    hd44780_await(lcd, 0);
    return hd44780_release(lcd);
}
