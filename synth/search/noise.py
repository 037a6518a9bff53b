"""How far two costs or sizes may differ by rounding alone, and so count as equal."""

NOISE = 1e-6
