/* The screen: fields, frames, shared glyphs and scripts. */
#include "rig.h"

#include "hd44780_screen.h"

#include <string.h>

#define LEFT HD44780_ALIGN_LEFT
#define RIGHT HD44780_ALIGN_RIGHT
#define CENTRE HD44780_ALIGN_CENTRE

static hd44780_screen_t screen;
static hd44780_screen_t *const s = &screen;
static rig_t *rig;

static void open_with(const char *hardware, const char *shape, const hd44780_rom_t *rom)
{
    lcd_model_config_t panel = rig_panel(shape);
    rig = rig_power(hardware, &panel);
    memset(s, 0xA5, sizeof *s);
    assert_ok(hd44780_screen_open(s, &rig->config, rom));
}

static void open_screen(const char *shape)
{
    open_with(POLLED_8, shape, HD44780_ROM_A00);
}

static void serve(unsigned ms)
{
    for (; ms >= 4; ms -= 4) {
        hd44780_screen_service(s);
        bench_run_us(rig->bench, 4000);
    }
}

#define assert_shows(text) (serve(32), assert_true(bench_shows(rig->bench, text)))

static unsigned code_at(unsigned row, unsigned column)
{
    return rig_picture(rig).codes[row][column];
}

/* The top row is the highest byte. The cell must be blank, A00's block or a glyph. */
static uint64_t dots_at(unsigned row, unsigned column)
{
    lcd_picture_t picture = rig_picture(rig);
    unsigned code = picture.codes[row][column];
    uint64_t dots = 0;

    if (code == ' ' || code == 0xFF) {
        return code == ' ' ? 0 : 0x1F1F1F1F1F1F1F1F;
    }
    assert_in_range(code, 0, 7);
    for (unsigned i = 0; i < 8; i++) {
        dots = dots << 8 | lcd_model_row_view(&picture, row)->cgram[code * 8 + i];
    }
    return dots;
}

static uint64_t dots_of(const uint8_t *rows)
{
    uint64_t dots = 0;
    for (unsigned i = 0; i < 8; i++) {
        dots = dots << 8 | rows[i];
    }
    return dots;
}

static unsigned lit_dots(unsigned row, unsigned column)
{
    return (unsigned)__builtin_popcountll(dots_at(row, column));
}

static void text_is_cut_at_the_end_of_its_row(void **state)
{
    (void)state;
    open_screen("16x2");
    assert_ok(hd44780_screen_printf(s, 0, 0, "Café %.1f °C and more", 30.5));
    assert_ok(hd44780_screen_print(s, 1, 15, "ガ"));
    assert_shows("Caf{07} 30.5 {DF}C and\n               {B6}");
    assert_int_equal(dots_at(0, 3), 0x02040E111F100E00);

    open_screen("16x1s");
    assert_ok(hd44780_screen_print(s, 0, 5, "both halves"));
    assert_shows("     both halves");
}

static void fields_are_measured_in_cells_and_leave_nothing_behind(void **state)
{
    (void)state;
    open_screen("20x4");
    static const char *const names[] = {"Tempo", "Größe", "Du\u0308se"};
    for (unsigned row = 0; row < COUNT(names); row++) {
        assert_ok(hd44780_screen_field(s, row, 0, 10, LEFT, "%s", names[row]));
        assert_ok(hd44780_screen_field(s, row, 10, 4, LEFT, "%d", 1000));
        assert_ok(hd44780_screen_field(s, row, 10, 4, LEFT, "%d", 7));
    }
    assert_ok(hd44780_screen_label(s, 3, 0, 5, RIGHT, "ä"));
    assert_ok(hd44780_screen_label(s, 3, 5, 6, CENTRE, "ßßß"));
    assert_ok(hd44780_screen_label(s, 3, 11, 3, RIGHT, "öööö"));
    assert_ok(hd44780_screen_label(s, 3, 14, 0, LEFT, "none"));
    assert_ok(hd44780_screen_label(s, 3, 16, -1U, RIGHT, "x"));
    assert_shows("Tempo     7\nGr{EF}{E2}e     7\nD{F5}se      7\n"
                 "    {E1} {E2}{E2}{E2}  {EF}{EF}{EF}     x");
}

static void an_argument_is_only_ever_text(void **state)
{
    (void)state;
    open_screen("20x2");
    assert_ok(hd44780_screen_printf(s, 0, 0, "%s%c|", "%n\033[2J\f\n\1", 0));
    assert_ok(hd44780_screen_print(s, 1, 0, "%s \xEF\xBB\xBF\xE4=\u0338\xF0\x9F"));
    assert_shows("%n?[2J? ??|\n%s {E1}?d{07}");
}

static void a_long_output_is_cut_between_characters(void **state)
{
    (void)state;
    char unseen[253] = "";
    for (size_t i = 0; i < sizeof unseen - 1; i++) {
        unseen[i] = "\u200B"[i % 3];
    }
    open_screen("16x2");
    assert_ok(hd44780_screen_printf(s, 0, 0, "%sab°", unseen));
    assert_ok(hd44780_screen_printf(s, 1, 0, "%sa°b", unseen));
    assert_shows("ab\na{DF}");
}

static void numbers_need_no_printf(void **state)
{
    (void)state;
    static const struct {
        int32_t value;
        unsigned decimals, width;
        const char *glass;
    } cases[] = {
        {215, 1, 6, "  21.5"},     {-5, 2, 6, " -0.05"},
        {0, 0, 2, " 0"},           {1000, 1, 4, "####"},
        {-100, 0, 4, "-100"},      {INT32_MIN, 9, 12, "-2.147483648"},
        {7, 9, 11, "0.000000007"}, {INT32_MAX, 0, 10, "2147483647"},
    };
    open_screen("16x2");
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_ok(hd44780_screen_clear(s));
        assert_ok(hd44780_screen_number(s, 0, 0, cases[i].width, RIGHT, cases[i].value,
                                        cases[i].decimals));
        assert_shows(cases[i].glass);
    }
    assert_ok(hd44780_screen_number(s, 1, 14, 5, LEFT, 123, 0));
    assert_shows("2147483647\n              ##");
}

static void bad_arguments_change_nothing(void **state)
{
    (void)state;
    open_screen("16x2");
    const hd44780_result_t results[] = {
        hd44780_screen_printf(s, 2, 0, "x"),
        hd44780_screen_print(s, 0, 16, "x"),
        hd44780_screen_label(s, 0, 0, 3, (hd44780_align_t)3, "x"),
        hd44780_screen_number(s, 0, 0, 16, LEFT, 1, 10),
        hd44780_screen_marquee(s, -1U, 0, 3, "x", 0),
        hd44780_screen_bar(s, 0, 0, 3, 1, 0),
        hd44780_screen_vertical_bar(s, 2, 0, 1, 1, 1),
        hd44780_screen_big_digit(s, 1, 0, 8),
        hd44780_screen_big_digit(s, 0, 0, 10),
        hd44780_screen_icon(s, 0, 0, rig_glyph(0), '\1'),
        hd44780_screen_end(s),
    };
    for (size_t i = 0; i < COUNT(results); i++) {
        assert_int_equal(results[i], HD44780_INVALID);
    }
    assert_shows("");

    assert_int_equal(hd44780_screen_open(s, &rig->config, NULL), HD44780_INVALID);
    assert_int_equal(hd44780_screen_print(s, 0, 0, "x"), HD44780_INVALID);
    rig->config.panel.row_address[1] = 0x60;
    assert_int_equal(hd44780_screen_open(s, &rig->config, HD44780_ROM_A00), HD44780_INVALID);
    hd44780_screen_print(s, 0, 0, "x");
    hd44780_screen_clear(s);
    assert_shows("");
}

static void a_marquee_moves_by_cells_within_its_field(void **state)
{
    (void)state;
    static const char *const frames[] = {
        [0] = "|Gr{F5}{E2}e|", [1] = "|r{F5}{E2}e |",  [12] = "|ln   |",
        [15] = "|  Gr{F5}|",   [17] = "|Gr{F5}{E2}e|",
    };
    open_screen("16x2");
    assert_ok(hd44780_screen_print(s, 0, 0, "|     |"));
    for (unsigned step = 0; step < COUNT(frames); step++) {
        assert_ok(hd44780_screen_marquee(s, 0, 1, 5, "Grüße aus Köln", step));
        if (frames[step] != NULL) {
            assert_shows(frames[step]);
        }
    }
    assert_ok(hd44780_screen_marquee(s, 0, 1, 5, "fits!", 3));
    assert_shows("|fits!|");
}

static void nothing_of_a_frame_reaches_the_glass_before_its_end(void **state)
{
    (void)state;
    open_screen("16x2");
    hd44780_screen_print(s, 0, 0, "old");
    hd44780_screen_begin(s);
    hd44780_screen_clear(s);
    assert_shows("old");
    hd44780_screen_begin(s);
    hd44780_screen_print(s, 1, 0, "new");
    assert_ok(hd44780_screen_end(s));
    assert_ok(hd44780_print(hd44780_screen_lcd(s), "other"));
    assert_shows("old");
    assert_int_equal(hd44780_screen_service(s), HD44780_PENDING);

    /* The service never comes between these two. */
    assert_ok(hd44780_screen_end(s));
    hd44780_screen_begin(s);
    assert_shows("\nnew");
}

static void a_frame_that_is_redrawn_unchanged_is_drawn_once(void **state)
{
    (void)state;
    uint64_t writes = 0;
    open_screen("16x2");
    for (unsigned frame = 0; frame < 10; frame++) {
        hd44780_screen_begin(s);
        hd44780_screen_clear(s);
        serve(8);
        hd44780_screen_print(s, 0, 0, "Café");
        hd44780_screen_bar(s, 1, 0, 16, 33, 100);
        hd44780_screen_end(s);
        serve(40);
        const lcd_counters_t *counters = lcd_model_counters(rig->model);
        assert_true(frame == 0 || counters->ddram_writes + counters->cgram_writes == writes);
        writes = counters->ddram_writes + counters->cgram_writes;
    }
}

static void print_the_time(void *context)
{
    *(hd44780_result_t *)context = hd44780_screen_print(s, 1, 0, "12:00");
}

static void a_print_from_an_interrupt_lands_in_its_own_place(void **state)
{
    (void)state;
    open_screen("16x2");
    for (unsigned delay = 0; delay < 40; delay++) {
        hd44780_result_t result = HD44780_PENDING;
        hd44780_screen_clear(s);
        bench_interrupt_at(rig->bench, bench_cycles(rig->bench) + delay, print_the_time, &result);
        hd44780_screen_print(s, 0, 0, "Temp 21");
        assert_shows("Temp 21\n12:00");
        assert_ok(result);
    }
}

static void bars_light_their_share_of_the_dots(void **state)
{
    (void)state;
    open_with(POLLED_8, "16x2", HD44780_ROM_A02);
    for (int64_t value = -1; value <= 41; value += 3) {
        int64_t clamped = value < 0 ? 0 : value > 40 ? 40 : value;
        assert_ok(hd44780_screen_bar(s, 0, 0, 8, value * (INT64_C(1) << 40), INT64_C(40) << 40));
        assert_ok(hd44780_screen_vertical_bar(s, 1, 15, 2, value, 40));
        serve(16);
        unsigned lit = 0;
        for (unsigned column = 0; column < 8; column++) {
            lit += lit_dots(0, column);
        }
        assert_int_equal(lit, 8 * clamped);
        assert_int_equal(lit_dots(0, 15) + lit_dots(1, 15), 5 * (clamped * 16 / 40));
    }
    hd44780_screen_bar(s, 0, 0, 1, 2, 5);
    hd44780_screen_vertical_bar(s, 1, 0, 1, 2, 8);
    serve(16);
    assert_int_equal(dots_at(0, 0), 0x1818181818181818);
    assert_int_equal(dots_at(1, 0), 0x1F1F);
}

static void equal_dots_share_a_slot_whoever_asks(void **state)
{
    (void)state;
    static const uint8_t low[8] = {[6] = 0xFF, [7] = 0x1F};
    open_screen("16x2");
    assert_ok(hd44780_screen_big_digit(s, 0, 0, 0));
    hd44780_screen_vertical_bar(s, 1, 3, 1, 2, 8);
    hd44780_screen_icon(s, 1, 4, low, '_');
    hd44780_screen_print(s, 0, 3, "ГΓ");
    assert_shows("{FF}{07}{FF}{05}{05}\n{FF}{06}{FF}{06}{06}");
    assert_int_equal(dots_at(0, 1), 0x1F1F000000000000);
}

static void the_picture_degrades_without_slots_and_comes_right_again(void **state)
{
    (void)state;
    open_screen("16x2");
    for (unsigned i = 0; i < 8; i++) {
        hd44780_screen_icon(s, 0, i, rig_glyph(i), 'i');
    }
    hd44780_screen_print(s, 1, 0, "é");
    hd44780_screen_bar(s, 1, 1, 2, 8, 10);
    hd44780_screen_icon(s, 1, 3, rig_glyph(8), '*');
    hd44780_screen_big_digit(s, 0, 13, 2);
    assert_shows("{07}{06}{05}{04}{03}{02}{01}{00}     =={FF}\ne{FF}{FF}*         {FF}__");

    hd44780_screen_label(s, 0, 0, 5, LEFT, "");
    serve(32);
    assert_int_equal(dots_at(1, 0), 0x02040E111F100E00);
    assert_int_equal(lit_dots(1, 2), 3 * 8);
    assert_int_equal(dots_at(1, 3), dots_of(rig_glyph(8)));
    assert_int_equal(dots_at(1, 14), 0x1F1F);
    for (unsigned i = 5; i < 8; i++) {
        assert_int_equal(dots_at(0, i), dots_of(rig_glyph(i)));
    }
}

static void the_users_own_slots_are_respected(void **state)
{
    (void)state;
    open_screen("16x2");
    hd44780_lcd_t *lcd = hd44780_screen_lcd(s);
    hd44780_screen_print(s, 0, 0, "€€");
    for (unsigned slot = 8; slot-- > 0;) {
        serve(16);
        assert_int_equal(dots_at(0, 0), 0x07081E081E080700);
        assert_ok(hd44780_define_glyph(lcd, slot, rig_glyph(slot)));
    }
    assert_shows("??");
    assert_ok(hd44780_print(lcd, "x"));
    assert_ok(hd44780_release_glyph(lcd, 2));
    assert_shows("x{02}");
}

static void icons_come_and_go_without_end(void **state)
{
    (void)state;
    open_screen("20x2");
    for (unsigned i = 0; i < 30; i++) {
        hd44780_screen_icon(s, 0, 0, rig_glyph(i), '*');
    }
    for (unsigned i = 0; i < 20; i++) {
        hd44780_screen_icon(s, 1, i, rig_glyph(i), (char)('a' + i));
    }
    serve(32);
    assert_int_equal(dots_at(0, 0), dots_of(rig_glyph(29)));
    assert_int_equal(code_at(1, 19), 't');
}

static void the_icons_of_one_frame_are_kept_apart_and_an_equal_one_is_shared(void **state)
{
    (void)state;
    open_screen("20x2");
    hd44780_screen_begin(s);
    hd44780_screen_icon(s, 0, 0, rig_glyph(1), '*');
    for (unsigned column = 0; column < 20; column++) {
        hd44780_screen_icon(s, 1, column, rig_glyph(2), '+');
    }
    hd44780_screen_end(s);
    serve(64);
    assert_int_equal(dots_at(0, 0), dots_of(rig_glyph(1)));
    assert_int_equal(dots_at(1, 19), dots_of(rig_glyph(2)));
}

static void a_bar_gives_its_slots_back_and_leaves_an_icon_alone(void **state)
{
    (void)state;
    open_screen("16x2");
    hd44780_screen_icon(s, 0, 15, rig_glyph(1), '*');
    for (unsigned height = 1; height < 8; height++) {
        hd44780_screen_vertical_bar(s, 1, height, 1, height, 8);
    }
    serve(32);
    assert_int_equal(dots_at(0, 15), dots_of(rig_glyph(1)));
    hd44780_screen_clear(s);
    hd44780_screen_print(s, 0, 0, "Café 5€");
    assert_shows("Caf{07} 5{06}");
}

static void russian_ukrainian_and_greek_are_readable(void **state)
{
    (void)state;
    static const char *const alphabets[] = {
        "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯҐЄІЇ", "абвгдеёжзийклмнопрстуфхцчшщъыьэюяґєії",
        "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΈΉΊΌΎΏΪΫ", "αβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋΐΰ"};
    open_screen("40x2");
    hd44780_screen_print(s, 0, 0, "Привет, мир");
    hd44780_screen_print(s, 1, 0, "йи\u0306 Ї І\u0308");
    assert_shows("{07}p{06}{05}e{04}, {03}{06}p\n{02}{02} {01} {01}");
    assert_int_equal(dots_at(0, 0), 0x1F11111111111100);

    for (size_t i = 0; i < COUNT(alphabets); i++) {
        hd44780_screen_clear(s);
        hd44780_screen_print(s, 0, 0, alphabets[i]);
        serve(32);
        for (unsigned column = 0; column < strlen(alphabets[i]) / 2; column++) {
            assert_true(code_at(0, column) != '?' && code_at(0, column) != ' ');
        }
    }
}

static void another_rom_is_a_table(void **state)
{
    (void)state;
    static const hd44780_range_t table[] = {{L'Ж', 3, 0xA3}, {L'Б', 1, 0xA0}, {L'°', 1, 3}};
    static const hd44780_rom_t rom = HD44780_ROM_FROM_TABLE(table);
    open_with(POLLED_8, "16x2", &rom);
    hd44780_screen_print(s, 0, 0, "БАЗИ ok°ä");
    assert_shows("{A0}A{A4}{A5} ok?{07}");
}

static void a_character_can_take_two_cells_or_share_one_or_take_none(void **state)
{
    (void)state;
    open_screen("16x2");
    hd44780_screen_label(s, 0, 0, 6, RIGHT, "ガs⁻¹");
    hd44780_screen_print(s, 1, 0, "\u0301a");
    assert_shows("  {B6}{DE}s{E9}\na");
}

static void it_repairs_itself_on_every_wiring_and_a_tiny_fifo(void **state)
{
    (void)state;
    static const char *const builds[] = {POLLED_4, TIMED_8, TINY};
    for (size_t i = 0; i < COUNT(builds); i++) {
        open_with(builds[i], "16x2", HD44780_ROM_A00);
        hd44780_screen_print(s, 1, 0, "5€");
        serve(100);
        rig_inject(rig, LCD_FAULT_BROWNOUT);
        serve(i == 1 ? 1000 : 250);
        assert_shows("\n5{07}");
        assert_int_equal(dots_at(1, 1), 0x07081E081E080700);
    }
}

static void it_outlives_another_init_and_a_suspension(void **state)
{
    (void)state;
    open_screen("16x2");
    assert_ok(hd44780_init(hd44780_screen_lcd(s), &rig->config));
    hd44780_screen_print(s, 0, 0, "é");
    assert_shows("{07}");
    assert_ok(hd44780_suspend(hd44780_screen_lcd(s)));
    assert_ok(hd44780_screen_print(s, 1, 0, "asleep"));
    serve(20);
    assert_ok(hd44780_resume(hd44780_screen_lcd(s)));
    assert_shows("{07}\nasleep");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(text_is_cut_at_the_end_of_its_row),
        RIG_TEST(fields_are_measured_in_cells_and_leave_nothing_behind),
        RIG_TEST(an_argument_is_only_ever_text),
        RIG_TEST(a_long_output_is_cut_between_characters),
        RIG_TEST(numbers_need_no_printf),
        RIG_TEST(bad_arguments_change_nothing),
        RIG_TEST(a_marquee_moves_by_cells_within_its_field),
        RIG_TEST(nothing_of_a_frame_reaches_the_glass_before_its_end),
        RIG_TEST(a_frame_that_is_redrawn_unchanged_is_drawn_once),
        RIG_TEST(a_print_from_an_interrupt_lands_in_its_own_place),
        RIG_TEST(bars_light_their_share_of_the_dots),
        RIG_TEST(equal_dots_share_a_slot_whoever_asks),
        RIG_TEST(the_picture_degrades_without_slots_and_comes_right_again),
        RIG_TEST(the_users_own_slots_are_respected),
        RIG_TEST(icons_come_and_go_without_end),
        RIG_TEST(the_icons_of_one_frame_are_kept_apart_and_an_equal_one_is_shared),
        RIG_TEST(a_bar_gives_its_slots_back_and_leaves_an_icon_alone),
        RIG_TEST(russian_ukrainian_and_greek_are_readable),
        RIG_TEST(another_rom_is_a_table),
        RIG_TEST(a_character_can_take_two_cells_or_share_one_or_take_none),
        RIG_TEST(it_repairs_itself_on_every_wiring_and_a_tiny_fifo),
        RIG_TEST(it_outlives_another_init_and_a_suspension),
    };
    return cmocka_run_group_tests_name("screen", tests, NULL, NULL);
}
