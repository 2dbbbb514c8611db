"""A Linux guest under QEMU, for tests that need real DRM and evdev devices."""
