/* The instruction set, and how long each operation keeps a controller busy. */
#include "internal.h"

#include <string.h>

enum {
    DATASHEET_FOSC_HZ = 270000,
    DDRAM_ADDRESS_MASK = 0x7F,
    CGRAM_ADDRESS_MASK = 0x3F,
    ENTRY_INCREMENT = 0x02,
    ENTRY_SHIFT = 0x01,
    CONTROL_DISPLAY = 0x04,
    CONTROL_CURSOR = 0x02,
    CONTROL_BLINK = 0x01,
    SHIFT_DISPLAY = 0x08,
    SHIFT_RIGHT = 0x04,
};

int lcd_model_ddram_index(const lcd_state_t *state, unsigned address)
{
    if (!state->two_lines) {
        return address < LCD_MODEL_DDRAM_SIZE ? (int)address : -1;
    }
    unsigned line = address / SECOND_LINE;
    unsigned place = address % SECOND_LINE;
    return line < 2 && place < LINE_LENGTH ? (int)(line * LINE_LENGTH + place) : -1;
}

/* NULL at an invalid address. */
static uint8_t *addressed_byte(lcd_state_t *state)
{
    if (state->in_cgram) {
        return &state->cgram[state->address];
    }
    int index = lcd_model_ddram_index(state, state->address);
    return index < 0 ? NULL : &state->ddram[index];
}

static void load_data_register(lcd_state_t *state)
{
    const uint8_t *byte = addressed_byte(state);
    state->data_stale = byte == NULL;
    if (byte != NULL) {
        state->data_register = *byte;
    }
}

static uint8_t around_ddram(unsigned index, bool up)
{
    return (index + (up ? 1 : LCD_MODEL_DDRAM_SIZE - 1)) % LCD_MODEL_DDRAM_SIZE;
}

static void step_address(lcd_state_t *state, bool up)
{
    int index = state->in_cgram ? -1 : lcd_model_ddram_index(state, state->address);
    if (index < 0) {
        state->address = (state->address + (up ? 1 : -1)) &
                         (state->in_cgram ? CGRAM_ADDRESS_MASK : DDRAM_ADDRESS_MASK);
        return;
    }
    uint8_t next = around_ddram((unsigned)index, up);
    bool on_second_line = state->two_lines && next >= LINE_LENGTH;
    state->address = on_second_line ? next - LINE_LENGTH + SECOND_LINE : next;
}

static void go_home(lcd_state_t *state, bool keep_address)
{
    state->in_cgram = false;
    state->address = keep_address ? state->address : 0;
    state->shift = 0;
    state->data_stale = true;
}

static void shift(lcd_state_t *state, uint8_t byte)
{
    bool right = (byte & SHIFT_RIGHT) != 0;
    if ((byte & SHIFT_DISPLAY) != 0) {
        state->shift = around_ddram(state->shift, !right);
        return;
    }
    step_address(state, right);
    if (state->in_cgram) {
        state->data_stale = true;
    } else {
        load_data_register(state);
    }
}

static void run_instruction(lcd_model_t *model, lcd_state_t *state, uint8_t byte)
{
    unsigned instruction = instruction_of(byte);
    switch (instruction) {
    case CLEAR:
        model->counters.clears++;
        memset(state->ddram, BLANK, sizeof state->ddram);
        state->increment = true;
        go_home(state, model->config.clear_keeps_address);
        break;
    case HOME:
        model->counters.homes++;
        go_home(state, false);
        break;
    case ENTRY_MODE:
        state->increment = (byte & ENTRY_INCREMENT) != 0;
        state->shift_on_write = (byte & ENTRY_SHIFT) != 0;
        break;
    case DISPLAY_CONTROL:
        state->display_on = (byte & CONTROL_DISPLAY) != 0;
        state->cursor_on = (byte & CONTROL_CURSOR) != 0;
        state->blink_on = (byte & CONTROL_BLINK) != 0;
        break;
    case SHIFT:
        shift(state, byte);
        break;
    case FUNCTION_SET:
        state->eight_bit = (byte & FUNCTION_EIGHT_BIT) != 0;
        state->two_lines = (byte & FUNCTION_TWO_LINES) != 0;
        state->tall_font = (byte & FUNCTION_TALL_FONT) != 0;
        break;
    case SET_CGRAM_ADDRESS:
    case SET_DDRAM_ADDRESS:
        model->counters.address_sets++;
        state->in_cgram = instruction == SET_CGRAM_ADDRESS;
        state->address = (uint8_t)(byte - instruction);
        load_data_register(state);
        break;
    default: /* 0x00 is no instruction; it only takes time */
        break;
    }
}

static void count_character(lcd_model_t *model, controller_t *controller)
{
    uint64_t *fastest_ps = &model->counters.fastest_character_ps;
    if (controller->character_ps != LCD_MODEL_NEVER) {
        uint64_t period_ps = model->now_ps - controller->character_ps;
        *fastest_ps = *fastest_ps == 0 ? period_ps : earlier(*fastest_ps, period_ps);
    }
    controller->character_ps = model->now_ps;
    model->counters.ddram_writes++;
}

static void write_ram(lcd_model_t *model, controller_t *controller, uint8_t byte)
{
    lcd_state_t *state = &controller->state;
    uint8_t *target = addressed_byte(state);
    if (target != NULL) {
        *target = byte;
    }
    if (state->in_cgram) {
        model->counters.cgram_writes++;
    } else {
        count_character(model, controller);
        if (state->shift_on_write) {
            state->shift = around_ddram(state->shift, state->increment);
        }
    }
    state->data_register = byte;
    state->data_stale = true;
    step_address(state, state->increment);
}

static void read_ram(lcd_model_t *model, lcd_state_t *state)
{
    model->counters.reads++;
    model->counters.stale_reads += state->data_stale;
    step_address(state, state->increment);
    load_data_register(state);
}

static uint64_t duration_ps(const lcd_model_config_t *config, const lcd_operation_t *operation)
{
    uint64_t us = config->chip->ram_us;
    if (operation->kind == LCD_OPERATION_INSTRUCTION) {
        unsigned instruction = instruction_of(operation->byte);
        if (instruction == CLEAR && config->clear_us != 0) {
            return config->clear_us * LCD_MODEL_US;
        }
        bool slow = instruction == CLEAR || instruction == HOME;
        us = slow ? config->chip->clear_us : config->chip->instruction_us;
    }
    return divide_up(us * LCD_MODEL_US * DATASHEET_FOSC_HZ, config->fosc_hz);
}

void lcdm_execute(lcd_model_t *model, controller_t *controller, const lcd_operation_t *operation)
{
    lcd_state_t *state = &controller->state;
    bool instruction = operation->kind == LCD_OPERATION_INSTRUCTION;

    controller->old_address = state->address;
    controller->started_ps = model->now_ps;
    controller->ready_ps = model->now_ps + duration_ps(&model->config, operation);
    controller->address_ready_ps = controller->ready_ps + (instruction ? 0 : model->address_lag_ps);

    if (!instruction && addressed_byte(state) == NULL) {
        lcdm_report(model, controller, LCD_RULE_INVALID_ADDRESS, 0, 0);
    }
    if (instruction) {
        model->counters.instructions++;
        run_instruction(model, state, operation->byte);
    } else if (operation->kind == LCD_OPERATION_WRITE_DATA) {
        write_ram(model, controller, operation->byte);
    } else {
        read_ram(model, state);
    }
    model->counters.writes += operation->kind != LCD_OPERATION_READ_DATA;
    lcdm_spoil_ram(controller);
}

void lcdm_spoil_ram(controller_t *controller)
{
    for (unsigned i = 0; i < LCD_MODEL_DDRAM_SIZE; i++) {
        uint8_t *cell = &controller->state.ddram[i];
        *cell = (*cell | controller->ram_high[i]) & (uint8_t)~controller->ram_low[i];
    }
}

void lcdm_power_on(lcd_model_t *model, controller_t *controller)
{
    lcd_state_t *state = &controller->state;
    *state = (lcd_state_t){
        .eight_bit = true,
        .two_lines = model->config.chip->resets_to_two_lines,
        .increment = true,
        .data_stale = true,
    };
    memset(state->ddram, BLANK, sizeof state->ddram);
    lcdm_fill_random(&model->random, state->cgram, sizeof state->cgram);
    lcdm_spoil_ram(controller);

    controller->powered_ps = model->now_ps;
    controller->started_ps = LCD_MODEL_NEVER;
    controller->ready_ps = model->now_ps + model->config.chip->power_on_ms * LCD_MODEL_MS;
    controller->address_ready_ps = controller->ready_ps;
    controller->old_address = 0;
    controller->release_ps = 0;
    controller->awake = false;
    controller->strobed = false;
    controller->stuck = false;
}
