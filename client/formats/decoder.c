/* linea-decoder reads one picture for `linea`. As a process of its own, it gives back all its
 * memory, and a file that crashes a library costs a slide show only that file. */
#include "client/formats/decoder.h"

#include "base/files.h"
#include "base/log.h"
#include "client/formats/pictures/pictures.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

static void limit_self(void)
{
    static const char first_to_go[] = "1000";
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CPU, &(struct rlimit){LIMIT_DECODING_SECONDS, LIMIT_DECODING_SECONDS + 1});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    int fd = open("/proc/self/oom_score_adj", O_WRONLY); /* if memory runs out, spare the daemon */
    if (fd >= 0) {
        write_all(fd, first_to_go, sizeof first_to_go - 1);
        close(fd);
    }
}

static bool decode(const struct decoder_request *request, struct image *image,
                   struct problem *problem)
{
    struct buffer bytes = {0};
    bool decoded =
        file_read("-", LIMIT_FILE, &bytes, problem) &&
        image_decode((struct file){buffer_bytes(&bytes), buffer_length(&bytes), request->name},
                     request->room, image, problem);
    buffer_free(&bytes);
    return decoded;
}

int main(void)
{
    static struct decoder_request request;
    static struct decoder_answer answer;
    if (recv(STDOUT_FILENO, &request, sizeof request, MSG_WAITALL) != sizeof request) {
        log_line("this program is for `linea show` to run");
        return EXIT_FAILURE;
    }
    limit_self();
    struct image *image = &answer.image;
    answer.decoded = decode(&request, image, &answer.problem);
    bool sent = write_all(STDOUT_FILENO, &answer, sizeof answer) &&
                (!answer.decoded ||
                 write_all(STDOUT_FILENO, image->picture.pixels, image_byte_count(image)));
    image_free(image);
    return sent ? EXIT_SUCCESS : EXIT_FAILURE;
}
