/* One RAM holds everything. picolibc's own script wants fixed sizes for code and for data; here
 * they share it. The initial values of .data stay beside the code, so a reset restores them.
 * The build defines __ram_size and __stack_size. */

ENTRY(bsp_reset)

SECTIONS
{
    . = 0;

    .text : {
        KEEP(*(.vectors))
        *(.irq_entry)
        *(.init .init.* .text .text.*)
        *(.rodata .rodata.* .srodata .srodata.*)
        . = ALIGN(4);
        PROVIDE_HIDDEN(__preinit_array_start = .);
        KEEP(*(.preinit_array))
        PROVIDE_HIDDEN(__preinit_array_end = .);
        PROVIDE_HIDDEN(__init_array_start = .);
        KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*) .init_array))
        PROVIDE_HIDDEN(__init_array_end = .);
        PROVIDE_HIDDEN(__fini_array_start = .);
        KEEP(*(SORT_BY_INIT_PRIORITY(.fini_array.*) .fini_array))
        PROVIDE_HIDDEN(__fini_array_end = .);
        . = ALIGN(8);
    }

    __data_source = .;

    .data __data_source + ALIGN(SIZEOF(.data), 8) + ALIGN(SIZEOF(.tdata), 8) : AT(__data_source) {
        __data_start = .;
        *(.data .data.*)
        __global_pointer$ = . + 0x400;
        *(.sdata .sdata.*)
        . = ALIGN(8);
    }

    .tdata : ALIGN_WITH_INPUT { *(.tdata .tdata.*) }
    __data_size = SIZEOF(.data) + SIZEOF(.tdata);

    /* .tbss does not move the location counter, so .bss makes room for it. */
    .tbss (NOLOAD) : { *(.tbss .tbss.* .tcommon) }
    __tls_base = SIZEOF(.tdata) > 0 ? ADDR(.tdata) : ADDR(.tbss);

    .bss ADDR(.tbss) (NOLOAD) : {
        __bss_start = .;
        . += SIZEOF(.tbss);
        *(.sbss .sbss.* .bss .bss.* COMMON)
        . = ALIGN(8);
    }
    __bss_size = SIZEOF(.bss);

    __heap_start = .;
    __stack = __ram_size;
    __stack_limit = __stack - __stack_size;
    __heap_end = __stack_limit;

    /DISCARD/ : { *(.note .note.* .eh_frame .eh_frame.*) }
}

ASSERT(__heap_start + __stack_size <= __ram_size,
       "the program, its data and its stack (STACK_SIZE) do not fit in the RAM")
