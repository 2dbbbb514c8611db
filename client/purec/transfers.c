/* The C library's block functions, made to reach the screen. */
#include "client/purec/transfers.h"

#include "client/purec/screens.h"
#include "client/purec/session.h"
#include "client/purec/word_order.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tos.h>

static void begin_access(void)
{
    session_lock();
    screens_begin_access();
}

static void end_access(void)
{
    screens_end_access();
    session_unlock();
}

/* A program that touches no screen needs no daemon. */
static void exchange(void (*move)(struct linea *connection, const void *place, size_t length),
                     const void *place, size_t length)
{
    if (!screens_overlap(place, length))
        return;
    move(session_enter(), place, length);
    session_leave(0);
}

/* A copy in the ST's order, for the caller to free; or NULL. */
static uint8_t *copy_of(const void *place, size_t length)
{
    uint8_t *bytes = malloc(length);
    if (!bytes) {
        warn("out of memory for a copy of the screen");
        return NULL;
    }
    begin_access();
    exchange(screens_fetch, place, length);
    order_read_bytes(bytes, place, length);
    end_access();
    return bytes;
}

void *linea_tos_memset(void *to, int byte, size_t length)
{
    if (!screens_overlap(to, length)) {
        order_fill(to, byte, length);
        return to;
    }
    begin_access();
    order_fill_bytes(to, byte, length);
    exchange(screens_store, to, length);
    end_access();
    return to;
}

void *linea_tos_memmove(void *to, const void *from, size_t length)
{
    if (!screens_overlap(to, length) && !screens_overlap(from, length)) {
        order_move(to, from, length);
        return to;
    }
    uint8_t *bytes = copy_of(from, length);
    if (!bytes)
        return to;
    begin_access();
    order_write_bytes(to, bytes, length);
    exchange(screens_store, to, length);
    end_access();
    free(bytes);
    return to;
}

long transfer_in(byte_reader *reader, void *file, void *buffer, size_t room)
{
    bool may_be_screen = screens_overlap(buffer, room);
    if (may_be_screen)
        begin_access();
    long got = reader(file, buffer, room);
    int cause = errno;
    if (got > 0)
        order_note_loaded(buffer, (size_t)got);
    if (got > 0 && may_be_screen)
        exchange(screens_store, buffer, (size_t)got);
    if (may_be_screen)
        end_access();
    errno = cause;
    return got;
}

long transfer_out(byte_writer *writer, void *file, const void *buffer, size_t length)
{
    if (!screens_overlap(buffer, length) && !order_is_mixed(buffer, length))
        return writer(file, buffer, length);
    uint8_t *bytes = copy_of(buffer, length);
    long written = bytes ? writer(file, bytes, length) : -1;
    free(bytes);
    return written;
}

static long read_stream(void *stream, void *buffer, size_t room)
{
    return (long)fread(buffer, 1, room, stream);
}

static long write_stream(void *stream, const void *bytes, size_t length)
{
    return (long)fwrite(bytes, 1, length, stream);
}

static unsigned long whole_items(long bytes, size_t size)
{
    return bytes > 0 ? (unsigned long)bytes / size : 0;
}

unsigned long linea_tos_fread(void *buffer, size_t size, size_t count, void *stream)
{
    return whole_items(transfer_in(read_stream, stream, buffer, size * count), size);
}

unsigned long linea_tos_fwrite(const void *buffer, size_t size, size_t count, void *stream)
{
    return whole_items(transfer_out(write_stream, stream, buffer, size * count), size);
}
