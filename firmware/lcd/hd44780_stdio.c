#include "hd44780_stdio.h"

#include "hd44780_internal.h"

static hd44780_stream_t *stream_of(FILE *file)
{
    return (hd44780_stream_t *)file;
}

static int answer(FILE *file, char byte, hd44780_result_t result)
{
    bool kept = result == HD44780_NO_PANEL && stream_of(file)->lcd->shadow != NULL;
    return result == HD44780_OK || kept ? (unsigned char)byte : _FDEV_ERR;
}

static int flush(FILE *file)
{
    hd44780_result_t result = hd44780_flush(stream_of(file)->lcd);
    return result == HD44780_OK || result == HD44780_PENDING ? 0 : EOF;
}

static FILE *set_up(hd44780_stream_t *stream, hd44780_lcd_t *lcd, int (*put)(char, FILE *))
{
    stream->lcd = lcd;
    stream->file = (struct __file)FDEV_SETUP_STREAM(put, NULL, flush, _FDEV_SETUP_WRITE);
    return &stream->file;
}

static int put_code(char byte, FILE *file)
{
    hd44780_lcd_t *lcd = stream_of(file)->lcd;

    if (!hd44780_enter(lcd)) {
        return _FDEV_ERR;
    }
    if (byte == '\n') {
        hd44780_next_row(lcd);
    } else if (byte == '\r') {
        lcd->column = first_column(lcd);
    } else {
        hd44780_put(lcd, (unsigned char)byte);
    }
    return answer(file, byte, hd44780_leave(lcd));
}

FILE *hd44780_stream_init(hd44780_stream_t *stream, hd44780_lcd_t *lcd)
{
    return set_up(stream, lcd, put_code);
}
