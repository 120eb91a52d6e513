/* UTF-8 on both ROMs, and borrowed slots. */
#include "rig.h"

#include "hd44780_text.h"

#include <string.h>

static hd44780_text_t text;

typedef struct {
    const char *utf8, *glass;
} example_t;

static rig_t *open_text(const hd44780_rom_t *rom)
{
    rig_t *rig = rig_shadowed(TIMED_8, "40x2");
    assert_ok(hd44780_text_init(&text, &rig->lcd, rom));
    return rig;
}

static void take_every_slot(rig_t *rig)
{
    for (unsigned slot = 0; slot < HD44780_GLYPHS; slot++) {
        assert_ok(hd44780_define_glyph(&rig->lcd, slot, rig_glyph(slot)));
    }
}

/* Each is written whole, and then a byte at a time. */
static void check(rig_t *rig, const example_t *examples, size_t count)
{
    for (size_t i = 0; i < 2 * count; i++) {
        const char *utf8 = examples[i / 2].utf8;
        size_t step = i % 2 == 0 ? strlen(utf8) : 1;
        assert_ok(hd44780_clear(&rig->lcd));
        for (; *utf8 != '\0'; utf8 += step) {
            assert_ok(hd44780_text_write(&text, utf8, step));
        }
        assert_ok(hd44780_text_finish(&text));
        assert_glass(rig, examples[i / 2].glass);
    }
}

/* The dots of a cell of the first row, which must show a slot. */
static uint64_t dots_at(rig_t *rig, unsigned column)
{
    rig_sync(rig);
    lcd_picture_t picture = rig_picture(rig);
    uint64_t dots = 0;
    assert_in_range(picture.codes[0][column], 0, 7);
    for (unsigned row = 0; row < 8; row++) {
        dots = dots << 8 | picture.views[0].cgram[picture.codes[0][column] * 8 + row];
    }
    return dots;
}

#define BACKSLASH_DOTS 0x0010080402010000
#define TILDE_DOTS 0x0000081502000000
#define E_ACUTE_DOTS 0x02040E111F100E00

static void the_roms_own_characters_come_first(void **state)
{
    (void)state;
    static const example_t a00[] = {
        {"30°C", "30{DF}C"},
        {"äöüñß¥£¢÷", "{E1}{EF}{F5}{EE}{E2}{5C}{ED}{EC}{FD}"},
        {"\u00B5μΩ\u2126πΣ√∞→←█", "{E4}{E4}{F4}{F4}{F7}{F6}{E8}{F3}{7E}{7F}{FF}"},
        {"千万円 s⁻¹ x\u0304", "{FA}{FB}{FC} s{E9} {F8}"},
    };
    static const example_t a02[] = {
        {"30°C \\~", "30{B0}C \\~"},
        {"Àéîõüÿ¿ß½", "{C0}{E9}{EE}{F5}{FC}{FF}{BF}{DF}{BD}"},
        {"“x” ‘ ≤≥ ♥🔔▶", "{12}x{13} {AF} {1C}{1D} {9D}{98}{10}"},
        {"ПРИВЕТ, мир ЯЁ", "{87}P{84}BET, M{84}P {AD}{CB}"},
    };
    check(open_text(HD44780_ROM_A00), a00, COUNT(a00));
    check(open_text(HD44780_ROM_A02), a02, COUNT(a02));
}

static void kana_of_every_width_and_voicing_map_to_the_roms(void **state)
{
    (void)state;
    static const example_t examples[] = {
        {"ｱｲｳｶﾞ", "{B1}{B2}{B3}{B6}{DE}"},
        {"アイウ・コーヒー。", "{B1}{B2}{B3}{A5}{BA}{B0}{CB}{B0}{A1}"},
        {"ガパヴッン", "{B6}{DE}{CA}{DF}{B3}{DE}{AF}{DD}"},
        {"カ\u3099ハ\u309A", "{B6}{DE}{CA}{DF}"},
        {"ありがとう", "{B1}{D8}{B6}{DE}{C4}{B3}"},
        {"ＡＢ１！", "AB1!"},
    };
    check(open_text(HD44780_ROM_A00), examples, COUNT(examples));
    check(open_text(HD44780_ROM_A02), &(example_t){"ガ カ\u3099", "? ?"}, 1);
}

static void with_no_slot_free_there_is_a_look_alike_a_base_letter_or_a_question_mark(void **state)
{
    (void)state;
    static const example_t examples[] = {
        {"“it’s” – a\u00A0b\u2009c—‘d’ −1", "\"it's\" - a b c-'d' -1"},
        {"Ça, déjà: Łódź Việt Ș", "Ca, deja: Lodz Viet S"},
        {"\\~€ 中😀ж", "??? ???"},
        {"\uFEFFa\u200Bb\u00ADc\uFE0F", "abc"},
    };
    rig_t *rig = open_text(HD44780_ROM_A00);
    take_every_slot(rig);
    check(rig, examples, COUNT(examples));
    for (size_t slot = 0; slot < HD44780_GLYPHS; slot++) {
        assert_memory_equal(rig_picture(rig).views[0].cgram + 8 * slot, rig_glyph(slot), 8);
    }
}

static void bytes_that_are_not_utf8_are_windows_1252(void **state)
{
    (void)state;
    static const example_t examples[] = {
        {"caf\xE9", "caf{E9}"},
        {"\xE9t\xE9 \xFC\xDF!", "{E9}t{E9} {FC}{DF}!"},
        {"\x93x\x94 \x96 \x81", "{12}x{13} - ?"},
        {"\xE2\xB0x \xE9\xC3\xA9", "{E2}{B0}x {E9}{E9}"},
        /* Too long a form, a surrogate, and past U+10FFFF */
        {"\xC0\xB1 \xE0\x96\xB1 \xF0\x83\xB1\xB1", "{C0}{B1} {E0}-{B1} {F0}{A8}{B1}{B1}"},
        {"\xED\xB0\xB1 \xF4\xB0\xB1\xB2", "{ED}{B0}{B1} {F4}{B0}{B1}{B2}"},
    };
    check(open_text(HD44780_ROM_A02), examples, COUNT(examples));
}

static void untrusted_text_stays_text(void **state)
{
    (void)state;
    static const example_t examples[] = {
        {"a\033[2J\033[Ldb\f\b\177\xC2\x9B", "a?[2J?[Ldb????"},
        {"one\r\ntwo\rT\tx", "one\nT x"},
    };
    rig_t *rig = open_text(HD44780_ROM_A00);
    check(rig, examples, COUNT(examples));

    assert_ok(hd44780_clear(&rig->lcd));
    assert_ok(hd44780_define_glyph(&rig->lcd, 0, rig_glyph(0)));
    assert_ok(hd44780_text_write(&text, "A\0B\1C", 5));
    assert_glass(rig, "A{00}B C");
}

static void backslash_and_tilde_get_their_real_shapes(void **state)
{
    (void)state;
    rig_t *rig = open_text(HD44780_ROM_A00);
    assert_ok(hd44780_text_print(&text, "\\~\\éç€"));
    assert_int_equal(dots_at(rig, 0), BACKSLASH_DOTS);
    assert_int_equal(dots_at(rig, 1), TILDE_DOTS);
    assert_int_equal(hd44780_cell(&rig->lcd, 0, 2), hd44780_cell(&rig->lcd, 0, 0));
    assert_int_equal(dots_at(rig, 3), E_ACUTE_DOTS);
    assert_int_equal(dots_at(rig, 4), 0x00000E1010110E0C);
    assert_int_equal(dots_at(rig, 5), 0x07081E081E080700);
}

static void a_slot_is_borrowed_again_only_when_no_cell_shows_it(void **state)
{
    (void)state;
    rig_t *rig = open_text(HD44780_ROM_A00);
    uint64_t before[8];
    assert_ok(hd44780_text_print(&text, "àáâãèéêë"));
    for (unsigned column = 0; column < 8; column++) {
        before[column] = dots_at(rig, column);
    }
    assert_ok(hd44780_text_print(&text, "ì~"));
    assert_int_equal(hd44780_cell(&rig->lcd, 0, 8), 'i');
    assert_int_equal(hd44780_cell(&rig->lcd, 0, 9), '?');

    assert_ok(hd44780_move(&rig->lcd, 0, 7));
    assert_ok(hd44780_text_print(&text, "x~"));
    assert_int_equal(dots_at(rig, 8), TILDE_DOTS);
    for (unsigned column = 0; column < 7; column++) {
        assert_int_equal(dots_at(rig, column), before[column]);
    }
}

static void a_released_slot_is_spared_while_a_cell_shows_it_by_either_code(void **state)
{
    (void)state;
    rig_t *rig = open_text(HD44780_ROM_A00);
    take_every_slot(rig);
    assert_ok(hd44780_print(&rig->lcd, "\x0A"));
    assert_ok(hd44780_release_glyph(&rig->lcd, 2));
    assert_ok(hd44780_text_print(&text, "~\rx~"));
    assert_glass(rig, "x{02}");
    assert_int_equal(dots_at(rig, 1), TILDE_DOTS);
    assert_ok(hd44780_text_print(&text, "\\"));
    assert_glass(rig, "x{02}?");
}

static void a_user_who_takes_a_borrowed_slot_does_not_garble_the_text(void **state)
{
    (void)state;
    rig_t *rig = open_text(HD44780_ROM_A00);
    assert_ok(hd44780_text_print(&text, "été"));
    for (unsigned taken = 0; taken < HD44780_GLYPHS; taken++) {
        assert_int_equal(dots_at(rig, 2), E_ACUTE_DOTS);
        unsigned slot = (unsigned)hd44780_cell(&rig->lcd, 0, 0);
        assert_ok(hd44780_define_glyph(&rig->lcd, slot, rig_glyph(slot)));
    }
    assert_glass(rig, "ete");
}

static void the_tall_font_borrows_nothing(void **state)
{
    (void)state;
    rig_t *rig = open_text(HD44780_ROM_A00);
    assert_ok(hd44780_set_mode(&rig->lcd, HD44780_ONE_LINE | HD44780_TALL_FONT, true));
    check(rig, &(example_t){"été", "ete"}, 1);
}

/* What one cell looks like: a ROM code, or a glyph's dots. */
static uint64_t looks(rig_t *rig, const char *utf8)
{
    assert_ok(hd44780_clear(&rig->lcd));
    assert_ok(hd44780_text_print(&text, utf8));
    assert_int_equal(hd44780_cursor_column(&rig->lcd), 1);
    int code = hd44780_cell(&rig->lcd, 0, 0);
    return code < HD44780_GLYPHS ? dots_at(rig, 0) : (uint64_t)code;
}

static void decomposed_accents_give_what_composed_ones_do(void **state)
{
    (void)state;
    static const char *const forms[][2] = {
        {"é", "e\u0301"},
        {"ä", "a\u0308"},
        {"Å", "A\u030A"},
        {"ç", "c\u0327"},
        {"ñ", "n\u0303"},
        {"ő", "o\u030B"},
        {"ž", "z\u030C"},
        {"ą", "a\u0328"},
        {"ğ", "g\u0306"},
        {"İ", "I\u0307"},
        {"ū", "u\u0304"},
        {"ď", "d\u030C"},
        {"È", "E\u0300"},
        {"ô", "o\u0302"},
        {"ẽ", "e\u0303"},
        {"ế", "e\u0302\u0301"},
        {"ệ", "e\u0323\u0302"},
        {"ǖ", "u\u0308\u0304"},
        {"ǿ", "ø\u0301"},
        {"Й", "И\u0306"},
        {"ё", "е\u0308"},
        {"ά", "α\u0301"},
        {"ў", "у\u0306"},
        {"≠", "=\u0338"},
        {"한", "\u1112\u1161\u11AB"},
    };
    for (unsigned rom = 0; rom < 2; rom++) {
        rig_t *rig = open_text(rom == 0 ? HD44780_ROM_A00 : HD44780_ROM_A02);
        for (size_t i = 0; i < COUNT(forms); i++) {
            assert_int_equal(looks(rig, forms[i][1]), looks(rig, forms[i][0]));
        }
    }
}

static void an_accent_finds_its_letter_across_a_wrap_and_no_other_cell(void **state)
{
    (void)state;
    rig_t *rig = open_text(HD44780_ROM_A00);
    assert_ok(hd44780_move(&rig->lcd, 0, 39));
    assert_ok(hd44780_text_print(&text, "a\u0308o\u0308\r\u0308"));
    assert_glass(rig, "                                       {E1}\n{EF}");

    assert_ok(hd44780_text_print(&text, "u"));
    assert_ok(hd44780_clear(&rig->lcd));
    assert_ok(hd44780_text_print(&text, "\u0308"));
    assert_glass(rig, "");

    assert_ok(hd44780_set_mode(&rig->lcd, HD44780_CLIP | HD44780_RIGHT_TO_LEFT, true));
    assert_ok(hd44780_move(&rig->lcd, 0, 1));
    assert_ok(hd44780_text_print(&text, "a\u0308ou\u0308"));
    assert_glass(rig, "o{E1}");
}

static void every_code_point_takes_at_most_two_cells_and_every_drawing_is_its_own(void **state)
{
    (void)state;
    uint64_t drawings[256];
    size_t count = 0;
    rig_t *rig = open_text(HD44780_ROM_A00);

    for (uint32_t point = 0xA0; point < 0x10000; point = point == 0xD7FF ? 0xE000 : point + 1) {
        uint8_t bytes[] = {0xE0 | point >> 12, 0x80 | (point >> 6 & 0x3F), 0x80 | (point & 0x3F)};
        size_t skip = point < 0x800;
        bytes[1] |= skip << 6;
        assert_ok(hd44780_clear(&rig->lcd));
        assert_ok(hd44780_text_write(&text, bytes + skip, 3 - skip));
        assert_in_range(hd44780_cursor_column(&rig->lcd), 0, 2);
        if (hd44780_cell(&rig->lcd, 0, 0) < HD44780_GLYPHS && point < 0x2100) {
            drawings[count] = dots_at(rig, 0);
            for (size_t i = 0; i < count && point < 0x180; i++) {
                assert_int_not_equal(drawings[i], drawings[count]);
            }
            assert_in_range(++count, 1, COUNT(drawings) - 1);
        }
    }
    assert_true(count > 100);
}

static void the_layer_needs_a_shadow_and_a_rom(void **state)
{
    (void)state;
    rig_t *rig = rig_direct(TIMED_8, "16x2");
    assert_int_equal(hd44780_text_init(&text, &rig->lcd, HD44780_ROM_A00), HD44780_UNSUPPORTED);
    assert_int_equal(hd44780_text_init(&text, &rig->lcd, NULL), HD44780_INVALID);
}

static void the_basic_rom_has_a_few_signs_and_draws_no_letter(void **state)
{
    (void)state;
    static const example_t examples[] = {
        {"3°µΩ←→█", "3{DF}{E4}{F4}{7F}{7E}{FF}"},
        {"Café ÿÀ", "Cafe yA"},
        {"Cafe\u0301", "Cafe"},
        {"€Ж~", "???"},
    };
    check(open_text(HD44780_ROM_BASIC), examples, COUNT(examples));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_roms_own_characters_come_first),
        RIG_TEST(kana_of_every_width_and_voicing_map_to_the_roms),
        RIG_TEST(with_no_slot_free_there_is_a_look_alike_a_base_letter_or_a_question_mark),
        RIG_TEST(bytes_that_are_not_utf8_are_windows_1252),
        RIG_TEST(untrusted_text_stays_text),
        RIG_TEST(backslash_and_tilde_get_their_real_shapes),
        RIG_TEST(a_slot_is_borrowed_again_only_when_no_cell_shows_it),
        RIG_TEST(a_released_slot_is_spared_while_a_cell_shows_it_by_either_code),
        RIG_TEST(a_user_who_takes_a_borrowed_slot_does_not_garble_the_text),
        RIG_TEST(the_tall_font_borrows_nothing),
        RIG_TEST(decomposed_accents_give_what_composed_ones_do),
        RIG_TEST(an_accent_finds_its_letter_across_a_wrap_and_no_other_cell),
        RIG_TEST(every_code_point_takes_at_most_two_cells_and_every_drawing_is_its_own),
        RIG_TEST(the_layer_needs_a_shadow_and_a_rom),
        RIG_TEST(the_basic_rom_has_a_few_signs_and_draws_no_letter),
    };
    return cmocka_run_group_tests_name("text", tests, NULL, NULL);
}
