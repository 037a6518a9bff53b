"""Spares Python's collector from walking a large plant's records again and again."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collected_afterward() -> Iterator[None]:
    """For a bounded piece of work that makes many objects and few cycles."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
            gc.collect(0)
