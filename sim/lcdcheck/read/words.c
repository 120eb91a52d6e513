#include "lcdcheck/read/words.h"

static bool is_space(int byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == INPUT_DOS_END_OF_FILE;
}

bool words_next(words_t *words)
{
    input_t *input = words->input;
    int byte = EOF;
    size_t length = 0;

    while (!input->failed && is_space(byte = input_peek(input))) {
        words->lines_passed += byte == '\r' || (byte == '\n' && !words->after_return);
        words->after_return = byte == '\r';
        input->chunk.next++;
    }
    if (byte == EOF) {
        return false;
    }
    words->after_return = false;
    input->line = words->lines_passed + 1;
    for (; byte > ' '; byte = input_peek(input)) {
        if (length == WORDS_MAX_LENGTH) {
            return input_error(input, "a word is longer than the limit of %d characters",
                               WORDS_MAX_LENGTH);
        }
        words->text[length++] = (char)byte;
        input->chunk.next++;
    }
    if (byte != EOF && !is_space(byte)) {
        return input_error(input, "byte 0x%02X has no place in a text file", (unsigned)byte);
    }
    words->text[length] = '\0';
    words->length = length;
    return !input->failed;
}

void words_skip_line(words_t *words)
{
    input_t *input = words->input;
    for (int byte = input_peek(input); byte != EOF && byte != '\n' && byte != '\r';
         byte = input_peek(input)) {
        input->chunk.next++;
    }
}
