/* Holds the host's pins to the bus timing. Faults act further on, so none can excuse a miss. */
#include "internal.h"

static uint64_t ps(uint32_t ns)
{
    return ns * LCD_MODEL_NS;
}

/* The data lines that the controller samples. */
static uint8_t lines_in_use(const lcd_model_t *model, const controller_t *controller)
{
    return controller->state.eight_bit ? model->wired : HIGH_LINES;
}

static void drove_during_read(lcd_model_t *model, controller_t *controller)
{
    if (!controller->host.contended) {
        controller->host.contended = true;
        check(model, controller, LCD_RULE_BUS_CONTENTION, 0, ps(model->config.chip->read_delay_ns));
    }
}

void lcdm_time_rise(lcd_model_t *model, controller_t *controller)
{
    const lcd_chip_t *chip = model->config.chip;
    lcd_model_strobe_t *host = &controller->host;

    check_since(model, controller, LCD_RULE_E_CYCLE, host->rise_ps, ps(chip->e_cycle_ns));
    if (chip->e_low_ns != 0) {
        check_since(model, controller, LCD_RULE_E_LOW, host->fall_ps, ps(chip->e_low_ns));
    }
    check_since(model, controller, LCD_RULE_ADDRESS_SETUP, model->address_changed_ps,
                ps(chip->address_setup_ns));

    host->rise_ps = model->now_ps;
    host->address_moved_ps = LCD_MODEL_NEVER;
    host->rs = model->pins.rs;
    host->rw = model->pins.rw;
    host->holding_address = false;
    host->contended = false;

    if (host->rw && model->pins.db_oe) {
        drove_during_read(model, controller);
    }
    /* The E of any other controller that has risen already is in pins.e. */
    if (host->rw && model->pins.e != 0) {
        lcdm_report(model, controller, LCD_RULE_DOUBLE_READ, 0, 0);
    }
}

/* A change under a high E is a negative setup or hold time, whichever edge is nearer. */
static void judge_moved_address(lcd_model_t *model, controller_t *controller)
{
    const lcd_chip_t *chip = model->config.chip;
    int64_t late_ps = (int64_t)(controller->host.address_moved_ps - controller->host.rise_ps);
    int64_t early_ps = (int64_t)(model->now_ps - controller->host.address_moved_ps);
    if (late_ps < early_ps) {
        check(model, controller, LCD_RULE_ADDRESS_SETUP, -late_ps, ps(chip->address_setup_ns));
    } else {
        check(model, controller, LCD_RULE_ADDRESS_HOLD, -early_ps, ps(chip->address_hold_ns));
    }
}

static uint64_t data_changed_ps(const lcd_model_t *model, const controller_t *controller)
{
    uint64_t high_ps = model->db_high_changed_ps;
    uint64_t low_ps = model->db_low_changed_ps;
    if ((lines_in_use(model, controller) & LOW_LINES) == 0 || low_ps == LCD_MODEL_NEVER) {
        return high_ps;
    }
    return high_ps == LCD_MODEL_NEVER || low_ps > high_ps ? low_ps : high_ps;
}

void lcdm_time_fall(lcd_model_t *model, controller_t *controller)
{
    const lcd_chip_t *chip = model->config.chip;
    lcd_model_strobe_t *host = &controller->host;

    check_since(model, controller, LCD_RULE_E_HIGH, host->rise_ps,
                ps(host->rw ? chip->e_high_read_ns : chip->e_high_write_ns));
    if (host->address_moved_ps != LCD_MODEL_NEVER) {
        judge_moved_address(model, controller);
    }
    if (host->rw) {
        host->read_fall_ps = model->now_ps;
    } else {
        check_since(model, controller, LCD_RULE_DATA_SETUP, data_changed_ps(model, controller),
                    ps(chip->data_setup_ns));
    }
    host->fall_ps = model->now_ps;
    host->holding_address = true;
    host->held_lines = host->rw ? 0 : lines_in_use(model, controller);
}

static void address_changes(lcd_model_t *model, controller_t *controller, bool e_high)
{
    lcd_model_strobe_t *host = &controller->host;
    if (e_high) {
        host->address_moved_ps = earlier(host->address_moved_ps, model->now_ps);
    } else if (host->holding_address) {
        host->holding_address = false;
        check_since(model, controller, LCD_RULE_ADDRESS_HOLD, host->fall_ps,
                    ps(model->config.chip->address_hold_ns));
    }
}

static void host_takes_bus(lcd_model_t *model, controller_t *controller, bool e_high)
{
    lcd_model_strobe_t *host = &controller->host;
    if (e_high && host->rw) {
        drove_during_read(model, controller);
    } else {
        check_since(model, controller, LCD_RULE_BUS_CONTENTION, host->read_fall_ps,
                    ps(model->config.chip->read_delay_ns));
    }
    host->read_fall_ps = LCD_MODEL_NEVER;
}

/* Letting go of a line, or taking it, is a change whatever the level. */
static uint8_t changed_lines(const lcd_pins_t *before, const lcd_pins_t *after)
{
    if (before->db_oe != after->db_oe) {
        return ALL_LINES;
    }
    return after->db_oe ? (host_levels(before) ^ host_levels(after)) |
                              (before->db_unknown ^ after->db_unknown)
                        : 0;
}

void lcdm_time_bus(lcd_model_t *model, const lcd_pins_t *pins)
{
    const lcd_pins_t *old = &model->pins;
    bool address =
        pins->rs != old->rs || pins->rw != old->rw || pins->address_unknown != old->address_unknown;
    uint8_t data = changed_lines(old, pins) & model->wired;

    /* Levels given at time 0 are where the pins start, not changes. */
    if ((!address && data == 0) || model->now_ps == 0) {
        return;
    }
    for (unsigned i = 0; i < model->config.shape->controllers; i++) {
        controller_t *controller = &model->controllers[i];
        bool e_high = (old->e >> i & 1) != 0;
        if (address) {
            address_changes(model, controller, e_high);
        }
        if ((data & controller->host.held_lines) != 0) {
            controller->host.held_lines = 0;
            check_since(model, controller, LCD_RULE_DATA_HOLD, controller->host.fall_ps,
                        ps(model->config.chip->data_hold_ns));
        }
        if (pins->db_oe && !old->db_oe) {
            host_takes_bus(model, controller, e_high);
        }
    }
    if (address) {
        model->address_changed_ps = model->now_ps;
    }
    if ((data & HIGH_LINES) != 0) {
        model->db_high_changed_ps = model->now_ps;
    }
    if ((data & LOW_LINES) != 0) {
        model->db_low_changed_ps = model->now_ps;
    }
}
