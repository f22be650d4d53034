"""The edges: Kafka, HTTP, meter files and the command line. Nothing here is public Python API."""
