"""The structures that are timed and surveyed."""
