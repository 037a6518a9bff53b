import pytest

from catalog.loader import load


@pytest.fixture(scope="module")
def sections():
    return load().sections
