import gc
import os
import warnings

import pytest

# Both as the installed command does: BLAS threads and frequent collections only cost time here.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(200_000, 20, 100)

# The workers take whole files in this order and then the rest, so that none ends on a long one.
# The browser's tests wait the most, and so go first, while mypy can use the core.
LONGEST = (
    "web/test_in_a_browser.py",
    "tasks/advice/test_remedies.py",
    "search/test_optimality.py",
    "tasks/joint/",
    "search/test_whole_range.py",
    "docs/test_snippets.py",
    "cli/",
    "promises/",
    "catalog/test_audit.py",
    "tasks/",
    "search/",
    "reports/",
    "results/",
    "inputs/",
)


def pytest_collection_modifyitems(items):
    def turn(item):
        name = item.nodeid.removeprefix("tests/")
        return next((at for at, own in enumerate(LONGEST) if name.startswith(own)), len(LONGEST))

    items.sort(key=turn)
    gc.freeze()  # no collection need walk the libraries and the tests again


@pytest.fixture(scope="session", autouse=True)
def equal_blocks_audited_once():
    """Many tests audit a catalog that differs from the shipped one in a few cells, or in none."""
    from catalog.audit import outliers

    judge, judged = outliers._judge, {}

    def once(*arrays):
        key = tuple(None if each is None else (each.shape, each.tobytes()) for each in arrays)
        if key not in judged:
            with warnings.catch_warnings(action="error"):
                judged[key] = judge(*arrays)
        return judged[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(outliers, "_judge", once)
        yield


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
