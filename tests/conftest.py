import gc
import os

import pytest

# Both as the installed command does: BLAS threads and frequent collections only cost time here.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(200_000, 20, 100)


@pytest.fixture
def duty():
    """A small duty on one section, as flat scenario keys."""
    return {
        "driver.power": 4,
        "driver.speed": 1450,
        "driven.speed": 725,
        "duty.service_factor": 1.3,
        "space.center": [400, 450],
        "search.sections": ["pibelt/SPZ"],
    }
