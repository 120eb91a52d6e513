/* The datasheets' figures. docs/model.md says which are second-hand or borrowed. */
#include "lcd_model.h"

#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

#define BUS(tcycE, PWEH_write, PWEH_read, tAS, tAH, tDSW, tH, tDDR, tDHR)                          \
    .e_cycle_ns = (tcycE), .e_high_write_ns = (PWEH_write), .e_high_read_ns = (PWEH_read),         \
    .address_setup_ns = (tAS), .address_hold_ns = (tAH), .data_setup_ns = (tDSW),                  \
    .data_hold_ns = (tH), .read_delay_ns = (tDDR), .read_hold_ns = (tDHR)
#define BUS_5V(tDDR) BUS(500, 230, 230, 40, 10, 80, 10, tDDR, 5)
#define BUS_3V BUS(1000, 450, 450, 60, 20, 195, 10, 360, 5)

#define EXECUTION(clear, instruction, ram)                                                         \
    .clear_us = (clear), .instruction_us = (instruction), .ram_us = (ram)
#define HITACHI EXECUTION(1520, 37, 37), .has_address_lag = true
#define SAMSUNG EXECUTION(1530, 39, 43), .has_guard = true

enum { HD, HD_3V, KS, KS_3V, S6, S6_3V, SPLC, SPLC_3V, SPLC_FAST, ST };

static const lcd_chip_t chips[] = {
    [HD] = {"hd44780", BUS_5V(160), HITACHI, .power_on_ms = 15},
    [HD_3V] = {"hd44780_3v", BUS_3V, HITACHI, .power_on_ms = 40},
    [KS] = {"ks0066", BUS_5V(120), .e_low_ns = 230, SAMSUNG, .power_on_ms = 30},
    [KS_3V] = {"ks0066_3v", BUS_3V, .e_low_ns = 450, SAMSUNG, .power_on_ms = 40},
    [S6] = {"s6a0069", BUS_5V(120), .e_low_ns = 230, SAMSUNG, .power_on_ms = 30,
            .resets_to_two_lines = true},
    [S6_3V] = {"s6a0069_3v", BUS_3V, .e_low_ns = 450, SAMSUNG, .power_on_ms = 40,
               .resets_to_two_lines = true},
    [SPLC] = {"splc780d1", BUS_5V(120), EXECUTION(1520, 37, 43), .power_on_ms = 15},
    [SPLC_3V] = {"splc780d1_3v", BUS_3V, EXECUTION(1520, 37, 43), .power_on_ms = 40},
    [SPLC_FAST] = {"splc780d1_fast", BUS(400, 150, 150, 30, 10, 40, 10, 100, 5),
                   EXECUTION(1520, 38, 38), .power_on_ms = 15},
    [ST] = {"st7066u", BUS(1200, 460, 480, 30, 10, 80, 10, 320, 10), EXECUTION(1520, 37, 37),
            .power_on_ms = 40, .poll_delay_us = 80},
};

enum { SHAPE_8X2 = 1, SHAPE_16X2 = 4 };

static const lcd_shape_t shapes[] = {
    {"8x1", 8, 1, 1, false},
    [SHAPE_8X2] = {"8x2", 8, 2, 1, false},
    {"16x1", 16, 1, 1, false},
    {"16x1s", 16, 1, 1, true},
    [SHAPE_16X2] = {"16x2", 16, 2, 1, false},
    {"16x4", 16, 4, 1, false},
    {"20x2", 20, 2, 1, false},
    {"20x4", 20, 4, 1, false},
    {"24x2", 24, 2, 1, false},
    {"40x2", 40, 2, 1, false},
    {"40x4", 40, 4, 2, false},
};

/* The cell pitch follows from the active area on the last two sheets. The first two give none, so
 * theirs leaves a gap of about one dot. */
static const lcd_module_t modules[] = {
    {"gcb1602b", &chips[KS], &shapes[SHAPE_16X2], false, 920, 1100, 980, 1160, 5880, 10440, 16},
    {"gcb0802c", &chips[S6], &shapes[SHAPE_8X2], false, 560, 660, 600, 700, 3600, 6300, 16},
    {"gc1602d", &chips[SPLC], &shapes[SHAPE_16X2], false, 560, 660, 600, 700, 3550, 5940, 16},
    {"gfc1602ai", &chips[SPLC_FAST], &shapes[SHAPE_16X2], true, 450, 650, 500, 700, 2960, 5950, 15},
};

const lcd_chip_t *lcd_model_chip_at(size_t index)
{
    return index < COUNT(chips) ? &chips[index] : NULL;
}

const lcd_shape_t *lcd_model_shape_at(size_t index)
{
    return index < COUNT(shapes) ? &shapes[index] : NULL;
}

const lcd_module_t *lcd_model_module_at(size_t index)
{
    return index < COUNT(modules) ? &modules[index] : NULL;
}

static bool is_named(const char *name, const char *wanted)
{
    return wanted != NULL && strcmp(name, wanted) == 0;
}

const lcd_chip_t *lcd_model_find_chip(const char *name)
{
    size_t i = 0;
    while (i < COUNT(chips) && !is_named(chips[i].name, name)) {
        i++;
    }
    return lcd_model_chip_at(i);
}

const lcd_shape_t *lcd_model_find_shape(const char *name)
{
    size_t i = 0;
    while (i < COUNT(shapes) && !is_named(shapes[i].name, name)) {
        i++;
    }
    return lcd_model_shape_at(i);
}

const lcd_module_t *lcd_model_find_module(const char *name)
{
    size_t i = 0;
    while (i < COUNT(modules) && !is_named(modules[i].name, name)) {
        i++;
    }
    return lcd_model_module_at(i);
}
