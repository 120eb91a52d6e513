/* RS has the most telling name, so it is found first. The other pins are then those that are most
 * like it: in its scope, and with its prefix. */
#include "lcdcheck/pins.h"

#include <string.h>

#include "common/cli/cli.h"

enum { MAX_LISTED = 20, MAX_ANCHORS = 256 };

/* ---- What a name offers ---- */

/* The 4 of "d4" or "d [4]"; -1 if there is none. */
static long number_of(const candidate_t *candidate)
{
    const trace_signal_t *signal = &candidate->signal;
    return candidate->name.digit >= 0 || !signal->has_range ? candidate->name.digit : signal->left;
}

static bool same_scope(const trace_signal_t *a, const trace_signal_t *b)
{
    return a->name_at == b->name_at && strncmp(a->path, b->path, a->name_at) == 0;
}

static bool is_inside(const trace_signal_t *inner, const trace_signal_t *outer)
{
    return inner->name_at > outer->name_at &&
           strncmp(inner->path, outer->path, outer->name_at) == 0;
}

static int e_bit(const candidate_t *candidate, unsigned line, bool from_zero)
{
    const trace_signal_t *signal = &candidate->signal;
    if (signal->width == 2) {
        return (int)(signal->left > signal->right ? line : 1 - line);
    }
    long number = number_of(candidate);
    long its_line = number < 0 ? 0 : from_zero ? number : number - 1;
    return signal->width == 1 && its_line == line ? 0 : -1;
}

static int data_bit(const candidate_t *candidate, unsigned line)
{
    const trace_signal_t *signal = &candidate->signal;
    if (signal->width == 1) {
        return number_of(candidate) == line ? 0 : -1;
    }
    return candidate->name.digit < 0 ? pin_bus_bit(signal->left, signal->right, line) : -1;
}

typedef struct {
    const pins_t *pins;
    const candidate_t *rs; /* or SCL; NULL while looking for that itself */
    bool any_scope;
    bool e_from_zero; /* two E lines are numbered 0 and 1, not 1 and 2 */
} search_t;

/* The bit of a candidate that its name makes a pin; -1 if none. */
static int named_bit(const search_t *search, const candidate_t *candidate, pin_t pin)
{
    static const role_t roles[PIN_DB0] = {ROLE_E, ROLE_E, ROLE_RS, ROLE_RW, ROLE_OE};
    if (candidate->mapped || candidate->name.role != (pin < PIN_DB0 ? roles[pin] : ROLE_DB)) {
        return -1;
    }
    if (pin >= PIN_DB0) {
        /* Where RS is an input too, the names are the panel's own. */
        bool read_port =
            candidate->name.direction == DIRECTION_IN && search->rs->name.direction != DIRECTION_IN;
        return read_port == (pin >= PIN_IN0) ? data_bit(candidate, (pin - PIN_DB0) % 8) : -1;
    }
    if (pin <= PIN_E2) {
        return e_bit(candidate, pin - PIN_E1, search->e_from_zero);
    }
    return candidate->signal.width == 1 ? 0 : -1;
}

enum { OTHER_PREFIX, NO_PREFIX, NAMES_LCD, SAME_PREFIX };
enum { PREFIXES = 4, SUFFIXES = 3, KINDS = 4 };

/* How well a candidate goes with RS; 0 if not at all. */
static unsigned likeness(const search_t *search, const candidate_t *candidate, bool optional)
{
    const name_t *name = &candidate->name;
    if (!search->any_scope && !same_scope(&candidate->signal, &search->rs->signal)) {
        return 0;
    }
    unsigned by_prefix = name->prefix[0] == '\0' ? NO_PREFIX : OTHER_PREFIX;
    if (strcmp(name->prefix, search->rs->name.prefix) == 0) {
        by_prefix = SAME_PREFIX;
    } else if (strstr(name->prefix, "lcd") != NULL) {
        by_prefix = NAMES_LCD;
    }
    /* A bare "oe" beside "lcd_rs" is more likely another device's than a pin that may be absent. */
    if (by_prefix < (optional ? NAMES_LCD : NO_PREFIX)) {
        return 0;
    }
    /* Beside an RS with no suffix, a "data_reg" is the last resort. */
    bool as_plain = name->suffix == SUFFIX_NONE || search->rs->name.suffix != SUFFIX_NONE;
    /* The wire beats an output port, and a vector beats its own bits. */
    unsigned by_kind = 2U * (name->direction == DIRECTION_NONE) +
                       (name->role == ROLE_DB && candidate->signal.width > 1);
    return ((as_plain * PREFIXES + by_prefix) * SUFFIXES + name->suffix) * KINDS + by_kind;
}

/* For SCL, and for the SDA that goes with it. The wire beats a port that reads it, which beats one
 * that has only the host's side; then the outermost scope wins. */
static size_t i2c_claim(const search_t *search, const candidate_t *candidate, pin_t pin)
{
    static const unsigned by_direction[] = {
        [DIRECTION_NONE] = 3, [DIRECTION_IN] = 2, [DIRECTION_OUT] = 1};
    const name_t *name = &candidate->name;
    const candidate_t *scl = search->rs;
    if (candidate->mapped || candidate->signal.width != 1 ||
        name->role != (pin == PIN_SCL ? ROLE_SCL : ROLE_SDA) ||
        (scl != NULL &&
         (!same_scope(&candidate->signal, &scl->signal) ||
          (scl->name.role == ROLE_SCL && strcmp(name->prefix, scl->name.prefix) != 0)))) {
        return 0;
    }
    size_t nearness = TRACE_MAX_PATH;
    for (size_t i = 0; i < candidate->signal.name_at; i++) {
        nearness -= candidate->signal.path[i] == '.';
    }
    bool names_lcd = strstr(name->prefix, "lcd") != NULL;
    size_t by_place = by_direction[name->direction] * ((size_t)TRACE_MAX_PATH + 1) + nearness;
    return (by_place * 2 + names_lcd) * SUFFIXES + name->suffix;
}

/* The candidate's claim to a pin: higher is better, and 0 is none. */
static size_t claim(const search_t *search, const candidate_t *candidate, pin_t pin,
                    binding_t *binding)
{
    const pin_mapping_t *mapping = &search->pins->map->pins[pin];
    if (pin >= PIN_SCL && mapping->text == NULL) {
        *binding = (binding_t){candidate, 0};
        return i2c_claim(search, candidate, pin);
    }
    int bit = mapping->text != NULL ? pin_map_bit(search->pins->map, pin, &candidate->signal)
                                    : named_bit(search, candidate, pin);
    *binding = (binding_t){candidate, (unsigned)bit};
    if (bit < 0) {
        return 0;
    }
    if (mapping->text == NULL) {
        bool optional = pin != PIN_E1 && (pin < PIN_DB0 || pin >= PIN_IN0);
        return likeness(search, candidate, optional);
    }
    return search->rs != NULL && same_scope(&candidate->signal, &search->rs->signal) ? 2 : 1;
}

/* ---- Choosing ---- */

static bool same_wire(binding_t a, binding_t b)
{
    return a.source->signal.id == b.source->signal.id && a.bit == b.bit;
}

static void list_candidate(size_t index, binding_t binding)
{
    if (index < MAX_LISTED) {
        pins_list_binding(binding);
    } else if (index == MAX_LISTED) {
        fputs("  and more\n", stderr);
    }
}

static void announce_ambiguity(const pins_t *pins, pin_t pin)
{
    cli_error("%s: the pin %s is ambiguous. Choose with --map %s=SIGNAL among these candidates:",
              pins->input->name, pin_name(pin), pin_name(pin));
}

/* The best claim, from the outermost scope among equals. */
static binding_t best_claim(const search_t *search, pin_t pin, size_t *score)
{
    binding_t best = {0};
    *score = 0;
    for (size_t i = 0; i < search->pins->count; i++) {
        binding_t binding;
        size_t its_score = claim(search, &search->pins->candidates[i], pin, &binding);
        if (its_score > *score || (best.source != NULL && its_score == *score &&
                                   is_inside(&best.source->signal, &binding.source->signal))) {
            best = binding;
            *score = its_score;
        }
    }
    return best;
}

/* False if another wire has as good a claim. */
static bool bind(pins_t *pins, const search_t *search, pin_t pin)
{
    size_t score = 0;
    binding_t best = best_claim(search, pin, &score);
    binding_t other;
    bool ambiguous = false;

    for (size_t i = 0; score != 0 && i < pins->count; i++) {
        ambiguous |= claim(search, &pins->candidates[i], pin, &other) == score &&
                     !same_wire(best, other) &&
                     !is_inside(&other.source->signal, &best.source->signal);
    }
    if (ambiguous) {
        announce_ambiguity(pins, pin);
    }
    for (size_t i = 0, listed = 0; ambiguous && i < pins->count; i++) {
        if (claim(search, &pins->candidates[i], pin, &other) == score) {
            list_candidate(listed++, other);
        }
    }
    pins->bindings[pin] = best;
    return !ambiguous;
}

static search_t search_around(const pins_t *pins, const candidate_t *rs, bool any_scope)
{
    search_t search = {.pins = pins, .rs = rs, .any_scope = any_scope};
    for (size_t i = 0; i < pins->count; i++) {
        const candidate_t *candidate = &pins->candidates[i];
        search.e_from_zero |= candidate->name.role == ROLE_E && number_of(candidate) == 0 &&
                              likeness(&search, candidate, false) != 0;
    }
    return search;
}

/* A signal that may be RS, with the E that goes with it. */
typedef struct {
    binding_t rs, e;
    unsigned score;
} anchor_t;

static anchor_t weigh_anchor(const pins_t *pins, const candidate_t *candidate)
{
    search_t search = search_around(pins, candidate, false);
    size_t score = 0;
    anchor_t anchor = {.rs = {candidate, 0}, .e = best_claim(&search, PIN_E1, &score)};
    bool has_data = best_claim(&search, PIN_DB4 + 3, &score).source != NULL ||
                    best_claim(&search, PIN_DB0, &score).source != NULL;
    anchor.score = 16U * (anchor.e.source != NULL && has_data) + 4U * candidate->name.suffix +
                   2U * (strstr(candidate->name.prefix, "lcd") != NULL) +
                   (candidate->name.prefix[0] == '\0');
    return anchor;
}

/* Whether another anchor may be the same panel: the same nets, or a port inside the best's scope.
 * Simulators give such a port a net of its own, so only the changes can tell. */
static bool may_be_same_panel(const anchor_t *best, const anchor_t *other)
{
    bool same_e = best->e.source == NULL || other->e.source == NULL || same_wire(best->e, other->e);
    return (same_wire(best->rs, other->rs) && same_e) ||
           is_inside(&other->rs.source->signal, &best->rs.source->signal);
}

static bool is_rival(const anchor_t *best, const anchor_t *other)
{
    return other->score >= best->score && !may_be_same_panel(best, other);
}

static bool bind_rs_by_name(pins_t *pins)
{
    anchor_t anchors[MAX_ANCHORS];
    size_t count = 0;
    const anchor_t *best = anchors;
    bool ambiguous = false;

    for (size_t i = 0; i < pins->count; i++) {
        if (named_bit(NULL, &pins->candidates[i], PIN_RS) < 0) {
            continue;
        }
        if (count == MAX_ANCHORS) {
            ambiguous = true;
            break;
        }
        anchor_t *anchor = &anchors[count++];
        *anchor = weigh_anchor(pins, &pins->candidates[i]);
        if (anchor->score > best->score ||
            (anchor->score == best->score &&
             is_inside(&best->rs.source->signal, &anchor->rs.source->signal))) {
            best = anchor;
        }
    }
    for (size_t i = 0; i < count; i++) {
        const anchor_t *other = &anchors[i];
        ambiguous |= is_rival(best, other);
        if (other->score == best->score && other->e.source != NULL && best->e.source != NULL &&
            !same_wire(best->e, other->e) && pins->twin_count < PINS_MAX_TWINS) {
            pins->twins[pins->twin_count++] = other->e;
        }
    }
    if (ambiguous) {
        announce_ambiguity(pins, PIN_RS);
    }
    for (size_t i = 0, listed = 0; ambiguous && i < count; i++) {
        if (anchors[i].score == best->score) {
            list_candidate(listed++, anchors[i].rs);
        }
    }
    pins->bindings[PIN_RS] = count == 0 ? (binding_t){0} : best->rs;
    return !ambiguous;
}

static bool report_missing(const pins_t *pins, pin_t pin)
{
    const pin_mapping_t *mapping = &pins->map->pins[pin];
    if (mapping->text != NULL) {
        cli_error("%s: --map names '%.*s' for %s, but no signal of the right width has that name",
                  pins->input->name, (int)mapping->length, mapping->text, pin_name(pin));
    } else {
        cli_error("%s: no signal is named like the pin %s; name one with --map %s=SIGNAL",
                  pins->input->name, pin_name(pin), pin_name(pin));
    }
    if (mapping->text == NULL && pin == PIN_RS) {
        fputs("For a module with an I2C expander, use --map scl=SIGNAL,sda=SIGNAL.\n", stderr);
    }
    fprintf(stderr, "The trace has %zu signals:\n", pins->signal_count);
    for (size_t i = 0; i < PINS_SAMPLE_NAMES && pins->sample_names[i] != NULL; i++) {
        cli_error("  %s", pins->sample_names[i]);
    }
    fputs(pins->signal_count > PINS_SAMPLE_NAMES ? "  and more\n" : "", stderr);
    return false;
}

/* Four single lines that are numbered 0 to 3 can only be a 4-bit bus. */
static void move_lone_nibble_up(binding_t *lines)
{
    for (unsigned i = 0; i < 4; i++) {
        if (lines[i].source == NULL || lines[4 + i].source != NULL) {
            return;
        }
    }
    memcpy(lines + 4, lines, 4 * sizeof *lines);
    memset(lines, 0, 4 * sizeof *lines);
}

static bool bind_others(pins_t *pins, bool any_scope)
{
    search_t search = search_around(pins, pins->bindings[PIN_RS].source, any_scope);
    for (pin_t pin = 0; pin < PIN_COUNT; pin++) {
        if (pin != PIN_RS && !bind(pins, &search, pin)) {
            return false;
        }
    }
    move_lone_nibble_up(&pins->bindings[PIN_DB0]);
    move_lone_nibble_up(&pins->bindings[PIN_IN0]);
    return true;
}

static bool is_required(const pins_t *pins, pin_t pin)
{
    const pin_mapping_t *mapping = &pins->map->pins[pin];
    if (pin == PIN_E1 || (pin >= PIN_DB4 && pin < PIN_IN0)) {
        return true;
    }
    bool low_line = mapping->whole_bus && (pin - PIN_DB0) % 8 < 4;
    return mapping->text != NULL && !pin_map_is_none(mapping) && !low_line;
}

bool pins_choose(pins_t *pins)
{
    bool rs_mapped = pins->map->pins[PIN_RS].text != NULL;
    if (!(rs_mapped ? bind(pins, &(search_t){.pins = pins}, PIN_RS) : bind_rs_by_name(pins))) {
        return false;
    }
    if (pins->bindings[PIN_RS].source == NULL) {
        return report_missing(pins, PIN_RS);
    }
    if (!bind_others(pins, false)) {
        return false;
    }
    bool complete = pins_has_lines(pins, PIN_E1, 1) && pins_has_lines(pins, PIN_DB4, 4);
    if (!complete && !bind_others(pins, true)) {
        return false;
    }
    for (pin_t pin = 0; pin < PIN_COUNT; pin++) {
        if (pins->bindings[pin].source == NULL && is_required(pins, pin)) {
            return report_missing(pins, pin);
        }
    }
    return true;
}

bool pins_choose_i2c(pins_t *pins)
{
    for (pin_t pin = PIN_SCL; pin <= PIN_SDA; pin++) {
        if (!bind(pins, &(search_t){.pins = pins, .rs = pins->bindings[PIN_SCL].source}, pin)) {
            return false;
        }
        if (pins->bindings[pin].source == NULL) {
            return report_missing(pins, pin);
        }
    }
    return true;
}
