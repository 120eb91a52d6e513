/* The files that a run leaves: VCD and GIF as it goes, PNG and JSON at its end. */
#ifndef COSIM_RECORDER_H
#define COSIM_RECORDER_H

#include "options.h"

typedef struct {
    const options_t *options;
    render_look_t look;
    lcd_picture_t picture;
    render_gif_t *gif;
    render_vcd_t vcd;
    bool has_vcd;
} recorder_t;

/* These two print what goes wrong and return false. */
bool recorder_open(recorder_t *recorder, const options_t *options, const lcd_model_t *panel);
/* `extra` is as for render_json(). */
bool recorder_close(recorder_t *recorder, const lcd_model_t *panel, render_log_t *log,
                    const char *extra);

void recorder_picture(recorder_t *recorder, uint64_t time_ps, const lcd_picture_t *picture);
void recorder_backlight(recorder_t *recorder, uint64_t time_ps, uint8_t level);

#endif
