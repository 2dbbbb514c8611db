"""A few seconds of scripts/soak."""

import pytest
from support.soak import is_flat, soak

# Its children are killed within a moment, so one that met a held lock would do no harm.
pytestmark = pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")


@pytest.mark.unsanitized
def test_memory_and_descriptors_stay_flat():
    samples = list(soak(2))
    assert is_flat(samples), samples


def test_killed_clients_leave_nothing_behind():
    """The sanitized daemon also checks for leaks as it exits."""
    assert len({descriptors for _, _, descriptors in soak(0)}) == 1
