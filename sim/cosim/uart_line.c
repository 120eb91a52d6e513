#include "uart_line.h"

enum { STOP_BIT = 9, FRAME_BITS = 10 };

static uint64_t after_half_bits(const uart_line_t *line, unsigned half_bits)
{
    return line->start_ps + half_bits * UINT64_C(500000000000) / line->baud;
}

uart_line_t uart_line_idle(uint32_t baud)
{
    return (uart_line_t){.baud = baud, .level = true, .due_ps = UINT64_MAX};
}

void uart_line_send(uart_line_t *line, uint64_t now_ps, uint8_t byte)
{
    line->start_ps = now_ps;
    line->frame = 1u << STOP_BIT | (unsigned)byte << 1;
    line->bit = 0;
    uart_line_send_step(line);
}

void uart_line_send_step(uart_line_t *line)
{
    if (line->bit == FRAME_BITS) {
        line->due_ps = UINT64_MAX;
        return;
    }
    line->level = line->frame >> line->bit & 1;
    line->bit++;
    line->due_ps = after_half_bits(line, 2 * line->bit);
}

void uart_line_hear(uart_line_t *line, uint64_t now_ps, bool level)
{
    line->level = level;
    if (!level && !uart_line_busy(line)) {
        line->start_ps = now_ps;
        line->frame = 0;
        line->bit = 0;
        line->due_ps = after_half_bits(line, 1);
    }
}

int uart_line_receive_step(uart_line_t *line)
{
    line->frame |= (unsigned)line->level << line->bit;
    if (line->bit++ < STOP_BIT) {
        line->due_ps = after_half_bits(line, 2 * line->bit + 1);
        return -1;
    }
    line->due_ps = UINT64_MAX;
    bool framed = line->level && (line->frame & 1) == 0;
    return framed ? (int)(line->frame >> 1 & 0xFF) : -1;
}
