/* What applies to the whole panel: clear, home, modes, shift, backlight and contrast.
 * With a shadow the controller is never shifted; the flush moves the text instead. That is what
 * lets the upkeep send Return Home to a healthy panel without anything moving. */
#include "hd44780_internal.h"

enum { ALL_MODES = 0xFF, FULL_DUTY = 0xFF };

static void send_to_all(hd44780_lcd_t *lcd, unsigned instruction)
{
    for (unsigned controller = 0; controller < lcd->controllers; controller++) {
        hd44780_push(lcd, select_bit(controller) | instruction);
    }
}

static void go_home(hd44780_lcd_t *lcd)
{
    lcd->row = lcd->column = 0;
    lcd->shift = 0;
}

void hd44780_do_clear(hd44780_lcd_t *lcd)
{
    if (lcd->shadow == NULL) {
        hd44780_send_clear(lcd);
        return;
    }
    for (unsigned controller = 0; controller < lcd->controllers; controller++) {
        uint32_t *words = lcd->shadow->wanted + first_place(controller) / sizeof *words;
        for (unsigned i = 0; i < DDRAM_CELLS / sizeof *words; i++) {
            words[i] = BLANK * UINT32_C(0x01010101);
        }
    }
    go_home(lcd);
}

hd44780_result_t hd44780_clear(hd44780_lcd_t *lcd)
{
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    hd44780_do_clear(lcd);
    return hd44780_leave(lcd);
}

hd44780_result_t hd44780_home(hd44780_lcd_t *lcd)
{
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    if (lcd->shadow == NULL) {
        send_to_all(lcd, HD44780_OP_HOME);
        lcd->address[0] = lcd->address[1] = 0;
    }
    go_home(lcd);
    return hd44780_leave(lcd);
}

void hd44780_do_shift(hd44780_lcd_t *lcd, int cells)
{
    while (cells != 0) {
        bool right = cells > 0;
        if (lcd->shadow == NULL) {
            send_to_all(lcd, HD44780_OP_SHIFT | HD44780_SHIFT_DISPLAY |
                                 (right ? HD44780_SHIFT_RIGHT : 0));
        } else {
            unsigned ring = ring_cells(lcd);
            unsigned shift = lcd->shift + (right ? 1 : ring - 1);
            lcd->shift = (uint8_t)(shift >= ring ? shift - ring : shift);
        }
        cells += right ? -1 : 1;
    }
}

hd44780_result_t hd44780_shift(hd44780_lcd_t *lcd, int cells)
{
    if (cells < -DDRAM_CELLS || cells > DDRAM_CELLS) {
        return HD44780_INVALID;
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    hd44780_do_shift(lcd, cells);
    return hd44780_leave(lcd);
}

/* Follows each character. The cursor goes round its line's ring, and the display after it. */
static void autoscroll(hd44780_lcd_t *lcd)
{
    int ring = (int)ring_cells(lcd);
    unsigned start = lcd->row_start[lcd->row];
    int along = (int)(start - first_place(controller_of(start)));

    along += lcd->column - (along >= ring ? ring : 0);
    lcd->column += along < 0 ? ring : along >= ring ? -ring : 0;
    hd44780_do_shift(lcd, (lcd->mode & HD44780_RIGHT_TO_LEFT) != 0 ? 1 : -1);
}

void hd44780_do_mode(hd44780_lcd_t *lcd, unsigned mode)
{
    unsigned changed = lcd->mode ^ mode;

    lcd->mode = (uint8_t)mode;
    if ((changed & (HD44780_ONE_LINE | HD44780_TALL_FONT)) != 0) {
        /* Hitachi's controllers take a new function only as part of initialisation. */
        lcd->shift = 0;
        if (!lcd->held) {
            hd44780_resynchronise(lcd, 0);
        }
    }
}

hd44780_result_t hd44780_set_mode(hd44780_lcd_t *lcd, unsigned modes, bool on)
{
    const hd44780_panel_t *panel = &lcd->config.panel;

    if (modes > ALL_MODES) {
        return HD44780_INVALID;
    }
    if (on && (modes & HD44780_AUTOSCROLL) != 0 && panel->split != 0) {
        return HD44780_UNSUPPORTED;
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    unsigned mode = on ? lcd->mode | modes : lcd->mode & ~modes;
    if (((lcd->mode ^ mode) & (HD44780_AUTOSCROLL | HD44780_RIGHT_TO_LEFT)) != 0) {
        int last = panel->columns - 1;
        lcd->column = lcd->column < 0 ? 0 : lcd->column > last ? last : lcd->column;
    }
    lcd->autoscroll = (mode & HD44780_AUTOSCROLL) != 0 ? autoscroll : NULL;
    hd44780_do_mode(lcd, mode);
    return hd44780_leave(lcd);
}

void hd44780_do_duty(hd44780_lcd_t *lcd, unsigned position, unsigned duty)
{
    uint32_t others = READ_REGISTER(lcd, duty) & ~((uint32_t)FULL_DUTY << position);
    WRITE_REGISTER(lcd, duty, others | duty << position);
}

static hd44780_result_t set_duty(hd44780_lcd_t *lcd, unsigned position, unsigned duty)
{
    if (duty > FULL_DUTY) {
        return HD44780_INVALID;
    }
    if ((lcd->features & HD44780__CONFIG__PWM_bm) == 0) {
        return HD44780_UNSUPPORTED;
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    hd44780_do_duty(lcd, position, duty);
    return hd44780_release(lcd);
}

hd44780_result_t hd44780_set_backlight(hd44780_lcd_t *lcd, unsigned level)
{
    return set_duty(lcd, HD44780__DUTY__BACKLIGHT_bp, level);
}

hd44780_result_t hd44780_set_contrast(hd44780_lcd_t *lcd, unsigned level)
{
    /* The picture darkens as V0 falls. */
    return set_duty(lcd, HD44780__DUTY__CONTRAST_bp, level ^ FULL_DUTY);
}
