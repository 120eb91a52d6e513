/* From cells to places, and from places to the controllers' address counters. The counters and the
 * display controls are remembered, so that no command is sent that would change nothing. */
#include "hd44780_panel_private.h"

unsigned hd44780_panel_place(const hd44780_lcd_t *lcd, int row, int column)
{
    int split = hd44780_panel_split(lcd);

    if (split != 0 && column >= split) {
        column += LINE_CELLS - split;
    }
    return hd44780_panel_row_start(lcd, row) + (unsigned)column;
}

unsigned hd44780_panel_slide(const hd44780_lcd_t *lcd, unsigned place, int cells)
{
    int ring = hd44780_panel_in_mode(lcd, HD44780_ONE_LINE) ? DDRAM_CELLS : LINE_CELLS;
    int ring_end = ring;
    int moved = (int)place + cells;

    /* A loop, since the processor may be unable to divide. */
    while (ring_end <= (int)place) {
        ring_end += ring;
    }
    if (moved >= ring_end) {
        moved -= ring;
    } else if (moved < ring_end - ring) {
        moved += ring;
    }
    return (unsigned)moved;
}

/* The instruction that points the address counter at a place. */
NOT_INLINED static unsigned address_instruction(const hd44780_lcd_t *lcd, unsigned place)
{
    if (place >= CGRAM_PLACE) {
        return HD44780_OP_CGRAM_ADDRESS + place - CGRAM_PLACE;
    }
    if (place >= DDRAM_CELLS) {
        place -= DDRAM_CELLS;
    }
    if (place >= LINE_CELLS && !hd44780_panel_in_mode(lcd, HD44780_ONE_LINE)) {
        place += SECOND_LINE_ADDRESS - LINE_CELLS;
    }
    return HD44780_OP_DDRAM_ADDRESS + place;
}

void hd44780_panel_transfer(hd44780_lcd_t *lcd, unsigned place, const uint8_t *bytes,
                            unsigned count, unsigned command)
{
    unsigned controller = hd44780_panel_controller_of(place);

    do {
        unsigned select = hd44780_bus_select(controller);
        /* Counting on from the last cell does not lead into CGRAM. */
        if (lcd->panel.address[controller] != place || place == CGRAM_PLACE) {
            hd44780_bus_push(lcd, select | address_instruction(lcd, place));
        }
        lcd->panel.address[controller] = (uint8_t)(place + count);
        hd44780_bus_push_each(lcd, select | command, bytes, count);
        controller++;
    } while (place >= CGRAM_PLACE && controller < hd44780_panel_controllers(lcd));
}

static inline void point_at(hd44780_lcd_t *lcd, unsigned controller, unsigned cell)
{
    if (lcd->panel.address[controller] != cell) {
        lcd->panel.address[controller] = (uint8_t)cell;
        hd44780_bus_push(lcd, hd44780_bus_select(controller) | address_instruction(lcd, cell));
    }
}

void hd44780_panel_send_to_all(hd44780_lcd_t *lcd, unsigned instruction)
{
    /* Not even Clear leaves the address known: some clones keep theirs. */
    hd44780_panel_forget_address(lcd, 0);
    hd44780_panel_forget_address(lcd, 1);
    hd44780_bus_push(lcd, instruction);
    if (hd44780_panel_controllers(lcd) > 1) {
        hd44780_bus_push(lcd, hd44780_bus_select(1) | instruction);
    }
}

static inline void send_control(hd44780_lcd_t *lcd, unsigned controller, unsigned control)
{
    if (lcd->panel.control[controller] != control) {
        lcd->panel.control[controller] = (uint8_t)control;
        hd44780_bus_push(lcd, hd44780_bus_select(controller) | HD44780_OP_CONTROL | control);
    }
}

void hd44780_panel_show_cursor(hd44780_lcd_t *lcd, unsigned place)
{
    unsigned mode = lcd->panel.mode;
    unsigned controller = hd44780_panel_controller_of(place);

    if (hd44780_panel_controllers(lcd) > 1) {
        unsigned other = 1 - controller;
        send_control(lcd, other, mode & HD44780_DISPLAY);
    }
    if ((mode & ANY_CURSOR) != 0) {
        point_at(lcd, controller, place);
    }
    send_control(lcd, controller, mode & (HD44780_DISPLAY | ANY_CURSOR));
}

static void verify_address(hd44780_lcd_t *lcd, unsigned controller)
{
    unsigned place = lcd->panel.address[controller];
    unsigned end_of_cells = controller == 0 ? DDRAM_CELLS : CGRAM_PLACE;

    /* Past the last cell, and in CGRAM, no datasheet says what the counter reads. */
    if (place < end_of_cells) {
        unsigned address = address_instruction(lcd, place) - HD44780_OP_DDRAM_ADDRESS;
        hd44780_bus_push(lcd, hd44780_bus_select(controller) | CHECK | address);
    }
}

void hd44780_panel_prepare_to_verify(hd44780_lcd_t *lcd)
{
    for (unsigned controller = 0; controller < hd44780_panel_controllers(lcd); controller++) {
        verify_address(lcd, controller);
        /* A read that follows a write is stale unless an address command comes between. */
        hd44780_panel_forget_address(lcd, controller);
        if ((lcd->panel.control[controller] & ANY_CURSOR) != 0) {
            send_control(lcd, controller, lcd->panel.control[controller] & HD44780_DISPLAY);
        }
    }
}
