"""The screen as colours, in any depth."""

from support.daemon import SCREEN


def colours(client):
    """0xRRGGBB for each pixel, as a list for each row."""
    width, height, planes = client.get("V_REZ_HZ", "V_REZ_VT", "PLANES")
    if planes != 32:
        palette = client.palette()
        return [[palette[value] for value in row] for row in client.pixels()]
    data = client.peek(SCREEN, 4 * width * height)
    flat = [int.from_bytes(data[at : at + 4], "big") for at in range(0, len(data), 4)]
    return [flat[y * width : (y + 1) * width] for y in range(height)]


def colours_used(client):
    return {colour for row in colours(client) for colour in row}
