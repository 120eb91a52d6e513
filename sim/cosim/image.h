/* A firmware's ELF file: what goes into RAM, and the names of its functions. */
#ifndef COSIM_IMAGE_H
#define COSIM_IMAGE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { IMAGE_MAX_FILE_BYTES = 16 << 20 };

typedef struct {
    uint8_t *ram;
    uint32_t code_end, stack_limit; /* from the linker script's symbols; 0 without them */
    uint8_t *file;
    size_t file_size;
} image_t;

/* Returns what is wrong with the file, or NULL. Call image_free() either way. */
const char *image_load(image_t *image, const char *path, uint32_t ram_bytes);
void image_free(image_t *image);

uint32_t image_word(const image_t *image, uint32_t address);

/* The function that holds an address, or NULL. */
const char *image_function_at(const image_t *image, uint32_t address);

#ifdef __cplusplus
}
#endif

#endif
