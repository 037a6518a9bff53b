"""The parts on offer."""

import synth


def test_a_listed_belt_price_replaces_the_estimate(duty):
    belt = synth.solve(duty, prices={"SPZ 1400": 1}).drives[0].parts[0]
    assert (belt.part, belt.unit_price, belt.basis) == ("SPZ 1400", 1, "listed")
