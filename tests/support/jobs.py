"""Work for a lane's process, which must be able to import it."""

import os
import threading

from synth.errors import InputError


def nothing():
    pass


def process_id(progress, folder):
    return os.getpid()


def for_ever(progress, folder):
    (folder / "upload.csv").write_text("id")
    progress(str(folder), os.getpid(), 0)
    threading.Event().wait()


def refuse(progress, folder):
    raise InputError(f"{folder / 'plant.csv'} has no header.")


def die(progress, folder):
    os._exit(1)
