"""Scripts that `scripts/bench NAME` runs."""
