"""Read-only looks at an engine's accounts. Each gives plain data and writes nothing."""
