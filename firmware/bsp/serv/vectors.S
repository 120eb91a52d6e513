/* SERV's reset and trap entries. picolibc's _start does the rest of the start-up.
 * bsp_cpu.h says why mscratch follows mstatus. */
#include "dispatch.inc"

#define MSTATUS_MIE 8
#define MIE_MTIE 0x80 /* SERV's only interrupt input */

    .section .vectors, "ax"
    .global bsp_reset
bsp_reset:
    /* Safe before there is a stack: the SoC has every source off until a handler is attached. */
    addi t0, zero, %lo(bsp_irq_entry)
    csrw mtvec, t0
    li t0, MIE_MTIE
    csrw mie, t0
    csrwi mscratch, MSTATUS_MIE
    csrwi mstatus, MSTATUS_MIE
    j _start

    .balign 4
    .global bsp_irq_entry
bsp_irq_entry:
    /* An exception stops here for good, as PicoRV32 does. Only an interrupt has a negative cause. */
    csrw mscratch, t0
    csrr t0, mcause
    bgez t0, .
    csrrwi t0, mscratch, 0
    dispatch_interrupt
    csrwi mscratch, MSTATUS_MIE
    mret
