/* The port for privileged code on a Cortex-M, with GCC or Clang. It needs no CMSIS header. The time
 * comes from one of these:
 *
 *   -DHD44780_TICK_HZ=N   the DWT's cycle counter, on a core clocked at N Hz
 *   nothing               your own hd44780_micros()
 *
 * The counter is optional from the M3 up, and may stop in `wfi`.
 */
#ifndef HD44780_PORT_H
#define HD44780_PORT_H

#include "../hd44780_mapped.h"

static inline uint32_t hd44780_port_lock(uintptr_t base)
{
    uint32_t primask;
    (void)base;
    __asm__ volatile("mrs %0, primask\ncpsid i" : "=r"(primask) : : "memory");
    return primask;
}

static inline void hd44780_port_unlock(uintptr_t base, uint32_t saved)
{
    (void)base;
    __asm__ volatile("msr primask, %0" : : "r"(saved) : "memory");
}

#ifndef HD44780_TICK_HZ
#include "../hd44780_own_clock.h"
#elif __ARM_ARCH_ISA_THUMB < 2
#error "This core has no cycle counter: leave HD44780_TICK_HZ out, and define hd44780_micros()"
#else

/* The counter, carried on to 64 bits. Weak, so that all the driver's files share one. Between two
 * calls that are more than 2^32 cycles apart, whole turns of the counter go uncounted. */
__attribute__((weak)) uint64_t hd44780_cycles;

static inline uint32_t hd44780_port_micros(uintptr_t base)
{
    const uintptr_t demcr = 0xE000EDFC, dwt = 0xE0001000;
    const unsigned dwt_ctrl = 0x000, dwt_cyccnt = 0x004, dwt_lar = 0xFB0;
    const uint32_t trcena = 1U << 24, cyccntena = 1, lar_key = 0xC5ACCE55;

    uint32_t saved = hd44780_port_lock(base);
    /* On every call, because a debugger that detaches turns the counter off. */
    hd44780_port_write(demcr, 0, hd44780_port_read(demcr, 0) | trcena);
    uint32_t control = hd44780_port_read(dwt, dwt_ctrl);
    if ((control & cyccntena) == 0) {
        hd44780_port_write(dwt, dwt_lar, lar_key); /* the M7's DWT starts locked */
        hd44780_port_write(dwt, dwt_ctrl, control | cyccntena);
    }
    uint32_t elapsed = hd44780_port_read(dwt, dwt_cyccnt) - (uint32_t)hd44780_cycles;
    uint64_t cycles = hd44780_cycles += elapsed;
    hd44780_port_unlock(base, saved);
    return hd44780_ticks_as_micros(cycles, HD44780_TICK_HZ);
}

#endif

#endif
