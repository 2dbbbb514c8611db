/* The console's calls, of <tos.h> and <ext.h>. */
#include "client/purec/keys.h"
#include "client/purec/page.h"
#include "client/purec/session.h"
#include "client/purec/vdiesc.h"

#include <ext.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <tos.h>

enum { CONSOLE = 2, RAW_CONSOLE = 5, CONTROL_C = 3 };

/* Always by the socket, so that text and drawing keep their order. */
static void write_console(const void *bytes, size_t length)
{
    struct linea *connection = session_enter();
    int result = linea_conout(connection, bytes, length) < 0 ? -1 : vdiesc_follow(connection);
    session_leave_bytes(result, LINEA_SCREEN, PAGE_BYTES);
}

int Cconws(const char *text)
{
    write_console(text, strlen(text));
    return (int)strlen(text);
}

void Cconout(int c)
{
    write_console(&(uint8_t){(uint8_t)c}, 1);
}

void Bconout(int device, int c)
{
    if (device == CONSOLE || device == RAW_CONSOLE)
        Cconout(c);
    else
        WARN_ONCE("Bconout: there is no device %d, only the console", device);
}

long Crawcin(void)
{
    fflush(stdout);
    session_leave(linea_sync(session_enter()));
    return keys_next();
}

long Cnecin(void)
{
    long key = Crawcin();
    if ((uint8_t)key == CONTROL_C)
        raise(SIGINT);
    return key;
}

long Cconin(void)
{
    long key = Cnecin();
    if ((uint8_t)key)
        Cconout((uint8_t)key);
    return key;
}

long Bconin(int device)
{
    return device == CONSOLE ? Crawcin() : 0;
}

int Cconis(void)
{
    fflush(stdout);
    return -keys_waiting();
}

int Bconstat(int device)
{
    return device == CONSOLE ? Cconis() : 0;
}

long Crawio(int c)
{
    enum { READ = 0xff };
    if ((uint16_t)c == READ)
        return Cconis() ? Crawcin() : 0;
    Cconout(c);
    return 0;
}

void(Cconrs)(LINE *line)
{
    unsigned char *text = (unsigned char *)line + offsetof(LINE, buffer);
    int length = 0;
    for (uint8_t key; length < line->maxlen && (key = (uint8_t)Cnecin()) != '\r' && key != '\n';) {
        if (key == '\b' && length) {
            length--;
            Cconws("\b \b");
        } else if (key >= ' ') {
            Cconout(text[length++] = key);
        }
    }
    line->actuallen = (unsigned char)length;
    Cconout('\r');
}

long Kbshift(int state)
{
    if ((int16_t)state >= 0)
        WARN_ONCE("Kbshift: the shift keys can only be read");
    return keys_modifiers();
}

int Cursconf(int action, int period)
{
    enum { HIDE, SHOW, BLINK, STEADY, SET_PERIOD, GET_PERIOD };
    static int blink_period; /* while the cursor is steady, which the daemon takes as 0 */
    session_start();
    int present = (uint8_t)vdiesc.v_period;
    blink_period = action == SET_PERIOD ? period : present ? present : blink_period;
    if (action == BLINK || action == STEADY || (action == SET_PERIOD && present))
        vdiesc.v_period = (char)(action == STEADY ? 0 : blink_period);
    Cconws(action == HIDE ? "\033f" : action == SHOW ? "\033e" : "");
    return action == GET_PERIOD ? blink_period : 0;
}

int getch(void)
{
    return (uint8_t)Crawcin();
}

int getche(void)
{
    return putch(getch());
}

int putch(int c)
{
    Cconout(c);
    return c;
}

int kbhit(void)
{
    return Cconis();
}
