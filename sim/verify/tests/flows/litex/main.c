/* The driver on VexRiscv, through the ready RISC-V port. The bench reads the glass. */
#include "hd44780.h"

#include <stdio.h>

/* Shared with board.h */
extern const uintptr_t board_lcd_base;
void board_enable_interrupt(void);
void on_interrupt(void);

enum { QUEUE_LENGTH = 64 };

static hd44780_lcd_t lcd;
static volatile bool interrupted;

void on_interrupt(void)
{
    hd44780_interrupt(&lcd);
    interrupted = true;
}

static bool greet(void)
{
    static uint16_t queue[QUEUE_LENGTH];
    const hd44780_config_t config = {.base = board_lcd_base, .panel = HD44780_PANEL_16X2};
    char line[32];

    if (hd44780_init(&lcd, &config) || hd44780_queue_attach(&lcd, queue, QUEUE_LENGTH)) {
        return false;
    }
    hd44780_hardware_t hardware = hd44780_hardware(&lcd);
    snprintf(line, sizeof line, "%u bits, FIFO %u", hardware.bus_width, hardware.fifo_depth);
    /* While the panel clears, the text outgrows the FIFO. */
    return !hd44780_clear(&lcd) && !hd44780_print(&lcd, "Hello, LiteX") &&
           !hd44780_move(&lcd, 1, 0) && !hd44780_print(&lcd, line);
}

int main(void)
{
    if (greet()) {
        board_enable_interrupt();
        while (!interrupted) {
        }
        hd44780_ignore(hd44780_print(&lcd, "!"));
    }
    for (;;) {
    }
}
