#include "lcdcheck/replay.h"

#include <string.h>

enum { E_LINES = 0x3, LOW_LINES = 0x0F };

static void keep_violation(void *user, const lcd_violation_t *violation)
{
    render_log_add(&((replay_t *)user)->log, violation);
}

static void keep_operation(void *user, const lcd_operation_t *operation)
{
    answers_t *answers = &((replay_t *)user)->answers[operation->controller];
    answers->operation = *operation;
    answers->completed = true;
}

static bool has(const replay_t *replay, pin_t pin)
{
    return replay->pins->bindings[pin].source != NULL;
}

/* For a capture that starts late. The panel's contents are unknown, and are shown blank. */
static void warm_up(replay_t *replay, bool four_bit)
{
    const lcd_shape_t *shape = lcd_model_config(&replay->model)->shape;
    for (unsigned i = 0; i < shape->controllers; i++) {
        lcd_state_t state = *lcd_model_state(&replay->model, i);
        if (replay->options->after_init) {
            state.eight_bit = !four_bit;
            state.two_lines = shape->rows > 1 || shape->split;
            state.display_on = true;
        }
        lcd_model_set_state(&replay->model, i, &state);
    }
}

static bool starts_late(const replay_t *replay)
{
    return replay->options->after_init || replay->options->after_power_on;
}

void replay_start(replay_t *replay, lcd_model_config_t config)
{
    const candidate_t *data = replay->pins->bindings[PIN_DB4].source;
    replay->has_answers = has(replay, PIN_IN0 + 7) || data->name.direction != DIRECTION_OUT;
    replay->to_skip = (uint64_t)replay->options->skip_strobes;
    for (pin_t pin = 0; pin < PIN_COUNT; pin++) {
        replay->unknown |= (uint32_t)has(replay, pin) << pin;
    }
    config.on_violation = keep_violation;
    config.on_operation = keep_operation;
    config.user = replay;
    lcd_model_init(&replay->model, &config);

    if (starts_late(replay)) {
        warm_up(replay, config.bus_width == 4);
        return;
    }
    for (unsigned i = 0; i < config.shape->controllers; i++) {
        replay->answers[i].address_known = true;
        memset(replay->answers[i].ddram_known, true, sizeof replay->answers[i].ddram_known);
    }
}

static bool bit_of(uint32_t pins, pin_t pin)
{
    return (pins >> pin & 1) != 0;
}

static lcd_pins_t host_pins(const replay_t *replay)
{
    bool rs_unknown = bit_of(replay->unknown, PIN_RS);
    bool rw_unknown = bit_of(replay->unknown, PIN_RW);
    return (lcd_pins_t){
        .e = replay->ones & E_LINES,
        .e_unknown = replay->unknown & E_LINES,
        /* The panel pulls these two up. */
        .rs = bit_of(replay->ones, PIN_RS) || rs_unknown,
        .rw = bit_of(replay->ones, PIN_RW) || rw_unknown,
        .address_unknown = rs_unknown || rw_unknown,
        .db = (uint8_t)(replay->ones >> PIN_DB0),
        .db_unknown = (uint8_t)(replay->unknown >> PIN_DB0),
        .db_oe = !has(replay, PIN_OE) || bit_of(replay->ones, PIN_OE),
    };
}

/* Leaves out the pulses that --skip-strobes asks for, and one that a late capture cuts into. */
static void skip_pulses(replay_t *replay, lcd_pins_t *pins)
{
    uint8_t rising = pins->e & (uint8_t)~replay->last_ones;
    if (rising != 0 && !replay->started && starts_late(replay)) {
        replay->skipping |= rising;
    } else if (rising != 0 && replay->to_skip > 0) {
        replay->skipping |= rising;
        replay->to_skip--;
    }
    replay->skipping &= pins->e;
    pins->e &= (uint8_t)~replay->skipping;
}

/* An 8-bit vector whose low half floats at the first strobe is a 4-bit bus. */
static void guess_mode(replay_t *replay, const lcd_pins_t *pins)
{
    if (replay->options->after_init && replay->options->panel.bus == NULL && pins->e != 0 &&
        pins->db_unknown == LOW_LINES && lcd_model_counters(&replay->model)->strobes == 0) {
        warm_up(replay, true);
    }
}

/* Gives the model the pins as they stand after all the changes of one time. */
static void play(replay_t *replay, uint64_t time_ps)
{
    if (replay->ones == replay->last_ones && replay->unknown == replay->last_unknown &&
        replay->started) {
        return;
    }
    unsigned controllers = lcd_model_config(&replay->model)->shape->controllers;
    lcd_pins_t pins = host_pins(replay);
    skip_pulses(replay, &pins);
    guess_mode(replay, &pins);
    /* The first levels in the trace are not changes, however late they come. */
    if (!replay->started) {
        lcd_pins_t idle = pins;
        idle.e = 0;
        lcd_model_update(&replay->model, 0, &idle);
    }
    for (unsigned i = 0; i < controllers; i++) {
        if (((pins.e & ~replay->played.e) >> i & 1) != 0) {
            replay->answers[i].rise_ps = time_ps;
        } else if (((replay->played.e & ~pins.e) >> i & 1) != 0 && replay->played.rw) {
            lcd_model_advance(&replay->model, time_ps);
            answers_sample(replay, i);
        }
    }
    lcd_model_update(&replay->model, time_ps, &pins);
    for (unsigned i = 0; i < controllers; i++) {
        if (replay->answers[i].completed) {
            answers_follow(replay, i);
        }
    }
    replay->played = pins;
    replay->last_ones = replay->ones;
    replay->last_unknown = replay->unknown;
    replay->started = true;
}

static bool is_bound_to(binding_t binding, const vcd_event_t *event)
{
    return binding.source != NULL && binding.source->signal.id == event->id;
}

static void take_value(replay_t *replay, const vcd_event_t *event)
{
    for (pin_t pin = 0; pin < PIN_COUNT; pin++) {
        if (is_bound_to(replay->pins->bindings[pin], event)) {
            char level = vcd_bit(event, replay->pins->bindings[pin].bit);
            uint32_t mask = UINT32_C(1) << pin;
            replay->ones = (replay->ones & ~mask) | (level == '1' ? mask : 0);
            replay->unknown = (replay->unknown & ~mask) | (level == 'x' ? mask : 0);
        }
    }
}

/* Counts the pulses on E (entry 0) and on its twins, to see whether they are one wire after all. */
typedef struct {
    binding_t wires[1 + PINS_MAX_TWINS];
    bool high[1 + PINS_MAX_TWINS];
    uint64_t pulses[1 + PINS_MAX_TWINS];
    unsigned count;
} tally_t;

static void tally_value(tally_t *tally, const vcd_event_t *event)
{
    for (unsigned i = 0; i < tally->count; i++) {
        if (is_bound_to(tally->wires[i], event)) {
            bool high = vcd_bit(event, tally->wires[i].bit) == '1';
            tally->pulses[i] += high && !tally->high[i];
            tally->high[i] = high;
        }
    }
}

static bool tally_agrees(const tally_t *tally, const char *trace)
{
    bool agrees = true;
    for (unsigned i = 1; i < tally->count; i++) {
        /* A delay on the way may leave the last pulse off the end of the trace. */
        agrees &=
            tally->pulses[i] + 1 >= tally->pulses[0] && tally->pulses[i] <= tally->pulses[0] + 1;
    }
    if (!agrees) {
        cli_error("%s: the pins are ambiguous, since these candidates for e differ. Choose a scope "
                  "with --map rs=SIGNAL:",
                  trace);
    }
    for (unsigned i = 0; !agrees && i < tally->count; i++) {
        fputs("  ", stderr);
        pins_print_binding(stderr, tally->wires[i]);
        fputc('\n', stderr);
    }
    return agrees;
}

static void watch(vcd_t *vcd, const binding_t *bindings, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        if (bindings[i].source != NULL) {
            vcd_watch(vcd, bindings[i].source->signal.id);
        }
    }
}

bool replay_run(replay_t *replay, vcd_t *vcd)
{
    const pins_t *pins = replay->pins;
    tally_t tally = {.wires = {pins->bindings[PIN_E1]}, .count = 1 + pins->twin_count};
    vcd_event_t event;
    uint64_t time_ps = 0;
    bool has_values = false;

    memcpy(tally.wires + 1, pins->twins, sizeof pins->twins);
    watch(vcd, pins->bindings, PIN_COUNT);
    watch(vcd, pins->twins, pins->twin_count);

    while (vcd_next(vcd, &event)) {
        if (event.kind == VCD_VALUE) {
            take_value(replay, &event);
            tally_value(&tally, &event);
            has_values = true;
        } else if (event.kind == VCD_RESUMED && lcd_model_counters(&replay->model)->strobes != 0) {
            return words_error(&vcd->words, "$dumpoff left a gap in which strobes may be missing");
        } else if (event.kind == VCD_TIME && event.time_ps != time_ps) {
            if (has_values) {
                play(replay, time_ps);
            }
            time_ps = event.time_ps;
        }
    }
    if (vcd->words.failed) {
        return false;
    }
    play(replay, time_ps);
    lcd_model_advance(&replay->model, time_ps);
    return tally_agrees(&tally, replay->options->trace);
}
