/* The software queue: a ring behind the FIFO, which calls fill and the interrupt drains. */
#include "hd44780_internal.h"

enum {
    WHEN_EMPTY = HD44780__IRQ_ENABLE__TIMEOUT_bm,
    WHEN_QUEUED = WHEN_EMPTY | HD44780__IRQ_ENABLE__LOW_WATER_bm,
};

static unsigned queue_length(const hd44780_lcd_t *lcd)
{
    return lcd->capacity - lcd->fifo_depth;
}

static unsigned wrapped(const hd44780_lcd_t *lcd, unsigned index)
{
    return index < queue_length(lcd) ? index : index - queue_length(lcd);
}

/* Returns how many commands are left. Interrupts are off for only one command at a time. */
static unsigned drain(hd44780_lcd_t *lcd)
{
    for (;;) {
        uint32_t saved = hd44780_port_lock(lcd->base);
        uint32_t status = READ_REGISTER(lcd, status);
        if ((status & HD44780__STATUS__TIMEOUT_bm) != 0) {
            hd44780_drop(lcd, HD44780_NO_PANEL);
        }
        unsigned queued = lcd->queued;
        bool moving = queued != 0 && (status & HD44780__STATUS__FULL_bm) == 0;
        if (moving) {
            WRITE_REGISTER(lcd, command, lcd->queue[lcd->head]);
            lcd->head = wrapped(lcd, lcd->head + 1);
            lcd->queued = queued - 1;
        } else {
            WRITE_REGISTER(lcd, irq_enable, queued != 0 ? WHEN_QUEUED : WHEN_EMPTY);
        }
        hd44780_port_unlock(lcd->base, saved);
        if (!moving) {
            return queued;
        }
    }
}

/* False if the command must wait for room, or can go to the FIFO after all. */
static bool enqueue(hd44780_lcd_t *lcd, unsigned command)
{
    if (lcd->queued == 0) {
        hd44780_await(lcd, ANY_BACKLOG);
    }
    uint32_t saved = hd44780_port_lock(lcd->base);
    unsigned queued = lcd->queued;
    bool taken = lcd->credit <= 0 && lcd->failure == HD44780_OK && queued != queue_length(lcd);
    if (taken) {
        lcd->queue[wrapped(lcd, lcd->head + queued)] = (uint16_t)command;
        lcd->queued = queued + 1;
        WRITE_REGISTER(lcd, irq_enable, WHEN_QUEUED);
    }
    hd44780_port_unlock(lcd->base, saved);
    return taken;
}

hd44780_result_t hd44780_queue_attach(hd44780_lcd_t *lcd, uint16_t *storage, size_t length)
{
    if (storage == NULL || length == 0 || length > HD44780_MAX_QUEUE_LENGTH || lcd->queue != NULL) {
        return HD44780_INVALID;
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    lcd->queue = storage;
    lcd->capacity += (unsigned)length;
    lcd->drain = drain;
    lcd->enqueue = enqueue;
    return hd44780_release(lcd);
}

void hd44780_interrupt(hd44780_lcd_t *lcd)
{
    drain(lcd);
}
