"""The protocol's numbers."""

RAM, SCREEN = 0x100000, 0x2000000
LEFT, RIGHT, MIDDLE = 1, 2, 4
RIGHT_SHIFT, LEFT_SHIFT, CONTROL, ALT, CAPS_LOCK = 1, 2, 4, 8, 16
REPLACE, TRANSPARENT, XOR, REVERSE = range(4)
BOLD, LIGHT, ITALIC, UNDERLINE, OUTLINE = 1, 2, 4, 8, 16

TRUE_COLOUR = 32  # planes
LONGEST_SIDE = 4096  # of a screen
PIECE = 1 << 18  # bytes whose hex fits in a line
