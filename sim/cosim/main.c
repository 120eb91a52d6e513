/* The co-simulator: connects the rig to the user's files and terminal, and runs it in slices. */
#include "common/i2c_wiring.h"
#include "console.h"
#include "ending.h"
#include "options.h"
#include "pace.h"
#include "recorder.h"
#include "rig.h"
#include "serial.h"

#define SLICE_PS LCD_MODEL_MS
#define INPUT_START_PS (150 * LCD_MODEL_MS)
#define INPUT_QUIET_PS (500 * LCD_MODEL_MS)
#define TIME_LIMIT_PS (10000 * LCD_MODEL_MS)

#define NOTABLE_LAG_S 1.0

enum { VIOLATIONS_SHOWN = 20 };

typedef struct {
    options_t options;
    image_t image;
    lcd_model_t panel;
    rig_t rig;
    serial_t serial;
    screen_t screen;
    recorder_t recorder;
    render_log_t log;
    size_t events_done, faults_done;
    uint64_t touched_ps; /* when a button or a pin last had input */
    double lag_s, noted_lag_s;
    bool met_float;
} run_t;

static void on_violation(void *user, const lcd_violation_t *violation)
{
    render_log_add(&((run_t *)user)->log, violation);
}

static void on_picture(void *user, uint64_t time_ps, const lcd_picture_t *picture)
{
    run_t *run = user;
    screen_picture(&run->screen, time_ps, picture);
    recorder_picture(&run->recorder, time_ps, picture);
}

static void on_wires(void *user, uint64_t time_ps, const lcd_pins_t *pins, uint8_t db)
{
    run_t *run = user;
    uint8_t lines = run->rig.inputs.lcd_db;
    render_vcd_set_i2c(&run->recorder.vcd, lines & I2C_WIRING_SCL, lines & I2C_WIRING_SDA);
    render_vcd_add(&run->recorder.vcd, time_ps, pins, db);
}

static int next_byte(void *user)
{
    run_t *run = user;
    return run->rig.now_ps < INPUT_START_PS ? -1 : serial_next(&run->serial);
}

static void on_byte(void *user, uint8_t byte)
{
    run_t *run = user;
    serial_deliver(&run->serial, byte);
    if (run->options.pty == NULL) {
        screen_uart(&run->screen, run->rig.now_ps, byte);
    }
}

static bool is_loaded(const char *path, const char *problem)
{
    return problem == NULL || cli_error("cannot load %s: %s", path, problem);
}

static bool load(image_t *image, const char *firmware, const char *flash)
{
    return (firmware == NULL ||
            is_loaded(firmware, image_load(image, firmware, machine_build.ram_bytes))) &&
           (flash == NULL || is_loaded(flash, image_load_flash(image, flash)));
}

static bool prepare(run_t *run)
{
    const options_t *options = &run->options;
    if (!load(&run->image, options->firmware, options->flash)) {
        return false;
    }

    lcd_model_config_t config = cli_panel_config(&options->panel);
    if (options->panel.bus == NULL) {
        config.bus_width = machine_build.bus_width;
    }
    config.rw_grounded = machine_build.write_only;
    config.live_busy_flag = options->live_busy_flag;
    config.seed = options->seed;
    config.on_violation = on_violation;
    config.on_picture = on_picture;
    config.user = run;
    if (!lcd_model_init(&run->panel, &config) ||
        !serial_open(&run->serial, options->uart_in, options->uart_out, options->pty) ||
        !recorder_open(&run->recorder, options, &run->panel)) {
        return false;
    }

    rig_hooks_t hooks = {next_byte, on_byte, options->vcd == NULL ? NULL : on_wires, run};
    rig_start_i2c(&run->rig, &run->image, &run->panel, options->baud, hooks, &options->expander);
    run->rig.every_cycle = options->every_cycle;
    run->rig.inputs.pins = (uint8_t)((1u << options->fittings.pins) - 1); /* by their pull-ups */
    const char *problem = options->fst == NULL ? NULL : machine_trace(options->fst);
    if (problem != NULL) {
        machine_stop();
        return cli_error("cannot write %s: %s", options->fst, problem);
    }
    return true;
}

static void introduce(const run_t *run)
{
    const lcd_model_config_t *config = lcd_model_config(&run->panel);
    printf("%s panel, %s at %g kHz; profile %s, ", config->shape->name, config->chip->name,
           config->fosc_hz / 1e3, machine_build.profile);
    if (machine_build.i2c) {
        const lcd_expander_config_t *expander = &run->options.expander;
        printf("%s I2C backpack at 0x%02X", expander->mapping->name, expander->address);
    } else {
        printf("%u-bit bus, %s", machine_build.bus_width,
               machine_build.write_only ? "write-only" : "polled");
    }
    printf(", %g MHz\n", machine_build.clk_hz / 1e6);
    if (run->options.pty != NULL) {
        fputs("The serial port is ", stdout);
        cli_print_text(stdout, run->options.pty);
        putchar('\n');
    }
    fflush(stdout);
}

static void carry_out(run_t *run, const event_t *event)
{
    screen_note(&run->screen, run->rig.now_ps, events_kind_name(event->kind), event->text);
    if (event->kind == EVENT_FAULT) {
        run->faults_done++;
    } else {
        run->touched_ps = run->rig.now_ps;
    }

    if (event->kind == EVENT_PRESS) {
        rig_press(&run->rig, event->number);
    } else if (event->kind == EVENT_PIN) {
        rig_set_pin(&run->rig, event->number, event->level);
    } else if (event->host_reset) {
        rig_reset_host(&run->rig);
    } else {
        rig_inject(&run->rig, &event->fault);
    }
}

/* Carries out those that are due, and returns the time of the next. */
static uint64_t carry_out_events(run_t *run)
{
    for (; run->events_done < run->options.events.count; run->events_done++) {
        const event_t *event = &run->options.events.list[run->events_done];
        if (event->time_ps > run->rig.now_ps) {
            return event->time_ps;
        }
        carry_out(run, event);
    }
    return UINT64_MAX;
}

static void press_keys(run_t *run)
{
    unsigned pressed = serial_read_keys(&run->serial, run->options.fittings.buttons);
    for (unsigned button = 0; pressed >> button != 0; button++) {
        if (pressed >> button & 1) {
            rig_press(&run->rig, button);
        }
    }
}

static ending_kind_t judge_end(const run_t *run, machine_alert_t alert)
{
    const options_t *options = &run->options;
    uint64_t now_ps = run->rig.now_ps;
    bool faults_to_come = run->faults_done < options->events.given[EVENT_FAULT];
    bool events_to_come = run->events_done < options->events.count;

    if (ending_is_failure((ending_t){alert.kind ? ENDING_ALERT : ENDING_NOT_YET, alert})) {
        return ENDING_ALERT;
    }
    if (console_interrupted()) {
        return ENDING_INTERRUPTED;
    }
    if (options->run_ps != 0) {
        return now_ps >= options->run_ps ? ENDING_RUN_TIME : ENDING_NOT_YET;
    }
    if (faults_to_come) {
        return ENDING_NOT_YET;
    }
    if (alert.kind == MACHINE_FINISHED) {
        return ENDING_ALERT;
    }
    if (events_to_come || options->pty != NULL ||
        (options->uart_in != NULL && !run->serial.in_ended)) {
        return ENDING_NOT_YET;
    }
    if (run->serial.in_ended && now_ps - run->rig.uart_active_ps >= INPUT_QUIET_PS &&
        now_ps - run->touched_ps >= INPUT_QUIET_PS) {
        return ENDING_INPUT_SENT;
    }
    bool overdue = now_ps - run->rig.sent_ps >= TIME_LIMIT_PS &&
                   now_ps - run->touched_ps >= TIME_LIMIT_PS && !run->serial.keyboard;
    return overdue ? ENDING_TIME_LIMIT : ENDING_NOT_YET;
}

/* A client of the serial port keeps real time, and may give up on a run that does not. */
static void note_lag(run_t *run, const pace_t *pace)
{
    run->lag_s = run->options.pty == NULL ? 0 : pace_lag(pace, run->rig.now_ps);
    if (run->lag_s >= NOTABLE_LAG_S && run->lag_s >= 2 * run->noted_lag_s) {
        char text[128];
        snprintf(text, sizeof text, "%.1f s behind real time, at %.2f of its speed", run->lag_s,
                 pace_speed(pace, run->rig.now_ps));
        screen_note(&run->screen, run->rig.now_ps, "slow", text);
        run->noted_lag_s = run->lag_s;
    }
}

static void show_slice(run_t *run, const pace_t *pace)
{
    uint8_t backlight = rig_backlight(&run->rig);
    if (backlight != run->screen.look.backlight) {
        screen_backlight(&run->screen, backlight);
        recorder_backlight(&run->recorder, run->rig.now_ps, backlight);
    }
    if ((run->rig.outputs & MACHINE_MET_FLOAT) && !run->met_float) {
        run->met_float = true;
        screen_note(&run->screen, run->rig.now_ps, "warning",
                    "printf has no floating point, and printed *float*; "
                    "put FLOAT_PRINTF := 1 in app.mk");
    }
    note_lag(run, pace);
    screen_lamps(&run->screen, rig_lamps(&run->rig));
    screen_update(&run->screen, run->rig.now_ps, pace_speed(pace, run->rig.now_ps));
}

static ending_t simulate(run_t *run)
{
    const options_t *options = &run->options;
    pace_t pace = pace_start();
    ending_t ending = {.kind = ENDING_NOT_YET};

    while (ending.kind == ENDING_NOT_YET) {
        uint64_t until_ps = (run->rig.now_ps / SLICE_PS + 1) * SLICE_PS;
        uint64_t event_ps = carry_out_events(run);
        until_ps = event_ps < until_ps ? event_ps : until_ps;
        until_ps = options->run_ps != 0 && options->run_ps < until_ps ? options->run_ps : until_ps;
        press_keys(run);
        ending.alert = rig_run(&run->rig, until_ps);

        show_slice(run, &pace);
        if (options->paced) {
            pace_wait(&pace, run->rig.now_ps);
        }
        ending.kind = judge_end(run, ending.alert);
    }
    return ending;
}

static void print_remarks(const run_t *run)
{
    if (run->rig.skipped > 0) {
        double skipped_ps = (double)run->rig.skipped * run->rig.period_ps;
        printf("The firmware slept, and %.0f%% of the cycles were skipped.\n",
               100 * skipped_ps / (double)run->rig.now_ps);
    }
    if (run->lag_s >= NOTABLE_LAG_S) {
        printf("The run fell %.1f s behind real time.%s\n", run->lag_s,
               machine_build.clk_hz > 4000000 ? " CLK_HZ=4000000 needs less work." : "");
    }
    if (run->events_done < run->options.events.count && run->options.run_ps == 0) {
        const event_t *event = &run->options.events.list[run->events_done];
        printf("The run ended before --%s %s.\n", events_kind_name(event->kind), event->text);
    }
}

static bool close_files(run_t *run, ending_t ending)
{
    rig_lamps_t lamps = rig_lamps(&run->rig);
    char members[256];
    snprintf(members, sizeof members, "%s, \"leds\": %u, \"pin_outputs\": %u, \"pin_levels\": %u",
             ending_json(ending).text, lamps.leds, lamps.pin_outputs, lamps.pin_levels);
    return recorder_close(&run->recorder, &run->panel, &run->log, members);
}

static int conclude(run_t *run, ending_t ending)
{
    bool colour = run->screen.terminal.colour;
    putchar('\n');
    render_margins(stdout, &run->panel, colour);
    putchar('\n');
    render_verdict(stdout, &run->panel, &run->log, VIOLATIONS_SHOWN, colour);
    print_remarks(run);
    ending_print(ending, &run->image, run->rig.now_ps);
    fflush(stdout);

    if (!close_files(run, ending)) {
        return CLI_EXIT_BAD_INPUT;
    }
    bool failed = ending_is_failure(ending) || lcd_model_violations(&run->panel, LCD_BLAME_HOST);
    return failed ? CLI_EXIT_VIOLATION : CLI_EXIT_CLEAN;
}

int main(int argc, char **argv)
{
    static run_t run = {.serial.pty = {.fd = -1, .port = -1}};
    static char buffer[1 << 16]; /* a live frame goes out in one piece, and does not flicker */
    setvbuf(stdout, buffer, _IOFBF, sizeof buffer);

    int status;
    if (!options_parse(&run.options, argc, argv, &status)) {
        return status;
    }
    status = CLI_EXIT_BAD_INPUT;
    if (prepare(&run)) {
        console_catch_signals();
        introduce(&run);
        screen_open(&run.screen, run.options.show, run.options.fittings, run.recorder.look,
                    &run.recorder.picture);
        run.serial.keyboard = run.screen.has_keys;

        ending_t ending = simulate(&run);
        rig_stop(&run.rig);
        screen_close(&run.screen, run.rig.now_ps);
        status = conclude(&run, ending);
    }
    if (!serial_close(&run.serial)) {
        status = CLI_EXIT_BAD_INPUT;
    }
    render_log_close(&run.log);
    image_free(&run.image);
    return status;
}
