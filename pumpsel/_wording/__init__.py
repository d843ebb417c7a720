"""Findings and numbers put into Portuguese or English."""
