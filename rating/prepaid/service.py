"""Where the engine hands over to prepaid service."""

from rating.accounts.case import Case
from rating.events.prepaid import PrepaidEvent
from rating.prepaid.wallet import Wallet
from rating.store import Record

PAYMENT = Record(b"m", list[int])


def take_prepaid(case: Case, event: PrepaidEvent) -> bool:
    """Returns whether the event changed anything."""
    if seen := case.open(PAYMENT, list, event.payment_id):
        return False
    seen.append(1)
    case.head.wallet = wallet = case.head.wallet or Wallet()
    wallet.balance += event.amount
    return True


def review(case: Case) -> None:
    """Runs after everything that changes a prepaid account: books `case.debits`, and may lower `head.due`."""
    case.head.wallet = wallet = case.head.wallet or Wallet()
    wallet.balance -= sum(debit.amount for debit in case.debits)
    case.debits.clear()
    case.out.append(
        {
            "type": "balance",
            "account_id": case.account,
            "balance": str(wallet.balance),
            "revision": case.next_revision(),
        }
    )
