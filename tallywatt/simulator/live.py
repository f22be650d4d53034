"""Runs the fleet on the wall clock, for a worker that makes its own ticks."""

from datetime import datetime, timedelta

from streams.kafka import topics
from streams.kafka.publisher import publisher
from streams.settings import Settings
from tallywatt.simulator.fleet import ARIZONA, midnight
from tallywatt.simulator.head_end import INTERVAL, HeadEnd, send
from tallywatt.simulator.listener import Listener, listener

_ROUNDS = 180
"""Meters report in turn, so that each interval's readings are spread over the next one."""


async def run(settings: Settings, accounts: int) -> None:
    """Sends this month so far, then each interval as it ends. Started again, it repeats what it sent before."""
    head_end, now = HeadEnd(accounts), datetime.now(ARIZONA)
    sent = midnight(now.date().replace(day=1))
    async with publisher(settings) as kafka, listener(settings, topics.ALERTS) as alerts:
        await send(kafka, head_end.opening(sent.date()))
        while (end := min(sent + timedelta(1), now - (now - sent) % INTERVAL)) > sent:
            await send(kafka, head_end.events(sent, end, head_end.members))
            await _listen(alerts, head_end, datetime.now(ARIZONA) + timedelta(seconds=0.5))
            sent = end
        while True:
            for turn in range(_ROUNDS):
                await _listen(alerts, head_end, sent + INTERVAL + INTERVAL * turn / _ROUNDS)
                members = head_end.members[turn::_ROUNDS]
                await send(kafka, head_end.events(sent, sent + INTERVAL, members))
            sent += INTERVAL


async def _listen(alerts: Listener, head_end: HeadEnd, until: datetime) -> None:
    while (left := (until - datetime.now(ARIZONA)).total_seconds()) > 0:
        for alert in await alerts.poll(min(left, 1)):
            if alert["type"] == "alert":
                head_end.hear(alert)
