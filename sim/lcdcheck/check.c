#include "lcdcheck/check.h"

#include <inttypes.h>
#include <math.h>

#include "lcdcheck/replay.h"

static uint64_t sampling_period_ps(const check_options_t *options, const vcd_t *vcd)
{
    if (options->sample_ns >= 0) {
        return (uint64_t)llround(options->sample_ns * LCD_MODEL_NS);
    }
    if (vcd->sample_hz == 0) {
        return 0;
    }
    /* Where samples fall between ticks, rounding their times adds a tick of error. */
    double period_fs = 1e15 / vcd->sample_hz;
    double tick_fs = (double)vcd->tick_fs;
    return (uint64_t)ceil((period_fs + (fmod(period_fs, tick_fs) != 0 ? tick_fs : 0)) / 1000);
}

/* Fills in from the trace what the flags leave open. False, with a message, if they disagree. */
static bool configure(const check_options_t *options, const pins_t *pins, const vcd_t *vcd,
                      lcd_model_config_t *config)
{
    const cli_panel_t *flags = &options->panel;
    bool two_e = pins_has_lines(pins, PIN_E2, 1);
    bool eight_lines = pins_has_lines(pins, PIN_DB0, 8);

    *config = cli_panel_config(flags);
    config->resolution_ps = sampling_period_ps(options, vcd);
    if (!pins_has_lines(pins, PIN_OE, 1)) {
        config->ignored_rules = 1U << LCD_RULE_BUS_CONTENTION;
    }
    if (flags->bus == NULL && !eight_lines) {
        config->bus_width = 4;
    }
    if (flags->panel == NULL && flags->module == NULL && two_e) {
        config->shape = lcd_model_find_shape("40x4");
    }
    if (config->bus_width == 8 && !eight_lines) {
        return cli_error("%s: --bus 8 needs DB3-0, which were not found; see --map",
                         options->trace);
    }
    if (two_e != (config->shape->controllers == 2)) {
        return cli_error(two_e ? "%s: a %s panel has one E line, but there are two; use "
                                 "--map e=SIGNAL,e2=none"
                               : "%s: a %s panel has a second E line; name it with --map e2=SIGNAL",
                         options->trace, config->shape->name);
    }
    return true;
}

static void print_setting(FILE *out, const pins_t *pins, const lcd_model_config_t *config)
{
    fputs("Pins\n", out);
    pins_print(pins, out);
    if (config->bus_width == 4) {
        fputs("  Only DB7-4 are taken as wired.\n", out);
    }
    if (!pins_has_lines(pins, PIN_RW, 1)) {
        fputs("  There is no R/W, so it is taken as grounded.\n", out);
    } else if (!pins_has_lines(pins, PIN_OE, 1)) {
        fputs("  There is no output enable, so contention is not checked.\n", out);
    }
    if (config->resolution_ps > config->chip->e_high_write_ns * LCD_MODEL_NS) {
        fputs("  Samples are further apart than the shortest legal strobe; some may be missing.\n",
              out);
    }
    fputc('\n', out);
}

static void print_notes(FILE *out, const replay_t *replay)
{
    if (replay->early_readies != 0) {
        fprintf(out,
                "The recorded panel was ready sooner than this chip %" PRIu64
                " times, and was believed (see --ignore-busy-flag).\n",
                replay->early_readies);
    }
    if (lcd_model_rule_violations(&replay->model, LCD_BLAME_HOST, LCD_RULE_POWER_ON) != 0) {
        fputs("Time 0 is taken as power-on. If the trace starts later, use --after-power-on or "
              "--after-init.\n",
              out);
    }
}

static int report(replay_t *replay, const render_look_t *look)
{
    const check_options_t *options = replay->options;
    const lcd_model_t *model = &replay->model;
    FILE *out = replay->out;
    bool colour = render_probe_terminal(out).colour;
    lcd_picture_t picture;

    if (lcd_model_counters(model)->strobes == 0) {
        cli_error("%s: E never rises, so there is nothing to check. Is it the right signal?",
                  options->trace);
        return CLI_EXIT_BAD_INPUT;
    }
    lcd_model_picture(model, &picture);
    fputs(options->quiet ? "" : "\n", out);
    render_text(out, &picture, look, colour);
    fputc('\n', out);
    render_margins(out, model, colour);
    fputc('\n', out);
    print_notes(out, replay);
    render_verdict(out, model, &replay->log, UINT64_MAX, colour);
    fflush(out);

    bool saved =
        options->json == NULL || render_json(options->json, model, look->rom, &replay->log, NULL);
    if (options->png != NULL && !render_png(options->png, &picture, look)) {
        saved = false;
    }
    return !saved                                             ? CLI_EXIT_BAD_INPUT
           : lcd_model_violations(model, LCD_BLAME_HOST) != 0 ? CLI_EXIT_VIOLATION
                                                              : CLI_EXIT_CLEAN;
}

int check_trace(const check_options_t *options, FILE *trace, FILE *out)
{
    vcd_t *vcd = vcd_open(trace, options->trace);
    if (vcd == NULL) {
        return CLI_EXIT_BAD_INPUT;
    }
    render_look_t look = cli_panel_look(&options->panel);
    pins_t pins = {.map = &options->map, .words = &vcd->words};
    replay_t replay = {.options = options, .pins = &pins, .out = out, .rom = look.rom};
    lcd_model_config_t config;
    int status = CLI_EXIT_BAD_INPUT;

    if (vcd_read_header(vcd, options->tick_fs, pins_consider, &pins) && pins_choose(&pins) &&
        configure(options, &pins, vcd, &config)) {
        print_setting(out, &pins, &config);
        replay_start(&replay, config);
        if (replay_run(&replay, vcd)) {
            status = report(&replay, &look);
        }
    }
    render_log_close(&replay.log);
    pins_free(&pins);
    vcd_close(vcd);
    return status;
}
