/* All that the LCD driver needs from this platform. `base` is the one in the handle's
 * configuration. To port the driver, put a header of this name, with these five functions, on the
 * include path. */
#ifndef HD44780_PORT_H
#define HD44780_PORT_H

#include "bsp.h"

#include <stdint.h>

/* One 32-bit access to the register at a byte offset. Accesses must stay in order. */
static inline __attribute__((always_inline)) uint32_t hd44780_port_read(uintptr_t base,
                                                                        unsigned offset)
{
    return *(volatile uint32_t *)(base + offset);
}

static inline __attribute__((always_inline)) void
hd44780_port_write(uintptr_t base, unsigned offset, uint32_t value)
{
    *(volatile uint32_t *)(base + offset) = value;
}

/* Keeps out every interrupt handler and task that uses the driver, for a few dozen instructions.
 * Both must be compiler barriers, and must work inside a handler. */
static inline __attribute__((always_inline)) uint32_t hd44780_port_lock(uintptr_t base)
{
    (void)base;
    return bsp_irq_lock();
}

static inline __attribute__((always_inline)) void hd44780_port_unlock(uintptr_t base,
                                                                      uint32_t saved)
{
    (void)base;
    bsp_irq_unlock(saved);
}

/* Microseconds, wrapping at 2^32. It must keep counting while interrupts are off. */
static inline __attribute__((always_inline)) uint32_t hd44780_port_micros(uintptr_t base)
{
    (void)base;
    return bsp_micros();
}

#endif
