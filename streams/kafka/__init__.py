"""Talking to Kafka: topics, connections, publishing and the embedded broker."""
