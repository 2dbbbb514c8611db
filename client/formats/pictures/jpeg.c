#include "client/formats/pictures/jpeg_blocks.h"
#include "client/formats/pictures/profile.h"
#include "client/formats/pictures/readers.h"
#include "client/formats/pictures/scale.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <jerror.h>

struct decoder {
    struct jpeg_decompress_struct jpeg; /* first, so that the handlers can find the rest */
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    struct problem *problem;
    struct block_store store;
    struct scaler *scaler;
    struct inks inks;
    JOCTET *profile;
    unsigned profile_size;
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

static void read_exif(const struct jpeg_decompress_struct *jpeg, struct image *image)
{
    static const char mark[6] = "Exif\0";
    FOR_EACH(const struct jpeg_marker_struct, marker, jpeg->marker_list)
        if (marker->data_length > sizeof mark && memcmp(marker->data, mark, sizeof mark) == 0) {
            exif_read(marker->data, marker->data_length, image);
            return;
        }
}

/* libjpeg can halve a picture up to three times for less than it costs to decode it whole. It does
 * so coarsely, so the filter is left some detail to spare. */
static void let_libjpeg_reduce(struct jpeg_decompress_struct *jpeg, struct scaling *scaling)
{
    const double spare = 1.3;
    struct stretch *across = &scaling->across, *down = &scaling->down;
    while (jpeg->scale_denom < 8 && across->length / 2 >= spare * across->count &&
           down->length / 2 >= spare * down->count) {
        jpeg->scale_denom *= 2;
        *across = (struct stretch){across->start / 2, across->length / 2, across->count};
        *down = (struct stretch){down->start / 2, down->length / 2, down->count};
    }
}

static void read_header(struct decoder *decoder, struct file file, struct image *image)
{
    enum { EXIF_MARKER = JPEG_APP0 + 1, PROFILE_MARKER = JPEG_APP0 + 2, WHOLE = 0xffff };
    struct jpeg_decompress_struct *jpeg = &decoder->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &decoder->progress;
    jpeg_mem_src(jpeg, file.bytes, file.size);
    jpeg_save_markers(jpeg, EXIF_MARKER, WHOLE);
    jpeg_save_markers(jpeg, PROFILE_MARKER, WHOLE);
    jpeg_read_header(jpeg, TRUE);
    read_exif(jpeg, image);
    jpeg_read_icc_profile(jpeg, &decoder->profile, &decoder->profile_size);
}

static bool read_image(struct decoder *decoder, struct file file, struct room room,
                       struct image *image)
{
    struct jpeg_decompress_struct *jpeg = &decoder->jpeg;
    if (setjmp(decoder->escape))
        return false;
    read_header(decoder, file, image);
    struct size stored = {(int)jpeg->image_width, (int)jpeg->image_height};
    struct scaling scaling = scaling_for(stored, image, room);
    let_libjpeg_reduce(jpeg, &scaling);
    bool has_inks = jpeg->out_color_space == JCS_CMYK;
    if (has_inks)
        decoder->inks =
            inks_open(decoder->profile, decoder->profile_size, jpeg->saw_Adobe_marker, image);
    else
        jpeg->out_color_space = JCS_EXT_RGBA;
    jpeg_calc_output_dimensions(jpeg);
    struct size reduced = {(int)jpeg->output_width, (int)jpeg->output_height};
    if (!(decoder->scaler = scaler_new(reduced, scaling, image, decoder->problem)))
        return false;
    block_store_attach(&decoder->store, jpeg);
    jpeg_start_decompress(jpeg);
    while (jpeg->output_scanline < jpeg->output_height) {
        JSAMPROW row = scaler_row(decoder->scaler);
        jpeg_read_scanlines(jpeg, &row, 1);
        if (has_inks)
            inks_to_rgba(&decoder->inks, row, jpeg->output_width);
        scaler_add(decoder->scaler);
    }
    if (decoder->profile && !has_inks)
        profile_apply(decoder->profile, decoder->profile_size, image);
    return true;
}

static bool decode(struct file file, struct room room, struct image *image, struct problem *problem)
{
    struct decoder decoder = {.progress.progress_monitor = on_progress, .problem = problem};
    decoder.jpeg.err = jpeg_std_error(&decoder.errors);
    decoder.errors.error_exit = on_error;
    decoder.errors.emit_message = on_message;
    bool decoded = read_image(&decoder, file, room, image);
    block_store_free(&decoder.store);
    jpeg_destroy_decompress(&decoder.jpeg);
    scaler_free(decoder.scaler);
    inks_close(&decoder.inks);
    free(decoder.profile);
    return decoded;
}

static enum likeness likeness(struct file file)
{
    return file_has_mark(file, 0, "\xff\xd8\xff", 3) ? CERTAIN : UNLIKE;
}

const struct picture_format jpeg_format = {"jp*g", likeness, decode};
