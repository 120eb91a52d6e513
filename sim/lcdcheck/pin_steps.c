#include "lcdcheck/pin_steps.h"

#include <string.h>

#include "common/cli/cli.h"

/* The twins of E follow the pins. */
#define PIN_WIRES ((UINT32_C(1) << PIN_COUNT) - 1)
#define COUNTED_WIRES (~PIN_WIRES | 1U << PIN_E1 | 1U << PIN_E2)

_Static_assert(PIN_COUNT + PINS_MAX_TWINS <= STEPS_MAX_WIRES, "a step holds every wire");

void pin_steps_start(pin_steps_t *source, trace_t *trace, const pins_t *pins, uint64_t skipped)
{
    binding_t wires[PIN_COUNT + PINS_MAX_TWINS];
    memcpy(wires, pins->bindings, PIN_COUNT * sizeof *wires);
    memcpy(wires + PIN_COUNT, pins->twins, sizeof pins->twins);
    *source = (pin_steps_t){.pins = pins, .skipped = skipped};
    steps_start(&source->steps, trace, wires, PIN_COUNT + pins->twin_count);
}

bool pin_steps_next(pin_steps_t *source, step_t *step)
{
    if (!steps_next(&source->steps, step)) {
        return false;
    }
    if (step->after_gap && source->pulses[PIN_E1] + source->pulses[PIN_E2] > source->skipped) {
        return input_error(source->pins->input,
                           "$dumpoff left a gap in which strobes may be missing");
    }
    uint32_t rising = step->ones & ~source->ones & COUNTED_WIRES;
    for (unsigned wire = 0; rising != 0; wire++, rising >>= 1) {
        source->pulses[wire] += rising & 1;
    }
    source->ones = step->ones;
    step->ones &= PIN_WIRES;
    step->unknown &= PIN_WIRES;
    return true;
}

bool pin_steps_agree(const pin_steps_t *source)
{
    const pins_t *pins = source->pins;
    uint64_t pulses = source->pulses[PIN_E1];
    bool agree = true;
    for (unsigned i = 0; i < pins->twin_count; i++) {
        /* A delay on the way may leave the last pulse off the end of the trace. */
        uint64_t its_pulses = source->pulses[PIN_COUNT + i];
        agree &= its_pulses + 1 >= pulses && its_pulses <= pulses + 1;
    }
    if (agree) {
        return true;
    }
    cli_error("%s: the pins are ambiguous, since these candidates for e differ. Choose a scope "
              "with --map rs=SIGNAL:",
              pins->input->name);
    pins_list_binding(pins->bindings[PIN_E1]);
    for (unsigned i = 0; i < pins->twin_count; i++) {
        pins_list_binding(pins->twins[i]);
    }
    return false;
}
