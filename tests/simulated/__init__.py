"""Simulated cards and monitors, under the real daemon and the real libdrm."""
