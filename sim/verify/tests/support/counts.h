/* How many chips and shapes the model has, so that a random choice reaches a new one too. */
#ifndef TESTS_COUNTS_H
#define TESTS_COUNTS_H

#include "lcd_model.h"

static inline unsigned count_chips(void)
{
    unsigned count = 1;
    while (lcd_model_chip_at(count) != NULL) {
        count++;
    }
    return count;
}

static inline unsigned count_shapes(void)
{
    unsigned count = 1;
    while (lcd_model_shape_at(count) != NULL) {
        count++;
    }
    return count;
}

#endif
