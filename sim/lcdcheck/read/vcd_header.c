/* The declarations at the start of a value change dump. */
#include "lcdcheck/read/vcd.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    char path[2 * TRACE_MAX_PATH];   /* the open scopes, each followed by a dot */
    size_t ends[TRACE_MAX_PATH + 1]; /* of the path, at each depth */
    size_t depth;
    bool from_vivado, has_trigger;
} header_t;

static bool read_timescale(vcd_t *vcd)
{
    char text[TRACE_MAX_PATH];
    return vcd_read_section(vcd, text, sizeof text) &&
           (trace_parse_tick(text, &vcd->trace->tick_fs) ||
            input_error(vcd->words.input, "'%.40s' is not a timescale, such as 1ns", text));
}

/* sigrok writes "Acquisition with 8/8 channels at 24 MHz". */
static bool read_comment(vcd_t *vcd)
{
    bool acquisition = false;
    double number = 0; /* the word before */
    while (words_next(&vcd->words) && !vcd_word_is(vcd, "$end")) {
        char rate[64];
        snprintf(rate, sizeof rate, "%.17g %.3s", number, vcd->words.text);
        acquisition |= vcd_word_is(vcd, "Acquisition");
        if (acquisition && trace_parse_rate(rate) != 0) {
            vcd->trace->sample_hz = trace_parse_rate(rate);
            vcd->trace->is_capture = true;
        }
        number = strtod(vcd->words.text, NULL);
    }
    return vcd_word_is(vcd, "$end") ||
           input_error(vcd->words.input, "the file ends inside a $comment");
}

static bool read_version(vcd_t *vcd, header_t *header)
{
    while (words_next(&vcd->words) && !vcd_word_is(vcd, "$end")) {
        header->from_vivado |= vcd_word_is(vcd, "Vivado");
        vcd->trace->is_capture |= vcd_word_is(vcd, "libsigrok") || vcd_word_is(vcd, "Saleae");
    }
    return vcd_word_is(vcd, "$end") ||
           input_error(vcd->words.input, "the file ends where an $end is due");
}

static bool read_scope(vcd_t *vcd, header_t *header)
{
    char text[TRACE_MAX_PATH];
    if (!vcd_read_section(vcd, text, sizeof text)) {
        return false;
    }
    const char *name = text + strcspn(text, " ");
    name += *name == ' ';
    size_t start = header->ends[header->depth];
    size_t end = start + strlen(name) + 1;
    if (end > TRACE_MAX_PATH) {
        return input_error(vcd->words.input,
                           "the scopes' names add up to over the limit of %d characters",
                           TRACE_MAX_PATH);
    }
    snprintf(header->path + start, sizeof header->path - start, "%s.", name);
    header->ends[++header->depth] = end;
    return true;
}

static bool read_upscope(vcd_t *vcd, header_t *header)
{
    if (header->depth == 0) {
        return input_error(vcd->words.input, "$upscope has no $scope to close");
    }
    header->depth--;
    return vcd_read_section(vcd, NULL, 0);
}

static bool read_var(vcd_t *vcd, header_t *header)
{
    enum { TYPE, WIDTH, ID, FIELDS };
    trace_signal_t signal = {.name_at = header->ends[header->depth]};
    char *name = header->path + signal.name_at;
    bool ok = true;
    bool is_bits = true;

    /* An identifier can be any word, "$end" included. */
    for (unsigned field = TYPE; ok && field < FIELDS; field++) {
        ok = words_next(&vcd->words);
        if (field == TYPE) {
            is_bits = strncmp(vcd->words.text, "real", 4) != 0 && !vcd_word_is(vcd, "string");
        } else if (field == WIDTH) {
            char *end = NULL;
            unsigned long width = strtoul(vcd->words.text, &end, 10);
            ok = ok && *end == '\0' && width <= INT32_MAX;
            signal.width = (unsigned)width;
        }
    }
    signal.id = vcd_id(vcd->words.text);
    if (!ok || !vcd_read_section(vcd, name, TRACE_MAX_PATH) || *name == '\0') {
        return input_error(vcd->words.input,
                           "a $var needs a type, a width, an identifier and a name");
    }
    if (!vcd_declare(vcd, signal.id, signal.width)) {
        return false;
    }
    header->has_trigger |= strcmp(name, "_TRIGGER") == 0;
    signal.width = is_bits ? signal.width : 0;
    return trace_declare(vcd->trace, signal, header->path);
}

static bool read_declaration(vcd_t *vcd, header_t *header)
{
    if (vcd_word_is(vcd, "$var")) {
        return read_var(vcd, header);
    }
    if (vcd_word_is(vcd, "$scope")) {
        return read_scope(vcd, header);
    }
    if (vcd_word_is(vcd, "$upscope")) {
        return read_upscope(vcd, header);
    }
    if (vcd_word_is(vcd, "$timescale") && vcd->trace->options.tick_fs == 0) {
        return read_timescale(vcd);
    }
    if (vcd_word_is(vcd, "$comment")) {
        return read_comment(vcd);
    }
    if (vcd_word_is(vcd, "$version")) {
        return read_version(vcd, header);
    }
    /* sigrok-cli puts such a line of its own before the dump. */
    if (vcd_word_is(vcd, "META")) {
        words_skip_line(&vcd->words);
        return true;
    }
    if (vcd->words.text[0] != '$' || vcd_word_is(vcd, "$end")) {
        return input_error(vcd->words.input,
                           "expected a VCD declaration such as $var, but found '%.40s'",
                           vcd->words.text);
    }
    return vcd_read_section(vcd, NULL, 0);
}

static bool end_header(vcd_t *vcd, const header_t *header)
{
    trace_t *trace = vcd->trace;
    /* Vivado's simulator has no trigger. Its ILA states a timescale, but does not keep to it. */
    if (header->from_vivado && header->has_trigger) {
        trace->is_capture = trace->counts_samples = true;
    }
    return vcd_read_section(vcd, NULL, 0) &&
           (trace->tick_fs != 0 || trace->counts_samples ||
            input_error(&trace->input, "there is no $timescale; give one with --timescale"));
}

bool vcd_read_header(trace_t *trace)
{
    vcd_t *vcd = trace->reader;
    header_t header = {0};
    vcd->trace = trace;
    vcd->words.input = &trace->input;
    while (words_next(&vcd->words)) {
        if (vcd_word_is(vcd, "$enddefinitions")) {
            return end_header(vcd, &header);
        }
        if (!read_declaration(vcd, &header)) {
            return false;
        }
    }
    return input_error(&trace->input, "the file ends before $enddefinitions");
}
