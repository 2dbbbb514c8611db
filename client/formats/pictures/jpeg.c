#include "client/formats/image.h"

#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <jpeglib.h>

#include <jerror.h>

struct decoder {
    struct jpeg_decompress_struct jpeg; /* first, so that the handlers can find the rest */
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    struct problem *problem;
};

static void on_error(j_common_ptr jpeg)
{
    struct decoder *decoder = (struct decoder *)jpeg;
    char text[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, text);
    problem_set(decoder->problem, "the JPEG is %s: %s",
                jpeg->err->msg_code == JWRN_JPEG_EOF ? "cut short" : "damaged or too large", text);
    longjmp(decoder->escape, 1);
}

/* After these two libjpeg would go on, and make up the rest of the picture in grey. */
static void on_message(j_common_ptr jpeg, int level)
{
    if (level < 0 &&
        (jpeg->err->msg_code == JWRN_JPEG_EOF || jpeg->err->msg_code == JWRN_HIT_MARKER))
        on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
    enum { MOST_SCANS = 200 };
    struct decoder *decoder = (struct decoder *)jpeg;
    if (decoder->jpeg.input_scan_number > MOST_SCANS) {
        problem_set(decoder->problem, "the JPEG has too many scans: the limit is %d", MOST_SCANS);
        longjmp(decoder->escape, 1);
    }
}

static int find_orientation(const struct jpeg_decompress_struct *jpeg)
{
    static const char mark[6] = "Exif\0";
    FOR_EACH(const struct jpeg_marker_struct, marker, jpeg->marker_list)
        if (marker->data_length > sizeof mark && memcmp(marker->data, mark, sizeof mark) == 0)
            return exif_orientation(marker->data + sizeof mark, marker->data_length - sizeof mark);
    return 0;
}

/* Lets libjpeg leave out the detail that reducing would lose anyway. */
static void choose_scale(struct jpeg_decompress_struct *jpeg, struct size room, int orientation)
{
    unsigned across = (unsigned)(orientation > 4 ? room.height : room.width);
    unsigned down = (unsigned)(orientation > 4 ? room.width : room.height);
    while (jpeg->scale_denom < 8 && (jpeg->image_width / jpeg->scale_denom >= 2 * across ||
                                     jpeg->image_height / jpeg->scale_denom >= 2 * down))
        jpeg->scale_denom *= 2;
}

static void inks_to_light(uint8_t *pixel, size_t count, bool inverted)
{
    for (uint8_t flip = inverted ? 0 : 255; count; count--, pixel += 4) {
        for (int channel = 0; channel < 3; channel++)
            pixel[channel] = (uint8_t)((pixel[channel] ^ flip) * (pixel[3] ^ flip) / 255);
        pixel[3] = 255;
    }
}

static bool read_image(struct decoder *decoder, struct file file, struct size room,
                       struct image *image)
{
    enum { MOST_MEMORY = 400 << 20 };
    struct jpeg_decompress_struct *jpeg = &decoder->jpeg;
    if (setjmp(decoder->escape))
        return false;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &decoder->progress;
    jpeg->mem->max_memory_to_use = MOST_MEMORY;
    jpeg_mem_src(jpeg, file.bytes, file.size);
    jpeg_save_markers(jpeg, JPEG_APP0 + 1, 0xffff);
    jpeg_read_header(jpeg, TRUE);
    image->orientation = find_orientation(jpeg);
    choose_scale(jpeg, room, image->orientation);
    if (jpeg->out_color_space != JCS_CMYK)
        jpeg->out_color_space = JCS_EXT_RGBA;
    jpeg_calc_output_dimensions(jpeg);
    if (!image_allocate(image, jpeg->output_width, jpeg->output_height, 0, decoder->problem))
        return false;
    jpeg_start_decompress(jpeg);
    while (jpeg->output_scanline < jpeg->output_height) {
        JSAMPROW row =
            image->picture.pixels + (size_t)jpeg->output_scanline * jpeg->output_width * 4;
        jpeg_read_scanlines(jpeg, &row, 1);
        if (jpeg->out_color_space == JCS_CMYK)
            inks_to_light(row, jpeg->output_width, jpeg->saw_Adobe_marker);
    }
    return true;
}

static bool decode(struct file file, struct size room, struct image *image, struct problem *problem)
{
    struct decoder decoder = {.progress.progress_monitor = on_progress, .problem = problem};
    decoder.jpeg.err = jpeg_std_error(&decoder.errors);
    decoder.errors.error_exit = on_error;
    decoder.errors.emit_message = on_message;
    bool decoded = read_image(&decoder, file, room, image);
    jpeg_destroy_decompress(&decoder.jpeg);
    return decoded;
}

static enum likeness likeness(struct file file)
{
    return file.size >= 3 && memcmp(file.bytes, "\xff\xd8\xff", 3) == 0 ? ALL_FITS : UNLIKE;
}

const struct picture_format jpeg_format = {"jp*g", likeness, decode};
