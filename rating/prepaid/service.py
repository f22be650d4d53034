"""Where the engine hands over to prepaid service."""

from rating.accounts.case import Case
from rating.cycles import DAY
from rating.events.outputs import Change
from rating.prepaid.balance import balance_event
from rating.prepaid.journal import book
from rating.prepaid.lifecycle import Lifecycle
from rating.prepaid.payments import take_prepaid
from rating.prepaid.wallet import Wallet

__all__ = ["review", "take_prepaid"]


def review(case: Case) -> None:
    """Runs after everything that changes a prepaid account: books `case.debits`, and may lower `head.due`."""
    head = case.head
    head.wallet = wallet = head.wallet or Wallet()
    if _is_routine(case, wallet):
        wallet.contact.heard = wallet.contact.frontier = head.frontier
        if case.debits:
            _announce(case, wallet, book(case, wallet))
    elif case.reworked or case.debits or wallet.unreported or wallet.state != "postpaid" or _new_day(case, wallet):
        before, lifecycle = balance_event(case.account, wallet), Lifecycle(case, wallet)
        lifecycle.run()
        if lifecycle.changes or not wallet.revision or balance_event(case.account, wallet) != before:
            _announce(case, wallet, lifecycle.changes)


def _is_routine(case: Case, wallet: Wallet) -> bool:
    """A valid, timely reading that leaves enough credit, on a day that has been reviewed. The head is enough."""
    head, contact = case.head, wallet.contact
    if case.reworked or wallet.unreported or wallet.state != "active" or wallet.shortfall or head.current is None:
        return False
    left = wallet.balance - case.debits[0].amount if case.debits else wallet.balance
    return (
        left > wallet.warn_under
        and contact.heard == contact.frontier < head.frontier < wallet.average_until
        and head.current.usage.estimated == contact.estimated
        and case.desk.bulletin.clock < contact.heard + DAY
        and not _new_day(case, wallet)
    )


def _new_day(case: Case, wallet: Wallet) -> bool:
    return case.head.frontier >= wallet.day_ends or case.desk.bulletin.clock >= wallet.day_ends


def _announce(case: Case, wallet: Wallet, changes: list[Change]) -> None:
    wallet.revision = case.next_revision()
    event = balance_event(case.account, wallet)
    event["changes"] = changes
    case.out.append(event)
