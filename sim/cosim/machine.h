/* The Verilated hardware, as C sees it. There is one machine in a process. */
#ifndef COSIM_MACHINE_H
#define COSIM_MACHINE_H

#include <stdbool.h>
#include <stdint.h>

#include "image.h"

#ifdef __cplusplus
extern "C" {
#endif

/* How the hardware was built. */
typedef struct {
    uint32_t clk_hz, ram_bytes;
    unsigned bus_width, controllers;
    bool write_only;
    const char *profile;
} machine_build_t;

extern const machine_build_t machine_build;

typedef struct {
    bool reset, uart_rx;
    uint8_t lcd_db;
} machine_inputs_t;

/* The word of outputs. */
enum {
    MACHINE_DB = 0xFF,
    MACHINE_E_SHIFT = 8,
    MACHINE_E = 3 << MACHINE_E_SHIFT,
    MACHINE_RS = 1 << 10,
    MACHINE_RW = 1 << 11,
    MACHINE_DB_OE = 1 << 12,
    MACHINE_PANEL_PINS = MACHINE_DB | MACHINE_E | MACHINE_RS | MACHINE_RW | MACHINE_DB_OE,
    MACHINE_BACKLIGHT = 1 << 14,
    MACHINE_UART_TX = 1 << 15,
    MACHINE_ALERT_SHIFT = 16,
};

typedef enum {
    MACHINE_RUNNING,
    MACHINE_FINISHED,       /* the value is the firmware's status */
    MACHINE_TRAP,           /* an illegal instruction, a misaligned access, or ebreak */
    MACHINE_STACK_OVERFLOW, /* the value is the stack pointer */
    MACHINE_STRAY_ACCESS,   /* the value is an address where nothing is */
    MACHINE_CODE_WRITE,     /* the value is an address among the code and constants */
    /* From a bitstream's pins, with no pc or value. */
    MACHINE_WRONG_DIRECTION,
    MACHINE_FLASH_SELECTED,
    MACHINE_NO_RESET_BUTTON,
} machine_alert_kind_t;

typedef struct {
    machine_alert_kind_t kind;
    uint32_t pc, value;
} machine_alert_t;

/* Powers on with the image in RAM, and returns the outputs. */
uint32_t machine_start(const image_t *image);

/* Starts to dump every signal. Returns what went wrong, or NULL. */
const char *machine_trace(const char *path);

/* One clock cycle, whose rising edge is at time_ps. Returns the outputs after that edge. */
uint32_t machine_cycle(const machine_inputs_t *inputs, uint64_t time_ps);

/* The details, while the outputs show an alert. */
machine_alert_t machine_alert(void);

void machine_stop(void);

#ifdef __cplusplus
}
#endif

#endif
