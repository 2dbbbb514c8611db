/* TIFF, a strip at a time. gdk-pixbuf would hold it whole, and lose the inks of a CMYK picture. */
#include "client/formats/pictures/profile.h"
#include "client/formats/pictures/readers.h"
#include "client/formats/pictures/scale.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tiffio.h>

enum { CMYK = 4, LIBTIFF_MESSAGE = 1024, LARGEST_STRIP = 256 << 20 };

struct decoder {
    struct file file;
    uint64_t position;
    struct problem complaint; /* libtiff's first */
    TIFFRGBAImage source;
    bool has_inks;
    struct inks inks;
    uint32_t *band; /* a strip, or a row of tiles */
    struct scaler *scaler;
};

static tmsize_t on_read(thandle_t context, void *bytes, tmsize_t wanted)
{
    struct decoder *decoder = context;
    if (decoder->position >= decoder->file.size)
        return 0;
    size_t size = min_size((size_t)wanted, decoder->file.size - (size_t)decoder->position);
    memcpy(bytes, decoder->file.bytes + decoder->position, size);
    decoder->position += size;
    return (tmsize_t)size;
}

static toff_t on_size(thandle_t context)
{
    const struct decoder *decoder = context;
    return decoder->file.size;
}

static toff_t on_seek(thandle_t context, toff_t offset, int whence)
{
    struct decoder *decoder = context;
    if (whence == SEEK_CUR)
        offset += decoder->position;
    else if (whence == SEEK_END)
        offset += decoder->file.size;
    return decoder->position = offset;
}

/* Saves a copy of each strip. Without it, libtiff 4.5 also refuses some small tiles. */
static int on_map(thandle_t context, void **bytes, toff_t *size)
{
    const struct decoder *decoder = context;
    *bytes = (void *)decoder->file.bytes;
    *size = decoder->file.size;
    return true;
}

static int on_close(thandle_t context)
{
    (void)context;
    return 0;
}

__attribute__((format(printf, 3, 0))) static void on_error(thandle_t context, const char *function,
                                                           const char *format, va_list arguments)
{
    struct decoder *decoder = context;
    (void)function;
    if (decoder && !*decoder->complaint.text)
        vsnprintf(decoder->complaint.text, sizeof decoder->complaint.text, format, arguments);
}

static bool refuse_damaged(const struct decoder *decoder, struct problem *problem)
{
    const char *text = *decoder->complaint.text ? decoder->complaint.text : "it holds no picture";
    return refuse(problem, "the TIFF is cut short or damaged: %.*s", (int)strcspn(text, "\n"),
                  text);
}

/* Stands in for libtiff's routine, which would mix the inks to RGB without the profile. */
static void put_inks(TIFFRGBAImage *source, uint32_t *out, uint32_t x, uint32_t y, uint32_t width,
                     uint32_t height, int32_t in_gap, int32_t out_gap, unsigned char *in)
{
    (void)source, (void)x, (void)y;
    for (; height; height--, in += CMYK * in_gap, out += out_gap)
        for (uint32_t column = 0; column < width; column++, in += CMYK)
            *out++ = file_little_endian((struct file){in, CMYK}, 0, CMYK);
}

static bool has_plain_inks(const TIFFRGBAImage *source)
{
    return source->photometric == PHOTOMETRIC_SEPARATED && source->isContig &&
           source->samplesperpixel == CMYK && source->bitspersample == 8;
}

static uint32_t high_byte(const uint8_t *sample, int size)
{
    uint16_t wide;
    if (size == 1)
        return *sample;
    memcpy(&wide, sample, sizeof wide);
    return wide >> 8;
}

/* Stands in for libtiff's routines, which drop an alpha of 16 bits, and lose their place in a tile
 * that overhangs the edge. */
static void put_greys(TIFFRGBAImage *source, uint32_t *out, uint32_t x, uint32_t y, uint32_t width,
                      uint32_t height, int32_t in_gap, int32_t out_gap, unsigned char *in)
{
    (void)x, (void)y;
    int size = source->bitspersample / 8;
    ptrdiff_t step = size * source->samplesperpixel;
    bool has_alpha = source->alpha && source->samplesperpixel > 1;
    uint32_t inversion = source->photometric == PHOTOMETRIC_MINISWHITE ? 255 : 0;
    for (; height; height--, in += step * in_gap, out += out_gap) {
        for (uint32_t column = 0; column < width; column++, in += step) {
            uint32_t alpha = has_alpha ? high_byte(in + size, size) : 255;
            *out++ = alpha << 24 | (high_byte(in, size) ^ inversion) * 0x010101;
        }
    }
}

static bool has_plain_greys(const TIFFRGBAImage *source)
{
    return (source->photometric == PHOTOMETRIC_MINISBLACK ||
            source->photometric == PHOTOMETRIC_MINISWHITE) &&
           source->isContig && (source->bitspersample == 8 || source->bitspersample == 16);
}

/* libtiff multiplies colours by their alpha, but not greys that are stored side by side with it. */
static bool comes_premultiplied(const TIFFRGBAImage *source)
{
    return source->photometric == PHOTOMETRIC_RGB || !source->isContig ||
           source->alpha == EXTRASAMPLE_ASSOCALPHA;
}

static void take_row(struct decoder *decoder, const uint32_t *in)
{
    uint32_t width = decoder->source.width;
    uint8_t *row = scaler_row(decoder->scaler);
    for (size_t x = 0; x < width; x++)
        memcpy(row + 4 * x,
               (uint8_t[]){TIFFGetR(in[x]), TIFFGetG(in[x]), TIFFGetB(in[x]), TIFFGetA(in[x])}, 4);
    if (decoder->has_inks)
        inks_to_rgba(&decoder->inks, row, width);
    else if (comes_premultiplied(&decoder->source))
        divide_by_alpha(row, (int)width);
    scaler_add(decoder->scaler);
}

static int band_height(TIFF *tiff, int height)
{
    uint32_t rows = 0;
    TIFFGetField(tiff, TIFFIsTiled(tiff) ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, &rows);
    return rows && rows < (uint32_t)height ? (int)rows : height;
}

static bool read_pixels(struct decoder *decoder, struct room room, struct image *image,
                        struct problem *problem)
{
    TIFFRGBAImage *source = &decoder->source;
    if (!image_check_size(source->width, source->height, problem))
        return false;
    TIFF *tiff = source->tif;
    if ((TIFFIsTiled(tiff) ? TIFFTileSize64(tiff) : TIFFStripSize64(tiff)) > LARGEST_STRIP)
        return refuse(problem, "the TIFF's strips or tiles are too large: the limit is %d MiB",
                      LARGEST_STRIP >> 20);
    struct size size = {(int)source->width, (int)source->height};
    if (!(decoder->scaler = scaler_new(size, scaling_for(size, image, room), image, problem)))
        return false;
    int band_rows = band_height(tiff, size.height);
    if (!(decoder->band = calloc((size_t)band_rows * source->width, sizeof *decoder->band)))
        return refuse(problem, "out of memory");
    for (source->row_offset = 0; source->row_offset < size.height;
         source->row_offset += band_rows) {
        int rows = min_int(band_rows, size.height - source->row_offset);
        if (!TIFFRGBAImageGet(source, decoder->band, source->width, (uint32_t)rows))
            return refuse_damaged(decoder, problem);
        for (int y = 0; y < rows; y++)
            take_row(decoder, decoder->band + (size_t)y * source->width);
    }
    return true;
}

static bool read_image(struct decoder *decoder, TIFF *tiff, struct room room, struct image *image,
                       struct problem *problem)
{
    enum { STOP_AT_ERRORS = 1 };
    TIFFRGBAImage *source = &decoder->source;
    char why[LIBTIFF_MESSAGE];
    if (!TIFFRGBAImageBegin(source, tiff, STOP_AT_ERRORS, why))
        return refuse(problem, "this kind of TIFF cannot be read: %.200s", why);
    exif_read(decoder->file.bytes, decoder->file.size, image);
    image->orientation = source->orientation;
    source->req_orientation = source->orientation; /* so that libtiff turns nothing */

    uint8_t *profile = NULL;
    uint32_t profile_size = 0;
    TIFFGetField(tiff, TIFFTAG_ICCPROFILE, &profile_size, &profile);
    decoder->has_inks = has_plain_inks(source);
    if (decoder->has_inks) {
        decoder->inks = inks_open(profile, profile_size, false, image);
        source->put.contig = put_inks;
    } else if (has_plain_greys(source)) {
        source->put.contig = put_greys;
    }
    bool read = read_pixels(decoder, room, image, problem);
    if (read && profile && !decoder->has_inks)
        profile_apply(profile, profile_size, image);
    TIFFRGBAImageEnd(source);
    return read;
}

static bool decode(struct file file, struct room room, struct image *image, struct problem *problem)
{
    struct decoder decoder = {.file = file};
    TIFFSetWarningHandler(NULL);
    TIFFSetErrorHandler(NULL);
    TIFFSetErrorHandlerExt(on_error);
    /* It insists on a function for writing, and never calls it. */
    TIFF *tiff = TIFFClientOpen("the file", "r", &decoder, on_read, on_read, on_seek, on_close,
                                on_size, on_map, NULL);
    if (!tiff)
        return refuse_damaged(&decoder, problem);
    bool decoded = read_image(&decoder, tiff, room, image, problem);
    TIFFClose(tiff);
    scaler_free(decoder.scaler);
    inks_close(&decoder.inks);
    free(decoder.band);
    return decoded;
}

static enum likeness likeness(struct file file)
{
    static const char marks[][5] = {"II*\0", "MM\0*", "II+\0", "MM\0+"}; /* with +, a BigTIFF */
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (file_has_mark(file, 0, marks[i], 4))
            return CERTAIN;
    return UNLIKE;
}

const struct picture_format tiff_format = {"tif*", likeness, decode};
