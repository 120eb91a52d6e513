/* Plays a trace's changes into the model. */
#ifndef LCDCHECK_REPLAY_H
#define LCDCHECK_REPLAY_H

#include "lcdcheck/check.h"

/* What the recording says of one controller's answers, and how far the model can be held to them.
 */
typedef struct {
    uint64_t rise_ps;
    uint8_t byte, unknown; /* as recorded on the latest read */
    bool completed;        /* `operation` is still to be looked at */
    lcd_operation_t operation;
    bool address_known;
    bool ddram_known[LCD_MODEL_DDRAM_SIZE], cgram_known[LCD_MODEL_CGRAM_SIZE];
} answers_t;

typedef struct {
    const check_options_t *options;
    const pins_t *pins;
    FILE *out;
    render_rom_t rom;
    lcd_model_t model;
    render_log_t log;

    uint32_t ones, unknown;           /* bit n is pin n, as the trace has it so far */
    uint32_t last_ones, last_unknown; /* as last played */
    bool started;
    lcd_pins_t played;
    uint8_t skipping; /* E lines whose present pulse is left out */
    uint64_t to_skip;

    bool has_answers;
    answers_t answers[LCD_MODEL_MAX_CONTROLLERS];
    uint64_t early_readies;
} replay_t;

/* `replay` has its first four members set, and zeros in the rest. */
void replay_start(replay_t *replay, lcd_model_config_t config);
/* Plays the rest of the file. False, with a message, if it is broken. */
bool replay_run(replay_t *replay, vcd_t *vcd);

/* answers.c: before a read's E falls, and after the model has completed an operation. */
void answers_sample(replay_t *replay, unsigned controller);
void answers_follow(replay_t *replay, unsigned controller);

#endif
