"""Judges each register read against those on both sides of it, and gives the energy between the ones that stand."""

from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise
from statistics import median_high
from typing import NamedTuple
from zoneinfo import ZoneInfo

from rating.basics.cycles import stamp
from rating.basics.money import micro, text
from rating.events.blocks import ACCEPTED, ACTUAL, ALLOWED, PLAIN, REJECTED
from rating.events.reads import DELIVERED, REACTIVE, RECEIVED, SNAP, Read
from rating.validation.detours import JUMP, REACH, detours
from rating.validation.findings import Finding, Subject

MOST_BAD_READS = 24
"""So many reads in a row can be found too high by later ones."""


class Advance(NamedTuple):
    """What one meter recorded between two reads, in millionths of a kWh by dial."""

    start: int
    end: int
    energy: dict[str, int]
    closing: Read
    moved: bool = False
    """One of its reads counts from the start or end of a billing period, and not from its own time."""
    lacks_exports: bool = False
    """Only one of its reads has the export dial, and that shows exports."""
    after_move_out: bool = False
    """Its last read was taken after its end, in time that no other customer has."""


@dataclass
class Judgement:
    series: list[list[Read]] = field(default_factory=list)
    """The reads that stand. Energy counts within a series, and a dial that starts again begins a new one."""
    findings: list[Finding] = field(default_factory=list)
    backwards: list[Read] = field(default_factory=list)
    """Those that are lower than the one before, and no rollover."""
    settled: bool = True
    """Whether a further read that only goes forward would change none of this."""

    @property
    def standing(self) -> list[Read]:
        return [read for reads in self.series for read in reads]


def judge(reads: list[Read], zone: ZoneInfo) -> Judgement:
    """Takes one meter's reads, in order of time."""
    reads, judgement = _trued_up(reads), Judgement()
    standing, index, last_fault, last_detour = [reads[0]], 1, 0, 0
    judgement.series.append(standing)

    def bad(earlier: Read, read: Read, what: str, billed: bool = False) -> None:
        if read.status not in (ALLOWED, REJECTED):
            message = f"Meter {read.meter} reads {text(read.dials[DELIVERED])} at {stamp(read.at, zone)}, {what}."
            start = min(earlier.snapped, read.snapped - SNAP)
            subject: Subject = "neither" if billed else "reads"
            judgement.findings.append(Finding("bad_read", start, read.snapped, message, billed, subject, read.meter))

    for run in reversed(detours(reads)):
        path = reads[run.start - 1 : run.stop + 1]
        for earlier, each in pairwise(path[:-1]):
            bad(earlier, each, "which the reads on both sides of it contradict")
        judgement.backwards += [each for each in path[1:-1] if not is_forward(path[0], each)][:1]
        last_detour = max(last_detour, path[-1].at)
        reads = reads[: run.start] + reads[run.stop :]
    while index < len(reads):
        last, read = standing[-1], reads[index]
        if is_forward(last, read) or _rolls_over(standing, read, reads[index + 1 : index + 2]):
            standing.append(read)
            index += 1
            continue
        pace = _usual_pace(standing, reads[index : index + MOST_BAD_READS])
        high = _count_above(standing, read, pace)
        low = _count_below(standing, reads[index:], pace, fits_earlier=bool(high))
        lower, recovered = reads[index : index + low], reads[index + low : index + low + 1]
        jumped = high == low and _jumped(standing, high, lower[-1], recovered)
        if high and (high < low or last.status == REJECTED or jumped):
            for earlier, each in pairwise(standing[-high - 1 :]):
                bad(earlier, each, "which is higher than the reads after it")
            del standing[-high:]
            last_fault = index
            continue
        judgement.backwards.append(read)
        if read.status == ALLOWED or _starts_again(lower, recovered, pace):
            bad(last, read, "and goes on from there. If the meter was exchanged, the new one needs its own meter_id")
            judgement.series.append(standing := [read])
            low = 1
        else:
            for earlier, each in pairwise([last, *lower]):
                bad(earlier, each, "which is lower than the read before it")
            if high == low and not recovered:
                bad(standing[-2], last, "and the next read is lower: one of the two is wrong", billed=True)
        index += low
        last_fault = index
    changed = _changed_multipliers(judgement.series, zone)
    judgement.findings += changed
    calm = not last_fault or len(reads) - last_fault > MOST_BAD_READS
    calm = calm and last_detour < reads[-MOST_BAD_READS:][0].at
    # The next reads can still show that a rollover was a bad read.
    calm = calm and all(is_forward(*pair) for pair in pairwise(standing[-REACH:]))
    judgement.settled = calm and not changed and reads[-1].rank >= ACTUAL and reads[-1].status == PLAIN
    return judgement


def advance_of(earlier: Read, read: Read, start: int, end: int) -> Advance:
    energy = {}
    for name, dial in read.dials.items():
        if (before := earlier.dials.get(name)) is not None:
            turned = dial - before
            if turned < 0:
                turned += _size(earlier, read)
            if turned >= 0 and (name != REACTIVE or dial >= before or turned < _size(earlier, read) / 2):
                energy[name] = micro(turned * read.multiplier)
    lacks_exports = RECEIVED not in energy and bool(earlier.dials.get(RECEIVED) or read.dials.get(RECEIVED))
    moved = (start, end) != (earlier.snapped, read.snapped)
    return Advance(min(start, end - SNAP), end, energy, read, moved, lacks_exports)


def _trued_up(reads: list[Read]) -> list[Read]:
    """An estimated read stands only until an actual one follows it, unless it is the meter's first."""
    last_actual = max((read.at for read in reads if read.rank >= ACTUAL), default=0)
    return [read for read in reads if read is reads[0] or read.rank >= ACTUAL or read.at > last_actual]


def is_forward(earlier: Read, later: Read) -> bool:
    # A reactive dial may run backwards under a leading load.
    before = earlier.dials
    return all(dial >= before.get(name, dial) or name == REACTIVE for name, dial in later.dials.items())


def _size(earlier: Read, later: Read) -> Decimal:
    digits = later.digits or earlier.digits
    return Decimal(10**digits if digits else 0)


def _follows(earlier: Read, later: Read, pace: Decimal | None) -> bool:
    """Whether each dial went forward, or round.

    Going round may take 1% of the dial; or under half of it, at no more than five times the meter's usual pace; or,
    with no pace to go by, 10% of it.
    """
    size = _size(earlier, later)
    most = max(size / 100, size / 10 if pace is None else min(size / 2, JUMP * pace * (later.at - earlier.at)))
    turns = (dial - earlier.dials.get(name, dial) for name, dial in later.dials.items() if name != REACTIVE)
    return all(turned >= 0 or 0 < turned + size <= most for turned in turns)


def _rolls_over(standing: list[Read], read: Read, following: list[Read]) -> bool:
    """A dial that has gone round is under the two reads before it, and the next read is still under the last."""
    last = standing[-1]
    if (len(standing) > 1 and is_forward(standing[-2], read)) or (following and is_forward(last, following[0])):
        return False
    return _follows(last, read, _usual_pace(standing, [read, *following]))


def _pace(earlier: Read, later: Read) -> Decimal:
    return (later.dials[DELIVERED] - earlier.dials[DELIVERED]) / (later.at - earlier.at)


def _is_leap(earlier: Read, later: Read) -> bool:
    """Over half the dial at once, as when a failing meter sends all nines."""
    return 0 < _size(earlier, later) < 2 * (later.dials[DELIVERED] - earlier.dials[DELIVERED])


def _usual_pace(standing: list[Read], later: list[Read]) -> Decimal | None:
    """Of the times with use. The later reads are still to be judged, so they count only if there are no others."""
    pairs = list(pairwise(standing[-MOST_BAD_READS:])) or pairwise(later)
    paces = [pace for pair in pairs if (pace := _pace(*pair)) >= 0 and not _is_leap(*pair)]
    return median_high([pace for pace in paces if pace] or paces) if paces else None


def _count_above(standing: list[Read], read: Read, pace: Decimal | None) -> int:
    """How many of the last reads would have to be wrong for this one to be right. 0 if that cannot be."""
    for count in range(1, min(len(standing), MOST_BAD_READS + 1)):
        if standing[-count].status == ALLOWED:
            break
        if _follows(standing[-count - 1], read, pace):
            return count
    return 0


def _count_below(standing: list[Read], later: list[Read], pace: Decimal | None, fits_earlier: bool) -> int:
    """How many of the later reads would have to be wrong for the last standing one to be right.

    Low reads that fit no earlier one also end where the dial jumps back among those, as the last may be wrong too.
    """
    for count, (before, read) in enumerate(pairwise(later), 1):
        if _follows(standing[-1], read, pace):
            return count
        if not fits_earlier and (high := _count_above(standing, read, pace)):
            usual = _usual_pace(standing[:-high], later[count : count + MOST_BAD_READS])
            if usual is not None and _pace(before, read) > JUMP * usual:
                return count
    return len(later)


def _jumped(standing: list[Read], high: int, later: Read, recovered: list[Read]) -> bool:
    """Whether the high reads took a jump, and a steeper one than the dial would need to come back from the low ones."""
    before = standing[-high - 1]
    pace = _pace(before, standing[-high])
    return 0 <= JUMP * _pace(before, later) < pace and not any(_pace(later, each) > pace for each in recovered)


def _starts_again(lower: list[Read], recovered: list[Read], usual: Decimal | None) -> bool:
    """Low reads that climb are a dial that was reset, unless it gets back to where it was by jumps."""
    if len(lower) < 2 or (pace := _pace(lower[0], lower[-1])) <= 0:
        return False
    return not recovered or max(pace, _pace(lower[-1], recovered[0])) <= JUMP * min(pace, usual or pace)


def _changed_multipliers(series: list[list[Read]], zone: ZoneInfo) -> list[Finding]:
    trusted, findings = series[0][0].multiplier, []
    for earlier, read in (pair for standing in series for pair in pairwise(standing)):
        if read.status in (ACCEPTED, ALLOWED):
            trusted = read.multiplier
        elif read.multiplier != trusted and read.status != REJECTED:
            change = f"from {text(trusted)} to {text(read.multiplier)}"
            message = f"The multiplier of meter {read.meter} goes {change} at {stamp(read.at, zone)}."
            findings.append(Finding("multiplier", earlier.snapped, read.snapped, message, True, "reads", read.meter))
    return findings
