/* GTKWave's library reads FST files. It trusts them, and on a damaged one may exit, crash or take
 * all memory, so it runs in a child process with limits, and sends what it finds over a socket:
 *
 *     child:   FST_UNIT, FST_SIGNAL..., FST_HEADER_END
 *     parent:  the handles that it wants, and the end of its stream
 *     child:   FST_TIME, FST_VALUE and FST_RESUMED..., FST_END
 */
#ifndef LCDCHECK_FST_H
#define LCDCHECK_FST_H

#include <stdint.h>

enum { FST_MAX_TEXT = 65536, FST_EXIT_DAMAGED = 2, FST_EXIT_NO_MEMORY = 3 };

/* The kinds of record. */
enum {
    FST_UNIT,   /* number: femtoseconds in a tick; 0 if that is out of range */
    FST_SIGNAL, /* number: the handle; text: the path */
    FST_HEADER_END,
    FST_TIME,  /* number: ticks */
    FST_VALUE, /* number: the handle; text: the digits */
    FST_RESUMED,
    FST_END,
};

/* `length` bytes of text follow it. */
typedef struct {
    uint64_t number;
    uint32_t kind, length;
    uint32_t width, name_at;
} fst_record_t;

typedef struct {
    uint64_t file_bytes; /* of what the library expands into temporary files */
    uint64_t memory_bytes;
    uint64_t seconds;
} fst_limits_t;

/* The whole of the child's work. Returns its exit status. */
int fst_serve(int file, int socket, fst_limits_t limits);

#endif
