"""The Debian packages that scripts/deb builds, and the units in them."""

import os
import re
import subprocess

import pytest
from support.daemon import ROOT

pytestmark = pytest.mark.unsanitized


def output(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    quick = {**os.environ, "DEB_BUILD_OPTIONS": "noopt noautodbgsym", "DEB_CFLAGS_APPEND": "-g1"}
    paths = output(ROOT / "scripts/deb", folder, env=quick).split()
    return {output("dpkg-deb", "--field", path, "Package").strip(): path for path in paths}


class ScratchSystem:
    """A folder that dpkg treats as the root. Its scripts run out here, and honour DPKG_ROOT."""

    def __init__(self, root):
        self.root = root
        for folder in "var/lib/dpkg/updates", "etc":
            (root / folder).mkdir(parents=True)
        (root / "var/lib/dpkg/status").touch()

    def dpkg(self, *arguments):
        forced = "--force-script-chrootless", "--force-depends", "--force-confold"
        as_root = [] if os.geteuid() == 0 else ["fakeroot"]
        path = {**os.environ, "PATH": f"{os.environ['PATH']}:/usr/sbin:/sbin"}
        options = [f"--root={self.root}", "--log=/dev/null", *forced]
        return output(*as_root, "dpkg", *options, *arguments, env=path)

    def enabled_units(self):
        return {link.name for link in self.root.glob("etc/systemd/system/*.wants/*")}


@pytest.fixture
def system(packages, tmp_path):
    scratch = ScratchSystem(tmp_path)
    scratch.dpkg("--install", *packages.values())
    return scratch


def test_only_the_viewer_needs_sdl(packages):
    depends = {name: output("dpkg-deb", "-f", path, "Depends") for name, path in packages.items()}
    assert set(depends) == {"linead", "linea-view"}
    assert "sdl2" in depends["linea-view"] and "sdl2" not in depends["linead"]
    assert "bin/linea-view" not in output("dpkg-deb", "--contents", packages["linead"])


def test_installing_makes_the_group_and_user_and_enables_only_the_daemon(packages, system):
    assert re.search("^linea:", (system.root / "etc/group").read_text(), re.M)
    assert re.search("^linead:.*nologin$", (system.root / "etc/passwd").read_text(), re.M)
    assert system.enabled_units() == {"linead.socket", "linead.service"}
    version = output("dpkg-deb", "--field", packages["linead"], "Version")
    assert output(system.root / "usr/bin/linead", "--version") == f"linead {version}"
    for path in "usr/share/terminfo/l/linead", "usr/lib/python3/dist-packages/linea.py":
        assert (system.root / path).is_file()


def test_options_outlast_an_upgrade_and_nothing_outlasts_a_purge(packages, system):
    options = system.root / "etc/default/linead"
    options.write_text('LINEAD_OPTIONS="--mode high"\n')
    system.dpkg("--install", packages["linead"])
    assert "high" in options.read_text()
    system.dpkg("--purge", *packages)
    assert not list(system.root.rglob("*linea*"))


def test_the_service_is_well_confined():
    unit = ROOT / "systemd/linead.service"
    output("systemd-analyze", "security", "--offline=true", "--threshold=20", unit)
