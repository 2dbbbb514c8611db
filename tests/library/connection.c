/* The connection, variables, memory and events. */
#include "tests/library/checks.h"

#include <poll.h>

static struct linea *another(void)
{
    struct linea *other = linea_connect(linea_socket_path(st), NULL);
    CHECK(other);
    return other;
}

TEST(connecting)
{
    char error[LINEA_ERROR_SIZE];
    const char *path = getenv("LINEA_SOCKET");
    CHECK(path && strcmp(linea_socket_path(st), path) == 0);
    CHECK(!linea_connect("/nonexistent/socket", error) && strstr(error, "/nonexistent"));
    linea_close(NULL);
}

TEST(a_client_too_many_is_told_why)
{
    static struct linea *others[256];
    char error[LINEA_ERROR_SIZE] = "";
    size_t count = 0;
    while (count < COUNT_OF(others) && (others[count] = linea_connect(NULL, error)))
        count++;
    CHECK(strstr(error, "too many clients"));
    while (count)
        linea_close(others[--count]);
}

TEST(a_request_that_is_too_long_is_not_sent)
{
    static const int16_t words[(1 << 19) + 4096];
    FAILS(linea_set_words(st, LINEA_INTIN, words, COUNT_OF(words)), "limit is 1052672");
}

TEST(closing_finishes_the_drawing)
{
    struct linea *other = another();
    OK(linea_pixel(other, 1, 1));
    linea_close(other);
    expect_box(1, 1, 1, 1, INK);
}

TEST(requests_wait_for_a_flush)
{
    struct linea *other = another();
    struct linea_event event;
    OK(linea_watch(st, LINEA_EVENT_DAMAGE) || linea_pixel(other, 2, 3));
    check_screen();
    OK(linea_flush(other));
    while (linea_get_pixel(st, 2, 3) != INK)
        CHECK(linea_next_event(st, &event, PATIENCE_MS) == 1);
    expect_box(2, 3, 2, 3, INK);
    check_screen();
    linea_close(other);
}

/* All in one batch, so that the hold cannot run out. */
TEST(held_drawing_is_not_shown)
{
    uint8_t rgb[3];
    OK(linea_begin(st) || linea_pixel(st, 0, 0) || linea_read_rgb(st, 0, 0, 1, 1, rgb));
    CHECK(rgb[0] == 255);
    OK(linea_end(st) || linea_read_rgb(st, 0, 0, 1, 1, rgb));
    CHECK(rgb[0] == 0);
    expect_box(0, 0, 0, 0, INK);
}

TEST(vsync_returns_after_the_frame)
{
    struct linea_event event;
    OK(linea_watch(st, LINEA_EVENT_DAMAGE) || linea_pixel(st, 4, 5) || linea_vsync(st));
    CHECK(linea_next_event(st, &event, 0) == 1 && event.kind == LINEA_EVENT_DAMAGE);
    expect_box(4, 5, 4, 5, INK);
}

TEST(text_requests)
{
    const char *reply = "";
    OK(linea_request(st, "pixel 1 2 3 4", strlen("pixel 1 2"), &reply));
    CHECK(!reply && answers("A002 PTSIN=[1,2]", "ok D0=15"));
    FAILS(linea_request(st, "pxiel", 5, NULL), "pxiel");
    expect_box(1, 2, 1, 2, INK);
}

TEST(variables)
{
    static const enum linea_field list[] = {LINEA_X1, LINEA_V_CUR_XY, LINEA_SEEDABORT};
    int32_t values[4];
    OK(linea_set(st, LINEA_X1, -7) || linea_set(st, LINEA_SEEDABORT, 0x12345678));
    OK(linea_set_words(st, LINEA_V_CUR_XY, (const int16_t[]){3, 4}, 2));
    CHECK(answers("get X1 V_CUR_XY", "ok X1=-7 V_CUR_XY=[3,4]"));
    OK(linea_get_many(st, list, 3, values, 4));
    CHECK(memcmp(values, (int32_t[]){-7, 3, 4, 0x12345678}, sizeof values) == 0);
    FAILS(linea_get_many(st, list, 3, values, 3), "room for 4");
    FAILS(linea_get(st, LINEA_FONT, values), "is a name");
    FAILS(linea_set(st, LINEA_FIELD_COUNT, 0), "no field");
}

TEST(memory_that_needs_several_messages)
{
    static uint8_t sent[(1 << 20) + 3], back[sizeof sent];
    for (size_t i = 0; i < sizeof sent; i++)
        sent[i] = (uint8_t)(i % 251);
    OK(linea_poke(st, LINEA_RAM, sent, sizeof sent) ||
       linea_peek(st, LINEA_RAM, back, sizeof back));
    CHECK(memcmp(sent, back, sizeof sent) == 0 && answers("peek 0x180000 1", "ok c8"));
    OK(linea_poke(st, LINEA_SCREEN + 160, "\x80\0\xc0", 3));
    EXPECT_ART(0, 1, "32");
}

TEST(refusals_come_late_and_change_nothing)
{
    int32_t colour;
    for (int i = 0; i < 50000; i++) /* more errors than any buffer holds */
        OK(linea_set(st, LINEA_COLOR, 99 + !!i));
    FAILS(linea_sync(st), "COLOR=99");
    CHECK(linea_sync(st) == 0 && linea_get(st, LINEA_COLOR, &colour) == 0 && colour == INK);
    CHECK(linea_peek(st, 0, &colour, 1) == -1 && !linea_is_lost(st));
}

static void note_refusal(void *refused, uint32_t request, const char *text)
{
    *(uint32_t *)refused = strstr(text, "COLOR=99") ? request : 0;
}

TEST(a_handler_learns_which_request_was_refused)
{
    static uint32_t refused;
    struct linea_event event;
    linea_on_refusal(st, note_refusal, &refused);
    OK(linea_clear(st) || linea_set(st, LINEA_COLOR, 99));
    uint32_t request = linea_request_count(st);
    OK(linea_watch(st, LINEA_EVENT_TIMER));
    CHECK(linea_next_event(st, &event, -1) == 1 && linea_sync(st) == 0);
    CHECK(refused == request && request > 2);
}

static void inject(struct linea *device, struct linea_event event)
{
    OK(linea_inject(device, &event) || linea_sync(device));
}

static bool comes_next(struct linea_event expected)
{
    struct linea_event event;
    return linea_next_event(st, &event, PATIENCE_MS) == 1 && event.kind == expected.kind &&
           memcmp(event.values, expected.values, sizeof event.values) == 0;
}

TEST(each_injected_event_arrives)
{
    enum { KEY_RED = 0x18e, ABS_Y = 1 };
    static const struct linea_event events[] = {
        {LINEA_EVENT_MOTION, .mouse = {12, 34}},
        {LINEA_EVENT_BUTTON, .mouse = {12, 34, LINEA_LEFT}},
        {LINEA_EVENT_WHEEL, .wheel = {12, 34, -2}},
        {LINEA_EVENT_KEY, .key = {1, 30, LINEA_LEFT_SHIFT, 'A'}},
        {LINEA_EVENT_PRESS, .values = {1, KEY_RED, 3}},
        {LINEA_EVENT_JOYSTICK, .values = {-1, 1, 1, 3}},
        {LINEA_EVENT_AXIS, .values = {-300, ABS_Y, 3}},
    };
    struct linea *device = another();
    struct linea_event none;
    for (size_t i = 0; i < COUNT_OF(events); i++) {
        OK(linea_watch(st, events[i].kind) || linea_sync(st));
        inject(device, events[i]);
        CHECK(poll(&(struct pollfd){linea_fd(st), POLLIN, 0}, 1, PATIENCE_MS) == 1);
        CHECK(comes_next(events[i]));
        OK(linea_unwatch(st, events[i].kind) || linea_sync(st));
    }
    inject(device, events[2]);
    OK(linea_sync(st) || linea_next_event(st, &none, 0));
    CHECK(strcmp(linea_code_name(&events[4]), "KEY_RED") == 0 && !linea_code_name(&events[0]));
    FAILS(linea_watch(st, LINEA_EVENT_COUNT), "no event");
    linea_close(device);
}

static void count_event(void *counts, const struct linea_event *event)
{
    ((int *)counts)[event->kind]++;
}

TEST(each_vector_gets_its_own_kind)
{
    static const enum linea_field vectors[] = {LINEA_USER_BUT, LINEA_USER_MOT, LINEA_USER_CUR,
                                               LINEA_USER_TIM};
    static const enum linea_event_kind kinds[] = {LINEA_EVENT_BUTTON, LINEA_EVENT_MOTION,
                                                  LINEA_EVENT_CURSOR, LINEA_EVENT_TIMER};
    static int counts[COUNT_OF(vectors)][LINEA_EVENT_COUNT];
    for (size_t i = 0; i < COUNT_OF(vectors); i++)
        OK(linea_set_vector(st, vectors[i], count_event, counts[i]));
    inject(st, (struct linea_event){LINEA_EVENT_MOTION, .mouse = {1, 1}});
    inject(st, (struct linea_event){LINEA_EVENT_BUTTON, .mouse.buttons = LINEA_LEFT});
    while (!counts[3][LINEA_EVENT_TIMER] || !counts[0][LINEA_EVENT_BUTTON])
        CHECK(linea_dispatch(st, PATIENCE_MS) > 0);
    for (size_t i = 0; i < 3; i++)
        CHECK(counts[i][kinds[i]] == 1);
    FAILS(linea_set_vector(st, LINEA_X1, count_event, NULL), "USER_BUT");
}

TEST(dispatch_calls_a_handler_until_it_is_taken_away)
{
    static int counts[LINEA_EVENT_COUNT];
    const struct linea_event step = {LINEA_EVENT_WHEEL, .wheel.steps = 1};
    OK(linea_on_event(st, LINEA_EVENT_WHEEL, count_event, counts));
    inject(st, step);
    inject(st, step);
    CHECK(linea_dispatch(st, 0) == 2 && counts[LINEA_EVENT_WHEEL] == 2);
    OK(linea_on_event(st, LINEA_EVENT_WHEEL, NULL, NULL));
    inject(st, step);
    OK(linea_dispatch(st, 1));
}

TEST(events_that_are_never_taken_are_counted_as_lost)
{
    enum { KEPT = 1 << 16, BATCH = 512 };
    const struct linea_event step = {LINEA_EVENT_WHEEL, .wheel = {159, 99, 1}};
    OK(linea_watch(st, LINEA_EVENT_WHEEL));
    for (int i = 1; i <= KEPT + 2; i++)
        OK(linea_inject(st, &step) || (i % BATCH == 0 && linea_sync(st)));
    OK(linea_sync(st));
    for (int i = 0; i < KEPT; i++)
        CHECK(comes_next(step));
    CHECK(comes_next((struct linea_event){LINEA_EVENT_LOST, .lost = {2}}));
}
