#!/usr/bin/python3
"""A touch kiosk: tap drinks, then Order. Each order is a line on standard output."""

import linea

PAPER, CARD, BROWN, GREEN, GREY, WHITE, INK = 0, 1, 2, 3, 4, 5, 15
DRINKS = [("Coffee", 250, 6), ("Tea", 200, 7), ("Cocoa", 300, 8)]  # name, cents, colour
CARDS = [(24 + 204 * i, 88, 207 + 204 * i, 291) for i in range(len(DRINKS))]
CANCEL, ORDER = (24, 316, 207, 375), (228, 316, 615, 375)


def label(screen: linea.Screen, x: int, y: int, text: str, ink: int) -> None:
    """Centred on x, at twice the font's size."""
    screen.text(x - 8 * len(text), y, text, color=ink, scale=1, scaldir=1, ddainc=0xFFFF)


def draw_cup(screen: linea.Screen, x: int, y: int, colour: int) -> None:
    screen.disc(x + 36, y + 24, 18, color=colour)
    screen.disc(x + 36, y + 24, 10, color=CARD)
    screen.polygon((x - 38, y), (x + 34, y), (x + 24, y + 60), (x - 28, y + 60), color=colour)
    screen.rect(x - 48, y + 64, x + 44, y + 68)
    for left in (x - 22, x - 4, x + 14):
        screen.line([(left + 5 * (i % 2), y - 8 - 7 * i) for i in range(4)], color=GREY)


def draw(screen: linea.Screen, counts: list[int], title: str) -> None:
    total = sum(count * cents for count, (_, cents, _) in zip(counts, DRINKS))
    with screen.together():
        screen.clear(wmode=linea.TRANSPARENT)
        screen.rect(0, 0, 639, 63, color=BROWN)
        label(screen, 320, 16, title, WHITE)
        for card, count, (name, cents, colour) in zip(CARDS, counts, DRINKS):
            middle = card[0] + 92
            screen.rect(card, color=CARD)
            draw_cup(screen, middle, 136, colour)
            label(screen, middle, 220, name, INK)
            screen.text(middle - 16, 262, f"{cents / 100:.2f}", scale=0)
            if count:
                screen.disc(card[2] - 24, 112, 20, color=GREEN)
                label(screen, card[2] - 23, 97, str(count), WHITE)
        screen.rect(CANCEL, color=GREY)
        label(screen, 116, 330, "Cancel", WHITE)
        screen.rect(ORDER, color=GREEN if total else GREY)
        label(screen, 422, 330, f"Order {total / 100:.2f}", WHITE)


def serve(screen: linea.Screen) -> None:
    screen.mode("640x400x4")
    screen.palette(PAPER, *"efe4d2 fffaf0 5a3620 2e9e5b a39a8c ffffff 7a4a28 d98e2b b5533c".split())
    touches = screen.clicks()
    counts = [0] * len(DRINKS)
    draw(screen, counts, "Tap a drink")
    for touch in touches:
        counts = [min(count + touch.inside(*card), 9) for count, card in zip(counts, CARDS)]
        ordered = touch.inside(*ORDER) and any(counts)
        if ordered:
            print(", ".join(f"{n} {drink[0]}" for n, drink in zip(counts, DRINKS) if n), flush=True)
        if ordered or touch.inside(*CANCEL):
            counts = [0] * len(DRINKS)
        draw(screen, counts, "Thank you!" if ordered else "Tap a drink")


if __name__ == "__main__":
    try:
        with linea.connect() as connection:
            serve(connection)
    except linea.Error as error:
        raise SystemExit(f"kiosk: {error}")
