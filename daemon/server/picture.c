#include "daemon/server/picture.h"

#include "daemon/server/connection.h"

bool picture_saves_the_copy(const struct server *server)
{
    const struct picture *picture = &server->pacing.picture;
    return server->holds.count && picture->frozen && !picture->uncopied.count;
}

void picture_free(struct picture *picture)
{
    screen_free(&picture->copy.screen);
    picture->copy.screen.mode = (struct mode){0};
}

static void follow_cursor(struct picture *picture, const struct machine *machine)
{
    struct box cursor = console_lit_cursor(machine);
    if (box_equal(cursor, picture->cursor))
        return;
    damage_add(&picture->unshown, picture->cursor);
    damage_add(&picture->unshown, cursor);
    picture->cursor = cursor;
}

void picture_update(struct server *server)
{
    struct picture *picture = &server->pacing.picture;
    struct machine *machine = &server->machine;
    if (picture_saves_the_copy(server))
        return;
    saving_note_damage(server, &machine->damage);
    damage_add_all(&picture->uncopied, &machine->damage);
    if (!picture->frozen) {
        damage_add_all(&picture->unshown, &machine->damage);
        follow_cursor(picture, machine);
        if (!mode_equal(picture->copy.screen.mode, machine->screen.mode))
            picture_free(picture);
    }
    machine->damage.count = 0;
}

bool picture_is_behind(const struct server *server)
{
    const struct picture *picture = &server->pacing.picture;
    const struct machine *machine = &server->machine;
    return !picture->frozen &&
           (machine->damage.count || !box_equal(picture->cursor, console_lit_cursor(machine)));
}

bool picture_is_outdated(const struct server *server)
{
    const struct picture *picture = &server->pacing.picture;
    return picture->frozen && (server->machine.damage.count || picture->uncopied.count);
}

const struct screen *picture_screen(const struct server *server)
{
    const struct picture *picture = &server->pacing.picture;
    return picture->frozen ? &picture->copy.screen : &server->machine.screen;
}

const struct screen *picture_screen_to_save(const struct server *server)
{
    return picture_saves_the_copy(server) ? picture_screen(server) : &server->machine.screen;
}

/* The picture, up to date. NULL if memory ran out. */
static const struct frame *picture_copy(struct server *server)
{
    struct picture *picture = &server->pacing.picture;
    struct machine *machine = &server->machine;
    picture_update(server);
    if (picture->frozen)
        return &picture->copy;
    if (!frame_copy(&picture->copy, machine, &picture->uncopied))
        return NULL;
    picture->uncopied.count = 0;
    return &picture->copy;
}

void picture_hold(struct server *server)
{
    struct picture *picture = &server->pacing.picture;
    picture->frozen = picture_copy(server) != NULL;
    if (picture->holders++ == 0)
        picture->held_since = uv_now(server->loop);
}

void picture_release(struct server *server)
{
    struct picture *picture = &server->pacing.picture;
    if (--picture->holders > 0)
        return;
    if (picture->frozen)
        damage_add_all(&picture->unshown, &picture->uncopied);
    picture->frozen = false;
    picture->releases++;
}

/* Whoever drew before asking must find that in the answer, so it waits for the end of a hold
 * that no client asked for. */
bool handle_frame(struct call *call)
{
    struct connection *connection = connection_of(call);
    struct server *server = connection->server;
    loop_release(connection);
    unsigned releases = server->pacing.picture.releases;
    if (!call->progress)
        connection->awaited_release = releases + picture_is_outdated(server);
    if (connection->awaited_release == releases + 1 && !server->holds.count)
        return connection_wait(connection, FOR_HOLD);
    call->progress = 0;
    const struct frame *frame = picture_copy(server);
    if (!frame)
        return refuse_call(call, "out of memory");
    if (!frame_check_rows(frame, call_argument(call, 1), &call->problem))
        return false;
    frame_encode(frame, call_argument(call, 0), call_argument(call, 1), &call->answer);
    call->answer_kind = REPLY_BYTES;
    return true;
}
