/* Live mode on a terminal, and the serial port. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <termios.h>
#include <unistd.h>

#include "cosim/pty.h"
#include "menu.h"

enum { PATIENCE_MS = 60000 };

static char heard[1 << 20];

static void say(int fd, const char *text)
{
    assert_int_equal(write(fd, text, strlen(text)), strlen(text));
}

/* Returns what arrives, up to the read that completes the text. */
static const char *await(int fd, const char *text)
{
    size_t count = 0;
    heard[0] = '\0';
    while (strstr(heard, text) == NULL) {
        assert_int_equal(poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, PATIENCE_MS), 1);
        ssize_t added = read(fd, heard + count, sizeof heard - 1 - count);
        assert_true(added > 0);
        count += (size_t)added;
        heard[count] = '\0';
    }
    return heard;
}

static tcflag_t local_modes(const pty_t *terminal)
{
    struct termios settings;
    assert_int_equal(tcgetattr(terminal->port, &settings), 0);
    return settings.c_lflag;
}

static pty_t open_terminal(void)
{
    pty_t terminal;
    struct termios settings;
    assert_null(pty_open(&terminal, scratch_path("terminal")));
    assert_int_equal(tcgetattr(terminal.port, &settings), 0);
    settings.c_lflag |= ICANON | ECHO | ISIG;
    assert_int_equal(tcsetattr(terminal.port, TCSANOW, &settings), 0);
    return terminal;
}

static void keys_go_to_the_uart_and_ctrl_c_restores_the_terminal(void **state)
{
    (void)state;
    pty_t terminal = open_terminal();
    tcflag_t before = local_modes(&terminal);
    pid_t run = process_start(terminal.link, NULL, "env -u NO_COLOR TERM=xterm " PROBE);

    assert_contains(await(terminal.fd, "Keys go to the UART"), "\033[?25l");
    assert_false(local_modes(&terminal) & (ICANON | ECHO));
    say(terminal.fd, "ehello\033]0;x\007\r");
    await(terminal.fd, "uart: hello\\x1b]0;x\\x07");

    say(terminal.fd, "\003");
    const char *end = await(terminal.fd, "interrupted");
    assert_contains(end, "\033[?25h");
    assert_contains(end, "no violation");
    assert_int_equal(process_finish(run, 0), 0);
    assert_int_equal(local_modes(&terminal), before);
    pty_close(&terminal);
}

static void function_keys_press_the_buttons_and_the_leds_are_drawn(void **state)
{
    (void)state;
    pty_t terminal = open_terminal();
    pid_t run = process_start(terminal.link, NULL, "env TERM=xterm " MENU " --leds 4");

    assert_contains(await(terminal.fd, "F1 to F4"), "LEDs: ");
    say(terminal.fd, "\033OP");
    await(terminal.fd, "LEDs: ○●○○");
    say(terminal.fd, "\0332");
    await(terminal.fd, "LEDs: ●○○○");
    say(terminal.fd, "q");
    await(terminal.fd, "has finished");
    assert_int_equal(process_finish(run, 0), 0);
    pty_close(&terminal);
}

/* Stopping the process stands in for a slow machine. */
static void a_run_with_a_port_says_how_far_it_has_fallen_behind(void **state)
{
    (void)state;
    pid_t run = process_start(NULL, "out", MENU " --pty $T/port");
    scratch_await("port");
    int port = open(scratch_path("port"), O_RDWR | O_NOCTTY);
    say(port, " ");
    await(port, "item 0");
    kill(run, SIGSTOP);
    sleep(2);
    kill(run, SIGCONT);
    say(port, "  ");
    await(port, "item 0");
    close(port);
    assert_int_equal(process_finish(run, SIGTERM), 0);
    assert_contains(scratch_read("out", NULL), " s behind real time, at ");
    assert_contains(scratch_read("out", NULL), "The run fell ");
    assert_contains(scratch_read("out", NULL), "CLK_HZ=4000000 needs less work");
}

static void colour_is_used_unless_no_color_is_set(void **state)
{
    (void)state;
    static const char *const SETTINGS[] = {"-u NO_COLOR", "NO_COLOR=1"};
    for (int plain = 0; plain < 2; plain++) {
        pty_t terminal = open_terminal();
        pid_t run = process_start(terminal.link, NULL, "env %s TERM=xterm " PROBE " --run-ms 30",
                                  SETTINGS[plain]);
        (plain ? assert_lacks : assert_contains)(await(terminal.fd, "Stopped at"), "48;");
        assert_int_equal(process_finish(run, 0), 0);
        pty_close(&terminal);
    }
}

static void the_port_can_be_opened_closed_and_reopened(void **state)
{
    (void)state;
    const char *link = scratch_path("port");
    pid_t run = process_start(NULL, "out", PROBE " --pty $T/port");
    scratch_await("port");

    static const char *const WORDS[] = {"efirst\n", "second\r\n", "third\003\377"};
    for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++) {
        int port = open(link, O_RDWR | O_NOCTTY);
        say(port, WORDS[i]);
        await(port, WORDS[i] + (i == 0));
        close(port);
    }
    assert_int_equal(process_finish(run, SIGTERM), 0);
    assert_contains(scratch_read("out", NULL), "no violation");
    process_run(1, "test -L $T/port");
}

static void a_link_left_by_a_killed_run_is_replaced(void **state)
{
    (void)state;
    process_run(0, "ln -s /dev/pts/999999 $T/port && " PROBE " --pty $T/port --run-ms 1");
    process_run(1, "test -L $T/port");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PROCESS_TEST(keys_go_to_the_uart_and_ctrl_c_restores_the_terminal),
        PROCESS_TEST(function_keys_press_the_buttons_and_the_leds_are_drawn),
        PROCESS_TEST(a_run_with_a_port_says_how_far_it_has_fallen_behind),
        PROCESS_TEST(colour_is_used_unless_no_color_is_set),
        PROCESS_TEST(the_port_can_be_opened_closed_and_reopened),
        PROCESS_TEST(a_link_left_by_a_killed_run_is_replaced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
