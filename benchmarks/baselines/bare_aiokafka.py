"""The ceiling: consume each message and produce it again, with no state and no parsing."""

import sys

import uvloop
from aiokafka import AIOKafkaConsumer

from streams.kafka import sending
from streams.settings import Settings


async def main(broker: str) -> None:
    consumer = AIOKafkaConsumer("bare_aiokafka.in", bootstrap_servers=broker, auto_offset_reset="earliest")
    async with consumer, sending.new_producer(Settings(broker=broker)) as producer:
        while True:
            fetched = await consumer.getmany(timeout_ms=50)
            copies = {
                ("bare_aiokafka.out", tp.partition): [(record.key, record.value) for record in records]
                for tp, records in fetched.items()
            }
            await sending.send(producer, copies)


if __name__ == "__main__":
    uvloop.run(main(sys.argv[1]))
