"""The units in systemd/, under this machine's systemd as the guest's first process."""

from pathlib import Path

import pytest
from support import cells
from support.appliance import (
    GUEST_MARKS,
    KEYMAPS,
    SCENE,
    SOCKET,
    GuestClient,
    active_terminal,
    boot,
    eventually,
    press,
)
from support.daemon import BUILD, ROOT, until
from vm.picture import Placement

pytestmark = GUEST_MARKS
PLACEMENT = Placement(1024, 768, border=0x102030)
HASH_OF_ST = "$5$guest$L.VBAPOXmbXxTJRTdsh6StnNjmzl3ic/xSFClz0P4e7"
JOIN_THE_GROUP = "sed -i '/^linea:/s/[^:]*$/pi/' /etc/group"

# What a Debian system has, and this guest lacks. prepare.service stands in for udev.
# With no machine ID this is a first boot, so the presets decide which units are enabled.
SYSTEM = {
    "/etc/passwd": "root:x:0:0::/:/bin/sh\npi:x:1000:1000::/:/bin/sh\neve:x:1001:1001::/:/bin/sh\n",
    "/etc/group": "root:x:0:\ntty:x:5:\nvideo:x:44:\ninput:x:102:\npi:x:1000:\neve:x:1001:\n",
    "/etc/shadow": f"pi:{HASH_OF_ST}:19000:0:99999:7:::\n",
    "/etc/login.defs": "ENV_PATH PATH=/usr/local/bin:/bin\n",
    "/etc/pam.d/login": "".join(
        f"{step} required pam_unix.so\n" for step in ("auth", "account", "session")
    ),
    "/etc/default/linead": f'LINEAD_OPTIONS="{PLACEMENT.options()}"\n',
    "/etc/systemd/system/prepare.service": """
        [Unit]
        DefaultDependencies=no
        Before=sysinit.target
        [Service]
        Type=oneshot
        RemainAfterExit=yes
        ExecStart=systemd-sysusers
        ExecStart=/bin/chgrp -R video /dev/dri
        ExecStart=/bin/chgrp -R input /dev/input
        ExecStart=/bin/chmod -R g+rw /dev/dri /dev/input
        [Install]
        WantedBy=sysinit.target
        """,
}
FROM_HOST = [
    "/sbin/agetty",
    "/bin/login",
    "/lib/x86_64-linux-gnu/security/pam_unix.so",
    "/usr/sbin/unix_chkpwd",  # Debian 13's PAM checks every password through it
]


@pytest.fixture(scope="module")
def guest(tmp_path_factory):
    folder = tmp_path_factory.mktemp("system")
    files = {**KEYMAPS, **{path: path for path in FROM_HOST}}
    for number, (path, text) in enumerate(SYSTEM.items()):
        files[path] = folder / str(number)
        files[path].write_text(text)
    for unit in ROOT / "systemd/linead.socket", *ROOT.glob("systemd/*.service"):
        files[f"/lib/systemd/system/{unit.name}"] = unit
    files["/usr/lib/sysusers.d/linead.conf"] = ROOT / "systemd/linead.sysusers"
    files["/lib/systemd/system-preset/80-linead.preset"] = ROOT / "systemd/80-linead.preset"
    files["/usr/share/terminfo"] = BUILD / "terminfo"
    entries = (Path(place, "terminfo/x/xterm-256color") for place in ("/lib", "/usr/share"))
    files["/etc/terminfo/x/xterm-256color"] = next(filter(Path.exists, entries))
    programs = [BUILD / "linea", BUILD / "linea-terminal.so", "nano", "systemd-sysusers"]
    with boot(["virtio"], programs, files, systemd=True) as booted:
        yield booted


@pytest.fixture
def connect(guest):
    clients = []

    def replace_client():
        while clients:
            clients.pop().close()
        clients.append(GuestClient(guest))
        return clients[0]

    yield replace_client
    for client in clients:
        client.close()
    print(guest.run("journalctl -n 40 --no-pager -o cat")[1])


def show(guest, name, unit="linead"):
    return guest.wait(f"systemctl show --value -p {name} {unit}").strip()


def type_line(guest, text):
    names = {" ": "spc", "=": "equal", "/": "slash", "$": "shift+4", "\n": "ret"}
    for letter in text + "\n":
        press(guest, f"shift+{letter.lower()}" if letter.isupper() else names.get(letter, letter))


def await_text(client, text):
    until(lambda: any(text in line for line in cells.lines(client)), 60)


def test_it_boots_to_a_picture_without_privileges(guest, connect):
    assert show(guest, "SubState") == "running"
    client = connect()
    client.await_picture(PLACEMENT)
    assert active_terminal(guest) == "tty8"
    assert "Virtio Keyboard" in client.ask("info")
    pid = show(guest, "MainPID")
    assert guest.wait(f"stat -c %U /proc/{pid}") == "linead\n"
    assert "CapEff:\t0000000000000000" in guest.wait(f"cat /proc/{pid}/status")
    assert "panic=-1" in guest.wait(f"cat /proc/{pid}/root/proc/cmdline")  # for rotate=
    assert guest.wait(f"stat -c '%a %G' {SOCKET}") == "660 linea\n"
    status, output = guest.run("su eve -c '/usr/local/bin/linea clear'")
    assert status and "linea" in output and "Permission denied" in output


def test_switching_and_hot_plug_work_in_the_sandbox(guest, connect):
    client = connect()
    client.do(*SCENE)
    press(guest, "ctrl+alt+f2")
    eventually(lambda: active_terminal(guest), "tty2")
    press(guest, "ctrl+alt+f8")
    client.await_picture(PLACEMENT)
    guest.plug("usb-mouse", "extra")
    node = guest.event_node("USB Mouse")
    guest.run(f"chgrp input {node}; chmod 660 {node}; echo add >/sys/class/{node[5:]}/uevent")
    client.await_info("USB Mouse")


def test_a_member_of_the_group_logs_in_and_draws(guest, connect):
    assert guest.run("systemctl is-active linea-getty")[1] == "inactive\n"
    client = connect()
    client.do("mode medium")
    guest.wait(f"{JOIN_THE_GROUP} && systemctl enable --now linea-getty", 0)
    try:
        for prompt, answer in ("login:", "pi"), ("Password:", "st"), ("$", "echo is $TERM $USER"):
            await_text(client, prompt)
            type_line(guest, answer)
        await_text(client, "is linead")
        type_line(guest, "linea rect 600 150 639 199 COLOR=2")
        eventually(lambda: client.pixels()[199][599:], bytes([0] + [2] * 40))
        until(lambda: "~ $" in map(str.strip, cells.lines(client)), 60)
        client.await_picture(PLACEMENT)
        type_line(guest, "exit")
        eventually(lambda: show(guest, "NRestarts", "linea-getty"), "1")
        until(lambda: sum("login:" in line for line in cells.lines(client)) == 2, 60)
    finally:
        guest.run("systemctl disable --now linea-getty")
    assert show(guest, "ActiveState", "linea-getty") == "inactive"


def test_a_login_on_the_terminal_edits_a_file_and_draws(guest, connect):
    client = connect()
    client.do("mode medium")
    guest.wait(f"{JOIN_THE_GROUP} && mkdir -m 777 /run/pi && systemctl start linea-getty", 0)
    try:
        guest.wait("systemctl enable --now linea-terminal", 0)
        assert show(guest, "ActiveState", "linea-getty") == "inactive"
        guest.wait("systemctl enable linea-getty && systemctl stop linea-terminal", 0)
        guest.wait("systemctl start multi-user.target", 0)  # as at a boot with both enabled
        assert show(guest, "ActiveState", "linea-getty") == "inactive"
        guest.wait("grep -q xterm /proc/$(pidof agetty)/cmdline")
        for prompt, answer in ("login:", "pi"), ("Password:", "st"), ("$", "nano /run/pi/$TERM"):
            await_text(client, prompt)
            type_line(guest, answer)
        await_text(client, "GNU nano")
        press(guest, "h", "i", "ctrl+s", "ctrl+x")
        await_text(client, "$ nano")
        assert guest.wait("cat /run/pi/xterm-256color") == "hi\n"
        type_line(guest, "linea rect 600 150 639 199 COLOR=2")
        eventually(lambda: client.pixels()[199][599:], bytes([0] + [2] * 40))
        until(lambda: "~ $" in map(str.strip, cells.lines(client)), 60)
        client.await_picture(PLACEMENT)

        login = show(guest, "MainPID", "linea-terminal")
        guest.wait("systemctl restart linead.socket linead", 0)
        await_text(connect(), "$ nano")
        assert show(guest, "MainPID", "linea-terminal") == login
    finally:
        guest.run("systemctl disable --now linea-terminal linea-getty")
    assert show(guest, "ActiveState", "linea-terminal") == "inactive"


def test_the_picture_outlasts_kill_9_and_a_hang(guest, connect):
    client = connect()
    client.do("mode low", "palette 1 123456", *SCENE)
    client.await_picture(PLACEMENT)
    before = client.pixels(), client.palette()
    guest.run(
        "mkdir /run/systemd/system/linead.service.d; "
        "printf '[Service]\\nWatchdogSec=4\\n' >/run/systemd/system/linead.service.d/quick.conf; "
        "systemctl daemon-reload"
    )
    for signal in "KILL", "STOP":
        pid = show(guest, "MainPID")
        guest.run(f"kill -{signal} {pid}")
        until(lambda: show(guest, "MainPID") not in (pid, "0"), 60)
        client = connect()
        assert (client.pixels(), client.palette()) == before
        client.await_picture(PLACEMENT)
        fed = show(guest, "WatchdogTimestampMonotonic")
        until(lambda: show(guest, "WatchdogTimestampMonotonic") != fed)
    assert "Watchdog timeout" in guest.run("journalctl -u linead")[1]
    guest.run("rm -r /run/systemd/system/linead.service.d; systemctl daemon-reload")


def test_stopping_restores_the_console_and_a_client_starts_it_again(guest, connect):
    guest.wait(
        "systemctl restart linead && systemctl kill -s KILL linead; systemctl stop linead", 0
    )
    eventually(lambda: active_terminal(guest), "tty1")
    guest.run("printf '\\033[44m\\033[2J' >/dev/tty1")
    eventually(lambda: guest.screendump()[2][-3:].hex(), "0000aa")
    client = connect()
    client.do(*SCENE)
    client.await_picture(PLACEMENT)


def add_unit(guest, name, *settings):
    text = "\\n".join(["[Service]", *settings, "[Install]", "Alias=display-manager.service"])
    guest.wait(f"printf '{text}\\n' >/etc/systemd/system/{name}; systemctl daemon-reload", 0)


def test_it_waits_for_the_first_boot_wizard(guest, connect):
    wizard = 'ExecStart=/bin/sh -c "until rm /run/answered; do sleep 0.2; done"'
    on_tty8 = "TTYPath=/dev/tty8", "StandardInput=tty", "TTYVHangup=yes", "StandardError=null"
    add_unit(guest, "userconfig.service", "Type=oneshot", wizard, *on_tty8)
    guest.wait("systemctl stop linead && systemctl start --no-block userconfig linead", 0)
    eventually(lambda: show(guest, "SubState", "userconfig"), "start")
    guest.wait("systemctl list-jobs | grep 'linead.service *start *waiting'", 0)
    guest.run("touch /run/answered")
    connect().await_picture(PLACEMENT)
    assert show(guest, "NRestarts") == "0"


def test_it_leaves_the_display_to_a_display_manager_that_has_not_opened_it_yet(guest, connect):
    add_unit(guest, "lightdm.service", "ExecStart=/bin/sleep 999")
    guest.wait("systemctl enable lightdm && systemctl stop linead", 0)
    try:
        guest.wait("systemctl start linead display-manager", 0)
        assert "OUTPUT=headless" in connect().ask("info") and active_terminal(guest) == "tty1"
    finally:
        guest.run("systemctl stop lightdm; systemctl restart linead")
    assert "OUTPUT=drm" in connect().ask("info")


def test_a_kiosk_program_is_restarted(guest, connect):
    client = connect()
    guest.wait(
        "echo 'KIOSK_ARGUMENTS=\"pixel 5 5 COLOR=3\"' >/etc/default/linea-kiosk-linea; "
        "systemctl start linea-kiosk@linea",
        0,
    )
    for _ in range(2):
        client.do("clear")
        eventually(lambda: client.ask("A002 PTSIN=[5,5]"), "ok D0=3")
    guest.run("systemctl stop linea-kiosk@linea")
