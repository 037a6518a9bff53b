"""Spares Python's collector from walking a large plant's records again and again."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collected_afterward() -> Iterator[None]:
    """For work that makes many objects and few cycles, or that is made of such pieces."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.collect(0)  # all that is new, since nothing was collected meanwhile
        if was_on:
            gc.enable()
