/* The cells of a CSV file. libcsv splits the lines. */
#include "lcdcheck/read/table.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_NUMBER = 64 };

/* The length of the space that the text starts with, counting no-break spaces; else 0. */
static size_t space_length(const char *text, size_t length)
{
    if (length >= 2 && memcmp(text, "\xC2\xA0", 2) == 0) {
        return 2;
    }
    return length >= 1 && (*text == ' ' || *text == '\t' || *text == INPUT_DOS_END_OF_FILE);
}

static size_t leading_space(const char *text, size_t length)
{
    size_t skipped = 0;
    for (size_t step; (step = space_length(text + skipped, length - skipped)) != 0;) {
        skipped += step;
    }
    return skipped;
}

static size_t without_trailing_space(const char *text, size_t length)
{
    for (;;) {
        if (length >= 2 && space_length(text + length - 2, 2) == 2) {
            length -= 2;
        } else if (length >= 1 && space_length(text + length - 1, 1) == 1) {
            length--;
        } else {
            return length;
        }
    }
}

static void add_cell(void *bytes, size_t length, void *user)
{
    row_t *row = user;
    const char *text = length == 0 ? "" : bytes;
    size_t skipped = leading_space(text, length);
    text += skipped;
    length = without_trailing_space(text, length - skipped);

    /* Where spaces separate, a run of them is one, and "Time [s]" is one cell. */
    bool by_spaces = row->separator == ' ';
    if (by_spaces && length == 0) {
        return;
    }
    if (by_spaces && row->count != 0 && (*text == '[' || *text == '(')) {
        row->text[row->used - 1] = ' ';
    } else if (row->count_with_empty < TABLE_MAX_COLUMNS) {
        row->cells[row->count_with_empty++] = row->text + row->used;
    } else {
        row->too_wide |= length != 0;
        return;
    }
    memcpy(row->text + row->used, text, length);
    row->used += length;
    row->text[row->used++] = '\0';
    row->count = length != 0 ? row->count_with_empty : row->count;
}

bool row_split(row_t *row, struct csv_parser *parser, const char *line, size_t length,
               char separator)
{
    row->count = row->count_with_empty = row->used = 0;
    row->too_wide = false;
    row->separator = separator;
    csv_set_delim(parser, (unsigned char)separator);
    csv_set_opts(parser, 0);
    bool parsed = csv_parse(parser, line, length, add_cell, NULL, row) == length;

    csv_set_opts(parser, CSV_STRICT | CSV_STRICT_FINI);
    bool closed = csv_fini(parser, add_cell, NULL, row) == 0;
    if (!closed) {
        csv_set_opts(parser, 0);
        csv_fini(parser, NULL, NULL, NULL);
    }
    return parsed && closed && !row->too_wide;
}

/* A spreadsheet's failed cell looks like a comment, but stands in a row that must not be lost. */
static bool is_failed_cell(const char *text, size_t length)
{
    static const char *const marks[] = {"#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NAME?", "#NUM!"};
    for (size_t i = 0; i < sizeof marks / sizeof marks[0]; i++) {
        if (length >= strlen(marks[i]) && memcmp(text, marks[i], strlen(marks[i])) == 0) {
            return true;
        }
    }
    return false;
}

bool line_is_aside(const char *line, size_t length, char separator)
{
    size_t first = leading_space(line, length);
    first += first < length && line[first] == '"';
    return first == length || (line[first] != separator && strchr("#;%/", line[first]) != NULL &&
                               !is_failed_cell(line + first, length - first));
}

const char *cell_number(const char *text, long double *number)
{
    static const char MINUS_SIGN[] = "\xE2\x88\x92";
    char plain[MAX_NUMBER + 1];
    bool typeset_minus = strncmp(text, MINUS_SIGN, strlen(MINUS_SIGN)) == 0;
    text += typeset_minus ? strlen(MINUS_SIGN) : 0;

    size_t length = strspn(text, "0123456789+-.,eE");
    if (length == 0 || length > MAX_NUMBER || text[length - 1] == ',') {
        return NULL;
    }
    for (size_t i = 0; i < length; i++) {
        plain[i] = (char)(text[i] == ',' ? '.' : text[i]);
    }
    plain[length] = '\0';
    char *end = NULL;
    *number = (typeset_minus ? -1 : 1) * strtold(plain, &end);
    return *end == '\0' ? text + length : NULL;
}

static bool is_word(const char *text, size_t length, const char *word)
{
    return strlen(word) == length && strncasecmp(text, word, length) == 0;
}

/* Moves to the one word that the text holds, with or without brackets, and returns its length. */
static size_t take_brackets(const char **text)
{
    *text += strspn(*text, "[( ");
    size_t length = strcspn(*text, "]) ");
    return (*text)[length + strspn(*text + length, "]) ")] == '\0' ? length : strlen(*text);
}

bool cell_is_level_unit(const char *text)
{
    static const char *const units[] = {"",     "-",     "V",     "volt",    "volts",  "bit",
                                        "bool", "logic", "level", "digital", "samples"};
    size_t length = take_brackets(&text);
    for (size_t i = 0; i < sizeof units / sizeof units[0]; i++) {
        if (is_word(text, length, units[i])) {
            return true;
        }
    }
    return false;
}

long double cell_unit_ps(const char *text)
{
    /* The micro sign and the Greek letter in UTF-8, and the sign in Latin-1. */
    static const struct {
        const char *name;
        long double ps;
    } prefixes[] = {
        {"", 1e12L},        {"m", 1e9L},        {"milli", 1e9L}, {"u", 1e6L},      {"micro", 1e6L},
        {"\xC2\xB5", 1e6L}, {"\xCE\xBC", 1e6L}, {"\xB5", 1e6L},  {"n", 1e3L},      {"nano", 1e3L},
        {"p", 1},           {"pico", 1},        {"f", 1e-3L},    {"femto", 1e-3L},
    };
    static const char *const seconds[] = {"s", "sec", "secs", "second", "seconds"};
    size_t length = take_brackets(&text);
    for (size_t i = 0; i < sizeof prefixes / sizeof prefixes[0]; i++) {
        size_t taken = strlen(prefixes[i].name);
        for (size_t j = 0; strncasecmp(text, prefixes[i].name, taken) == 0 &&
                           j < sizeof seconds / sizeof seconds[0];
             j++) {
            if (is_word(text + taken, length - taken, seconds[j])) {
                return prefixes[i].ps;
            }
        }
    }
    return 0;
}

bool cell_time(const char *text, long double *number, long double *unit_ps)
{
    const char *rest = cell_number(text, number);
    if (rest == NULL) {
        return false;
    }
    rest += leading_space(rest, strlen(rest));
    *unit_ps = *rest == '\0' ? 0 : cell_unit_ps(rest);
    return *rest == '\0' || *unit_ps != 0;
}

char cell_level(const char *text)
{
    static const struct {
        const char *word;
        char level;
    } words[] = {{"l", '0'},    {"h", '1'}, {"low", '0'}, {"high", '1'}, {"false", '0'},
                 {"true", '1'}, {"x", 'x'}, {"z", 'x'},   {"u", 'x'}};
    if ((text[0] == '0' || text[0] == '1') && text[1] == '\0') {
        return text[0];
    }
    for (size_t i = 0; i < sizeof words / sizeof words[0]; i++) {
        if (strcasecmp(text, words[i].word) == 0) {
            return words[i].level;
        }
    }
    long double number = 0;
    const char *rest = cell_number(text, &number);
    if (rest == NULL || *rest != '\0' || (number != 0 && number != 1)) {
        return 0;
    }
    return number == 0 ? '0' : '1';
}

bool cell_bus(const char *text, unsigned radix, unsigned width, char *digits)
{
    if ((radix == 0 || radix == 2) && strlen(text) == width && strspn(text, "01xXzZuU") == width) {
        memcpy(digits, text, width);
        return true;
    }
    if (radix == 0 && strncasecmp(text, "0x", 2) == 0) {
        radix = 16;
    }
    char *end = NULL;
    unsigned long long value = radix == 0 ? 0 : strtoull(text, &end, (int)radix);
    if (radix == 0 || !isxdigit((unsigned char)*text) || *end != '\0' || value >> (width - 1) > 1) {
        return false;
    }
    for (unsigned bit = 0; bit < width; bit++) {
        digits[width - 1 - bit] = (char)('0' + (value >> bit & 1));
    }
    return true;
}
