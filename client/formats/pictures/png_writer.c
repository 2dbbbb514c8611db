#include "client/formats/image.h"

#include <png.h>

static void write_bytes(png_structp png, png_bytep bytes, size_t length)
{
    buffer_add(png_get_io_ptr(png), bytes, length);
}

static bool write_image(png_structp png, png_infop info, const struct linea_picture *picture)
{
    png_color colours[PALETTE_SIZE];
    for (int i = 0; i < PALETTE_SIZE; i++) {
        uint32_t rgb = picture->palette[i];
        colours[i] = (png_color){(png_byte)(rgb >> 16), (png_byte)(rgb >> 8), (png_byte)rgb};
    }
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_IHDR(png, info, (png_uint_32)picture->width, (png_uint_32)picture->height,
                 picture->planes, PNG_COLOR_TYPE_PALETTE, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_PLTE(png, info, colours, 1 << picture->planes);
    png_write_info(png, info);
    png_set_packing(png);
    for (size_t y = 0; y < (size_t)picture->height; y++)
        png_write_row(png, picture->pixels + y * (size_t)picture->width);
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
