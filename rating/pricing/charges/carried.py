"""Charges that reach from one cycle into the next: energy banks, carried credit and annual minimums."""
