"""Clauses on how a load draws its power, such as power factor."""
