#include "lcdcheck/read/input.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>

#include "common/cli/cli.h"

enum { GZIP_ID1 = 0x1F, GZIP_ID2 = 0x8B, GZIP_WINDOW_BITS = MAX_WBITS + 16 };

bool input_error(input_t *input, const char *format, ...)
{
    if (input->failed) {
        return false;
    }
    size_t length = 0;
    if (input->line != 0) {
        length = (size_t)sprintf(input->error, "line %" PRIu64 ": ", input->line);
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(input->error + length, sizeof input->error - length, format, arguments);
    va_end(arguments);
    input->failed = true;
    return false;
}

uint64_t input_limit(const input_t *input, uint64_t usual)
{
    return input->max_expanded != 0 ? input->max_expanded : usual;
}

uint64_t input_expansion_limit(const input_t *input, uint64_t packed_size)
{
    return input_limit(input, (uint64_t)INPUT_FREE_MB * INPUT_MB + INPUT_MAX_RATIO * packed_size);
}

bool input_refuse_expansion(input_t *input, uint64_t limit)
{
    return input_error(input,
                       "it expands past the limit of %" PRIu64 " MB; if it is really that long, "
                       "and not damaged, raise the limit with --max-expanded-mb",
                       limit / INPUT_MB);
}

/* ---- The layers. Each fills as much of a buffer as the file allows. ---- */

static size_t read_stored(input_t *input, unsigned char *bytes, size_t size)
{
    size_t count = fread(bytes, 1, size, input->file);
    if (ferror(input->file)) {
        input_error(input, "cannot read: %s", strerror(errno));
    }
    return count;
}

static bool has_packed_bytes(input_t *input)
{
    z_stream *gzip = &input->gzip;
    if (gzip->avail_in == 0) {
        gzip->next_in = input->packed.bytes;
        gzip->avail_in = (uInt)read_stored(input, input->packed.bytes, INPUT_CHUNK_SIZE);
    }
    return gzip->avail_in != 0;
}

/* A gzip file is any number of members, which zeros may follow. */
static void inflate_some(input_t *input)
{
    z_stream *gzip = &input->gzip;
    if (input->between_members && *gzip->next_in == 0) {
        gzip->next_in++;
        gzip->avail_in--;
        return;
    }
    uInt offered = gzip->avail_in;
    int result = inflate(gzip, Z_NO_FLUSH);
    input->packed_size += offered - gzip->avail_in;
    input->between_members = result == Z_STREAM_END;
    if (input->between_members) {
        inflateReset(gzip);
    } else if (result != Z_OK) {
        input_error(input, "the gzip data is damaged: %s",
                    gzip->msg != NULL ? gzip->msg : zError(result));
    }
}

static size_t read_expanded(input_t *input, unsigned char *bytes, size_t size)
{
    z_stream *gzip = &input->gzip;
    if (!input->is_gzip) {
        return read_stored(input, bytes, size);
    }
    gzip->next_out = bytes;
    gzip->avail_out = (uInt)size;
    while (gzip->avail_out != 0 && !input->failed && has_packed_bytes(input)) {
        inflate_some(input);
    }
    if (gzip->avail_out != 0 && !input->between_members) {
        input_error(input, "the gzip data is cut short");
    }
    uint64_t limit = input_expansion_limit(input, input->packed_size);
    input->expanded_size += size - gzip->avail_out;
    if (input->expanded_size > limit) {
        input_refuse_expansion(input, limit);
    }
    return size - gzip->avail_out;
}

/* Keeps the part of a character that the last chunk ended in. False if nothing more comes. */
static bool refill_wide(input_t *input)
{
    chunk_t *wide = &input->wide;
    size_t kept = wide->end - wide->next;
    memmove(wide->bytes, wide->bytes + wide->next, kept);
    wide->next = 0;
    wide->end = kept + read_expanded(input, wide->bytes + kept, INPUT_CHUNK_SIZE - kept);
    if (wide->end == kept && kept != 0) {
        input_error(input, "the file ends in the middle of a character");
    }
    return wide->end != kept;
}

static size_t read_decoded(input_t *input, unsigned char *bytes, size_t size)
{
    chunk_t *wide = &input->wide;
    char *out = (char *)bytes;
    size_t room = size;
    if (!input->is_wide) {
        return read_expanded(input, bytes, size);
    }
    do {
        char *in = (char *)wide->bytes + wide->next;
        size_t left = wide->end - wide->next;
        int error = iconv(input->decoder, &in, &left, &out, &room) == (size_t)-1 ? errno : 0;
        wide->next = wide->end - left;
        if (error == E2BIG) {
            break;
        }
        if (error == EILSEQ) {
            input_error(input, "the text from here on is not all valid UTF-16 or UTF-32");
        }
    } while (!input->failed && refill_wide(input));
    return size - room;
}

bool input_refill(input_t *input)
{
    size_t count = input->failed ? 0 : read_decoded(input, input->chunk.bytes, INPUT_CHUNK_SIZE);
    input->chunk.next = 0;
    input->chunk.end = input->failed ? 0 : count;
    return input->chunk.end != 0;
}

/* ---- Opening ---- */

bool input_open(input_t *input)
{
    const chunk_t *chunk = &input->chunk;
    input_refill(input);
    if (chunk->end >= 2 && chunk->bytes[0] == GZIP_ID1 && chunk->bytes[1] == GZIP_ID2) {
        input->packed = *chunk;
        input->gzip.next_in = input->packed.bytes;
        input->gzip.avail_in = (uInt)input->packed.end;
        input->is_gzip = inflateInit2(&input->gzip, GZIP_WINDOW_BITS) == Z_OK;
        if (!input->is_gzip) {
            return input_error(input, "out of memory");
        }
        input_refill(input);
    }
    return !input->failed;
}

static bool starts_with(const chunk_t *chunk, const char *mark, size_t length)
{
    return chunk->end - chunk->next >= length &&
           memcmp(chunk->bytes + chunk->next, mark, length) == 0;
}

/* By the byte-order mark, or else by the zeros in two ASCII characters. NULL for plain bytes. */
static const char *wide_encoding(const chunk_t *chunk)
{
    const unsigned char *bytes = chunk->bytes;
    if (starts_with(chunk, "\xFF\xFE\0\0", 4) || starts_with(chunk, "\0\0\xFE\xFF", 4)) {
        return "UTF-32";
    }
    if (starts_with(chunk, "\xFF\xFE", 2) || starts_with(chunk, "\xFE\xFF", 2)) {
        return "UTF-16";
    }
    for (unsigned low = 0; chunk->end >= 4 && low < 2; low++) {
        if (bytes[low] != 0 && bytes[low + 2] != 0 && bytes[1 - low] == 0 && bytes[3 - low] == 0) {
            return low == 0 ? "UTF-16LE" : "UTF-16BE";
        }
    }
    return NULL;
}

bool input_decode(input_t *input)
{
    static const char UTF8_MARK[] = "\xEF\xBB\xBF";
    const char *encoding = wide_encoding(&input->chunk);
    input->line = 1;
    if (encoding != NULL) {
        input->decoder = iconv_open("UTF-8", encoding);
        input->is_wide = input->decoder != (iconv_t)-1;
        if (!input->is_wide) {
            return input_error(input, "this system cannot convert %s", encoding);
        }
        input->wide = input->chunk;
        input_refill(input);
    }
    while (starts_with(&input->chunk, UTF8_MARK, strlen(UTF8_MARK))) {
        input->chunk.next += strlen(UTF8_MARK);
    }
    return !input->failed;
}

int input_descriptor(input_t *input)
{
    struct stat status;
    if (!input->is_gzip && fstat(fileno(input->file), &status) == 0 && S_ISREG(status.st_mode)) {
        return fileno(input->file);
    }
    input->copy = tmpfile();
    bool copied = input->copy != NULL;
    do {
        copied = copied && fwrite(input->chunk.bytes, input->chunk.end, 1, input->copy) == 1;
    } while (copied && input_refill(input));
    if (!copied || fflush(input->copy) != 0) {
        input_error(input, "cannot make a temporary copy: %s", strerror(errno));
    }
    return input->failed ? -1 : fileno(input->copy);
}

void input_close(input_t *input)
{
    if (input->failed) {
        cli_error("%s: %s", input->name, input->error);
    }
    if (input->is_gzip) {
        inflateEnd(&input->gzip);
    }
    if (input->is_wide) {
        iconv_close(input->decoder);
    }
    if (input->copy != NULL) {
        fclose(input->copy);
    }
}
