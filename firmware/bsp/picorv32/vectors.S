/* PicoRV32's reset and interrupt entries. picolibc's _start does the rest of the start-up. */

#define MASKIRQ(mask) .insn r CUSTOM_0, 0, 3, zero, mask, zero
#define RETIRQ .insn r CUSTOM_0, 0, 2, zero, zero, zero
#define CALLER_SAVED ra, t0, t1, t2, t3, t4, t5, t6, a0, a1, a2, a3, a4, a5, a6, a7
#define FRAME_BYTES 64

    .macro each_register operation
    .set offset, 0
    .irp register, CALLER_SAVED
    \operation \register, offset(sp)
    .set offset, offset + 4
    .endr
    .endm

    .section .vectors, "ax"
    .option norelax
    .global bsp_reset
bsp_reset:
    /* Safe before there is a stack: the SoC has every source off until a handler is attached. */
    MASKIRQ(zero)
    j _start

    .org 0x10
    addi sp, sp, -FRAME_BYTES
    each_register sw
    jal bsp_irq_dispatch
    each_register lw
    addi sp, sp, FRAME_BYTES
    RETIRQ
