#include "client/formats/decoding.h"

#include "client/cli/modules.h"
#include "client/formats/decoder.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* Returns 0, or the cause. */
static int spawn_decoder(pid_t *process, int file, int socket)
{
    static char name[] = "linea-decoder";
    char path[PATH_MAX];
    posix_spawn_file_actions_t actions;
    int cause = module_path(name, path) ? posix_spawn_file_actions_init(&actions) : ENOENT;
    if (cause)
        return cause;
    posix_spawn_file_actions_adddup2(&actions, file, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, socket, STDOUT_FILENO);
    cause = posix_spawn(process, path, &actions, NULL, (char *[]){name, NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    return cause;
}

bool decoding_start(struct decoding *decoding, int file, const char *path, struct room room,
                    struct problem *problem)
{
    struct decoder_request request = {.room = room};
    int ends[2];
    pid_t process = 0;
    snprintf(request.name, sizeof request.name, "%s", name_without_folder(path));
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) < 0)
        return refuse(problem, "%s", strerror(errno));
    bool asked = send(ends[0], &request, sizeof request, MSG_NOSIGNAL) == sizeof request;
    int cause = asked ? spawn_decoder(&process, file, ends[1]) : errno;
    close(ends[1]);
    if (cause) {
        close(ends[0]);
        return refuse(problem, "cannot run linea-decoder, a part of linea: %s", strerror(cause));
    }
    *decoding = (struct decoding){process, ends[0]};
    return true;
}

static bool receive(int socket, void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t got = read(socket, (uint8_t *)bytes + done, size - done);
        if (got == 0 || (got < 0 && errno != EINTR))
            return false;
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

/* Returns the signal that ended it, or 0. */
static int wait_for_end(struct decoding *decoding)
{
    int status = 0;
    close(decoding->socket);
    while (waitpid(decoding->process, &status, 0) < 0 && errno == EINTR)
        continue;
    *decoding = (struct decoding){0};
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

static bool refuse_for_signal(int number, struct problem *problem)
{
    if (number == SIGXCPU)
        return refuse(problem, "the picture takes too long to decode: the limit is %d seconds",
                      LIMIT_DECODING_SECONDS);
    if (number == SIGKILL)
        return refuse(problem, "its decoder was killed, probably for want of memory");
    return refuse(problem, "the picture is damaged or too large: its decoder ended with %s",
                  number ? strsignal(number) : "no answer");
}

bool decoding_finish(struct decoding *decoding, struct image *image, struct problem *problem)
{
    struct decoder_answer answer;
    if (!receive(decoding->socket, &answer, sizeof answer))
        return refuse_for_signal(wait_for_end(decoding), problem);
    const struct linea_picture *sent = &answer.image.picture;
    *image = answer.image;
    *problem = answer.problem;
    image->picture.pixels = NULL;
    bool has_room =
        answer.decoded && image_allocate(image, sent->width, sent->height, sent->planes, problem);
    bool whole =
        has_room && receive(decoding->socket, image->picture.pixels, image_byte_count(image));
    int ending = wait_for_end(decoding);
    if (!whole)
        image_free(image);
    return whole || (has_room && refuse_for_signal(ending, problem));
}

void decoding_cancel(struct decoding *decoding)
{
    if (!decoding->process)
        return;
    kill(decoding->process, SIGKILL);
    wait_for_end(decoding);
}
