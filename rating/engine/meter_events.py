"""What meter data does to an account."""

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import stretches
from rating.accounts.reviews import decide
from rating.balance.closing import bill_after_closing
from rating.basics.cycles import DAY, NEVER, local_day, stamp
from rating.basics.refusal import Refused
from rating.bill.billing import bill_to_date
from rating.bill.findings import mark_data
from rating.bill.metering import advances_of, exchanges_of, judgement_of, with_advances
from rating.bill.rerating import rerate
from rating.bill.running import add_read, running_tariff
from rating.bill.sealing import check_unsealed, report_too_old, sealed_until
from rating.engine.waiting import NotYet
from rating.events.blocks import IntervalBlock
from rating.events.reads import Read
from rating.events.review import Review
from rating.validation.dials import Advance, Judgement, is_forward

_LATE = 2 * DAY


def admit_block(account: OpenAccount, block: IntervalBlock) -> IntervalBlock:
    """As much of it as can still be billed. Raises `Refused` or `NotYet` if none can."""
    sealed = sealed_until(account)
    if block.start < sealed <= block.end - block.seconds:
        report_too_old(account, block.start, f"The part of the reading from {stamp(block.start, account.zone)}")
        block = block.cut(sealed, block.end)
    check_unsealed(account, block.start, "the reading's start")
    bill_after_closing(account, block.end)
    _check_metered(account, block.start, block.end)
    return block


def is_late(start: int, metered_until: int) -> bool:
    """Data that is this late counts as a correction, and so cannot disconnect anyone without notice."""
    return start < metered_until - _LATE


def names_meters(account: OpenAccount) -> bool:
    return any(len(terms.meters) > 1 for terms in account.history.terms)


def take_all(account: OpenAccount, blocks: list[IntervalBlock], reads: list[Read]) -> None:
    """Any amount of meter data, priced once. The account must not be saved afterwards."""
    account.is_trial = True
    account.ledger.borrow(blocks, names_meters(account))
    for read in reads:
        account.reads.put(read)
    spans = [(block.start, block.end) for block in blocks]
    for meter in account.reads.meters:
        spans += _spans(account, judgement_of(account, meter, 0, NEVER))
    if spans:
        start, end = min(spans)[0], max(end for _, end in spans)
        _check_metered(account, start, end)
        _rerate_meter_data(account, start, end, revised=False)


def take_read(account: OpenAccount, read: Read) -> bool:
    """Returns whether the read changed anything."""
    running, meter = account.running, account.reads.meters.get(read.meter)
    period, earlier = running.current, meter.latest if meter and meter.settled else None
    if running.by_reads or not (period and earlier and read.at > earlier.at and is_forward(earlier, read)):
        return _judge_read(account, read)
    compiled, before = running_tariff(account, earlier.snapped, read.snapped), period.determinants.covered
    if compiled is None or not add_read(account, period, compiled, earlier, read):
        return _judge_read(account, read)
    account.reads.put_last(read)
    correction = is_late(earlier.snapped, running.metered_until)
    running.metered_until = max(running.metered_until, read.snapped)
    # A register that fills no time changes nothing, unless it has a demand or is added to another meter's.
    if period.determinants.covered != before or period.determinants.stated or period.determinants.meters:
        bill_to_date(account, period, compiled, correction)
    return True


def _judge_read(account: OpenAccount, read: Read) -> bool:
    check_unsealed(account, read.snapped, "the read")
    bill_after_closing(account, read.snapped)
    reads, around = account.reads, (account, read.meter, read.at, read.at)
    before = judgement_of(*around) if read.meter in reads.meters else Judgement()
    # The first read after move-out closes the last advance, and one shortly before move-in opens the first.
    previous = max((each.snapped for each in before.standing if each.at < read.at), default=read.snapped)
    _check_metered(account, min(previous, read.snapped - DAY), read.snapped + 31 * DAY)
    exchanges = exchanges_of(account, read.at)
    if not reads.put(read):
        return False
    after, meter = judgement_of(*around), reads.meters[read.meter]
    meter.settled = after.settled and after.series[-1][-1] == meter.latest
    for each in (each for each in after.backwards if each not in before.backwards):
        message = f"Meter {each.meter} reads lower than before, and it is no rollover. The read is not billed."
        account.alert("register_backwards", f"{each.meter}:{stamp(each.at, account.zone)}", each.at, message)
    old, new = advances_of(account, before), advances_of(account, after)
    changed = _differences(old, new)
    if changed and min(changed)[0] < sealed_until(account):
        report_too_old(account, read.at, f"The part of the advance to {stamp(read.at, account.zone)}")
    changed += _differences(exchanges, exchanges_of(account, read.at))
    changed += [(finding.start, finding.end) for finding in {*before.findings} ^ {*after.findings}]
    if changed:
        _rerate_meter_data(account, min(changed)[0], max(end for _, end in changed), revised=new[: len(old)] != old)
    elif account.running.by_reads:
        rerate(account)
    return True


def take_review(account: OpenAccount, event: Review) -> bool:
    if (period := account.running.current) and period.determinants.zero_days:
        # A decision on weeks of zero covers them up to today.
        rerate(account, account.running.metered_until - 1, account.running.metered_until)
    if (item := decide(account, event)) and item.findings:
        mark_data(account, item)
        for meter in account.reads.meters.values():
            meter.settled = False
        # A read that now stands, or no longer does, also changes the advance after it.
        start = min(finding.since or finding.start for finding in item.findings)
        rerate(account, with_advances(account, start, start + 1)[0], NEVER, correction=True)
    return item is not None


def _spans(account: OpenAccount, judgement: Judgement) -> list[tuple[int, int]]:
    spans = [(advance.start, advance.end) for advance in advances_of(account, judgement)]
    return spans + [(finding.start, finding.end) for finding in judgement.findings]


def _differences(before: list[Advance], after: list[Advance]) -> list[tuple[int, int]]:
    old, new = ({(each.start, each.end): each for each in advances} for advances in (before, after))
    return [span for span in old.keys() | new.keys() if old.get(span) != new.get(span)]


def _rerate_meter_data(account: OpenAccount, start: int, end: int, revised: bool) -> None:
    correction = revised or is_late(start, account.running.metered_until)
    account.running.metered_until = max(account.running.metered_until, end)
    rerate(account, start, end, correction)


def _check_metered(account: OpenAccount, start: int, end: int) -> None:
    first, last = local_day(start, account.zone), local_day(end - 1, account.zone)
    products = [each.product for each in stretches(account.history.terms) if each.start <= last and each.end > first]
    if not products:
        raise NotYet
    compiler = account.context.compiler
    if not any(map(compiler.metered, products)):
        unmetered = next(tariff for tariff in products[0].tariffs if not compiler.tariff(tariff).metered)
        raise Refused("unmetered", f"{unmetered} is unmetered, and is billed without readings")
