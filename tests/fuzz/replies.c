/* liblinea, reading whatever a daemon might send. The first byte picks the call that waits for it,
 * and the second where each message is cut in two. */
#include "client/lib/link.h"
#include "tests/fuzz/fuzz.h"

#include <sys/socket.h>
#include <unistd.h>

enum { MOST_PIECES = 64 };

static void read_screen(struct linea *linea)
{
    struct linea_picture picture = {0};
    linea_read_screen(linea, &picture, 0, 0);
    linea_read_screen(linea, &picture, 1, 2);
    free(picture.pixels);
}

static void draw_picture(struct linea *linea)
{
    uint8_t pixels[20 * 3] = {1, 255};
    linea_draw_picture(linea, &(struct linea_picture){20, 3, 8, .pixels = pixels}, -1, 1);
}

static void get_fields(struct linea *linea)
{
    int32_t values[1 + 2 + 4];
    linea_get_many(linea, LIST_OF(enum linea_field, LINEA_X1, LINEA_V_CUR_XY, LINEA_FONT_RING),
                   values, COUNT_OF(values));
}

static void ask_small_things(struct linea *linea)
{
    uint32_t colours[256];
    struct linea_addresses addresses;
    require(linea_get_palette(linea, colours) <= 256, "a palette fits");
    linea_get_addresses(linea, &addresses);
    linea_get_pixel(linea, 0, 0);
}

static void ask_in_text(struct linea *linea)
{
    const char *reply;
    while (linea_request(linea, "info", 4, &reply) == 0)
        require(reply && !strncmp(reply, "ok", 2), "an answer starts with ok");
}

static int never_abort(void *context)
{
    (void)context;
    return 0;
}

static void fill_by_spans(struct linea *linea)
{
    linea_on_seed_abort(linea, never_abort, NULL);
    linea_seed_fill(linea, 0, 0, -1);
}

static void use_sprite(struct linea *linea)
{
    struct linea_save_block save = {0};
    linea_draw_sprite(linea, 0, 0, &(struct linea_sprite){0}, &save);
    linea_undraw_sprite(linea, &save);
}

static void copy_to_host(struct linea *linea)
{
    uint16_t bits[2 * 2 * 4] = {0};
    linea_copy_raster(linea, &(struct linea_form){0}, (struct linea_corners){0, 0, 31, 1},
                      &(struct linea_form){bits, 2, 2, 4}, 0, 0, 3, 1, 0);
}

/* As packets, so that each read gets one piece, as if the daemon answered one call at a time. */
static void send_in_pieces(int fd, const uint8_t *data, size_t size, size_t cut)
{
    for (int pieces = 0; size && pieces < MOST_PIECES; pieces++) {
        size_t length =
            size < LENGTH_SIZE ? size : min_size(LENGTH_SIZE + (size_t)get32(data), size);
        length = pieces ? length : min_size(HELLO_SIZE + cut, size);
        size_t first = cut && cut < length ? cut : length;
        send(fd, data, first, MSG_DONTWAIT);
        if (first < length)
            send(fd, data + first, length - first, MSG_DONTWAIT);
        data += length;
        size -= length;
    }
    shutdown(fd, SHUT_WR);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static void (*const calls[])(struct linea *) = {read_screen,      draw_picture, get_fields,
                                                    ask_small_things, ask_in_text,  fill_by_spans,
                                                    use_sprite,       copy_to_host};
    int ends[2];
    if (size < 2 || socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends) < 0)
        return -1;
    struct linea *linea = calloc(1, sizeof *linea);
    if (!linea)
        abort();
    linea->fd = ends[0];
    send_in_pieces(ends[1], data + 2, size - 2, data[1]);
    calls[data[0] % COUNT_OF(calls)](linea);
    while (!linea_is_lost(linea))
        linea_dispatch(linea, 0);
    require_clear_refusal(&linea->error);
    linea_close(linea);
    close(ends[1]);
    return 0;
}
