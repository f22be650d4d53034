"""Which demand registers count in a billing period."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rating.basics.money import micro
from rating.events.reads import DELIVERED, REACTIVE
from rating.ledger.timeline import Source, StatedPeak, Timeline
from rating.validation.dials import Advance

NOT_COINCIDENT = "The meters' demand registers are added up, although their peaks may not have come at one time."


class Reach(NamedTuple):
    """A billing period's cycle, as far as its customer has it."""

    start: int
    end: int


def stated_peaks(timeline: Timeline, found: Sequence[Advance], cycle: Reach, window: int) -> Iterator[StatedPeak]:
    """The timeline is the period's. Where intervals show its demand, they stand in place of the register.

    A register counts in every part of a cycle that its advance covers half of, and in any case where its middle is.
    """
    start, end = timeline.start, timeline.end
    for advance in found:
        if not advance.closing.has_demand:
            continue
        middle, spans = (advance.start + advance.end) // 2, (cycle, (start, end))
        if not (start <= middle < end or any(_covers_half(advance, *span) for span in spans)):
            continue
        sources = timeline.source[timeline.slots(advance.start, advance.end)]
        if timeline.longest <= window and ((sources if len(sources) else timeline.source) == Source.INTERVAL).all():
            continue
        yield from peaks_of(advance, min(max(middle, start), end - 1))


def peaks_of(advance: Advance, at: int) -> Iterator[StatedPeak]:
    read, energy = advance.closing, advance.energy
    demands = {name or None: micro(kw * read.multiplier) for name, kw in read.demands.items()}
    kva = 0 if read.kva is None else micro(read.kva * read.multiplier)
    if kva:
        demands.setdefault(None, 0)
    for name, kw in demands.items():
        # With no kVA register, the peak is taken to have had the advance's average power factor.
        kvar = kw * energy.get(REACTIVE, 0) // energy[DELIVERED] if energy[DELIVERED] else 0
        yield StatedPeak(at, name, kw, kvar, 0 if name else kva, advance)


def of_all_meters(peaks: list[StatedPeak]) -> list[StatedPeak]:
    """Each with the highest that every other meter shows for its time."""
    added = []
    for peak in peaks:
        highest = {}
        for other in sorted(peaks, key=lambda other: other.kw):
            if other.period == peak.period and (each := other.advance) and each.start <= peak.at < each.end:
                highest[each.closing.meter] = other
        if peak.advance:
            highest[peak.advance.closing.meter] = peak
        kw, kvar, kva = (
            sum(figures) for figures in zip(*((p.kw, p.kvar, p.kva) for p in highest.values()), strict=True)
        )
        added.append(peak._replace(kw=kw, kvar=kvar, kva=kva))
    return added


def _covers_half(advance: Advance, start: int, end: int) -> bool:
    return 2 * (min(advance.end, end) - max(advance.start, start)) >= end - start
