"""The service: the Faust app and its table, Kafka, metrics and HTTP. Only `streams.feeds` is public Python API."""
