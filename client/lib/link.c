/* Connecting, and moving bytes. */
#include "client/lib/link.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { BATCH_SIZE = 1 << 15, READ_SIZE = 1 << 16, SEND_ROOM = 1 << 18 };

/* Returns 0, or the cause. */
static int try_socket(struct linea *linea, const char *path)
{
    struct sockaddr_un address;
    if (!socket_address(path, &address, &linea->error))
        return *path ? ENAMETOOLONG : ENOENT;
    linea->fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (linea->fd < 0)
        return errno;
    /* The kernel may grant less. With more room, the daemon has to wake a busy client less often.
     */
    setsockopt(linea->fd, SOL_SOCKET, SO_SNDBUF, &(int){SEND_ROOM}, sizeof(int));
    snprintf(linea->path, sizeof linea->path, "%s", path);
    while (connect(linea->fd, (struct sockaddr *)&address, sizeof address) < 0) {
        int cause = errno;
        if (cause == EINTR)
            continue;
        close(linea->fd);
        linea->fd = -1;
        return cause;
    }
    return 0;
}

static int find_daemon(struct linea *linea, const char *path)
{
    char own[SOCKET_PATH_SIZE];
    const char *paths[2] = {path ? path : socket_from_environment(), NULL};
    if (!paths[0]) {
        paths[0] = user_socket_path(own) ? own : SYSTEM_SOCKET;
        paths[1] = strcmp(paths[0], SYSTEM_SOCKET) != 0 ? SYSTEM_SOCKET : NULL;
    }
    struct problem tried = {""};
    bool denied = false;
    for (size_t i = 0; i < COUNT_OF(paths) && paths[i]; i++) {
        int cause = try_socket(linea, paths[i]);
        if (!cause)
            return 0;
        denied |= cause == EACCES;
        problem_set(&tried, "%s%s%s (%s)", tried.text, i ? " and " : "", paths[i], strerror(cause));
    }
    return fail(linea, "cannot reach a daemon: tried %s. %s", tried.text,
                denied ? "Join the socket's group (sudo adduser $USER linea) and log in again"
                       : "Start one with `linead &` or `sudo systemctl start linead`");
}

void link_free(struct linea *linea)
{
    if (linea->fd >= 0)
        close(linea->fd);
    buffer_free(&linea->output);
    buffer_free(&linea->input);
    buffer_free(&linea->reply_data);
    buffer_free(&linea->reply_text);
    buffer_free(&linea->events);
    free(linea->kept_blocks);
    free(linea);
}

struct linea *linea_connect(const char *path, char error[LINEA_ERROR_SIZE])
{
    struct linea *linea = calloc(1, sizeof *linea);
    if (linea) {
        linea->fd = -1;
        hello_add(&linea->output);
        int result = find_daemon(linea, path) || linea_flush(linea);
        while (!result && !linea->greeted)
            result = link_receive(linea, -1);
        if (!result)
            return linea;
    }
    if (error)
        snprintf(error, LINEA_ERROR_SIZE, "%s", linea ? linea->error.text : "out of memory");
    if (linea)
        link_free(linea);
    return NULL;
}

void linea_close(struct linea *linea)
{
    if (!linea)
        return;
    linea_sync(linea);
    link_free(linea);
}

const char *linea_error(const struct linea *linea)
{
    return linea->error.text;
}

int linea_is_lost(const struct linea *linea)
{
    return linea->lost;
}

const char *linea_socket_path(const struct linea *linea)
{
    return linea->path;
}

int linea_fd(const struct linea *linea)
{
    return linea->fd;
}

uint32_t linea_request_count(const struct linea *linea)
{
    return linea->serial;
}

int link_receive(struct linea *linea, int timeout_ms)
{
    if (linea->lost)
        return -1;
    /* A query need not notice signals, and is quicker without the poll. */
    bool blocks = timeout_ms < 0 && linea->query == UNANSWERED;
    if (!blocks && timeout_ms && poll(&(struct pollfd){linea->fd, POLLIN, 0}, 1, timeout_ms) <= 0)
        return 0;
    uint8_t *room = buffer_reserve(&linea->input, READ_SIZE);
    if (!room)
        return link_lose(linea, "out of memory");
    ssize_t got = recv(linea->fd, room, READ_SIZE, blocks ? 0 : MSG_DONTWAIT);
    if (got < 0 && (errno == EINTR || errno == EAGAIN))
        return 0;
    if (got <= 0)
        return link_lose(linea, "it closed the connection");
    linea->input.end += (size_t)got;
    linea->received += (size_t)got;
    return link_digest(linea);
}

/* Reads while it waits, since the daemon stops reading from a client that does not. */
int linea_flush(struct linea *linea)
{
    struct buffer *output = &linea->output;
    while (!linea->lost && buffer_length(output)) {
        ssize_t sent = send(linea->fd, buffer_bytes(output), buffer_length(output),
                            MSG_NOSIGNAL | MSG_DONTWAIT);
        struct pollfd wait = {linea->fd, POLLIN | POLLOUT, 0};
        if (sent >= 0) {
            buffer_consume(output, (size_t)sent);
        } else if (errno != EAGAIN && errno != EINTR) {
            link_receive(linea, 0); /* it may have said why */
            link_lose(linea, "it closed the connection");
        } else if (poll(&wait, 1, -1) > 0 && wait.revents & POLLIN) {
            link_receive(linea, 0);
        }
    }
    buffer_trim(output);
    return linea->lost ? -1 : 0;
}

uint8_t *link_start(struct linea *linea, enum opcode opcode, size_t assignments, size_t length)
{
    if (linea->lost || (buffer_length(&linea->output) >= BATCH_SIZE && linea_flush(linea) < 0))
        return NULL;
    if (length > LIMIT_MESSAGE - REQUEST_HEADER) {
        problem_set(&linea->error, "a request of %zu bytes is too long: the limit is %d", length,
                    LIMIT_MESSAGE);
        return NULL;
    }
    uint8_t *at = buffer_extend(&linea->output, LENGTH_SIZE + REQUEST_HEADER + length);
    if (!at) {
        linea->output.failed = false;
        problem_set(&linea->error, "out of memory");
        return NULL;
    }
    linea->serial++;
    return put_request_header(at, opcode, assignments, length);
}

int link_call(struct linea *linea, enum opcode opcode, const struct assignment *numbers,
              size_t count)
{
    uint8_t *at = link_start(linea, opcode, count, count * ASSIGNMENT_HEADER);
    for (size_t i = 0; at && i < count; i++)
        at = put_assignment_header(at, numbers[i].field, VALUE_NUMBER, (uint32_t)numbers[i].number);
    return at ? 0 : -1;
}

int link_send(struct linea *linea, enum opcode opcode, const void *data, size_t length)
{
    uint8_t *at = link_start(linea, opcode, 0, length);
    if (at && length)
        memcpy(at, data, length);
    return at ? 0 : -1;
}

int link_await(struct linea *linea)
{
    linea->awaited = linea->serial;
    linea->query = UNANSWERED;
    linea_flush(linea);
    while (!linea->lost && linea->query == UNANSWERED)
        link_receive(linea, -1);
    bool replied = linea->query == REPLIED;
    linea->query = NOT_ASKED;
    return replied ? 0 : -1;
}

static int barrier(struct linea *linea, enum opcode opcode)
{
    if (link_send(linea, opcode, NULL, 0) < 0 || link_await(linea) < 0)
        return -1;
    return link_report_refusal(linea);
}

int linea_sync(struct linea *linea)
{
    return barrier(linea, OP_SYNC);
}

int linea_vsync(struct linea *linea)
{
    return barrier(linea, OP_VSYNC);
}

int linea_begin(struct linea *linea)
{
    return link_send(linea, OP_BEGIN, NULL, 0);
}

int linea_end(struct linea *linea)
{
    return link_send(linea, OP_END, NULL, 0) < 0 ? -1 : linea_flush(linea);
}

int link_check_words(struct linea *linea, const int *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (values[i] != (int16_t)values[i])
            return fail(linea, "%d does not fit: -32768 to 32767 would", values[i]);
    return 0;
}

void put_words(uint8_t *to, const void *words, size_t count)
{
    size_t i = 0;
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    for (; i + 4 <= count; i += 4) {
        const uint64_t low_bytes = 0x00ff00ff00ff00ff;
        uint64_t four;
        memcpy(&four, (const uint16_t *)words + i, sizeof four);
        four = (four & low_bytes) << 8 | (four >> 8 & low_bytes);
        memcpy(to + 2 * i, &four, sizeof four);
    }
#endif
    for (; i < count; i++)
        put16(to + 2 * i, ((const uint16_t *)words)[i]);
}
