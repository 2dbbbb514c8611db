"""$A001-$A006 and $A00F: pixels, lines and fills."""

from .machine import VDI_TO_PIXEL, Machine, bit, rotate_left

REPLACE, TRANSPARENT, XOR, REVERSE = range(4)


def colour(m: Machine) -> int:
    return sum((m[f"COLBIT{p}"] != 0) << p for p in range(4))


def paint(m: Machine, x: int, y: int, ink: int, mask: int, mode: int) -> None:
    """`mask` holds the pattern's bit for each plane."""
    old = m.pixel(x, y)
    m.plot(x, y, (ink & mask, old & ~mask | ink & mask, old ^ mask, old & mask | ink & ~mask)[mode])


def put_pixel(m: Machine) -> None:
    x, y = m.words(m["PTSIN"], 2)
    m.plot(x, y, m.word(m["INTIN"]))


def get_pixel(m: Machine) -> None:
    m.set(D0=m.pixel(*m.words(m["PTSIN"], 2)))


def line(m: Machine) -> None:
    x1, y1, x2, y2, mode, style, ink = (
        m["X1"],
        m["Y1"],
        m["X2"],
        m["Y2"],
        m["WMODE"],
        m["LNMASK"],
        colour(m),
    )
    shorten = mode == XOR and m["LSTLIN"] == 0
    if y1 == y2:  # the style is anchored to the screen, as a fill pattern is
        if shorten and x1 != x2:
            x2 += -1 if x2 > x1 else 1
            m.set(X2=x2)
        points = [(x, y1, bit(style, x)) for x in range(min(x1, x2), max(x1, x2) + 1)]
    else:  # from the left end (a vertical line: from Y1), the style starting there
        if x2 < x1:
            x1, y1, x2, y2 = x2, y2, x1, y1
        dx, dy, down = x2 - x1, abs(y2 - y1), 1 if y2 > y1 else -1
        major, minor = max(dx, dy), min(dx, dy)
        points = []
        for i in range(major + 1 - shorten):
            j = (2 * minor * i + major) // (2 * major)
            points.append(
                (x1 + j, y1 + down * i, bit(style, i))
                if dy > dx
                else (x1 + i, y1 + down * j, bit(style, i))
            )
    for x, y, on in points:
        paint(m, x, y, ink, -on, mode)
    m.set(LNMASK=rotate_left(style, len(points)))


def span(m: Machine, x1: int, x2: int, y: int) -> None:
    row = m["PATPTR"] + 2 * (y & m["PATMSK"])
    pattern = [m.word(row + (32 * p if m["MFILL"] else 0)) for p in range(m.planes)]
    ink, mode = colour(m), m["WMODE"]
    for x in range(x1, x2 + 1):
        paint(m, x, y, ink, sum(bit(word, x) << p for p, word in enumerate(pattern)), mode)


def hline(m: Machine) -> None:
    span(m, m["X1"], m["X2"], m["Y1"])


def rect(m: Machine) -> None:
    for axis in "XY" if m["CLIP"] else "":  # each pair is clipped in place
        low, high = max(m[f"{axis}1"], m[f"{axis}MINCL"]), min(m[f"{axis}2"], m[f"{axis}MAXCL"])
        if low > high:
            return
        m.set(**{f"{axis}1": low, f"{axis}2": high})
    for y in range(m["Y1"], m["Y2"] + 1):
        span(m, m["X1"], m["X2"], y)


def polygon_line(m: Machine) -> None:
    y, count = m["Y1"], m.word(m["CONTRL"] + 2)
    flat = m.words(m["PTSIN"], 2 * count + 2)
    points, crossings = list(zip(flat[::2], flat[1::2])), []
    for (xa, ya), (xb, yb) in zip(points, points[1:]):
        if (
            min(ya, yb) <= y < max(ya, yb)
        ):  # measured from the edge's first vertex; halves round away from it
            distance = (abs(2 * (xb - xa) * (y - ya)) // abs(yb - ya) + 1) // 2
            crossings.append(xa + distance if xb > xa else xa - distance)
    crossings.sort()
    for x1, x2 in zip(crossings[::2], crossings[1::2]):
        if m["CLIP"]:  # sideways only
            x1, x2 = max(x1, m["XMINCL"]), min(x2, m["XMAXCL"])
        span(m, x1, x2, y)


def seedfill(m: Machine) -> None:
    (x, y), index, (left, top, right, bottom) = (
        m.words(m["PTSIN"], 2),
        m.word(m["INTIN"]),
        m.clip_box(),
    )
    if not (left <= x <= right and top <= y <= bottom) or index >= 2**m.planes:
        return
    ink = m.word(m["CUR_WORK"] + 30)  # a pixel value, not a VDI index
    m.set(LSTLIN=0, **{f"COLBIT{p}": ink & 1 << p for p in range(4)})
    first, outline = m.pixel(x, y), VDI_TO_PIXEL[max(index, 0)] % 2**m.planes
    region, todo = set(), [(x, y)]
    while todo:  # the whole region is found first, then painted once
        x, y = point = todo.pop()
        if point not in region and left <= x <= right and top <= y <= bottom:
            if m.pixel(x, y) == first if index < 0 else m.pixel(x, y) != outline:
                region.add(point)
                todo += [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]
    for x, y in region:
        span(m, x, x, y)
