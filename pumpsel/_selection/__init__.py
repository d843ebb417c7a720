"""From a demand to operating points, checks and a ranking."""
