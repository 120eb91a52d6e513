/* Masking interrupts on PicoRV32, which has its own instruction for it instead of CSRs. */
#ifndef BSP_CPU_H
#define BSP_CPU_H

#include <stdint.h>

static inline uint32_t bsp_swap_irq_mask(uint32_t mask)
{
    uint32_t old;
    __asm__ volatile(".insn r CUSTOM_0, 0, 3, %0, %1, zero" : "=r"(old) : "r"(mask) : "memory");
    return old;
}

static inline uint32_t bsp_irq_lock(void)
{
    return bsp_swap_irq_mask(UINT32_MAX);
}

static inline void bsp_irq_unlock(uint32_t saved)
{
    (void)bsp_swap_irq_mask(saved);
}

#endif
