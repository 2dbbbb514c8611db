"""The cases measured on Atari's ROMs."""

import pytest
import replay
from support.daemon import ROOT

FAMILIES = {
    file.stem: list(replay.read_cases(file.read_text()))
    for file in sorted(ROOT.glob("tests/tos/cases/*.cases"))
}


def test_no_case_is_missing():
    assert sum(map(len, FAMILIES.values())) == 3180


@pytest.mark.parametrize("family", FAMILIES)
def test_draws_as_tos_does(daemon, family):
    for case in FAMILIES[family]:
        assert replay.fault(str(daemon.path), case, explain=True) is None, case.name
