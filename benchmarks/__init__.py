"""`make bench`: each figure beside its baseline, on Apache Kafka. docs/performance.md gives the method."""
