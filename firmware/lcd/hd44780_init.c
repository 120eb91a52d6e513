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

void hd44780_refresh(hd44780_lcd_t *lcd, unsigned controller)
{
    unsigned select = select_bit(controller);
    unsigned control = lcd->mode & HD44780_DISPLAY;

    lcd->control[controller] = (uint8_t)control;
    lcd->address[controller] = NOWHERE;
    hd44780_push(lcd, select | lcd->function);
    hd44780_push(lcd, select | HD44780_OP_CONTROL | control);
    hd44780_push(lcd, select | HD44780_OP_ENTRY | HD44780_ENTRY_INCREMENT);
    hd44780_push(lcd, select | HD44780_OP_HOME);
}

void hd44780_resynchronise(hd44780_lcd_t *lcd, int wait_ms)
{
    for (; wait_ms > 0; wait_ms -= WAIT_STEP_MS) {
        hd44780_push(lcd, WAIT | WAIT_STEP_MS * TICKS_PER_MS);
    }
    for (unsigned controller = lcd->controllers; controller-- != 0;) {
        unsigned select = select_bit(controller);
        unsigned nibble = select | NIBBLE | lcd->function;
        /* Three reach 8-bit mode from any bus mode and nibble phase. The fourth sets the width. */
        for (unsigned i = 0; i <= SYNC_NIBBLES; i++) {
            hd44780_push(lcd, nibble | (i < SYNC_NIBBLES ? HD44780_FUNCTION_8BIT : 0));
        }
        hd44780_refresh(lcd, controller);
        if (!is_write_only(lcd)) {
            hd44780_push(lcd, select | HD44780_OP_DDRAM_ADDRESS | PROBE_ADDRESS);
            hd44780_push(lcd, select | CHECK | PROBE_ADDRESS);
        }
    }
    lcd->stale = UINT32_MAX;
    lcd->unsent = lcd->live;
}

void hd44780_send_to_all(hd44780_lcd_t *lcd, unsigned instruction)
{
    /* Not even Clear leaves the address known: some clones keep theirs. */
    lcd->address[0] = lcd->address[1] = NOWHERE;
    hd44780_push(lcd, instruction);
    if (lcd->controllers > 1) {
        hd44780_push(lcd, select_bit(1) | instruction);
    }
}

static void start(hd44780_lcd_t *lcd)
{
    /* A command that is still under way may yet raise a flag. */
    hd44780_drop(lcd, HD44780_OK);
    hd44780_await(lcd, 0);
    hd44780_drop(lcd, HD44780_OK);

    hd44780_resynchronise(lcd, (int)lcd->power_on_ms);
    hd44780_send_to_all(lcd, HD44780_OP_CLEAR);
    hd44780_await(lcd, 0);
    if ((READ_REGISTER(lcd, status) & HD44780__STATUS__MISMATCH_bm) != 0) {
        hd44780_drop(lcd, HD44780_NO_PANEL);
    }
}

hd44780_result_t hd44780_restart(hd44780_lcd_t *lcd)
{
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    start(lcd);
    lcd->held = false;
    if (lcd->shadow == NULL) {
        lcd->row = lcd->column = 0;
    }
    return hd44780_leave(lcd);
}

/* Turns the rows' addresses into places. Returns how many controllers they need, or 0 if a row
 * does not fit its line. */
static unsigned lay_out(const hd44780_panel_t *panel, uint8_t *row_start)
{
    unsigned controllers = 1;

    if (panel->rows - 1U >= HD44780_MAX_ROWS || panel->split >= panel->columns ||
        (panel->split != 0 && panel->rows + panel->one_line != 1)) {
        return 0;
    }
    for (unsigned row = 0; row < panel->rows; row++) {
        unsigned address = panel->row_address[row];
        unsigned line_start = 0;
        if (address >= HD44780_SECOND_CONTROLLER) {
            address -= HD44780_SECOND_CONTROLLER;
            line_start = DDRAM_CELLS;
            controllers = 2;
        }
        if (address >= SECOND_LINE_ADDRESS && (panel->one_line | panel->split) == 0) {
            address -= SECOND_LINE_ADDRESS;
            line_start += LINE_CELLS;
        }
        if (address + panel->columns > (unsigned)LINE_CELLS << panel->one_line) {
            return 0;
        }
        row_start[row] = (uint8_t)(line_start + address);
    }
    return controllers;
}

hd44780_result_t hd44780_init(hd44780_lcd_t *lcd, const hd44780_config_t *config)
{
    const hd44780_panel_t *panel = &config->panel;
    union {
        uint8_t places[HD44780_MAX_ROWS];
        uint32_t all;
    } row_start = {.all = 0};
    unsigned controllers = lay_out(panel, row_start.places);

    if (controllers == 0) {
        return HD44780_INVALID;
    }
    uint32_t features = READ_REGISTER(config, config);
    if (features >> HD44780__CONFIG__VERSION_bp != IDENTITY) {
        return HD44780_NO_PERIPHERAL;
    }
    if (controllers > 1 && (features & HD44780__CONFIG__DUAL_bm) == 0) {
        return HD44780_UNSUPPORTED;
    }
    /* An earlier use of the peripheral must not interrupt a handle that is half written. */
    WRITE_REGISTER(config, irq_enable, 0);

    unsigned depth =
        1U << ((features & HD44780__CONFIG__FIFO_BITS_bm) >> HD44780__CONFIG__FIFO_BITS_bp);
    *lcd = (hd44780_lcd_t){
        .base = config->base,
        .features = features,
        .fifo_depth = depth,
        .capacity = depth,
        .power_on_ms = config->power_on_ms != 0 ? config->power_on_ms : HD44780_DEFAULT_POWER_ON_MS,
        .controllers = controllers,
        .rows = panel->rows,
        .columns = panel->columns,
        .split = panel->split,
        .row_start.all = row_start.all,
        .mode = HD44780_DISPLAY | panel->one_line * HD44780_ONE_LINE,
        .function = HD44780_OP_FUNCTION | !panel->one_line * HD44780_FUNCTION_TWO_LINES |
                    (features & HD44780__CONFIG__BUS_8BIT_bm) * HD44780_FUNCTION_8BIT,
    };
    start(lcd);
    return hd44780_release(lcd);
}
