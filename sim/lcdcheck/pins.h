/* Finds the panel's pins among a trace's signals, by their usual names or by --map. */
#ifndef LCDCHECK_PINS_H
#define LCDCHECK_PINS_H

#include "lcdcheck/names.h"
#include "lcdcheck/read/trace.h"

/* PIN_IN0 onwards is a separate port on which the host reads the data lines. */
typedef enum {
    PIN_E1,
    PIN_E2,
    PIN_RS,
    PIN_RW,
    PIN_OE,
    PIN_DB0,
    PIN_DB4 = PIN_DB0 + 4,
    PIN_IN0 = PIN_DB0 + 8,
    PIN_COUNT = PIN_IN0 + 8,
    /* Behind an expander, these two take the place of all the others. */
    PIN_SCL = PIN_COUNT,
    PIN_SDA,
    PIN_ANY_COUNT,
} pin_t;

enum { PINS_MAX_CANDIDATES = 100000, PINS_MAX_TWINS = 8, PINS_SAMPLE_NAMES = 24 };

/* ---- --map ---- */

typedef struct {
    const char *text; /* NULL if the pin is not mapped; not terminated */
    size_t length;
    bool whole_bus; /* the text names all the data lines */
} pin_mapping_t;

typedef struct {
    pin_mapping_t pins[PIN_ANY_COUNT];
} pin_map_t;

/* Adds "PIN=SIGNAL,PIN=SIGNAL" to a pin_map_t, which keeps pointers into the text. */
bool pin_map_parse(void *map, const char *text);
/* The values of PIN, then NULL. */
const char *pin_map_name(size_t index);
const char *pin_name(pin_t pin);

bool pin_map_is_none(const pin_mapping_t *mapping);
/* Which bit of the signal, from the right, the map gives the pin; -1 if none. */
int pin_map_bit(const pin_map_t *map, pin_t pin, const trace_signal_t *signal);

/* The bit that is data line `line`, of a bus with that range; -1 if none. */
int pin_bus_bit(long left, long right, unsigned line);

/* ---- The search ---- */

typedef struct {
    trace_signal_t signal; /* owns its path */
    name_t name;
    bool mapped; /* --map gives it to a pin, so its name no longer counts */
} candidate_t;

typedef struct {
    const candidate_t *source; /* NULL if the trace lacks the pin */
    unsigned bit;
} binding_t;

/* Start from zeros, with the first two members set. */
typedef struct {
    const pin_map_t *map;
    input_t *input;

    binding_t bindings[PIN_ANY_COUNT];
    /* E signals in inner scopes that were taken for the same wire as the one chosen. */
    binding_t twins[PINS_MAX_TWINS];
    unsigned twin_count;

    candidate_t *candidates;
    size_t count, capacity;
    char *sample_names[PINS_SAMPLE_NAMES];
    size_t signal_count;
} pins_t;

/* For trace_read_header; `pins` is a pins_t. */
bool pins_consider(void *pins, const trace_signal_t *signal);
/* Fills in the bindings. False, with a message, if a pin is missing or ambiguous. */
bool pins_choose(pins_t *pins);
/* The same for SCL and SDA. */
bool pins_choose_i2c(pins_t *pins);
/* Whether some signals are named like those two; and whether they are the likelier way to the
 * panel. */
bool pins_offer_i2c(const pins_t *pins);
bool pins_prefer_i2c(const pins_t *pins);
void pins_free(pins_t *pins);

bool pins_has_lines(const pins_t *pins, pin_t first, unsigned count);
/* The data lines are a vector whose range counts up, such as [0:7]. */
bool pins_bus_ascends(const pins_t *pins);
void pins_print(const pins_t *pins, FILE *out);
/* As a line of a list on stderr. */
void pins_list_binding(binding_t binding);

#endif
