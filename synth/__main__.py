"""`python -m synth`, and the installed command."""

import gc
import os
import sys


def main() -> None:
    gc.disable()  # imports make many objects and no garbage; `run` enables it again
    from synth.cli import run

    run()


if __name__ == "__main__":
    # `-m` puts the working folder first, where a user's `models` or `catalog` would hide ours.
    if sys.path[0] == os.getcwd() != os.path.dirname(os.path.dirname(__file__)):
        del sys.path[0]
    main()
