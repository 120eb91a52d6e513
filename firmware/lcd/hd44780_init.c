/* Initialisation by instruction, which is also how a confused controller is brought back. */
#include "hd44780_internal.h"

enum {
    TICKS_PER_MS = 10,
    SYNC_NIBBLES = 3,
    /* Valid in both line modes, and unlike a floating bus or its own nibbles swapped. */
    PROBE_ADDRESS = 0x15,
    IDENTITY = HD44780__CONFIG__ID_reset << (HD44780__CONFIG__ID_bp - HD44780__CONFIG__VERSION_bp) |
               HD44780__CONFIG__VERSION_reset,
};

static unsigned function_set(const hd44780_lcd_t *lcd)
{
    return HD44780_OP_FUNCTION |
           ((lcd->features & HD44780__CONFIG__BUS_8BIT_bm) != 0 ? HD44780_FUNCTION_8BIT : 0) |
           ((lcd->mode & HD44780_ONE_LINE) != 0 ? 0 : HD44780_FUNCTION_TWO_LINES) |
           ((lcd->mode & HD44780_TALL_FONT) != 0 ? HD44780_FUNCTION_TALL_FONT : 0);
}

void hd44780_refresh(hd44780_lcd_t *lcd, unsigned controller)
{
    unsigned select = select_bit(controller);
    unsigned control = lcd->mode & HD44780_DISPLAY;

    lcd->control[controller] = (uint8_t)control;
    lcd->address[controller] = 0;
    hd44780_push(lcd, select | function_set(lcd));
    hd44780_push(lcd, select | HD44780_OP_CONTROL | control);
    hd44780_push(lcd, select | HD44780_OP_ENTRY | HD44780_ENTRY_INCREMENT);
    hd44780_push(lcd, select | HD44780_OP_HOME);
}

void hd44780_resynchronise(hd44780_lcd_t *lcd, int wait_ms)
{
    unsigned function = function_set(lcd);

    for (; wait_ms > 0; wait_ms -= WAIT_STEP_MS) {
        hd44780_push(lcd, WAIT | WAIT_STEP_MS * TICKS_PER_MS);
    }
    for (unsigned controller = 0; controller < lcd->controllers; controller++) {
        unsigned select = select_bit(controller);
        /* Three of these leave 8-bit mode from any bus mode and nibble phase. */
        for (unsigned i = 0; i < SYNC_NIBBLES; i++) {
            hd44780_push(lcd, select | NIBBLE | function | HD44780_FUNCTION_8BIT);
        }
        if ((function & HD44780_FUNCTION_8BIT) == 0) {
            hd44780_push(lcd, select | NIBBLE | function);
        }
        hd44780_refresh(lcd, controller);
        if (!is_write_only(lcd)) {
            hd44780_push(lcd, hd44780_seek(lcd, first_place(controller) + PROBE_ADDRESS, 0) |
                                  CHECK | PROBE_ADDRESS);
        }
    }
    lcd->lost = lcd->changed = true;
}

void hd44780_send_clear(hd44780_lcd_t *lcd)
{
    for (unsigned controller = 0; controller < lcd->controllers; controller++) {
        hd44780_push(lcd, select_bit(controller) | HD44780_OP_CLEAR);
        /* Some clones keep their address. */
        lcd->address[controller] = NOWHERE;
    }
    lcd->row = lcd->column = 0;
}

hd44780_result_t hd44780_restart(hd44780_lcd_t *lcd)
{
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    /* A command that is still under way may yet raise a flag. */
    hd44780_resume(lcd);
    hd44780_await(lcd, 0);
    hd44780_resume(lcd);

    hd44780_resynchronise(lcd, lcd->config.power_on_ms);
    if (lcd->shadow == NULL) {
        hd44780_send_clear(lcd);
    }
    hd44780_await(lcd, 0);
    if ((READ_REGISTER(lcd, status) & HD44780__STATUS__MISMATCH_bm) != 0) {
        hd44780_abandon(lcd);
    }
    lcd->held = false;
    return hd44780_leave(lcd);
}

/* Turns the rows' addresses into places. False if a row does not fit its line. */
static bool lay_out(hd44780_lcd_t *lcd)
{
    const hd44780_panel_t *panel = &lcd->config.panel;
    unsigned line_cells = panel->one_line ? DDRAM_CELLS : LINE_CELLS;

    if (panel->columns <= panel->split || panel->rows - 1U >= HD44780_MAX_ROWS) {
        return false;
    }
    for (unsigned row = 0; row < panel->rows; row++) {
        unsigned controller = panel->row_address[row] / HD44780_SECOND_CONTROLLER;
        unsigned address = panel->row_address[row] % HD44780_SECOND_CONTROLLER;
        unsigned line_start = first_place(controller);
        if (!panel->one_line && panel->split == 0 && address >= SECOND_LINE_ADDRESS) {
            address -= SECOND_LINE_ADDRESS;
            line_start += LINE_CELLS;
        }
        if (address + panel->columns > (panel->split != 0 ? LINE_CELLS : line_cells)) {
            return false;
        }
        lcd->row_start[row] = (uint8_t)(line_start + address);
        lcd->controllers += controller == lcd->controllers;
    }
    return true;
}

hd44780_result_t hd44780_init(hd44780_lcd_t *lcd, const hd44780_config_t *config)
{
    hd44780_lcd_t fresh = {.config = *config, .controllers = 1};

    if (!lay_out(&fresh) || (config->queue == NULL && config->queue_length != 0)) {
        return HD44780_INVALID;
    }
    fresh.features = READ_REGISTER(&fresh, config);
    if (fresh.features >> HD44780__CONFIG__VERSION_bp != IDENTITY) {
        return HD44780_NO_PERIPHERAL;
    }
    if (fresh.controllers > 1 && (fresh.features & HD44780__CONFIG__DUAL_bm) == 0) {
        return HD44780_UNSUPPORTED;
    }
    if (config->power_on_ms == 0) {
        fresh.config.power_on_ms = HD44780_DEFAULT_POWER_ON_MS;
    }
    fresh.capacity =
        config->queue_length +
        (1U << ((fresh.features & HD44780__CONFIG__FIFO_BITS_bm) >> HD44780__CONFIG__FIFO_BITS_bp));
    fresh.mode = HD44780_DISPLAY | (config->panel.one_line ? HD44780_ONE_LINE : 0);
    fresh.available = true;

    /* An earlier use of the peripheral must not interrupt a handle that is half written. */
    WRITE_REGISTER(&fresh, irq_enable, 0);
    *lcd = fresh;
    return hd44780_restart(lcd);
}
