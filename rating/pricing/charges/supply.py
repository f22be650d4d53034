"""Charges for energy bought or sold outside the plan's own prices."""
