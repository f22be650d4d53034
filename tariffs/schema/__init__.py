"""The tariff file format, as pydantic models."""
