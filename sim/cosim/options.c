#include "options.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define MAX_MS 86400000.0

static const char HOST_RESET[] = "host-reset";

static const char *fault_name(size_t index)
{
    return index == 0 ? HOST_RESET : lcd_model_fault_syntax(index - 1);
}

static uint64_t picoseconds(double ms)
{
    return (uint64_t)(ms * (double)LCD_MODEL_MS + 0.5);
}

static bool parse_fault(void *context, const char *text)
{
    options_t *options = context;
    const char *at = strrchr(text, '@');
    char kind[32];
    if (at == NULL || (size_t)(at - text) >= sizeof kind ||
        at[1 + strspn(at + 1, "0123456789.")] != '\0') {
        return false;
    }
    snprintf(kind, sizeof kind, "%.*s", (int)(at - text), text);

    char *end;
    double ms = strtod(at + 1, &end);
    timed_fault_t added = {.host_reset = strcmp(kind, HOST_RESET) == 0, .text = text};
    if (end == at + 1 || *end != '\0' || ms > MAX_MS ||
        !(added.host_reset || lcd_model_parse_fault(kind, &added.fault))) {
        return false;
    }
    added.time_ps = picoseconds(ms);

    /* Those past the limit are only counted. Faults at one time keep their order. */
    size_t place = options->fault_count++;
    if (place < OPTIONS_MAX_FAULTS) {
        for (; place > 0 && options->faults[place - 1].time_ps > added.time_ps; place--) {
            options->faults[place] = options->faults[place - 1];
        }
        options->faults[place] = added;
    }
    return true;
}

static bool parse_show(void *context, const char *text)
{
    for (size_t mode = 0; screen_mode_name(mode) != NULL; mode++) {
        if (strcmp(text, screen_mode_name(mode)) == 0) {
            *(screen_mode_t *)context = (screen_mode_t)mode;
            return true;
        }
    }
    return false;
}

static bool is_same_file(const char *path, const char *other_path)
{
    struct stat file;
    struct stat other;
    return path != NULL && other_path != NULL && stat(path, &file) == 0 &&
           stat(other_path, &other) == 0 && S_ISREG(file.st_mode) && file.st_dev == other.st_dev &&
           file.st_ino == other.st_ino;
}

static bool is_usable(const options_t *options)
{
    if (options->fault_count > OPTIONS_MAX_FAULTS) {
        return cli_error("--fault may be given %d times at most", OPTIONS_MAX_FAULTS);
    }
    if (options->show == SCREEN_LIVE && !screen_can_be_live()) {
        return cli_error("--show live needs a terminal; otherwise choose frames or last");
    }
    const char *outputs[] = {options->uart_out, options->vcd, options->fst,
                             options->png,      options->gif, options->json};
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++) {
        if (!render_can_write(outputs[i])) {
            return false;
        }
        if (is_same_file(outputs[i], options->uart_in) ||
            is_same_file(outputs[i], options->firmware)) {
            return cli_error("cannot write %s: it is an input too", outputs[i]);
        }
    }
    return true;
}

bool options_parse(options_t *options, int argc, char **argv, int *status)
{
    *options = (options_t){.show = screen_can_be_live() ? SCREEN_LIVE : SCREEN_FRAMES};
    double run_ms = 0;
    double gif_from_ms = 0;
    double seed = 1;
    double baud = 115200;
    bool no_pace = false;

    const cli_flag_t flags[] = {
        CLI_PANEL_FLAGS(&options->panel),
        {"--live-busy-flag", NULL, "The busy flag follows the chip while E is high",
         .on = &options->live_busy_flag},
        {"--fault", "KIND@MS", "Injects a fault at that time; repeatable", .parse = parse_fault,
         .context = options, .values = fault_name},
        {"--seed", "N", "For CGRAM at power-on and for random faults (default 1)", .number = &seed,
         .max = UINT32_MAX},
        {"--run-ms", "N", "Stops this long after power-on", .number = &run_ms, .min = 0.001,
         .max = MAX_MS},
        {"--show", "MODE", "How the panel is drawn (default: live on a terminal, else frames)",
         .parse = parse_show, .context = &options->show, .values = screen_mode_name},
        {"--no-pace", NULL, "Runs as fast as it can, even when live or with --pty", .on = &no_pace},
        {"--baud", "N", "The rate at the far end of the UART (default 115200)", .number = &baud,
         .min = 300, .max = 1000000},
        {"--uart-in", "FILE", "Sends the file at the line rate, from 150 ms after power-on",
         .text = &options->uart_in},
        {"--uart-out", "FILE", "Saves what the firmware sends", .text = &options->uart_out},
        {"--pty", "LINK", "Connects the UART to a pseudo-terminal, linked at LINK",
         .text = &options->pty},
        {"--vcd", "FILE", "Saves the panel's pins", .text = &options->vcd},
        {"--fst", "FILE", "Saves every signal of the SoC, for GTKWave", .text = &options->fst},
        {"--png", "FILE", "Saves the last frame", .text = &options->png},
        {"--gif", "FILE", "Saves the whole run as an animation", .text = &options->gif},
        {"--gif-from-ms", "N", "Starts the animation at this time instead of at power-on",
         .number = &gif_from_ms, .max = MAX_MS},
        {"--json", "FILE", "Saves the screen, the margins and the violations",
         .text = &options->json},
    };
    const cli_t cli = {
        .program = "cosim",
        .summary = "Runs RISC-V firmware on the Verilated SoC against a checking LCD model.",
        .epilogue = "Without --run-ms, the run ends when the firmware finishes, when the UART has\n"
                    "been quiet for 0.5 s after --uart-in, at Ctrl-C, or else after 10 s unless\n"
                    "keys or a pseudo-terminal can still bring input.\n"
                    "Exit status: 0 if clean, 1 on a violation or a failure of the firmware, 2 on\n"
                    "bad usage or input.",
        .operand_name = "FIRMWARE.elf",
        .operand = &options->firmware,
        .flags = flags,
        .flag_count = sizeof flags / sizeof *flags,
    };
    if (!cli_parse(&cli, argc, argv, status)) {
        return false;
    }
    options->run_ps = picoseconds(run_ms);
    options->gif_from_ps = picoseconds(gif_from_ms);
    options->seed = (uint32_t)seed;
    options->baud = (uint32_t)baud;
    options->paced = !no_pace && (options->show == SCREEN_LIVE || options->pty != NULL);
    *status = CLI_EXIT_BAD_INPUT;
    return is_usable(options);
}
