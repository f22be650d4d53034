"""Demand above what the service can carry. It stays in the ledger, and its time is a gap."""

from zoneinfo import ZoneInfo

import numpy as np

from rating.basics.cycles import HOUR, stamp
from rating.basics.money import kwh_text
from rating.events.blocks import ALLOWED, REJECTED, IntervalBlock
from rating.validation.findings import Finding, Subject, stretches_of
from rating.validation.limits import NO_LIMIT


def over_max_kw(
    start: int, end: int, kw: int, max_kw: int, zone: ZoneInfo, subject: Subject, meter: str | None
) -> Finding:
    message = f"{kwh_text(kw)} kW from {stamp(start, zone)} is more than the {kwh_text(max_kw)} kW of the service."
    return Finding("max_kw", start, end, message, False, subject, meter)


def possible_blocks(
    blocks: list[IntervalBlock], max_kw: int, zone: ZoneInfo
) -> tuple[list[IntervalBlock], list[Finding]]:
    """The blocks without the intervals that cannot be right, or that staff have rejected."""
    possible, findings = [], []
    for block in blocks:
        if block.status == REJECTED:
            continue
        pieces = [block]
        if max_kw < NO_LIMIT and block.status != ALLOWED:
            energy, most = block.view(block.delivered), max_kw * block.seconds // HOUR
            if block.received:
                energy = np.maximum(energy, block.view(block.received))
            if energy.item(energy.argmax()) > most:
                over = energy > most
                for start, end in stretches_of(over, block.start, block.seconds):
                    kw = int(energy[(start - block.start) // block.seconds]) * HOUR // block.seconds
                    findings.append(over_max_kw(start, end, kw, max_kw, zone, "intervals", block.meter))
                pieces = [block.cut(*span) for span in stretches_of(~over, block.start, block.seconds)]
        possible += pieces
    return possible, findings
