/* The SoC's registers. The modules in rtl/soc describe each one. */
#ifndef BSP_SOC_H
#define BSP_SOC_H

#include <stdint.h>

typedef struct {
    uint32_t irq_pending, irq_enable, finish;
} bsp_system_t;

typedef struct {
    uint32_t micros, period, alarm;
} bsp_timer_t;

typedef struct {
    uint32_t data, ready, lost, divisor;
} bsp_uart_t;

#define BSP_SYSTEM ((volatile bsp_system_t *)0x80000000u)
#define BSP_TIMER ((volatile bsp_timer_t *)0x80000100u)
#define BSP_UART ((volatile bsp_uart_t *)0x80000200u)
#define BSP_LCD_BASE 0x80000300u

#endif
