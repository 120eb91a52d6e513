/* Holds simulated time back to the wall clock. */
#ifndef COSIM_PACE_H
#define COSIM_PACE_H

#include <stdint.h>

typedef struct {
    int64_t start_ns;    /* by the wall clock */
    int64_t power_on_ns; /* the same, plus the time that has been lost */
} pace_t;

pace_t pace_start(void);

/* Sleeps until it really is time_ps. Time that was lost, to a slow machine or to Ctrl-Z, is not
 * made up in a rush afterwards. */
void pace_wait(pace_t *pace, uint64_t time_ps);

/* Simulated time over real time, since the start. */
double pace_speed(const pace_t *pace, uint64_t time_ps);

#endif
