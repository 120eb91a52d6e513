/* Masking interrupts on SERV.
 *
 * If an interrupt arrives on an instruction that uses mstatus, SERV returns from it with interrupts
 * off. mstatus therefore cannot say whether they were on, and mscratch keeps a copy of its MIE bit.
 */
#ifndef BSP_CPU_H
#define BSP_CPU_H

#include <stdint.h>

enum { BSP_MSTATUS_MIE = 8 };

static inline uint32_t bsp_irq_lock(void)
{
    uint32_t saved;
    __asm__ volatile("csrci mstatus, %1\n\tcsrrwi %0, mscratch, 0"
                     : "=r"(saved)
                     : "i"(BSP_MSTATUS_MIE)
                     : "memory");
    return saved;
}

static inline void bsp_irq_unlock(uint32_t saved)
{
    __asm__ volatile("csrw mscratch, %0\n\tcsrs mstatus, %0" : : "r"(saved) : "memory");
}

#endif
