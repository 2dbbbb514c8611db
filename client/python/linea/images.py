"""Pillow's images and anyone's arrays as `image` requests, with neither library imported."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from .constants import LONGEST_SIDE, PIECE
from .errors import wrong_type
from .picture import Picture, interleaved

_PIXEL_BYTES = {"index": 1, "mask": 1, "rgb": 3, "rgba": 4}
_IMAGE_SHAPES = "(height, width), or (height, width, channels) with 1 to 4 channels"


class Pixels(NamedTuple):
    width: int
    height: int
    kind: str
    data: bytes


def _scale_to_bytes(low: float, high: float, sixteen_bits: bool) -> float:
    """Fractions run from 0 to 1, and whole numbers to 255 or, if they can and do, to 65535."""
    if isinstance(low, (bool, float)) or isinstance(high, float):
        if 0 <= low and high <= 1:
            return 255
        raise ValueError(
            f"a picture's fractions run from 0 to 1, and these from {low:g} to {high:g}; "
            'scale them, or convert values of 0 to 255 with .astype("uint8")'
        )
    if sixteen_bits and high > 255:
        return 255 / 65535
    if low < 0 or high > 255:
        raise ValueError(f"a picture's values run from 0 to 255, and these from {low} to {high}")
    return 1


def _as_bytes(samples: Sequence[float], sixteen_bits: bool) -> bytes:
    scale = _scale_to_bytes(min(samples), max(samples), sixteen_bits)
    return bytes(int(sample * scale + 0.5) for sample in samples)


def _samples_in(nested: Any, shape: tuple[int, ...]) -> list[float]:
    items = [nested[i] for i in range(shape[0])]
    if len(shape) == 1:
        return items
    return [sample for item in items for sample in _samples_in(item, shape[1:])]


def _sample_format(picture: Any) -> str:
    """A letter of the struct module, "O" for objects, or "" if its memory is not shared."""
    try:
        return memoryview(picture).format[-1]
    except (TypeError, ValueError):
        return ""


def _array_bytes(picture: Any, shape: tuple[int, ...]) -> bytes:
    """By the fastest way that the array offers."""
    if hasattr(picture, "__array__"):
        picture = picture.__array__()
    letter = _sample_format(picture)
    if letter == "B":
        return memoryview(picture).tobytes()
    if letter not in ("", "O") and hasattr(picture, "astype"):
        scale = _scale_to_bytes(picture.min().item(), picture.max().item(), letter == "H")
        return bytes((picture * float(scale) + 0.5).astype("uint8").tobytes())
    if hasattr(picture, "tolist"):
        return _as_bytes(_samples_in(picture.tolist(), shape), letter == "H")
    if hasattr(picture, "tobytes"):
        return bytes(picture.tobytes())
    return _as_bytes(_samples_in(picture, shape), letter == "H")


def _from_array(picture: Any) -> tuple[int, int, int, bytes]:
    shape = tuple(picture.shape)
    if len(shape) != 2 and not (len(shape) == 3 and 1 <= shape[2] <= 4):
        raise ValueError(f"a picture's shape is {_IMAGE_SHAPES}, not {shape}")
    height, width, channels = (*shape, 1)[:3]
    try:
        return width, height, channels, _array_bytes(picture, shape) if width and height else b""
    except TypeError:
        raise wrong_type("a picture", "an array of real numbers", picture) from None


def _pillow_grey(image: Any) -> bytes:
    # Pillow opens 16-bit files in these modes, and its own conversion turns them white.
    if image.mode.startswith("I;16"):
        samples = array("H", image.tobytes())
        if image.mode.endswith("B") != (sys.byteorder == "big"):
            samples.byteswap()
        return _as_bytes(samples, sixteen_bits=True)
    if image.mode == "I" and image.getextrema()[1] > 0xFF:
        image = image.point(lambda sample: sample * (1 / 256))
    return bytes(image.convert("L").tobytes())


def _from_pillow(image: Any, one_channel: bool) -> tuple[int, int, int, bytes]:
    width, height = image.size
    has_key = "transparency" in getattr(image, "info", {})
    if not width or not height:
        return width, height, 1, b""
    if image.mode in ("L", "P") and one_channel:
        return width, height, 1, image.tobytes()
    if image.mode.startswith(("I", "F")) or (image.mode in ("1", "L") and not has_key):
        return width, height, 1, _pillow_grey(image)
    if image.mode == "La":  # Pillow has no direct way from here
        image = image.convert("LA")
    has_alpha = has_key or image.mode in ("P", "PA", "LA", "RGBA", "RGBa")
    wanted = "RGBA" if has_alpha else "RGB"
    converted = image if image.mode == wanted else image.convert(wanted)
    return width, height, len(wanted), converted.tobytes()


def pixels_of(picture: Any, kind: str | None) -> Pixels:
    """One channel is grey, unless `kind` says that it is a "mask" or has an "index"."""
    if kind is not None and kind not in tuple(_PIXEL_BYTES):
        raise ValueError(f'kind is "index", "mask", "rgb" or "rgba", not {kind!r}')
    if isinstance(picture, Picture):
        width, height, channels, data = picture.width, picture.height, 3, picture.rgb()
    elif hasattr(picture, "shape"):
        width, height, channels, data = _from_array(picture)
    elif all(hasattr(picture, name) for name in ("mode", "size", "tobytes")):
        width, height, channels, data = _from_pillow(picture, kind in ("index", "mask"))
    else:
        wanted = "a Pillow image, such as PIL.Image.open(path), or an array with a shape"
        raise wrong_type("a picture", wanted, picture)
    if len(data) != width * height * channels:
        raise ValueError(f"{len(data)} bytes are not {width}x{height} pixels of {channels} each")
    if channels < 3 and kind not in ("index", "mask"):
        grey, alpha = data[::channels], [data[1::2]] if channels == 2 else []
        channels, data = channels + 2, interleaved([grey, grey, grey, *alpha])
    kind = kind or ("rgb" if channels == 3 else "rgba")
    if _PIXEL_BYTES[kind] != channels:
        raise ValueError(f'kind="{kind}" takes {_PIXEL_BYTES[kind]} channels, not {channels}')
    return Pixels(width, height, kind, data)


def image_requests(x: int, y: int, pixels: Pixels) -> Iterator[str]:
    """Strips of whole rows, cut to what could be on any screen."""
    left, right = max(x, 0), min(x + pixels.width, LONGEST_SIDE)
    top, bottom = max(y, 0), min(y + pixels.height, LONGEST_SIDE)
    if left >= right:
        return
    size, data = _PIXEL_BYTES[pixels.kind], memoryview(pixels.data)
    length = (right - left) * size
    strip_height = PIECE // length
    for first in range(top, bottom, strip_height):
        rows = range(first, min(first + strip_height, bottom))
        starts = (((row - y) * pixels.width + left - x) * size for row in rows)
        strip = b"".join(data[start : start + length] for start in starts)
        yield f"image {left} {first} {right - left} {pixels.kind} {strip.hex()}"
