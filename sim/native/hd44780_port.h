/* The driver's port to the native bench, where `base` is the address of a bench_t.
 * firmware/bsp/hd44780_port.h says what each function must do. */
#ifndef HD44780_PORT_H
#define HD44780_PORT_H

#include <stdint.h>

uint32_t hd44780_port_read(uintptr_t base, unsigned offset);
void hd44780_port_write(uintptr_t base, unsigned offset, uint32_t value);
uint32_t hd44780_port_lock(uintptr_t base);
void hd44780_port_unlock(uintptr_t base, uint32_t saved);
uint32_t hd44780_port_micros(uintptr_t base);

#endif
