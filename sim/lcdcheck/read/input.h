/* A file's bytes in constant memory, with gzip and UTF-16 taken off. */
#ifndef LCDCHECK_INPUT_H
#define LCDCHECK_INPUT_H

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <zlib.h>

enum { INPUT_CHUNK_SIZE = 65536, INPUT_MB = 1000000, INPUT_DOS_END_OF_FILE = 0x1A };

/* A compressed file may expand to this many MB, and to this many times its size on top. */
enum { INPUT_FREE_MB = 100, INPUT_MAX_RATIO = 100 };

typedef struct {
    size_t next, end;
    unsigned char bytes[INPUT_CHUNK_SIZE];
} chunk_t;

/* Start from zeros, with the first three members set. The file stays the caller's. */
typedef struct {
    FILE *file;
    const char *name;
    uint64_t max_expanded; /* in bytes; 0 for the format's own limit */

    chunk_t chunk; /* what a reader sees; full unless the file ends in it */
    uint64_t line; /* for errors; 0 in a file that has no lines */
    bool failed;
    char error[512];

    bool is_gzip, between_members;
    z_stream gzip;
    chunk_t packed;
    uint64_t packed_size, expanded_size;

    bool is_wide;
    iconv_t decoder;
    chunk_t wide;

    FILE *copy;
} input_t;

/* Reads the first chunk. */
bool input_open(input_t *input);
/* Prints the error, if there is one. */
void input_close(input_t *input);

/* For text, before any of the first chunk is taken: from here on it is UTF-8, without a mark. */
bool input_decode(input_t *input);

/* False at the end of the file, or after an error. */
bool input_refill(input_t *input);

static inline int input_peek(input_t *input)
{
    chunk_t *chunk = &input->chunk;
    return chunk->next < chunk->end || input_refill(input) ? chunk->bytes[chunk->next] : EOF;
}

/* For a format that is not read in order: a descriptor of all the bytes, which stays the input's.
 * A pipe or a gzip file is copied into a temporary file. -1 after an error. */
int input_descriptor(input_t *input);

/* The limit that the user has set, or else the one given. */
uint64_t input_limit(const input_t *input, uint64_t usual);
uint64_t input_expansion_limit(const input_t *input, uint64_t packed_size);
bool input_refuse_expansion(input_t *input, uint64_t limit);

/* Keeps the first error, with the line. Returns false. */
bool input_error(input_t *input, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
