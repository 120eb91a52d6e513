/* The protocol with the driver behind it, on the native bench: what reaches the glass. */
#include "hd44780_regs.h"
#include "line.h"
#include "verify/tests/driver/rig.h"

#define HEART "\0\12\37\37\37\16\4\0"

static rig_t *start(rig_t *rig)
{
    line_start(hd44780_columns(&rig->lcd), hd44780_rows(&rig->lcd));
    return rig;
}

static void show(rig_t *rig)
{
    display_present(&orbital.display, &rig->lcd);
    rig_sync(rig);
}

static uint8_t code_number(unsigned number)
{
    return (uint8_t)('!' + number % 211);
}

static void text_wraps_and_scrolls_on_every_shape(void **state)
{
    (void)state;
    const lcd_shape_t *shape;
    for (size_t i = 0; (shape = lcd_model_shape_at(i)) != NULL; i++) {
        rig_t *rig = start(rig_shadowed(every_wiring[i % COUNT(every_wiring)], shape->name));
        unsigned sent = 0;
        for (unsigned scrolls = 0; scrolls <= shape->rows; scrolls++) {
            for (; sent < (shape->rows + scrolls) * shape->cols; sent++) {
                line_send(&(uint8_t){code_number(sent)}, 1, 1);
            }
            uint8_t expected[LCD_MODEL_MAX_ROWS][LCD_MODEL_MAX_COLS] = {0};
            for (unsigned cell = 0; cell < (unsigned)shape->rows * shape->cols; cell++) {
                expected[cell / shape->cols][cell % shape->cols] =
                    code_number(scrolls * shape->cols + cell);
            }
            show(rig);
            assert_true(bench_shows_codes(rig->bench, (const uint8_t *)expected));
        }
    }
}

static void the_cursor_follows_go_to_on_every_shape(void **state)
{
    (void)state;
    const lcd_shape_t *shape;
    for (size_t i = 0; (shape = lcd_model_shape_at(i)) != NULL; i++) {
        rig_t *rig = start(rig_shadowed(POLLED_8, shape->name));
        SEND(FE "J" FE "G\377\377x");
        show(rig);
        assert_cursor(rig, shape->rows - 1, shape->cols - 1);
        for (unsigned row = 0; row < shape->rows; row++) {
            /* Columns 10 and 13 are LF and CR. */
            for (unsigned column = 0; column < shape->cols; column += 3) {
                line_send((uint8_t[]){0xFE, 'G', column + 1, row + 1}, 4, 1);
                show(rig);
                assert_cursor(rig, row, column);
            }
        }
    }
}

static void each_style_of_cursor_reaches_the_panel(void **state)
{
    (void)state;
    static const char *const steps[] = {FE "J", FE "S", FE "K", FE "T"};
    rig_t *rig = start(rig_shadowed(POLLED_8, "16x2"));

    for (size_t step = 0; step < COUNT(steps); step++) {
        line_send(steps[step], 2, 1);
        show(rig);
        assert_int_equal(lcd_model_state(rig->model, 0)->cursor_on, step < 2);
        assert_int_equal(lcd_model_state(rig->model, 0)->blink_on, step == 1 || step == 2);
    }
}

static void a_glyph_reaches_both_controllers_as_five_dots_a_row(void **state)
{
    (void)state;
    rig_t *rig = start(rig_shadowed(POLLED_4, "40x4"));

    SEND(FE "N\0\0\0\0\0\0\0\0\0" FE "N\1\340\341\342\343\374\375\376\377");
    show(rig);
    for (unsigned controller = 0; controller < 2; controller++) {
        assert_memory_equal(lcd_model_state(rig->model, controller)->cgram,
                            "\0\0\0\0\0\0\0\0\0\1\2\3\34\35\36\37", 16);
    }
}

static void a_frame_that_changes_nothing_sends_nothing(void **state)
{
    (void)state;
    rig_t *rig = start(rig_shadowed(POLLED_8, "16x2"));
    const lcd_counters_t *counters = lcd_model_counters(rig->model);

    for (unsigned frame = 0; frame < 3; frame++) {
        SEND(FE "N\3" HEART FE "XBeat \3" FE "\231\377" FE "V" FE "K" FE "G\1\1");
        show(rig);
        assert_int_equal(rig_writes(rig) != 0, frame == 0);
    }
    assert_glass(rig, "Beat {03}");
    assert_int_equal(counters->cgram_writes, 8);
    SEND(FE "N\3\0\12\25\37\37\16\4\0");
    show(rig);
    assert_int_equal(counters->cgram_writes, 9);
}

static void levels_reach_the_pwm(void **state)
{
    (void)state;
    uint16_t queue[32];
    rig_t *rig = start(rig_direct(TINY, "16x2"));
    assert_ok(hd44780_queue_attach(&rig->lcd, queue, COUNT(queue)));
    assert_ok(hd44780_shadow_attach(&rig->lcd, &rig->shadow));

    show(rig);
    assert_int_equal(bench_read(rig->bench, offsetof(hd44780_t, duty)), 0x00FF);
    SEND(FE "\231\100" FE "P\360");
    show(rig);
    assert_int_equal(bench_read(rig->bench, offsetof(hd44780_t, duty)), 0x0F40);
    SEND(FE "F");
    show(rig);
    assert_int_equal(bench_read(rig->bench, offsetof(hd44780_t, duty)), 0x0F00);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(text_wraps_and_scrolls_on_every_shape),
        RIG_TEST(the_cursor_follows_go_to_on_every_shape),
        RIG_TEST(each_style_of_cursor_reaches_the_panel),
        RIG_TEST(a_glyph_reaches_both_controllers_as_five_dots_a_row),
        RIG_TEST(a_frame_that_changes_nothing_sends_nothing),
        RIG_TEST(levels_reach_the_pwm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
