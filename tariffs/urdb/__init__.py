"""Turns a record of the OpenEI Utility Rate Database into a tariff file."""
