/* Collects the signals that may be pins, and shows which were chosen. */
#include "lcdcheck/pins.h"

#include <stdlib.h>
#include <string.h>

#include "common/cli/cli.h"

static bool is_mapped(const pins_t *pins, const trace_signal_t *signal)
{
    for (pin_t pin = 0; pin < PIN_ANY_COUNT; pin++) {
        if (pin_map_bit(pins->map, pin, signal) >= 0) {
            return true;
        }
    }
    return false;
}

bool pins_consider(void *pins, const trace_signal_t *signal)
{
    pins_t *self = pins;
    candidate_t candidate = {*signal, name_parse(signal->path + signal->name_at, signal->width),
                             is_mapped(self, signal)};

    if (self->signal_count++ < PINS_SAMPLE_NAMES) {
        self->sample_names[self->signal_count - 1] = strdup(signal->path);
    }
    if (!candidate.mapped && (candidate.name.role == ROLE_NONE || signal->width > 8)) {
        return true;
    }
    if (self->count == PINS_MAX_CANDIDATES) {
        return input_error(self->input, "more signals than the limit of %d are named like pins",
                           PINS_MAX_CANDIDATES);
    }
    if (self->count == self->capacity) {
        candidate_t *larger = realloc(self->candidates, (2 * self->count + 16) * sizeof candidate);
        if (larger == NULL) {
            return input_error(self->input, "out of memory");
        }
        self->candidates = larger;
        self->capacity = 2 * self->count + 16;
    }
    candidate.signal.path = strdup(signal->path);
    self->candidates[self->count] = candidate;
    self->count += candidate.signal.path != NULL;
    return candidate.signal.path != NULL || input_error(self->input, "out of memory");
}

void pins_free(pins_t *pins)
{
    for (size_t i = 0; i < pins->count; i++) {
        free((char *)pins->candidates[i].signal.path);
    }
    for (size_t i = 0; i < PINS_SAMPLE_NAMES; i++) {
        free(pins->sample_names[i]);
    }
    free(pins->candidates);
}

static bool is_named(const pins_t *pins, role_t role, const char *in_prefix)
{
    for (size_t i = 0; i < pins->count; i++) {
        const name_t *name = &pins->candidates[i].name;
        if (name->role == role && strstr(name->prefix, in_prefix) != NULL) {
            return true;
        }
    }
    return false;
}

bool pins_offer_i2c(const pins_t *pins)
{
    return is_named(pins, ROLE_SCL, "") && is_named(pins, ROLE_SDA, "");
}

/* Beside a panel's own pins, an I2C bus is more likely another device's, unless it says "lcd". */
bool pins_prefer_i2c(const pins_t *pins)
{
    const pin_mapping_t *map = pins->map->pins;
    if (map[PIN_SCL].text != NULL || map[PIN_SDA].text != NULL) {
        return !pin_map_is_none(&map[PIN_SCL]) && !pin_map_is_none(&map[PIN_SDA]);
    }
    for (pin_t pin = 0; pin < PIN_COUNT; pin++) {
        if (map[pin].text != NULL) {
            return false;
        }
    }
    bool parallel =
        is_named(pins, ROLE_RS, "") && is_named(pins, ROLE_E, "") && is_named(pins, ROLE_DB, "");
    return pins_offer_i2c(pins) && (!parallel || is_named(pins, ROLE_SCL, "lcd"));
}

bool pins_has_lines(const pins_t *pins, pin_t first, unsigned count)
{
    for (pin_t pin = first; pin < first + count; pin++) {
        if (pins->bindings[pin].source == NULL) {
            return false;
        }
    }
    return true;
}

bool pins_bus_ascends(const pins_t *pins)
{
    const binding_t *lines = &pins->bindings[PIN_DB4];
    const trace_signal_t *bus = &lines[0].source->signal;
    const pin_mapping_t *mapping = &pins->map->pins[PIN_DB4];
    bool named_line_by_line = mapping->text != NULL && !mapping->whole_bus;
    return lines[3].source == lines[0].source && bus->left < bus->right && !named_line_by_line;
}

static void print_binding(FILE *out, binding_t binding)
{
    const trace_signal_t *signal = &binding.source->signal;
    cli_print_text(out, signal->path);
    if (signal->has_range || signal->width > 1) {
        fprintf(out, "[%ld]",
                signal->right + (signal->left >= signal->right ? 1L : -1L) * binding.bit);
    }
}

void pins_list_binding(binding_t binding)
{
    fputs("  ", stderr);
    print_binding(stderr, binding);
    fputc('\n', stderr);
}

void pins_print(const pins_t *pins, FILE *out)
{
    for (pin_t pin = 0; pin < PIN_ANY_COUNT; pin++) {
        binding_t binding = pins->bindings[pin];
        bool is_data = pin >= PIN_DB0 && pin < PIN_COUNT;
        bool on_bus =
            is_data && binding.source != NULL &&
            pins->bindings[pin + ((pin - PIN_DB0) % 2 == 0 ? 1 : -1)].source == binding.source;
        if (binding.source == NULL || (on_bus && pin != PIN_IN0 - 1 && pin != PIN_COUNT - 1)) {
            continue;
        }
        if (!is_data || on_bus) {
            fprintf(out, "  %-7s", pin_name(pin));
        } else {
            fprintf(out, "  %s%-5u", pin < PIN_IN0 ? "db" : "in", (unsigned)(pin - PIN_DB0) % 8);
        }
        if (on_bus) {
            cli_print_text(out, binding.source->signal.path);
        } else {
            print_binding(out, binding);
        }
        fputc('\n', out);
    }
}
