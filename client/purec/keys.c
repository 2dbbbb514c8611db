#include "client/purec/keys.h"

#include "base/unicode.h"
#include "client/purec/session.h"
#include "client/purec/vdiesc.h"
#include "protocol/st/charset.h"
#include "protocol/st/key_bytes.h"
#include "protocol/st/keys.h"

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum { ESC = 27, RUB_OUT = 0x7f, END_OF_INPUT = 0x1a, QUEUE_SIZE = 256, SEQUENCE_MS = 30 };

static long queue[QUEUE_SIZE];
static size_t added, taken;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t arrived = PTHREAD_COND_INITIALIZER;

static atomic_int modifiers;

static struct termios cooked;
static bool is_raw, stays_raw;

static long key_code(int scan, int text)
{
    int character = scan == SCAN_DELETE ? RUB_OUT : atari_from_unicode((uint32_t)text);
    return (long)(scan & 255) << 16 | (character < 0 ? '?' : character);
}

static void add_key(long code)
{
    pthread_mutex_lock(&lock);
    if (added - taken < QUEUE_SIZE)
        queue[added++ % QUEUE_SIZE] = code;
    pthread_cond_signal(&arrived);
    pthread_mutex_unlock(&lock);
}

void keys_take(const struct linea_event *event)
{
    int scan = event->key.scan, held = event->key.modifiers;
    bool is_modifier = scan == SCAN_CONTROL || scan == SCAN_LEFT_SHIFT ||
                       scan == SCAN_RIGHT_SHIFT || scan == SCAN_ALT || scan == SCAN_CAPS_LOCK;
    modifiers = held;
    if (scan >= SCAN_F1 && scan <= SCAN_F10 && held & (LINEA_LEFT_SHIFT | LINEA_RIGHT_SHIFT))
        scan += SCAN_SHIFT_F1 - SCAN_F1;
    if (event->key.down && !is_modifier && (scan || event->key.text))
        add_key(key_code(scan, held & LINEA_ALT ? 0 : max_int(key_character(event), 0)));
}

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
        add_key(typed_byte('\t'));
        return;
    }
    add_key(typed(ESC));
    add_key(typed(letter));
    if (last >= 0)
        add_key(typed(last));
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
        add_key(END_OF_INPUT);
    ended |= byte == INPUT_ENDED;
    if (scan)
        add_key(key_code(scan, 0));
    else if (letter >= 0)
        add_escaped(letter);
    else if (byte >= 0)
        add_key(typed(byte));
}

static bool queue_has_key(void)
{
    pthread_mutex_lock(&lock);
    bool has = added != taken;
    pthread_mutex_unlock(&lock);
    return has;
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
    while (!queue_has_key()) {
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
    return queue_has_key();
}

int keys_modifiers(void)
{
    gather(false);
    return modifiers;
}

long keys_next(void)
{
    gather(true);
    pthread_mutex_lock(&lock);
    while (added == taken)
        pthread_cond_wait(&arrived, &lock);
    long code = queue[taken++ % QUEUE_SIZE];
    pthread_mutex_unlock(&lock);
    return code;
}
