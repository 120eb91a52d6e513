/* The user's terminal and signals, which are one to a process. */
#ifndef COSIM_CONSOLE_H
#define COSIM_CONSOLE_H

#include <stdbool.h>

/* From now on Ctrl-C, SIGTERM, a hang-up or a closed pipe ends the run in good order. */
void console_catch_signals(void);
bool console_interrupted(void);

/* Hides the cursor and, if standard input is our terminal, takes keys one by one without echo.
 * Returns whether it takes keys. Ctrl-Z gives the terminal back until the run is resumed. */
bool console_take(void);
void console_give_back(void);

/* True once after the terminal was resized or resumed, when what it shows cannot be trusted. */
bool console_disturbed(void);

#endif
