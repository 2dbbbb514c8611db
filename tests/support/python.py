"""The programs in the Python module's manual."""

import re
import sys

from support.daemon import ROOT
from support.programs import environment, running


def documented(daemon, word, **popen):
    """Runs the one that has this word."""
    programs = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)
    (program,) = (program for program in programs if word in program)
    return running([sys.executable, "-u", "-c", program], environment(daemon), **popen)
