#include "client/purec/key_queue.h"

#include "client/purec/messages.h"
#include "protocol/st/charset.h"
#include "protocol/st/key_bytes.h"
#include "protocol/st/keys.h"

#include <pthread.h>

enum { RUB_OUT = 0x7f, QUEUE_SIZE = 256 };

static long queue[QUEUE_SIZE];
static size_t added, taken;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t arrived = PTHREAD_COND_INITIALIZER;

static atomic_int modifiers;

long key_code(int scan, int text)
{
    int character = scan == SCAN_DELETE ? RUB_OUT : atari_from_unicode((uint32_t)text);
    return (long)(scan & 255) << 16 | (character < 0 ? '?' : character);
}

void key_queue_add(long code)
{
    pthread_mutex_lock(&lock);
    if (added - taken < QUEUE_SIZE)
        queue[added++ % QUEUE_SIZE] = code;
    else
        WARN_ONCE("%d keys wait to be read, so further ones are lost", QUEUE_SIZE);
    pthread_cond_signal(&arrived);
    pthread_mutex_unlock(&lock);
}

void key_queue_take(const struct linea_event *event)
{
    int scan = event->key.scan, held = event->key.modifiers;
    bool is_modifier = scan == SCAN_CONTROL || scan == SCAN_LEFT_SHIFT ||
                       scan == SCAN_RIGHT_SHIFT || scan == SCAN_ALT || scan == SCAN_CAPS_LOCK;
    modifiers = held;
    if (scan >= SCAN_F1 && scan <= SCAN_F10 && held & (LINEA_LEFT_SHIFT | LINEA_RIGHT_SHIFT))
        scan += SCAN_SHIFT_F1 - SCAN_F1;
    if (event->key.down && !is_modifier && (scan || event->key.text))
        key_queue_add(key_code(scan, held & LINEA_ALT ? 0 : max_int(key_character(event), 0)));
}

bool key_queue_has_key(void)
{
    pthread_mutex_lock(&lock);
    bool has = added != taken;
    pthread_mutex_unlock(&lock);
    return has;
}

long key_queue_next(void)
{
    pthread_mutex_lock(&lock);
    while (added == taken)
        pthread_cond_wait(&arrived, &lock);
    long code = queue[taken++ % QUEUE_SIZE];
    pthread_mutex_unlock(&lock);
    return code;
}

int key_queue_modifiers(void)
{
    return modifiers;
}
