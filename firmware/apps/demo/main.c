/* Shows off the driver on a panel of any size, in three scenes that take a little over 2 s.
 * Results are dropped, because the upkeep mends all that can go wrong here. What it mends is
 * reported on the UART. */
#include "bsp.h"
#include "hd44780_stdio.h"
#include "hd44780_upkeep.h"
#include "hd44780_widgets.h"

#include <string.h>

enum {
    FRAME_US = 40000,
    SERVICE_US = 1000,
    QUEUE_LENGTH = 32,
    /* Glyph slots. The bar has those from 0. */
    HEART = HD44780_BAR_SLOTS,
    CHIP,
};

static uint16_t queue[QUEUE_LENGTH];
static hd44780_lcd_t lcd;
static hd44780_shadow_t shadow;
static hd44780_upkeep_t upkeep;

static const hd44780_config_t config = {.base = BSP_LCD_BASE, .panel = APP_PANEL};

#if BSP_SMALL
/* printf alone would take a third of the RAM. */
#define PRINT(plain, ...) hd44780_ignore(hd44780_print(&lcd, plain))
#else
static hd44780_stream_t stream;
FILE *const stdout = &stream.file;
#define PRINT(plain, ...) printf(__VA_ARGS__)
#endif

static void say(const char *text)
{
    bsp_uart_write(text, strlen(text));
}

static void report_upkeep(void)
{
    static uint32_t losses;
    static uint32_t repairs;

    if (losses != upkeep.counts.losses) {
        losses = upkeep.counts.losses;
        say("No panel answers.\r\n");
    }
    if (repairs != upkeep.counts.repairs) {
        repairs = upkeep.counts.repairs;
        say("The panel was repaired.\r\n");
    }
}

/* Shows what has been drawn for so many frames, and then starts a blank one. */
static void show(unsigned frames)
{
    for (uint32_t start = bsp_micros(); bsp_micros() - start < frames * FRAME_US;) {
        hd44780_ignore(hd44780_service(&upkeep));
        report_upkeep();
        bsp_delay_us(SERVICE_US);
    }
    hd44780_ignore(hd44780_clear(&lcd));
}

/* Starts a row for text of this length, in the middle. False if the panel has no such row. */
static bool centre(unsigned row, unsigned length)
{
    unsigned columns = hd44780_columns(&lcd);
    unsigned column = columns > length ? (columns - length) / 2 : 0;
    return hd44780_move(&lcd, row, column) != HD44780_INVALID;
}

static void print_centred(unsigned row, const char *text)
{
    if (centre(row, strlen(text))) {
        hd44780_ignore(hd44780_print(&lcd, text));
    }
}

static void draw_title(void)
{
    _Static_assert(HEART == 5 && CHIP == 6, "the text below names the slots");
    bool wide = hd44780_columns(&lcd) >= 16;

    print_centred(0, wide ? "\6 Hello, FPGA! \5" : "Hello! \5");
    if (centre(1, wide ? 16 : 7)) {
        PRINT(wide ? "HD44780 + RISC-V" : "HD44780", wide ? "%2ux%u on a RISC-V" : "%ux%u LCD",
              hd44780_columns(&lcd), hd44780_rows(&lcd));
    }
    print_centred(2, "Checked timing");
    print_centred(3, "Repairs itself");
}

static void scroll_a_message(void)
{
    static const char message[] = "No strobe is ever too short \5 Noise is repaired";
    hd44780_marquee_t marquee = {message, sizeof message - 1, hd44780_rows(&lcd) - 1, 0};

    for (unsigned step = 0; step < 12; step++) {
        draw_title();
        hd44780_ignore(hd44780_marquee_step(&lcd, &marquee));
        show(2);
    }
}

static void fill_a_bar(void)
{
    enum { STEPS = 16, LABEL = 4 };
    unsigned row = hd44780_rows(&lcd) - 1;
    unsigned first = BSP_SMALL ? 0 : LABEL;
    unsigned cells = hd44780_columns(&lcd) - first;

    for (unsigned step = 0; step <= STEPS; step++) {
        draw_title();
        hd44780_ignore(hd44780_move(&lcd, row, 0));
        PRINT("", "%3u%%", step * 100 / STEPS);
        hd44780_ignore(hd44780_horizontal_bar(&lcd, row, first, cells,
                                              step * cells * HD44780_CELL_WIDTH / STEPS, 0));
        show(1);
    }
}

static void on_lcd_interrupt(void *handle)
{
    hd44780_interrupt(handle);
}

int main(void)
{
    static const uint8_t heart[] = {0x00, 0x0A, 0x1F, 0x1F, 0x1F, 0x0E, 0x04, 0x00};
    static const uint8_t chip[] = {0x0E, 0x1B, 0x0A, 0x1B, 0x0A, 0x1B, 0x0E, 0x00};

    hd44780_result_t result = hd44780_init(&lcd, &config);
    if (result != HD44780_OK && result != HD44780_NO_PANEL) {
        return (int)result;
    }
    hd44780_ignore(hd44780_queue_attach(&lcd, queue, QUEUE_LENGTH));
    bsp_irq_attach(BSP_IRQ_LCD, on_lcd_interrupt, &lcd);
    hd44780_ignore(hd44780_shadow_attach(&lcd, &shadow));
    hd44780_ignore(hd44780_upkeep_init(&upkeep, &lcd));
    hd44780_ignore(hd44780_define_glyph(&lcd, HEART, heart));
    hd44780_ignore(hd44780_define_glyph(&lcd, CHIP, chip));
#if !BSP_SMALL
    hd44780_stream_init(&stream, &lcd);
#endif

    for (;;) {
        draw_title();
        show(10);
        scroll_a_message();
        fill_a_bar();
        draw_title();
        show(5);
        bsp_finished(0);
    }
}
