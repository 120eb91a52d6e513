/* Holds simulated time back to the wall clock. */
#ifndef COSIM_PACE_H
#define COSIM_PACE_H

#include <stdint.h>

typedef struct {
    int64_t power_on_ns; /* by the wall clock */
} pace_t;

pace_t pace_start(void);

/* Sleeps until it really is time_ps. Time that was lost, to a slow machine or to Ctrl-Z, is not
 * made up in a rush afterwards. */
void pace_wait(pace_t *pace, uint64_t time_ps);

#endif
