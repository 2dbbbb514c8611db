"""A few seconds of scripts/soak."""

import pytest
from support.soak import is_flat, soak


@pytest.mark.unsanitized
def test_memory_and_descriptors_stay_flat():
    samples = list(soak(2))
    assert is_flat(samples), samples


def test_killed_clients_leave_nothing_behind():
    """The sanitized daemon also checks for leaks as it exits."""
    assert len({descriptors for _, _, descriptors in soak(0)}) == 1
