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
    lcd->failure = failure;
    WRITE_REGISTER(lcd, control, HD44780__CONTROL__FLUSH_bm);
    WRITE_REGISTER(lcd, status, ALL_EVENTS);
}

unsigned hd44780_await(hd44780_lcd_t *lcd, unsigned most)
{
    unsigned before = 0;
    uint32_t since_us = 0;
    uint32_t stalled_us = 0;

    for (;;) {
        unsigned queued = lcd->drain != NULL ? lcd->drain(lcd) : 0;
        uint32_t status = READ_REGISTER(lcd, status);
        unsigned backlog = queued + (status >> HD44780__STATUS__FIFO_LEVEL_bp) +
                           ((status & HD44780__STATUS__IDLE_bm) == 0);

        /* A stall is timed before the look that confirms it, so a long interrupt cannot fake one. */
        if ((status & HD44780__STATUS__TIMEOUT_bm) != 0 ||
            (backlog == before && stalled_us > timeout_us(lcd) + STALL_US)) {
            hd44780_drop(lcd, HD44780_NO_PANEL);
        }
        if (backlog <= most || lcd->failure != HD44780_OK) {
            /* No command may overtake the software queue. */
            lcd->credit = queued == 0 ? (int)(lcd->fifo_depth - backlog) : 0;
            return backlog;
        }
        uint32_t now_us = hd44780_port_micros(lcd->base);
        if (backlog != before) {
            before = backlog;
            since_us = now_us;
        }
        stalled_us = now_us - since_us;
    }
}

void hd44780_push_when_room(hd44780_lcd_t *lcd, unsigned command)
{
    hd44780_await(lcd, lcd->capacity - 1);
    hd44780_push(lcd, command);
}

void hd44780_push(hd44780_lcd_t *lcd, unsigned command)
{
    if (lcd->failure != HD44780_OK) {
        return;
    }
    if (lcd->credit <= 0) {
        lcd->push_without_credit(lcd, command);
        return;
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
