/* A client's bytes, in either spelling, through to the drawing code. */
#include "daemon/machine/frame.h"
#include "daemon/machine/table.h"
#include "daemon/requests/call.h"
#include "protocol/stream.h"
#include "tests/fuzz/fuzz.h"

enum { LARGEST_SCREEN = 1 << 17, MOST_PARTS = 4, PIECE = 211 };

struct bench {
    struct machine machine;
    struct frame frame;
    struct stream stream;
    struct request request;
    struct call call;
};

/* Larger screens take the same paths, only more slowly. */
static bool asks_for_large_screen(const struct call *call)
{
    struct mode mode;
    struct problem unused;
    return call->request->opcode == OP_MODE &&
           mode_parse(call_text(call, 0), st_modes[ST_LOW], &mode, &unused) &&
           mode_bytes(mode) > LARGEST_SCREEN;
}

static bool frame_is_true(const struct bench *bench)
{
    const struct screen *live = &bench->machine.screen;
    return !memcmp(bench->frame.screen.form.base, live->form.base, mode_bytes(live->mode));
}

static void take_frame(struct bench *bench)
{
    struct damage *damage = &bench->machine.damage;
    frame_copy(&bench->frame, &bench->machine, damage);
    for (int i = 0; i < damage->count; i++)
        require(box_holds(screen_box(&bench->machine.screen), damage->boxes[i]),
                "damage lies on the screen");
    damage->count = 0;
    require(frame_is_true(bench), "damage covers every change");
}

static void encode_answer(const struct call *call, const struct stream *stream)
{
    struct buffer out = {0};
    struct reply reply = {call->answer_kind, 0, stream->serial, buffer_bytes(&call->answer),
                          min_size(buffer_length(&call->answer), 4096)};
    stream_add_reply(stream, &reply, &out);
    buffer_free(&out);
}

/* Between the parts of a long request, another client may do anything. */
static void finish_in_other_modes(struct bench *bench, call_handler *handler)
{
    static const struct mode modes[MOST_PARTS] = {
        {33, 9, 8}, {640, 400, 1}, {1, 1, TRUE_COLOUR}, {320, 200, 4}};
    struct call *call = &bench->call;
    for (int part = 0; call->progress && part < MOST_PARTS; part++) {
        machine_boot(&bench->machine, modes[part], &call->problem);
        call_run(call, handler);
    }
    call->progress = 0;
    session_forget_paused(call->session);
}

static void carry_out(struct bench *bench)
{
    struct call *call = &bench->call;
    call_handler *handler = machine_handler(bench->request.opcode);
    if (bench->request.opcode == OP_FRAME)
        frame_encode(&bench->frame, call_argument(call, 0), call_argument(call, 1), &call->answer);
    if (!handler || asks_for_large_screen(call))
        return;
    struct variables before = call->session->own;
    if (!call_run(call, handler)) {
        require_clear_refusal(&call->problem);
        require(!memcmp(&before, &call->session->own, sizeof before) && frame_is_true(bench),
                "a refusal changes nothing");
    } else if (request_is_answered(&bench->request)) {
        encode_answer(call, &bench->stream);
    }
    finish_in_other_modes(bench, handler);
    take_frame(bench);
}

/* False once nothing more can be understood. */
static bool drain(struct bench *bench)
{
    for (;;) {
        enum stream_result next =
            stream_next(&bench->stream, &bench->request, &bench->call.problem);
        if (next == STREAM_WAIT || next == STREAM_BROKEN)
            return next == STREAM_WAIT;
        if (next == STREAM_REQUEST)
            carry_out(bench);
        else if (next == STREAM_REFUSED)
            require_clear_refusal(&bench->call.problem);
    }
}

/* Kept from run to run, since ASan is slow to hand out so much. */
static uint8_t *cleared_ram(void)
{
    static uint8_t *ram;
    if (!ram && !(ram = form_memory_new(LINEA_RAM_SIZE)))
        abort();
    return memset(ram, 0, LINEA_RAM_SIZE);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bench bench = {.frame.cursor = no_box};
    require(machine_init(&bench.machine, st_modes[ST_LOW], &bench.call.problem), "it boots");
    bench.call.session = session_new(&bench.machine);
    bench.call.session->ram = cleared_ram();
    bench.call.request = &bench.request;
    take_frame(&bench);
    for (size_t at = 0; at < size && drain(&bench); at += PIECE)
        buffer_add(&bench.stream.input, data + at, min_size(PIECE, size - at));
    bench.stream.ended = true;
    drain(&bench);
    table_image(bench.call.session);

    bench.call.session->ram = NULL;
    session_free(bench.call.session);
    buffer_free(&bench.call.answer);
    stream_free(&bench.stream);
    screen_free(&bench.frame.screen);
    machine_free(&bench.machine);
    return 0;
}
