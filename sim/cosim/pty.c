#define _DEFAULT_SOURCE /* cfmakeraw */
#include "pty.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

/* Whether a link's target starts with some text. The text's final zero may be part of it. */
static bool links_to(const char *link, const char *target, size_t length)
{
    char actual[64] = "";
    return readlink(link, actual, sizeof actual - 1) > 0 && strncmp(actual, target, length) == 0;
}

static bool make_port(pty_t *pty)
{
    pty->fd = posix_openpt(O_RDWR | O_NOCTTY);
    if (pty->fd < 0 || grantpt(pty->fd) != 0 || unlockpt(pty->fd) != 0 ||
        fcntl(pty->fd, F_SETFL, O_NONBLOCK) != 0) {
        return false;
    }
    /* Raw, or the port would echo the firmware's own output back to it. */
    struct termios settings;
    pty->port = open(ptsname(pty->fd), O_RDWR | O_NOCTTY);
    if (pty->port < 0 || tcgetattr(pty->port, &settings) != 0) {
        return false;
    }
    cfmakeraw(&settings);
    return tcsetattr(pty->port, TCSANOW, &settings) == 0;
}

const char *pty_open(pty_t *pty, const char *link)
{
    static const char PORTS[] = "/dev/pts/";

    *pty = PTY_CLOSED;
    if (!make_port(pty)) {
        return strerror(errno);
    }
    if (links_to(link, PORTS, strlen(PORTS))) {
        unlink(link);
    }
    if (symlink(ptsname(pty->fd), link) != 0) {
        return errno == EEXIST ? "it exists, and is not a link to a pseudo-terminal"
                               : strerror(errno);
    }
    pty->link = link;
    return NULL;
}

void pty_close(pty_t *pty)
{
    /* A later simulator may have taken the name over. */
    if (pty->link != NULL && links_to(pty->link, ptsname(pty->fd), strlen(ptsname(pty->fd)) + 1)) {
        unlink(pty->link);
    }
    if (pty->port >= 0) {
        close(pty->port);
    }
    if (pty->fd >= 0) {
        close(pty->fd);
    }
    *pty = PTY_CLOSED;
}
