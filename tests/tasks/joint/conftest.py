import pytest

from synth.search.offer import open_offer

_SHOPS = {}


@pytest.fixture(autouse=True)
def shops_opened_once(monkeypatch):
    """Pricing the whole catalog takes longer than solving a small plant."""

    def opened(catalog, prices, *options):
        key = catalog, None if prices is None else prices.to_csv(), *options
        if key not in _SHOPS:
            _SHOPS[key] = open_offer(catalog, prices, *options)
        return _SHOPS[key]

    monkeypatch.setattr("synth.tasks.solve.open_offer", opened)
    monkeypatch.setattr("synth.tasks.retrofit.run.open_offer", opened)
