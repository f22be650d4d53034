"""What an account's meters say about a span of time, without the data that cannot be right."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise
from math import gcd
from operator import attrgetter
from zlib import crc32

import numpy as np

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import stretches
from rating.basics.cycles import DAY, HOUR, NEVER, ONE_DAY, local_day, local_time
from rating.charges.compiled import CompiledTariff
from rating.determinants.buckets import BucketMap
from rating.determinants.measure import in_windows
from rating.events.blocks import ALLOWED, IntervalBlock
from rating.events.reads import SNAP, Read
from rating.ledger import demand_registers, meters, registers
from rating.ledger.advances import Move, advances
from rating.ledger.demand_registers import Reach
from rating.ledger.timeline import Source, StatedPeak, Timeline, step_of
from rating.validation.dials import Advance, Judgement, judge
from rating.validation.impossible import over_max_kw, possible_blocks
from rating.validation.limits import NO_LIMIT

_LONG_ADVANCE = 366 * DAY
_meters_of = attrgetter("meters")


def moves_of(account: OpenAccount) -> list[Move]:
    of_service = _moves_of_service(account)
    read_days = {local_time(day, account.zone) for day in account.history.read_days.values()}
    between_cycles = read_days.difference(move.at for move in of_service)
    return of_service + [Move(at, True, True, _is_past(account, at)) for at in sorted(between_cycles)]


def _moves_of_service(account: OpenAccount) -> list[Move]:
    starts, ends = set(), set()
    for stretch in stretches(account.history.terms):
        if stretch.opening:
            starts.add(local_time(stretch.start, account.zone))
        if stretch.following is None and stretch.end < date.max:
            ends.add(local_time(stretch.end, account.zone))
    return [Move(at, at in ends, at in starts, at in ends and _is_past(account, at)) for at in sorted(starts | ends)]


def _is_past(account: OpenAccount, at: int) -> bool:
    return at + account.context.policy.grace_hours * HOUR <= account.clock


def judgement_of(account: OpenAccount, meter: str, start: int, end: int) -> Judgement:
    return judge(account.reads.around(meter, start, end), account.zone)


def advances_of(account: OpenAccount, judgement: Judgement) -> list[Advance]:
    moves = moves_of(account)
    return [advance for series in judgement.series for advance in advances(series, moves)]


def with_advances(account: OpenAccount, start: int, end: int) -> tuple[int, int]:
    """A span, widened to the advances that it touches: intervals in one cycle change what they leave for another."""
    spans = [(start, end)]
    for name, meter in account.reads.meters.items():
        if start < meter.latest.snapped + DAY:
            found = advances_of(account, judgement_of(account, name, start, end))
            spans += [(each.start, each.end) for each in found if each.start < end and each.end > start]
    return min(spans)[0], max(until for _, until in spans)


def exchanges_of(account: OpenAccount, at: int) -> list[Advance]:
    """Those near a time."""
    judged = (
        [judgement_of(account, meter, at, at) for meter in account.reads.meters]
        if len(account.reads.meters) > 1
        else []
    )
    return list(registers.exchanges([judgement.standing for judgement in judged]))


def metering_digest(account: OpenAccount, start: int, end: int) -> int:
    """Changes when the terms change what the meter data of a span comes to."""
    if has_intervals_only(account):
        return 0
    moves = []
    if account.reads.meters:
        # A read that counts from a move changes its whole advance, however long that is.
        moves = [move for move in _moves_of_service(account) if start - _LONG_ADVANCE <= move.at <= end + _LONG_ADVANCE]
        moves += [move for move in moves_of(account) if move.at in (start, end)]
    named = [
        (names, sorted(known), *span) for names, known, *span in named_meters(account, start, end) if len(names) > 1
    ]
    return crc32(repr((moves, named)).encode()) if moves or named else 0


def as_read(account: OpenAccount, compiled: CompiledTariff, start: int, end: int) -> Timeline:
    """From intervals, then registers. Its findings are those that touch the span."""
    data, spans = _MeterData(account, compiled, start, end), []
    if _names_meters(account):
        spans = list(named_meters(account, start, end))
        parts = [data.added_up(*span) if len(span[0]) > 1 else data.one_service(*span[2:]) for span in spans]
        timeline = parts[0] if len(parts) == 1 else Timeline.joined(parts)
        names, _, since, _ = spans[-1]
        timeline.meters, timeline.meters_from = names if len(names) > 1 else (), since if since > start else 0
    else:
        timeline = data.one_service(start, end)
    if data.judged:
        timeline.findings += (finding for judgement in data.judged.values() for finding in judgement.findings)
        timeline.plain_reads_from = data.plain_reads_from()
        data.add_demand_registers(timeline, several=any(len(names) > 1 for names, *_ in spans))
    if timeline.findings:
        timeline.findings = [each for each in timeline.findings if each.start < end and each.end > start]
    return timeline


def blocks_within(account: OpenAccount, start: int, end: int) -> list[IntervalBlock]:
    """Pages beyond the latest data are not asked for."""
    end = min(end, account.running.metered_until)
    return account.ledger.blocks(start, end) if start < end else []


def has_intervals_only(account: OpenAccount) -> bool:
    """Whether the account has no register reads, and names no meters."""
    return not (account.reads.meters or _names_meters(account))


def _names_meters(account: OpenAccount) -> bool:
    return any(map(_meters_of, account.history.terms))


def named_meters(account: OpenAccount, start: int, end: int) -> Iterator[tuple[tuple[str, ...], set[str], int, int]]:
    """The meters that the account names, those that may report, and from when until when."""
    changes: list[tuple[int, tuple[str, ...]]] = [(0, ())]
    for terms in account.history.terms:
        if terms.product and terms.meters != changes[-1][1]:
            changes.append((local_time(terms.start, account.zone), terms.meters))
    before: tuple[str, ...] = ()
    for (since, names), (until, _) in pairwise([*changes, (NEVER, ())]):
        if since < end and until > start:
            # A meter is exchanged during the day on which the new list starts.
            yield names, {*names, *before}, max(since, start), min(until, end)
        before = names


class _MeterData:
    """The ledger's data around a span. An advance is shared over all its hours, also those beyond the span."""

    def __init__(self, account: OpenAccount, compiled: CompiledTariff, start: int, end: int) -> None:
        self._compiled, self._zone, self._limits = compiled, compiled.bucket_map.zone, compiled.limits
        self._as_read = account.context.policy.bill_as_read
        self._start, self._end, self._grain = start, end, compiled.bucket_map.grain
        self.judged: dict[str, Judgement] = {}
        self._by_meter: dict[str, Timeline] = {}
        self._advances: dict[str, list[Advance]] = {}
        self._reads: dict[str, list[Read]] = {}
        self._touching: list[Advance] = []
        """The advances and exchanges that reach into the span."""
        self._span = start, end
        if account.reads.meters:
            self._load_registers(account, start, end)
        blocks = blocks_within(account, self._start, self._end)
        self._blocks, self._findings = possible_blocks(blocks, self._limits.max_kw, self._zone)
        if self._as_read:
            self._blocks = blocks
        self._grain = step_of(self._blocks, self._start, self._grain)

    def _load_registers(self, account: OpenAccount, start: int, end: int) -> None:
        self._cycle = _reach(account, self._compiled)
        around = min(start, self._cycle.start), max(end, self._cycle.end)
        self.judged = {meter: judgement_of(account, meter, *around) for meter in account.reads.meters}
        self._advances = {meter: advances_of(account, judgement) for meter, judgement in self.judged.items()}
        self._reads = {meter: judgement.standing for meter, judgement in self.judged.items()}
        self._touching = self._within(list(registers.exchanges(list(self._reads.values()))), *self._advances.values())
        if self._touching:
            first = local_day(min(start, *[each.start for each in self._touching]), self._zone)
            last = local_day(max(end, *[each.end for each in self._touching]) - 1, self._zone) + ONE_DAY
            self._wide = self._compiled.dial_map(first, last)
            self._start, self._end = self._wide.start, self._wide.end
            self._grain = gcd(self._wide.grain, self._grain, SNAP)

    def one_service(self, start: int, end: int) -> Timeline:
        timeline = self._timeline(self._blocks, self._touching)
        timeline.findings += self._findings
        if len(self._reads) > 1:
            timeline.findings += meters.overlapping_registers(list(self._reads.values()), self._zone)
        return timeline.cut(start, end)

    def added_up(self, names: tuple[str, ...], known: set[str], start: int, end: int) -> Timeline:
        blocks: dict[str, list[IntervalBlock]] = {name: [] for name in names}
        of_meter: dict[str, list[Advance]] = {}
        for block in self._blocks:
            blocks.setdefault(block.meter, []).append(block)
        for name, found in self._advances.items():
            of_meter["" if name in meters.UNNAMED and name not in names else name] = found
        retired = [reads for name, reads in self._reads.items() if name in known and name not in names]
        for name in self._reads.keys() & names:
            before = [reads for reads in retired if reads[-1].at <= self._reads[name][0].at]
            of_meter[name] = [*registers.exchanges([*before, self._reads[name]]), *of_meter[name]]
        by_meter = {
            name: self._timeline(blocks.get(name, []), self._within(of_meter.get(name, [])))
            for name in sorted({*blocks, *of_meter})
        }
        self._by_meter |= by_meter
        timeline = meters.added_up(by_meter, names, known, start, end, self._zone)
        timeline.findings += self._findings
        return timeline

    def plain_reads_from(self) -> int:
        ends = [each.end for each in self._touching if each.moved or each.start < self._span[0]]
        return max(ends, default=min([each.start for each in self._touching], default=NEVER))

    def add_demand_registers(self, timeline: Timeline, several: bool) -> None:
        bucket_map, most = self._compiled.bucket_map, self._limits.max_kw
        found = [advance for of_meter in self._advances.values() for advance in of_meter]
        period = timeline.cut(bucket_map.start, bucket_map.end)
        for peak in demand_registers.stated_peaks(period, found, self._cycle, bucket_map.window):
            if peak.advance and peak.kw > most and (read := peak.advance.closing).status != ALLOWED:
                span = peak.advance.start, peak.advance.end
                timeline.findings.append(over_max_kw(*span, peak.kw, most, self._zone, "reads", read.meter))
                if not self._as_read:
                    continue
            timeline.peaks.append(peak)
        if several and timeline.peaks:
            stated = {peak.advance.closing.meter for peak in timeline.peaks if peak.advance}
            others = [each for name, each in self._by_meter.items() if name and name not in stated]
            timeline.peaks = [
                _with_others(peak, others, bucket_map) for peak in demand_registers.of_all_meters(timeline.peaks)
            ]
            if self._compiled.bills_demand:
                timeline.note(demand_registers.NOT_COINCIDENT)

    def _within(self, *found: list[Advance]) -> list[Advance]:
        start, end = self._span
        return [each for of_meter in found for each in of_meter if each.start < end and each.end > start]

    def _timeline(self, blocks: list[IntervalBlock], found: list[Advance]) -> Timeline:
        timeline = meters.one_service(blocks, self._start, self._end, self._grain, self._limits, self._zone)
        if found:
            periods = self._wide.period_masks(timeline.step)
            timeline.findings += registers.mismatches(timeline, found, self._limits, self._zone)
            timeline.findings += registers.unequal_dials(timeline, found, periods, self._limits, self._zone)
            registers.fill(timeline, found, periods)
            self._drop_impossible(timeline, found)
        return timeline

    def _drop_impossible(self, timeline: Timeline, found: list[Advance]) -> None:
        """After filling: what a register leaves for a short gap can be too much where its whole advance is not."""
        if (most := self._limits.max_kw) == NO_LIMIT:
            return
        energy = np.maximum(timeline.delivered, timeline.received)
        over = (
            (energy > most * timeline.step // HOUR) & (timeline.source < Source.INTERVAL) & (timeline.status != ALLOWED)
        )
        if not over.any():
            return
        for advance in found:
            part = timeline.slots(advance.start, advance.end)
            if over[part].any():
                kw, meter = int(energy[part].max()) * HOUR // timeline.step, advance.closing.meter
                timeline.findings.append(over_max_kw(advance.start, advance.end, kw, most, self._zone, "reads", meter))
                over[part] = timeline.source[part] < Source.INTERVAL
        if not self._as_read:
            timeline.take(timeline.emptied(), over)


def _with_others(peak: StatedPeak, others: list[Timeline], bucket_map: BucketMap) -> StatedPeak:
    """Adds the demand, in the same hours, of the meters that have no demand register."""
    if not others:
        return peak
    slots = np.sum([each.cut(bucket_map.start, bucket_map.end).delivered for each in others], axis=0)
    step = others[0].step
    hours = bucket_map.period_masks(step).get(peak.period or "", True)
    kw = int(in_windows(slots * hours, bucket_map.window // step).max()) * HOUR // bucket_map.window
    return peak._replace(kw=peak.kw + kw, kva=peak.kva and peak.kva + kw)


def _reach(account: OpenAccount, compiled: CompiledTariff) -> Reach:
    bucket_map, cycle = compiled.bucket_map, compiled.scope.cycle
    moves = [move.at for move in _moves_of_service(account)]
    start = max([local_time(cycle.start, account.zone), *(at for at in moves if at <= bucket_map.start)])
    return Reach(start, min([local_time(cycle.end, account.zone), *(at for at in moves if at >= bucket_map.end)]))
