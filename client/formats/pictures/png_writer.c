#include "client/formats/pictures/pictures.h"
#include "protocol/mode.h"

#include <png.h>

static void write_bytes(png_structp png, png_bytep bytes, size_t length)
{
    buffer_add(png_get_io_ptr(png), bytes, length);
}

static void write_header(png_structp png, png_infop info, const struct linea_picture *picture)
{
    bool indexed = picture->planes != TRUE_COLOUR;
    png_color colours[PALETTE_SIZE];
    for (int i = 0; i < PALETTE_SIZE; i++) {
        uint32_t rgb = picture->palette[i];
        colours[i] = (png_color){(png_byte)(rgb >> 16), (png_byte)(rgb >> 8), (png_byte)rgb};
    }
    png_set_IHDR(png, info, (png_uint_32)picture->width, (png_uint_32)picture->height,
                 indexed ? picture->planes : 8,
                 indexed ? PNG_COLOR_TYPE_PALETTE : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (indexed)
        png_set_PLTE(png, info, colours, 1 << picture->planes);
    else /* a photograph takes many times as long at zlib's usual level, for little gain */
        png_set_compression_level(png, 2);
    png_write_info(png, info);
}

static bool write_image(png_structp png, png_infop info, const struct linea_picture *picture)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    write_header(png, info, picture);
    png_set_packing(png);
    size_t pitch = (size_t)picture->width * (picture->planes == TRUE_COLOUR ? 3 : 1);
    for (size_t y = 0; y < (size_t)picture->height; y++)
        png_write_row(png, picture->pixels + y * pitch);
    png_write_end(png, NULL);
    return true;
}

bool png_encode(const struct linea_picture *picture, struct buffer *out, struct problem *problem)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, out, write_bytes, NULL);
    bool written = info && write_image(png, info, picture) && !out->failed;
    png_destroy_write_struct(&png, &info);
    return written || refuse(problem, "out of memory");
}
