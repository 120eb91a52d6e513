#include "panel.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "instance.h"

enum { E_LINES = 0x3, ANSWER_LINES_SHIFT = 8 };

enum { LINE_SIZE = 256, HZ_IN_A_KHZ = 1000 };

static bool is_printable(int code)
{
    return code >= ' ' && code <= '~';
}

static void append(panel_t *panel, const char *text)
{
    snprintf(panel->messages + panel->length, MESSAGES_SIZE - panel->length, "%s", text);
    panel->length += strlen(panel->messages + panel->length);
}

/* A message may quote the user's text, which must not act on the terminal. */
static void append_escaped(panel_t *panel, const char *text)
{
    for (; *text != '\0'; text++) {
        char shown[sizeof "\\xff"];
        unsigned char byte = (unsigned char)*text;
        snprintf(shown, sizeof shown, is_printable(byte) ? "%c" : "\\x%02x", byte);
        append(panel, shown);
    }
}

void lcd_panel_say(panel_t *panel, const char *format, ...)
{
    char line[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    append(panel, panel->length != 0 ? "\n" : "");
    append_escaped(panel, line);
}

void lcd_panel_list(panel_t *panel, const char *(*name_at)(size_t index))
{
    for (size_t i = 0; name_at(i) != NULL; i++) {
        append(panel, " ");
        append(panel, name_at(i));
    }
}

static const char *chip_name(size_t index)
{
    return lcd_model_chip_at(index) == NULL ? NULL : lcd_model_chip_at(index)->name;
}

static const char *shape_name(size_t index)
{
    return lcd_model_shape_at(index) == NULL ? NULL : lcd_model_shape_at(index)->name;
}

static void describe(void *user, const lcd_violation_t *violation)
{
    panel_t *panel = user;
    const lcd_rule_info_t *rule = lcd_model_rule(violation->rule);
    if (violation->blame != LCD_BLAME_HOST) {
        return;
    }
    char place[LINE_SIZE] = "on the I2C bus";
    char figures[LINE_SIZE] = "";
    if (violation->rule < LCD_RULE_I2C_PERIOD) {
        snprintf(place, sizeof place, "on E line %u", violation->controller);
    }
    if (violation->required_ps != 0 || violation->measured_ps != 0) {
        snprintf(figures, sizeof figures, " (measured %.3f ns, required %.3f ns)",
                 (double)violation->measured_ps / LCD_MODEL_NS,
                 (double)violation->required_ps / LCD_MODEL_NS);
    }
    lcd_panel_say(panel, "at %.3f ns, %s, %s: %s%s", (double)violation->time_ps / LCD_MODEL_NS,
                  place, rule->name, rule->meaning, figures);
}

void *lcd_dpi_open(const char *chip, const char *shape, int fosc_khz, int bus_width,
                   int rw_grounded, int controllers)
{
    enum {
        MIN_KHZ = LCD_MODEL_MIN_FOSC_HZ / HZ_IN_A_KHZ,
        MAX_KHZ = LCD_MODEL_MAX_FOSC_HZ / HZ_IN_A_KHZ,
    };
    panel_t *panel = calloc(1, sizeof *panel);
    if (panel == NULL) {
        return NULL;
    }
    /* A panel with a bad parameter is still safe to call, until its message stops the run. */
    lcd_model_config_t config = lcd_model_defaults();
    lcd_model_init(&panel->model, &config);

    config.chip = lcd_model_find_chip(chip);
    config.shape = lcd_model_find_shape(shape);
    config.fosc_hz = (uint32_t)fosc_khz * HZ_IN_A_KHZ;
    config.bus_width = (unsigned)bus_width;
    config.rw_grounded = rw_grounded != 0;
    config.on_violation = describe;
    config.user = panel;

    if (config.chip == NULL) {
        lcd_panel_say(panel, "CHIP must be one of:");
        lcd_panel_list(panel, chip_name);
    } else if (config.shape == NULL) {
        lcd_panel_say(panel, "PANEL must be one of:");
        lcd_panel_list(panel, shape_name);
    } else if (controllers != config.shape->controllers) {
        lcd_panel_say(panel, "CONTROLLERS must be %d for a %s", config.shape->controllers, shape);
    } else if (fosc_khz < MIN_KHZ || fosc_khz > MAX_KHZ) {
        lcd_panel_say(panel, "FOSC_KHZ must be %d to %d", MIN_KHZ, MAX_KHZ);
    } else if (!lcd_model_init(&panel->model, &config)) {
        lcd_panel_say(panel, "BUS_WIDTH must be 4 or 8");
    }
    return panel;
}

lcd_model_t *lcd_dpi_model(void *panel)
{
    return &((panel_t *)panel)->model;
}

void lcd_dpi_set_quirks(void *panel, const char *quirks)
{
    lcd_model_config_t config = *lcd_model_config(lcd_dpi_model(panel));
    if (lcd_model_parse_quirks(quirks, &config.quirks)) {
        lcd_model_init(lcd_dpi_model(panel), &config);
        return;
    }
    lcd_panel_say(panel, "QUIRKS must be none, all, or some of these, joined by commas:");
    lcd_panel_list(panel, lcd_model_quirk_name);
}

void lcd_dpi_close(void *panel)
{
    free(panel);
}

static lcd_pins_t unpack(const panel_t *panel, int pins, int unknown)
{
    int address = lcd_model_config(&panel->model)->rw_grounded ? PIN_RS : PIN_RS | PIN_RW;
    return (lcd_pins_t){
        .e = pins >> PIN_E_SHIFT & E_LINES,
        .rs = (pins & PIN_RS) != 0,
        .rw = (pins & PIN_RW) != 0,
        .db = (uint8_t)pins,
        .db_oe = (pins & PIN_DB_OE) != 0,
        .e_unknown = unknown >> PIN_E_SHIFT & E_LINES,
        .db_unknown = (uint8_t)unknown,
        .address_unknown = (unknown & address) != 0,
    };
}

int lcd_dpi_update(void *panel, long long now_ps, int pins, int unknown)
{
    lcd_pins_t host = unpack(panel, pins, unknown);
    return lcd_model_update(lcd_dpi_model(panel), (uint64_t)now_ps, &host);
}

int lcd_dpi_advance(void *panel, long long now_ps)
{
    return lcd_model_advance(lcd_dpi_model(panel), (uint64_t)now_ps);
}

static uint64_t contentions(const panel_t *panel)
{
    return lcd_model_rule_violations(&panel->model, LCD_BLAME_HOST, LCD_RULE_BUS_CONTENTION);
}

int lcd_dpi_update_inout(void *panel, long long now_ps, int pins, int unknown, int driven)
{
    panel_t *self = panel;
    lcd_pins_t host = unpack(self, pins, unknown);
    uint64_t earlier_contentions = contentions(self);

    lcd_tristate_find_host(&self->bus, &self->model, &host, driven);
    lcd_model_update(&self->model, (uint64_t)now_ps, &host);
    if (contentions(self) != earlier_contentions && driven < 0 && host.db == 0 &&
        !self->bus.seen_ones) {
        lcd_panel_say(self, "A bus with no pull-ups looks the same. If lcd_db is connected to a "
                            "concatenation, connect it to one 8-bit wire.");
    }
    return lcd_dpi_advance_inout(panel, now_ps);
}

int lcd_dpi_advance_inout(void *panel, long long now_ps)
{
    panel_t *self = panel;
    lcd_tristate_answer(&self->bus, &self->model, (uint8_t)lcd_dpi_advance(panel, now_ps));
    return self->bus.lines << ANSWER_LINES_SHIFT | self->bus.levels;
}

long long lcd_dpi_next_change(void *panel)
{
    const panel_t *self = panel;
    uint64_t next_ps = self->has_expander ? lcd_expander_next_change(&self->expander)
                                          : lcd_model_next_change(&self->model);
    return next_ps == LCD_MODEL_NEVER ? -1 : (long long)next_ps;
}

static bool inject(panel_t *panel, uint64_t now_ps, const char *text)
{
    lcd_expander_fault_t fault;
    if (panel->has_expander) {
        return lcd_expander_parse_fault(text, &fault) &&
               lcd_expander_inject(&panel->expander, now_ps, &fault);
    }
    return lcd_model_parse_fault(text, &fault.panel) &&
           lcd_model_inject(&panel->model, now_ps, &fault.panel);
}

int lcd_dpi_inject(void *panel, long long now_ps, const char *fault)
{
    panel_t *self = panel;
    if (inject(self, (uint64_t)now_ps, fault)) {
        return 1;
    }
    lcd_panel_say(panel, "'%.100s' is not a fault. Choose from:", fault);
    lcd_panel_list(panel, self->has_expander ? lcd_expander_fault_syntax : lcd_model_fault_syntax);
    return 0;
}

long long lcd_dpi_violations(void *panel)
{
    return (long long)lcd_model_violations(lcd_dpi_model(panel), LCD_BLAME_HOST);
}

const char *lcd_dpi_take_messages(void *panel)
{
    panel_t *self = panel;
    bool any = self->length != 0;
    self->length = 0;
    return any ? self->messages : "";
}

int lcd_dpi_code(void *panel, int row, int col)
{
    lcd_picture_t picture;
    lcd_model_picture(lcd_dpi_model(panel), &picture);
    bool inside = row >= 0 && row < picture.rows && col >= 0 && col < picture.cols;
    return inside ? picture.codes[row][col] : -1;
}

const char *lcd_dpi_row(void *panel, int row)
{
    char *text = ((panel_t *)panel)->row;
    int col = 0;
    for (int code; (code = lcd_dpi_code(panel, row, col)) >= 0; col++) {
        text[col] = (char)(is_printable(code) ? code : '?');
    }
    text[col] = '\0';
    return text;
}
