#define _DEFAULT_SOURCE /* SIGWINCH */
#include "console.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

static volatile sig_atomic_t interrupted, disturbed, taken, has_keys;
static struct termios original;

static void on_signal(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigaction(number, &action, NULL);
}

static void note_interrupt(int number)
{
    (void)number;
    interrupted = 1;
}

static void note_resize(int number)
{
    (void)number;
    disturbed = 1;
}

void console_catch_signals(void)
{
    on_signal(SIGINT, note_interrupt);
    on_signal(SIGTERM, note_interrupt);
    on_signal(SIGHUP, note_interrupt);
    on_signal(SIGQUIT, note_interrupt);
    on_signal(SIGPIPE, note_interrupt);
}

bool console_interrupted(void)
{
    return interrupted;
}

/* This and the next are called from a signal handler, so they keep away from stdio. */
static void send(const char *control)
{
    if (write(STDOUT_FILENO, control, strlen(control)) < 0) {
        interrupted = 1;
    }
}

static void set_terminal(bool ours)
{
    /* A job in the background must leave the keyboard to the one in front. */
    if (ours) {
        has_keys = tcgetpgrp(STDIN_FILENO) == getpgrp() && tcgetattr(STDIN_FILENO, &original) == 0;
    }
    if (has_keys) {
        struct termios settings = original;
        if (ours) {
            settings.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
            settings.c_cc[VMIN] = 0;
            settings.c_cc[VTIME] = 0;
        }
        tcsetattr(STDIN_FILENO, TCSANOW, &settings);
    }
    send(ours ? "\033[?25l" : "\033[0m\033[?25h");
}

static void suspend(int number)
{
    (void)number;
    int saved_errno = errno;
    set_terminal(false);
    raise(SIGSTOP);
    set_terminal(true);
    disturbed = 1;
    errno = saved_errno;
}

bool console_take(void)
{
    fflush(stdout);
    set_terminal(true);
    taken = 1;
    on_signal(SIGTSTP, suspend);
    on_signal(SIGWINCH, note_resize);
    return has_keys;
}

void console_give_back(void)
{
    if (taken) {
        on_signal(SIGTSTP, SIG_DFL);
        fflush(stdout);
        set_terminal(false);
        taken = 0;
    }
}

bool console_disturbed(void)
{
    bool was = disturbed;
    disturbed = 0;
    return was;
}
