/* Firmware for testing the SoC and the simulator. The first byte on the UART chooses what it does.
 * It writes the LCD's registers itself, so that these tests do not depend on the driver. */
#include <assert.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include "bsp.h"
#include "hd44780_regs.h"

#define LCD_REGISTER(name) (*(volatile uint32_t *)(BSP_LCD_BASE + offsetof(hd44780_t, name)))

enum { DATA = HD44780__COMMAND__RS_bm };

static volatile unsigned boots = 41;
static volatile unsigned ticks;

static void show(const char *text)
{
    static const uint8_t START[] = {0x38, 0x0C, 0x01, 0x06};
    for (size_t i = 0; i < sizeof START; i++) {
        LCD_REGISTER(command) = START[i];
    }
    while (*text != '\0') {
        LCD_REGISTER(command) = DATA | (uint8_t)*text++;
    }
}

static __attribute__((noinline)) void trap(void)
{
    __asm__ volatile(".word 0");
}

/* NOLINTNEXTLINE(misc-no-recursion): overflowing the stack is its job */
static __attribute__((noinline)) unsigned descend(unsigned depth)
{
    volatile unsigned frame[16] = {depth};
    return depth == 0 ? 0 : descend(depth - 1) + frame[0];
}

static char *volatile nowhere;
static const char *volatile name = "name";

/* It ends in a tail call, which leaves nothing on the stack. */
static __attribute__((noinline)) void copy_name(void)
{
    /* NOLINTNEXTLINE(clang-analyzer-security.insecureAPI.strcpy): crashing is its job */
    strcpy(nowhere, name); /* in copy_name */
}

static inline __attribute__((always_inline)) void inlined(void)
{
    copy_name(); /* in inlined */
}

static __attribute__((noinline)) void greet(void *context)
{
    (void)context;
    inlined(); /* in greet */
    ticks++;
}

static jmp_buf escape;

static __attribute__((noinline)) void give_up(void)
{
    longjmp(escape, 1);
}

static void count_tick(void *context)
{
    (void)context;
    ticks++;
}

static void echo_byte(void *context)
{
    (void)context;
    int byte = bsp_uart_get();
    if (byte >= 0) {
        bsp_uart_put((uint8_t)byte);
    }
}

static void count_ticks(void)
{
    bsp_irq_attach(BSP_IRQ_TIMER, count_tick, NULL);
    int too_long = bsp_timer_every(BSP_TIMER_MAX_US + 1);
    bsp_timer_every(1000);
    bsp_delay_us(10500);
    uint32_t saved = bsp_irq_lock();
    bsp_delay_us(3000);
    unsigned locked = ticks;
    bsp_timer_every(0);
    bsp_irq_unlock(saved);
    bsp_delay_us(3000);
    printf("%d %u %u\n", too_long, locked, ticks);
}

static void count_overruns(void)
{
    bsp_delay_us(100000);
    unsigned kept = 0;
    while (bsp_uart_get() >= 0) {
        kept++;
    }
    printf("kept %u lost %u\n", kept, bsp_uart_overruns());
}

int main(void)
{
    printf("boot %u\n", ++boots);
    int choice = getchar();
    assert(choice != 'a');
    switch (choice) {
    case 'h':
        show("Hi\x1b");
        break;
    case 'd':
        LCD_REGISTER(duty) = 64;
        show("Hi\x1b");
        bsp_delay_us(5000);
        break;
    case 'e':
        bsp_irq_attach(BSP_IRQ_UART, echo_byte, NULL);
        for (;;) {
        }
    case 'i':
        count_ticks();
        break;
    case 'o':
        count_overruns();
        break;
    case 't':
        trap();
        break;
    case 's':
        return (int)descend(1000);
    case 'n':
        if (setjmp(escape) == 0) {
            give_up();
        }
        greet(NULL); /* in main */
        break;
    case 'N':
        bsp_irq_attach(BSP_IRQ_TIMER, greet, NULL);
        bsp_timer_every(1000);
        bsp_delay_us(5000);
        break;
    case 'f':
        BSP_FLASH->control = BSP_FLASH_SELECT;
        break;
    case 'x':
        *(volatile uint32_t *)0x40000000 = 0;
        break;
    case 'c':
        *(volatile uint32_t *)(uintptr_t)trap = 0;
        break;
    default:
        return 3;
    }
    return 0;
}
