/* Writes full screens in which every cell changes, straight to the panel and then through a shadow
 * screen, and reports on the UART what a frame costs. */
#include <stdio.h>

#include "bsp.h"
#include "hd44780_shadow.h"

enum {
    SINGLE_FRAMES = 8,
    SUSTAINED_FRAMES = 50,
    MOST_COLUMNS = 40,
    PHASES = 26, /* before the pattern repeats */
};

static hd44780_lcd_t lcd;
static hd44780_shadow_t shadow;
static char letters[PHASES + HD44780_MAX_ROWS + MOST_COLUMNS];
static unsigned phase;
static bool failed;

static void require(hd44780_result_t result)
{
    failed |= result != HD44780_OK;
}

static void draw_frame(void)
{
    phase = phase + 1 < PHASES ? phase + 1 : 0;
    for (unsigned row = 0; row < hd44780_rows(&lcd); row++) {
        require(hd44780_move(&lcd, row, 0));
        require(hd44780_write(&lcd, letters + phase + row, hd44780_columns(&lcd)));
    }
    require(hd44780_flush(&lcd));
}

/* The longest that the calls for one frame take, when they start with an empty FIFO. */
static unsigned hand_over_us(void)
{
    uint32_t longest = 0;
    for (unsigned frame = 0; frame < SINGLE_FRAMES; frame++) {
        require(hd44780_wait(&lcd));
        uint32_t start = bsp_micros();
        draw_frame();
        uint32_t taken = bsp_micros() - start;
        longest = taken > longest ? taken : longest;
    }
    return longest;
}

/* The mean, from the first call until the panel has carried out the last write. */
static unsigned sustained_us(void)
{
    require(hd44780_wait(&lcd));
    uint32_t start = bsp_micros();
    for (unsigned frame = 0; frame < SUSTAINED_FRAMES; frame++) {
        draw_frame();
    }
    require(hd44780_wait(&lcd));
    return (bsp_micros() - start + SUSTAINED_FRAMES - 1) / SUSTAINED_FRAMES;
}

static void measure(const char *name)
{
    draw_frame();
    unsigned hand_over = hand_over_us();
    unsigned sustained = sustained_us();
    if (!failed) {
        printf("%s: hand-over %u us, sustained %u us a frame\n", name, hand_over, sustained);
    }
}

int main(void)
{
    static const hd44780_config_t config = {.base = BSP_LCD_BASE, .panel = APP_PANEL};

    for (unsigned i = 0; i < sizeof letters; i++) {
        letters[i] = (char)('A' + i % PHASES);
    }
    for (;;) {
        failed = false;
        require(hd44780_init(&lcd, &config));
        measure("direct");
        require(hd44780_shadow_attach(&lcd, &shadow));
        measure("shadow");
        if (failed) {
            puts("The panel does not answer.");
        }
        bsp_finished(failed);
        bsp_delay_us(1000000);
    }
}
