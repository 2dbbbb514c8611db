"""liblinea, through the C tests in library/."""

import re
import subprocess

from support.daemon import BUILD


def test_the_c_library(daemon):
    command = [BUILD / "test_library", str(daemon.process.pid)]
    done = subprocess.run(command, env=daemon.env, capture_output=True, text=True, timeout=120)
    daemon.kill()
    assert (done.returncode, done.stdout, done.stderr) == (0, "", ""), done.stderr


def test_those_tests_call_every_public_function():
    def linea_names(*options):
        listing = subprocess.check_output(["nm", "-D", *options], text=True)
        return set(re.findall(r"\b[TU] (linea_\w+)", listing))

    public = linea_names("--defined-only", BUILD / "liblinea.so")
    assert len(public) > 70 and public == linea_names("--undefined-only", BUILD / "test_library")
