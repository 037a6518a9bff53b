"""The search for a train of two stages."""
