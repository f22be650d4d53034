"""Accounts are placed as the Java client places keys."""

import shutil
import subprocess

import pytest

from streams.kafka import topics


@pytest.mark.skipif(not shutil.which("kcat"), reason="kcat is not installed")
def test_partitions_are_those_of_librdkafkas_java_compatible_partitioner(kafka):
    partitions = kafka.create().partitions
    lines = "".join(f"{'añ' * (n % 4)}{n}\t{{}}\n" for n in range(100))
    command = ["kcat", "-P", "-b", kafka.address, "-t", topics.READINGS, "-K", "\t", "-X", "partitioner=murmur2"]
    subprocess.run(command, input=lines.encode(), check=True, timeout=60)
    records = kafka.records(topics.READINGS)
    assert len(records) == 100
    assert [one.partition for one in records] == [topics.partition_for(one.key, partitions) for one in records]
