/* lcdcheck: the model's verdict on a trace of any controller's pins. */
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "lcdcheck/check.h"

static bool parse_timescale(void *tick_fs, const char *text)
{
    return vcd_parse_tick(text, tick_fs);
}

static bool parse_flags(check_options_t *options, int argc, char **argv, int *status)
{
    const cli_flag_t flags[] = {
        CLI_PANEL_FLAGS(&options->panel),
        {"--map", "PIN=SIGNAL,...",
         "Names pins, as in rs=tb.dut.sel,db=gpio[11:8],rw=none. Repeatable. PIN is",
         .parse = pin_map_parse, .context = &options->map, .values = pin_map_name},
        {"--after-power-on", NULL, "The trace starts after the power-on wait",
         .on = &options->after_power_on},
        {"--after-init", NULL, "The trace starts after initialisation", .on = &options->after_init},
        {"--skip-strobes", "N", "Leaves out the first N pulses of E, such as half a byte",
         .number = &options->skip_strobes, .max = 1e15},
        {"--sample-ns", "N",
         "The sampling period of a capture (default: what sigrok states, or else 0 for exact "
         "times)",
         .number = &options->sample_ns, .max = 1e9},
        {"--timescale", "TIME", "Overrides the trace's unit of time, as in 1ns",
         .parse = parse_timescale, .context = &options->tick_fs},
        {"--check-answers", NULL, "Also checks what the recorded panel answers",
         .on = &options->check_answers},
        {"--ignore-busy-flag", NULL,
         "Holds the host to the chip's times even where the recorded panel says that it is ready",
         .on = &options->ignore_busy_flag},
        {"--polls", NULL, "Lists status reads too", .on = &options->polls},
        {"--quiet", NULL, "Does not list the instructions", .on = &options->quiet},
        {"--json", "FILE", "Writes the screen, margins and violations", .text = &options->json},
        {"--png", "FILE", "Draws the final screen", .text = &options->png},
    };
    const cli_t cli = {
        .program = "lcdcheck",
        .summary = "Checks a trace of a character LCD's pins against the datasheets. "
                   "A TRACE.vcd of - is standard input.",
        .epilogue = "Exit status: 0 when clean, 1 on a violation, 2 on bad usage or input.",
        .operand_name = "TRACE.vcd",
        .operand = &options->trace,
        .flags = flags,
        .flag_count = sizeof flags / sizeof flags[0],
    };
    return cli_parse(&cli, argc, argv, status);
}

static bool is_safe_output(const char *path, FILE *trace)
{
    struct stat input;
    struct stat output;
    if (path != NULL && fstat(fileno(trace), &input) == 0 && S_ISREG(input.st_mode) &&
        stat(path, &output) == 0 && input.st_dev == output.st_dev &&
        input.st_ino == output.st_ino) {
        return cli_error("Will not write %s: it is the trace", path);
    }
    return render_can_write(path);
}

int main(int argc, char **argv)
{
    check_options_t options = CHECK_DEFAULTS;
    int status = CLI_EXIT_BAD_INPUT;
    if (!parse_flags(&options, argc, argv, &status)) {
        return status;
    }
    bool piped = strcmp(options.trace, "-") == 0;
    FILE *trace = piped ? stdin : fopen(options.trace, "rb");
    if (trace == NULL) {
        cli_error("Cannot read %s: %s", options.trace, strerror(errno));
        return CLI_EXIT_BAD_INPUT;
    }
    options.trace = piped ? "standard input" : options.trace;
    status = is_safe_output(options.json, trace) && is_safe_output(options.png, trace)
                 ? check_trace(&options, trace, stdout)
                 : CLI_EXIT_BAD_INPUT;
    fclose(trace);
    return render_close(stdout, "standard output") ? status : CLI_EXIT_BAD_INPUT;
}
