"""What every layer shares: errors, findings, units, and the reading of numbers and text."""
