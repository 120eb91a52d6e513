/* One Verilated build of hd44780_wb, as its shared object offers it to the bench. */
#ifndef HARDWARE_H
#define HARDWARE_H

#include "lcd_model.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    /* Into the peripheral */
    bool reset, request, write;
    uint8_t offset, lanes, db;
    uint32_t write_data;
    /* Out of it */
    bool acknowledge, irq, backlight, contrast;
    uint32_t read_data;
    lcd_pins_t pins;
} hardware_ports_t;

typedef struct {
    void *(*create)(void);
    void (*destroy)(void *instance);
    /* Applies the inputs, makes one rising edge of the clock, and fills in the outputs. */
    void (*tick)(void *instance, hardware_ports_t *ports);
} hardware_t;

/* The one symbol that the shared object exports. */
extern const hardware_t bench_hardware;

#ifdef __cplusplus
}
#endif

#endif
