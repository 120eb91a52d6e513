/* For each CPU's vectors.S: calls the C dispatcher with the interrupted code's registers saved. */

    .macro each_register operation
    .set offset, 0
    .irp register, ra, t0, t1, t2, t3, t4, t5, t6, a0, a1, a2, a3, a4, a5, a6, a7
    \operation \register, offset(sp)
    .set offset, offset + 4
    .endr
    .endm

    .macro dispatch_interrupt
    addi sp, sp, -64
    each_register sw
    jal bsp_irq_dispatch
    each_register lw
    addi sp, sp, 64
    .endm
