#!/usr/bin/python3
"""A touch kiosk: tap drinks, then Order. Each order is a line on standard output."""

import functools
import math
import time
from collections import Counter

import linea

Box = tuple[float, float, float, float]

PAPER, CARD, INK, FAINT, PALE, GREEN = "#efe4d2 #fffaf2 #33221a #85705f #e2d2ba #1f6f54".split()
DRINKS = {"Espresso": (250, "#5a3620"), "Thé vert": (220, "#7d9b4e"), "Cacao": (300, "#c0603c")}
CARDS = {name: (56 + 256 * i, 184, 288 + 256 * i, 552) for i, name in enumerate(DRINKS)}
CLEAR, ORDER = (56, 576, 288, 664), (312, 576, 800, 664)
USUAL_CUPS = dict(enumerate([14, 38, 52, 33, 24, 41, 47, 28, 35, 26, 17, 9], start=7))  # by hour


@functools.cache
def smooth_disc(size: int) -> memoryview:
    """How much of each pixel a disc covers."""
    steps = [i + 0.5 - size / 2 for i in range(size)]
    depths = (size / 2 + 0.5 - math.hypot(x, y) for y in steps for x in steps)
    return memoryview(bytes(round(255 * min(max(d, 0), 1)) for d in depths)).cast("B", (size, size))


class Kiosk:
    """It is laid out for 1280 by 720, and scaled to fit the screen."""

    def __init__(self, screen: linea.Screen) -> None:
        self.screen, self.order, self.cups = screen, Counter[str](), Counter(USUAL_CUPS)

    def placed(self, box: Box) -> list[int]:
        return [round(n * self.scale + self.margins[i % 2]) for i, n in enumerate(box)]

    def write(self, box: Box, text: str, size: int, color: str = INK, **style: str) -> None:
        size, style = round(size * self.scale), {"valign": "middle", "align": "centre", **style}
        self.screen.label(self.placed(box), text, size=size, color=color, **style)

    def rounded(self, box: Box, radius: float, color: str) -> None:
        x1, y1, x2, y2 = self.placed(box)
        r = max(min(round(radius * self.scale), (x2 - x1) // 2, (y2 - y1) // 2), 1)
        self.screen.rect(x1 + r, y1, x2 - r, y2 - 1, x1, y1 + r, x2 - 1, y2 - r, color=color)
        for x in {x1, x2 - 2 * r}:
            for y in {y1, y2 - 2 * r}:
                self.screen.image(x, y, smooth_disc(2 * r), kind="mask")

    def draw_drink(self, name: str) -> None:
        (x, y, right, bottom), (cents, colour) = CARDS[name], DRINKS[name]
        self.rounded(CARDS[name], 20, CARD)
        self.rounded((x + 136, y + 126, x + 188, y + 178), 26, colour)  # the handle
        self.rounded((x + 147, y + 137, x + 177, y + 167), 15, CARD)
        self.rounded((x + 60, y + 114, x + 164, y + 204), 40, colour)  # the cup
        self.rounded((x + 60, y + 114, x + 164, y + 164), 5, colour)
        self.rounded((x + 48, y + 210, x + 176, y + 220), 5, colour)
        for left, top in (84, 72), (108, 56), (132, 72):  # steam
            self.rounded((x + left, y + top, x + left + 8, y + 100), 4, PALE)
        self.write((x, y + 250, right, y + 296), name, 30, face="Serif Bold")
        self.write((x, y + 296, right, bottom - 32), f"{cents / 100:.2f} €", 24, FAINT)

    def draw_chart(self) -> None:
        self.screen.rect(self.placed((860, 300, 1212, 644)), color=CARD)
        for i, hour in enumerate(USUAL_CUPS):
            x, top = 882 + 26 * i, 604 - 260 * self.cups[hour] / max(self.cups.values())
            is_now = hour == time.localtime().tm_hour
            self.rounded((x, top, x + 20, 604), 6, GREEN if is_now else PALE)
            if hour % 3 == 2:
                self.write((x - 24, 612, x + 44, 640), f"{hour}:00", 16, FAINT)

    def draw(self) -> None:
        width, height = self.screen.size()
        self.scale = min(width / 1280, height / 720)
        self.margins = (width - 1280 * self.scale) / 2, (height - 720 * self.scale) / 2
        self.screen.clear()
        self.write((56, 48, 800, 80), "CAFÉ LINEA", 20, GREEN, face="Sans Bold", align="left")
        for name in DRINKS:
            self.draw_drink(name)
        self.rounded((848, 184, 1224, 664), 20, CARD)
        self.write((880, 208, 1192, 252), "Busy times", 28, face="Serif Bold", align="left")
        self.write((880, 252, 1192, 282), "Cups by the hour", 19, FAINT, align="left")
        self.update()

    def update(self, title: str = "What can we get you?") -> None:
        """Draws only what changes, so that even a slow machine shows it in one step."""
        total = sum(count * DRINKS[name][0] for name, count in self.order.items())
        with self.screen.together():
            self.screen.rect(self.placed((0, 80, 1280, 160)), color=PAPER)
            self.write((56, 80, 1224, 156), title, 54, face="Serif Bold", align="left")
            for name, (_, y, right, _) in CARDS.items():
                badge = (right - 64, y + 16, right - 16, y + 64)
                self.screen.rect(self.placed(badge), color=CARD)
                if self.order[name]:
                    self.rounded(badge, 24, GREEN)
                    self.write(badge, str(self.order[name]), 26, CARD, face="Sans Bold")
            self.screen.rect(self.placed(CLEAR), self.placed(ORDER), color=PAPER)
            self.rounded(CLEAR, 44, PALE)
            self.write(CLEAR, "Start again", 26, INK if total else FAINT)
            self.rounded(ORDER, 44, GREEN if total else PALE)
            caption = f"Order  ·  {total / 100:.2f} €" if total else "Tap a drink"
            self.write(ORDER, caption, 30, CARD if total else FAINT, face="Sans Bold")
            self.draw_chart()

    def tap(self, touch: linea.Event) -> None:
        self.order.update(name for name, card in CARDS.items() if touch.inside(self.placed(card)))
        if self.order and touch.inside(self.placed(ORDER)):
            print(", ".join(f"{count} {name}" for name, count in self.order.items()), flush=True)
            self.cups[time.localtime().tm_hour] += sum(self.order.values())
            self.order.clear()
            self.update("Thank you! It’s on its way.")
            return
        if touch.inside(self.placed(CLEAR)):
            self.order.clear()
        self.update()


def main() -> None:
    with linea.connect(reconnect=True) as screen:
        screen.mode("nativex32")
        screen.palette(0, PAPER)
        screen.watch("button")
        kiosk = Kiosk(screen)
        screen.on_restart(kiosk.draw)
        kiosk.draw()
        while True:
            event = screen.next_event(timeout=15)
            if event is None:  # the thanks end, and the chart follows the hour
                kiosk.update()
            elif event.buttons == linea.LEFT:
                kiosk.tap(event)


if __name__ == "__main__":
    try:
        main()
    except linea.Error as error:
        raise SystemExit(f"kiosk: {error}")
