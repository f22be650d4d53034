"""A period's timeline from all that is known: intervals, then registers, then estimates, and the doubts about it."""

from collections.abc import Sequence

import numpy as np

from rating.accounts.open_account import OpenAccount
from rating.accounts.outages import outages
from rating.accounts.terms import customer_on
from rating.basics.cycles import DAY, NEVER, local_day, local_time, months_after
from rating.basics.money import kwh_text, text
from rating.bill.metering import as_read
from rating.bill.unbroken import measure_unbroken
from rating.charges.compiled import CompiledTariff
from rating.charges.scope import EpisodeFact
from rating.determinants import estimation
from rating.determinants.estimation import Summary, references, usual_of
from rating.determinants.grid import grid_for
from rating.determinants.measure import Determinants, determinants_of, period_of
from rating.events.blocks import ACCEPTED
from rating.ledger.timeline import Source, Timeline
from rating.validation.doubts import PeriodUse, doubts
from rating.validation.limits import Usual
from tariffs.listens import FAST_METER

LOOK_BACK = 35 * DAY
"""How far before a period its estimates look at the ledger."""
NO_DEMAND_REGISTER = "No demand register was read, so demand is the average between reads and may be low."


def measure(
    account: OpenAccount, compiled: CompiledTariff, past: Sequence[Summary], closed: bool, usual: Usual
) -> tuple[Determinants, Timeline | None]:
    """A period's determinants from the ledger, and its timeline if that had to be laid out."""
    if determinants := measure_unbroken(account, compiled, usual, closed):
        return determinants, None
    timeline = timeline_of(account, compiled, past, closed, usual)
    return determinants_of(compiled.bucket_map, timeline), timeline


def timeline_of(
    account: OpenAccount, compiled: CompiledTariff, past: Sequence[Summary], closed: bool, usual: Usual | None = None
) -> Timeline:
    """`closed` says that the clock has ended the wait for this period's data. `usual` is that of `past`, if at hand."""
    bucket_map, rules = compiled.bucket_map, compiled.schedule.estimation
    timeline = as_read(account, compiled, bucket_map.start, bucket_map.end)
    if not compiled.metered:
        return timeline
    if rules and compiled.prepaid:
        # Only whole days are estimated.
        until = account.clock and local_time(local_day(account.clock, bucket_map.zone), bucket_map.zone)
        if _may_have_been_silent(timeline, until, rules.silent_days):
            came = local_time(customer_on(account.history.terms, compiled.scope.start)[1], bucket_map.zone)
            wide = as_read(
                account, compiled, max(came, bucket_map.start - LOOK_BACK), bucket_map.end + rules.silent_days * DAY
            )
            estimation.through_silence(
                wide, wide.slots(bucket_map.start, bucket_map.end), until, past, rules, outages(account)
            )
            wide.findings = timeline.findings
            timeline = wide.cut(bucket_map.start, bucket_map.end)
    if compiled.scope.facts:
        _apply_faults(timeline, compiled, past)
    _check(account, compiled, timeline, usual or usual_of(past, compiled.limits))
    if rules and closed and not compiled.prepaid and (gap := timeline.source == Source.MISSING).any():
        if compiled.scope.opening or compiled.scope.closing:
            timeline.notices.append(f"A first or final bill is not estimated. {rules.source}.")
        else:
            history = references(past, compiled.scope.cycle, 1)
            estimation.from_history(timeline, bucket_map, gap, history, rules, "no valid reading was received")
    if compiled.bills_demand and account.reads.meters and (timeline.source == Source.REGISTER).any():
        _note_average_demand(timeline, compiled)
    return timeline


def _may_have_been_silent(timeline: Timeline, until: int, days: int) -> bool:
    """A gap at either end of the period may go on beyond it."""
    missing = timeline.source[timeline.slots(timeline.start, until)] == Source.MISSING
    if not missing.any():
        return False
    return bool(missing[0] or (missing[-1] and until >= timeline.end) or missing.sum() * timeline.step >= days * DAY)


def _check(account: OpenAccount, compiled: CompiledTariff, timeline: Timeline, usual: Usual) -> None:
    wallet, bucket_map = account.running.wallet, compiled.bucket_map
    never_on = compiled.prepaid and wallet and wallet.state == "pending"
    day_slots = grid_for(bucket_map, timeline.start, timeline.step, len(timeline.source)).day_slots
    use = PeriodUse(
        timeline.step,
        bucket_map.day_starts,
        day_slots,
        np.add.reduceat(timeline.delivered, day_slots).tolist(),
        timeline.delivered,
        timeline.received,
        metered=timeline.source > Source.GUESSED,
        ranks=timeline.ranks,
        status=timeline.status,
        doubted=timeline.doubted,
        demand_registers=[
            (peak.advance.start, peak.advance.end, peak.kw)
            for peak in timeline.peaks
            if peak.advance and peak.advance.closing.status < ACCEPTED
        ],
        outages=[(0, NEVER)] if never_on else outages(account) if wallet else (),
        limits=compiled.limits,
        usual=usual,
        zone=bucket_map.zone,
    )
    timeline.findings += doubts(use, timeline.findings)
    timeline.usual = use.usual
    if not timeline.findings:
        return
    if account.context.policy.bill_as_read:
        # One note for each check is enough to send someone to the file.
        first = {finding.check: finding for finding in reversed(timeline.findings)}
        timeline.notices += (f"Check the meter data. {finding.message}" for finding in first.values())
    elif any(not finding.billed and finding.check != "missing_read" for finding in timeline.findings):
        timeline.notices.append("Some meter data cannot be right, and is left out.")


def _note_average_demand(timeline: Timeline, compiled: CompiledTariff) -> None:
    stated = {peak.period for peak in timeline.peaks}
    read = {period_of(peak, stated, compiled.bucket_map) for peak in timeline.peaks}
    if not read:
        timeline.notices.append(NO_DEMAND_REGISTER)
    elif unread := sorted({name for names in compiled.demand_periods if read.isdisjoint(names) for name in names}):
        hours = " and ".join(unread).replace("_", "-")
        timeline.notices.append(
            f"No demand register was read for {hours} hours, so that demand is an average and may be low."
        )


def _apply_faults(timeline: Timeline, compiled: CompiledTariff, past: Sequence[Summary]) -> None:
    zone, rules = compiled.bucket_map.zone, compiled.schedule.estimation
    for episode in (fact for fact in compiled.scope.facts if isinstance(fact, EpisodeFact)):
        if episode.name == FAST_METER and episode.value:
            estimation.scale(timeline, timeline.slots(episode.start, episode.end), 1 + episode.value)
            timeline.notices.append(f"Corrected: the meter recorded {text(episode.value * 100)}% too much.")
        if not rules or not (fault := rules.faults.get(episode.name)):
            continue
        residential = compiled.schedule.availability.customers == ("residential",)
        months = (residential and fault.residential_months) or fault.months
        earliest = local_time(months_after(local_day(episode.end, zone), -months), zone)
        part = timeline.slots(max(episode.start, earliest), episode.end)
        if part.start >= part.stop:
            continue
        if episode.value:
            estimation.scale(timeline, part, 1 - episode.value)
            timeline.source[part][timeline.source[part] > Source.MISSING] = Source.GUESSED
            missed = text(episode.value * 100)
            timeline.notices.append(f"Estimated ({fault.description}): the meter missed {missed}% of the energy.")
            continue
        gap = np.zeros(len(timeline.source), bool)
        gap[part] = True
        if history := references(past, compiled.scope.cycle, rules.fault_cycles):
            if shared := int(timeline.delivered[part][timeline.source[part] == Source.REGISTER].sum()):
                timeline.notices.append(
                    f"{kwh_text(shared)} kWh of the register's advance falls in the time of the fault, and is set "
                    "aside. Without a read at each end of that time, this is its share by hours."
                )
            estimation.set_aside(timeline, part)
        estimation.from_history(timeline, compiled.bucket_map, gap, history, rules, fault.description)
