"""Proxies on loopback between each worker and the brokers, whose connections a test can stall, slow or break."""

import asyncio
import threading
import time
from contextlib import suppress
from functools import partial

from streams.kafka.embedded import HOST
from tests.support.kafka import free_port

REQUESTS, ANSWERS = "requests", "answers"


class Link:
    """One worker's way to the brokers. `ports` has the proxy's port for each broker's."""

    def __init__(self, loop, broker_ports):
        self.ports = {port: free_port() for port in broker_ports}
        self.delay = 0
        self.stalled = set()
        """The directions in which bytes wait, as in a network that is cut. They arrive when it is whole again."""
        self._loop, self._writers = loop, set()
        self._servers = [
            self._call(asyncio.start_server(partial(self._connect, real), HOST, port))
            for real, port in self.ports.items()
        ]

    def reset(self):
        """Breaks every connection, and loses what was on its way."""
        self._call(self._reset())

    def close(self):
        for server in self._servers:
            self._loop.call_soon_threadsafe(server.close)
        self.reset()

    def _call(self, coroutine):
        return asyncio.run_coroutine_threadsafe(coroutine, self._loop).result()

    async def _reset(self):
        for writer in self._writers:
            writer.transport.abort()

    async def _connect(self, port, from_worker, to_worker):
        with suppress(OSError):
            from_broker, to_broker = await asyncio.open_connection(HOST, port)
            self._writers |= {to_worker, to_broker}
            await asyncio.gather(
                self._pass(REQUESTS, from_worker, to_broker), self._pass(ANSWERS, from_broker, to_worker)
            )
            self._writers -= {to_worker, to_broker}
        to_worker.close()

    async def _pass(self, direction, reader, writer):
        with suppress(OSError):
            while data := await reader.read(1 << 20):
                due = time.monotonic() + self.delay
                while (direction in self.stalled or time.monotonic() < due) and not writer.is_closing():
                    await asyncio.sleep(0.02)
                if writer.is_closing():
                    break
                writer.write(data)
        writer.close()


class Network:
    def __init__(self, address):
        self._ports = [int(one.rpartition(":")[2]) for one in address.split(",")]
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever)
        self._thread.start()

    def link(self):
        return Link(self._loop, self._ports)

    def close(self):
        async def finish():
            await asyncio.wait(asyncio.all_tasks(), timeout=0.2)

        asyncio.run_coroutine_threadsafe(finish(), self._loop).result()
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()
