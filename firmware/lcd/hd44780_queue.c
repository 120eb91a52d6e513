/* Gets commands to the peripheral in order: straight into its FIFO, or through the software queue.
 * Also keeps calls from interrupting each other. */
#include "hd44780_internal.h"

#include <stdatomic.h>

/* Beyond the hardware's own timeout, no command takes as long as this. */
enum { STALL_US = 32768 };

enum {
    ALL_EVENTS = HD44780__STATUS__TIMEOUT_bm | HD44780__STATUS__OVERFLOW_bm |
                 HD44780__STATUS__REFUSED_bm | HD44780__STATUS__MISMATCH_bm |
                 HD44780__STATUS__READ_DONE_bm,
    WHEN_EMPTY = HD44780__IRQ_ENABLE__TIMEOUT_bm,
    WHEN_QUEUED = WHEN_EMPTY | HD44780__IRQ_ENABLE__LOW_WATER_bm,
};

bool hd44780_enter(hd44780_lcd_t *lcd)
{
    uint32_t saved = hd44780_port_lock(lcd->config.base);
    bool available = lcd->available;
    lcd->available = false;
    hd44780_port_unlock(lcd->config.base, saved);
    return available;
}

hd44780_result_t hd44780_release(hd44780_lcd_t *lcd)
{
    hd44780_result_t result = verdict(lcd);
    atomic_signal_fence(memory_order_seq_cst);
    lcd->available = true;
    return result;
}

void hd44780_abandon(hd44780_lcd_t *lcd)
{
    lcd->failed = true;
    lcd->queued = 0;
    WRITE_REGISTER(lcd, control, HD44780__CONTROL__FLUSH_bm);
    WRITE_REGISTER(lcd, status, ALL_EVENTS);
}

void hd44780_resume(hd44780_lcd_t *lcd)
{
    hd44780_abandon(lcd);
    lcd->head = lcd->tail = 0;
    lcd->failed = false;
}

static unsigned after(const hd44780_lcd_t *lcd, unsigned index)
{
    return index + 1 == lcd->config.queue_length ? 0 : index + 1;
}

/* Returns how many commands are unfinished. Interrupts are off for only one command at a time. */
static unsigned pump(hd44780_lcd_t *lcd)
{
    for (;;) {
        uint32_t saved = hd44780_port_lock(lcd->config.base);
        uint32_t status = READ_REGISTER(lcd, status);
        if ((status & HD44780__STATUS__TIMEOUT_bm) != 0) {
            hd44780_abandon(lcd);
        }
        unsigned queued = lcd->failed ? 0 : lcd->queued;
        bool moving = queued != 0 && (status & HD44780__STATUS__FULL_bm) == 0;
        if (moving) {
            WRITE_REGISTER(lcd, command, lcd->config.queue[lcd->head]);
            lcd->head = after(lcd, lcd->head);
            lcd->queued = queued - 1;
        } else {
            WRITE_REGISTER(lcd, irq_enable, queued != 0 ? WHEN_QUEUED : WHEN_EMPTY);
        }
        hd44780_port_unlock(lcd->config.base, saved);
        if (!moving) {
            return queued + (status >> HD44780__STATUS__FIFO_LEVEL_bp) +
                   ((status & HD44780__STATUS__IDLE_bm) == 0);
        }
    }
}

void hd44780_interrupt(hd44780_lcd_t *lcd)
{
    pump(lcd);
}

unsigned hd44780_await(hd44780_lcd_t *lcd, unsigned most)
{
    unsigned backlog = 0;
    unsigned before = 0;
    uint32_t since_us = 0;
    uint32_t stalled_us = 0;

    /* A stall is timed before the look that confirms it, so a long interrupt cannot fake one. */
    while ((backlog = pump(lcd)) > most && !lcd->failed) {
        uint32_t now_us = hd44780_port_micros(lcd->config.base);
        if (backlog != before) {
            before = backlog;
            since_us = now_us;
        } else if (stalled_us >
                   (READ_REGISTER(lcd, limits) & HD44780__LIMITS__TIMEOUT_US_bm) + STALL_US) {
            hd44780_abandon(lcd);
        }
        stalled_us = now_us - since_us;
    }
    /* While anything is queued the FIFO is full, so credit never lets a command overtake. */
    unsigned depth = lcd->capacity - lcd->config.queue_length;
    lcd->credit = backlog < depth ? depth - backlog : 0;
    return backlog;
}

/* Kept apart, so that hd44780_push needs no stack frame. */
__attribute__((noinline)) static void push_without_credit(hd44780_lcd_t *lcd, unsigned command)
{
    if (lcd->queued == 0 || lcd->queued == lcd->config.queue_length) {
        hd44780_await(lcd, lcd->capacity - 1);
    }
    uint32_t saved = hd44780_port_lock(lcd->config.base);
    if (lcd->failed) {
        lcd->credit = 0;
    } else if (lcd->credit != 0) {
        lcd->credit--;
        WRITE_REGISTER(lcd, command, command);
    } else {
        lcd->config.queue[lcd->tail] = (uint16_t)command;
        lcd->tail = after(lcd, lcd->tail);
        lcd->queued++;
        WRITE_REGISTER(lcd, irq_enable, WHEN_QUEUED);
    }
    hd44780_port_unlock(lcd->config.base, saved);
}

void hd44780_push(hd44780_lcd_t *lcd, unsigned command)
{
    if (lcd->credit == 0 || lcd->failed) {
        push_without_credit(lcd, command);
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
