/* The far end of the UART: 8N1 at the exact rate, which the SoC's divider only comes close to. */
#ifndef COSIM_UART_LINE_H
#define COSIM_UART_LINE_H

#include <stdbool.h>
#include <stdint.h>

/* One direction of the line. */
typedef struct {
    uint32_t baud;
    bool level;
    uint64_t due_ps; /* when it next needs a step; UINT64_MAX between bytes */
    uint64_t start_ps;
    unsigned bit, frame;
} uart_line_t;

uart_line_t uart_line_idle(uint32_t baud);

static inline bool uart_line_busy(const uart_line_t *line)
{
    return line->due_ps != UINT64_MAX;
}

/* Sending: starts a byte on a line that is not busy. */
void uart_line_send(uart_line_t *line, uint64_t now_ps, uint8_t byte);

/* Sending: call at due_ps, to move `level` on to the next bit. */
void uart_line_send_step(uart_line_t *line);

/* Receiving: call when the level changes. */
void uart_line_hear(uart_line_t *line, uint64_t now_ps, bool level);

/* Receiving: call at due_ps. Returns a byte that has ended with its stop bit, or -1. */
int uart_line_receive_step(uart_line_t *line);

#endif
