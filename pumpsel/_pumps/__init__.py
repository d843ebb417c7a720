"""Pumps: published points, interpolated curves, power and motors."""
