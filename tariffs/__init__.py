"""What a tariff is: the schema, the loader and the catalog files."""
