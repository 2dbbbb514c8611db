#include "daemon/server/saving.h"

#include "base/log.h"
#include "daemon/server/server.h"

enum { RETRY_MS = 10000 };

void saving_note_damage(struct server *server, const struct damage *pixels)
{
    if (server->saving.file)
        damage_add_all(&server->saving.unsaved, pixels);
}

bool saving_is_behind(const struct server *server)
{
    const struct saving *saving = &server->saving;
    const struct machine *machine = &server->machine;
    return saving->file && !saving->retry_at &&
           (saving->unsaved.count || (!picture_saves_the_copy(server) && machine->damage.count) ||
            saving->file->fonts_revision != machine->fonts.revision);
}

void saving_catch_up(struct server *server)
{
    struct saving *saving = &server->saving;
    struct problem problem;
    if (!saving->file || uv_now(server->loop) < saving->retry_at)
        return;
    picture_update(server);
    bool saved = state_save(saving->file, picture_screen_to_save(server), &server->machine.fonts,
                            &saving->unsaved, &problem);
    if (!saved && !saving->retry_at)
        log_line("%s", problem.text);
    saving->retry_at = saved ? 0 : uv_now(server->loop) + RETRY_MS;
    saving->unsaved.count = 0; /* after a failure the whole file is written anyway */
}

void saving_stop(struct server *server)
{
    server->saving.retry_at = 0;
    saving_catch_up(server);
}
