#include "client/purec/keys.h"

#include "base/unicode.h"
#include "client/purec/key_queue.h"
#include "client/purec/session.h"
#include "client/purec/vdiesc.h"
#include "protocol/st/key_bytes.h"
#include "protocol/st/keys.h"

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum { ESC = 27, RUB_OUT = 0x7f, END_OF_INPUT = 0x1a, SEQUENCE_MS = 30 };

static struct termios cooked;
static bool is_raw, stays_raw;

/* Not before the program asks for a key, since the console has to do without them meanwhile. */
static void claim_keys(void)
{
    session_start();
    struct linea *connection = vdiesc_lock();
    vdiesc_unlock(linea_watch(connection, LINEA_EVENT_KEY) < 0 ? -1 : linea_sync(connection));
}

__attribute__((destructor)) static void restore_terminal(void)
{
    if (is_raw)
        tcsetattr(STDIN_FILENO, TCSANOW, &cooked);
    is_raw = false;
}

static void make_terminal_raw(void)
{
    if (is_raw || tcgetattr(STDIN_FILENO, &cooked) < 0)
        return;
    struct termios raw = cooked;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    is_raw = tcsetattr(STDIN_FILENO, TCSANOW, &raw) == 0;
}

enum { NO_BYTE = -1, INPUT_ENDED = -2 };

static int next_byte(int timeout_ms)
{
    uint8_t byte;
    if (poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, timeout_ms) <= 0)
        return NO_BYTE;
    ssize_t got = read(STDIN_FILENO, &byte, 1);
    return got > 0 ? byte : got < 0 && (errno == EINTR || errno == EAGAIN) ? NO_BYTE : INPUT_ENDED;
}

/* A terminal sends no scan codes, so these are of the key that types the byte on a US keyboard. */
static long typed_byte(int byte)
{
    static const char plain[] =
        "\0331234567890-=\b\tqwertyuiop[]\r\0asdfghjkl;'`\0\\zxcvbnm,./\0\0\0 ";
    static const char shifted[] = "\0!@#$%^&*()_+\0\0QWERTYUIOP{}\0\0ASDFGHJKL:\"~\0|ZXCVBNM<>?";
    byte = byte == '\n' ? '\r' : byte == RUB_OUT ? '\b' : byte;
    const char *key = byte ? memchr(plain, byte, sizeof plain) : NULL;
    if (key)
        return key_code(SCAN_ESCAPE + (int)(key - plain), byte);
    key = memchr(shifted, iscntrl(byte) ? byte + '@' : byte, sizeof shifted);
    return key_code(key ? SCAN_ESCAPE + (int)(key - shifted) : 0, byte);
}

static long typed_wide(int first)
{
    uint8_t bytes[4] = {(uint8_t)first};
    uint32_t character;
    int length, byte;
    for (size_t count = 1; (length = utf8_decode(bytes, count, &character)) == UTF8_CUT_SHORT &&
                           count < sizeof bytes && (byte = next_byte(SEQUENCE_MS)) >= 0;)
        bytes[count++] = (uint8_t)byte;
    return key_code(0, length > 0 ? (int)character : '?');
}

static long typed(int byte)
{
    return byte < 0x80 ? typed_byte(byte) : typed_wide(byte);
}

/* What follows an ESC that is not a key's whole code. Shift-Tab is a Tab on the ST. */
static void add_escaped(int letter)
{
    int last = letter == '[' ? next_byte(SEQUENCE_MS) : NO_BYTE;
    if (last == 'Z') {
        key_queue_add(typed_byte('\t'));
        return;
    }
    key_queue_add(typed(ESC));
    key_queue_add(typed(letter));
    if (last >= 0)
        key_queue_add(typed(last));
}

/* The end of the input is a Ctrl-Z. A program that then waits for more would wait for ever. */
static void read_terminal(int timeout_ms)
{
    static bool ended;
    int byte = next_byte(timeout_ms), letter = byte == ESC ? next_byte(SEQUENCE_MS) : NO_BYTE;
    int scan = letter < 0 ? 0 : key_from_escape((uint8_t)letter);
    if (byte == INPUT_ENDED && ended && timeout_ms) {
        warn("waiting for a key, but standard input has ended");
        exit(EXIT_FAILURE);
    }
    if (byte == INPUT_ENDED && !ended)
        key_queue_add(END_OF_INPUT);
    ended |= byte == INPUT_ENDED;
    if (scan)
        key_queue_add(key_code(scan, 0));
    else if (letter >= 0)
        add_escaped(letter);
    else if (byte >= 0)
        key_queue_add(typed(byte));
}

/* After a program has polled, keys must not echo between its polls either. */
static void gather(bool waits)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!on_st_console()) {
        pthread_once(&once, claim_keys);
        return;
    }
    stays_raw |= !waits;
    make_terminal_raw();
    while (!key_queue_has_key()) {
        read_terminal(waits ? -1 : 0);
        if (!waits)
            break;
    }
    if (!stays_raw)
        restore_terminal();
}

bool keys_waiting(void)
{
    gather(false);
    return key_queue_has_key();
}

int keys_modifiers(void)
{
    gather(false);
    return key_queue_modifiers();
}

long keys_next(void)
{
    gather(true);
    return key_queue_next();
}
