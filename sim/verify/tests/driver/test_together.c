/* The layers under the screen, side by side: what one does must not spoil another's work. */
#include "rig.h"

#include "hd44780_regs.h"
#include "hd44780_stdio.h"
#include "hd44780_terminal.h"
#include "hd44780_widgets.h"

static hd44780_terminal_t terminal;
static hd44780_text_t text;

static void assert_glyph(rig_t *rig, size_t slot, const uint8_t *rows)
{
    assert_memory_equal(&rig_picture(rig).views[0].cgram[slot * 8], rows, 8);
}

static void type(const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        assert_ok(hd44780_terminal_write(&terminal, &bytes[i], 1));
    }
}

#define TYPE(literal) type(literal, sizeof(literal) - 1)

static void a_frame_of_the_shadow_is_drawn_once_wherever_the_service_runs(void **state)
{
    (void)state;
    rig_t *rig = rig_kept_up(POLLED_8, "16x2");
    for (unsigned frame = 0; frame < 10; frame++) {
        assert_ok(hd44780_begin_frame(&rig->lcd));
        assert_ok(hd44780_clear(&rig->lcd));
        assert_int_equal(hd44780_flush(&rig->lcd), HD44780_PENDING);
        rig_serve(rig, 50);
        assert_true(bench_shows(rig->bench, frame == 0 ? "" : "steady"));
        assert_ok(hd44780_print(&rig->lcd, "steady"));
        assert_ok(hd44780_end_frame(&rig->lcd));
    }
    assert_int_equal(lcd_model_counters(rig->model)->ddram_writes, 32 + 6);
    assert_int_equal(hd44780_end_frame(&rig->lcd), HD44780_INVALID);
}

static void a_vertical_bar_leaves_an_icon_alone(void **state)
{
    (void)state;
    for (unsigned shadowed = 0; shadowed < 2; shadowed++) {
        rig_t *rig = shadowed ? rig_shadowed(TIMED_8, "16x2") : rig_direct(TIMED_8, "16x2");
        assert_ok(hd44780_define_glyph(&rig->lcd, 0, rig_glyph(0)));
        assert_ok(hd44780_write(&rig->lcd, "", 1));
        assert_ok(hd44780_vertical_bar(&rig->lcd, 1, 1, 2, 1));
        assert_glass(rig, "{00}\n {07}");
        assert_glyph(rig, 0, rig_glyph(0));
        assert_glyph(rig, 7, (const uint8_t[8]){[7] = 0x1F});
        for (unsigned dots = 0; dots <= 16; dots++) {
            assert_ok(hd44780_vertical_bar(&rig->lcd, 1, 1, 2, dots));
        }
        rig_sync(rig);
        assert_glyph(rig, 0, rig_glyph(0));
    }
}

static void a_vertical_bar_gives_its_slots_back(void **state)
{
    (void)state;
    rig_t *rig = rig_shadowed(TIMED_8, "16x2");
    assert_ok(hd44780_text_init(&text, &rig->lcd, HD44780_ROM_A00));
    for (unsigned dots = 0; dots <= 16; dots++) {
        assert_ok(hd44780_vertical_bar(&rig->lcd, 1, 0, 2, dots));
    }
    assert_ok(hd44780_clear(&rig->lcd));
    assert_ok(hd44780_text_print(&text, "Café 5€"));
    assert_glass(rig, "Caf{07} 5{06}");
}

static void the_text_layer_has_russian_on_request(void **state)
{
    (void)state;
    rig_t *rig = rig_shadowed(TIMED_8, "16x2");
    assert_ok(hd44780_text_init(&text, &rig->lcd, &hd44780_rom_a00_all_scripts));
    assert_ok(hd44780_text_print(&text, "Привет, мир йи\u0306"));
    assert_glass(rig, "{07}p{06}{05}e{04}, {03}{06}p {02}{02}");
}

static void text_after_a_second_init_is_refused(void **state)
{
    (void)state;
    rig_t *rig = rig_kept_up(POLLED_8, "16x2");
    assert_ok(hd44780_terminal_init(&terminal, &rig->lcd, HD44780_ROM_A00));
    assert_ok(hd44780_text_init(&text, &rig->lcd, HD44780_ROM_A00));
    assert_ok(hd44780_init(&rig->lcd, &rig->config));
    assert_int_equal(hd44780_text_print(&text, "é"), HD44780_UNSUPPORTED);
    assert_int_equal(hd44780_text_finish(&text), HD44780_UNSUPPORTED);
    assert_int_equal(hd44780_terminal_write(&terminal, "x", 1), HD44780_UNSUPPORTED);
    assert_int_equal(hd44780_terminal_poll(&terminal), HD44780_UNSUPPORTED);
    assert_int_equal(hd44780_begin_frame(&rig->lcd), HD44780_UNSUPPORTED);
    assert_ok(hd44780_define_glyph(&rig->lcd, 0, rig_glyph(0)));
    rig_serve(rig, 200);

    assert_ok(hd44780_shadow_attach(&rig->lcd, &rig->shadow));
    assert_ok(hd44780_text_print(&text, "é"));
    assert_ok(hd44780_define_glyph(&rig->lcd, 7, rig_glyph(7)));
    assert_glass(rig, "{07}");
}

static void glyphs_from_before_an_attach_are_restored(void **state)
{
    (void)state;
    static const uint8_t euro[8] = {0x07, 0x08, 0x1E, 0x08, 0x1E, 0x08, 0x07};
    for (size_t wiring = 0; wiring < COUNT(every_wiring); wiring += 3) {
        rig_t *rig = rig_direct(every_wiring[wiring], "16x2");
        assert_ok(hd44780_define_glyph(&rig->lcd, 3, rig_glyph(3)));
        assert_ok(hd44780_shadow_attach(&rig->lcd, &rig->shadow));
        assert_ok(hd44780_text_init(&text, &rig->lcd, HD44780_ROM_A00));
        assert_ok(hd44780_text_print(&text, "€"));
        assert_ok(hd44780_shadow_attach(&rig->lcd, &rig->shadow));
        assert_ok(hd44780_upkeep_init(&rig->upkeep, &rig->lcd));
        assert_ok(hd44780_text_print(&text, "€\3"));
        rig_serve(rig, 30);
        rig_inject(rig, LCD_FAULT_BROWNOUT);
        rig_serve(rig, 600);
        assert_glass(rig, "{07}{03}");
        assert_glyph(rig, 3, rig_glyph(3));
        assert_glyph(rig, 7, euro);
    }
}

static void bars_and_digits_are_refused_in_the_tall_font(void **state)
{
    (void)state;
    rig_t *rig = rig_shadowed(TIMED_8, "16x2");
    assert_ok(hd44780_set_mode(&rig->lcd, HD44780_ONE_LINE | HD44780_TALL_FONT, true));
    assert_int_equal(hd44780_horizontal_bar(&rig->lcd, 0, 0, 4, 7, 0), HD44780_UNSUPPORTED);
    assert_int_equal(hd44780_vertical_bar(&rig->lcd, 0, 0, 1, 7), HD44780_UNSUPPORTED);
    assert_int_equal(hd44780_big_digit(&rig->lcd, 0, 0, 8, 0), HD44780_UNSUPPORTED);
}

static void note_function_set(void *user, const lcd_operation_t *operation)
{
    if (operation->kind == LCD_OPERATION_INSTRUCTION && operation->byte >> 5 == 1) {
        *(unsigned *)user |= 1U << (operation->byte & 3);
    }
}

static void the_low_bits_of_a_function_set_are_kept_through_a_repair(void **state)
{
    (void)state;
    unsigned seen = 0;
    lcd_model_config_t panel = rig_panel("16x2");
    panel.on_operation = note_function_set;
    panel.user = &seen;
    rig_t *rig = rig_power(POLLED_8, &panel);
    assert_ok(hd44780_init(&rig->lcd, &rig->config));
    assert_ok(hd44780_shadow_attach(&rig->lcd, &rig->shadow));
    assert_ok(hd44780_upkeep_init(&rig->upkeep, &rig->lcd));
    seen = 0;
    assert_ok(hd44780_command(&rig->lcd, 0, 0x3A));
    rig_serve(rig, 200);
    rig_inject(rig, LCD_FAULT_SCRAMBLE_DDRAM);
    rig_serve(rig, 400);
    assert_int_equal(rig->upkeep.counts.repairs, 1);
    assert_int_equal(seen, 1U << 2);
    assert_int_equal(rig_teardown(NULL), 0);
}

static void one_controller_goes_on_while_the_other_is_stuck(void **state)
{
    (void)state;
    static uint16_t queue[16];
    for (unsigned run = 0; run < 4; run++) {
        unsigned stuck = run % 2;
        unsigned row = stuck == 0 ? 2 : 0;
        uint8_t byte = 0;
        rig_t *rig = rig_kept_up(every_wiring[run / 2], "40x4");
        if (run == 3) {
            assert_ok(hd44780_queue_attach(&rig->lcd, queue, COUNT(queue)));
        }
        rig_serve(rig, 50);
        lcd_fault_t fault = {.kind = LCD_FAULT_STUCK_BUSY, .controllers = 1 << stuck};
        assert_true(bench_inject(rig->bench, fault));
        rig_serve(rig, 400);
        for (int letter = 'a'; letter <= 'z'; letter++) {
            assert_ok(hd44780_define_glyph(&rig->lcd, 0, rig_glyph(letter)));
            for (unsigned both = 0; both <= 2; both += 2) {
                assert_ok(hd44780_move(&rig->lcd, both, 0));
                assert_ok(hd44780_write(&rig->lcd, &(char){(char)letter}, 1));
            }
            rig_serve(rig, 20);
            assert_int_equal(rig_picture(rig).codes[row][0], letter);
            assert_int_equal(hd44780_health(&rig->upkeep), HD44780_MISSING);
        }
        assert_int_equal(hd44780_read(&rig->lcd, 0, 0, &byte, 1), HD44780_NO_PANEL);
        rig_inject(rig, LCD_FAULT_UNSTICK);
        rig_serve(rig, 250);
        assert_true(bench_shows(rig->bench, "z\n\nz"));
        assert_int_equal(hd44780_health(&rig->upkeep), HD44780_HEALTHY);
        assert_true(rig->upkeep.counts.losses == 1 && rig->upkeep.counts.repairs == 1);
    }
}

static void a_restart_takes_back_a_controller_that_was_stuck(void **state)
{
    (void)state;
    rig_t *rig = rig_kept_up(POLLED_8, "40x4");
    lcd_fault_t fault = {.kind = LCD_FAULT_STUCK_BUSY, .controllers = 1 << 1};

    assert_true(bench_inject(rig->bench, fault));
    rig_serve(rig, 400);
    assert_int_equal(hd44780_health(&rig->upkeep), HD44780_MISSING);
    rig_inject(rig, LCD_FAULT_UNSTICK);
    assert_ok(hd44780_restart(&rig->lcd));
    assert_ok(hd44780_move(&rig->lcd, 2, 0));
    assert_ok(hd44780_print(&rig->lcd, "Back"));
    assert_glass(rig, "\n\nBack");
}

static void a_suspended_panel_has_no_pin_high_and_comes_back(void **state)
{
    (void)state;
    for (size_t wiring = 0; wiring < COUNT(every_wiring); wiring++) {
        rig_t *rig = rig_kept_up(every_wiring[wiring], "16x2");
        const lcd_pins_t *pins = &rig->model->pins;
        assert_ok(hd44780_print(&rig->lcd, "back"));
        rig_serve(rig, 10);
        assert_int_equal(hd44780_resume(&rig->lcd), HD44780_INVALID);
        assert_ok(hd44780_suspend(&rig->lcd));
        assert_false(lcd_model_state(rig->model, 0)->display_on);
        uint64_t strobes = lcd_model_counters(rig->model)->strobes;
        rig_serve(rig, 600);
        assert_int_equal(lcd_model_counters(rig->model)->strobes, strobes);
        assert_int_equal(pins->e | pins->rs | pins->rw | (pins->db_oe ? pins->db : 0), 0);

        rig_inject(rig, LCD_FAULT_BROWNOUT);
        bench_run_us(rig->bench, 40000);
        assert_ok(hd44780_resume(&rig->lcd));
        assert_glass(rig, "back");
    }
    rig_t *rig = rig_direct(TINY, "16x2");
    assert_ok(hd44780_set_contrast(&rig->lcd, 100));
    uint32_t duties = bench_read(rig->bench, offsetof(hd44780_t, duty));
    assert_ok(hd44780_suspend(&rig->lcd));
    assert_int_equal(bench_read(rig->bench, offsetof(hd44780_t, duty)), 0);
    assert_ok(hd44780_resume(&rig->lcd));
    assert_int_equal(bench_read(rig->bench, offsetof(hd44780_t, duty)), duties);
}

static void escape_c_resets_the_terminal(void **state)
{
    (void)state;
    rig_t *rig = rig_shadowed(TIMED_8, "16x2");
    assert_ok(hd44780_terminal_init(&terminal, &rig->lcd, HD44780_ROM_A00));
    TYPE("one\ntwo\n\033[LR\033[LB\033[Ld\033cnew");
    assert_glass(rig, "new");
    assert_int_equal(hd44780_mode(&rig->lcd), HD44780_DISPLAY);
}

static void the_terminal_reads_utf16_after_its_mark_until_a_silence(void **state)
{
    (void)state;
    rig_t *rig = rig_shadowed(TIMED_8, "16x2");
    assert_ok(hd44780_terminal_init(&terminal, &rig->lcd, HD44780_ROM_A02));
    TYPE("\xFF\xFEH\0\xFF\0\r\0\n\0\x16\x04\x3D\xD8\x14\xDD\x14\xDD");
    TYPE("\xFE\xFF\0\033\0[\0C\0!\0");
    assert_glass(rig, "H{FF}\n{82}{98}? !");
    bench_run_us(rig->bench, UINT64_C(1000) * HD44780_UTF16_MS);
    TYPE("\f\xFF\xFFé\xFE");
    bench_run_us(rig->bench, UINT64_C(1000) * HD44780_FINISH_MS);
    assert_ok(hd44780_terminal_poll(&terminal));
    assert_glass(rig, "{FF}{FF}{E9}{FE}");
}

static void streams_work_with_this_machines_c_library(void **state)
{
    (void)state;
    hd44780_stream_t stream;
    rig_t *rig = rig_shadowed(TIMED_8, "16x2");
    assert_ok(hd44780_text_init(&text, &rig->lcd, HD44780_ROM_A00));
    FILE *file = hd44780_stream_init(&stream, &rig->lcd);
    assert_int_equal(fprintf(file, "xx\r%d\n", 42), 6);
    assert_int_equal(fclose(file), 0);
    file = hd44780_text_stream_init(&stream, &text);
    assert_int_equal(fprintf(file, "°"), 2);
    assert_int_equal(fclose(file), 0);
    assert_ok(hd44780_terminal_init(&terminal, &rig->lcd, HD44780_ROM_A00));
    file = hd44780_terminal_stream_init(&stream, &terminal);
    assert_int_equal(fprintf(file, "\033[C!"), 4);
    assert_ok(hd44780_wait(&rig->lcd));
    assert_true(bench_shows(rig->bench, "42\n{DF} !"));

    assert_ok(hd44780_set_mode(&rig->lcd, HD44780_CLIP, true));
    assert_int_equal(fputc('x', file), EOF);
    fclose(file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_frame_of_the_shadow_is_drawn_once_wherever_the_service_runs),
        RIG_TEST(a_vertical_bar_leaves_an_icon_alone),
        RIG_TEST(a_vertical_bar_gives_its_slots_back),
        RIG_TEST(the_text_layer_has_russian_on_request),
        RIG_TEST(text_after_a_second_init_is_refused),
        RIG_TEST(glyphs_from_before_an_attach_are_restored),
        RIG_TEST(bars_and_digits_are_refused_in_the_tall_font),
        RIG_TEST(the_low_bits_of_a_function_set_are_kept_through_a_repair),
        RIG_TEST(one_controller_goes_on_while_the_other_is_stuck),
        RIG_TEST(a_restart_takes_back_a_controller_that_was_stuck),
        RIG_TEST(a_suspended_panel_has_no_pin_high_and_comes_back),
        RIG_TEST(escape_c_resets_the_terminal),
        RIG_TEST(the_terminal_reads_utf16_after_its_mark_until_a_silence),
        RIG_TEST(streams_work_with_this_machines_c_library),
    };
    return cmocka_run_group_tests_name("layers together", tests, NULL, NULL);
}
