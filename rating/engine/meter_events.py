"""What meter data does to an account."""

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import stretches
from rating.accounts.reviews import ask_for_review, decide
from rating.balance.closing import bill_after_closing
from rating.basics.cycles import DAY, local_day, stamp
from rating.basics.refusal import Refused
from rating.bill.rerating import rerate
from rating.bill.sealing import check_unsealed
from rating.engine.waiting import NotYet
from rating.events.blocks import IntervalBlock
from rating.events.review import Review
from rating.ledger.registers import Read, advances, with_read


def admit_block(account: OpenAccount, block: IntervalBlock) -> None:
    """Raises `Refused` or `NotYet` unless the account can be billed for the block's time."""
    check_unsealed(account, block.start, "the reading's start")
    bill_after_closing(account, block.end)
    _check_metered(account, block.start, block.end)


def take_all(account: OpenAccount, blocks: list[IntervalBlock], reads: list[Read]) -> None:
    """Any amount of meter data, priced once. The account must not be saved afterwards."""
    account.ledger.borrow(blocks)
    for read in reads:
        account.reads[:] = with_read(account.reads, read) or account.reads
    spans = [(data.start, data.end) for data in blocks] + [
        (data.start, data.end) for data in advances(account.reads)[0]
    ]
    if spans:
        start, end = min(spans)[0], max(end for _, end in spans)
        _check_metered(account, start, end)
        rerate_meter_data(account, start, end)


def take_read(account: OpenAccount, read: Read) -> bool:
    check_unsealed(account, read.snapped, "the read")
    bill_after_closing(account, read.snapped)
    # A read at move-out closes the last advance, and one shortly before move-in opens the first.
    _check_metered(account, read.snapped - DAY, read.snapped + 31 * DAY)
    if (reads := with_read(account.reads, read)) is None:
        return False
    before, backwards_before = advances(account.reads)
    after, backwards = advances(reads)
    account.reads[:] = reads
    for each in (each for each in backwards if each not in backwards_before):
        message = f"Meter {each.meter} reads lower than before, and it is no rollover. The read is not billed."
        account.alert("register_backwards", f"{each.meter}:{stamp(each.at, account.zone)}", each.at, message)
        ask_for_review(account, "bad_read", f"{each.meter}:{stamp(each.at, account.zone)}", each.at, message)
    changed = [each for each in after if each not in before] + [each for each in before if each not in after]
    if changed:
        rerate_meter_data(account, min(each.start for each in changed), max(each.end for each in changed))
    return True


def take_review(account: OpenAccount, event: Review) -> bool:
    if (item := decide(account, event)) and item.end:
        rerate(account, item.start, item.end, correction=True)
    return item is not None


def rerate_meter_data(account: OpenAccount, start: int, end: int) -> None:
    correction = start < account.running.metered_until
    account.running.metered_until = max(account.running.metered_until, end)
    rerate(account, start, end, correction)


def _check_metered(account: OpenAccount, start: int, end: int) -> None:
    first, last = local_day(start, account.zone), local_day(end - 1, account.zone)
    products = [each.product for each in stretches(account.history.terms) if each.start <= last and each.end > first]
    if not products:
        raise NotYet
    unmetered = [
        [tariff for tariff in each.tariffs if not account.context.compiler.tariff(tariff).metered] for each in products
    ]
    if all(unmetered):
        raise Refused("unmetered", f"{unmetered[0][0]} is unmetered, and is billed without readings")
