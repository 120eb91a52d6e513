/* Compares the glass with what a test expects, and says what is wrong. */
#include "bench.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_screen(const char *title, const lcd_picture_t *shape, const uint8_t *codes)
{
    fprintf(stderr, "%s:\n", title);
    for (size_t row = 0; row < shape->rows; row++) {
        fputs("  |", stderr);
        for (size_t col = 0; col < shape->cols; col++) {
            unsigned code = codes[row * LCD_MODEL_MAX_COLS + col];
            bool plain = code >= ' ' && code <= '~' && code != '{';
            fprintf(stderr, plain ? "%c" : "{%02X}", code);
        }
        fputs("|\n", stderr);
    }
}

bool bench_shows_codes(bench_t *bench, const uint8_t *expected)
{
    lcd_picture_t picture;
    bool same = true;

    lcd_model_picture(bench_model(bench), &picture);
    for (size_t row = 0; row < picture.rows; row++) {
        same &= memcmp(picture.codes[row], expected + row * LCD_MODEL_MAX_COLS, picture.cols) == 0;
    }
    if (!same) {
        print_screen("Expected", &picture, expected);
        print_screen(picture.views[0].on ? "Actual" : "Actual (the display is off)", &picture,
                     (const uint8_t *)picture.codes);
    }
    return same;
}

static bool is_hex_code(const char *text)
{
    return text[0] == '{' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2]) &&
           text[3] == '}';
}

bool bench_shows(bench_t *bench, const char *expected)
{
    const lcd_shape_t *shape = lcd_model_config(bench_model(bench))->shape;
    uint8_t codes[LCD_MODEL_MAX_ROWS][LCD_MODEL_MAX_COLS];
    unsigned row = 0;
    unsigned col = 0;

    memset(codes, ' ', sizeof codes);
    for (const char *next = expected; *next != '\0'; next++) {
        if (*next == '\n') {
            row++;
            col = 0;
        } else if (row >= shape->rows || col >= shape->cols) {
            fprintf(stderr, "The expected screen does not fit a %s panel:\n%s\n", shape->name,
                    expected);
            return false;
        } else if (is_hex_code(next)) {
            codes[row][col++] = (uint8_t)strtoul(next + 1, NULL, 16);
            next += 3;
        } else {
            codes[row][col++] = (uint8_t)*next;
        }
    }
    return bench_shows_codes(bench, (const uint8_t *)codes);
}

bool bench_is_clean(bench_t *bench)
{
    const lcd_violation_t *first = lcd_model_first_violation(bench_model(bench));
    if (first != NULL) {
        fprintf(stderr,
                "%" PRIu64 " violations. The first is %s on controller %u at %" PRIu64
                " ps: %" PRId64 " ps where %" PRId64 " are required\n",
                lcd_model_violations(bench_model(bench), LCD_BLAME_HOST),
                lcd_model_rule(first->rule)->name, first->controller, first->time_ps,
                first->measured_ps, first->required_ps);
    }
    return first == NULL;
}
