"""What-if studies: a grid of optima, and the trade-off between two objectives."""
