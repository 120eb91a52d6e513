/* A pseudo-terminal that stands in for the board's serial port. */
#ifndef COSIM_PTY_H
#define COSIM_PTY_H

typedef struct {
    int fd;   /* our end, which never blocks; -1 when closed */
    int port; /* held open, so that programs can come and go without hanging it up */
    const char *link;
} pty_t;

#define PTY_CLOSED ((pty_t){.fd = -1, .port = -1})

/* Makes the port and a symbolic link to it. An old link to a pseudo-terminal is replaced, and
 * anything else of that name is left alone. Returns what went wrong, or NULL. */
const char *pty_open(pty_t *pty, const char *link);

/* Removes the link too. */
void pty_close(pty_t *pty);

#endif
