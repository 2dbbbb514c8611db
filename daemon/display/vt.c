#include "daemon/display/vt.h"

#include "base/basics.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/major.h>
#include <linux/vt.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

static bool adopt(struct vt *vt, int fd)
{
    unsigned device;
    if (fd >= 0 && ioctl(fd, TIOCGDEV, &device) == 0 && major(device) == TTY_MAJOR &&
        minor(device) >= 1 && minor(device) <= MAX_NR_CONSOLES) {
        *vt = (struct vt){fd, (int)minor(device), 0, K_UNICODE};
        return true;
    }
    if (fd >= 0) {
        close(fd);
        errno = ENOTTY;
    }
    return false;
}

bool vt_open(struct vt *vt, const char *path, struct problem *problem)
{
    const int flags = O_RDWR | O_NOCTTY | O_CLOEXEC;
    vt->fd = -1;
    if (path)
        return adopt(vt, open(path, flags)) ||
               refuse(problem, "cannot use %s as a virtual terminal: %s", path, strerror(errno));
    return adopt(vt, fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3)) ||
           adopt(vt, open("/dev/tty", flags)) || refuse(problem, "no virtual terminal");
}

static int active_number(const struct vt *vt)
{
    struct vt_stat state;
    return ioctl(vt->fd, VT_GETSTATE, &state) == 0 ? state.v_active : 0;
}

bool vt_is_active(const struct vt *vt)
{
    return active_number(vt) == vt->number;
}

static bool give_back(const struct vt *vt)
{
    struct vt_mode mode = {.mode = VT_AUTO};
    if (ioctl(vt->fd, KDSETMODE, KD_TEXT) < 0 || ioctl(vt->fd, VT_SETMODE, &mode) < 0)
        return false;
    vt_mute_keyboard(vt, false);
    if (vt->previous && vt_is_active(vt))
        vt_switch_to(vt, vt->previous);
    return true;
}

static const struct vt *guarded;

static void on_crash(int signal)
{
    if (guarded)
        give_back(guarded);
    raise(signal);
}

/* A daemon that died or stopped with the terminal in hand would leave the machine deaf and blind.
 */
static void guard(const struct vt *vt)
{
    static const int fatal[] = {SIGABRT, SIGALRM, SIGBUS,  SIGFPE, SIGILL,  SIGSEGV,  SIGSYS,
                                SIGXCPU, SIGIO,   SIGPROF, SIGPWR, SIGTRAP, SIGVTALRM};
    struct sigaction action = {.sa_handler = on_crash, .sa_flags = (int)SA_RESETHAND};
    guarded = vt;
    for (size_t i = 0; i < COUNT_OF(fatal); i++)
        sigaction(fatal[i], &action, NULL);
    signal(SIGTSTP, SIG_IGN);
}

bool vt_cover(struct vt *vt)
{
    struct problem problem;
    if (!vt_open(vt, "/dev/tty0", &problem))
        return false;
    guard(vt);
    return ioctl(vt->fd, KDSETMODE, KD_GRAPHICS) == 0;
}

bool vt_take(struct vt *vt, struct problem *problem)
{
    struct vt_mode mode = {VT_PROCESS, 0, VT_RELEASE_SIGNAL, VT_ACQUIRE_SIGNAL, 0};
    if (ioctl(vt->fd, KDGKBMODE, &vt->keyboard_mode) < 0 || vt->keyboard_mode == K_OFF)
        vt->keyboard_mode = K_UNICODE;
    guard(vt);
    if (ioctl(vt->fd, VT_SETMODE, &mode) < 0 || ioctl(vt->fd, KDSETMODE, KD_GRAPHICS) < 0) {
        problem_set(problem, "cannot take over tty%d: %s", vt->number, strerror(errno));
        vt_close(vt);
        return false;
    }
    if (!vt_is_active(vt)) {
        vt->previous = active_number(vt);
        vt_switch_to(vt, vt->number);
    }
    return true;
}

void vt_mute_keyboard(const struct vt *vt, bool muted)
{
    ioctl(vt->fd, KDSKBMODE, muted ? K_OFF : vt->keyboard_mode);
}

void vt_switch_to(const struct vt *vt, int number)
{
    ioctl(vt->fd, VT_ACTIVATE, number);
}

void vt_answer_release(const struct vt *vt)
{
    ioctl(vt->fd, VT_RELDISP, 1);
}

void vt_answer_acquire(const struct vt *vt)
{
    ioctl(vt->fd, VT_RELDISP, VT_ACKACQ);
}

void vt_close(struct vt *vt)
{
    if (vt->fd < 0)
        return;
    guarded = NULL;
    give_back(vt);
    tcflush(vt->fd, TCIFLUSH);
    close(vt->fd);
    vt->fd = -1;
}

bool vt_repair(const char *path, struct problem *problem)
{
    enum { LAST_WITH_LOGIN = 6 };
    struct vt vt;
    if (!vt_open(&vt, path, problem) && (path || !vt_open(&vt, "/dev/tty0", problem)))
        return false;
    /* Only a controlling terminal obeys without privilege, and systemd 257 gives none to a
     * command that runs after the service. If this fails, root may still succeed. */
    ioctl(vt.fd, TIOCSCTTY, 0);
    vt.previous = vt.number > LAST_WITH_LOGIN ? 1 : 0;
    bool repaired = give_back(&vt) || refuse(problem, "cannot restore tty%d: %s; try it with sudo",
                                             vt.number, strerror(errno));
    close(vt.fd);
    return repaired;
}
