"""Replays one cycle through the service a day at a time, and shows what comes back."""

import time
from collections.abc import Callable
from datetime import date, timedelta

from rating.events.outputs import Alert, Balance, Bill, Output
from streams.kafka import topics
from streams.kafka.publisher import publisher
from streams.settings import CannotRun
from tallywatt.demo.stack import Stack
from tallywatt.simulator.fleet import Member, midnight
from tallywatt.simulator.head_end import BadRead, HeadEnd, send
from tallywatt.simulator.listener import Listener, listener

START, END = date(2024, 7, 1), date(2024, 8, 1)
BAD_READ = BadRead(Member(1).account, midnight(date(2024, 7, 9)) + timedelta(hours=14), 900)
"""Billed, it would cost this prepaid member more than all their credit."""
_DAY_SECONDS = 0.35
"""Slow enough to read the alerts as they come."""
_PATIENCE_SECONDS = 60


class Replay:
    def __init__(self, stack: Stack, accounts: int, on_alert: Callable[[Alert], None]) -> None:
        self._stack, self._on_alert = stack, on_alert
        self._head_end = HeadEnd(accounts, BAD_READ)
        self.bills: dict[tuple[str, str], Bill] = {}
        """By account and period start."""
        self.balances: dict[str, Balance] = {}
        self.alerts: list[Alert] = []

    def bills_of(self, start: date) -> list[Bill]:
        found = (self.bills.get((member.account, str(start))) for member in self._head_end.members)
        return [bill for bill in found if bill]

    async def run(self, more_days: int, on_day: Callable[[date], None]) -> None:
        """Goes on for `more_days` into the next cycle."""
        settings, head_end = self._stack.settings, self._head_end
        outputs = (topics.BILLS_TO_DATE, topics.BALANCES, topics.ALERTS, topics.DEAD_LETTERS)
        async with publisher(settings) as kafka, listener(settings, *outputs) as service:
            await send(kafka, head_end.opening(START))
            await self._follow(service, lambda: len(self.bills_of(START)) == len(head_end.members))
            for day in (START + timedelta(days) for days in range((END - START).days + more_days)):
                start, end = midnight(day), midnight(day + timedelta(1))
                await send(kafka, [*head_end.events(start, end, head_end.members), {"type": "tick", "at": end}])
                await self._follow(service, lambda: True)
                on_day(day)
            await self._follow(service, lambda: all(bill["status"] == "final" for bill in self.bills_of(START)))

    async def _follow(self, service: Listener, done: Callable[[], bool]) -> None:
        started = time.monotonic()
        while (waited := time.monotonic() - started) < _DAY_SECONDS or not done():
            self._stack.check()
            if waited > _PATIENCE_SECONDS:
                raise CannotRun(f"the worker sent no bills in {_PATIENCE_SECONDS} seconds")
            for output in await service.poll(0.05):
                self._take(output)

    def _take(self, output: Output) -> None:
        # One account's outputs come in order, so the last is the newest.
        if output["type"] == "bill":
            self.bills[output["account_id"], output["period_start"]] = output
        elif output["type"] == "balance":
            self.balances[output["account_id"]] = output
        elif output["type"] == "alert":
            self._head_end.hear(output)
            self.alerts.append(output)
            self._on_alert(output)
        else:
            raise CannotRun(f"the worker refused an event of the fleet: {output['reason']}")
