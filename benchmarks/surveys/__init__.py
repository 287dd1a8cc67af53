"""How right the answers are, and whether every case finishes."""
