/* Single bus operations, reading back, and how the peripheral was built. */
#include "hd44780_internal.h"

enum { ALL_COMMAND_BITS = 2 * HD44780__COMMAND__SELECT_bm - 1, FUNCTION_OPCODE_MASK = 0xE0 };

/* Begins a call that goes past the shadow to the panel. */
static hd44780_result_t take_bus(hd44780_lcd_t *lcd, bool reading)
{
    if (reading && is_write_only(lcd)) {
        return HD44780_UNSUPPORTED;
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    if (lcd->held || lcd->failure != HD44780_OK) {
        return hd44780_release(lcd) == HD44780_OK ? HD44780_BUSY : HD44780_NO_PANEL;
    }
    return HD44780_OK;
}

/* Waits for a read. Leaves the byte alone if the panel fails. */
static void fetch(hd44780_lcd_t *lcd, uint8_t *byte)
{
    hd44780_await(lcd, 0);
    if (lcd->failure == HD44780_OK) {
        *byte = (uint8_t)(READ_REGISTER(lcd, status) >> HD44780__STATUS__READ_DATA_bp);
    }
}

/* `answer` is NULL unless the caller waits for a read. */
static hd44780_result_t operate(hd44780_lcd_t *lcd, unsigned controller, unsigned command,
                                uint8_t *answer)
{
    if (controller >= lcd->controllers) {
        return HD44780_INVALID;
    }
    hd44780_result_t result = take_bus(lcd, (command & HD44780__COMMAND__OP_bm) == READ);
    if (result != HD44780_OK) {
        return result;
    }
    lcd->address[controller] = NOWHERE;
    hd44780_push(lcd, select_bit(controller) | command);
    if (answer != NULL) {
        fetch(lcd, answer);
    } else {
        hd44780_await(lcd, ANY_BACKLOG);
    }
    return hd44780_release(lcd);
}

hd44780_result_t hd44780_command(hd44780_lcd_t *lcd, unsigned controller, uint8_t instruction)
{
    bool wants_8bit = (instruction & HD44780_FUNCTION_8BIT) != 0;
    bool has_8bit = (lcd->features & HD44780__CONFIG__BUS_8BIT_bm) != 0;

    if ((instruction & FUNCTION_OPCODE_MASK) == HD44780_OP_FUNCTION && wants_8bit != has_8bit) {
        return HD44780_INVALID;
    }
    return operate(lcd, controller, instruction, NULL);
}

hd44780_result_t hd44780_write_data(hd44780_lcd_t *lcd, unsigned controller, uint8_t data)
{
    return operate(lcd, controller, DATA | data, NULL);
}

hd44780_result_t hd44780_read_status(hd44780_lcd_t *lcd, unsigned controller, uint8_t *status)
{
    return operate(lcd, controller, READ, status);
}

hd44780_result_t hd44780_read_data(hd44780_lcd_t *lcd, unsigned controller, uint8_t *data)
{
    return operate(lcd, controller, READ | DATA, data);
}

hd44780_result_t hd44780_submit(hd44780_lcd_t *lcd, unsigned command)
{
    if (command > ALL_COMMAND_BITS) {
        return HD44780_INVALID;
    }
    return operate(lcd, command >> HD44780__COMMAND__SELECT_bp, command, NULL);
}

/* Reads part of a row or, with NOWHERE as the row, a run of places. */
static hd44780_result_t read_back(hd44780_lcd_t *lcd, unsigned row, unsigned first, uint8_t *bytes,
                                  size_t length)
{
    hd44780_result_t result = take_bus(lcd, true);
    if (result != HD44780_OK) {
        return result;
    }
    unsigned shown_mode = lcd->control[0] | lcd->control[1];

    /* A read that follows a write is stale unless an address command comes between. */
    lcd->address[0] = lcd->address[1] = NOWHERE;
    for (unsigned i = 0; i < length; i++) {
        unsigned place =
            row == NOWHERE ? first + i : hd44780_shown_at(lcd, (int)row, (int)(first + i));
        hd44780_transfer(lcd, place, &(uint8_t){0}, 1, READ | DATA);
        fetch(lcd, &bytes[i]);
    }
    if ((shown_mode & ANY_CURSOR) != 0) {
        send_cursor(lcd);
    }
    return hd44780_release(lcd);
}

hd44780_result_t hd44780_read(hd44780_lcd_t *lcd, unsigned row, unsigned column, uint8_t *codes,
                              size_t length)
{
    unsigned columns = hd44780_columns(lcd);
    if (row >= hd44780_rows(lcd) || column >= columns || length > columns - column) {
        return HD44780_INVALID;
    }
    return read_back(lcd, row, column, codes, length);
}

hd44780_result_t hd44780_read_glyph(hd44780_lcd_t *lcd, unsigned slot,
                                    uint8_t rows[HD44780_GLYPH_ROWS])
{
    if (slot >= HD44780_GLYPHS) {
        return HD44780_INVALID;
    }
    return read_back(lcd, NOWHERE, CGRAM_PLACE + slot * HD44780_GLYPH_ROWS, rows,
                     HD44780_GLYPH_ROWS);
}

hd44780_hardware_t hd44780_hardware(const hd44780_lcd_t *lcd)
{
    return (hd44780_hardware_t){
        .clock_hz = READ_REGISTER(lcd, clock),
        .timeout_us = timeout_us(lcd),
        .bus_width = (lcd->features & HD44780__CONFIG__BUS_8BIT_bm) != 0 ? 8 : 4,
        .controllers = (lcd->features & HD44780__CONFIG__DUAL_bm) != 0 ? 2 : 1,
        .fifo_depth = lcd->fifo_depth,
        .write_only = is_write_only(lcd),
        .pwm = (lcd->features & HD44780__CONFIG__PWM_bm) != 0,
    };
}
