"""What each common event costs through `Engine.feed`, in processor time, against one in-order reading.

Run it alone with `python -m benchmarks.events`. Every account has nine cycles behind it.
"""

import argparse
import gc
import json
import time
from collections import defaultdict
from collections.abc import Callable, Iterable
from datetime import date, datetime
from itertools import accumulate, pairwise
from statistics import median

import msgspec

from rating import Engine
from tallywatt.simulator.fleet import Event, Member, midnight
from tallywatt.simulator.head_end import INTERVAL
from tariffs import Catalog

_HOUR, _DAY = 4, 96
_MONTHS = [date(2023 + (9 + month) // 12, (9 + month) % 12 + 1, 1) for month in range(11)]
_STARTS = [(month - _MONTHS[0]).days * _DAY for month in _MONTHS]
"""Of each cycle, in intervals. The last two are July 1 and August 1."""
_JULY, _AUGUST = _STARTS[-2:]
_DAY_22 = _JULY + 21 * _DAY
_RUNS = 24
_METERS = "house", "barn"

_HOME = Member(11)
_KWH = [kwh for day in range(40) for kwh in _HOME.energy(date(2024, 6, 1) + day * _DAY * INTERVAL)["kwh"]] * 8
_DIAL = [0, *accumulate(round(kwh * 1000) for kwh in _KWH)]


def _at(interval: int) -> datetime:
    return midnight(_MONTHS[0]) + interval * INTERVAL


def _reading(start: int, count: int = 1, **more: object) -> Event:
    return {"type": "reading", "start": _at(start), "minutes": 15, "kwh": _KWH[start : start + count], **more}


def _register(interval: int) -> Event:
    return {"type": "register", "at": _at(interval), "kwh": f"{_DIAL[interval] / 1000:.3f}"}


def _days() -> Iterable[tuple[int, int]]:
    """The first interval of each day until July 24, and its day of July."""
    return ((at, (at - _JULY) // _DAY + 1) for at in range(0, _DAY_22 + 3 * _DAY, _DAY))


class _Accounts:
    """Accounts that are all sent the same events, on an engine of their own."""

    def __init__(self, catalog: Catalog, tariff: str, size: int, **terms: object) -> None:
        self._engine, self._ids = Engine(catalog), [f"A{number}" for number in range(size)]
        self.send({"type": "account", "tariff": tariff, "from": _MONTHS[0], **terms})

    def send(self, event: Event) -> float:
        """Microseconds for each account."""
        return self._feed([{"type": event["type"], "account_id": each, **event} for each in self._ids])

    def tick(self, interval: int) -> float:
        return self.announce({"type": "tick", "at": _at(interval)})

    def announce(self, event: Event) -> float:
        return self._feed([event])

    def with_history(self, event: Callable[[int, int], Event] = _reading) -> "_Accounts":
        """Up to the start of day 22."""
        for start, end in pairwise([*_STARTS[:-1], _DAY_22]):
            self.send(event(start, end - start))
        return self

    def with_credit(self) -> "_Accounts":
        self.send({"type": "payment", "payment_id": "1", "at": _at(0), "amount": "9000.00"})
        return self

    def _feed(self, events: Iterable[Event]) -> float:
        feed, messages = self._engine.feed, list(map(msgspec.json.encode, events))
        started = time.process_time()
        outputs = [feed(message) for message in messages]
        spent = time.process_time() - started
        if refused := [output for some in outputs for output in some if output["type"] == "rejected"]:
            raise AssertionError(refused[0])
        return spent / len(self._ids) * 1e6


class _Costs:
    """Each measurement is followed by one of in-order readings, so that a machine that drifts treats both alike."""

    def __init__(self, tariff: str) -> None:
        self._catalog, self._tariff = Catalog(), tariff
        self._clean, self._next = self._accounts(20).with_history(), _DAY_22
        self.in_order: list[float] = []
        self.ratios: defaultdict[str, list[float]] = defaultdict(list)

    def _accounts(self, size: int, tariff: str | None = None, **terms: object) -> _Accounts:
        return _Accounts(self._catalog, tariff or self._tariff, size, **terms)

    def _note(self, name: str, microseconds: float) -> None:
        self.in_order.append(self._clean.send(_reading(self._next)))
        self._next += 1
        self.ratios[name].append(microseconds / self.in_order[-1])

    def _note_on(self, day: int, name: str, microseconds: float) -> None:
        """Early and late in July, from the five days around each."""
        for middle in (5, 22):
            if abs(day - middle) <= 2:
                self._note(f"{name}_day_{middle}", microseconds)

    def gaps(self) -> None:
        accounts = self._accounts(10).with_history()
        for at in range(_DAY_22, _DAY_22 + 3 * _RUNS, 3):
            self._note("after_gap", accounts.send(_reading(at + 1)))
            self._note("while_gap_is_open", accounts.send(_reading(at + 2)))
            self._note("gap_filled", accounts.send(_reading(at)))

    def repeats(self) -> None:
        accounts = self._accounts(10).with_history()
        for at in range(_DAY_22, _DAY_22 + _HOUR * _RUNS, _HOUR):
            self._note("overlapping_block", accounts.send(_reading(at - _HOUR, 2 * _HOUR)))
            self._note("correction", accounts.send(_reading(at - _DAY, kwh=[_KWH[at - _DAY] / 2], version=2)))

    def registers(self) -> None:
        accounts = self._accounts(4)
        for at in (*range(0, _JULY, _DAY), *range(_JULY, _DAY_22 + _DAY, _HOUR)):
            spent = accounts.send(_register(at))
            if (day := (at - _JULY) // _DAY + 1) in (2, 22):
                self._note(f"hourly_register_day_{day}", spent)

    def daily_registers(self) -> None:
        accounts = self._accounts(10).with_history()
        for at in range(_DAY_22, _AUGUST - _DAY, _DAY):
            self._note("daily_register", accounts.send(_register(at)))
            accounts.send(_reading(at, _DAY))

    def two_meters(self) -> None:
        accounts, sent = self._accounts(10, meters=_METERS), 0
        for day in (2, 22):
            start = _JULY + (day - 1) * _DAY
            for first, last in pairwise([sent, *(at for at in _STARTS if sent < at < start), start]):
                for meter in _METERS:
                    accounts.send(_reading(first, last - first, meter_id=meter))
            for at in range(start, sent := start + _RUNS):
                for meter in _METERS:
                    self._note(f"two_meters_day_{day}", accounts.send(_reading(at, meter_id=meter)))

    def two_prepaid_meters(self) -> None:
        accounts = self._accounts(6, "ssvec/RPS", meters=_METERS).with_credit()
        for at, day in _days():
            for meter in _METERS:
                self._note_on(day, "two_prepaid_meters", accounts.send(_reading(at, meter_id=meter)))
            for meter in _METERS:
                accounts.send(_reading(at + 1, _DAY - 1, meter_id=meter))

    def two_registers(self) -> None:
        accounts = self._accounts(4, meters=_METERS)
        for at, day in _days():
            for meter in _METERS:
                self._note_on(day, "two_daily_registers", accounts.send(_register(at) | {"meter_id": meter}))

    def period_dials(self) -> None:
        accounts, on_peak = self._accounts(4), 0
        for at, day in _days():
            dials = {"on_peak": on_peak, "off_peak": at - on_peak}
            read = _register(at) | {"kwh": at, "kwh_by_period": dials}
            self._note_on(day, "daily_period_dials", accounts.send(read))
            on_peak += 30 * (_at(at).weekday() < 6)

    def after_a_fault(self) -> None:
        """Hourly registers in a cycle that has a bad read, which is still to be reviewed."""
        accounts = self._accounts(4)
        for at in (*range(0, _JULY, _DAY), *range(_JULY, _DAY_22 + _DAY, _HOUR)):
            spent = accounts.send(_register(at) | ({"kwh": 0} if at == _JULY + _DAY else {}))
            if at > _DAY_22:
                self._note("hourly_register_after_fault", spent)

    def vacant(self) -> None:
        accounts = self._accounts(10).with_history()
        accounts.send(_reading(_DAY_22, kwh=[0] * 2 * _DAY))
        for at in range(_DAY_22 + 2 * _DAY, _DAY_22 + 2 * _DAY + _RUNS):
            self._note("vacant_reading", accounts.send(_reading(at, kwh=[0])))

    def close(self) -> None:
        """The reading that completes a cycle and makes its bill final, and the next cycle's first."""
        for _ in range(5):
            accounts = self._accounts(6).with_history()
            accounts.send(_reading(_DAY_22, _AUGUST - 1 - _DAY_22))
            self._note("cycle_close", accounts.send(_reading(_AUGUST - 1)))
            self._note("cycle_first_reading", accounts.send(_reading(_AUGUST)))

    def power_factor(self) -> None:
        def reading(start: int, count: int = 1) -> Event:
            return _reading(start, count, kvarh=[round(kwh * 0.45, 3) for kwh in _KWH[start : start + count]])

        accounts = self._accounts(10, "irrigation-no4/tou", attributes={"transformer_kva": 25}).with_history(reading)
        for at in range(_DAY_22, _DAY_22 + _RUNS):
            self._note("power_factor_reading", accounts.send(reading(at)))

    def hourly_prices(self) -> None:
        def reading(start: int, count: int = 1) -> Event:
            return _reading(start, count, kwh_received=[0.25] * count)

        accounts = self._accounts(10, "srp/E-36", riders=["srp/buyback"], attributes={"meter_type": "demand"})
        for start, end in pairwise(_STARTS):
            prices = {"name": "hourly_index", "start": _at(start), "prices": ["0.04"] * ((end - start) // _HOUR)}
            accounts.announce({"type": "market_prices", "utility": "srp", **prices})
        accounts.with_history(reading)
        for at in range(_DAY_22, _DAY_22 + _RUNS):
            self._note("hourly_price_reading", accounts.send(reading(at)))

    def prepaid_ticks(self) -> None:
        """The tick that starts a day, and so accrues the daily charges."""
        accounts = self._accounts(10, "ssvec/RPS").with_credit()
        accounts.with_history().tick(_DAY_22)
        for at in range(_DAY_22, _AUGUST - _DAY, _DAY):
            self._note("prepaid_tick", accounts.tick(at + 1))
            accounts.send(_reading(at, _DAY))


CASES = (
    "gaps",
    "repeats",
    "registers",
    "daily_registers",
    "two_meters",
    "two_prepaid_meters",
    "two_registers",
    "period_dials",
    "after_a_fault",
    "vacant",
    "close",
    "power_factor",
    "hourly_prices",
    "prepaid_ticks",
)


def ratios(tariff: str = "ssvec/RT", cases: Iterable[str] = CASES) -> dict[str, float]:
    """The median of each ratio, and of the in-order reading's microseconds."""
    costs = _Costs(tariff)
    # One collection of the set-up's objects would cost more than the events that are measured.
    gc.disable()
    try:
        for case in cases:
            getattr(costs, case)()
    finally:
        gc.enable()
    found = {f"{name}_vs_in_order": round(median(runs), 2) for name, runs in costs.ratios.items()}
    return {"in_order_us": round(median(costs.in_order), 1), **found}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.events")
    parser.add_argument("--only", nargs="+", choices=CASES, default=CASES)
    parser.add_argument("--tariff", default="ssvec/RT")
    chosen = parser.parse_args()
    print(json.dumps(ratios(chosen.tariff, chosen.only), indent=1))
