"""Fire codes: one engine for rule sets that are data."""
