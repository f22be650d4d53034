"""What more use would add to an account's bill in each of the coming hours, found by pricing it."""

from bisect import bisect_left, bisect_right
from decimal import Decimal
from functools import cache
from itertools import takewhile

from msgspec import msgpack
from typing_extensions import TypedDict

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import scopes
from rating.accounts.terms import customer_on
from rating.basics.cycles import HOUR, local_day, local_time, stamp
from rating.basics.money import MICRO, ZERO, cents, exact, kwh, rounded, text
from rating.charges.compiled import CompiledTariff
from rating.charges.worksheet import Carry, Worksheet
from rating.determinants.incremental import add_block
from rating.determinants.measure import Determinants
from rating.events.blocks import ACTUAL, IntervalBlock
from rating.ledger.timeline import Timeline
from rating.views.bills import measure
from tariffs.schema.base import under
from tariffs.schema.charges.basic import Minimum, Percent
from tariffs.schema.tariff import Tariff

HOURS = 48
_PLACES = 6
_WATTS_TRIED = 1 << 30
_NOISE = Decimal("1e-9")
_decode = msgpack.Decoder(Determinants).decode


class Hour(TypedDict):
    """`price` is the dollars that one more kWh adds, with adjustments and tax, and without any new peak.

    Demand above `demand_kw` raises the bill, by `demand_price` for the first kW. Both are null if none would.
    """

    start: str
    period: str
    price: str
    demand_kw: str | None
    demand_price: str | None


class Prices(TypedDict):
    """From the hour of the latest tick or meter data. `demand_kw` is the lowest of the hours'."""

    account_id: str
    hours: list[Hour]
    demand_kw: str | None
    notices: list[str]


@exact
def coming_prices(account: OpenAccount) -> Prices | None:
    """None if the account has no metered service then. Raises `Refused`."""
    if (current := account.running.current) is None:
        return None
    now, zone = account.now, account.zone
    first = now - (now - local_time(local_day(now, zone), zone)) % HOUR
    starts, last_day = range(first, first + HOURS * HOUR, HOUR), local_day(first + HOURS * HOUR - 1, zone)
    hours: list[Hour] = []
    notices: list[str] = []
    carry = current.carry_in
    for scope in takewhile(lambda scope: scope.start <= last_day, scopes(account, current.scope.start)):
        if customer_on(account.history.terms, scope.start)[1] == scope.start > current.scope.start:
            carry = {}
        compiled = account.context.compiled(scope)
        bucket_map = compiled.bucket_map
        if compiled.needs_timeline or (scope, bucket_map.signature) != (current.scope, current.determinants.signature):
            timeline, determinants = measure(account, compiled)
        else:
            timeline, determinants = None, current.determinants
        tariffs = list(map(account.context.compiler.tariff, scope.tariffs))
        margin = _Margin(compiled, determinants, carry, timeline, _lines_taken_of_others(tariffs))
        if compiled.metered and (own := [start for start in starts if bucket_map.start <= start < bucket_map.end]):
            hours += map(margin.hour, own)
            notices += (*compiled.notices, *margin.lacking)
        carry = margin.sheet(determinants).carry_out
    if not hours:
        return None
    lowest = min((hour["demand_kw"] for hour in hours if hour["demand_kw"]), key=Decimal, default=None)
    return Prices(account_id=account.id, hours=hours, demand_kw=lowest, notices=list(dict.fromkeys(notices)))


def _lines_taken_of_others(tariffs: list[Tariff]) -> dict[str, Percent | Minimum]:
    charges = (charge for tariff in tariffs for version in tariff.versions for charge in version.charges)
    return {charge.code: charge for charge in charges if isinstance(charge, Percent | Minimum)}


class _Margin:
    """One period's bill, with and without a little more use."""

    def __init__(
        self,
        compiled: CompiledTariff,
        determinants: Determinants,
        carry: Carry,
        timeline: Timeline | None,
        derived: dict[str, Percent | Minimum],
    ) -> None:
        self._compiled, self._map, self._determinants = compiled, compiled.bucket_map, determinants
        self._carry, self._timeline, self._derived = carry, timeline, derived
        self._prices: dict[object, Decimal] = {}
        self._demand = cache(self._demand_limit)
        self.lacking: list[str] = []

    def sheet(self, determinants: Determinants) -> Worksheet:
        return self._compiled.price(determinants, self._carry, len(self._map.day_starts), self._timeline)

    def hour(self, start: int) -> Hour:
        edge = bisect_right(self._map.edges, start) - 1
        bucket, day = self._map.edge_buckets[edge], self._map.edge_days[edge]
        # Only figures that are kept hour by hour can tell two hours of one period and day apart.
        kind = start if self._timeline or self._determinants.tallies else (bucket, day)
        if kind not in self._prices:
            self._prices[kind] = self._cost_with(start, MICRO) - self._cost_with(start, 0)
        demand_kw, demand_price = self._demand(bucket, day if self._determinants.daily_peaks else 0)
        return Hour(
            start=stamp(start, self._map.zone),
            period=self._map.periods[bucket % len(self._map.periods)],
            price=text(rounded(self._prices[kind], _PLACES)),
            demand_kw=demand_kw,
            demand_price=demand_price,
        )

    def _cost_with(self, start: int, energy: int) -> Decimal:
        before, window = self._determinants, self._map.window
        start = min(max(start, before.latest + (self._map.start - before.latest) % window), self._map.end - window)
        more = self._copy()
        add_block(
            more, self._map, IntervalBlock(start, start + window, window, ACTUAL, 4, energy.to_bytes(4, "little"))
        )
        more.peak, more.kva_peak, more.daily_peaks = before.peak, before.kva_peak, before.daily_peaks
        if (timeline := self._timeline) is None:
            return self._cost(more)
        slot = timeline.slots(start, self._map.end).start
        timeline.delivered[slot] += energy
        cost = self._cost(more)
        timeline.delivered[slot] -= energy
        return cost

    def _demand_limit(self, bucket: int, day: int) -> tuple[str | None, str | None]:
        """By bisection, which finds floors, ratchets and free kW without knowing of any."""
        now = self._cost(self._determinants)

        def rise(watts: int) -> Decimal:
            higher, energy = self._copy(), watts * 1000 * self._map.window // HOUR
            higher.note_peak(self._map, bucket, self._map.day_starts[day], energy)
            if higher.kva_peak:
                higher.note_kva(bucket, energy, 0)
            return self._cost(higher) - now

        if rise(_WATTS_TRIED) <= _NOISE:
            return None, None
        watts = bisect_left(range(_WATTS_TRIED), True, lo=1, key=lambda watts: rise(watts) > _NOISE) - 1
        return text(kwh(watts * 1000)), str(cents(rise(watts + 1000)))

    def _copy(self) -> Determinants:
        return _decode(msgpack.encode(self._determinants))

    def _cost(self, determinants: Determinants) -> Decimal:
        """The bill without rounding, which would hide a price in a cent's noise."""
        sheet, cut_off = self.sheet(determinants), list[tuple[str, Decimal]]()
        self.lacking += sheet.lacking
        for line in sheet.lines:
            rate = Decimal(line["rate"])
            amount = Decimal(line["quantity"]) * rate
            # These lines are worked from others that are already rounded.
            if charge := self._derived.get(line["code"]):
                lost = sum((part for code, part in cut_off if not charge.of or under(code, charge.of)), ZERO)
                amount += lost * (rate if isinstance(charge, Percent) else -1)
            cut_off.append((line["code"], amount - Decimal(line["amount"])))
        return sheet.total + sum(part for _, part in cut_off)
