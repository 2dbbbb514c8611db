"""Refusals that depend on what is in memory, and requests that end too soon."""

import pytest
from support.daemon import RAM, SCREEN
from support.probes import everything
from support.wire import font, load_font, longs, words

OFFSETS = RAM + 88
FONT = f"poke {RAM} {font().hex()}"

# What prepares, what is refused, and words of the refusal.
CASES = [
    ([FONT, f"poke {OFFSETS + 4} 0011"], f"loadfont {RAM} f", "character 66 lies outside"),
    ([FONT, f"poke {OFFSETS} 0009"], f"loadfont {RAM} f", "character 65 lies outside"),
    ([FONT], f"loadfont {RAM} 8X16", "is a system font"),
    (load_font("mine"), "set FONT=yours", "mine"),
    ([FONT, f"poke {OFFSETS + 2} 0007", f"loadfont {RAM} f"], "print A FONT=f", "one width"),
    ([], "A008 STYLE=1 WEIGHT=-1", "0 or more"),
    ([], "A008 STYLE=4 LOFF=-2 ROFF=1", "LOFF + ROFF is -1"),
    ([], "text 0 0 a WMODE=-1", "0 to 19"),
    ([], "A008 FBASE=0", "FBASE"),
    ([], "A002 PTSIN=0", "PTSIN"),
    ([], "A006 CONTRL=0", "CONTRL"),
    ([], "A00F INTIN=0", "INTIN"),
    ([], "A00C A2=0", "A2"),
    ([], "A00D A0=0", "A0"),
    ([f"poke {RAM} {(words(17) + longs(SCREEN)).hex()}0100"], f"A00C A2={RAM}", "claims 17 rows"),
    ([], "A00E CONTRL=[0,0,0,0,0,0,0,0,2,0,2]", "source MFDB"),
    ([], "set X1=[1,2]", "one value"),
    ([], "set V_CUR_XY=[1]", "takes 2 words"),
    ([], "circle 1 2", "too few"),
    ([], "text 1 2", "text is missing"),
    ([], "palette 1", "colour is missing"),
]


@pytest.mark.parametrize("preparation, refused, cause", CASES, ids=[case[2] for case in CASES])
def test_it_says_why_and_changes_nothing(client, preparation, refused, cause):
    client.do("rect 0 0 9 9", *preparation)
    before = everything(client)
    assert cause in client.refusal(refused)
    assert everything(client) == before
