/* What the peripheral's suites share: a bench with an initialised panel, reached by registers. */
#ifndef FIXTURE_H
#define FIXTURE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "bench.h"
#include "build.h"
#include "hd44780_regs.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define OFFSET(name) offsetof(hd44780_t, name)
#define assert_ok(call) assert_int_equal(call, HD44780_OK)

enum {
    /* Commands */
    RAM = HD44780__COMMAND__RS_bm,
    READ = 1 << HD44780__COMMAND__OP_bp,
    NIBBLE = 2 << HD44780__COMMAND__OP_bp,
    WAIT = 3 << HD44780__COMMAND__OP_bp,
    CHECK = HD44780__COMMAND__CHECK_bm,
    SECOND = HD44780__COMMAND__SELECT_bm,
    /* The status */
    TIMEOUT = HD44780__STATUS__TIMEOUT_bm,
    OVERFLOW = HD44780__STATUS__OVERFLOW_bm,
    REFUSED = HD44780__STATUS__REFUSED_bm,
    MISMATCH = HD44780__STATUS__MISMATCH_bm,
    READ_DONE = HD44780__STATUS__READ_DONE_bm,
    LOW_WATER = HD44780__STATUS__LOW_WATER_bm,
    IDLE = HD44780__STATUS__IDLE_bm,
    FULL = HD44780__STATUS__FULL_bm,
    EVENTS = TIMEOUT | OVERFLOW | REFUSED | MISMATCH | READ_DONE,
    FLUSH = HD44780__CONTROL__FLUSH_bm,

    FIXTURE_LOG_LENGTH = 4096,
};

typedef struct {
    build_t build;
    bench_t *bench;
    lcd_model_t *model;
    bool expects_violations;
    unsigned short random[3];
    /* What went over the bus since fixture_open, status reads aside. */
    lcd_operation_t log[FIXTURE_LOG_LENGTH];
    size_t logged;
} fixture_t;

/* A panel that suits the build, at 270 kHz. */
lcd_model_config_t fixture_panel(const build_t *build);

/* Closes the bench before, checking its verdict, and opens one whose panel is initialised and
 * blank. `panel` may be NULL. */
fixture_t *fixture_open(const char *hardware, const lcd_model_config_t *panel);
int fixture_teardown(void **state);

/* A test that opens its own benches. */
#define OWN_BUILD_TEST(name) cmocka_unit_test_teardown(name, fixture_teardown)

/* A test for any build, which gets a fixture_t in *state. fixture_run runs a table of them on each
 * build that the environment variable HARDWARE names, and returns the program's exit status. */
#define ANY_BUILD_TEST(name) cmocka_unit_test_setup_teardown(name, fixture_setup, fixture_teardown)
int fixture_setup(void **state);
int fixture_run(const struct CMUnitTest *tests, size_t count);

/* Below a limit, and the same sequence after each fixture_open. */
unsigned random_below(fixture_t *fixture, unsigned limit);

void submit(fixture_t *fixture, unsigned command);
void settle(fixture_t *fixture);
/* Submits a command to an idle peripheral, and returns the ns until it is idle again. */
uint64_t perform(fixture_t *fixture, unsigned command);

uint32_t status_of(fixture_t *fixture);
unsigned level_of(fixture_t *fixture);
unsigned read_data_of(fixture_t *fixture);
/* Returns the sticky flags, and clears them. */
unsigned take_events(fixture_t *fixture);
bool irq_of(fixture_t *fixture);

#endif
