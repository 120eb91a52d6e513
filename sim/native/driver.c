/* Connects the driver's handle to a bench. */
#include "bench.h"

#include <string.h>

static const struct {
    const char *name;
    hd44780_panel_t panel;
} panels[] = {
    {"8x1", HD44780_PANEL_8X1},     {"8x2", HD44780_PANEL_8X2},   {"16x1", HD44780_PANEL_16X1},
    {"16x1s", HD44780_PANEL_16X1S}, {"16x2", HD44780_PANEL_16X2}, {"16x4", HD44780_PANEL_16X4},
    {"20x2", HD44780_PANEL_20X2},   {"20x4", HD44780_PANEL_20X4}, {"24x2", HD44780_PANEL_24X2},
    {"40x2", HD44780_PANEL_40X2},   {"40x4", HD44780_PANEL_40X4},
};

/* A shape of another name leaves the panel empty, which hd44780_init refuses. */
hd44780_config_t bench_driver_config(bench_t *bench)
{
    hd44780_config_t config = {.base = (uintptr_t)bench};
    const char *shape = lcd_model_config(bench_model(bench))->shape->name;

    for (size_t i = 0; i < sizeof panels / sizeof *panels; i++) {
        if (strcmp(panels[i].name, shape) == 0) {
            config.panel = panels[i].panel;
        }
    }
    return config;
}

static void interrupt_driver(void *lcd)
{
    hd44780_interrupt(lcd);
}

void bench_attach_driver(bench_t *bench, hd44780_lcd_t *lcd)
{
    bench_attach(bench, interrupt_driver, lcd);
}
