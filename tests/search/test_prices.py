"""Listed prices, --priced-only and --price-scale."""

import pytest

import synth

DRIVE = "scenarios/check/compressor.toml"
BELTS = 3 * (0.2 + 20.6 * 2.5)


def pulley(diameter):
    """28 kg^0.70, for a face of 2 × 19 + 2 × 12.5 mm."""
    return 28 * (0.80 * (diameter / 100) ** 1.56 * (63 / 25) ** 0.92) ** 0.70


def price_list(tmp_path, text):
    path = tmp_path / "prices.csv"
    path.write_text(f"part,price\n{text}")
    return path


def test_the_estimate_and_its_scale():
    estimate = BELTS + pulley(200) + 25 + pulley(400) + 76
    [plain], [scaled] = (synth.check(DRIVE, price_scale=scale).drives for scale in (1, 1.6))
    assert (plain.cost, scaled.cost) == pytest.approx((estimate, 1.6 * estimate))
    assert plain.cost_basis == "estimated"


def test_listed_prices_replace_estimates_part_by_part_and_are_not_scaled(tmp_path):
    prices = price_list(tmp_path, "spb2500,10\nTB 2517,7\nWidget 9,1\n")
    result = synth.check(DRIVE, prices=prices, price_scale=2)
    [drive] = result.drives
    assert drive.cost == pytest.approx(3 * 10 + 7 + 2 * (pulley(200) + pulley(400) + 76))
    assert [line.part for line in drive.parts if line.basis == "listed"] == ["SPB 2500", "2517"]
    assert drive.cost_basis == "mixed"
    assert "Widget 9" in result.warnings[0]


def test_priced_only_builds_from_the_list_alone(tmp_path):
    parts = "SPB 2500,10\nSPB 200-3,20\nSPB 400-3,30\n2517,4\n"
    short = synth.solve(
        "scenarios/compressor.toml", prices=price_list(tmp_path, parts), priced_only=True
    )
    assert short.status == "infeasible"  # the large pulley's bush is not listed
    prices = price_list(tmp_path, parts + "3535,5\n")
    [drive] = synth.solve("scenarios/compressor.toml", prices=prices, priced_only=True).drives
    assert (drive.cost, drive.cost_basis) == (3 * 10 + 20 + 30 + 4 + 5, "listed")


def test_a_bargain_changes_the_optimum():
    prices = dict.fromkeys(("SPB 2500", "SPB 200-3", "SPB 400-3"), 1)
    assert synth.solve("scenarios/compressor.toml", prices=prices).drives[0].cost == 5 + 25 + 76


@pytest.mark.parametrize(
    "options", [{"priced_only": True}, {"price_scale": 0}, {"prices": {"SPB 2500": -1}}]
)
def test_bad_price_options_are_refused(options):
    with pytest.raises(synth.InputError, match="price"):
        synth.solve("scenarios/blower.toml", **options)
