/* What applies to the whole panel: clear, home, modes, cursor, shift, backlight and contrast.
 * With a shadow the controller is never shifted; the flush moves the text instead. That is what
 * lets the upkeep send Return Home to a healthy panel without anything moving. */
#include "hd44780_internal.h"

enum {
    ALL_MODES = 0xFF,
    STEERING = HD44780_RIGHT_TO_LEFT | HD44780_CLIP | HD44780_AUTOSCROLL,
    FULL_DUTY = 0xFF,
};

static void go_home(hd44780_lcd_t *lcd, unsigned instruction)
{
    lcd->row = lcd->column = 0;
    lcd->shift = 0;
    if (lcd->shadow == NULL) {
        hd44780_send_to_all(lcd, instruction);
    }
}

void hd44780_do_clear(hd44780_lcd_t *lcd)
{
    if (lcd->shadow != NULL) {
        for (unsigned i = 0; i < CGRAM_PLACE / sizeof(uint32_t); i++) {
            lcd->shadow->wanted[i] = BLANK * EACH_BYTE;
        }
    }
    go_home(lcd, HD44780_OP_CLEAR);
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
    go_home(lcd, HD44780_OP_HOME);
    return hd44780_leave(lcd);
}

/* Moves a place of DDRAM round its ring, by less than a whole turn. */
static unsigned slide(const hd44780_lcd_t *lcd, unsigned place, int cells)
{
    int ring = ring_cells(lcd);
    int along = (int)place;

    while (along >= ring) {
        along -= ring;
    }
    along += cells;
    return place + (unsigned)(cells + (along < 0 ? ring : along >= ring ? -ring : 0));
}

unsigned hd44780_shown_at(const hd44780_lcd_t *lcd, int row, int column)
{
    return slide(lcd, hd44780_place(lcd, row, column), lcd->shift);
}

static void gather(const hd44780_lcd_t *lcd, unsigned place, uint8_t *block)
{
    for (unsigned i = 0; i < BLOCK_BYTES; i++) {
        block[i] = wanted_bytes(lcd)[slide(lcd, place + i, -lcd->shift)];
    }
}

void hd44780_shift_shadow(hd44780_lcd_t *lcd, int step)
{
    lcd->shift = (int)slide(lcd, (unsigned)lcd->shift, step);
    lcd->shadow->gather = gather;
}

static void shift_once(hd44780_lcd_t *lcd, bool right)
{
    if (lcd->shadow != NULL) {
        hd44780_shift_shadow(lcd, right ? 1 : -1);
    } else {
        hd44780_send_to_all(lcd, HD44780_OP_SHIFT | HD44780_SHIFT_DISPLAY |
                                     (right ? HD44780_SHIFT_RIGHT : 0));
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
    for (int left = cells < 0 ? -cells : cells; left != 0; left--) {
        shift_once(lcd, cells > 0);
    }
    return hd44780_leave(lcd);
}

/* The next character has to wrap, or be clipped. */
static bool is_off_the_row(const hd44780_lcd_t *lcd)
{
    return (unsigned)lcd->column >= hd44780_columns(lcd) && (lcd->mode & HD44780_AUTOSCROLL) == 0;
}

/* Returns the place that it has filled, or NOWHERE if the text is clipped. */
static unsigned put_steered(hd44780_lcd_t *lcd, uint8_t code)
{
    bool backwards = (lcd->mode & HD44780_RIGHT_TO_LEFT) != 0;

    if (is_off_the_row(lcd)) {
        if ((lcd->mode & HD44780_CLIP) != 0) {
            return NOWHERE;
        }
        next_row(lcd);
    }
    unsigned place = hd44780_place(lcd, lcd->row, lcd->column);
    hd44780_store(lcd, place, &code, 1);
    lcd->column += backwards ? -1 : 1;
    if ((lcd->mode & HD44780_AUTOSCROLL) != 0) {
        /* The cursor goes round its line's ring, and the display after it. */
        unsigned start = lcd->row_start.places[lcd->row];
        lcd->column = (int)slide(lcd, start, lcd->column) - (int)start;
        shift_once(lcd, backwards);
    }
    return place;
}

static void send_control(hd44780_lcd_t *lcd, unsigned controller, unsigned control)
{
    if (controller < lcd->controllers && lcd->control[controller] != control) {
        lcd->control[controller] = (uint8_t)control;
        hd44780_push(lcd, select_bit(controller) | HD44780_OP_CONTROL | control);
    }
}

static void send_display_and_cursor(hd44780_lcd_t *lcd)
{
    unsigned mode = lcd->mode;
    int column = lcd->column;
    if (is_off_the_row(lcd)) {
        column += column < 0 ? 1 : -1;
    }
    unsigned place = hd44780_shown_at(lcd, lcd->row, column);
    unsigned controller = place >= DDRAM_CELLS;

    send_control(lcd, controller ^ 1, mode & HD44780_DISPLAY);
    if ((mode & ANY_CURSOR) != 0) {
        hd44780_transfer(lcd, place, (const uint8_t *)"", 0, 0);
    }
    send_control(lcd, controller, mode & (HD44780_DISPLAY | ANY_CURSOR));
}

void hd44780_do_mode(hd44780_lcd_t *lcd, unsigned mode, bool resynchronise)
{
    _Static_assert(HD44780_TALL_FONT / 2 == HD44780_FUNCTION_TALL_FONT &&
                       HD44780_ONE_LINE / 2 == HD44780_FUNCTION_TWO_LINES,
                   "a change of these modes flips the function's bits");
    unsigned flips = ((lcd->mode ^ mode) & (HD44780_TALL_FONT | HD44780_ONE_LINE)) / 2;

    lcd->mode = mode;
    lcd->function ^= flips;
    lcd->send_cursor = send_display_and_cursor;
    /* Hitachi's controllers take a new function only as part of initialisation. */
    if (flips != 0 || resynchronise) {
        lcd->shift = 0;
        hd44780_resynchronise(lcd, 0);
    }
}

hd44780_result_t hd44780_set_mode(hd44780_lcd_t *lcd, unsigned modes, bool on)
{
    unsigned mode = on ? lcd->mode | modes : lcd->mode & ~modes;
    int last = lcd->columns - 1;

    if (modes > ALL_MODES) {
        return HD44780_INVALID;
    }
    if (((mode & HD44780_AUTOSCROLL) != 0 && lcd->split != 0) || !can_show(lcd, mode)) {
        return HD44780_UNSUPPORTED;
    }
    if (!hd44780_enter(lcd)) {
        return HD44780_BUSY;
    }
    /* An interrupt may have changed the mode since the checks. */
    mode = on ? lcd->mode | modes : lcd->mode & ~modes;
    if (((lcd->mode ^ mode) & (HD44780_AUTOSCROLL | HD44780_RIGHT_TO_LEFT | HD44780_ONE_LINE)) !=
        0) {
        lcd->column = lcd->column < 0 ? 0 : lcd->column > last ? last : lcd->column;
    }
    lcd->first_column = (mode & HD44780_RIGHT_TO_LEFT) != 0 ? last : 0;
    lcd->put = (mode & STEERING) != 0 ? put_steered : NULL;
    hd44780_do_mode(lcd, mode, false);
    return hd44780_leave(lcd);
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
    write_duty(lcd, position, duty);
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
